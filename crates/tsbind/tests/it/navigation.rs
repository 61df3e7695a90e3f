//! Following names across the files of a project.

use expect_test::expect;
use tsbind::{ImportedName, Meaning, Symbol, TraceKind};

use crate::fixture::{builder, debug_lines, lines, offset, project, symbol};

const SHOP: &str = "
    //- /cart.ts
    export function total() { return total; }
    export interface Cart { size: number }
    export const hidden = 1;
    //- /barrel.ts
    export * from './cart';
    export { total as sum } from './cart';
    export type { hidden } from './cart';
    //- /main.ts
    import { sum as add, hidden } from './barrel';
    import * as shop from './barrel';
    declare module './cart' { interface Cart { owner: string } }
    add(); shop.total(); shop.sum();
";

#[test]
fn definition_goes_through_aliases() {
    let project = project(SHOP);
    let find = |path, context| symbol(project.program(), path, context);
    let (add, total) = (find("/main.ts", "add()"), find("/cart.ts", "total"));
    assert_eq!((add.definition(), total.definition()), (total, total));
    assert_eq!(add.immediate_target(), Some(find("/barrel.ts", "sum")));
    assert_eq!(find("/main.ts", "sum as"), find("/barrel.ts", "sum"));
    assert_eq!(find("/main.ts", "./barrel").name(), "/barrel.ts");

    let (import, name) = add.declarations().next().unwrap().import().unwrap();
    assert_eq!(import.specifier(), "./barrel");
    assert!(matches!(name, ImportedName::Named("sum", _)));
    assert!(total.is_exported() && !add.is_exported());
}

