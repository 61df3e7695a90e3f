//! Reading from other threads while the project changes.

use std::sync::mpsc;
use std::thread;

use tsbind::{Analysis, BoundFile, Diagnostic, Project, SymbolId};

use crate::fixture::{builder, codes, project};

#[test]
fn values_cross_threads() {
    fn send<T: Send + 'static>() {}
    fn share<T: Send + Sync + 'static>() {}
    send::<Project>();
    share::<(Analysis, BoundFile, Diagnostic, SymbolId, tsbind::Error, tsbind::Cancelled)>();
}

#[test]
fn idle_analysis_does_not_block_a_change() {
    let mut project = project("missing;");
    let before = project.analysis();
    assert_eq!(before.diagnostics().unwrap().len(), 1);
    project.set_text("/main.ts", "");
    let after = project.analysis();
    assert!(before.diagnostics().is_err());
    assert_eq!(after.diagnostics(), Ok(Vec::new()));
}

#[test]
fn analysis_outlives_its_project() {
    let analysis = project("missing;").analysis();
    assert_eq!(analysis.diagnostics().unwrap().len(), 1);
}

#[test]
fn change_stops_a_running_read() {
    let mut project = project("missing;");
    let analysis = project.analysis();
    let (started, has_started) = mpsc::channel();
    let reader = thread::spawn(move || {
        analysis.read(|program| {
            started.send(()).unwrap();
            while program.diagnostics().len() == 1 {}
        })
    });
    has_started.recv().unwrap();
    project.set_text("/main.ts", "");
    assert!(reader.join().unwrap().is_err());
    assert_eq!(codes(&project), [0; 0]);
}

#[test]
fn readers_see_their_own_revision_or_are_cancelled() {
    let module = |index: usize| {
        format!("import {{ a{} }} from './f{0}'; export const a{index} = 1;", (index + 1) % 40)
    };
    let files =
        (0..40).fold(builder(""), |all, index| all.file(format!("/f{index}.ts"), module(index)));
    let mut project = files.threads(2).open("/").unwrap();
    thread::scope(|threads| {
        for errors in 0..30 {
            project.set_text("/f0.ts", module(0) + &"missing;".repeat(errors));
            for analysis in [project.analysis(), project.analysis()] {
                threads.spawn(move || {
                    assert!(analysis.diagnostics().ok().is_none_or(|found| found.len() == errors));
                });
            }
            // Lets the next change meet the readers at a different stage each time.
            thread::sleep(std::time::Duration::from_micros(100 * errors as u64));
        }
    });
    assert_eq!(codes(&project), [2304; 29]);
}

#[test]
#[should_panic = "cannot be changed from inside `Analysis::read`"]
fn change_from_inside_a_read_panics_and_does_not_hang() {
    let mut project = project("0");
    let _ = project.analysis().read(|_| project.set_text("/main.ts", "1"));
}

#[test]
#[should_panic = "another thread panicked"]
fn a_panic_on_another_thread_is_no_cancellation() {
    let project = project("a;");
    let wait_for_a_thread_that_panics =
        || std::panic::resume_unwind(Box::new(salsa::Cancelled::PropagatedPanic));
    let _: Result<(), _> = project.analysis().read(|_| wait_for_a_thread_that_panics());
}

#[test]
fn a_read_on_the_users_pool_runs_none_of_their_other_tasks() {
    let files = (0..64).fold(builder(""), |all, index| all.file(format!("/f{index}.ts"), "a;"));
    let mut project = files.threads(2).open("/").unwrap();
    let analysis = project.analysis();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    // The pool's one worker has the change queued while it reads.
    let (found, ()) =
        pool.join(|| analysis.diagnostics(), move || project.set_text("/main.ts", "b;"));
    assert_eq!(found.map(|it| it.len()), Ok(64));
}
