//! Who calls what. A call, `new`, a tagged template, a decorator and a JSX element all count.
//!
//! A call belongs to the innermost [callable item](Item::is_callable) around it, or else to its file.
//! So the calls in a callback are those of the function that it is written in.

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::{TextRange, TextSize};
use tsbind_binder::{DeclarationFlags, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, Workspace};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, View};

use crate::classify::classify;
use crate::family::{Family, Scope};
use crate::items::{Item, items};
use crate::mention::Job;
use crate::navigation::origins;
use crate::place::is_built_in;

/// The calls between two items.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Calls<'db> {
    /// The item at the other end.
    pub item: Item<'db>,
    /// The callee's name in each call. They lie in the caller's file.
    pub ranges: Vec<TextRange>,
}

/// What is named at `offset`, as an end of calls.
pub fn callable_at(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
) -> Option<Item<'_>> {
    match classify(db, file, offset) {
        Some(mention) => item_of(db, *origins(db, workspace, &mention).first()?),
        None => items(db, file).into_iter().find(|it| it.name_range == TextRange::empty(offset)),
    }
}

/// Of overloads, it is the one that has the body.
fn item_of(db: &dyn Db, symbol: Symbol) -> Option<Item<'_>> {
    let declarations = symbol.declarations(db).into_iter();
    let values = declarations.filter(|&(file, id)| {
        let kind = file.bound(db).declarations[id].kind;
        kind.includes().intersects(SymbolFlags::VALUE | SymbolFlags::CONSTRUCTOR)
    });
    let (file, id) = values.min_by_key(|&(file, id)| {
        !file.bound(db).declarations[id].flags.contains(DeclarationFlags::INITIALIZED)
    })?;
    (!is_built_in(db, file)).then(|| Item::of_declaration(db, file, id).placed(db))
}

/// The items that certainly call `item`, in all programs.
pub fn incoming<'db>(db: &'db dyn Db, workspace: Workspace, item: Item<'_>) -> Vec<Calls<'db>> {
    let symbol = item
        .declaration
        .map(|id| Symbol::of(db, item.file, item.file.bound(db).declarations[id].symbol));
    let family = Family::of(db, workspace, Scope::Workspace, symbol).with_relatives();
    let mut mentions = family.with_every_alias().mentions_in_sources();
    mentions.retain(|it| it.is_certain && !matches!(it.job, Job::Factory(_)));
    mentions.sort_by_cached_key(|it| it.place(db).key(db));
    mentions.dedup_by_key(|it| it.place(db));

    let mut calls = Vec::new();
    for mentions in mentions.chunk_by(|a, b| a.file.file(db) == b.file.file(db)) {
        let file = mentions[0].file;
        let (callees, items): (FxHashSet<_>, _) =
            (callees(db, file).into_iter().collect(), items(db, file));
        let ranges = mentions.iter().map(|it| it.range).filter(|it| callees.contains(it));
        calls.extend(ranges.map(|range| {
            (caller(&items, range).unwrap_or_else(|| Item::of_file(db, file)), range)
        }));
    }
    group(calls)
}

/// The items that `item` calls, as far as they are known.
pub fn outgoing<'db>(db: &'db dyn Db, workspace: Workspace, item: Item<'_>) -> Vec<Calls<'db>> {
    let items = items(db, item.file);
    let is_own = |&range: &TextRange| {
        item.range.contains_range(range)
            && caller(&items, range).is_none_or(|it| it.range.contains_range(item.range))
    };
    let callee = |range: TextRange| {
        let mention = classify(db, item.file, range.start()).filter(|it| it.is_certain)?;
        Some((item_of(db, *origins(db, workspace, &mention).first()?)?, range))
    };
    group(callees(db, item.file).into_iter().filter(is_own).filter_map(callee))
}

fn caller<'db>(items: &[Item<'db>], call: TextRange) -> Option<Item<'db>> {
    let before = &items[..items.partition_point(|it| it.range.start() <= call.start())];
    before.iter().rfind(|it| it.is_callable && it.range.contains_range(call)).copied()
}

fn group<'db>(calls: impl IntoIterator<Item = (Item<'db>, TextRange)>) -> Vec<Calls<'db>> {
    let (mut groups, mut indexes) = (Vec::<Calls<'_>>::new(), FxHashMap::default());
    for (item, range) in calls {
        let index = *indexes.entry(item).or_insert(groups.len());
        match groups.get_mut(index) {
            Some(group) => group.ranges.push(range),
            None => groups.push(Calls { item, ranges: vec![range] }),
        }
    }
    groups
}

/// The last name of each callee in a file, in source order.
fn callees(db: &dyn Db, file: ProgramFile) -> Vec<TextRange> {
    let mut ranges: Vec<_> = file.parsed(db).root().descendants().filter_map(callee).collect();
    ranges.sort_by_key(|it| it.start());
    ranges
}

fn callee(call: Node<'_>) -> Option<TextRange> {
    let callee = match call.view() {
        View::CallExpression(_) | View::NewExpression(_) | View::Decorator(_) => call.expression(),
        View::TaggedTemplateExpression(it) => it.tag(),
        View::MarkupName(it) => it.tag_name(),
        _ => call.as_jsx_opening_like()?.tag_name(),
    };
    let callee = callee?.without_wrappers();
    let name = callee.as_access_expression().map_or(Some(callee), |it| it.key())?;
    let is_written = match callee.kind() {
        K::ElementAccessExpression => name.is_string(),
        _ => name.is_name() || name.kind() == K::SuperKeyword,
    };
    is_written.then(|| name.range())
}
