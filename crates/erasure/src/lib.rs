//! Internal to tsbind: which imports and references TypeScript leaves out of the code that it emits.
//!
//! The binder knows that a name in a type is erased. The rest takes other files and the options:
//! whether an import is a value, whether `E.A` is inlined, and whether a decorator's metadata reads
//! a type. [`erasure`] reads one bound file and only the summaries of others.

mod compiler;
mod eraser;
mod metadata;
mod nature;

use rustc_hash::FxHashSet;
use tsbind_binder::{BoundFile, DeclarationId, Id, ImportId, ReferenceFlags, ReferenceId};
use tsbind_db::Db;
use tsbind_project::ProgramFile;

pub use crate::compiler::{Emit, Metadata, emit};
pub use crate::metadata::{MetadataType, metadata_types};

/// What is left of one file's imports and references once it is compiled.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Erasure {
    imports: Vec<Fate>,
    /// The import and export specifiers that are left.
    kept_aliases: FxHashSet<DeclarationId>,
    /// The references for which the place where they stand gives the wrong answer.
    exceptions: FxHashSet<ReferenceId>,
}

/// What becomes of an import. A later one is a stronger reason to keep it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    /// Nothing is emitted for it.
    Erased,
    /// It brings in no value that is used, but `verbatimModuleSyntax` or Node's type stripping keeps it.
    Verbatim,
    /// It is used only in types, which `emitDecoratorMetadata` turns into values.
    Metadata,
    /// The code needs it, or asks for its side effects.
    Needed,
}

impl Erasure {
    /// What becomes of an import.
    pub fn fate(&self, import: ImportId) -> Fate {
        self.imports.get(import.index()).copied().unwrap_or(Fate::Erased)
    }

    /// Whether the declaration of an imported or re-exported name is emitted.
    pub fn keeps_alias(&self, declaration: DeclarationId) -> bool {
        self.kept_aliases.contains(&declaration)
    }

    /// Whether the emitted code has no trace of a reference of `file`.
    pub fn erases(&self, file: &BoundFile, reference: ReferenceId) -> bool {
        let is_exception = !self.exceptions.is_empty() && self.exceptions.contains(&reference);
        stands_in_type(file.references[reference].flags) != is_exception
    }
}

fn stands_in_type(flags: ReferenceFlags) -> bool {
    flags.intersects(ReferenceFlags::ERASED | ReferenceFlags::AMBIENT | ReferenceFlags::JSDOC)
}

/// What is left of `file` under the options of its project, and the compiler that this names.
#[salsa::tracked]
pub fn erasure(db: &dyn Db, file: ProgramFile) -> Erasure {
    eraser::run(db, file)
}
