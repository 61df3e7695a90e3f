//! Each command and interface on an installed application, beside `tsbind check` there.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail};
use serde_json::Value;

use super::contender::{ANY_VERDICT, Process};
use super::editor::{Editor, Name};
use super::measure::Bench;
use super::report::Row;
use crate::tools;

/// What the commands are asked about: a function or a constant of the most imported file that exports one.
struct Subject {
    file: String,
    importer: String,
    export: String,
    name: Name,
}

impl Bench<'_> {
    pub(super) fn commands_in_application(&self, name: &str, folder: &Path) -> Result<Vec<Row>> {
        let Subject { file, importer, export, name: place } = self.subject_in(folder)?;
        let (address, other_file) = (format!("{file}:{export}"), format!("{file}.moved.ts"));
        let commands: [(&str, &[&str]); 9] = [
            ("cycles", &["cycles"]),
            ("graph", &["graph"]),
            ("why", &["why", &importer, &file]),
            ("exports", &["exports", &file]),
            ("definition", &["definition", &address]),
            ("references", &["references", &address]),
            ("rename", &["rename", &address, "renamed", "--force"]),
            ("rename of its file", &["rename", &file, &other_file, "--force"]),
            ("move", &["move", &address, &other_file, "--force"]),
        ];
        let mut processes = Vec::new();
        for (label, arguments) in commands {
            let exit_codes = if label == "cycles" { ANY_VERDICT } else { &[0] };
            processes.push((label, self.tsbind_in(folder, arguments, exit_codes)?));
        }
        let mut launcher = Command::new("node");
        launcher
            .arg(self.inputs.npm_package()?.join("launcher.js"))
            .arg("check")
            .current_dir(folder);
        processes.push(("check through npm", Process::new(launcher, ANY_VERDICT)));
        if folder.join("tsconfig.json").exists() {
            processes
                .push(("diagnostics in JavaScript", Process::new(self.api_in(folder)?, &[0, 3])));
        }

        let check = || self.tsbind_in(folder, &["check"], ANY_VERDICT);
        let mut duels = Vec::new();
        for (label, process) in processes {
            duels.push((label, self.duel([process, check()?])?));
        }
        for (label, restarts) in
            [("the server's first references", true), ("those after an edit", false)]
        {
            let editor = Editor::new(self.server()?, folder, place.clone(), restarts)?;
            duels.push((label, self.beside(editor, check()?)?));
        }
        Ok(duels.iter().map(|(label, duel)| duel.time(&format!("{name}: {label}"), None)).collect())
    }

    fn subject_in(&self, folder: &Path) -> Result<Subject> {
        let ask = |arguments: &[&str], key: &str| -> Result<Vec<Value>> {
            let mut command = Command::new(self.inputs.cli()?);
            command.args(arguments).args(["--format", "json"]).current_dir(folder);
            Ok(serde_json::from_value(
                serde_json::from_str::<Value>(&tools::output(&mut command)?)?[key].take(),
            )?)
        };
        let edges = ask(&["graph"], "edges")?;
        let mut importers = BTreeMap::<&str, Vec<&str>>::new();
        for edge in edges.iter().filter(|it| it["timing"] == "Load" && it["package"].is_null()) {
            if let (Some(from), Some(to)) = (edge["from"].as_str(), edge["to"].as_str()) {
                importers.entry(to).or_default().push(from);
            }
        }
        let mut files = Vec::from_iter(importers.into_iter().filter(|it| it.0.ends_with(".ts")));
        files.sort_by_key(|it| Reverse(it.1.len()));
        for (file, importers) in files {
            let subject = |export: &Value| {
                let is_value = |it: &Value| it["kind"] == "Function" || it["kind"] == "Const";
                let place =
                    &export["declarations"].as_array()?.iter().find(|it| is_value(it))?["location"];
                let [line, character] =
                    ["line", "column"].map(|it| Some(place[it].as_u64()? as usize - 1));
                let name = Name { path: folder.join(file), line: line?, character: character? };
                let export = export["name"]
                    .as_str()
                    .filter(|&it| it != "default" && place["path"] == file)?
                    .to_owned();
                Some(Subject {
                    file: file.to_owned(),
                    importer: importers[0].to_owned(),
                    export,
                    name,
                })
            };
            if let Some(found) = ask(&["exports", file], "exports")?.iter().find_map(subject) {
                return Ok(found);
            }
        }
        bail!("no file of {} exports a function or a constant", folder.display())
    }
}
