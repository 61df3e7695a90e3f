//! The configurations that name a compiler.

use tsbind_db::{File, path};

use super::reader::{Config, Reader};
use crate::compiler::{Compiler, CompilerKind};
use crate::evaluate::exported;
use crate::mention::Purpose;
use crate::value::Value;

pub(super) fn swc(reader: &mut Reader<'_>, config: &Config<'_>) {
    let compiler = with_swcrc(Compiler::new(CompilerKind::Swc, Some(config.file)), config.value);
    reader.found.compiler.get_or_insert(compiler);
}

/// A `.swcrc` may be a list of configurations, each for some files.
fn with_swcrc(base: Compiler, swcrc: &Value) -> Compiler {
    swcrc.items().into_iter().rev().fold(base, |base, it| Compiler {
        decorator_metadata: (it.at("jsc.transform.decoratorMetadata").as_bool())
            .or(base.decorator_metadata),
        is_common_js: it
            .at("module.type")
            .as_str()
            .map(|it| it == "commonjs")
            .or(base.is_common_js),
        ..base
    })
}

/// Nest's command builds with tsc, or with SWC under options of its own that a `.swcrc` overrides.
pub(super) fn nest(reader: &mut Reader<'_>, config: &Config<'_>) {
    let builder = config.value.at("compilerOptions.builder");
    let mut compiler = Compiler::new(CompilerKind::Tsc, Some(config.file));
    if [builder.as_str(), builder.get("type").as_str()].contains(&Some("swc")) {
        let name = builder.at("options.swcrcPath");
        let swcrc = path::join(config.cwd, name.as_str().unwrap_or(".swcrc"));
        let swcrc = exported(reader.db, File::at(reader.db, &swcrc), config.cwd);
        let (decorator_metadata, is_common_js) = (Some(true), Some(true));
        let defaults =
            Compiler { kind: CompilerKind::Swc, decorator_metadata, is_common_js, ..compiler };
        compiler = with_swcrc(defaults, &swcrc);
    }
    reader.found.compiler.get_or_insert(compiler);

    for project in [config.value].into_iter().chain(config.value.at("projects.*").items()) {
        let (root, entry) = (project.get("sourceRoot"), project.get("entryFile"));
        let base = path::join(config.cwd, root.as_str().unwrap_or("src"));
        if reader.paths(&entry, &base, Purpose::Entry).is_empty() {
            reader.unwritten("main", &base, Purpose::Entry);
        }
    }
}

/// Babel emits metadata only with a plug-in. It may be there for Jest alone, so it is the
/// project's compiler only if a script runs it.
pub(super) fn babel(reader: &mut Reader<'_>, config: &Config<'_>) {
    let lists = Value::any(["presets", "plugins"].map(|it| config.value.get(it)));
    let names = lists.items().into_iter().filter_map(|it| it.items().first()?.as_str());
    let names: Vec<_> = names.collect();
    let decorator_metadata = Some(names.iter().any(|it| it.ends_with("typescript-metadata")));
    let compiler = Compiler::new(CompilerKind::Babel, Some(config.file));
    reader.babel = Some(Compiler { decorator_metadata, ..compiler });
}
