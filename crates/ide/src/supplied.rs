//! Mocks that take their keys from other code. A module that supplies one stands in for the mocked
//! module, as a twin does. An object that is made elsewhere may, too, and that cannot be proved.

use rustc_hash::FxHashSet;
use tsbind_binder::SymbolFlags;
use tsbind_db::File;
use tsbind_graph::{Edge, Supply, Timing, edges, supplies};
use tsbind_members::has_member;
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;

use crate::family::Family;
use crate::offers::{Offer, mocking_files};
use crate::place::Place;

impl<'db> Family<'db> {
    /// The modules that stand for one of `offers` in a mock, or for which it stands.
    pub(crate) fn mocked_with(&self, offers: &[Offer<'db>]) -> Vec<(Offer<'db>, File)> {
        let mut found = Vec::new();
        for (mock, supply) in offers.first().into_iter().flat_map(|_| self.supplies()) {
            for &offer in offers {
                if offer.is_target_of(self.db, mock) {
                    found.extend(supply.modules.iter().map(|&it| (offer, it)));
                } else if supply.modules.contains(&offer.file.file(self.db)) {
                    found.extend(mock.targets.iter().map(|it| (offer, it.file)));
                }
            }
        }
        found
    }

    /// The mocks in which a member called `name` may stand for an export, where either is ours.
    pub(crate) fn doubtful_mocks(&self, name: &str, offers: &[Offer<'_>]) -> Vec<Place> {
        let db = self.db;
        let members =
            self.symbols.iter().filter(|it| it.flags(db).intersects(SymbolFlags::CLASS_MEMBER));
        let declarations = members.flat_map(|it| it.declarations(db));
        let homes = Vec::from_iter(
            declarations
                .map(|(file, id)| Place::new(db, file, file.bound(db).declarations[id].range)),
        );
        let is_exported = |file: File| self.export_of(file, name).is_some();
        let is_doubtful = |(mock, supply): &(&Edge, &Supply)| {
            if offers.iter().any(|it| it.is_target_of(db, mock)) {
                return !supply.modules.iter().copied().any(is_exported)
                    && self.makers(mock, supply).into_iter().any(|it| has_member(db, it, name));
            }
            let is_inside = |it: &Place| {
                it.file == mock.place.file
                    && supply.code.iter().any(|code| code.contains_range(it.range))
            };
            let is_home = |file: ProgramFile| homes.iter().any(|it| it.file == file.file(db));
            !homes.is_empty()
                && mock.targets.iter().any(|it| is_exported(it.file))
                && (homes.iter().any(is_inside)
                    || self.makers(mock, supply).into_iter().any(is_home))
        };
        let supplies = (!homes.is_empty() || !offers.is_empty()).then(|| self.supplies());
        supplies.into_iter().flatten().filter(is_doubtful).map(|it| it.0.place.into()).collect()
    }

    pub(crate) fn export_of(&self, file: File, name: &str) -> Option<Symbol> {
        let file = self.workspace.file(self.db, file.path(self.db))?;
        crate::offers::module_of(self.db, file)?.resolved_export(self.db, name)
    }

    /// Each with the edge of its mock.
    fn supplies(&self) -> impl Iterator<Item = (&'db Edge, &'db Supply)> + use<'db> {
        let db = self.db;
        let files = self.workspace.projects(db).iter().flat_map(move |&it| mocking_files(db, it));
        files.flat_map(move |&file| {
            supplies(db, file).iter().map(move |it| (&edges(db, file)[it.edge], it))
        })
    }

    /// The files that may make an object for a mock: its modules, and all that those load but the mocked one.
    fn makers(&self, mock: &Edge, supply: &Supply) -> Vec<ProgramFile> {
        let db = self.db;
        let mut seen = FxHashSet::from_iter(mock.targets.iter().map(|it| it.file));
        let (mut waiting, mut found) = (supply.modules.clone(), Vec::new());
        while let Some(file) = waiting.pop() {
            let Some(file) =
                seen.insert(file).then(|| self.workspace.file(db, file.path(db))).flatten()
            else {
                continue;
            };
            waiting.extend(
                edges(db, file)
                    .iter()
                    .filter(|it| it.timing != Timing::Never)
                    .flat_map(Edge::may_run),
            );
            found.push(file);
        }
        found
    }
}
