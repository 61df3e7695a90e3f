//! Classes and interfaces: their bases, and what `this` and `super` are in each member.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::terms::UNKNOWN;
use super::{Frame, Lowerer};
use crate::outline::{Base, Invocation, Term, TermId};

impl<'t> Lowerer<'t> {
    /// Walks a class, and gives the term of the class itself.
    pub(super) fn class(&mut self, node: Node<'t>) -> TermId {
        self.visit_except(node, &[Role::HeritageClause, Role::Member]);
        let base_class = self.heritage(node);
        let symbol = self.terms.symbol(node);
        let class = symbol.map_or(UNKNOWN, |it| self.terms.add(Term::Object(it)));
        let of_class = Frame { base: base_class, ..Frame::with_this(class) };
        let of_instance = Frame {
            base: self.terms.derive(base_class, |it| Term::Result(it, Invocation::New)),
            base_class,
            ..Frame::with_this(self.terms.instance(node))
        };
        for member in node.children_with(Role::Member) {
            let frame = match member.kind() {
                K::Constructor => Frame { is_constructor: true, ..of_instance },
                K::ClassStaticBlockDeclaration => of_class,
                _ if member.modifiers().contains(Modifiers::STATIC) => of_class,
                _ => of_instance,
            };
            self.member(member, frame);
        }
        class
    }

    pub(super) fn interface(&mut self, node: Node<'t>) {
        self.visit_except(node, &[Role::HeritageClause, Role::Member]);
        self.heritage(node);
        self.type_members(node);
    }

    pub(super) fn type_members(&mut self, node: Node<'t>) {
        node.children_with(Role::Member).for_each(|member| self.member(member, Frame::OUTSIDE));
    }

    fn member(&mut self, node: Node<'t>, frame: Frame) {
        match node.kind() {
            K::PropertyDeclaration | K::PropertySignature => {
                self.within(frame, |this| this.field(node));
            }
            K::ClassStaticBlockDeclaration | K::SemicolonClassElement => {
                self.within(frame, |this| this.visit_children(node));
            }
            _ => self.method(node, frame, None),
        }
    }

    /// Records the bases, and gives the term of the class that a class extends.
    fn heritage(&mut self, node: Node<'t>) -> TermId {
        let owner = self.terms.symbol(node);
        let mut base_class = UNKNOWN;
        for clause in node.children_with(Role::HeritageClause) {
            for written in clause.children() {
                let base = if clause.operator() == K::ImplementsKeyword {
                    Base::Implements(self.named_type(written))
                } else if node.kind() == K::InterfaceDeclaration {
                    Base::Extends(self.named_type(written))
                } else {
                    base_class = self.child_value(written, Role::Expression, None);
                    let arguments = written.children_with(Role::TypeArgument);
                    let arguments: Vec<_> = arguments.map(|it| self.type_of(it)).collect();
                    Base::Class { class: base_class, argument: arguments.first().copied() }
                };
                self.terms.add_base(owner, base);
            }
        }
        for tag in self.tags(node).filter(|tag| tag.kind() == K::JSDocImplementsTag) {
            let implemented = self.type_in_tag(tag);
            self.terms.add_base(owner, Base::Implements(implemented));
        }
        base_class
    }
}
