//! What a file asks its program for. For most files of a package this is all that is ever known.

use smol_str::SmolStr;
use tsbind_syntax::{ReferenceDirective, ResolutionMode, SpecifierKind};

use crate::{Import, ImportKind, Skeleton};

#[derive(Debug, PartialEq, Eq)]
pub struct Requests<'db> {
    pub references: &'db [ReferenceDirective],
    /// Those for which the program looks for a file, in the order in which it does.
    pub specifiers: Vec<Specifier<'db>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Specifier<'db> {
    pub text: &'db str,
    pub usage: Usage,
    /// It is resolved, but adds no file to the program.
    pub is_augmentation: bool,
}

/// How a specifier is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Usage {
    /// In a declaration or a type.
    Static,
    /// In `require()`, with or without `import =`.
    Require,
    /// In the expression `import()`.
    Dynamic,
    /// With a `resolution-mode` attribute.
    Explicit(ResolutionMode),
}

impl Usage {
    /// That of an import which the binder found.
    pub fn of(import: &Import) -> Usage {
        Usage::new(import.kind, import.mode, import.type_only)
    }

    /// A `resolution-mode` attribute counts only where no value is imported.
    pub fn new(kind: ImportKind, mode: Option<ResolutionMode>, type_only: bool) -> Usage {
        match (kind, mode) {
            (ImportKind::ImportEquals | ImportKind::Require, _) => Usage::Require,
            (ImportKind::Dynamic, _) => Usage::Dynamic,
            (ImportKind::Type | ImportKind::JsDoc, Some(mode)) => Usage::Explicit(mode),
            (_, Some(mode)) if type_only => Usage::Explicit(mode),
            _ => Usage::Static,
        }
    }
}

impl<'db> Skeleton<'db> {
    pub fn requests(self) -> Requests<'db> {
        let mut imports: Vec<_> = self.imports().filter(|(_, it)| it.seeks_file).collect();
        imports.sort_by_key(|(_, import)| (!import.kind.is_statement(), import.range.start()));
        let specifier = |(text, import): (_, &Import)| Specifier {
            text,
            usage: Usage::of(import),
            is_augmentation: import.kind == ImportKind::Augmentation,
        };
        let specifiers = imports.into_iter().map(specifier).collect();
        Requests { references: &self.directives.references, specifiers }
    }
}

/// What is kept of a declaration file that a [skim](tsbind_syntax::skim) has shown to add nothing to
/// the globals or to another module.
pub struct Skimmed {
    references: Box<[ReferenceDirective]>,
    specifiers: Box<[(SmolStr, Usage)]>,
}

impl Skimmed {
    pub fn of(text: &str) -> Option<Skimmed> {
        let mut skim = tsbind_syntax::skim(text)?;
        skim.specifiers.sort_by_key(|&(_, kind)| kind == SpecifierKind::Type);
        let specifiers = skim.specifiers.into_iter().map(|(text, kind)| match kind {
            SpecifierKind::Statement | SpecifierKind::Type => (text.into(), Usage::Static),
            SpecifierKind::Require => (text.into(), Usage::Require),
        });
        Some(Skimmed { references: skim.references.into(), specifiers: specifiers.collect() })
    }

    pub fn requests(&self) -> Requests<'_> {
        let specifiers = self.specifiers.iter().map(|(text, usage)| Specifier {
            text,
            usage: *usage,
            is_augmentation: false,
        });
        Requests { references: &self.references, specifiers: specifiers.collect() }
    }
}
