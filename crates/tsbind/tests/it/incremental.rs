//! Which queries a change runs.

use expect_test::{Expect, expect};
use tsbind::{Project, QueryRun};

use crate::fixture::{builder, codes, lines};

const CART: &str = "\
import { price } from './price';
export function total(count: number) { return count * price; }
export class Cart { size = 0; }
";

/// `main` sees `cart` through `barrel`. `price`, `other` and `script` cannot see it.
fn checked_project() -> Project {
    let fixture = "
        //- /price.ts
        export const price = 1;
        //- /barrel.ts
        export * from './cart';
        //- /main.ts
        import { total } from './barrel';
        total(parseInt(version));
        //- /other.ts
        import { price } from './price';
        export const twice: Array<number> = [price, price];
        //- /script.ts
        var version = '1';
        interface Array<T> { last: T }
    ";
    let project = builder(fixture).file("/cart.ts", CART).log_queries().open("/").unwrap();
    assert_eq!(codes(&project), [0; 0]);
    project.take_query_log();
    project
}

fn queries_after(change: impl FnOnce(&mut Project)) -> Vec<QueryRun> {
    let mut project = checked_project();
    change(&mut project);
    project.analysis().diagnostics().unwrap();
    project.take_query_log()
}

fn check_edit(path: &str, text: &str, expected: Expect) -> Vec<QueryRun> {
    let queries = queries_after(|project| project.set_text(path, text));
    expected.assert_eq(&lines(&queries));
    let bound: Vec<_> = queries.iter().filter(|it| it.is_bind()).map(QueryRun::path).collect();
    assert_eq!(bound, [Some(path)]);
    queries
}

#[test]
fn equal_text_runs_nothing() {
    assert_eq!(queries_after(|project| project.set_text("/cart.ts", CART)), []);
}

