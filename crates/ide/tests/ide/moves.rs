//! The imports of files that move.

use expect_test::{Expect, expect};

use crate::fixture::Fixture;

fn check(text: &str, moves: &[(&str, &str)], expected: Expect) {
    let fixture = Fixture::new(text);
    let moves: Vec<_> = moves.iter().map(|&(from, to)| (from.to_owned(), to.to_owned())).collect();
    expected.assert_eq(&fixture.outcome(tsbind_ide::move_files(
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
            /src/main.ts: import "./kit/line";
            /src/main.ts: type Row = typeof import("./kit/line");
            /src/ui/row.ts: /// <reference path="../ui/globals.d.ts" />
            /src/ui/row.ts: import "../ui/style.css";
            /src/ui/row.ts: export { total } from "../ui/cart";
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
            Unreachable at /main.ts:1:9 ./a: no specifier was found by which this import would reach its file
        "#]],
    );
}
