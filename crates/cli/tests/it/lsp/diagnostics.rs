//! Diagnostics, pushed and pulled, and the fixes for them.

use expect_test::expect;
use serde_json::{Value, json};

use super::client::Client;
use crate::fixture::Fixture;

fn slip() -> Fixture {
    Fixture::new(
        r#"
        //- tsconfig.json
        {}
        //- cart.ts
        export const total = 1;
        //- main.ts
        import { totall } from "./cart";
        const amount = totall;
        export default [amuont, { amoutn }];
        "#,
    )
}

#[test]
fn an_edit_to_one_file_shows_in_the_others() {
    let fixture = slip();
    let mut client = Client::start(&fixture, "", json!({}));
    client.open("cart.ts");
    client.open("main.ts");
    let pushed = client.pushed("main.ts", 3);
    expect![[r#"
        {code: 2724, message: `./cart` has no export `totall`
        did you mean `total`?, range: 0:9-0:15, relatedInformation: [{location: cart.ts 0:13-0:18, message: declared here}], severity: 1, source: tsbind}
        {code: 2552, message: cannot find `amuont`
        did you mean `amount`?, range: 2:16-2:22, relatedInformation: [{location: main.ts 1:6-1:12, message: declared here}], severity: 1, source: tsbind}
        {code: 2552, message: cannot find `amoutn`
        did you mean `amount`?, range: 2:26-2:32, relatedInformation: [{location: main.ts 1:6-1:12, message: declared here}], severity: 1, source: tsbind}
    "#]].assert_eq(&client.show(&pushed));
    client.change("cart.ts", &[(0, 13, 18, "totall")]);
    client.pushed("main.ts", 2);
    client.notify("textDocument/didClose", client.at("main.ts", 0, 0));
    client.pushed("main.ts", 0);
}

#[test]
fn a_client_that_pulls_is_told_when_to() {
    let fixture = slip();
    let capabilities = json!({ "textDocument": { "diagnostic": {} }, "workspace": { "diagnostics": { "refreshSupport": true } } });
    let mut client = Client::start(&fixture, "", capabilities);
    let count = |client: &mut Client| {
        let report =
            client.request("textDocument/diagnostic", client.at("main.ts", 0, 0))["result"].take();
        assert_eq!(report["kind"], "full");
        report["items"].as_array().unwrap().len()
    };
    client.open("main.ts");
    assert_eq!(count(&mut client), 3);
    fixture.write("cart.ts", "export const totall = 1;");
    client.notify(
        "workspace/didChangeWatchedFiles",
        json!({ "changes": [{ "uri": client.uri("cart.ts"), "type": 2 }] }),
    );
    client.next("workspace/diagnostic/refresh");
    assert_eq!(count(&mut client), 2);
}

#[test]
fn a_broken_configuration_is_reported_in_its_file() {
    let fixture = slip();
    fixture.write("tsconfig.json", "{ oops");
    let mut client = Client::start(&fixture, "", json!({}));
    client.open("cart.ts");
    client.pushed("tsconfig.json", 1);
    fixture.write("tsconfig.json", "{}");
    client.pushed("tsconfig.json", 0);
}

#[test]
fn a_quick_fix_takes_the_suggested_name() {
    let fixture = slip();
    let mut client = Client::start(
        &fixture,
        "",
        json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } } }),
    );
    let fixes = [(0, 9), (2, 17), (2, 28), (1, 0)].map(|(line, column)| {
        let actions = client.request("textDocument/codeAction", client.at("main.ts", line, column));
        let actions = actions["result"].as_array().unwrap().iter();
        client
            .show(&actions.map(|it| json!([it["title"], it["edit"]["changes"]])).collect::<Value>())
    });
    expect![[r#"
        [Change to `total`, {main.ts: [{newText: total as totall, range: 0:9-0:15}]}]
        [Change to `amount`, {main.ts: [{newText: amount, range: 2:16-2:22}]}]
        [Change to `amount`, {main.ts: [{newText: amoutn: amount, range: 2:26-2:32}]}]
    "#]]
    .assert_eq(&fixes.concat());
}

#[test]
fn a_client_without_literals_gets_a_fix_as_a_command() {
    let fixture = slip();
    let mut client = Client::start(&fixture, "", json!({}));
    let command =
        client.request("textDocument/codeAction", client.at("main.ts", 2, 17))["result"][0].take();
    client.request("workspace/executeCommand", command);
    let request = client.next("workspace/applyEdit");
    expect![[r#"
        {edit: {changes: {main.ts: [{newText: amount, range: 2:16-2:22}]}}}
    "#]]
    .assert_eq(&client.show(&request["params"]));
}

#[test]
fn a_setting_leaves_only_the_early_reads() {
    let fixture = Fixture::new(
        r#"
        //- main.ts
        import "./index";
        //- index.ts
        export * from "./circle";
        export * from "./shape";
        //- shape.ts
        export class Shape {}
        //- circle.ts
        import { Shape } from "./index";
        export class Circle extends Shape { size = gone; }
        "#,
    );
    let capabilities = json!({ "workspace": { "configuration": true }, "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } } });
    let mut client = Client::start(&fixture, "", capabilities);
    client.open("circle.ts");
    client.pushed("circle.ts", 2);
    let question = client.next("workspace/configuration");
    client.reply(&question, json!([{ "diagnostics": "earlyReads" }]));
    let pushed = client.pushed("circle.ts", 1);
    let fix = client.request("textDocument/codeAction", client.at("circle.ts", 1, 30))["result"][0]
        .take();
    expect![[r#"
        {code: early-read, message: `Shape` is read before it is initialised, which throws, if main.ts is loaded first
        in circle.ts, import from shape.ts: write "./shape" instead of "./index", range: 1:28-1:33, relatedInformation: [{location: shape.ts 0:13-0:18, message: this has not run yet}, {location: main.ts 0:7-0:16, message: this import is being loaded}, {location: index.ts 0:14-0:24, message: this import is being loaded}], severity: 1, source: tsbind}
        in circle.ts, import from shape.ts: write "./shape" instead of "./index"
        {changes: {circle.ts: [{newText: import { Shape } from "./shape";, range: 0:0-0:32}]}}
    "#]].assert_eq(&client.show(&json!([pushed[0], fix["title"], fix["edit"]])));
}

#[test]
fn the_server_obeys_tsbind_json_and_follows_its_changes() {
    let fixture = Fixture::new(
        r#"
        //- tsconfig.json
        {}
        //- tsbind.json
        { "rules": { "TS2304": "warning" }, "neverLoads": [{ "from": "a.ts", "to": "node:fs" }] }
        //- a.ts
        import "./b"; nowhere;
        //- b.ts
        import "node:fs";
        "#,
    );
    let mut client = Client::start(&fixture, "", json!({}));
    client.open("a.ts");
    let pushed = client.pushed("a.ts", 2);
    assert_eq!((&pushed[0]["code"], &pushed[1]["severity"]), (&json!("never-loads"), &json!(2)));
    fixture.write("tsbind.json", r#"{ "exclude": ["a.ts"], "rule": {} }"#);
    client.pushed("a.ts", 0);
    assert_eq!(client.pushed("tsbind.json", 1)[0]["code"], "invalid-settings");
}
