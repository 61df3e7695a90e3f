//! `graph`, `why`, and the warnings about mocks.

use expect_test::expect;

use crate::fixture::Fixture;

const SHOP: &str = r#"
    //- package.json
    { "main": "client.ts" }
    //- vite.config.ts
    import { aliases } from "company-tools";
    export default { resolve: { alias: aliases } };
    //- client.ts
    import "./cart";
    import type { Keys } from "./server/keys";
    //- cart.ts
    import "./a <b>.css";
    export const save = (name: string) => [import("./server/db"), import(name)];
    //- a <b>.css
    //- server/db.ts
    import "pg/pool";
    import "./gone";
    //- server/keys.ts
    export interface Keys {}
"#;

#[test]
fn graph_in_each_format() {
    Fixture::new(SHOP).check(
        &["graph", "graph server/db.ts", "graph server/keys.ts --format json", "graph cart.ts --format dot", "graph cart.ts --format mermaid", "graph nowhere"],
        expect![[r#"
            $ tsbind graph
            cart.ts:1:8          import   load   a <b>.css
            cart.ts:2:47         dynamic  later  server/db.ts
            cart.ts:2:70         dynamic  later  * (no file)
            client.ts:1:8        import   load   cart.ts
            client.ts:2:27       import   never  server/keys.ts
            package.json:1:11    config   never  client.ts
            server/db.ts:1:8     import   load   pg (package)
            server/db.ts:2:8     import   load   ./gone (no file)
            vite.config.ts:1:25  import   load   company-tools (package)
            2> note: 1 path leads nowhere: server/db.ts:2
            2> note: 1 import has a computed path, and was not followed: cart.ts:2
            2> note: 1 value of a configuration is not plain to see, and may hold aliases, tests or entries: vite.config.ts:2; name those in tsbind.json
            $ tsbind graph server/db.ts
            cart.ts:2:47      dynamic  later  server/db.ts
            server/db.ts:1:8  import   load   pg (package)
            server/db.ts:2:8  import   load   ./gone (no file)
            2> note: 1 path leads nowhere: server/db.ts:2
            2> note: 1 import has a computed path, and was not followed: cart.ts:2
            2> note: 1 value of a configuration is not plain to see, and may hold aliases, tests or entries: vite.config.ts:2; name those in tsbind.json
            $ tsbind graph server/keys.ts --format json
            {"edges":[{"from":"client.ts","to":"server/keys.ts","kind":"Import","location":{"path":"client.ts","line":2,"column":27,"endLine":2,"endColumn":42},"specifier":"./server/keys","timing":"Never","role":"Runs","package":null}],"notes":[{"kind":"Unresolved","message":"1 path leads nowhere: server/db.ts:2","help":null,"paths":["server/db.ts"]},{"kind":"Computed","message":"1 import has a computed path, and was not followed: cart.ts:2","help":null,"paths":["cart.ts"]},{"kind":"UnreadConfiguration","message":"1 value of a configuration is not plain to see, and may hold aliases, tests or entries: vite.config.ts:2","help":"name those in tsbind.json","paths":["vite.config.ts"]}]}
            2> note: 1 path leads nowhere: server/db.ts:2
            2> note: 1 import has a computed path, and was not followed: cart.ts:2
            2> note: 1 value of a configuration is not plain to see, and may hold aliases, tests or entries: vite.config.ts:2; name those in tsbind.json
            $ tsbind graph cart.ts --format dot
            digraph files {
              rankdir=LR;
              node [fontname="sans-serif", fontsize=11, height=0.3, shape=box];
              edge [fontname="sans-serif", fontsize=10];
              n0 [label="a <b>.css"];
              n1 [label="cart.ts"];
              n2 [label="client.ts"];
              n3 [label="server/db.ts"];
              n1 -> n0;
              n1 -> n3 [label="dynamic, later", style=dashed];
              n2 -> n1;
            }
            2> note: 1 path leads nowhere: server/db.ts:2
            2> note: 1 import has a computed path, and was not followed: cart.ts:2
            2> note: 1 value of a configuration is not plain to see, and may hold aliases, tests or entries: vite.config.ts:2; name those in tsbind.json
            $ tsbind graph cart.ts --format mermaid
            flowchart LR
              n0["a #60;b#62;.css"]
              n1["cart.ts"]
              n2["client.ts"]
              n3["server/db.ts"]
              n1 --> n0
              n1 -.->|"dynamic, later"| n3
              n2 --> n1
            2> note: 1 path leads nowhere: server/db.ts:2
            2> note: 1 import has a computed path, and was not followed: cart.ts:2
            2> note: 1 value of a configuration is not plain to see, and may hold aliases, tests or entries: vite.config.ts:2; name those in tsbind.json
            $ tsbind graph nowhere
            2> error: cannot read nowhere: No such file or directory (os error 2)
            exit 2
        "#]],
    );
}

#[test]
fn why_leads_to_a_file_a_folder_or_a_package() {
    Fixture::new(SHOP).check(
        &["why client.ts server", "why client.ts pg", "why client.ts cart.ts --format json", "why client.ts server/keys.ts", "why client.ts server/bd.ts"],
        expect![[r#"
            $ tsbind why client.ts server
            client.ts:1:8  import   load   cart.ts
            cart.ts:2:47   dynamic  later  server/db.ts
            $ tsbind why client.ts pg
            client.ts:1:8     import   load   cart.ts
            cart.ts:2:47      dynamic  later  server/db.ts
            server/db.ts:1:8  import   load   pg (package)
            $ tsbind why client.ts cart.ts --format json
            {"imports":[{"path":"client.ts","line":1,"column":8,"endLine":1,"endColumn":16}],"edges":[{"from":"client.ts","to":"cart.ts","kind":"Import","location":{"path":"client.ts","line":1,"column":8,"endLine":1,"endColumn":16},"specifier":"./cart","timing":"Load","role":"Runs","package":null}],"notes":[]}
            $ tsbind why client.ts server/keys.ts
            2> note: 1 path leads nowhere: server/db.ts:2
            2> note: 1 import has a computed path, and was not followed: cart.ts:2
            2> note: 1 value of a configuration is not plain to see, and may hold aliases, tests or entries: vite.config.ts:2; name those in tsbind.json
            2> note: found no chain by which client.ts loads server/keys.ts
            exit 1
            $ tsbind why client.ts server/bd.ts
            2> error: cannot read server/bd.ts: there is no such file or folder
            exit 2
        "#]],
    );
}

#[test]
fn an_alias_of_a_bundler_counts_unless_one_project_is_named() {
    let files = r#"
        //- tsconfig.json
        { "compilerOptions": { "module": "preserve" }, "include": ["src"] }
        //- vite.config.js
        export default { resolve: { alias: { "@": "/src" } } };
        //- src/tide.ts
        export const level = 1;
        //- src/main.ts
        import { height } from "@/tide";
    "#;
    Fixture::new(files).check(&["check --format short", "check --format short -p tsconfig.json"], expect![[r#"
        $ tsbind check --format short
        src/main.ts(1,10): error TS2305: `@/tide` has no export `height`
        2> Checked 2 files: 1 error.
        2> note: 1 source file is in no project: vite.config.js; add to `include`, or name on the command line
        exit 1
        $ tsbind check --format short -p tsconfig.json
        src/main.ts(1,24): error TS2307: cannot find the module `@/tide`
        2> Checked 2 files: 1 error.
        2> note: 1 source file is in no project: vite.config.js; add to `include`, or name on the command line
        exit 1
    "#]]);
}

fn check_mocks(files: &str, expected: expect_test::Expect) {
    let mail = r#"
        //- tsconfig.json
        { "compilerOptions": { "module": "preserve", "allowJs": true, "noEmit": true } }
        //- globals.d.ts
        declare const vi: any, jest: any;
        //- mail.ts
        export const send = () => 1, LIMIT = 5, RETRIES = 2;
        export interface Mail {}
    "#;
    expected.assert_eq(&Fixture::new(&[mail, files].concat()).stdout("check --format short"));
}

#[test]
fn a_mock_whose_path_leads_nowhere() {
    check_mocks(
        r#"
        //- user.js
        import "./generated";
        //- a.test.js
        vi.mock("./gone");
        jest.requireActual("./gone");
        jest.mock("./made-up", () => ({}), { virtual: true });
        jest.requireMock("./made-up");
        vi.mock("not-installed");
        vi.mock("./generated");
        // @ts-nocheck vi.mock("./in-a-comment");
        "#,
        expect![[r#"
            a.test.js(1,9): warning TS0: `./gone` leads to no module; name the module where it is now, or remove the call [mock-path]
            a.test.js(2,20): warning TS0: `./gone` leads to no module; name the module where it is now, or remove the call [mock-path]
        "#]],
    );
}

#[test]
fn a_factory_with_a_key_that_its_module_lacks() {
    check_mocks(
        r#"
        //- barrel.ts
        export * from "./mail";
        //- open.js
        export * from "not-installed";
        //- logger.ts
        export default { info() {} };
        //- closed.cjs
        module.exports = { a: 1 };
        //- a.test.ts
        vi.mock("./barrel", () => ({ __esModule: true, send: 1, deliver: 2, default: 3 }));
        vi.mock("./open", () => ({ anything: 1 }));
        jest.mock("./logger", () => ({ info: 1 }));
        vi.mock("./logger", () => ({ info: 1 }));
        jest.mock("./closed.cjs", () => ({ a: 1, b: 2 }));
        jest.mock("./mail", () => ({ ...jest.requireActual("./mail"), reset: 1, gone: 2 }));
        jest.requireMock("./mail").reset();
        "#,
        expect![[r#"
            a.test.ts(1,57): warning TS0: `./barrel` has no export `deliver`, so this key replaces nothing; use the name that the export has now, or remove the key [mock-key]
            a.test.ts(1,69): warning TS0: `./barrel` has no export `default`, so this key replaces nothing; use the name that the export has now, or remove the key [mock-key]
            a.test.ts(4,30): warning TS0: `./logger` has no export `info`, so this key replaces nothing; use the name that the export has now, or remove the key [mock-key]
            a.test.ts(5,42): warning TS0: `./closed.cjs` has no export `b`, so this key replaces nothing; use the name that the export has now, or remove the key [mock-key]
            a.test.ts(6,73): warning TS0: `./mail` has no export `gone`, so this key replaces nothing; use the name that the export has now, or remove the key [mock-key]
        "#]],
    );
}

#[test]
fn a_factory_that_lacks_what_is_read_at_load() {
    check_mocks(
        r#"
        //- barrel.ts
        export { LIMIT as MOST } from "./mail";
        export * from "./mail";
        //- eager.ts
        import { MOST, RETRIES } from "./barrel";
        class Queue { size = RETRIES; }
        export const most = MOST * 2, queue = new Queue();
        //- lazy.ts
        import * as mail from "./mail";
        export const later = () => mail.LIMIT, maybe = Math.random() > 0.5 && mail.LIMIT;
        export type Limit = typeof mail.LIMIT;
        //- reads.test.ts
        import "./eager";
        vi.mock("./mail", () => ({ send: 1 }));
        //- late.test.ts
        jest.unstable_mockModule("./mail", () => ({ RETRIES: 1 }));
        import("./eager");
        //- lazy.test.ts
        import "./lazy";
        import type {} from "./eager";
        vi.mock("./mail", () => ({ send: 1 }));
        //- spread.test.ts
        import "./eager";
        vi.mock("./mail", async (actual: any) => ({ ...(await actual()) }));
        //- mocked-too.test.ts
        import "./eager";
        vi.mock("./eager", () => ({}));
        vi.mock("./mail", () => ({}));
        "#,
        expect![[r#"
            late.test.ts(1,26): warning TS0: the mock of `./mail` lacks `LIMIT`, which is read at load; add it to the factory, or spread the actual module into that [mock-export]
            reads.test.ts(2,9): warning TS0: the mock of `./mail` lacks `LIMIT`, `RETRIES`, which are read at load; add it to the factory, or spread the actual module into that [mock-export]
        "#]],
    );
}

#[test]
fn the_mocks_of_a_test_that_the_configuration_excludes() {
    let files = r#"
        //- tsconfig.json
        { "compilerOptions": { "module": "preserve" }, "exclude": ["*.test.ts"] }
        //- mail.ts
        export const LIMIT = 5;
        //- signup.ts
        import { LIMIT } from "./mail";
        export const most = LIMIT * 2;
        //- a.test.ts
        import { most } from "./signup";
        vi.mock("./mail", () => ({ limit: 1 }));
        most;
    "#;
    Fixture::new(files).check(&["check"], expect![[r#"
        $ tsbind check
        warning[mock-export]: the mock of `./mail` lacks `LIMIT`, which is read at load
         --> a.test.ts:2:9
        2 | vi.mock("./mail", () => ({ limit: 1 }));
          |         ^^^^^^^^
         ::: signup.ts:2:21
        2 | export const most = LIMIT * 2;
          |                     ----- `LIMIT` is read here
          = help: add it to the factory, or spread the actual module into that

        warning[mock-key]: `./mail` has no export `limit`, so this key replaces nothing
         --> a.test.ts:2:28
        2 | vi.mock("./mail", () => ({ limit: 1 }));
          |                            ^^^^^
          = help: use the name that the export has now, or remove the key

        2> Checked 2 files: no errors, 2 warnings.
        2> note: 1 source file is in no project: a.test.ts; add to `include`, or name on the command line
    "#]]);
}

#[test]
fn a_read_that_the_mock_does_not_reach_is_no_fault() {
    check_mocks(
        r#"
        //- signup.ts
        import { LIMIT } from "./mail";
        export const most = LIMIT * 2;
        //- native.test.mjs
        import "./signup";
        jest.mock("./mail", () => ({}));
        //- early/jest.config.json
        { "setupFiles": ["../signup.ts"] }
        //- early/a.test.ts
        import "../signup";
        jest.mock("../mail", () => ({}));
        //- late.test.ts
        import "./signup";
        jest.mock("./mail", () => ({}));
        "#,
        expect![[r#"
            late.test.ts(2,11): warning TS0: the mock of `./mail` lacks `LIMIT`, which is read at load; add it to the factory, or spread the actual module into that [mock-export]
        "#]],
    );
}

#[test]
fn check_names_the_aliases_that_it_could_not_read() {
    let files = r#"
        //- tsconfig.json
        { "compilerOptions": { "module": "preserve" } }
        //- vite.config.ts
        declare const load: () => object;
        export default { resolve: { alias: load() } };
        //- src/main.ts
        export * from "@/tide";
    "#;
    Fixture::new(files).check(&["check --format short"], expect![[r#"
        $ tsbind check --format short
        src/main.ts(1,15): error TS2307: cannot find the module `@/tide`
        2> Checked 2 files: 1 error.
        2> note: 1 value of a configuration is not plain to see, and may hold aliases, tests or entries: vite.config.ts:2; name those in tsbind.json
        exit 1
    "#]]);
}
