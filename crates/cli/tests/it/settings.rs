//! `tsbind.json`.

use expect_test::expect;

use crate::fixture::Fixture;

fn project(settings: &str, files: &str) -> Fixture {
    let fixture = Fixture::new(files);
    fixture
        .write("tsconfig.json", r#"{ "compilerOptions": { "module": "preserve", "types": [] } }"#);
    fixture.write("tsbind.json", settings);
    fixture
}

const LEGACY: &str = r#"
    //- main.ts
    import "./gone"; import "./old/a"; import { c } from "./c"; c;
    //- c.ts
    import { d } from "./d"; export const c = () => d; export const e = 1;
    //- d.ts
    import { e } from "./c"; export const d = e;
    //- old/a.ts
    import { b } from "./b"; export const a = b; nowhere;
    //- old/b.ts
    import { a } from "./a"; export const b = a;
"#;

#[test]
fn it_leaves_out_paths_and_sets_rules() {
    let settings = r#"{ /* why */ "exclude": ["old"], "rules": { "TS2882": "warning", "early-read": "off" }, }"#;
    let commands =
        ["check --format short", "check --format short --deny-warnings", "cycles --format short"];
    project(settings, LEGACY).check(
        &commands,
        expect![[r#"
        $ tsbind check --format short
        main.ts(1,8): warning TS2882: cannot find the module `./gone`
        2> Checked 3 files: no errors, 1 warning.
        2> note: tsbind.json excludes 2 files: old/a.ts, old/b.ts
        $ tsbind check --format short --deny-warnings
        main.ts(1,8): warning TS2882: cannot find the module `./gone`
        2> Checked 3 files: no errors, 1 warning.
        2> note: tsbind.json excludes 2 files: old/a.ts, old/b.ts
        2> error: found 1 warning, and --deny-warnings is set
        exit 1
        $ tsbind cycles --format short
        2> Found 1 cycle in 5 files: 1 breaks.
        2> Entries that nothing imports: main.ts.
        2> note: did not follow 1 module that cannot be found: ./gone
        2> note: tsbind.json excludes 2 files: old/a.ts, old/b.ts
        2> note: tsbind.json leaves out the reads of 1 cycle
    "#]],
    );
}

#[test]
fn a_rename_still_sees_the_errors_that_are_turned_off() {
    let fixture = project(r#"{ "exclude": ["**"] }"#, "//- a.ts\nexport const a = 1, b = 2;");
    assert_eq!(fixture.run("rename a.ts:a b").status.code(), Some(1));
}

#[test]
fn a_mistake_stops_every_command_and_names_the_key() {
    let fixture = project(
        r#"{ "rules": { "6133": "off", "early-reed": "off", "TS99999": "off" } }"#,
        "//- a.ts\nlet a;",
    );
    fixture.check(&["check --format short", "cycles", "references a.ts:a", "rename a.ts:a b"], expect![[r#"
        $ tsbind check --format short
        2> tsbind.json(1,22): error TS0: `rules.6133` is no code or name that tsbind reports; did you mean `TS6133`? [invalid-settings]
        2> tsbind.json(1,43): error TS0: `rules.early-reed` is no code or name that tsbind reports; did you mean `early-read`? [invalid-settings]
        2> tsbind.json(1,61): error TS0: `rules.TS99999` is no code or name that tsbind reports [invalid-settings]
        2> Could not check the project: 3 errors.
        exit 2
        $ tsbind cycles
        2> error: tsbind.json:1:22: `rules.6133` is no code or name that tsbind reports; did you mean `TS6133`?
        exit 2
        $ tsbind references a.ts:a
        2> error: tsbind.json:1:22: `rules.6133` is no code or name that tsbind reports; did you mean `TS6133`?
        exit 2
        $ tsbind rename a.ts:a b
        2> error: tsbind.json:1:22: `rules.6133` is no code or name that tsbind reports; did you mean `TS6133`?
        exit 2
    "#]]);
    fixture.write("tsbind.json", "{}");
    fixture.write("lib/tsbind.json", r#"{ "exlude": [] }"#);
    fixture.write("lib/b.ts", "");
    fixture.check(
        &["check"],
        expect![[r#"
        $ tsbind check
        2> error[invalid-settings]: unknown key `exlude`; did you mean `exclude`?
        2>  --> lib/tsbind.json:1:13
        2> 1 | { "exlude": [] }
        2>   |             ^^
        2>
        2> Could not check the project: 1 error.
        exit 2
    "#]],
    );
}

#[test]
fn an_installed_package_has_no_say() {
    let files = "//- a.ts\nimport 'p';\n//- node_modules/p/index.d.ts\nlet a: Gone;\n//- node_modules/p/tsbind.json\n{ \"exclude\": \".\", \"x\": 1 }";
    assert_eq!(project("{}", files).run("check").status.code(), Some(1));
}

const APP: &str = r#"
    //- client/main.ts
    import "./page"; import type { Db } from "../server/db"; import { Row } from "../server/db"; export let a: Db | Row;
    //- client/page.ts
    import "../shared/index";
    //- shared/index.ts
    export * from "./format";
    //- shared/format.ts
    export {};
    //- server/db.ts
    export class Db {} export interface Row {}
"#;

#[test]
fn a_breach_of_never_loads_shows_its_chain() {
    let fixture =
        project(r#"{ "neverLoads": [{ "from": "client", "to": ["server/**", "fs"] }] }"#, APP);
    assert!(fixture.run("check --deny-warnings").status.success());
    fixture.write("shared/format.ts", "export const load = () => import('../server/db');");
    fixture.write("client/old.js", "require('node:fs/promises');");
    fixture.write("client/index.html", "<script type=module src=../server/db.ts></script>");
    fixture.check(&["check", "check client/page.ts --format short", "check shared --format short"], expect![[r#"
        $ tsbind check
        error[never-loads]: this loads server/db.ts
         --> client/index.html:1:25
        1 | <script type=module src=../server/db.ts></script>
          |                         ^^^^^^^^^^^^^^^
          = help: tsbind.json says that `client` never loads `server/**, fs`

        error[never-loads]: this loads node:fs/promises
         --> client/old.js:1:9
        1 | require('node:fs/promises');
          |         ^^^^^^^^^^^^^^^^^^
          = help: tsbind.json says that `client` never loads `server/**, fs`

        error[never-loads]: this loads server/db.ts, by way of shared/index.ts → shared/format.ts
         --> client/page.ts:1:8
        1 | import "../shared/index";
          |        ^^^^^^^^^^^^^^^^^
         ::: shared/index.ts:1:15
        1 | export * from "./format";
          |               ---------- this loads format.ts
         ::: shared/format.ts:1:34
        1 | export const load = () => import('../server/db');
          |                                  -------------- this loads db.ts
          = help: tsbind.json says that `client` never loads `server/**, fs`

        2> Checked 5 files: 3 errors.
        2> note: 1 JavaScript file was not checked for names and imports: client/old.js; add --check-js
        exit 1
        $ tsbind check client/page.ts --format short
        client/page.ts(1,8): error TS0: this loads server/db.ts, by way of shared/index.ts → shared/format.ts; tsbind.json says that `client` never loads `server/**, fs` [never-loads]
        2> Checked 1 file: 1 error.
        exit 1
        $ tsbind check shared --format short
        2> Checked 2 files: no errors.
    "#]]);
}

#[test]
fn a_never_loads_that_proves_nothing_says_so() {
    let rules = r#"{ "from": "clinet", "to": "server" }, { "from": "client", "to": "server/dbs/**" }, { "from": "client", "to": "server" }"#;
    let fixture = project(&format!(r#"{{ "neverLoads": [{rules}] }}"#), APP);
    fixture.write("shared/format.ts", "export const load = (name: string) => import(name);");
    fixture.check(&["check --format short"], expect![[r#"
        $ tsbind check --format short
        tsbind.json(1,18): warning TS0: the `from` of this `neverLoads` matches no file [unproved-never-loads]
        tsbind.json(1,56): warning TS0: `server/dbs/**` in the `to` of this `neverLoads` matches no file [unproved-never-loads]
        tsbind.json(1,101): warning TS0: this `neverLoads` is not proved: an import in shared/format.ts cannot be followed [unproved-never-loads]
        2> Checked 5 files: no errors, 3 warnings.
    "#]]);
}

#[test]
fn never_loads_reaches_across_the_packages_of_a_workspace() {
    let fixture = Fixture::new(
        r#"
        //- package.json
        { "workspaces": ["*"] }
        //- tsbind.json
        { "neverLoads": [{ "from": "web", "to": "db" }] }
        //- web/package.json
        { "name": "web" }
        //- web/tsconfig.json
        {}
        //- web/main.ts
        import "../util/index";
        //- util/package.json
        { "name": "util" }
        //- util/tsconfig.json
        {}
        //- util/index.ts
        import "../db/index";
        //- db/index.ts
        "#,
    );
    fixture.check(&["check --format short", "check web --format short", "check util --format short"], expect![[r#"
        $ tsbind check --format short
        web/main.ts(1,8): error TS0: this loads db/index.ts, by way of util/index.ts; tsbind.json says that `web` never loads `db` [never-loads]
        2> Checked 3 files: 1 error.
        exit 1
        $ tsbind check web --format short
        web/main.ts(1,8): error TS0: this loads db/index.ts, by way of util/index.ts; tsbind.json says that `web` never loads `db` [never-loads]
        2> Checked 1 file: 1 error.
        exit 1
        $ tsbind check util --format short
        2> Checked 2 files: no errors.
    "#]]);
}
