//! An endless series of edits at one place. Each writes a name that was never seen before, so that
//! no cache can help and a table that never forgets would grow.

use anyhow::{Context, Result};
use tsbind::{File, Project};

pub(crate) struct Edits {
    path: String,
    before: String,
    after: String,
    keywords: &'static str,
    count: usize,
}

impl Edits {
    /// Declares a local at the end of a function, in the first file from the median size upwards
    /// that has one.
    pub(crate) fn in_median_body(project: &Project) -> Result<Edits> {
        let mut files: Vec<_> = own_files(project).collect();
        files.sort_by_key(|file| file.text().len());
        let in_body = |&file: &File<'_>| {
            let mut ranges = file.functions().map(|function| function.range());
            let range = ranges.find(|&range| file.text()[range].ends_with('}'))?;
            Some(Edits::at(file, usize::from(range.end()) - 1, "const"))
        };
        files[files.len() / 2..].iter().find_map(in_body).context("no file has a function body")
    }

    /// Exports a name from the file of effect that most others import.
    pub(crate) fn of_common_export(project: &Project) -> Result<Edits> {
        let file = own_files(project).find(|file| file.path().ends_with("/src/Function.ts"));
        let file = file.context("the project has no src/Function.ts")?;
        Ok(Edits::at(file, file.text().len(), "export const"))
    }

    fn at(file: File<'_>, offset: usize, keywords: &'static str) -> Edits {
        let (before, after) = file.text().split_at(offset);
        let path = file.path().to_owned();
        Edits { path, before: before.to_owned(), after: after.to_owned(), keywords, count: 0 }
    }

    pub(crate) fn apply_next(&mut self, project: &mut Project) {
        self.count += 1;
        let Edits { path, before, after, keywords, count } = self;
        project.set_text(path, format!("{before}\n{keywords} edited{count} = 0;\n{after}"));
    }
}

fn own_files(project: &Project) -> impl Iterator<Item = File<'_>> {
    project.program().files().filter(|file| !file.is_declaration())
}
