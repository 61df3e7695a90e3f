//! CommonJS files that pass on what others export: `module.exports = require("m")`, and
//! `module.exports = { ...require("m") }`. Only values pass, since only they are properties.

use std::rc::Rc;

use tsbind_binder::SymbolFlags;
use tsbind_binder::summary::{Summary, Traits};
use tsbind_project::ProgramFile;

use super::entity::Sources;
use super::{Entity, LONGEST_CHAIN, Resolver};
use crate::symbol_key::{SymbolKey, name_key};

/// How many objects one file can take properties from. Beyond that, its exports count as unknown.
const MOST_SOURCES: usize = 256;

impl<'a> Resolver<'a> {
    /// Whether `value` is the `module.exports` of a file, and all its properties are known by name.
    pub fn lists_all_properties(&mut self, value: Entity) -> bool {
        self.sources(value).is_some_and(|it| it.is_complete)
    }

    /// `None` unless `value` is what a file assigns to `module.exports`.
    pub(super) fn sources(&mut self, value: Entity) -> Option<Rc<Sources>> {
        let (file, summary) = self.assigning_file(value)?;
        if let Some(known) = self.forwarding.known.get(&value.symbol) {
            return Some(known.clone());
        }
        if self.forwarding.depth == LONGEST_CHAIN {
            return None;
        }
        // A way that leads back to here finds nothing, and knows that it may have missed something.
        self.forwarding.known.insert(value.symbol, Rc::default());
        self.forwarding.depth += 1;
        let sources = Rc::new(self.collect_sources(file, summary));
        self.forwarding.depth -= 1;
        self.forwarding.known.insert(value.symbol, sources.clone());
        Some(sources)
    }

    fn collect_sources(&mut self, file: ProgramFile, summary: &Summary) -> Sources {
        let mut all = Sources { objects: Vec::new(), is_complete: summary.has_complete_exports };
        for link in &summary.forwards {
            let link = link.map(|id| self.view.shared(file, id));
            let Some(object) = self.step(file, &link).ok().and_then(|it| it.target) else {
                all.is_complete = false;
                continue;
            };
            all.objects.push(object);
            match self.sources(object) {
                Some(further) => {
                    all.objects.extend(&further.objects);
                    all.is_complete &= further.is_complete;
                }
                None => {
                    let is_module = self.flags(object) == SymbolFlags::VALUE_MODULE;
                    all.is_complete &=
                        is_module && !self.view.traits(object.symbol).contains(Traits::SHORTHAND);
                }
            }
            if all.objects.len() > MOST_SOURCES {
                all.objects.truncate(MOST_SOURCES);
                all.is_complete = false;
                break;
            }
        }
        all
    }

    fn assigning_file(&self, value: Entity) -> Option<(ProgramFile, &'a Summary)> {
        let SymbolKey::Shared(file, id) = value.symbol else { return None };
        let summary = self.view.summary(file);
        let says_more = summary.has_complete_exports || !summary.forwards.is_empty();
        (says_more && summary.symbols[id].name == name_key::EXPORT_EQUALS)
            .then_some((file, summary))
    }
}
