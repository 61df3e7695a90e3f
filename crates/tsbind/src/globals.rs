//! The globals that nearly all code expects. Their absence is a fault of the configuration.

use tsbind_project::libs_declaring;

use crate::Program;

/// The types that the language's own constructs have.
const REQUIRED: [&str; 8] =
    ["Array", "Boolean", "Function", "IArguments", "Number", "Object", "RegExp", "String"];
const USUAL: [&str; 9] =
    ["Date", "Error", "JSON", "Map", "Math", "Promise", "Set", "Symbol", "console"];

/// A global that a program is expected to have, and lacks. See [`Program::missing_globals`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MissingGlobal {
    name: &'static str,
    help: String,
}

impl MissingGlobal {
    /// Its name.
    pub fn name(&self) -> &str {
        self.name
    }

    /// Whether tsc refuses to check a program without it.
    pub fn is_required(&self) -> bool {
        REQUIRED.contains(&self.name)
    }

    /// A sentence that names the `lib` or `types` entry that would supply it.
    pub fn help(&self) -> &str {
        &self.help
    }
}

impl Program<'_> {
    /// Those of the globals that nearly all code expects, such as `Array`, `Promise` and `console`,
    /// that it lacks.
    pub fn missing_globals(self) -> Vec<MissingGlobal> {
        let has_no_lib = self.id.options(self.db()).no_lib;
        let missing = REQUIRED.into_iter().chain(USUAL).filter(|name| self.global(name).is_none());
        missing.map(|name| MissingGlobal { name, help: help(name, has_no_lib) }).collect()
    }
}

fn help(name: &str, has_no_lib: bool) -> String {
    let lib = libs_declaring(name).next().unwrap_or("es5");
    match name {
        _ if has_no_lib => format!("turn off `noLib`: the lib \"{lib}\" declares it"),
        "console" => {
            "add \"dom\" to `lib`, or install @types/node and add \"node\" to `types`".into()
        }
        _ => format!("add \"{lib}\" to `lib`"),
    }
}
