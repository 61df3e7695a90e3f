//! A file on its own: a project with that one file, no libs and no file system.
//!
//! The file is bound at once, with no database. [`LoneFile::open`] makes the project around it, for
//! the questions that are put to a program.

use std::borrow::Borrow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use tsbind_binder::query::Prebound;
use tsbind_binder::{BoundFile, bind_keeping_tree};
use tsbind_db::{Database, File};
use tsbind_syntax::{Detached, Dialect, Parse};

use crate::format::format_by_extension;
use crate::options::Configured;
use crate::program_file::{ProgramFile, binder_options};
use crate::project::Project;
use crate::spec::{Lone, Roots, Spec};

pub struct LoneFile {
    /// Any text. Only its extension matters.
    pub name: Box<str>,
    /// Without any byte-order mark.
    pub text: Box<str>,
    pub bound: Arc<BoundFile>,
    options: Arc<Configured>,
    /// Those who bind one file often want its lossless tree next, which is built from this. `dyn`
    /// hides its cell from clippy, which would warn users who put the facade's handles in a set.
    tree: Box<dyn Borrow<Detached> + Send + Sync + UnwindSafe + RefUnwindSafe>,
}

impl LoneFile {
    pub fn bind(name: &str, text: &str, options: Arc<Configured>) -> LoneFile {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let binder_options = binder_options(&options.effective, name, format_by_extension(name));
        let (bound, tree) = bind_keeping_tree(text, Dialect::from_path(name), &binder_options);
        let (bound, tree) = (Arc::new(bound), Box::new(tree));
        LoneFile { name: name.into(), text: text.into(), bound, options, tree }
    }

    /// The tree that was bound.
    pub fn parsed(&self) -> Parse<'_> {
        self.tree().attach(&self.text)
    }

    fn tree(&self) -> &Detached {
        (*self.tree).borrow()
    }

    /// A new database that holds the file's project, and the file in it.
    pub fn open(&self) -> (Database, ProgramFile) {
        let mut db = Database::in_memory();
        db.set_threads(1);
        Prebound::new(&db, self.bound.clone(), self.tree().clone());
        let file = File::detached(&db, &self.name, self.text.to_string());
        let lone = Lone::new(&db, file, self.options.clone());
        let file = ProgramFile::new(&db, Project::new(&db, Spec::from(Roots::Lone(lone))), file);
        (db, file)
    }
}
