//! The commands that answer a question about one file.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn symbols_are_an_outline() {
    Fixture::new(
        r#"
        //- a.ts
        import base, { type Size as Length } from "./b";
        import { gone } from "./nowhere";
        export abstract class Shape<T> {
            static count = 0;
            constructor(private side?: Length) {}
        }
        export interface Shape<T> { area(): T }
        const { x, y: [z] } = { x: base, y: [] };
        //- b.ts
        export type Size = number;
        export default 1;
        "#,
    )
    .check(&["symbols a.ts"], expect![[""]]);
}

#[test]
fn scopes_show_the_facts_about_variables_and_functions() {
    Fixture::new(
        r#"
        //- a.js
        async function run(jobs) {
            for (let i = 0; i < 3; i++) jobs.push(() => i + later + arguments.length);
            early;
            let early, later = 1;
            with (jobs) leaked = early;
            return this;
        }
        "#,
    )
    .check(&["scopes a.js"], expect![[""]]);
}

#[test]
fn exports_are_followed_to_their_declarations() {
    let fixture = Fixture::example();
    fixture.write("src/script.ts", "let a;");
    fixture.write("src/odd.ts", "export { gone } from './gone'; export * as shop from '@shop';");
    fixture.check(
        &["exports src/shop/index.ts", "exports src/odd.ts", "exports src/script.ts"],
        expect![[""]],
    );
}

#[test]
fn commonjs_exports_are_listed_by_name() {
    Fixture::new(
        r#"
        //- a.js
        const foo = 1, bar = 2, baz = 3;
        module.exports = { foo, bar, baz };
        module.exports.foo = 4;
        "#,
    )
    .check(&["exports a.js"], expect![[""]]);
}

#[test]
fn flow_in_each_format() {
    Fixture::example().check(
        &[
            "flow src/shop/cart.ts",
            "flow src/shop/cart.ts:12 --format dot",
            "flow src/shop/cart.ts:19 --format mermaid",
        ],
        expect![[""]],
    );
}

#[test]
fn flow_of_switch_finally_await_and_namespaces() {
    Fixture::new(
        r#"
        //- a.ts
        namespace Jobs {
            export const run = async (kind: number) => {
                try {
                    switch (kind) { case 1: case 2: return await kind; }
                } finally {
                    kind = 0;
                }
            };
        }
        "#,
    )
    .check(&["flow a.ts", "flow a.ts:2:5"], expect![[""]]);
}

#[test]
fn definition_and_references_pass_through_renames() {
    Fixture::example().check(
        &[
            "definition src/main.ts:5:13",
            "definition src/main.ts:1:40",
            "references src/main.ts:5:13",
            "references src/shop/cart.ts:17:7",
        ],
        expect![[""]],
    );
}

#[test]
fn references_span_the_referenced_projects() {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "files": [], "references": [{ "path": "core" }, { "path": "app" }] }
        //- core/tsconfig.json
        { "compilerOptions": { "composite": true } }
        //- core/index.ts
        export const size = 1, area = size * size;
        //- app/tsconfig.json
        { "references": [{ "path": "../core" }] }
        //- app/main.ts
        import * as core from "../core";
        core.size;
        "#,
    )
    .check(&["references core/index.ts:1:14 --project ."], expect![[""]]);
}

#[test]
fn explain_follows_scopes_paths_and_re_exports() {
    Fixture::example().check(
        &[
            "explain src/main.ts:5:20",
            "explain src/main.ts:1:16",
            "explain mistakes/checkout.ts:6:13",
        ],
        expect![[""]],
    );
}

#[test]
fn a_question_without_an_answer_says_why() {
    let fixture = Fixture::example();
    fixture.write("notes.txt", "");
    fixture.write("loose.ts", "let a = ;");
    fixture.check(
        &[
            "definition mistakes/checkout.ts:6:13",
            "definition src/main.ts:4:7",
            "definition src/main.ts:2:1",
            "definition src/main.ts:2:9",
            "flow src/main.ts:99",
            "symbols src",
            "symbols notes.txt",
            "symbols loose.ts",
            "symbols loose.ts --project .",
        ],
        expect![[""]],
    );
}

#[test]
fn json_formats() {
    Fixture::new(
        r#"
        //- a.ts
        import { f } from "./b";
        f();
        //- b.ts
        export function f() {}
        "#,
    )
    .check(
        &[
            "symbols a.ts --format json",
            "scopes b.ts --format json",
            "exports b.ts --format json",
            "flow a.ts --format json",
            "definition a.ts:2:1 --format json",
            "references b.ts:1:17 --format json",
            "explain a.ts:1:20 --format json",
        ],
        expect![[""]],
    );
}

#[test]
fn dump_succeeds_whatever_it_finds() {
    let fixture = Fixture::new(
        r#"
        //- tsconfig.json
        { "compilerOptions": { "noLib": true } }
        //- a.ts
        export let a = a + b;
        //- empty/tsconfig.json
        {}
        "#,
    );
    fixture.check(&["dump --project tsconfig.json"], expect![[""]]);
    assert!(fixture.run("dump --project empty").status.success());
}
