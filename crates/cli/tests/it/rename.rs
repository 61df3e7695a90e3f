//! `tsbind rename`: its diff, and what `--write` does to the disk.

use std::fs;

use expect_test::expect;

use crate::fixture::{Fixture, files_below};

fn cart() -> Fixture {
    Fixture::new(
        r#"
        //- src/cart.ts
        export const total = 1, tax = 2;
        //- src/main.ts
        import { total } from "./cart";
        export default { total };
        "#,
    )
}

fn contents(fixture: &Fixture) -> Vec<(std::path::PathBuf, Vec<u8>)> {
    let mut all: Vec<_> = files_below(&fixture.path(""))
        .into_iter()
        .map(|it| (it.clone(), fs::read(it).unwrap()))
        .collect();
    all.sort();
    all
}

#[test]
fn it_prints_a_diff_or_the_reason_and_changes_nothing() {
    let fixture = cart();
    let before = contents(&fixture);
    fixture.check(
        &[
            "rename src/main.ts:2:18 sum",
            "rename src/cart.ts lib/basket.ts",
            "rename src/cart.ts:1:14 tax --write",
            "rename src/cart.ts:1:14 2nd --write",
            "rename src/cart.ts:1:1 sum",
            "rename src/cart.ts:1 sum",
            "rename src/cart.ts sum --write",
            "rename src/cart.ts src/main.ts --write",
        ],
        expect![[r#"
            $ tsbind rename src/main.ts:2:18 sum
            diff --git a/src/cart.ts b/src/cart.ts
            --- a/src/cart.ts
            +++ b/src/cart.ts
            @@ -1 +1 @@
            -export const total = 1, tax = 2;
            +export const sum = 1, tax = 2;
            diff --git a/src/main.ts b/src/main.ts
            --- a/src/main.ts
            +++ b/src/main.ts
            @@ -1,2 +1,2 @@
            -import { total } from "./cart";
            -export default { total };
            +import { sum } from "./cart";
            +export default { total: sum };
            2> note: --write would change 3 places in 2 files
            $ tsbind rename src/cart.ts lib/basket.ts
            diff --git a/src/cart.ts b/lib/basket.ts
            rename from src/cart.ts
            rename to lib/basket.ts
            diff --git a/src/main.ts b/src/main.ts
            --- a/src/main.ts
            +++ b/src/main.ts
            @@ -1,2 +1,2 @@
            -import { total } from "./cart";
            +import { total } from "../lib/basket";
             export default { total };
            2> note: --write would move src/cart.ts to lib/basket.ts, and change 1 place in 1 file
            $ tsbind rename src/cart.ts:1:14 tax --write
            2> error: cannot rename: 2 places stand in the way
            2>
            2>   src/cart.ts:1:14: this would become an error: block-scoped `tax` is declared more than once
            2>   src/cart.ts:1:25: this would become an error: block-scoped `tax` is declared more than once
            2>
            exit 1
            $ tsbind rename src/cart.ts:1:14 2nd --write
            2> error: cannot rename: `2nd` is no identifier
            exit 2
            $ tsbind rename src/cart.ts:1:1 sum
            2> error: cannot rename: src/cart.ts:1:1: there is no name to change here
            exit 2
            $ tsbind rename src/cart.ts:1 sum
            2> error: expected a line and a column, as in src/main.ts:3:10, or a name, as in src/cart.ts:Cart.add
            exit 2
            $ tsbind rename src/cart.ts sum --write
            2> error: sum is no path of a source file; to rename a name, give its line and column
            exit 2
            $ tsbind rename src/cart.ts src/main.ts --write
            2> error: src/main.ts exists already
            exit 2
        "#]],
    );
    assert_eq!(contents(&fixture), before);
}

#[test]
fn each_file_keeps_its_encoding_and_its_line_ends() {
    let text = |name: &str| format!("// é\r\nimport {{ {name} }} from './cart';\n'😀' + {name}");
    let marked = |name| format!("\u{FEFF}{}", text(name));
    let files = |name| {
        [
            ("src/marked.ts", marked(name).into_bytes()),
            ("src/little.ts", marked(name).encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("src/big.ts", marked(name).encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("src/latin.ts", [&b"// caf\xE9 \xE8\xE8\r"[..], text(name).as_bytes()].concat()),
        ]
    };
    let fixture = cart();
    files("total").into_iter().for_each(|(path, bytes)| fixture.write(path, bytes));
    let before = contents(&fixture);
    assert_eq!(fixture.run("rename src/cart.ts:1:14 größe --write").status.code(), Some(2));
    assert_eq!(contents(&fixture), before);

    assert!(fixture.run("rename src/cart.ts:1:14 sum --write").status.success());
    for (path, bytes) in files("sum") {
        assert_eq!(fs::read(fixture.path(path)).unwrap(), bytes, "{path}");
    }
}

#[test]
fn one_file_that_cannot_change_leaves_all_as_they_were() {
    let fixture = cart();
    fixture.write("blocked", "");
    let before = contents(&fixture);
    // The imports are rewritten before the move fails, so they have to be put back.
    let failed_move = fixture.run("rename src/cart.ts blocked/cart.ts --write");
    assert!(
        String::from_utf8_lossy(&failed_move.stderr).contains("no file was changed: cannot move")
    );
    assert_eq!(contents(&fixture), before);

    let mut permissions = fixture.path("src/main.ts").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(fixture.path("src/main.ts"), permissions).unwrap();
    fixture.check(
        &["rename src/cart.ts:1:14 sum --write"],
        expect![[r#"
        $ tsbind rename src/cart.ts:1:14 sum --write
        2> error: no file was changed: cannot write src/main.ts: it is read-only
        exit 2
    "#]],
    );
    assert_eq!(contents(&fixture), before);
}

#[test]
fn a_moved_file_is_still_found() {
    let fixture = cart();
    assert!(fixture.run("rename src/cart.ts lib/basket.ts --write").status.success());
    assert!(fixture.path("lib/basket.ts").exists() && !fixture.path("src/cart.ts").exists());
    assert!(fixture.run("check").status.success());
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_a_script_stays_executable() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let fixture = cart();
    fs::rename(fixture.path("src/main.ts"), fixture.path("main.txt")).unwrap();
    symlink("../main.txt", fixture.path("src/main.ts")).unwrap();
    fs::set_permissions(fixture.path("main.txt"), PermissionsExt::from_mode(0o755)).unwrap();
    assert!(fixture.run("rename src/cart.ts:1:14 sum --write").status.success());
    assert!(fixture.path("src/main.ts").is_symlink());
    assert!(fs::read_to_string(fixture.path("main.txt")).unwrap().contains("total: sum"));
    assert_eq!(fixture.path("main.txt").metadata().unwrap().permissions().mode() & 0o777, 0o755);
}

#[cfg(target_os = "linux")]
#[test]
fn hard_links_and_extended_attributes_stay() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};
    let fixture = cart();
    fs::hard_link(fixture.path("src/main.ts"), fixture.path("twin.txt")).unwrap();
    fs::hard_link(fixture.path("src/main.ts"), fixture.path("src/twin.ts")).unwrap();
    let is_set =
        setxattr(fixture.path("src/cart.ts"), "user.tag", b"red", XattrFlags::empty()).is_ok();
    assert!(fixture.run("rename src/cart.ts:1:14 sum --write").status.success());
    assert!(fs::read_to_string(fixture.path("twin.txt")).unwrap().contains("total: sum"));
    assert_eq!(getxattr(fixture.path("src/cart.ts"), "user.tag", &mut [0; 3]).is_ok(), is_set);
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_all_files_changed_or_none() {
    use rustix::process::{Pid, Signal, kill_process};
    for signal in [Signal::INT, Signal::TERM, Signal::HUP, Signal::KILL] {
        let fixture = cart();
        (0..200).for_each(|it| {
            fixture.write(format!("src/{it}.ts"), "export { total } from './cart';")
        });
        let before = contents(&fixture);
        let mut command = fixture.command("rename src/cart.ts:1:14 sum --write");
        let mut child = command
            .stdout(std::process::Stdio::null())
            .stderr(std::process::Stdio::null())
            .spawn()
            .unwrap();
        while !fs::read_to_string(fixture.path("src/0.ts")).unwrap().contains("sum") {
            assert!(child.try_wait().unwrap().is_none_or(|it| it.success()));
        }
        _ = kill_process(Pid::from_child(&child), signal);
        child.wait().unwrap();
        if signal == Signal::KILL {
            let is_unfinished = fixture.path(".tsbind-journal").exists();
            let said = String::from_utf8(fixture.run("check").stderr).unwrap();
            assert_eq!(said.contains("an earlier run was interrupted"), is_unfinished);
        }
        let after = contents(&fixture);
        let is_new = |it: &(_, Vec<u8>)| String::from_utf8_lossy(&it.1).contains("sum");
        assert!(
            after == before || after.len() == before.len() && after.iter().all(is_new),
            "{signal:?}"
        );
    }
}

#[test]
fn a_refusal_lists_every_obstacle_and_force_makes_what_is_certain() {
    Fixture::new(
        "
        //- tsconfig.json
        {}
        //- cart.ts
        export class Cart { add() {} }
        //- a.ts
        export const f = (it: any) => [it.add(), it.add];
        //- b.html
        <b>{{ cart.add() }}</b>
        //- README.md
        Call add, and add again.
        ",
    )
    .check(
        &["rename cart.ts:Cart.add put", "rename cart.ts:Cart.add put --force", "references cart.ts:Cart.add", "rename cart.ts:Cart.add 1 --force"],
        expect![[r#"
            $ tsbind rename cart.ts:Cart.add put
            2> error: cannot rename: 3 places stand in the way
            2>
            2>   a.ts:1:35: this may use `add` too: it takes a type checker to tell
            2>   a.ts:1:45: this may use `add` too: it takes a type checker to tell
            2>
            2>   b.html:1:12: this may use `add`, in a template that cannot be followed
            2>
            2> note: --force makes the edits that are certain, and leaves the rest to you
            exit 1
            $ tsbind rename cart.ts:Cart.add put --force
            diff --git a/cart.ts b/cart.ts
            --- a/cart.ts
            +++ b/cart.ts
            @@ -1 +1 @@
            -export class Cart { add() {} }
            +export class Cart { put() {} }
            2> note: --write would change 1 place in 1 file
            2> note: prose, comments or unrelated data have the old name in 2 places, which stay as they are
            2>   README.md:1:6, 1:15
            2> note: a key that is computed, data that is stored or sent, and code outside the workspace still have the name `add`
            2> warning: left to you, as they were before the change: 3 places
            2>
            2>   a.ts:1:35: this may use `add` too: it takes a type checker to tell
            2>   a.ts:1:45: this may use `add` too: it takes a type checker to tell
            2>
            2>   b.html:1:12: this may use `add`, in a template that cannot be followed
            2>
            $ tsbind references cart.ts:Cart.add
            cart.ts:1:21  declaration    export class Cart { add() {} }
            a.ts:1:35     possible read  export const f = (it: any) => [it.add(), it.add];
            a.ts:1:45     possible read  export const f = (it: any) => [it.add(), it.add];
            2> note: 1 file may use it in a way that cannot be followed: b.html; a rename shows each place
            2> note: 2 places may also use `add`: it takes a type checker to tell what the owner is there
            $ tsbind rename cart.ts:Cart.add 1 --force
            2> error: cannot rename: `1` is no identifier
            exit 2
        "#]],
    );
}

#[test]
fn a_declaration_moves_to_a_new_file() {
    let fixture = Fixture::new(
        "
        //- tsconfig.json
        {}
        //- cart.ts
        export const size = 1;
        export const total = () => size;
        ",
    );
    fixture.check(
        &[
            "move cart.ts:gone b.ts",
            "move cart.ts:total b.css",
            "move cart.ts:total sums/total.ts --write",
            "check",
        ],
        expect![[r#"
            $ tsbind move cart.ts:gone b.ts
            2> error: cart.ts declares nothing called `gone`
            exit 2
            $ tsbind move cart.ts:total b.css
            2> error: cannot move: b.css is no TypeScript or JavaScript file
            exit 2
            $ tsbind move cart.ts:total sums/total.ts --write
            diff --git a/cart.ts b/cart.ts
            --- a/cart.ts
            +++ b/cart.ts
            @@ -1,2 +1 @@
             export const size = 1;
            -export const total = () => size;
            diff --git a/sums/total.ts b/sums/total.ts
            new file mode 100644
            --- /dev/null
            +++ b/sums/total.ts
            @@ -0,0 +1,3 @@
            +import { size } from "../cart";
            +
            +export const total = () => size;
            2> note: created sums/total.ts, and changed 1 place in 1 file
            $ tsbind check
            2> Checked 2 files: no errors.
        "#]],
    );
}
