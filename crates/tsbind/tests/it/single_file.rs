//! A file that is bound alone.

use expect_test::expect;
use tsbind::{ColumnUnit, Meaning, Position, Symbol, bind};

use crate::fixture::{debug_lines, lines, offset};

fn names<'a>(symbols: impl Iterator<Item = Symbol<'a>>) -> Vec<&'a str> {
    symbols.map(Symbol::name).collect()
}

/// The names of the facts that hold.
fn facts(all: &[(&'static str, bool)]) -> String {
    all.iter().filter(|(_, holds)| *holds).flat_map(|&(name, _)| [" ", name]).collect()
}

#[test]
fn variables_have_facts() {
    let text = "
        import { a } from 'a';
        var b; let c = 1; const d = () => c++;
        function e(f) { try { arguments } catch (g) {} }
        class H {}
        for (const i of a) e(() => i);
        interface J {}
    ";
    let bound = bind("a.ts", text);
    let arguments = bound.file().symbol_at(offset(bound.file(), "arguments"));
    let variables =
        bound.file().symbols().chain(arguments).filter_map(Symbol::variable).map(|it| {
            let facts = facts(&[
                ("hoisted", it.is_hoisted()),
                ("dead-zone", it.has_dead_zone()),
                ("initialized", it.is_initialized()),
                ("reassigned", it.is_reassigned()),
                ("used", it.is_used()),
                ("captured", it.is_captured()),
                ("fresh", it.is_fresh_per_iteration()),
            ]);
            format!("{} {:?}{facts}", it.symbol().name(), it.kind())
        });
    expect![[r#"
        e Function hoisted initialized used
        f Parameter dead-zone initialized
        g Catch initialized
        a Import hoisted initialized used
        b Var hoisted
        c Let dead-zone initialized reassigned used captured
        d Const dead-zone initialized
        H Class dead-zone initialized
        i Const dead-zone initialized used captured fresh
        arguments Internal hoisted initialized
    "#]]
    .assert_eq(&lines(variables));
}

#[test]
fn functions_have_facts() {
    let text = "
        let a, b;
        const outer = async function own(c) { own; return () => [a, c, this, arguments]; };
        const o = { *method() { let d: typeof b; throw 1; } };
        class C { field = a; static { b; } }
    ";
    let bound = bind("a.ts", text);
    let functions = bound.file().functions().map(|it| {
        let facts = facts(&[
            ("async", it.is_async()),
            ("generator", it.is_generator()),
            ("immediate", it.is_immediate()),
            ("this", it.uses_this()),
            ("arguments", it.uses_arguments()),
            ("returns", it.has_explicit_return()),
            ("ends", it.is_end_reachable()),
        ]);
        format!("{:?} {:?} {:?}{facts}", it.kind(), it.name(), names(it.captures()))
    });
    expect![[r#"
        Expression Some("own") ["a"] async this arguments returns
        Arrow None ["a", "c"] this arguments
        Method Some("method") [] generator
        FieldInitializer Some("field") ["a"] ends
        StaticBlock None ["b"] immediate ends
    "#]]
    .assert_eq(&lines(functions));
    assert!(bound.file().has_async_functions() && !bound.file().has_top_level_await());
}

#[test]
fn scopes_form_a_tree() {
    let text = "
        export const a = 1; const b = 2; export { b as c }; export default class K<T> { static m(p) { var v; { let l; } } }
        namespace N { export type X = 1; enum E { One } }
        (function own() { eval(''); });
    ";
    let bound = bind("a.ts", text);
    let (mut pending, mut tree) = (vec![bound.file().scope()], Vec::new());
    while let Some(scope) = pending.pop() {
        let indent = "  ".repeat(scope.depth() as usize);
        let dynamic = facts(&[("dynamic", scope.is_dynamic())]);
        tree.push(format!("{indent}{:?} {:?}{dynamic}", scope.kind(), names(scope.symbols())));
        assert!(scope.children().all(|child| child.parent() == Some(scope)));
        pending.extend(scope.children().rev());
    }
    assert_eq!(tree.len(), bound.file().scopes().count());
    expect![[r#"
        Module ["a", "b", "default", "N"] dynamic
          Class ["T"]
            Function ["p", "v"]
              Block ["l"]
          Namespace ["X", "E"]
            TypeAlias []
            Enum ["One"]
          FunctionName ["own"] dynamic
            Function [] dynamic
    "#]]
    .assert_eq(&lines(tree));
}

#[test]
fn visible_names_depend_on_position_and_meaning() {
    let bound = bind("a.ts", "export type T = 1; export default function f(p = 0) { var v; /**/ }");
    let file = bound.file();
    let visible = |context, meaning| {
        let names = file.visible_names(offset(file, context), meaning).map(|(name, _)| name);
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(visible("/**/", Meaning::Value), "arguments f globalThis p undefined v");
    assert_eq!(visible("0)", Meaning::Value), "arguments f globalThis p undefined");
    assert_eq!(visible("/**/", Meaning::Type), "T");
}

#[test]
fn aliases_are_followed_within_the_file() {
    let bound =
        bind("a.ts", "import { far } from 'm'; const near = 1; export { near as a, far as b };");
    let file = bound.file();
    let export = |name| file.module().unwrap().resolved_export(name).unwrap();
    assert_eq!(export("a").definition().name(), "near");
    assert_eq!(names(export("a").definition().aliases()), ["a"]);
    assert_eq!(export("b").immediate_target().map(Symbol::name), Some("far"));
    assert_eq!(export("b").target(), None);
}

#[test]
fn diagnostics_are_those_that_one_file_can_tell() {
    let bound = bind("a.ts", "let a; let a;\nunknown; const b = ;");
    expect![[r#"
        a.ts(1,5): error TS2451: block-scoped `a` is declared more than once
        a.ts(1,12): error TS2451: block-scoped `a` is declared more than once
        a.ts(2,20): error TS1109: expected an expression
    "#]]
    .assert_eq(&lines(bound.file().diagnostics()));
    assert_eq!(bound.file().syntax_errors().len(), 1);
}

#[test]
fn offsets_convert_both_ways_in_both_units() {
    let bound = bind("a.ts", "\u{feff}'😀';\r\nlet é = '😀', x;");
    let (file, lines) = (bound.file(), bound.file().lines());
    let x = offset(file, "x");
    for (unit, column) in [(ColumnUnit::Utf8, 17), (ColumnUnit::Utf16, 14)] {
        assert_eq!(lines.position(x, unit), Position::new(1, column));
        assert_eq!(lines.offset(Position::new(1, column), unit), Some(x));
    }
    assert_eq!((lines.to_utf16(x), lines.to_utf8(21)), (21, Some(x)));
    assert_eq!(lines.to_utf8(2), None);
    assert_eq!(file.symbol_at(x).map(Symbol::name), Some("x"));
}

#[test]
fn nodes_and_symbols_lead_to_each_other() {
    let bound = bind(
        "a.ts",
        "/** Doc. */ class A { constructor(public p) { p; } } namespace A {} new A(() => 1);",
    );
    let file = bound.file();
    assert_eq!(file.syntax().to_string(), file.text());
    let nodes = file.declarations().map(|it| (it.symbol().name(), it.syntax().unwrap().kind()));
    expect![[r#"
        ("A", ClassDeclaration)
        ("__constructor", Constructor)
        ("p", Parameter)
        ("p", Parameter)
        ("A", ModuleDeclaration)
        ("__function", ArrowFunction)
    "#]]
    .assert_eq(&debug_lines(nodes));
    for declaration in file.declarations().filter(|it| it.symbol().name() != "p") {
        assert_eq!(file.symbol_of(&declaration.syntax().unwrap()), Some(declaration.symbol()));
    }
    for reference in file.references() {
        assert_eq!(file.symbol_of(&reference.syntax().unwrap()), reference.symbol());
    }
}
