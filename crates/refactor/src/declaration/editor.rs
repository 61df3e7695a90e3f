//! [`ImportChanges`] by names and declarations, for the library's users.

use text_size::TextRange;
use tsbind_binder::FileFlags;
use tsbind_db::Db;
use tsbind_graph::specifier::escaped;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Parse, SyntaxKind as K};

use super::braces::Item;
use super::imports::{Addition, Clause, Head, ImportChanges, Part};
use super::style::Style;
use crate::plan::Edit;

/// Why a change is refused.
type Outcome = Result<(), &'static str>;

/// The name that is taken is `default` for the default export, and `*` for the whole module.
pub struct ImportEditor<'db> {
    db: &'db dyn Db,
    file: ProgramFile,
    parse: Parse<'db>,
    style: Style,
    changes: ImportChanges,
}

impl<'db> ImportEditor<'db> {
    pub fn new(db: &'db dyn Db, file: ProgramFile) -> ImportEditor<'db> {
        let parse = file.parsed(db);
        ImportEditor {
            db,
            file,
            style: Style::of(parse.root(), None),
            parse,
            changes: ImportChanges::default(),
        }
    }

    pub fn add(&mut self, specifier: &str, taken: &str, local: &str, is_type: bool) -> Outcome {
        let bound = self.file.bound(self.db);
        if bound.flags.contains(FileFlags::COMMON_JS) {
            return Err("an `import` cannot be added to CommonJS");
        }
        let mut imports = Clause::all(self.parse.root());
        imports.retain(|it| it.statement.kind() == K::ImportDeclaration);
        let after = bound.component.as_ref().map(|_| imports.last().map(|it| it.statement.start()));
        let after = after
            .map(|it| it.ok_or("this component has no import for a new one to follow"))
            .transpose()?;

        let part = self.part(taken, local, "", true);
        let same_source = imports
            .iter()
            .filter(|it| it.specifier.is_some_and(|it| it.cooked_text() == specifier));
        let mut parts = same_source.filter(|it| is_type || !it.is_type).flat_map(Clause::parts);
        if !parts.any(|it| it.text() == part.text() && !self.changes.removes(it)) {
            let specifier = specifier.to_owned();
            let head = Head {
                is_export: false,
                is_type,
                specifier,
                target: None,
                attributes: None,
                after,
            };
            self.changes.add(Addition { head, part });
        }
        Ok(())
    }

    /// `name` is the range of the declared name.
    pub fn remove(&mut self, name: TextRange) -> Outcome {
        find(self.parse.root(), name)?;
        self.changes.remove(self.parse.root(), name);
        Ok(())
    }

    pub fn redirect(&mut self, name: TextRange, specifier: &str, taken: &str) -> Outcome {
        let (clause, node) = find(self.parse.root(), name)?;
        if self.changes.removes(node) {
            return Err("this has been removed or redirected already");
        }
        let Addition { head, part: old } = clause.copy(node, specifier.to_owned(), None);
        let has_mark = node.modifiers().contains(Modifiers::TYPE_ONLY);
        // Only braces can hold a mark or a comment of one name.
        let may_stand_alone =
            !head.is_export && !has_mark && !matches!(&old, Part::Named(it) if it.has_comments());
        let local = node.name().unwrap_or(node).text();
        let part = match (
            self.part(taken, local, if has_mark { "type " } else { "" }, may_stand_alone),
            old,
        ) {
            (Part::Named(new), Part::Named(old)) => Part::Named(old.with_code(new.code)),
            (Part::Namespace(_), old @ Part::Required(_)) => old,
            (new, _) => new,
        };
        let is_type = head.is_type || has_mark && taken == "*";
        self.changes.remove(self.parse.root(), name);
        self.changes.add(Addition {
            head: Head { is_type, after: Some(clause.statement.start()), ..head },
            part,
        });
        Ok(())
    }

    /// The edits, in order.
    pub fn finish(self) -> Vec<Edit> {
        let mut edits = self.changes.edits(self.db, self.file, self.parse.root(), self.style);
        edits.sort_by_key(|it| (it.place.range.start(), it.place.range.end()));
        edits
    }

    fn part(&self, taken: &str, local: &str, mark: &str, may_stand_alone: bool) -> Part {
        let is_word = taken.chars().all(|it| it.is_alphanumeric() || matches!(it, '_' | '$'));
        let quote = self.style.quote;
        Part::Named(Item::from(match taken {
            "*" => return Part::Namespace(format!("* as {local}")),
            "default" if may_stand_alone => return Part::Default(local.to_owned()),
            _ if taken == local => format!("{mark}{local}"),
            _ if is_word => format!("{mark}{taken} as {local}"),
            _ => format!("{mark}{quote}{}{quote} as {local}", escaped(taken, Some(quote))),
        }))
    }
}

fn find(root: Node<'_>, name: TextRange) -> Result<(Clause<'_>, Node<'_>), &'static str> {
    let mut clauses = Clause::all(root).into_iter().filter(|it| it.specifier.is_some());
    let found = clauses.find_map(|clause| {
        let part = clause.parts().into_iter().find(|it| it.range().contains_range(name))?;
        Some((clause, part))
    });
    found.ok_or("no `import` or `export … from` at the top of the file declares this")
}
