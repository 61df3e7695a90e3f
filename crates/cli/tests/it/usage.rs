//! Help, the version, completions and mistakes on the command line.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn help() {
    Fixture::new("").check(&["--help", "check -h"], expect![[""]]);
}

#[test]
fn every_command_has_an_example_and_completes() {
    let fixture = Fixture::new("");
    let scripts = ["bash", "zsh", "fish"].map(|it| fixture.stdout(&format!("completions {it}")));
    let commands =
        "check symbols scopes exports flow definition references explain dump completions";
    for command in commands.split(' ') {
        let help = fixture.stdout(&format!("{command} --help"));
        assert!(help.split_once("Example").unwrap().1.contains(&format!("tsbind {command}")));
        assert!(scripts.iter().all(|script| script.contains(command)));
    }
}

#[test]
fn version() {
    let expected = concat!("tsbind ", env!("CARGO_PKG_VERSION"), "\n");
    assert_eq!(Fixture::new("").stdout("--version"), expected);
}

#[test]
fn a_bad_argument_exits_with_2() {
    Fixture::new("//- a.ts")
        .check(&["definition a.ts:3", "flow a.ts:0", "check --lib-dir nowhere"], expect![[""]]);
}
