//! `tsconfig.json`: what it selects, what it inherits, and what can be wrong with it.

use expect_test::expect;
use tsbind_project::fixture::Fixture;
use tsbind_project::{ModuleKind, ModuleResolution, Project, Roots, ScriptTarget, Spec};

use crate::{check, describe, describe_problem};

#[test]
fn files_come_first_then_each_pattern_in_turn() {
    check(
        r#"
        //- /tsconfig.json
        {
          // A comment.
          "files": ["z.ts"],
          "include": ["test", "src/**/*",],
          "exclude": ["**/*.skip.ts", "src/old"],
        }
        //- /z.ts
        //- /other.ts
        //- /src/a/deep.ts
        //- /src/b.ts
        //- /src/c.skip.ts
        //- /src/old/d.ts
        //- /src/.hidden.ts
        //- /src/node_modules/e.ts
        //- /test/f.ts
        "#,
        expect![[r#"
            /z.ts
            /test/f.ts
            /src/b.ts
            /src/a/deep.ts
        "#]],
    );
}

#[test]
fn a_source_hides_its_outputs() {
    check(
        r#"
        //- /tsconfig.json
        { "include": ["."], "compilerOptions": { "allowJs": true, "outDir": "dist" } }
        //- /a.ts
        //- /a.d.ts
        //- /a.js
        //- /b.js
        //- /b.min.js
        //- /c.cts
        //- /c.d.cts
        //- /data.json
        //- /dist/a.js
        "#,
        expect![[r#"
            /a.ts
            /b.js
            /c.cts
            /c.d.cts
        "#]],
    );
}

#[test]
fn later_bases_win_and_paths_start_at_their_own_file() {
    check(
        r#"
        //- /tsconfig.json
        { "extends": ["./config/first", "preset"] }
        //- /config/first.json
        { "include": ["none"], "compilerOptions": { "paths": { "@/*": ["../lib/*"] } } }
        //- /node_modules/preset/tsconfig.json
        { "include": ["${configDir}/src"] }
        //- /src/main.ts
        import "@/a";
        //- /lib/a.ts
        "#,
        expect![[r#"
            /lib/a.ts
            /src/main.ts
              @/a -> /lib/a.ts
        "#]],
    );
}

#[test]
fn an_extends_cycle_is_named_and_the_rest_goes_on() {
    check(
        r#"
        //- /tsconfig.json
        { "extends": ["./a.json", "./gone"] }
        //- /a.json
        { "extends": "./tsconfig.json", "files": ["main.ts"] }
        //- /main.ts
        //- /other.ts
        "#,
        expect![[r#"
            /main.ts
            Error TS18000 /a.json:1:14: `extends` goes in a circle: tsconfig.json -> a.json -> tsconfig.json
            Error TS6053 /tsconfig.json:1:27: cannot find the configuration `./gone` to extend
        "#]],
    );
}

#[test]
fn a_wrong_value_is_an_error_and_an_option_that_may_be_new_is_not() {
    check(
        r#"
        //- /tsconfig.json
        {
          "files": ["main.ts", "gone.ts", "plain.js"],
          "include": ["src/**"],
          "compilerOptions": {
            "fromTheFuture": 1,
            "jsx": "vue",
            "strict": "yes",
            "lib": ["ES5", "es1999"],
            "types": ["gone"]
          }
        }
        //- /main.ts
        //- /plain.js
        "#,
        expect![[r#"
            /main.ts
            Warning TS5023 /tsconfig.json:5:5: `fromTheFuture` is no compiler option of TypeScript 6.0.3
            Error TS5024 /tsconfig.json:7:15: `strict` must be true or false
            Error TS6046 /tsconfig.json:6:12: `jsx` must be one of preserve, react, react-native, react-jsx, react-jsxdev
            Error TS5010 /tsconfig.json:3:15: `src/**` matches no file; end it with `**/*`
            Error TS6046 /tsconfig.json:8:20: there is no lib named `es1999`
            Error TS6053 /tsconfig.json:2:24: /gone.ts does not exist
            Error TS6504 /tsconfig.json:2:35: /plain.js is JavaScript, and `allowJs` is off
            Error TS2688 /tsconfig.json:9:15: cannot find the package of types `gone`
        "#]],
    );
}

#[test]
fn broken_json_is_fatal() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts" }
        "#,
        expect![[r#"
            Fatal TS5014 /tsconfig.json:1:23: tsconfig.json is not valid JSON: unexpected close brace
        "#]],
    );
}

#[test]
fn finding_no_files_is_fatal() {
    check(
        r#"
        //- /tsconfig.json
        { "include": ["src"] }
        //- /main.ts
        "#,
        expect![[r#"
            Fatal TS18003 /tsconfig.json: found no source files for /tsconfig.json
        "#]],
    );
}

#[test]
fn a_loose_file_must_exist() {
    let Fixture { db, .. } = Fixture::new("//- /main.ts");
    let files = vec!["/main.ts".to_owned(), "/gone.ts".to_owned()];
    let project = Project::new(&db, Spec::from(Roots::Files { folder: "/".to_owned(), files }));
    let problems: Vec<_> =
        project.config_problems(&db).iter().map(|it| describe_problem(&db, it)).collect();
    assert_eq!(problems, ["Fatal TS6053: /gone.ts does not exist"]);
}

#[test]
fn jsconfig_admits_javascript() {
    check(
        r#"
        //- /jsconfig.json
        {}
        //- /main.js
        import "pkg";
        //- /node_modules/pkg/index.js
        "#,
        expect![[r#"
            /node_modules/pkg/index.js
            /main.js
              pkg -> /node_modules/pkg/index.js
        "#]],
    );
}

#[test]
fn an_import_into_a_referenced_project_reaches_its_source() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "references": [{ "path": "./core" }] }
        //- /main.ts
        import "./core/dist";
        import "./core/dist/util.js";
        //- /core/tsconfig.json
        { "compilerOptions": { "rootDir": "src", "outDir": "dist", "paths": { "~/*": ["./src/*"] } } }
        //- /core/src/index.ts
        import "~/util";
        //- /core/src/util.ts
        "#,
        expect![[r#"
            /core/src/util.ts
            /core/src/index.ts
              ~/util -> /core/src/util.ts
            /main.ts
              ./core/dist -> /core/src/index.ts
              ./core/dist/util.js -> /core/src/util.ts
        "#]],
    );
}

#[test]
fn a_reference_cycle_is_named() {
    check(
        r#"
        //- /tsconfig.json
        { "files": [], "references": [{ "path": "a" }, { "path": "gone" }] }
        //- /a/tsconfig.json
        { "references": [{ "path": ".." }] }
        //- /a/a.ts
        "#,
        expect![[r#"
            Error TS6053 /tsconfig.json:1:48: the referenced project /gone/tsconfig.json does not exist
            Error TS6202 /tsconfig.json:1:31: the reference to /a/tsconfig.json leads back to this project
        "#]],
    );
}

#[test]
fn referenced_projects_come_before_those_that_need_them() {
    let Fixture { db, project, .. } = Fixture::new(
        r#"
        //- /tsconfig.json
        { "files": [], "references": [{ "path": "app.json" }, { "path": "core.json" }] }
        //- /app.json
        { "references": [{ "path": "core.json" }] }
        //- /core.json
        {}
        "#,
    );
    let config = |project: Project| project.config_file(&db).unwrap().path(&db);
    let order: Vec<_> = project.with_references(&db).into_iter().map(config).collect();
    assert_eq!(order, ["/core.json", "/app.json", "/tsconfig.json"]);
    assert_eq!(describe(&db, project), "");
}

#[test]
fn defaults_follow_the_installed_typescript() {
    let Fixture { mut db, project, .. } = Fixture::new("//- /tsconfig.json\n{}");
    let options = project.options(&db);
    assert_eq!((options.target, options.module), (ScriptTarget::Es(2025), ModuleKind::Es2022));
    assert!(options.always_strict && options.types.is_empty());

    db.set_text("/node_modules/typescript/package.json", r#"{ "version": "5.9.3" }"#.into());
    let options = project.options(&db);
    assert_eq!(
        (options.target, options.module_resolution),
        (ScriptTarget::Es5, ModuleResolution::Node10)
    );
    assert!(!options.always_strict && options.has_wildcard_types());
}

#[test]
fn values_match_in_any_case_and_overrides_win() {
    let Fixture { db, .. } = Fixture::new(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "module": "NodeNext", "target": "ES2017", "allowJs": true } }
        "#,
    );
    let overrides = Some(r#"{ "allowJs": null }"#.to_owned());
    let spec = Spec { overrides, ..Roots::discover(&db, "/tsconfig.json").into() };
    let options = Project::new(&db, spec).options(&db);
    assert_eq!((options.module, options.target), (ModuleKind::NodeNext, ScriptTarget::Es(2017)));
    assert!(!options.allow_js);
}

#[test]
fn bases_that_meet_again_are_read_once() {
    let config = |i| format!("//- /{i}.json\n{{ \"extends\": [\"./{0}\", \"./{0}\"] }}\n", i + 1);
    let chain: String = (0..100).map(config).collect();
    let rest = "//- /100.json\n{}\n//- /tsconfig.json\n{ \"extends\": \"./0\" }\n//- /main.ts";
    check(
        &(chain + rest),
        expect![[r#"
        /main.ts
    "#]],
    );
}

#[test]
fn a_project_may_be_empty_where_tsc_lets_it() {
    for (config, is_accepted) in [
        (r#"{ "extends": "./base.json", "files": [] }"#, true),
        (r#"{ "include": [], "references": [] }"#, true),
        (r#"{ "files": [], "references": [] }"#, false),
        (r#"{ "extends": "./base.json", "include": [] }"#, false),
    ] {
        let text = format!("//- /base.json\n{{}}\n//- /tsconfig.json\n{config}");
        let fixture = tsbind_project::fixture::Fixture::new(&text);
        assert_eq!(fixture.project.problems(&fixture.db).is_empty(), is_accepted, "{config}");
    }
}

#[test]
fn misspelt_misplaced_and_repeated_options() {
    check(
        r#"
        //- /tsconfig.json
        {
          "compilerOptions": { "allowJs": true },
          "compilerOptions": { "noUnusedLocal": true }
        }
        //- /plain.js
        "#,
        expect![[r#"
            /plain.js
            Error TS5025 /tsconfig.json:3:24: `noUnusedLocal` is no compiler option; did you mean `noUnusedLocals`?
        "#]],
    );
    check(
        "//- /tsconfig.json\n{ \"strict\": true }\n//- /main.ts",
        expect![[r#"
        /main.ts
        Error TS6258 /tsconfig.json:1:3: `strict` has no effect here; move it into `compilerOptions`
    "#]],
    );
}
