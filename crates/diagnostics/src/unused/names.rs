//! How unread names are reported: one by one, or as the import, list or pattern that holds no other.
//! A leading `_` says that a name is unused on purpose, where it cannot simply be removed.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_project::CompilerOptions;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K, VariableKind, ensure_stack};

use crate::report::Diagnostic;

/// Which option asks for a report.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Local,
    Parameter,
}

pub(super) struct Names<'a> {
    /// Where the unread names start.
    pub(super) unread: FxHashSet<TextSize>,
    pub(super) options: &'a CompilerOptions,
    pub(super) found: Vec<Diagnostic>,
}

fn is_excused(name: Node<'_>) -> bool {
    name.text().starts_with('_')
}

fn is_pattern(name: &Node<'_>) -> bool {
    matches!(name.kind(), K::ObjectBindingPattern | K::ArrayBindingPattern)
}

impl Names<'_> {
    pub(super) fn visit(&mut self, node: Node<'_>) {
        match node.kind() {
            K::ImportDeclaration | K::JSDocImportTag => self.import(node),
            K::VariableStatement | K::ForStatement | K::ForInStatement | K::ForOfStatement => {
                self.variables(node);
            }
            K::FunctionDeclaration | K::ImportEqualsDeclaration | K::ModuleDeclaration => {
                self.declaration(node, 6133);
            }
            K::ClassDeclaration | K::InterfaceDeclaration | K::EnumDeclaration => {
                self.declaration(node, 6196)
            }
            K::TypeAliasDeclaration | K::JSDocTypedefTag | K::JSDocCallbackTag => {
                self.declaration(node, 6196)
            }
            K::JSDoc => self.spare_shadowed_templates(node),
            _ => {}
        }
        self.type_parameters(node);
        if node.child(Role::Body).is_some() {
            node.children_with(Role::Parameter).for_each(|it| self.parameter(it));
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
            declared.filter_map(|it| it.child(Role::Name))
        };
        let inner: FxHashSet<_> = names(false).map(Node::text).collect();
        for name in names(true).filter(|it| inner.contains(it.text())) {
            self.unread.remove(&name.start());
        }
    }

    /// The name of a declaration, if nothing reads it.
    fn unread_name<'t>(&self, declaration: Node<'t>) -> Option<Node<'t>> {
        let name = declaration.child(Role::Name)?;
        (name.kind() == K::Name && self.unread.contains(&name.start())).then_some(name)
    }

    fn report(&mut self, kind: Kind, code: u32, range: TextRange, message: String, help: &str) {
        let is_asked = match kind {
            Kind::Local => self.options.no_unused_locals,
            Kind::Parameter => self.options.no_unused_parameters,
        };
        if is_asked {
            let help = Some(help.to_owned());
            self.found.push(Diagnostic { help, ..Diagnostic::error(code, range, message) });
        }
    }

    fn report_name(&mut self, kind: Kind, range: TextRange, name: Node<'_>) {
        let help =
            if kind == Kind::Local { "remove it" } else { "remove it, or start its name with `_`" };
        self.report(kind, 6133, range, format!("nothing reads `{}`", name.text()), help);
    }

    fn report_all(&mut self, kind: Kind, code: u32, range: TextRange, what: &str) {
        self.report(kind, code, range, format!("nothing reads any of {what}"), "remove them");
    }

    fn declaration(&mut self, node: Node<'_>, code: u32) {
        if let Some(name) = self.unread_name(node) {
            let message = format!("nothing uses `{}`", name.text());
            self.report(Kind::Local, code, name.range(), message, "remove it, or export it");
        }
    }

    fn import(&mut self, node: Node<'_>) {
        let Some(clause) = node.child(Role::ImportClause) else { return };
        let bindings = clause.descendants().filter(|it| it.child(Role::Name).is_some());
        let unread = bindings.clone().filter_map(|it| self.unread_name(it));
        let unread: Vec<_> = unread.filter(|&it| !is_excused(it)).collect();
        match unread[..] {
            [] => {}
            _ if unread.len() < bindings.count() => {
                unread.into_iter().for_each(|it| self.report_name(Kind::Local, it.range(), it));
            }
            [only] => self.report_name(Kind::Local, node.range(), only),
            _ => self.report_all(Kind::Local, 6192, node.range(), "these imports"),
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
            match variable.child(Role::Name).filter(is_pattern) {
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
            return self.report_all(Kind::Local, 6199, whole.range(), "these variables");
        }
        unread.into_iter().for_each(|(range, name)| self.report_name(Kind::Local, range, name));
    }

    fn parameter(&mut self, parameter: Node<'_>) {
        if let Some(pattern) = parameter.child(Role::Name).filter(is_pattern) {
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
            if let Some(inner) = element.child(Role::Name).filter(is_pattern) {
                self.nested_pattern(inner, kind);
            }
            let is_renamed = !is_object || element.child(Role::PropertyName).is_some();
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
            _ => self.report_all(kind, 6198, pattern.range(), "the names in this pattern"),
        }
        None
    }

    fn type_parameters(&mut self, owner: Node<'_>) {
        let all = owner.children_with(Role::TypeParameter);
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
                let before = &owner.tree().text()[..first.start().into()];
                let open = before.rfind('<').map_or(first.start(), |it| (it as u32).into());
                last.range().cover_offset(open)
            }
        };
        match unread.len() {
            1 => self.report_name(Kind::Parameter, whole, name),
            _ => self.report_all(Kind::Parameter, 6205, whole, "these type parameters"),
        }
    }
}
