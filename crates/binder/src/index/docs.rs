//! The doc comments of declarations. One pass finds them all, so no later question needs the tree.

use rustc_hash::FxHashSet;
use tsbind_syntax::{Doc, NodePointer, Parse, SyntaxKind as K};

use crate::{BoundFile, Declaration, DeclarationFlags, DeclarationId, DeclarationKind};

impl BoundFile {
    /// The doc comment of a declaration in this `text`. The first call asks `parsed` for the tree.
    pub fn doc<'t>(
        &self,
        id: DeclarationId,
        text: &str,
        parsed: impl FnOnce() -> Parse<'t>,
    ) -> Option<Doc> {
        let pointer = |it: &Declaration| NodePointer::new(it.syntax, it.range);
        let comments = self.indexes.get().doc_comments.get_or_init(|| {
            let declared = self.declarations.values().filter(|it| may_have_doc(it));
            let (declared, parse) = (FxHashSet::from_iter(declared.map(pointer)), parsed());
            let nodes = parse.root().descendants().filter(|it| declared.contains(&it.pointer()));
            nodes.filter_map(|it| Some((it.pointer(), it.doc_comment()?))).collect()
        });
        let range = *comments.get(&pointer(&self.declarations[id]))?;
        Doc::parse(text.get(std::ops::Range::from(range))?, range.start())
    }
}

/// The comment at the top of a file is about its first statement, and a `@param` has only its text.
fn may_have_doc(declaration: &Declaration) -> bool {
    declaration.kind != DeclarationKind::File
        && (!declaration.flags.contains(DeclarationFlags::JSDOC)
            || matches!(declaration.syntax, K::JSDocTypedefTag | K::JSDocCallbackTag))
}
