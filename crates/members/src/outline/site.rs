//! The places of a file that name a member, or may.

use smol_str::{SmolStr, format_smolstr};
use text_size::{TextRange, TextSize};
use tsbind_binder::{BoundFile, Framework, ReferenceFlags};
use tsbind_components::camel_case;
use tsbind_syntax::flat::view::MarkupTag;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, Parse, Role, SyntaxKind as K};

/// A place that names a member.
#[derive(Debug)]
pub(crate) struct Site {
    /// The name, with its quotes if it is a string.
    pub(crate) range: TextRange,
    pub(crate) name: SmolStr,
    /// The index of the access, the property, the element of a pattern, the string or the call.
    pub(crate) node: u32,
    pub(crate) form: Form,
    pub(crate) access: Access,
}

/// How a place names a member.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    /// `a.b`, `a?.b`, `<a.b>`, `typeof a.b`, and a prop's name in a Vue template
    Dot,
    /// `a["b"]`
    Bracket,
    /// `T["b"]`
    IndexedType,
    /// `const { b: c } = a` and `({ b: c } = a)`
    Pattern,
    /// `const { b } = a`, where the word also names a variable.
    ShorthandPattern,
    /// `{ b: 1 }`, which also declares a property of the literal.
    Key,
    /// `{ b }`, and in markup `<A {b} />` or `<A :b />`, where the word also names a variable.
    ShorthandKey,
    /// `<A b="" />`, and a Svelte snippet `b` between the tags of `A`
    Attribute,
    /// `"b" in a`, `Pick<T, "b">`, and `spyOn(a, "b")` or any string where a `keyof` is expected.
    String,
    /// `new A()` and `super()`, which use a constructor.
    Construction,
}

impl Form {
    /// Whether the place gives the member a value in a new object.
    pub fn is_key(self) -> bool {
        matches!(self, Form::Key | Form::ShorthandKey | Form::Attribute)
    }
}

/// What a use does with the value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Access {
    Read,
    Write,
    ReadWrite,
}

/// The keys that the binder gives to members without names.
pub(crate) mod key {
    pub(crate) const CONSTRUCTOR: &str = "\0__constructor";
    pub(crate) const CALL: &str = "\0__call";
    pub(crate) const NEW: &str = "\0__new";
    pub(crate) const INDEX: &str = "\0__index";
    /// The attribute that stands for what is between two tags.
    pub(crate) const CHILDREN: &str = "children";
}

/// The binder's key for the member that a name, a string or a number spells.
pub(crate) fn key_of(name: Node<'_>) -> Option<SmolStr> {
    let text = name.fixed_key().or_else(|| name.string_value())?;
    // A NUL starts the keys that no string spells, so it doubles one that starts a string.
    let is_hidden = name.kind() == K::PrivateName || text.starts_with('\0');
    Some(if is_hidden { format_smolstr!("\0{text}") } else { text.into() })
}

/// In source order.
pub(crate) fn sites(parse: &Parse<'_>, bound: &BoundFile) -> Vec<Site> {
    let is_javascript = parse.dialect.is_javascript();
    let has_none = |it: Node<'_>| match it.kind() {
        K::JSDoc => !is_javascript,
        K::ImportAttributes => true,
        _ => false,
    };
    let framework = bound.component.as_ref().map(|it| it.framework);
    let mut sites = Vec::new();
    for node in parse.root().descendants_outside(has_none) {
        sites.extend(site(node).or_else(|| site_in_markup(node, framework?, bound)));
    }
    sites.sort_by_key(|it| it.range.start());
    sites.shrink_to_fit();
    sites
}

/// The sites of the one name that holds `offset` or ends there. `new a.B` has two at `B`.
pub(crate) fn sites_at(sites: &[Site], offset: TextSize) -> impl Iterator<Item = &Site> {
    let before = &sites[..sites.partition_point(|it| it.range.start() <= offset)];
    let nearest = before.last().map(|it| it.range).filter(|it| it.contains_inclusive(offset));
    before.iter().rev().take_while(move |it| Some(it.range) == nearest)
}

