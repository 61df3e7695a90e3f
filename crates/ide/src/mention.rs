//! Mentions: the one model of a word that names something.
//!
//! One word can be two mentions, as the `a` of `{ a }` is, which declares a property and reads a
//! variable. [`classify`](crate::classify) picks the one that a user means.

use text_size::TextRange;
use tsbind_binder::{
    AliasTarget, CommentName, DeclarationFlags, DeclarationId, ImportId, ImportKind, Imported,
    ReferenceFlags, ReferenceId, Site, StatementLabel,
};
use tsbind_db::Db;
use tsbind_members::{Access, Form, MemberUse};
use tsbind_module_resolution::{Symbol, comment_uses, resolve_import, resolve_reference};
use tsbind_project::ProgramFile;

use crate::place::{Place, is_named};

#[derive(Debug, Clone)]
pub struct Mention<'db> {
    pub file: ProgramFile,
    /// The word, with its quotes if it is a string.
    pub range: TextRange,
    pub name: &'db str,
    pub job: Job,
    /// What it names. For an imported name that is the alias, and not where the alias leads.
    pub symbols: Vec<Symbol>,
    /// Whether it is known to name all of `symbols` and nothing else.
    pub is_certain: bool,
}

/// What a word does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Declaration(DeclarationId),
    /// The `a` of `import { a as b }`, `export { a } from` and `const { a } = require(…)`.
    Imported(DeclarationId),
    Reference(ReferenceId),
    /// A JSX tag, which uses a factory such as `React` without naming it.
    Factory(ReferenceId),
    /// A member after a dot, in a pattern, as a key and so on.
    Member(Form, Access),
    /// A name in a doc comment that is no reference, such as one after `@param`.
    Comment,
    /// A module specifier.
    Specifier(ImportId),
    /// The label of a statement, which is no symbol.
    Label,
    /// The label after `break` or `continue`.
    Jump,
}

impl Job {
    pub fn is_declaration(self) -> bool {
        matches!(self, Job::Declaration(_) | Job::Label)
    }

    /// Whether it is a key or an attribute, which names the member of the type that is expected there.
    pub fn is_key(self) -> bool {
        matches!(self, Job::Member(form, _) if form.is_key())
    }

    /// Whether the word is another than the name of what it uses, as `A` in `new A()` is for the
    /// constructor.
    pub fn is_implicit(self) -> bool {
        matches!(self, Job::Factory(_) | Job::Specifier(_) | Job::Member(Form::Construction, _))
    }
}

impl<'db> Mention<'db> {
    fn new(
        file: ProgramFile,
        range: TextRange,
        name: &'db str,
        job: Job,
        symbol: Option<Symbol>,
    ) -> Self {
        Mention {
            file,
            range,
            name,
            job,
            is_certain: symbol.is_some(),
            symbols: Vec::from_iter(symbol),
        }
    }

    pub fn of_declaration(db: &'db dyn Db, (file, id): (ProgramFile, DeclarationId)) -> Self {
        let range = Place::of_name(db, (file, id)).range;
        let symbol = Symbol::of(db, file, file.bound(db).declarations[id].symbol);
        Mention::new(file, range, declared_name(db, file, id), Job::Declaration(id), Some(symbol))
    }

    /// The name that an import or a re-export asks its module for, if it asks for one.
    pub fn of_imported(db: &'db dyn Db, (file, id): (ProgramFile, DeclarationId)) -> Option<Self> {
        let bound = file.bound(db);
        let alias = bound.aliases[bound.declarations[id].alias?];
        let AliasTarget::Module(_, Imported::Named(name) | Imported::Property(name)) = alias.target
        else {
            return None;
        };
        let target = Symbol::of(db, file, bound.declarations[id].symbol).immediate_target(db);
        Some(Mention::new(file, alias.range, bound.names.text(name), Job::Imported(id), target))
    }

    pub fn of_reference(db: &'db dyn Db, (file, id): (ProgramFile, ReferenceId)) -> Self {
        let bound = file.bound(db);
        let reference = &bound.references[id];
        let job =
            if reference.site == Site::JsxFactory { Job::Factory(id) } else { Job::Reference(id) };
        let (name, symbol) = (bound.names.text(reference.name), resolve_reference(db, file, id));
        // Svelte's `$count` names the store `count`.
        let store =
            name.strip_prefix('$').filter(|&store| symbol.is_some_and(|it| it.name(db) == store));
        let mention = Mention::new(file, reference.range, store.unwrap_or(name), job, symbol);
        // Under `with`, the object may hold the name.
        let is_certain = mention.is_certain && !reference.flags.contains(ReferenceFlags::DYNAMIC);
        Mention { is_certain, ..mention }
    }

