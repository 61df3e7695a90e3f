//! The path rules of Linux, macOS and Windows, each on a file system in memory.

use std::sync::Arc;

use expect_test::expect;
use tsbind_db::{Database, File, Memory, NameMatching, path};
use tsbind_project::{Project, Roots, Spec};

use crate::describe;

const COMPOSED: &str = "caf\u{e9}";
const DECOMPOSED: &str = "cafe\u{301}";

fn open(memory: &Memory, written: &str) -> (Database, Project) {
    let db = Database::new(Arc::new(memory.clone()));
    let project = Project::new(&db, Spec::from(Roots::discover(&db, &path::join("/", written))));
    (db, project)
}

/// An application at `root` that spells its files in other ways than the disk does.
fn application(names: NameMatching, root: &str) -> Memory {
    let memory = Memory::with_names(names);
    let config = r#"{ "include": ["src", "TOOLS"], "exclude": ["src/OLD"], "compilerOptions": { "noLib": true } }"#;
    let main = format!(r#"import "./util/size"; import "./Util/Size"; import "./{COMPOSED}";"#);
    for (name, text) in [
        ("tsconfig.json", config),
        ("src/main.ts", &main),
        ("src/util/size.ts", ""),
        ("src/old/a.ts", ""),
        (&format!("src/{DECOMPOSED}.ts"), ""),
        ("tools/build.ts", ""),
    ] {
        memory.write(&path::join(root, name), text);
    }
    memory
}

fn outline(db: &Database, project: Project) -> String {
    let mut text = describe(db, project);
    for file in project.program(db).files() {
        for import in file.imports(db).all().iter().filter(|it| it.is_miscased) {
            text += &format!("miscased: {}\n", import.specifier);
        }
    }
    text.replace(COMPOSED, "<composed>").replace(DECOMPOSED, "<decomposed>")
}

#[test]
fn linux_takes_names_as_they_are() {
    let (db, project) = open(&application(NameMatching::Exact, "/App"), "/App");
    expect![[r#"
        /App/src/<decomposed>.ts
        /App/src/util/size.ts
        /App/src/main.ts
          ./Util/Size -> TS2307
          ./<composed> -> TS2307
          ./util/size -> /App/src/util/size.ts
        /App/src/old/a.ts
    "#]]
    .assert_eq(&outline(&db, project));
}

#[test]
fn macos_ignores_case_and_unicode_form() {
    let (db, project) = open(&application(NameMatching::IgnoreCaseAndForm, "/App"), "/app");
    expect![[r#"
        /App/src/<decomposed>.ts
        /App/src/util/size.ts
        /App/src/main.ts
          ./Util/Size -> /App/src/util/size.ts
          ./<composed> -> /App/src/<decomposed>.ts
          ./util/size -> /App/src/util/size.ts
        /App/tools/build.ts
        miscased: ./Util/Size
    "#]]
    .assert_eq(&outline(&db, project));
}

#[test]
fn windows_ignores_case_alone() {
    let (db, project) =
        open(&application(NameMatching::IgnoreCase, "C:/App"), r"c:\app\TSCONFIG.json");
    expect![[r#"
        C:/App/src/<decomposed>.ts
        C:/App/src/util/size.ts
        C:/App/src/main.ts
          ./Util/Size -> C:/App/src/util/size.ts
          ./<composed> -> TS2307
          ./util/size -> C:/App/src/util/size.ts
        C:/App/tools/build.ts
        miscased: ./Util/Size
    "#]]
    .assert_eq(&outline(&db, project));
}

#[test]
fn no_search_leaves_a_network_share() {
    let memory = Memory::with_names(NameMatching::IgnoreCase);
    memory.write("//host/disk/app/tsconfig.json", r#"{ "compilerOptions": { "noLib": true } }"#);
    memory.write("//host/disk/app/a.ts", r#"import "p"; import "q"; import "../../../b";"#);
    memory.write("//host/disk/b.ts", "");
    memory.write("//host/disk/node_modules/p/index.d.ts", "");
    memory.write("//host/node_modules/q/index.d.ts", "");
    let (db, project) = open(&memory, r"\\?\UNC\host\disk\app");
    expect![[r#"
        //host/disk/node_modules/p/index.d.ts
        //host/disk/b.ts
        //host/disk/app/a.ts
          ../../../b -> //host/disk/b.ts
          p -> //host/disk/node_modules/p/index.d.ts
          q -> TS2307
    "#]]
    .assert_eq(&outline(&db, project));
}

#[test]
fn a_change_under_any_spelling_reaches_the_one_file() {
    let memory = application(NameMatching::IgnoreCase, "C:/App");
    let (mut db, project) = open(&memory, "C:/App");
    let size = File::at(&db, "C:/App/src/util/size.ts");
    db.set_text("C:/app/SRC/util/Size.ts", "unsaved".to_owned());
    assert_eq!(size.text(&db), "unsaved");
    db.drop_overlay("C:/APP");
    memory.write("C:/App/src/util/size.ts", "saved");
    db.refresh(["C:/app/src/UTIL/size.ts"]);
    assert_eq!(size.text(&db), "saved");

    // A rename that changes only the case.
    assert!(outline(&db, project).ends_with("miscased: ./Util/Size\n"));
    memory.remove("C:/App/src/util");
    memory.write("C:/App/src/Util/Size.ts", "");
    db.refresh(["C:/App/src/util", "C:/App/src/Util"]);
    assert!(outline(&db, project).ends_with("miscased: ./util/size\n"));
}