fn site(node: Node<'_>) -> Option<Site> {
    let unspelt = |range, name: &str, form, access| {
        Some(Site { range, name: name.into(), node: node.index(), form, access })
    };
    let (name, form, access) = match node.view() {
        View::PropertyAccessExpression(it) if !is_type_name(node) => {
            (it.name()?, Form::Dot, access_of(node))
        }
        View::ElementAccessExpression(it) => {
            (it.argument_expression().filter(|it| it.is_string())?, Form::Bracket, access_of(node))
        }
        View::QualifiedName(it) if is_queried(node) => (it.right()?, Form::Dot, Access::Read),
        View::BindingElement(it) if is_named_element(node) => match it.property_name() {
            Some(name) => (name, Form::Pattern, Access::Read),
            None => (it.name()?, Form::ShorthandPattern, Access::Read),
        },
        View::JsxAttribute(it) => (it.name()?, Form::Attribute, Access::Write),
        View::NewExpression(it) => {
            let class = it.expression()?;
            let word =
                class.as_property_access_expression().and_then(|it| it.name()).unwrap_or(class);
            let word = Some(word).filter(|it| it.is_name() || it.kind() == K::ThisKeyword)?;
            return unspelt(word.range(), key::CONSTRUCTOR, Form::Construction, Access::Read);
        }
        View::CallExpression(it) => {
            let word = it.expression().filter(|it| it.kind() == K::SuperKeyword)?;
            return unspelt(word.range(), key::CONSTRUCTOR, Form::Construction, Access::Read);
        }
        View::JsxOpeningElement(_) => {
            let bracket = TextRange::new(node.end().checked_sub(TextSize::of('>'))?, node.end());
            return unspelt(bracket, key::CHILDREN, Form::String, Access::Write);
        }
        _ if node.is_string() => (node, form_of_string(node)?, Access::Read),
        _ if node.role() == Role::Property => {
            let literal = node.parent().filter(|it| it.kind() == K::ObjectLiteralExpression)?;
            let is_shorthand = node.kind() == K::ShorthandPropertyAssignment;
            let (form, access) = match (is_assignment_target(literal), is_shorthand) {
                (true, true) => (Form::ShorthandPattern, Access::Read),
                (true, false) => (Form::Pattern, Access::Read),
                (false, true) => (Form::ShorthandKey, Access::Write),
                (false, false) => (Form::Key, Access::Write),
            };
            (node.name()?, form, access)
        }
        _ => return None,
    };
    let name = name.as_computed_property_name().map_or(Some(name), |it| it.expression())?;
    let is_spelt = match name.kind() {
        K::Name | K::MemberName => true,
        K::NameRef => name.role() == Role::Name,
        _ => name.is_string(),
    };
    let key = key_of(name).filter(|_| is_spelt)?;
    Some(Site { range: name.range(), name: key, node: node.index(), form, access })
}

/// A prop that markup gives to a component, or a name that a Vue template leaves to its own.
fn site_in_markup(node: Node<'_>, framework: Framework, bound: &BoundFile) -> Option<Site> {
    let (word, form, access) = match node.view() {
        View::MarkupAttribute(it) => {
            let form = if it.name().is_some() { Form::Attribute } else { Form::ShorthandKey };
            (it.key()?, form, Access::Write)
        }
        View::MarkupSnippet(it) => {
            (it.name().filter(|_| prop_tag(node).is_some())?, Form::Attribute, Access::Write)
        }
        View::NameRef(_)
            if framework == Framework::Vue
                && !matches!(node.role(), Role::TagName | Role::Directive) =>
        {
            let reference = &bound.references[bound.reference_at(node.start())?];
            let is_free = reference.flags.contains(ReferenceFlags::MARKUP)
                && reference.symbol.get().is_none();
            (is_free.then_some(node)?, Form::Dot, access_of(node))
        }
        _ => return None,
    };
    let name = if framework == Framework::Vue {
        camel_case(word.text()).into()
    } else {
        word.text().into()
    };
    Some(Site { range: word.range(), name, node: node.index(), form, access })
}

