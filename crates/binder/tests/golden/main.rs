//! Golden tests. Each input in `test-data/binder/<view>/` has a `.txt` beside it that shows that
//! view of its bound file, and its diagnostics. `UPDATE_EXPECT=1` rewrites them.
//!
//! A first line such as `// options: sloppy es2015` changes the options; see [`options_of`].

mod digest;
mod mutation;
mod skeleton;
mod view;

use std::fs;
use std::path::{Path, PathBuf};

use expect_test::expect_file;
use tsbind_binder::{BoundFile, Options, bind};
use tsbind_syntax::Dialect;

use self::view::View;

struct Input {
    path: PathBuf,
    text: String,
}

impl Input {
    /// Binds this input's text, or a variant of it, and validates the result.
    fn bind(&self, text: &str) -> BoundFile {
        let dialect = Dialect::from_path(&self.path.to_string_lossy());
        let file = bind(text, dialect, &options_of(&self.text));
        assert_eq!(file.validate(), [""; 0], "in {}, as:\n{text}", self.path.display());
        file
    }
}

fn options_of(text: &str) -> Options {
    let mut options =
        Options { report_unreachable_code: true, report_unused_labels: true, ..Options::default() };
    let line = text.lines().next().and_then(|line| line.strip_prefix("// options:"));
    for word in line.unwrap_or_default().split_whitespace() {
        match word {
            "sloppy" => options.always_strict = false,
            "es5" => (options.target_year, options.standard_class_fields) = (2009, false),
            "es2015" => (options.target_year, options.standard_class_fields) = (2015, false),
            _ => panic!("unknown option `{word}`"),
        }
    }
    options
}

const VIEWS: [&str; 6] = ["symbols", "scopes", "references", "flow", "facts", "diagnostics"];

fn inputs(view: &str) -> Vec<Input> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test-data/binder").join(view);
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension != "txt"));
    paths.sort();
    assert!(!paths.is_empty());
    paths.into_iter().map(|path| Input { text: fs::read_to_string(&path).unwrap(), path }).collect()
}

fn check(name: &str, show: fn(&View<'_>) -> String) {
    for input in inputs(name) {
        let file = input.bind(&input.text);
        let view = View { file: &file, text: &input.text };
        let actual = show(&view) + &view.diagnostics();
        expect_file![input.path.with_extension("txt")].assert_eq(&actual);
    }
}

#[test]
fn symbols() {
    check("symbols", |view| view.symbols());
}

#[test]
fn scopes() {
    check("scopes", |view| view.scopes());
}

#[test]
fn references() {
    check("references", |view| view.references());
}

#[test]
fn flow() {
    check("flow", |view| view.flow());
}

#[test]
fn facts() {
    check("facts", |view| view.facts());
}

#[test]
fn diagnostics() {
    check("diagnostics", |_| String::new());
}
