//! Compiler options: as they are written, and as they take effect.

mod configured;
mod effective;
mod settings;
mod values;

pub use self::configured::{Configured, OptionValue};
pub(crate) use self::settings::{Setting, Settings};
pub use self::values::{
    CompilerOptions, Jsx, ModuleDetection, ModuleKind, ModuleResolution, Paths, ScriptTarget,
};
