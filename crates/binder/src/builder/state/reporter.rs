//! The diagnostics of the file. They arrive in any order, and one place gets each rule once.

use text_size::TextRange;
use tsbind_rules::Rule;

use crate::{Diagnostic, Name};

pub(crate) struct Reporter {
    diagnostics: Vec<Diagnostic>,
    has_syntax_errors: bool,
}

impl Reporter {
    pub(crate) fn new(has_syntax_errors: bool) -> Reporter {
        Reporter { diagnostics: Vec::new(), has_syntax_errors }
    }

    #[cold]
    pub(crate) fn report(&mut self, rule: Rule, range: TextRange, name: Option<Name>) {
        self.diagnostics.push(Diagnostic { rule, range, name, related: None });
    }

    /// Reports a problem in which the place `other` takes part.
    #[cold]
    pub(crate) fn report_related(
        &mut self,
        rule: Rule,
        range: TextRange,
        name: Name,
        other: TextRange,
    ) {
        let (name, related) = (Some(name), Some(other));
        self.diagnostics.push(Diagnostic { rule, range, name, related });
    }

    /// Reports a rule of grammar, unless a syntax error means that the tree may not be what was meant.
    #[cold]
    pub(crate) fn report_grammar(&mut self, rule: Rule, range: TextRange, name: Option<Name>) {
        if !self.has_syntax_errors {
            self.report(rule, range, name);
        }
    }

    /// Runs `check`, whose reports then win over earlier ones of the same rule at the same place.
    pub(crate) fn with_priority(&mut self, check: impl FnOnce(&mut Reporter)) {
        let earlier = self.diagnostics.len();
        check(self);
        self.diagnostics.rotate_left(earlier);
    }

    /// The diagnostics in source order.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|it| (it.range.start(), it.rule));
        self.diagnostics.dedup_by_key(|it| (it.range.start(), it.rule));
        self.diagnostics
    }
}
