//! Which files are loaded first, and what a report says that it left out.

use expect_test::expect;
use tsbind_load_order::{Doubt, report};
use tsbind_project::ProgramFile;

use crate::support::{ESM, project};

#[test]
fn entries_are_the_sources_of_a_package_and_the_files_that_nothing_imports() {
    let fixture = project(
        ESM,
        r#"
        //- /package.json
        {
          "main": "./dist/cjs/index.js",
          "bin": { "tool": "build/cli.mjs" },
          "exports": { "./extra": { "import": "./dist/extra/index.js" }, "./*": "./dist/*.js" }
        }
        //- /src/index.ts
        import type { T } from './types'; import('./lazy');
        //- /src/cli.ts
        import './index';
        //- /src/extra/index.ts
        //- /src/types.ts
        //- /src/lazy.ts
        //- /test/a.test.ts
        import '../src/cli'; import '../src/extra';
        "#,
    );
    let entries = report(&fixture.db, fixture.project, None).entries;
    let lines: String =
        entries.iter().map(|it| format!("{:?} {}\n", it.kind, it.file.path(&fixture.db))).collect();
    expect![[r#"
        Package /src/cli.ts
        Package /src/extra/index.ts
        Package /src/index.ts
        Test /test/a.test.ts
    "#]]
    .assert_eq(&lines);
}

#[test]
fn broken_code_is_analysed_as_far_as_it_goes() {
    let fixture = project(
        ESM,
        "
        //- /main.ts
        import './a'; import './missing'; import 'uninstalled';
        //- /a.ts
        import './b';
        export const x = 1;
        class {
        //- /b.ts
        import { x } from './a';
        unknown(x, () => x);
        ",
    );
    let report = report(&fixture.db, fixture.project, None);
    assert_eq!(
        report.reads.iter().map(|it| (&*it.name, it.doubt)).collect::<Vec<_>>(),
        [("x", None)]
    );
    let lines: String = report.omissions.iter().map(|it| format!("{}\n", it.message())).collect();
    expect![[r#"
        did not follow 2 modules that cannot be found: ./missing, uninstalled
        may have misread 1 file with syntax errors: /a.ts
        assumed that unknown code waits until after loading to run the 1 callback that it is given
    "#]]
    .assert_eq(&lines);
}

#[test]
fn a_test_that_mocks_a_module_of_the_project_makes_no_read_certain() {
    for (mocked, doubt) in [("./b", Some(Doubt::Mocked)), ("a-package", None)] {
        let text = format!(
            "//- /a.test.ts\nimport './a'; jest.mock('{mocked}', () => ({{}}));
//- /a.ts\nimport './b'; export const x = 1;\n//- /b.ts\nimport {{ x }} from './a'; x;"
        );
        let fixture = project(ESM, &text);
        assert_eq!(report(&fixture.db, fixture.project, None).reads[0].doubt, doubt);
    }
}

/// `./b` reads `X` too early if `./a` is loaded first.
fn doubts_of(read: &str, entries: &str) -> Vec<Option<Doubt>> {
    let cycle = format!(
        "//- /a.ts\nimport './b'; export class X {{}}\n//- /b.ts\nimport {{ X }} from './a'; {read}"
    );
    let fixture = project(ESM, &format!("{cycle}\n{entries}"));
    report(&fixture.db, fixture.project, None).reads.iter().map(|it| it.doubt).collect()
}

#[test]
fn an_entry_with_exports_is_in_doubt_if_another_entry_loads_the_cycle() {
    let plugin = |name: &str| format!("//- /{name}.ts\nimport '/a'; export const p = 1;\n");
    let app = "//- /start.ts\nimport './b';";
    assert_eq!(doubts_of("new X();", &(plugin("plugin") + app)), [Some(Doubt::Part)]);
    assert_eq!(doubts_of("new X();", &plugin("plugin")), [None]);
    for name in ["server", "daemon"] {
        assert_eq!(doubts_of("new X();", &(plugin(name) + app)), [Some(Doubt::Part)]);
        for evidence in [
            format!("package.json\n{{ \"scripts\": {{ \"start\": \"tsx {name}.ts\" }} }}"),
            format!("index.html\n<script type=module src='./{name}.ts'></script>"),
            format!("tsbind.json\n{{ \"entries\": [\"{name}.ts\"] }}"),
        ] {
            assert_eq!(
                doubts_of("new X();", &format!("{}//- /{evidence}\n{app}", plugin(name))),
                [None],
                "{evidence}"
            );
        }
    }
    assert_eq!(doubts_of("new X();", &format!("//- /script.ts\nimport './a';\n{app}")), [None]);
}

#[test]
fn a_test_is_in_doubt_if_a_set_up_file_loads_the_cycle() {
    let test = "//- /vitest.config.ts\nexport default { test: { setupFiles: './boot.ts' } };
//- /a.test.ts\nimport './a';\n//- /boot.ts\n";
    assert_eq!(doubts_of("new X();", &format!("{test}import './b';")), [Some(Doubt::SetUp)]);
    assert_eq!(doubts_of("new X();", &format!("{test}import 'a-package';")), [None]);
    assert_eq!(doubts_of("new X();", &format!("{test}import './a';")), [None, Some(Doubt::SetUp)]);
}

#[test]
fn without_a_configuration_a_file_among_the_tests_may_be_their_set_up() {
    let set_up = "//- /a.test.ts\nimport './a';\n//- /test/before.ts\nimport '../b';";
    assert_eq!(doubts_of("new X();", set_up), [Some(Doubt::SetUp)]);
    assert_eq!(doubts_of("new X();", &format!("{set_up} export const make = 1;")), [None]);
}

#[test]
fn a_file_that_an_unfollowed_import_may_name_is_no_certain_entry() {
    let with = |specifier| {
        format!("//- /main.ts\nimport '{specifier}';\n//- /pages/edit.ts\nimport '../a';")
    };
    assert_eq!(doubts_of("new X();", &with("@/pages/edit")), [Some(Doubt::MaybeImported)]);
    assert_eq!(doubts_of("new X();", &with("@/pages/list")), [None]);
}

#[test]
fn a_comment_that_speaks_of_a_mock_is_none() {
    assert_eq!(doubts_of("new X();", "//- /a.test.ts\n// vi.mock('./b')\nimport './a';"), [None]);
}

#[test]
fn javascript_is_followed_without_allow_js() {
    let fixture = project(
        &format!(r#"{ESM}, "allowJs": false"#),
        "
        //- /main.ts
        import './loop'; import './back';
        //- /data.json
        //- /loop.js
        require('./pool'); require('./data.json'); require('a-package');
        exports.size = 1;
        //- /pool.js
        use(require('./loop').size);
        //- /back.d.ts
        export {};
        //- /back.js
        import './main';
        ",
    );
    let report = report(&fixture.db, fixture.project, None);
    let paths = |files: &[ProgramFile]| files.iter().map(|it| it.path(&fixture.db)).collect();
    let cycles: Vec<Vec<_>> = report.cycles.iter().map(|it| paths(&it.files)).collect();
    assert_eq!(cycles, [["/loop.js", "/pool.js"], ["/back.js", "/main.ts"]]);
    assert_eq!(report.reads[0].name, "size");
}

#[test]
fn a_callback_inside_an_object_that_a_package_is_given_is_counted() {
    let fixture = project(
        ESM,
        "
        //- /a.ts
        import './b'; export const x = 1;
        //- /b.ts
        import { x } from './a';
        const shared = { reset() {} };
        createSlice({ reducers: shared, extra: [(builder) => builder.add(x)] });
        ",
    );
    let omissions = report(&fixture.db, fixture.project, None).omissions;
    expect!["assumed that unknown code waits until after loading to run the 2 callbacks that it is given"]
        .assert_eq(&omissions[0].message());
}

#[test]
fn a_test_runner_has_no_dead_zone_for_imports() {
    let test = "//- /a.test.ts\nimport './a';\ntest('a', () => {});";
    for read in ["const all = [X];", "use({ X });", "X?.name;", "export default X;"] {
        assert_eq!(doubts_of(read, test), [Some(Doubt::Runner)]);
        assert_eq!(doubts_of(read, &format!("{test} import 'node:test';")), [None]);
    }
    assert_eq!(doubts_of("class Y extends X {}", test), [None]);
}

#[test]
fn a_file_among_the_tests_that_has_none_may_never_run() {
    let file = "//- /test/types.ts\nimport '../a';\n";
    assert_eq!(doubts_of("new X();", file), [Some(Doubt::Idle)]);
    assert_eq!(doubts_of("new X();", &format!("{file}it('a', () => {{}});")), [None]);
}

#[test]
fn metro_may_put_an_import_off() {
    let package = r#"//- /package.json
{ "devDependencies": { "@react-native/metro-config": "*" } }"#;
    assert_eq!(
        doubts_of("new X();", &format!("//- /main.ts\nimport './a';\n{package}")),
        [Some(Doubt::Inlined)]
    );
}
