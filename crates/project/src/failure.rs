//! Why a specifier leads to no file of the program, in the terms that decide which error it gets.

use tsbind_binder::specifier::is_relative;
use tsbind_db::{Db, File, path};
use tsbind_rules::Rule;

use crate::extension::{Extension, has_extension, is_declaration, is_javascript};
use crate::format::Mode;
use crate::options::{CompilerOptions, Jsx, ModuleKind, ModuleResolution};
use crate::resolver::{Found, Request};

/// Why a specifier has no file. An ambient module may still answer it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Failure {
    /// Nothing has that name. A side-effect import and an augmentation have rules of their own
    /// for this, and for no other failure.
    NotFound(Hint),
    /// It names this JavaScript file, which is not in the program. That is no error of binding.
    Untyped(File),
    /// An ES module must write the extension, which would be this one if a file suggests any.
    NeedsExtension(Option<&'static str>),
    /// It ends in `.json`, and `resolveJsonModule` is off.
    NeedsJsonModules,
    /// It names a file that only an option admits.
    NeedsOption {
        /// The file.
        file: File,
        /// The name of the option.
        option: &'static str,
        /// The rule that asks for it.
        rule: Rule,
    },
}

/// The likely reason why nothing was found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    /// None in particular.
    None,
    /// The file is there, but is no source: a style sheet, an image.
    Asset,
    /// `classic` resolution does not look for packages.
    Classic,
    /// It is a module of Node, and `@types/node` is not installed.
    NodeTypesMissing,
    /// It is a module of Node, and `@types/node` loads only if `types` lists it.
    NodeTypesUnlisted,
}

const NODE_MODULES: &str = "assert assert/strict async_hooks buffer child_process cluster console \
    constants crypto dgram diagnostics_channel dns dns/promises domain events fs fs/promises http \
    http2 https inspector inspector/promises module net os path path/posix path/win32 perf_hooks \
    process punycode querystring readline readline/promises repl stream stream/consumers \
    stream/promises stream/web string_decoder sys timers timers/promises tls trace_events tty url \
    util util/types v8 vm wasi worker_threads zlib node:quic node:sea node:sqlite node:test \
    node:test/reporters";

impl Failure {
    /// The rule that is broken, unless it is no error.
    pub fn rule(self) -> Option<Rule> {
        Some(match self {
            Failure::NotFound(Hint::None | Hint::Asset) => Rule::MissingModule,
            Failure::NotFound(Hint::Classic) => Rule::MissingClassicModule,
            Failure::NotFound(Hint::NodeTypesMissing) => Rule::ModuleOfNode,
            Failure::NotFound(Hint::NodeTypesUnlisted) => Rule::ModuleOfUnlistedNode,
            Failure::Untyped(_) => return None,
            Failure::NeedsExtension(Some(_)) => Rule::MissingKnownExtension,
            Failure::NeedsExtension(None) => Rule::MissingExtension,
            Failure::NeedsJsonModules => Rule::JsonModulesOff,
            Failure::NeedsOption { rule, .. } => rule,
        })
    }

    /// What is wrong.
    pub fn message(self, db: &dyn Db, specifier: &str) -> String {
        match self {
            Failure::Untyped(file) => {
                format!("`{specifier}` is {}, which has no declarations", file.path(db))
            }
            Failure::NeedsExtension(_) => {
                format!("`{specifier}` needs a file extension in an ES module")
            }
            Failure::NeedsOption { file, option, .. } => {
                format!("`{specifier}` is {}, which needs the option `{option}`", file.path(db))
            }
            Failure::NotFound(_) | Failure::NeedsJsonModules => {
                format!("cannot find the module `{specifier}`")
            }
        }
    }

    /// What may repair it.
    pub fn help(self, specifier: &str) -> Option<String> {
        let help = match self {
            Failure::NotFound(Hint::Classic) if !is_relative(specifier) => {
                "`classic` resolution finds no packages; set `moduleResolution` to `bundler` or `nodenext`"
            }
            Failure::NotFound(Hint::NodeTypesMissing) => "install `@types/node`",
            Failure::NotFound(Hint::NodeTypesUnlisted) => {
                "install `@types/node` and add `node` to `types`"
            }
            Failure::NotFound(Hint::Asset) => {
                let extension = specifier.rsplit('.').next()?;
                let declaration = format!("declare module \"*.{extension}\";");
                return Some(format!(
                    "the file exists, but is no source; add `{declaration}` to a `.d.ts` file"
                ));
            }
            Failure::NeedsJsonModules => "turn on `resolveJsonModule`",
            Failure::NeedsExtension(Some(extension)) => {
                return Some(format!("did you mean `{specifier}{extension}`?"));
            }
            _ => return None,
        };
        Some(help.to_owned())
    }

