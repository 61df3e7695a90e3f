//! Runs the examples of `docs/diagnostics.md`. The grammar has its own, beside its rules.

use std::fs;

use tsbind_rules::{Authority, Rule};

use crate::fixture::{Fixture, repository};

#[test]
fn each_rule_across_files_has_an_example_that_breaks_it() {
    let examples = fs::read_to_string(repository().join("test-data/diagnostics.txt")).unwrap();
    let mut wrong = Vec::new();
    for rule in Rule::all() {
        let name = format!("{rule:?} ");
        let mut own = examples.lines().filter_map(|line| line.strip_prefix(&name)).peekable();
        // The table has the checks across files after those of the binder.
        let needs_one = rule >= Rule::UnknownName
            && matches!(rule.row().authority, Authority::TypeScript | Authority::Project);
        if needs_one && own.peek().is_none() {
            wrong.push(format!("{rule:?} has no example"));
        }
        for files in own.filter(|it| !it.ends_with(" ⇒ not run")) {
            let found = rules_broken_by(files);
            if !found.contains(&rule.id()) {
                wrong.push(format!("{rule:?}: `{files}` gives {found:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn rules_broken_by(files: &str) -> Vec<String> {
    let fixture = Fixture::new("//- a.ts\n//- tsconfig.json\n{}");
    for file in files.split(" ¦ ") {
        let named = file.split_once(": ").filter(|(name, _)| !name.contains(' '));
        let (name, text) = named.unwrap_or(("a.ts", file));
        match (name, text) {
            ("options", _) => {
                fixture.write("tsconfig.json", format!("{{ \"compilerOptions\": {{ {text} }} }}"));
            }
            (_, "(binary)") => fixture.write(name, [0; 64]),
            (_, "(partly binary)") => fixture.write(name, "text \x01".repeat(10)),
            (_, "(too deep)") => fixture.write(name, "[".repeat(1_000_000)),
            _ => fixture.write(name, text),
        }
    }
    let sarif =
        serde_json::from_slice::<serde_json::Value>(&fixture.run("check --format sarif").stdout);
    let results = sarif.unwrap()["runs"][0]["results"].take();
    results.as_array().unwrap().iter().map(|it| it["ruleId"].as_str().unwrap().to_owned()).collect()
}
