//! Small repositories, each with what their configurations say.

use tsbind_db::Database;
use tsbind_tools::{CompilerKind, Topic};

fn open(files: &[(&str, &str)]) -> Database {
    let mut db = Database::in_memory();
    for (path, text) in files {
        db.set_text(&format!("/app/{path}"), (*text).to_owned());
    }
    db
}

/// Those of `paths` that are tests.
fn tests(files: &[(&str, &str)], paths: &str) -> String {
    let db = open(files);
    let tests = paths.split(' ').filter(|it| tsbind_tools::is_test(&db, &format!("/app/{it}")));
    tests.collect::<Vec<_>>().join(" ")
}

const PATHS: &str = "a.test.ts src/b.spec.tsx src/__tests__/c.js test/d.js src/e.ts src/f.check.ts";

#[test]
fn without_a_runner_the_usual_patterns_hold() {
    assert_eq!(
        tests(&[("package.json", "{}")], PATHS),
        "a.test.ts src/b.spec.tsx src/__tests__/c.js test/d.js"
    );
}

#[test]
fn a_runner_without_a_configuration_has_its_own_patterns() {
    let with = |manifest| tests(&[("package.json", manifest)], PATHS);
    assert_eq!(with(r#"{ "devDependencies": { "vitest": "4" } }"#), "a.test.ts src/b.spec.tsx");
    assert_eq!(with(r#"{ "scripts": { "test": "node --test" } }"#), "a.test.ts test/d.js");
    assert_eq!(with(r#"{ "scripts": { "test": "mocha 'src/*.check.ts'" } }"#), "src/f.check.ts");
}

#[test]
fn a_configuration_picks_the_tests() {
    let vitest = r#"import { configDefaults } from "vitest/config";
        export default { test: { include: [...configDefaults.include, "**/*.check.ts"], exclude: ["a.*"] } };"#;
    assert_eq!(tests(&[("vitest.config.ts", vitest)], PATHS), "src/b.spec.tsx src/f.check.ts");
    let jest = r#"module.exports = { roots: ["<rootDir>/src"], testPathIgnorePatterns: ["<rootDir>/src/b"] };"#;
    assert_eq!(tests(&[("jest.config.js", jest)], PATHS), "src/__tests__/c.js");
    let stated = [("jest.config.js", jest), ("tsbind.json", r#"{ "tests": ["**/*.check.ts"] }"#)];
    assert_eq!(tests(&stated, PATHS), "src/__tests__/c.js src/f.check.ts");
}

#[test]
fn what_is_not_plain_is_noted_and_the_rest_is_read() {
    let db = open(&[(
        "vite.config.js",
        r#"import { more } from "a-package";
        const alias = { "@": "/src" };
        alias.late = "/late";
        export default { resolve: { alias }, test: { include: more(), setupFiles: [process.env.BOOT] } };"#,
    )]);
    let unread = tsbind_tools::governing(&db, "/app").flat_map(|it| &it.unread);
    assert_eq!(
        Vec::from_iter(unread.map(|it| it.topic)),
        [Topic::Aliases, Topic::Tests, Topic::SetUp]
    );
    assert_eq!(tsbind_tools::tool_aliases(&db, "/app", "@/a"), ["/app/src/a"]);
    assert!(tsbind_tools::is_test(&db, "/app/a.test.js"));
}

#[test]
fn code_that_would_never_end_is_unknown() {
    let doubling = format!(
        "const f = (x) => [...x, ...x]; export default {{ resolve: {{ alias: {}[1]{} }} }};",
        "f(".repeat(30),
        ")".repeat(30)
    );
    let texts = [
        "const f = () => f(); export default f();",
        "const a = b, b = a; export default a;",
        r#"import self from "./vite.config"; export default { ...self, ...self };"#,
        &doubling.replace("[1]", r#"["a"]"#),
    ];
    for text in texts {
        let db = open(&[("vite.config.js", text)]);
        assert!(tsbind_tools::governing(&db, "/app").any(|it| !it.unread.is_empty()), "{text}");
    }
}

#[test]
fn the_compiler_is_the_one_that_the_project_names() {
    let compiler = |files: &[(&str, &str)]| {
        let compiler = tsbind_tools::compiler(&open(files), "/app/src");
        (compiler.kind, compiler.decorator_metadata)
    };
    let scripts = |script| format!(r#"{{ "scripts": {{ "a": "{script}" }} }}"#);
    let with_script = |script| compiler(&[("package.json", &scripts(script))]);
    assert_eq!(with_script("node main.ts && tsc --noEmit"), (CompilerKind::Node, Some(false)));
    assert_eq!(with_script("tsx watch main.ts"), (CompilerKind::Esbuild, Some(false)));
    assert_eq!(with_script("node -r ts-node/register main.ts"), (CompilerKind::Tsc, None));
    assert_eq!(with_script("tsc && tsx seed.ts"), (CompilerKind::Tsc, None));
    assert_eq!(
        compiler(&[("package.json", "{}"), (".swcrc", "{}")]),
        (CompilerKind::Swc, Some(false))
    );
    let nest = ("nest-cli.json", r#"{ "compilerOptions": { "builder": "swc" } }"#);
    assert_eq!(compiler(&[("package.json", "{}"), nest]), (CompilerKind::Swc, Some(true)));
}

#[test]
fn a_name_means_something_only_where_its_framework_is_used() {
    let route = "/app/src/app/api/route.ts";
    let db = open(&[("package.json", r#"{ "dependencies": { "next": "15" } }"#)]);
    let convention = tsbind_tools::convention(&db, route).unwrap();
    assert!(convention.is_route && convention.looks_up("GET") && !convention.looks_up("helper"));
    assert_eq!(tsbind_tools::member_caller(&db, "/app", "ngOnInit"), None);
    assert_eq!(tsbind_tools::convention(&open(&[("package.json", "{}")]), route), None);
}
