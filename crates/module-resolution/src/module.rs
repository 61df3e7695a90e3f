//! From a specifier to a module: an ambient module of that name, else the file that the project
//! found, else the best wildcard pattern.

use smol_str::format_smolstr;
use tsbind_binder::SymbolFlags;
use tsbind_binder::specifier::is_path;
use tsbind_binder::summary::Request;
use tsbind_project::{Failure, ProgramFile, Usage};

use crate::symbol_key::SymbolKey;
use crate::view::View;

/// Why a specifier names no module.
#[derive(Clone, Copy)]
pub enum NoModule<'a> {
    Script(ProgramFile),
    Failed(&'a Failure),
    /// The import stands where the project does not look for a file.
    NotSought,
}

impl<'a> View<'a> {
    pub fn module(&self, from: ProgramFile, request: &Request) -> Result<SymbolKey, NoModule<'a>> {
        let specifier = request.specifier.as_str();
        if let Some(ambient) = self.ambient_module(from, specifier) {
            return Ok(ambient);
        }
        let import = self.imports(from).get(specifier, usage(request));
        let failure = match import.map(|import| &import.target) {
            Some(&Ok(file)) => {
                let module = self
                    .summary_as(file, import.and_then(|it| it.unit))
                    .module
                    .ok_or(NoModule::Script(file))?;
                return Ok(self.shared(file, module));
            }
            Some(Err(failure)) => NoModule::Failed(failure),
            None => NoModule::NotSought,
        };
        self.pattern_module(from, specifier).ok_or(failure)
    }

    /// The wildcard module that a specifier in `from` matches.
    pub fn pattern_module(&self, from: ProgramFile, specifier: &str) -> Option<SymbolKey> {
        self.in_realm_of(from, |layers| layers.pattern(specifier))
    }

    pub fn ambient_module(&self, from: ProgramFile, specifier: &str) -> Option<SymbolKey> {
        if is_path(specifier) {
            return None;
        }
        let module = self.global_for(from, &format_smolstr!("\"{specifier}\""))?;
        self.flags(module).contains(SymbolFlags::VALUE_MODULE).then_some(module)
    }
}

pub fn usage(request: &Request) -> Usage {
    Usage::new(request.kind, request.mode, request.type_only)
}
