//! Whether a file is an ES module or CommonJS, and so whether each of its imports ends up as
//! `import` or as `require`, which packages answer differently.

use tsbind_binder::Framework;
pub use tsbind_binder::Usage;
use tsbind_db::{Db, path};
pub use tsbind_syntax::ResolutionMode as Mode;

use crate::extension::Extension;
use crate::options::{CompilerOptions, ModuleKind};
use crate::package_json::PackageJson;

/// The format of the file at `path` where it overrules the `module` option, and the `package.json`
/// that decided it. An ES module is [`Mode::Import`], and CommonJS is [`Mode::Require`].
pub(crate) fn format_of<'db>(
    db: &'db dyn Db,
    options: &CompilerOptions,
    path: &str,
) -> (Option<Mode>, Option<&'db PackageJson>) {
    use Extension::*;
    let follows_node = options.module_resolution.is_modern_node() || path::in_node_modules(path);
    match Extension::of(path).or(Framework::from_path(path).map(|_| Ts)) {
        Some(Ts | Tsx | Dts | Js | Jsx) if follows_node && path::is_absolute(path) => {
            let package = PackageJson::scope(db, path::folder(path));
            let format = match package.and_then(|package| package.module_type.as_deref()) {
                Some("module") => Some(Mode::Import),
                Some("commonjs") => Some(Mode::Require),
                _ => options.module.is_node().then_some(Mode::Require),
            };
            (format, package)
        }
        _ => (format_by_extension(path), None),
    }
}

/// How Node loads the file at `path`, whatever the compiler's options say.
pub fn node_format(db: &dyn Db, path: &str) -> Mode {
    format_by_extension(path).unwrap_or_else(|| {
        let package = PackageJson::scope(db, path::folder(path));
        let is_module = package.is_some_and(|it| it.module_type.as_deref() == Some("module"));
        if is_module { Mode::Import } else { Mode::Require }
    })
}

/// The format of a file whose extension leaves no choice.
pub(crate) fn format_by_extension(path: &str) -> Option<Mode> {
    Extension::of(path)?.format()
}

/// The mode of each [`Usage`] in one file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Modes {
    pub(crate) format: Option<Mode>,
    module: ModuleKind,
    affect_resolution: bool,
}

impl Modes {
    pub(crate) fn new(options: &CompilerOptions, format: Option<Mode>) -> Modes {
        let affect_resolution = options.module_resolution.is_modern_node()
            || options.resolve_package_json_exports
            || options.resolve_package_json_imports;
        Modes { format, module: options.module, affect_resolution }
    }

    /// What the import is emitted as.
    pub(crate) fn syntax(self, usage: Usage) -> Option<Mode> {
        let emitted = match self.format {
            Some(Mode::Import) => ModuleKind::EsNext,
            Some(Mode::Require) => ModuleKind::CommonJs,
            None => self.module,
        };
        match usage {
            Usage::Require => Some(Mode::Require),
            Usage::Dynamic if self.module < ModuleKind::Node16 && emitted < ModuleKind::Es2015 => {
                Some(Mode::Require)
            }
            Usage::Dynamic => Some(Mode::Import),
            _ if emitted == ModuleKind::CommonJs => Some(Mode::Require),
            _ => (emitted.is_es() || emitted == ModuleKind::Preserve).then_some(Mode::Import),
        }
    }

    /// What the import is resolved as.
    pub(crate) fn resolution(self, usage: Usage) -> Option<Mode> {
        match usage {
            Usage::Explicit(mode) => Some(mode),
            _ => self.syntax(usage).filter(|_| self.affect_resolution),
        }
    }

    /// What `/// <reference types>` is resolved as, unless it says.
    pub(crate) fn of_references(self) -> Option<Mode> {
        self.format.filter(|_| self.affect_resolution)
    }
}
