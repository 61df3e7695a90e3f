//! Loading that never ends, and modules that may not be asked for while they load.

use expect_test::expect;

use crate::support::{ESM, check, from_first, project};

/// The doubt of each deadlock, if `/app.ts` has `code` and `/plugin.ts` imports it.
fn deadlocks(code: &str) -> Vec<String> {
    let text = format!(
        "//- /main.ts\nimport './app';\n//- /app.ts\nexport const log = 1;\n{code}
//- /plugin.ts\nimport {{ log }} from './app'; use(log);\n//- /free.ts\nexport {{}};"
    );
    let reads = from_first(&project(ESM, &text)).reads;
    assert!(reads.iter().all(|it| it.effect == tsbind_load_order::Effect::Hangs), "{code}");
    reads.iter().map(crate::support::certainty).collect()
}

#[test]
fn an_awaited_import_of_an_importer_never_ends() {
    for code in [
        "await import('./plugin');",
        "try { await import('./plugin'); } catch {}",
        "const pending = import('./plugin'); await pending;",
        "await import('./plugin').then(use).catch(use);",
        "await Promise.all([import('./free'), import('./plugin')]);",
        "const load = () => import('./plugin'); await load();",
        "async function boot() { await 0; await import('./plugin'); } await boot();",
        "async function boot() { await import('./plugin'); } const booting = boot(); await booting;",
    ] {
        assert_eq!(deadlocks(code), ["certain"], "{code}");
    }
    for code in ["if (flag) await import('./plugin');", "await import(`./plug${end}.ts`);"] {
        assert_eq!(deadlocks(code), ["Conditional"], "{code}");
    }
}

#[test]
fn an_import_that_nothing_waits_for_closes_no_cycle() {
    for code in [
        "import('./plugin'); await 0;",
        "await import('./free');",
        "async function boot() { import('./plugin'); } await boot();",
        "async function boot() { await import('./plugin'); } boot(); await 0;",
        "await Promise.race([import('./plugin'), import('./free')]);",
    ] {
        assert_eq!(deadlocks(code), [""; 0], "{code}");
    }
}

#[test]
fn two_modules_can_wait_for_each_other() {
    check(
        ESM,
        "
        //- /a.ts
        await import('./b'); export {};
        //- /b.ts
        import './c';
        //- /c.ts
        await import('./a'); export {};
        ",
        expect![[r#"
            [Breaks]
            certain Hangs: `import('./b')` at /a.ts:1, from /c.ts:1
        "#]],
    );
}

#[test]
fn node_allows_no_cycle_between_the_two_formats() {
    let shell = "//- /shell.mjs\nimport './legacy.cjs';\n";
    let legacy = "//- /legacy.cjs\nrequire('./shell.mjs');\n";
    check(
        ESM,
        &format!("{shell}{legacy}"),
        expect![[r#"
        [Breaks]
        certain Throws: `require('./shell.mjs')` at /legacy.cjs:1, from /shell.mjs:1
    "#]],
    );
    check(
        ESM,
        &format!("{legacy}{shell}"),
        expect![[r#"
        [Breaks]
        certain Throws: `'./legacy.cjs'` at /shell.mjs:1, from /legacy.cjs:1
    "#]],
    );
}

#[test]
fn a_bundler_allows_one() {
    check(
        ESM,
        "//- /shell.js\nimport './legacy.js';\n//- /legacy.js\nrequire('./shell.js');",
        expect![[r#"
            [Harmless]
        "#]],
    );
}

#[test]
fn a_deferred_import_loads_when_a_member_is_taken() {
    let with = |code| {
        format!(
            "//- /a.ts\nimport defer * as b from './b';\n{code}\nexport const A = 1;
//- /b.ts\nimport {{ A }} from './a'; export const B = A;"
        )
    };
    check(
        ESM,
        &with("export const later = () => b.B; use(b);"),
        expect![[r#"
        [Harmless]
    "#]],
    );
    check(
        ESM,
        &with("use(b.B);"),
        expect![[r#"
        [Breaks]
        certain Throws: `A` at /b.ts:1, from /a.ts:3
    "#]],
    );
}
