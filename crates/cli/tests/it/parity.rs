//! The command, the server and both APIs give the same definitions and uses at every name.
//!
//! The JavaScript API is asked where `TSBIND_NPM` names its built package, as `.ci/npm` does.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tsbind::{File, Location, Workspace};

use crate::fixture::{Fixture, repository};
use crate::lsp::client::Client;

/// A path from the fixture's folder, and a line and a column from 1.
type Point = (String, u64, u64);

#[derive(Debug, PartialEq, Default)]
struct Answer {
    definitions: BTreeSet<Point>,
    places: BTreeSet<Point>,
}

const IN_NODE: &str = r#"
const project = require(process.env.TSBIND_NPM).Project.open(".");
const places = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
console.log(JSON.stringify(places.map((it) => [project.definition(...it), project.references(...it)])));
"#;

#[test]
fn in_the_example() {
    agree(&Fixture::example(), &["src/main.ts", "src/shop/index.ts", "src/shop/money.ts"]);
}

#[test]
fn on_unions_overrides_keywords_comments_and_markup() {
    let fixture = Fixture::new(
        r#"
        //- tsconfig.json
        { "compilerOptions": { "lib": ["es5"], "allowJs": true, "jsx": "react", "module": "preserve" } }
        //- door.ts
        export interface Door { shut(): void }
        export class Gate implements Door { constructor(public size = 1) {} shut() {} }
        export class Hatch implements Door { shut() {} }
        /** @return {Door} See {@link Gate.shut}. */
        export default (either: Gate | Hatch, any: any): Door => {
            rows: for (;;) { either.shut(); any.shut(); break rows; }
            return { shut() {} };
        };
        //- legacy.js
        module.exports = { limit: 1 };
        module.exports.limit = 2;
        //- main.tsx
        import open, * as doors from "./door";
        import { gone, React } from "./missing";
        import { limit as most } from "./legacy";
        const { size } = new doors.Gate(most), Row = (it: { size: number }) => [open, gone, { size }];
        <Row size={undefined} />;
        //- Page.vue
        <script setup lang="ts">import { Gate as DoorGate } from "./door";</script>
        <template><door-gate /></template>
        "#,
    );
    agree(&fixture, &["door.ts", "legacy.js", "main.tsx", "Page.vue"]);
}

fn agree(fixture: &Fixture, paths: &[&str]) {
    let root = fixture.path("").canonicalize().unwrap();
    let workspace = Workspace::open(&root).unwrap();
    let programs = workspace.programs();
    let point = |it: &Location| {
        let path = Path::new(it.path()).strip_prefix(programs.own_path(&root)).unwrap();
        let path = path.to_str().unwrap().replace('\\', "/");
        (path, u64::from(it.start().line()) + 1, u64::from(it.start().column()) + 1)
    };
    let mut expected = Vec::new();
    for file in paths.iter().map(|it| programs.file(root.join(it)).unwrap()) {
        for name in word_starts(file).filter_map(|offset| programs.name_at(file, offset.into())) {
            let (offset, at) = (name.range().start(), point(&name.location()));
            let found = programs.occurrences(file, offset);
            let answer = Answer {
                definitions: programs.definitions(file, offset).iter().map(point).collect(),
                places: found.iter().map(|it| point(it.location())).collect(),
            };
            let mut uses = name.symbol().into_iter().flat_map(|it| it.definition().uses());
            assert!(uses.all(|it| answer.places.contains(&point(&it.location()))), "{at:?}");
            expected.push((at, answer));
        }
    }
    expected.dedup();
    assert!(expected.iter().filter(|it| it.1.places.len() > 1).count() > 15);

    let mut client = Client::start(fixture, "", json!({}));
    for (at @ (path, line, column), answer) in &expected {
        let ask = |question| {
            let said = fixture.stdout(&format!("{question} {path}:{line}:{column} --format json"));
            serde_json::from_str(&said).unwrap_or_default()
        };
        assert_eq!(of_json(&ask("definition"), &ask("references")), *answer, "command, {at:?}");
        assert_eq!(of_server(&mut client, at), *answer, "server, {at:?}");
    }
    if let Some(package) = std::env::var_os("TSBIND_NPM") {
        let places = Vec::from_iter(expected.iter().map(|it| &it.0));
        let said = of_node(&root, &repository().join(package), &json!(places));
        for (index, (at, answer)) in expected.iter().enumerate() {
            assert_eq!(of_json(&said[index][0], &said[index][1]), *answer, "JavaScript, {at:?}");
        }
    }
}

fn word_starts(file: File<'_>) -> impl Iterator<Item = u32> {
    let text = file.text().as_bytes();
    let starts = move |&at: &usize| {
        text[at].is_ascii_alphabetic() && (at == 0 || !text[at - 1].is_ascii_alphabetic())
    };
    (0..text.len()).filter(starts).map(|at| at as u32)
}

fn of_json(definition: &Value, references: &Value) -> Answer {
    let points = |list: &Value| {
        let all = list.as_array().into_iter().flatten();
        let point = |it: &Value| {
            let number = |key| it[key].as_u64().unwrap();
            (it["path"].as_str().unwrap().to_owned(), number("line"), number("column"))
        };
        // The built-in table of the libs is no file that an editor could go to.
        all.map(|it| point(&it["location"])).filter(|it| !it.0.starts_with("lib.")).collect()
    };
    Answer {
        definitions: points(&definition["declarations"]),
        places: points(&references["references"]),
    }
}

fn of_server(client: &mut Client, (path, line, column): &Point) -> Answer {
    let (root, at) = (client.uri("") + "/", client.at(path, *line as u32 - 1, *column as u32 - 1));
    let mut ask = |method| {
        let said = client.request(method, at.clone())["result"].take();
        let point = |it: &Value| {
            let number = |key| it["range"]["start"][key].as_u64().unwrap() + 1;
            let path = it["uri"].as_str().unwrap().strip_prefix(&root).unwrap();
            (path.to_owned(), number("line"), number("character"))
        };
        said.as_array().into_iter().flatten().map(point).collect()
    };
    Answer { definitions: ask("textDocument/definition"), places: ask("textDocument/references") }
}

fn of_node(folder: &Path, package: &Path, places: &Value) -> Value {
    let mut node = Command::new("node");
    node.args(["-e", IN_NODE]).env("TSBIND_NPM", package).current_dir(folder);
    let mut node = node.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    node.stdin.take().unwrap().write_all(places.to_string().as_bytes()).unwrap();
    serde_json::from_slice(&node.wait_with_output().unwrap().stdout).unwrap()
}
