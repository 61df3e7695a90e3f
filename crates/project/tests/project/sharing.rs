//! Programs share what they would resolve alike, and nothing else.

use std::sync::Arc;

use tsbind_db::{Database, Memory};
use tsbind_project::{Project, Roots, Spec, fixture};

use crate::describe;

fn database(files: &str) -> (Database, Memory) {
    let memory = Memory::default();
    fixture::split(files).into_iter().for_each(|(path, text)| memory.write(&path, text));
    (Database::new(Arc::new(memory.clone())).with_query_log(), memory)
}

fn open(db: &Database, folder: &str) -> String {
    describe(
        db,
        Project::new(db, Spec::from(Roots::Config(tsbind_db::path::join(folder, "tsconfig.json")))),
    )
}

#[test]
fn a_second_program_resolves_and_binds_only_its_own_files() {
    let (db, _) = database(
        r#"
        //- /base.json
        { "compilerOptions": { "noLib": true } }
        //- /a/tsconfig.json
        { "extends": "../base.json", "compilerOptions": { "outDir": "dist", "paths": { "@/*": ["./*"] } } }
        //- /a/a.ts
        import "p";
        //- /b/tsconfig.json
        { "extends": "../base.json", "references": [{ "path": "../a" }] }
        //- /b/b.ts
        import "p";
        import "../a/a";
        //- /node_modules/p/index.d.ts
        import "./inner";
        //- /node_modules/p/inner.d.ts
        "#,
    );
    open(&db, "/a");
    db.take_query_log();
    assert!(open(&db, "/b").contains("./inner -> /node_modules/p/inner.d.ts"));
    let names = db.take_query_log().into_iter().map(|run| run.name);
    let work = Vec::from_iter(names.filter(|it| it.ends_with("dependencies") || it == "bind_file"));
    assert_eq!(work, ["dependencies", "bind_file"]);
}

#[test]
fn a_project_s_own_redirections_still_reach_into_its_packages() {
    for (config, target) in [
        ("{}", "TS2307"),
        (
            r#"{ "compilerOptions": { "paths": { "peer": ["./kit/src/index.ts"] } } }"#,
            "/kit/src/index.ts",
        ),
        (r#"{ "compilerOptions": { "baseUrl": "base" } }"#, "/base/peer.ts"),
        (r#"{ "references": [{ "path": "kit" }] }"#, "/kit/src/index.ts"),
    ] {
        let (db, memory) = database(
            r#"
            //- /other/tsconfig.json
            //- /other/main.ts
            import "p";
            //- /node_modules/p/index.d.ts
            import "peer";
            //- /base/peer.ts
            //- /kit/package.json
            { "types": "dist/index.d.ts" }
            //- /kit/tsconfig.json
            { "compilerOptions": { "rootDir": "src", "outDir": "dist" } }
            //- /kit/src/index.ts
            "#,
        );
        memory.link("/node_modules/peer", "../kit");
        memory.write("/tsconfig.json", config);
        assert!(open(&db, "/other").contains("peer -> TS2307"));
        assert!(open(&db, "/").contains(&format!("peer -> {target}")), "{config}");
    }
}
