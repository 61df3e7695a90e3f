//! Questions about a position.

use expect_test::{Expect, expect};
use text_size::TextSize;
use tsbind_ide as ide;
use tsbind_project::ProgramFile;

use crate::fixture::Fixture;

fn check(text: &str, ask: fn(&Fixture, ProgramFile, TextSize) -> Vec<String>, expected: Expect) {
    let fixture = Fixture::new(text);
    let answers =
        fixture.cursors().map(|(file, offset)| ask(&fixture, file, offset).join("\n") + "\n");
    expected.assert_eq(&answers.collect::<Vec<_>>().join("---\n"));
}

fn definitions(it: &Fixture, file: ProgramFile, offset: TextSize) -> Vec<String> {
    let found =
        ide::definitions(&it.db, it.workspace, &ide::classify(&it.db, file, offset).unwrap());
    found.unwrap_or_default().iter().map(|found| it.show(found.place(&it.db))).collect()
}

fn implementations(it: &Fixture, file: ProgramFile, offset: TextSize) -> Vec<String> {
    let found =
        ide::implementations(&it.db, it.workspace, &ide::classify(&it.db, file, offset).unwrap());
    found.iter().map(|found| it.show(found.place(&it.db))).collect()
}

fn occurrences(it: &Fixture, file: ProgramFile, offset: TextSize) -> Vec<String> {
    let show = |found: ide::Occurrence| {
        let marks = [
            (found.is_definition, " definition"),
            (found.is_write, " write"),
            (found.is_possible, " possible"),
            (found.is_related, " related"),
            (found.is_in_comment, " comment"),
        ];
        marks
            .into_iter()
            .filter(|mark| mark.0)
            .fold(it.show(found.place), |line, mark| line + mark.1)
    };
    let start = ide::classify(&it.db, file, offset).unwrap();
    ide::occurrences(&it.db, it.workspace, ide::Scope::Workspace, &start)
        .found
        .into_iter()
        .map(show)
        .collect()
}

fn description(it: &Fixture, file: ProgramFile, offset: TextSize) -> Vec<String> {
    let found = ide::describe(&it.db, it.workspace, file, offset).unwrap();
    let way = found.reexports.into_iter().map(|place| it.show(place));
    [found.code].into_iter().chain(found.documentation).chain(way).collect()
}

fn outline(it: &Fixture, file: ProgramFile, _: TextSize) -> Vec<String> {
    let show = |item: ide::Item<'_>| {
        format!(
            "{}{}{}",
            "  ".repeat(item.depth),
            item.name,
            if item.is_callable { "()" } else { "" }
        )
    };
    ide::items(&it.db, file).into_iter().map(show).collect()
}

fn calls(it: &Fixture, file: ProgramFile, offset: TextSize) -> Vec<String> {
    let item = ide::callable_at(&it.db, it.workspace, file, offset).unwrap();
    let sides = [
        ("from", ide::incoming(&it.db, it.workspace, item)),
        ("to", ide::outgoing(&it.db, it.workspace, item)),
    ];
    let lines = sides.iter().flat_map(|(side, calls)| {
        calls.iter().map(move |it| format!("{side} {} {:?}", it.item.name, it.ranges))
    });
    lines.collect()
}

