//! What all checks of one file share: the file, a resolver, and the findings so far.

use std::ops::{Deref, DerefMut};

use text_size::TextRange;
use tsbind_binder::query::digest;
use tsbind_binder::{Bindings, BoundFile, Declaration, Reference, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_module_resolution::{Resolver, SymbolKey, Tables, View};
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind;

use crate::finding::Finding;
use crate::spelling::Speller;

pub(crate) struct Checker<'a> {
    pub(crate) file: ProgramFile,
    /// Those of the file, or the sample of them that its digest has.
    pub(crate) bound: &'a Bindings,
    pub(crate) resolver: Resolver<'a>,
    pub(crate) speller: Speller,
    pub(crate) findings: Vec<Finding>,
    form: Form<'a>,
}

/// What a checker has of its file.
#[derive(Clone, Copy)]
enum Form<'a> {
    Whole(&'a BoundFile),
    /// `is_enough` until a check comes to something that only the whole file can decide.
    Digest {
        is_enough: bool,
    },
}

/// A checker that has all of its file. A check that needs more than a digest has is a method of this.
pub(crate) struct Whole<'c, 'a> {
    checker: &'c mut Checker<'a>,
    pub(crate) bound: &'a BoundFile,
}

impl<'a> Deref for Whole<'_, 'a> {
    type Target = Checker<'a>;

    fn deref(&self) -> &Checker<'a> {
        self.checker
    }
}

impl<'a> DerefMut for Whole<'_, 'a> {
    fn deref_mut(&mut self) -> &mut Checker<'a> {
        self.checker
    }
}

impl<'a> Checker<'a> {
    pub(crate) fn new(db: &'a dyn Db, file: ProgramFile) -> Checker<'a> {
        let view = View::new(db, file.home(db));
        Checker::over(view, file, Form::Whole(file.bound(db)), Speller::default())
    }

    /// One that reads only the file's digest, if that is what is kept of it.
    pub(crate) fn of_digest(db: &'a dyn Db, file: ProgramFile) -> Option<Checker<'a>> {
        let view = View::new(db, file.home(db)).of_digest(file)?;
        Some(Checker::over(view, file, Form::Digest { is_enough: true }, Speller::idle()))
    }

    fn over(view: View<'a>, file: ProgramFile, form: Form<'a>, speller: Speller) -> Checker<'a> {
        let ((bound, _), resolver) = (view.bound(file), Resolver::over(view, Tables::All));
        Checker { file, bound, resolver, speller, findings: Vec::new(), form }
    }

    /// The way to the checks that need all of the file. On a digest there is none, and asking makes
    /// all checks run again on the whole.
    pub(crate) fn whole(&mut self) -> Option<Whole<'_, 'a>> {
        match self.form {
            Form::Whole(bound) => Some(Whole { checker: self, bound }),
            Form::Digest { .. } => {
                self.form = Form::Digest { is_enough: false };
                None
            }
        }
    }

    /// The findings, unless they are a digest's and may lack places. A digest has every specifier, so
    /// before an install, few files are bound twice.
    pub(crate) fn finish(self) -> Option<Vec<Finding>> {
        let is_complete = match self.form {
            Form::Whole(_) => true,
            Form::Digest { is_enough } => {
                is_enough && self.findings.iter().all(|it| it.rule.row().is_of_specifier)
            }
        };
        is_complete.then_some(self.findings)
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
pub(crate) fn checked(db: &dyn Db, file: ProgramFile) -> &Bindings {
    digest(db, file.unit(db)).map_or_else(|| &**file.bound(db), |it| it.sample())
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
