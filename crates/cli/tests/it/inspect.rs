//! The commands that list what a file has, and the failures and JSON of all questions.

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
    .check(
        &["symbols a.ts"],
        expect![[r#"
            $ tsbind symbols a.ts
            1:8   base             import             from "./b", -> b.ts:2:1
            1:29  Length           import             type only, from "./b", -> b.ts:1:13
            2:10  gone             import             from "./nowhere", unresolved
            3:23  Shape            class + interface  exported, abstract, also at 7:18
            3:29    T              type parameter     also at 7:24
            4:12    count          property           static
            5:5     __constructor  constructor
            5:25      side         parameter
            5:25      side         property           optional, private
            7:29    area           method
            8:9   x                const
            8:16  z                const
            8:23  __object         object literal
            8:25    x              property
            8:34    y              property
        "#]],
    );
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
    .check(&["scopes a.js"], expect![[r#"
        $ tsbind scopes a.js
        global  1:1-8:1  strict, async functions
          - run  1:16  function  hoisted, initialized
          function run  1:1-7:2  async, uses this, uses arguments, explicit return
            - jobs   1:20  parameter  dead zone, initialized, used
            - early  4:9   let        dead zone, used
            - later  4:16  let        dead zone, initialized, used, captured
            ! early  3:5   use        in its dead zone
            for  2:5-2:79
              - i  2:14  let  dead zone, initialized, reassigned, used, captured, fresh per iteration
              function  2:43-2:77  uses arguments, captures i, later
                ! later  2:53  use  possibly in its dead zone
            with  5:17-5:32  dynamic
              ! leaked  5:17  use  dynamic
              ! early   5:26  use  dynamic
        implicit globals: leaked
    "#]]);
}

#[test]
fn exports_are_followed_to_their_declarations() {
    let fixture = Fixture::example();
    fixture.write("src/script.ts", "let a;");
    fixture.write("src/odd.ts", "export { gone } from './gone'; export * as shop from '@shop';");
    fixture.check(
        &["exports src/shop/index.ts", "exports src/odd.ts", "exports src/script.ts"],
        expect![[r#"
            $ tsbind exports src/shop/index.ts
            Cart    class       src/shop/cart.ts:8:14
            Cents   type alias  src/shop/money.ts:1:13  type only
            Item    interface   src/shop/cart.ts:3:18
            format  function    src/shop/money.ts:3:17  declared as formatPrice
            total   function    src/shop/cart.ts:16:17
            $ tsbind exports src/odd.ts
            gone  unresolved  src/odd.ts:1:10
            shop  file        src/shop/index.ts:1:1
            $ tsbind exports src/script.ts
            2> note: this file is a script, so it has no exports; its names are globals
        "#]],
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
    .check(
        &["exports a.js"],
        expect![[r#"
            $ tsbind exports a.js
            bar  const  a.js:1:16
            baz  const  a.js:1:25
            foo  const  a.js:1:7   exported at a.js:2:20, a.js:3:16
        "#]],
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
            "definition src/main.ts:2:1",
            "definition src/main.ts:2:9",
            "flow src/main.ts:99",
            "symbols src",
            "symbols notes.txt",
            "symbols loose.ts",
            "symbols loose.ts --project .",
        ],
        expect![[r#"
            $ tsbind definition mistakes/checkout.ts:6:13
            2> note: `prize` leads to no declaration; `tsbind explain` shows why
            exit 1
            $ tsbind definition src/main.ts:2:1
            2> error: there is no name or module specifier at src/main.ts:2:1
            exit 2
            $ tsbind definition src/main.ts:2:9
            2> error: line 2 of src/main.ts has no column 9
            exit 2
            $ tsbind flow src/main.ts:99
            2> error: src/main.ts has no line 99
            exit 2
            $ tsbind symbols src
            2> error: src is no TypeScript or JavaScript file
            exit 2
            $ tsbind symbols notes.txt
            2> error: notes.txt is no TypeScript or JavaScript file
            exit 2
            $ tsbind symbols loose.ts
            1:5  a  let
            2> note: tsconfig.json does not include loose.ts, so default options apply
            2> warning: loose.ts has 1 syntax error; at 1:9, expected an expression
            $ tsbind symbols loose.ts --project .
            2> error: the project . has no file loose.ts
            exit 2
        "#]],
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
        expect![[r#"
            $ tsbind symbols a.ts --format json
            {"symbols":[{"name":"f","flags":["Alias"],"facts":[],"declarations":[{"kind":"Import","location":{"path":"a.ts","line":1,"column":10,"endLine":1,"endColumn":11}}],"parent":null,"references":1,"variable":{"kind":"Import","facts":["hoisted","initialized","used"]},"import":{"specifier":"./b","name":"f"},"target":{"name":"f","flags":["Function"],"location":{"path":"b.ts","line":1,"column":17,"endLine":1,"endColumn":18}}}]}
            $ tsbind scopes b.ts --format json
            {"scopes":[{"kind":"Module","name":"b.ts","location":{"path":"b.ts","line":1,"column":1,"endLine":2,"endColumn":1},"parent":null,"depth":0,"facts":["strict"],"function":null,"bindings":[{"name":"f","declarations":[{"kind":"Function","location":{"path":"b.ts","line":1,"column":17,"endLine":1,"endColumn":18}}],"variable":{"kind":"Function","facts":["hoisted","initialized"]}}],"references":[]},{"kind":"Function","name":"f","location":{"path":"b.ts","line":1,"column":1,"endLine":1,"endColumn":23},"parent":0,"depth":1,"facts":["strict"],"function":{"name":"f","kind":"Declaration","facts":["endReachable"],"captures":[]},"bindings":[],"references":[]}],"implicitGlobals":[],"facts":[]}
            $ tsbind exports b.ts --format json
            {"isModule":true,"exports":[{"name":"f","isTypeOnly":false,"declarations":[{"kind":"Function","location":{"path":"b.ts","line":1,"column":17,"endLine":1,"endColumn":18}}],"target":{"name":"f","flags":["Function"],"location":{"path":"b.ts","line":1,"column":17,"endLine":1,"endColumn":18}}}]}
            $ tsbind flow a.ts --format json
            {"graphs":[{"name":"a.ts","location":{"path":"a.ts","line":1,"column":1,"endLine":3,"endColumn":1},"function":null,"nodes":[{"id":0,"kind":"Start","location":null,"antecedents":[],"outer":null,"clauses":null,"cases":[],"reduction":null,"references":[{"name":"f","location":{"path":"a.ts","line":2,"column":1,"endLine":2,"endColumn":2}}]},{"id":1,"kind":"Call","location":{"path":"a.ts","line":2,"column":1,"endLine":2,"endColumn":4},"antecedents":[0],"outer":null,"clauses":null,"cases":[],"reduction":null,"references":[]}],"end":1,"exits":[]}]}
            $ tsbind definition a.ts:2:1 --format json
            {"name":"f","isResolved":true,"declarations":[{"kind":"Function","location":{"path":"b.ts","line":1,"column":17,"endLine":1,"endColumn":18}}]}
            $ tsbind references b.ts:1:17 --format json
            {"name":"f","isComplete":true,"references":[{"role":"import","isPossible":false,"isRelated":false,"isInComment":false,"location":{"path":"a.ts","line":1,"column":10,"endLine":1,"endColumn":11}},{"role":"read","isPossible":false,"isRelated":false,"isInComment":false,"location":{"path":"a.ts","line":2,"column":1,"endLine":2,"endColumn":2}},{"role":"declaration","isPossible":false,"isRelated":false,"isInComment":false,"location":{"path":"b.ts","line":1,"column":17,"endLine":1,"endColumn":18}}],"notes":[]}
            $ tsbind explain a.ts:1:20 --format json
            {"steps":[{"kind":"Probe","message":"found b.ts","location":null},{"kind":"Outcome","message":"`./b` is the file b.ts","location":{"path":"b.ts","line":1,"column":1,"endLine":2,"endColumn":1}}],"target":{"name":"b.ts","flags":["ValueModule"],"location":{"path":"b.ts","line":1,"column":1,"endLine":2,"endColumn":1}}}
        "#]],
    );
}
