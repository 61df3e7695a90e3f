//! What all checks of one file share: the file, a resolver, and the findings so far.

use text_size::TextRange;
use tsbind_binder::{BoundFile, Declaration, Reference, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_module_resolution::{Resolver, SymbolKey};
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind;

use crate::finding::Finding;
use crate::spelling::Speller;

pub(crate) struct Checker<'a> {
    pub(crate) file: ProgramFile,
    pub(crate) bound: &'a BoundFile,
    pub(crate) resolver: Resolver<'a>,
    pub(crate) speller: Speller,
    pub(crate) findings: Vec<Finding>,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(db: &'a dyn Db, file: ProgramFile) -> Checker<'a> {
        let (bound, resolver) = (file.bound(db), Resolver::new(db, file.project(db)));
        Checker { file, bound, resolver, speller: Speller::default(), findings: Vec::new() }
    }

    pub(crate) fn own(&self, symbol: SymbolId) -> SymbolKey {
        self.resolver.view.own(self.file, symbol)
    }

    /// Whether something that is not found is missing. What a lone file lacks, another may declare.
    pub(crate) fn sees_all_files(&self) -> bool {
        let view = &self.resolver.view;
        !view.project.is_lone(view.db)
    }

    pub(crate) fn report(&mut self, finding: Finding) {
        self.findings.push(finding);
    }

    /// What the name of a reference would mean in its place, if it had to have this meaning.
    pub(crate) fn lookup(
        &mut self,
        reference: &Reference,
        meaning: SymbolFlags,
    ) -> Option<SymbolKey> {
        let Reference { scope, range, name, .. } = *reference;
        self.resolver.lookup(self.file, scope, range.start(), name, meaning)
    }

    /// The option that a message blames where files must compile one at a time.
    pub(crate) fn isolating_option(&self) -> &'static str {
        match self.resolver.options().verbatim_module_syntax {
            true => "verbatimModuleSyntax",
            false => "isolatedModules",
        }
    }
}

/// Where tsc points at a whole declaration.
pub(crate) fn declaration_range(declaration: &Declaration) -> TextRange {
    use SyntaxKind as K;
    match declaration.syntax {
        K::ImportClause
        | K::ImportSpecifier
        | K::ImportEqualsDeclaration
        | K::ExportSpecifier
        | K::NamespaceExport
        | K::NamespaceExportDeclaration
        | K::ExportAssignment
        | K::BinaryExpression
        | K::CallExpression
        | K::ElementAccessExpression
        | K::PropertyAccessExpression => declaration.range,
        _ => declaration.name_range,
    }
}
