//! Types are structural: a value of one can stand for another that nothing written relates it to, and
//! then a member of both must keep one name. Whether that happens takes a checker to tell. So a rename
//! is refused where it *could*, by the names of the members alone.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{Declaration, DeclarationKind, Meaning, Site, SymbolFlags};
use tsbind_db::{Db, path};
use tsbind_ide::{Place, is_base, is_foreign, own_files};
use tsbind_module_resolution::{Symbol, resolve_reference};
use tsbind_project::{Origin, ProgramFile, Project};
use tsbind_syntax::SyntaxKind as K;

use super::escapes::{Fate, fate_of_literal, instances_stay, references};
use super::subject::Subject;
use crate::plan::{Obstacle, ObstacleKind};

/// The generics that make a type with fewer required members out of another.
const LOOSENERS: [&str; 3] = ["Partial", "Pick", "Omit"];

pub(super) fn find(subject: &Subject<'_>) -> Option<Obstacle> {
    let (db, name) = (subject.family.db, subject.name);
    let keys = subject.mentions.iter().filter(|it| it.job.is_key());
    let typed_keys: FxHashSet<_> = keys.map(|it| it.place(db)).collect();
    for (project, symbols) in subject.family.by_project() {
        let mut own = Vec::new();
        for member in symbols.into_iter().filter(|&it| is_public_member(db, it)) {
            let (Some(owner), Some(place)) = (member.parent(db), Place::of_symbol(db, member))
            else {
                continue;
            };
            let is_literal = owner.flags(db).contains(SymbolFlags::OBJECT_LITERAL);
            if is_literal && typed_keys.contains(&place) {
                continue;
            }
            match is_literal.then(|| fate_of_literal(db, owner)) {
                Some(Fate::Confined) => {}
                Some(Fate::Passed) => {
                    let message =
                        format!("it takes a type checker to tell what reads this `{name}`");
                    return Some(ObstacleKind::PossibleUse.because(message, place));
                }
                Some(Fate::Stored) | None => own.push(Outline::of(db, member, owner)),
            }
        }
        if own.is_empty() {
            continue;
        }
        let mut outlines = FxHashMap::default();
        let mut others = namesakes(db, project, name).filter(|&it| !subject.family.contains(it));
        let lookalike = others.find(|&member| {
            let Some(owner) = member.parent(db) else { return false };
            let other = outlines.entry(owner).or_insert_with(|| Outline::of(db, member, owner));
            own.iter().any(|own| own.fits(other) || other.fits(own))
        });
        if let Some(other) = lookalike {
            let message = format!(
                "another type has a member `{name}` here, and values may pass between the two"
            );
            return Some(ObstacleKind::PossibleUse.because(message, Place::of_symbol(db, other)));
        }
    }
    None
}

fn is_public_member(db: &dyn Db, symbol: Symbol) -> bool {
    let flags = symbol.flags(db);
    flags.intersects(SymbolFlags::CLASS_MEMBER)
        && !flags.intersects(SymbolFlags::PRIVATE | SymbolFlags::PROTECTED)
        && !symbol.name(db).starts_with('#')
}

/// The public members of this name in classes and types. The key of a literal is a use, possible or
/// certain, and needs no look here. Of the DOM's many types, only those count that the code names.
fn namesakes<'a>(
    db: &'a dyn Db,
    project: Project,
    name: &'a str,
) -> impl Iterator<Item = Symbol> + 'a {
    let program = project.program(db);
    program.files().iter().flat_map(move |&file| {
        let bound = file.bound(db);
        let is_platform = program.origin(file) == Origin::Lib
            && !path::file_name(file.path(db)).starts_with("lib.es");
        let name = bound.names.get(name);
        let symbols = name
            .into_iter()
            .flat_map(move |name| bound.symbols.iter().filter(move |(_, it)| it.name == name));
        let counts = move |owner: &tsbind_binder::Symbol| {
            let is_named = || {
                own_files(db, project)
                    .any(|it| it.bound(db).names.get(bound.names.text(owner.name)).is_some())
            };
            !owner.flags.contains(SymbolFlags::OBJECT_LITERAL) && (!is_platform || is_named())
        };
        let members = symbols
            .filter(move |(_, it)| it.parent.get().is_some_and(|it| counts(&bound.symbols[it])));
        members
            .map(move |(id, _)| Symbol::of(db, file, id))
            .filter(move |&it| is_public_member(db, it))
    })
}

/// What the names say of an owner of members.
#[derive(Default)]
struct Outline<'db> {
    /// With those of its bases.
    names: FxHashSet<&'db str>,
    required: Vec<&'db str>,
    /// Whether its values may have more members than `names`.
    is_open: bool,
    /// Whether the code can ask for a value of it, as it cannot of a class that no annotation names.
    is_expected: bool,
    /// Whether its values are only ever used left of a dot.
    is_confined: bool,
    is_foreign: bool,
}

