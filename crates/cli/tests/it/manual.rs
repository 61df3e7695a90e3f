//! The manual shows what the commands really print. `UPDATE_EXPECT=1` brings it up to date.

use std::fs;

use expect_test::expect_file;

use crate::fixture::{Fixture, repository};

/// Runs each `$ tsbind …` of a `console` block in the example, and puts its output below it.
#[test]
fn transcripts_are_current() {
    let example = Fixture::example();
    for page in ["docs/cli.md", "docs/flow.md"].map(|page| repository().join(page)) {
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

#[test]
fn the_picture_of_check_is_current() {
    let output = Fixture::example().run("check mistakes --color always");
    let screen = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let screen = format!("$ tsbind check mistakes\n{screen}");
    let picture = anstyle_svg::Term::new().palette(anstyle_svg::WIN10_CONSOLE).render_svg(&screen);
    expect_file![repository().join("docs/check.svg")].assert_eq(&picture);
}
