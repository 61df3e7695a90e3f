//! What all checks of one file share: the file, a resolver, and the findings so far.

use text_size::TextRange;
use tsbind_binder::{BoundFile, Declaration, Extent, Reference, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_module_resolution::{Reach, Resolver, SymbolKey, View};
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
    /// Whether a check has come to something that only the whole file can decide.
    pub(crate) needs_whole: bool,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(db: &'a dyn Db, file: ProgramFile) -> Checker<'a> {
        Checker::over(View::new(db, file.home(db)), file, Speller::default())
    }

    /// One that reads only the file's digest, if that is what is kept of it.
    pub(crate) fn of_digest(db: &'a dyn Db, file: ProgramFile) -> Option<Checker<'a>> {
        let view = || View::new(db, file.home(db)).of_digest(file);
        checked(db, file).is_digest().then(|| Checker::over(view(), file, Speller::idle()))
    }

    fn over(view: View<'a>, file: ProgramFile, speller: Speller) -> Checker<'a> {
        let ((bound, _), resolver) = (view.bound(file), Resolver::over(view, Reach::Near));
        Checker { file, bound, resolver, speller, findings: Vec::new(), needs_whole: false }
    }

    /// Whether only a digest is at hand, so that the caller must leave its check to the whole file.
    pub(crate) fn defers(&mut self) -> bool {
        self.needs_whole = self.bound.is_digest();
        self.needs_whole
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

/// A file whose errors are shown, or its digest, which has the same ones that its binding found.
pub(crate) fn checked(db: &dyn Db, file: ProgramFile) -> &BoundFile {
    match file.unit(db).options(db).skeleton {
        Extent::Digest => file.skeleton(db),
        _ => file.bound(db),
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
