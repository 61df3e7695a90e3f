//! The commands and their flags. Scripts depend on them, so none may be renamed or removed.

use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};
use tsbind::{Project, ProjectBuilder};
use tsbind_answers::Cursor;

use crate::gate::Gate;
use crate::output::Printable;

/// Finds broken names and imports in TypeScript and JavaScript, without checking types.
#[derive(Parser)]
#[command(name = "tsbind", bin_name = "tsbind", version)]
#[command(after_help = "\
Examples:
  tsbind check                         Check the project in this folder
  tsbind check --watch                 Check it again after each change
  tsbind cycles                        Find the import cycles that break at load
  tsbind exports src/index.ts          List what a module offers
  tsbind explain src/main.ts:3:10      Show how a name finds its declaration

Exit status: 0 clean, 1 problems found, 2 could not run.")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

impl Arguments {
    /// Those of this process. On a mistake in them, or a request for help, it prints and exits.
    pub(crate) fn read() -> Arguments {
        Arguments::try_parse().unwrap_or_else(|error| {
            // The message quotes the argument, which may be a path with control characters.
            let printable =
                std::env::args_os().map(|it| Printable(&it.to_string_lossy()).to_string());
            Arguments::try_parse_from(printable).err().unwrap_or(error).exit()
        })
    }
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// The tsconfig, or its folder [default: the nearest one]
    #[arg(long, short, global = true, value_name = "TSCONFIG")]
    pub(crate) project: Option<PathBuf>,
    /// The folder with lib.*.d.ts [default: the installed TypeScript's, else built-in names]
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath)]
    lib_dir: Option<PathBuf>,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: ColorChoice,
}

