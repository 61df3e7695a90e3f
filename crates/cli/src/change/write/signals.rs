//! The signals that would end the process, held back while it writes.

use std::ffi::c_int;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::signal::*;
use signal_hook::{flag, low_level};

/// `SIGXFSZ` comes when a file reaches the size that `ulimit` allows.
#[cfg(unix)]
const HELD: [c_int; 5] = [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ];
#[cfg(not(unix))]
const HELD: [c_int; 3] = [SIGINT, SIGTERM, SIGBREAK];

pub(super) struct Signals {
    /// The latest one, or 0.
    received: Arc<AtomicUsize>,
    is_released: Arc<AtomicBool>,
}

impl Signals {
    /// A process can do this once: after the release, the handlers that stay behind end it.
    pub(super) fn hold() -> io::Result<Signals> {
        let signals = Signals { received: Arc::default(), is_released: Arc::default() };
        for signal in HELD {
            flag::register_conditional_default(signal, signals.is_released.clone())?;
            flag::register_usize(signal, signals.received.clone(), signal as usize)?;
        }
        Ok(signals)
    }

    pub(super) fn check(&self) -> io::Result<()> {
        match low_level::signal_name(self.received.load(Ordering::SeqCst) as c_int) {
            Some(name) => Err(io::Error::other(format!("interrupted by {name}"))),
            None => Ok(()),
        }
    }

    pub(super) fn release(self) {
        self.is_released.store(true, Ordering::SeqCst);
    }
}
