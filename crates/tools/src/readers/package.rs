//! What `package.json` says beyond plain paths: maps, scripts, and other tools' configurations.

use text_size::{TextRange, TextSize};
use tsbind_db::path;

use super::reader::{Config, Reader};
use super::scripts;
use crate::compiler::{Compiler, CompilerKind};
use crate::mention::Purpose;
use crate::settings::Place;
use crate::suite::{Runner, Suite};
use crate::value::{Text, Value};

const DEPENDENCIES: [&str; 4] =
    ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/// The packages that run tests without a configuration.
const RUNNERS: [(&str, Runner); 3] =
    [("vitest", Runner::Vitest), ("jest", Runner::Jest), ("react-scripts", Runner::Jest)];

pub(super) fn read(reader: &mut Reader<'_>, config: &Config<'_>) {
    let value = config.value;
    reader.found.package_name = value.get("name").as_str().map(Into::into);
    for key in DEPENDENCIES {
        reader.found.dependencies.extend(value.get(key).entries().map(|it| it.0.clone()));
    }
    map(reader, &value.get("exports"), config.cwd, Purpose::Offer);
    map(reader, &value.get("imports"), config.cwd, Purpose::Other);
    for key in ["browser", "react-native"] {
        replacements(reader, config, &value.get(key));
    }
    for tool in reader.tools {
        if let Some(value) = tool.package_key.map(|it| value.get(it)).filter(|it| !it.is_absent()) {
            reader.config(&Config { tool, value: &value, ..*config });
        }
    }
    let mut compilers = Vec::new();
    for (_, script) in value.get("scripts").entries() {
        compilers.extend(scripts::read(reader, config, script));
    }
    compiler(reader, config, compilers);
    for (package, runner) in RUNNERS {
        let is_configured = reader.found.suites.iter().any(|it| it.runner == Some(runner));
        if !is_configured && reader.found.dependencies.contains(package) {
            let mut suite = Suite::new(Some(runner), None, config.cwd);
            suite.include_usual(runner, config.cwd);
            reader.found.suites.push(suite);
        }
    }
}

/// `exports` or `imports`. What a `types` condition names is not offered to be run.
fn map(reader: &mut Reader<'_>, value: &Value, folder: &str, purpose: Purpose) {
    for item in value.items() {
        if let Some(text) = item.as_text().filter(|it| it.value.starts_with("./")) {
            reader.mention(text, folder, purpose);
        }
        for (key, inner) in item.entries() {
            let is_types = key == "types" || key.starts_with("types@");
            map(reader, inner, folder, if is_types { Purpose::Other } else { purpose });
        }
    }
}

/// `browser`, which is either the entry or a map from files to those that take their place.
fn replacements(reader: &mut Reader<'_>, config: &Config<'_>, value: &Value) {
    if let Some(text) = value.as_text() {
        reader.mention(text, config.cwd, Purpose::Offer);
        let main = config.value.get("main");
        let main = path::join(config.cwd, main.as_str().unwrap_or("index.js"));
        reader.found.browser.push((main, path::join(config.cwd, &text.value)));
    }
    for (key, replacement) in value.entries() {
        let Some(text) = replacement.as_text() else { continue };
        let Some(mention) = reader.mention(text, config.cwd, Purpose::Other) else { continue };
        if !key.starts_with('.') {
            reader.alias(key, &mention.path());
            continue;
        }
        reader.found.browser.push((path::join(config.cwd, key), mention.path()));
        // JSON gives no place for a key. It is the last such string before its value.
        let (before, quoted) = (usize::from(mention.place.range.start()), format!("\"{key}\""));
        if let Some(start) = config.file.text(reader.db)[..before].rfind(&quoted) {
            let range = TextRange::at(TextSize::new(start as u32), TextSize::of(&quoted));
            let key = Text::quoted(key, Place { range, ..mention.place });
            reader.mention(&key, config.cwd, Purpose::Other);
        }
    }
}

/// The compiler that the scripts agree on, unless a configuration has named one. Node runs a `bin`
/// that is TypeScript, if no script says otherwise.
fn compiler(reader: &mut Reader<'_>, config: &Config<'_>, mut named: Vec<CompilerKind>) {
    let bin = config.value.get("bin");
    let mut commands = [&bin].into_iter().chain(bin.entries().map(|it| &it.1));
    if named.is_empty() && commands.any(|it| it.as_str().is_some_and(scripts::is_typescript)) {
        named.push(CompilerKind::Node);
    }
    let agreed = named.first().filter(|&first| named.iter().all(|it| it == first));
    let compiler = match agreed {
        Some(CompilerKind::Babel) => reader.babel,
        _ => agreed.map(|&kind| Compiler::new(kind, Some(config.file))),
    };
    reader.found.compiler = reader.found.compiler.or(compiler);
}
