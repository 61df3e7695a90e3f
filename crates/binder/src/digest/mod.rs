//! A digest: the part of a bound TypeScript file that other files can reach or find fault with.
//!
//! It has the same summary, members and imports as the whole. Of the references that other files
//! decide, it has one of each kind. So a check across files that finds nothing in the digest would
//! find nothing in the whole. What it does find there may lack places, and is sought again in the
//! whole. Its ids mean nothing in the whole.

mod copy;
mod selection;

use std::cell::LazyCell;

use rustc_hash::FxHashSet;
use tsbind_syntax::Dialect;

use self::selection::Selection;
use crate::{
    Bindings, BoundFile, DeclarationKind, Import, ImportKind, Reference, ReferenceTarget, Site,
    SymbolId,
};

/// Its bindings are a sample: one reference stands for all of its kind, and no function has locals.
pub struct Digest(Bindings);

impl Digest {
    /// There is none for a file that is known to need more, or likely to.
    pub fn of(file: &BoundFile) -> Option<Digest> {
        if !can_be_digested(file) || imports_a_whole_module(file) {
            return None;
        }
        let mut sample = copy::copy(file, &Selection::of(file));
        sample.shrink_to_fit();
        Some(Digest(sample))
    }

    pub fn sample(&self) -> &Bindings {
        &self.0
    }
}

/// Which members a file takes from `import("m")` shows only in all of it, unless they follow a dot
/// in a type.
fn imports_a_whole_module(file: &BoundFile) -> bool {
    let is_call = |it: &&Import| matches!(it.kind, ImportKind::Dynamic | ImportKind::Type);
    let is_dotted = |it: &&Reference| matches!(it.target, ReferenceTarget::ImportMember(_));
    let calls = file.imports.values().filter(is_call).count();
    calls > 0 && calls > file.references.values().filter(is_dotted).count()
}

fn can_be_digested(file: &BoundFile) -> bool {
    let declared =
        file.module_declarations.iter().map(|it| file.declarations[it.declaration].symbol);
    let declared = LazyCell::new(|| FxHashSet::from_iter(declared));
    let is_module =
        |owner: SymbolId| file.module_symbol() == Some(owner) || declared.contains(&owner);
    // Queries keep what an `export *` brings under the id of its owner, which must be a summary's.
    let has_stray_star = || {
        let stars = file.declarations.values().filter(|it| it.kind == DeclarationKind::ExportStar);
        let mut owners = stars.filter_map(|it| file.symbols[it.symbol].parent.get());
        owners.any(|it| !is_module(it))
    };
    let has_unknown_private_name = || {
        file.references.values().any(|it| it.site == Site::PrivateName && it.symbol.get().is_none())
    };
    // In JavaScript and in components, a name that is not found is sought again from where it stands.
    !matches!(file.dialect, Dialect::Js | Dialect::Json)
        && file.component.is_none()
        && file.syntax_errors.is_empty()
        && file.diagnostics.is_empty()
        && !has_stray_star()
        && !has_unknown_private_name()
}
