//! The shortcuts through deep `export *` give what a plain walk gives.

use std::fmt::Write as _;

use tsbind_module_resolution::{View, star};
use tsbind_project::fixture::Fixture;

const FILES: usize = 60;
const NAMES: [(&str, usize); 3] = [("rare", 50), ("some", 15), ("common", 3)];

/// Mostly one long chain, with a few branches, loops, type-only links and repeated names.
fn program(random: &mut fastrand::Rng) -> String {
    let mut text = String::new();
    for file in 0..FILES {
        writeln!(text, "//- /f{file}.ts\nexport {{}};").unwrap();
        let next = (random.usize(..40) > 0).then_some((file + 1) % FILES);
        let branch = (random.usize(..20) == 0).then(|| random.usize(..FILES));
        for to in branch.into_iter().chain(next) {
            let modifier = if random.usize(..25) == 0 { "type " } else { "" };
            writeln!(text, "export {modifier}* from './f{to}';").unwrap();
        }
        for (name, _) in NAMES.into_iter().filter(|&(_, odds)| random.usize(..odds) == 0) {
            writeln!(text, "export const {name} = 0;").unwrap();
        }
    }
    text
}

#[test]
fn a_lookup_finds_what_a_walk_finds() {
    let mut found_deep = 0;
    for seed in 0..40 {
        let fixture = Fixture::new(&program(&mut fastrand::Rng::with_seed(seed)));
        let view = View::new(&fixture.db, fixture.project);
        for index in 0..FILES {
            let file = fixture.file(&format!("/f{index}.ts"));
            let module = view.own(file, file.bound(&fixture.db).module_symbol().unwrap());
            for (name, _) in NAMES.into_iter().filter(|it| view.export(module, it.0).is_none()) {
                let walked = star::search(&view, module, name);
                assert_eq!(
                    star::find(&view, module, name),
                    walked,
                    "seed {seed}, f{index}, {name}"
                );
                let is_deep = star::shallow_table(&view, module).is_none();
                found_deep += usize::from(is_deep && walked.is_some());
            }
        }
    }
    assert!(found_deep > 1000, "only {found_deep} lookups were too deep for a table");
}
