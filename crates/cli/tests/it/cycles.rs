//! `tsbind cycles`: its formats, its entries and its exit status.

use std::fs;

use expect_test::{expect, expect_file};

use crate::fixture::{Fixture, files_below, repository};

/// A copy of `test-data/cycles`, whose `src/main.js` crashes in Node.
fn example() -> Fixture {
    let (fixture, example) = (Fixture::new(""), repository().join("test-data/cycles"));
    for path in files_below(&example) {
        fixture.write(path.strip_prefix(&example).unwrap(), fs::read(&path).unwrap());
    }
    fixture
}

const SHAPES: &str = "
    //- tsconfig.json
    { \"extends\": \"./missing.json\" }
    //- main.ts
    import './circle';
    import './even';
    import 'uninstalled';
    //- shape.ts
    import { Circle } from './circle';
    export class Shape { round() { return new Circle(); } }
    //- circle.ts
    import { Shape } from './shape';
    export class Circle extends Shape {}
    if (debug) console.log(Shape.name);
    //- even.ts
    import { odd } from './odd';
    export const even = (n) => !odd(n);
    //- odd.ts
    import { even } from './even';
    export const odd = (n) => !even(n);
    ";

#[test]
fn the_picture_of_cycles_is_current() {
    let output = example().run("cycles --color always");
    let screen = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let screen = format!("$ tsbind cycles\n{screen}");
    let picture = anstyle_svg::Term::new().palette(anstyle_svg::WIN10_CONSOLE).render_svg(&screen);
    expect_file![repository().join("docs/cycles.svg")].assert_eq(&picture);
}

#[test]
fn each_format() {
    let commands = ["pretty", "short", "github", "json", "mermaid", "dot"]
        .map(|it| format!("cycles --format {it}"));
    example().check(&commands.each_ref().map(String::as_str), expect![[r##"
        $ tsbind cycles --format pretty
        error[early-read]: `SCALE` is read before it is initialised, which throws
         --> src/shop/money.js:4:30
        4 |   return Math.round(amount * SCALE);
          |                              ^^^^^
         ::: src/shop/money.js:1:7
        1 | const SCALE = 100;
          |       ----- this has not run yet
         ::: src/shop/cart.js:3:18
        3 | const SHIPPING = cents(4.9);
          |                  ----- this call runs at load
          = entry: src/main.js
          = imports: src/main.js:1 → src/shop/index.js:1 → src/shop/cart.js
          = help: in src/shop/cart.js, import from src/shop/money.js: write "./money.js" instead of "./index.js"

        2> Found 1 cycle in 4 files: 1 breaks.
        2> Entries from package.json: src/main.js.
        exit 1
        $ tsbind cycles --format short
        src/shop/money.js(4,30): error TS0: `SCALE` is read before it is initialised, which throws; in src/shop/cart.js, import from src/shop/money.js: write "./money.js" instead of "./index.js" [early-read]
        2> Found 1 cycle in 4 files: 1 breaks.
        2> Entries from package.json: src/main.js.
        exit 1
        $ tsbind cycles --format github
        ::error file=src/shop/money.js,line=4,endLine=4,col=30,endColumn=35,title=early-read::`SCALE` is read before it is initialised, which throws%0Asrc/shop/money.js:1:7: this has not run yet%0Asrc/shop/cart.js:3:18: this call runs at load%0Aentry: src/main.js%0Aimports: src/main.js:1 → src/shop/index.js:1 → src/shop/cart.js%0Ahelp: in src/shop/cart.js, import from src/shop/money.js: write "./money.js" instead of "./index.js"
        2> Found 1 cycle in 4 files: 1 breaks.
        2> Entries from package.json: src/main.js.
        exit 1
        $ tsbind cycles --format json
        {"cycles":[{"files":["src/shop/cart.js","src/shop/index.js"],"verdict":"breaks"}],"earlyReads":[{"name":"SCALE","read":{"path":"src/shop/money.js","line":4,"column":30,"endLine":4,"endColumn":35},"declaration":{"path":"src/shop/money.js","line":1,"column":7,"endLine":1,"endColumn":12},"effect":"throws","certainty":"certain","rule":"early-read","severity":"error","entries":["src/main.js"],"imports":[{"path":"src/main.js","line":1,"column":22,"endLine":1,"endColumn":39},{"path":"src/shop/index.js","line":1,"column":15,"endLine":1,"endColumn":26}],"calls":[{"path":"src/shop/cart.js","line":3,"column":18,"endLine":3,"endColumn":23}],"help":"in src/shop/cart.js, import from src/shop/money.js: write \"./money.js\" instead of \"./index.js\"","message":"`SCALE` is read before it is initialised, which throws","doubt":null,"firstLoaded":"src/main.js","omittedImports":0,"backEdge":{"path":"src/shop/cart.js","line":1,"column":23,"endLine":1,"endColumn":35},"cycle":0,"cause":0,"edits":[{"location":{"path":"src/shop/cart.js","line":1,"column":1,"endLine":1,"endColumn":36},"text":"import { cents } from \"./money.js\";"}],"cut":[{"path":"src/shop/cart.js","line":1,"column":23,"endLine":1,"endColumn":35}]}],"entries":[{"path":"src/main.js","kind":"package"}],"notes":[]}
        2> Found 1 cycle in 4 files: 1 breaks.
        2> Entries from package.json: src/main.js.
        exit 1
        $ tsbind cycles --format mermaid
        flowchart TD
          n0(["src/main.js"])
          n1["src/shop/cart.js"]
          n2["src/shop/index.js"]
          n0 --> n2
          n1 ==>|"SCALE is read too early"| n2
          linkStyle 1 stroke:#dc2626,color:#dc2626
          n2 --> n1
        2> Found 1 cycle in 4 files: 1 breaks.
        2> Entries from package.json: src/main.js.
        exit 1
        $ tsbind cycles --format dot
        digraph cycles {
          node [fontname="sans-serif", fontsize=11, height=0.3, shape=box];
          edge [fontname="sans-serif", fontsize=10];
          n0 [label="src/main.js", style="rounded,bold"];
          n1 [label="src/shop/cart.js"];
          n2 [label="src/shop/index.js"];
          n0 -> n2;
          n1 -> n2 [label=" SCALE is read too early", color="#dc2626", fontcolor="#dc2626", penwidth=2];
          n2 -> n1;
        }
        2> Found 1 cycle in 4 files: 1 breaks.
        2> Entries from package.json: src/main.js.
        exit 1
    "##]]);
}

#[test]
fn the_offered_edit_mends_the_example() {
    let example = example();
    let edit = &example.json("cycles")["earlyReads"][0]["edits"][0];
    let path = edit["location"]["path"].as_str().unwrap();
    let text = fs::read_to_string(example.path(path)).unwrap();
    example.write(
        path,
        text.replacen(text.lines().next().unwrap(), edit["text"].as_str().unwrap(), 1),
    );
    example.check(
        &["cycles"],
        expect![[r#"
        $ tsbind cycles
        2> Found no cycles in 4 files.
    "#]],
    );
}

#[test]
fn only_an_entry_breaks_a_cycle_and_a_bare_checkout_is_no_obstacle() {
    Fixture::new(SHAPES)
        .check(&["cycles", "cycles --entry shape.ts", "cycles even.ts"], expect![[r#"
            $ tsbind cycles
            fragile: a cycle of 2 files would break if a file that is no entry were loaded first
              shape.ts first: `Shape` is read too early at circle.ts:2:29
              cut: shape.ts:1 → circle.ts, which mends 2 of 2 reads
              help: cut the import of './circle' in shape.ts, so that shape.ts no longer loads the file that reads it

            2> Found 2 cycles in 5 files: 1 is fragile, 1 is harmless.
            2> Entries that nothing imports: main.ts.
            2> note: tsconfig.json needs missing.json, which is missing; generate it, or mend `extends`
            2> note: did not follow 1 module that cannot be found: uninstalled
            $ tsbind cycles --entry shape.ts
            error[early-read]: `Shape` is read before it is initialised, which throws
             --> circle.ts:2:29
            2 | export class Circle extends Shape {}
              |                             ^^^^^
             ::: shape.ts:2:14
            2 | export class Shape { round() { return new Circle(); } }
              |              ----- this has not run yet
              = entry: shape.ts
              = imports: shape.ts:1 → circle.ts
              = help: cut the import of './circle' in shape.ts, so that shape.ts no longer loads the file that reads it

            warning[possible-early-read]: `Shape` may be read before it is initialised, which throws
             --> circle.ts:3:24
            3 | if (debug) console.log(Shape.name);
              |                        ^^^^^
             ::: shape.ts:2:14
            2 | export class Shape { round() { return new Circle(); } }
              |              ----- this has not run yet
              = entry: shape.ts
              = imports: shape.ts:1 → circle.ts
              = not certain: it does not happen on every path
              = help: move the read into a function that runs after loading

            2> Found 2 cycles in 5 files: 1 breaks, 1 is harmless.
            2> Entries: shape.ts.
            2> note: tsconfig.json needs missing.json, which is missing; generate it, or mend `extends`
            2> note: did not follow 1 module that cannot be found: uninstalled
            exit 1
            $ tsbind cycles even.ts
            2> Found 1 cycle in 1 file: 1 is harmless.
            2> Entries that nothing imports: main.ts.
            2> note: tsconfig.json needs missing.json, which is missing; generate it, or mend `extends`
            2> note: did not follow 1 module that cannot be found: uninstalled
        "#]]);
}

#[test]
fn an_entry_must_be_in_a_program() {
    let fixture = Fixture::new(
        "//- tsconfig.json\n{ \"files\": [\"a.ts\"] }\n//- a.ts\n//- b.ts\n//- empty/notes.txt",
    );
    let commands = ["cycles --entry b.ts", "cycles --entry empty", "cycles empty"];
    fixture.check(
        &commands,
        expect![[r#"
        $ tsbind cycles --entry b.ts
        2> error: the entry b.ts is in no program; check that the `include` of a tsconfig matches it
        exit 2
        $ tsbind cycles --entry empty
        2> error: the entry empty is no file
        exit 2
        $ tsbind cycles empty
        2> note: found no source files for empty
        2> error: found no source files
        exit 2
    "#]],
    );
    assert_eq!(fixture.run("cycles --entry gone.ts").status.code(), Some(2));
}

#[test]
fn projects_that_share_a_cycle_report_it_once() {
    let fixture = Fixture::new(
        r#"
        //- lib/tsconfig.json
        { "compilerOptions": { "composite": true } }
        //- lib/a.ts
        import './b'; export const x = 1;
        //- lib/b.ts
        import { x } from './a'; export const y = x;
        //- app/tsconfig.json
        { "references": [{ "path": "../lib" }] }
        //- app/main.ts
        import '../lib/a';
        "#,
    );
    let report = fixture.json("cycles --all");
    assert_eq!(
        report["cycles"],
        serde_json::json!([{ "files": ["lib/a.ts", "lib/b.ts"], "verdict": "breaks" }])
    );
    let [read] = &report["earlyReads"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(read["entries"], serde_json::json!(["app/main.ts"]));
}

#[test]
fn both_commands_write_sarif() {
    let fixture = example();
    fixture.write("src/a b.ts", "nowhere;");
    let results = |command: &str| {
        let log: serde_json::Value = serde_json::from_str(&fixture.stdout(command)).unwrap();
        assert_eq!(log["version"], "2.1.0");
        format!("{}\n", log["runs"][0]["results"])
    };
    let actual = results("check --format sarif") + &results("cycles --format sarif");
    expect![[r#"
        [{"ruleId":"TS2304","level":"error","message":{"text":"cannot find `nowhere`"},"locations":[{"physicalLocation":{"artifactLocation":{"uri":"src/a%20b.ts"},"region":{"startLine":1,"startColumn":1,"endLine":1,"endColumn":8}}}],"relatedLocations":[]}]
        [{"ruleId":"early-read","level":"error","message":{"text":"`SCALE` is read before it is initialised, which throws\nentry: src/main.js\nimports: src/main.js:1 → src/shop/index.js:1 → src/shop/cart.js\nhelp: in src/shop/cart.js, import from src/shop/money.js: write \"./money.js\" instead of \"./index.js\""},"locations":[{"physicalLocation":{"artifactLocation":{"uri":"src/shop/money.js"},"region":{"startLine":4,"startColumn":30,"endLine":4,"endColumn":35}}}],"relatedLocations":[{"id":0,"physicalLocation":{"artifactLocation":{"uri":"src/shop/money.js"},"region":{"startLine":1,"startColumn":7,"endLine":1,"endColumn":12}},"message":{"text":"this has not run yet"}},{"id":1,"physicalLocation":{"artifactLocation":{"uri":"src/shop/cart.js"},"region":{"startLine":3,"startColumn":18,"endLine":3,"endColumn":23}},"message":{"text":"this call runs at load"}}]}]
    "#]].assert_eq(&actual);
}

#[test]
fn several_programs_give_one_note_of_each_kind() {
    let fixture = Fixture::new(
        "
        //- tsconfig.json
        { \"files\": [], \"references\": [{ \"path\": \"a\" }, { \"path\": \"b\" }] }
        //- a/tsconfig.json
        {}
        //- a/main.ts
        import { a } from 'common'; import { b } from 'first'; a(b);
        //- b/tsconfig.json
        {}
        //- b/main.ts
        import { a } from 'common'; import { b } from './second'; a(b);
        ",
    );
    fixture.check(
        &["cycles"],
        expect![[r#"
        $ tsbind cycles
        2> Found no cycles in 2 files.
        2> note: did not follow 3 modules that cannot be found: ./second, common, first
    "#]],
    );
}

#[test]
fn javascript_is_followed_whatever_the_configuration_leaves_out() {
    let scripts = "
        //- lib/a.js
        require('./b');
        exports.A = class {};
        //- lib/b.js
        class B extends require('./a').A {}
        //- types/index.d.ts
        export {};
        //- package.json
        { \"main\": \"lib/a\" }
        //- tsconfig.json
        ";
    for config in ["{}", r#"{ "include": ["types"] }"#] {
        let fixture = Fixture::new(&format!("{scripts}{config}"));
        for command in ["cycles", "cycles --entry lib/a.js"] {
            let report = fixture.json(command);
            assert_eq!(report["earlyReads"][0]["certainty"], "certain", "{config}");
            assert_eq!(report["notes"], serde_json::json!([]), "{config}");
        }
    }
}

#[test]
fn an_asset_that_is_declared_is_not_missing() {
    let fixture = Fixture::new(
        r#"
        //- tsconfig.json
        //- assets.d.ts
        declare module "*.png";
        declare module "virtual:routes";
        //- main.ts
        import "./logo.png";
        import "virtual:routes";
        import "./gone";
        "#,
    );
    fixture.check(
        &["cycles"],
        expect![[r#"
        $ tsbind cycles
        2> Found no cycles in 2 files.
        2> note: did not follow 1 module that cannot be found: ./gone
    "#]],
    );
}