#[test]
fn a_definition_lies_past_aliases_and_in_the_sources() {
    check(
        r#"
        //- /core/package.json
        { "name": "core" }
        //- /core/tsconfig.json
        { "compilerOptions": { "outDir": "dist", "rootDir": "src" }, "include": ["src"] }
        //- /core/src/index.ts
        export class Cart { size = 0; constructor(options: { depth: number }) {} }
        //- /core/dist/index.d.ts
        export declare class Cart { size: number; constructor(options: { depth: number }) }
        //- /web/tsconfig.json
        {}
        //- /web/main.ts
        import { Cart as Basket } from "$0../core/dist";
        new $0Basket({ $0depth: 1 }).$0size;
        "#,
        definitions,
        expect![[r#"
            /core/src/index.ts:1:1
            ---
            /core/src/index.ts:1:14 Cart
            ---
            /core/src/index.ts:1:54 depth
            ---
            /core/src/index.ts:1:21 size
        "#]],
    );
}

#[test]
fn occurrences_have_every_alias_and_mark_what_is_possible() {
    check(
        r#"
        //- /a.ts
        export let $0total = 1;
        export class Cart { $0add() {} }
        total++;
        //- /main.ts
        import { total as sum, Cart } from "./a";
        class Big extends Cart { add() { sum; } }
        JSON.parse("").add();
        "#,
        occurrences,
        expect![[r#"
            /a.ts:1:12 total definition write
            /a.ts:3:1 total write
            /main.ts:1:10 total
            /main.ts:1:19 sum write
            /main.ts:2:34 sum
            ---
            /a.ts:2:21 add definition write
            /main.ts:2:26 add definition write related
            /main.ts:3:16 add possible
        "#]],
    );
}

#[test]
fn a_specifier_and_the_keyword_default_have_occurrences() {
    check(
        r#"
        //- /a.ts
        export /* default */ $0default function () {}
        //- /env.d.ts
        declare module "virtual" {}
        //- /b.ts
        export * from "./a";
        import "virtual";
        //- /main.ts
        import open from "$0./a";
        import "$0virtual";
        open();
        "#,
        occurrences,
        expect![[r#"
            /a.ts:1:22 default definition write
            /main.ts:1:8 open write
            /main.ts:3:1 open
            ---
            /a.ts:1:1 definition write
            /b.ts:1:15 "./a"
            /main.ts:1:18 "./a"
            ---
            /b.ts:2:8 "virtual"
            /env.d.ts:1:16 "virtual" definition write
            /main.ts:2:8 "virtual"
        "#]],
    );
}

#[test]
fn a_type_in_a_typescript_doc_comment_is_an_occurrence() {
    check(
        r#"
        export type $0Leaf = { id: string };
        namespace Tree { export interface $0Root {} }
        /**
         * Leaf is prose here.
         * @param {Map<string, Tree.Root>} Leaf A parameter, and no type.
         * @return {Leaf[]}
         */
        export function all(Leaf: unknown) {}
        "#,
        occurrences,
        expect![[r#"
            /main.ts:1:13 Leaf definition write
            /main.ts:6:13 Leaf comment
            ---
            /main.ts:2:35 Root definition write
            /main.ts:5:29 Root comment
        "#]],
    );
}

#[test]
fn an_address_names_members_imports_and_what_is_unique() {
    let fixture = Fixture::new(
        r#"
        //- /cart.ts
        export class Cart { constructor() {} add(item) {} static of() {} size = 0; static size = 1 }
        export const add = 1, api = { get: { get() {} }, put(item) {} };
        export default () => {};
        //- /main.ts
        import { Cart } from "./cart";
        "#,
    );
    let addresses = "cart.ts:add cart.ts:Cart.add cart.ts:Cart.of cart.ts:Cart.size cart.ts:Cart.constructor \
        cart.ts:api.get cart.ts:api.get.get cart.ts:put cart.ts:item cart.ts:Cart.add.item cart.ts:default \
        cart.ts:Cart.gone main.ts:Cart main.ts:Cart.add";
    let lines = addresses.split(' ').map(|address| {
        let (path, name) = address.split_once(':').unwrap();
        let file = fixture.workspace.file(&fixture.db, &format!("/{path}")).unwrap();
        let found = ide::resolve_address(&fixture.db, file, name).into_iter();
        format!(
            "{address} {:?}\n",
            Vec::from_iter(found.map(|it| fixture.show(it.place(&fixture.db))))
        )
    });
    expect![[r#"
        cart.ts:add ["/cart.ts:2:14 add"]
        cart.ts:Cart.add ["/cart.ts:1:38 add"]
        cart.ts:Cart.of ["/cart.ts:1:58 of"]
        cart.ts:Cart.size ["/cart.ts:1:66 size", "/cart.ts:1:83 size"]
        cart.ts:Cart.constructor ["/cart.ts:1:21 constructor"]
        cart.ts:api.get ["/cart.ts:2:31 get"]
        cart.ts:api.get.get ["/cart.ts:2:38 get"]
        cart.ts:put ["/cart.ts:2:50 put"]
        cart.ts:item ["/cart.ts:1:42 item", "/cart.ts:2:54 item"]
        cart.ts:Cart.add.item ["/cart.ts:1:42 item"]
        cart.ts:default ["/cart.ts:3:8 default"]
        cart.ts:Cart.gone []
        main.ts:Cart ["/main.ts:1:10 Cart"]
        main.ts:Cart.add ["/cart.ts:1:38 add"]
    "#]]
    .assert_eq(&lines.collect::<String>());
}

#[test]
fn implementations_are_found_at_any_remove() {
    check(
        r#"
        interface $0Shape { $0area(): number }
        interface Solid extends Shape {}
        class Cube implements Solid { area() { return 6; } }
        class Die extends Cube { area() { return 1; } }
        class Field { area() { return 0; } shape?: Shape }
        "#,
        implementations,
        expect![[r#"
            /main.ts:2:11 Solid
            /main.ts:3:7 Cube
            /main.ts:4:7 Die
            ---
            /main.ts:3:31 area
            /main.ts:4:26 area
        "#]],
    );
}

#[test]
fn a_description_has_the_head_the_comment_and_the_way() {
    check(
        r#"
        //- /a.ts
        /** Not this. */
        /**
         * Sums up `src/**`.
         * @param size How many.
         */
        export function total(size: number): number { return size; }
        /** The rate. */
        export const tax = (net: number) => net * 2;
        export class Cart<T> extends Array<T> {
            /** How many. */
            private size = 0;
            grow() { this.$0size; }
        }
        //- /barrel.ts
        export { total as sum } from "./a";
        //- /star.ts
        export * from "./barrel";
        //- /main.ts
        import { sum } from "./star";
        import { tax, Cart } from "./a";
        $0sum; $0tax; $0Cart;
        "#,
        description,
        expect![[r#"
            private size = 0
            How many.
            ---
            export function total(size: number): number
            Sums up `src/**`.
            @param size How many.
            /star.ts:1:1 export * from "./barrel";
            /barrel.ts:1:19 sum
            ---
            const tax = (net: number) =>
            The rate.
            ---
            export class Cart<T> extends Array<T>
        "#]],
    );
}

#[test]
fn an_outline_leaves_out_what_is_local() {
    check(
        r#"
        $0import { a } from "a";
        export const limit = 1, twice = (it: number) => { const local = 2; };
        export default class {
            constructor(private size: number) {}
            get depth() { function inner() {} return { key: 1 }; }
        }
        namespace N { export enum E { A } type T = { b: string } }
        "#,
        outline,
        expect![[r#"
            limit
            twice()
            default()
              constructor()
                size
              depth()
                inner()
            N
              E
                A
              T
                b
        "#]],
    );
}

#[test]
fn calls_belong_to_the_named_function_around_them() {
    check(
        r#"
        //- /a.tsx
        export function $0total() { [1].map(() => tax()); new Cart().add(); function inner() { tax(); } }
        const tax = () => 1;
        class Cart { $0add() { total(); } }
        //- /main.ts
        import { total as sum } from "./a";
        sum(); sum(); [sum];
        "#,
        calls,
        expect![[r#"
            from add [138..143]
            from main.ts [36..39, 43..46]
            to tax [40..43]
            to Cart [52..56]
            to add [59..62]
            ---
            from total [59..62]
            to total [138..143]
        "#]],
    );
}
