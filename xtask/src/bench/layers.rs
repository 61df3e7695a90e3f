//! Packages in ten layers, each of which imports the sources of four in the layer below. A workspace of
//! 300 stands beside the same files as one project, and beside a workspace of 30.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::json;

use super::contender::{Contender, Process, Sample};
use super::inputs::{scratch_folder, write};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::Row;
use super::session::{Session, uri};

pub(super) const TASKS: [&str; 4] = ["check", "cycles", "references", "server"];

const LAYERS: usize = 10;
const MODULES: usize = 40;
const OPTIONS: &str = r#""module": "preserve", "lib": ["es2022"], "types": []"#;

/// The function whose references are sought, in the lowest layer.
const FILE: &str = "packages/p0/f0.ts";
const DECLARATION: [&str; 2] = ["export function ", "p0f0"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Workspace,
    OneProject,
}

impl Bench<'_> {
    pub(super) fn layers_against_one_project(&self, task: &str) -> Result<Vec<Row>> {
        let roots = [generate(300, Form::Workspace)?, generate(300, Form::OneProject)?];
        self.layers(task, roots, 1.5)
    }

    pub(super) fn layers_against_a_tenth(&self, task: &str) -> Result<Vec<Row>> {
        self.layers(task, [generate(300, Form::Workspace)?, generate(30, Form::Workspace)?], 13.0)
    }

    fn layers(&self, task: &str, roots: [PathBuf; 2], bar: f64) -> Result<Vec<Row>> {
        let cli = self.inputs.cli()?;
        let command = |root: &Path, arguments: &[&str]| {
            let mut command = Command::new(&cli);
            command.args(arguments).current_dir(root);
            command
        };
        let place = format!("{FILE}:{}", DECLARATION[1]);
        let duel = match task {
            "server" => {
                self.duel(roots.map(|root| Start { command: command(&root, &["lsp"]), root }))?
            }
            "references" => {
                self.duel(roots.map(|it| Process::new(command(&it, &[task, &place]), &[0])))?
            }
            _ => self.duel(roots.map(|it| Process::new(command(&it, &[task]), &[0])))?,
        };
        Ok(vec![duel.time(task, Some(AtMost(bar))), duel.memory(task, Some(AtMost(bar)))])
    }
}

/// A server from its start to its first answer that needs every package.
struct Start {
    command: Command,
    root: PathBuf,
}

impl Contender for Start {
    fn command(&self) -> &Command {
        &self.command
    }

    fn sample(&mut self) -> Result<Sample> {
        let (file, start) = (self.root.join(FILE), Instant::now());
        let mut session = Session::start(&mut self.command, &self.root)?;
        let text = std::fs::read_to_string(&file)?;
        let opened =
            json!({ "uri": uri(&file), "languageId": "typescript", "version": 0, "text": text });
        session.notify("textDocument/didOpen", json!({ "textDocument": opened }))?;
        let position = json!({ "line": 0, "character": DECLARATION[0].len() });
        let params = json!({ "textDocument": { "uri": uri(&file) }, "position": position, "context": { "includeDeclaration": true } });
        let found = session.request("textDocument/references", params)?;
        let time = start.elapsed().as_secs_f64();
        ensure!(
            found.as_array().context("no references")?.len() > 1,
            "the importers were not found"
        );
        let [memory, cpu] = session.usage()?;
        Ok(Sample { time, cpu, memory })
    }
}

fn generate(packages: usize, form: Form) -> Result<PathBuf> {
    let name = if form == Form::Workspace { "workspace" } else { "project" };
    let root = scratch_folder(&format!("layers-{name}-{packages}"))?.canonicalize()?;
    if form == Form::Workspace {
        write(&root.join("package.json"), r#"{ "workspaces": ["packages/*"] }"#)?;
    } else {
        let paths = r#""paths": { "@repo/*": ["./packages/*/index.ts"] }"#;
        let config = format!(r#"{{ "compilerOptions": {{ {OPTIONS}, {paths} }} }}"#);
        write(&root.join("tsconfig.json"), &config)?;
    }
    let width = packages / LAYERS;
    for package in 0..packages {
        let base = root.join(format!("packages/p{package}"));
        if form == Form::Workspace {
            let manifest = format!(r#"{{ "name": "@repo/p{package}", "exports": "./index.ts" }}"#);
            write(&base.join("package.json"), &manifest)?;
            write(
                &base.join("tsconfig.json"),
                &format!(r#"{{ "compilerOptions": {{ {OPTIONS} }} }}"#),
            )?;
        }
        let below = (package / width).checked_sub(1).map(|layer| layer * width);
        let upstream = (0..4).filter_map(|step| Some(below? + (package + step * step) % width));
        let upstream: Vec<_> = upstream.collect();
        let barrel = (0..MODULES).map(|index| format!("export * from \"./f{index}\";\n"));
        write(&base.join("index.ts"), &barrel.collect::<String>())?;
        for index in 0..MODULES {
            let mut text = format!("{}p{package}f{index}() {{}}\n", DECLARATION[0]);
            for (alias, other) in upstream.iter().enumerate() {
                text += &format!(
                    "import {{ p{other}f{index} as u{alias} }} from \"@repo/p{other}\";\nu{alias}();\n"
                );
            }
            write(&base.join(format!("f{index}.ts")), &text)?;
        }
    }
    Ok(root)
}
