//! Symbols that a checker makes, and data that it attaches.

use std::collections::HashSet;

use tsbind::checker::{SideTable, TransientSymbols};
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
