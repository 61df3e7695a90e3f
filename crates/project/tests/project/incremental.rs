//! What a change makes run again.

use expect_test::{Expect, expect};
use tsbind_project::fixture::Fixture;

use crate::describe;

const PROJECT: &str = r#"
    //- /tsconfig.json
    { "compilerOptions": { "lib": ["es5"] } }
    //- /a.ts
    import "./b";
    import "pkg";
    export function f() {}
    //- /b.ts
    import "./later";
    //- /node_modules/pkg/index.d.ts
"#;

/// Checks how often each query runs after the change.
#[track_caller]
fn check_change(path: &str, text: &str, expect: Expect) {
    let Fixture { mut db, project, .. } = Fixture::new(PROJECT);
    describe(&db, project);
    db.take_query_log();
    db.set_text(path, text.to_owned());
    describe(&db, project);
    let mut names: Vec<_> = db.take_query_log().into_iter().map(|query| query.name).collect();
    names.sort();
    let counted = names.chunk_by(String::eq).map(|same| format!("{} {}\n", same.len(), same[0]));
    expect.assert_eq(&counted.collect::<String>());
}

#[test]
fn an_edit_that_keeps_the_specifiers_stays_in_its_file() {
    let text = "// Moved.\nimport './b';\nimport 'pkg';\nexport function f() { import('pkg') }";
    check_change(
        "/a.ts",
        text,
        expect![[r#"
            1 bind_file
            1 dependencies
            1 tree_slot
        "#]],
    );
}

#[test]
fn a_new_order_of_files_leaves_the_imports_of_others() {
    check_change(
        "/a.ts",
        "import 'pkg';\nimport './b';",
        expect![[r#"
            1 bind_file
            1 dependencies
            1 imports
            1 loaded
            1 program
            1 tree_slot
        "#]],
    );
}

#[test]
fn an_option_that_binding_ignores_binds_nothing() {
    let text = r#"{ "compilerOptions": { "lib": ["es5"], "skipLibCheck": true } }"#;
    check_change(
        "/tsconfig.json",
        text,
        expect![[r#"
            1 config
            5 dependencies
            3 imports
            1 loaded
            1 options
            1 package_dependencies
            1 package_rules
            6 placement
            1 program
            1 references
            1 root_files
            1 search_package
            1 skeleton_file
            1 starts
        "#]],
    );
}

#[test]
fn a_comment_in_the_configuration_resolves_nothing() {
    let text = r#"/* Moved. */ { "compilerOptions": { "lib": ["es5"] } }"#;
    check_change(
        "/tsconfig.json",
        text,
        expect![[r#"
        1 config
        1 options
        1 references
        1 root_files
    "#]],
    );
}

#[test]
fn a_new_file_repairs_its_imports_until_it_is_gone() {
    let Fixture { mut db, project, .. } = Fixture::new(PROJECT);
    let broken = describe(&db, project);
    assert!(broken.contains("./later -> TS2307"));

    db.set_text("/later/index.ts", String::new());
    assert!(describe(&db, project).contains("./later -> /later/index.ts"));
    db.rename("/later/index.ts", "/later.ts").unwrap();
    assert!(describe(&db, project).contains("./later -> /later.ts"));
    db.delete("/later.ts");
    assert_eq!(describe(&db, project), broken);
}

#[test]
fn a_package_follows_its_package_json() {
    let Fixture { mut db, project, .. } = Fixture::new(PROJECT);
    describe(&db, project);
    db.set_text("/node_modules/pkg/new.d.ts", String::new());
    db.set_text("/node_modules/pkg/package.json", r#"{ "types": "new.d.ts" }"#.to_owned());
    assert!(describe(&db, project).contains("pkg -> /node_modules/pkg/new.d.ts"));
    db.delete("/node_modules");
    assert!(describe(&db, project).contains("pkg -> TS2307"));
}

#[test]
fn folders_resolve_a_package_alike_until_one_has_its_own() {
    let Fixture { mut db, project, .. } = Fixture::new(
        r#"
        //- /app/tsconfig.json
        //- /app/one/deep/a.ts
        import "pkg";
        //- /app/two/b.ts
        import "pkg";
        //- /app/node_modules/pkg/index.d.ts
        "#,
    );
    describe(&db, project);
    assert_eq!(db.take_query_log().iter().filter(|it| it.name == "search_package").count(), 1);

    db.set_text("/app/one/node_modules/pkg/index.d.ts", String::new());
    expect![[r#"
        /app/one/node_modules/pkg/index.d.ts
        /app/one/deep/a.ts
          pkg -> /app/one/node_modules/pkg/index.d.ts
        /app/node_modules/pkg/index.d.ts
        /app/two/b.ts
          pkg -> /app/node_modules/pkg/index.d.ts
    "#]]
    .assert_eq(&describe(&db, project));
}

#[test]
fn a_fork_binds_only_the_files_that_differ() {
    let Fixture { db, project, .. } = Fixture::new(PROJECT);
    describe(&db, project);
    let mut fork = db.fork();
    fork.set_text("/b.ts", "export {};".to_owned());
    let twin = tsbind_project::Project::new(&fork, project.spec(&db).clone());
    let parses = ["/a.ts", "/b.ts"].map(|path| {
        let file = twin.program(&fork).get(tsbind_db::File::at(&fork, path)).unwrap();
        tsbind_binder::parse_count(&fork, file.unit(&fork))
    });
    assert_eq!(parses, [0, 1]);
}
