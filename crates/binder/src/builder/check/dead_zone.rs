//! Uses of a binding that may come before it is initialised.
//!
//! A reference is marked by what happens at run time. It is reported only where TypeScript does so.

use text_size::TextSize;
use tsbind_rules::Rule;

use super::initializers::{EarlyUse, Initializers};
use crate::builder::scope_path::Timing;
use crate::builder::state::Reporter;
use crate::{
    Bindings, BoundFile, DeclarationFlags, DeclarationId, DeclarationKind, Id, Name, Options,
    Reference, ReferenceFlags, ReferenceId, ScopeFlags, ScopeId, ScopeKind, Site, SymbolFacts,
    SymbolFlags, SymbolId,
};

/// A reference to a binding of this file, at run time.
#[derive(Clone, Copy)]
pub(crate) struct Use {
    pub(crate) reference: ReferenceId,
    pub(crate) symbol: SymbolId,
    /// The scope in which the lookup has found the symbol.
    pub(crate) holder: ScopeId,
    pub(crate) timing: Timing,
}

pub(crate) struct DeadZones {
    initializers: Initializers,
    isolated_modules: bool,
    /// The uses that are early because the function that they are in is called on the spot.
    in_invoked_functions: Vec<Use>,
}

impl DeadZones {
    pub(crate) fn new(initializers: Initializers, options: &Options) -> DeadZones {
        let isolated_modules = options.isolated_modules;
        DeadZones { initializers, isolated_modules, in_invoked_functions: Vec::new() }
    }

    /// Marks a use of a block-scoped binding, and reports it if it is certainly too early.
    #[inline]
    pub(crate) fn check(&mut self, used: Use, file: &mut BoundFile, reporter: &mut Reporter) {
        let reference = &file.references[used.reference];
        let Some(declared) = file.symbols[used.symbol].value_declaration else { return };
        let declaration = &file.declarations[declared];
        if !declaration.kind.includes().intersects(SymbolFlags::BLOCK_SCOPED)
            || declaration.flags.contains(DeclarationFlags::AMBIENT)
            || reference.site == Site::ExportSpecifier
        {
            return;
        }
        let offset = reference.range.start();
        let early = self.initializers.is_before(declared, declaration, offset);
        let in_own_class =
            declaration.kind.includes() == SymbolFlags::CLASS && declaration.range.contains(offset);
        if early.is_none() {
            // A jump to a later `case` skips the declaration.
            let may_be_skipped = file.scopes[used.holder].kind == ScopeKind::Switch;
            let may_be_early = may_be_skipped || used.timing == Timing::Anytime;
            if may_be_early && !in_own_class && declaration.kind.has_dead_zone() {
                file.references[used.reference].flags |= ReferenceFlags::MAYBE_IN_DEAD_ZONE;
            }
            return;
        }
        let is_certain = match used.timing {
            // In a class's own decorators and names, TypeScript does not look into functions.
            _ if in_own_class => {
                file.scopes[reference.scope].function == file.scopes[declaration.scope].function
            }
            Timing::InPlace => true,
            Timing::Started => offset < declaration.range.start(),
            Timing::Later | Timing::Anytime => false,
        };
        let is_reported = is_certain && early == Some(EarlyUse::Reported);
        if is_reported && in_own_class {
            let kind = Rule::ClassBeforeDeclaration;
            reporter.report_related(kind, reference.range, reference.name, declaration.name_range);
        } else if is_reported {
            self.report(reference, declared, file, reporter);
        }
        if declaration.kind.has_dead_zone() || declaration.kind == DeclarationKind::CatchVariable {
            self.mark_early(used, file);
        }
    }

    /// Checks a use, in a parameter's default or pattern, of a name that its function declares.
    pub(crate) fn check_in_parameter(
        &mut self,
        used: Use,
        file: &mut BoundFile,
        reporter: &mut Reporter,
    ) {
        let Some(declared) = file.symbols[used.symbol].value_declaration else { return };
        let declaration = &file.declarations[declared];
        let Reference { range, name, .. } = file.references[used.reference];
        let is_own_name = file.scopes[used.holder].symbol.get() == Some(used.symbol);
        let early = self.initializers.is_before(declared, declaration, range.start());
        let Some(early) = early.filter(|_| !is_own_name) else { return };
        if used.timing == Timing::InPlace && early == EarlyUse::Reported {
            let kind = if declaration.range.contains_range(range) {
                Rule::ParameterUsesItself
            } else {
                Rule::ParameterUsesLater
            };
            reporter.report_related(kind, range, name, declaration.name_range);
        }
        if declaration.kind.has_dead_zone() {
            self.mark_early(used, file);
        }
    }

