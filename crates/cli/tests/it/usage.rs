//! Help, the version, completions and mistakes on the command line.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn help() {
    Fixture::new("").check(&["--help", "check -h"], expect![[r#"
        $ tsbind --help
        Finds broken names and imports in TypeScript and JavaScript, without checking types

        Usage: tsbind [OPTIONS] <COMMAND>

        Commands:
          check        Report unknown names, broken imports and all else that binding can find
          cycles       Report the import cycles that break at load, by reading a name before it is set
          graph        List the edges between files: imports, mocks, globs, URLs and configuration
          why          Show the shortest chain by which one file loads another, or a package
          affected     List the tests that the changes in the working tree can reach
          symbols      List the symbols that a file declares
          scopes       Print a file's scope tree, with the facts about its variables and functions
          exports      List what a module exports, with re-exports followed to their declarations
          flow         Print the flow graphs of a file, or of the function at a line
          definition   Show where a name is declared, through imports and re-exports
          references   List where a name is used in the workspace, under any alias
          explain      Show each scope, path and re-export that the lookup of a name or an import passes
          rename       Rename a name or a file in the whole workspace, unless that may break code
          move         Move a top-level declaration to another file, unless that may break code
          lsp          Serve an editor, by the Language Server Protocol on standard input and output
          dump         Print all files, symbols, references and flow nodes of a project as JSON
          completions  Print a script that completes tsbind's arguments in a shell
          help         Print this message or the help of the given subcommand(s)

        Options:
          -h, --help     Print help
          -V, --version  Print version

        Common options:
          -p, --project <TSCONFIG>  The tsconfig, or its folder [default: the nearest one]
              --lib-dir <DIR>       The folder with lib.*.d.ts [default: the installed TypeScript's, else built-in names]
              --threads <N>         How many threads to use [default: one for each core]
              --color <WHEN>        When to use colour; `auto` honours NO_COLOR [default: auto] [possible values: auto, always, never]

        Examples:
          tsbind check                         Check the project in this folder
          tsbind check --watch                 Check it again after each change
          tsbind cycles                        Find the import cycles that break at load
          tsbind exports src/index.ts          List what a module offers
          tsbind explain src/main.ts:3:10      Show how a name finds its declaration

        Exit status: 0 clean, 1 problems found, 2 could not run.
        $ tsbind check -h
        Report unknown names, broken imports and all else that binding can find

        Usage: tsbind check [OPTIONS] [PATH]...

        Arguments:
          [PATH]...  A tsconfig, a folder or source files [default: the current folder]

        Options:
              --format <FORMAT>  How to print diagnostics [default: pretty] [possible values: pretty, short, json, github, sarif]
              --all              Check every project below the paths, nested ones too
              --check-js         Check JavaScript too, as `checkJs` would
          -w, --watch            Check again whenever a file changes
              --timings          Print how long each phase took, and which libs were used
          -h, --help             Print help (see more with '--help')

        Options for CI:
              --baseline <FILE>  Pass over the findings that this file records
              --update-baseline  Record the present findings in the baseline, and drop those that are gone
              --deny-warnings    Exit with 1 on a warning too

        Common options:
          -p, --project <TSCONFIG>  The tsconfig, or its folder [default: the nearest one]
              --lib-dir <DIR>       The folder with lib.*.d.ts [default: the installed TypeScript's, else built-in names]
              --threads <N>         How many threads to use [default: one for each core]
              --color <WHEN>        When to use colour; `auto` honours NO_COLOR [default: auto] [possible values: auto, always, never]

        Examples:
          tsbind check                         The project in this folder
          tsbind check tsconfig.build.json     That project, and those that it references
          tsbind check src/a.ts src/ui         Only these, with the options of their project
          tsbind check --all                   Every project of a repository
          tsbind check --format github         Annotate a pull request

        Exit status: 0 clean, 1 problems found, 2 could not run.
    "#]]);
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
        .check(&["definition a.ts:3", "flow a.ts:0", "check --lib-dir nowhere"], expect![[r#"
            $ tsbind definition a.ts:3
            2> error: invalid value 'a.ts:3' for '<FILE:LINE:COL>': expected a line and a column, as in src/main.ts:3:10, or a name, as in src/cart.ts:Cart.add
            2>
            2> For more information, try '--help'.
            exit 2
            $ tsbind flow a.ts:0
            2> error: invalid value 'a.ts:0' for '<FILE[:LINE]>': lines and columns count from 1
            2>
            2> For more information, try '--help'.
            exit 2
            $ tsbind check --lib-dir nowhere
            2> error[TS6053]: nowhere is no folder of libs: it has no lib.es5.d.ts
            2>
            2> Could not check the project: 1 error.
            exit 2
        "#]]);
}
