use text_size::TextSize;
use tsbind_db::{ColumnUnit, Database};
use tsbind_ide::Place;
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
}
