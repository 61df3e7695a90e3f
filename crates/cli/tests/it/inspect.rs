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
fn flow_in_each_format() {
    Fixture::example().check(
        &[
            "flow src/shop/cart.ts",
            "flow src/shop/cart.ts:12 --format dot",
            "flow src/shop/cart.ts:19 --format mermaid",
        ],
        expect![[r##"
            $ tsbind flow src/shop/cart.ts
            src/shop/cart.ts 1:1-24:1
              0  start
                 end    <- 0

            total 16:1-23:2  explicit return
              1   start
              2   assignment       <- 1        17:7   sum = 0                   then uses items
              3   loop label       <- 2, 5, 7                                   then uses limit
              4   assignment       <- 3        18:14  item                      then uses item, undefined
              5   true condition   <- 4        19:9   item.price === undefined
              6   false condition  <- 4        19:9   item.price === undefined  then uses item, sum
              7   assignment       <- 6        20:5   sum
              8   true condition   <- 3        22:10  limit                     then uses limit, sum
              9   false condition  <- 3        22:10  limit
              10  branch label     <- 9, 8                                      then uses sum

            items 9:3-9:31  end reachable
              11  start
                  end    <- 11

            add 11:3-13:4  uses this, end reachable
              12  start                                               then uses item
              13  array mutation  <- 12  12:5  this.items.push(item)
              14  call            <- 13  12:5  this.items.push(item)
                  end             <- 14
            $ tsbind flow src/shop/cart.ts:12 --format dot
            digraph flow {
              graph [fontname="sans-serif", color=gray, ranksep=0.3];
              node [fontname="sans-serif", fontsize=11, height=0.3];
              subgraph cluster0 {
                label="add 11:3-13:4";
                n12 [label="start", shape=box, style="filled,rounded", fillcolor="#e5e7eb"];
                n13 [label="array mutation, line 12\nthis.items.push(item)", shape=box, style=filled, fillcolor="#dbeafe"];
                n12 -> n13;
                n14 [label="call, line 12\nthis.items.push(item)", shape=box, style=filled, fillcolor="#dbeafe"];
                n13 -> n14;
                end14 [label="end", shape=box, style="filled,rounded", fillcolor="#e5e7eb"];
                n14 -> end14;
              }
            }
            $ tsbind flow src/shop/cart.ts:19 --format mermaid
            flowchart TD
              subgraph graph0 ["total 16#58;1-23#58;2"]
                n1("start")
                n2["assignment, line 17<br>sum = 0"]
                n1 --> n2
                n3(["loop label"])
                n2 --> n3
                n5 -.-> n3
                n7 -.-> n3
                n4["assignment, line 18<br>item"]
                n3 --> n4
                n5["true condition, line 19<br>item.price === undefined"]
                n4 --> n5
                n6["false condition, line 19<br>item.price === undefined"]
                n4 --> n6
                n7["assignment, line 20<br>sum"]
                n6 --> n7
                n8["true condition, line 22<br>limit"]
                n3 --> n8
                n9["false condition, line 22<br>limit"]
                n3 --> n9
                n10(["branch label"])
                n9 --> n10
                n8 --> n10
              end
        "##]],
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
    .check(&["flow a.ts", "flow a.ts:2:5"], expect![[r#"
        $ tsbind flow a.ts
        a.ts 1:1-10:1
          0  start
             end    <- 0

        Jobs 1:16-9:2
          1  start
          2  assignment  <- 1  2:18  run = async (kind: number) => {…

        run 2:24-8:6  async, explicit return, end reachable
          3  start                                                                            created after 1; then uses kind
          4  switch clauses 1-2  <- 3        4:13  switch (kind) { case 1: case 2: return a…  then uses kind
          5  await point         <- 4        4:52  await kind
          6  no switch clause    <- 3        4:13  switch (kind) { case 1: case 2: return a…
          7  branch label        <- 6, 3, 5                                                   then uses kind
          8  assignment          <- 7        6:13  kind
          9  reduce label        <- 8                                                         enters 7 only from 6
             end                 <- 9
        $ tsbind flow a.ts:2:5
        Jobs 1:16-9:2
          1  start
          2  assignment  <- 1  2:18  run = async (kind: number) => {…
    "#]]);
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
        expect![[r#"
            $ tsbind definition src/main.ts:5:13
            src/shop/money.ts:3:17  function  export function formatPrice(cents: Cents): string {
            $ tsbind definition src/main.ts:1:40
            src/shop/index.ts:1:1  file  export * from "./cart";
            $ tsbind references src/main.ts:5:13
            src/main.ts:1:16        import       import { Cart, format, total } from "@shop";
            src/main.ts:5:13        read         console.log(format(total(cart.items)));
            src/shop/index.ts:2:22  export       export { type Cents, formatPrice as format } from "./money";
            src/shop/index.ts:2:37  export       export { type Cents, formatPrice as format } from "./money";
            src/shop/money.ts:3:17  declaration  export function formatPrice(cents: Cents): string {
            $ tsbind references src/shop/cart.ts:17:7
            src/shop/cart.ts:17:7   declaration  let sum = 0;
            src/shop/cart.ts:20:5   read write   sum += item.price;
            src/shop/cart.ts:22:19  read         return limit && sum > limit ? limit : sum;
            src/shop/cart.ts:22:41  read         return limit && sum > limit ? limit : sum;
        "#]],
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
    .check(
        &["references core/index.ts:1:14", "references core/index.ts:1:14 --project core"],
        expect![[r#"
            $ tsbind references core/index.ts:1:14
            app/main.ts:2:6     read         core.size;
            core/index.ts:1:14  declaration  export const size = 1, area = size * size;
            core/index.ts:1:31  read         export const size = 1, area = size * size;
            core/index.ts:1:38  read         export const size = 1, area = size * size;
            $ tsbind references core/index.ts:1:14 --project core
            core/index.ts:1:14  declaration  export const size = 1, area = size * size;
            core/index.ts:1:31  read         export const size = 1, area = size * size;
            core/index.ts:1:38  read         export const size = 1, area = size * size;
        "#]],
    );
}

#[test]
fn explain_follows_scopes_paths_and_re_exports() {
    Fixture::example().check(
        &[
            "explain src/main.ts:5:20",
            "explain src/main.ts:1:16",
            "explain src/shop/index.ts:2:22",
            "explain src/main.ts:3:7",
            "explain mistakes/checkout.ts:6:13",
        ],
        expect![[r#"
            $ tsbind explain src/main.ts:5:20
            scope        the module has `total`                     src/main.ts:1:1
            alias        `total` is an alias of `total` of `@shop`  src/main.ts:1:24
            probe          `paths` has the pattern `@shop`
            probe          found src/shop/index.ts
            module       `@shop` is the file index.ts               src/shop/index.ts:1:1
            export star  `export *` leads on to cart.ts             src/shop/index.ts:1:1
            outcome      `total` is the function `total`            src/shop/cart.ts:16:17
            $ tsbind explain src/main.ts:1:16
            alias    `format` is an alias of `format` of `@shop`         src/main.ts:1:16
            probe      `paths` has the pattern `@shop`
            probe      found src/shop/index.ts
            module   `@shop` is the file index.ts                        src/shop/index.ts:1:1
            alias    `format` is an alias of `formatPrice` of `./money`  src/shop/index.ts:2:37
            probe      found src/shop/money.ts
            module   `./money` is the file money.ts                      src/shop/money.ts:1:1
            outcome  `format` is the function `formatPrice`              src/shop/money.ts:3:17
            $ tsbind explain src/shop/index.ts:2:22
            alias    `format` is an alias of `formatPrice` of `./money`  src/shop/index.ts:2:37
            probe      found src/shop/money.ts
            module   `./money` is the file money.ts                      src/shop/money.ts:1:1
            outcome  `format` is the function `formatPrice`              src/shop/money.ts:3:17
            $ tsbind explain src/main.ts:3:7
            outcome  `cart` is the variable `cart`  src/main.ts:3:7
            $ tsbind explain mistakes/checkout.ts:6:13
            scope    the module has no fitting `prize`    mistakes/checkout.ts:1:1
            globals  the globals have no fitting `prize`
            outcome  `prize` is not found
            2> note: the lookup found no declaration
            exit 1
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
            "definition src/main.ts:4:7",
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
            $ tsbind definition src/main.ts:4:7
            2> error: the name at src/main.ts:4:7 is a property, and finding that takes a type checker
            exit 2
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
            {"graphs":[{"name":"a.ts","location":{"path":"a.ts","line":1,"column":1,"endLine":3,"endColumn":1},"function":null,"nodes":[{"id":0,"kind":"Start","location":null,"antecedents":[],"outer":null,"clauses":null,"reduction":null,"references":[{"name":"f","location":{"path":"a.ts","line":2,"column":1,"endLine":2,"endColumn":2}}]},{"id":1,"kind":"Call","location":{"path":"a.ts","line":2,"column":1,"endLine":2,"endColumn":4},"antecedents":[0],"outer":null,"clauses":null,"reduction":null,"references":[]}],"end":1}]}
            $ tsbind definition a.ts:2:1 --format json
            {"name":"f","isResolved":true,"declarations":[{"kind":"Function","location":{"path":"b.ts","line":1,"column":17,"endLine":1,"endColumn":18}}]}
            $ tsbind references b.ts:1:17 --format json
            {"name":"f","references":[{"role":"import","location":{"path":"a.ts","line":1,"column":10,"endLine":1,"endColumn":11}},{"role":"read","location":{"path":"a.ts","line":2,"column":1,"endLine":2,"endColumn":2}},{"role":"declaration","location":{"path":"b.ts","line":1,"column":17,"endLine":1,"endColumn":18}}]}
            $ tsbind explain a.ts:1:20 --format json
            {"steps":[{"kind":"Probe","message":"found b.ts","location":null},{"kind":"Outcome","message":"`./b` is the file b.ts","location":{"path":"b.ts","line":1,"column":1,"endLine":2,"endColumn":1}}],"target":{"name":"b.ts","flags":["ValueModule"],"location":{"path":"b.ts","line":1,"column":1,"endLine":2,"endColumn":1}}}
        "#]],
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
    fixture.check(&["dump --project tsconfig.json"], expect![[r#"
        $ tsbind dump --project tsconfig.json
        {"files":[{"path":"a.ts","syntaxErrors":[],"imports":[],"references":[{"at":15,"symbol":1,"flow":0},{"at":19,"symbol":null,"flow":0}],"flow":[{"kind":"Start","antecedents":[]}],"exports":[{"name":"a","symbol":1}],"diagnostics":[{"at":15,"code":2448},{"at":19,"code":2304}]}],"symbols":[{"name":"a.ts","flags":["ValueModule"],"declarations":[[0,0]],"parent":null},{"name":"a","flags":["BlockScopedVariable"],"declarations":[[0,11]],"parent":0}]}
    "#]]);
    assert!(fixture.run("dump --project empty").status.success());
}
