//! What each form of import takes from a module, with the interoperation of ES and CommonJS.

use tsbind_binder::summary::{Request, Traits, Wanted};
use tsbind_binder::{ImportKind, SymbolFlags};
use tsbind_project::{CompilerOptions, Mode, ModuleKind, ProgramFile};
use tsbind_syntax::Dialect;

use super::{Entity, Event, Resolution, Resolver};
use crate::module::usage;
use crate::symbol_key::{SymbolKey, name_key};

/// The export that `require` gives of an ES module, from Node 20 on.
const MODULE_EXPORTS: &str = "module.exports";

/// Why an alias leads nowhere.
#[derive(Debug, Clone, Copy)]
pub enum Miss {
    /// The fault is reported elsewhere, or only a type would tell.
    Silent,
    NoExport(SymbolKey),
}

/// One import of a module that was found.
#[derive(Clone, Copy)]
struct Import<'r> {
    from: ProgramFile,
    request: &'r Request,
    module: SymbolKey,
}

impl<'a> Resolver<'a> {
    pub(super) fn import(
        &mut self,
        from: ProgramFile,
        request: &Request,
        wanted: &Wanted,
    ) -> Result<Resolution, Miss> {
        self.trace.record(|| Event::Module(from, request.clone()));
        let module = self.view.module(from, request).map_err(|_| Miss::Silent)?;
        let import = Import { from, request, module };
        if self.view.part_traits(module).contains(Traits::SHORTHAND) {
            return Ok(self.follow(module));
        }
        match wanted {
            Wanted::Default => self.default(import),
            Wanted::Named(name)
                if name == name_key::DEFAULT && request.kind != ImportKind::Require =>
            {
                self.default(import)
            }
            Wanted::Named(name) => self.named(import, name),
            Wanted::Property(name) => {
                // A type is no property.
                let found = self.named(import, name).map_err(|_| Miss::Silent)?;
                let is_value = |it| self.meanings(it).intersects(SymbolFlags::VALUE);
                found.target.is_none_or(is_value).then_some(found).ok_or(Miss::Silent)
            }
            Wanted::Namespace if request.kind == ImportKind::Export => Ok(self.value_of(module)),
            Wanted::Namespace => {
                Ok(self.required_export(import).unwrap_or_else(|| self.value_of(module)))
            }
            Wanted::Whole => Ok(self.whole(import)),
        }
    }

    /// What a module stands for: its `export =`, or else itself.
    pub fn value_of(&mut self, module: SymbolKey) -> Resolution {
        let Some(assigned) = self.view.export(module, name_key::EXPORT_EQUALS) else {
            return self.follow(module);
        };
        let mut resolution = self.follow(assigned);
        if let Some(target) = &mut resolution.target
            && target.symbol != module
            && self.view.has_several_exports(module)
        {
            target.module = Some(module);
        }
        resolution
    }

    fn whole(&mut self, import: Import<'_>) -> Resolution {
        let value = self.value_of(import.module);
        let owner = value.target.filter(|_| self.requires_es_modules(import));
        match owner.and_then(|owner| self.export(owner, MODULE_EXPORTS)) {
            Some(export) => self.follow(export.symbol).through(export.type_only),
            None => value,
        }
    }

    fn default(&mut self, import: Import<'_>) -> Result<Resolution, Miss> {
        if let Some(required) = self.required_export(import) {
            return Ok(required);
        }
        if self.has_synthetic_default(import) {
            self.trace.record(|| Event::SyntheticDefault(import.module));
            return Ok(self.value_of(import.module));
        }
        match self.direct_export(import.module, name_key::DEFAULT) {
            Some(default) => Ok(self.follow(default)),
            None if self.may_export_anything(import.module) => Err(Miss::Silent),
            None => Err(Miss::NoExport(import.module)),
        }
    }

    fn named(&mut self, import: Import<'_>, name: &str) -> Result<Resolution, Miss> {
        let value = self.value_of(import.module).target.ok_or(Miss::Silent)?;
        let is_open = value.symbol != import.module && self.has_unknown_properties(value);
        let Some(export) = self.export(value, name) else {
            if name == name_key::DEFAULT && self.has_synthetic_default(import) {
                return Ok(self.value_of(import.module));
            }
            let may_have = is_open && !self.lists_all_properties(value);
            return Err(if may_have { Miss::Silent } else { Miss::NoExport(import.module) });
        };
        let mut resolution = self.follow(export.symbol).through(export.type_only);
        if let Some(target) = resolution.target.as_mut().filter(|_| is_open) {
            target.may_be_value = !self.view.flags(target.symbol).intersects(SymbolFlags::VALUE);
        }
        Ok(resolution)
    }