#[test]
fn references_are_found_through_reexports_and_renames() {
    let project = project(SHOP);
    let total = symbol(project.program(), "/cart.ts", "total");
    expect![[r#"
        Symbol(sum at /barrel.ts:2:19)
        Symbol(add at /main.ts:1:17)
        Use(total at /cart.ts:1:34)
        Use(add at /main.ts:4:1)
        Use(total at /main.ts:4:13)
        Use(sum at /main.ts:4:27)
    "#]]
    .assert_eq(&(debug_lines(total.aliases()) + &debug_lines(total.uses())));
}

#[test]
fn exports_are_resolved() {
    let project = project(SHOP);
    let barrel = project.program().file("/barrel.ts").unwrap();
    expect![[r#"
        Export { name: "Cart", symbol: Symbol(Cart at /cart.ts:2:18), is_type_only: false }
        Export { name: "hidden", symbol: Symbol(hidden at /barrel.ts:3:15), is_type_only: true }
        Export { name: "sum", symbol: Symbol(sum at /barrel.ts:2:19), is_type_only: false }
        Export { name: "total", symbol: Symbol(total at /cart.ts:1:17), is_type_only: false }
    "#]]
    .assert_eq(&debug_lines(barrel.exports()));
    let step = symbol(project.program(), "/main.ts", "hidden").type_only_declaration();
    assert_eq!(step.map(|it| it.file()), Some(barrel));
}

#[test]
fn augmented_reexport_keeps_its_exported_name() {
    let project = project(
        "
        //- /a.ts
        export interface Original {}
        //- /b.ts
        export { Original as Renamed } from './a';
        //- /main.ts
        export {};
        declare module './b' { interface Renamed { added: 1 } }
        ",
    );
    let exports: Vec<_> = project.program().file("/b.ts").unwrap().exports().collect();
    assert_eq!(exports.iter().map(|it| it.name()).collect::<Vec<_>>(), ["Renamed"]);
    assert_eq!(exports[0].symbol().definition().members().count(), 1);
}

#[test]
fn imports_and_importers_agree() {
    let project = project(SHOP);
    let cart = project.program().file("/cart.ts").unwrap();
    assert!(cart.importers().all(|it| it.target() == Some(cart) && it.module() == cart.module()));
    expect![[r#"
        Import("./cart" at /barrel.ts:1:15)
        Import("./cart" at /barrel.ts:2:30)
        Import("./cart" at /barrel.ts:3:29)
        Import("./cart" at /main.ts:3:16)
    "#]]
    .assert_eq(&debug_lines(cart.importers()));
}

#[test]
fn members_merge_across_files() {
    let project = project(SHOP);
    let cart = symbol(project.program(), "/main.ts", "Cart");
    assert_eq!(cart, symbol(project.program(), "/cart.ts", "Cart"));
    expect![[r#"
        Symbol(size at /cart.ts:2:25)
        Symbol(owner at /main.ts:3:44)
    "#]]
    .assert_eq(&debug_lines(cart.members()));
    assert!(cart.members().all(|it| it.parent() == Some(cart) && !it.is_exported()));
}

#[test]
fn module_shadows_the_lib() {
    let project = project("export const Array = 1; /**/");
    let (program, file) = (project.program(), project.program().file("/main.ts").unwrap());
    let at = offset(file, "/**/");
    assert_eq!(
        file.lookup(at, "Array", Meaning::Value),
        Some(symbol(program, "/main.ts", "Array"))
    );
    assert_eq!(file.lookup(at, "Array", Meaning::Type), program.global("Array"));
    for (name, symbol) in file.visible_names(at, Meaning::Value) {
        assert_eq!(file.lookup(at, name, Meaning::Value), Some(symbol), "{name}");
    }
    assert!(file.visible_names(at, Meaning::Value).any(|(name, _)| name == "parseInt"));
}

#[test]
fn implicit_globals_are_what_no_file_declares() {
    let project = project("leaked = parseInt(other); let a: Unknown;\n//- /other.ts\nvar other;");
    let file = project.program().file("/main.ts").unwrap();
    assert_eq!(file.implicit_globals().map(|it| it.name()).collect::<Vec<_>>(), ["leaked"]);
}

#[test]
fn object_assigned_to_module_exports_shows_its_properties() {
    let project = project(
        "
        //- /lib.js
        function foo() {} function bar() {} const baz = 1;
        module.exports = { foo, bar, baz };
        module.exports.foo = function () {};
        ",
    );
    let linked = project.program().file("/lib.js").unwrap();
    let alone = tsbind::bind("/lib.js", linked.text());
    for file in [linked, alone.file()] {
        let exports = file.exports().filter(|it| it.name() != "export=");
        let counts: Vec<_> =
            exports.map(|it| (it.name(), it.symbol().declarations().count())).collect();
        assert_eq!(counts, [("bar", 1), ("baz", 1), ("foo", 2)]);
        let foo = file.module().and_then(|module| module.resolved_export("foo"));
        assert_eq!(foo.map(Symbol::declarations).map(Iterator::count), Some(2));
    }
}

#[test]
fn trace_shows_scopes_probes_and_reexports() {
    let project = project(
        "
        //- /a.ts
        export const size = 1;
        //- /b.ts
        export * from './a';
        //- /main.ts
        import { size } from './b';
        function f() { return size; }
        ",
    );
    let main = project.program().file("/main.ts").unwrap();
    let import = main.declaration_at(offset(main, "size")).unwrap();
    assert!(import.explain().iter().any(|it| it.kind() == TraceKind::ExportStar));
    let steps = main.references().next().unwrap().explain();
    expect![[r#"
        Scope: the function has no fitting `size`
        Scope: the module has `size`
        Alias: `size` is an alias of `size` of `./b`
        Probe: found /b.ts
        Module: `./b` is the file b.ts
        ExportStar: `export *` leads on to a.ts
        Outcome: `size` is the variable `size`
    "#]]
    .assert_eq(&lines(steps.iter().map(|it| format!("{:?}: {it}", it.kind()))));
    assert!(
        main.imports().next().unwrap().explain().iter().any(|it| it.kind() == TraceKind::Probe)
    );
}

#[test]
fn diagnostics_have_related_places_and_help() {
    let project = project("let total = totl;\n//- /other.ts\nlet total;");
    let described = project.program().diagnostics().into_iter().map(|it| {
        let related: Vec<_> =
            it.related().iter().map(|it| format!("{} {}", it.location(), it.message())).collect();
        format!("{it}\n  {related:?} {:?}", it.help())
    });
    expect![[r#"
        /main.ts(1,5): error TS2451: block-scoped `total` is declared more than once
          ["/other.ts:1:5 also declared here"] None
        /main.ts(1,13): error TS2552: cannot find `totl`
          ["/main.ts:1:5 declared here"] Some("did you mean `total`?")
        /other.ts(1,5): error TS2451: block-scoped `total` is declared more than once
          ["/main.ts:1:5 also declared here"] None
    "#]]
    .assert_eq(&lines(described));
}

#[test]
fn missing_globals_name_the_entry_that_supplies_them() {
    let missing = |options: &str| {
        let project = builder("0").compiler_options(options).open("/").unwrap();
        project.program().missing_globals()
    };
    let with_es5 = missing(r#"{ "lib": ["es5"] }"#);
    expect![[r#"
        BigInt: add "es2020.bigint" to `lib`
        Map: add "es2015.collection" to `lib`
        Proxy: add "es2015.proxy" to `lib`
        Reflect: add "es2015.reflect" to `lib`
        Set: add "es2015.collection" to `lib`
        WeakMap: add "es2015.collection" to `lib`
        WeakSet: add "es2015.collection" to `lib`
        console: add "dom" to `lib`, or install @types/node and add "node" to `types`
    "#]]
    .assert_eq(&lines(with_es5.iter().map(|it| format!("{}: {}", it.name(), it.help()))));
    assert!(missing(r#"{ "noLib": true }"#).iter().any(|it| it.is_required()));
    assert_eq!(missing("{}"), []);
}
