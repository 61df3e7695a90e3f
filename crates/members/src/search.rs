//! From a member back to the places that name it, or may. Only files that spell its name are read.

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::TextRange;
use tsbind_binder::{Id, Names, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_module_resolution::{Symbol, global, reference_keys};
use tsbind_project::{Audience, Origin, ProgramFile, Project};
use tsbind_syntax::Dialect;

use crate::escape::whole_users;
use crate::evaluate::{Evaluator, Rest, prop_variables};
use crate::files::{files_that_spell, members_named, sites_of};
use crate::hierarchy::overridden_by;
use crate::member_use::MemberUse;
use crate::outline::{Form, Site, key};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    Certain,
    /// The place has the name, and an owner that is not known.
    Possible,
}

/// The places that name one of `members` and are not among the binder's references, by name, by
/// file and then in source order.
pub fn uses_of<'a>(db: &'a dyn Db, members: &[Symbol]) -> Vec<(MemberUse<'a>, Certainty)> {
    let mut wanted: Vec<_> = members.iter().filter_map(|&it| Wanted::new(db, it)).collect();
    let Some(project) = wanted.first().map(|it| it.file.project(db)) else { return Vec::new() };
    wanted.sort_by_key(|it| it.name);
    let mut uses = Vec::new();
    for namesakes in wanted.chunk_by(|a, b| a.name == b.name) {
        let mut search = Search::new(db, project, namesakes);
        let name = namesakes[0].name;
        // A Vue template may write `max-size` for `maxSize`.
        let dashed = dashed(Names::text_of_key(name));
        let words: &[&str] = match name {
            key::CONSTRUCTOR => &["new", "super"],
            key::CHILDREN => &[key::CHILDREN, "</"],
            _ if dashed != name => &[Names::text_of_key(name), &dashed],
            _ => &[name],
        };
        let files = files_that_spell(db, search.audience.files(db, project), words);
        let places = Evaluator::with(db, project, |evaluator| {
            let in_file = |&file| places_in(evaluator, file, name, sites_of(db, file));
            Vec::from_iter(files.iter().flat_map(in_file))
        });
        uses.extend(
            places
                .into_iter()
                .filter_map(|it| search.certainty(&it).map(|certainty| (it, certainty))),
        );
    }
    uses
}

fn dashed(name: &str) -> String {
    let dash = |letter: char| {
        letter.is_ascii_uppercase().then_some('-').into_iter().chain([letter.to_ascii_lowercase()])
    };
    name.chars().flat_map(dash).collect()
}

/// The places of a file that have a name, in source order.
fn places_in<'a>(
    evaluator: &mut Evaluator<'_>,
    file: ProgramFile,
    name: &'a str,
    sites: &'a [Site],
) -> Vec<MemberUse<'a>> {
    let mut places = unsure_overrides(evaluator, file, name);
    for site in sites.iter().filter(|site| site.name == name) {
        if !is_reference(evaluator, file, site) {
            places.extend(MemberUse::new(evaluator, file, site));
        }
    }
    places.sort_by_key(|it| it.range.start());
    places
}

/// Whether module resolution has the answer already, as it has for `ns.a`. In JavaScript, it may
/// take an assignment to an instance's member for a declaration.
fn is_reference(evaluator: &mut Evaluator<'_>, file: ProgramFile, site: &Site) -> bool {
    let db = evaluator.db;
    let reference =
        (site.form == Form::Dot).then(|| file.bound(db).reference_at(site.range.end())).flatten();
    reference.and_then(|id| reference_keys(db, file)[id.index()]).is_some_and(|key| {
        !evaluator.flags(key).contains(SymbolFlags::ASSIGNMENT)
            || evaluator
                .find(file, site)
                .is_none_or(|found| evaluator.types.keys(found.symbols).iter().all(|&it| it == key))
    })
}

