//! `tsbind graph` and `tsbind why`.

mod drawing;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::{Args, ValueHint};
use tsbind::{Program, Programs, Request};
use tsbind_answers::graph::{self, EdgeEntry, Goal};

use crate::arguments::{Common, DataFormat, FlowFormat};
use crate::output::{Console, Stream, Table, json, style};
use crate::paths::absolute;
use crate::status::Status;

#[derive(Args)]
pub(crate) struct Graph {
    /// Show the edges from and to these files and folders [default: the current folder]
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// How to print
    #[arg(long, value_enum, default_value_t)]
    format: FlowFormat,
}

#[derive(Args)]
pub(crate) struct Why {
    /// The file that is loaded first
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) from: PathBuf,
    /// A file, a folder or a package
    #[arg(value_hint = ValueHint::AnyPath)]
    to: String,
    /// How to print
    #[arg(long, value_enum, default_value_t)]
    format: DataFormat,
}

pub(crate) fn run(
    arguments: &Graph,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    let here = [PathBuf::from(".")];
    let paths = if arguments.paths.is_empty() { &here } else { &arguments.paths[..] };
    let (programs, paths) = open(common, paths)?;
    ensure!(programs.graph().files().len() > 0, "found no source files");
    let graph = graph::graph(&console.base, programs, &paths);
    match arguments.format {
        FlowFormat::Text => write_text(&graph.edges, &mut console.out)?,
        FlowFormat::Json => json::write(&mut console.out, &graph)?,
        FlowFormat::Dot => drawing::write_dot(&graph, &mut console.out)?,
        FlowFormat::Mermaid => drawing::write_mermaid(&graph, &mut console.out)?,
    }
    graph.notes.iter().for_each(|note| console.note(&note.to_string()));
    Ok(Status::Clean)
}

pub(crate) fn why(
    Why { from, to, format }: &Why,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    let (programs, start) = open(common, std::slice::from_ref(from))?;
    ensure!(from.is_file(), "{} is no file", from.display());
    let goal = if Path::new(to).exists() {
        Goal::Path(programs.own_path(absolute(Path::new(to))?))
    } else {
        // A misspelt path must not pass for a package that nothing loads.
        let folder = to.split_once('/').map(|it| Path::new(it.0));
        let is_path = to.is_empty()
            || to.starts_with(['.', '/'])
            || folder.map_or(
                crate::paths::is_source(Path::new(to)) && !to.ends_with(".js"),
                Path::exists,
            );
        ensure!(!is_path, "cannot read {to}: there is no such file or folder");
        Goal::Package(to)
    };
    let why = graph::why(&console.base, programs, &start[0], &goal);
    match format {
        DataFormat::Text => write_text(&why.edges, &mut console.out)?,
        DataFormat::Json => json::write(&mut console.out, &why)?,
    }
    if !why.edges.is_empty() {
        return Ok(Status::Clean);
    }
    why.notes.iter().for_each(|note| console.note(&note.to_string()));
    let what = if matches!(goal, Goal::Package(_)) { "the package " } else { "" };
    console.note(&format!("found no chain by which {} loads {what}{to}", from.display()));
    Ok(Status::Problems)
}

/// The workspace around `paths`, or the project that is named, and the paths as that knows them.
pub(crate) fn open(
    common: &Common,
    paths: &[PathBuf],
) -> anyhow::Result<(Programs<'static>, Vec<String>)> {
    let existing = |it: &PathBuf| {
        it.metadata()
            .and_then(|_| absolute(it))
            .with_context(|| format!("cannot read {}", it.display()))
    };
    let paths = paths.iter().map(existing).collect::<Result<Vec<_>, _>>()?;
    // A user who stands above the paths means the other projects there too.
    let here =
        Some(absolute(Path::new("."))?).filter(|here| paths.iter().any(|it| it.starts_with(here)));
    let workspace = common.builder().run_time_only().open_workspace(paths.iter().chain(&here))?;
    // Ending the process frees a workspace faster than dropping it does.
    let mut programs = Box::leak(Box::new(workspace)).programs();
    if let Some(project) = &common.project {
        let named =
            programs.select(&Request::default().in_project(existing(project)?)).programs().last();
        named.map(Program::check_config).transpose()?;
        programs = named.map_or(programs, Program::as_workspace);
    }
    Ok((programs, paths.iter().map(|it| programs.own_path(it)).collect()))
}

/// One line each: the place, the kind, when it loads, and what it leads to.
fn write_text(edges: &[EdgeEntry<'_>], out: &mut Stream) -> io::Result<()> {
    let row = |edge: &EdgeEntry<'_>| {
        let place = match edge.location.path == edge.from {
            true => edge.location.to_string(),
            false => edge.from.clone(),
        };
        let target = match (&edge.to, edge.role.as_ref().map(|it| it.words()), edge.package) {
            (Some(to), Some(role), _) if role != "runs" => format!("{to} ({role})"),
            (Some(to), ..) => to.clone(),
            (None, _, Some(package)) => format!("{package} (package)"),
            (None, ..) => format!("{} (no file)", edge.specifier),
        };
        [place, edge.kind.words(), edge.timing.words(), target]
    };
    Table::new([style::PLACE, style::KIND, style::KIND, style::PLAIN], edges.iter().map(row))
        .write(out)?;
    out.flush()
}
