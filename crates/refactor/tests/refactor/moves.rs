//! The imports of files that move.

use expect_test::{Expect, expect};

use crate::fixture::Fixture;

fn check(text: &str, moves: &[(&str, &str)], expected: Expect) {
    let fixture = Fixture::new(text);
    let moves: Vec<_> = moves.iter().map(|&(from, to)| (from.to_owned(), to.to_owned())).collect();
    expected.assert_eq(&fixture.outcome(tsbind_refactor::move_files(
        &fixture.db,
        fixture.workspace,
        &moves,
    )));
}

#[test]
fn each_specifier_keeps_its_style() {
    check(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "paths": { "@/*": ["./src/*"], "row": ["./src/ui/row.ts"] } } }
        //- /src/ui/row.ts
        /// <reference path="./globals.d.ts" />
        import "./style.css";
        export { total } from "./cart";
        export { size } from "@/ui/cart";
        //- /src/ui/globals.d.ts
        //- /src/ui/cart.ts
        export const total = 1, size = 2;
        //- /src/main.ts
        import "./ui/row";
        import './ui/row.js';
        import "@/ui/row";
        import "row";
        type Row = typeof import("./ui/row");
        "#,
        &[("/src/ui/row.ts", "/src/kit/line.ts")],
        expect![[r#"
            /src/main.ts: import "./kit/line";
            /src/main.ts: import './kit/line.js';
            /src/main.ts: import "@/kit/line";
            /src/main.ts: type Row = typeof import("./kit/line");
            /src/ui/row.ts: /// <reference path="../ui/globals.d.ts" />
            /src/ui/row.ts: import "../ui/style.css";
            /src/ui/row.ts: export { total } from "../ui/cart";
            /tsconfig.json: { "compilerOptions": { "paths": { "@/*": ["./src/*"], "row": ["./src/kit/line.ts"] } } }
        "#]],
    );
}

