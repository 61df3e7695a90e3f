//! The commands that follow a name: `definition`, `references` and `explain`.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn definition_and_references_pass_through_renames() {
    Fixture::example().check(
        &[
            "definition src/main.ts:5:13",
            "definition src/main.ts:1:40",
            "references src/main.ts:5:13",
            "references src/shop/cart.ts:17:7",
        ],
        expect![[r#"
            $ tsbind definition src/main.ts:5:13
            src/shop/money.ts:3:17  function  export function formatPrice(cents: Cents): string {
            $ tsbind definition src/main.ts:1:40
            src/shop/index.ts:1:1  file  export * from "./cart";
            $ tsbind references src/main.ts:5:13
            mistakes/checkout.ts:1:10  import       import { format, totl } from "@shop";
            mistakes/checkout.ts:5:15  read         const price = format(totl(cart.items));
            src/main.ts:1:16           import       import { Cart, format, total } from "@shop";
            src/main.ts:5:13           read         console.log(format(total(cart.items)));
            src/shop/index.ts:2:22     export       export { type Cents, formatPrice as format } from "./money";
            src/shop/index.ts:2:37     export       export { type Cents, formatPrice as format } from "./money";
            src/shop/money.ts:3:17     declaration  export function formatPrice(cents: Cents): string {
            $ tsbind references src/shop/cart.ts:17:7
            src/shop/cart.ts:17:7   declaration  let sum = 0;
            src/shop/cart.ts:20:5   read write   sum += item.price;
            src/shop/cart.ts:22:19  read         return limit && sum > limit ? limit : sum;
            src/shop/cart.ts:22:41  read         return limit && sum > limit ? limit : sum;
        "#]],
    );
}

#[test]
fn references_span_the_referenced_projects() {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "files": [], "references": [{ "path": "core" }, { "path": "app" }] }
        //- core/tsconfig.json
        { "compilerOptions": { "composite": true } }
        //- core/index.ts
        export const size = 1, area = size * size;
        //- app/tsconfig.json
        { "references": [{ "path": "../core" }] }
        //- app/main.ts
        import * as core from "../core";
        core.size;
        "#,
    )
    .check(
        &["references core/index.ts:1:14", "references core/index.ts:1:14 --project core"],
        expect![[r#"
            $ tsbind references core/index.ts:1:14
            app/main.ts:2:6     read         core.size;
            core/index.ts:1:14  declaration  export const size = 1, area = size * size;
            core/index.ts:1:31  read         export const size = 1, area = size * size;
            core/index.ts:1:38  read         export const size = 1, area = size * size;
            $ tsbind references core/index.ts:1:14 --project core
            core/index.ts:1:14  declaration  export const size = 1, area = size * size;
            core/index.ts:1:31  read         export const size = 1, area = size * size;
            core/index.ts:1:38  read         export const size = 1, area = size * size;
        "#]],
    );
}

#[test]
fn explain_follows_scopes_paths_and_re_exports() {
    Fixture::example().check(
        &[
            "explain src/main.ts:5:20",
            "explain src/main.ts:1:16",
            "explain src/shop/index.ts:2:22",
            "explain src/main.ts:3:7",
            "explain mistakes/checkout.ts:6:13",
        ],
        expect![[r#"
            $ tsbind explain src/main.ts:5:20
            scope        the module has `total`                     src/main.ts:1:1
            alias        `total` is an alias of `total` of `@shop`  src/main.ts:1:24
            probe          `paths` has the pattern `@shop`
            probe          found src/shop/index.ts
            module       `@shop` is the file index.ts               src/shop/index.ts:1:1
            export star  `export *` leads on to cart.ts             src/shop/index.ts:1:1
            outcome      `total` is the function `total`            src/shop/cart.ts:16:17
            $ tsbind explain src/main.ts:1:16
            alias    `format` is an alias of `format` of `@shop`         src/main.ts:1:16
            probe      `paths` has the pattern `@shop`
            probe      found src/shop/index.ts
            module   `@shop` is the file index.ts                        src/shop/index.ts:1:1
            alias    `format` is an alias of `formatPrice` of `./money`  src/shop/index.ts:2:37
            probe      found src/shop/money.ts
            module   `./money` is the file money.ts                      src/shop/money.ts:1:1
            outcome  `format` is the function `formatPrice`              src/shop/money.ts:3:17
            $ tsbind explain src/shop/index.ts:2:22
            alias    `format` is an alias of `formatPrice` of `./money`  src/shop/index.ts:2:37
            probe      found src/shop/money.ts
            module   `./money` is the file money.ts                      src/shop/money.ts:1:1
            outcome  `format` is the function `formatPrice`              src/shop/money.ts:3:17
            $ tsbind explain src/main.ts:3:7
            outcome  `cart` is the variable `cart`  src/main.ts:3:7
            $ tsbind explain mistakes/checkout.ts:6:13
            scope    the module has no fitting `prize`    mistakes/checkout.ts:1:1
            globals  the globals have no fitting `prize`
            outcome  `prize` is not found
            2> note: the lookup found no declaration
            exit 1
        "#]],
    );
}

#[test]
fn a_property_that_is_assigned_to_a_typed_function_is_that_of_the_type() {
    let fixture = Fixture::new(
        "
        //- tsconfig.json
        //- a.ts
        interface Filter { (): void; limit?: number }
        export const filter: Filter = () => {};
        filter.limit = 1;
        //- b.ts
        import { filter } from './a';
        filter.limit;
        ",
    );
    fixture.check(
        &["definition a.ts:3:8", "definition b.ts:2:8", "rename a.ts:3:8 most"],
        expect![[r#"
            $ tsbind definition a.ts:3:8
            a.ts:1:30  property  interface Filter { (): void; limit?: number }
            $ tsbind definition b.ts:2:8
            a.ts:1:30  property  interface Filter { (): void; limit?: number }
            $ tsbind rename a.ts:3:8 most
            diff --git a/a.ts b/a.ts
            --- a/a.ts
            +++ b/a.ts
            @@ -1,3 +1,3 @@
            -interface Filter { (): void; limit?: number }
            +interface Filter { (): void; most?: number }
             export const filter: Filter = () => {};
            -filter.limit = 1;
            +filter.most = 1;
            diff --git a/b.ts b/b.ts
            --- a/b.ts
            +++ b/b.ts
            @@ -1,2 +1,2 @@
             import { filter } from './a';
            -filter.limit;
            +filter.most;
            2> note: --write would change 3 places in 2 files
            2> note: a key that is computed, data that is stored or sent, and code outside the workspace still have the name `limit`
        "#]],
    );
}
