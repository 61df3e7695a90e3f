//! Renames a symbol across a project, and prints the files that change. It writes nothing.
//!
//! Only tokens of the lossless tree are replaced, so every comment stays. Where one word stands for
//! two names, it is expanded: `{ a }` to `{ a: b }`, and `import { a }` to `import { b as a }`.
//!
//! ```text
//! cargo run --example rename -- src/cart.ts 3 14 grandTotal
//! ```

use std::collections::{BTreeMap, HashMap};

use tsbind::syntax::{SyntaxKind, SyntaxToken};
use tsbind::{ColumnUnit, File, ImportedName, Position, Project, Symbol, TextRange};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [path, line, column, new] = &arguments[..] else {
        return Err("usage: rename FILE LINE COLUMN NEW_NAME".into());
    };
    let project = Project::builder().open_enclosing(path)?;
    let file = project.program().file(path).ok_or("the file is not in its project")?;
    let [line, column] = [line.parse::<u32>()?, column.parse()?].map(|it| it.saturating_sub(1));
    let offset = file.lines().offset(Position::new(line, column), ColumnUnit::Utf16);
    let symbol = offset.and_then(|offset| file.symbol_at(offset)).ok_or("no name is there")?;
    for (path, text) in rename(symbol, new) {
        print!("// {path}\n{text}");
    }
    Ok(())
}

/// What a word does for the symbol.
#[derive(Clone, Copy)]
enum Role {
    Declares,
    Uses,
}

/// The new text of each file that changes.
pub(crate) fn rename<'a>(symbol: Symbol<'a>, new: &str) -> BTreeMap<&'a str, String> {
    let mut words: HashMap<File, HashMap<TextRange, Role>> = HashMap::new();
    let mut add = |file, range, role| words.entry(file).or_default().insert(range, role);
    for declaration in symbol.declarations() {
        add(declaration.file(), declaration.name_range(), Role::Declares);
    }
    // `default` is the name of an export, and not of the class or function that is exported so.
    for reference in symbol.references().filter(|it| it.name() != "default") {
        add(reference.file(), reference.range(), Role::Uses);
    }
    let importers = symbol.aliases().filter(|alias| alias.immediate_target() == Some(symbol));
    for declaration in importers.flat_map(Symbol::declarations) {
        match declaration.import() {
            Some((_, ImportedName::Named("default", _))) => None,
            Some((_, ImportedName::Named(_, range))) => add(declaration.file(), range, Role::Uses),
            _ => None,
        };
    }

    let rewrite = |(file, words): (File<'a>, HashMap<_, _>)| {
        let spell = |token: SyntaxToken| match words.get(&token.range()) {
            Some(&role) => replacement(&token, role, new),
            None => token.text().to_owned(),
        };
        (file.path(), file.syntax().tokens().map(spell).collect())
    };
    words.into_iter().map(rewrite).collect()
}

fn replacement(word: &SyntaxToken, role: Role, new: &str) -> String {
    use SyntaxKind::*;
    let old = word.text();
    // The word's own node is a name. What holds that tells whether it stands for two.
    let Some(owner) = word.parent().parent() else { return new.to_owned() };
    let has = |kind| owner.token(kind).is_some();
    let in_object = owner.parent().is_some_and(|it| it.kind() == ObjectBindingPattern);
    let is_first = owner.children().next() == Some(word.parent());
    match (owner.kind(), role) {
        (ImportSpecifier | ExportSpecifier, _) if owner.children().count() > 1 => new.to_owned(),
        (ImportSpecifier | ExportSpecifier, Role::Declares) => format!("{old} as {new}"),
        (ImportSpecifier | ExportSpecifier, Role::Uses) => format!("{new} as {old}"),
        (BindingElement, _)
            if !in_object || !is_first || has(ColonToken) || has(DotDotDotToken) =>
        {
            new.to_owned()
        }
        (BindingElement, Role::Declares) => format!("{old}: {new}"),
        (BindingElement, Role::Uses) => format!("{new}: {old}"),
        (ShorthandPropertyAssignment, Role::Declares) => format!("{new}: {old}"),
        (ShorthandPropertyAssignment, Role::Uses) if is_first => format!("{old}: {new}"),
        _ => new.to_owned(),
    }
}
