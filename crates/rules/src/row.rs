//! What the table says of a rule. Each fact that a row leaves out has the default that hides nothing
//! in TypeScript.

use crate::{Condition, Rule};

/// The rules under one heading of the manual.
pub struct Section {
    pub title: &'static str,
    pub rules: &'static [Rule],
}

/// Who rejects what a rule is about, which decides in which files it is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Authority {
    /// The text cannot be parsed. That is shown in every file.
    Parser,
    /// It is TypeScript in a JavaScript file, which tsc counts as a syntax error.
    Extension,
    /// It is an early error: no engine loads JavaScript that has it. Where tsc is silent, it is a warning.
    EcmaScript,
    /// It is no JavaScript at all, or JavaScript that runs and that tsc rejects.
    TypeScript,
    /// It is in a comment, which tsc reads only where it checks JavaScript.
    Comment,
    /// It is about a configuration, a package or the file system.
    Project,
    /// It is a rule of tsbind's own, about a repository as a whole.
    Repository,
}

/// What an error says is not there. A note about a missing install or build may explain such errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lack {
    /// A module, a package of types or a configuration.
    Module,
    Global,
    Export,
}

pub struct Row {
    pub(crate) name: &'static str,
    pub(crate) words: &'static str,
    pub authority: Authority,
    /// TypeScript's code, if tsc reports it.
    pub code: Option<u32>,
    /// The settings under which a construct of the grammar is a mistake.
    pub condition: Condition,
    /// Whether a violation of the grammar holds only if the name at its related place resolves in a
    /// certain way.
    pub depends_on_names: bool,
    /// Whether tsc reports it in JavaScript that it does not check.
    pub is_in_plain_js: bool,
    /// Whether it keeps an import from finding its module or its name when the code runs. JavaScript
    /// without a configuration is checked for those.
    pub is_of_linking: bool,
    /// Whether it is as wrong in a component's markup as in a script.
    pub is_in_markup: bool,
    /// Whether it is about a specifier alone. A digest has all of those, so a file need not be bound
    /// again to report it.
    pub is_of_specifier: bool,
    /// The release of TypeScript that brought it, as major and minor.
    pub since: Option<(u32, u32)>,
    /// What earlier releases report in its place.
    pub formerly: Option<Rule>,
    pub lack: Option<Lack>,
    /// What to call another place that takes part.
    pub related: &'static str,
}

impl Row {
    pub(crate) const fn new(
        name: &'static str,
        authority: Authority,
        code: Option<u32>,
        words: &'static str,
    ) -> Row {
        Row {
            name,
            words,
            authority,
            code,
            condition: Condition::Always,
            depends_on_names: false,
            is_in_plain_js: false,
            is_of_linking: false,
            is_in_markup: false,
            is_of_specifier: false,
            since: None,
            formerly: None,
            lack: None,
            related: "the other one",
        }
    }

    pub(crate) const fn when(self, condition: Condition) -> Row {
        Row { condition, ..self }
    }

    pub(crate) const fn by_names(self) -> Row {
        Row { depends_on_names: true, ..self }
    }

    pub(crate) const fn in_plain_js(self) -> Row {
        Row { is_in_plain_js: true, ..self }
    }

    pub(crate) const fn of_linking(self) -> Row {
        Row { is_of_linking: true, ..self }
    }

    pub(crate) const fn in_markup(self) -> Row {
        Row { is_in_markup: true, ..self }
    }

    pub(crate) const fn of_specifier(self) -> Row {
        Row { is_of_specifier: true, ..self }
    }

    pub(crate) const fn since(self, major: u32, minor: u32) -> Row {
        Row { since: Some((major, minor)), ..self }
    }

    pub(crate) const fn formerly(self, rule: Rule) -> Row {
        Row { formerly: Some(rule), ..self }
    }

    pub(crate) const fn lacks(self, lack: Lack) -> Row {
        Row { lack: Some(lack), ..self }
    }

    pub(crate) const fn related(self, related: &'static str) -> Row {
        Row { related, ..self }
    }
}
