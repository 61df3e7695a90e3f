//! `isolatedModules` and `verbatimModuleSyntax`: a tool that compiles one file at a time must be
//! able to tell, from that file alone, which of its imports and exports exist at run time.

use text_size::TextRange;
use tsbind_binder::{
    AliasTarget, Declaration, DeclarationFlags, DeclarationKind, FileFlags, Meaning, Name,
    ROOT_SCOPE, ReferenceFlags, ReferenceTarget, SymbolFlags,
};
use tsbind_module_resolution::{DeclarationKey, Entity, LinkId, SymbolKey};
use tsbind_project::ModuleKind;
use tsbind_rules::Rule;
use tsbind_syntax::SyntaxKind as K;

use crate::checker::{Checker, declaration_range};
use crate::conditions::Settings;
use crate::finding::Finding;

/// Why a name has no value at run time.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Erased {
    /// It is a type.
    Type,
    /// It is a value, but some import or export on the way to it is marked `type`.
    OnTheWay,
}

/// A way to import or export, with its rules for [`Erased::Type`] and [`Erased::OnTheWay`], and the
/// remedy.
type Form = ([Rule; 2], &'static str);

const IMPORT: Form = (
    [Rule::UnmarkedTypeImport, Rule::UnmarkedTypeOnlyImport],
    "import it with `import type`, or put `type` before the name",
);
const ALIAS: Form =
    ([Rule::AliasOfType, Rule::AliasOfType], "write a type alias in place of this `import`");
const EXPORTED_ALIAS: Form = (
    [Rule::ExportedAliasOfType, Rule::ExportedAliasOfType],
    "write `export type` and a type alias",
);
const EXPORT: Form = (
    [Rule::UnmarkedTypeExport, Rule::UnmarkedTypeOnlyExport],
    "export it with `export type`, or put `type` before the name",
);
const VERBATIM_EQUALS: Form = (
    [Rule::VerbatimEqualsOfType, Rule::VerbatimEqualsOfTypeOnly],
    "export a value, or use `export type`",
);
const VERBATIM_DEFAULT: Form = (
    [Rule::VerbatimDefaultOfType, Rule::VerbatimDefaultOfTypeOnly],
    "write `export type { … as default }`",
);
const EQUALS: Form =
    ([Rule::EqualsOfImportedType, Rule::EqualsOfImportedTypeOnly], "import it with `import type`");
const DEFAULT: Form = (
    [Rule::DefaultOfImportedType, Rule::DefaultOfImportedTypeOnly],
    "write `export type { … as default }`",
);

impl<'a> Checker<'a> {
    fn settings(&self) -> Settings<'a> {
        Settings::of(self.resolver.view.db, self.file)
    }

    /// Checks an import or an export whose target is known.
    pub(crate) fn check_isolated_alias(
        &mut self,
        declaration: &Declaration,
        target: Entity,
        type_only: Option<LinkId>,
    ) {
        let skipped = DeclarationFlags::TYPE_ONLY | DeclarationFlags::AMBIENT;
        let options = self.resolver.options();
        if !options.isolated_modules || declaration.flags.intersects(skipped) {
            return;
        }
        let meanings = self.resolver.meanings(target);
        let erased = match meanings.intersects(SymbolFlags::VALUE) {
            false => Some(Erased::Type),
            true => type_only.map(|_| Erased::OnTheWay),
        };
        if declaration.syntax == K::ExportAssignment {
            return self.check_exported_name(declaration, erased, type_only);
        }
        if !matches!(declaration.kind, DeclarationKind::Import | DeclarationKind::Export) {
            return;
        }
        self.check_es_syntax(declaration);
        let range = declaration_range(declaration);
        if type_only.is_none() {
            self.check_imported_const_enum(declaration, target.symbol);
        }
        let Some(erased) = erased.filter(|_| !self.bound.dialect.is_javascript()) else { return };
        let is_marked_here = type_only.is_some_and(|it| it.part.file() == Some(self.file));
        let is_verbatim = options.verbatim_module_syntax;
        let is_exported = declaration.flags.contains(DeclarationFlags::EXPORTED);
        let form = match declaration.syntax {
            K::ExportSpecifier if is_verbatim || !is_marked_here => Some(EXPORT),
            K::ImportEqualsDeclaration if is_verbatim && self.is_local_alias(declaration) => {
                Some(ALIAS)
            }
            K::ImportClause | K::ImportSpecifier | K::ImportEqualsDeclaration if is_verbatim => {
                Some(IMPORT)
            }
            _ => None,
        };
        let exported = (is_exported && erased == Erased::Type).then_some(EXPORTED_ALIAS);
        for form in form
            .into_iter()
            .chain(exported.filter(|_| declaration.syntax == K::ImportEqualsDeclaration))
        {
            self.report_erased(declaration, range, form, erased, type_only);
        }
        if options.explicit_isolated_modules && erased == Erased::Type {
            self.check_shadowed_value(declaration);
        }
    }

    fn is_local_alias(&self, declaration: &Declaration) -> bool {
        let target = declaration.alias.map(|it| self.bound.aliases[it].target);
        matches!(target, Some(AliasTarget::Reference(_)))
    }

    /// `export default a` and `export = a`.
    fn check_exported_name(
        &mut self,
        declaration: &Declaration,
        erased: Option<Erased>,
        type_only: Option<LinkId>,
    ) {
        let (Some(erased), Some(alias)) = (erased, declaration.alias) else { return };
        let AliasTarget::Reference(name) = self.bound.aliases[alias].target else { return };
        let name = &self.bound.references[name];
        let Some(local) =
            name.symbol.get().filter(|_| !matches!(name.target, ReferenceTarget::Member(_)))
        else {
            return;
        };
        let is_default = self.bound.symbols[declaration.symbol].name == Name::DEFAULT;
        let flags = self.bound.symbols[local].flags;
        let settings = self.settings();
        let is_verbatim = settings.options.verbatim_module_syntax;
        if flags.intersects(SymbolFlags::VALUE)
            || is_default && is_verbatim && settings.is_commonjs()
        {
            return;
        }
        let is_marked_here = type_only.is_some_and(|it| it.part.file() == Some(self.file));
        let forms = [
            (is_verbatim, VERBATIM_DEFAULT, VERBATIM_EQUALS),
            (flags.contains(SymbolFlags::ALIAS) && !is_marked_here, DEFAULT, EQUALS),
        ];
        for (_, default, equals) in forms.into_iter().filter(|it| it.0) {
            let form = if is_default { default } else { equals };
            self.report_erased(declaration, name.range, form, erased, type_only);
        }
    }

    fn report_erased(
        &mut self,
        declaration: &Declaration,
        range: TextRange,
        (rules, remedy): Form,
        erased: Erased,
        type_only: Option<LinkId>,
    ) {
        let db = self.resolver.view.db;
        let written = declaration.alias.map_or(range, |it| self.bound.aliases[it].range);
        let name = &self.file.file(db).text(db)[written];
        let what = if erased == Erased::Type { "a type" } else { "type-only" };
        let option = self.isolating_option();
        let message = format!("`{name}` is {what}, which `{option}` needs this file to say");
        let finding = Finding::new(rules[erased as usize], range, message).help(remedy);
        self.report(match type_only.filter(|_| erased == Erased::OnTheWay) {
            Some(step) => finding.related(DeclarationKey::Link(step), "marked `type` here"),
            None => finding,
        });
    }

    /// Where imports and exports are kept as they are written, a CommonJS file can have none.
    fn check_es_syntax(&mut self, declaration: &Declaration) {
        let settings = self.settings();
        let is_es_syntax = matches!(
            declaration.syntax,
            K::ImportClause
                | K::ImportSpecifier
                | K::NamespaceImport
                | K::ExportSpecifier
                | K::NamespaceExport
        );
        let (rule, option) = match settings.options {
            _ if !is_es_syntax || !settings.is_commonjs() => return,
            it if it.verbatim_module_syntax && !self.bound.dialect.is_javascript() => {
                (settings.rule_for_extension(Rule::VerbatimEsSyntax), "verbatimModuleSyntax")
            }
            it if it.module == ModuleKind::Preserve => {
                (Rule::PreservedEsSyntax, "\"module\": \"preserve\"")
            }
            _ => return,
        };
        let message = format!("this file is CommonJS, and `{option}` keeps this as it is");
        let help = "make it an ES module, or use `import … = require` and `export =`";
        self.report(Finding::new(rule, declaration_range(declaration), message).help(help));
    }

    /// An import of a type stays in the output if a value of its name is declared or used here.
    fn check_shadowed_value(&mut self, import: &Declaration) {
        let (bound, symbol) = (self.bound, &self.bound.symbols[import.symbol]);
        let name = bound.names.text(symbol.name);
        let is_global_value =
            |it: SymbolKey| self.resolver.view.flags(it).intersects(SymbolFlags::VALUE);
        let is_used_as_value = || {
            let mut uses =
                bound.references.values().filter(|it| it.symbol.get() == Some(import.symbol));
            uses.any(|it| it.meaning == Meaning::Value && !it.flags.contains(ReferenceFlags::JSDOC))
        };
        let (rule, value) = match import.kind {
            DeclarationKind::Export => return,
            _ if symbol.flags.intersects(Meaning::Value.flags()) => {
                (Rule::TypeImportBesideValue, "a value of this file")
            }
            _ if self.resolver.view.global(name).is_some_and(is_global_value)
                && is_used_as_value() =>
            {
                (Rule::TypeImportBesideGlobal, "a global value that this file uses")
            }
            _ => return,
        };
        let message = format!("`{name}` is a type, and also {value}");
        self.report(Finding::new(rule, declaration_range(import), message).help(IMPORT.1));
    }

    /// Checks a namespace for which code is emitted.
    pub(crate) fn check_emitted_namespace(&mut self, namespace: &Declaration) {
        let (settings, name) = (self.settings(), namespace.name_range);
        let options = settings.options;
        if options.erasable_syntax_only {
            let message = "`erasableSyntaxOnly` forbids a namespace that holds values".to_owned();
            self.report(
                Finding::new(Rule::UnerasableNamespace, name, message)
                    .help("move them to a module, or to an object"),
            );
        }
        if options.isolated_modules && !self.bound.flags.contains(FileFlags::ES_MODULE) {
            let option = self.isolating_option();
            let message =
                format!("other scripts can add to this namespace, which `{option}` forbids");
            self.report(
                Finding::new(Rule::NamespaceInScript, name, message)
                    .help("add `export {}` to make this file a module"),
            );
        }
        if options.verbatim_module_syntax
            && settings.is_commonjs()
            && namespace.flags.contains(DeclarationFlags::EXPORTED)
            && namespace.scope == ROOT_SCOPE
        {
            let message =
                "this file is CommonJS, and `verbatimModuleSyntax` keeps `export` as it is";
            let finding = Finding::new(
                Rule::VerbatimExportModifier,
                name.cover_offset(namespace.range.start()),
                message.to_owned(),
            );
            self.report(finding.help("make it an ES module, or use `export =`"));
        }
    }
}
