//! What GitHub asks of SARIF and of annotations.

use expect_test::expect;

use crate::fixture::Fixture;

fn checkout() -> Fixture {
    Fixture::new(
        r#"
        //- repo/.git/HEAD
        //- repo/web/tsconfig.json
        { "compilerOptions": { "types": ["*"] } }
        //- repo/web/node_modules/@types/empty/notes.txt
        //- repo/web/a.ts
        nowhere;
        //- repo/web/old.js
        "#,
    )
}

/// Standard output of `check` in `repo/web`.
fn check(fixture: &Fixture, format: &str, workspace: Option<&str>) -> String {
    let mut command = fixture.command(&format!("check --format {format}"));
    command.envs(workspace.map(|it| ("GITHUB_WORKSPACE", fixture.path(it))));
    String::from_utf8(command.current_dir(fixture.path("repo/web")).output().unwrap().stdout)
        .unwrap()
}

#[test]
fn every_result_has_a_location_from_the_top_of_the_checkout() {
    let fixture = checkout();
    for workspace in [None, Some("repo"), Some("")] {
        let log: serde_json::Value =
            serde_json::from_str(&check(&fixture, "sarif", workspace)).unwrap();
        let results = log["runs"][0]["results"].as_array().unwrap().iter();
        let uris: Vec<_> = results
            .map(|it| &it["locations"][0]["physicalLocation"]["artifactLocation"]["uri"])
            .collect();
        assert_eq!(uris, ["web/tsconfig.json", "web/a.ts"]);
    }
}

#[test]
fn what_was_left_out_is_a_notice_and_a_notification() {
    let fixture = checkout();
    let log: serde_json::Value = serde_json::from_str(&check(&fixture, "sarif", None)).unwrap();
    let notifications = &log["runs"][0]["invocations"][0]["toolExecutionNotifications"];
    expect![[r#"
        ::error title=TS2688::cannot find the package of types `empty`
        ::error file=web/a.ts,line=1,endLine=1,col=1,endColumn=8,title=TS2304::cannot find `nowhere`
        ::notice title=tsbind::1 JavaScript file was not checked for names and imports: web/old.js; add --check-js
        [{"level":"note","descriptor":{"id":"UncheckedJavaScript"},"message":{"text":"1 JavaScript file was not checked for names and imports: web/old.js; add --check-js"},"locations":[{"physicalLocation":{"artifactLocation":{"uri":"web/old.js"},"region":{"startLine":1,"startColumn":1,"endLine":1,"endColumn":1}}}]}]
    "#]].assert_eq(&format!("{}{notifications}\n", check(&fixture, "github", None)));
}

#[test]
fn each_rule_has_its_descriptions() {
    let log: serde_json::Value = serde_json::from_str(&check(&checkout(), "sarif", None)).unwrap();
    expect![[r#"
        {
          "id": "TS2304",
          "shortDescription": {
            "text": "a name is declared nowhere"
          },
          "fullDescription": {
            "text": "a name is declared nowhere. TypeScript reports this as TS2304."
          },
          "help": {
            "text": "a name is declared nowhere. TypeScript reports this as TS2304. To change how it is reported, set \"TS2304\" under \"rules\" in tsbind.json."
          }
        }
    "#]].assert_eq(&format!("{:#}\n", log["runs"][0]["tool"]["driver"]["rules"][0]));
}
