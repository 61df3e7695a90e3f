//! The binder's diagnostics. A check that needs resolved references, or a finished table, takes a
//! note during the walk and runs after it.

mod conflict;
mod dead_zone;
mod initializer;
mod partial_export;
mod repeated_member;
mod strict;
mod write;

use std::ops::Range;

use rustc_hash::FxHashMap;
use text_size::TextRange;

use self::initializer::{ClassHead, Field};
use self::partial_export::SharedTwin;
use super::Builder;
use super::resolve::ScopePath;
use crate::{
    DeclarationId, Diagnostic, DiagnosticKind, FunctionId, Id, Name, ReferenceId, ScopeId, SymbolId,
};

/// The references that were recorded while one construct was walked.
type References = Range<ReferenceId>;

#[derive(Default)]
pub(super) struct Checks {
    /// For each symbol that had a conflict, its last declaration to have been reported.
    reported_conflicts: FxHashMap<SymbolId, DeclarationId>,
    shared_twins: Vec<SharedTwin>,
    /// The `var`s in blocks, each with the scope that it is hoisted to.
    hoisted_vars: Vec<(DeclarationId, ScopeId)>,
    /// The expression that initialises a variable, where that lies after the declaring node.
    late_sources: FxHashMap<DeclarationId, TextRange>,
    class_heads: Vec<ClassHead>,
    /// The instance properties of the classes that are being walked.
    open_fields: Vec<Field>,
    /// Instance properties, each with the scope of its class's constructor.
    fields: Vec<(Field, ScopeId)>,
}

impl Checks {
    pub(super) fn note_shared_twin(
        &mut self,
        twin: SymbolId,
        scope: ScopeId,
        export: Option<SymbolId>,
    ) {
        self.shared_twins.push(SharedTwin { twin, scope, export });
    }

    pub(super) fn note_hoisted_var(&mut self, declaration: DeclarationId, container: ScopeId) {
        self.hoisted_vars.push((declaration, container));
    }

    pub(super) fn note_late_source(&mut self, declaration: DeclarationId, source: TextRange) {
        self.late_sources.insert(declaration, source);
    }

    pub(super) fn note_class_head(
        &mut self,
        references: References,
        class: SymbolId,
        function: Option<FunctionId>,
    ) {
        if !references.is_empty() {
            self.class_heads.push(ClassHead { references, class, function });
        }
    }

    pub(super) fn field_count(&self) -> usize {
        self.open_fields.len()
    }

    pub(super) fn note_field(
        &mut self,
        references: References,
        range: TextRange,
        annotation: Option<TextRange>,
    ) {
        self.open_fields.push(Field { references, range, annotation });
    }
}

impl Builder<'_> {
    pub(super) fn run_checks(&mut self) {
        let checks = std::mem::take(&mut self.checks);
        self.check_shared_twins(checks.shared_twins);
        let mut path = None;
        for (declaration, container) in checks.hoisted_vars {
            let path = path.get_or_insert_with(|| ScopePath::new(&self.file));
            self.check_hoisted_var(declaration, container, path);
        }
        checks.class_heads.iter().for_each(|it| self.check_class_head(it));
        checks.fields.iter().for_each(|(field, constructor)| self.check_field(field, *constructor));
    }

    #[cold]
    pub(super) fn report(&mut self, problem: DiagnosticKind, range: TextRange, name: Option<Name>) {
        self.file.diagnostics.push(Diagnostic { problem, range, name, related: None });
    }

    #[cold]
    fn report_related(
        &mut self,
        problem: DiagnosticKind,
        range: TextRange,
        name: Name,
        other: TextRange,
    ) {
        let (name, related) = (Some(name), Some(other));
        self.file.diagnostics.push(Diagnostic { problem, range, name, related });
    }

    /// Reports a rule of grammar. After a syntax error, the tree may not be what was meant.
    #[cold]
    pub(super) fn report_grammar(
        &mut self,
        problem: DiagnosticKind,
        range: TextRange,
        name: Option<Name>,
    ) {
        if self.file.syntax_errors.is_empty() {
            self.report(problem, range, name);
        }
    }
}

fn each(references: &References) -> impl Iterator<Item = ReferenceId> + use<> {
    (references.start.index()..references.end.index()).map(ReferenceId::from_index)
}
