//! CommonJS and ES modules importing each other, and the namespaces of scripts.

use expect_test::expect;

use crate::support::{check_aliases, check_exports, check_globals};

#[test]
fn a_literal_merges_with_later_assignments() {
    check_exports(
        r#"
        //- /main.js
        const foo = 1, bar = 2, baz = 3;
        module.exports = { foo, bar, baz };
        module.exports.foo = 4;
        "#,
        expect![[r#"
            bar -> /main.js:2:25
            baz -> /main.js:2:30
            foo -> /main.js:2:20 /main.js:3:16
        "#]],
    );
}

#[test]
fn an_assigned_value_gains_the_other_exports() {
    check_aliases(
        r#"
        //- /a.js
        class Plugin {}
        module.exports = Plugin;
        module.exports.version = 1;
        //- /b.js
        module.exports = { start() {}, limit: 1 };
        //- /main.ts
        import Plugin, { version } from "./a";
        import { start } from "./b";
        "#,
        expect![[r#"
            Plugin -> /a.js:1:7
            version -> /a.js:3:16
            start -> /b.js:1:20
        "#]],
    );
}

#[test]
fn require_reads_an_es_module() {
    check_aliases(
        r#"
        //- /a.ts
        export const size = 1;
        export default class Cart {}
        //- /main.js
        const a = require("./a");
        const { size, default: Cart } = require("./a");
        const direct = require("./a").size;
        "#,
        expect![[r#"
            a -> /a.ts:1:1
            size -> /a.ts:1:14
            Cart -> /a.ts:2:22
            direct -> /a.ts:1:14
        "#]],
    );
}

#[test]
fn namespaces_merge_across_scripts() {
    check_globals(
        r#"
        //- /a.js
        var App = App || {};
        App.start = function () {};
        //- /b.js
        var App = App || {};
        App.stop = function () {};
        "#,
        expect![[r#"
            App: /a.js:1:5 /a.js:2:1 /b.js:1:5 /b.js:2:1
              start: /a.js:2:5
              stop: /b.js:2:5
        "#]],
    );
}

#[test]
fn require_forwards_values_and_no_types() {
    check_exports(
        r#"
        //- /base.js
        /** @typedef {number} Size */
        exports.size = 1;
        exports.shadowed = 1;
        //- /whole.js
        module.exports = require("./base");
        //- /named.js
        exports.depth = 2;
        //- /main.js
        const named = require("./named");
        module.exports = { ...require("./whole"), ...named, shadowed: 3 };
        "#,
        expect![[r#"
            depth -> /named.js:1:9
            export= -> /main.js:2:1
            shadowed -> /main.js:2:53
            size -> /base.js:2:9
        "#]],
    );
}

#[test]
fn files_that_forward_each_other_offer_what_they_declare() {
    check_aliases(
        r#"
        //- /a.js
        module.exports = { ...require("./b"), a: 1 };
        //- /b.js
        module.exports = { ...require("./a"), b: 1 };
        //- /c.js
        module.exports = require("./c").inner;
        //- /main.js
        const { a, b, absent } = require("./a");
        const { c } = require("./c");
        "#,
        expect![[r#"
            a -> /a.js:1:39
            b -> /b.js:1:39
            absent -> nothing
            c -> nothing
        "#]],
    );
}

#[test]
fn an_export_that_is_assigned_to_itself_keeps_its_target() {
    check_aliases(
        r#"
        //- /babel.js
        exports.default = check;
        function check() {}
        module.exports = exports.default;
        module.exports.default = exports.default;
        //- /main.js
        const check = require("./babel");
        "#,
        expect![[r#"
            check -> /babel.js:2:10
        "#]],
    );
}