#[test]
fn a_folder_moves_whole() {
    check(
        r#"
        //- /ui/index.ts
        export * from "./row";
        export * from "../cart";
        //- /ui/row.ts
        export {};
        //- /cart.ts
        export {};
        //- /main.ts
        import "./ui";
        import "./ui/index";
        import "./ui/row";
        "#,
        &[("/ui", "/lib/kit")],
        expect![[r#"
            /main.ts: import "./lib/kit";
            /main.ts: import "./lib/kit/index";
            /main.ts: import "./lib/kit/row";
            /ui/index.ts: export * from "../../cart";
        "#]],
    );
}

#[test]
fn an_index_that_is_one_no_longer_is_named() {
    check(
        r#"
        //- /ui/index.ts
        export {};
        //- /main.ts
        import "./ui";
        "#,
        &[("/ui/index.ts", "/ui/all.ts")],
        expect![[r#"
            /main.ts: import "./ui/all";
        "#]],
    );
}

#[test]
fn an_import_that_would_reach_another_file_is_refused() {
    check(
        r#"
        //- /a.js
        export {};
        //- /b.ts
        export {};
        //- /main.ts
        import "./a";
        "#,
        &[("/a.js", "/b.js")],
        expect![[r#"
            Unreachable at /main.ts:1:8 "./a": no way was found to write this so that it leads where it does now
        "#]],
    );
}

#[test]
fn mocks_urls_and_companions_follow() {
    check(
        r#"
        //- /src/mail.js
        export const worker = new URL("./job.js", import.meta.url);
        //- /src/mail.d.ts
        export const worker: URL;
        //- /src/job.js
        //- /src/__mocks__/mail.js
        import "../job.js";
        //- /src/a.test.js
        vi.mock("./mail.js");
        // See ./mail.js.
        //- /README.md
        It is in [src/mail.js](src/mail.js), and sends mail.
        "#,
        &[("/src/mail.js", "/src/net/post.js")],
        expect![[r#"
            /src/__mocks__/mail.js: import "../../job.js";
            /src/a.test.js: vi.mock("./net/post.js");
            /src/mail.js: export const worker = new URL("../job.js", import.meta.url);
            /src/mail.d.ts moves to /src/net/post.d.ts
            /src/__mocks__/mail.js moves to /src/net/__mocks__/post.js
            left: /README.md:1:11 src/mail.js
            left: /README.md:1:24 src/mail.js
            left: /src/a.test.js:2:8 ./mail.js
        "#]],
    );
}

#[test]
fn a_map_is_updated_and_the_name_stays() {
    check(
        r#"
        //- /package.json
        { "workspaces": ["*"] }
        //- /kit/package.json
        { "name": "kit", "exports": { ".": "./src/index.ts" }, "scripts": { "go": "tsx src/index.ts --fast" } }
        //- /kit/tsconfig.json
        { /* Kept. */ "files": ["src/index.ts"], "compilerOptions": { "paths": { "main": ["./src/index.ts"] } } }
        //- /kit/src/index.ts
        export const gauge = 1;
        //- /app/package.json
        { "name": "app", "dependencies": { "kit": "*" } }
        //- /app/main.ts
        import { gauge } from "kit";
        "#,
        &[("/kit/src/index.ts", "/kit/src/kit.ts")],
        expect![[r#"
            /kit/package.json: { "name": "kit", "exports": { ".": "./src/kit.ts" }, "scripts": { "go": "tsx src/kit.ts --fast" } }
            /kit/tsconfig.json: { /* Kept. */ "files": ["src/kit.ts"], "compilerOptions": { "paths": { "main": ["./src/kit.ts"] } } }
        "#]],
    );
}

#[test]
fn a_glob_and_a_style_sheet_follow_their_folder() {
    check(
        r#"
        //- /src/steps/one.ts
        //- /src/steps/one.css
        @import "../base.css";
        //- /src/base.css
        @import "./steps/one.css";
        //- /src/main.ts
        export const all = import.meta.glob("./steps/*.ts");
        "#,
        &[("/src/steps", "/src/app/stages")],
        expect![[r#"
            /src/base.css: @import "./app/stages/one.css";
            /src/main.ts: export const all = import.meta.glob("./app/stages/*.ts");
            /src/steps/one.css: @import "../../base.css";
        "#]],
    );
}

#[test]
fn what_a_path_alone_decides_is_an_obstacle() {
    check(
        r#"
        //- /package.json
        { "dependencies": { "next": "*" } }
        //- /app/cart/page.tsx
        export default () => 1;
        //- /a.test.ts
        //- /locales/en.js
        //- /tool.js
        console.log(__dirname);
        //- /Dockerfile
        CMD node ./tool.js
        //- /main.ts
        export const load = (it: string) => import(`./locales/${it}.js`);
        "#,
        &[
            ("/app/cart", "/app/basket"),
            ("/a.test.ts", "/a.ts"),
            ("/locales/en.js", "/locales/english.js"),
            ("/tool.js", "/bin/tool.js"),
        ],
        expect![[r#"
            PossibleUse at /Dockerfile:1:10 ./tool.js: this path may have to change, and it is not known what reads it
            Unreachable at /a.test.ts:1:1: this test would no longer be run
            Unreachable at /app/cart/page.tsx:1:1: the path of this file is its route in Next.js
            PossibleUse at /main.ts:1:44 `./locales/${it}.js`: this finds /locales/en.js by its name, which the code may rely on
            PossibleUse at /tool.js:1:13 __dirname: this tells where its file is, and what is done with that cannot be followed
        "#]],
    );
}

#[test]
fn an_import_that_the_moved_file_would_shadow_is_kept() {
    check(
        r#"
        //- /cart/index.ts
        export const total = 1;
        //- /old.ts
        export const total = 2;
        //- /main.ts
        import { total } from "./cart";
        "#,
        &[("/old.ts", "/cart.ts")],
        expect![[r#"
            /main.ts: import { total } from "./cart/index";
        "#]],
    );
}

#[test]
fn a_component_that_names_itself_follows() {
    check(
        r#"
        //- /Tree.vue
        <template><Tree></Tree></template>
        "#,
        &[("/Tree.vue", "/Branch.vue")],
        expect![[r#"
            /Tree.vue: <template><Branch></Branch></template>
        "#]],
    );
}

#[test]
fn a_folder_that_a_test_names_and_nothing_imports_is_data() {
    let text = r#"
        //- /a.test.ts
        import path from "node:path";
        import "./src/app/main";
        compile(path.join(__dirname, "cases")), watch(path.join(__dirname, "src"));
        //- /cases/one/a.ts
        //- /build.ts
        import path from "node:path";
        bundle(path.join(__dirname, "client"));
        //- /client/pages/home.ts
        //- /src/app/main.ts
        "#;
    check(
        text,
        &[("/cases/one/a.ts", "/cases/one/b.ts")],
        expect![[r#"
        PossibleUse at /a.test.ts:3:30 "cases": this may read files that would change, by their paths or as text
    "#]],
    );
    check(
        text,
        &[("/src/app/main.ts", "/src/app/start.ts")],
        expect![[r#"
        /a.test.ts: import "./src/app/start";
    "#]],
    );
    check(text, &[("/client/pages/home.ts", "/client/pages/start.ts")], expect![[r#""#]]);
    check(
        text,
        &[("/cases", "/fixtures")],
        expect![[r#"
        /a.test.ts: compile(path.join(__dirname, "fixtures")), watch(path.join(__dirname, "src"));
    "#]],
    );
}

#[test]
fn the_end_of_a_path_may_name_a_source_that_nothing_imports() {
    let text = r#"
        //- /tests/a.ts
        export const preset = "./scripts/preset.js";
        //- /samples/scripts/preset.ts
        //- /more/scripts/preset.ts
        "#;
    check(
        text,
        &[("/samples/scripts/preset.ts", "/samples/preset.ts")],
        expect![[r#"
        PossibleUse at /tests/a.ts:1:24 ./scripts/preset.js: this path may have to change, and it is not known what reads it
    "#]],
    );
}
