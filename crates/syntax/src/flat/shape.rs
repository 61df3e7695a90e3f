//! The shapes that every walker asks about. Each is recognised here and nowhere else.
//!
//! These are questions about syntax. Whether `require` or `module` is the global of that name is for
//! the caller to ask of the bound file.

use std::borrow::Cow;
use std::iter;

use super::view::{
    AccessExpression, CallExpression, ClassLike, MappedType, ObjectLiteralExpression, Specifier,
    VariableDeclarationList,
};
use super::{Modifiers, ModuleKeyword, Node};
use crate::{Role, SyntaxKind as K, literal};

impl<'t> Node<'t> {
    /// The expression or the type inside any parentheses.
    #[inline]
    pub fn without_parentheses(self) -> Node<'t> {
        self.innermost(|it| match it.kind() {
            K::ParenthesizedExpression => it.expression(),
            K::ParenthesizedType => it.ty(),
            _ => None,
        })
    }

    /// The expression inside any [wrappers](Self::is_wrapper): the `a` of `(a! as B)`.
    #[inline]
    pub fn without_wrappers(self) -> Node<'t> {
        self.inside(Node::is_wrapper)
    }

    /// Whether this leaves only its operand at run time: parentheses, `as`, `satisfies`, `<T>a`, `a!`
    /// or `a<T>`.
    #[inline]
    pub fn is_wrapper(self) -> bool {
        self.kind().is_wrapper()
    }

    /// Whether this is `a as T`, `a satisfies T`, `<T>a` or `a!`.
    #[inline]
    pub fn is_assertion(self) -> bool {
        self.kind().is_assertion()
    }

    /// Goes down to the `expression` of each node that `is_outer`.
    #[inline]
    pub fn inside(self, is_outer: impl Fn(Node<'t>) -> bool) -> Node<'t> {
        self.innermost(|it| is_outer(it).then(|| it.expression())?)
    }

    #[inline]
    fn innermost(mut self, inner: impl Fn(Node<'t>) -> Option<Node<'t>>) -> Node<'t> {
        while let Some(next) = inner(self) {
            self = next;
        }
        self
    }

    /// The two sides of a binary expression with this operator.
    #[inline]
    pub fn operands_of(self, operator: K) -> Option<(Node<'t>, Node<'t>)> {
        let binary = self.as_binary_expression().filter(|it| it.operator() == operator)?;
        binary.left().zip(binary.right())
    }

    /// The `value` of `a = b = value`.
    pub fn final_value(self) -> Node<'t> {
        self.innermost(|it| {
            it.as_binary_expression().filter(|it| it.operator() == K::EqualsToken)?.right()
        })
    }

    /// The two sides of `a || b` or `a ?? b`.
    pub fn value_and_default(self) -> Option<(Node<'t>, Node<'t>)> {
        self.operands_of(K::BarBarToken).or_else(|| self.operands_of(K::QuestionQuestionToken))
    }

    /// The first declaration of a variable statement.
    pub fn first_variable(self) -> Option<Node<'t>> {
        Some(*self.variable_list()?.declarations().next()?)
    }

    /// The value that a JSDoc comment on this node describes, where that is not the node itself.
    pub fn described_value(self) -> Option<Node<'t>> {
        match self.kind() {
            K::ExpressionStatement => {
                let (_, right) = self.expression()?.operands_of(K::EqualsToken)?;
                Some(right.value_and_default().map_or_else(|| right.final_value(), |it| it.1))
            }
            K::VariableStatement => self.first_variable()?.initializer(),
            K::PropertyDeclaration | K::PropertyAssignment => self.initializer(),
            _ => None,
        }
    }

    /// The type in the braces of a JSDoc tag.
    pub fn tag_type(self) -> Option<Node<'t>> {
        self.as_jsdoc_typed_tag()?.type_expression()?.as_jsdoc_type_expression()?.ty()
    }

    /// Whether the last of the node's JSDoc comments has a `@type`.
    pub fn has_type_tag(self) -> bool {
        let last = self.js_docs().last();
        last.is_some_and(|doc| doc.children().any(|tag| tag.kind() == K::JSDocTypeTag))
    }

    #[inline]
    pub fn is_decorated(self) -> bool {
        self.decorators().next().is_some()
    }

    /// The list of a variable statement.
    #[inline]
    pub fn variable_list(self) -> Option<VariableDeclarationList<'t>> {
        self.as_variable_statement()?.declaration_list()
    }

    /// The statement inside any labels.
    pub fn without_labels(self) -> Node<'t> {
        self.innermost(|it| it.as_labeled_statement()?.statement())
    }

    /// The literal of a type such as `"a"`, `1` or `null`.
    pub fn type_literal_value(self) -> Option<Node<'t>> {
        self.as_literal_type()?.literal()
    }

    /// Whether this is `a as const` or `<const>a`.
    pub fn is_const_assertion(self) -> bool {
        matches!(self.kind(), K::AsExpression | K::TypeAssertionExpression) && self.ty().is_none()
    }

    /// The texts around the substitutions of a template or a template type, without their escapes.
    pub fn template_texts(self) -> impl Iterator<Item = Cow<'t, str>> {
        let parts = iter::once(self).chain(self.children_with(Role::TemplateSpan));
        parts.flat_map(Node::own_tokens).filter_map(|token| {
            let close = match token.kind {
                K::TemplateHead | K::TemplateMiddle => "${",
                K::TemplateTail | K::NoSubstitutionTemplateLiteral => "`",
                _ => return None,
            };
            let text = &token.text()[1..];
            Some(literal::unescape(text.strip_suffix(close).unwrap_or(text)))
        })
    }

    /// Whether this is a function expression or an arrow function.
    #[inline]
    pub fn is_function_value(self) -> bool {
        matches!(self.kind(), K::FunctionExpression | K::ArrowFunction)
    }

    /// Whether this is a string, or a template without substitutions.
    #[inline]
    pub fn is_string(self) -> bool {
        matches!(self.kind(), K::StringLiteral | K::NoSubstitutionTemplateLiteral)
    }

    #[inline]
    pub fn is_string_or_number(self) -> bool {
        self.is_string() || self.kind() == K::NumericLiteral
    }

    /// What a [string](Self::is_string) stands for, without its quotes and escapes.
    #[inline]
    pub fn string_value(self) -> Option<Cow<'t, str>> {
        self.is_string().then(|| self.cooked_text())
    }

    /// Whether this is an identifier that is looked up in scope, and spells `name`.
    #[inline]
    pub fn is_reference_to(self, name: &str) -> bool {
        self.kind() == K::NameRef && self.cooked_text() == name
    }

    /// The key that a property's name spells out, as `a`, `"a"`, `1`, `["a"]` and `[-1]` do.
    pub fn fixed_key(self) -> Option<Cow<'t, str>> {
        let Some(computed) = self.as_computed_property_name() else {
            return (self.is_name() || self.is_property_name()).then(|| self.cooked_text());
        };
        let key = computed.expression()?;
        match key.signed_number() {
            Some((K::MinusToken, number)) => Some(format!("-{}", number.cooked_text()).into()),
            Some((_, number)) => Some(number.cooked_text()),
            None => key.is_string_or_number().then(|| key.cooked_text()),
        }
    }

    /// The sign and the number of `-1` or `+1`.
    pub fn signed_number(self) -> Option<(K, Node<'t>)> {
        let number = self.as_prefix_unary_expression()?.operand()?;
        let is_sign = matches!(self.operator(), K::PlusToken | K::MinusToken);
        (is_sign && number.kind() == K::NumericLiteral).then(|| (self.operator(), number))
    }

    /// Whether this is `a` or `a.b.c`, with no brackets and no `#private` name.
    pub fn is_dotted_name(self) -> bool {
        let is_link = |it: Node<'_>| {
            it.kind() == K::PropertyAccessExpression
                && it.name().is_some_and(|name| name.kind() == K::MemberName)
        };
        self.inside(is_link).kind() == K::NameRef
    }

    /// The nodes `a`, `b` and `"c"` of `a.b["c"]`. There is no path unless the first is an identifier
    /// and each key is [written out](AccessExpression::written_key).
    pub fn property_path(mut self) -> Option<Vec<Node<'t>>> {
        let mut path = Vec::new();
        while let Some(access) = self.as_access_expression() {
            path.push(access.written_key()?);
            self = access.expression()?;
        }
        (self.kind() == K::NameRef).then(|| {
            path.push(self);
            path.reverse();
            path
        })
    }

    /// The `module` of `module.exports` or `module["exports"]`.
    #[inline]
    pub fn module_of_exports(self) -> Option<Node<'t>> {
        let access = self.as_access_expression()?;
        let module = access.expression().filter(|it| it.keyword() == Some(K::ModuleKeyword))?;
        (access.written_key()?.cooked_text() == "exports").then_some(module)
    }

    /// Whether this is a parameter with a modifier that makes it a property too.
    #[inline]
    pub fn is_parameter_property(self) -> bool {
        self.kind() == K::Parameter && self.modifiers().intersects(Modifiers::PARAMETER_PROPERTY)
    }

    /// Whether this is `declare module "m"` or `declare global`.
    pub fn is_ambient_module(self) -> bool {
        self.kind() == K::ModuleDeclaration
            && (self.module_keyword() == ModuleKeyword::Global
                || self.name().is_some_and(|it| it.kind() == K::StringLiteral))
    }

    /// The statement that is this directive, such as `"use strict"`, among those that a file or a
    /// block starts with. As in the language, one with an escape does not count.
    pub fn directive(self, text: &str) -> Option<Node<'t>> {
        let string_of = |statement: Node<'t>| {
            let string = statement.as_expression_statement()?.expression()?;
            (string.kind() == K::StringLiteral).then_some((statement, string))
        };
        let mut prologue = self.statements().map_while(string_of);
        prologue.find(|(_, it)| literal::unquote(it.text()) == text).map(|it| it.0)
    }

    /// The names that a name or a pattern binds.
    pub fn bound_names(self) -> impl Iterator<Item = Node<'t>> {
        let is_opaque = |it: Node<'_>| !it.is_binding_pattern() && it.kind() != K::BindingElement;
        self.descendants_outside(is_opaque)
            .filter(|it| it.kind() == K::Name && it.role() == Role::Name)
    }

    /// This node and its descendants, except for those below a node that `is_opaque`.
    pub fn descendants_outside(
        self,
        is_opaque: impl Fn(Node<'t>) -> bool,
    ) -> impl Iterator<Item = Node<'t>> {
        iter::successors(Some(self), move |&it| {
            let next = if is_opaque(it) { it.subtree_end() } else { it.index() + 1 };
            (next < self.subtree_end()).then(|| self.tree().node(next))
        })
    }
}

