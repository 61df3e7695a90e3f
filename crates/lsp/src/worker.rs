//! A thread that runs jobs one after another, and outlives any that panics.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Sender};

/// That of a main thread on Linux.
const STACK: usize = 8 << 20;

type Job = Box<dyn FnOnce() + Send>;

pub(crate) struct Worker(Sender<Job>);

impl Worker {
    pub(crate) fn start(name: &str) -> io::Result<Worker> {
        let (sender, jobs) = mpsc::channel::<Job>();
        let builder = std::thread::Builder::new().name(name.to_owned()).stack_size(STACK);
        builder.spawn(move || jobs.into_iter().for_each(|job| job()))?;
        Ok(Worker(sender))
    }

    /// Runs `job`, and hands `finish` its result or the message of its panic.
    pub(crate) fn run<T>(
        &self,
        job: impl FnOnce() -> T + Send + 'static,
        finish: impl FnOnce(Result<T, String>) + Send + 'static,
    ) {
        // The thread ends only when this sender is dropped.
        _ = self.0.send(Box::new(move || finish(catching(job))));
    }
}

pub(crate) fn catching<T>(job: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(job)).map_err(|panic| {
        let message = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        format!("a bug in tsbind: {}", message.unwrap_or("it panicked"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_result_and_the_next_job_runs() {
        let (worker, (sender, results)) = (Worker::start("test").unwrap(), mpsc::channel());
        for job in [(|| panic!("boom")) as fn() -> u8, || 7] {
            let sender = sender.clone();
            worker.run(job, move |result| sender.send(result).unwrap());
        }
        assert_eq!(results.recv().unwrap(), Err("a bug in tsbind: boom".to_owned()));
        assert_eq!(results.recv().unwrap(), Ok(7));
    }
}
