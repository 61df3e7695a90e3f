//! What decides whether a run of `check` or `cycles` passes: a baseline of known findings, and
//! whether warnings count.

mod baseline;
mod comparison;
mod finding;

use std::path::PathBuf;

use clap::{Args, ValueHint};
use tsbind_answers::{Base, NoteInfo, words};

use self::baseline::Baseline;
use self::comparison::Comparison;
pub(crate) use self::comparison::Coverage;
pub(crate) use self::finding::{Finding, is_rule_of_cycles};
use crate::output::Console;
use crate::status::Status;

#[derive(Args)]
#[command(next_help_heading = "Options for CI")]
pub(crate) struct Gate {
    /// Pass over the findings that this file records
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    baseline: Option<PathBuf>,
    /// Record the present findings in the baseline, and drop those that are gone
    #[arg(long, requires = "baseline")]
    update_baseline: bool,
    /// Exit with 1 on a warning too
    #[arg(long)]
    deny_warnings: bool,
}

/// The findings of a run, compared with a baseline.
pub(crate) struct Sifted {
    /// For each finding.
    pub(crate) is_new: Vec<bool>,
    pub(crate) notes: Vec<NoteInfo>,
}

impl Gate {
    /// Compares the findings with the baseline, after recording them if that was asked for. There is
    /// no result without a baseline. A `None` stands for something that no baseline can know.
    pub(crate) fn sift<'r>(
        &self,
        base: &Base,
        findings: impl Iterator<Item = Option<Finding>>,
        coverage: impl FnOnce() -> Coverage<'r>,
    ) -> anyhow::Result<Option<Sifted>> {
        let Some(path) = &self.baseline else { return Ok(None) };
        let (baseline, name) =
            (Baseline::read(path, self.update_baseline)?, path.to_string_lossy());
        let mut comparison = Comparison::new(base, baseline, findings);
        let notes = match self.update_baseline {
            true => vec![comparison.update(&name, &coverage())?],
            false => comparison.notes(&name, &coverage()),
        };
        Ok(Some(Sifted { is_new: comparison.is_new(), notes }))
    }

    /// The status of a run that has so many errors and warnings.
    pub(crate) fn status(
        &self,
        errors: usize,
        warnings: impl FnOnce() -> usize,
        console: &mut Console,
    ) -> Status {
        if errors > 0 {
            return Status::Problems;
        }
        let Some(denied @ 1..) = self.deny_warnings.then(warnings) else { return Status::Clean };
        console.error(&format!(
            "found {}, and --deny-warnings is set",
            words::count(denied, "warning")
        ));
        Status::Problems
    }

    /// Whether a run is to write the baseline.
    pub(crate) fn updates_baseline(&self) -> bool {
        self.update_baseline
    }
}
