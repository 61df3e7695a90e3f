//! `cycles --fix`.

use expect_test::expect;

use crate::fixture::Fixture;

fn shapes(options: &str, barrel: &str) -> Fixture {
    Fixture::new(&format!(
        "
        //- tsconfig.json
        {{ \"compilerOptions\": {{ {options} }} }}
        //- src/main.ts
        import './shapes/index.js';
        //- src/shapes/index.ts
        export * from './circle.js';
        export * from './square.js';
        export * from './shape.js';
        //- src/shapes/shape.ts
        export class Shape {{}}
        export interface Size {{}}
        //- src/shapes/circle.ts
        import {{ Shape, type Size }} from '{barrel}'
        export class Circle extends Shape {{ size?: Size }}
        //- src/shapes/square.ts
        import {{ Shape }} from '{barrel}';
        export class Square extends Shape {{}}
        "
    ))
}

#[test]
fn it_mends_what_it_can_prove_and_reports_the_rest() {
    let fixture = shapes(r#""module": "preserve""#, "./index");
    fixture.write("src/a.ts", "import { b } from './b'; export const a = b;");
    fixture.write("src/b.ts", "import { a } from './a'; export const b = a;");
    fixture.write("src/other.ts", "import './a';");
    fixture.check(
        &["cycles --fix"],
        expect![[r#"
            $ tsbind cycles --fix
            diff --git a/src/shapes/circle.ts b/src/shapes/circle.ts
            --- a/src/shapes/circle.ts
            +++ b/src/shapes/circle.ts
            @@ -1,2 +1,3 @@
            -import { Shape, type Size } from './index'
            +import { Shape } from './shape'
            +import type { Size } from './index'
             export class Circle extends Shape { size?: Size }
            error[early-read]: `a` is read before it is initialised, which throws
             --> src/b.ts:1:43
            1 | import { a } from './a'; export const b = a;
              |                                           ^
             ::: src/a.ts:1:39
            1 | import { b } from './b'; export const a = b;
              |                                       - this has not run yet
              = entry: src/other.ts
              = imports: src/other.ts:1 → src/a.ts:1 → src/b.ts

            2> note: changed 1 place in 1 file
            2> Found 2 cycles in 8 files: 1 breaks, 1 is harmless.
            2> Entries that nothing imports: src/main.ts, src/other.ts.
            exit 1
        "#]],
    );
    assert!(fixture.run("check").status.success());
}

#[test]
fn a_format_for_programs_gets_no_diff() {
    let fixture = shapes(r#""module": "preserve""#, "./index");
    assert_eq!(fixture.json("cycles --fix")["earlyReads"], serde_json::json!([]));
    assert!(fixture.read("src/shapes/circle.ts").contains("'./shape'"));
}

#[test]
fn only_the_files_that_were_asked_for_change() {
    let fixture = shapes(r#""module": "preserve""#, "./index");
    fixture.run("cycles --fix src/shapes/square.ts");
    assert!(fixture.read("src/shapes/circle.ts").contains("Shape, type Size } from './index'"));
}

#[test]
fn a_new_import_is_in_the_style_of_the_old_one() {
    let aliased = r#""module": "preserve", "paths": { "@/*": ["./src/*"] }"#;
    let cases = [
        (aliased, "import { Shape } from '@/shapes';", "import { Shape } from '@/shapes/shape';"),
        (
            aliased,
            "import {Shape, type Size} from \"./index.js\"",
            "import {Shape} from \"./shape.js\"\r\nimport type {Size} from \"./index.js\"",
        ),
        (
            r#""module": "nodenext""#,
            "import {\r\n  Shape, // why\r\n} from './index.js';",
            "import {\r\n  Shape, // why\r\n} from './shape.js';",
        ),
        // Splitting this one would lose its comment.
        (
            aliased,
            "import { Shape, /* why */ type Size } from '.';",
            "import { Shape, /* why */ type Size } from '.';",
        ),
    ];
    for (options, old, new) in cases {
        let (fixture, rest) =
            (shapes(options, "./shape.js"), "\r\nexport class Circle extends Shape {}\r\n");
        fixture.write("src/shapes/circle.ts", [old, rest].concat());
        let help = fixture.json("cycles")["earlyReads"][0]["help"].take();
        let specifier = new.split("from ").nth(1).unwrap().split([';', '\r']).next().unwrap();
        assert!(
            old == new || help.as_str().unwrap().contains(&format!("write {specifier} instead")),
            "{help}"
        );
        fixture.run("cycles --fix");
        assert_eq!(fixture.read("src/shapes/circle.ts"), [new, rest].concat());
    }
}
