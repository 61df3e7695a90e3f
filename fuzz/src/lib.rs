//! What must hold for any input.

use std::hint::black_box;

use tsbind::{File, Project, TextRange};

/// The file's tables are sound, its tree spells its text, and each of its ranges can be sliced.
pub fn check_file(file: File<'_>) {
    assert_eq!(file.validate(), Vec::<String>::new());
    assert_eq!(file.syntax().text(), file.text());

    let slice = |range: TextRange| black_box(&file.text()[range]);
    for diagnostic in file.diagnostics() {
        black_box(diagnostic.to_string());
    }
    for declaration in file.declarations() {
        slice(declaration.range());
    }
    for symbol in file.symbols() {
        black_box((symbol.name(), symbol.parent(), symbol.target()));
    }
    for reference in file.references() {
        slice(reference.range());
        black_box((reference.symbol(), reference.dead_zone()));
    }
    for scope in file.scopes() {
        slice(scope.range());
    }
    for node in file.flow_graphs().flat_map(|graph| graph.nodes()) {
        node.range().map(slice);
    }
    black_box(file.exports().count());
}

/// A project in memory, below `/app`, without libs. A line `//-` in `text` starts the next of the
/// files that `names` lists.
pub fn open(names: &[&str], text: &str, fixed: &[(&str, &str)]) -> Option<Project> {
    let files = names.iter().copied().zip(text.split("\n//-\n")).chain(fixed.iter().copied());
    let builder = Project::builder().in_memory().threads(1).compiler_options(r#"{"noLib":true}"#);
    let builder =
        files.fold(builder, |builder, (name, text)| builder.file(format!("/app/{name}"), text));
    builder.allow_broken_config().open("/app/tsconfig.json").ok()
}
