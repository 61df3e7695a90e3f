//! Compiler options: reading those of a project, and giving them to a lone file.

use std::sync::Arc;

use tsbind_project::{Configured, OptionValue as Inner};

use crate::error::Cause;
use crate::{Diagnostic, Error, File, Program};

/// A set of `compilerOptions`, after `extends`, with TypeScript's defaults filled in.
///
/// ```
/// use tsbind::{OptionValue, Project};
///
/// let project = Project::builder()
///     .in_memory()
///     .file("/base.json", r#"{ "compilerOptions": { "module": "NodeNext" } }"#)
///     .file("/tsconfig.json", r#"{ "extends": "./base.json" }"#)
///     .file("/a.ts", "")
///     .open("/")?;
/// let options = project.program().compiler_options();
/// assert_eq!(options.get("moduleResolution"), Some(OptionValue::Text("nodenext".into())));
/// assert_eq!(options.get("isolatedModules"), Some(OptionValue::Bool(false)));
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct CompilerOptions(pub(crate) Arc<Configured>);

/// The value of one of the [`CompilerOptions`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum OptionValue {
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(f64),
    /// A string.
    Text(String),
    /// A list, such as `types`.
    List(Vec<OptionValue>),
    /// An object, such as `paths`, with its keys in order.
    Object(Vec<(String, OptionValue)>),
}

/// The options of [`bind`](crate::bind).
impl Default for CompilerOptions {
    fn default() -> CompilerOptions {
        CompilerOptions(Configured::of_lone_files())
    }
}

impl CompilerOptions {
    /// Reads a JSON object of `compilerOptions`, which are laid over the [default](Self::default).
    ///
    /// It is an error if the text is no such object, or if an option has a value that it cannot have.
    pub fn parse(json: &str) -> Result<CompilerOptions, Error> {
        match Configured::for_lone_files(json) {
            Ok(options) => Ok(CompilerOptions(Arc::new(options))),
            Err(problem) => Err(Error(Box::new(Cause::Config(Diagnostic::of_options(problem))))),
        }
    }

    /// The value of the option with this name in `tsconfig.json`.
    ///
    /// An option that bears on names, modules or errors has the value in effect: its default if it is
    /// not set, a choice in lower case, a path made absolute. Any other is as written, or `None`.
    pub fn get(&self, name: &str) -> Option<OptionValue> {
        self.0.get(name).map(OptionValue::of)
    }
}

impl OptionValue {
    fn of(value: Inner) -> OptionValue {
        match value {
            Inner::Bool(value) => OptionValue::Bool(value),
            Inner::Number(value) => OptionValue::Number(value),
            Inner::Text(text) => OptionValue::Text(text),
            Inner::List(items) => OptionValue::List(items.into_iter().map(Self::of).collect()),
            Inner::Object(entries) => OptionValue::Object(
                entries.into_iter().map(|(key, it)| (key, Self::of(it))).collect(),
            ),
        }
    }
}

impl Program<'_> {
    /// Its compiler options.
    pub fn compiler_options(self) -> CompilerOptions {
        CompilerOptions(self.id.configured(self.db()))
    }
}

impl File<'_> {
    /// The options that it is bound under. In a referenced project, they are that project's.
    pub fn compiler_options(self) -> CompilerOptions {
        let (program, file) = self.linked();
        CompilerOptions(file.owner(program.db()).configured(program.db()))
    }
}
