//! Of what the grammar rules found in a file, that which its settings and its names confirm.

use std::borrow::Cow;

use text_size::TextRange;
use tsbind_binder::summary::Request;
use tsbind_binder::{DeclarationFlags, DeclarationKind, Reference, SymbolFlags};
use tsbind_db::Db;
use tsbind_members::Annotations;
use tsbind_module_resolution::SymbolKey;
use tsbind_project::{Checking, ProgramFile, Severity};
use tsbind_rules::{Authority, Rule};
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::grammar::Violation;
use tsbind_syntax::{NodePointer, SyntaxKind as K, ensure_stack};

use crate::checker::{Checker, Whole, checked};
use crate::conditions::Settings;
use crate::formats::missing_jsx_runtime;
use crate::report::{Diagnostic, Related};

const MOST_ALIASES: usize = 8;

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
    for violation in found.iter().filter(|it| settings.hold(it.rule.row().condition)) {
        let (rule, row) = (violation.rule, violation.rule.row());
        let (list, severity) = match row.authority {
            Authority::Extension => (&mut errors.syntactic, Severity::Error),
            _ if checking.shows(rule) => (&mut errors.semantic, Severity::Error),
            Authority::EcmaScript if checking != Checking::Off => {
                (&mut errors.semantic, Severity::Warning)
            }
            _ => continue,
        };
        if row.depends_on_names
            && !checker
                .get_or_insert_with(|| Checker::new(db, file))
                .whole()
                .is_some_and(|mut it| it.confirms(violation))
        {
            continue;
        }
        let related = violation.related.filter(|_| !row.depends_on_names);
        let related = related.map(|range| Related { file, range, message: row.related.into() });
        let (message, help) = violation.message(file.file(db).text(db));
        list.push(Diagnostic {
            severity,
            rule: settings.rule_for_extension(rule),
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

impl<'a> Whole<'_, 'a> {
    /// Whether the names at a violation's related place mean what makes it a mistake.
    fn confirms(&mut self, violation: &Violation) -> bool {
        let Some(place) = violation.related else { return true };
        match violation.rule {
            Rule::Fallthrough => self.certainly_returns(place),
            Rule::TypeInMetadata => self.is_unmarked_type_import(place),
            Rule::ModuleAsValue => self.module_lacks(place, SymbolFlags::VALUE),
            _ => self.module_lacks(place, SymbolFlags::TYPE),
        }
    }

    fn first_name(&self, range: TextRange) -> Option<&'a Reference> {
        self.bound.reference_at(range.start()).map(|id| &self.bound.references[id])
    }

    /// Only a declaration that says `never` or `asserts` ends a path. No function of the libs does.
    fn certainly_returns(&mut self, callee: TextRange) -> bool {
        let Some(first) = self.first_name(callee) else { return false };
        let Some(symbol) = first.symbol.get() else {
            return self.is_of_lib(first, SymbolFlags::VALUE);
        };
        let parse = self.file.parsed(self.resolver.view.db);
        let Some(name) = parse.tree.find(NodePointer::new(K::NameRef, first.range)) else {
            return false;
        };
        let dots =
            name.ancestors().filter(|it| *it != name && callee.contains_range(it.range())).count();
        self.bound.declarations_of(symbol).all(|(_, it)| {
            let node = parse.tree.find(NodePointer::new(it.syntax, it.range));
            node.filter(|_| it.alias.is_none()).is_some_and(|node| match it.kind.includes() {
                flags if flags.contains(SymbolFlags::FUNCTION) => {
                    dots == 0 && self.function_returns(node)
                }
                flags => {
                    flags.intersects(SymbolFlags::VARIABLE) && self.variable_returns(node, dots)
                }
            })
        })
    }

    fn function_returns(&mut self, function: Node<'_>) -> bool {
        let dialect = self.bound.dialect;
        dialect.tag_type(function, K::JSDocTypeTag).is_none()
            && dialect.overload_tags(function).next().is_none()
            && dialect.result_annotation(function).is_none_or(|it| self.certainly_is_not_never(it))
    }

    /// TypeScript looks into a variable only if its type is written, or is that of a loop's elements.
    /// In JavaScript, the written result of the function that it holds counts too.
    fn variable_returns(&mut self, variable: Node<'_>, dots: usize) -> bool {
        let dialect = self.bound.dialect;
        let held =
            variable.initializer().filter(|it| dialect.is_javascript() && it.is_function_value());
        match (dialect.annotation(variable), held) {
            (Some(ty), _) => dots == 1 && self.is_type_of_lib(ty),
            (None, Some(function)) => dots == 0 && self.function_returns(function),
            (None, None) => variable
                .parent()
                .and_then(Node::parent)
                .is_none_or(|it| it.kind() != K::ForOfStatement),
        }
    }

    /// Whether it is an array or a lib's type, or an alias in this file of one.
    fn is_type_of_lib(&mut self, written: Node<'_>) -> bool {
        let (bound, mut ty) = (self.bound, written);
        // Aliases may go in a circle.
        for _ in 0..MOST_ALIASES {
            let name = ty
                .as_type_reference()
                .and_then(|it| it.type_name())
                .filter(|it| it.kind() == K::NameRef);
            let Some(name) = name.and_then(|it| self.first_name(it.range())) else {
                return ty.kind() == K::ArrayType;
            };
            let Some(symbol) = name.symbol.get() else {
                return self.is_of_lib(name, SymbolFlags::TYPE);
            };
            let alias =
                bound.declarations_of(symbol).find(|it| it.1.kind == DeclarationKind::TypeAlias);
            let alias = alias
                .and_then(|(_, it)| written.tree().find(NodePointer::new(it.syntax, it.range)));
            let Some(next) = alias.and_then(|it| bound.dialect.annotation(it)) else {
                return false;
            };
            ty = next.as_jsdoc_type_expression().and_then(|it| it.ty()).unwrap_or(next);
        }
        false
    }

    fn is_of_lib(&mut self, name: &'a Reference, meaning: SymbolFlags) -> bool {
        let (db, project) = (self.resolver.view.db, self.resolver.view.project);
        self.lookup(name, meaning)
            .and_then(SymbolKey::file)
            .is_some_and(|it| project.libs(db).contains(&it))
    }

    fn certainly_is_not_never(&mut self, ty: Node<'_>) -> bool {
        match ty.without_parentheses().view() {
            View::TypePredicate(predicate) => !predicate.is_assertion_predicate(),
            // An alias may stand for anything, but a class, an interface or an enum has values.
            View::TypeReference(reference) => {
                let has_values = SymbolFlags::CLASS | SymbolFlags::INTERFACE | SymbolFlags::ENUM;
                let name = self.first_name(reference.range());
                let symbol = name.and_then(|it| self.lookup(it, SymbolFlags::TYPE));
                let target = symbol.and_then(|it| self.resolver.follow(it).target);
                target.is_some_and(|it| self.resolver.flags(it).intersects(has_values))
            }
            View::UnionType(union) => {
                union.types().any(|it| ensure_stack(|| self.certainly_is_not_never(it)))
            }
            View::NeverKeyword(_)
            | View::IntersectionType(_)
            | View::ConditionalType(_)
            | View::IndexedAccessType(_)
            | View::TypeOperator(_)
            | View::TypeQuery(_)
            | View::ImportType(_) => false,
            _ => true,
        }
    }

    fn is_unmarked_type_import(&mut self, name: TextRange) -> bool {
        let Some(symbol) = self.first_name(name).and_then(|it| it.symbol.get()) else {
            return false;
        };
        let is_unmarked = self
            .bound
            .declarations_of(symbol)
            .all(|(_, it)| it.alias.is_some() && !it.flags.contains(DeclarationFlags::TYPE_ONLY));
        let key = self.own(symbol);
        is_unmarked && !self.resolver.has_meaning(key, SymbolFlags::VALUE)
    }

    /// Whether the module that a specifier names, or its `export =`, lacks a meaning.
    fn module_lacks(&mut self, specifier: TextRange, meaning: SymbolFlags) -> bool {
        let Some(import) = self.bound.import_at(specifier.start()) else { return false };
        let module = self.resolver.view.module(self.file, &Request::of(self.bound, import));
        let value = module.ok().and_then(|module| self.resolver.value_of(module).target);
        value.is_some_and(|value| !self.resolver.meanings(value).intersects(meaning))
    }
}
