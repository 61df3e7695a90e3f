//! Renames a symbol across a project, and prints the files that change. It writes nothing.
//!
//! Only tokens of the lossless tree are replaced, so the layout stays. Where one word stands for
//! two names, it is expanded: `{ a }` to `{ a: b }`, and `import { a }` to `import { b as a }`.
//!
//! A member is renamed with all that overrides it or that it overrides. The rename is refused if any
//! place may use it, since leaving that one out or changing it could both break the code.
//!
//! ```text
//! cargo run --example rename -- src/cart.ts 3 14 grandTotal
//! ```

use std::collections::{BTreeMap, HashMap, HashSet};

use tsbind::syntax::{SyntaxKind, SyntaxToken};
use tsbind::{
    ColumnUnit, File, FileOrigin, ImportedName, Position, Project, Symbol, SymbolFlags, TextRange,
    Use, UseKind,
};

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
    if let Some(reason) = refusal(symbol) {
        eprintln!("cannot rename `{}`: {reason}", symbol.name());
        std::process::exit(1);
    }
    for (path, text) in rename(symbol, new) {
        print!("// {path}\n{text}");
    }
    Ok(())
}

/// Why renaming it could break the code.
pub(crate) fn refusal(symbol: Symbol<'_>) -> Option<String> {
    if symbol.flags().contains(SymbolFlags::CONSTRUCTOR) {
        return Some("a constructor has no name of its own".to_owned());
    }
    let is_foreign =
        |file: File<'_>| matches!(file.origin(), FileOrigin::Package | FileOrigin::Lib);
    if let Some(it) =
        symbol.related().flat_map(Symbol::declarations).find(|it| is_foreign(it.file()))
    {
        return Some(format!("it must keep the name that it has at {}", it.location()));
    }
    let is_factory = |it: &Use<'_>| it.kind() == UseKind::JsxFactory && it.symbol() == Some(symbol);
    if let Some(tag) = symbol.uses().find(is_factory) {
        return Some(format!("the JSX at {} is compiled to a use of this name", tag.location()));
    }
    let possible = Use::of_all(symbol.related()).filter(Use::is_possible);
    let places: String = possible.map(|it| format!("\n  {}", it.location())).collect();
    (!places.is_empty())
        .then(|| format!("only a type checker can tell whether these use it:{places}"))
}

/// What a word does for the symbol.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A key counts as this too, since it declares a property of its literal.
    Declares,
    Uses,
    /// In `{ a }`, both the property and the variable are renamed.
    Both,
}

/// The new text of each file that changes.
pub(crate) fn rename<'a>(symbol: Symbol<'a>, new: &str) -> BTreeMap<&'a str, String> {
    let mut words: HashMap<File, HashMap<TextRange, Role>> = HashMap::new();
    let mut add = |file, range, role| {
        let known = words.entry(file).or_default().entry(range).or_insert(role);
        *known = if *known == role { role } else { Role::Both };
    };
    let related: HashSet<_> = symbol.related().collect();
    for declaration in related.iter().flat_map(|it| it.declarations()) {
        add(declaration.file(), declaration.name_range(), Role::Declares);
    }
    // An alias keeps its name. So does `default`, which is not that of what is exported so.
    let is_renamed =
        |it: &Use<'a>| it.name() != "default" && it.candidates().any(|it| related.contains(&it));
    for it in Use::of_all(related.clone()).filter(is_renamed) {
        add(
            it.file(),
            it.range(),
            if it.kind() == UseKind::Key { Role::Declares } else { Role::Uses },
        );
    }
    let importers = symbol.aliases().filter(|alias| alias.immediate_target() == Some(symbol));
    for declaration in importers.flat_map(Symbol::declarations) {
        match declaration.import() {
            Some((_, ImportedName::Named("default", _))) => {}
            Some((_, ImportedName::Named(_, range))) => add(declaration.file(), range, Role::Uses),
            _ => {}
        }
    }

    let rewrite = |(file, words): (File<'a>, HashMap<_, _>)| {
        let spell = |token: SyntaxToken| match words.get(&token.range()) {
            Some(&role) => replacement(&token, role, new),
            None => with_words_replaced(&token, &words, new),
        };
        (file.path(), file.syntax().tokens().map(spell).collect())
    };
    words.into_iter().map(rewrite).collect()
}

/// A comment is one token unless the parser has read it, so it may have words to replace inside.
fn with_words_replaced(token: &SyntaxToken, words: &HashMap<TextRange, Role>, new: &str) -> String {
    let mut text = token.text().to_owned();
    if text.contains('@') {
        let mut inside: Vec<_> =
            words.keys().filter(|&&it| token.range().contains_range(it)).collect();
        inside.sort_by_key(|it| it.start());
        for &word in inside.into_iter().rev() {
            text.replace_range(std::ops::Range::<usize>::from(word - token.range().start()), new);
        }
    }
    text
}

fn replacement(word: &SyntaxToken, role: Role, new: &str) -> String {
    use SyntaxKind::*;
    let old = word.text();
    if let Some(quote) = old.chars().next().filter(|it| ['"', '\'', '`'].contains(it)) {
        return format!("{quote}{new}{quote}");
    }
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
