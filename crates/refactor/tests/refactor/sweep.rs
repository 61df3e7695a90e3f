//! What lies outside TypeScript's sight: mocks, twins, templates, conventions and prose.

use expect_test::expect;

use crate::outcome::check_rename;

#[test]
fn the_keys_of_mocks_the_strings_of_spies_and_twins_follow() {
    check_rename(
        r#"
        //- /clock.ts
        export const $0now = () => 1;
        //- /__mocks__/clock.ts
        export const now = () => 0;
        //- /index.ts
        export * from "./clock";
        //- /a.test.ts
        import * as clock from "./clock";
        const now = () => 2;
        vi.mock("./clock", () => ({ now: () => 5 }));
        vi.mock("./index", () => ({ now }));
        vi.spyOn(clock, "now");
        it("now", () => {}); // now
        "#,
        "fresh",
        expect![[r#"
            /__mocks__/clock.ts: export const fresh = () => 0;
            /a.test.ts: vi.mock("./clock", () => ({ fresh: () => 5 }));
            /a.test.ts: vi.mock("./index", () => ({ fresh: now }));
            /a.test.ts: vi.spyOn(clock, "fresh");
            /clock.ts: export const fresh = () => 1;
            left: /a.test.ts:6:5 now
            left: /a.test.ts:6:25 now
        "#]],
    );
}

#[test]
fn a_declaration_file_follows_its_javascript() {
    check_rename(
        r#"
        //- /shape.js
        export function $0area() {}
        export class Box { $0size() {} }
        //- /shape.d.ts
        export function area(): void;
        export class Box { size(): void }
        //- /main.ts
        import { area, Box } from "./shape.js";
        new Box().size();
        "#,
        "fresh",
        expect![[r#"
            /main.ts: import { fresh, Box } from "./shape.js";
            /shape.d.ts: export function fresh(): void;
            /shape.js: export function fresh() {}
            ---
            /main.ts: new Box().fresh();
            /shape.d.ts: export class Box { fresh(): void }
            /shape.js: export class Box { fresh() {} }
        "#]],
    );
}

#[test]
fn every_branch_of_a_map_follows() {
    check_rename(
        r##"
        //- /package.json
        { "type": "module", "imports": { "#clock": { "browser": "./web.js", "default": "./server.js" } } }
        //- /web.js
        export const $0now = 1;
        //- /server.js
        export const $0now = 2;
        //- /main.js
        import { now } from "#clock";
        "##,
        "fresh",
        expect![[r##"
            /main.js: import { fresh } from "#clock";
            /server.js: export const fresh = 2;
            /web.js: export const fresh = 1;
        "##]],
    );
}

#[test]
fn a_module_that_is_passed_on_whole_may_be_asked_for_anything() {
    check_rename(
        r#"
        //- /disk.ts
        export const $0save = 1;
        export type $0Kind = 1;
        export enum Mode { $0Fast }
        //- /main.ts
        import * as disk from "./disk";
        const { save } = disk;
        Object.keys(disk);
        Object.keys(disk.Mode);
        "#,
        "fresh",
        expect![[r#"
            PossibleUse at /main.ts:3:13 disk: this passes on all that holds `save`, so any code may ask for that name
            ---
            /disk.ts: export type fresh = 1;
            ---
            PossibleUse at /main.ts:4:18 Mode: this passes on all that holds `Fast`, so any code may ask for that name
        "#]],
    );
}

#[test]
fn a_module_that_is_not_found_may_be_ours_unless_it_is_a_dependency() {
    check_rename(
        r#"
        //- /package.json
        { "dependencies": { "react": "*" } }
        //- /a.ts
        export const $0memo = 1, $0level = 2;
        //- /main.ts
        import * as React from "react";
        import { memo } from "react";
        React.memo;
        //- /other.ts
        import * as tide from "@/tide";
        tide.level;
        //- /a.test.ts
        const { memo } = await vi.importActual("./b");
        "#,
        "fresh",
        expect![[r#"
            PossibleUse at /a.test.ts:1:9 memo: this may take `memo` from a module that is not found
            ---
            PossibleUse at /other.ts:2:6 level: this may take `level` from a module that is not found
        "#]],
    );
}

#[test]
fn templates_snapshots_and_conflicts_are_obstacles_and_prose_is_not() {
    check_rename(
        r#"
        //- /badge.ts
        export class Badge { $0caption = ""; $0size = 1; }
        export const $0warm = 1, $0cold = 2, $0handler = 3, $0total = 4;
        //- /badge.html
        <b title="caption" [hidden]="!caption">caption {{ caption }}</b>
        //- /__snapshots__/a.snap
        Badge { "size": 1 }
        //- /guide.mdx
        import { warm } from "./badge";

        It is cold, and {warm}.

        ```js
        cold({});
        ```
        //- /serverless.yml
        run: badge.handler
        //- /merge.ts
        <<<<<<< HEAD
        =======
        total;
        >>>>>>> theirs
        "#,
        "fresh",
        expect![[r#"
            PossibleUse at /badge.html:1:31 caption: this may use `caption`, in a template that cannot be followed
            PossibleUse at /badge.html:1:51 caption: this may use `caption`, in a template that cannot be followed
            ---
            PossibleUse at /__snapshots__/a.snap:1:10 size: this snapshot may print `size`
            ---
            PossibleUse at /guide.mdx:1:10 warm: this may use `warm`, in a template that cannot be followed
            PossibleUse at /guide.mdx:3:18 warm: this may use `warm`, in a template that cannot be followed
            ---
            /badge.ts: export const warm = 1, fresh = 2, handler = 3, total = 4;
            left: /guide.mdx:3:7 cold
            left: /guide.mdx:6:1 cold
            ---
            PossibleUse at /serverless.yml:1:12 handler: this may name the export `handler` for a tool
            ---
            PossibleUse at /merge.ts:3:1 total: this may use `total`, on the other side of a merge conflict
        "#]],
    );
}

#[test]
fn a_name_that_a_framework_looks_up_is_neither_lost_nor_taken() {
    check_rename(
        r#"
        //- /package.json
        { "dependencies": { "next": "*" } }
        //- /app/ping/route.ts
        export function $0GET() {}
        export function $0helper() {}
        export class Row { $0connectedCallback() {} }
        //- /Card.astro
        ---
        interface $0Props {}
        ---
        "#,
        "POST",
        expect![[r#"
            PossibleUse at /app/ping/route.ts:1:17 GET: Next.js looks up the export `GET` of this file
            ---
            PossibleUse at /app/ping/route.ts:2:17 helper: Next.js looks up the export `POST` of this file
            ---
            PossibleUse at /app/ping/route.ts:3:20 connectedCallback: the browser looks up `connectedCallback` here by that name
            ---
            PossibleUse at /Card.astro:2:11 Props: Astro looks up `Props` here by that name
        "#]],
    );
}

#[test]
fn a_key_in_data_is_no_use_of_a_static_method() {
    check_rename(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "resolveJsonModule": true, "module": "preserve" } }
        //- /package.json
        { "scripts": { "unlock": "node a.js" } }
        //- /door.ts
        import about from "./package.json";
        export class Door { static $0unlock() {} }
        "#,
        "fresh",
        expect![[r#"
            /door.ts: export class Door { static fresh() {} }
            left: /package.json:1:17 unlock
        "#]],
    );
}

#[test]
fn a_comment_in_a_type_hides_no_tie() {
    check_rename(
        r#"
        interface Options { $0size: number; name: string }
        interface Box { size: number; depth: number }
        declare function take(it: Partial</* all */ Options>): void;
        declare const box: Box;
        take(box);
        "#,
        "fresh",
        expect![[r#"
            /main.ts: interface Options { fresh: number; name: string }
            /main.ts: interface Box { fresh: number; depth: number }
        "#]],
    );
}

#[test]
fn a_module_that_is_a_prop_stops_only_a_name_that_may_be_read() {
    check_rename(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "jsx": "preserve", "module": "preserve" } }
        //- /disk.ts
        export const $0save = 1, $0load = 2;
        //- /main.tsx
        import * as disk from "./disk";
        const App = (props: any) => props.disk.load;
        <App disk={disk} />;
        "#,
        "fresh",
        expect![[r#"
            /disk.ts: export const fresh = 1, load = 2;
            ---
            PossibleUse at /main.tsx:2:40 load: this may use `load` too: it takes a type checker to tell
        "#]],
    );
}

#[test]
fn a_string_may_be_the_name_of_a_class_or_a_function_if_code_reads_that() {
    check_rename(
        r#"
        //- /a.ts
        export class $0Timeout {}
        export const $0retry = () => {}, $0size = { name: "" };
        export function $0wait() {}
        //- /b.ts
        import { retry, size } from "./a";
        export const isKnown = (it: object) => ["Timeout", "retry", "size", "wait"].includes(it.constructor.name);
        retry.name, size.name;
        "#,
        "fresh",
        expect![[r#"
            PossibleUse at /b.ts:2:42 Timeout: this string may be compared with the `name` of `Timeout`
            ---
            PossibleUse at /b.ts:2:53 retry: this string may be compared with the `name` of `retry`
            ---
            /a.ts: export const retry = () => {}, fresh = { name: "" };
            /b.ts: import { retry, fresh } from "./a";
            /b.ts: retry.name, fresh.name;
            left: /b.ts:2:62 size
            ---
            /a.ts: export function fresh() {}
            left: /b.ts:2:70 wait
        "#]],
    );
}

#[test]
fn a_module_in_a_constant_goes_where_the_constant_goes() {
    check_rename(
        r#"
        //- /near.ts
        export const $0trim = 1;
        //- /far.ts
        export const $0pad = 1;
        //- /all.ts
        import * as a from "./near";
        import * as b from "./far";
        export const near = a, far = b;
        //- /main.ts
        import { near, far } from "./all";
        near.trim, Object.keys(far);
        "#,
        "fresh",
        expect![[r#"
            /main.ts: near.fresh, Object.keys(far);
            /near.ts: export const fresh = 1;
            ---
            PossibleUse at /main.ts:2:24 far: this passes on all that holds `pad`, so any code may ask for that name
        "#]],
    );
}

#[test]
fn a_spy_names_a_member_without_its_types() {
    check_rename(
        r#"
        //- /a.test.ts
        const store = { $0save() {}, $0load() {} };
        jest.spyOn(store, "save");
        declare function log(owner: object, key: string): void;
        log(store, "load");
        "#,
        "fresh",
        expect![[r#"
            /a.test.ts: const store = { fresh() {}, load() {} };
            /a.test.ts: jest.spyOn(store, "fresh");
            ---
            PossibleUse at /a.test.ts:4:12 "load": this may use `load` too: it takes a type checker to tell
        "#]],
    );
}

#[test]
fn a_member_that_every_function_has_is_not_ours_once_a_function_stands_for_it() {
    check_rename(
        r#"
        //- /a.ts
        interface Operator { $0call(self: object): void }
        export const operator: Operator = function () {};
        "#,
        "fresh",
        expect![[r#"
            Foreign at lib.es5.d.ts:17:80 call: `call` is declared in a package or a standard library
        "#]],
    );
}

#[test]
fn a_placeholder_in_a_string_or_in_data_may_name_a_member() {
    check_rename(
        r#"
        //- /a.ts
        export interface Row { $0total: number }
        export const uses = ["{{#if total}}", "<%= row.total %>", "/sum/:total", "row.total", `${1} {total}`];
        export const prose = ["the total", "total.ts", "a:total", "@total/kit", `${1} total ${2}`];
        //- /en.yaml
        sum: "{{ total }} in total"
        "#,
        "fresh",
        expect![[r#"
            PossibleUse at /a.ts:2:29 total: this may use `total`, in a template that cannot be followed
            PossibleUse at /a.ts:2:48 total: this may use `total`, in a template that cannot be followed
            PossibleUse at /a.ts:2:66 total: this may use `total`, in a template that cannot be followed
            PossibleUse at /a.ts:2:79 total: this may use `total`, in a template that cannot be followed
            PossibleUse at /a.ts:2:94 total: this may use `total`, in a template that cannot be followed
            PossibleUse at /en.yaml:1:10 total: this may use `total`, in a template that cannot be followed
        "#]],
    );
}

#[test]
fn an_entry_under_an_index_signature_may_be_a_member_of_its_name() {
    check_rename(
        r#"
        //- /a.ts
        const make = (changes: Record<string, unknown>) => ({ $0depth: 1, ...changes });
        make({ depth: 2 }).depth;
        "#,
        "fresh",
        expect![[r#"
            PossibleUse at /a.ts:2:8 depth: this may use `depth` too: it takes a type checker to tell
        "#]],
    );
    check_rename(
        r#"
        //- /a.ts
        const sizes: Record<string, number> = { $0small: 1 };
        sizes.small;
        "#,
        "fresh",
        expect![[r#"
            PossibleUse at /a.ts:2:7 small: this may use `small` too: it takes a type checker to tell
        "#]],
    );
}

#[test]
fn a_module_that_supplies_a_mock_stands_in_for_the_mocked_one() {
    let text = r#"
        //- /db.ts
        export const save = () => 1;
        //- /fakes/whole.ts
        export const save = () => 2;
        //- /fakes/spread.ts
        export const save = () => 3;
        //- /other.ts
        export const save = () => 4;
        //- /a.test.ts
        import { vi } from "vitest";
        import "./other";
        vi.mock("./db", async () => await vi.importActual("./fakes/whole"));
        //- /b.test.ts
        import { vi } from "vitest";
        const { fake } = await vi.hoisted(async () => ({ fake: await import("./fakes/spread") }));
        vi.mock("./db", async (original) => ({ ...(await original()), ...fake }));
        "#;
    check_rename(
        &text.replace("save = () => 1", "$0save = () => 1"),
        "keep",
        expect![[r#"
        /db.ts: export const keep = () => 1;
        /fakes/spread.ts: export const keep = () => 3;
        /fakes/whole.ts: export const keep = () => 2;
    "#]],
    );
    check_rename(
        &text.replace("save = () => 2", "$0save = () => 2"),
        "keep",
        expect![[r#"
        /db.ts: export const keep = () => 1;
        /fakes/spread.ts: export const keep = () => 3;
        /fakes/whole.ts: export const keep = () => 2;
    "#]],
    );
}

#[test]
fn an_object_that_is_made_elsewhere_may_supply_a_mock() {
    let text = r#"
        //- /db.ts
        export const save = () => 1;
        //- /parts.ts
        export const parts = { save: () => 2 };
        //- /fake.ts
        import { parts } from "./parts";
        export const fake = () => parts;
        //- /a.test.ts
        import { vi } from "vitest";
        import { fake } from "./fake";
        vi.mock("./db", () => fake());
        "#;
    check_rename(
        &text.replace("save =", "$0save ="),
        "keep",
        expect![[r#"
        PossibleUse at /a.test.ts:3:9 "./db": this mock may get the key `save` from an object that is made elsewhere
    "#]],
    );
    check_rename(
        &text.replace("save:", "$0save:"),
        "keep",
        expect![[r#"
        PossibleUse at /a.test.ts:3:9 "./db": this mock may get the key `save` from an object that is made elsewhere
    "#]],
    );
}

#[test]
fn code_that_computes_with_the_name_of_a_class_stops_its_rename() {
    check_rename(
        r#"
        //- /a.ts
        class Command { kind = this.constructor.name.replace("Command", ""); }
        export class $0PublishCommand extends Command {}
        export class $0Plain {}
        export class $0Keyed {}
        export const table = { [Keyed.name]: 1 };
        "#,
        "Fresh",
        expect![[r#"
            PossibleUse at /a.ts:1:29 constructor: this may compute with the `name` of `PublishCommand`, which changes too
            ---
            /a.ts: export class Fresh {}
            ---
            PossibleUse at /a.ts:5:25 Keyed: this may compute with the `name` of `Keyed`, which changes too
        "#]],
    );
}

#[test]
fn an_option_of_a_command_line_may_name_a_member() {
    check_rename(
        r#"
        //- /a.ts
        export interface Options { $0maxSize: number }
        export const uses = [{ "max-size": 1 }, "run --max-size 2", "the max-size is large"];
        "#,
        "fresh",
        expect![[r#"
            PossibleUse at /a.ts:2:25 max-size: this string may be the key of `maxSize`
            PossibleUse at /a.ts:2:48 max-size: this string may be the key of `maxSize`
        "#]],
    );
}
