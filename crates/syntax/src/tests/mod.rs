//! Tests of the whole crate, and the invariants that every tree must keep.

mod golden;
mod limits;
mod properties;
mod recovery;
mod shapes;
mod values;

use std::fs;
use std::path::{Path, PathBuf};

use crate::ast::grammar_allows;
use crate::{Dialect, Parse, Role, SyntaxKind, parse};

struct Input {
    path: PathBuf,
    text: String,
    dialect: Dialect,
}

/// The source files in a folder of `test-data/syntax`.
fn inputs(folder: &str) -> Vec<Input> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test-data/syntax").join(folder);
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() != "tree");
    paths.sort();
    assert!(!paths.is_empty());
    let read = |path: PathBuf| Input {
        text: fs::read_to_string(&path).unwrap(),
        dialect: Dialect::from_path(path.to_str().unwrap()),
        path,
    };
    paths.into_iter().map(read).collect()
}

/// Parses, and checks what must hold for any text.
fn checked_parse(text: &str, dialect: Dialect) -> Parse<'_> {
    let parse = parse(text, dialect);
    let context = || format!("{dialect:?} {text:?}");
    let lossless = parse.tree.to_lossless("").root();
    assert!(lossless.text() == text, "the tokens do not spell {}", context());

    let key = |kind: SyntaxKind, role: Role, range: crate::TextRange| {
        (range.start(), range.end(), kind as u16, role as u8)
    };
    let mut flat: Vec<_> =
        parse.tree.root().descendants().map(|it| key(it.kind(), it.role(), it.range())).collect();
    let mut full: Vec<_> =
        lossless.descendants().map(|it| key(it.kind(), it.role(), it.range())).collect();
    flat.sort();
    full.sort();
    assert!(flat == full, "the two forms differ for {}", context());

    let spelt: String = parse.root().tokens().map(|it| it.text()).collect();
    assert!(spelt == text, "the flat tree's tokens do not spell {}", context());

    for parent in parse.tree.root().descendants() {
        parent.cooked_text();
        parent.view();
        assert!(parent.children().all(|child| child.parent() == Some(parent)));
        for child in parent.children().filter(|child| child.role() != Role::JsDoc) {
            assert!(
                parent.range().contains_range(child.range()),
                "{child:?} leaves {parent:?} in {}",
                context()
            );
            let is_allowed = grammar_allows(parent.kind(), child.role(), child.kind());
            assert!(is_allowed, "{parent:?} has {child:?} as {:?} in {}", child.role(), context());
        }
    }
    for error in parse.errors.iter().chain(&parse.jsdoc_errors) {
        assert!(
            text.get(std::ops::Range::from(error.range())).is_some(),
            "{error:?} in {}",
            context()
        );
    }
    parse
}
