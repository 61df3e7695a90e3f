//! CommonJS and JSDoc across files.

use expect_test::expect;

use crate::support::check_diagnostics;

#[test]
fn only_tags_that_tsc_reads_are_checked() {
    check_diagnostics(
        r#"
        //- /main.js
        class Plain {}
        /**
         * @param {Missing1} a
         * @param {Plain.constructor} b
         * @param {Plain.Missing2} c
         * @returns {Plain<Unread1> | Array<Missing3>}
         * @throws {Unread2}
         */
        function f(a, b, c) {}
        /** @returns {Unread3} */
        const notAFunction = f();
        /** @template T */
        function Box() {}
        /** @param {T} value */
        Box.prototype.set = function (value) {};
        "#,
        expect![[r#"
            /main.js:3:12 2304: cannot find `Missing1`
            /main.js:4:12 2749: `constructor` is a value, but a type is needed here
              help: write `typeof Plain` for the type of `Plain`
            /main.js:5:18 2694: `Plain` declares no `Missing2`
            /main.js:6:37 2304: cannot find `Missing3`
        "#]],
    );
}

#[test]
fn a_tag_that_types_nothing_is_not_checked() {
    check_diagnostics(
        r#"
        //- /main.js
        const object = {
            /** @param {Missing1} a
                @param {Unread1} other */
            named(a) {},
            /** @param {Missing2} options */
            pattern({ a }) {},
            /** @type {Unread2} */
            /** @type {Missing3} */
            last: 0,
        };
        [].map(/** @param {Unread3} other */ (a) => a);
        /** @throws {import("./unread").Failure} */
        function fails() {}
        with (object) require("./unread");
        "#,
        expect![[r#"
            /main.js:2:17 2304: cannot find `Missing1`
            /main.js:5:17 2304: cannot find `Missing2`
            /main.js:8:16 2304: cannot find `Missing3`
            /main.js:14:1 1101: strict mode has no `with` statement
            /main.js:14:1 2410: no name inside a `with` can be checked
              help: name the object at each use
        "#]],
    );
}

#[test]
fn an_import_tag_may_share_its_name_with_a_typedef() {
    check_diagnostics(
        r#"
        //- /a.ts
        export type Size = number;
        export class Shape {}
        //- /main.js
        /** @import { Size } from "./a" */
        import { Shape } from "./a";
        /** @typedef {number} Size */
        /** @typedef {number} Shape */
        "#,
        expect![[r#"
            /main.js:2:10 2440: the import `Shape` collides with a local declaration
        "#]],
    );
}

#[test]
fn each_overload_has_its_own_templates() {
    check_diagnostics(
        r#"
        //- /main.js
        /** @template T
            @overload
            @param {T} a */
        /** @template T
            @overload
            @param {T[]} a */
        /** @template T, Twice, Twice
            @param {T} a */
        function f(a) {}
        "#,
        expect![[r#"
            /main.js:7:25 2300: `Twice` is declared more than once
        "#]],
    );
}

#[test]
fn unchecked_javascript_reports_only_what_cannot_run() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "allowJs": true, "lib": ["es5"] } }
        //- /checked.js
        // @ts-check
        missing;
        //- /plain.js
        missing;
        let twice, twice;
        "#,
        expect![[r#"
            /checked.js:2:1 2304: cannot find `missing`
            /plain.js:2:5 2451: block-scoped `twice` is declared more than once
              /plain.js:2:12: also declared here
            /plain.js:2:12 2451: block-scoped `twice` is declared more than once
              /plain.js:2:5: also declared here
        "#]],
    );
}

#[test]
fn a_require_that_the_file_declares_may_name_anything() {
    check_diagnostics(
        r#"
        //- /main.js
        function load(require) { require("./own"); }
        require("./real");
        "#,
        expect![[r#"
            /main.js:2:9 2307: cannot find the module `./real`
        "#]],
    );
}

#[test]
fn an_import_tag_is_checked_only_for_the_names_that_are_used() {
    check_diagnostics(
        r#"
        //- /a.js
        export const a = 1;
        //- /main.js
        /** @import { Unused } from "./nowhere" */
        /** @import { Used } from "./missing" */
        /** @import { Absent, Idle } from "./a" */
        /** A style sheet starts with @import url(theme.css). */
        /** @type {Used | Absent} */
        export let value;
        /** @implements {import("./a").Shape} */
        class Square {}
        "#,
        expect![[r#"
            /main.js:2:27 2307: cannot find the module `./missing`
            /main.js:3:15 2305: `./a` has no export `Absent`
            /main.js:4:42 1005: expected `from` in this JSDoc comment
              help: write its types as TypeScript does
            /main.js:7:24 1005: expected `}` in this JSDoc comment
              help: write its types as TypeScript does
        "#]],
    );
}

#[test]
fn an_export_is_missing_only_if_all_properties_are_known() {
    check_diagnostics(
        r#"
        //- /literal.js
        module.exports = { size: 1 };
        //- /forwards.js
        module.exports = require("./literal");
        //- /spreads.js
        module.exports = { ...JSON.parse("{}"), size: 1 };
        //- /typed.js
        /** @type {any} */
        module.exports = { size: 1 };
        //- /main.js
        const { size, absent1 } = require("./literal");
        const { absent2 } = require("./forwards");
        const { unknown1 } = require("./spreads");
        const { unknown2 } = require("./typed");
        /** @type {typeof import("./forwards").absent3} */
        let value;
        "#,
        expect![[r#"
            /main.js:1:15 2305: `./literal` has no export `absent1`
            /main.js:2:9 2305: `./forwards` has no export `absent2`
            /main.js:5:40 2694: `export=` has no export `absent3`
        "#]],
    );
}

#[test]
fn each_broken_property_tag_has_its_own_error() {
    check_diagnostics(
        r#"
        //- /main.js
        /** @typedef {Object} Info
            @property {Info~A} a
            @property {Info~B} b */
        "#,
        expect![[r#"
            /main.js:2:20 1005: expected `}` in this JSDoc comment
              help: write its types as TypeScript does
            /main.js:3:20 1005: expected `}` in this JSDoc comment
              help: write its types as TypeScript does
        "#]],
    );
}

#[test]
fn a_namespace_that_defaults_to_itself_is_no_circle() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "lib": ["es5"], "checkJs": true } }
        //- /a.js
        var app = {};
        app.views = globalThis.app.views || {};
        "#,
        expect![[""]],
    );
}
