//! A workspace is linked once: each file has one owner, and a package means its sources.

use crate::fixture::Fixture;

const ROOT: &str = "//- package.json\n{ \"workspaces\": [\"p/*\"] }\n";

/// The files after a root that lists `p/*`. They are not indented.
fn workspace(files: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture::new(ROOT);
    files.iter().for_each(|(path, text)| fixture.write(path, text));
    fixture
}

/// The path and the code of each error.
fn errors(fixture: &Fixture, arguments: &str) -> Vec<String> {
    let report = fixture.json(&format!("check {arguments}"));
    let all = report["diagnostics"].as_array().unwrap().iter();
    let errors = all.filter(|it| it["severity"] != "warning");
    errors
        .map(|it| format!("{} {}", it["location"]["path"].as_str().unwrap(), it["code"]))
        .collect()
}

fn users(fixture: &Fixture, place: &str) -> Vec<String> {
    let found = fixture.json(&format!("references {place}"));
    let all = found["references"].as_array().unwrap().iter().filter(|it| it["isPossible"] == false);
    let mut paths: Vec<_> =
        all.map(|it| it["location"]["path"].as_str().unwrap().to_owned()).collect();
    paths.dedup();
    paths
}

/// The file that declares what `p/app/main.ts` imports as `it` from a specifier.
fn source(specifier: &str, files: &[(&str, &str)]) -> String {
    let fixture = workspace(files);
    fixture.write("p/app/tsconfig.json", "{}");
    fixture.write("p/app/main.ts", format!("import {{ it }} from '{specifier}';"));
    if !fixture.path("p/app/package.json").exists() {
        fixture.write("p/app/package.json", "{}");
    }
    let found = fixture.stdout("definition p/app/main.ts:1:10");
    found.split(':').next().filter(|it| !it.contains("main.ts")).unwrap_or_default().to_owned()
}

