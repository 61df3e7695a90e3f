//! A generated workspace without errors, which can also be checked as one project. Its packages have
//! 100 files each and the same dependencies: `@types/node`, `fast-check` and the libs with the DOM.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::inputs::{scratch_folder, write};
use super::monorepo::write_package;

const PACKAGES: usize = 50;

/// The configuration that has all the packages' files.
pub(super) const AS_ONE_PROJECT: &str = "whole.json";

const BASE: &str = r#"{
  "compilerOptions": {
    "target": "es2022",
    "module": "preserve",
    "types": ["node"],
    "skipLibCheck": true,
    "paths": { "@repo/*": ["./packages/*/index.ts"] }
  }
}
"#;

const IMPORTS: &str =
    "export { integer } from \"fast-check\";\nexport { readFile } from \"node:fs\";\n";

/// How the packages depend on each other.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// Not at all.
    Apart,
    /// Each references two earlier ones.
    Chain,
}

/// Writes the workspace with a copy of `node_modules`, and returns its folder.
pub(super) fn generate(name: &str, shape: Shape, node_modules: &Path) -> Result<PathBuf> {
    let root = scratch_folder(&format!("workspace-{name}"))?;
    copy(node_modules, &root.join("node_modules"))?;
    write(&root.join("package.json"), r#"{ "workspaces": ["packages/*"] }"#)?;
    write(&root.join("base.json"), BASE)?;
    write(&root.join(AS_ONE_PROJECT), r#"{ "extends": "./base.json", "include": ["packages"] }"#)?;
    for package in 0..PACKAGES {
        let upstream = match shape {
            Shape::Apart => [package; 2],
            Shape::Chain => [package.saturating_sub(1), package / 2],
        };
        let referenced = BTreeSet::from(upstream).into_iter().filter(|&it| it != package);
        let references: Vec<_> =
            referenced.map(|it| format!(r#"{{ "path": "../p{it}" }}"#)).collect();
        let references = references.join(", ");
        let config = format!(
            r#"{{ "extends": "../../base.json", "compilerOptions": {{ "outDir": "dist" }}, "references": [{references}] }}"#
        );
        let manifest = format!(
            r#"{{ "name": "@repo/p{package}", "dependencies": {{ "@types/node": "*", "fast-check": "*" }} }}"#
        );
        let base = root.join(format!("packages/p{package}"));
        write(&base.join("tsconfig.json"), &config)?;
        write(&base.join("package.json"), &manifest)?;
        write_package(&base, IMPORTS, upstream)?;
    }
    Ok(root)
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    if !from.is_dir() {
        fs::copy(from, to)?;
        return Ok(());
    }
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))?;
    }
    Ok(())
}
