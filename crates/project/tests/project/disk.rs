//! What only a real file system has: symbolic links and bytes.

#![cfg(unix)]

use std::fs;
use std::path::Path;

use expect_test::{Expect, expect};
use tsbind_db::{Database, path};
use tsbind_project::{Project, Roots, Spec, fixture};

use crate::describe;

/// A fixture in which `//- /link -> target` is a symbolic link.
#[track_caller]
fn check_disk(fixture: &str, prepare: impl FnOnce(&Path), expect: Expect) {
    let folder = tempfile::tempdir().unwrap();
    let root = path::from_os(&folder.path().canonicalize().unwrap()).unwrap();
    for (name, text) in fixture::split(fixture) {
        let place = format!("{root}{}", name.split(" -> ").next().unwrap());
        fs::create_dir_all(path::folder(&place)).unwrap();
        match name.split_once(" -> ") {
            Some((_, target)) => {
                std::os::unix::fs::symlink(path::join(&root, target), place).unwrap()
            }
            None => fs::write(place, text).unwrap(),
        }
    }
    prepare(folder.path());
    let mut db = Database::in_memory();
    db.mount(&root);
    let text = describe(&db, Project::new(&db, Spec::from(Roots::discover(&db, &root))));
    // The system words the cause of a loop in its own way.
    let lines =
        text.lines().map(|line| line.split(": Too many").next().unwrap_or(line).to_owned() + "\n");
    expect.assert_eq(&lines.collect::<String>().replace(&root, ""));
}

#[test]
fn a_linked_package_finds_its_dependencies_beside_its_real_place() {
    check_disk(
        r#"
        //- /main.ts
        import "a";
        import "b";
        //- /node_modules/a -> node_modules/.pnpm/a@1/node_modules/a
        //- /node_modules/.pnpm/a@1/node_modules/a/index.d.ts
        import "b";
        //- /node_modules/.pnpm/a@1/node_modules/b -> node_modules/.pnpm/b@1/node_modules/b
        //- /node_modules/.pnpm/b@1/node_modules/b/index.d.ts
        "#,
        |_| {},
        expect![[r#"
            /node_modules/.pnpm/b@1/node_modules/b/index.d.ts
            /node_modules/.pnpm/a@1/node_modules/a/index.d.ts
              b -> /node_modules/.pnpm/b@1/node_modules/b/index.d.ts
            /main.ts
              a -> /node_modules/.pnpm/a@1/node_modules/a/index.d.ts
              b -> TS2307
        "#]],
    );
}

#[test]
fn a_linked_workspace_package_needs_no_build() {
    check_disk(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "references": [{ "path": "core" }] }
        //- /main.ts
        import "core";
        //- /node_modules/core -> core
        //- /core/package.json
        { "exports": { "types": "./dist/index.d.ts" } }
        //- /core/tsconfig.json
        { "compilerOptions": { "rootDir": "src", "outDir": "dist" } }
        //- /core/src/index.ts
        "#,
        |_| {},
        expect![[r#"
            /core/src/index.ts
            /main.ts
              core -> /core/src/index.ts
        "#]],
    );
}

#[test]
fn links_that_loop_are_named_or_passed_over() {
    check_disk(
        r#"
        //- /main.ts
        import "pkg";
        //- /src/up -> src
        //- /src/a.ts
        //- /src/b.ts -> src/b.ts
        //- /node_modules/pkg -> node_modules/pkg
        "#,
        |_| {},
        expect![[r#"
            /main.ts
              pkg -> TS2307
            /src/a.ts
            Warning /src/b.ts: cannot follow the symbolic link /src/b.ts
            Warning /node_modules/pkg: cannot follow the symbolic link /node_modules/pkg
        "#]],
    );
}

#[test]
fn any_marked_encoding_is_read_and_a_binary_file_is_named() {
    let prepare = |root: &Path| {
        let config =
            "\u{FEFF}{ \"include\": [\"größe\"] }".encode_utf16().flat_map(u16::to_be_bytes);
        fs::write(root.join("tsconfig.json"), config.collect::<Vec<_>>()).unwrap();
        fs::write(root.join("größe/video.ts"), [0x47, 0, 0, 0x10, 0xFF].repeat(100)).unwrap();
    };
    check_disk(
        "//- /größe/a b.ts\n//- /other.ts",
        prepare,
        expect![[r#"
        /größe/a b.ts
        /größe/video.ts
        Error TS5012 /größe/video.ts: cannot read this file: it holds binary data, not text
    "#]],
    );
}
