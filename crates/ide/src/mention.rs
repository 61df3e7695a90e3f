//! Mentions: the jobs that a word does. One word can do two, as the `a` of `{ a }` does, which
//! declares a property and reads a variable.

use text_size::{TextRange, TextSize};
use tsbind_binder::{
    AliasTarget, CommentName, DeclarationId, Imported, ReferenceFlags, ReferenceId, Site,
    SymbolFlags,
};
use tsbind_db::Db;
use tsbind_members::{Access, Form, MemberUse};
use tsbind_module_resolution::{Symbol, comment_uses, resolve_import, resolve_reference};
use tsbind_project::ProgramFile;

use crate::place::{Place, is_named};

#[derive(Debug, Clone)]
pub(crate) struct Mention<'db> {
    pub(crate) file: ProgramFile,
    pub(crate) range: TextRange,
    pub(crate) name: &'db str,
    pub(crate) job: Job,
    /// What it names. For an imported name that is the alias, and not where the alias leads.
    pub(crate) symbols: Vec<Symbol>,
    /// Whether it is known to name all of `symbols` and nothing else.
    pub(crate) is_certain: bool,
    pub(crate) is_write: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Job {
    Declaration,
    /// The `a` of `import { a as b }`, `export { a } from` and `const { a } = require(…)`.
    Imported,
    Reference,
    /// A member after a dot, in a pattern or in a string.
    Member,
    /// A key or an attribute, which names the member of the type that is expected there.
    Key,
    /// A name after `@param`, `@see` or `@link`.
    Comment,
    /// A use that is written nowhere, such as that of `React` by an element, or of a constructor.
    Implicit,
}

impl<'db> Mention<'db> {
    pub(crate) fn place(&self, db: &dyn Db) -> Place {
        Place::new(db, self.file, self.range)
    }

    fn new(
        file: ProgramFile,
        range: TextRange,
        name: &'db str,
        job: Job,
        symbol: Option<Symbol>,
    ) -> Self {
        let symbols = Vec::from_iter(symbol);
        Mention { file, range, name, job, is_certain: symbol.is_some(), symbols, is_write: false }
    }

    pub(crate) fn of_declaration(
        db: &'db dyn Db,
        (file, id): (ProgramFile, DeclarationId),
    ) -> Self {
        let range = Place::of_name(db, (file, id)).range;
        let symbol = Symbol::of(db, file, file.bound(db).declarations[id].symbol);
        let mention =
            Mention::new(file, range, declared_name(db, file, id), Job::Declaration, Some(symbol));
        Mention { is_write: true, ..mention }
    }

    /// The name that an import or a re-export asks its module for, if it asks for one.
    pub(crate) fn of_imported(
        db: &'db dyn Db,
        (file, id): (ProgramFile, DeclarationId),
    ) -> Option<Self> {
        let bound = file.bound(db);
        let alias = bound.aliases[bound.declarations[id].alias?];
        let AliasTarget::Module(_, Imported::Named(name) | Imported::Property(name)) = alias.target
        else {
            return None;
        };
        let target = Symbol::of(db, file, bound.declarations[id].symbol).immediate_target(db);
        Some(Mention::new(file, alias.range, bound.names.text(name), Job::Imported, target))
    }

    pub(crate) fn of_reference(db: &'db dyn Db, (file, id): (ProgramFile, ReferenceId)) -> Self {
        let bound = file.bound(db);
        let reference = &bound.references[id];
        let job = if reference.site == Site::JsxFactory { Job::Implicit } else { Job::Reference };
        let (name, symbol) = (bound.names.text(reference.name), resolve_reference(db, file, id));
        // Svelte's `$count` names the store `count`.
        let store =
            name.strip_prefix('$').filter(|&store| symbol.is_some_and(|it| it.name(db) == store));
        let mention = Mention::new(file, reference.range, store.unwrap_or(name), job, symbol);
        Mention {
            is_write: reference.flags.contains(ReferenceFlags::WRITE),
            // Under `with`, the object may hold the name.
            is_certain: mention.is_certain && !reference.flags.contains(ReferenceFlags::DYNAMIC),
            ..mention
        }
    }

    pub(crate) fn of_comment(file: ProgramFile, name: &'db CommentName, symbol: Symbol) -> Self {
        Mention::new(file, name.range, &name.text, Job::Comment, Some(symbol))
    }

