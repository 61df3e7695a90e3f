//! Node runs random programs before and after a random change. No test whose output differs may be missed.

use std::collections::BTreeMap;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::program::Program;
use crate::support::compare;

/// How many programs are tried, unless `TSBIND_SEEDS` says otherwise.
const SEEDS: u64 = 100;

/// By path, the text of each file or the output of each test.
type ByPath = BTreeMap<String, String>;

fn outputs(programs: &[&ByPath]) -> Vec<ByPath> {
    let mut node = Command::new("node");
    node.args([
        "--experimental-vm-modules",
        "--no-warnings",
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/run.mjs"),
    ]);
    let mut node =
        node.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("this test needs Node");
    node.stdin.take().unwrap().write_all(&serde_json::to_vec(programs).unwrap()).unwrap();
    serde_json::from_slice(&node.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
fn every_test_whose_output_differs_is_selected() {
    let seeds = std::env::var("TSBIND_SEEDS").map_or(SEEDS, |it| it.parse().unwrap());
    let versions = |seed| {
        let random = &mut fastrand::Rng::with_seed(seed);
        let mut program = Program::new(random);
        let old = program.files();
        program.change(random);
        [old, program.files()]
    };
    let pairs: Vec<_> = (0..seeds).map(versions).collect();
    let outputs = outputs(&pairs.iter().flatten().collect::<Vec<_>>());
    let (mut differing, mut selected, mut all) = (0, 0, 0);
    for (seed, (files, outputs)) in pairs.iter().zip(outputs.chunks(2)).enumerate() {
        let [old, new] = files.each_ref().map(|it| {
            it.iter().map(|(path, text)| format!("//- {path}\n{text}")).collect::<String>()
        });
        let tests: Vec<_> = compare(&old, &new, |affected, _| {
            affected.tests.into_iter().map(|it| it.path).collect()
        });
        let differs = outputs[0].keys().filter(|&it| outputs[0][it] != outputs[1][it]);
        // Where loading fails, or no longer does, one test that shows it is all that is promised.
        let (failing, other): (Vec<_>, Vec<_>) =
            differs.partition(|&it| outputs.iter().any(|outputs| outputs[it].ends_with("fails")));
        let is_kept = other.iter().all(|it| tests.contains(it))
            && (failing.is_empty() || failing.iter().any(|it| tests.contains(it)));
        assert!(
            is_kept,
            "seed {seed} selects {tests:?}, but {other:?} and {failing:?} differ\n{old}\n=== becomes ===\n{new}"
        );
        (differing, selected, all) =
            (differing + other.len(), selected + tests.len(), all + outputs[0].len());
    }
    assert!(
        differing > all / 20 && selected < all * 2 / 3,
        "{differing} differ and {selected} are selected, of {all}"
    );
}
