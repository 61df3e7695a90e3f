//! Mocha and Playwright.

use super::reader::{Config, Reader};
use crate::mention::Purpose;
use crate::pattern::Glob;
use crate::suite::{Matcher, Runner, Suite};
use crate::value::Value;

pub(super) fn mocha(reader: &mut Reader<'_>, config: &Config<'_>) {
    let (value, cwd) = (config.value, config.cwd);
    let mut suite = Suite::new(Some(Runner::Mocha), Some(config.file), cwd);
    if !reader.tests(&mut suite, &value.get("spec"), cwd) {
        suite.include_usual(Runner::Mocha, cwd);
    }
    let mut folders = reader.folders(&value.get("spec"), cwd);
    if folders.is_empty() && value.get("recursive").as_bool() == Some(true) {
        folders.push(tsbind_db::path::join(cwd, "test"));
    }
    suite.include.extend(folders.iter().map(|it| Matcher::Glob(Glob::new(it, "**/*.?(c|m)[jt]s"))));
    suite.exclude.extend(reader.matchers(&value.get("ignore"), cwd));
    for key in ["require", "file"] {
        suite.set_up.extend(reader.paths(&value.get(key), cwd, Purpose::SetUp));
    }
    reader.found.suites.push(suite);
}

pub(super) fn playwright(reader: &mut Reader<'_>, config: &Config<'_>) {
    let home = reader.folder_of(config);
    let listed = config.value.get("projects");
    let projects = if listed.is_absent() { vec![config.value] } else { listed.items() };
    for project in projects {
        let option = |key| {
            Some(project.get(key))
                .filter(|it: &Value| !it.items().is_empty() && it.doubt().is_none())
        };
        let option = |key| option(key).unwrap_or_else(|| config.value.get(key));
        let folder = &reader.folder(&option("testDir"), home);
        let mut suite = Suite::new(Some(Runner::Playwright), Some(config.file), home);
        if !reader.tests(&mut suite, &option("testMatch"), folder) {
            suite.include_usual(Runner::Playwright, folder);
        }
        // A glob may start at any depth.
        let globs = option("testMatch");
        let globs = globs.items().into_iter().filter_map(Value::as_str);
        suite.include.extend(globs.map(|it| Matcher::Glob(Glob::new(folder, &format!("**/{it}")))));
        suite.exclude.extend(reader.matchers(&option("testIgnore"), folder));
        suite.folders = vec![folder.clone()];
        for key in ["globalSetup", "globalTeardown"] {
            suite.global_set_up.extend(reader.paths(&config.value.get(key), home, Purpose::SetUp));
        }
        reader.found.suites.push(suite);
    }
}