const IT: &str = "export const it = 1;";
const BUILT: &str = "export declare const it: 1;";
const KIT: (&str, &str) =
    ("p/kit/package.json", r#"{ "name": "kit", "version": "2.0.0", "main": "dist/index.js" }"#);

#[test]
fn evidence_comes_before_the_layout() {
    let both = [("p/kit/src/index.ts", IT), ("p/kit/code/index.ts", IT), KIT];
    let with = |more: &[(&str, &str)]| source("kit", &[&both[..], more].concat());
    assert_eq!(with(&[]), "p/kit/src/index.ts");
    assert_eq!(with(&[("p/kit/dist/index.d.ts", "export {};")]), "p/kit/src/index.ts");
    for evidence in [
        &[(
            "p/kit/tsconfig.build.json",
            r#"{ "compilerOptions": { "outDir": "dist" }, "include": ["code"] }"#,
        )][..],
        &[
            ("p/kit/dist/index.d.ts", BUILT),
            ("p/kit/dist/index.d.ts.map", r#"{ "sources": ["../code/index.ts"] }"#),
        ],
        &[("p/kit/tsup.config.ts", "export default { entry: { index: 'code/index.ts' } };")],
        &[(KIT.0, r#"{ "name": "kit", "source": "code/index.ts", "main": "dist/index.js" }"#)],
        &[(
            KIT.0,
            r#"{ "name": "kit", "exports": { "@shop/dev": "./code/index.ts", "import": "./dist/index.mjs" } }"#,
        )],
    ] {
        assert_eq!(with(evidence), "p/kit/code/index.ts", "{evidence:?}");
    }
}

#[test]
fn the_map_of_a_bundle_leads_to_the_source_that_imports_the_others() {
    let files = [
        (KIT.0, r#"{ "name": "kit", "types": "dist/api.d.ts" }"#),
        ("p/kit/dist/api.d.ts", BUILT),
        ("p/kit/dist/api.d.ts.map", r#"{ "sources": ["../src/all.ts", "../src/one.ts"] }"#),
        ("p/kit/src/all.ts", "export { one as it } from './one.js';"),
        ("p/kit/src/one.ts", "export const one = 1;"),
    ];
    assert_eq!(source("kit", &files), "p/kit/src/one.ts");
}

#[test]
fn the_layout_counts_only_if_one_source_fits() {
    let manifest = (KIT.0, r#"{ "name": "kit", "exports": { "./*": "./build/esm/*.min.js" } }"#);
    assert_eq!(source("kit/a", &[manifest, ("p/kit/src/a/index.ts", IT)]), "p/kit/src/a/index.ts");
    assert_eq!(source("kit/a", &[manifest, ("p/kit/src/a.ts", IT), ("p/kit/lib/a.ts", IT)]), "");
}

#[test]
fn output_without_a_source_is_read_unless_its_source_is_gone() {
    let config = r#"{ "compilerOptions": { "outDir": "dist", "rootDir": "src" } }"#;
    let files = [
        KIT,
        ("p/kit/tsconfig.json", config),
        ("p/kit/src/a.ts", ""),
        ("p/kit/dist/index.d.ts", BUILT),
    ];
    assert_eq!(source("kit", &files), "p/kit/dist/index.d.ts");
    let map = ("p/kit/dist/index.d.ts.map", r#"{ "sources": ["../src/index.ts"] }"#);
    assert_eq!(source("kit", &[&files[..], &[map]].concat()), "");
}

#[test]
fn the_range_and_the_install_decide_whose_package_is_meant() {
    let (own, installed) = ("p/kit/src/index.ts", "node_modules/kit/index.d.ts");
    for (range, is_installed, expected) in [
        ("^2", false, own),
        ("^1", false, ""),
        ("latest", false, ""),
        ("npm:other@2", false, ""),
        ("^2", true, installed),
        ("workspace:^", true, own),
        ("file:../kit", true, own),
    ] {
        let manifest = format!(r#"{{ "dependencies": {{ "kit": "{range}" }} }}"#);
        let mut files = vec![KIT, (own, IT), ("p/app/package.json", &manifest)];
        files.extend(is_installed.then_some((installed, BUILT)));
        assert_eq!(source("kit", &files), expected, "{range} {is_installed}");
    }
}

#[test]
fn each_kind_of_workspace_lists_its_packages() {
    for root in [
        ("pnpm-workspace.yaml", "packages: ['libs/**', '!**/old/**']"),
        ("lerna.json", r#"{ "packages": ["libs/*/*"] }"#),
        ("rush.json", r#"{ "projects": [{ "projectFolder": "libs/a/kit" }] }"#),
    ] {
        let kit = [
            ("libs/a/kit/package.json", KIT.1),
            ("libs/a/kit/index.ts", IT),
            ("libs/old/kit/x.ts", IT),
            root,
        ];
        assert_eq!(source("kit", &kit), "libs/a/kit/index.ts", "{root:?}");
    }
    let deno = [
        ("deno.jsonc", r#"{ "workspace": ["./kit"] }"#),
        ("kit/deno.json", r#"{ "name": "@shop/kit", "exports": { "./a": "./mod.ts" } }"#),
        ("kit/mod.ts", IT),
    ];
    assert_eq!(source("@shop/kit/a", &deno), "kit/mod.ts");
}

/// Packages with these names, each with a configuration and the entry `index.ts`.
fn packages(sources: &[(&str, &str)]) -> Fixture {
    let fixture = workspace(&[]);
    for (name, text) in sources {
        let manifest = format!(r#"{{ "name": "{name}", "exports": "./index.ts" }}"#);
        fixture.write(format!("p/{name}/package.json"), manifest);
        fixture.write(
            format!("p/{name}/tsconfig.json"),
            r#"{ "compilerOptions": { "lib": ["es5"] } }"#,
        );
        fixture.write(format!("p/{name}/index.ts"), text);
    }
    fixture
}

#[test]
fn globals_and_augmentations_reach_those_that_depend_on_them_and_no_others() {
    let fixture = packages(&[
        ("core", "export interface Plugins {}"),
        (
            "plugin",
            "import 'core'; declare global { var flag: 1 } declare module 'core' { const more: 1; interface Plugins {} }",
        ),
        ("user", "import 'plugin'; import { more } from 'core'; flag;"),
        ("stranger", "import { more } from 'core';\nflag; document;"),
        (
            "rival",
            "import 'core'; declare global { let flag: 2 } flag; declare module 'core' { interface Plugins {} }",
        ),
        ("web", "document; export {};"),
    ]);
    fixture.write("p/web/tsconfig.json", "{}");
    let stranger = ["2305", "2304", "2584"].map(|code| format!("p/stranger/index.ts {code}"));
    assert_eq!(errors(&fixture, ""), stranger);
    assert_eq!(users(&fixture, "p/user/index.ts:1:47"), ["p/plugin/index.ts", "p/user/index.ts"]);
    assert_eq!(users(&fixture, "p/rival/index.ts:1:37"), ["p/rival/index.ts"]);
    let plugins = ["p/core/index.ts", "p/plugin/index.ts", "p/rival/index.ts"];
    assert_eq!(users(&fixture, "p/rival/index.ts:Plugins"), plugins);
}

#[test]
fn a_file_has_its_owners_options_and_only_project_gives_the_view_of_tsc() {
    let fixture = packages(&[
        ("ui", "export { it } from '~/a'; nowhere;"),
        ("app", "import { it } from '../ui';"),
    ]);
    fixture.write(
        "p/ui/tsconfig.json",
        r#"{ "compilerOptions": { "jsx": "preserve", "paths": { "~/*": ["./*"] } } }"#,
    );
    fixture.write("p/ui/a.tsx", IT);
    assert_eq!(errors(&fixture, ""), ["p/ui/index.ts 2304"]);
    assert!(errors(&fixture, "p/app").is_empty());
    assert_eq!(errors(&fixture, "--project p/app"), ["p/ui/index.ts 2307", "p/ui/index.ts 2304"]);
}

#[test]
fn the_format_is_that_of_the_output_which_is_loaded() {
    let options = r#"{ "compilerOptions": { "module": "node16" } }"#;
    let exports = r#"{ "./both": { "require": "./dist/a.cjs", "import": "./dist/a.js" }, "./one": "./dist/a.js" }"#;
    let fixture = workspace(&[
        (KIT.0, &format!(r#"{{ "name": "kit", "type": "module", "exports": {exports} }}"#)),
        ("p/kit/tsconfig.json", options),
        ("p/kit/src/a.ts", IT),
        ("p/app/package.json", "{}"),
        ("p/app/tsconfig.json", options),
        ("p/app/both.ts", "import { it } from 'kit/both';"),
        ("p/app/one.ts", "import { it } from 'kit/one';"),
    ]);
    assert_eq!(errors(&fixture, ""), ["p/app/one.ts 1479"]);
}

#[test]
fn the_root_stands_for_its_packages_and_all_adds_the_examples() {
    for root_config in [None, Some("{}"), Some(r#"{ "files": ["tool.ts"] }"#)] {
        let fixture = packages(&[("kit", "nowhere;")]);
        root_config.inspect(|it| fixture.write("tsconfig.json", it));
        for file in ["tool.ts", "examples/demo/main.ts", "p/plain/index.ts"] {
            fixture.write(file, "nowhere;");
        }
        fixture.write("p/plain/package.json", "{}");
        fixture.write("examples/demo/tsconfig.json", "{}");
        let listed = ["p/kit/index.ts 2304", "p/plain/index.ts 2304", "tool.ts 2304"];
        assert_eq!(errors(&fixture, ""), listed, "{root_config:?}");
        assert_eq!(
            errors(&fixture, "--all"),
            [&["examples/demo/main.ts 2304"], &listed[..]].concat()
        );
    }
}

#[test]
fn a_configuration_extends_one_of_a_package_that_is_not_installed() {
    let fixture = packages(&[("app", "let unused; export {};")]);
    fixture.write("p/config/package.json", r#"{ "name": "@shop/config" }"#);
    fixture.write("p/config/base.json", r#"{ "compilerOptions": { "noUnusedLocals": true } }"#);
    fixture.write("p/app/tsconfig.json", r#"{ "extends": "@shop/config/base.json" }"#);
    assert_eq!(errors(&fixture, ""), ["p/app/index.ts 6133"]);
}

#[test]
fn javascript_without_a_configuration_has_its_imports_and_exports_checked() {
    let fixture = Fixture::new(
        r#"
        //- a.mjs
        export const total = 1;
        export { nowhere };
        //- b.mjs
        import { totl } from "./a.mjs";
        import "./a.mjs";
        import gone from "./gone.mjs";
        import typo from "lodahs";
        //- fine.js
        require("node:fs"), require("fs"), require("optional"), require("./a.node"), process, unknown;
        "#,
    );
    assert_eq!(errors(&fixture, ""), ["a.mjs 2304", "b.mjs 2724", "b.mjs 2307", "b.mjs 2307"]);
}

#[test]
fn a_run_that_checked_nothing_says_so() {
    let fixture = Fixture::new(
        "//- tsconfig.json\n{ \"compilerOptions\": { \"noCheck\": true } }\n//- a.ts\nnowhere;",
    );
    let summary = String::from_utf8(fixture.run("check").stderr).unwrap();
    assert!(summary.starts_with("Read 1 file: only the syntax was checked."), "{summary}");
}

#[cfg(unix)]
#[test]
fn a_file_behind_a_link_is_the_same_file_even_if_it_works_only_from_there() {
    for import in ["", "import '../config';"] {
        let fixture =
            Fixture::new("//- tsconfig.json\n{ \"include\": [\"app\"] }\n//- app/config.ts");
        fixture.write("shared/util.ts", format!("{IT}{import}"));
        fixture.write("app/main.ts", "import { it } from './shared/util';");
        fixture.write("tool.ts", "import { it } from './shared/util';");
        std::os::unix::fs::symlink("../shared", fixture.path("app/shared")).unwrap();
        assert!(errors(&fixture, "").is_empty(), "{import}");
        let users = users(&fixture, "tool.ts:1:10");
        assert_eq!(
            (users.len(), &*users[0], &*users[2]),
            (3, "app/main.ts", "tool.ts"),
            "{users:?}"
        );
    }
}

#[test]
fn git_decides_which_files_belong() {
    for format in ["sha1", "sha256"] {
        let fixture = Fixture::new(
            "//- tsconfig.json\n{ \"files\": [\"a.ts\"] }\n//- .gitignore\nbuild\n*.gen.ts",
        );
        let git = |arguments: &str| fixture.git(arguments);
        fixture.write("a.ts", IT);
        for file in ["build/tracked.ts", "build/other.ts", "b/new.ts", "b/x.gen.ts", "mine/a.ts"] {
            fixture.write(file, "import { it } from '../a';");
        }
        git(&format!("init --object-format={format}"));
        git("add -f a.ts build/tracked.ts");
        git("commit -m first");
        git("worktree add tree");
        fixture.write("tree/b.ts", "import { it } from '../a';");
        fixture.write(".git/info/exclude", "/mine");
        assert_eq!(
            users(&fixture, "a.ts:it"),
            ["a.ts", "b/new.ts", "build/tracked.ts"],
            "{format}"
        );
    }
}

#[test]
fn all_that_an_install_may_remove_is_folded_on_a_fresh_clone() {
    let fixture = Fixture::new(
        r#"
        //- package.json
        { "devDependencies": { "typescript": "^5.4.0", "router": "1" } }
        //- tsconfig.json
        { "compilerOptions": { "module": "preserve", "paths": { "~/*": ["./*"] } } }
        //- globals.d.ts
        declare namespace JSX { interface IntrinsicElements {} }
        declare namespace jest { interface Matchers {} }
        //- folded.ts
        import { History } from "history";
        import "./theme.css";
        let element: JSX.Element = jest.fn();
        //- real.ts
        import * as folded from "./folded";
        import { gone } from "~/gone";
        let it: folded.Nothing;
        "#,
    );
    let report = fixture.json("check");
    let errors =
        report["diagnostics"].as_array().unwrap().iter().filter(|it| it["severity"] == "error");
    let errors = errors.map(|it| format!("{} {}", it["code"], it["cause"].is_number()));
    // Before 6.0, TypeScript does not look for a module that is imported for its effects.
    assert_eq!(
        Vec::from_iter(errors),
        ["2307 true", "2694 true", "2708 true", "2307 false", "2694 false"]
    );
}

#[test]
fn a_style_sheet_that_is_not_built_hides_no_use() {
    let exports = r#"{ ".": "./dist/index.js", "./theme.css": "./dist/theme.css" }"#;
    let fixture = workspace(&[
        (KIT.0, &format!(r#"{{ "name": "kit", "exports": {exports} }}"#)),
        ("p/kit/src/index.ts", IT),
        ("p/app/main.ts", "import { it } from 'kit'; import 'kit/theme.css';"),
    ]);
    assert_eq!(fixture.json("references p/kit/src/index.ts:it")["isComplete"], true);
}
