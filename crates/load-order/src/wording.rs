//! An early read and its remedy, put into words. Paths are absolute, and follow a space.

use tsbind_db::Db;

use crate::analysis::Early;
use crate::code::Effect;
use crate::edges::specifier_ranges;
use crate::graph::{Graph, Link};
use crate::remedy::{Remedy, modules_of};
use crate::trace::Doubt;

/// How many files a help names.
const MOST_NAMED: usize = 3;

impl Doubt {
    /// Why the read is not certain, as a clause.
    pub fn reason(self) -> &'static str {
        match self {
            Doubt::Conditional => "it does not happen on every path",
            Doubt::Caught => "a `catch` may handle it",
            Doubt::Tested => "the code around it may allow for `undefined`",
            Doubt::Listed => "the list of exports may do without it",
            Doubt::Reassigned => "an assignment may come first",
            Doubt::Stale => "it matters once a function uses what this `require` got",
            Doubt::LazyImport => "it depends on whether, or when, some import runs",
            Doubt::Race => "it depends on which top-level `await` ends first",
            Doubt::Mocked => "the test mocks a module of the project, which may then not be loaded",
            Doubt::SetUp => "a set-up file of the tests may have loaded these files before",
            Doubt::Runner => "a test runner may give `undefined` for it, which does not fail here",
            Doubt::Part => {
                "the entry may be unused, or loaded after another one, whose order works"
            }
            Doubt::Idle => "the entry lies among the tests but has none, so it may never run",
            Doubt::OtherCompiler => {
                "it is decorator metadata, and with `noEmit` a compiler that omits it may be in use"
            }
            Doubt::NoEntry => "no entry loads the files in this order",
        }
    }
}

pub(crate) fn message(name: &str, early: &Early) -> String {
    match (early.doubt, early.effect) {
        (Some(Doubt::Stale), _) => {
            format!("`{name}` may keep an empty object for `module.exports`")
        }
        (None, Effect::Throws) => {
            format!("`{name}` is read before it is initialised, which throws")
        }
        (None, Effect::Undefined) => format!("`{name}` is read while it is still undefined"),
        (_, Effect::Throws) => {
            format!("`{name}` may be read before it is initialised, which throws")
        }
        (_, Effect::Undefined) => format!("`{name}` may be read while it is still undefined"),
    }
}

pub(crate) fn declaration_label(early: &Early) -> &'static str {
    if early.is_reexport { "this re-export has not run yet" } else { "this has not run yet" }
}

pub(crate) fn help(db: &dyn Db, graph: &Graph, early: &Early, remedy: &Remedy) -> String {
    let path = |module: usize| graph.files[module].path(db);
    let specifier = |(module, edge): Link| {
        let file = graph.files[module];
        &file.file(db).text(db)[specifier_ranges(db, file)[edge as usize]]
    };
    match remedy {
        Remedy::ImportDirectly { link, origins } => {
            let modules = modules_of(origins);
            let sources = match modules.len() {
                ..=MOST_NAMED => modules.into_iter().map(path).collect::<Vec<_>>().join(" and "),
                _ => "the files that declare the names".to_owned(),
            };
            format!("in {}, import from {sources} instead of {}", path(link.0), specifier(*link))
        }
        &Remedy::ImportType { link } => {
            format!("in {}, use `import type` for {}", path(link.0), specifier(link))
        }
        Remedy::PutOff => match early.calls.first() {
            Some(call) => format!(
                "in {}, move the call into a function that runs after loading",
                call.file.path(db)
            ),
            None => "move the read into a function that runs after loading".to_owned(),
        },
        &Remedy::LoadFirst { link, module } => {
            format!("in {}, import {} before {}", path(link.0), path(module), specifier(link))
        }
    }
}
