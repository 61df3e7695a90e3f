use expect_test::expect;

use crate::support::{check, open};

#[test]
fn the_paths_of_configurations_are_edges() {
    check(
        r#"
        //- /package.json
        { "main": "src/a.js", "exports": { "types": "./a.d.ts", "default": "./src/a.js" },
          "scripts": { "dev": "concurrently \"cd src && tsx watch -r ./boot.js a.js\"", "test": "jest -c test/unit.json" } }
        //- /tsconfig.json
        { "compilerOptions": { "allowJs": true, "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }
        //- /test/unit.json
        { "rootDir": "..", "setupFilesAfterEnv": ["<rootDir>/src/boot"] }
        //- /a.d.ts
        //- /src/a.js
        //- /src/boot.js
        //- /src/a.test.js
        "#,
        &["/package.json", "/tsconfig.json", "/test/unit.json", "/src/a.test.js"],
        expect![[r#"
            /package.json Config Never [src/a.js] /src/a.js
            /package.json Config Never [./a.d.ts] /a.d.ts
            /package.json Config Never [./src/a.js] /src/a.js
            /package.json Config Never [./boot.js] /src/boot.js
            /package.json Config Never [a.js] /src/a.js
            /package.json Config Never [test/unit.json] /test/unit.json
            /tsconfig.json Config Never [./src/*] Folder("")
            /tsconfig.json Config Never [src] Folder("/src")
            /test/unit.json Config Never [..] Folder("/")
            /test/unit.json Config Never [src/boot] /src/boot.js
            /src/a.test.js SetUp Load [-] /src/boot.js
        "#]],
    );
}

#[test]
fn a_test_loads_the_set_up_files_of_each_project_that_runs_it() {
    check(
        r#"
        //- /vite.config.ts
        export default { test: { setupFiles: "./all.ts" } };
        //- /vitest.config.ts
        import { mergeConfig } from "vitest/config";
        import base from "./vite.config";
        const project = (name: string) => ({ extends: true, test: { include: [`${name}/*.check.ts`], setupFiles: [name + "/boot"] } });
        export default mergeConfig(base, { test: { projects: ["web", "api"].map(project) } });
        //- /all.ts
        //- /web/boot.ts
        //- /web/a.check.ts
        //- /api/boot.ts
        //- /api/a.check.ts
        "#,
        &["/web/a.check.ts", "/api/a.check.ts", "/api/boot.ts"],
        expect![[r#"
            /web/a.check.ts SetUp Load [-] /all.ts
            /web/a.check.ts SetUp Load [-] /web/boot.ts
            /api/a.check.ts SetUp Load [-] /all.ts
            /api/a.check.ts SetUp Load [-] /api/boot.ts
        "#]],
    );
}

#[test]
fn entries_come_from_evidence() {
    let (db, workspace) = open(
        r#"
        //- /package.json
        { "bin": "tool.js", "scripts": { "start": "node daemon.js other.js", "lint": "eslint server.js" }, "dependencies": { "next": "15" } }
        //- /tsbind.json
        { "entries": ["stated.js"] }
        //- /rollup.config.js
        export default { input: { a: "bundled.js" } };
        //- /index.html
        <script src="page.js"></script>
        //- /app/shop/page.jsx
        //- /app/shop/cart.jsx
        //- /tool.js
        //- /daemon.js
        new Worker(new URL("./job.js", import.meta.url));
        import "@/app/shop/cart";
        //- /job.js
        //- /other.js
        //- /server.js
        //- /stated.js
        //- /bundled.js
        //- /page.js
        //- /run.js
        #!/usr/bin/env node
        "#,
    );
    let file = |path| workspace.file(&db, path).unwrap();
    let entries = tsbind_graph::entries(&db, file("/tool.js").project(&db)).iter();
    let lines: String =
        entries.map(|it| format!("{:?} {}\n", it.evidence, it.file.path(&db))).collect();
    expect![[r#"
        Settings /stated.js
        Package /tool.js
        Script /daemon.js
        Html /page.js
        Config /bundled.js
        Framework /app/shop/page.jsx
        Worker /job.js
        Shebang /run.js
    "#]]
    .assert_eq(&lines);
    assert_eq!(tsbind_graph::tails_meaning(&db, file("/app/shop/cart.jsx")).count(), 1);
    assert_eq!(tsbind_graph::tails_meaning(&db, file("/server.js")).count(), 0);
}
