//! Where the time of one run went, and on how much code.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::time::{Duration, Instant};

use tsbind::{FileOrigin, Program};
use tsbind_answers::words;

use crate::output::{Stream, Table, style};

pub(super) struct Timings {
    phase_start: Instant,
    phases: Vec<(&'static str, Duration)>,
}

impl Timings {
    pub(super) fn start() -> Timings {
        Timings { phase_start: Instant::now(), phases: Vec::new() }
    }

    /// Gives the time since the last phase ended to this one.
    pub(super) fn end_phase(&mut self, name: &'static str) {
        let start = std::mem::replace(&mut self.phase_start, Instant::now());
        self.phases.push((name, self.phase_start - start));
    }

    pub(super) fn total(&self) -> Duration {
        self.phases.iter().map(|&(_, time)| time).sum()
    }

    pub(super) fn write(&self, programs: &[Program<'_>], err: &mut Stream) -> io::Result<()> {
        let phases = self.phases.iter().copied().chain([("total", self.total())]);
        let mut rows: Vec<_> =
            phases.map(|(name, time)| [name.to_owned(), words::duration(time)]).collect();

        let files = programs.iter().flat_map(|program| program.files());
        let files: BTreeMap<_, _> = files.map(|file| (file.path(), file)).collect();
        let count = |origin| files.values().filter(|file| file.origin() == origin).count();
        let megabytes = files.values().map(|file| file.text().len()).sum::<usize>() as f64 / 1e6;
        let (packages, libs) = (count(FileOrigin::Package), count(FileOrigin::Lib));
        let size =
            format!("{} ({packages} of packages, {libs} libs), {megabytes:.1} MB", files.len());
        rows.push(["files".to_owned(), size]);

        let libs = programs.iter().map(|it| it.lib_dir().unwrap_or("the built-in table"));
        let libs: BTreeSet<_> = libs.collect();
        rows.extend(libs.into_iter().map(|libs| ["libs".to_owned(), libs.to_owned()]));
        Table::new([style::NAME, style::PLAIN], rows).write(err)
    }
}