/// The members of a file that are called `name` and may override one, as a base is not known.
fn unsure_overrides<'a>(
    evaluator: &mut Evaluator<'_>,
    file: ProgramFile,
    name: &'a str,
) -> Vec<MemberUse<'a>> {
    let bound = file.bound(evaluator.db);
    let unsure = members_named(bound, name)
        .filter(|&(member, _)| is_unsure_override(evaluator, file, member));
    let declarations = unsure.flat_map(|(member, _)| bound.declarations_of(member));
    declarations.map(|(_, it)| MemberUse::unknown(file, it.name_range, name, Form::Key)).collect()
}

/// Whether a member of a class or an interface may override one of a base that is not known.
pub fn may_override_unknown(db: &dyn Db, member: Symbol) -> bool {
    let Symbol::Declared(file, id) = member else { return false };
    Evaluator::with(db, file.project(db), |evaluator| is_unsure_override(evaluator, file, id))
}

fn is_unsure_override(evaluator: &mut Evaluator<'_>, file: ProgramFile, member: SymbolId) -> bool {
    let symbols = &file.bound(evaluator.db).symbols;
    let has_bases = |owner: SymbolId| {
        symbols[owner].flags.intersects(SymbolFlags::CLASS | SymbolFlags::INTERFACE)
    };
    symbols[member].parent.get().is_some_and(has_bases)
        && overridden_by(evaluator, file, member)
            .iter()
            .any(|it| it.rest == Rest::Unknown || !it.is_sure)
}

/// A symbol that can stand after a dot.
struct Wanted<'a> {
    symbol: Symbol,
    file: ProgramFile,
    name: &'a str,
    flags: SymbolFlags,
    holder: Holder,
}

/// What has a symbol as a member, which decides which unknown owners may be that.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holder {
    /// A class, an interface or a literal: any owner that is not known.
    Object,
    /// A module, a namespace or an enum: the same, but only if it is ever used as a whole.
    Namespace,
    /// A Svelte component, whose variable it is: only the attributes of a tag that is not known.
    Component,
    /// The global object, or an interface of the libs: also owners whose members are not at hand.
    Lib,
}

impl<'a> Wanted<'a> {
    fn new(db: &'a dyn Db, symbol: Symbol) -> Option<Wanted<'a>> {
        use SymbolFlags as F;
        let Symbol::Declared(file, id) = symbol else { return None };
        let (bound, project, flags) = (file.bound(db), file.project(db), symbol.flags(db));
        let name = bound.names.key(bound.symbols[id].name);
        let is_value = flags.intersects(F::VALUE | F::ALIAS | F::CONSTRUCTOR);
        if !is_value || (Names::is_hidden_key(name) && name != key::CONSTRUCTOR) {
            return None;
        }
        let is_of_lib = |it: Symbol| matches!(it, Symbol::Declared(file, _) if project.program(db).origin(file) == Origin::Lib);
        let holder = match symbol.parent(db) {
            _ if global(db, project, name) == Some(symbol) => {
                (!flags.intersects(F::BLOCK_SCOPED)).then_some(Holder::Lib)?
            }
            None if is_prop(db, file, id) => Holder::Component,
            None => return None,
            Some(parent) if is_of_lib(parent) => Holder::Lib,
            Some(parent)
                if parent
                    .flags(db)
                    .intersects(F::CLASS | F::FUNCTION | F::VARIABLE | F::PROPERTY) =>
            {
                Holder::Object
            }
            Some(parent)
                if parent.flags(db).intersects(F::NAMESPACE)
                    && !flags.intersects(F::CLASS_MEMBER) =>
            {
                Holder::Namespace
            }
            Some(_) => Holder::Object,
        };
        Some(Wanted { symbol, file, name, flags, holder })
    }
}

/// Whether a place declares a member of a class, which may override another.
fn is_class_member(db: &dyn Db, place: &MemberUse<'_>) -> bool {
    let bound = place.file.bound(db);
    let owner = bound
        .declaration_at(place.range.start())
        .and_then(|it| bound.symbols[bound.declarations[it].symbol].parent.get());
    owner.is_some_and(|it| bound.symbols[it].flags.contains(SymbolFlags::CLASS))
}

/// Whether a variable is a prop of the component that declares it.
fn is_prop(db: &dyn Db, file: ProgramFile, variable: SymbolId) -> bool {
    let bound = file.bound(db);
    bound.component.is_some()
        && prop_variables(file.parsed(db).root())
            .any(|(it, _)| bound.declared_by(it.pointer()) == Some(variable))
}

/// The search for some members of one name.
struct Search<'a, 'w> {
    db: &'a dyn Db,
    project: Project,
    wanted: &'w [Wanted<'a>],
    symbols: FxHashSet<Symbol>,
    /// Their names where they are declared. The key that declares a property is no use of it.
    declarations: FxHashMap<(ProgramFile, TextRange), Symbol>,
    has_lib_holder: bool,
    is_from_package: bool,
    audience: Audience,
    /// Whether an unknown owner may have one of them. Found when first asked for.
    is_exposed: Option<bool>,
}

