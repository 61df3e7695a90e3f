//! Deno's import map, tasks and tests.

use tsbind_db::{File, path};

use super::reader::{Config, Reader};
use super::scripts;
use crate::evaluate::exported;
use crate::suite::{Runner, Suite};
use crate::value::Value;

pub(super) fn read(reader: &mut Reader<'_>, config: &Config<'_>) {
    import_map(reader, config.value, config.cwd);
    if let Some(name) = config.value.get("importMap").as_str() {
        let path = path::join(config.cwd, name);
        let map = exported(reader.db, File::at(reader.db, &path), config.cwd);
        import_map(reader, &map, path::folder(&path));
    }
    // Beside a `package.json`, it may only publish Node's code.
    let test = config.value.get("test");
    if !test.is_absent() || !tsbind_db::is_file(reader.db, &path::join(config.cwd, "package.json"))
    {
        let mut suite = Suite::new(Some(Runner::Deno), Some(config.file), config.cwd);
        suite.include_usual(Runner::Deno, config.cwd);
        suite.exclude = reader.matchers(&test.get("exclude"), config.cwd);
        reader.found.suites.push(suite);
    }
    for (_, task) in config.value.get("tasks").entries() {
        scripts::read(reader, config, &Value::any([task.clone(), task.get("command")]));
    }
}

/// The longest key decides. Only paths are followed, and not `npm:`, `jsr:` or URLs. A scope's
/// entries come last, wherever the importer is.
fn import_map(reader: &mut Reader<'_>, map: &Value, folder: &str) {
    for imports in [map.get("imports"), map.at("scopes.*")] {
        let mut entries: Vec<_> = imports.entries().collect();
        entries.sort_by_key(|it| std::cmp::Reverse(it.0.len()));
        for (key, target) in entries {
            for text in reader.targets(target, folder).iter().filter(|it| it.value.starts_with('.'))
            {
                let target = path::join(folder, &text.value);
                match key.ends_with('/') {
                    true => reader.prefix_alias(key, &target),
                    false => reader.alias(key, &target),
                }
            }
        }
    }
}
