//! What a file that is no source holds, by its extension, and which calls of tests take a name as text.

use tsbind_db::path;

/// What a word in a file may be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// A page, or the template of a component.
    Html,
    /// Prose with imports and expressions in it.
    Mdx,
    /// A template or a script that is compiled to JavaScript, or that is given JavaScript's objects.
    Template,
    StyleSheet,
    /// What a test has printed, and compares its results with.
    Snapshot,
    Prose,
    /// Not text, or a source map, and so not worth reading.
    Opaque,
    /// Anything else, such as JSON, YAML or a shell script.
    Data,
}

#[rustfmt::skip]
const EXTENSIONS: [(Language, &str); 7] = [
    (Language::Html, "html htm"),
    (Language::Mdx, "mdx svx"),
    (Language::Template, "pug jade hbs handlebars ejs eta njk liquid mustache marko riot gjs gts coffee civet imba res"),
    (Language::StyleSheet, "css scss sass less styl pcss"),
    // https://jestjs.io/docs/snapshot-testing, https://nodejs.org/api/test.html#snapshot-testing
    (Language::Snapshot, "snap snapshot"),
    (Language::Prose, "md markdown txt rst adoc"),
    (Language::Opaque, "map png jpg jpeg gif webp avif ico bmp woff woff2 ttf otf eot mp3 mp4 webm wav ogg mov pdf zip gz tgz br wasm node"),
];

impl Language {
    pub fn of(file: &str) -> Language {
        let extension = path::file_name(file).rsplit_once('.').map_or("", |it| it.1);
        let has_it = |all: &str| all.split(' ').any(|it| it.eq_ignore_ascii_case(extension));
        EXTENSIONS.iter().find(|it| has_it(it.1)).map_or(Language::Data, |it| it.0)
    }
}

/// What a function of a test runner does with a string that it is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TestCall {
    /// The first argument is the title of a test.
    Title,
    /// The second argument is a key of the first, which it replaces.
    Spy,
    /// The argument is a snapshot.
    Snapshot,
}

/// See <https://vitest.dev/api/>, <https://jestjs.io/docs/api> and <https://sinonjs.org/releases/latest/>.
#[rustfmt::skip]
const TEST_CALLS: [(TestCall, &str); 3] = [
    (TestCall::Title, "describe it test suite context bench"),
    (TestCall::Spy, "spyOn replaceProperty spy stub"),
    (TestCall::Snapshot, "toMatchInlineSnapshot toThrowErrorMatchingInlineSnapshot"),
];

impl TestCall {
    pub fn named(function: &str) -> Option<TestCall> {
        TEST_CALLS.iter().find(|it| it.1.split(' ').any(|it| it == function)).map(|it| it.0)
    }
}

/// Where Jest and Vitest keep the snapshots of the test at `test`.
pub fn snapshot_of(test: &str) -> String {
    path::join(path::folder(test), &format!("__snapshots__/{}.snap", path::file_name(test)))
}