impl<'db> Outline<'db> {
    fn of(db: &'db dyn Db, member: Symbol, owner: Symbol) -> Outline<'db> {
        let is_static = owner.member(db, member.name(db)) != Some(member);
        let table = |it: Symbol| if is_static { it.exports(db) } else { it.members(db) };
        let members = |it| {
            table(it).into_iter().filter(|it| it.flags(db).intersects(SymbolFlags::CLASS_MEMBER))
        };
        let declarations = owner.declarations(db);
        let mut outline = Outline {
            required: members(owner)
                .filter(|it| !it.flags(db).contains(SymbolFlags::OPTIONAL))
                .map(|it| it.name(db))
                .collect(),
            is_expected: owner
                .flags(db)
                .intersects(SymbolFlags::INTERFACE | SymbolFlags::TYPE_LITERAL),
            is_foreign: declarations.iter().any(|it| is_foreign(db, it.0)),
            ..Outline::default()
        };
        let (mut waiting, mut seen) = (vec![owner], FxHashSet::default());
        while let Some(next) = waiting.pop() {
            if seen.insert(next) {
                outline.names.extend(members(next).map(|it| it.name(db)));
                for base in bases(db, next) {
                    outline.is_open |= base.is_none() && !outline.is_foreign;
                    waiting.extend(base);
                }
            }
        }
        if !outline.is_foreign {
            outline.is_expected &= owner.flags(db).contains(SymbolFlags::TYPE_LITERAL);
            outline.note_uses(db, owner);
            outline.is_confined = !is_static && !outline.is_expected && instances_stay(db, owner);
        }
        // A private member makes a class nominal.
        outline.is_expected &= members(owner).all(|it| is_public_member(db, it));
        outline
    }

    /// Takes into account the types that are made out of the owner.
    fn note_uses(&mut self, db: &dyn Db, owner: Symbol) {
        let mut places = Vec::new();
        let mut named = vec![owner];
        for (file, id) in owner.declarations(db) {
            let bound = file.bound(db);
            let range = bound.declarations[id].range;
            let parse = file.parsed(db);
            self.is_open |=
                parse.tree.covering(range).children().any(|it| it.kind() == K::SpreadAssignment);
            places.push((file, range));
            let aliases = bound.declarations.values().filter(|it| {
                it.kind == DeclarationKind::TypeAlias && it.range.contains_range(range)
            });
            named.extend(aliases.map(|it| Symbol::of(db, file, it.symbol)));
        }
        for (file, id) in named.into_iter().flat_map(|it| references(db, it)) {
            let reference = &file.bound(db).references[id];
            self.is_expected |=
                reference.site == Site::TypeQuery || reference.meaning == Meaning::Type;
            // An heir has more members.
            self.is_open |= is_base(reference) && !owner.flags(db).contains(SymbolFlags::CLASS);
            places.push((file, reference.range));
        }
        for (file, range) in places {
            let parse = file.parsed(db);
            let node = parse.tree.covering(range);
            let is_name = |it: &tsbind_syntax::flat::Node<'_>| {
                matches!(it.kind(), K::QualifiedName | K::ParenthesizedType)
            };
            let mut around =
                node.ancestors().filter(|it| !is_name(it)).skip(usize::from(node.is_name()));
            let Some(outer) = around.next() else { continue };
            self.is_open |= outer.kind() == K::IntersectionType;
            let generic = outer.as_type_reference().and_then(|it| it.type_name());
            if generic.is_some_and(|it| LOOSENERS.contains(&it.text())) {
                self.required.clear();
            }
        }
    }

    /// Whether a value of it may be given where `other` is expected.
    fn fits(&self, other: &Outline<'_>) -> bool {
        if self.is_confined {
            return false;
        }
        if other.is_foreign && other.required.is_empty() {
            // Anything fits a bag of options, and only what looks like one is meant as one.
            return other.is_expected && self.names.iter().all(|it| other.names.contains(it));
        }
        other.is_expected
            && ((self.is_open && !other.is_foreign)
                || other.required.iter().all(|it| self.names.contains(it)))
    }
}

/// What a class or an interface extends or implements. `None` is for a base that is neither.
fn bases(db: &dyn Db, owner: Symbol) -> Vec<Option<Symbol>> {
    let of_declaration = |(file, id): (ProgramFile, _)| {
        let bound = file.bound(db);
        let Declaration { range, .. } = bound.declarations[id];
        let ids = bound.references_in_order();
        let from = ids.partition_point(|&it| bound.references[it].range.start() < range.start());
        let inside = ids[from..]
            .iter()
            .take_while(move |&&it| range.contains_range(bound.references[it].range));
        inside.filter(move |&&it| is_base(&bound.references[it])).map(move |&it| {
            let base = resolve_reference(db, file, it).map(|it| it.target(db).unwrap_or(it));
            base.filter(|it| it.flags(db).intersects(SymbolFlags::CLASS | SymbolFlags::INTERFACE))
        })
    };
    owner.declarations(db).into_iter().flat_map(of_declaration).collect()
}
