//! Members that a module, a namespace, an enum or a JSON file lacks.

use expect_test::expect;
use tsbind_project::fixture::Fixture;

use crate::support::{all_diagnostics, check_diagnostics};

#[test]
fn a_missing_member_is_reported_however_its_owner_is_reached() {
    check_diagnostics(
        r#"
        //- /m.ts
        export const total = 1;
        export interface Shape {}
        //- /main.ts
        import * as m from "./m";
        enum Size { Small }
        namespace Outer { export namespace Inner { export const a = 1; } }
        m.totl, m.Shape, Size.Huge, Outer.Inner.b;
        type T = typeof m.queried | (typeof m)["indexed"];
        //- /other.ts
        import * as m from "./m";
        const copy = m, { taken } = copy;
        async () => (await import("./m")).late;
        "#,
        expect![[r#"
            /main.ts:4:3 2551: `m.ts` has no member `totl`
              help: did you mean `total`?
              /m.ts:1:14: declared here
            /main.ts:4:11 2339: `m.ts` has no member `Shape`
              help: `Shape` is only a type
            /main.ts:4:23 2339: `Size` has no member `Huge`
            /main.ts:4:41 2339: `Inner` has no member `b`
            /main.ts:5:19 2339: `m.ts` has no member `queried`
            /main.ts:5:40 2339: `m.ts` has no member `indexed`
            /other.ts:2:19 2339: `m.ts` has no member `taken`
            /other.ts:3:35 2339: `m.ts` has no member `late`
        "#]],
    );
}

#[test]
fn nothing_is_reported_that_a_type_could_excuse() {
    check_diagnostics(
        r#"
        //- /m.ts
        export const total = 1;
        //- /ambient.d.ts
        declare module "anything";
        interface Object { added: 1 }
        //- /common.js
        exports.a = 1;
        Object.assign(exports, { b: 1 });
        //- /main.ts
        import * as m from "./m";
        import * as anything from "anything";
        import * as common from "./common";
        function both() {}
        namespace both { export const a = 1; }
        namespace Types { export type T = 1; export const a = 1; }
        m.toString, m.added, (m as any).cast, m["key"], m.total.toFixed;
        anything.a, common.b, both.call;
        if ("tested" in m) m.tested;
        export default Types.T;
        "#,
        expect![[""]],
    );
}

#[test]
fn a_json_object_exports_its_keys() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "module": "preserve", "lib": ["es5"] } }
        //- /object.json
        { "size": { "inner": 1 } }
        //- /list.json
        [{ "size": 1 }]
        //- /main.ts
        import whole, { size, inner } from "./object.json";
        import { length } from "./list.json";
        "#,
        expect![[r#"
            /main.ts:1:23 2305: `./object.json` has no export `inner`
        "#]],
    );
}

#[test]
fn a_check_evaluates_no_file_and_an_edit_in_a_body_checks_only_its_own() {
    let mut fixture = Fixture::new(
        r#"
        //- /m.ts
        export class Cart { add() {} static make() {} }
        export const cart = new Cart();
        //- /plain.ts
        import * as m from "./m";
        m.cart.add();
        //- /whole.ts
        import * as m from "./m";
        const { cart, Cart } = m;
        cart.add.name, new Cart().add.name, Cart.make().name;
        "#,
    );
    let mut runs = |text: Option<&str>| {
        text.into_iter().for_each(|text| fixture.db.set_text("/m.ts", text.to_owned()));
        assert_eq!(all_diagnostics(&fixture), "");
        let log = fixture.db.take_query_log();
        ["outline", "file_diagnostics"].map(|name| log.iter().filter(|it| it.name == name).count())
    };
    assert_eq!(runs(None), [0, 3]);
    let edited =
        "export class Cart { add() { 1; } static make() {} } export const cart = new Cart();";
    assert_eq!(runs(Some(edited)), [0, 1]);
}
