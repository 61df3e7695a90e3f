//! What a module does at load belongs to what it changes.

use crate::support::check;

/// A barrel that loads `plugin`, a test that reads the registry, and two that only load it all.
fn with_plugin(registry: &str, plugin: &str) -> String {
    format!(
        "//- /registry.ts\n{registry}\n//- /plugin.ts\nimport * as r from './registry';\n{plugin}
//- /index.ts\nimport './plugin'; export * from './registry'; export const plain = 0;
//- /a.test.ts\nimport {{ plain }} from './index'; use(plain);\n//- /b.test.ts\nimport {{ plain }} from './index'; use(plain);
//- /reader.test.ts\nimport {{ read }} from './index'; read();\n//- /unloaded.test.ts\nimport {{ read }} from './registry'; read();"
    )
}

#[test]
fn what_is_put_into_a_registry_is_reached_by_its_readers() {
    for (registry, plugin) in [
        ("export const all = new Map(), read = () => all;", "r.all.set('x', () => 1);"),
        (
            "let all = []; export const read = () => all, add = (it) => { all = all.concat(it); return it; };",
            "export const x = r.add({ run: () => 1 });",
        ),
        (
            "const make = () => { let last; return { put(it) { last = it; }, get: () => last }; }; export const box = make(), read = () => box.get();",
            "r.box.put(() => 1);",
        ),
        ("export function read() { return read.hook(); }", "r.read.hook = () => 1;"),
        (
            "export class A {} export const read = () => new A();",
            "Object.assign(r.A.prototype, { run: () => 1 });",
        ),
    ] {
        check(
            &with_plugin(registry, plugin),
            &[("=> 1", "=> 2", "reader"), (plugin, "", "reader")],
        );
    }
}

#[test]
fn an_effect_on_the_world_reaches_every_test_that_loads_it() {
    for plugin in [
        "globalThis.hook = () => 1;",
        "const timer = setTimeout(() => 1);",
        "import { app } from 'a-package'; const route = app.get('/', () => 1);",
        "import { io } from 'a-package'; const room = io(); const joined = room.join((() => 1)());",
        "(async () => { await 0; use(() => 1); })();",
        "const pick = flag ? r.read : use; const made = pick(() => 1);",
    ] {
        check(
            &with_plugin("export const read = () => 0;", plugin),
            &[("=> 1", "=> 2", "a b reader")],
        );
    }
}

#[test]
fn code_that_only_runs_at_load_takes_one_test() {
    for plugin in [
        "const make = () => 1; export const made = make();",
        "export const keys = ['a'].map(() => 1).join().toUpperCase();",
        "import { memo } from 'react'; const size = () => 1; export const View = memo(() => {}); View.size = size();",
    ] {
        check(&with_plugin("export const read = () => 0;", plugin), &[("=> 1", "=> 2", "a")]);
    }
}

#[test]
fn that_test_does_not_mock_the_module() {
    check(
        "
        //- /table.ts
        export const table = [1], other = () => {};
        //- /a.test.ts
        import { other } from './table'; vi.mock('./table', () => ({})); other();
        //- /b.test.ts
        import { other } from './table'; other();
        ",
        &[("[1]", "[2]", "b")],
    );
}

#[test]
fn a_new_order_counts_only_where_it_can_make_a_difference() {
    let with = |first: &str, second: &str| {
        format!(
            "//- /all.ts\nexport const all = [];\n//- /x.ts\nimport {{ all }} from './all'; {first}\n//- /y.ts\nimport {{ all }} from './all'; {second}
//- /index.ts\nexport * from './x'; export * from './y'; export * from './all'; export const plain = 0;
//- /a.test.ts\nimport {{ plain }} from './index'; use(plain);\n//- /b.test.ts\nimport {{ all, size }} from './index'; use(all, size);"
        )
    };
    let swap = |expected| {
        [(
            "export * from './x'; export * from './y';",
            "export * from './y'; export * from './x';",
            expected,
        )]
    };
    check(&with("export const size = 1;", "export const other = 2;"), &swap(""));
    check(&with("all.push(1); export const size = 1;", "all.push(2);"), &swap("b"));
    check(&with("all.push(1);", "export const size = all.length;"), &swap("b"));
    check(&with("log(1); export const size = 1;", "log(2);"), &swap("a b"));
}

#[test]
fn a_first_use_as_a_value_loads_a_module() {
    check(
        "
        //- /noisy.ts
        log(); export class Noisy {}
        //- /lib.ts
        import { Noisy } from './noisy';
        export const idle = (it: Noisy) => it, used = () => 0;
        //- /a.test.ts
        import { used } from './lib'; used();
        ",
        &[("=> it,", "=> it instanceof Noisy,", "a")],
    );
}

#[test]
fn a_registry_may_be_a_property_of_module_exports() {
    check(
        "
        //- /registry.js
        module.exports = { all: [] };
        //- /plugin.js
        require('./registry').all.push(() => 1);
        //- /idle.test.js
        require('./plugin');
        //- /reader.test.js
        require('./plugin'); use(require('./registry').all);
        ",
        &[("=> 1", "=> 2", "reader")],
    );
}
