use std::collections::BTreeMap;

use expect_test::Expect;
use text_size::TextSize;
use tsbind_db::{ColumnUnit, Database, File};
use tsbind_ide::{Edit, Place, Refusal};
use tsbind_project::{ProgramFile, Workspace, WorkspaceSpec};

pub(crate) struct Fixture {
    pub(crate) db: Database,
    pub(crate) workspace: Workspace,
    cursors: Vec<(String, TextSize)>,
}

impl Fixture {
    pub(crate) fn new(text: &str) -> Fixture {
        let (mut db, mut cursors) = (Database::in_memory(), Vec::new());
        for (path, mut text) in tsbind_project::fixture::split(text) {
            while let Some(at) = text.find("$0") {
                text.replace_range(at..at + 2, "");
                cursors.push((path.clone(), TextSize::new(at as u32)));
            }
            db.set_text(&path, text);
        }
        let overrides =
            Some(r#"{ "lib": ["es5"], "checkJs": true, "jsx": "preserve" }"#.to_owned());
        let workspace = Workspace::new(
            &db,
            WorkspaceSpec { paths: vec!["/".to_owned()], overrides, ..Default::default() },
        );
        Fixture { db, workspace, cursors }
    }

    pub(crate) fn cursors(&self) -> impl Iterator<Item = (ProgramFile, TextSize)> {
        self.cursors
            .iter()
            .map(|(path, offset)| (self.workspace.file(&self.db, path).unwrap(), *offset))
    }

    pub(crate) fn show(&self, Place { file, range }: Place) -> String {
        let at = file.line_index(&self.db).line_column(range.start().into(), ColumnUnit::Utf8);
        format!(
            "{}:{}:{} {}",
            file.path(&self.db),
            at.line + 1,
            at.column + 1,
            &file.text(&self.db)[range]
        )
        .trim_end()
        .to_owned()
    }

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

    /// The lines that change, or the refusal.
    pub(crate) fn outcome(&self, outcome: Result<Vec<Edit>, Refusal>) -> String {
        match outcome {
            Err(Refusal { kind, message, place }) => {
                format!(
                    "{kind:?} at {}: {message}\n",
                    place.map_or("no place".to_owned(), |it| self.show(it))
                )
            }
            Ok(edits) => {
                let changed = self.edited(&edits).into_iter().flat_map(|(path, new)| {
                    let old = File::at(&self.db, &path).text(&self.db).lines();
                    let lines = old.zip(new.lines()).filter(|(old, new)| old != new);
                    lines.map(|(_, new)| format!("{path}: {}\n", new.trim())).collect::<Vec<_>>()
                });
                changed.collect()
            }
        }
    }
}

/// Renames at each cursor in turn, from the same text.
pub(crate) fn check_rename(text: &str, new: &str, expected: Expect) {
    let fixture = Fixture::new(text);
    let rename = |(file, offset)| {
        fixture.outcome(tsbind_ide::rename(&fixture.db, fixture.workspace, file, offset, new))
    };
    let mut outcomes: Vec<_> = fixture.cursors().map(rename).collect();
    outcomes.dedup();
    expected.assert_eq(&outcomes.join("---\n"));
}