    /// Those in the doc comments of a file. Finding them takes a parse.
    pub(crate) fn in_comments(db: &'db dyn Db, file: ProgramFile) -> impl Iterator<Item = Self> {
        comment_uses(db, file)
            .into_iter()
            .map(move |(name, it)| Mention::of_comment(file, name, it))
    }

    pub(crate) fn of_member(member: MemberUse<'db>) -> Self {
        let job = match member.form {
            Form::Construction => Job::Implicit,
            form if form.is_key() => Job::Key,
            _ => Job::Member,
        };
        Mention {
            symbols: member.members.to_vec(),
            is_certain: member.is_certain,
            is_write: member.access != Access::Read,
            ..Mention::new(member.file, member.range, member.name, job, None)
        }
    }

    /// All in the code of a file whose name is wanted, in no particular order.
    pub(crate) fn all_in(
        db: &'db dyn Db,
        file: ProgramFile,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Vec<Self> {
        let bound = file.bound(db);
        let mut all = Vec::new();
        for (id, declaration) in bound.declarations.iter() {
            if is_named(declaration) && is_wanted(declared_name(db, file, id)) {
                all.push(Mention::of_declaration(db, (file, id)));
            }
            all.extend(Mention::of_imported(db, (file, id)).filter(|it| is_wanted(it.name)));
        }
        let references = bound.references.iter().filter(|(_, it)| {
            let name = bound.names.text(it.name);
            is_wanted(name) || name.strip_prefix('$').is_some_and(&is_wanted)
        });
        all.extend(
            references
                .map(|(id, _)| Mention::of_reference(db, (file, id)))
                .filter(|it| is_wanted(it.name)),
        );
        let members = tsbind_members::member_uses(db, file).into_iter();
        all.extend(members.filter(|it| is_wanted(it.name)).map(Mention::of_member));
        all
    }

    /// The one that a user means by pointing at `offset`. Of a shorthand, that is the variable.
    pub(crate) fn at(db: &'db dyn Db, file: ProgramFile, offset: TextSize) -> Option<Self> {
        let bound = file.bound(db);
        let reference = bound.reference_at(offset).map(|id| Mention::of_reference(db, (file, id)));
        let reference = reference.filter(|it| it.job == Job::Reference);
        let member = || {
            let uses = tsbind_members::member_uses_at(db, file, offset).into_iter();
            uses.map(Mention::of_member).find(|it| it.job != Job::Implicit)
        };
        if let Some(&named) = reference.as_ref().and_then(|it| it.symbols.first()) {
            let of_type = tsbind_members::member_behind_expando(db, file, offset, named);
            return of_type.map(Mention::of_member).or(reference);
        }
        if let Some(id) = bound.declaration_at(offset) {
            let declaration = Mention::of_declaration(db, (file, id));
            // A key stands for the member that it fills in.
            let may_be_key = declaration.symbols[0].flags(db).intersects(SymbolFlags::CLASS_MEMBER);
            let key =
                may_be_key.then(member).flatten().filter(|it| it.job == Job::Key && it.is_certain);
            return key.or(Some(declaration));
        }
        if let Some(id) = bound.import_at(offset) {
            let (import, module) = (&bound.imports[id], resolve_import(db, file, id));
            return Some(Mention::new(
                file,
                import.range,
                bound.names.text(import.specifier),
                Job::Implicit,
                module,
            ));
        }
        let constructor = || {
            let declarations = tsbind_members::constructor_at(db, file, offset)?.declarations(db);
            let all = declarations.into_iter().map(|it| Mention::of_declaration(db, it));
            all.into_iter().find(|it| it.file == file && it.range.contains_inclusive(offset))
        };
        let imported =
            bound.imported_name_at(offset).and_then(|id| Mention::of_imported(db, (file, id)));
        let in_comment =
            || Mention::in_comments(db, file).find(|it| it.range.contains_inclusive(offset));
        imported.or_else(member).or_else(constructor).or_else(in_comment).or(reference)
    }
}

/// The name that a declaration gives. The symbol of `export default class A {}` is called `default`,
/// and the declaration `A`.
pub(crate) fn declared_name(db: &dyn Db, file: ProgramFile, id: DeclarationId) -> &str {
    let bound = file.bound(db);
    let declaration = &bound.declarations[id];
    let name = bound.names.text(bound.symbols[declaration.symbol].name);
    let is_renamed = declaration.has_name()
        && declaration.alias.is_none()
        && (name == "default" || name.starts_with("__"));
    if is_renamed {
        file.file(db).text(db)[declaration.name_range].trim_matches(['"', '\''])
    } else {
        name
    }
}
