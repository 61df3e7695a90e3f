//! The types that tags spell out, such as a run of `@property`s, and Closure's function type. Each
//! declares the symbols that the same type would in TypeScript.

use smol_str::format_smolstr;
use text_size::{TextRange, TextSize};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use crate::builder::Builder;
use crate::builder::state::{Declaring, Holder};
use crate::{DeclarationKind, Name, ReferenceFlags, ScopeId, ScopeKind};

impl<'t> Builder<'t> {
    /// Binds the type that a tag gives: a written one, or one that the tags after it spell out.
    pub(super) fn tag_type(&mut self, tag: Node<'t>) {
        let Some(node) = tag.as_jsdoc_typed_tag().and_then(|it| it.type_expression()) else {
            return;
        };
        let inner = tag.tag_type();
        match (node.kind(), inner) {
            (K::JSDocSignature, _) => self.tag_signature(node, tag.start()),
            (K::JSDocTypeLiteral, _) => self.tag_literal(node, tag.start()),
            (_, Some(literal)) if literal.kind() == K::JSDocTypeLiteral => {
                self.descend(literal, |this| this.tag_literal(literal, literal.start()));
            }
            _ => self.visit_optional(inner),
        }
    }

    /// Starts a declaration that tags spell out. Its name is taken to be the text from `start` on.
    fn declaring_from(&self, kind: DeclarationKind, node: Node<'t>, start: TextSize) -> Declaring {
        Declaring {
            name_range: TextRange::new(start, node.end()),
            ..Declaring::new(kind, node, &self.context)
        }
    }

    /// Starts the declaration of a `@param` or `@property`. Of `a.b`, it declares `b`.
    fn declaring_tag(&mut self, kind: DeclarationKind, tag: Node<'t>) -> Declaring {
        let name = tag
            .name()
            .map(|name| name.as_qualified_name().and_then(|it| it.right()).unwrap_or(name));
        self.declaring_name(kind, tag, name)
    }

    fn tag_literal(&mut self, node: Node<'t>, start: TextSize) {
        let declaring = self.declaring_from(DeclarationKind::TypeLiteral, node, start);
        let literal = self.symbols.declare_anonymous(declaring, Name::TYPE).symbol;
        for tag in node.children().filter(|it| it.kind() != K::JSDocTag) {
            let written = tag.tag_type();
            let mut modifiers = tag.modifiers();
            let is_optional = written.is_some_and(|it| it.kind() == K::JSDocOptionalType);
            if is_optional {
                modifiers |= Modifiers::OPTIONAL;
            }
            let declaring = self.declaring_tag(DeclarationKind::Property, tag);
            self.symbols.declare(Holder::Members(literal), declaring.modified(modifiers));
            self.nested(|this| {
                // tsc reads a type that ends in `=` only when it needs it.
                if is_optional && tag.kind() == K::JSDocPropertyTag {
                    this.context.inherited |= ReferenceFlags::QUIET;
                }
                this.tag_type(tag);
            });
        }
    }

    /// The signature of a `@callback` or an `@overload`.
    fn tag_signature(&mut self, node: Node<'t>, start: TextSize) {
        self.in_comment_signature(node, start, Name::CALL, |this, scope| {
            for tag in node.children() {
                if tag.kind() == K::JSDocParameterTag {
                    let declaring = this.declaring_tag(DeclarationKind::Parameter, tag);
                    this.symbols.declare(Holder::Locals(scope), declaring);
                }
                this.tag_type(tag);
            }
        });
    }

    /// Closure's `function(this: T, string): void`, whose parameters need no names.
    pub(crate) fn closure_function_type(&mut self, node: Node<'t>) {
        let first = node.parameters().next().and_then(Node::name);
        let name = if first.is_some_and(|it| it.text() == "new") { Name::NEW } else { Name::CALL };
        self.in_comment_signature(node, node.start(), name, |this, scope| {
            for (index, parameter) in node.parameters().enumerate() {
                let name = match parameter.name() {
                    Some(name) => this.names.of(name),
                    None => this.names.intern(&format_smolstr!("arg{index}")),
                };
                let declaring =
                    Declaring::new(DeclarationKind::Parameter, parameter, &this.context);
                this.symbols.declare(Holder::Locals(scope), declaring.called(name));
                this.visit_optional(parameter.ty());
            }
            this.visit_optional(node.ty());
        });
    }

    /// Declares a type literal whose one member is a signature, and runs `walk` in its scope.
    fn in_comment_signature(
        &mut self,
        node: Node<'t>,
        start: TextSize,
        name: Name,
        walk: impl FnOnce(&mut Self, ScopeId),
    ) {
        let declaring = self.declaring_from(DeclarationKind::Signature, node, start);
        let signature = self.symbols.declare_anonymous(declaring, name).symbol;
        let declaring = self.declaring_from(DeclarationKind::TypeLiteral, node, start);
        let literal = self.symbols.declare_anonymous(declaring, Name::TYPE).symbol;
        self.symbols.enter(Holder::Members(literal), name, signature);
        self.nested(|this| {
            let scope =
                this.scopes.open_container(&mut this.context, ScopeKind::Signature, node.range());
            let inside = &mut this.scopes[scope];
            inside.symbol = signature.into();
            inside.parts.return_type = node.ty().map_or(node.end(), Node::start);
            inside.parts.body = node.end();
            this.in_flow_of_signature(|this| walk(this, scope));
        });
    }
}
