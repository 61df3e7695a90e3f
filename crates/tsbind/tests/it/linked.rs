//! What a linked workspace shares, and how far an edit in it reaches.

use tsbind::{Project, Request};

#[test]
fn an_edit_in_a_body_of_the_lowest_package_rechecks_that_file_alone() {
    let text = |body| format!("export function f0() {{ {body} }}");
    let mut builder = Project::builder().in_memory().log_queries();
    builder = builder
        .file("/package.json", r#"{ "workspaces": ["*"] }"#)
        .file("/p0/src/index.ts", text("1;"));
    for it in 0..4 {
        let manifest = format!(r#"{{ "name": "p{it}", "main": "dist/index.js" }}"#);
        builder = builder.file(format!("/p{it}/package.json"), manifest);
        builder = builder
            .file(format!("/p{it}/tsconfig.json"), r#"{ "compilerOptions": { "lib": ["es5"] } }"#);
    }
    for it in 1..4 {
        let code = format!("export * from 'p{}'; import {{ f0 }} from 'p0'; f0();", it - 1);
        builder =
            builder.file(format!("/p{it}/src/index.ts"), code + "declare global { var all: 1 }");
    }
    let mut workspace = builder.open_workspace(["/"]).unwrap();
    let check = |workspace: &tsbind::Workspace| {
        let selection = workspace.programs().select(&Request::new(["/"]));
        (selection.diagnostics().len(), selection.take_query_log())
    };
    let (errors, log) = check(&workspace);
    let count = |name: &str| log.iter().filter(|it| it.to_string().starts_with(name)).count();
    assert_eq!((errors, count("program("), count("lib_globals(")), (0, 1, 1));

    workspace.set_text("/p0/src/index.ts", text("nowhere;"));
    let (errors, log) = check(&workspace);
    assert_eq!(errors, 1);
    assert!(log.iter().any(|it| it.is_bind()));
    assert!(log.iter().all(|it| it.path().is_none_or(|it| it == "/p0/src/index.ts")), "{log:?}");
    assert!(log.iter().all(|it| !it.to_string().starts_with("program")), "{log:?}");
}
