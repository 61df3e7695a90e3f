//! Of what the grammar rules found in a file, that which its settings and its names confirm.

use std::borrow::Cow;

use text_size::TextRange;
use tsbind_binder::summary::Request;
use tsbind_binder::{BoundFile, DeclarationFlags, Reference, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::SymbolKey;
use tsbind_project::{ProgramFile, Severity};
use tsbind_syntax::grammar::{Authority, Rule, Violation};

use crate::checker::{Checker, checked};
use crate::conditions::Settings;
use crate::formats::missing_jsx_runtime;
use crate::report::{Diagnostic, Related};
use crate::suppression::Checking;

/// The errors that count as syntax errors, which nothing hides, and the rest.
#[derive(Default)]
pub(crate) struct GrammarErrors {
    pub(crate) syntactic: Vec<Diagnostic>,
    pub(crate) semantic: Vec<Diagnostic>,
}

pub(crate) fn grammar_errors(db: &dyn Db, file: ProgramFile) -> GrammarErrors {
    let (checking, settings) = (Checking::of(db, file), Settings::of(db, file));
    let found = violations(db, file);
    let mut errors = GrammarErrors::default();
    let mut checker = None;
    for violation in found.iter().filter(|it| settings.hold(it.rule.condition())) {
        let rule = violation.rule;
        let (list, severity) = match (rule.authority(), rule.code()) {
            (Authority::Extension, _) => (&mut errors.syntactic, Severity::Error),
            _ if rule.is_in_pattern() && settings.options.version.is_before(5, 5) => continue,
            (Authority::Comment, _) if checking != Checking::Full => continue,
            (_, Some(code)) if checking.shows(code) => (&mut errors.semantic, Severity::Error),
            (Authority::EcmaScript, _) if checking != Checking::Off => {
                (&mut errors.semantic, Severity::Warning)
            }
            _ => continue,
        };
        let text = file.file(db).text(db);
        if rule.depends_on_names()
            && !checker.get_or_insert_with(|| Checker::new(db, file)).confirms(violation, text)
        {
            continue;
        }
        let related = violation.related.zip(rule.related_label());
        let related = related.map(|(range, label)| Related { file, range, message: label.into() });
        let (message, help) = violation.message(text);
        list.push(Diagnostic {
            severity,
            code: rule.code().map(|code| settings.code_for_extension(code)),
            range: violation.range,
            message,
            help,
            related: related.into_iter().collect(),
        });
    }
    let elements = found.iter().filter(|it| it.rule == Rule::JsxWithoutOption);
    if checking == Checking::Full {
        let elements = elements.map(|it| it.range);
        errors.semantic.extend(missing_jsx_runtime(db, file, elements));
    }
    errors
}

/// A lone file is bound without its grammar, which only [`grammar_errors`] needs.
fn violations(db: &dyn Db, file: ProgramFile) -> Cow<'_, [Violation]> {
    let bound = checked(db, file);
    match &bound.violations {
        Some(found) => Cow::Borrowed(found),
        None => Cow::Owned(tsbind_binder::check_grammar(&file.parsed(db), bound).into()),
    }
}

impl<'a> Checker<'a> {
    /// Whether the names at a violation's related place mean what makes it a mistake.
    fn confirms(&mut self, violation: &Violation, text: &str) -> bool {
        let Some(place) = violation.related else { return true };
        match violation.rule {
            Rule::Fallthrough => self.certainly_returns(place, text),
            Rule::TypeInMetadata => self.is_unmarked_type_import(place),
            Rule::ModuleAsValue => self.module_lacks(place, SymbolFlags::VALUE),
            _ => self.module_lacks(place, SymbolFlags::TYPE),
        }
    }

    fn first_name(&self, range: TextRange) -> Option<&'a Reference> {
        let bound: &'a BoundFile = self.bound;
        bound.reference_at(range.start()).map(|id| &bound.references[id])
    }

    /// Only a declaration that says `never` or `asserts` ends a path. No function of the libs does.
    fn certainly_returns(&mut self, callee: TextRange, text: &str) -> bool {
        let Some(first) = self.first_name(callee) else { return false };
        let Some(symbol) = first.symbol.get() else {
            let (db, project) = (self.resolver.view.db, self.resolver.view.project);
            let home = self.lookup(first, SymbolFlags::VALUE).and_then(SymbolKey::file);
            return home.is_some_and(|it| project.libs(db).contains(&it));
        };
        first.range == callee
            && self.bound.declarations_of(symbol).all(|(_, it)| {
                let written = &text[it.range];
                it.kind.includes().contains(SymbolFlags::FUNCTION)
                    && !["never", "asserts", "@type"].iter().any(|word| written.contains(word))
                    && !self.bound.dialect.is_javascript()
            })
    }

    fn is_unmarked_type_import(&mut self, name: TextRange) -> bool {
        let Some(symbol) = self.first_name(name).and_then(|it| it.symbol.get()) else {
            return false;
        };
        let is_unmarked = self
            .bound
            .declarations_of(symbol)
            .all(|(_, it)| it.alias.is_some() && !it.flags.contains(DeclarationFlags::TYPE_ONLY));
        is_unmarked && !self.resolver.has_meaning(self.own(symbol), SymbolFlags::VALUE)
    }

    /// Whether the module that a specifier names, or its `export =`, lacks a meaning.
    fn module_lacks(&mut self, specifier: TextRange, meaning: SymbolFlags) -> bool {
        let Some(import) = self.bound.import_at(specifier.start()) else { return false };
        let module = self.resolver.view.module(self.file, &Request::of(self.bound, import));
        let value = module.ok().and_then(|module| self.resolver.value_of(module).target);
        value.is_some_and(|value| !self.resolver.meanings(value).intersects(meaning))
    }
}
