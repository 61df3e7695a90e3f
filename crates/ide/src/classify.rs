//! What a user means by pointing at a position. Every question about a position starts here.

use text_size::TextSize;
use tsbind_binder::SymbolFlags;
use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::mention::{Job, Mention};
use crate::syntax::keyword_declaration;

/// The mention whose word holds `offset` or ends there. Of a shorthand, that is the variable.
pub fn classify(db: &dyn Db, file: ProgramFile, offset: TextSize) -> Option<Mention<'_>> {
    let bound = file.bound(db);
    let is_here = |it: &Mention<'_>| it.range.contains_inclusive(offset);
    let member = || {
        let uses = tsbind_members::member_uses_at(db, file, offset).into_iter();
        uses.map(Mention::of_member).find(|it| !it.job.is_implicit())
    };
    let in_comment = || {
        // Only text that has the start of a doc comment before it is worth a parse.
        let before = file.file(db).text(db).get(..offset.into())?;
        before.contains("/**").then(|| Mention::in_comments(db, file))?.find(is_here)
    };

    let reference = bound.reference_at(offset).map(|id| Mention::of_reference(db, (file, id)));
    if let Some(reference) = reference.filter(|it| matches!(it.job, Job::Reference(_))) {
        let better = match reference.symbols.first() {
            Some(&named) => tsbind_members::member_behind_expando(db, file, offset, named)
                .map(Mention::of_member),
            None if reference.is_in_comment(db) => in_comment().or_else(member),
            None => member().filter(|it| !it.job.is_key()),
        };
        return better.or(Some(reference));
    }
    if let Some(id) = bound.declaration_at(offset) {
        let declaration = Mention::of_declaration(db, (file, id));
        // A key stands for the member that it fills in.
        let owner = bound.symbols[bound.declarations[id].symbol].parent.get();
        let is_key =
            owner.is_some_and(|it| bound.symbols[it].flags.contains(SymbolFlags::OBJECT_LITERAL));
        let key = is_key.then(member).flatten().filter(|it| it.job.is_key() && it.is_certain);
        return key.or(Some(declaration));
    }
    let label = || Mention::of_label(db, file, bound.label_at(offset)?).find(is_here);
    let keyword =
        || Some(Mention::of_declaration(db, (file, keyword_declaration(db, file, offset)?)));
    (bound.import_at(offset).map(|id| Mention::of_specifier(db, (file, id))))
        .or_else(|| Mention::of_imported(db, (file, bound.imported_name_at(offset)?)))
        .or_else(label)
        .or_else(member)
        .or_else(keyword)
        .or_else(in_comment)
}
