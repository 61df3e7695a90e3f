//! Names that are missing or misused, and which reports are shown.

use expect_test::expect;

use crate::support::check_diagnostics;

#[test]
fn a_missing_name_gets_help() {
    check_diagnostics(
        r#"
        const total = 1;
        totall, process, document, new Map(), { absent };
        class Cart { size = 0; grow() { size++; } }
        "#,
        expect![[r#"
            /main.ts:2:1 2552: cannot find `totall`
              help: did you mean `total`?
              /main.ts:1:7: declared here
            /main.ts:2:9 2580: cannot find `process`
              help: install `@types/node`
            /main.ts:2:18 2584: cannot find `document`
              help: add `dom` to `lib`
            /main.ts:2:32 2583: cannot find `Map`
              help: add `es2015.collection` to `lib`
            /main.ts:2:41 18004: cannot find `absent`
            /main.ts:3:33 2663: cannot find `size`
              help: did you mean `this.size`?
              /main.ts:3:14: declared here
        "#]],
    );
}

#[test]
fn a_name_of_another_meaning_is_named_as_such() {
    check_diagnostics(
        r#"
        interface Shape {}
        namespace Types { export interface Inner {} }
        namespace Values { export const one = 1; }
        const value = 1;
        Shape, Types, string;
        type All = [value, Types, Shape.Part, Types.Outer, Values.one, Types.Inner.part];
        class Square extends Shape {}
        "#,
        expect![[r#"
            /main.ts:5:1 2693: `Shape` is a type, but a value is needed here
              /main.ts:1:11: declared here
            /main.ts:5:8 2708: `Types` is a namespace of types, but a value is needed here
              /main.ts:2:11: declared here
            /main.ts:5:15 2693: `string` is a type, but a value is needed here
            /main.ts:6:13 2749: `value` is a value, but a type is needed here
              help: write `typeof value` for the value's type
              /main.ts:4:7: declared here
            /main.ts:6:20 2709: `Types` is a namespace, but a type is needed here
              /main.ts:2:11: declared here
            /main.ts:6:27 2702: `Shape` is a type, but a namespace is needed here
              /main.ts:1:11: declared here
            /main.ts:6:45 2694: `Types` has no export `Outer`
            /main.ts:6:52 2749: `one` is a value, but a type is needed here
              help: put `typeof` before it for the value's type
            /main.ts:6:76 2713: `Inner` is a type, and only a namespace has types after a dot
              help: write `Inner["part"]` for the type of a property
            /main.ts:7:22 2689: `Shape` is an interface, but a class is needed here
              help: did you mean `implements`?
              /main.ts:1:11: declared here
        "#]],
    );
}

#[test]
fn globals_of_other_files_keep_their_rules() {
    check_diagnostics(
        r#"
        //- /a.ts
        const limit = 1;
        //- /main.ts
        limit = 2;
        undefined = 3;
        export { limit };
        "#,
        expect![[r#"
            /main.ts:1:1 2588: `limit` is a constant, so it cannot be assigned
              /a.ts:1:7: declared here
            /main.ts:2:1 2539: `undefined` is not a variable, so it cannot be assigned
            /main.ts:3:10 2661: `limit` is global, and a module can export only what it declares or imports
        "#]],
    );
}

#[test]
fn comments_and_options_decide_what_is_shown() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "lib": ["es5"], "allowJs": true, "skipLibCheck": true } }
        //- /checked.js
        // @ts-check
        shown;
        //- /main.ts
        // @ts-ignore

        // a comment between
        hidden;
        shown;
        // @ts-expect-error
        const mayBeForATypeError: string = 1;
        //- /off.ts
        // @ts-nocheck
        hidden;
        //- /plain.js
        hidden;
        break;
        //- /types.d.ts
        declare const a: Hidden;
        "#,
        expect![[r#"
            /checked.js:2:1 2304: cannot find `shown`
            /main.ts:5:1 2304: cannot find `shown`
            /plain.js:2:1 1105: this `break` is in no loop or `switch`
        "#]],
    );
}

#[test]
fn what_tsc_never_asks_for_is_no_error() {
    check_diagnostics(
        r#"
        //- /a.ts
        export = function_;
        declare function function_(): void;
        //- /main.ts
        export {} from "./nowhere";
        type Length = typeof import("./a").length;
        "#,
        expect![""],
    );
}

#[test]
fn an_exported_dotted_name_starts_with_a_value() {
    check_diagnostics(
        r#"
        namespace Types { export interface Shape {} }
        export import Shape = Types.Shape;
        export default Types.Shape;
        "#,
        expect![[r#"
            /main.ts:3:16 2708: `Types` is a namespace of types, but a value is needed here
              /main.ts:1:11: declared here
        "#]],
    );
}
