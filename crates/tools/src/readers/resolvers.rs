//! The aliases of webpack, Babel's module resolver, SvelteKit and tsc.

use tsbind_db::path;

use super::compilers;
use super::reader::{Config, Reader};
use crate::configuration::Topic;
use crate::mention::Purpose;
use crate::value::Value;

pub(super) fn webpack(reader: &mut Reader<'_>, config: &Config<'_>) {
    for value in config.value.items() {
        let context = &reader.folder(&value.get("context"), config.cwd);
        reader.paths(&value.get("entry"), context, Purpose::Entry);
        let aliases = value.at("resolve.alias");
        reader.doubt(&aliases, Topic::Aliases);
        for (key, targets) in aliases.entries() {
            for text in reader.targets(targets, context) {
                match key.strip_suffix('$') {
                    Some(exact) => reader.alias(exact, &text.value),
                    None if key.contains('*') => reader.alias(key, &text.value),
                    None => reader.prefix_alias(key, &text.value),
                }
            }
        }
        for folder in reader.folders(&value.at("resolve.modules"), context) {
            if path::file_name(&folder) != "node_modules" {
                reader.alias("*", &path::join(&folder, "*"));
            }
        }
    }
}

pub(super) fn babel(reader: &mut Reader<'_>, config: &Config<'_>) {
    compilers::babel(reader, config);
    let plugins = Value::any(["plugins", "env.*.plugins"].map(|it| config.value.at(it)));
    for plugin in plugins.items() {
        let Value::List(parts) = plugin else { continue };
        let [name, options, ..] = &parts[..] else { continue };
        if !name.as_str().is_some_and(|it| it.ends_with("module-resolver")) {
            continue;
        }
        let aliases = options.get("alias");
        reader.doubt(&aliases, Topic::Aliases);
        for (key, targets) in aliases.entries() {
            for text in reader.targets(targets, config.cwd) {
                let target = match text.value.starts_with('.') {
                    true => path::join(config.cwd, &text.value.replace('\\', "$")),
                    false => text.value.replace('\\', "$"),
                };
                match key.starts_with('^') || key.ends_with('$') {
                    true => reader.mapping(key, text, &target),
                    false => reader.prefix_alias(key, &target),
                }
            }
        }
        for folder in reader.folders(&options.get("root"), config.cwd) {
            reader.alias("*", &path::join(&folder, "*"));
        }
    }
}

pub(super) fn svelte_kit(reader: &mut Reader<'_>, config: &Config<'_>) {
    let aliases = config.value.at("kit.alias");
    reader.doubt(&aliases, Topic::Aliases);
    for (key, target) in aliases.entries() {
        for target in reader.folders(target, config.cwd) {
            reader.prefix_alias(key.trim_end_matches('*'), target.trim_end_matches('*'));
        }
    }
}

/// The resolver follows `paths` itself. Here they are only taken down.
pub(super) fn typescript(reader: &mut Reader<'_>, config: &Config<'_>) {
    let options = config.value.get("compilerOptions");
    let base = reader.folder(&options.get("baseUrl"), config.cwd);
    reader.paths(&options.get("paths"), &base, Purpose::Other);
}
