//! A file on its own: a project with that one file, no libs and no file system.
//!
//! The file is bound at once, with no database. [`LoneFile::open`] makes the project around it, for
//! the questions that are put to a program.

use std::borrow::Borrow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, Mutex};

use tsbind_binder::BoundFile;
use tsbind_binder::query::Prebound;
use tsbind_db::{Database, File};
use tsbind_syntax::Dialect;
use tsbind_syntax::flat::{Detached, Tree};

use crate::format::format_by_extension;
use crate::options::Configured;
use crate::program_file::{ProgramFile, binder_options};
use crate::project::{Lone, Project, Roots, Spec};

pub struct LoneFile {
    /// Any text. Only its extension matters.
    pub name: Box<str>,
    /// Without any byte-order mark.
    pub text: Box<str>,
    pub bound: Arc<BoundFile>,
    pub binder_options: tsbind_binder::Options,
    options: Arc<Configured>,
    /// Those who bind one file often want its lossless tree next, which is built from this. `dyn`
    /// hides the lock from clippy, which would warn users who put the facade's handles in a set.
    tree: Box<dyn Borrow<KeptTree> + Send + Sync + UnwindSafe + RefUnwindSafe>,
}

type KeptTree = Mutex<Option<Detached>>;

impl LoneFile {
    pub fn bind(name: &str, text: &str, options: Arc<Configured>) -> LoneFile {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let binder_options = binder_options(&options.effective, name, format_by_extension(name));
        let parse = tsbind_binder::parse(text, Dialect::from_path(name), &binder_options);
        let (bound, tree) = tsbind_binder::bind_parse(parse, &binder_options);
        let (bound, tree) = (Arc::new(bound), Box::new(Mutex::new(Some(tree.detach()))));
        LoneFile { name: name.into(), text: text.into(), bound, binder_options, options, tree }
    }

    /// The tree that was bound. Only the first call gets it.
    pub fn take_tree(&self) -> Option<Tree<'_>> {
        let kept: &KeptTree = (*self.tree).borrow();
        Some(kept.lock().ok()?.take()?.attach(&self.text))
    }

    /// A new database that holds the file's project, and the file in it.
    pub fn open(&self) -> (Database, ProgramFile) {
        let mut db = Database::in_memory();
        db.set_threads(1);
        Prebound::new(&db, self.bound.clone());
        let file = File::detached(&db, &self.name, self.text.to_string());
        let lone = Lone::new(&db, file, self.options.clone());
        let file = ProgramFile::new(&db, Project::new(&db, Spec::from(Roots::Lone(lone))), file);
        (db, file)
    }
}
