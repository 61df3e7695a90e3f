//! What `check` prints, and its exit status.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn the_example_is_clean() {
    Fixture::example().check(
        &["check", "check --format json"],
        expect![[r#"
            $ tsbind check
            2> Checked 4 files: no errors.
            2> note: 1 nested project was not checked: mistakes/tsconfig.json; add --all
            $ tsbind check --format json
            {"diagnostics":[],"summary":{"files":4,"errors":0,"warnings":0},"notes":[{"kind":"NestedProjects","message":"1 nested project was not checked: mistakes/tsconfig.json","help":"add --all","paths":["mistakes/tsconfig.json"]}]}
            2> Checked 4 files: no errors.
            2> note: 1 nested project was not checked: mistakes/tsconfig.json; add --all
        "#]],
    );
}

#[test]
fn pretty_shows_source_related_places_and_help() {
    Fixture::example().check(
        &["check mistakes"],
        expect![[r#"
            $ tsbind check mistakes
            error[TS2724]: `@shop` has no export `totl`
              --> mistakes/checkout.ts:1:18
             1 | import { format, totl } from "@shop";
               |                  ^^^^
              ::: src/shop/cart.ts:16:17
            16 | export function total(items: Item[], limit?: Cents): Cents {
               |                 ----- declared here
               = help: did you mean `total`?

            error[TS1361]: `Cart` is type-only, but a value is needed here
             --> mistakes/checkout.ts:4:18
            4 | const cart = new Cart();
              |                  ^^^^
             ::: mistakes/checkout.ts:2:15
            2 | import type { Cart } from "@shop";
              |               ---- imported as a type here

            error[TS2552]: cannot find `prize`
             --> mistakes/checkout.ts:6:13
            6 | console.log(prize);
              |             ^^^^^
             ::: mistakes/checkout.ts:5:7
            5 | const price = format(totl(cart.items));
              |       ----- declared here
              = help: did you mean `price`?

            2> Checked 1 file: 3 errors.
            exit 1
        "#]],
    );
}

#[test]
fn formats_for_programs() {
    Fixture::example().check(
        &[
            "check mistakes --format short",
            "check mistakes --format github",
            "check mistakes --format json",
        ],
        expect![[r#"
            $ tsbind check mistakes --format short
            mistakes/checkout.ts(1,18): error TS2724: `@shop` has no export `totl`; did you mean `total`?
            mistakes/checkout.ts(4,18): error TS1361: `Cart` is type-only, but a value is needed here
            mistakes/checkout.ts(6,13): error TS2552: cannot find `prize`; did you mean `price`?
            2> Checked 1 file: 3 errors.
            exit 1
            $ tsbind check mistakes --format github
            ::error file=mistakes/checkout.ts,line=1,endLine=1,col=18,endColumn=22,title=TS2724::`@shop` has no export `totl`%0Asrc/shop/cart.ts:16:17: declared here%0Ahelp: did you mean `total`?
            ::error file=mistakes/checkout.ts,line=4,endLine=4,col=18,endColumn=22,title=TS1361::`Cart` is type-only, but a value is needed here%0Amistakes/checkout.ts:2:15: imported as a type here
            ::error file=mistakes/checkout.ts,line=6,endLine=6,col=13,endColumn=18,title=TS2552::cannot find `prize`%0Amistakes/checkout.ts:5:7: declared here%0Ahelp: did you mean `price`?
            2> Checked 1 file: 3 errors.
            exit 1
            $ tsbind check mistakes --format json
            {"diagnostics":[{"severity":"error","code":2724,"rule":"TS2724","message":"`@shop` has no export `totl`","location":{"path":"mistakes/checkout.ts","line":1,"column":18,"endLine":1,"endColumn":22},"related":[{"message":"declared here","location":{"path":"src/shop/cart.ts","line":16,"column":17,"endLine":16,"endColumn":22}}],"help":"did you mean `total`?","cause":null},{"severity":"error","code":1361,"rule":"TS1361","message":"`Cart` is type-only, but a value is needed here","location":{"path":"mistakes/checkout.ts","line":4,"column":18,"endLine":4,"endColumn":22},"related":[{"message":"imported as a type here","location":{"path":"mistakes/checkout.ts","line":2,"column":15,"endLine":2,"endColumn":19}}],"help":null,"cause":null},{"severity":"error","code":2552,"rule":"TS2552","message":"cannot find `prize`","location":{"path":"mistakes/checkout.ts","line":6,"column":13,"endLine":6,"endColumn":18},"related":[{"message":"declared here","location":{"path":"mistakes/checkout.ts","line":5,"column":7,"endLine":5,"endColumn":12}}],"help":"did you mean `price`?","cause":null}],"summary":{"files":1,"errors":3,"warnings":0},"notes":[]}
            2> Checked 1 file: 3 errors.
            exit 1
        "#]],
    );
}

#[test]
fn annotations_start_from_the_workspace() {
    let fixture = Fixture::example();
    let mut command = fixture.command("check --format github");
    let workspace = fixture.path("").canonicalize().unwrap();
    command.current_dir(fixture.path("mistakes")).env("GITHUB_WORKSPACE", workspace);
    assert!(command.output().unwrap().stdout.starts_with(b"::error file=mistakes/checkout.ts,"));
}

#[test]
fn columns_count_utf16_in_every_format() {
    Fixture::new("//- a.ts\n\t['😀名', missing];").check(
        &["check", "check --format short", "check --format github", "explain a.ts:1:4"],
        expect![[r#"
            $ tsbind check
            error[TS2304]: cannot find `missing`
             --> a.ts:1:10
            1 |     ['😀名', missing];
              |              ^^^^^^^

            2> Checked 1 file: 1 error.
            exit 1
            $ tsbind check --format short
            a.ts(1,10): error TS2304: cannot find `missing`
            2> Checked 1 file: 1 error.
            exit 1
            $ tsbind check --format github
            ::error file=a.ts,line=1,endLine=1,col=10,endColumn=17,title=TS2304::cannot find `missing`
            2> Checked 1 file: 1 error.
            exit 1
            $ tsbind explain a.ts:1:4
            2> error: there is no name or module specifier at a.ts:1:4
            exit 2
        "#]],
    );
}

#[test]
fn an_error_at_the_end_of_a_file_shows_its_line() {
    let fixture = Fixture::new("");
    fixture.write("a.ts", "function a() {\r\n");
    fixture.write("b.ts", "let b =");
    fixture.check(
        &["check"],
        expect![[r#"
            $ tsbind check
            error[TS1005]: expected `}`
             --> a.ts:2:1
            2 |
              | ^

            error[TS1109]: expected an expression
             --> b.ts:1:8
            1 | let b =
              |        ^

            2> Checked 2 files: 2 errors.
            exit 1
        "#]],
    );
}

#[test]
fn a_run_that_cannot_check_fails_and_names_the_cause() {
    let fixture = Fixture::new(
        r#"
        //- empty/notes.txt
        //- unmatched/tsconfig.json
        { "include": ["nothing"] }
        //- broken/tsconfig.json
        { "include": [ }
        //- broken/a.ts
        export {};
        "#,
    );
    fixture.check(
        &[
            "check empty",
            "check empty/notes.txt",
            "check unmatched --format short",
            "check broken",
            "check broken/a.ts --format json",
            "dump --project broken",
            "dump --project nothing.json",
        ],
        expect![[r#"
            $ tsbind check empty
            2> error[TS18003]: found no source files for empty
            2>
            2> Could not check the project: 1 error.
            exit 2
            $ tsbind check empty/notes.txt
            2> error: empty/notes.txt is no tsconfig, folder, or TypeScript or JavaScript file
            exit 2
            $ tsbind check unmatched --format short
            2> unmatched/tsconfig.json(1,1): error TS18003: found no source files for unmatched/tsconfig.json
            2> Could not check the project: 1 error.
            exit 2
            $ tsbind check broken
            2> error[TS5014]: tsconfig.json is not valid JSON: unexpected close brace
            2>  --> broken/tsconfig.json:1:16
            2> 1 | { "include": [ }
            2>   |                ^
            2>
            2> Could not check the project: 1 error.
            exit 2
            $ tsbind check broken/a.ts --format json
            {"diagnostics":[{"severity":"fatal","code":5014,"rule":"TS5014","message":"tsconfig.json is not valid JSON: unexpected close brace","location":{"path":"broken/tsconfig.json","line":1,"column":16,"endLine":1,"endColumn":17},"related":[],"help":null,"cause":null}],"summary":{"files":1,"errors":1,"warnings":0},"notes":[]}
            2> broken/tsconfig.json(1,16): error TS5014: tsconfig.json is not valid JSON: unexpected close brace
            2> Could not check the project: 1 error.
            exit 2
            $ tsbind dump --project broken
            2> error: broken/tsconfig.json:1:16: tsconfig.json is not valid JSON: unexpected close brace
            exit 2
            $ tsbind dump --project nothing.json
            2> error: cannot read nothing.json: it does not exist
            exit 2
        "#]],
    );
    let missing = fixture.run("check nothing.ts");
    assert_eq!(missing.status.code(), Some(2));
    assert!(missing.stderr.starts_with(b"error: cannot read nothing.ts: "));
}

#[test]
fn missing_globals_name_their_remedy_only_where_they_matter() {
    Fixture::new(
        r#"
        //- bare/tsconfig.json
        { "compilerOptions": { "noLib": true } }
        //- bare/a.ts
        export {};
        //- quiet/tsconfig.json
        { "compilerOptions": { "lib": ["es5"] } }
        //- quiet/a.ts
        export const a = new Date();
        //- loud/tsconfig.json
        { "compilerOptions": { "lib": ["es5"] } }
        //- loud/a.ts
        console.log(new Map());
        "#,
    )
    .check(&["check bare", "check quiet", "check loud --format short"], expect![[r#"
        $ tsbind check bare
        error[TS2318]: the globals of bare/tsconfig.json lack `Array`, `Boolean`, `Function`, `IArguments` and 4 more
          = help: turn off `noLib`: the lib "es5" declares it

        2> Checked 1 file: 1 error.
        exit 1
        $ tsbind check quiet
        2> Checked 1 file: no errors.
        $ tsbind check loud --format short
        warning TS0: the globals of loud/tsconfig.json lack `Map`; add "es2015.collection" to `lib` [missing-globals]
        warning TS0: the globals of loud/tsconfig.json lack `console`; add "dom" to `lib`, or install @types/node and add "node" to `types` [missing-globals]
        loud/a.ts(1,1): error TS2584: cannot find `console`; add `dom` to `lib`
        loud/a.ts(1,17): error TS2583: cannot find `Map`; add `es2015.collection` to `lib`
        2> Checked 1 file: 2 errors, 2 warnings.
        exit 1
    "#]]);
}

#[test]
fn timings_leave_the_results_alone() {
    let fixture = Fixture::example();
    let output = fixture.run("check mistakes --timings");
    assert_eq!(output.stdout, fixture.run("check mistakes").stdout);
    let stderr = String::from_utf8(output.stderr).unwrap();
    let rows: Vec<_> = stderr.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(rows, ["open", "load", "check", "print", "total", "files", "libs", "Checked"]);
}

#[test]
fn colour_follows_the_flag_and_then_the_environment() {
    let fixture = Fixture::example();
    let has_colour = |flags: &str, variables: &[&str]| {
        let mut command = fixture.command(&format!("check mistakes {flags}"));
        let output = command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap();
        assert_eq!(output.stdout.contains(&0x1B), output.stderr.contains(&0x1B));
        output.stdout.contains(&0x1B)
    };
    assert!(!has_colour("", &[]));
    assert!(has_colour("", &["CLICOLOR_FORCE"]));
    assert!(!has_colour("", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(has_colour("--color always", &["NO_COLOR"]));
    assert!(!has_colour("--color never", &["CLICOLOR_FORCE"]));
}

#[test]
fn output_is_the_same_on_any_number_of_threads() {
    let fixture = Fixture::new("//- tsconfig.json\n{}");
    for index in 0..30 {
        let (next, far) = ((index + 1) % 30, index * 7 % 30);
        let module = format!(
            "export * from './m{next}';
             import {{ value{far} as far, valu{next} }} from './m{far}';
             export const value{index} = [far, shared, unknown{index}], clash{} = 0;
             declare global {{ interface Shared {{ member{}: 1 }} let shared: Shared }}
             declare module './m0' {{ interface Added {{ from{index}: Shared }} }}",
            index % 7,
            index % 20,
        );
        fixture.write(format!("m{index}.ts"), module);
    }
    assert!(fixture.json("check")["summary"]["errors"].as_u64() > Some(60));
    for command in
        ["check", "check --format json", "dump", "exports m3.ts", "references m0.ts:4:42"]
    {
        let [one, two, eight] =
            [1, 2, 8].map(|it| fixture.run(&format!("{command} --threads {it}")));
        assert!(!one.stdout.is_empty(), "{command}");
        assert!(one == two && one == eight, "{command}");
    }
}
