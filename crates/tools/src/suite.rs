//! Which files are tests, and what is loaded before them.

use tsbind_db::{Db, File, path};

use crate::mention::Mention;
use crate::pattern::{Glob, Regex};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Runner {
    Vitest,
    Jest,
    Node,
    Bun,
    Deno,
    Mocha,
    Playwright,
}

impl Runner {
    /// The tests that it runs unless it is told otherwise.
    pub(crate) fn usual_patterns(self) -> &'static [&'static str] {
        match self {
            // https://vitest.dev/config/include, https://playwright.dev/docs/api/class-testconfig
            Runner::Vitest | Runner::Playwright => &["**/*.{test,spec}.?(c|m)[jt]s?(x)"],
            // https://jestjs.io/docs/configuration
            Runner::Jest => {
                &["**/__tests__/**/*.?([mc])[jt]s?(x)", "**/?(*.)+(spec|test).?([mc])[jt]s?(x)"]
            }
            // https://nodejs.org/api/test.html
            Runner::Node => {
                &["**/{*.test,*-test,*_test,test-*,test}.?(c|m)[jt]s", "**/test/**/*.?(c|m)[jt]s"]
            }
            // https://bun.sh/docs/test/discovery
            Runner::Bun => &["**/{*[._]spec,*[._-]test,test-*,test}.?(c|m)[jt]s?(x)"],
            // https://docs.deno.com/go/test
            Runner::Deno => &[
                "**/{*_,*.,}test.{js,mjs,ts,mts,jsx,tsx}",
                "**/__tests__/**/*.{js,mjs,ts,mts,jsx,tsx}",
            ],
            // https://github.com/mochajs/mocha/blob/main/example/config/.mocharc.js
            Runner::Mocha => &["test/*.?(c|m)[jt]s"],
        }
    }
}

/// The tests that one configuration runs in one way. A project of Vitest or Jest is one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Suite {
    /// There is none where nothing names a runner, or only `tsbind.json` names the tests.
    pub runner: Option<Runner>,
    pub config: Option<File>,
    pub root: String,
    /// What is loaded before each test, in order.
    pub set_up: Vec<Mention>,
    /// What runs once, in another process.
    pub global_set_up: Vec<Mention>,
    /// The folders whose `__mocks__` stand in for packages.
    pub mock_roots: Vec<String>,
    pub(crate) include: Vec<Matcher>,
    pub(crate) exclude: Vec<Matcher>,
    /// Sources that are tests if they mention `import.meta.vitest`.
    pub(crate) in_source: Vec<Matcher>,
    /// The folders in which tests are sought. With none, they may be anywhere.
    pub(crate) folders: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Matcher {
    Glob(Glob),
    Regex(Regex),
}

impl Matcher {
    fn is_match(&self, path: &str) -> bool {
        match self {
            Matcher::Glob(glob) => glob.is_match(path),
            Matcher::Regex(regex) => regex.is_match(path),
        }
    }
}

impl Suite {
    /// One that has no tests yet.
    pub(crate) fn new(runner: Option<Runner>, config: Option<File>, root: &str) -> Suite {
        Suite {
            runner,
            config,
            root: root.to_owned(),
            set_up: Vec::new(),
            global_set_up: Vec::new(),
            mock_roots: vec![root.to_owned()],
            include: Vec::new(),
            exclude: Vec::new(),
            in_source: Vec::new(),
            folders: Vec::new(),
        }
    }

    pub(crate) fn include_usual(&mut self, runner: Runner, folder: &str) {
        let globs = runner.usual_patterns().iter().map(|it| Glob::new(folder, it));
        self.include.extend(globs.map(Matcher::Glob));
    }

    /// Whether it runs the file at `path` as a test.
    pub fn has(&self, db: &dyn Db, path: &str) -> bool {
        let is_in = |folder: &String| path::strip_folder(path, folder).is_some();
        let any = |list: &[Matcher]| list.iter().any(|it| it.is_match(path));
        // Vitest too goes by the text here, comments included.
        let has_tests = || File::at(db, path).text(db).contains("import.meta.vitest");
        // An excluded folder takes all that is below it.
        let is_excluded = |it: &Matcher| match it {
            Matcher::Glob(_) => path::ancestors(path).any(|up| it.is_match(up)),
            Matcher::Regex(_) => it.is_match(path),
        };
        !path.ends_with(".d.ts")
            && (self.folders.is_empty() || self.folders.iter().any(is_in))
            && (any(&self.include) || any(&self.in_source) && has_tests())
            && !self.exclude.iter().any(is_excluded)
            && !path::in_node_modules(path::strip_folder(path, &self.root).unwrap_or(path))
    }
}