#[test]
fn edit_in_a_body_runs_queries_of_that_file_alone() {
    let text = CART.replace("return", "const unit = { price }; class Local {} return");
    let queries = check_edit(
        "/cart.ts",
        &text,
        expect![[r#"
            bind_file(/cart.ts)
            contribution(/cart.ts)
            dependencies(/cart.ts)
            file_diagnostics(/cart.ts)
            skeleton_summary(/cart.ts)
            summary(/cart.ts)
            tree_slot(/cart.ts)
        "#]],
    );
    assert!(queries.iter().all(|it| it.path() == Some("/cart.ts")));
}

#[test]
fn moving_every_offset_runs_queries_of_that_file_alone() {
    for top in [
        "// A comment.\n",
        "\n\n  ",
        "const local = 1;\n",
        "function local() {} interface Shape {}\n",
    ] {
        let queries = queries_after(|project| project.set_text("/cart.ts", format!("{top}{CART}")));
        assert!(queries.iter().any(QueryRun::is_bind));
        assert!(queries.iter().all(|it| it.path() == Some("/cart.ts")), "{top}{}", lines(&queries));
    }
}

#[test]
fn comment_in_a_script_leaves_the_globals_alone() {
    let text = "// A comment.\nvar version = '2';\ninterface Array<T> { last: T }";
    let queries = check_edit(
        "/script.ts",
        text,
        expect![[r#"
            bind_file(/script.ts)
            contribution(/script.ts)
            dependencies(/script.ts)
            file_diagnostics(/script.ts)
            member_summary(/script.ts)
            skeleton_summary(/script.ts)
            summary(/script.ts)
            tree_slot(/script.ts)
        "#]],
    );
    assert!(queries.iter().all(|it| it.path() == Some("/script.ts")));
}

#[test]
fn new_export_runs_nothing_in_the_libs_the_globals_or_files_that_cannot_see_it() {
    let queries = check_edit(
        "/cart.ts",
        &format!("export const tax = 2;\n{CART}"),
        expect![[r#"
            star_table()
            file_diagnostics(/barrel.ts)
            bind_file(/cart.ts)
            contribution(/cart.ts)
            dependencies(/cart.ts)
            file_diagnostics(/cart.ts)
            skeleton_summary(/cart.ts)
            summary(/cart.ts)
            tree_slot(/cart.ts)
            file_diagnostics(/main.ts)
        "#]],
    );
    let can_see = [Some("/cart.ts"), Some("/barrel.ts"), Some("/main.ts")];
    let is_allowed =
        |it: &QueryRun| can_see.contains(&it.path()) || it.to_string() == "star_table()";
    assert!(queries.iter().all(is_allowed));
}

#[test]
fn new_import_merges_no_globals() {
    check_edit(
        "/cart.ts",
        &format!("import './other';\n{CART}"),
        expect![[r#"
            clashes()
            contributors()
            loaded()
            program()
            program_libs()
            bind_file(/cart.ts)
            contribution(/cart.ts)
            dependencies(/cart.ts)
            file_diagnostics(/cart.ts)
            imports(/cart.ts)
            skeleton_summary(/cart.ts)
            summary(/cart.ts)
            tree_slot(/cart.ts)
        "#]],
    );
}

#[test]
fn removed_export_breaks_its_importer() {
    let mut project = checked_project();
    project.set_text("/cart.ts", CART.replace("export function", "function"));
    assert_eq!(codes(&project), [2305]);
}

#[test]
fn creating_a_file_repairs_imports_and_deleting_it_breaks_them() {
    let mut project = checked_project();
    let check = |project: &Project, expected_codes: &[u32], expected_bound: &[&str]| {
        assert_eq!(codes(project), expected_codes);
        let log = project.take_query_log();
        let bound: Vec<_> =
            log.iter().filter(|it| it.is_bind()).filter_map(QueryRun::path).collect();
        assert_eq!(bound, expected_bound);
    };
    project.set_text("/main.ts", "import { tax } from './tax';");
    check(&project, &[2307], &["/main.ts"]);
    project.set_text("/tax/index.ts", "export const tax = 1;");
    check(&project, &[], &["/tax/index.ts"]);
    project.move_path("/tax/index.ts", "/tax.ts").unwrap();
    check(&project, &[], &["/tax.ts"]);
    project.delete("/tax.ts");
    check(&project, &[2307], &[]);
}

#[test]
fn installing_a_package_repairs_imports_of_it() {
    let mut project = checked_project();
    project.set_text("/main.ts", "import { pad } from 'pad';");
    assert_eq!(codes(&project), [2307]);
    project.set_text("/node_modules/pad/types.d.ts", "export function pad(): void;");
    assert_eq!(codes(&project), [2307]);
    project.set_text("/node_modules/pad/package.json", r#"{ "types": "types.d.ts" }"#);
    assert_eq!(codes(&project), [0; 0]);
}

#[test]
fn option_that_binding_ignores_binds_nothing() {
    let config = r#"{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }"#;
    let mut project = checked_project();
    project.set_text("/tsconfig.json", "{}");
    project.set_text("/main.ts", "import { price } from '@/price';");
    assert_eq!(codes(&project), [2307]);
    project.take_query_log();
    project.set_text("/tsconfig.json", config);
    assert_eq!(codes(&project), [0; 0]);
    assert!(!project.take_query_log().iter().any(QueryRun::is_bind));
}

#[test]
fn results_are_dropped_once_much_has_gone_and_changes_stay() {
    let mut project = tsbind::Project::builder()
        .in_memory()
        .log_queries()
        .file("/main.ts", "import * as large from './large'; nowhere;")
        .file("/small.ts", "export {};")
        .file("/large.ts", "export {};".to_owned() + &" ".repeat(1 << 20))
        .open("/")
        .unwrap();
    let mut after_deleting = |path| {
        project.program().diagnostics();
        project.take_query_log();
        project.delete(path);
        let errors = project.program().diagnostics().len();
        (errors, project.take_query_log().iter().any(|it| it.is_bind()))
    };
    assert_eq!(after_deleting("/small.ts"), (1, false));
    assert_eq!(after_deleting("/large.ts"), (2, true));
}