    /// The failure of a request by the file at `importer`, given that the program has no file for it.
    pub(crate) fn of(
        db: &dyn Db,
        options: &CompilerOptions,
        importer: &str,
        request: &Request,
    ) -> Failure {
        let specifier = request.specifier.as_str();
        let strategy = options.module_resolution;
        if let Some(found) = &request.found {
            if let Some(failure) = missing_option(db, options, importer, found) {
                return failure;
            }
            if is_javascript(found.file.path(db)) {
                return Failure::Untyped(found.file);
            }
        }
        let can_emit_json =
            !matches!(options.module, ModuleKind::None | ModuleKind::System | ModuleKind::Umd);
        let can_have_json = can_emit_json && strategy != ModuleResolution::Classic;
        if specifier.ends_with(".json") && !options.resolve_json_module && can_have_json {
            return Failure::NeedsJsonModules;
        }
        let is_exact = strategy.is_modern_node() && request.mode == Some(Mode::Import);
        if is_exact && is_relative(specifier) && !has_extension(specifier.trim_end_matches('/')) {
            let stem = path::join(path::folder(importer), specifier);
            return Failure::NeedsExtension(extension_to_write(db, options, &stem));
        }
        Failure::NotFound(match is_node_module(specifier) {
            true if options.has_wildcard_types() => Hint::NodeTypesMissing,
            true => Hint::NodeTypesUnlisted,
            false if strategy == ModuleResolution::Classic => Hint::Classic,
            false if names_asset(db, importer, specifier) => Hint::Asset,
            false => Hint::None,
        })
    }
}

/// The failure of a file that was found, if an option that it needs is off.
pub(crate) fn missing_option(
    db: &dyn Db,
    options: &CompilerOptions,
    importer: &str,
    found: &Found,
) -> Option<Failure> {
    let (option, rule, is_on) = match Extension::of(found.file.path(db))? {
        _ if found.describes_asset => {
            let is_on = options.allow_arbitrary_extensions || is_declaration(importer);
            ("allowArbitraryExtensions", Rule::ArbitraryExtensionsOff, is_on)
        }
        Extension::Tsx | Extension::Jsx => {
            ("jsx", Rule::JsxModuleWithoutOption, options.jsx.is_some())
        }
        Extension::Json => {
            ("resolveJsonModule", Rule::MappedJsonModulesOff, options.resolve_json_module)
        }
        _ => return None,
    };
    (!is_on).then_some(Failure::NeedsOption { file: found.file, option, rule })
}

fn extension_to_write(db: &dyn Db, options: &CompilerOptions, stem: &str) -> Option<&'static str> {
    use Extension::*;
    let tsx = if options.jsx == Some(self::Jsx::Preserve) { Jsx } else { Js };
    [
        (Mts, Mjs),
        (Ts, Js),
        (Cts, Cjs),
        (Mjs, Mjs),
        (Js, Js),
        (Cjs, Cjs),
        (Tsx, tsx),
        (Jsx, Jsx),
        (Json, Json),
    ]
    .into_iter()
    .find(|(actual, _)| tsbind_db::is_file(db, &[stem, actual.text()].concat()))
    .map(|(_, written)| written.text())
}

fn names_asset(db: &dyn Db, importer: &str, specifier: &str) -> bool {
    is_relative(specifier)
        && has_extension(specifier)
        && Extension::of(specifier).is_none()
        && tsbind_db::is_file(db, &path::join(path::folder(importer), specifier))
}

/// Whether a specifier names a module that is built into Node.
pub fn is_node_module(specifier: &str) -> bool {
    let bare = specifier.strip_prefix("node:");
    NODE_MODULES.split(' ').any(|name| name == specifier || Some(name) == bare)
}
