//! The rules that diagnostics report against, as users name them.

use rustc_hash::FxHashSet;

/// One sort of [`Diagnostic`](crate::Diagnostic): a code of TypeScript's, or a rule of tsbind's own.
///
/// ```
/// let rule = tsbind::Rule::find("TS2304").unwrap();
/// assert_eq!(rule.description(), "a name is declared nowhere");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rule(pub(crate) tsbind_rules::Rule);

impl Rule {
    /// Each rule, once.
    pub fn all() -> impl Iterator<Item = Rule> {
        let mut ids = FxHashSet::default();
        tsbind_rules::Rule::all().filter(move |it| ids.insert(it.id())).map(Rule)
    }

    /// The rule that has this [id](Self::id).
    pub fn find(id: &str) -> Option<Rule> {
        tsbind_rules::Rule::all().find(|it| it.id() == id).map(Rule)
    }

    /// `TS2304`, or a name such as `broken-link` where tsc has no code.
    pub fn id(self) -> String {
        self.0.id()
    }

    /// TypeScript's code for it, if tsc reports it.
    pub fn code(self) -> Option<u32> {
        self.0.code()
    }

    /// What it is about, in one line.
    pub fn description(self) -> String {
        self.0.description()
    }
}
