//! A progress bar on standard error. It appears only on a terminal, and only once a run is long.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::output::Stream;

const DELAY: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(80);

/// Dropping it takes the bar off the screen.
pub(super) struct Progress(Option<Running>);

struct Running {
    bar: ProgressBar,
    /// Its drop stops the painter.
    stop: Sender<()>,
    painter: JoinHandle<()>,
}

impl Progress {
    pub(super) fn start(err: &Stream) -> Progress {
        Progress(err.is_terminal().then(Running::start).flatten())
    }

    /// Says that so many files of all are checked. Until the first call, they are being loaded.
    pub(super) fn set(&self, done: usize, all: usize) {
        if let Some(Running { bar, .. }) = &self.0 {
            bar.update(|state| {
                state.set_len(all as u64);
                state.set_pos(done as u64);
            });
        }
    }
}

impl Running {
    fn start() -> Option<Running> {
        let loading = ProgressStyle::with_template("{spinner} Loading files ({elapsed})").ok()?;
        let checking = ProgressStyle::with_template("{spinner} Checking [{bar:30}] {pos}/{len}");
        let checking = checking.ok()?.progress_chars("=> ");
        let bar = ProgressBar::hidden().with_style(loading);
        let (stop, stopped) = mpsc::channel();
        let painted = bar.clone();
        let paint = move || {
            let mut wait = DELAY;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                if painted.length().is_some() {
                    painted.set_style(checking.clone());
                }
                if std::mem::replace(&mut wait, FRAME) == DELAY {
                    painted.set_draw_target(ProgressDrawTarget::stderr());
                }
                painted.tick();
            }
            painted.finish_and_clear();
        };
        Some(Running { bar, stop, painter: thread::Builder::new().spawn(paint).ok()? })
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Running { stop, painter, .. }) = self.0.take() {
            drop(stop);
            let _ = painter.join();
        }
    }
}
