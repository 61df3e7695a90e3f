//! The globals that nearly all code expects. Their absence is a fault of the configuration.

use tsbind_db::Db;
use tsbind_module_resolution::View;
use tsbind_project::{Project, libs_declaring};

/// The types that the language's own constructs have.
const REQUIRED: &[&str] =
    &["Array", "Boolean", "Function", "IArguments", "Number", "Object", "RegExp", "String"];

/// `undefined` is not here, since every program has it whatever its libs.
#[rustfmt::skip]
const USUAL: &[&str] = &[
    "BigInt", "Date", "Error", "Infinity", "JSON", "Map", "Math", "NaN", "Promise", "Proxy",
    "Reflect", "Set", "Symbol", "WeakMap", "WeakSet", "console", "eval", "isFinite", "isNaN",
    "parseFloat", "parseInt",
];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MissingGlobal {
    pub name: &'static str,
    /// Whether tsc refuses to check a program without it.
    pub is_required: bool,
    /// The `lib` or `types` entry that would supply it, as a sentence.
    pub help: String,
}

pub fn missing_globals(db: &dyn Db, project: Project) -> impl Iterator<Item = MissingGlobal> {
    let expected = REQUIRED.iter().chain(USUAL);
    let view = View::new(db, project);
    expected.filter(move |name| view.global(name).is_none()).map(move |name| {
        let lib = libs_declaring(name).next().unwrap_or("es5");
        let help = match *name {
            _ if project.options(db).no_lib => {
                format!("turn off `noLib`: the lib \"{lib}\" declares it")
            }
            "console" => {
                "add \"dom\" to `lib`, or install @types/node and add \"node\" to `types`".into()
            }
            _ => format!("add \"{lib}\" to `lib`"),
        };
        MissingGlobal { name, is_required: REQUIRED.contains(name), help }
    })
}
