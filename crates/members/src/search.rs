//! From a member back to the places that name it, or may. Only files that spell its name are read.

use memchr::memmem::Finder;
use rustc_hash::{FxHashMap, FxHashSet};
use text_size::TextRange;
use tsbind_binder::{Id, Names, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::{Symbol, global, reference_keys};
use tsbind_project::{Origin, ProgramFile, Project};

use crate::escape::escapes;
use crate::evaluate::{Evaluator, Rest};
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
    let mut evaluator = Evaluator::new(db, project);
    wanted.sort_by_key(|it| it.name);
    let mut uses = Vec::new();
    for namesakes in wanted.chunk_by(|a, b| a.name == b.name) {
        let mut search = Search::new(db, project, namesakes);
        let words: &[&str] = match namesakes[0].name {
            key::CONSTRUCTOR => &["new", "super"],
            name => &[Names::text_of_key(name)],
        };
        for file in files_that_spell(db, project, words) {
            let sites = evaluator.outline(file).sites_in_order();
            for site in
                sites.filter(|site| site.name == namesakes[0].name && !is_reference(db, file, site))
            {
                let place = MemberUse::new(&mut evaluator, file, site);
                uses.extend(search.certainty(&place).map(|certainty| (place, certainty)));
            }
        }
    }
    uses
}

/// Whether module resolution has an answer for the name already, as it has for `ns.a`.
fn is_reference(db: &dyn Db, file: ProgramFile, site: &Site) -> bool {
    let reference =
        (site.form == Form::Dot).then(|| file.bound(db).reference_at(site.range.end())).flatten();
    reference.is_some_and(|id| reference_keys(db, file)[id.index()].is_some())
}

/// A symbol that can stand after a dot.
struct Wanted<'a> {
    symbol: Symbol,
    file: ProgramFile,
    name: &'a str,
    holder: Holder,
}

/// What has a symbol as a member, which decides which unknown owners may be that.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holder {
    /// A class, an interface or a literal: any owner that is not known.
    Object,
    /// A module, a namespace or an enum: the same, but only if it is ever used as a whole.
    Namespace,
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
        Some(Wanted { symbol, file, name, holder })
    }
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
    /// Whether an unknown owner may have one of them. Found when first asked for.
    is_exposed: Option<bool>,
}

impl<'a, 'w> Search<'a, 'w> {
    fn new(db: &'a dyn Db, project: Project, wanted: &'w [Wanted<'a>]) -> Search<'a, 'w> {
        let declarations = wanted.iter().flat_map(|it| {
            let all = it.symbol.declarations(db).into_iter();
            all.map(|(file, id)| ((file, file.bound(db).declarations[id].name_range), it.symbol))
        });
        Search {
            db,
            project,
            wanted,
            symbols: wanted.iter().map(|it| it.symbol).collect(),
            declarations: declarations.collect(),
            has_lib_holder: wanted.iter().any(|it| it.holder == Holder::Lib),
            is_from_package: wanted.iter().all(|it| is_in_package(db, it.file)),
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
        // A package knows nothing of the members of the project that uses it.
        let may_know = || self.is_from_package || !is_in_package(self.db, place.file);
        let is_possible = match place.rest {
            Rest::Nothing => false,
            Rest::Foreign => self.has_lib_holder && may_know(),
            Rest::Unknown => may_know() && declared.is_none() && self.is_exposed(),
        };
        is_possible.then_some(Certainty::Possible)
    }

    fn is_exposed(&mut self) -> bool {
        let (db, project, wanted) = (self.db, self.project, self.wanted);
        *self.is_exposed.get_or_insert_with(|| {
            wanted.iter().any(|it| it.holder != Holder::Namespace)
                || escapes(db, project, wanted[0].name, &self.symbols)
        })
    }
}

pub(crate) fn is_in_package(db: &dyn Db, file: ProgramFile) -> bool {
    file.project(db).program(db).origin(file) == Origin::Package
        && file.path(db).contains("/node_modules/")
}

/// The files that have one of `words` as a whole word, or that may spell one with escapes.
pub(crate) fn files_that_spell(db: &dyn Db, project: Project, words: &[&str]) -> Vec<ProgramFile> {
    let finders: Vec<_> = words.iter().map(Finder::new).collect();
    let is_in_word =
        |byte: Option<&u8>| byte.is_some_and(|it| it.is_ascii_alphanumeric() || *it == b'_');
    let has_word = |text: &[u8], finder: &Finder<'_>| {
        finder.find_iter(text).any(|start| {
            let (before, after) = (text[..start].last(), text.get(start + finder.needle().len()));
            !is_in_word(before) && !is_in_word(after)
        })
    };
    let is_plain = words
        .iter()
        .all(|word| word.bytes().all(|it| it.is_ascii_alphanumeric() || b"_$".contains(&it)));
    let files = project.program(db).non_libs().iter().copied();
    files
        .filter(|&file| {
            let text = file.file(db).text(db).as_bytes();
            finders.iter().any(|it| has_word(text, it))
                || if is_plain {
                    escapes_a_letter(db, file)
                } else {
                    memchr::memchr(b'\\', text).is_some()
                }
        })
        .collect()
}

/// Whether the text writes a letter, a digit, `_` or `$` as `\u0061`, `\u{61}` or `\x61`.
#[salsa::tracked(returns(copy))]
fn escapes_a_letter(db: &dyn Db, file: ProgramFile) -> bool {
    let text = file.file(db).text(db);
    memchr::memchr_iter(b'\\', text.as_bytes()).any(|at| {
        let rest = &text[at + 1..];
        let digits = match rest.as_bytes() {
            [b'u', b'{', ..] => rest[2..].split(|it: char| !it.is_ascii_hexdigit()).next(),
            [b'u', ..] => rest.get(1..5),
            [b'x', ..] => rest.get(1..3),
            _ => None,
        };
        let value = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        value.is_some_and(|it| it.is_ascii_alphanumeric() || b"_$".contains(&it))
    })
}
