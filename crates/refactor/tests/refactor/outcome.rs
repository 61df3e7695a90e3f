//! A plan as text.

use std::collections::BTreeMap;

use expect_test::Expect;
use tsbind_db::File;
use tsbind_refactor::{Edit, Plan};

use crate::fixture::Fixture;

impl Fixture {
    /// The new text of each file that changes.
    pub(crate) fn edited(&self, edits: &[Edit]) -> BTreeMap<String, String> {
        let mut texts = BTreeMap::new();
        for Edit { place, text } in edits.iter().rev() {
            let whole = texts
                .entry(place.file.path(&self.db).to_owned())
                .or_insert_with(|| place.file.text(&self.db).to_owned());
            whole.replace_range(std::ops::Range::<usize>::from(place.range), text);
        }
        texts
    }

    /// The lines that change and the leftovers, or else the obstacles.
    pub(crate) fn outcome(&self, plan: Plan) -> String {
        let changed = self.edited(&plan.edits).into_iter().flat_map(|(path, new)| {
            let old = File::at(&self.db, &path).text(&self.db).lines();
            let lines = old.zip(new.lines()).filter(|(old, new)| old != new);
            lines.map(|(_, new)| format!("{path}: {}\n", new.trim())).collect::<Vec<_>>()
        });
        let along = plan.moves.iter().skip(1).map(|(from, to)| format!("{from} moves to {to}\n"));
        let leftovers = plan.leftovers.iter().map(|&it| format!("left: {}\n", self.show(it)));
        self.obstacles(&plan).unwrap_or_else(|| changed.chain(along).chain(leftovers).collect())
    }

    pub(crate) fn obstacles(&self, plan: &Plan) -> Option<String> {
        let lines = plan.obstacles.iter().map(|it| {
            let place = it.place.map_or("no place".to_owned(), |it| self.show(it));
            format!("{:?} at {place}: {}\n", it.kind, it.message)
        });
        (!plan.obstacles.is_empty()).then(|| lines.collect())
    }
}

/// Renames at each cursor in turn, from the same text.
pub(crate) fn check_rename(text: &str, new: &str, expected: Expect) {
    let fixture = Fixture::new(text);
    let rename = |(file, offset)| {
        fixture.outcome(tsbind_refactor::rename(&fixture.db, fixture.workspace, file, offset, new))
    };
    let mut outcomes: Vec<_> = fixture.cursors().map(rename).collect();
    outcomes.dedup();
    expected.assert_eq(&outcomes.join("---\n"));
}
