//! Each command and interface on an installed application, beside `tsbind check` there.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::BufReader;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::contender::{ANY_VERDICT, Process};
use super::editor::{Editor, Name};
use super::measure::Bench;
use super::report::Row;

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
        let Graph { edges } = self.ask(folder, &["graph"])?;
        let mut importers = BTreeMap::<_, Vec<_>>::new();
        for edge in edges.into_iter().filter(|it| it.timing == "Load") {
            if let Some(to) = edge.to.filter(|it| it.ends_with(".ts")) {
                importers.entry(to).or_default().push(edge.from);
            }
        }
        let mut files = Vec::from_iter(importers);
        files.sort_by_key(|it| Reverse(it.1.len()));
        for (file, mut importers) in files {
            let Exports { exports } = self.ask(folder, &["exports", &file])?;
            for Export { name: export, declarations } in
                exports.into_iter().filter(|it| it.name != "default")
            {
                let is_value = |it: &&Declaration| {
                    ["Function", "Const"].contains(&&*it.kind) && it.location.path == file
                };
                if let Some(Declaration { location, .. }) = declarations.iter().find(is_value) {
                    let name = Name {
                        path: folder.join(&file),
                        line: location.line - 1,
                        character: location.column - 1,
                    };
                    return Ok(Subject { file, importer: importers.swap_remove(0), export, name });
                }
            }
        }
        bail!("no file of {} exports a function or a constant", folder.display())
    }

    /// Only what is needed is kept: a child's peak of memory is at least that of this process.
    fn ask<T: DeserializeOwned>(&self, folder: &Path, arguments: &[&str]) -> Result<T> {
        let mut command = Command::new(self.inputs.cli()?);
        command.args(arguments).args(["--format", "json"]).current_dir(folder);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let answer =
            serde_json::from_reader(BufReader::new(child.stdout.take().context("no pipe")?));
        child.wait()?;
        Ok(answer?)
    }
}

#[derive(Deserialize)]
struct Graph {
    edges: Vec<Edge>,
}

#[derive(Deserialize)]
struct Edge {
    from: String,
    to: Option<String>,
    timing: String,
}

#[derive(Deserialize)]
struct Exports {
    exports: Vec<Export>,
}

#[derive(Deserialize)]
struct Export {
    name: String,
    declarations: Vec<Declaration>,
}

#[derive(Deserialize)]
struct Declaration {
    kind: String,
    location: Location,
}

#[derive(Deserialize)]
struct Location {
    path: String,
    line: usize,
    column: usize,
}