    /// `N.C` is undefined until the class `C` of the namespace has been declared.
    #[inline]
    pub(crate) fn check_member(
        &self,
        id: ReferenceId,
        member: SymbolId,
        file: &BoundFile,
        reporter: &mut Reporter,
    ) {
        let Some(declared) = file.symbols[member].value_declaration else { return };
        let (declaration, reference) = (&file.declarations[declared], &file.references[id]);
        if declaration.kind == DeclarationKind::Class
            && reference.range.start() < declaration.range.start()
            && matches!(reference.site, Site::Expression | Site::BaseClass)
            && !reference.flags.intersects(ReferenceFlags::ERASED | ReferenceFlags::AMBIENT)
            && !declaration.flags.contains(DeclarationFlags::AMBIENT)
            && file.scopes[reference.scope].function == file.scopes[declaration.scope].function
        {
            self.report(reference, declared, file, reporter);
        }
    }

    /// Marks a use that stands before its binding is initialised.
    fn mark_early(&mut self, used: Use, file: &mut Bindings) {
        let reference = &mut file.references[used.reference];
        if used.timing != Timing::InPlace {
            reference.flags |= ReferenceFlags::MAYBE_IN_DEAD_ZONE;
            return;
        }
        reference.flags |= ReferenceFlags::IN_DEAD_ZONE;
        if file.scopes[reference.scope].function != file.scopes[used.holder].function {
            self.in_invoked_functions.push(used);
        }
    }

    /// A function that is called on the spot but uses its own name may be called again, when the
    /// binding has its value. That is known only when all references are resolved.
    pub(crate) fn finish(self, file: &mut BoundFile) {
        let mut escaping = Vec::new();
        if !self.in_invoked_functions.is_empty() {
            // For each scope, the innermost around it whose function can be called again.
            for (id, scope) in file.scopes.iter() {
                let escapes = scope.kind == ScopeKind::Function
                    && scope.flags.contains(ScopeFlags::OWN_NAME)
                    && scope
                        .symbol
                        .get()
                        .is_some_and(|it| file.symbols[it].facts.contains(SymbolFacts::USED));
                let outer = scope.parent.get().map_or(id, |it| escaping[it.index()]);
                escaping.push(if escapes { id } else { outer });
            }
        }
        for used in self.in_invoked_functions {
            let reference = &mut file.references[used.reference];
            if escaping[reference.scope.index()] > used.holder {
                reference.flags -= ReferenceFlags::IN_DEAD_ZONE;
                reference.flags |= ReferenceFlags::MAYBE_IN_DEAD_ZONE;
            }
        }
    }

    #[cold]
    fn report(
        &self,
        reference: &Reference,
        declared: DeclarationId,
        file: &BoundFile,
        reporter: &mut Reporter,
    ) {
        let declaration = &file.declarations[declared];
        let flags = file.symbols[declaration.symbol].flags;
        let is_also_hoisted =
            SymbolFlags::FUNCTION | SymbolFlags::FUNCTION_SCOPED_VARIABLE | SymbolFlags::ASSIGNMENT;
        let kind = match declaration.kind {
            DeclarationKind::Class if flags.intersects(is_also_hoisted) => return,
            DeclarationKind::Class => Rule::ClassBeforeDeclaration,
            DeclarationKind::ConstEnum if !self.isolated_modules => return,
            DeclarationKind::Enum | DeclarationKind::ConstEnum => Rule::EnumBeforeDeclaration,
            _ => Rule::VariableBeforeDeclaration,
        };
        let is_exempt = match reference.site {
            _ if reference
                .flags
                .intersects(ReferenceFlags::DYNAMIC | ReferenceFlags::BEFORE_METHOD) =>
            {
                true
            }
            Site::ImportEquals => true,
            Site::ExportAssignment => is_in_export_equals(file, reference.range.start()),
            Site::JsxFactory => reference.flags.contains(ReferenceFlags::QUIET),
            _ => false,
        };
        if !is_exempt {
            reporter.report_related(kind, reference.range, reference.name, declaration.name_range);
        }
    }
}

/// `export =` takes effect at the end of its module.
fn is_in_export_equals(file: &BoundFile, offset: TextSize) -> bool {
    let exports = file.module_symbol().and_then(|module| file.symbols[module].exports);
    let assigned = file.tables.get(exports, Name::EXPORT_EQUALS);
    assigned
        .is_some_and(|symbol| file.declarations_of(symbol).any(|(_, it)| it.range.contains(offset)))
}
