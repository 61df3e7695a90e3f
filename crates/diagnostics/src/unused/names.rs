//! How unread names are reported: one by one, or as the import, list or pattern that holds no other.
//! A leading `_` says that a name is unused on purpose, where it cannot simply be removed.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_project::CompilerOptions;
use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K, VariableKind, ensure_stack};

use crate::report::Diagnostic;

/// Which option asks for a report.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Local,
    Parameter,
}

pub(super) struct Grouping<'a> {
    /// Where the unread names start.
    pub(super) unread: FxHashSet<TextSize>,
    pub(super) options: &'a CompilerOptions,
    pub(super) found: Vec<Diagnostic>,
}

fn is_excused(name: Node<'_>) -> bool {
    name.text().starts_with('_')
}

impl Grouping<'_> {
    pub(super) fn visit(&mut self, node: Node<'_>) {
        match node.kind() {
            K::ImportDeclaration | K::JSDocImportTag => self.import(node),
            K::VariableStatement | K::ForStatement | K::ForInStatement | K::ForOfStatement => {
                self.variables(node);
            }
            K::FunctionDeclaration | K::ImportEqualsDeclaration | K::ModuleDeclaration => {
                self.declaration(node, Rule::UnreadValue);
            }
            K::ClassDeclaration | K::InterfaceDeclaration | K::EnumDeclaration => {
                self.declaration(node, Rule::UnusedType)
            }
            K::TypeAliasDeclaration | K::JSDocTypedefTag | K::JSDocCallbackTag => {
                self.declaration(node, Rule::UnusedType)
            }
            K::JSDoc => self.spare_shadowed_templates(node),
            _ => {}
        }
        self.type_parameters(node);
        if node.body().is_some() {
            node.parameters().for_each(|it| self.parameter(it));
        }
    }

    /// Where a signature in a comment declares a `@template`'s name again, tsc may count its uses
    /// for the `@template`.
    fn spare_shadowed_templates(&mut self, comment: Node<'_>) {
        let names = |of_templates: bool| {
            let tags = comment.children();
            let tags = tags.filter(move |it| (it.kind() == K::JSDocTemplateTag) == of_templates);
            let declared =
                tags.flat_map(Node::descendants).filter(|it| it.kind() == K::TypeParameter);
            declared.filter_map(Node::name)
        };
        let inner: FxHashSet<_> = names(false).map(Node::text).collect();
        for name in names(true).filter(|it| inner.contains(it.text())) {
            self.unread.remove(&name.start());
        }
    }

    /// The name of a declaration, if nothing reads it.
    fn unread_name<'t>(&self, declaration: Node<'t>) -> Option<Node<'t>> {
        let name = declaration.name()?;
        (name.kind() == K::Name && self.unread.contains(&name.start())).then_some(name)
    }

    fn report(&mut self, kind: Kind, rule: Rule, range: TextRange, message: String, help: &str) {
        let is_asked = match kind {
            Kind::Local => self.options.no_unused_locals,
            Kind::Parameter => self.options.no_unused_parameters,
        };
        if is_asked {
            let help = Some(help.to_owned());
            self.found.push(Diagnostic { help, ..Diagnostic::error(rule, range, message) });
        }
    }

    fn report_name(&mut self, kind: Kind, range: TextRange, name: Node<'_>) {
        let help =
            if kind == Kind::Local { "remove it" } else { "remove it, or start its name with `_`" };
        self.report(
            kind,
            Rule::UnreadValue,
            range,
            format!("nothing reads `{}`", name.text()),
            help,
        );
    }

    fn report_all(&mut self, kind: Kind, rule: Rule, range: TextRange, what: &str) {
        self.report(kind, rule, range, format!("nothing reads any of {what}"), "remove them");
    }

    fn declaration(&mut self, node: Node<'_>, rule: Rule) {
        if let Some(name) = self.unread_name(node) {
            let message = format!("nothing uses `{}`", name.text());
            self.report(Kind::Local, rule, name.range(), message, "remove it, or export it");
        }
    }

    fn import(&mut self, node: Node<'_>) {
        let Some(clause) = node.as_import_like().and_then(|it| it.import_clause()) else { return };
        let bindings = clause.descendants().filter(|it| it.name().is_some());
        let unread = bindings.clone().filter_map(|it| self.unread_name(it));
        let unread: Vec<_> = unread.filter(|&it| !is_excused(it)).collect();
        match unread[..] {
            [] => {}
            _ if unread.len() < bindings.count() => {
                let is_type_only = clause.modifiers().contains(Modifiers::TYPE_ONLY);
                for name in unread {
                    let is_namespace =
                        name.parent().is_some_and(|it| it.kind() == K::NamespaceImport);
                    if is_type_only && !is_namespace {
                        let message = format!("nothing uses `{}`", name.text());
                        self.report(
                            Kind::Local,
                            Rule::UnusedType,
                            name.range(),
                            message,
                            "remove it",
                        );
                    } else {
                        self.report_name(Kind::Local, name.range(), name);
                    }
                }
            }
            [only] => self.report_name(Kind::Local, node.range(), only),
            _ => self.report_all(Kind::Local, Rule::UnusedImports, node.range(), "these imports"),
        }
    }

    fn variables(&mut self, statement: Node<'_>) {
        let Some(list) = statement.children().find(|it| it.kind() == K::VariableDeclarationList)
        else {
            return;
        };
        let is_needed = matches!(statement.kind(), K::ForInStatement | K::ForOfStatement)
            || matches!(list.variable_kind(), VariableKind::Using | VariableKind::AwaitUsing);
        // Each variable that is unread as a whole: where to point, and its one name.
        let mut unread = Vec::new();
        for variable in list.children() {
            match variable.name().filter(|it| it.is_binding_pattern()) {
                Some(pattern) => {
                    let only = self.pattern(pattern, Kind::Local);
                    unread.extend(only.map(|name| (pattern.range(), name)));
                }
                None => {
                    let name =
                        self.unread_name(variable).filter(|&it| !is_needed || !is_excused(it));
                    unread.extend(name.map(|name| (name.range(), name)));
                }
            }
        }
        if unread.len() > 1 && unread.len() == list.children().count() {
            let whole = if statement.kind() == K::VariableStatement { statement } else { list };
            return self.report_all(
                Kind::Local,
                Rule::UnusedVariables,
                whole.range(),
                "these variables",
            );
        }
        unread.into_iter().for_each(|(range, name)| self.report_name(Kind::Local, range, name));
    }

    fn parameter(&mut self, parameter: Node<'_>) {
        if let Some(pattern) = parameter.name().filter(|it| it.is_binding_pattern()) {
            return self.nested_pattern(pattern, Kind::Parameter);
        }
        let is_property =
            !(parameter.modifiers() - Modifiers::OPTIONAL - Modifiers::REST).is_empty();
        let name = self.unread_name(parameter).filter(|&it| !is_excused(it) && it.text() != "this");
        if let Some(name) = name.filter(|_| !is_property) {
            self.report_name(Kind::Parameter, name.range(), name);
        }
    }

    fn nested_pattern(&mut self, pattern: Node<'_>, kind: Kind) {
        if let Some(only) = ensure_stack(|| self.pattern(pattern, kind)) {
            self.report_name(kind, pattern.range(), only);
        }
    }

    /// Reports the unread names of a pattern. If it has one element, that is left to the caller.
    fn pattern<'t>(&mut self, pattern: Node<'t>, kind: Kind) -> Option<Node<'t>> {
        let is_object = pattern.kind() == K::ObjectBindingPattern;
        let is_rest = |it: Node<'_>| it.modifiers().contains(Modifiers::REST);
        // The names before an object's rest keep their properties out of it.
        let has_rest = is_object && pattern.children().last().is_some_and(is_rest);
        let mut unread = Vec::new();
        for element in pattern.children() {
            if let Some(inner) = element.name().filter(|it| it.is_binding_pattern()) {
                self.nested_pattern(inner, kind);
            }
            let is_renamed = !is_object
                || element.as_binding_element().is_some_and(|it| it.property_name().is_some());
            let name = self.unread_name(element).filter(|&it| !(is_renamed && is_excused(it)));
            unread.extend(name.filter(|_| !has_rest || is_rest(element)));
        }
        let is_grouped = is_object || kind == Kind::Parameter;
        match unread[..] {
            [] => {}
            _ if !is_grouped || unread.len() < pattern.children().count() => {
                unread.into_iter().for_each(|it| self.report_name(kind, it.range(), it));
            }
            [only] => return Some(only),
            _ => self.report_all(
                kind,
                Rule::UnusedPattern,
                pattern.range(),
                "the names in this pattern",
            ),
        }
        None
    }

    fn type_parameters(&mut self, owner: Node<'_>) {
        let all = owner.type_parameters();
        let unread = all.clone().filter_map(|it| Some((it, self.unread_name(it)?)));
        let unread: Vec<_> = unread.filter(|&(_, name)| !is_excused(name)).collect();
        let (Some(&(first, name)), Some(&(last, _))) = (unread.first(), unread.last()) else {
            return;
        };
        if unread.len() < all.count() {
            return unread
                .into_iter()
                .for_each(|(it, name)| self.report_name(Kind::Parameter, it.range(), name));
        }
        let whole = match owner.kind() {
            K::InferType | K::JSDocTemplateTag => owner.range(),
            _ => {
                let open = owner.own_token(K::LessThanToken);
                last.range().cover(open.map_or(first.range(), |it| it.range))
            }
        };
        match unread.len() {
            1 => self.report_name(Kind::Parameter, whole, name),
            _ => self.report_all(
                Kind::Parameter,
                Rule::UnusedTypeParameters,
                whole,
                "these type parameters",
            ),
        }
    }
}
