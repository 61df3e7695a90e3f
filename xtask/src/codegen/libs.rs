//! The table of lib names, which `lib-table.mjs` reads out of the TypeScript that conformance pins.

use std::path::PathBuf;

use anyhow::Result;

use crate::{conformance, tools};

/// Where the table belongs, and its text.
pub(super) fn generate() -> Result<(PathBuf, String)> {
    let text = tools::output(&mut conformance::script("lib-table.mjs")?)?;
    Ok((table_path(), text))
}

fn table_path() -> PathBuf {
    tools::root().join("crates/project/src/libs/table.txt")
}

#[test]
fn the_table_is_of_the_pinned_typescript() {
    let package = std::fs::read(tools::root().join("xtask/conformance/package.json")).unwrap();
    let package: serde_json::Value = serde_json::from_slice(&package).unwrap();
    let version = package["dependencies"]["typescript"].as_str().unwrap();
    let table = std::fs::read_to_string(table_path()).unwrap();
    assert!(table.contains(&format!("TypeScript {version}.")), "run `cargo xtask codegen`");
}
