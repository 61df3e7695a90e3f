//! CommonJS and JSDoc across files.

use expect_test::expect;

use crate::support::{check_aliases, check_exports, check_globals, check_references};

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
        expect![[r#"
            Id -> /main.js:4:23
            empty -> /main.js:1:21
            export= -> /main.js:2:1
            limit -> /main.js:3:16
        "#]],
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
        expect![[r#"
            a -> /a.js:1:1
            size -> /a.js:1:9
            Renamed -> /a.js:2:17
            fallback -> /b.ts:2:1
            none -> nothing
        "#]],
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
        expect![[r#"
            run -> /a.js:1:10
            version -> /a.js:3:16
        "#]],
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
        expect![[r#"
            App: /a.js:1:5 /a.js:2:1 /b.js:1:1
              ui: /a.js:2:5 /b.js:1:5
        "#]],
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
        expect![[r#"
            require -> built in
            Id -> /main.js:1:15
            Shape -> /main.js:2:9
            Id -> /a.js:1:23
            origin -> /main.js:3:7
        "#]],
    );
}
