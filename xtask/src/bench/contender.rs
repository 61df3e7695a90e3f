//! The two ways to measure work: as a whole process, or inside a process that repeats it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use wait4::Wait4;

use crate::tools;

/// The exit codes of a command whose input may have findings.
pub(super) const ANY_VERDICT: &[i32] = &[0, 1];

/// What one run cost.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// Seconds on the clock.
    pub(super) time: f64,
    /// Seconds of processor time, over all threads.
    pub(super) cpu: f64,
    /// Bytes at the peak: resident for a process, allocated for a worker.
    pub(super) memory: f64,
}

pub(super) trait Contender {
    fn command(&self) -> &Command;
    fn sample(&mut self) -> Result<Sample>;
}

/// A command that is measured from start to exit.
pub(super) struct Process {
    command: Command,
    exit_codes: &'static [i32],
}

impl Process {
    /// An exit code other than `exit_codes` is an error, so that a crash never counts as fast.
    pub(super) fn new(mut command: Command, exit_codes: &'static [i32]) -> Process {
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        Process { command, exit_codes }
    }

    /// Runs the command twice at once. Each run is charged half of the time on the clock.
    pub(super) fn sample_two_at_once(&mut self) -> Result<Sample> {
        let start = Instant::now();
        let children = [self.spawn()?, self.spawn()?];
        let [first, last] = children.map(|child| self.finish(child, start));
        let last = first.and(last)?;
        Ok(Sample { time: last.time / 2.0, ..last })
    }

    fn spawn(&mut self) -> Result<Child> {
        self.command.spawn().with_context(|| tools::cannot_run(&self.command))
    }

    fn finish(&self, child: Child, start: Instant) -> Result<Sample> {
        let usage = child.wait4()?;
        let time = start.elapsed().as_secs_f64();
        let is_expected = usage.status.code().is_some_and(|code| self.exit_codes.contains(&code));
        ensure!(is_expected, "{:?} ended with {}", self.command, usage.status);
        let cpu = (usage.rusage.utime + usage.rusage.stime).as_secs_f64();
        Ok(Sample { time, cpu, memory: usage.rusage.maxrss as f64 })
    }
}

impl Contender for Process {
    fn command(&self) -> &Command {
        &self.command
    }

    fn sample(&mut self) -> Result<Sample> {
        let start = Instant::now();
        let child = self.spawn()?;
        self.finish(child, start)
    }
}

/// A running program that speaks the protocol of `xtask/probe/src/harness.rs`.
pub(super) struct Worker {
    command: Command,
    child: Child,
    replies: BufReader<ChildStdout>,
    memory: f64,
}

impl Worker {
    pub(super) fn start(mut command: Command) -> Result<Worker> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().with_context(|| tools::cannot_run(&command))?;
        let replies = BufReader::new(child.stdout.take().context("no pipe from the worker")?);
        let mut worker = Worker { command, child, replies, memory: 0.0 };
        [worker.memory] = worker.ask("heap")?;
        Ok(worker)
    }

    fn ask<const N: usize>(&mut self, request: &str) -> Result<[f64; N]> {
        let requests = self.child.stdin.as_mut().context("no pipe to the worker")?;
        let mut reply = String::new();
        if writeln!(requests, "{request}").is_err() || self.replies.read_line(&mut reply)? == 0 {
            bail!("{:?} ended with {}", self.command, self.child.wait()?);
        }
        numbers(&reply)
    }
}

impl Contender for Worker {
    fn command(&self) -> &Command {
        &self.command
    }

    fn sample(&mut self) -> Result<Sample> {
        let [time, cpu] = self.ask("time")?;
        Ok(Sample { time, cpu, memory: self.memory })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Waiting closes the worker's input, which ends it. Its failures were reported by `ask`.
        let _ = self.child.wait();
    }
}

/// Reads a line of exactly `N` numbers.
pub(super) fn numbers<const N: usize>(line: &str) -> Result<[f64; N]> {
    let numbers: Vec<f64> = line.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    numbers.try_into().ok().with_context(|| format!("expected {N} numbers, got {line:?}"))
}
