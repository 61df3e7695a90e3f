//! How much of what is wrong with a file is shown. Syntax errors always are.

use tsbind_db::Db;
use tsbind_rules::Rule;
use tsbind_syntax::Dialect;

use crate::program_file::ProgramFile;

/// From the least to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Checking {
    /// Nothing else.
    Off,
    /// What tsc shows of JavaScript with no word on `checkJs`: the grammar that would fail at run time.
    PlainJs,
    /// That, and the imports and exports. It is for JavaScript without any configuration.
    Imports,
    /// All of it.
    Full,
}

impl Checking {
    /// That of a file, by its options and its `@ts-check` or `@ts-nocheck`.
    pub fn of(db: &dyn Db, file: ProgramFile) -> Checking {
        let project = file.home(db);
        let (options, bound) = (project.options(db), file.skeleton(db));
        let pragma = bound.directives.pragmas.check;
        if options.no_check || pragma == Some(false) || file.owner(db) != project {
            return Checking::Off;
        }
        match (bound.dialect, pragma.or(options.check_js)) {
            (Dialect::Json, _) | (Dialect::Js, Some(false)) => Checking::Off,
            (Dialect::Dts, _) if options.skip_lib_check => Checking::Off,
            (Dialect::Js, None) if options.has_config => Checking::PlainJs,
            (Dialect::Js, None) => Checking::Imports,
            _ => Checking::Full,
        }
    }

    /// Whether a violation of the rule is shown.
    pub fn shows(self, rule: Rule) -> bool {
        match self {
            Checking::Off => false,
            Checking::PlainJs => rule.row().is_in_plain_js,
            Checking::Imports => rule.row().is_in_plain_js || rule.row().is_of_linking,
            Checking::Full => rule.code().is_some(),
        }
    }
}
