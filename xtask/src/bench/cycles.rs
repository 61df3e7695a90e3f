//! `tsbind cycles`: beside `check` on a real package, and on a generated cycle beside a tenth of it.

use std::path::PathBuf;

use anyhow::Result;

use super::inputs::{scratch_folder, write};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::Row;

const TSCONFIG: &str =
    r#"{ "compilerOptions": { "module": "esnext", "lib": ["es5"], "types": [] } }"#;
const FILES_PER_ENTRY: usize = 10;

impl Bench<'_> {
    pub(super) fn cycles(&self, name: &str) -> Result<Vec<Row>> {
        let project = self.inputs.project(name)?;
        let cycles = self.subcommand("cycles", &project, &[], &[0])?;
        let duel = self.duel([cycles, self.check(&project, &[])?])?;
        Ok(vec![duel.time(name, Some(AtMost(1.5))), duel.memory(name, Some(AtMost(1.5)))])
    }

    pub(super) fn large_cycle(&self, name: &str) -> Result<Vec<Row>> {
        let of = |files| self.subcommand("cycles", &generate(files)?, &[], &[1]);
        let duel = self.duel([of(10_000)?, of(1_000)?])?;
        Ok(vec![duel.time(name, Some(AtMost(15.0))), duel.memory(name, Some(AtMost(15.0)))])
    }
}

/// One cycle of this many files, which is entered at every tenth. Each file calls a hoisted function
/// of the next as it loads. The last also reads a constant of the next, which breaks one entry.
fn generate(files: usize) -> Result<PathBuf> {
    let root = scratch_folder(&format!("cycle-{files}"))?;
    write(&root.join("tsconfig.json"), TSCONFIG)?;
    for index in 0..files {
        let next = (index + 1) % files;
        let early_read = if next == 0 { "export const twice = size * 2;\n" } else { "" };
        let text = format!(
            r#"import {{ describe as describeNext, width as size }} from "./f{next}";
export const width = {index};
export const label = describeNext("f{index}");
export function describe(name: string) {{ return name + "!"; }}
export function total() {{ return width + size; }}
{early_read}"#
        );
        write(&root.join(format!("f{index}.ts")), &text)?;
        if index % FILES_PER_ENTRY == 0 {
            write(&root.join(format!("entry{index}.ts")), &format!("import \"./f{index}\";\n"))?;
        }
    }
    Ok(root)
}
