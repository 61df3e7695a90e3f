//! What a resolver did, for [`crate::explain`] to put into words. While no trace is on, an event
//! costs one test and builds nothing.

use smol_str::SmolStr;
use tsbind_binder::summary::{Link, Request};
use tsbind_project::ProgramFile;

use crate::symbol_key::{LinkId, SymbolKey};

pub(crate) enum Event {
    Alias(LinkId, Link<SymbolKey>),
    Cycle(SymbolKey),
    Member(SymbolKey, SmolStr),
    Module(ProgramFile, Request),
    /// A name that the module does not have itself is sought through its `export *`.
    Stars(SymbolKey, SmolStr),
    SyntheticDefault(SymbolKey),
}

#[derive(Default)]
pub(crate) struct Trace(Option<Vec<Event>>);

impl Trace {
    pub(crate) fn on() -> Trace {
        Trace(Some(Vec::new()))
    }

    /// The events since the last call.
    pub(crate) fn take(&mut self) -> Vec<Event> {
        self.0.as_mut().map(std::mem::take).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn record(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = &mut self.0 {
            events.push(event());
        }
    }
}
