//! The server in a real editor, set up by the very lines that the manual gives.

use std::process::Command;

use expect_test::expect;

use crate::fixture::repository;

#[test]
#[ignore = "needs Neovim 0.11 or later, as `nvim` on the path"]
fn neovim_navigates_fixes_and_renames() {
    let (fixture, manual) =
        (super::shop(), std::fs::read_to_string(repository().join("docs/editors.md")).unwrap());
    let set_up = manual.split("```lua\n").nth(1).and_then(|it| it.split("```").next()).unwrap();
    fixture.write("init.lua", set_up);
    fixture.write("test.lua", include_str!("neovim.lua"));
    let (binary, path) =
        (std::path::Path::new(env!("CARGO_BIN_EXE_tsbind")), std::env::var_os("PATH").unwrap());
    let folders = binary.parent().map(Into::into).into_iter().chain(std::env::split_paths(&path));

    let mut nvim = Command::new("nvim");
    nvim.args(["--headless", "-n", "-i", "NONE", "-u", "../init.lua", "-l", "../test.lua"]);
    nvim.current_dir(fixture.path("mon café")).env("PATH", std::env::join_paths(folders).unwrap());
    for name in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"] {
        nvim.env(name, fixture.path("home"));
    }
    let output = nvim.output().expect("cannot run nvim");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    expect![[r#"
        definition: core/src/cart.ts 2 17
        reference: web/main.ts 1 10
        reference: web/main.ts 2 72
        reference: web/page.vue 1 34
        reference: web/page.vue 2 14
        reference: core/src/cart.ts 2 17
        diagnostic: 2552 2 9
        /** Adds up. */
        export function sum(): number { return 1; }
        export interface Priced { price(): number }
        import { sum, type Priced } from "../core/dist";
        export class Book implements Priced { price() { return "😀".length + sum(); } }
        '😀' + sum();
        <script setup lang="ts">import { sum } from "../core/src";</script>
        <template>{{ sum() }}</template>
    "#]]
    .assert_eq(&String::from_utf8(output.stdout).unwrap());
}
