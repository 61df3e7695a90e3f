//! A client that speaks to the real binary. It waits for messages, and never for a time.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::fixture::Fixture;

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) struct Client {
    child: Child,
    root: PathBuf,
    incoming: Receiver<Value>,
    /// What has come and was not asked for yet.
    unread: Vec<Value>,
    last_id: u32,
}

impl Client {
    /// Paths start at the fixture's folder `root`.
    pub(crate) fn spawn(fixture: &Fixture, root: &str) -> Client {
        Client::spawn_as(fixture, root, "lsp")
    }

    pub(crate) fn spawn_as(fixture: &Fixture, root: &str, arguments: &str) -> Client {
        let mut child = fixture
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut output, (sender, incoming)) =
            (BufReader::new(child.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                output.read_line(&mut header).unwrap();
                let mut body =
                    vec![
                        0;
                        header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap()
                    ];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Client { child, root: fixture.path(root), incoming, unread: Vec::new(), last_id: 0 }
    }

    pub(crate) fn start(fixture: &Fixture, root: &str, capabilities: Value) -> Client {
        let mut client = Client::spawn(fixture, root);
        client.initialize(json!({ "rootUri": client.uri(""), "capabilities": capabilities }));
        client
    }

    pub(crate) fn initialize(&mut self, params: Value) -> Value {
        let offer = self.request("initialize", params)["result"]["capabilities"].take();
        self.notify("initialized", json!({}));
        offer
    }

    pub(crate) fn uri(&self, path: &str) -> String {
        let path = self.root.join(path).to_str().unwrap().replace('\\', "/");
        format!("file:///{}", path.trim_matches('/').replace(' ', "%20").replace('é', "%C3%A9"))
    }

    pub(crate) fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.child.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.write(frame(json!({ "jsonrpc": "2.0", "method": method, "params": params })));
    }

    pub(crate) fn reply(&mut self, request: &Value, result: Value) {
        self.write(frame(json!({ "jsonrpc": "2.0", "id": request["id"], "result": result })));
    }

    /// The whole response.
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        self.write(frame(
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params }),
        ));
        self.response(json!(self.last_id))
    }

    pub(crate) fn response(&mut self, id: Value) -> Value {
        self.wait_for(|it| it.get("method").is_none() && it["id"] == id)
    }

    pub(crate) fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index);
            }
            let next = self.incoming.recv_timeout(PATIENCE);
            self.unread
                .push(next.unwrap_or_else(|cause| panic!("{cause}, after {:#?}", self.unread)));
        }
    }

    pub(crate) fn next(&mut self, method: &str) -> Value {
        self.wait_for(|it| it["method"] == method)
    }

    /// The next push for a file that has so many diagnostics.
    pub(crate) fn pushed(&mut self, path: &str, count: usize) -> Value {
        let uri = self.uri(path);
        let is_it = |it: &Value| {
            it["params"]["uri"] == uri
                && it["params"]["diagnostics"].as_array().is_some_and(|it| it.len() == count)
        };
        self.wait_for(is_it)["params"]["diagnostics"].take()
    }

    pub(crate) fn open(&mut self, path: &str) {
        let text = std::fs::read_to_string(self.root.join(path)).unwrap();
        self.open_as(&self.uri(path), &text);
    }

    pub(crate) fn open_as(&mut self, uri: &str, text: &str) {
        let document =
            json!({ "uri": uri, "languageId": "typescript", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces parts of lines, each given as its line, its two columns and its new text.
    pub(crate) fn change(&mut self, path: &str, changes: &[(u32, u32, u32, &str)]) {
        let changes = changes.iter().map(
            |&(line, start, end, text)| json!({ "range": range(line, start, end), "text": text }),
        );
        let document = json!({ "uri": self.uri(path), "version": 2 });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes.collect::<Vec<_>>() }),
        );
    }

    /// Parameters that do for any request about a position or a document.
    pub(crate) fn at(&self, path: &str, line: u32, character: u32) -> Value {
        json!({
            "textDocument": { "uri": self.uri(path) },
            "position": { "line": line, "character": character },
            "range": range(line, character, character),
            "context": { "includeDeclaration": true, "diagnostics": [] },
        })
    }

    /// The result of `textDocument/{what}`, or its error, in short.
    pub(crate) fn ask(&mut self, what: &str, path: &str, line: u32, character: u32) -> String {
        let response =
            self.request(&format!("textDocument/{what}"), self.at(path, line, character));
        self.show(response.get("result").unwrap_or(&response["error"]))
    }

    /// One line for each entry, with short ranges and paths, and the keys sorted.
    pub(crate) fn show(&self, value: &Value) -> String {
        fn short(value: &Value) -> String {
            let at = |it: &Value| format!("{}:{}", it["line"], it["character"]);
            match value {
                Value::Object(it) if it.contains_key("start") => {
                    format!("{}-{}", at(&it["start"]), at(&it["end"]))
                }
                Value::Object(it)
                    if it.len() == 2 && it.contains_key("uri") && it.contains_key("range") =>
                {
                    format!("{} {}", short(&it["uri"]), short(&it["range"]))
                }
                Value::Object(it) => {
                    let mut fields: Vec<_> =
                        it.iter().map(|(key, it)| format!("{key}: {}", short(it))).collect();
                    fields.sort();
                    format!("{{{}}}", fields.join(", "))
                }
                Value::Array(it) => {
                    format!("[{}]", it.iter().map(short).collect::<Vec<_>>().join(", "))
                }
                Value::String(it) => it.clone(),
                _ => value.to_string(),
            }
        }
        let entries = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        entries
            .iter()
            .map(|it| short(it) + "\n")
            .collect::<String>()
            .replace(&(self.uri("") + "/"), "")
    }

    pub(crate) fn process_id(&self) -> u32 {
        self.child.id()
    }

    pub(crate) fn root(&self) -> &Path {
        &self.root
    }

    pub(crate) fn close_input(&mut self) {
        self.child.stdin.take();
    }

    /// The exit status, once the output has ended.
    pub(crate) fn status(mut self) -> Option<i32> {
        while self
            .incoming
            .recv_timeout(PATIENCE)
            .inspect_err(|it| assert_eq!(*it, mpsc::RecvTimeoutError::Disconnected))
            .is_ok()
        {}
        self.child.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

pub(crate) fn frame(body: impl ToString) -> String {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}
