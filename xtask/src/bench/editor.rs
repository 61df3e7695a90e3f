//! `tsbind lsp` beside TypeScript 7's server, on effect. Each has one file open, and is asked for the
//! references to a function that is declared there.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::contender::{Contender, Sample};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::Row;
use super::session::{Session, uri};

const FILE: &str = "package/src/Option.ts";
/// What stands before the name, and the name.
const FUNCTION: [&str; 2] = ["export const ", "isSome"];

/// A name in a file. Its line and character count from 0.
#[derive(Clone)]
pub(super) struct Name {
    pub(super) path: PathBuf,
    pub(super) line: usize,
    pub(super) character: usize,
}

/// Starts a server on the project, and edits and asks in its open file.
pub(super) struct Editor {
    command: Command,
    root: PathBuf,
    name: Name,
    text: String,
    session: Option<Session>,
    /// Whether each sample is of a new process.
    restarts: bool,
    version: usize,
}

impl Editor {
    pub(super) fn new(command: Command, root: &Path, name: Name, restarts: bool) -> Result<Editor> {
        let (root, text) = (root.to_owned(), fs::read_to_string(&name.path)?);
        Ok(Editor { command, root, name, text, session: None, restarts, version: 0 })
    }

    fn document(&self) -> Value {
        json!({ "uri": uri(&self.name.path) })
    }

    fn session(&mut self) -> Result<&mut Session> {
        if self.session.is_none() {
            let mut session = Session::start(&mut self.command, &self.root)?;
            let document = json!({ "uri": self.document()["uri"], "languageId": "typescript", "version": 0, "text": self.text });
            session.notify("textDocument/didOpen", json!({ "textDocument": document }))?;
            (self.session, self.version) = (Some(session), 0);
        }
        self.session.as_mut().context("no session")
    }

    /// Writes a new last line: a function with another body, and one time in a hundred another export.
    fn edit(&mut self) -> Result<()> {
        self.session()?;
        self.version += 1;
        let (version, line) = (self.version, self.text.lines().count());
        let length = |version| if version == 0 { 0 } else { last_line(version).len() };
        let range = json!({ "start": { "line": line, "character": 0 }, "end": { "line": line, "character": length(version - 1) } });
        let document = json!({ "uri": self.document()["uri"], "version": version });
        let change = json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": last_line(version) }] });
        self.session()?.notify("textDocument/didChange", change)
    }

    fn ask(&mut self, method: &str) -> Result<Value> {
        let position = json!({ "line": self.name.line, "character": self.name.character });
        let params = json!({ "textDocument": self.document(), "position": position, "context": { "includeDeclaration": true } });
        self.session()?.request(method, params)
    }

    /// The file and the line of each reference.
    fn references(&mut self) -> Result<BTreeSet<String>> {
        let found = self.ask("textDocument/references")?;
        let found = found.as_array().filter(|it| it.len() > 1).context("no reference was found")?;
        Ok(found
            .iter()
            .map(|it| format!("{}:{}", it["uri"], it["range"]["start"]["line"]))
            .collect())
    }
}

fn last_line(version: usize) -> String {
    format!("export function edited{}() {{ return {version}; }}", version / 100)
}

impl Contender for Editor {
    fn command(&self) -> &Command {
        &self.command
    }

    fn sample(&mut self) -> Result<Sample> {
        self.session.take_if(|_| self.restarts);
        let [_, cpu_before] = self.session.as_ref().map_or(Ok([0.0; 2]), Session::usage)?;
        let start = Instant::now();
        if !self.restarts {
            self.edit()?;
        }
        self.references()?;
        let time = start.elapsed().as_secs_f64();
        let [memory, cpu] = self.session()?.usage()?;
        // A server that stayed would work on while the other is timed.
        self.session.take_if(|_| self.restarts);
        Ok(Sample { time, cpu: cpu - cpu_before, memory })
    }
}

impl Bench<'_> {
    pub(super) fn editor(&self, name: &str) -> Result<Vec<Row>> {
        let mut typescript = Command::new(self.inputs.typescript_7()?.join("tsc"));
        typescript.args(["--lsp", "--stdio"]);
        let restarts = name == "start";
        let mut editors =
            [self.on_server(self.server()?, restarts)?, self.on_server(typescript, restarts)?];
        // An answer that lacked places would be fast, and prove nothing.
        let [own, theirs] = [editors[0].references()?, editors[1].references()?];
        ensure!(theirs.is_subset(&own), "tsbind misses {:?}", theirs.difference(&own).next());
        let duel = self.duel(editors)?;
        Ok(vec![duel.time(name, Some(AtMost(0.25))), duel.memory(name, Some(AtMost(0.5)))])
    }

    /// Each edit is followed by a definition, and each tenth by the references and the diagnostics.
    pub(super) fn editor_memory(&self, name: &str) -> Result<Vec<Row>> {
        let mut editor = self.on_server(self.server()?, false)?;
        let mut resident_after = |edits| -> Result<f64> {
            while editor.version < edits {
                editor.edit()?;
                editor.ask("textDocument/definition")?;
                if editor.version % 10 == 0 {
                    editor.references()?;
                    editor.ask("textDocument/diagnostic")?;
                }
            }
            Ok(editor.session()?.usage()?[0])
        };
        let (early, late) = (resident_after(100)?, resident_after(10_000)?);
        Ok(vec![Row::memory(name, [late, early], Some(AtMost(1.1)))])
    }

    pub(super) fn server(&self) -> Result<Command> {
        let mut server = Command::new(self.inputs.cli()?);
        server.args(["lsp", "--lib-dir"]).arg(self.inputs.typescript_7()?);
        Ok(server)
    }

    fn on_server(&self, command: Command, restarts: bool) -> Result<Editor> {
        let root = self.inputs.project("effect")?.canonicalize()?;
        let (path, head) = (root.join(FILE), FUNCTION.concat() + ":");
        let line = fs::read_to_string(&path)?.lines().position(|it| it.starts_with(&head));
        let name = Name {
            path,
            line: line.context("the function is gone")?,
            character: FUNCTION[0].len(),
        };
        Editor::new(command, &root, name, restarts)
    }
}
