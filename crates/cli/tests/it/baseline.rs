//! `--baseline`, `--update-baseline` and `--deny-warnings`.

use std::process::Command;

use expect_test::expect;

use crate::fixture::Fixture;

const UPDATE: &str = "check --baseline known.json --update-baseline";
const CHECK: &str = "check --baseline known.json --format short";

fn legacy() -> Fixture {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "compilerOptions": { "module": "preserve", "types": ["gone"] } }
        //- main.ts
        import "./shape";
        //- shape.ts
        import { Circle } from "./circle";
        export class Shape { round() { return new Circle(); } }
        //- circle.ts
        import { Shape } from "./shape";
        export class Circle extends Shape {}
        //- old/a.ts
        import { b } from "./missing";
        nowhere(b); nowhere();
        "#,
    )
}

#[test]
fn check_and_cycles_share_one_file() {
    let fixture = legacy();
    let commands = [
        CHECK,
        UPDATE,
        "cycles --baseline known.json --update-baseline",
        CHECK,
        "cycles --baseline known.json",
    ];
    fixture.check(
        &commands,
        expect![[r#"
        $ tsbind check --baseline known.json --format short
        2> error: there is no baseline known.json; add --update-baseline to make it
        exit 2
        $ tsbind check --baseline known.json --update-baseline
        2> Checked 4 files: no errors.
        2> note: updated known.json: added 4 findings, and dropped 0
        $ tsbind cycles --baseline known.json --update-baseline
        2> Found 1 cycle in 4 files: 1 breaks.
        2> Entries that nothing imports: main.ts, old/a.ts.
        2> note: did not follow 1 module that cannot be found: ./missing
        2> note: updated known.json: added 1 finding, and dropped 0
        $ tsbind check --baseline known.json --format short
        2> Checked 4 files: no errors.
        2> note: passed over 4 findings that known.json records
        $ tsbind cycles --baseline known.json
        2> Found 1 cycle in 4 files: 1 breaks.
        2> Entries that nothing imports: main.ts, old/a.ts.
        2> note: did not follow 1 module that cannot be found: ./missing
        2> note: passed over 1 finding that known.json records
    "#]],
    );
    expect![[r#"
        {
          "version": 1,
          "findings": {
            "circle.ts": {
              "early-read": {
                "Shape": 1
              }
            },
            "old/a.ts": {
              "TS2304": {
                "nowhere": 2
              },
              "TS2307": {
                "./missing": 1
              }
            },
            "tsconfig.json": {
              "TS2688": {
                "gone": 1
              }
            }
          }
        }
    "#]]
    .assert_eq(&fixture.read("known.json"));
}

/// The format is stored data: this text must open in every later release.
#[test]
fn a_finding_is_known_by_what_it_is_and_repeats_are_counted() {
    let fixture = Fixture::new("//- tsconfig.json\n{}");
    let findings =
        r#"{ "../src/a.ts": { "TS2304": { "nowhere": 2 }, "TS2307": { "./missing": 1 } } }"#;
    fixture.write(
        "ci/known.json",
        format!("\u{FEFF}{{ \"version\": 1,\r\n\"findings\": {findings} }}"),
    );
    let text = "// moved\nconst nowheer = 1;\nfunction f() { nowhere; }\nimport { b } from './missing';\nnowhere(b);\n";
    fixture.write("src/a.ts", text);
    let mut from_below = fixture.command("check --baseline ../ci/known.json");
    assert!(from_below.current_dir(fixture.path("src")).output().unwrap().status.success());

    fixture.write("src/a.ts", format!("{text}nowhere; elsewhere;"));
    fixture.check(&["check --baseline ci/known.json --format short"], expect![[r#"
        $ tsbind check --baseline ci/known.json --format short
        src/a.ts(6,1): error TS2552: cannot find `nowhere`; did you mean `nowheer`?
        src/a.ts(6,10): error TS2304: cannot find `elsewhere`
        2> Checked 1 file: 2 errors.
        2> note: passed over 3 findings that ci/known.json records
        2> note: src/a.ts has TS2304 for `nowhere` 3 times and ci/known.json records 2, so any of them may be the new one
        exit 1
    "#]]);
}

#[test]
fn entries_that_are_no_longer_needed_are_named_where_the_run_has_looked() {
    let fixture = legacy();
    fixture.write("b.ts", "gone;");
    fixture.run(UPDATE);
    fixture.write("old/a.ts", "nowhere; export {};");
    fixture.write("b.ts", "");
    let of_one = "check b.ts --baseline known.json";
    fixture.check(&[CHECK, &format!("{of_one} --update-baseline"), of_one, CHECK], expect![[r#"
        $ tsbind check --baseline known.json --format short
        2> Checked 5 files: no errors.
        2> note: passed over 2 findings that known.json records
        2> note: known.json has entries that are no longer needed, for 3 findings in b.ts, old/a.ts; add --update-baseline
        $ tsbind check b.ts --baseline known.json --update-baseline
        2> Checked 1 file: no errors.
        2> note: updated known.json: added 0 findings, and dropped 1
        $ tsbind check b.ts --baseline known.json
        2> Checked 1 file: no errors.
        2> note: passed over 1 finding that known.json records
        $ tsbind check --baseline known.json --format short
        2> Checked 5 files: no errors.
        2> note: passed over 2 findings that known.json records
        2> note: known.json has entries that are no longer needed, for 2 findings in old/a.ts; add --update-baseline
    "#]]);
}

#[test]
fn a_baseline_that_cannot_be_read_is_an_error_and_is_not_replaced() {
    let fixture = legacy();
    let mut said = String::new();
    for text in ["{ \"version\": 2 }", "[]", "{", "<<<<<<< HEAD\n{}"] {
        fixture.write("known.json", text);
        let output = fixture.run(UPDATE);
        assert_eq!((output.status.code(), fixture.read("known.json").as_str()), (Some(2), text));
        said += &String::from_utf8_lossy(&output.stderr);
    }
    expect![[r#"
        error: cannot read the baseline known.json: it has version 2, which takes a newer tsbind
        error: cannot read the baseline known.json: it has no `version`, so it is no baseline of tsbind's
        error: cannot read the baseline known.json: EOF while parsing an object at line 1 column 1
        error: cannot read the baseline known.json: it has a merge conflict; keep either side, and run again with --update-baseline
    "#]].assert_eq(&said);
}

#[test]
fn git_merges_two_branches_that_have_each_updated_it() {
    let fixture = Fixture::new("//- tsconfig.json\n{}");
    let state = |name: &str, files: [&str; 4]| {
        ('a'..).zip(files).for_each(|(file, text)| fixture.write(format!("{file}.ts"), text));
        assert!(
            fixture.run(&format!("check --baseline {name} --update-baseline")).status.success()
        );
    };
    state("base", ["one; two;", "three; three;", "four;", ""]);
    state("ours", ["one;", "three; three;", "four;", "five;"]);
    state("theirs", ["one; two;", "three;", "four;", ""]);
    state("both", ["one;", "three;", "four;", "five;"]);
    let mut merge = Command::new("git");
    assert!(
        merge
            .args(["merge-file", "ours", "base", "theirs"])
            .current_dir(fixture.path(""))
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(fixture.read("ours"), fixture.read("both"));
}

#[test]
fn a_new_fragile_cycle_fails_only_if_warnings_are_denied() {
    let fixture = legacy();
    fixture.write("main.ts", "import './circle';");
    let strict = "cycles --format short --deny-warnings --baseline known.json";
    fixture.check(&["cycles --format short", "cycles --format short --deny-warnings"], expect![[r#"
        $ tsbind cycles --format short
        circle.ts(2,29): warning TS0: `Shape` may be read before it is initialised, which throws; cut the import of "./circle" in shape.ts, so that shape.ts no longer loads the file that reads it [possible-early-read]
        2> Found 1 cycle in 4 files: 1 is fragile.
        2> Entries that nothing imports: main.ts, old/a.ts.
        2> note: did not follow 1 module that cannot be found: ./missing
        $ tsbind cycles --format short --deny-warnings
        circle.ts(2,29): warning TS0: `Shape` may be read before it is initialised, which throws; cut the import of "./circle" in shape.ts, so that shape.ts no longer loads the file that reads it [possible-early-read]
        2> Found 1 cycle in 4 files: 1 is fragile.
        2> Entries that nothing imports: main.ts, old/a.ts.
        2> note: did not follow 1 module that cannot be found: ./missing
        2> error: found 1 warning, and --deny-warnings is set
        exit 1
    "#]]);
    assert!(fixture.run(&format!("{strict} --update-baseline")).status.success());
    assert!(fixture.run(strict).status.success());
    // A known warning that has become an error is new.
    fixture.write("main.ts", "import './shape';");
    assert_eq!(fixture.run("cycles --baseline known.json").status.code(), Some(1));
}
