//! The manual shows what the commands really print. `UPDATE_EXPECT=1` brings it up to date.

use std::collections::BTreeSet;
use std::fs;

use expect_test::expect_file;

use crate::fixture::{Fixture, repository};

/// Runs each `$ tsbind …` of a `console` block in the example, and puts its output below it.
#[test]
fn transcripts_are_current() {
    let example = Fixture::example();
    for page in ["docs/cli.md", "docs/flow.md", "docs/graph.md"].map(|page| repository().join(page))
    {
        let mut current = String::new();
        let mut is_in_transcript = false;
        for line in fs::read_to_string(&page).unwrap().lines() {
            if let Some(language) = line.strip_prefix("```") {
                is_in_transcript = language == "console";
            } else if is_in_transcript {
                if let Some(arguments) = line.strip_prefix("$ tsbind ") {
                    current += &format!("{line}\n{}", example.stdout(arguments));
                }
                continue;
            }
            current += &format!("{line}\n");
        }
        expect_file![page].assert_eq(&current);
    }
}

/// The tests of the npm package run the README's line that installs it.
#[test]
fn each_command_of_the_readme_succeeds_in_the_example() {
    let example = Fixture::example();
    example.commit();
    let readme = fs::read_to_string(repository().join("README.md")).unwrap();
    let mut count = 0;
    for line in readme.lines() {
        let of_cargo = between(line, "-p tsbind-cli -- ", "#");
        let of_table = between(line, "| `tsbind ", "`");
        let Some(arguments) = of_cargo.or(of_table).or(line.strip_prefix("npx tsbind ")) else {
            continue;
        };
        let mut command = example.command(arguments);
        if of_cargo.is_some() {
            command.current_dir(repository());
        }
        let output = command.output().unwrap();
        assert!(output.status.success(), "{arguments}: {output:?}");
        count += 1;
    }
    assert_eq!(count, 9);
}

#[test]
fn the_picture_of_check_is_current() {
    let output = Fixture::example().run("check mistakes --color always");
    let screen = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let screen = format!("$ tsbind check mistakes\n{screen}");
    let picture = anstyle_svg::Term::new().palette(anstyle_svg::WIN10_CONSOLE).render_svg(&screen);
    expect_file![repository().join("docs/check.svg")].assert_eq(&picture);
}

/// Graphviz lays the picture out, and tests need Rust alone. So this compares what the two graphs
/// say: the name and the lines of each node, and the edges.
#[test]
fn the_picture_of_a_flow_graph_is_current() {
    let command = "flow src/shop/cart.ts:16 --format dot";
    let dot = Fixture::example().stdout(command);
    let mut wanted = BTreeSet::new();
    let mut cluster = "";
    for line in dot.lines().map(str::trim) {
        cluster = between(line, "subgraph ", " {").unwrap_or(cluster);
        let name = line.split(['[', ';']).next().unwrap().replace(' ', "");
        if let Some(label) = between(line, "label=\"", "\"") {
            let name = if line.starts_with("label") { cluster } else { &name };
            wanted.insert(format!("{name}\\n{label}"));
        } else if name.contains("->") {
            wanted.insert(name);
        }
    }

    let svg = fs::read_to_string(repository().join("docs/flow.svg")).unwrap();
    let drawn = svg.split("<title>").skip(2).map(|group| {
        let name = group.split('<').next();
        let lines = group.split("<text").skip(1).filter_map(|text| between(text, ">", "<"));
        let all = Vec::from_iter(name.into_iter().chain(lines)).join("\\n");
        all.replace("&#45;", "-").replace("&gt;", ">")
    });
    assert!(wanted.len() > 10);
    assert_eq!(BTreeSet::from_iter(drawn), wanted, "draw it again: tsbind {command} | dot -Tsvg");
}

fn between<'t>(text: &'t str, before: &str, after: &str) -> Option<&'t str> {
    Some(text.split_once(before)?.1.split_once(after)?.0)
}
