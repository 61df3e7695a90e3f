//! Work on several threads ends as it would on one.

use tsbind_db::Database;

fn database() -> Database {
    let mut db = Database::in_memory();
    db.set_threads(4);
    db
}

#[test]
fn results_keep_the_order_of_the_items() {
    let items: Vec<u32> = (0..1000).collect();
    assert_eq!(database().map(&items, |_, &item| item), items);
}

#[test]
#[should_panic = "the cause"]
fn a_panic_wins_over_the_cancellation_that_it_causes() {
    let both_have_started = std::sync::Barrier::new(2);
    database().map(&Vec::from_iter(0..100), |_, &item| {
        if item < 2 {
            both_have_started.wait();
            assert!(item == 0, "the cause");
            std::panic::resume_unwind(Box::new(salsa::Cancelled::PropagatedPanic));
        }
    });
}

#[test]
fn small_jobs_get_one_thread_each_and_keep_their_order() {
    let db = database();
    let sizes = [[1, 100].as_slice(), &[1; 20]].concat();
    let jobs: Vec<_> = sizes.into_iter().enumerate().collect();
    let results = db.map_jobs(&jobs, |job| job.1, |db, job| (job.0, db.threads()));
    let expected = (0..jobs.len()).map(|it| (it, if it < 2 { db.threads() } else { 1 }));
    assert_eq!(results, Vec::from_iter(expected));
}
