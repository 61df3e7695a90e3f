//! A file, cut into the pieces that can change and be reached by themselves. This asks only the tree,
//! so it serves for a text that is in no program.

use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, SyntaxKind as K};

/// The place of a piece among those of its file.
pub(crate) type PieceId = usize;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It runs when its module loads.
    Statement,
    /// It only declares a function.
    Function,
    /// A method, an accessor or a field that holds a function.
    Member { class: PieceId },
    /// It is erased. Only decorator metadata can tell what it says.
    Type,
    /// One name that is imported, or exported from another module.
    Binding,
    /// One name of `export { a }`.
    Alias,
    /// `export * from "a"`, or the same in CommonJS.
    Star,
    /// `import "a"`.
    BareImport,
}

pub(crate) struct Piece<'t> {
    pub(crate) kind: Kind,
    pub(crate) node: Node<'t>,
    pub(crate) exports: Exports,
    /// The module that a binding, a star or a bare import is of.
    pub(crate) specifier: Option<Node<'t>>,
}

/// The names under which other modules get at a piece.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Exports {
    Names(SmallVec<[SmolStr; 1]>),
    /// It may make any export, as `module.exports = make()` does.
    Any,
}

impl Exports {
    fn of(names: impl IntoIterator<Item: Into<SmolStr>>) -> Exports {
        Exports::Names(names.into_iter().map(Into::into).collect())
    }

    fn none() -> Exports {
        Exports::Names(SmallVec::new())
    }

    pub(crate) fn names(&self) -> &[SmolStr] {
        if let Exports::Names(names) = self { names } else { &[] }
    }
}

impl<'t> Piece<'t> {
    /// What a report points at.
    pub(crate) fn label(&self) -> Node<'t> {
        self.node.name().unwrap_or(self.node)
    }

    /// The name that a binding asks for. There is none for the module as a whole.
    pub(crate) fn imported(&self) -> Option<SmolStr> {
        match self.node.kind() {
            K::ImportClause => Some("default".into()),
            _ => Some(self.node.as_specifier()?.original_name()?.cooked_text().into()),
        }
    }
}

/// In source order, each before those that lie inside it. All of a component but its imports is one piece.
pub(crate) fn pieces(root: Node<'_>, is_component: bool) -> Vec<Piece<'_>> {
    let mut cutter = Cutter { pieces: Vec::new() };
    if is_component {
        cutter.add(Kind::Statement, root, Exports::Any);
        let statements = root.descendants_outside(|it| it.is_expression() || it.is_function_like());
        statements
            .filter(|it| it.kind() == K::ImportDeclaration)
            .for_each(|it| cutter.statement(it));
    } else {
        root.statements().for_each(|it| cutter.statement(it));
    }
    cutter.pieces
}

/// Whether nothing is emitted for a declaration.
pub(crate) fn is_erased(node: Node<'_>) -> bool {
    let modifiers = node.modifiers();
    match node.kind() {
        K::InterfaceDeclaration | K::TypeAliasDeclaration | K::IndexSignature => true,
        K::EmptyStatement | K::SemicolonClassElement | K::NamespaceExportDeclaration => true,
        // Its values are inlined, `declare` or not.
        K::EnumDeclaration if modifiers.contains(Modifiers::CONST) => false,
        K::ClassDeclaration => modifiers.contains(Modifiers::DECLARE),
        K::HeritageClause => node.operator() == K::ImplementsKeyword,
        K::Parameter => node.name().is_some_and(|it| it.text() == "this"),
        K::JsxExpression => node.expression().is_none(),
        _ if node.is_function_like() && node.body().is_none() => true,
        _ => modifiers.intersects(Modifiers::DECLARE | Modifiers::ABSTRACT) && !node.is_decorated(),
    }
}

/// Whether a member, or one of its parameters, has a decorator.
pub(crate) fn has_decorators(member: Node<'_>) -> bool {
    member.parameters().chain([member]).any(Node::is_decorated)
}

/// Whether `node` is `exports` or `module.exports`.
pub(crate) fn is_exports(node: Node<'_>) -> bool {
    node.is_reference_to("exports") || node.module_of_exports().is_some()
}

struct Cutter<'t> {
    pieces: Vec<Piece<'t>>,
}

impl<'t> Cutter<'t> {
    fn add(&mut self, kind: Kind, node: Node<'t>, exports: Exports) -> PieceId {
        self.pieces.push(Piece { kind, node, exports, specifier: None });
        self.pieces.len() - 1
    }