impl<'a, 'w> Search<'a, 'w> {
    fn new(db: &'a dyn Db, project: Project, wanted: &'w [Wanted<'a>]) -> Search<'a, 'w> {
        let declarations = wanted.iter().flat_map(|it| {
            let all = it.symbol.declarations(db).into_iter();
            all.map(|(file, id)| ((file, file.bound(db).declarations[id].name_range), it.symbol))
        });
        let owners = wanted.iter().map(|it| it.symbol.parent(db).unwrap_or(it.symbol));
        Search {
            db,
            project,
            wanted,
            symbols: wanted.iter().map(|it| it.symbol).collect(),
            declarations: declarations.collect(),
            has_lib_holder: wanted.iter().any(|it| it.holder == Holder::Lib),
            is_from_package: wanted.iter().all(|it| it.file.is_in_package(db)),
            audience: Audience::of(db, owners.flat_map(|it| it.parts(db)).map(|(file, _)| file)),
            is_exposed: None,
        }
    }

    fn certainty(&mut self, place: &MemberUse<'_>) -> Option<Certainty> {
        let declared = self.declarations.get(&(place.file, place.range));
        let mut used =
            place.members.iter().filter(|&it| !place.form.is_key() || Some(it) != declared);
        if used.any(|it| self.symbols.contains(it)) {
            return Some(if place.is_certain { Certainty::Certain } else { Certainty::Possible });
        }
        let may_know = || self.is_from_package || !place.file.is_in_package(self.db);
        let is_possible = match place.rest {
            Rest::Nothing => false,
            Rest::Foreign => self.has_lib_holder && may_know(),
            Rest::Entry | Rest::Unknown => {
                may_know() && declared.is_none() && self.may_be_named_by(place) && self.is_exposed()
            }
        };
        is_possible.then_some(Certainty::Possible)
    }

    /// No key fills in a private or a static member, and only markup sets a component's variable.
    /// A JSON file is data, whose keys only a tie can relate to anything.
    fn may_be_named_by(&self, place: &MemberUse<'_>) -> bool {
        if place.file.bound(self.db).dialect == Dialect::Json {
            return false;
        }
        let closed = SymbolFlags::PRIVATE | SymbolFlags::PROTECTED | SymbolFlags::STATIC;
        self.wanted.iter().any(|it| match it.holder {
            Holder::Component => {
                place.form.is_key() && place.file.bound(self.db).component.is_some()
            }
            _ => {
                !place.form.is_key()
                    || !it.flags.intersects(closed)
                    || place.members.is_empty() && is_class_member(self.db, place)
            }
        })
    }

    fn is_exposed(&mut self) -> bool {
        let (db, project, wanted) = (self.db, self.project, self.wanted);
        *self.is_exposed.get_or_insert_with(|| {
            wanted.iter().any(|it| it.holder != Holder::Namespace)
                || !whole_users(db, project, wanted[0].name, &self.symbols).is_empty()
        })
    }
}
