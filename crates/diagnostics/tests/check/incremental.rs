//! Which queries an edit runs.

use expect_test::{Expect, expect};
use salsa::plumbing::AsId;
use tsbind_project::fixture::Fixture;

use crate::support::{all_diagnostics, sources};

const PROGRAM: &str = r#"
    //- /a.ts
    const hidden = 0;
    export function area() { return 1; }
    export { hidden as shown };
    //- /augmented.ts
    export interface Options {}
    //- /barrel.ts
    export * from "./a";
    //- /main.ts
    import { area, shown, aera } from "./barrel";
    area(shown, limit);
    //- /plugin.ts
    export {};
    declare module "./augmented" { interface Options {} }
    //- /script.ts
    var limit = () => 1;
    //- /unrelated.ts
    export const alone = limit;
"#;

/// Replaces text in one file, and lists the queries of this crate that then run.
fn check_edit(path: &str, [old, new]: [&str; 2], expect: Expect) {
    const WATCHED: &str =
        "file_diagnostics star_table lib_globals program_globals module_augmentations all_aliases";
    let mut fixture = Fixture::new(PROGRAM);
    all_diagnostics(&fixture);
    let text = fixture.file(path).file(&fixture.db).text(&fixture.db).replace(old, new);
    fixture.db.set_text(path, text.clone());
    fixture.db.take_query_log();
    let after = all_diagnostics(&fixture);
    let mut log = fixture.db.take_query_log();
    log.retain(|query| WATCHED.split(' ').any(|name| name == query.name));
    let files = sources(&fixture);
    let lines = log.into_iter().map(|query| {
        let file =
            files.iter().find(|file| query.name == "file_diagnostics" && file.as_id() == query.key);
        format!("{}({})\n", query.name, file.map_or("", |file| file.path(&fixture.db)))
    });
    expect.assert_eq(&lines.collect::<String>());

    let mut fresh = Fixture::new(PROGRAM);
    fresh.db.set_text(path, text);
    assert_eq!(after, all_diagnostics(&fresh));
}

#[test]
fn an_edit_in_a_body_stays_in_its_file() {
    check_edit(
        "/a.ts",
        ["return 1", "let b = async () => { class C {} }; return b"],
        expect![[r#"
            file_diagnostics(/a.ts)
        "#]],
    );
}

#[test]
fn a_new_local_stays_in_its_file() {
    check_edit(
        "/a.ts",
        ["const hidden", "// note\nclass First {}\nconst hidden"],
        expect![[r#"
        file_diagnostics(/a.ts)
    "#]],
    );
}

#[test]
fn a_new_export_reaches_only_those_who_see_it() {
    check_edit(
        "/a.ts",
        ["const hidden", "export const aera = 1;\nconst hidden"],
        expect![[r#"
        file_diagnostics(/a.ts)
        file_diagnostics(/barrel.ts)
        star_table()
        file_diagnostics(/main.ts)
    "#]],
    );
}

#[test]
fn an_edit_in_a_body_of_a_script_leaves_the_globals_alone() {
    check_edit(
        "/script.ts",
        ["=> 1", "=> { var inner; }"],
        expect![[r#"
        file_diagnostics(/script.ts)
    "#]],
    );
}

#[test]
fn an_augmented_module_leaves_other_files_alone() {
    check_edit(
        "/augmented.ts",
        ["export", "export const more = 1;\nexport"],
        expect![[r#"
        module_augmentations()
        file_diagnostics(/augmented.ts)
        file_diagnostics(/plugin.ts)
    "#]],
    );
}

#[test]
fn a_new_global_leaves_the_libs_alone() {
    check_edit(
        "/script.ts",
        ["var limit", "var more, limit"],
        expect![[r#"
        program_globals()
        module_augmentations()
        file_diagnostics(/a.ts)
        file_diagnostics(/augmented.ts)
        file_diagnostics(/barrel.ts)
        file_diagnostics(/main.ts)
        star_table()
        file_diagnostics(/plugin.ts)
        file_diagnostics(/script.ts)
        file_diagnostics(/unrelated.ts)
    "#]],
    );
}
