//! An early read and its remedy, put into words. Paths are absolute, and follow a space.

use tsbind_db::Db;

use crate::analysis::Early;
use crate::code::Effect;
use crate::edges::specifier_ranges;
use crate::edit::specifier_of;
use crate::graph::{Graph, Link};
use crate::remedy::{Remedy, modules_of};
use crate::trace::{Doubt, Fault};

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
            Doubt::NotInjected => "the entry is a test, which may never have the class injected",
            Doubt::Inlined => {
                "Metro may put each import off until it is used, which gives another order"
            }
            Doubt::Idle => "the entry lies among the tests but has none, so it may never run",
            Doubt::MaybeImported => {
                "an import that was not followed may name the entry, which is then none"
            }
            Doubt::OtherCompiler => {
                "it is decorator metadata, and with `noEmit` a compiler that omits it may be in use"
            }
            Doubt::NoEntry => "no entry loads the files in this order",
        }
    }
}

pub(crate) fn message(name: &str, early: &Early) -> String {
    let is = if early.doubt.is_none() { "is" } else { "may be" };
    match (early.fault, early.effect) {
        _ if early.doubt == Some(Doubt::Stale) => {
            format!("`{name}` may keep an empty object for `module.exports`")
        }
        (_, Effect::Hangs) => {
            format!("`{name}` {is} awaited by a module that it imports, so loading never ends")
        }
        (Fault::Reentry, _) => {
            format!("`{name}` {is} asked for while it is still loading, which throws")
        }
        (_, Effect::Throws) => format!("`{name}` {is} read before it is initialised, which throws"),
        (_, Effect::Undefined) => format!("`{name}` {is} read while it is still undefined"),
    }
}

pub(crate) fn declaration_label(early: &Early) -> &'static str {
    match early.fault {
        Fault::Deadlock { .. } => "this import waits for the module that is waiting",
        Fault::Reentry => "this import has not finished",
        _ if early.is_reexport => "this re-export has not run yet",
        _ => "this has not run yet",
    }
}

pub(crate) fn help(db: &dyn Db, graph: &Graph, early: &Early, remedy: &Remedy) -> String {
    let path = |module: usize| graph.files[module].path(db);
    let specifier = |(module, edge): Link| {
        let file = graph.files[module];
        &file.file(db).text(db)[specifier_ranges(db, file)[edge as usize]]
    };
    // The string to type, or else the file to find a way to.
    let to_type = |link, module| {
        specifier_of(db, graph, link, module).unwrap_or_else(|| path(module).to_owned())
    };
    match remedy {
        Remedy::ImportDirectly { link, origins } => {
            let modules = modules_of(origins);
            if let [only] = modules[..]
                && let Some(typed) = specifier_of(db, graph, *link, only)
            {
                let (importer, old) = (path(link.0), specifier(*link));
                return format!(
                    "in {importer}, import from {}: write {typed} instead of {old}",
                    path(only)
                );
            }
            let source = |&module: &usize| {
                let names = origins.iter().filter(|it| it.module == module);
                let names = Vec::from_iter(names.map(|it| format!("`{}`", it.exported)));
                format!("{} from {}", names.join(", "), to_type(*link, module))
            };
            let mut sources = Vec::from_iter(modules.iter().take(MOST_NAMED).map(source));
            sources.extend(
                (modules.len() > MOST_NAMED)
                    .then(|| "the rest from the files that declare them".to_owned()),
            );
            let sources = sources.join(" and ");
            format!("in {}, import {sources} instead of {}", path(link.0), specifier(*link))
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
        Remedy::Cut(links) => {
            let imports = links.iter().map(|&it| format!("{} in {}", specifier(it), path(it.0)));
            let (imports, owner) =
                (imports.collect::<Vec<_>>().join(" and of "), path(early.owner));
            format!(
                "cut the import of {imports}, so that {owner} no longer loads the file that reads it"
            )
        }
        &Remedy::StopWaiting { back } => format!(
            "move what {} takes from {} to a file of its own, or do not await the import at the top level",
            path(back.0),
            specifier(back)
        ),
        Remedy::DeclareFirst => {
            "make the call after the declaration has run, or put the read off".to_owned()
        }
        &Remedy::LoadFirst { link, module } => {
            format!(
                "in {}, import {} before {}",
                path(link.0),
                to_type(link, module),
                specifier(link)
            )
        }
    }
}
