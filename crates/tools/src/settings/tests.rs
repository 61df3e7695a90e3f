use expect_test::expect;
use tsbind_db::Database;

use super::*;

fn database(files: &[(&str, &str)]) -> Database {
    let mut db = Database::in_memory();
    for (path, text) in files {
        db.set_text(path, (*text).to_owned());
    }
    db
}

#[test]
fn a_glob_takes_folders_brackets_and_exceptions() {
    let text = r#"{ "exclude": ["./old/", "app/[id]/*.ts", "**/*.gen.ts", "!old/kept.ts"], }"#;
    let db = database(&[("/p/tsbind.json", text)]);
    let exclude = &Settings::of(&db, "/p/src").exclude;
    for file in ["/p/old/a/b.ts", "/p/app/[id]/page.ts", "/p/a.gen.ts", "/p/.x/a.gen.ts"] {
        assert!(exclude.matches(file), "{file}");
    }
    for file in ["/p/older.ts", "/p/src/old/a.ts", "/p/old/kept.ts", "/q/a.gen.ts"] {
        assert!(!exclude.matches(file), "{file}");
    }
}

#[test]
fn files_add_up_to_the_top_of_the_checkout() {
    let db = database(&[
        ("/tsbind.json", r#"{ "rules": { "TS1": "off" } }"#),
        ("/p/.git", ""),
        ("/p/tsbind.json", r#"{ "tests": "a/t", "rules": { "TS2": "off", "TS3": "off" } }"#),
        ("/p/a/tsbind.json", r#"{ "rules": { "TS3": "error" }, "aliases": { "@/*": "./src/*" } }"#),
    ]);
    let settings = Settings::of(&db, "/p/a/src");
    let levels = ["TS1", "TS2", "TS3"].map(|it| settings.level(it));
    assert_eq!(levels, [None, Some(Level::Off), Some(Level::Error)]);
    assert!(settings.tests.matches("/p/a/t/x.ts"));
    assert_eq!(settings.aliases[0].target, "/p/a/src/*");
}

#[test]
fn a_mistake_names_its_key() {
    let text = r#"{
        "exlude": [], "plugins": [], "entries": [1, "/a", "a\\b", "*.{ts"], "rules": { "TS1": "warn" },
        "aliases": { "@": "./*", "~": 1 }, "neverLoads": [{ "from": "a" }, { "form": "a", "to": "b" }]
    }"#;
    let db = database(&[("/tsbind.json", text), ("/a/tsbind.json", "{ exclude }")]);
    let mistakes = Settings::of(&db, "/a").mistakes.iter();
    expect![[r#"
        it is not JSON: expected string for object property
        unknown key `exlude`; did you mean `exclude`?
        unknown key `plugins`; the keys are `$schema`, `exclude`, `rules`, `entries`, `tests`, `aliases`, `neverLoads`
        `entries` must be a glob or a list of globs
        `entries` must be relative to the folder of this file
        `entries` must be written with `/`, on Windows too
        `entries` must be a glob whose braces and brackets are closed
        `rules.TS1` must be "off", "warning" or "error"
        `aliases.@` must be written with at most one `*`, which the path may repeat
        `aliases.~` must be a path
        `neverLoads[0]` must be an object with globs under `from` and `to`
        unknown key `neverLoads[1].form`; did you mean `from`?
    "#]].assert_eq(&mistakes.map(|it| format!("{}\n", it.message)).collect::<String>());
}

#[test]
fn the_schema_has_the_keys_that_are_read() {
    let schema =
        crate::json::Json::parse_object(include_str!("../../../../npm/tsbind.schema.json"));
    let properties = schema.ok().and_then(|it| it.get("properties").cloned()).unwrap();
    assert_eq!(Vec::from_iter(properties.entries().iter().map(|it| it.0.as_str())), read::KEYS);
}
