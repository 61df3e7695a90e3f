//! Where imports and re-exports lead.

use expect_test::expect;

use crate::support::check_diagnostics;

#[test]
fn a_missing_export_is_explained() {
    check_diagnostics(
        r#"
        //- /a.ts
        const hidden = 1, renamed = 2;
        export { renamed as shown };
        export const total = 3;
        //- /b.ts
        export default 1;
        //- /script.ts
        var global = 1;
        //- /main.ts
        import total, { hidden, renamed, totall, absent } from "./a";
        import { value } from "./b";
        import { global } from "./script";
        import { x } from "./nowhere";
        import "./nothing";
        x.y, absent.z;
        "#,
        expect![[r#"
            /main.ts:1:8 2613: `./a` has no default export
              help: did you mean `import { total }`?
            /main.ts:1:17 2459: `./a` has no export `hidden`
              help: it is declared there, but not exported
              /a.ts:1:7: declared here
            /main.ts:1:25 2460: `./a` has no export `renamed`
              help: it is exported as `shown`
              /a.ts:1:19: declared here
            /main.ts:1:34 2724: `./a` has no export `totall`
              help: did you mean `total`?
              /a.ts:3:14: declared here
            /main.ts:1:42 2305: `./a` has no export `absent`
            /main.ts:2:10 2614: `./b` has no export `value`
              help: did you mean its default, `import value`?
            /main.ts:3:24 2306: `./script` is script.ts, which is a script and not a module
              help: a file becomes a module by having an `import` or `export`
            /main.ts:4:19 2307: cannot find the module `./nowhere`
            /main.ts:5:8 2882: cannot find the module `./nothing`
        "#]],
    );
}

#[test]
fn properties_of_an_assigned_value_are_not_second_guessed() {
    check_diagnostics(
        r#"
        //- /a.d.ts
        declare const server: { Router(): void; listen(): void };
        declare namespace server { interface Router {} }
        export = server;
        //- /main.ts
        import { Router, listen } from "./a";
        const router: Router = Router(listen);
        "#,
        expect![[""]],
    );
}

#[test]
fn a_cycle_is_reported_once() {
    check_diagnostics(
        r#"
        //- /a.ts
        export { loop } from "./b";
        //- /b.ts
        export { loop } from "./a";
        //- /main.ts
        import { loop } from "./a";
        loop();
        "#,
        expect![[r#"
            /b.ts:1:10 2303: the alias `loop` leads back to itself
        "#]],
    );
}

#[test]
fn type_only_points_at_its_step() {
    check_diagnostics(
        r#"
        //- /a.ts
        export class A {}
        export class B {}
        //- /b.ts
        export type { A } from "./a";
        export type * from "./a";
        //- /c.ts
        export { A, B } from "./b";
        //- /main.ts
        import { A, B } from "./c";
        import type * as all from "./a";
        let fine: A | typeof B;
        new A(), new B(), all.A;
        import Alias = all.A;
        "#,
        expect![[r#"
            /main.ts:4:5 1362: `A` is type-only, but a value is needed here
              /b.ts:1:15: exported as a type here
            /main.ts:4:14 1362: `B` is type-only, but a value is needed here
              /b.ts:2:1: exported as a type here
            /main.ts:4:19 1361: `all` is type-only, but a value is needed here
              /main.ts:2:18: imported as a type here
            /main.ts:5:16 1380: an import alias cannot name something that is type-only
              /main.ts:2:18: imported as a type here
        "#]],
    );
}

#[test]
fn an_import_may_share_its_name_with_another_meaning() {
    check_diagnostics(
        r#"
        //- /a.ts
        export interface Shape {}
        export const size = 1;
        //- /main.ts
        import { Shape, size } from "./a";
        const Shape = 1;
        const size = 2;
        "#,
        expect![[r#"
            /main.ts:1:17 2440: the import `size` collides with a local declaration
        "#]],
    );
}

#[test]
fn an_assigned_class_has_only_its_statics_unless_it_inherits() {
    check_diagnostics(
        r#"
        //- /base.ts
        class Base { static shared = 1; }
        export = Base;
        //- /derived.ts
        import Base = require("./base");
        export = class extends Base {};
        //- /main.ts
        import { shared, Base } from "./base";
        import { shared as inherited } from "./derived";
        "#,
        expect![[r#"
            /main.ts:1:18 2595: `./base` has no export `Base`
              help: `Base` is the whole module; import it as the default
              /base.ts:1:7: declared here
        "#]],
    );
}

#[test]
fn a_barrel_may_not_star_a_file_that_reexports_from_it() {
    check_diagnostics(
        r#"
        //- /barrel.ts
        export * from "./source";
        export * from "./loop";
        //- /loop.ts
        export { version } from "./barrel";
        //- /source.ts
        export const version = 1;
        "#,
        expect![[r#"
            /barrel.ts:2:1 2308: an earlier `export *` has brought another `version`
              help: choose one with `export { version } from …`
              /source.ts:1:14: the earlier one
            /loop.ts:1:10 2303: the alias `version` leads back to itself
        "#]],
    );
}
