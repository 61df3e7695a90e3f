//! An edit is given out only if it means the same to the client.

use serde_json::{Value, json};

use super::client::{Client, frame};
use crate::fixture::Fixture;

const USER: &str = "import { total } from './a';\n'😀'; total;\n";

fn start() -> (Fixture, Client) {
    let fixture = Fixture::new("//- tsconfig.json\n{}\n//- a.ts\nexport const total = 1;");
    fixture.write("b.ts", USER);
    let client = Client::start(&fixture, "", json!({}));
    (fixture, client)
}

/// The ranges that a rename edits in b.ts, or its error.
fn rename(client: &mut Client) -> String {
    let mut params = client.at("a.ts", 0, 14);
    params["newName"] = json!("sum");
    let response = client.request("textDocument/rename", params);
    if let Some(message) = response["error"]["message"].as_str() {
        return message.to_owned();
    }
    let changes = &response["result"]["changes"];
    assert_eq!(changes.as_object().unwrap().len(), 2, "{changes}");
    let edits = changes[client.uri("b.ts")].as_array().unwrap();
    client.show(&edits.iter().map(|it| it["range"].clone()).collect()).replace('\n', " ")
}

/// Sends a change to b.ts that is given as the bytes of its JSON.
fn send(client: &mut Client, change: &[u8]) {
    let params = json!({ "textDocument": { "uri": client.uri("b.ts"), "version": 2 }, "contentChanges": ["?"] });
    let message = json!({ "method": "textDocument/didChange", "params": params }).to_string();
    let (before, after) = message.split_once("\"?\"").unwrap();
    let body = [before.as_bytes(), change, after.as_bytes()].concat();
    client.write([format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body].concat());
}

fn change(start: [i64; 2], end: [i64; 2], text: &str) -> Vec<u8> {
    let [start, end] =
        [start, end].map(|[line, character]| json!({ "line": line, "character": character }));
    format!(r#"{{"range":{{"start":{start},"end":{end}}},"text":"{text}"}}"#).into()
}

#[test]
fn a_closed_file_is_edited_only_where_every_client_reads_it_alike() {
    let (fixture, mut client) = start();
    fixture.write("b.ts", b"import { total } from './a'; // caf\xE9\ntotal;\r");
    assert_eq!(rename(&mut client), "0:9-0:14 1:0-1:5 ");
    fixture.write("b.ts", b"import { total } from './a';\n'caf\xE9'; total;");
    assert!(rename(&mut client).starts_with("b.ts: this file is not UTF-8"));
    fixture.write("b.ts", "import { total } from './a';\r\r\ntotal;");
    assert!(rename(&mut client).starts_with("b.ts: this file has a carriage return"));
    client.open_as(&client.uri("b.ts"), "import { total } from './a';\n'café'; total;");
    assert_eq!(rename(&mut client), "0:9-0:14 1:8-1:13 ");
}

#[test]
fn halves_of_pairs_and_huge_columns_keep_the_text_in_step() {
    let (_fixture, mut client) = start();
    client.open("b.ts");
    send(&mut client, &change([0, 0], [0, 0], r"// \ud83d \\ud83d \ud83d\ude00\n"));
    send(&mut client, &change([2, 2], [2, 3], ""));
    send(&mut client, &change([2, 11], [2, (1 << 53) - 1], " total;"));
    assert_eq!(rename(&mut client), "1:9-1:14 2:5-2:10 2:12-2:17 ");
}

#[test]
fn a_change_that_cannot_be_read_stops_edits_until_the_whole_text_comes() {
    let (_fixture, mut client) = start();
    client.open("b.ts");
    let unreadable = [
        change([0, -1], [0, 0], ""),
        change([1, 2], [0, 0], ""),
        change([9, 0], [9, 0], "total"),
        br#"{"range":7,"text":""}"#.to_vec(),
        b"{\"text\":\"\xE9\"}".to_vec(),
        b"{".to_vec(),
    ];
    for fault in unreadable {
        send(&mut client, &fault);
        send(&mut client, &change([0, 0], [0, 0], ""));
        assert!(rename(&mut client).starts_with("b.ts: the server's text"), "{fault:?}");
        let saved = json!({ "textDocument": { "uri": client.uri("b.ts") }, "text": USER });
        client.notify("textDocument/didSave", saved);
        assert_eq!(rename(&mut client), "0:9-0:14 1:6-1:11 ");
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_is_open_twice_must_have_one_text() {
    let (fixture, mut client) = start();
    let elsewhere = Fixture::new("");
    std::os::unix::fs::symlink(fixture.path("b.ts"), elsewhere.path("link.ts")).unwrap();
    let link = format!("file://{}", elsewhere.path("link.ts").display());
    client.open("b.ts");
    client.open_as(&link, "// another text");
    assert!(rename(&mut client).starts_with("b.ts: the server's text"));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": link } }));
    assert_eq!(rename(&mut client), "0:9-0:14 1:6-1:11 ");
}

#[test]
fn a_view_of_an_old_revision_is_no_file_of_the_workspace() {
    let (_fixture, mut client) = start();
    for uri in ["git:/b.ts?%7B%22ref%22%3A%22~%22%7D", "fugitive:///repo/.git//0/b.ts"] {
        client.open_as(uri, "import { total } from './a'; gone;");
        let document = json!({ "uri": uri, "version": 2 });
        client.write(frame(
            json!({ "method": "textDocument/didChange", "params": { "textDocument": document } }),
        ));
        let report = client.request("textDocument/diagnostic", json!({ "textDocument": document }));
        assert_eq!(report["result"]["items"], json!([]));
    }
    assert_eq!(rename(&mut client), "0:9-0:14 1:6-1:11 ");
}

#[test]
fn the_server_exits_with_the_process_of_its_client() {
    let fixture = Fixture::new("");
    for by_flag in [true, false] {
        let editor = Client::spawn(&fixture, "");
        let flag = if by_flag {
            format!("--clientProcessId={}", editor.process_id())
        } else {
            String::new()
        };
        let mut client = Client::spawn_as(&fixture, "", &format!("lsp --stdio {flag}"));
        client.initialize(json!({ "processId": (!by_flag).then(|| editor.process_id()) }));
        drop(editor);
        assert_eq!(client.status(), Some(1));
    }
}

#[test]
fn beside_another_server_it_offers_less_and_still_answers() {
    let (fixture, _) = start();
    let mut client = Client::spawn(&fixture, "");
    let options = json!({ "features": "own", "diagnostics": "own" });
    let offer =
        client.initialize(json!({ "rootUri": client.uri(""), "initializationOptions": options }));
    let offered: Vec<_> =
        offer.as_object().unwrap().keys().filter(|it| it.ends_with("Provider")).collect();
    assert_eq!(offered, ["codeActionProvider", "executeCommandProvider"]);
    assert_eq!(offer["workspace"]["fileOperations"], Value::Null);
    assert_eq!(rename(&mut client), "0:9-0:14 1:6-1:11 ");
    client.open_as(&client.uri("c.ts"), "nowhere;");
    client.pushed("c.ts", 0);
}
