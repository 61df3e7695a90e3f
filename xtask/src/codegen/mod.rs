//! Generated sources. They are committed, and a test fails when they are stale.

mod accessors;
mod diagnostics;
mod grammar;
mod javascript;
mod libs;
mod tokens;
mod views;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::tools;

/// Rewrites the files that are generated from the grammar and the rules, then the table of lib names.
pub(crate) fn run() -> Result<()> {
    stale_files()?.into_iter().try_for_each(write)?;
    // The grammar needs only Rust, and work on it should not stop for want of Node.
    match libs::generate() {
        Ok((path, text)) if is_fresh(&path, &text) => {}
        Ok(table) => write(table)?,
        Err(error) => eprintln!("the table of lib names stays as it is: {error:#}"),
    }
    Ok(())
}

fn write((path, text): (PathBuf, String)) -> Result<()> {
    fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
    eprintln!("updated {}", path.display());
    Ok(())
}

fn is_fresh(path: &Path, text: &str) -> bool {
    fs::read_to_string(path).is_ok_and(|old| old.lines().eq(text.lines()))
}

/// Each generated file that is out of date, with the text that it should have.
fn stale_files() -> Result<Vec<(PathBuf, String)>> {
    let syntax = tools::root().join("crates/syntax");
    let source = fs::read_to_string(syntax.join("typescript.ungram"))?;
    let model = grammar::Model::parse(&source).context("typescript.ungram is invalid")?;
    let files = grammar::generate(&model)?;
    let typed_tree =
        (tools::root().join("npm/src/generated/syntax.ts"), javascript::generate(&model)?);
    let examples = fs::read_to_string(tools::root().join("test-data/diagnostics.txt"))?;
    let page = (tools::root().join("docs/diagnostics.md"), diagnostics::generate(&examples)?);
    Ok(files
        .into_iter()
        .map(|(name, text)| (syntax.join("src/generated").join(name), text))
        .chain([typed_tree, page])
        .filter(|(path, text)| !is_fresh(path, text))
        .collect())
}

fn pascal_case(snake_case: &str) -> String {
    snake_case.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

#[test]
fn generated_files_are_fresh() {
    let stale: Vec<_> = stale_files().unwrap().into_iter().map(|(path, _)| path).collect();
    assert!(stale.is_empty(), "run `cargo xtask codegen` to update {stale:?}");
}
