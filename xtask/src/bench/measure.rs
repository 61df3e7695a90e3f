//! How each benchmark is measured, and the bar that it must reach.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::contender::{Contender, Process, Worker, numbers};
use super::inputs::Inputs;
use super::report::Bar::{self, AtLeast, AtMost};
use super::report::{Duel, Row, quartiles};
use super::shapes::{Pattern, SHAPES, Shape, TOO_DEEP};
use super::{Options, monorepo, workspace};
use crate::tools;

pub(super) struct Bench<'a> {
    pub(super) inputs: Inputs,
    pub(super) options: &'a Options,
}

impl Bench<'_> {
    pub(super) fn files(
        &self,
        name: &str,
        task: &str,
        other: Command,
        bar: Option<Bar>,
    ) -> Result<Vec<Row>> {
        let sources = self.inputs.sources(name)?;
        let start = |mut command: Command| {
            command.arg(&sources);
            Worker::start(command)
        };
        Ok(vec![self.duel([start(self.inputs.probe(task)?)?, start(other)?])?.time(name, bar)])
    }

    /// Two virtual cores may share a real one. So the bar is set by what they gave at the time to
    /// two processes, which share nothing and never wait for each other.
    pub(super) fn threads(&self, name: &str) -> Result<Vec<Row>> {
        let project = self.inputs.project(name)?;
        let on = |threads| self.check(&project, &["--threads", threads]);
        let [mut one, mut two] = [on("1")?, on("2")?];
        self.show(one.command());
        self.show(two.command());
        let rounds =
            self.rounds(|| Ok([one.sample()?, two.sample()?, one.sample_two_at_once()?]))?;
        let against_two = |side: usize| Duel(rounds.iter().map(|it| [it[side], it[1]]).collect());
        Ok(vec![
            against_two(0).time(&format!("{name}, on one thread"), None),
            against_two(2).time(&format!("{name}, as two processes"), Some(AtLeast(0.95))),
        ])
    }

    pub(super) fn monorepo(&self, name: &str) -> Result<Vec<Row>> {
        let of = |files| self.check(&monorepo::generate(files)?, &[]);
        let duel = self.duel([of(50_000)?, of(5_000)?])?;
        Ok(vec![duel.time(name, Some(AtMost(12.0))), duel.memory(name, Some(AtMost(12.0)))])
    }

    pub(super) fn workspace(&self, name: &str) -> Result<Vec<Row>> {
        let shape = if name == "chain" { workspace::Shape::Chain } else { workspace::Shape::Apart };
        let bar = Some(AtMost(1.5));
        let root =
            workspace::generate(name, shape, &self.inputs.project("effect")?.join("node_modules"))?;
        let whole = self.check(&root.join(workspace::AS_ONE_PROJECT), &[])?;
        let duel = self.duel([self.check(&root, &["--all"])?, whole])?;
        Ok(vec![duel.time(name, bar), duel.memory(name, bar)])
    }

    pub(super) fn edit(&self, name: &str) -> Result<Vec<Row>> {
        let edits = Worker::start(self.on_effect(&format!("edit-{name}"))?)?;
        let cold = Worker::start(self.on_effect("cold")?)?;
        let bar = AtMost(if name == "body" { 1.0 / 100.0 } else { 1.0 / 5.0 });
        Ok(vec![self.duel([edits, cold])?.time(name, Some(bar))])
    }

    pub(super) fn memory(&self, name: &str) -> Result<Vec<Row>> {
        let mut probe = self.on_effect("retained")?;
        self.show(&probe);
        let [early, late] = numbers(&tools::output(&mut probe)?)?;
        Ok(vec![Row::memory(name, [late, early], Some(AtMost(1.1)))])
    }

    pub(super) fn shape(&self, name: &str) -> Result<Vec<Row>> {
        let shape = SHAPES.iter().find(|shape| shape.name == name).context("no such shape")?;
        let task = if matches!(shape.pattern, Pattern::File(_)) { "tree" } else { "check" };
        let duel = self.scaled(shape, task)?;
        Ok(vec![duel.time(name, Some(AtMost(13.0))), duel.memory(name, Some(AtMost(13.0)))])
    }

    pub(super) fn refusal(&self, name: &str) -> Result<Vec<Row>> {
        let mut capped = Command::new("sh");
        capped.args(["-c", r#"ulimit -v 2000000 && exec "$0" check "$1""#]);
        capped.arg(self.inputs.cli()?).arg(TOO_DEEP.generate(TOO_DEEP.size)?);
        self.show(&capped);
        let report = capped.output()?;
        let names_the_cause = String::from_utf8_lossy(&report.stdout).contains("nest");
        ensure!(names_the_cause, "no refusal: {}", String::from_utf8_lossy(&report.stderr));

        let mut check = Process::new(capped, &[1]);
        let times = (0..self.options.runs.get()).map(|_| Ok(check.sample()?.time));
        let [_, median, _] = quartiles(times.collect::<Result<Vec<_>>>()?.into_iter());
        Ok(vec![Row::time(name, [median, 2.0], Some(AtMost(1.0)))])
    }

    /// `tsbind check` with the libs that TypeScript 7 reads. The project must have no errors.
    pub(super) fn check(&self, project: &Path, flags: &[&str]) -> Result<Process> {
        self.subcommand("check", project, flags, &[0])
    }

    pub(super) fn subcommand(
        &self,
        name: &str,
        project: &Path,
        flags: &[&str],
        exit_codes: &'static [i32],
    ) -> Result<Process> {
        let mut command = Command::new(self.inputs.cli()?);
        command.arg(name).arg(project).args(flags);
        command.arg("--lib-dir").arg(self.inputs.typescript_7()?);
        Ok(Process::new(command, exit_codes))
    }

    /// The command as users type it, in `folder`.
    pub(super) fn tsbind_in(
        &self,
        folder: &Path,
        arguments: &[&str],
        exit_codes: &'static [i32],
    ) -> Result<Process> {
        let mut command = Command::new(self.inputs.cli()?);
        command.args(arguments).current_dir(folder);
        Ok(Process::new(command, exit_codes))
    }

    pub(super) fn on_effect(&self, task: &str) -> Result<Command> {
        let mut probe = self.inputs.probe(task)?;
        probe.arg(self.inputs.project("effect")?.join("tsconfig.json"));
        probe.arg(self.inputs.typescript_7()?);
        Ok(probe)
    }

    /// Runs a task of the probe on the shape, and on a tenth of it.
    pub(super) fn scaled(&self, shape: &Shape, task: &str) -> Result<Duel> {
        let at = |size| {
            let mut probe = self.inputs.probe(task)?;
            probe.arg(shape.generate(size)?);
            Worker::start(probe)
        };
        self.duel([at(shape.size)?, at(shape.size / 10)?])
    }

    /// Runs both in turn.
    pub(super) fn duel(&self, [first, second]: [impl Contender; 2]) -> Result<Duel> {
        self.beside(first, second)
    }

    pub(super) fn beside(
        &self,
        mut first: impl Contender,
        mut second: impl Contender,
    ) -> Result<Duel> {
        self.show(first.command());
        self.show(second.command());
        self.rounds(|| Ok([first.sample()?, second.sample()?])).map(Duel)
    }

    /// An extra first round only warms the caches.
    fn rounds<T>(&self, mut round: impl FnMut() -> Result<T>) -> Result<Vec<T>> {
        round()?;
        (0..self.options.runs.get()).map(|_| round()).collect()
    }

    fn show(&self, command: &Command) {
        if self.options.commands {
            eprintln!("  {command:?}");
        }
    }
}