impl Common {
    pub(crate) fn builder(&self) -> ProjectBuilder {
        let builder = Project::builder().threads(self.threads.unwrap_or_default().into());
        match &self.lib_dir {
            Some(folder) => builder.lib_dir(folder),
            None => builder,
        }
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Report unknown names, broken imports and all else that binding can find
    #[command(after_help = "\
Examples:
  tsbind check                         The project in this folder
  tsbind check tsconfig.build.json     That project, and those that it references
  tsbind check src/a.ts src/ui         Only these, with the options of their project
  tsbind check --all                   Every project of a repository
  tsbind check --format github         Annotate a pull request

Exit status: 0 clean, 1 problems found, 2 could not run.")]
    Check(Check),
    /// Report the import cycles that break at load, by reading a name before it is set
    #[command(after_help = "\
Examples:
  tsbind cycles                        The project in this folder, from its own entries
  tsbind cycles --entry src/main.ts    What happens when that file is loaded first
  tsbind cycles --fix                  Mend the imports that can be mended safely
  tsbind cycles --format mermaid       Draw the cycles that are not harmless

Exit status: 0 no entry breaks, 1 an entry makes an early read certain, 2 could not run.")]
    Cycles(Cycles),
    /// List the edges between files: imports, mocks, globs, URLs and configuration
    #[command(after_help = "\
Examples:
  tsbind graph src/db.ts               What that file names, and who names it
  tsbind graph src/cart --format dot   Draw the edges of a folder")]
    Graph(crate::graph::Graph),
    /// Show the shortest chain by which one file loads another, or a package
    #[command(after_help = "\
Examples:
  tsbind why src/client.ts src/server/db.ts
  tsbind why src/client.ts pg

Exit status: 0 there is a chain, 1 there is none, 2 could not run.")]
    Why(crate::graph::Why),
    /// List the tests that the changes in the working tree can reach
    #[command(after_help = "\
Examples:
  tsbind affected | xargs -r npx vitest run    Run the tests that uncommitted changes can reach
  tsbind affected --since origin/main          The same for all of a branch
  tsbind affected --why src/cart.test.ts       Show how that test reaches the change

Exit status: 0 done, also if no test is affected, 2 could not run.")]
    Affected(crate::affected::Affected),
    #[command(flatten)]
    Inspect(Question),
    /// Rename a name or a file in the whole workspace, unless that may break code
    #[command(after_help = "\
Examples:
  tsbind rename src/cart.ts:8:14 grandTotal           Print the change as a diff
  tsbind rename src/cart.ts:8:14 grandTotal --write   Make it
  tsbind rename src/cart.ts src/shop/basket.ts        Move a file, and rewrite the imports of it

Exit status: 0 done, 1 refused, 2 could not run.")]
    Rename(crate::refactor::Rename),
    /// Move a top-level declaration to another file, unless that may break code
    #[command(after_help = "\
Examples:
  tsbind move src/cart.ts:total src/total.ts           Print the change as a diff
  tsbind move src/cart.ts:total src/total.ts --write   Make it

Exit status: 0 done, 1 refused, 2 could not run.")]
    Move(crate::refactor::Move),
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp {
        /// Changes nothing; some clients always pass it
        #[arg(long, hide = true)]
        stdio: bool,
        /// Exit when this process does
        #[arg(long = "clientProcessId", value_name = "PID", value_parser = clap::value_parser!(i32).range(1..))]
        client_process_id: Option<i32>,
    },
    /// Print all files, symbols, references and flow nodes of a project as JSON
    #[command(after_help = "Example:\n  tsbind dump --project tsconfig.json > dump.json")]
    Dump,
    /// Print a script that completes tsbind's arguments in a shell
    #[command(after_help = "\
Examples:
  source <(tsbind completions bash)
  tsbind completions fish > ~/.config/fish/completions/tsbind.fish")]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    /// The places that it looks at, beside the current folder.
    pub(crate) fn paths(&self) -> &[PathBuf] {
        match self {
            Command::Check(Check { paths, .. }) | Command::Cycles(Cycles { paths, .. }) => paths,
            Command::Graph(graph) => &graph.paths,
            Command::Why(why) => std::slice::from_ref(&why.from),
            Command::Affected(affected) => &affected.paths,
            Command::Rename(rename) => std::slice::from_ref(&rename.place.file),
            Command::Move(order) => std::slice::from_ref(&order.place.file),
            _ => &[],
        }
    }
}

#[derive(Args)]
pub(crate) struct Check {
    /// A tsconfig, a folder or source files [default: the current folder]
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// How to print diagnostics
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: CheckFormat,
    /// Check every project below the paths, nested ones too
    #[arg(long)]
    pub(crate) all: bool,
    /// Check JavaScript too, as `checkJs` would
    #[arg(long)]
    pub(crate) check_js: bool,
    /// Check again whenever a file changes
    #[arg(long, short, conflicts_with = "update_baseline")]
    pub(crate) watch: bool,
    /// Print how long each phase took, and which libs were used
    #[arg(long)]
    pub(crate) timings: bool,
    #[command(flatten)]
    pub(crate) gate: Gate,
}

#[derive(Args)]
pub(crate) struct Cycles {
    /// A tsconfig, a folder or source files [default: the current folder]
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// A file that is loaded first; may be repeated [default: those of package.json, and those that nothing imports]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) entry: Vec<PathBuf>,
    /// How to print findings
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: CyclesFormat,
    /// Look at every project below the paths, nested ones too
    #[arg(long)]
    pub(crate) all: bool,
    /// Make the changes to imports that are proved to mend a read
    #[arg(long, conflicts_with = "update_baseline")]
    pub(crate) fix: bool,
    #[command(flatten)]
    pub(crate) gate: Gate,
}

/// The commands that answer a question about one file.
#[derive(Subcommand)]
pub(crate) enum Question {
    /// List the symbols that a file declares
    #[command(after_help = "Example:\n  tsbind symbols src/cart.ts")]
    Symbols(AboutFile),
    /// Print a file's scope tree, with the facts about its variables and functions
    #[command(after_help = "Example:\n  tsbind scopes src/cart.ts")]
    Scopes(AboutFile),
    /// List what a module exports, with re-exports followed to their declarations
    #[command(after_help = "Example:\n  tsbind exports src/index.ts --format json")]
    Exports(AboutFile),
    /// Print the flow graphs of a file, or of the function at a line
    #[command(after_help = "\
Examples:
  tsbind flow src/cart.ts
  tsbind flow src/cart.ts:12 --format dot | dot -Tsvg > flow.svg")]
    Flow {
        /// A source file, and a line of the one function to show
        #[arg(value_name = "FILE[:LINE]", value_hint = ValueHint::FilePath)]
        place: Cursor,
        /// How to print
        #[arg(long, value_enum, default_value_t)]
        format: FlowFormat,
    },
    /// Show where a name is declared, through imports and re-exports
    #[command(after_help = "Example:\n  tsbind definition src/main.ts:3:10")]
    Definition(AboutName),
    /// List where a name is used in the workspace, under any alias
    #[command(after_help = "Example:\n  tsbind references src/cart.ts:8:14")]
    References(AboutName),
    /// Show each scope, path and re-export that the lookup of a name or an import passes
    #[command(after_help = "Example:\n  tsbind explain src/main.ts:3:10")]
    Explain(AboutName),
}

#[derive(Args)]
pub(crate) struct AboutFile {
    /// A source file
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,
    /// How to print
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: DataFormat,
}

#[derive(Args)]
pub(crate) struct AboutName {
    /// A name or a module specifier, counted from 1 as in an editor; or FILE:NAME, as in src/cart.ts:Cart.add
    #[arg(value_name = "FILE:LINE:COL", value_parser = Cursor::exact, value_hint = ValueHint::FilePath)]
    pub(crate) place: Cursor,
    /// How to print
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: DataFormat,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum CheckFormat {
    /// With the source, related places and help
    #[default]
    Pretty,
    /// One line each, as tsc prints them
    Short,
    /// One JSON object on one line
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum CyclesFormat {
    /// With the source, the imports and calls that lead there, and help
    #[default]
    Pretty,
    /// One line each
    Short,
    /// One JSON object on one line
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// A picture, for Graphviz
    Dot,
    /// A picture, for Mermaid
    Mermaid,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum DataFormat {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum FlowFormat {
    #[default]
    Text,
    Json,
    Dot,
    Mermaid,
}
