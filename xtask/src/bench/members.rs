//! The benchmarks of members: on effect, on tldraw, and on generated chains and cycles.

use anyhow::{Context, Result};

use super::compilers::Compiler;
use super::contender::{Process, Sample, Worker};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::{Duel, Row};
use super::shapes::Pattern::Checked;
use super::shapes::Shape;

/// An ordinary method of effect, and the one whose name most of its files have.
pub(super) const METHODS: [(&str, &str); 2] = [
    ("addObserver", "package/src/internal/fiberRuntime.ts#FiberRuntime.addObserver"),
    ("pipe", "package/src/Pipeable.ts#Pipeable.pipe"),
];

const ROOT: &str = "export class Root { a() { this.a(); } }\n";

#[rustfmt::skip]
pub(super) const CHAINS: &[Shape] = &[
    chain("extends",   ["export class Root { a() { this.a(); } }\nclass C1000000 extends Root {}\n", "class C¶ extends C§ { m§() { this.a(); } }\n", "", "", ""]),
    chain("overrides", ["export class Root { a() { this.a(); } }\nclass C1000000 extends Root {}\n", "class C¶ extends C§ { a() { super.a(); } }\n", "", "", ""]),
    chain("cycles",    [ROOT, "class A§ extends B§ { m() { this.a(); } }\nclass B§ extends A§ {}\n", "", "", ""]),
    chain("copies",    [ROOT, "const c§ = c¶; c§.a();\n", "", "", ""]),
    chain("types",     [ROOT, "type T§ = T¶; declare const t§: T§; t§.a();\n", "", "", ""]),
    chain("calls",     [ROOT, "", "new Root()", ".a()", ";"]),
];

const fn chain(name: &'static str, parts: [&'static str; 5]) -> Shape {
    Shape { name, size: 10_000, pattern: Checked(parts) }
}

impl Bench<'_> {
    pub(super) fn members(&self, name: &str) -> Result<Vec<Row>> {
        let cold = Worker::start(self.on_effect("cold")?)?;
        if let Some((_, method)) = METHODS.iter().find(|(it, _)| *it == name) {
            let mut uses = self.on_effect("edit-uses")?;
            uses.arg(method);
            return Ok(vec![
                self.duel([Worker::start(uses)?, cold])?.time(name, Some(AtMost(0.1))),
            ]);
        }
        // Members are resolved once for each project, so their time is what they add to a cold run.
        let Duel(pairs) = self.duel([Worker::start(self.on_effect("cold-members")?)?, cold])?;
        let added = |[both, cold]: [Sample; 2]| {
            [Sample { time: both.time - cold.time, cpu: both.cpu - cold.cpu, ..both }, cold]
        };
        Ok(vec![Duel(pairs.into_iter().map(added).collect()).time(name, None)])
    }

    pub(super) fn members_against_checker(&self, name: &str) -> Result<Vec<Row>> {
        let project = self.inputs.project(name)?;
        let mut all = self.inputs.probe("all-members")?;
        all.arg(project.join("tsconfig.json")).arg(self.inputs.typescript_7()?);
        // A package may have type errors under a compiler that it was not written for.
        let peer = Process::new(self.compiler_command(Compiler::Tsrs, &project)?, &[0, 1, 2]);
        let duel = self.duel([Process::new(all, &[0]), peer])?;
        Ok(vec![duel.time(name, Some(AtMost(0.33))), duel.memory(name, Some(AtMost(0.5)))])
    }

    pub(super) fn member_chain(&self, name: &str) -> Result<Vec<Row>> {
        let shape = CHAINS.iter().find(|shape| shape.name == name).context("no such chain")?;
        Ok(vec![self.scaled(shape, "members")?.time(name, Some(AtMost(13.0)))])
    }
}
