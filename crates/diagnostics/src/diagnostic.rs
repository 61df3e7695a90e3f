//! All that is wrong with one file, gathered from every layer and put into words.

use rustc_hash::FxHashSet;
use text_size::TextRange;
use tsbind_binder::Extent;
use tsbind_binder::ModuleDeclarationKind;
use tsbind_db::{Db, path};
use tsbind_module_resolution::View;
use tsbind_project::{Checking, Origin, ProgramFile, Project, Severity};
use tsbind_rules::{Lack, Rule};
use tsbind_syntax::SyntaxKind;

use crate::checker::checked;
use crate::component;
use crate::conditions::Settings;
use crate::finding::Finding;
use crate::findings::findings;
use crate::grammar::{GrammarErrors, grammar_errors};
use crate::mocks::mock_warnings;
use crate::report::{Diagnostic, Related};
use crate::suppression::Suppressions;
use crate::unused::unused;

/// Merges the program's globals and augmentations, which every file's diagnostics need, so
/// that threads do not all wait for the first to do it.
pub fn prepare(db: &dyn Db, project: Project) {
    View::new(db, project);
}

/// What tsc would show for a file, of all that is known without types, in source order.
pub fn diagnostics(db: &dyn Db, file: ProgramFile) -> Vec<Diagnostic> {
    if file.home(db).program(db).origin(file) == Origin::Lib {
        return Vec::new();
    }
    // A package whose other errors are not shown is not parsed for its syntax errors.
    if file.unit(db).options(db).skeleton == Extent::Specifiers {
        let is_unreadable = file.file(db).error(db).is_some();
        return if is_unreadable { of_project(db, file).collect() } else { Vec::new() };
    }
    file_diagnostics(db, file).clone()
}

#[salsa::tracked]
fn file_diagnostics(db: &dyn Db, file: ProgramFile) -> Vec<Diagnostic> {
    if component::is_unchecked(db, file) {
        return of_parser(db, file).collect();
    }
    let checking = Checking::of(db, file);
    let mut all = Vec::new();
    if checking != Checking::Off {
        all.extend(of_binder(db, file));
        all.extend(findings(db, file).iter().map(|finding| of_finding(db, finding)));
        all.retain(|it| {
            checking.shows(it.rule)
                || checking == Checking::Imports && is_exported_unknown(db, file, it)
        });
    }
    let options = file.options(db);
    if checking == Checking::Full && (options.no_unused_locals || options.no_unused_parameters) {
        all.extend_from_slice(unused(db, file));
    }
    let has_grammar = checking != Checking::Off || file.skeleton(db).dialect.is_javascript();
    let grammar = if has_grammar { grammar_errors(db, file) } else { GrammarErrors::default() };
    all.extend(grammar.semantic);
    all.retain_mut(|it| {
        let rule = Settings::of(db, file).rule_in_release(it.rule);
        rule.inspect(|&rule| it.rule = rule).is_some()
    });
    // Showing a diagnostic takes the text, and reading that again may find the file changed.
    let is_unreadable = match all.is_empty() {
        true => file.file(db).error(db).is_some(),
        false => file.file(db).source(db).error().is_some(),
    };
    if checking != Checking::Off || is_unreadable {
        all.extend(of_project(db, file));
    }
    // A runner mocks whether or not tsc checks the file. An installed file is nobody's test.
    if tsbind_graph::names_runner(db, file)
        && !path::in_node_modules(file.path(db))
        && !file.home(db).is_lone(db)
    {
        all.extend(mock_warnings(db, file));
    }
    if checking >= Checking::Imports
        && !all.is_empty()
        && let Some(mut suppressions) = Suppressions::of(db, file)
    {
        all.retain(|it| !suppressions.cover(it.range.start()));
    }
    all.extend(grammar.syntactic);
    component::keep_what_holds(db, file, &mut all);
    all.extend(of_parser(db, file));
    drop_repeating_warnings(&mut all);
    all.sort_by(|a, b| {
        (a.range.start(), a.rule.code(), &a.message).cmp(&(
            b.range.start(),
            b.rule.code(),
            &b.message,
        ))
    });
    all.dedup_by(|a, b| {
        (a.range, a.rule.code(), &a.message) == (b.range, b.rule.code(), &b.message)
    });
    all
}

