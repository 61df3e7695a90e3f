//! CommonJS and JSDoc across files.

use expect_test::expect;

use crate::support::{
    check_aliases, check_diagnostics, check_exports, check_globals, check_references,
};

#[test]
fn later_assignment_adds_to_a_shorthand_export() {
    check_exports(
        r#"
        //- /main.js
        const foo = 1, bar = 2, baz = 3;
        module.exports = { foo, bar, baz };
        module.exports.foo = 4;
        "#,
        expect![[""]],
    );
}

#[test]
fn assigned_class_offers_its_statics_and_the_other_exports() {
    check_exports(
        r#"
        //- /main.js
        class Cart { static empty() {} }
        module.exports = Cart;
        module.exports.limit = 9;
        /** @typedef {string} Id */
        "#,
        expect![[""]],
    );
}

#[test]
fn require_makes_aliases() {
    check_aliases(
        r#"
        //- /a.js
        exports.size = 1;
        exports.Shape = class {};
        //- /b.ts
        export interface OnlyType {}
        export default 1;
        //- /main.js
        const a = require("./a");
        const { size, Shape: Renamed } = require("./a");
        const fallback = require("./b").default;
        const none = require("./b").OnlyType;
        "#,
        expect![[""]],
    );
}

#[test]
fn es_module_imports_commonjs() {
    check_aliases(
        r#"
        //- /a.js
        function run() {}
        module.exports = run;
        module.exports.version = 1;
        //- /main.ts
        import run, { version } from "./a";
        "#,
        expect![[""]],
    );
}

#[test]
fn scripts_share_a_namespace() {
    check_globals(
        r#"
        //- /a.js
        var App = App || {};
        App.ui = {};
        //- /b.js
        App.ui.open = function () {};
        "#,
        expect![[""]],
    );
}

#[test]
fn comments_refer_to_imports_typedefs_and_values() {
    check_references(
        r#"
        //- /a.js
        /** @typedef {string} Id */
        exports.Shape = class {};
        //- /main.js
        /** @import { Id } from "./a" */
        const { Shape } = require("./a");
        const origin = 0;
        /** @type {[Id, Shape, import("./a").Id, origin]} */
        let all;
        "#,
        expect![[""]],
    );
}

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
        expect![[""]],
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
        expect![[""]],
    );
}
