//! Yarn's manifest in place of `node_modules`.

use expect_test::expect;
use tsbind_db::Database;
use tsbind_project::{Project, Roots, Spec};

use crate::check;

const DATA: &str = r#"{
    "dependencyTreeRoots": [], "enableTopLevelFallback": false, "fallbackPool": [], "fallbackExclusionList": [],
    "packageRegistryData": [
        [null, [[null, { "packageLocation": "./", "packageDependencies": [] }]]],
        ["app", [["workspace:.", { "packageLocation": "./", "packageDependencies": [
            ["@types/env", "1"], ["base", "1"], ["typescript", ["base", "1"]], ["kit", "virtual:1"], ["ui", ["real-ui", "virtual:1"]]] }]]],
        ["@types/env", [["1", { "packageLocation": "../cache/env/node_modules/@types/env/", "packageDependencies": [] }]]],
        ["base", [["1", { "packageLocation": "../cache/base/node_modules/base/", "packageDependencies": [] }]]],
        ["peer", [["1", { "packageLocation": "../cache/peer/node_modules/peer/", "packageDependencies": [] }]]],
        ["real-ui", [["virtual:1", { "packageLocation": "./.yarn/__virtual__/ui/2/cache/ui/node_modules/real-ui/", "packageDependencies": [["peer", "1"]] }]]],
        ["kit", [
            ["virtual:1", { "packageLocation": "./.yarn/__virtual__/kit/1/kit/", "packageDependencies": [["peer", "1"]] }],
            ["workspace:kit", { "packageLocation": "./kit/", "packageDependencies": [] }]]]]
}"#;

fn database(manifest: &[(&str, &str)]) -> Database {
    let memory = tsbind_db::Memory::default();
    let files = [
        ("/app/tsconfig.json", r#"{ "extends": "base/tsconfig.json", "files": ["main.ts"] }"#),
        ("/app/main.ts", r#"import "ui"; import "kit"; import "peer";"#),
        ("/app/kit/index.ts", r#"import "peer";"#),
        (
            "/cache/base/node_modules/base/tsconfig.json",
            r#"{ "compilerOptions": { "types": ["*"] } }"#,
        ),
        ("/cache/env/node_modules/@types/env/index.d.ts", ""),
        ("/cache/peer/node_modules/peer/index.d.ts", ""),
        ("/cache/ui/node_modules/real-ui/index.d.ts", r#"import "peer";"#),
    ];
    files.iter().chain(manifest).for_each(|(path, text)| memory.write(path, *text));
    Database::new(std::sync::Arc::new(memory))
}

fn project(db: &Database, folder: &str) -> Project {
    Project::new(db, Spec::from(Roots::Folder(folder.to_owned())))
}

fn check_with(manifest: &[(&str, &str)]) -> String {
    let db = database(manifest);
    crate::describe(&db, project(&db, "/app"))
}

#[test]
fn a_package_uses_the_typescript_of_the_workspace_around_it() {
    let libs = "/cache/base/node_modules/base/lib";
    let db = database(&[
        ("/app/.pnp.cjs", ""),
        ("/app/.pnp.data.json", DATA),
        ("/cache/base/node_modules/base/package.json", "{}"),
        (&format!("{libs}/lib.es5.d.ts"), ""),
    ]);
    assert_eq!(project(&db, "/app/kit").lib_dir(&db), Some(libs));
}

#[test]
fn each_package_gets_the_dependencies_that_the_manifest_lists() {
    let script = format!("// é\nconst RAW_RUNTIME_STATE =\n'{}';", DATA.replace('\n', "\\\n"));
    let inline = check_with(&[("/app/.pnp.cjs", &script)]);
    expect![[r#"
        /cache/peer/node_modules/peer/index.d.ts
        /app/.yarn/__virtual__/ui/2/cache/ui/node_modules/real-ui/index.d.ts
          peer -> /cache/peer/node_modules/peer/index.d.ts
        /app/kit/index.ts
          peer -> /cache/peer/node_modules/peer/index.d.ts
        /app/main.ts
          kit -> /app/kit/index.ts
          peer -> TS2307
          ui -> /app/.yarn/__virtual__/ui/2/cache/ui/node_modules/real-ui/index.d.ts
        /cache/env/node_modules/@types/env/index.d.ts
    "#]]
    .assert_eq(&inline);
    assert_eq!(check_with(&[("/app/.pnp.cjs", ""), ("/app/.pnp.data.json", DATA)]), inline);
}

#[test]
fn a_manifest_that_names_an_unlisted_package_is_ignored_with_a_warning() {
    let data = DATA.replace(r#"["base", "1"]"#, r#"["base", "2"]"#);
    let text = check_with(&[("/app/.pnp.cjs", ""), ("/app/.pnp.data.json", &data)]);
    assert!(text.contains("Warning /app/.pnp.cjs: this Plug'n'Play manifest is ignored: it names"));
}

#[test]
fn a_malformed_manifest_leaves_node_modules_in_force() {
    check(
        r#"
        //- /.pnp.cjs
        const RAW_RUNTIME_STATE = '{ "cut
        //- /tsconfig.json
        {}
        //- /main.ts
        import "a";
        //- /node_modules/a/index.d.ts
        "#,
        expect![[r#"
            /node_modules/a/index.d.ts
            /main.ts
              a -> /node_modules/a/index.d.ts
            Warning /.pnp.cjs: this Plug'n'Play manifest is ignored: its data is missing or malformed; run `yarn install`
        "#]],
    );
}
