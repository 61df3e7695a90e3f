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
    example().check(&commands.each_ref().map(String::as_str), expect![[""]]);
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
    example.check(&["cycles"], expect![[""]]);
}

#[test]
fn only_an_entry_breaks_a_cycle_and_a_bare_checkout_is_no_obstacle() {
    Fixture::new(SHAPES)
        .check(&["cycles", "cycles --entry shape.ts", "cycles even.ts"], expect![[""]]);
}

#[test]
fn an_entry_must_be_in_a_program() {
    let fixture = Fixture::new(
        "//- tsconfig.json\n{ \"files\": [\"a.ts\"] }\n//- a.ts\n//- b.ts\n//- empty/notes.txt",
    );
    let commands = ["cycles --entry b.ts", "cycles --entry empty", "cycles empty"];
    fixture.check(&commands, expect![[""]]);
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
    expect![[""]].assert_eq(&actual);
}
