//! What each benchmark compares, and the bar that it must reach.

use std::fmt;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::contender::{Contender, Process, Worker, numbers};
use super::inputs::Inputs;
use super::report::Bar::{self, AtLeast, AtMost};
use super::report::{Duel, Row, quartiles};
use super::shapes::{IFS, Pattern, SHAPES, Shape, TOO_DEEP};
use super::{Options, monorepo};
use crate::tools;

/// Benchmarks of one kind, which share a table.
pub(super) struct Group {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// The ratio is the first side's cost over the second's.
    pub(super) sides: [&'static str; 2],
    pub(super) members: fn() -> Vec<&'static str>,
    /// The bar for the geometric mean over all members.
    pub(super) mean: Option<Bar>,
    run: fn(&Bench<'_>, &str) -> Result<Vec<Row>>,
}

const SOURCES: [&str; 4] = ["effect", "webpack", "typescript.js", "lib.dom.d.ts"];

const GROUPS: &[Group] = &[
    Group {
        name: "oxc",
        title: "`tsbind::bind` against oxc 0.146's parser and semantic pass, on one thread",
        sides: ["tsbind", "oxc"],
        members: || SOURCES.into(),
        mean: Some(AtMost(1.0)),
        run: |bench, name| bench.files(name, "bind", bench.inputs.peer("oxc")?, Some(AtMost(1.25))),
    },
    Group {
        name: "tsz",
        title: "`tsbind::bind` against tsz 0.1.9's parser and binder, on one thread",
        sides: ["tsbind", "tsz"],
        members: || SOURCES.into(),
        mean: Some(AtMost(0.5)),
        run: |bench, name| bench.files(name, "bind", bench.inputs.peer("tsz")?, None),
    },
    Group {
        name: "tree",
        title: "`tsbind::bind` with the rowan tree built and dropped too, against without",
        sides: ["With", "Without"],
        members: || SOURCES.into(),
        mean: None,
        run: |bench, name| bench.files(name, "tree", bench.inputs.probe("bind")?, None),
    },
    Group {
        name: "tsc",
        title: "`tsbind check` against TypeScript 7.1.2's `tsc --noCheck --noEmit`, on all cores",
        sides: ["tsbind", "tsc"],
        members: || vec!["effect", "zod", "rxjs"],
        mean: None,
        run: |bench, name| bench.tsc(name),
    },
    Group {
        name: "threads",
        title: "`tsbind check` on one thread against two",
        sides: ["One", "Two"],
        members: || vec!["effect"],
        mean: None,
        run: |bench, name| bench.threads(name),
    },
    Group {
        name: "monorepo",
        title: "`tsbind check` on a generated monorepo",
        sides: ["50,000 files", "5,000 files"],
        members: || vec!["barrels"],
        mean: None,
        run: |bench, name| bench.monorepo(name),
    },
    Group {
        name: "edit",
        title: "An edit to effect and then all its diagnostics, against a cold run",
        sides: ["Edit", "Cold"],
        members: || vec!["body", "export"],
        mean: None,
        run: |bench, name| bench.edit(name),
    },
    Group {
        name: "memory",
        title: "The heap in use after edits to effect, each followed by all its diagnostics",
        sides: ["10,000 edits", "100 edits"],
        members: || vec!["edits"],
        mean: None,
        run: |bench, name| bench.memory(name),
    },
    Group {
        name: "flow",
        title: "Binding a function of `if` statements and walking its flow graph back",
        sides: ["10,000", "1,000"],
        members: || vec![IFS.name],
        mean: None,
        run: |bench, name| Ok(vec![bench.scaled(&IFS, "flow")?.time(name, Some(AtMost(12.0)))]),
    },
    Group {
        name: "shape",
        title: "Generated code against a tenth of it",
        sides: ["Full size", "A tenth"],
        members: || SHAPES.iter().map(|shape| shape.name).collect(),
        mean: None,
        run: |bench, name| bench.shape(name),
    },
    Group {
        name: "refusal",
        title: "`tsbind check` refusing 1,000,000 levels of nesting, with memory capped at 2 GB",
        sides: ["Time", "Allowed"],
        members: || vec![TOO_DEEP.name],
        mean: None,
        run: |bench, name| bench.refusal(name),
    },
];

pub(super) struct Benchmark {
    pub(super) group: &'static Group,
    member: &'static str,
}

pub(super) fn all() -> Vec<Benchmark> {
    let of = |group: &'static Group| {
        (group.members)().into_iter().map(move |member| Benchmark { group, member })
    };
    GROUPS.iter().flat_map(of).collect()
}

impl Benchmark {
    pub(super) fn is_named(&self, name: &str) -> bool {
        name == self.group.name || name == self.to_string()
    }

