//! Where the libs come from.

use expect_test::{Expect, expect};
use tsbind_project::fixture::Fixture;
use tsbind_project::{Project, Roots, Severity, Spec};

#[track_caller]
fn check_libs(fixture: &str, expect: Expect) {
    let Fixture { db, project, .. } = Fixture::new(fixture);
    let paths: String =
        project.libs(&db).iter().map(|lib| format!("{}\n", lib.path(&db))).collect();
    expect.assert_eq(&paths);
}

#[test]
fn libs_are_sorted_however_they_were_asked_for() {
    check_libs(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "lib": ["ESNext.WeakRef", "es5"] } }
        //- /main.ts
        /// <reference lib="scripthost" />
        "#,
        expect![[r#"
            lib.es5.d.ts
            lib.scripthost.d.ts
            lib.es2015.symbol.d.ts
            lib.es2015.symbol.wellknown.d.ts
            lib.es2021.weakref.d.ts
            lib.decorators.d.ts
            lib.decorators.legacy.d.ts
        "#]],
    );
}

#[test]
fn an_installed_typescript_has_the_libs_and_a_package_may_replace_one() {
    check_libs(
        r#"
        //- /main.ts
        //- /tsconfig.json
        {}
        //- /node_modules/typescript/package.json
        { "version": "5.9.3" }
        //- /node_modules/typescript/lib/lib.d.ts
        /// <reference lib="dom" />
        /// <reference lib="es5" />
        //- /node_modules/typescript/lib/lib.es5.d.ts
        //- /node_modules/typescript/lib/lib.dom.d.ts
        //- /node_modules/@typescript/lib-dom/index.d.ts
        "#,
        expect![[r#"
            /node_modules/typescript/lib/lib.d.ts
            /node_modules/typescript/lib/lib.es5.d.ts
            /node_modules/@typescript/lib-dom/index.d.ts
        "#]],
    );
}

#[test]
fn typescript_7_keeps_them_in_its_platform_package() {
    check_libs(
        r#"
        //- /main.ts
        /// <reference lib="esnext.array" />
        //- /node_modules/typescript/package.json
        { "version": "7.1.2" }
        //- /node_modules/@typescript/typescript-linux-x64/lib/lib.es2026.array.d.ts
        //- /node_modules/@typescript/typescript-linux-x64/lib/lib.es5.d.ts
        "#,
        expect![[r#"
            /node_modules/@typescript/typescript-linux-x64/lib/lib.es5.d.ts
            /node_modules/@typescript/typescript-linux-x64/lib/lib.es2026.array.d.ts
        "#]],
    );
}

#[test]
fn a_lib_dir_without_libs_is_fatal() {
    let Fixture { db, .. } = Fixture::new("//- /main.ts");
    let spec =
        Spec { lib_dir: Some("/gone".to_owned()), ..Roots::discover(&db, "/main.ts").into() };
    let problems = Project::new(&db, spec).problems(&db);
    assert!(
        matches!(&problems[..], [it] if it.severity == Severity::Fatal && it.message.contains("/gone"))
    );
}

#[test]
fn the_built_in_libs_bind_cleanly() {
    let Fixture { db, project, .. } = Fixture::new(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "target": "esnext" } }
        //- /main.ts
        /// <reference lib="webworker" />
        "#,
    );
    assert!(project.libs(&db).len() > 80);
    for lib in project.libs(&db) {
        let bound = lib.bound(&db);
        assert!(
            bound.syntax_errors.is_empty() && bound.diagnostics.is_empty(),
            "{}",
            lib.path(&db)
        );
        assert_eq!(lib.problems(&db), []);
    }
}

#[test]
fn the_libs_are_found_under_each_name_that_typescript_is_installed_by() {
    for (packages, libs) in [
        (
            r#"//- /node_modules/typescript/package.json
{ "dependencies": { "@typescript/old": "npm:typescript@^6" } }
//- /node_modules/@typescript/old/package.json"#,
            "/node_modules/@typescript/old/lib",
        ),
        (
            "//- /node_modules/@typescript/native-preview/package.json",
            "/node_modules/@typescript/native-preview-linux-x64/lib",
        ),
        (
            r#"//- /package.json
{ "devDependencies": { "ts5": "npm:typescript@5" } }
//- /node_modules/ts5/package.json"#,
            "/node_modules/ts5/lib",
        ),
    ] {
        let text = format!("{packages}\n//- {libs}/lib.es5.d.ts");
        let fixture = tsbind_project::fixture::Fixture::new(&text);
        assert_eq!(fixture.project.lib_dir(&fixture.db), Some(libs));
    }
}
