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