    pub(super) fn run(&self, bench: &Bench<'_>) -> Result<Vec<Row>> {
        (self.group.run)(bench, self.member)
    }
}

impl fmt::Display for Benchmark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.group.name, self.member)
    }
}

pub(super) struct Bench<'a> {
    pub(super) inputs: Inputs,
    pub(super) options: &'a Options,
}

impl Bench<'_> {
    fn files(&self, name: &str, task: &str, other: Command, bar: Option<Bar>) -> Result<Vec<Row>> {
        let sources = self.inputs.sources(name)?;
        let start = |mut command: Command| {
            command.arg(&sources);
            Worker::start(command)
        };
        Ok(vec![self.duel([start(self.inputs.probe(task)?)?, start(other)?])?.time(name, bar)])
    }

    fn tsc(&self, name: &str) -> Result<Vec<Row>> {
        let project = self.inputs.project(name)?;
        let mut tsc = Command::new(self.inputs.typescript_7()?.join("tsc"));
        tsc.arg("-p").arg(&project).args(["--noCheck", "--noEmit"]);
        let duel = self.duel([self.check(&project, &[])?, Process::new(tsc, &[0])])?;
        Ok(vec![duel.time(name, Some(AtMost(0.33))), duel.memory(name, Some(AtMost(0.6)))])
    }

    fn threads(&self, name: &str) -> Result<Vec<Row>> {
        let project = self.inputs.project(name)?;
        let on = |threads| self.check(&project, &["--threads", threads]);
        Ok(vec![self.duel([on("1")?, on("2")?])?.time(name, Some(AtLeast(1.6)))])
    }

    fn monorepo(&self, name: &str) -> Result<Vec<Row>> {
        let of = |files| self.check(&monorepo::generate(files)?, &[]);
        let duel = self.duel([of(50_000)?, of(5_000)?])?;
        Ok(vec![duel.time(name, Some(AtMost(12.0))), duel.memory(name, Some(AtMost(12.0)))])
    }

    fn edit(&self, name: &str) -> Result<Vec<Row>> {
        let edits = Worker::start(self.on_effect(&format!("edit-{name}"))?)?;
        let cold = Worker::start(self.on_effect("cold")?)?;
        let bar = AtMost(if name == "body" { 1.0 / 50.0 } else { 1.0 / 5.0 });
        Ok(vec![self.duel([edits, cold])?.time(name, Some(bar))])
    }

    fn memory(&self, name: &str) -> Result<Vec<Row>> {
        let mut probe = self.on_effect("retained")?;
        self.show(&probe);
        let [early, late] = numbers(&tools::output(&mut probe)?)?;
        Ok(vec![Row::memory(name, [late, early], Some(AtMost(1.1)))])
    }

    fn shape(&self, name: &str) -> Result<Vec<Row>> {
        let shape = SHAPES.iter().find(|shape| shape.name == name).context("no such shape")?;
        let task = if matches!(shape.pattern, Pattern::File(_)) { "tree" } else { "check" };
        let duel = self.scaled(shape, task)?;
        Ok(vec![duel.time(name, Some(AtMost(13.0))), duel.memory(name, Some(AtMost(13.0)))])
    }

    fn refusal(&self, name: &str) -> Result<Vec<Row>> {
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
    fn check(&self, project: &Path, flags: &[&str]) -> Result<Process> {
        let mut check = Command::new(self.inputs.cli()?);
        check.arg("check").arg(project).args(flags);
        check.arg("--lib-dir").arg(self.inputs.typescript_7()?);
        Ok(Process::new(check, &[0]))
    }

    fn on_effect(&self, task: &str) -> Result<Command> {
        let mut probe = self.inputs.probe(task)?;
        probe.arg(self.inputs.project("effect")?.join("tsconfig.json"));
        probe.arg(self.inputs.typescript_7()?);
        Ok(probe)
    }

    /// Runs a task of the probe on the shape, and on a tenth of it.
    fn scaled(&self, shape: &Shape, task: &str) -> Result<Duel> {
        let at = |size| {
            let mut probe = self.inputs.probe(task)?;
            probe.arg(shape.generate(size)?);
            Worker::start(probe)
        };
        self.duel([at(shape.size)?, at(shape.size / 10)?])
    }

    /// Runs both in turn. The first pair only warms the caches.
    fn duel(&self, [mut first, mut second]: [impl Contender; 2]) -> Result<Duel> {
        self.show(first.command());
        self.show(second.command());
        let mut pair = || Ok([first.sample()?, second.sample()?]);
        pair()?;
        (0..self.options.runs.get()).map(|_| pair()).collect::<Result<_>>().map(Duel)
    }

    fn show(&self, command: &Command) {
        if self.options.commands {
            eprintln!("  {command:?}");
        }
    }
}
