//! Each request once, on a workspace of which no file is open. `tsbind-ide` tests their rules.

use expect_test::expect;
use serde_json::json;

use super::client::Client;
use super::shop;

#[test]
fn navigation_spans_packages_and_components() {
    let fixture = shop();
    let mut client = Client::start(&fixture, "mon café", json!({}));
    let questions = [
        ("definition", "web/main.ts", 1, 70),
        ("references", "core/src/cart.ts", 1, 16),
        ("implementation", "core/src/cart.ts", 2, 26),
        ("documentHighlight", "web/page.vue", 1, 13),
        ("documentSymbol", "web/main.ts", 0, 0),
        ("hover", "web/page.vue", 1, 13),
    ];
    let answers = questions.map(|(what, path, line, column)| {
        format!("# {what}\n{}", client.ask(what, path, line, column))
    });
    expect![[r#"
        # definition
        core/src/cart.ts 1:16-1:21
        # references
        core/src/cart.ts 1:16-1:21
        web/main.ts 0:9-0:14
        web/main.ts 1:69-1:74
        web/page.vue 0:33-0:38
        web/page.vue 1:13-1:18
        # implementation
        web/main.ts 1:38-1:43
        # documentHighlight
        {kind: 3, range: 0:33-0:38}
        {kind: 2, range: 1:13-1:18}
        # documentSymbol
        {kind: 5, location: web/main.ts 1:0-1:81, name: Book}
        {containerName: Book, kind: 6, location: web/main.ts 1:38-1:79, name: price}
        # hover
        {contents: {kind: plaintext, value: export function total(): number

        Adds up.

        Declared at core/src/cart.ts:2:17

        Re-exported by core/src/index.ts:1:1}, range: 1:13-1:18}
    "#]]
    .assert_eq(&answers.concat());
}

#[test]
fn a_capable_client_gets_markdown_and_a_tree() {
    let fixture = shop();
    let document = json!({ "hover": { "contentFormat": ["markdown"] }, "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    let mut client = Client::start(&fixture, "mon café", json!({ "textDocument": document }));
    expect![[r#"
        {contents: {kind: markdown, value: ```ts
        export function total(): number
        ```

        Adds up.

        Declared at ` core/src/cart.ts:2:17 `

        Re-exported by ` core/src/index.ts:1:1 `}, range: 0:9-0:14}
        {children: [{kind: 6, name: price, range: 1:38-1:79, selectionRange: 1:38-1:43}], kind: 5, name: Book, range: 1:0-1:81, selectionRange: 1:13-1:17}
    "#]].assert_eq(&["hover", "documentSymbol"].map(|it| client.ask(it, "web/main.ts", 0, 9)).concat());
}

#[test]
fn calls_lead_there_and_back() {
    let fixture = shop();
    let mut client = Client::start(&fixture, "mon café", json!({}));
    let item = client.request("textDocument/prepareCallHierarchy", client.at("core/src/cart.ts", 1, 16))["result"][0].take();
    let incoming =
        client.request("callHierarchy/incomingCalls", json!({ "item": item }))["result"].take();
    expect![[r#"
        {from: {detail: web/main.ts, kind: 6, name: price, range: 1:38-1:79, selectionRange: 1:38-1:43, uri: web/main.ts}, fromRanges: [1:69-1:74]}
        {from: {detail: web/page.vue, kind: 1, name: page.vue, range: 0:0-2:0, selectionRange: 0:0-0:0, uri: web/page.vue}, fromRanges: [1:13-1:18]}
    "#]].assert_eq(&client.show(&incoming));
    for caller in incoming.as_array().unwrap() {
        let outgoing =
            client.request("callHierarchy/outgoingCalls", json!({ "item": caller["from"] }));
        assert_eq!(outgoing["result"], json!([{ "to": item, "fromRanges": caller["fromRanges"] }]));
    }
}

#[test]
fn possible_references_come_last_and_with_a_word() {
    let fixture = shop();
    fixture.write("mon café/web/any.ts", "JSON.parse('').price();");
    let mut client = Client::start(&fixture, "mon café", json!({}));
    let mut transcript = String::new();
    for is_listed in [true, false] {
        client.notify(
            "workspace/didChangeConfiguration",
            json!({ "settings": { "tsbind": { "possibleReferences": is_listed } } }),
        );
        transcript += &client.ask("references", "core/src/cart.ts", 2, 26);
        let message = client.next("window/showMessage");
        transcript += &client.show(&message["params"]["message"]);
    }
    expect![[r#"
        core/src/cart.ts 2:26-2:31
        web/main.ts 1:38-1:43
        web/any.ts 0:15-0:20
        tsbind: possible references, which take a type checker to confirm, are listed last: 1, from web/any.ts:1:16 on
        core/src/cart.ts 2:26-2:31
        web/main.ts 1:38-1:43
        tsbind: possible references, which take a type checker to confirm, are left out: 1, from web/any.ts:1:16 on
    "#]].assert_eq(&transcript);
}

#[test]
fn a_rename_is_an_edit_or_an_error_with_a_place() {
    let fixture = shop();
    let mut client = Client::start(
        &fixture,
        "mon café",
        json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } }),
    );
    client.open("web/main.ts");
    client.change("web/main.ts", &[(0, 0, 0, "// Not saved.\n")]);
    let mut transcript = client.ask("prepareRename", "web/main.ts", 1, 10);
    for name in ["sum", "Book"] {
        let mut params = client.at("web/main.ts", 1, 10);
        params["newName"] = json!(name);
        let response = client.request("textDocument/rename", params);
        transcript +=
            &client.show(response.get("error").unwrap_or(&response["result"]["documentChanges"]));
    }
    expect![[r#"
        {placeholder: total, range: 1:9-1:14}
        {edits: [{newText: sum, range: 1:16-1:21}], textDocument: {uri: core/src/cart.ts, version: null}}
        {edits: [{newText: sum, range: 1:9-1:14}, {newText: sum, range: 2:69-2:74}], textDocument: {uri: web/main.ts, version: 2}}
        {edits: [{newText: sum, range: 0:33-0:38}, {newText: sum, range: 1:13-1:18}], textDocument: {uri: web/page.vue, version: null}}
        {code: -32803, data: {location: web/main.ts 1:9-1:14, obstacles: [{location: web/main.ts 1:9-1:14, message: this would become an error: some declarations of `Book` are exported and some are not}, {location: web/main.ts 2:13-2:17, message: this would become an error: some declarations of `Book` are exported and some are not}, {location: web/main.ts 2:69-2:74, message: another `Book` is in scope here, and would capture this use of `total`}]}, message: web/main.ts:2:10: this would become an error: some declarations of `Book` are exported and some are not
        web/main.ts:3:14: this would become an error: some declarations of `Book` are exported and some are not
        web/main.ts:3:70: another `Book` is in scope here, and would capture this use of `total`}
    "#]].assert_eq(&transcript);
}

#[test]
fn renaming_a_file_rewrites_the_imports_of_it() {
    let fixture = shop();
    let mut client = Client::start(&fixture, "mon café", json!({}));
    let files = json!([{ "oldUri": client.uri("core/src/cart.ts"), "newUri": client.uri("core/src/shop/basket.ts") }]);
    let response = client.request("workspace/willRenameFiles", json!({ "files": files }));
    expect![[r#"
        {changes: {core/src/index.ts: [{newText: ./shop/basket, range: 0:15-0:21}]}}
    "#]]
    .assert_eq(&client.show(&response["result"]));
}

#[test]
fn doubtful_edits_are_offered_for_confirmation_and_a_declaration_moves() {
    let fixture = crate::fixture::Fixture::new(
        "
        //- tsconfig.json
        {}
        //- shop.ts
        export class Cart { add() {} }
        export const any = (it: any) => it.add();
        ",
    );
    let edits = json!({ "documentChanges": true, "changeAnnotationSupport": {}, "resourceOperations": ["create"] });
    let actions =
        json!({ "codeActionLiteralSupport": {}, "resolveSupport": { "properties": ["edit"] } });
    let capabilities = json!({ "workspace": { "workspaceEdit": edits }, "textDocument": { "codeAction": actions } });
    let mut client = Client::start(&fixture, "", capabilities);

    let mut params = client.at("shop.ts", 0, 21);
    params["newName"] = json!("put");
    let renamed = client.request("textDocument/rename", params)["result"].take();
    let action =
        client.request("textDocument/codeAction", client.at("shop.ts", 0, 14))["result"][0].take();
    assert_eq!(action["title"], "Move `Cart` to Cart.ts");
    let moved =
        client.request("codeAction/resolve", action)["result"]["edit"]["documentChanges"].take();
    expect![[r#"
        {changeAnnotations: {this may use `add` too: it takes a type checker to tell: {label: this may use `add` too: it takes a type checker to tell, needsConfirmation: true}}, documentChanges: [{edits: [{newText: put, range: 0:20-0:23}, {annotationId: this may use `add` too: it takes a type checker to tell, newText: put, range: 1:35-1:38}], textDocument: {uri: shop.ts, version: null}}]}
        {edits: [{newText: , range: 0:0-1:0}], textDocument: {uri: shop.ts, version: null}}
        {kind: create, uri: Cart.ts}
        {edits: [{newText: export class Cart { add() {} }
        , range: 0:0-0:0}], textDocument: {uri: Cart.ts, version: null}}
    "#]].assert_eq(&(client.show(&renamed) + &client.show(&moved)));
}
