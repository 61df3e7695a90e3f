//! `tsbind check` beside the native compilers, each as a whole process on all cores.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::contender::Process;
use super::measure::Bench;
use super::report::Bar::{self, AtMost};
use super::report::Row;

pub(super) const PROJECTS: [&str; 4] = ["effect", "zod", "rxjs", "application"];
/// Packages whose sources are written as applications are.
pub(super) const PACKAGES: [&str; 4] = ["tldraw", "react-admin", "matrix", "ai"];

/// A compiler, and how much it is asked to do.
#[derive(Clone, Copy)]
pub(super) enum Compiler {
    TscNoCheck,
    TsrsNoCheck,
    Tsrs,
    Bun,
}

impl Compiler {
    /// The bars for time and memory on each project.
    fn bars(self) -> [Option<Bar>; 2] {
        match self {
            Compiler::TscNoCheck => [Some(AtMost(0.33)), Some(AtMost(0.6))],
            Compiler::TsrsNoCheck => [Some(AtMost(0.9)); 2],
            Compiler::Tsrs | Compiler::Bun => [None; 2],
        }
    }
}

impl Bench<'_> {
    pub(super) fn compiler(&self, compiler: Compiler, name: &str) -> Result<Vec<Row>> {
        let project = self.inputs.project(name)?;
        // A package may have type errors under a compiler that it was not written for.
        let checks_types = matches!(compiler, Compiler::Tsrs | Compiler::Bun);
        let exit_codes: &[_] = if checks_types { &[0, 1, 2] } else { &[0] };
        let peer = Process::new(self.compiler_command(compiler, &project)?, exit_codes);
        // The published sources of an application-like package import files that are not published.
        let verdicts: &[_] = if PACKAGES.contains(&name) { &[0, 1] } else { &[0] };
        let duel = self.duel([self.subcommand("check", &project, &[], verdicts)?, peer])?;
        let [time, memory] = compiler.bars();
        Ok(vec![duel.time(name, time), duel.memory(name, memory)])
    }

    pub(super) fn compiler_command(&self, compiler: Compiler, project: &Path) -> Result<Command> {
        let tsrs = || self.inputs.native("@tsrs").map(|it| it.join("tsrs"));
        let (program, flags): (_, &[_]) = match compiler {
            Compiler::TscNoCheck => {
                (self.inputs.typescript_7()?.join("tsc"), &["--noCheck", "--noEmit"])
            }
            Compiler::TsrsNoCheck => (tsrs()?, &["--noCheck", "--noEmit"]),
            Compiler::Tsrs => (tsrs()?, &["--noEmit"]),
            Compiler::Bun => (self.inputs.native("@oven")?.join("bin/bun"), &["check"]),
        };
        let mut command = Command::new(program);
        command.args(flags).arg("-p").arg(project);
        Ok(command)
    }
}
