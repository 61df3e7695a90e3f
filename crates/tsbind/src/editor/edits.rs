//! What the refactorings are made of, for a codemod: edits, specifiers, and changes to imports.

use std::fmt;
use std::path::Path;

use tsbind_graph::specifier;
use tsbind_ide::Place;
use tsbind_project::Usage;
use tsbind_refactor as refactor;

use crate::error::Cause;
use crate::path::normal;
use crate::{
    ColumnUnit, Declaration, Error, File, Import, Lines, Location, Position, Programs, Refactoring,
    TextEdit, TextRange, Workspace,
};

impl TextEdit {
    /// An edit that puts `text` at a [location](File::location). With an empty range, it inserts.
    pub fn new(location: Location, text: impl Into<String>) -> TextEdit {
        TextEdit { location, text: text.into() }
    }
}

/// Edits of your own. Nothing has checked them.
impl FromIterator<TextEdit> for Refactoring {
    fn from_iter<I: IntoIterator<Item = TextEdit>>(edits: I) -> Refactoring {
        Refactoring { edits: edits.into_iter().collect(), ..Refactoring::default() }
    }
}

impl Refactoring {
    /// Adds a [new file](Self::new_files).
    pub fn with_new_file(mut self, path: impl AsRef<Path>, text: impl Into<String>) -> Refactoring {
        self.new_files.push((normal(path.as_ref()), text.into()));
        self
    }

    /// Adds a [move](Self::moves) of a file or a folder.
    pub fn with_move(mut self, from: impl AsRef<Path>, to: impl AsRef<Path>) -> Refactoring {
        self.moves.push((normal(from.as_ref()), normal(to.as_ref())));
        self
    }
}

/// Making edits.
impl<'a> Programs<'a> {
    /// The location between two positions of any file, whose columns count UTF-16 code units.
    pub fn location_between(
        self,
        path: impl AsRef<Path>,
        start: Position,
        end: Position,
    ) -> Option<Location> {
        let file = tsbind_db::File::at(self.db(), &self.own_path(path));
        let [start, end] =
            [start, end].map(|it| Lines(file.line_index(self.db())).offset(it, ColumnUnit::Utf16));
        let range = start
            .zip(end)
            .filter(|(start, end)| start <= end && file.error(self.db()).is_none())?;
        Some(self.location(Place { file, range: TextRange::new(range.0, range.1) }))
    }

    /// The path and the new text of each file that `edits` change. [`rewrite`](Self::rewrite) gives
    /// the bytes to save instead.
    ///
    /// They may come in any order, and one that is repeated counts once. It is an error if two overlap,
    /// or if a file has changed so that an edit's lines and offsets no longer agree.
    pub fn edited(self, edits: &[TextEdit]) -> Result<Vec<(&'a str, String)>, Error> {
        let inner = |TextEdit { location: at, text }: &TextEdit| {
            if self.location_between(at.path(), at.start(), at.end()).as_ref() != Some(at) {
                return Err(refused(at, "the edit was made for another text"));
            }
            let place =
                Place { file: tsbind_db::File::at(self.db(), at.path()), range: at.range() };
            Ok(refactor::Edit { place, text: text.clone() })
        };
        let texts = refactor::edited(self.db(), edits.iter().map(inner).collect::<Result<_, _>>()?);
        let texts = texts.map_err(|place| refused(&self.location(place), "two edits overlap"))?;
        Ok(texts.into_iter().map(|(file, text)| (file.path(self.db()), text)).collect())
    }
}

impl Workspace {
    /// Lays the edits, the moves and the new files of a refactoring over the disk, to which it does
    /// not write. If the edits [cannot be made](Programs::edited), nothing changes.
    ///
    /// ```
    /// use tsbind::TextEdit;
    ///
    /// let mut project = tsbind::Project::builder().in_memory().file("/a.ts", "old(old);").open("/")?;
    /// let references = project.program().file("/a.ts").unwrap().references();
    /// let edits = references.map(|it| TextEdit::new(it.location(), "run")).collect();
    /// project.apply(&edits)?;
    /// assert_eq!(project.programs().text("/a.ts"), Some("run(run);"));
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn apply(&mut self, changes: &Refactoring) -> Result<(), Error> {
        let texts = self.programs().edited(changes)?;
        for (path, text) in
            Vec::from_iter(texts.into_iter().map(|(path, text)| (path.to_owned(), text)))
        {
            self.set_text(path, text);
        }
        changes.moves().try_for_each(|(from, to)| self.move_path(from, to))?;
        changes.new_files().for_each(|(path, text)| self.set_text(path, text));
        Ok(())
    }
}

