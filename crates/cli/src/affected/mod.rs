//! `tsbind affected`: from Git's differences to the tests that they can reach.

mod git;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::ensure;
use clap::{Args, ValueHint};
use tsbind::OldVersion;
use tsbind_answers::affected::{Report, Test};
use tsbind_answers::words;

use self::git::Checkout;
use crate::arguments::{Common, DataFormat};
use crate::output::{Console, Excerpt, Printable, Stream, Table, json, style, write_note};
use crate::status::Status;

/// How much of the code at each step of a chain is shown.
const CODE_WIDTH: usize = 60;

#[derive(Args)]
pub(crate) struct Affected {
    /// List only the tests in these files and folders [default: the current folder]
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// Compare with the merge base of this revision and HEAD [default: with HEAD]
    #[arg(long, value_name = "REV")]
    since: Option<String>,
    /// Show the chain from this test to the change
    #[arg(long, value_name = "TEST", value_hint = ValueHint::FilePath)]
    why: Option<PathBuf>,
    /// How to print
    #[arg(long, value_enum, default_value_t)]
    format: DataFormat,
}

pub(crate) fn run(
    arguments: &Affected,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    let here = [PathBuf::from(".")];
    let paths = if arguments.paths.is_empty() { &here } else { &arguments.paths[..] };
    let why = arguments.why.as_slice();
    let (programs, paths) = crate::graph::open(common, &[paths, why].concat())?;
    let checkout = Checkout::around(Path::new(&paths[0]))?;
    let differences = std::thread::scope(|scope| {
        let git = scope.spawn(|| checkout.differences(arguments.since.as_deref()));
        // Loading takes longer than Git does.
        programs.all().for_each(|it| _ = it.files().next());
        git.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    let affected = programs.affected(&OldVersion::differing_in(differences));
    let wanted = if why.is_empty() { &paths[..] } else { &paths[paths.len() - 1..] };
    let report = Report::new(&console.base, programs, &affected, |path| {
        wanted.iter().any(|it| Path::new(path).starts_with(it))
    });
    if let Some(test) = &arguments.why {
        ensure!(
            report.test_count > 0,
            "{} is no test; if it should be, list it under `tests` in tsbind.json",
            test.display()
        );
    }

    match arguments.format {
        DataFormat::Json => json::write(&mut console.out, &report)?,
        DataFormat::Text if !why.is_empty() => {
            report.tests.iter().try_for_each(|it| write_chain(it, &mut console.out))?
        }
        DataFormat::Text => {
            report.tests.iter().try_for_each(|it| write_path(&it.path, &mut console.out))?
        }
    }
    console.out.flush()?;
    write_summary(&report, &mut console.err)?;
    Ok(Status::Clean)
}

/// The runner that is handed the path must not take it for a flag.
fn write_path(path: &str, out: &mut Stream) -> io::Result<()> {
    writeln!(out, "{}{}", if path.starts_with('-') { "./" } else { "" }, Printable(path))
}

fn write_chain(test: &Test<'_>, out: &mut Stream) -> io::Result<()> {
    let version = if test.is_in_old_version { ", in the old version" } else { "" };
    writeln!(out, "{} {}{version}:", Printable(&test.path), test.clause)?;
    let rows = test
        .reason
        .iter()
        .map(|it| [format!("  {it}"), Excerpt::brief(it.code().unwrap_or_default(), CODE_WIDTH)]);
    Table::new([style::PLACE, style::NAME], rows).write(out)
}

fn write_summary(report: &Report<'_>, err: &mut Stream) -> io::Result<()> {
    match report.test_count {
        0 => writeln!(
            err,
            "Found no tests; if there are some, list them under `tests` in tsbind.json."
        )?,
        all => {
            let (selected, all) = (report.tests.len(), words::count(all, "test"));
            writeln!(
                err,
                "{selected} of {all}; following files would give {}",
                report.test_count_by_file
            )?;
        }
    }
    report.notes.iter().try_for_each(|note| write_note(note, err))?;
    err.flush()
}
