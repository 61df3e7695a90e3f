//! `tsbind lsp`, driven over its pipes.

pub(crate) mod client;
mod diagnostics;
mod edits;
mod neovim;
mod protocol;
mod requests;

use crate::fixture::Fixture;

/// Two packages, of which one imports the other's built output. Their folder needs escapes in a URI.
fn shop() -> Fixture {
    Fixture::new(
        r#"
        //- mon café/package.json
        { "workspaces": ["*"] }
        //- mon café/core/package.json
        { "name": "core" }
        //- mon café/core/tsconfig.json
        { "compilerOptions": { "outDir": "dist", "rootDir": "src" }, "include": ["src"] }
        //- mon café/core/src/index.ts
        export * from "./cart";
        //- mon café/core/src/cart.ts
        /** Adds up. */
        export function total(): number { return 1; }
        export interface Priced { price(): number }
        //- mon café/core/dist/index.d.ts
        export * from "./cart";
        //- mon café/core/dist/cart.d.ts
        export declare function total(): number;
        export interface Priced { price(): number }
        //- mon café/web/tsconfig.json
        {}
        //- mon café/web/main.ts
        import { total, type Priced } from "../core/dist";
        export class Book implements Priced { price() { return "😀".length + total(); } }
        //- mon café/web/page.vue
        <script setup lang="ts">import { total } from "../core/src";</script>
        <template>{{ total() }}</template>
        "#,
    )
}