/// Its specifiers and imports, for a codemod.
impl<'a> File<'a> {
    /// The path of the file that `import "specifier"` would name here, whether or not the program has it.
    pub fn resolve(self, specifier: &str) -> Option<&'a str> {
        let (program, file) = self.linked();
        Some(file.resolve(program.db(), specifier, Usage::Static)?.path(program.db()))
    }

    /// A specifier by which it can import `target`, in the style of its own imports: by an alias or a
    /// relative path, and with an extension or none. Each is tried before it is given out.
    pub fn specifier_for(self, target: File<'a>) -> Option<String> {
        let (program, file) = self.linked();
        specifier::new_specifier(
            program.db(),
            file,
            tsbind_db::File::at(program.db(), target.path()),
        )
    }

    /// Starts a change to its imports and re-exports.
    ///
    /// ```
    /// let project = tsbind::Project::builder().in_memory().file("/a.ts", "import {a, b} from './x'\n").open("/")?;
    /// let file = project.program().file("/a.ts").unwrap();
    ///
    /// let mut imports = file.edit_imports();
    /// imports.remove(file.declaration_at(8.into()).unwrap())?;
    /// imports.add("./x", "c", "c")?;
    /// imports.add_type("./y", "T", "U")?;
    /// let texts = project.programs().edited(&imports.finish())?;
    /// assert_eq!(texts[0].1, "import {b, c} from './x'\nimport type {T as U} from './y'\n");
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn edit_imports(self) -> ImportEdits<'a> {
        let (program, file) = self.linked();
        ImportEdits { file: self, inner: refactor::ImportEditor::new(program.db(), file) }
    }
}

impl<'a> Import<'a> {
    /// A specifier in this one's style that leads to `target` from the same file.
    pub fn specifier_for(self, target: File<'a>) -> Option<String> {
        let (program, file) = self.file.linked();
        let [now, target] =
            [self.resolved_path()?, target.path()].map(|it| tsbind_db::File::at(program.db(), it));
        let usage = Usage::of(&self.file.bound().imports[self.id]);
        specifier::specifier_for(program.db(), file, self.specifier(), now, target, usage)
    }
}

/// Changes to the imports and re-exports of one file. See [`File::edit_imports`].
///
/// New code has the file's quotes, semicolons, line ends and layout. A name joins a statement that
/// takes from the same module, and a statement that has no name left goes. Wherever a method takes a
/// `name`, `default` is the default export and `*` is the whole module.
pub struct ImportEdits<'a> {
    file: File<'a>,
    inner: refactor::ImportEditor<'a>,
}

impl<'a> ImportEdits<'a> {
    /// Imports `name` as `local`, unless the file does so already. It is an error in CommonJS, and in a
    /// component that has no import for the new one to follow.
    pub fn add(&mut self, specifier: &str, name: &str, local: &str) -> Result<(), Error> {
        let outcome = self.inner.add(specifier, name, local, false);
        outcome.map_err(|why| refused(&self.file.location(TextRange::default()), why))
    }

    /// The same, by `import type`.
    pub fn add_type(&mut self, specifier: &str, name: &str, local: &str) -> Result<(), Error> {
        let outcome = self.inner.add(specifier, name, local, true);
        outcome.map_err(|why| refused(&self.file.location(TextRange::default()), why))
    }

    /// Removes a name with its comments. It is an error unless an `import` or an `export … from` of
    /// this file declares it.
    pub fn remove(&mut self, declaration: Declaration<'a>) -> Result<(), Error> {
        let outcome = self.own(declaration).and_then(|it| self.inner.remove(it));
        outcome.map_err(|why| refused(&declaration.location(), why))
    }

    /// Makes such a name come from elsewhere. It keeps its local name, its `type` and its comments.
    pub fn redirect(
        &mut self,
        declaration: Declaration<'a>,
        specifier: &str,
        name: &str,
    ) -> Result<(), Error> {
        let outcome = self.own(declaration).and_then(|it| self.inner.redirect(it, specifier, name));
        outcome.map_err(|why| refused(&declaration.location(), why))
    }

    /// The edits, in order. None overlaps another.
    pub fn finish(self) -> Vec<TextEdit> {
        let edit = |it: refactor::Edit| TextEdit::new(self.file.location(it.place.range), it.text);
        self.inner.finish().into_iter().map(edit).collect()
    }

    fn own(&self, declaration: Declaration<'a>) -> Result<TextRange, &'static str> {
        (declaration.file() == self.file)
            .then(|| declaration.name_range())
            .ok_or("this is in another file")
    }
}

impl fmt::Debug for ImportEdits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ImportEdits").field(&self.file.path()).finish()
    }
}

fn refused(location: &Location, why: &'static str) -> Error {
    Error(Box::new(Cause::Edit(location.clone(), why)))
}
