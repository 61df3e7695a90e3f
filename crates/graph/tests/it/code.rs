use expect_test::expect;

use crate::support::check;

#[test]
fn an_import_runs_at_load_later_or_never() {
    check(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "module": "esnext" } }
        //- /a.ts
        export class A {}
        //- /main.ts
        /// <reference path="./a.ts" />
        import "./a";
        import { A } from "./a";
        import defer * as lazy from "./a";
        export * from "./a";
        import fs from "fs";
        import "./gone";
        let a: A, b: import("./a").A;
        import("./a"), lazy.A, fs;
        require("./a");
        (() => require("./a"))();
        function f(name: string) { require("./a"); import(name); }
        function g(require: (it: string) => void) { require("./a"); }
        const known = "./a";
        import(known); // require("./a")
        "#,
        &["/main.ts"],
        expect![[r#"
            /main.ts Type Never [./a.ts] Types:/a.ts
            /main.ts Import Load [./a] /a.ts
            /main.ts Import Never [./a] /a.ts
            /main.ts Deferred Later [./a] /a.ts
            /main.ts Export Load [./a] /a.ts
            /main.ts Import Load [fs] Package("node:fs")
            /main.ts Import Load [./gone] NotFound
            /main.ts Type Never [./a] /a.ts
            /main.ts Dynamic Later [./a] /a.ts
            /main.ts Require Load [./a] /a.ts
            /main.ts Require Load [./a] /a.ts
            /main.ts Require Later [./a] /a.ts
            /main.ts Dynamic Later [-] Computed
            /main.ts Dynamic Later [./a] /a.ts
        "#]],
    );
}

#[test]
fn patterns_lead_to_each_file_that_they_may_name() {
    check(
        r#"
        //- /package.json
        {}
        //- /tsconfig.json
        { "compilerOptions": { "module": "preserve", "paths": { "@/*": ["./src/*"] } } }
        //- /src/steps/one.ts
        //- /src/steps/one.test.ts
        //- /src/steps/deep/index.ts
        //- /src/steps/notes.md
        //- /src/main.ts
        declare const name: string;
        import.meta.glob(["./steps/*.ts", "!**/*.test.ts"], { eager: true });
        import.meta.glob("/src/steps/*.md", { query: "?raw" });
        import.meta.glob("@/steps/deep/*");
        import.meta.glob("./*.md", { base: "./steps" });
        require.context("./steps", false, /one\.ts$/);
        import(`./steps/${name}.js`);
        import(`@/steps/${name}/index`);
        require("./steps/on" + name);
        import(`dayjs/locale/${name}.js`);
        import(`${name}/a.js`);
        "#,
        &["/src/main.ts"],
        expect![[r#"
            /src/main.ts Glob Load [./steps/*.ts] /src/steps/one.ts
            /src/main.ts Glob Never [**/*.test.ts] Folder("")
            /src/main.ts Asset Later [src/steps/*.md] /src/steps/notes.md
            /src/main.ts Glob Later [@/steps/deep/*] /src/steps/deep/index.ts
            /src/main.ts Glob Later [./*.md] /src/steps/notes.md
            /src/main.ts Context Load [./steps] /src/steps/one.ts
            /src/main.ts Template Later [./steps/] /src/steps/deep/index.ts /src/steps/one.test.ts /src/steps/one.ts
            /src/main.ts Template Later [@/steps/] /src/steps/deep/index.ts
            /src/main.ts Template Load [./steps/on] /src/steps/one.test.ts /src/steps/one.ts
            /src/main.ts Template Later [-] Package("dayjs")
            /src/main.ts Dynamic Later [-] Computed
        "#]],
    );
}

#[test]
fn paths_are_followed_however_they_are_joined() {
    check(
        r#"
        //- /data/rows.csv
        //- /src/job.js
        //- /src/main.js
        import path, { join } from "node:path";
        import { fileURLToPath } from "node:url";
        import { createRequire } from "node:module";
        const here = path.dirname(fileURLToPath(import.meta.url)), require = createRequire(import.meta.url);
        new Worker(new URL("job.js?x#y", import.meta.url));
        new URL("../data/", import.meta.url);
        new URL("/api", location.href);
        join(here, "..", "data", "rows.csv");
        path.resolve(__dirname, "../data", process.argv[2]);
        `${import.meta.dirname}/job.js`;
        __dirname + "/gone.txt";
        path.join("/api", "users"), ["a"].join("/");
        require.resolve("./job"), import.meta.resolve("./job.js");
        "#,
        &["/src/main.js"],
        expect![[r#"
            /src/main.js Import Load [node:path] Package("node:path")
            /src/main.js Import Load [node:url] Package("node:url")
            /src/main.js Import Load [node:module] Package("node:module")
            /src/main.js Worker Later [job.js] /src/job.js
            /src/main.js Url Later [../data/] Folder("/data")
            /src/main.js Path Never [..", "data", "rows.csv] /data/rows.csv
            /src/main.js Path Never [-] Folder("/data")
            /src/main.js Path Never [job.js] /src/job.js
            /src/main.js Path Never [gone.txt] NotFound
            /src/main.js Resolve Never [./job] /src/job.js
            /src/main.js Resolve Never [./job.js] /src/job.js
        "#]],
    );
}

#[test]
fn an_angular_component_has_its_template_and_styles() {
    check(
        r#"
        //- /a.html
        //- /a.css
        //- /a.ts
        import { Component as View } from "@angular/core";
        declare const Component: any;
        @View({ templateUrl: "a.html", styleUrls: ["./a.css"] }) class A {}
        @Component({ templateUrl: "a.html" }) class B {}
        "#,
        &["/a.ts"],
        expect![[r#"
            /a.ts Import Load [@angular/core] Package("@angular/core")
            /a.ts Resource Load [a.html] /a.html
            /a.ts Resource Load [./a.css] /a.css
        "#]],
    );
}

#[test]
fn documents_have_edges_in_their_code_only() {
    check(
        r#"
        //- /package.json
        {}
        //- /public/icon.svg
        //- /src/a.js
        //- /index.html
        <link rel="icon" href="/icon.svg"><!-- <script src="./gone.js"></script> -->
        <script src=https://example.com/a.js></script><script type="module" src='/src/a.js?v=1'></script>
        <script type="module">if (1 <2) import("./src/a.js");</script>
        //- /guide.mdx
        ---
        title: Guide
        ---
        import {

          a } from "./src/a";
        export { b } from "./src/a.js";

        You can also
        import "./gone";

        ````js
        ```

        import "./gone";
        ````

        import "./src/a.js?raw";
        "#,
        &["/index.html", "/guide.mdx"],
        expect![[r#"
            /index.html Resource Load [icon.svg] /public/icon.svg
            /index.html Script Load [src/a.js] /src/a.js
            /index.html Dynamic Later [./src/a.js] /src/a.js
            /guide.mdx Import Load [./src/a] /src/a.js
            /guide.mdx Export Load [./src/a.js] /src/a.js
            /guide.mdx Asset Load [./src/a.js] /src/a.js
        "#]],
    );
}
