//! A diagnostic as a query keeps it: with no position in another file.

use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_binder::SymbolId;
use tsbind_db::Db;
use tsbind_module_resolution::{DeclarationKey, Resolver, SymbolKey, name_key};
use tsbind_project::{ModuleKind, ProgramFile};
use tsbind_rules::Rule;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Finding {
    pub(crate) rule: Rule,
    pub(crate) range: TextRange,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) related: Option<(DeclarationKey, &'static str)>,
    /// A module, and a name that it does not export. The module may declare that name privately, but
    /// a query must not read another file's locals, so [`Finding::refined`] looks afterwards.
    pub(crate) unexported: Option<(SymbolKey, SmolStr)>,
}

impl Finding {
    pub(crate) fn new(rule: Rule, range: TextRange, message: String) -> Finding {
        Finding { rule, range, message, help: None, related: None, unexported: None }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Finding {
        Finding { help: Some(help.into()), ..self }
    }

    pub(crate) fn related(self, declaration: DeclarationKey, label: &'static str) -> Finding {
        Finding { related: Some((declaration, label)), ..self }
    }

    pub(crate) fn declared(self, symbol: SymbolKey) -> Finding {
        self.related(DeclarationKey::Symbol(symbol), "declared here")
    }

    /// The finding, with a more exact rule and help if the module declares the missing name privately.
    pub(crate) fn refined(&self, db: &dyn Db) -> Finding {
        self.of_local(db).unwrap_or_else(|| self.clone())
    }

    fn of_local(&self, db: &dyn Db) -> Option<Finding> {
        let (module, name) = self.unexported.as_ref()?;
        let (file, local) = local_of(db, *module, name)?;
        let mut resolver = Resolver::new(db, file.home(db));
        let local = resolver.view.own(file, local);
        let mut exports = resolver.view.exports(*module);
        exports.sort_unstable_by_key(|&(name, _)| name);
        let exported_as = exports.iter().find(|&&(_, export)| resolver.are_same(export, local));
        let has_assignment = exports.iter().any(|&(name, _)| name == name_key::EXPORT_EQUALS);
        let (rule, help) = match exported_as.map(|&(name, _)| name) {
            Some(name_key::EXPORT_EQUALS) => {
                let options = resolver.options();
                let rule = match (options.module >= ModuleKind::Es2015, options.es_module_interop) {
                    (true, true) => Rule::WholeModuleAsNamed,
                    (true, false) => Rule::WholeModuleAsNamedWithoutInterop,
                    (false, true) => Rule::WholeModuleAsNamedInCommonJs,
                    (false, false) => Rule::WholeModuleAsNamedInCommonJsWithoutInterop,
                };
                (rule, format!("`{name}` is the whole module; import it as the default"))
            }
            _ if has_assignment => return None,
            Some(other) => (Rule::RenamedExport, format!("it is exported as `{other}`")),
            None => (Rule::UnexportedLocal, "it is declared there, but not exported".to_owned()),
        };
        Some(Finding { rule, ..self.clone() }.help(help).declared(local))
    }
}

fn local_of(db: &dyn Db, module: SymbolKey, name: &str) -> Option<(ProgramFile, SymbolId)> {
    let (file, module) = module.locate(db)?;
    let bound = file.bound(db);
    let scope = bound.scopes.values().find(|scope| scope.symbol.get() == Some(module))?;
    Some((file, bound.tables.get(scope.locals, bound.names.get(name)?)?))
}
