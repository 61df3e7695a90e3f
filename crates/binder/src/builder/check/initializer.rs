//! Code that runs while a class or its instance is still being set up: decorators, computed names
//! and the initialisers of properties.

use text_size::TextRange;

use super::{References, each};
use crate::builder::Builder;
use crate::{
    DeclarationFlags, DiagnosticKind, FunctionId, Meaning, Name, ReferenceFlags, ScopeId,
    ScopeKind, SymbolFlags, SymbolId,
};

/// A decorator or a computed name, which runs before the class exists.
pub(super) struct ClassHead {
    pub(super) references: References,
    pub(super) class: SymbolId,
    /// The function that the class stands in.
    pub(super) function: Option<FunctionId>,
}

pub(super) struct Field {
    pub(super) references: References,
    pub(super) range: TextRange,
    pub(super) annotation: Option<TextRange>,
}

impl Builder<'_> {
    pub(super) fn check_class_head(&mut self, head: &ClassHead) {
        let class = &self.file.symbols[head.class];
        let Some(declaration) = class.value_declaration.map(|id| &self.file.declarations[id])
        else {
            return;
        };
        if declaration.flags.contains(DeclarationFlags::AMBIENT) {
            return;
        }
        let declared = declaration.name_range;
        for id in each(&head.references) {
            let reference = &mut self.file.references[id];
            if reference.symbol.get() == Some(head.class)
                && !reference.flags.contains(ReferenceFlags::ERASED)
                && self.file.scopes[reference.scope].function == head.function
            {
                reference.flags |= ReferenceFlags::IN_DEAD_ZONE;
                let (range, name) = (reference.range, reference.name);
                self.report_related(DiagnosticKind::ClassBeforeDeclaration, range, name, declared);
            }
        }
    }

    /// Pairs the fields noted since `first` with the constructor that they are compiled into.
    pub(in crate::builder) fn close_fields(&mut self, first: usize, class: SymbolId) {
        if first == self.checks.open_fields.len() {
            return;
        }
        let file = &self.file;
        let constructor = file.tables.get(file.symbols[class].members, Name::CONSTRUCTOR);
        let mut inner = file.scopes.iter().rev().take_while(|&(id, _)| id > self.context.scope);
        let scope = constructor.and_then(|_| {
            inner.find(|(_, it)| {
                it.kind == ScopeKind::Function
                    && it.symbol.get() == constructor
                    && it.function != self.context.function
            })
        });
        let fields = self.checks.open_fields.drain(first..);
        if let Some((scope, _)) = scope {
            self.checks.fields.extend(fields.map(|field| (field, scope)));
        }
    }

    /// Where fields are compiled to assignments in the constructor, its locals would capture their names.
    pub(super) fn check_field(&mut self, field: &Field, constructor: ScopeId) {
        for id in each(&field.references) {
            let file = &self.file;
            let reference = &file.references[id];
            let local = file.tables.get(file.scopes[constructor].locals, reference.name);
            let Some(local) =
                local.filter(|&it| file.symbols[it].flags.intersects(SymbolFlags::VALUE))
            else {
                continue;
            };
            let declaration_of =
                |symbol: SymbolId| file.declarations_of(symbol).next().map(|(_, it)| it.name_range);
            let is_own = reference
                .symbol
                .get()
                .and_then(declaration_of)
                .is_some_and(|it| field.range.contains_range(it));
            let is_lookup = reference.meaning == Meaning::Value && reference.flow.get().is_some();
            if let Some(declared) = declaration_of(local).filter(|_| is_lookup && !is_own) {
                let in_type = field.annotation.is_some_and(|it| it.contains_range(reference.range));
                let problem = if in_type {
                    DiagnosticKind::FieldTypeSeesConstructorLocal
                } else {
                    DiagnosticKind::FieldSeesConstructorLocal
                };
                self.report_related(problem, reference.range, reference.name, declared);
                self.file.references[id].flags |= ReferenceFlags::QUIET;
            }
        }
    }
}