impl<'t> AccessExpression<'t> {
    /// The `b` of `a.b`, `a.#b` or `a[b]`.
    #[inline]
    pub fn key(self) -> Option<Node<'t>> {
        self.children().find(|it| matches!(it.role(), Role::Name | Role::ArgumentExpression))
    }

    /// The key of `a.b`, `a["b"]` or `a[0]`. A `#private` name is no key.
    #[inline]
    pub fn written_key(self) -> Option<Node<'t>> {
        self.key().filter(|it| it.kind() == K::MemberName || it.is_string_or_number())
    }
}

impl<'t> CallExpression<'t> {
    /// The one argument of `require(…)`.
    #[inline]
    pub fn required(self) -> Option<Node<'t>> {
        let mut parts = self.children();
        let is_require = parts.next()?.keyword() == Some(K::RequireKeyword);
        parts
            .next()
            .filter(|it| is_require && it.role() == Role::Argument && parts.next().is_none())
    }

    /// The first argument of `import(…)`.
    #[inline]
    pub fn imported(self) -> Option<Node<'t>> {
        (self.expression()?.kind() == K::ImportKeyword).then(|| self.arguments().next())?
    }
}

impl<'t> ObjectLiteralExpression<'t> {
    /// The member that has this [key](Node::fixed_key). Of several it is the last, as at run time.
    pub fn property_named(self, key: &str) -> Option<Node<'t>> {
        let has_key =
            |it: &Node<'t>| it.name().and_then(Node::fixed_key).is_some_and(|it| it == key);
        self.properties().filter(has_key).last()
    }
}

impl<'t> ClassLike<'t> {
    /// The expression after `extends`.
    pub fn base_class(self) -> Option<Node<'t>> {
        let mut head = self.node().children().take_while(|it| it.role() != Role::Member);
        let clause = head.find(|it| it.operator() == K::ExtendsKeyword)?;
        clause.as_heritage_clause()?.types().next()?.expression()
    }
}

impl MappedType<'_> {
    /// Whether it adds (`true`) or takes away (`false`) `mark`, which is `?` or `readonly`.
    pub fn changes(self, mark: K) -> Option<bool> {
        let mut pairs = self.own_tokens().zip(self.own_tokens().skip(1));
        pairs.find(|(_, it)| it.kind == mark).map(|(sign, _)| sign.kind != K::MinusToken)
    }
}

impl<'t> Specifier<'t> {
    /// The `a` of `a as b`, or of `a` alone.
    #[inline]
    pub fn original_name(self) -> Option<Node<'t>> {
        self.property_name().or_else(|| self.name())
    }
}
