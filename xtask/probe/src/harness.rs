//! How a program is measured by `cargo xtask bench`. The peers include this file too, so that all
//! contenders have one allocator and one way to count.
//!
//! Each line of standard input is a request, and gets one line in reply:
//!
//! | Request | Reply |
//! | --- | --- |
//! | `time` | The seconds that the work takes: on the clock, and of processor time. |
//! | `heap` | The most bytes that one run of the work has allocated at once. |

use std::alloc::{GlobalAlloc, Layout};
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};
use std::time::{Duration, Instant};
use std::{fs, io};

use anyhow::{Context, Result, bail};
use cpu_time::ProcessTime;
use mimalloc::MiMalloc;

/// Shorter work is repeated until it has taken this long.
const SHORTEST_SAMPLE: Duration = Duration::from_millis(40);

/// Answers requests until standard input ends.
pub(crate) fn serve(mut work: impl FnMut() -> Result<()>) -> Result<()> {
    for request in io::stdin().lines() {
        match request?.as_str() {
            "time" => {
                let (clock, cpu) = (Instant::now(), ProcessTime::try_now()?);
                let mut runs = 0;
                while runs == 0 || clock.elapsed() < SHORTEST_SAMPLE {
                    work()?;
                    runs += 1;
                }
                let (clock, cpu) = (clock.elapsed() / runs, cpu.try_elapsed()? / runs);
                println!("{} {}", clock.as_secs_f64(), cpu.as_secs_f64());
            }
            "heap" => {
                HEAP.count(&mut work)?;
                println!("{}", HEAP.peak.load(Relaxed));
            }
            other => bail!("unknown request `{other}`"),
        }
    }
    Ok(())
}

pub(crate) struct Source {
    pub(crate) path: String,
    pub(crate) text: String,
}

/// Reads one source file, or all below a folder.
pub(crate) fn read_sources(root: &Path) -> Result<Vec<Source>> {
    let mut sources = Vec::new();
    for entry in walkdir::WalkDir::new(root).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file() && path.extension().is_some_and(|it| it == "ts" || it == "js") {
            let text = fs::read_to_string(&path)
                .with_context(|| format!("cannot read {}", path.display()))?;
            sources.push(Source { path: path.display().to_string(), text });
        }
    }
    Ok(sources)
}

#[global_allocator]
pub(crate) static HEAP: Heap = Heap {
    is_counting: AtomicBool::new(false),
    in_use: AtomicIsize::new(0),
    peak: AtomicIsize::new(0),
};

/// mimalloc, with a count of bytes that is off while work is timed.
pub(crate) struct Heap {
    is_counting: AtomicBool,
    /// Bytes allocated less bytes freed, since counting began.
    pub(crate) in_use: AtomicIsize,
    peak: AtomicIsize,
}

impl Heap {
    pub(crate) fn count<T>(&self, work: impl FnOnce() -> T) -> T {
        self.in_use.store(0, Relaxed);
        self.peak.store(0, Relaxed);
        self.is_counting.store(true, Relaxed);
        let result = work();
        self.is_counting.store(false, Relaxed);
        result
    }

    fn record(&self, change: isize) {
        if self.is_counting.load(Relaxed) {
            self.peak.fetch_max(self.in_use.fetch_add(change, Relaxed) + change, Relaxed);
        }
    }
}

// SAFETY: each method hands its arguments to mimalloc unchanged, and returns what mimalloc returns.
#[expect(unsafe_code, reason = "an allocator cannot be wrapped without it")]
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.record(layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { MiMalloc.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.record(layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { MiMalloc.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.record(size as isize - layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { MiMalloc.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        self.record(-(layout.size() as isize));
        // SAFETY: the caller keeps the same contract.
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}