    pub fn of_member(member: MemberUse<'db>) -> Self {
        let job = Job::Member(member.form, member.access);
        Mention {
            symbols: member.members.to_vec(),
            is_certain: member.is_certain,
            ..Mention::new(member.file, member.range, member.name, job, None)
        }
    }

    pub(crate) fn of_specifier(db: &'db dyn Db, (file, id): (ProgramFile, ImportId)) -> Self {
        let bound = file.bound(db);
        let (import, module) = (&bound.imports[id], resolve_import(db, file, id));
        Mention::new(
            file,
            import.range,
            bound.names.text(import.specifier),
            Job::Specifier(id),
            module,
        )
    }

    /// `None` where the binder has a reference for the name, as it has for most of those in links.
    pub(crate) fn of_comment(
        db: &'db dyn Db,
        (file, name, symbol): (ProgramFile, &'db CommentName, Symbol),
    ) -> Option<Self> {
        let reference = file.bound(db).reference_at(name.range.start());
        let is_new = reference.is_none_or(|id| resolve_reference(db, file, id).is_none());
        is_new.then(|| Mention::new(file, name.range, &name.text, Job::Comment, Some(symbol)))
    }

    /// A label, and then each jump to it.
    pub(crate) fn of_label(
        db: &'db dyn Db,
        file: ProgramFile,
        label: &'db StatementLabel,
    ) -> impl Iterator<Item = Self> {
        let name = file.bound(db).names.text(label.name);
        let jumps = label.uses.iter().map(|&range| (range, Job::Jump));
        [(label.range, Job::Label)].into_iter().chain(jumps).map(move |(range, job)| Mention {
            is_certain: true,
            ..Mention::new(file, range, name, job, None)
        })
    }

    /// Those in the doc comments of a file that are no references. Finding them takes a parse.
    pub fn in_comments(db: &'db dyn Db, file: ProgramFile) -> impl Iterator<Item = Self> {
        let names = comment_uses(db, file).into_iter();
        names.filter_map(move |(name, symbol)| Mention::of_comment(db, (file, name, symbol)))
    }

    /// All in the code of a file whose name is wanted, in no particular order.
    pub fn all_in(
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
        let references = references.map(|(id, _)| Mention::of_reference(db, (file, id)));
        all.extend(references.filter(|it| is_wanted(it.name)));
        let members = tsbind_members::member_uses_named(db, file, is_wanted);
        all.extend(members.into_iter().map(Mention::of_member));
        all
    }
}

/// What there is to say of one.
impl Mention<'_> {
    pub fn place(&self, db: &dyn Db) -> Place {
        Place::new(db, self.file, self.range)
    }

    /// The one symbol that it names. On an intersection, that is the first.
    pub fn symbol(&self) -> Option<Symbol> {
        // A name under `with` means its variable unless the object has it.
        let is_known = self.is_certain || matches!(self.job, Job::Reference(_));
        self.symbols.first().copied().filter(|_| is_known)
    }

    /// Whether it reads or writes what it names. A declaration writes.
    pub fn access(&self, db: &dyn Db) -> Access {
        match self.job {
            Job::Declaration(_) | Job::Label => Access::Write,
            Job::Member(_, access) => access,
            Job::Reference(id) => {
                let flags = self.file.bound(db).references[id].flags;
                match [ReferenceFlags::READ, ReferenceFlags::WRITE].map(|it| flags.contains(it)) {
                    [true, true] => Access::ReadWrite,
                    [false, true] => Access::Write,
                    [_, false] => Access::Read,
                }
            }
            Job::Imported(_) | Job::Factory(_) | Job::Comment | Job::Specifier(_) | Job::Jump => {
                Access::Read
            }
        }
    }

    /// Whether it is in a doc comment, be it in a type there or in the prose.
    pub fn is_in_comment(&self, db: &dyn Db) -> bool {
        let bound = self.file.bound(db);
        let is_jsdoc = |id: ReferenceId| {
            let reference = &bound.references[id];
            reference.flags.contains(ReferenceFlags::JSDOC) || reference.site == Site::Link
        };
        match self.job {
            Job::Comment => true,
            Job::Declaration(id) | Job::Imported(id) => {
                bound.declarations[id].flags.contains(DeclarationFlags::JSDOC)
            }
            Job::Reference(id) => is_jsdoc(id),
            Job::Member(..) => bound.reference_at(self.range.start()).is_some_and(is_jsdoc),
            Job::Specifier(id) => {
                let kind = bound.imports[id].kind;
                kind == ImportKind::JsDoc
                    || (kind == ImportKind::Type && bound.dialect.is_javascript())
            }
            Job::Factory(_) | Job::Label | Job::Jump => false,
        }
    }
}

/// The name that a declaration gives. The symbol of `export default class A {}` is called `default`,
/// and the declaration `A`.
pub fn declared_name(db: &dyn Db, file: ProgramFile, id: DeclarationId) -> &str {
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
