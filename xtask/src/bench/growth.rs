//! Work whose cost could grow with the square of its input: the diff of a rename with many uses in
//! one file, and the server's positions on one long line that is not ASCII.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use serde_json::json;

use super::contender::{Contender, Process, Sample};
use super::inputs::{scratch_folder, write};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::Row;
use super::session::{Session, uri};

pub(super) const GROWTH: [&str; 2] = ["rename-diff", "long-line"];

impl Bench<'_> {
    pub(super) fn growth(&self, name: &str) -> Result<Vec<Row>> {
        let duel = match name {
            "rename-diff" => self.duel([self.rename_diff(100_000)?, self.rename_diff(10_000)?])?,
            _ => self.duel([self.long_line(20_000)?, self.long_line(2_000)?])?,
        };
        Ok(vec![duel.time(name, Some(AtMost(13.0)))])
    }

    fn rename_diff(&self, uses: usize) -> Result<Process> {
        let root = scratch_folder(&format!("rename-diff-{uses}"))?;
        let each = |index| format!("\nexport const i{index:06} = {{\n  icon: new Icon(),\n}};\n");
        let text =
            "import { Icon } from './a';\n".to_owned() + &String::from_iter((0..uses).map(each));
        write(&root.join("tsconfig.json"), "{}")?;
        write(&root.join("a.ts"), "export class Icon {}\n")?;
        write(&root.join("icons.ts"), &text)?;
        let mut command = Command::new(self.inputs.cli()?);
        command.args(["rename", "a.ts:Icon", "Glyph"]).current_dir(root);
        Ok(Process::new(command, &[0]))
    }

    fn long_line(&self, functions: usize) -> Result<Outliner> {
        let root = scratch_folder(&format!("long-line-{functions}"))?;
        let each =
            |index| format!("function f{index:05}(e){{return{{a:e,b:function(){{return e}}}}}}");
        write(&root.join("jsconfig.json"), "{}")?;
        write(
            &root.join("bundle.js"),
            &("var c='©';".to_owned() + &String::from_iter((0..functions).map(each))),
        )?;
        let mut command = Command::new(self.inputs.cli()?);
        command.arg("lsp");
        Ok(Outliner { command, root: root.canonicalize()?, functions })
    }
}

/// Asks a new server for the symbols of a bundle.
struct Outliner {
    command: Command,
    root: PathBuf,
    functions: usize,
}

impl Contender for Outliner {
    fn command(&self) -> &Command {
        &self.command
    }

    fn sample(&mut self) -> Result<Sample> {
        let (start, mut session) = (Instant::now(), Session::start(&mut self.command, &self.root)?);
        let document = json!({ "textDocument": { "uri": uri(&self.root.join("bundle.js")) } });
        let symbols = session.request("textDocument/documentSymbol", document)?;
        let time = start.elapsed().as_secs_f64();
        ensure!(
            symbols.as_array().is_some_and(|it| it.len() > self.functions),
            "symbols are missing"
        );
        let [memory, cpu] = session.usage()?;
        Ok(Sample { time, cpu, memory })
    }
}
