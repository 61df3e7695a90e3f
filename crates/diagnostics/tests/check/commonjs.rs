//! CommonJS and ES modules importing each other, and the namespaces of scripts.

use expect_test::expect;

use crate::support::check_diagnostics;

#[test]
fn a_typedef_is_an_export_beside_the_assigned_value() {
    check_diagnostics(
        r#"
        //- /a.js
        /** @typedef {{ size: number }} Options */
        module.exports = class Plugin {};
        //- /main.js
        const Plugin = require("./a");
        /** @type {import("./a").Options | Plugin.Options | Missing} */
        let options;
        "#,
        expect![[r#"
            /main.js:2:53 2304: cannot find `Missing`
        "#]],
    );
}
