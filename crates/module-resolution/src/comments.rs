//! What the names in doc comments mean, and which of them name a symbol.
//!
//! Reading a file's comments takes a parse. So a search first asks a list of the words that may
//! be names in each file's doc comments, and reads only the files that have the name.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use tsbind_binder::{CommentLookup, CommentName, Meaning, ScopeId, ScopeKind, SymbolFlags};
use tsbind_db::{Db, File};
use tsbind_project::{Audience, ProgramFile};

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
            CommentLookup::Type(scope) => {
                [Meaning::Type, Meaning::Any].into_iter().find_map(|it| {
                    resolve_name(db, file, scope, name.range.start(), &name.text, it.flags())
                })
            }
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
    let audience = symbols.iter().map(|it| it.audience(db)).max().unwrap_or(Audience::Project);
    let symbols: FxHashSet<_> = symbols.iter().collect();
    let files = audience.files(db, project).iter().copied().filter(may_name);
    let uses = files.flat_map(|file| {
        comment_uses(db, file).into_iter().map(move |(name, it)| (file, name, it))
    });
    uses.filter(|(_, _, symbol)| symbols.contains(symbol)).collect()
}

/// The hashes of the words in braces and after `@see`, between each `/**` and `*/` of a text. That
/// is more than its comments name, and never less.
#[salsa::tracked]
fn linked_words(db: &dyn Db, file: File) -> FxHashSet<u64> {
    let mut words = FxHashSet::default();
    let (text, finder) = (file.text(db), memchr::memmem::Finder::new("*/"));
    let mut done = 0;
    let comments = memchr::memmem::find_iter(text.as_bytes(), "/**").filter_map(|start| {
        let rest = text.get(start + "/*".len()..).filter(|_| start >= done)?;
        let length = finder.find(rest.as_bytes()).unwrap_or(rest.len());
        done = start + length;
        Some(&rest[..length])
    });
    for tags in comments.filter(|it| it.contains('@')) {
        let (mut depth, mut is_after_tag) = (0usize, false);
        for piece in tags.split_inclusive(|c: char| !c.is_alphanumeric() && !"_$@".contains(c)) {
            let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && !"_$".contains(c));
            if !word.is_empty() && (depth > 0 || is_after_tag) {
                words.insert(hash(word));
            }
            is_after_tag =
                matches!(word, "@see" | "@extends" | "@augments" | "@implements" | "@type")
                    || (is_after_tag && (word.is_empty() || !piece.ends_with(char::is_whitespace)));
            depth = (depth + usize::from(piece.ends_with('{')))
                .saturating_sub(usize::from(piece.ends_with('}')));
        }
    }
    words
}

fn hash(word: &str) -> u64 {
    FxBuildHasher.hash_one(word)
}
