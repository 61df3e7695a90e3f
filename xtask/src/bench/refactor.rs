//! A rename against a cold check of the same workspace, and the rename of a method with many overrides.

use anyhow::Result;

use super::contender::{ANY_VERDICT, Process};
use super::inputs::{scratch_folder, write};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::Row;

/// Each project, with an export that many of its files use.
pub(super) const RENAMES: [(&str, &str); 2] = [
    ("rxjs", "package/src/internal/util/isFunction.ts:isFunction"),
    ("tldraw", "package/src/lib/ui/context/actions.tsx:useActions"),
];

impl Bench<'_> {
    pub(super) fn rename(&self, name: &str) -> Result<Vec<Row>> {
        let Some((_, address)) = RENAMES.iter().find(|it| it.0 == name) else {
            let duel = self.duel([self.overrides(5_000)?, self.overrides(500)?])?;
            return Ok(vec![duel.time("overrides, against a tenth as many", Some(AtMost(13.0)))]);
        };
        let folder = &self.inputs.project(name)?;
        let rename = self.tsbind_in(folder, &["rename", address, "renamed", "--force"], &[0])?;
        let duel = self.duel([rename, self.tsbind_in(folder, &["check"], ANY_VERDICT)?])?;
        Ok(vec![duel.time(name, Some(AtMost(2.0)))])
    }

    fn overrides(&self, count: usize) -> Result<Process> {
        let root = scratch_folder(&format!("overrides-{count}"))?;
        let heir =
            |index| format!("export class C{index} extends Base {{ run() {{ super.run(); }} }}\n");
        let text = "export class Base { run() {} }\n".to_owned()
            + &String::from_iter((0..count).map(heir));
        write(&root.join("tsconfig.json"), "{}")?;
        write(&root.join("a.ts"), &text)?;
        self.tsbind_in(&root, &["rename", "a.ts:Base.run", "go"], &[0])
    }
}
