//! What is wrong with a file in the light of the others. An unknown target has every meaning, so
//! one fault is reported once, and nothing is reported that a type could excuse.

mod aliases;
mod declarations;
mod duplicates;
mod exports;
mod finding;
mod imports;
mod jsdoc;
mod members;
mod missing_name;
mod spelling;
mod uses;

use text_size::TextRange;
use tsbind_binder::{BoundFile, Declaration, SymbolId};
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind;

use self::spelling::Speller;
use crate::node::Node;
use crate::resolver::Resolver;

pub(crate) use self::finding::Finding;

#[salsa::tracked(returns(deref))]
pub(crate) fn findings(db: &dyn Db, file: ProgramFile) -> Vec<Finding> {
    let resolver = Resolver::new(db, file.project(db));
    let bound = file.bound(db);
    let mut checker =
        Checker { file, bound, resolver, speller: Speller::default(), findings: Vec::new() };
    checker.check_uses();
    checker.check_specifiers();
    checker.check_aliases();
    checker.check_exports();
    checker.check_duplicates();
    checker.check_declarations();
    checker.findings
}

struct Checker<'a> {
    file: ProgramFile,
    bound: &'a BoundFile,
    resolver: Resolver<'a>,
    speller: Speller,
    findings: Vec<Finding>,
}

impl Checker<'_> {
    fn own(&self, symbol: SymbolId) -> Node {
        self.resolver.view.own(self.file, symbol)
    }

    fn report(&mut self, finding: Finding) {
        self.findings.push(finding);
    }
}

/// Where tsc points at a whole declaration.
fn declaration_range(declaration: &Declaration) -> TextRange {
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
