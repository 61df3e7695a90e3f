//! Rewrites the imports that go through a barrel, so that they name the file that declares what they
//! take. Comments stay with their names. It saves the files.
//!
//! ```text
//! cargo run --example barrels -- tsconfig.json
//! ```

use tsbind::{Declaration, DeclarationKind, File, FileOrigin, Project, TextEdit};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let project = Project::open(std::env::args().nth(1).ok_or("usage: barrels TSCONFIG")?)?;
    let files = project.program().map_files(|file| (file.path().to_owned(), past_barrels(file)));
    for (path, edits) in files.into_iter().filter(|(_, edits)| !edits.is_empty()) {
        let edits = edits.iter().map(|it| (it.location().range(), it.text()));
        std::fs::write(&path, project.programs().rewrite(&path, &std::fs::read(&path)?, edits)?)?;
        println!("{path}");
    }
    Ok(())
}

pub(crate) fn past_barrels(file: File) -> Vec<TextEdit> {
    let mut imports = file.edit_imports();
    for declaration in file.declarations().filter(|_| is_own(file)) {
        if let Some((specifier, name)) = direct_import(declaration) {
            // What `require` or a JSDoc comment imports is refused, and stays as it is.
            _ = imports.redirect(declaration, &specifier, name);
        }
    }
    imports.finish()
}

/// The specifier and the name by which an import could take its target from the declaring file.
fn direct_import<'a>(declaration: Declaration<'a>) -> Option<(String, &'a str)> {
    let (import, _) =
        declaration.import().filter(|_| declaration.kind() == DeclarationKind::Import)?;
    let (barrel, target) = (import.target()?, declaration.symbol().target()?);
    let home = target.declarations().next()?.file();
    // Another package offers its barrel, and perhaps nothing else.
    let is_inside = |it: File| is_own(it) && it.program() == declaration.file().program();
    if home == barrel || !is_inside(barrel) || !is_inside(home) {
        return None;
    }
    let export =
        home.exports().find(|it| it.symbol().definition() == target && !it.is_type_only())?;
    Some((import.specifier_for(home)?, export.name())).filter(|_| export.name() != "export=")
}

fn is_own(file: File) -> bool {
    matches!(file.origin(), FileOrigin::Root | FileOrigin::Imported)
}
