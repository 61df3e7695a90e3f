//! Calls, `new` and JSX tags. Each argument is expected to be what the callee's parameter says.

use text_size::{TextRange, TextSize};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Lowerer;
use super::facts::{Fact, path};
use super::terms::{Key, UNKNOWN, last_name};
use crate::outline::{Access, Form, Invocation, Operand, Term, TermId, key};

impl<'t> Lowerer<'t> {
    /// Walks a call. `facts` gets what holds of its operands if the callee is a type guard.
    pub(super) fn call(&mut self, node: Node<'t>, mut facts: Option<&mut Vec<Fact<'t>>>) -> TermId {
        let Some(callee) = node.first_child() else { return UNKNOWN };
        if callee.kind() == K::SuperKeyword {
            return self.construct(node, callee, self.frame.base_class);
        }
        if let Some(module) = self.loaded_module(node, callee) {
            self.visit_except(node, &[Role::Expression]);
            return module;
        }
        let function = self.value(callee, None);
        if let Some(facts) = facts.as_deref_mut()
            && let Some(subject) = self.terms.owner_of(function)
            && let Some(path) = callee.first_child().and_then(path)
        {
            let operand = Operand::Receiver;
            let term = self.terms.add(Term::Guarded { subject, callee: function, operand });
            facts.push(Fact { path, term });
        }
        self.arguments(node, function, Invocation::Call, facts);
        self.terms.derive(function, |it| Term::Result(it, Invocation::Call))
    }

    /// What `import("m")` or `require("m")` gives.
    fn loaded_module(&mut self, call: Node<'t>, callee: Node<'t>) -> Option<TermId> {
        let is_import = matches!(callee.kind(), K::ImportKeyword | K::MetaProperty);
        if !is_import && callee.keyword() != Some(K::RequireKeyword) {
            return None;
        }
        let module = self.terms.module(call.child(Role::Argument)?)?;
        Some(if is_import { self.terms.add(Term::Promise(module)) } else { module })
    }

    pub(super) fn construction(&mut self, node: Node<'t>) -> TermId {
        let Some(callee) = node.child(Role::Expression) else { return UNKNOWN };
        let class = self.value(callee, None);
        let name = last_name(callee);
        if name.is_name() || name.kind() == K::ThisKeyword {
            return self.construct(node, name, class);
        }
        self.arguments(node, class, Invocation::New, None);
        self.terms.derive(class, |it| Term::Result(it, Invocation::New))
    }

    /// Records `word` as a use of the constructor of `class`, and walks the arguments.
    fn construct(&mut self, node: Node<'t>, word: Node<'t>, class: TermId) -> TermId {
        let key = Key { range: word.range(), name: key::CONSTRUCTOR.into() };
        self.terms.site(key, class, Form::Construction, Access::Read);
        self.arguments(node, class, Invocation::New, None);
        self.terms.derive(class, |it| Term::Result(it, Invocation::New))
    }

    fn arguments(
        &mut self,
        node: Node<'t>,
        callee: TermId,
        invocation: Invocation,
        mut facts: Option<&mut Vec<Fact<'t>>>,
    ) {
        node.children_with(Role::TypeArgument).for_each(|it| self.visit(it));
        // No index is known after a spread.
        let mut next = Some(0u16);
        let mut previous: Option<Node<'t>> = None;
        for argument in node.children_with(Role::Argument) {
            let index = next.filter(|_| argument.kind() != K::SpreadElement);
            next = index.and_then(|index| index.checked_add(1));
            // A string after an object may be one of its keys, as in `spyOn(cart, "add")`.
            if let Some(key) =
                previous.replace(argument).and_then(path).and(Key::of_string(argument))
            {
                self.terms.site(key, UNKNOWN, Form::String, Access::Read);
            }
            if let (Some(facts), Some(index)) = (facts.as_deref_mut(), index)
                && let Some(path) = path(argument)
            {
                let (subject, operand) = (self.value(argument, None), Operand::Argument(index));
                let term = self.terms.add(Term::Guarded { subject, callee, operand });
                facts.push(Fact { path, term });
                continue;
            }
            self.visit_expecting(argument, |this| {
                Some(index.map_or(UNKNOWN, |index| {
                    this.terms.derive(callee, |it| Term::Parameter(it, invocation, index))
                }))
            });
        }
    }

    /// What stands between two tags is the prop `children`. No name is written that a rename could
    /// change, so the union keeps the use from being certain.
    fn children_attribute(&mut self, range: TextRange, props: TermId) {
        if self.terms.get(props) != Term::Foreign {
            let foreign = self.terms.add(Term::Foreign);
            let owner = self.terms.union(vec![props, foreign]);
            self.terms.site(
                Key { range, name: "children".into() },
                owner,
                Form::String,
                Access::Write,
            );
        }
    }

    pub(super) fn jsx_tag(&mut self, node: Node<'t>) {
        let props = match node.child(Role::TagName) {
            // A project may declare the attributes of a custom element, whose name has a dash.
            Some(tag) if tag.kind() == K::Name && tag.text().contains('-') => UNKNOWN,
            Some(tag) if tag.kind() == K::Name => self.terms.add(Term::Foreign),
            Some(tag) => {
                let component = self.value(tag, None);
                self.terms.derive(component, Term::Props)
            }
            None => UNKNOWN,
        };
        self.visit_except(node, &[Role::TagName, Role::Attributes]);
        if node.kind() == K::JsxOpeningElement && node.text().ends_with('>') {
            self.children_attribute(
                TextRange::at(node.end() - TextSize::of('>'), TextSize::of('>')),
                props,
            );
        }
        for attribute in node.child(Role::Attributes).into_iter().flat_map(Node::children) {
            let Some(key) = attribute.child(Role::Name).and_then(Key::of) else {
                self.visit_children(attribute);
                continue;
            };
            let member = self.terms.site(key, props, Form::Attribute, Access::Write);
            if let Some(value) = attribute.child(Role::Initializer) {
                self.visit_expecting(value, |_| Some(member));
            }
        }
    }
}
