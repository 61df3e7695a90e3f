//! Errors that depend on a file's options, on its language, or on the release of TypeScript.

use expect_test::expect;

use crate::support::check_diagnostics;

#[test]
fn the_module_format_decides_what_a_file_may_hold() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "module": "nodenext" } }
        //- /a.cts
        await import.meta.url; export = 1;
        //- /b.mts
        await import.meta.url; export = 1;
        "#,
        expect![[r#"
            /a.cts:1:1 1309: this file is CommonJS, which cannot `await` at its top
              help: make it an ES module, or use an `async` function
            /a.cts:1:7 1470: this file is CommonJS, which has no `import.meta`
              help: make it an ES module, or use `__filename`
            /b.mts:1:24 1203: an ES module has no `export =`
              help: write `export default`
        "#]],
    );
}

#[test]
fn unchecked_javascript_gets_early_errors_and_nothing_that_runs() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "allowJs": true } }
        //- /a.js
        const a;
        /(/;
        ({ b: 1, b: 2 });
        while (a) function f() {}
        return;
        //- /b.js
        // @ts-nocheck
        const c: number;
        "#,
        expect![[r#"
            /a.js:1:7 1155: `a` can never be assigned later
              help: give it a value here, or use `let`
            /a.js:2:3 1005: expected `)` in this regular expression
            /a.js:4:11 warning: this declaration needs a block
              help: put braces around it
            /b.js:2:10 8010: a type annotation is TypeScript
              help: move it to a JSDoc comment, or rename the file to `.ts`
        "#]],
    );
}

#[test]
fn a_comment_or_a_syntax_error_silences_grammar() {
    check_diagnostics(
        r#"
        //- /a.ts
        // @ts-expect-error
        const a;
        const b;
        //- /b.ts
        const c;
        f(;
        "#,
        expect![[r#"
            /a.ts:3:7 1155: `b` can never be assigned later
              help: give it a value here, or use `let`
            /b.ts:2:1 2304: cannot find `f`
            /b.ts:2:3 1109: expected an expression
        "#]],
    );
}

#[test]
fn typescript_5_lacks_the_errors_of_6() {
    let project = |version| {
        format!(
            r#"
            //- /tsconfig.json
            {{ "compilerOptions": {{ "module": "esnext", "moduleResolution": "bundler" }} }}
            //- /node_modules/typescript/package.json
            {{ "name": "typescript", "version": "{version}" }}
            //- /a.ts
            import {{}} from "fs" assert {{}};
            module M {{}}
            "#
        )
    };
    check_diagnostics(
        &project("5.9.3"),
        expect![[r#"
        /a.ts:1:16 2307: cannot find the module `fs`
          help: install `@types/node`
    "#]],
    );
    check_diagnostics(
        &project("6.0.3"),
        expect![[r#"
        /a.ts:1:16 2591: cannot find the module `fs`
          help: install `@types/node` and add `node` to `types`
        /a.ts:1:21 2880: import assertions have given way to attributes
          help: write `with`
        /a.ts:2:8 1540: `module` is for names in quotes
          help: write `namespace`
    "#]],
    );
}

#[test]
fn a_clause_that_ends_in_a_call_falls_through_only_if_the_call_is_known_to_return() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "noFallthroughCasesInSwitch": true, "checkJs": true } }
        //- /a.ts
        function log() {}
        function fail(): never { throw 1; }
        declare const other: any;
        switch (other) {
        case 1: log();
        case 2: fail();
        case 3: other.exit();
        case 4: other.log(); // falls through
        case 5: console.log();
        case 6: when();
        case 7: stop();
        case 8: loose.exit();
        case 9: list.push(1);
        case 10: exits[0].exit();
        default:
        }
        for (const it of exits) switch (other) { case 1: it.exit(); default: }
        function when(/* asserts */): Date { return new Date("whenever"); }
        function stop(): Nothing { throw 1; }
        type Nothing = never;
        var loose = { exit: fail }, list: number[] = [], exits: { exit(): never }[] = [];
        //- /b.js
        function log() {}
        /** @returns {never} */
        function fail() { throw 1; }
        /** @typedef {Array<number>} List */ /** @type {List} */
        const list = [];
        /** @param {{ exit(): never }} tool */
        export function run(tool, kind) {
            switch (kind) {
            case 1: log();
            case 2: fail();
            case 3: list.push(1);
            case 4: tool.exit();
            default:
            }
        }
        "#,
        expect![[r#"
            /a.ts:5:1 7029: this clause runs on into the next
              help: end it with `break`
            /a.ts:9:1 7029: this clause runs on into the next
              help: end it with `break`
            /a.ts:10:1 7029: this clause runs on into the next
              help: end it with `break`
            /a.ts:12:1 7029: this clause runs on into the next
              help: end it with `break`
            /a.ts:13:1 7029: this clause runs on into the next
              help: end it with `break`
            /a.ts:14:1 7029: this clause runs on into the next
              help: end it with `break`
            /b.js:9:5 7029: this clause runs on into the next
              help: end it with `break`
            /b.js:11:5 7029: this clause runs on into the next
              help: end it with `break`
        "#]],
    );
}

#[test]
fn a_decorated_signature_needs_its_types_marked() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "isolatedModules": true, "emitDecoratorMetadata": true, "experimentalDecorators": true } }
        //- /m.ts
        export interface I {} export interface J {} export class C {}
        //- /a.ts
        import { I, type J, C } from "./m";
        @Object class A { constructor(i: I, j: J, c: C) {} }
        "#,
        expect![[r#"
            /a.ts:2:34 1272: `I` is a type, which the metadata of a decorator would read as a value
              help: import it with `import type`
        "#]],
    );
}

#[test]
fn paths_that_differ_only_in_case_clash() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "files": ["a.ts"] }
        //- /a.ts
        import "./cart"; import "./Cart";
        //- /cart.ts
        //- /Cart.ts
        "#,
        expect![[r#"
            /a.ts:1:25 1149: /Cart.ts differs only in case from /cart.ts, which is in the program too
              help: rename one of them
        "#]],
    );
}
