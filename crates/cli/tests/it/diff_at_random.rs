//! `git apply` on the printed diff gives the bytes that `--write` gives.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::fixture::{Fixture, files_below};

const FOLDERS: [&str; 4] = ["a", "a/deep", "my lib", "größe"];
/// Each `¤` becomes a byte of Windows-1252 in a file of that encoding.
const FILLERS: [&str; 7] =
    ["", "// ¤ 😀", "\x0C", "'\u{202B}';", "\t// x ", "'\x1B[0m\0';", "// \u{2028}"];

fn encode(text: &str, encoding: usize) -> Vec<u8> {
    let marked = format!("\u{FEFF}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => text.split('¤').map(str::as_bytes).collect::<Vec<_>>().join(&0xE9),
        3 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    }
}

/// A checkout in which a file in each folder uses `total`. Returns whether one is UTF-16.
fn checkout(seed: u64) -> (Fixture, bool) {
    let (mut random, fixture) = (Rng::with_seed(seed), Fixture::new("//- tsconfig.json\n{}"));
    fixture.write("a/total.ts", "export const total = 1;\n");
    fixture.write("a/deep/logo.png", b"\x89PNG\0\0");
    for (index, folder) in FOLDERS.into_iter().enumerate() {
        let up = "../".repeat(folder.split('/').count());
        let ends: &[&str] =
            [&["\n"][..], &["\r\n"], &["\r"], &["\n", "\r\n", "\r"]][random.usize(..4)];
        let mut text = format!("import {{ total }} from '{up}a/total';");
        for _ in 0..random.usize(..30) {
            text += random.choice(ends).unwrap();
            text += if random.u8(..5) == 0 {
                "'¤'; total + total;"
            } else {
                random.choice(FILLERS).unwrap()
            };
        }
        let encoding = if seed.is_multiple_of(8) && index == 3 {
            random.usize(3..5)
        } else {
            random.usize(..3)
        };
        let name = if cfg!(unix) && random.u8(..4) == 0 { "\"odd\".ts" } else { "use.ts" };
        fixture.write(format!("{folder}/{name}"), encode(&text, encoding));
    }
    assert!(git(&fixture, "", &["init", "--quiet"], b""));
    (fixture, seed.is_multiple_of(8))
}

fn git(fixture: &Fixture, folder: &str, arguments: &[&str], input: &[u8]) -> bool {
    let mut command = Command::new("git");
    command.args(["-c", "core.autocrlf=false", "-c", "apply.whitespace=nowarn"]).args(arguments);
    let mut child = command
        .current_dir(fixture.path(folder))
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait().unwrap().success()
}

fn contents(fixture: &Fixture) -> BTreeMap<PathBuf, Vec<u8>> {
    let files = files_below(&fixture.path(""))
        .into_iter()
        .filter(|it| !it.starts_with(fixture.path(".git")));
    files
        .map(|it| {
            (it.strip_prefix(fixture.path("")).unwrap().to_owned(), std::fs::read(it).unwrap())
        })
        .collect()
}

#[test]
fn git_makes_of_the_diff_what_write_makes() {
    let changes = [
        ("", "a/total.ts:1:14 sum"),
        ("a", "total.ts:1:14 aLongerName"),
        ("", "a/total.ts new/place/sum.ts"),
        ("a", "total.ts deep/sum.ts"),
        ("", "a b/c"),
        ("a", "deep shallow/er"),
        ("a", "deep ../out"),
    ];
    for seed in 0..28 {
        let (folder, change) = changes[seed as usize % changes.len()];
        let [(applied, has_utf16), (written, _)] = [checkout(seed), checkout(seed)];
        let run = |fixture: &Fixture, flag| {
            let mut command = fixture.command(&format!("rename {change} {flag}"));
            let output = command.current_dir(fixture.path(folder)).output().unwrap();
            let said = String::from_utf8(output.stderr).unwrap();
            assert!(output.status.success(), "seed {seed}: {said}");
            (output.stdout, said)
        };
        let (before, (diff, said)) = (contents(&applied), run(&applied, ""));
        if has_utf16 && !change.starts_with("deep") {
            assert!(said.contains("is UTF-16; use --write"), "seed {seed}: {said}");
            assert!(!git(&applied, "", &["apply"], &diff));
            continue;
        }
        let reaches_out = said.contains("`git -C .. apply`");
        if reaches_out && change.starts_with("total") {
            assert!(
                !git(&applied, folder, &["apply"], &diff),
                "seed {seed}: half a change was made"
            );
            assert_eq!(contents(&applied), before);
        }
        assert!(
            git(&applied, if reaches_out { "" } else { folder }, &["apply"], &diff),
            "seed {seed}"
        );
        run(&written, "--write");
        assert_ne!(contents(&written), before);
        assert_eq!(contents(&applied), contents(&written), "seed {seed}");
    }
}
