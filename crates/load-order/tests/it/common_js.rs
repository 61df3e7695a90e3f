//! CommonJS, as TypeScript emits it and as people write it.

use expect_test::expect;

use crate::support::{COMMON_JS, check};

#[test]
fn an_export_is_undefined_and_a_later_import_is_in_its_dead_zone() {
    check(
        COMMON_JS,
        "
        //- /a.ts
        import './b';
        import { later } from './later';
        export class Base {}
        export function hoisted() { return later; }
        //- /b.ts
        import { Base, hoisted } from './a';
        class Derived extends Base {}
        hoisted();
        if (Base) new Base();
        //- /later.ts
        export const later = 1;
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `Base` at /b.ts:2, from /a.ts:3
            certain Throws: `later` at /a.ts:4, from /a.ts:2, via /b.ts:3
            Tested Undefined: `Base` at /b.ts:4, from /a.ts:3
            Conditional Undefined: `Base` at /b.ts:4, from /a.ts:3
        "#]],
    );
}

#[test]
fn a_function_is_missing_from_a_barrel_until_its_reexport_has_run() {
    check(
        COMMON_JS,
        "
        //- /index.ts
        export * from './reader';
        export { f } from './f';
        //- /reader.ts
        import { f } from './index';
        f();
        //- /f.ts
        export function f() {}
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `f` at /reader.ts:2, from /index.ts:2
        "#]],
    );
}

#[test]
fn a_star_never_gets_what_a_half_loaded_barrel_lacked() {
    check(
        COMMON_JS,
        "
        //- /main.ts
        import './inner';
        import { late } from './outer';
        late;
        //- /inner.ts
        export * from './early';
        export * from './late';
        //- /early.ts
        import './outer';
        //- /outer.ts
        export * from './inner';
        //- /late.ts
        export const late = 1;
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `late` at /main.ts:3, from /inner.ts:2
        "#]],
    );
}

#[test]
fn destructuring_copies_what_is_there_at_the_time() {
    check(
        COMMON_JS,
        "
        //- /a.js
        exports.before = 1;
        require('./b');
        exports.after = 1;
        exports.unused = 1;
        Object.assign(exports, { assigned: 1 });
        //- /b.js
        const { before, after, unused, assigned } = require('./a');
        const whole = require('./a');
        exports.f = () => [before, after, assigned, whole.after];
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `after` at /b.js:1, from /a.js:3
            certain Undefined: `assigned` at /b.js:1, from /a.js:5
        "#]],
    );
}

#[test]
fn a_require_keeps_the_object_that_module_exports_replaces() {
    check(
        COMMON_JS,
        "
        //- /main.js
        require('./a').run();
        //- /a.js
        const b = require('./b');
        module.exports = { run() { b.help(); }, name: 'a' };
        //- /b.js
        const a = require('./a');
        module.exports = { help() { return a.name; } };
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `name` at /b.js:2, from /a.js:2, via /main.js:1, via /a.js:2
            Stale Undefined: `a` at /b.js:1, from /a.js:2
        "#]],
    );
}

#[test]
fn exports_that_are_replaced_first_lack_only_their_later_members() {
    check(
        COMMON_JS,
        "
        //- /a.js
        module.exports = A;
        require('./b');
        function A() {}
        A.size = 1;
        //- /b.js
        const A = require('./a');
        new A();
        A.size;
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `size` at /b.js:3, from /a.js:4
        "#]],
    );
}

#[test]
fn a_lazy_require_loads_when_its_function_runs() {
    let with_call = |call| {
        format!(
            "//- /a.js\nfunction load() {{ require('./b'); }}\n{call}\nexports.x = 1;\n//- /b.js\nrequire('./a').x;"
        )
    };
    check(
        COMMON_JS,
        &with_call(""),
        expect![[r#"
        [Harmless]
    "#]],
    );
    check(
        COMMON_JS,
        &with_call("load();"),
        expect![[r#"
        [Breaks]
        certain Undefined: `x` at /b.js:1, from /a.js:3
    "#]],
    );
    check(
        COMMON_JS,
        &with_call("if (flag) load();"),
        expect![[r#"
        [Fragile]
        LazyImport Undefined: `x` at /b.js:1, from /a.js:3
    "#]],
    );
}

#[test]
fn a_list_of_exports_may_do_without_one() {
    check(
        COMMON_JS,
        "
        //- /a.js
        require('./index');
        exports.x = 1;
        //- /index.js
        module.exports = { ...require('./a') };
        ",
        expect![[r#"
            [Fragile]
            Listed Undefined: `x` at /index.js:1, from /a.js:2
        "#]],
    );
}

#[test]
fn a_require_in_typescript_loads_too() {
    check(
        COMMON_JS,
        "
        //- /a.ts
        import './b';
        export class A {}
        //- /b.ts
        const { A } = require( './a' );
        class B extends A {}
        function local(require: (it: string) => void) { require('./a'); }
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `A` at /b.ts:1, from /a.ts:2
        "#]],
    );
}

#[test]
fn an_import_loads_the_script_beside_a_declaration_file() {
    check(
        COMMON_JS,
        "
        //- /main.ts
        import './a';
        //- /a.d.ts
        export class A {}
        //- /a.js
        require('./b');
        exports.A = class {};
        //- /b.js
        class B extends require('./a').A {}
        ",
        expect![[r#"
            [Breaks]
            certain Undefined: `A` at /b.js:1, from /a.js:2
        "#]],
    );
}
