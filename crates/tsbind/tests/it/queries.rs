//! Users' queries, and the keys of symbols. The example `checker` has the tests under random edits.

use std::collections::HashSet;

use expect_test::expect;
use tsbind::checker::Circular;
use tsbind::{File, Program, Symbol};

use crate::fixture::{builder, lines, project, symbol};

/// The number of variables on the way to one that names no other.
fn depth(variable: Symbol) -> Result<u32, Circular> {
    let declaration = variable.value_declaration().unwrap();
    match declaration.file().reference_at(declaration.range().end()).and_then(|it| it.symbol()) {
        Some(next) => Ok(next.definition().query(depth)?? + 1),
        None => Ok(0),
    }
}

#[test]
fn every_query_of_a_cycle_is_circular_until_an_edit_opens_it() {
    for order in [["a", "b", "c"], ["c", "b", "a"]] {
        let mut project = project("var a = b, b = a, c = a;");
        let ask = |program: Program, name| program.global(name).unwrap().query(depth);
        for name in order {
            let value = ask(project.program(), name);
            assert_eq!(value.is_err(), name != "c");
            assert!(value.and_then(|it| it).is_err());
        }
        project.set_text("/main.ts", "var a = b, b = 1, c = a;");
        assert_eq!(ask(project.program(), "c"), Ok(Ok(2)));
        project.set_text("/main.ts", "var a = b, b = c, c = a;");
        assert!(order.iter().all(|name| ask(project.program(), name).is_err()));
    }
}

#[test]
fn threads_that_meet_in_a_cycle_agree() {
    let file = |it| format!("//- /{it}.ts\nvar v{it} = v{};\n", (it + 1) % 40);
    for _ in 0..10 {
        let project = builder(&String::from_iter((0..40).map(file))).threads(4).open("/").unwrap();
        let values = project.program().map_files(|it| it.symbols().next().unwrap().query(depth));
        assert!(values.len() == 40 && values.iter().all(Result::is_err));
    }
}

#[test]
fn a_long_chain_overflows_no_stack_when_it_is_run_or_checked() {
    fn count(program: Program, &left: &u32) -> u32 {
        match left {
            0 => program.file("/main.ts").unwrap().text().len() as u32,
            _ => program.query(count, left - 1).unwrap() + 1,
        }
    }
    let mut project = project("1");
    project.set_text("/main.ts", "");
    assert_eq!(project.program().query(count, 20_000), Ok(20_000));
    project.set_text("/main.ts", "  ");
    assert_eq!(project.program().query(count, 20_000), Ok(20_002));
}

#[test]
fn what_would_run_on_other_threads_is_recorded_too() {
    fn counts(program: Program, _: &()) -> [usize; 3] {
        let references = program.map_files(|it| it.references().len()).into_iter().sum();
        let add = program.global("Cart").and_then(|it| it.member("add")).unwrap();
        [references, add.uses().count(), program.diagnostics().len()]
    }
    let files = String::from_iter((0..20).map(|it| format!("//- /{it}.ts\n")));
    let mut project =
        builder(&format!("{files}class Cart {{ add() {{}} }}")).threads(4).open("/").unwrap();
    assert_eq!(project.program().query(counts, ()), Ok([0, 0, 0]));
    project.set_text("/7.ts", "new Cart().add(missing);");
    assert_eq!(project.program().query(counts, ()), Ok([2, 1, 1]));
}

#[test]
fn a_file_that_is_only_passed_on_is_no_dependency() {
    fn is_empty(file: File) -> bool {
        file.text().trim().is_empty()
    }
    fn empty_imports(file: File) -> usize {
        file.imports().filter(|it| it.target().unwrap().query(is_empty) == Ok(true)).count()
    }
    let fixture = "//- /a.ts\nexport let a = 1;\n//- /main.ts\nimport './a';";
    let mut project = builder(fixture).log_queries().open("/").unwrap();
    let ask = |program: Program| program.file("/main.ts").unwrap().query(empty_imports);
    assert_eq!(ask(project.program()), Ok(0));
    project.set_text("/a.ts", "export let a = 22;");
    project.take_query_log();
    assert_eq!(ask(project.program()), Ok(0));
    expect![[r#"
        it::queries::a_file_that_is_only_passed_on_is_no_dependency::is_empty(/a.ts)
    "#]]
    .assert_eq(&lines(project.take_query_log().into_iter().filter(|it| it.is_own())));
}

#[test]
fn a_lone_file_has_queries_and_keys() {
    let bound = tsbind::bind("a.ts", "let a = 1, b = a;");
    let b = bound.file().scope().symbol("b").unwrap();
    assert_eq!((b.query(depth), b.key().unwrap().as_str()), (Ok(Ok(1)), "a.ts:b"));
}

const NAMESAKES: &str = "
    export class Cart { static size = 0; size = 1; 'a.b' = 2; constructor(public owner) {} }
    export const each = (item) => { for (let i; ; ) {} for (let i; ; ) {} };
    interface Twice { a: 1 } interface Twice { b: 1 }
    undefined;";

#[test]
fn each_symbol_has_a_key_of_its_own_that_leads_back() {
    let project = project(NAMESAKES);
    let (program, file) = (project.program(), project.program().file("/main.ts").unwrap());
    let others = [symbol(program, "/main.ts", "undefined"), program.global("Array").unwrap()];
    let prototype =
        symbol(program, "/main.ts", "Cart").exports().filter(|it| it.name() == "prototype");
    let symbols: Vec<_> = file.symbols().chain(prototype).chain(others).collect();
    let keys: Vec<_> = symbols.iter().map(|it| it.key().unwrap()).collect();
    assert!(keys.iter().map(|it| program.symbol_by_key(it).unwrap()).eq(symbols));
    assert_eq!(HashSet::<_>::from_iter(&keys).len(), keys.len());
    expect![[r#"
        /main.ts:__file
        /main.ts:Cart
        /main.ts:Cart.static size
        /main.ts:Cart.size
        /main.ts:Cart.a_b
        /main.ts:Cart.__constructor
        /main.ts:Cart.__constructor.owner
        /main.ts:Cart.__constructor.owner.owner
        /main.ts:each
        /main.ts:each.__function
        /main.ts:each.__function.item
        /main.ts:each.__function.i
        /main.ts:each.__function.i~1
        /main.ts:Twice
        /main.ts:Twice.a
        /main.ts:Twice.b
        /main.ts:Cart.prototype
        undefined
        lib.es5.d.ts:Array
    "#]]
    .assert_eq(&lines(keys));
}

#[test]
fn a_key_outlives_edits_but_not_its_symbol() {
    let mut project = project(NAMESAKES);
    let key = symbol(project.program(), "/main.ts", "item").key().unwrap();
    project.set_text("/main.ts", format!("const first = (item) => 1; {NAMESAKES}"));
    let item = project.program().symbol_by_key(&key).unwrap();
    assert_eq!(item, symbol(project.program(), "/main.ts", "item) => {"));
    project.set_text("/main.ts", NAMESAKES.replace("item", "other"));
    assert_eq!(project.program().symbol_by_key(&key), None);
    project.delete("/main.ts");
    assert_eq!(project.program().symbol_by_key(&key), None);
}