/// Whether the error is that `export { a }` names nothing, which keeps the module from loading.
fn is_exported_unknown(db: &dyn Db, file: ProgramFile, error: &Diagnostic) -> bool {
    let mut declarations = file.bound(db).declarations.values();
    error.rule.row().lack == Some(Lack::Global)
        && declarations.any(|it| {
            it.syntax == SyntaxKind::ExportSpecifier && it.range.contains_range(error.range)
        })
}

/// A warning stands in for an error that tsc lacks, so it is not needed where there is one.
fn drop_repeating_warnings(all: &mut Vec<Diagnostic>) {
    if all.iter().any(|it| it.severity == Severity::Warning) {
        let errors = all.iter().filter(|it| it.severity == Severity::Error);
        let starts: FxHashSet<_> = errors.map(|it| it.range.start()).collect();
        all.retain(|it| it.severity == Severity::Error || !starts.contains(&it.range.start()));
    }
}

fn of_parser(db: &dyn Db, file: ProgramFile) -> impl Iterator<Item = Diagnostic> {
    file.skeleton(db).syntax_errors.iter().map(move |error| {
        let help = file
            .file(db)
            .source(db)
            .touches_undecoded(error.range().into())
            .then(|| "the file is not UTF-8 here; save it in that encoding".to_owned());
        Diagnostic { help, ..Diagnostic::error(error.rule(), error.range(), error.message()) }
    })
}

fn of_binder(db: &dyn Db, file: ProgramFile) -> impl Iterator<Item = Diagnostic> {
    let bound = checked(db, file);
    let applies = move |it: &&tsbind_binder::Diagnostic| {
        !matches!(it.rule, Rule::ImportInAugmentation | Rule::ExportInAugmentation)
            || !is_in_idle_augmentation(db, file, it.range)
    };
    bound.diagnostics.iter().filter(applies).map(move |it| {
        let related = |range| Related { file, range, message: it.rule.row().related.to_owned() };
        let related = it.related.map(related).into_iter().collect();
        Diagnostic { related, ..Diagnostic::error(it.rule, it.range, it.message(&bound.names)) }
    })
}

/// Whether `range` is in an augmentation that found no module to merge into.
fn is_in_idle_augmentation(db: &dyn Db, file: ProgramFile, range: TextRange) -> bool {
    let (bound, view) = (file.bound(db), View::new(db, file.home(db)));
    bound.module_declarations.iter().any(|module| {
        let declaration = &bound.declarations[module.declaration];
        matches!(module.kind, ModuleDeclarationKind::Augmentation(_))
            && declaration.range.contains_range(range)
            && view.merged(view.own(file, declaration.symbol)).is_none()
    })
}

fn of_project(db: &dyn Db, file: ProgramFile) -> impl Iterator<Item = Diagnostic> {
    let problems = file.problems(db).into_iter();
    let errors = problems.filter(|it| it.severity != Severity::Warning);
    errors.map(|it| Diagnostic::error(it.rule, it.range.unwrap_or_default(), it.message))
}

fn of_finding(db: &dyn Db, finding: &Finding) -> Diagnostic {
    let Finding { rule, range, message, help, related, .. } = finding.refined(db);
    let related = related.and_then(|(declaration, message)| {
        let (file, range) = declaration.locate(db)?;
        Some(Related { file, range, message: message.to_owned() })
    });
    Diagnostic {
        help,
        related: related.into_iter().collect(),
        ..Diagnostic::error(rule, range, message)
    }
}
