//! `flow`, in each of its formats.

use expect_test::expect;

use crate::fixture::Fixture;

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
              2   assignment       <- 1        17:7   sum = 0                                    then uses items
              3   loop label       <- 2, 5, 7                                                    then uses limit
              4   assignment       <- 3        18:14  item                                       then uses item, undefined
              5   true condition   <- 4        19:9   item.price === undefined
              6   false condition  <- 4        19:9   item.price === undefined                   then uses item, sum
              7   assignment       <- 6        20:5   sum
              8   true condition   <- 3        22:10  limit                                      then uses limit, sum
              9   false condition  <- 3        22:10  limit
              10  branch label     <- 9, 8                                                       then uses sum
                  return           <- 3        22:3   return limit && sum > limit ? limit : su…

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
                exit22_3("return, line 22<br>return limit #38;#38; sum #62; limit ? limit #58; su…")
                n3 --> exit22_3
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
          3  start                                                     created after 1; then uses kind
          4  switch clauses 1-2  <- 3        4:13  case 1: case 2:     then uses kind
          5  await point         <- 4        4:52  await kind
          6  no switch clause    <- 3        4:13
          7  branch label        <- 6, 3, 5                            then uses kind
          8  assignment          <- 7        6:13  kind
          9  reduce label        <- 8                                  enters 7 only from 6
             return              <- 5        4:45  return await kind;
             end                 <- 9
        $ tsbind flow a.ts:2:5
        Jobs 1:16-9:2
          1  start
          2  assignment  <- 1  2:18  run = async (kind: number) => {…
    "#]]);
}
