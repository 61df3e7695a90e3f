//! What the names in doc comments mean, and which of them name a symbol.
//!
//! Reading a file's comments takes a parse. So a search first asks a list of the words that follow
//! `@see` and `@link` in each file's text, and reads only the files that have the name.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use tsbind_binder::{CommentLookup, CommentName, Meaning, ScopeId, ScopeKind, SymbolFlags};
use tsbind_db::{Db, File};
use tsbind_project::ProgramFile;

use crate::names::resolve_name;
use crate::symbol::Symbol;
use crate::symbol_key::{SymbolKey, name_key};

/// The names in a file's comments that lead to a symbol, in source order. That of an import is the alias.
pub fn comment_uses(db: &dyn Db, file: ProgramFile) -> Vec<(&CommentName, Symbol)> {
    let names = file.bound(db).comment_names(|| file.parsed(db));
    let mut previous: Option<Symbol> = None;
    let mut uses = Vec::new();
    for name in names {
        previous = match name.lookup {
            CommentLookup::Member => previous.and_then(|owner| member(db, owner, &name.text)),
            CommentLookup::Parameter(id) => Some(Symbol::of(db, file, id)),
            CommentLookup::From(scope) => {
                resolve_name(db, file, scope, name.range.start(), &name.text, Meaning::Any.flags())
                    .or_else(|| member(db, owner_around(db, file, scope)?, &name.text))
            }
        };
        uses.extend(previous.map(|symbol| (name, symbol)));
    }
    uses
}

/// In a comment, `A.b` and `A#b` may both be an export or an instance member.
fn member(db: &dyn Db, owner: Symbol, name: &str) -> Option<Symbol> {
    let owner = owner.target(db).unwrap_or(owner);
    owner.resolved_export(db, name).or_else(|| owner.member(db, name))
}

/// The class or interface whose members a comment in `scope` can name without a qualifier.
fn owner_around(db: &dyn Db, file: ProgramFile, scope: ScopeId) -> Option<Symbol> {
    let mut around = file.bound(db).scopes_around(scope);
    let (_, owner) =
        around.find(|(_, it)| matches!(it.kind, ScopeKind::Class | ScopeKind::Interface))?;
    Some(Symbol::of(db, file, owner.symbol.get()?))
}

/// The names in comments that lead to one of `symbols`, which are of one program.
pub fn comment_uses_of<'db>(
    db: &'db dyn Db,
    symbols: &[Symbol],
) -> Vec<(ProgramFile, &'db CommentName, Symbol)> {
    let Some(project) = symbols.first().map(|it| it.project(db)) else { return Vec::new() };
    let mut shared_words = FxHashSet::default();
    let mut files = FxHashSet::default();
    for &symbol in symbols {
        let Symbol::Declared(file, id) = symbol else { continue };
        let (own, words) = (&file.bound(db).symbols[id], linked_words(db, file.unit(db).file(db)));
        let is_parameter = own.flags.contains(SymbolFlags::FUNCTION_SCOPED_VARIABLE)
            && file.unit(db).file(db).text(db).contains("@param");
        // `export default class A` is linked as `A`.
        let is_default = symbol.name(db) == name_key::DEFAULT && !words.is_empty();
        if is_parameter || is_default || words.contains(&hash(symbol.name(db))) {
            files.insert(file);
        }
        if own.parent.get().is_some() || !matches!(symbol.resolver(db).1, SymbolKey::Local(..)) {
            shared_words.insert(hash(symbol.name(db)));
        }
    }
    let may_name = |file: &ProgramFile| {
        files.contains(file)
            || !shared_words.is_empty()
                && !linked_words(db, file.unit(db).file(db)).is_disjoint(&shared_words)
    };
    let symbols: FxHashSet<_> = symbols.iter().collect();
    let files = project.program(db).non_libs().iter().copied().filter(may_name);
    let uses = files.flat_map(|file| {
        comment_uses(db, file).into_iter().map(move |(name, it)| (file, name, it))
    });
    uses.filter(|(_, _, symbol)| symbols.contains(symbol)).collect()
}

/// The hashes of the words of the dotted name after each `@see` and `@link`, be it in a comment or not.
#[salsa::tracked]
fn linked_words(db: &dyn Db, file: File) -> FxHashSet<u64> {
    let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$' | '-');
    let tags =
        file.text(db).split('@').filter(|it| it.starts_with("see") || it.starts_with("link"));
    let names = tags.map(|tag| {
        let rest = tag.trim_start_matches(is_in_word);
        let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '*' | '{'));
        &rest[..rest.find(|c| !is_in_word(c) && !matches!(c, '.' | '#')).unwrap_or(rest.len())]
    });
    names.flat_map(|name| name.split(['.', '#'])).map(hash).collect()
}

fn hash(word: &str) -> u64 {
    FxBuildHasher.hash_one(word)
}
