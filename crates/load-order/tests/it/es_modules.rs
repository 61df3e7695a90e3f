//! The order of ES modules, and what TypeScript's options add to it or take from it.

use expect_test::expect;

use crate::support::{ESM, check};

#[test]
fn only_function_declarations_are_ready_before_their_module_runs() {
    check(
        ESM,
        "
        //- /a.ts
        import './b';
        export function hoisted() {}
        export var variable = 1;
        export enum Enum { A }
        export const enum Inlined { A }
        export class Class {}
        export default hoisted;
        hoisted.size = 1;
        //- /b.ts
        import named, { hoisted, variable, Enum, Inlined, Class } from './a';
        hoisted();
        variable;
        Enum.A;
        Inlined.A;
        typeof Class;
        named;
        hoisted.size;
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `variable` at /b.ts:3, from /a.ts:3
            certain Undefined: `Enum` at /b.ts:4, from /a.ts:4
            certain Throws: `Class` at /b.ts:6, from /a.ts:6
            certain Throws: `named` at /b.ts:7, from /a.ts:7
            certain Undefined: `size` at /b.ts:8, from /a.ts:8
        "#]],
    );
}

#[test]
fn a_hoisted_function_finds_its_own_module_unfinished() {
    check(
        ESM,
        "
        //- /units.ts
        import './limits';
        const FACTORS = { kb: 1024 };
        export function toBytes(amount) { return amount * FACTORS.kb; }
        //- /limits.ts
        import { toBytes } from './units';
        export const upload = toBytes(5);
        ",
        expect![[r#"
            [Breaks]
            certain Throws: `FACTORS` at /units.ts:3, from /units.ts:2, via /limits.ts:2
        "#]],
    );
}

#[test]
fn a_barrel_leads_to_a_file_that_has_not_started() {
    check(
        ESM,
        "
        //- /index.ts
        export * from './early';
        export * from './reader';
        export * as late from './late';
        //- /early.ts
        export const first = 1;
        //- /reader.ts
        import { first, late } from './index';
        first;
        late.last;
        Object.keys(late);
        //- /late.ts
        export const last = 1;
        ",
        expect![[r#"
            [Breaks]
            certain Throws: `last` at /reader.ts:3, from /late.ts:1
            certain Throws: `last` at /reader.ts:4, from /late.ts:1
        "#]],
    );
}

#[test]
fn a_cycle_that_loads_from_its_entry_is_fragile_if_another_order_breaks_it() {
    check(
        ESM,
        "
        //- /circle.ts
        import { Shape } from './shape';
        export class Circle extends Shape {}
        //- /shape.ts
        import { Circle } from './circle';
        export class Shape { round() { return new Circle(); } }
        //- /even.ts
        import { odd } from './odd';
        export const even = (n) => !odd(n);
        //- /odd.ts
        import { even } from './even';
        export const odd = (n) => !even(n);
        ",
        expect![[r#"
            [Fragile, Harmless]
        "#]],
    );
}

const ENTITIES: &str = "
    //- /team.ts
    import { Player } from './player';
    export class Team { @link(() => Player) players: Player[]; }
    //- /player.ts
    import { Team } from './team';
    export class Player { @link(() => Team) team: Team; }
    ";

#[test]
fn decorator_metadata_reads_a_class_but_minds_no_undefined() {
    let decorators = r#""experimentalDecorators": true"#;
    let metadata = r#""experimentalDecorators": true, "emitDecoratorMetadata": true"#;
    check(
        &format!("{ESM}, {decorators}"),
        ENTITIES,
        expect![[r#"
        [Harmless]
    "#]],
    );
    check(
        &format!("{ESM}, {metadata}"),
        ENTITIES,
        expect![[r#"
        [Breaks]
        certain Throws: `Team` at /player.ts:2, from /team.ts:2
    "#]],
    );
    check(
        &format!("{}, {metadata}", crate::support::COMMON_JS),
        ENTITIES,
        expect![[r#"
        [Harmless]
    "#]],
    );
}

#[test]
fn an_element_reads_its_factory_and_its_component() {
    check(
        &format!(r#"{ESM}, "jsx": "react", "jsxFactory": "h""#),
        "
        //- /a.tsx
        import './b';
        export const h = () => {}, Page = () => {};
        //- /b.tsx
        import { h, Page } from './a';
        <div />;
        <Page></Page>;
        ",
        expect![[r#"
            [Breaks]
            certain Throws: `h` at /b.tsx:2, from /a.tsx:2
            certain Throws: `h` at /b.tsx:3, from /a.tsx:2
            certain Throws: `Page` at /b.tsx:3, from /a.tsx:2
        "#]],
    );
}

#[test]
fn static_fields_follow_their_class_before_es2022() {
    let text = "
        //- /a.ts
        import { describe } from './b';
        export class A { static title = describe(); }
        //- /b.ts
        import { A } from './a';
        export function describe() { return A.name; }
        ";
    check(
        ESM,
        text,
        expect![[r#"
        [Breaks]
        certain Throws: `A` at /b.ts:2, from /a.ts:2, via /a.ts:2
    "#]],
    );
    check(
        r#""module": "esnext", "target": "es2019""#,
        text,
        expect![[r#"
        [Harmless]
    "#]],
    );
}

#[test]
fn an_await_lets_the_siblings_run_but_not_the_importer() {
    check(
        ESM,
        "
        //- /index.ts
        export * from './slow';
        export * from './sibling';
        export const own = 1;
        //- /slow.ts
        import { own, sibling } from './index';
        sibling;
        await 0;
        sibling;
        own;
        //- /sibling.ts
        export const sibling = 1;
        ",
        expect![[r#"
            [Breaks]
            certain Throws: `sibling` at /slow.ts:2, from /sibling.ts:1
            certain Throws: `own` at /slow.ts:5, from /index.ts:3
        "#]],
    );
}

#[test]
fn a_dynamic_import_enters_a_cycle_but_closes_none() {
    let with_main = |main| {
        format!(
            "//- /main.ts\n{main}\nexport const ready = 1;\n//- /a.ts\nimport './b'; export const x = 1;
//- /b.ts\nimport {{ x }} from './a'; import {{ ready }} from './main';\nx; ready;"
        )
    };
    check(
        ESM,
        &with_main("import('./a');"),
        expect![[r#"
        [Breaks]
        certain Throws: `x` at /b.ts:2, from /a.ts:1
    "#]],
    );
    check(
        ESM,
        &with_main("export const open = () => import('./a');"),
        expect![[r#"
        [Fragile]
        LazyImport Throws: `x` at /b.ts:2, from /a.ts:1
    "#]],
    );
}

#[test]
fn a_comment_silences_the_next_line_of_code() {
    check(
        ESM,
        "
        //- /a.ts
        import './b';
        export const x = 1;
        //- /b.ts
        import { x } from './a';
        // tsbind-ignore: only the bundle runs this.
        // Another comment.
        x;
        x;
        ",
        expect![[r#"
            [Breaks]
            certain Throws: `x` at /b.ts:5, from /a.ts:2
        "#]],
    );
}

#[test]
fn metadata_is_in_doubt_where_tsc_does_not_emit() {
    check(
        &format!(
            r#"{ESM}, "experimentalDecorators": true, "emitDecoratorMetadata": true, "noEmit": true"#
        ),
        "
        //- /user.ts
        import './post';
        export class User {}
        //- /post.ts
        import { User } from './user';
        export class Post { @column author: User; }
        ",
        expect![[r#"
            [Fragile]
            OtherCompiler Throws: `User` at /post.ts:2, from /user.ts:2
        "#]],
    );
}

#[test]
fn an_eager_glob_loads_its_files_before_the_imports() {
    let with = |options| {
        format!(
            "//- /main.ts\nimport './base';\nuse(import.meta.glob('./kinds/*.ts', {options}));
//- /base.ts\nimport './kinds/fancy'; export class Base {{}}
//- /kinds/fancy.ts\nimport {{ Base }} from '../base'; export class Fancy extends Base {{}}"
        )
    };
    check(
        ESM,
        &with("{ eager: true }"),
        expect![[r#"
        [Fragile]
    "#]],
    );
    check(
        ESM,
        &with("{}"),
        expect![[r#"
        [Breaks]
        certain Throws: `Base` at /kinds/fancy.ts:1, from /base.ts:1
    "#]],
    );
}

#[test]
fn an_eager_glob_closes_a_cycle_and_reads_the_export_that_it_names() {
    check(
        ESM,
        "
        //- /kinds/plain.ts
        import '../all';
        export default 1;
        //- /all.ts
        export const all = import.meta.glob('./kinds/*.ts', { eager: true, import: 'default' });
        ",
        expect![[r#"
            [Breaks]
            certain Throws: `'default'` at /all.ts:1, from /kinds/plain.ts:2
        "#]],
    );
}

#[test]
fn assigning_to_a_member_of_an_import_reads_the_import() {
    check(
        ESM,
        "
        //- /a.ts
        import './b';
        export class A {}
        //- /b.ts
        import { A } from './a';
        A.size = 1;
        ",
        expect![[r#"
            [Breaks]
            certain Throws: `A` at /b.ts:2, from /a.ts:2
        "#]],
    );
}