    fn statement(&mut self, node: Node<'t>) {
        let modifiers = node.modifiers();
        let exports = |name: Option<Node<'t>>| match () {
            _ if modifiers.contains(Modifiers::DEFAULT) => Exports::of(["default"]),
            _ if modifiers.contains(Modifiers::EXPORT) => {
                Exports::of(name.into_iter().flat_map(Node::bound_names).map(Node::cooked_text))
            }
            _ => Exports::none(),
        };
        match node.view() {
            View::InterfaceDeclaration(_) | View::TypeAliasDeclaration(_) => {
                _ = self.add(Kind::Type, node, exports(node.name()))
            }
            _ if is_erased(node) => {}
            View::ImportDeclaration(it) => self.bindings(node, it.module_specifier()),
            View::ExportDeclaration(it) => self.bindings(node, it.module_specifier()),
            View::ImportEqualsDeclaration(it)
                if it
                    .module_reference()
                    .is_some_and(|it| it.kind() == K::ExternalModuleReference) =>
            {
                let specifier = it.module_reference().and_then(Node::expression);
                self.pieces.push(Piece {
                    kind: Kind::Binding,
                    node,
                    exports: exports(node.name()),
                    specifier,
                });
            }
            View::VariableStatement(it) => {
                for variable in it.declaration_list().into_iter().flat_map(|it| it.declarations()) {
                    self.value(*variable, variable.initializer(), exports(variable.name()));
                }
            }
            View::ExportAssignment(_) if node.is_export_equals() => {
                self.value(node, node.expression(), Exports::Any)
            }
            View::ExportAssignment(_) => {
                self.value(node, node.expression(), Exports::of(["default"]))
            }
            View::ExpressionStatement(it) if self.common_js(node, it.expression()).is_some() => {}
            _ => self.value(node, Some(node), exports(node.name())),
        }
    }

    /// A piece that gives a name this value.
    fn value(&mut self, node: Node<'t>, value: Option<Node<'t>>, exports: Exports) {
        let value = value.map(Node::without_wrappers);
        let kind = if value.is_some_and(Node::is_function_like) {
            Kind::Function
        } else {
            Kind::Statement
        };
        let class = self.add(kind, node, exports);
        for member in value.filter(|it| it.is_class_like()).into_iter().flat_map(Node::members) {
            let holds_function =
                member.initializer().is_some_and(|it| it.without_wrappers().is_function_value());
            let has_name = member.name().is_some_and(|it| it.kind() != K::ComputedPropertyName);
            if has_name
                && (member.body().is_some() || holds_function)
                && !has_decorators(member)
                && member.kind() != K::Constructor
            {
                self.add(Kind::Member { class }, member, Exports::none());
            }
        }
    }

    fn bindings(&mut self, statement: Node<'t>, specifier: Option<Node<'t>>) {
        let is_export = statement.kind() == K::ExportDeclaration;
        let whole = match statement.view() {
            View::ImportDeclaration(it) => it.import_clause().is_none().then_some(Kind::BareImport),
            View::ExportDeclaration(it) => it.export_clause().is_none().then_some(Kind::Star),
            _ => None,
        };
        let is_type = |node: Node<'_>| node.modifiers().contains(Modifiers::TYPE_ONLY);
        if let Some(kind) = whole {
            let piece = Piece { kind, node: statement, exports: Exports::none(), specifier };
            return self
                .pieces
                .push(Piece { kind: if is_type(statement) { Kind::Type } else { kind }, ..piece });
        }
        let are_types = is_type(statement) || statement.children().any(is_type);
        let is_binding = |it: &Node<'_>| {
            it.is_specifier()
                || matches!(it.kind(), K::ImportClause | K::NamespaceImport | K::NamespaceExport)
        };
        for (node, name) in
            statement.descendants().filter(is_binding).filter_map(|it| Some((it, it.name()?)))
        {
            let kind = match specifier {
                _ if are_types || is_type(node) => Kind::Type,
                Some(_) => Kind::Binding,
                None => Kind::Alias,
            };
            let exports = Exports::of(is_export.then(|| name.cooked_text()));
            self.pieces.push(Piece { kind, node, exports, specifier });
        }
    }

    /// `exports.a = …`, `module.exports = { a, b }` and `module.exports = require("a")`.
    fn common_js(&mut self, statement: Node<'t>, expression: Option<Node<'t>>) -> Option<()> {
        let (left, right) = expression?.operands_of(K::EqualsToken)?;
        let required =
            |node: Node<'t>| node.as_call_expression()?.required().filter(|it| it.is_string());
        if let Some(access) =
            left.as_access_expression().filter(|it| it.expression().is_some_and(is_exports))
        {
            let name = access.written_key().filter(|_| right.final_value() == right)?;
            self.value(statement, Some(right), Exports::of([name.cooked_text()]));
            return Some(());
        }
        left.module_of_exports()?;
        if let specifier @ Some(_) = required(right) {
            self.pieces.push(Piece {
                kind: Kind::Star,
                node: statement,
                exports: Exports::none(),
                specifier,
            });
            return Some(());
        }
        let object = right.as_object_literal_expression()?;
        self.add(Kind::Statement, statement, Exports::none());
        for property in object.properties() {
            match (
                property.name().and_then(Node::fixed_key),
                property.expression().and_then(required),
            ) {
                (Some(name), _) => self.value(
                    property,
                    property.initializer().or(Some(property)),
                    Exports::of([name]),
                ),
                (None, specifier @ Some(_)) => self.pieces.push(Piece {
                    kind: Kind::Star,
                    node: property,
                    exports: Exports::none(),
                    specifier,
                }),
                (None, None) => _ = self.add(Kind::Statement, property, Exports::Any),
            }
        }
        Some(())
    }
}
