use expect_test::expect;
use tsbind_db::File;

use crate::support::{check, open};

#[test]
fn what_runs_is_never_a_declaration_or_a_types_condition() {
    check(
        r##"
        //- /tsconfig.json
        { "compilerOptions": { "module": "nodenext" } }
        //- /package.json
        { "type": "module", "browser": { "./disk.js": "./web.js" }, "imports": {
          "#a": { "types": "./shape.ts", "browser": "./web.js", "default": "./disk.js" } } }
        //- /shape.ts
        //- /web.js
        //- /disk.js
        //- /disk.d.ts
        //- /main.ts
        import "#a";
        import "./disk.js";
        import "./shape";
        "##,
        &["/main.ts"],
        expect![[r#"
            /main.ts Import Load [#a] /disk.js Twin:/web.js Types:/shape.ts
            /main.ts Import Load [./disk.js] /disk.js Types:/disk.d.ts Twin:/web.js
            /main.ts Import Load [./shape] /shape.ts
        "#]],
    );
}

#[test]
fn assets_are_found_through_aliases_and_queries() {
    check(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "module": "preserve", "paths": { "@/*": ["./src/*"], "*": ["./types/*"] } } }
        //- /src/a.css
        //- /src/job.ts
        //- /src/main.ts
        import "@/a.css";
        import "./a.css?inline";
        import "./job?worker";
        import "raw-loader!./job.ts";
        import "@/gone.css";
        import "missing/a.css";
        "#,
        &["/src/main.ts"],
        expect![[r#"
            /src/main.ts Import Load [@/a.css] /src/a.css
            /src/main.ts Asset Load [./a.css] /src/a.css
            /src/main.ts Worker Later [./job] /src/job.ts
            /src/main.ts Asset Load [./job.ts] /src/job.ts
            /src/main.ts Import Load [@/gone.css] NotFound
            /src/main.ts Import Load [missing/a.css] Package("missing")
        "#]],
    );
}

#[test]
fn each_tool_brings_its_aliases() {
    check(
        r#"
        //- /package.json
        { "dependencies": { "axios": "1" }, "jest": { "moduleNameMapper": {
          "^jest/(.*)$": "<rootDir>/src/$1", "^axios$": "<rootDir>/stub.js", "\\.css$": "<rootDir>/stub.js" } } }
        //- /paths.js
        const path = require("path");
        exports.inSource = (name) => path.resolve(__dirname, "src", name);
        //- /vite.config.js
        import { defineConfig } from "vite";
        import { inSource } from "./paths";
        export default defineConfig(() => ({ resolve: { alias: [
          { find: "vite", replacement: "/src" }, { find: /^one$/, replacement: inSource("a") } ] } }));
        //- /webpack.config.js
        module.exports = [{ resolve: { alias: { exact$: __dirname + "/src/a.js" }, modules: ["src", "node_modules"] } }];
        //- /.babelrc
        { "plugins": [["module-resolver", { "alias": { "^babel-(.+)": "./src/\\1" } }]] }
        //- /deno.json
        { "imports": { "deno/": "./src/", "std": "jsr:@std/std" } }
        //- /tsbind.json
        { "aliases": { "own/*": "./src/*" } }
        //- /stub.js
        //- /src/a.css
        //- /src/a.js
        //- /main.js
        import "vite/a"; import "one"; import "/src/a.js"; import "exact"; import "a"; import "babel-a";
        import "deno/a.js"; import "std"; import "own/a"; import "jest/a"; import "jest/gone";
        import "axios"; import "./src/a.css";
        "#,
        &["/main.js"],
        expect![[r#"
            /main.js Import Load [vite/a] /src/a.js
            /main.js Import Load [one] /src/a.js
            /main.js Import Load [/src/a.js] /src/a.js
            /main.js Import Load [exact] /src/a.js
            /main.js Import Load [a] /src/a.js
            /main.js Import Load [babel-a] /src/a.js
            /main.js Import Load [deno/a.js] /src/a.js
            /main.js Import Load [std] Package("std")
            /main.js Import Load [own/a] /src/a.js
            /main.js Import Load [jest/a] /src/a.js
            /main.js Import Load [jest/gone] NotFound
            /main.js Import Load [axios] Package("axios") Twin:/stub.js
            /main.js Import Load [./src/a.css] /src/a.css Twin:/stub.js
        "#]],
    );
}

#[test]
fn twins_are_found_from_either_side() {
    let (db, _) = open(
        r#"
        //- /package.json
        { "dependencies": { "react-native": "*" }, "browser": { "./b.js": "./c.js" } }
        //- /a.ts
        //- /a.ios.tsx
        //- /a.test.ts
        //- /__mocks__/a.js
        //- /b.js
        //- /b.d.ts
        //- /c.js
        "#,
    );
    let twins = |path| {
        let twins = tsbind_graph::twins(&db, File::at(&db, path));
        twins.iter().map(|it| it.path(&db)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(twins("/a.ts"), "/a.ios.tsx /__mocks__/a.js");
    assert_eq!(twins("/a.ios.tsx"), "/a.ts");
    assert_eq!(twins("/__mocks__/a.js"), "/a.ts");
    assert_eq!(twins("/b.js"), "/b.d.ts /c.js");
    assert_eq!(twins("/c.js"), "/b.js");
}
