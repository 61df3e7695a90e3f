//! A project in one string, for tests. Each line `//- /path` starts a file.
//!
//! ```
//! use tsbind_project::fixture::Fixture;
//!
//! let fixture = Fixture::new(
//!     r#"
//!     //- /a.ts
//!     export const size = 1;
//!     //- /main.ts
//!     import { size } from "./a";
//!     "#,
//! );
//! assert_eq!(fixture.project.program(&fixture.db).non_libs().len(), 2);
//! ```

use tsbind_db::{Database, File};

use crate::{ProgramFile, Project, Roots, Spec};

/// The options of a fixture without a configuration. The small lib keeps tests quick.
const OPTIONS: &str =
    r#"{ "lib": ["es5"], "checkJs": true, "noUncheckedSideEffectImports": true }"#;

/// A project in memory, whose database logs its queries.
pub struct Fixture {
    /// The database.
    pub db: Database,
    /// That of `/tsconfig.json` or `/jsconfig.json`, or else of every source with the lib `es5`.
    pub project: Project,
    /// The files as they were given.
    pub files: Vec<File>,
}

impl Fixture {
    /// Lays out the files of `text`, as [`split`] finds them.
    pub fn new(text: &str) -> Fixture {
        let mut db = Database::in_memory().with_query_log();
        let mut files = Vec::new();
        for (path, text) in split(text) {
            db.set_text(&path, text);
            files.push(File::at(&db, &path));
        }
        let overrides = Roots::enclosing(&db, "/").is_none().then(|| OPTIONS.to_owned());
        let project = Project::new(&db, Spec { overrides, ..Roots::Folder("/".to_owned()).into() });
        Fixture { db, project, files }
    }

    /// The file at `path`, as the project sees it.
    pub fn file(&self, path: &str) -> ProgramFile {
        ProgramFile::new(&self.db, self.project, File::at(&self.db, path))
    }
}

/// The path and text of each file, without the indentation that all lines share. Text before the
/// first `//-` is `/main.ts`.
pub fn split(text: &str) -> Vec<(String, String)> {
    let lines = text.trim_end().lines().skip_while(|line| line.trim().is_empty());
    let indents = lines.clone().filter_map(|line| line.find(|c| c != ' '));
    let indent = indents.min().unwrap_or(0);
    let mut files: Vec<(String, String)> = Vec::new();
    for line in lines.map(|line| line.get(indent..).unwrap_or_default()) {
        match (line.strip_prefix("//- "), files.last_mut()) {
            (Some(path), _) => files.push((tsbind_db::path::join("/", path.trim()), String::new())),
            (None, Some((_, text))) => text.extend([line, "\n"]),
            (None, None) => files.push(("/main.ts".to_owned(), format!("{line}\n"))),
        }
    }
    files
}
