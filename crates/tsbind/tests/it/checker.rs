//! Symbols that a checker makes, and data that it attaches.

use std::collections::HashSet;

use tsbind::checker::{SideTable, SymbolDraft, TransientSymbols};
use tsbind::{Symbol, SymbolFlags};

use crate::fixture::{project, symbol};

#[test]
fn transient_ids_collide_with_nothing() {
    let project = project("class Box { value = 1 }");
    let declared: HashSet<_> = project.program().files().flat_map(|file| file.symbols()).collect();
    let owners = [TransientSymbols::new(), TransientSymbols::new()];
    let made =
        owners.iter().flat_map(|owner| declared.iter().map(|&it| owner.derive(it, it.flags())));
    let ids: HashSet<_> = made.map(Symbol::id).chain(declared.iter().map(|it| it.id())).collect();
    assert_eq!(ids.len(), 3 * declared.len());
}

#[test]
fn derived_symbol_keeps_the_links_of_its_origin() {
    let project = project("class Box { value = 1 }");
    let value = symbol(project.program(), "/main.ts", "value");
    let owner = TransientSymbols::new();
    let twice = owner.derive(owner.derive(value, value.flags()), SymbolFlags::METHOD);
    assert_eq!(twice.flags(), SymbolFlags::METHOD | SymbolFlags::TRANSIENT);
    assert_eq!((twice.name(), twice.parent()), ("value", value.parent()));
    assert_eq!(twice.value_declaration(), value.value_declaration());
    assert_eq!(owner.create("key", SymbolFlags::PROPERTY).declarations().count(), 0);
}

#[test]
fn drafted_symbol_has_its_own_parent_members_and_declarations() {
    let project = project("interface A { size: 1 } interface B { size: 2 } namespace N {}");
    let [a, b, namespace] =
        ["size: 1", "size: 2", "N"].map(|it| symbol(project.program(), "/main.ts", it));
    let length = SymbolDraft::new("length", SymbolFlags::PROPERTY);
    let size =
        SymbolDraft::derived(a, a.flags()).declarations(a.declarations().chain(b.declarations()));
    let draft = SymbolDraft::new("A | B", SymbolFlags::TYPE_LITERAL).parent(namespace);
    let owner = TransientSymbols::new();
    let union = owner.add(draft.members([size.members([length])]));

    let size = union.member("size").unwrap();
    let length = size.members().next().unwrap();
    assert_eq!([length, size, union].map(Symbol::parent), [size, union, namespace].map(Some));
    assert_eq!((size.declarations().count(), size.value_declaration()), (2, a.value_declaration()));
    assert!(owner.derive(union, union.flags()).members().eq([size]));
}

#[test]
fn side_table_computes_once_and_reports_cycles() {
    /// The number of aliases on the way to a declaration.
    fn depth<'a>(table: &SideTable<'a, Option<u32>>, symbol: Symbol<'a>) -> Option<u32> {
        let compute = || {
            let declaration = symbol.declarations().next()?;
            let mut inside = declaration
                .file()
                .references()
                .filter(|it| declaration.range().contains_range(it.range()));
            inside.next().map_or(Some(0), |next| Some(depth(table, next.symbol()?)? + 1))
        };
        table.get_or_compute(symbol, compute).ok()?
    }
    let project = project("type A = B; type B = C; type C = 1; type X = Y; type Y = X;");
    let find = |context| symbol(project.program(), "/main.ts", context);
    let table = SideTable::new();
    assert_eq!(depth(&table, find("A =")), Some(2));
    assert_eq!(table.get_or_compute(find("B ="), || unreachable!()), Ok(Some(1)));
    assert_eq!(depth(&table, find("X =")), None);
}
