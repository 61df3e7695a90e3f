//! Prints the exports that no file of a project imports.
//!
//! ```text
//! cargo run --example unused_exports -- app/tsconfig.json
//! ```

use std::collections::HashSet;

use tsbind::{DeclarationKind, File, FileOrigin, ImportKind, Program, Project, Symbol};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let project = Project::open(std::env::args().nth(1).ok_or("usage: unused_exports TSCONFIG")?)?;
    unused_exports(project.program()).iter().for_each(|line| println!("{line}"));
    Ok(())
}

pub(crate) fn unused_exports(program: Program) -> Vec<String> {
    let is_own = |file: &File| matches!(file.origin(), FileOrigin::Root | FileOrigin::Imported);
    let files: Vec<_> = program.files().filter(is_own).collect();

    // A use of a barrel's export is a use of each export on the way to the declaration.
    let mut used = HashSet::new();
    for taken in files.iter().flat_map(|&file| taken_by(file)) {
        let mut step = Some(taken);
        while let Some(symbol) = step.filter(|&symbol| used.insert(symbol)) {
            step = symbol.immediate_target();
        }
    }

    let mut lines = Vec::new();
    for file in files {
        for export in file.exports().filter(|export| !used.contains(&export.symbol())) {
            // What `export *` passes on is reported where it is declared.
            let own = export.symbol().declarations().find(|it| it.file() == file);
            lines.extend(own.map(|it| format!("{} {}", it.location(), export.name())));
        }
    }
    lines
}

/// The symbols that `file` takes from other modules. Re-exporting one is not yet a use of it.
fn taken_by<'a>(file: File<'a>) -> Vec<Symbol<'a>> {
    let imports = file.declarations().filter(|it| it.kind() == DeclarationKind::Import);
    let mut taken: Vec<_> = imports.map(|import| import.symbol()).collect();
    // A module that is passed around as an object may be asked for anything.
    let dynamic = file.imports().filter(|import| import.kind() == ImportKind::Dynamic);
    let mut whole: Vec<_> = dynamic.filter_map(|import| import.module()).collect();

    for reference in file.references() {
        let Some(symbol) = reference.symbol() else { continue };
        // `ns.a`, and `import("m").A` in a type or in JSDoc.
        if symbol.declarations().any(|it| it.file() != file) {
            taken.push(symbol);
        }
        whole.extend(symbol.target().filter(|_| !reference.is_qualifier()));
    }
    taken.extend(whole.into_iter().flat_map(Symbol::resolved_exports).map(|it| it.symbol()));
    taken
}
