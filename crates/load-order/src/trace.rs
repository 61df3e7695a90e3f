//! What loading a module does, whichever file was loaded first: the modules that it loads, and the
//! reads that are early unless some module has got far enough.

use smol_str::SmolStr;

use crate::code::{Effect, Mark, Site};
use crate::graph::{Deadlock, Link, ModuleId};

/// One run of an import, a `require()` or an `import()`.
pub(crate) type LoadId = usize;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Load {
    pub(crate) link: Link,
    pub(crate) target: ModuleId,
    /// The module whose top level runs it, which need not be the one that has it.
    pub(crate) runner: ModuleId,
}

/// Where an imported name is declared, and what it is called there.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Origin {
    pub(crate) imported: SmolStr,
    pub(crate) module: ModuleId,
    pub(crate) exported: SmolStr,
}

/// Why an early read is only possible.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Doubt {
    /// It is behind a condition, or in a call whose target is one of several.
    Conditional,
    /// A `catch` may handle what it throws.
    Caught,
    /// It gives `undefined`, and the code around it allows for that.
    Tested,
    /// It lists the exports of CommonJS, and what is missing from a list may not be missed.
    Listed,
    /// It gives `undefined`, unless an assignment has run before the declaration.
    Reassigned,
    /// A `require` gets an object that is later replaced, which matters once a function uses it.
    Stale,
    /// It depends on whether, or when, a `require()`, an `import()` or an import for metadata runs.
    LazyImport,
    /// It depends on which of two top-level `await`s ends first.
    Race,
    /// The entry is a test that replaces some of the project's modules.
    Mocked,
    /// The entry is a test, and a set-up file loads the cycle before it.
    SetUp,
    /// The entry is a test, whose runner gives `undefined` for it, and that is only tested or stored.
    Runner,
    /// The entry looks like a part of something else, and another entry loads the cycle without harm.
    Part,
    /// The entry is a test, which may never ask a container for the class that lacks a type.
    NotInjected,
    /// The entry is bundled by Metro, which may put an import off until it is used.
    Inlined,
    /// The entry lies among the tests, but has none.
    Idle,
    /// Nothing is seen to import the entry, but an import that was not followed may.
    MaybeImported,
    /// It is decorator metadata, in a project that tsc does not emit and that names no other compiler.
    OtherCompiler,
    /// No entry causes it, but another file would if it were loaded first.
    NoEntry,
}

pub(crate) enum Event<'db> {
    Read(Read<'db>),
    Load {
        load: LoadId,
        at: Mark,
        is_sure: bool,
        is_later: bool,
    },
    /// A top-level `await`.
    Suspend {
        at: Mark,
    },
    /// The module may end here, by a `return` or `process.exit()`.
    Exit,
}

/// A name, or a dotted name, that is read at load.
pub(crate) struct Read<'db> {
    pub(crate) runner: ModuleId,
    pub(crate) statement: u32,
    /// From the runner's top level to the read.
    pub(crate) calls: Box<[Site]>,
    /// The import that brings the name in.
    pub(crate) through: Option<Link>,
    pub(crate) needs: Vec<Need<'db>>,
}

/// Which way of failing a [`Need`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fault {
    /// A name is read before another file, or a call through one, has let it be declared.
    Read,
    /// A function of a file reads a name of that file, and no other file takes part.
    OwnRead,
    /// A module is asked for while it is still loading, in a way that allows no cycle: between an ES
    /// module and CommonJS in Node, or through `import defer`.
    Reentry,
    /// See [`Deadlock`](crate::graph::Deadlock).
    Deadlock { back: Link },
}

/// The read at `site` is early unless `owner` has passed `ready`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Need<'db> {
    pub(crate) site: Site,
    /// Set where the code does not spell the name, as in `Object.values(module)`.
    pub(crate) name: Option<&'db str>,
    pub(crate) owner: ModuleId,
    pub(crate) ready: Mark,
    /// Set if what counts is how far `owner` had got when this load returned.
    pub(crate) copied_by: Option<LoadId>,
    pub(crate) fault: Fault,
    /// For a fault that is not about a name, the same as `site`.
    pub(crate) declaration: Site,
    /// Whether `owner` only passes the name on.
    pub(crate) is_reexport: bool,
    pub(crate) effect: Effect,
    pub(crate) doubt: Option<Doubt>,
}

impl Read<'_> {
    /// A module needs itself to have finished, which fails whenever it is loaded.
    pub(crate) fn of_deadlock(Deadlock { wait, back }: &Deadlock) -> Self {
        let need = Need {
            site: wait.site,
            name: None,
            owner: wait.runner,
            ready: Mark::DONE,
            copied_by: None,
            fault: Fault::Deadlock { back: *back },
            declaration: wait.site,
            is_reexport: false,
            effect: Effect::Hangs,
            doubt: (!wait.is_sure).then_some(Doubt::Conditional),
        };
        let (runner, statement, calls) = (wait.runner, wait.statement, wait.calls.clone());
        Read { runner, statement, calls, through: None, needs: vec![need] }
    }
}

impl Event<'_> {
    pub(crate) fn cast_doubt(&mut self, doubt: Doubt) {
        match self {
            Event::Read(read) => {
                read.needs.iter_mut().for_each(|it| it.doubt = it.doubt.or(Some(doubt)))
            }
            Event::Load { is_sure, .. } => *is_sure = false,
            Event::Suspend { .. } | Event::Exit => {}
        }
    }
}
