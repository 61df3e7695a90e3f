//! The globals that nearly all code expects. Their absence is a fault of the configuration.

use crate::Program;

/// A global that a program is expected to have, and lacks. See [`Program::missing_globals`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MissingGlobal(tsbind_diagnostics::MissingGlobal);

impl MissingGlobal {
    /// Its name.
    pub fn name(&self) -> &str {
        self.0.name
    }

    /// Whether tsc refuses to check a program without it.
    pub fn is_required(&self) -> bool {
        self.0.is_required
    }

    /// A sentence that names the `lib` or `types` entry that would supply it.
    pub fn help(&self) -> &str {
        &self.0.help
    }
}

impl Program<'_> {
    /// Those of the globals that nearly all code expects, such as `Array`, `Promise`, `parseInt` and
    /// `console`, that it lacks. `undefined` is built in, and so never among them.
    pub fn missing_globals(self) -> Vec<MissingGlobal> {
        tsbind_diagnostics::missing_globals(self.db(), self.id).map(MissingGlobal).collect()
    }
}
