//! What a bundler builds, and where it puts that.

use tsbind_db::{Kind, path};

use super::reader::{Config, Reader};
use crate::configuration::BundlerEntry;
use crate::mention::Purpose;
use crate::pattern::{Glob, is_glob};
use crate::value::Value;

pub(super) fn rollup(reader: &mut Reader<'_>, config: &Config<'_>) {
    for value in config.value.items() {
        let outputs = value.get("output");
        for output in outputs.items().into_iter().chain(outputs.is_absent().then_some(&outputs)) {
            let file = output.get("file").as_str().map(|it| path::join(config.cwd, it));
            let folder = output.get("dir").as_str().map(|it| path::join(config.cwd, it));
            let folder = folder.or(file.as_deref().map(|it| path::folder(it).to_owned()));
            let name =
                file.as_deref().and_then(|it| path::file_name(it).rsplit_once('.')).map(|it| it.0);
            entries(reader, &value.get("input"), config.cwd, folder.as_deref(), name);
        }
    }
}

/// tsup, tsdown and unbuild.
pub(super) fn tsup(reader: &mut Reader<'_>, config: &Config<'_>) {
    for value in config.value.items() {
        let folder = path::join(config.cwd, value.get("outDir").as_str().unwrap_or("dist"));
        let listed = Value::any(["entry", "entries"].map(|it| value.get(it)));
        entries(reader, &listed, config.cwd, Some(&folder), None);
    }
}

/// Takes down a path, a list of paths or globs, or an object of paths by the names of their output.
pub(super) fn entries(
    reader: &mut Reader<'_>,
    value: &Value,
    base: &str,
    out_dir: Option<&str>,
    name: Option<&str>,
) {
    reader.paths(value, base, Purpose::Entry);
    let unnamed = value.items().into_iter().map(|it| (name, it));
    for (name, value) in unnamed.chain(value.entries().map(|(key, it)| (Some(key.as_str()), it))) {
        let sources = match value.as_str() {
            Some(glob) if is_glob(glob) => Glob::new(base, glob).expand(reader.db, Kind::File),
            source => source.map(|it| path::join(base, it)).into_iter().collect(),
        };
        let (name, out_dir) = (name.map(str::to_owned), out_dir.map(str::to_owned));
        let entry = |source| BundlerEntry { source, name: name.clone(), out_dir: out_dir.clone() };
        reader.found.bundler_entries.extend(sources.into_iter().map(entry));
    }
}
