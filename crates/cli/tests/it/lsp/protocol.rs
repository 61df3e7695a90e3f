//! The protocol itself: its order, its faults, its positions and its documents.

use expect_test::expect;
use serde_json::{Value, json};

use super::client::{Client, frame};
use super::shop;
use crate::fixture::Fixture;

fn code(response: Value) -> i64 {
    response["error"]["code"].as_i64().unwrap_or_else(|| panic!("{response}"))
}

#[test]
fn a_session_has_its_order() {
    let fixture = Fixture::new("");
    let mut client = Client::spawn(&fixture, "");
    assert_eq!(code(client.request("workspace/symbol", json!({ "query": "" }))), -32002);
    client.initialize(json!({}));
    assert_eq!(code(client.request("initialize", json!({}))), -32600);
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(code(client.request("workspace/symbol", json!({ "query": "" }))), -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.status(), Some(0));
}

#[test]
fn it_answers_what_it_was_asked_and_exits_when_its_input_closes() {
    let fixture = shop();
    let mut client = Client::start(&fixture, "mon café", json!({}));
    client.write(frame(
        json!({ "id": "last", "method": "workspace/symbol", "params": { "query": "Book" } }),
    ));
    client.write("Content-Length: 100\r\n\r\n{");
    client.close_input();
    assert_eq!(client.response(json!("last"))["result"][0]["name"], "Book");
    assert_eq!(client.status(), Some(1));
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_goes_on() {
    let fixture = Fixture::new("//- a.ts\nlet a; a;");
    let mut client = Client::start(&fixture, "", json!({}));
    let faults: [(&[u8], i64); 8] = [
        (b"Content-Length: 5\r\n\r\n{oops", -32700),
        (b"Content-Length: 2\r\n\r\n\xFF\xFE", -32700),
        (b"Content-Length: 3\r\n\r\n{\"too\":\"short\"}", -32700),
        (b"Content-Length: many\r\n\r\n{}", -32700),
        (b"Content-Length: 99999999999999\r\n\r\n", -32700),
        (b"no header\r\n\r\n", -32700),
        (b"Content-Length: 2\r\n\r\n[]", -32600),
        (b"Content-Length: 22\r\n\r\n{\"id\":{},\"method\":\"a\"}", -32600),
    ];
    for (bytes, expected) in faults {
        client.write(bytes);
        assert_eq!(code(client.response(Value::Null)), expected);
        assert_eq!(client.ask("definition", "a.ts", 0, 7), "a.ts 0:4-0:5\n");
    }
    assert_eq!(code(client.request("textDocument/formatting", json!({}))), -32601);
    assert_eq!(code(client.request("textDocument/definition", json!({ "position": -1 }))), -32602);
    client.change("never-opened.ts", &[(0, 0, 0, "a")]);
    client.wait_for(|it| {
        it["params"]["message"].as_str().is_some_and(|it| it.ends_with("is not open"))
    });
    assert_eq!(client.ask("definition", "a.ts", 99, 99), "");
}

#[test]
fn a_request_can_be_cancelled() {
    let fixture = shop();
    let mut client = Client::start(&fixture, "mon café", json!({}));
    // The last has hundreds before it, so it cannot be done by the time its cancellation is read.
    let request = |id| {
        frame(
            json!({ "id": id, "method": "textDocument/references", "params": client.at("web/main.ts", 0, 9) }),
        )
    };
    let cancel = |id| frame(json!({ "method": "$/cancelRequest", "params": { "id": id } }));
    client.write(
        [request(100), cancel(100)]
            .into_iter()
            .chain((101..=400).map(request))
            .chain([cancel(400)])
            .collect::<String>(),
    );
    assert_eq!(code(client.response(json!(400))), -32800);
    assert_eq!(client.response(json!(399))["result"].as_array().unwrap().len(), 5);
}

#[test]
fn the_symbols_of_a_long_line_are_placed_and_can_be_cancelled() {
    let fixture = Fixture::new("");
    let functions = String::from_iter((0..5000).map(|it| format!("function f{it:04}(){{}}")));
    fixture.write("a.js", format!("'©😀';{functions}"));
    let mut client = Client::start(&fixture, "", json!({}));
    let (method, params) = ("textDocument/documentSymbol", client.at("a.js", 0, 0));
    let cancel = json!({ "method": "$/cancelRequest", "params": { "id": "first" } });
    client.write(
        frame(json!({ "id": "first", "method": method, "params": params })) + &frame(cancel),
    );
    let symbols = client.request(method, params);
    assert_eq!(symbols["result"][4999]["location"]["range"]["start"]["character"], 6 + 4999 * 18);
    let first = client.response(json!("first"));
    assert!(first["error"]["code"] == -32800 || first["result"] == symbols["result"]);
}

#[test]
fn columns_count_utf16_unless_the_client_offers_utf8() {
    let fixture = Fixture::new("");
    fixture.write("a.ts", "'😀\u{2028}'; let é;\r\n'😀'; é;");
    for (offered, encoding, [declared, used]) in [
        ("utf-16", "utf-16", ["0:11-0:12", "6"]),
        ("utf-8", "utf-8", ["0:15-0:17", "8"]),
        ("utf-32", "utf-16", ["0:11-0:12", "6"]),
    ] {
        let mut client = Client::spawn(&fixture, "");
        let offer = client.initialize(json!({ "rootUri": client.uri(""), "capabilities": { "general": { "positionEncodings": [offered] } } }));
        assert_eq!(offer["positionEncoding"], encoding);
        assert_eq!(
            client.ask("definition", "a.ts", 1, used.parse().unwrap()),
            format!("a.ts {declared}\n")
        );
    }
}

#[test]
fn changes_apply_in_order_and_closing_drops_them() {
    let fixture = Fixture::new("//- a.ts\n'😀'; let a; a;");
    let mut client = Client::start(&fixture, "", json!({}));
    client.open("a.ts");
    client.change("a.ts", &[(0, 5, 6, "\n"), (1, 4, 5, "long"), (1, 10, 11, "long")]);
    assert_eq!(client.ask("references", "a.ts", 1, 4), "a.ts 1:4-1:8\na.ts 1:10-1:14\n");
    client.notify("textDocument/didClose", client.at("a.ts", 0, 0));
    assert_eq!(client.ask("references", "a.ts", 0, 10), "a.ts 0:10-0:11\na.ts 0:13-0:14\n");
}

#[test]
fn unsaved_and_untitled_files_take_part() {
    let fixture = shop();
    let mut client = Client::start(&fixture, "mon café", json!({}));
    client.open_as(&client.uri("web/new.ts"), "export { total } from '../core/src';");
    assert!(client.ask("references", "core/src/cart.ts", 1, 16).contains("web/new.ts 0:9-0:14"));

    client.open_as("untitled:Untitled-1", "import { total } from './core/src'; total(); gone;");
    let at = json!({ "textDocument": { "uri": "untitled:Untitled-1" }, "position": { "line": 0, "character": 36 } });
    let definition = client.request("textDocument/definition", at);
    assert_eq!(client.show(&definition["result"]), "core/src/cart.ts 1:16-1:21\n");
    let pushed = client.wait_for(|it| it["params"]["uri"] == "untitled:Untitled-1");
    assert_eq!(pushed["params"]["diagnostics"][0]["code"], 2304);
}

#[test]
fn folders_come_and_go() {
    let fixture = Fixture::new(
        "//- one/a.ts\nexport const first = 1;\n//- two/b.ts\nexport const second = 2;",
    );
    let mut client = Client::spawn(&fixture, "");
    let [one, two] = ["one", "two"].map(|name| json!({ "uri": client.uri(name), "name": name }));
    let names = |client: &mut Client| {
        let found = client.request("workspace/symbol", json!({ "query": "s" }));
        found["result"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["name"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    client.initialize(json!({ "workspaceFolders": [one, two] }));
    assert_eq!(names(&mut client), "second first");
    client.notify(
        "workspace/didChangeWorkspaceFolders",
        json!({ "event": { "added": [], "removed": [two] } }),
    );
    assert_eq!(names(&mut client), "first");
}

#[test]
fn without_a_folder_the_workspace_is_that_of_the_open_file() {
    let fixture = shop();
    let mut client = Client::spawn(&fixture, "mon café");
    client.initialize(json!({ "rootUri": null, "capabilities": {} }));
    client.open("core/src/cart.ts");
    assert!(client.ask("references", "core/src/cart.ts", 1, 16).contains("web/main.ts"));
}

#[cfg(unix)]
#[test]
fn answers_spell_a_linked_folder_as_the_client_does() {
    let fixture = shop();
    std::os::unix::fs::symlink(fixture.path("mon café"), fixture.path("link")).unwrap();
    let mut client = Client::start(&fixture, "link", json!({}));
    client.open("web/main.ts");
    assert_eq!(client.ask("definition", "web/main.ts", 0, 9), "core/src/cart.ts 1:16-1:21\n");
}

#[test]
fn loading_shows_progress() {
    let fixture = shop();
    let mut client =
        Client::start(&fixture, "mon café", json!({ "window": { "workDoneProgress": true } }));
    let create = client.next("window/workDoneProgress/create");
    client.reply(&create, Value::Null);
    let [begin, end] =
        ["begin", "end"].map(|kind| client.wait_for(|it| it["params"]["value"]["kind"] == kind));
    expect![[r#"
        {token: tsbind/loading}
        {token: tsbind/loading, value: {kind: begin, title: Loading the workspace}}
        {token: tsbind/loading, value: {kind: end}}
    "#]]
    .assert_eq(&client.show(&json!([create["params"], begin["params"], end["params"]])));
}

#[test]
fn it_sees_a_switch_of_branch_that_nobody_reports() {
    let fixture = Fixture::new(
        "//- main.ts\nimport { a } from './lib/a';\n//- lib/a.ts\nexport const b = 1;",
    );
    let mut client = Client::start(&fixture, "", json!({}));
    client.open("main.ts");
    assert_eq!(client.pushed("main.ts", 1)[0]["code"], 2305);
    fixture.write("next/a/index.ts", "export const a = 1;");
    std::fs::remove_dir_all(client.root().join("lib")).unwrap();
    std::fs::rename(fixture.path("next"), fixture.path("lib")).unwrap();
    client.pushed("main.ts", 0);
    assert_eq!(client.ask("definition", "main.ts", 0, 9), "lib/a/index.ts 0:13-0:14\n");
}
