//! What `check` says that it has left out, and the causes that it puts before their errors.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn each_file_that_was_not_checked_falls_under_a_note() {
    let fixture = Fixture::new(
        r#"
        //- .gitignore
        coverage
        //- tsconfig.json
        { "compilerOptions": { "outDir": "dist" }, "include": ["src"] }
        //- tsconfig.test.json
        { "include": ["src", "test"] }
        //- tsconfig.build.json
        { "include": ["src"] }
        //- src/a.ts
        //- src/old.js
        first;
        //- src/lax.ts
        // @ts-nocheck
        //- test/a.ts
        second;
        //- server/tsconfig.json
        {}
        //- server/b.ts
        third;
        //- shared/tsconfig.json
        { "compilerOptions": { "strict": true } }
        //- .storybook/main.ts
        //- dist/a.js
        //- coverage/report.js
        "#,
    );
    fixture.check(
        &[
            "check",
            "check --all --check-js --format short",
            "check src/a.ts",
            "check --format json",
        ],
        expect![[r#"
            $ tsbind check
            2> Checked 2 files: no errors.
            2> note: 2 nested projects were not checked: server/tsconfig.json, tsconfig.test.json; add --all
            2> note: 1 JavaScript file was not checked for names and imports: src/old.js; add --check-js
            2> note: 1 source file is in no project: .storybook/main.ts; add to `include`, or name on the command line
            $ tsbind check --all --check-js --format short
            server/b.ts(1,1): error TS2304: cannot find `third`
            src/old.js(1,1): error TS2304: cannot find `first`
            test/a.ts(1,1): error TS2304: cannot find `second`
            2> Checked 5 files: 3 errors.
            2> note: 1 source file is in no project: .storybook/main.ts; add to `include`, or name on the command line
            2> note: 1 file was checked for syntax alone: src/lax.ts; `noCheck`, `skipLibCheck` or `@ts-nocheck` asks for that
            2> note: 2 ignored or built paths were not searched: coverage, dist/a.js; name on the command line to check
            exit 1
            $ tsbind check src/a.ts
            2> Checked 1 file: no errors.
            $ tsbind check --format json
            {"diagnostics":[],"summary":{"files":2,"errors":0,"warnings":0},"notes":[{"kind":"NestedProjects","message":"2 nested projects were not checked: server/tsconfig.json, tsconfig.test.json","help":"add --all","paths":["server/tsconfig.json","tsconfig.test.json"]},{"kind":"UncheckedJavaScript","message":"1 JavaScript file was not checked for names and imports: src/old.js","help":"add --check-js","paths":["src/old.js"]},{"kind":"OutsideProjects","message":"1 source file is in no project: .storybook/main.ts","help":"add to `include`, or name on the command line","paths":[".storybook/main.ts"]}]}
            2> Checked 2 files: no errors.
            2> note: 2 nested projects were not checked: server/tsconfig.json, tsconfig.test.json; add --all
            2> note: 1 JavaScript file was not checked for names and imports: src/old.js; add --check-js
            2> note: 1 source file is in no project: .storybook/main.ts; add to `include`, or name on the command line
        "#]],
    );
}

#[test]
fn errors_that_follow_from_a_missing_install_are_folded_under_it() {
    Fixture::new(
        r#"
        //- package.json
        { "dependencies": { "pad": "1", "here": "1" }, "devDependencies": { "@types/node": "1" } }
        //- pnpm-lock.yaml
        //- node_modules/here/index.d.ts
        //- tsconfig.json
        {}
        //- a.ts
        import "pad/left";
        import { readFile } from "node:fs";
        import "undeclared";
        typo;
        "#,
    )
    .check(&["check", "check --format short"], expect![[r#"
        $ tsbind check
        warning[not-installed]: 2 dependencies are not installed: @types/node, pad
         --> package.json:1:28
        1 | { "dependencies": { "pad": "1", "here": "1" }, "devDependencies": { "@types/node": "1" } }
          |                            ^^^
          = help: run `pnpm install`
          = note: folded 2 errors that may follow from this; `--format short` lists all

        error[TS2882]: cannot find the module `undeclared`
         --> a.ts:3:8
        3 | import "undeclared";
          |        ^^^^^^^^^^^^

        error[TS2304]: cannot find `typo`
         --> a.ts:4:1
        4 | typo;
          | ^^^^

        2> Checked 1 file: 4 errors, 1 warning.
        2> note: 2 dependencies are not installed: @types/node, pad; run `pnpm install`
        exit 1
        $ tsbind check --format short
        package.json(1,28): warning TS0: 2 dependencies are not installed: @types/node, pad; run `pnpm install` [not-installed]
        a.ts(1,8): error TS2882: cannot find the module `pad/left`
        a.ts(2,26): error TS2591: cannot find the module `node:fs`; install `@types/node` and add `node` to `types`
        a.ts(3,8): error TS2882: cannot find the module `undeclared`
        a.ts(4,1): error TS2304: cannot find `typo`
        2> Checked 1 file: 4 errors, 1 warning.
        2> note: 2 dependencies are not installed: @types/node, pad; run `pnpm install`
        exit 1
    "#]]);
}

#[test]
fn a_generated_base_is_named_with_its_command_before_all_else() {
    let fixture = Fixture::new(
        r#"
        //- tsconfig.json
        { "extends": "./.svelte-kit/tsconfig.json" }
        //- a.ts
        import "$lib/b";
        //- b.ts
        let;;(
        //- site/tsconfig.json
        { "include": [".astro/types.d.ts", "*.ts"] }
        //- site/a.ts
        import "astro:content";
        import "./gone";
        "#,
    );
    fixture.check(&["check a.ts b.ts", "check site"], expect![[r#"
        $ tsbind check a.ts b.ts
        error[TS6053]: cannot find the configuration `./.svelte-kit/tsconfig.json` to extend
         --> tsconfig.json:1:14
        1 | { "extends": "./.svelte-kit/tsconfig.json" }
          |              ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
          = help: run `svelte-kit sync`
          = note: folded 2 errors that may follow from this; `--format short` lists all

        error[TS1109]: expected an expression
         --> b.ts:2:1
        2 |
          | ^

        2> Checked 2 files: 4 errors.
        2> note: tsconfig.json needs .svelte-kit/tsconfig.json, which is missing; run `svelte-kit sync`
        exit 1
        $ tsbind check site
        warning[not-generated]: site/tsconfig.json needs site/.astro, which is missing
         --> site/tsconfig.json:1:1
        1 | { "include": [".astro/types.d.ts", "*.ts"] }
          | ^
          = help: run `astro sync`
          = note: folded 1 error that may follow from this; `--format short` lists all

        error[TS2882]: cannot find the module `./gone`
         --> site/a.ts:2:8
        2 | import "./gone";
          |        ^^^^^^^^

        2> Checked 1 file: 2 errors, 1 warning.
        2> note: site/tsconfig.json needs site/.astro, which is missing; run `astro sync`
        exit 1
    "#]]);
    let report = fixture.json("check a.ts");
    assert_eq!(report["diagnostics"][1]["cause"], 0);
    assert_eq!(report["notes"][0]["kind"], "NotGenerated");
}

#[test]
fn a_base_keeps_only_the_errors_that_its_heirs_have_too() {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "compilerOptions": { "types": [] } }
        //- tsconfig.spec.json
        { "extends": "./tsconfig.json", "compilerOptions": { "types": ["tests"] }, "include": ["*.spec.ts"] }
        //- node_modules/@types/tests/index.d.ts
        declare function suite(): void;
        //- a.spec.ts
        suite();
        typo;
        //- tool.ts
        other;
        "#,
    )
    .check(&["check", "check --all --format short", "check a.spec.ts --format short"], expect![[r#"
        $ tsbind check
        warning[base-config]: tsconfig.json is a base, and the projects that extend it were not checked: tsconfig.spec.json
         --> tsconfig.json:1:1
        1 | { "compilerOptions": { "types": [] } }
          | ^
          = help: add --all
          = note: folded 1 error that may follow from this; `--format short` lists all

        error[TS2304]: cannot find `typo`
         --> a.spec.ts:2:1
        2 | typo;
          | ^^^^

        error[TS2304]: cannot find `other`
         --> tool.ts:1:1
        1 | other;
          | ^^^^^

        2> Checked 2 files: 3 errors, 1 warning.
        2> note: tsconfig.json is a base, and the projects that extend it were not checked: tsconfig.spec.json; add --all
        exit 1
        $ tsbind check --all --format short
        a.spec.ts(2,1): error TS2304: cannot find `typo`
        tool.ts(1,1): error TS2304: cannot find `other`
        2> Checked 2 files: 2 errors.
        exit 1
        $ tsbind check a.spec.ts --format short
        a.spec.ts(2,1): error TS2304: cannot find `typo`
        2> Checked 1 file: 1 error.
        exit 1
    "#]]);
}

#[test]
fn deno_is_recognised_unless_it_only_publishes() {
    Fixture::new(
        r#"
        //- deno/deno.jsonc
        //- deno/main.ts
        import { n } from "jsr:@std/n";
        Deno.exit(n);
        //- node/deno.json
        //- node/package.json
        //- node/tsconfig.json
        //- node/main.ts
        "#,
    )
    .check(&["check deno", "check node"], expect![[r#"
        $ tsbind check deno
        warning[deno]: 1 Deno project is checked as Node's code: deno/deno.jsonc
         --> deno/deno.jsonc:1:1
        1 |
          | ^
          = help: its URLs, registries and globals are unknown here, so use `deno check`
          = note: folded 2 errors that may follow from this; `--format short` lists all

        2> Checked 1 file: 2 errors, 1 warning.
        2> note: 1 Deno project is checked as Node's code: deno/deno.jsonc; its URLs, registries and globals are unknown here, so use `deno check`
        exit 1
        $ tsbind check node
        2> Checked 1 file: no errors.
    "#]]);
}

#[test]
fn a_package_that_is_not_built_is_a_cause() {
    let fixture = Fixture::new(
        r#"
        //- .pnp.cjs
        //- .pnp.data.json
        { "dependencyTreeRoots": [], "enableTopLevelFallback": false, "fallbackPool": [], "fallbackExclusionList": [],
          "packageRegistryData": [
            [null, [[null, { "packageLocation": "./", "packageDependencies": [] }]]],
            ["web", [["1", { "packageLocation": "./web/", "packageDependencies": [["core", "1"]] }]]],
            ["core", [["1", { "packageLocation": "./core/", "packageDependencies": [] }]]]] }
        //- core/package.json
        { "name": "core", "exports": "./dist/generated.js" }
        //- core/tsconfig.json
        //- core/index.ts
        export const total = 1;
        //- web/tsconfig.json
        //- web/main.ts
        import { total } from "core";
        "#,
    );
    fixture.check(&["check web --format short", "references core/index.ts:1:14"], expect![[r#"
        $ tsbind check web --format short
        core/package.json(1,1): warning TS0: 1 package of the workspace is not built: core; run the build, since no source is known for what is imported [not-built]
        web/main.ts(1,23): error TS2307: cannot find the module `core`
        2> Checked 1 file: 1 error, 1 warning.
        2> note: 1 package of the workspace is not built: core; run the build, since no source is known for what is imported
        exit 1
        $ tsbind references core/index.ts:1:14
        core/index.ts:1:14  declaration      export const total = 1;
        web/main.ts:1:10    possible import  import { total } from "core";
        2> note: 1 package of the workspace is not built: core; run the build, since no source is known for what is imported
        2> note: 1 place may also use `total`: the module is not found there
    "#]]);
}

#[test]
fn a_file_that_cannot_be_read_gets_that_error_and_causes_no_other() {
    let fixture =
        Fixture::new("//- tsconfig.json\n//- a.ts\nimport { b } from './b';\nexport * from './b';");
    fixture.write("b.ts", [0; 64]);
    fixture.check(&["check --format short"], expect![[r#"
        $ tsbind check --format short
        b.ts(1,1): error TS5012: cannot read this file: it holds binary data, not text
        2> Checked 2 files: 1 error.
        2> note: 1 file or folder cannot be read: b.ts; it must be readable text, under a name that is Unicode
        exit 1
    "#]]);
}

#[cfg(target_os = "linux")]
#[test]
fn links_and_names_that_lead_nowhere_known_are_named() {
    use std::os::unix::{ffi::OsStrExt, fs::symlink};

    let fixture = Fixture::new(
        "//- app/a/tsconfig.json\n//- app/a/a.ts\n//- shop/tsconfig.json\n//- shop/b.ts\nnowhere;\n//- data/c.ts",
    );
    fixture.write(std::ffi::OsStr::from_bytes(b"app/a/caf\xE9.ts"), "");
    for (link, target) in
        [("shop", "../shop"), ("data", "../data"), ("cli.js", "gone.js"), ("again", "a")]
    {
        symlink(target, fixture.path("app").join(link)).unwrap();
    }
    fixture.check(&["check app --format short"], expect![[r#"
        $ tsbind check app --format short
        shop/b.ts(1,1): error TS2304: cannot find `nowhere`
        2> Checked 2 files: 1 error.
        2> note: 1 file or folder cannot be read: app/a/caf�.ts; it must be readable text, under a name that is Unicode
        2> note: 1 link to an outside folder was not followed: app/data; name on the command line to check
        exit 1
    "#]]);
}

#[test]
fn an_outer_project_leaves_a_nested_one_its_files_only_when_both_are_checked() {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "include": ["."] }
        //- tool.ts
        //- app/tsconfig.json
        { "compilerOptions": { "paths": { "~/*": ["./*"] } } }
        //- app/a.ts
        import "~/a";
        "#,
    )
    .check(
        &["check --format short", "check --all"],
        expect![[r#"
        $ tsbind check --format short
        app/a.ts(1,8): error TS2882: cannot find the module `~/a`
        2> Checked 2 files: 1 error.
        2> note: 1 nested project was not checked: app/tsconfig.json; add --all
        exit 1
        $ tsbind check --all
        2> Checked 2 files: no errors.
    "#]],
    );
}

#[test]
fn an_export_that_a_missing_package_would_supply_follows_from_it() {
    let fixture = Fixture::new(
        r#"
        //- package.json
        { "dependencies": { "core": "1" } }
        //- a.ts
        import { fromCore } from "./barrel";
        //- b.ts
        import { typo } from "./a";
        //- barrel.ts
        export * from "./inner";
        //- inner.ts
        export * from "core";
        "#,
    );
    let report = fixture.json("check");
    let all = report["diagnostics"].as_array().unwrap().iter();
    let shown = all.filter(|it| it["cause"].is_null()).map(|it| &it["location"]["path"]);
    assert_eq!(Vec::from_iter(shown), ["package.json", "b.ts"]);
}

#[test]
fn a_template_that_is_not_read_is_named_where_it_could_hide_a_use() {
    Fixture::new(
        r#"
        //- a.ts
        export const a = 1;
        //- b.ts
        export const b = 1;
        //- index.ts
        export * from "./a";
        //- page.vue
        <script setup lang="ts">import { a } from "./index";</script>
        <template lang="pug">p {{ a }}</template>
        "#,
    )
    .check(&["check", "references a.ts:1:14", "references b.ts:1:14"], expect![[r#"
        $ tsbind check
        2> Checked 4 files: no errors.
        2> note: 1 component has a template or script that is not read: page.vue; only HTML, JavaScript and TypeScript within the file are
        $ tsbind references a.ts:1:14
        a.ts:1:14      declaration  export const a = 1;
        page.vue:1:34  import       <script setup lang="ts">import { a } from "./index";</script>
        2> note: 1 component has a template or script that is not read: page.vue
        2> note: 1 file may use it in a way that cannot be followed: page.vue; a rename shows each place
        $ tsbind references b.ts:1:14
        b.ts:1:14  declaration  export const b = 1;
    "#]]);
}

#[test]
fn the_javascript_of_an_installed_package_is_not_the_users_to_check() {
    Fixture::new(
        r#"
        //- jsconfig.json
        { "include": ["src", "node_modules/plugin/runtime"] }
        //- src/a.js
        import "pad";
        //- node_modules/pad/index.js
        define(exports.pad = 1);
        //- node_modules/plugin/runtime/b.js
        __DEBUG__;
        //- node_modules/plugin/runtime/c.vue
        <script setup lang="ts">__DEBUG__;</script>
        "#,
    )
    .check(
        &[
            "check",
            "check --check-js",
            "check --check-js --format short node_modules/plugin/runtime/b.js",
        ],
        expect![[r#"
            $ tsbind check
            2> Read 1 file: only the syntax was checked.
            2> note: 1 JavaScript file was not checked for names and imports: src/a.js; add --check-js
            $ tsbind check --check-js
            2> Checked 1 file: no errors.
            $ tsbind check --check-js --format short node_modules/plugin/runtime/b.js
            node_modules/plugin/runtime/b.js(1,1): error TS2304: cannot find `__DEBUG__`
            2> Checked 1 file: 1 error.
            exit 1
        "#]],
    );
}

#[test]
fn an_ignored_file_that_was_checked_is_not_named() {
    Fixture::new("//- .gitignore\n*.gen.ts\n//- tsconfig.json\n{ \"files\": [\"a.gen.ts\"] }\n//- a.gen.ts\n//- b.gen.ts")
        .check(&["check --all"], expect![[r#"
            $ tsbind check --all
            2> Checked 1 file: no errors.
            2> note: 1 ignored or built path was not searched: b.gen.ts; name on the command line to check
        "#]]);
}

#[test]
fn a_path_into_output_that_is_not_there_follows_from_that() {
    Fixture::new(
        r#"
        //- package.json
        { "name": "core", "exports": "./dist/index.js" }
        //- tsconfig.json
        { "include": ["test", ".svelte-kit/types"] }
        //- test/a.ts
        import "../dist/inner.js";
        import "../.svelte-kit/types/a";
        import "./$types";
        import "../distant.js";
        "#,
    )
    .check(&["check"], expect![[r#"
        $ tsbind check
        warning[not-generated]: tsconfig.json needs .svelte-kit, which is missing
         --> tsconfig.json:1:1
        1 | { "include": ["test", ".svelte-kit/types"] }
          | ^
          = help: run `svelte-kit sync`
          = note: folded 2 errors that may follow from this; `--format short` lists all

        warning[not-built]: 1 package of the workspace is not built: core
         --> package.json:1:1
        1 | { "name": "core", "exports": "./dist/index.js" }
          | ^
          = help: run the build, since no source is known for what is imported
          = note: folded 1 error that may follow from this; `--format short` lists all

        error[TS2882]: cannot find the module `../distant.js`
         --> test/a.ts:4:8
        4 | import "../distant.js";
          |        ^^^^^^^^^^^^^^^

        2> Checked 1 file: 4 errors, 2 warnings.
        2> note: tsconfig.json needs .svelte-kit, which is missing; run `svelte-kit sync`
        2> note: 1 package of the workspace is not built: core; run the build, since no source is known for what is imported
        exit 1
    "#]]);
}

#[test]
fn a_base_that_is_generated_as_a_package_is_named_before_the_install_too() {
    Fixture::new(
        r#"
        //- package.json
        { "devDependencies": { "@sveltejs/kit": "3" } }
        //- tsconfig.json
        { "extends": "$app/tsconfig" }
        //- a.ts
        import "$app/state";
        export const a = 1;
        "#,
    )
    .check(&["check", "references a.ts:2:14", "rename a.ts:2:14 b"], expect![[r#"
        $ tsbind check
        warning[not-installed]: 1 dependency is not installed: @sveltejs/kit
         --> package.json:1:41
        1 | { "devDependencies": { "@sveltejs/kit": "3" } }
          |                                         ^^^
          = help: run `npm install`
          = note: folded 2 errors that may follow from this; `--format short` lists all

        2> Checked 1 file: 2 errors, 1 warning.
        2> note: 1 dependency is not installed: @sveltejs/kit; run `npm install`
        2> note: tsconfig.json needs $app/tsconfig, which is missing; run `svelte-kit sync`
        exit 1
        $ tsbind references a.ts:2:14
        a.ts:2:14  declaration  export const a = 1;
        2> note: tsconfig.json needs $app/tsconfig, which is missing; run `svelte-kit sync`
        $ tsbind rename a.ts:2:14 b
        2> error: cannot rename: other code may use `a` unseen: tsconfig.json needs $app/tsconfig, which is missing; run `svelte-kit sync`
        2> note: --force makes the edits that are certain, and leaves the rest to you
        exit 1
    "#]]);
}

#[test]
fn references_reach_the_importers_of_a_package_that_is_not_installed() {
    Fixture::new(
        r#"
        //- package.json
        { "workspaces": ["core", "web"] }
        //- core/package.json
        { "name": "core", "exports": "./index.ts" }
        //- core/index.ts
        export const total = 1;
        //- web/package.json
        { "dependencies": { "core": "*" } }
        //- web/main.ts
        import * as core from "core";
        core.total;
        "#,
    )
    .check(
        &["references core/index.ts:1:14", "rename core/index.ts:1:14 sum"],
        expect![[r#"
            $ tsbind references core/index.ts:1:14
            core/index.ts:1:14  declaration  export const total = 1;
            web/main.ts:2:6     read         core.total;
            $ tsbind rename core/index.ts:1:14 sum
            diff --git a/core/index.ts b/core/index.ts
            --- a/core/index.ts
            +++ b/core/index.ts
            @@ -1 +1 @@
            -export const total = 1;
            +export const sum = 1;
            diff --git a/web/main.ts b/web/main.ts
            --- a/web/main.ts
            +++ b/web/main.ts
            @@ -1,2 +1,2 @@
             import * as core from "core";
            -core.total;
            +core.sum;
            2> note: --write would change 2 places in 2 files
            2> note: core/index.ts offers `total` to code outside the workspace, which is not changed
        "#]],
    );
}

#[test]
fn references_follow_an_auto_import_into_scripts_and_name_the_templates() {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "include": [".nuxt/imports.d.ts", "*"] }
        //- .nuxt/imports.d.ts
        declare const total: typeof import("../cart").total;
        //- cart.ts
        export const total = 1;
        //- page.vue
        <script setup lang="ts">total;</script>
        //- row.vue
        <template>{{ total }}</template>
        "#,
    )
    .check(
        &["references cart.ts:1:14", "references page.vue:1:25"],
        expect![[r#"
            $ tsbind references cart.ts:1:14
            .nuxt/imports.d.ts:1:15  declaration  declare const total: typeof import("../cart").total;
            .nuxt/imports.d.ts:1:47  read         declare const total: typeof import("../cart").total;
            cart.ts:1:14             declaration  export const total = 1;
            page.vue:1:25            read         <script setup lang="ts">total;</script>
            2> note: 1 template may use an export of the declaring file through an auto-import: row.vue
            2> note: 1 file may use it in a way that cannot be followed: row.vue; a rename shows each place
            $ tsbind references page.vue:1:25
            .nuxt/imports.d.ts:1:15  declaration  declare const total: typeof import("../cart").total;
            .nuxt/imports.d.ts:1:47  read         declare const total: typeof import("../cart").total;
            cart.ts:1:14             declaration  export const total = 1;
            page.vue:1:25            read         <script setup lang="ts">total;</script>
            2> note: 1 template may use an export of the declaring file through an auto-import: row.vue
            2> note: 1 file may use it in a way that cannot be followed: row.vue; a rename shows each place
        "#]],
    );
}
