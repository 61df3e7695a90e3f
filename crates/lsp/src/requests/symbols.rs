//! Outlines, the search for a name, and the call hierarchy: all that is about items.

use std::iter::Peekable;

use gen_lsp_types as lsp;
use tsbind::{DeclarationKind as K, Item, Location};

use crate::snapshot::View;

/// A client asks again after each key, and shows a screenful.
const MOST_FOUND: usize = 1000;

pub(super) fn of_document(
    view: &View<'_>,
    params: lsp::DocumentSymbolParams,
) -> Option<lsp::DocumentSymbolResponse> {
    let items = view.programs.items(view.file(&params.text_document.uri)?);
    Some(match view.capabilities.nested_symbols {
        true => nested(view, &mut items.peekable(), 0).into(),
        false => {
            Vec::from_iter(items.map(|it| flat(view, it, &it.file().location(it.range())))).into()
        }
    })
}

fn nested<'a>(
    view: &View<'_>,
    items: &mut Peekable<impl Iterator<Item = Item<'a>>>,
    depth: usize,
) -> Vec<lsp::DocumentSymbol> {
    let mut symbols = Vec::new();
    while let Some(item) = items.next_if(|it| it.depth() == depth) {
        let [range, selection_range] = ranges(view, item);
        let children = Some(nested(view, items, depth + 1)).filter(|it| !it.is_empty());
        symbols.push(lsp::DocumentSymbol::new(
            item.name().to_owned(),
            None,
            kind(view, item),
            None,
            None,
            range,
            selection_range,
            children,
        ));
    }
    symbols
}

fn flat(view: &View<'_>, item: Item<'_>, location: &Location) -> lsp::SymbolInformation {
    let (name, container_name) = (item.name().to_owned(), item.container().map(str::to_owned));
    let base =
        lsp::BaseSymbolInformation { name, kind: kind(view, item), tags: None, container_name };
    lsp::SymbolInformation::new(None, view.location(location), base)
}

pub(super) fn of_workspace(
    view: &View<'_>,
    params: lsp::WorkspaceSymbolParams,
) -> Vec<lsp::SymbolInformation> {
    let found = view.programs.find_items(&params.query).take(MOST_FOUND);
    found.map(|it| flat(view, it, &it.file().location(it.name_range()))).collect()
}

pub(super) fn prepare_calls(
    view: &View<'_>,
    at: lsp::TextDocumentPositionParams,
) -> Option<[lsp::CallHierarchyItem; 1]> {
    let (file, offset) = view.place(&at)?;
    Some([caller(view, view.programs.callable_at(file, offset)?)])
}

pub(super) fn incoming_calls(
    view: &View<'_>,
    params: lsp::CallHierarchyIncomingCallsParams,
) -> Option<Vec<lsp::CallHierarchyIncomingCall>> {
    let calls = view.programs.incoming_calls(find(view, &params.item)?).map(|(from, ranges)| {
        let from_ranges = ranges.into_iter().map(|it| view.range(from.file().path(), it)).collect();
        lsp::CallHierarchyIncomingCall { from: caller(view, from), from_ranges }
    });
    Some(calls.collect())
}

pub(super) fn outgoing_calls(
    view: &View<'_>,
    params: lsp::CallHierarchyOutgoingCallsParams,
) -> Option<Vec<lsp::CallHierarchyOutgoingCall>> {
    let from = find(view, &params.item)?;
    let calls = view.programs.outgoing_calls(from).map(|(to, ranges)| {
        let from_ranges = ranges.into_iter().map(|it| view.range(from.file().path(), it)).collect();
        lsp::CallHierarchyOutgoingCall { to: caller(view, to), from_ranges }
    });
    Some(calls.collect())
}

/// The item that the client has handed back.
fn find<'a>(view: &View<'a>, item: &lsp::CallHierarchyItem) -> Option<Item<'a>> {
    let file = view.file(&item.uri)?;
    match item.kind {
        lsp::SymbolKind::File => view.programs.file_item(file),
        _ => view.programs.callable_at(file, view.offset(file, item.selection_range.start)),
    }
}

fn caller(view: &View<'_>, item: Item<'_>) -> lsp::CallHierarchyItem {
    let ([range, selection_range], path) = (ranges(view, item), item.file().path());
    let (name, detail) = (item.name().to_owned(), Some(view.relative(path).to_owned()));
    lsp::CallHierarchyItem {
        name,
        kind: kind(view, item),
        tags: None,
        detail,
        uri: view.addresses.uri(path),
        range,
        selection_range,
        data: None,
    }
}

fn ranges(view: &View<'_>, item: Item<'_>) -> [lsp::Range; 2] {
    [item.range(), item.name_range()].map(|it| view.range(item.file().path(), it))
}

fn kind(view: &View<'_>, item: Item<'_>) -> lsp::SymbolKind {
    use lsp::SymbolKind as S;
    match item.declaration().map_or(K::File, |it| it.kind()) {
        K::File => S::File,
        K::Namespace => S::Namespace,
        K::Class | K::ClassExpression => S::Class,
        K::Interface | K::TypeAlias => S::Interface,
        K::Enum => S::Enum,
        K::EnumMember if view.capabilities.all_symbol_kinds => S::EnumMember,
        K::Constructor => S::Constructor,
        K::Method => S::Method,
        K::Property | K::Getter | K::Setter | K::AutoAccessor => S::Property,
        _ if item.is_callable() => S::Function,
        K::Const | K::EnumMember => S::Constant,
        _ => S::Variable,
    }
}