/// The tag of the component that an attribute or a snippet is a prop of.
pub(crate) fn prop_tag(node: Node<'_>) -> Option<MarkupTag<'_>> {
    match node.as_markup_attribute() {
        Some(attribute) => attribute.tag(),
        None => node.parent()?.as_markup_scope()?.expressions().find_map(Node::as_markup_tag),
    }
}

/// How a string may name a member, apart from being a key or standing in the brackets of an access.
fn form_of_string(string: Node<'_>) -> Option<Form> {
    let parent = string.parent()?;
    if parent.kind() == K::LiteralType {
        let whole = parent.parent().filter(|it| it.kind() == K::UnionType).unwrap_or(parent);
        return match whole.role() {
            Role::IndexType => Some(Form::IndexedType),
            Role::TypeArgument => Some(Form::String),
            _ => None,
        };
    }
    let may_be_key = match string.role() {
        Role::Left => parent.operator() == K::InKeyword,
        Role::Argument | Role::Element | Role::Initializer => is_word(&string.cooked_text()),
        _ => false,
    };
    may_be_key.then_some(Form::String)
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| it.is_alphanumeric() || "_$-".contains(it))
}

/// Whether an access is the name of a type, as after `implements`.
fn is_type_name(access: Node<'_>) -> bool {
    let mut around = access.ancestors().take(8).skip_while(|it| it.is_access_expression());
    let Some(heritage) = around.next().filter(|it| it.kind() == K::ExpressionWithTypeArguments)
    else {
        return false;
    };
    heritage.role() == Role::Class
        || around.next().is_some_and(|clause| {
            let is_of_class = around.next().is_some_and(Node::is_class_like);
            clause.kind() == K::HeritageClause
                && !(is_of_class && clause.operator() == K::ExtendsKeyword)
        })
}

/// Whether a dotted name follows `typeof`.
fn is_queried(name: Node<'_>) -> bool {
    let whole = name.ancestors().find(|it| it.kind() != K::QualifiedName);
    whole.is_some_and(|it| it.kind() == K::TypeQuery)
}

fn is_named_element(element: Node<'_>) -> bool {
    !element.modifiers().contains(Modifiers::REST)
        && element.parent().is_some_and(|it| it.kind() == K::ObjectBindingPattern)
}

fn access_of(access: Node<'_>) -> Access {
    let whole = access.with_wrappers();
    let Some(parent) = whole.parent() else { return Access::Read };
    match parent.operator() {
        K::PlusPlusToken | K::MinusMinusToken => Access::ReadWrite,
        _ if parent.kind() == K::DeleteExpression || is_assignment_target(whole) => Access::Write,
        operator if operator.is_assignment_operator() && whole.role() == Role::Left => {
            Access::ReadWrite
        }
        _ => Access::Read,
    }
}

/// Whether `=` or a loop gives an expression a value, alone or as a part of a pattern.
pub(crate) fn is_assignment_target(mut node: Node<'_>) -> bool {
    while let Some(parent) = node.parent() {
        match (parent.kind(), node.role()) {
            (K::BinaryExpression, Role::Left) => return parent.operator() == K::EqualsToken,
            (K::ForInStatement | K::ForOfStatement, Role::Initializer) => return true,
            (K::PropertyAssignment, Role::Initializer)
            | (K::ShorthandPropertyAssignment, Role::Name)
            | (K::ObjectLiteralExpression | K::ArrayLiteralExpression, _)
            | (K::SpreadElement | K::SpreadAssignment, _)
            | (K::ParenthesizedExpression | K::NonNullExpression, _) => node = parent,
            _ => break,
        }
    }
    false
}