    /// Whether a value may have properties that only its type would show.
    pub fn has_unknown_properties(&self, value: Entity) -> bool {
        use SymbolFlags as F;
        let open = F::VARIABLE | F::CLASS_MEMBER | F::ENUM_MEMBER | F::ALIAS | F::ASSIGNMENT;
        let flags = self.flags(value);
        let is_json = |file| self.view.summary(file).dialect == Dialect::Json;
        if value.symbol.file().is_some_and(is_json) && self.literal(value).is_some() {
            return false;
        }
        let is_in_js = |file| self.view.summary(file).dialect.is_javascript();
        let is_open_class = || {
            self.view.traits(value.symbol).contains(Traits::DERIVED)
                || value.symbol.file().is_some_and(is_in_js)
        };
        flags.intersects(open) || (flags.contains(F::CLASS) && is_open_class())
    }

    fn may_export_anything(&mut self, module: SymbolKey) -> bool {
        let value = self.value_of(module).target;
        value.is_none_or(|value| self.has_unknown_properties(value))
    }

    /// An export that does not come by `export *`, or a property of the module's `export =`.
    fn direct_export(&mut self, module: SymbolKey, name: &str) -> Option<SymbolKey> {
        if self.view.export(module, name_key::EXPORT_EQUALS).is_none() {
            return self.view.export(module, name);
        }
        let value = self.value_of(module).target?;
        self.member(value, name, SymbolFlags::VALUE)
    }

    /// Whether the default import is the whole module, as it is of a CommonJS one.
    fn has_synthetic_default(&mut self, import: Import<'_>) -> bool {
        let (module, options) = (import.module, self.options_of(import));
        let file = self.file_of(module);
        let dialect = file.map(|file| self.view.summary(file).dialect);
        if let Some(file) = file.filter(|_| self.syntax(import) == Some(Mode::Import)) {
            let is_node = options.module.is_node();
            let is_json =
                dialect == Some(Dialect::Json) || file.path(self.view.db).ends_with(".d.json.ts");
            match self.format(import) {
                _ if is_node && is_json => return true,
                Some(Mode::Require) if is_node => return true,
                Some(Mode::Import) => return false,
                _ => {}
            }
        }
        if !options.allow_synthetic_default_imports {
            return false;
        }
        let is_es_module = match dialect.filter(|_| !self.is_through_output(import)) {
            Some(Dialect::Ts | Dialect::Tsx) => {
                return self.view.export(module, name_key::EXPORT_EQUALS).is_some();
            }
            Some(Dialect::Dts) | None => self
                .direct_export(module, name_key::DEFAULT)
                .is_some_and(|default| self.view.traits(default).contains(Traits::ES_EXPORT)),
            Some(_) => file.is_some_and(|file| self.view.summary(file).has_module_syntax),
        };
        !is_es_module && self.direct_export(module, "__esModule").is_none()
    }

    /// The export called `module.exports` of an ES module that the import, once compiled, requires.
    fn required_export(&mut self, import: Import<'_>) -> Option<Resolution> {
        self.file_of(import.module).filter(|_| self.requires_es_modules(import))?;
        let export = self.view.export(import.module, MODULE_EXPORTS)?;
        let is_required =
            self.syntax(import) == Some(Mode::Require) && self.format(import) == Some(Mode::Import);
        is_required.then(|| self.follow(export))
    }

    fn requires_es_modules(&self, import: Import<'_>) -> bool {
        (ModuleKind::Node20..=ModuleKind::NodeNext).contains(&self.options_of(import).module)
    }

    fn options_of(&self, import: Import<'_>) -> &'a CompilerOptions {
        import.from.home(self.view.db).options(self.view.db)
    }

    fn resolved(&self, import: Import<'_>) -> Option<&'a tsbind_project::Import> {
        self.view.imports(import.from).get(&import.request.specifier, usage(import.request))
    }

    /// The format of the file that the import loads.
    fn format(&self, import: Import<'_>) -> Option<Mode> {
        self.resolved(import)?.format(self.view.db, import.from)
    }

    /// Whether the module stands for declarations that are built from it, which is all that tsc sees.
    fn is_through_output(&self, import: Import<'_>) -> bool {
        import.from.home(self.view.db).is_linked(self.view.db)
            && self.resolved(import).is_some_and(|it| it.output.is_some())
    }

    /// What the import is compiled to.
    fn syntax(&self, import: Import<'_>) -> Option<Mode> {
        import.from.imports(self.view.db).syntax(usage(import.request))
    }

    fn file_of(&self, module: SymbolKey) -> Option<ProgramFile> {
        module.file().filter(|_| self.view.part_traits(module).contains(Traits::FILE))
    }
}
