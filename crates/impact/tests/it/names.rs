//! Names are followed, and not files.

use expect_test::expect;

use crate::support::{check, compare};

const LIBRARY: &str = "
//- /lib/a.ts
export const a = () => 1;
export function b() { return 2; }
export default () => 3;
export const unused = () => 4;
//- /lib/index.ts
export * from './a'; export * as all from './a'; export { default as c } from './a';
";

#[test]
fn through_barrels_and_namespaces() {
    let tests = "//- /star.test.ts\nimport { a } from './lib'; a();
//- /dotted.test.ts\nimport * as lib from './lib'; lib.all.b();
//- /pattern.test.ts\nimport { all } from './lib'; const { a: first } = all; first();
//- /renamed.test.ts\nimport { c } from './lib'; c();";
    check(
        &format!("{LIBRARY}{tests}"),
        &[
            ("=> 1", "=> 5", "pattern star"),
            ("return 2", "return 5", "dotted"),
            ("=> 3", "=> 5", "renamed"),
            ("=> 4", "=> 5", ""),
        ],
    );
    check(
        &format!("{LIBRARY}//- /whole.test.ts\nimport * as lib from './lib'; lib[name]();"),
        &[("=> 4", "=> 5", "whole")],
    );
}

#[test]
fn through_lazy_imports_globs_and_workers() {
    let tests =
        "//- /await.test.ts\nit('', async () => { const lib = await import('./lib'); lib.a(); });
//- /then.test.ts\nimport('./lib').then(({ b }) => b());
//- /glob.test.ts\nuse(import.meta.glob('./lib/a*.ts'));
//- /work.ts\nimport { c } from './lib'; c();
//- /worker.test.ts\nnew Worker(new URL('./work.ts', import.meta.url));";
    check(
        &format!("{LIBRARY}{tests}"),
        &[
            ("=> 1", "=> 5", "await glob"),
            ("return 2", "return 5", "glob then"),
            ("=> 3", "=> 5", "glob worker"),
        ],
    );
}

#[test]
fn through_common_js() {
    check(
        "
        //- /a.js
        exports.one = () => 1;
        exports.two = () => 2;
        exports.both = () => exports.one();
        //- /b.js
        function three() { return 3; }
        module.exports = { three, four: () => 4, five() { return this.four(); }, ...require('./a') };
        //- /c.js
        module.exports = function () { return 6; };
        //- /both.test.js
        const { both } = require('./b'); both();
        //- /five.test.js
        require('./b').five();
        //- /six.test.js
        import six from './c'; six();
        //- /three.test.js
        const b = require('./b'); b.three();
        ",
        &[("=> 1", "=> 0", "both"), ("=> 2", "=> 0", ""), ("return 3", "return 0", "three"), ("=> 4", "=> 0", "five"), ("return 6", "return 0", "six")],
    );
}

#[test]
fn through_jsx_and_components() {
    check(
        r#"
        //- /h.ts
        export const h = () => 1, label = () => 2;
        //- /own/jsx-runtime.ts
        export const jsx = () => 3;
        //- /Tag.vue
        <script setup lang="ts">import { label } from './h';</script><template><b>{{ label() }}</b></template>
        //- /automatic.test.tsx
        /** @jsxImportSource ./own */
        use(<p />); export {};
        //- /classic.test.tsx
        /** @jsx h */
        import { h } from './h'; use(<p />);
        //- /vue.test.ts
        import Tag from './Tag.vue'; use(Tag);
        //- /tsconfig.json
        { "compilerOptions": { "jsx": "react" } }
        "#,
        &[
            ("=> 1", "=> 0", "classic"),
            ("=> 2", "=> 0", "vue"),
            ("=> 3", "=> 0", "automatic"),
            ("<b>", "<b>!", "vue"),
        ],
    );
}

#[test]
fn a_name_that_means_another_declaration() {
    check(
        "
        //- /old.ts
        export const pick = () => 1;
        //- /fresh.ts
        export const pick = () => 2, other = () => 3;
        //- /index.ts
        export * from './old'; export { other } from './fresh';
        //- /other.test.ts
        import { other } from './index'; other();
        //- /pick.test.ts
        import { pick } from './index'; pick();
        ",
        &[("{ other } from './fresh'", "{ other, pick } from './fresh'", "pick")],
    );
}

#[test]
fn through_mocks_and_what_a_runner_loads() {
    check(
        "
        //- /vitest.config.ts
        import { plugin } from './plugin';
        export default { plugins: [plugin()], test: { setupFiles: './boot.ts', globalSetup: './once.ts' } };
        //- /plugin.ts
        export const plugin = () => 1;
        //- /once.ts
        export default () => 2;
        //- /boot.ts
        vi.mock('./db', async (original) => ({ ...(await original()), save: async () => (await original()).log(3) })); export {};
        //- /db.ts
        export const save = () => {}, log = () => 4, idle = () => 5;
        //- /mail.ts
        export const send = () => {};
        //- /__mocks__/mail.ts
        export const send = () => 6;
        //- /db.test.ts
        import { save } from './db'; save();
        //- /mail.test.ts
        import { send } from './mail'; vi.mock('./mail'); send();
        ",
        &[("=> 1", "=> 0", "db mail"), ("=> 2", "=> 0", "db mail"), ("(3)", "(0)", "db"), ("=> 4", "=> 0", "db"), ("=> 5", "=> 0", ""), ("=> 6", "=> 0", "mail")],
    );
}

#[test]
fn the_chain_and_the_packages_lead_across_a_workspace() {
    let old = r#"
        //- /package.json
        { "workspaces": ["*"] }
        //- /kit/package.json
        { "name": "kit", "main": "index.ts" }
        //- /kit/index.ts
        export const vat = () => 1, fee = () => 2;
        //- /shop/package.json
        { "name": "shop", "dependencies": { "kit": "*" } }
        //- /shop/price.ts
        import { vat } from 'kit'; export const price = () => vat();
        //- /shop/price.test.ts
        import { price } from './price'; price();
        //- /bank/package.json
        { "name": "bank", "dependencies": { "kit": "*" } }
        //- /bank/fee.test.ts
        import { fee } from 'kit'; fee();
        "#;
    let actual = compare(old, &old.replace("=> 1", "=> 3"), |affected, db| {
        let steps = affected.tests.iter().flat_map(|it| &it.chain);
        let steps: String = steps
            .map(|&(file, range)| format!("{} {}\n", file.path(db), &file.text(db)[range]))
            .collect();
        format!("{steps}{:?} {:?}", affected.packages, affected.tests_by_file)
    });
    expect![[r#"
        /shop/price.test.ts price
        /shop/price.ts vat
        /kit/index.ts vat
        ["kit", "shop"] ["/bank/fee.test.ts", "/shop/price.test.ts"]"#]]
    .assert_eq(&actual);
}
