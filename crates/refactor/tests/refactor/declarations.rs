//! Moving a declaration to another file.

use expect_test::{Expect, expect};

use crate::fixture::Fixture;

/// Shows the whole text of each file that changes, for the declaration at each cursor.
fn check(text: &str, destination: &str, expected: Expect) {
    let fixture = Fixture::new(text);
    let outcome = |(file, offset)| {
        let plan = tsbind_refactor::move_declaration(
            &fixture.db,
            fixture.workspace,
            file,
            offset,
            destination,
        );
        let files = fixture.edited(&plan.edits).into_iter().chain(plan.new_files.iter().cloned());
        fixture
            .obstacles(&plan)
            .unwrap_or_else(|| files.map(|(path, text)| format!("//- {path}\n{text}")).collect())
    };
    expected.assert_eq(&Vec::from_iter(fixture.cursors().map(outcome)).join("---\n"));
}

#[test]
fn it_takes_its_comments_overloads_and_helpers_and_barrels_keep_it() {
    check(
        r#"
        //- /tax.ts
        export const VAT = 0.2, OTHER = 1;
        //- /cart.ts
        // Copyright someone.
        import { VAT, OTHER } from './tax'

        const round = (n: number) => n, shared = 1

        /** With tax. */
        export function $0gross(n: number): number
        export function gross(n: any) { return round(n * VAT) + shared } // Rounded.
        export namespace gross { export const rate = 1 }

        export const net = () => gross(shared) + OTHER
        //- /index.ts
        export * from "./cart";
        //- /a.ts
        import {
          gross,
          net,
        } from "./cart.js";
        //- /b.ts
        import { gross as g } from "./cart";
        export { gross } from "./cart";
        "#,
        "/prices/gross.ts",
        expect![[r#"
            //- /a.ts
            import {
              net,
            } from "./cart.js";
            import { gross } from "./prices/gross.js";
            //- /b.ts
            import { gross as g } from "./prices/gross";
            export { gross } from "./prices/gross";
            //- /cart.ts
            // Copyright someone.
            import { OTHER } from './tax'
            import { gross } from './prices/gross'

            export const shared = 1

            export const net = () => gross(shared) + OTHER
            //- /index.ts
            export * from "./cart";
            export { gross } from "./prices/gross";
            //- /prices/gross.ts
            import { VAT } from '../tax'
            import { shared } from '../cart'

            const round = (n: number) => n

            /** With tax. */
            export function gross(n: number): number
            export function gross(n: any) { return round(n * VAT) + shared } // Rounded.
            export namespace gross { export const rate = 1 }
        "#]],
    );
}

#[test]
fn it_joins_a_file_that_uses_it_and_shares_its_imports() {
    check(
        r#"
        //- /units.ts
        export type Unit = 1;
        export const one = 1, two = 2;
        //- /a.ts
        import { type Unit, one, two } from "./units";
        import { base } from "./b";
        const $0size: Unit = one;
        const $0both = () => [one, two, base];
        export { size, both };
        //- /b.ts
        import { one } from "./units";
        import { both } from "./a";

        export const base = one;
        export const all = [both];
        "#,
        "/b.ts",
        expect![[r#"
            //- /a.ts
            import { one, two } from "./units";
            import { base } from "./b";
            const both = () => [one, two, base];
            export { both };
            //- /b.ts
            import { one, type Unit } from "./units";
            import { both } from "./a";

            export const base = one;
            export const all = [both];

            export const size: Unit = one;
            ---
            //- /a.ts
            import { type Unit, one } from "./units";
            const size: Unit = one;
            export { size };
            //- /b.ts
            import { one, two } from "./units";

            export const base = one;
            export const both = () => [one, two, base];

            export const all = [both];
        "#]],
    );
}

#[test]
fn the_source_goes_on_exporting_what_is_taken_in_other_ways() {
    check(
        r#"
        //- /package.json
        { "name": "kit" }
        //- /a.ts
        export interface $0Size {}
        export default function $0make() { return import("./lazy"); }
        //- /lazy.ts
        export {};
        //- /main.ts
        import * as a from "./a";
        import make, { type Size } from "./a";
        a.default();
        "#,
        "/parts/b.ts",
        expect![[r#"
            //- /a.ts
            export type { Size } from "./parts/b";

            export default function make() { return import("./lazy"); }
            //- /main.ts
            import * as a from "./a";
            import make from "./a";
            import { type Size } from "./parts/b";
            a.default();
            //- /parts/b.ts
            export interface Size {}
            ---
            //- /a.ts
            export { default } from "./parts/b";

            export interface Size {}
            //- /main.ts
            import * as a from "./a";
            import { type Size } from "./a";
            import make from "./parts/b";
            a.default();
            //- /parts/b.ts
            export default function make() { return import("../lazy"); }
        "#]],
    );
}

#[test]
fn a_test_that_also_loads_the_real_module_would_get_the_new_mock() {
    check(
        r#"
        //- /db.ts
        export function $0load() {}
        //- /a.test.ts
        vi.mock("./db", () => ({ load: vi.fn() }));
        export const real = (await vi.importActual<any>("./db")).load;
        "#,
        "/load.ts",
        expect![[r#"
            PossibleUse at /a.test.ts:1:9 "./db": this test also loads the real module, from which it would get the mock of `load`
        "#]],
    );
}

#[test]
fn a_mock_that_supplies_it_is_repeated() {
    check(
        r#"
        //- /db.ts
        export function $0load() {}
        export function save() {}
        //- /whole.test.ts
        vi.mock("./db", () => ({ load: vi.fn(), save: vi.fn() }));
        //- /auto.test.ts
        vi.mock("./db");
        //- /partial.test.ts
        vi.mock("./db", async (original) => ({ ...(await original<typeof import("./db")>()), load: 1 }));
        //- /other.test.ts
        vi.mock("./db", () => ({ save: 1 }));
        "#,
        "/load.ts",
        expect![[r#"
            //- /auto.test.ts
            vi.mock("./db");
            vi.mock("./load");
            //- /db.ts
            export { load } from "./load";

            export function save() {}
            //- /partial.test.ts
            vi.mock("./db", async (original) => ({ ...(await original<typeof import("./db")>()) }));
            vi.mock("./load", async (original) => ({ ...(await original<typeof import("./load")>()), load: 1 }));
            //- /whole.test.ts
            vi.mock("./db", () => ({ save: vi.fn() }));
            vi.mock("./load", () => ({ load: vi.fn() }));
            //- /load.ts
            export function load() {}
        "#]],
    );
}

#[test]
fn what_would_change_its_meaning_is_refused() {
    check(
        r#"
        //- /a.ts
        let count = 0;
        export const read = () => count;
        export const $0bump = () => count++;
        export const $0here = () => import.meta.url;
        export const $0taken = 1;
        export const $0stamp = () => Date;
        //- /b.ts
        export const taken = 2;
        const Date = 1;
        "#,
        "/b.ts",
        expect![[r#"
            Collision at /a.ts:3:27 count: this would assign `count` from another file than the one that declares it
            Unreachable at /b.ts:3:1: this would become an error: `count` is an import, so it cannot be assigned
            ---
            Unreachable at /a.ts:4:27 import.meta: `import.meta` would mean another file
            ---
            Collision at /b.ts:1:14 taken: the destination has another `taken`
            ---
            Capture at /a.ts:6:28 Date: the destination's `Date` would capture this use of a global
        "#]],
    );
}

#[test]
fn effects_keep_their_order_and_no_read_comes_early() {
    check(
        r#"
        //- /shape.ts
        export class Shape {}
        export class $0Dot extends Shape {}
        export const origin = [Dot];
        //- /log.ts
        console.log(1);
        export const $0time = Date.now();
        export const $0quiet = 1;
        //- /main.ts
        import "./shape";
        import { quiet } from "./log";
        quiet;
        "#,
        "/new.ts",
        expect![[r#"
            LoadOrder at no place: `Shape` would be read in /new.ts before it is initialised
            LoadOrder at /shape.ts:3:24 Dot: `Dot` could be read here before it is initialised
            ---
            LoadOrder at /log.ts:1:1 console: this and the moved code both run when the file loads, and `time` would not keep its turn
            LoadOrder at /log.ts:2:1 export: the moved code calls something when it loads, and would no longer run when /main.ts does
            ---
            LoadOrder at /log.ts:1:1 console: this would no longer run when /main.ts loads
        "#]],
    );
}
