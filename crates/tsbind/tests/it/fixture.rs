//! Projects in one string, where each line `//- /path` starts a file.

use tsbind::{File, Program, Project, ProjectBuilder, Symbol, TextSize};

/// The small lib keeps tests quick.
pub(crate) const OPTIONS: &str = r#"{ "lib": ["es5"], "checkJs": true }"#;

pub(crate) fn builder(fixture: &str) -> ProjectBuilder {
    let empty = Project::builder().in_memory().threads(1).compiler_options(OPTIONS);
    let files = tsbind_project::fixture::split(fixture).into_iter();
    files.fold(empty, |builder, (path, text)| builder.file(path, text))
}

pub(crate) fn project(fixture: &str) -> Project {
    builder(fixture).open("/").unwrap()
}

/// The offset of the `^` in `context`, which the file holds without it. With no `^`, its start.
pub(crate) fn offset(file: File<'_>, context: &str) -> TextSize {
    let start = file.text().find(&context.replace('^', "")).expect(context);
    TextSize::new((start + context.find('^').unwrap_or(0)) as u32)
}

pub(crate) fn symbol<'a>(program: Program<'a>, path: &str, context: &str) -> Symbol<'a> {
    let file = program.file(path).expect(path);
    file.symbol_at(offset(file, context)).expect(context)
}

pub(crate) fn lines(items: impl IntoIterator<Item: ToString>) -> String {
    items.into_iter().map(|item| item.to_string() + "\n").collect()
}

pub(crate) fn debug_lines(items: impl IntoIterator<Item: std::fmt::Debug>) -> String {
    lines(items.into_iter().map(|item| format!("{item:?}")))
}

pub(crate) fn codes(project: &Project) -> Vec<u32> {
    project.program().diagnostics().iter().filter_map(|it| it.code()).collect()
}
