//! What is known of any file of a program without binding all of it.
//!
//! Behind a skeleton is the whole file, its digest, or a declaration file without its insides. The ids
//! of those differ, so a skeleton gives out none.

use tsbind_syntax::{Dialect, Directives, SyntaxError};

use crate::{
    AliasTarget, Bindings, BoundFile, Component, DeclarationKind, FileFlags, Import, Imported,
};

#[derive(Clone, Copy)]
pub struct Skeleton<'db> {
    pub dialect: Dialect,
    pub flags: FileFlags,
    pub component: Option<&'db Component>,
    pub directives: &'db Directives,
    pub syntax_errors: &'db [SyntaxError],
    /// All of the file, if that is what has been bound.
    pub whole: Option<&'db BoundFile>,
    pub(crate) bindings: &'db Bindings,
}

impl<'db> Skeleton<'db> {
    pub(crate) fn of(bindings: &'db Bindings) -> Skeleton<'db> {
        Skeleton {
            dialect: bindings.dialect,
            flags: bindings.flags,
            component: bindings.component.as_deref(),
            directives: &bindings.directives,
            syntax_errors: &bindings.syntax_errors,
            whole: None,
            bindings,
        }
    }

    pub fn of_whole(whole: &'db BoundFile) -> Skeleton<'db> {
        Skeleton { whole: Some(whole), ..Skeleton::of(whole) }
    }

    /// Each import, with its specifier.
    pub fn imports(self) -> impl Iterator<Item = (&'db str, &'db Import)> {
        self.bindings.imports.values().map(move |import| self.with_specifier(import))
    }

    /// Whether it has this name among its imports, its specifiers, its top level or the globals that it
    /// uses. It may also say so of other names in the file.
    pub fn has_name(self, name: &str) -> bool {
        self.bindings.names.get(name).is_some()
    }

    /// Whether it takes an export that `is_wanted`, or a whole module, from a specifier that `is_source`.
    pub fn may_take(
        self,
        is_source: impl Fn(&str) -> bool,
        is_wanted: impl Fn(&str) -> bool,
    ) -> bool {
        let Bindings { aliases, imports, names, .. } = self.bindings;
        aliases.values().any(|alias| match alias.target {
            AliasTarget::Module(import, imported)
                if is_source(names.text(imports[import].specifier)) =>
            {
                match imported {
                    Imported::Named(name) | Imported::Property(name) => is_wanted(names.text(name)),
                    Imported::Default => is_wanted("default"),
                    Imported::Namespace | Imported::Whole => true,
                }
            }
            _ => false,
        })
    }

    /// Those of `export * from "m"`.
    pub fn stars(self) -> impl Iterator<Item = (&'db str, &'db Import)> {
        let declarations = self.bindings.declarations.values();
        declarations.filter(|it| it.kind == DeclarationKind::ExportStar).filter_map(move |star| {
            let AliasTarget::Module(import, _) = self.bindings.aliases[star.alias?].target else {
                return None;
            };
            Some(self.with_specifier(&self.bindings.imports[import]))
        })
    }

    fn with_specifier(self, import: &'db Import) -> (&'db str, &'db Import) {
        (self.bindings.names.text(import.specifier), import)
    }
}
