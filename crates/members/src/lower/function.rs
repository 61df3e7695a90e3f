//! Functions and signatures. A caller sees only the types that are written in the head.

use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K, Word};

use super::terms::UNKNOWN;
use super::{Frame, Lowerer};
use crate::outline::{Base, Evidence, Invocation, Operand, Signature, Term, TermId};

impl<'t> Lowerer<'t> {
    pub(super) fn function_declaration(&mut self, node: Node<'t>) {
        let frame = self.own_frame(node, None);
        self.method(node, frame, None);
    }

    /// A function expression or an arrow function. `this` is what it is known to be called on.
    pub(super) fn function_value(
        &mut self,
        node: Node<'t>,
        expected: Option<TermId>,
        this: Option<TermId>,
    ) -> TermId {
        let frame = match node.kind() {
            K::ArrowFunction => self.frame,
            _ => self.own_frame(node, this),
        };
        let signature = self.function(node, frame, expected);
        let term = self.terms.function(signature);
        self.terms.declare(node, term, Evidence::Value);
        self.terms.class_symbol(node).map_or(term, |class| self.terms.add(Term::Object(class)))
    }

    /// A function that JavaScript uses as a constructor is called on an instance of itself.
    fn own_frame(&mut self, node: Node<'t>, this: Option<TermId>) -> Frame {
        let class = self.is_javascript.then(|| self.terms.class_symbol(node)).flatten();
        let this = this.or_else(|| class.map(|class| self.terms.add(Term::Instance(class))));
        Frame { is_constructor: class.is_some(), ..Frame::with_this(this.unwrap_or(UNKNOWN)) }
    }

    /// In `var A = function () { this.a = 1 }; A.prototype.b = …`, the binder gives `a` to the
    /// function and `b` to the variable. Instances have both.
    pub(super) fn join_constructor(&mut self, declaration: Node<'t>, value: Node<'t>) {
        if self.is_javascript && matches!(value.kind(), K::FunctionExpression | K::ClassExpression)
        {
            let instance = self.terms.instance(value);
            self.terms.add_base(self.terms.class_symbol(declaration), Base::Extends(instance));
        }
    }

    /// Anything with a signature that declares a symbol: a function, a method or an accessor.
    pub(super) fn method(&mut self, node: Node<'t>, frame: Frame, expected: Option<TermId>) {
        let is_accessor = matches!(node.kind(), K::GetAccessor | K::SetAccessor);
        let whole = self.type_tag(node);
        let signature = self.function(node, frame, whole.or(expected).filter(|_| !is_accessor));
        let has_result = node.child(Role::Type).or(self.returns_tag(node)).is_some();
        let (term, evidence) = match (node.kind(), whole) {
            (_, Some(whole)) => (whole, Evidence::Written),
            (K::GetAccessor, _) if has_result => (signature.result, Evidence::Written),
            (K::GetAccessor, _) => (signature.result, Evidence::Value),
            // The getter's type wins, where both have one.
            (K::SetAccessor, _) => match signature.parameters.first() {
                Some(&written) if written != UNKNOWN => (written, Evidence::Initializer),
                _ => return,
            },
            _ if node.child(Role::Body).is_none() => {
                (self.terms.function(signature), Evidence::Written)
            }
            _ => (self.terms.function(signature), Evidence::Initializer),
        };
        self.terms.declare(node, term, evidence);
    }

    /// Walks a function or a function type. `expected` gives types to parameters that have none.
    pub(super) fn function(
        &mut self,
        node: Node<'t>,
        frame: Frame,
        expected: Option<TermId>,
    ) -> Signature {
        let host = self.host_of(node).filter(|_| node.js_docs().next().is_none()).unwrap_or(node);
        let expected = self.type_tag(node).or(expected).filter(|&it| it != UNKNOWN);
        self.visit_except(node, &[Role::Parameter, Role::Type, Role::Body]);
        self.within(frame, |this| {
            if let Some(written) = this.tag_type(host, K::JSDocThisTag) {
                this.frame.this = this.terms.bounded(written);
            }
            let mut signature = this.parameters(node, host, expected);
            let written = node.child(Role::Type).or_else(|| this.returns_tag(host));
            if let Some(written) = written {
                this.result(written, node, &mut signature);
            }
            if let Some(body) = node.child(Role::Body) {
                let from_caller = |it| this.terms.add(Term::Result(it, Invocation::Call));
                let result =
                    written.map(|_| signature.result).or_else(|| expected.map(from_caller));
                let handed_on = this.body(node, body, result);
                if written.is_none() {
                    signature.result = handed_on;
                }
            }
            // `@overload` tags hide the implementation's own signature.
            if this.has_overloads(host) {
                signature = Signature::unknown(signature.invocation);
            }
            signature
        })
    }

    fn parameters(
        &mut self,
        node: Node<'t>,
        host: Node<'t>,
        expected: Option<TermId>,
    ) -> Signature {
        let is_new =
            matches!(node.kind(), K::Constructor | K::ConstructSignature | K::ConstructorType);
        let mut signature =
            Signature::unknown(if is_new { Invocation::New } else { Invocation::Call });
        let tags = self.parameter_tags(host);
        for parameter in node.children_with(Role::Parameter) {
            let index = signature.parameters.len();
            let name = parameter.child(Role::Name);
            let written =
                self.written_type(parameter).or_else(|| self.parameter_tag(&tags, name?, index));
            if name.is_some_and(|it| it.word() == Word::This) {
                // `this: this` changes nothing.
                if written.is_none_or(|it| self.terms.get(it) != Term::Receiver) {
                    self.frame.this = written.map_or(UNKNOWN, |it| self.terms.bounded(it));
                }
                continue;
            }
            signature.has_rest = parameter.modifiers().contains(Modifiers::REST);
            signature.parameters.push(written.unwrap_or(UNKNOWN));

            let given = expected.zip(u16::try_from(index).ok()).map(|(function, index)| {
                self.terms.add(Term::Parameter(function, Invocation::Call, index))
            });
            self.visit_except(parameter, &[Role::Name, Role::Type, Role::Initializer]);
            let default = parameter.child(Role::Initializer);
            let default = default.map(|it| self.value(it, written.or(given)));
            let value = match signature.has_rest {
                true => self.terms.add(Term::Foreign),
                false => given.or(default).unwrap_or(UNKNOWN),
            };
            self.bind(parameter, written, value);
        }
        signature
    }

    /// Walks a return type, or the `@returns` tag that holds one.
    fn result(&mut self, written: Node<'t>, function: Node<'t>, signature: &mut Signature) {
        let is_tag = written.kind() == K::JSDocReturnTag;
        let term = if is_tag { self.type_in_tag(written) } else { self.type_of(written) };
        let inner = if is_tag { super::jsdoc::type_node(written) } else { Some(written) };
        match inner.filter(|it| it.kind() == K::TypePredicate) {
            Some(predicate) => {
                let operand = guarded_operand(predicate, function);
                signature.guard = operand.zip(predicate.child(Role::Type).and(Some(term)));
            }
            None => signature.result = term,
        }
    }

    /// Walks a body. If all that it does is return a module or a class, gives the term of that.
    fn body(&mut self, function: Node<'t>, body: Node<'t>, result: Option<TermId>) -> TermId {
        let modifiers = function.modifiers();
        self.frame.returned = result.map(|result| match modifiers {
            _ if modifiers.contains(Modifiers::GENERATOR) => UNKNOWN,
            _ if modifiers.contains(Modifiers::ASYNC) => self.terms.derive(result, Term::Awaited),
            _ => result,
        });
        let is_plain = !modifiers.intersects(Modifiers::GENERATOR | Modifiers::ASYNC);
        match sole_result(body).filter(|&it| is_plain && may_be_module(it)) {
            Some(value) => {
                let value = self.value(value, None);
                self.terms.derive(value, Term::OnlyObject)
            }
            None => {
                self.visit_expecting(body, |this| this.frame.returned);
                UNKNOWN
            }
        }
    }
}

impl Signature {
    pub(super) fn unknown(invocation: Invocation) -> Signature {
        let parameters = SmallVec::new();
        Signature { invocation, parameters, has_rest: false, result: UNKNOWN, guard: None }
    }
}

/// The `a` of `=> a` or of `{ return a; }`.
fn sole_result(body: Node<'_>) -> Option<Node<'_>> {
    if body.kind() != K::Block {
        return Some(body);
    }
    let statement = body
        .first_child()
        .filter(|it| it.kind() == K::ReturnStatement && it.subtree_end() == body.subtree_end())?;
    statement.first_child().filter(|it| it.role() == Role::Expression)
}

/// Whether it is a name, `require(…)` or `import(…)`.
fn may_be_module(value: Node<'_>) -> bool {
    let loads = |callee: Node<'_>| {
        callee.kind() == K::ImportKeyword || callee.keyword() == Some(K::RequireKeyword)
    };
    value.kind() == K::NameRef
        || (value.kind() == K::CallExpression && value.first_child().is_some_and(loads))
}

/// Which operand the `a` of `a is T` is.
fn guarded_operand(predicate: Node<'_>, function: Node<'_>) -> Option<Operand> {
    let subject = predicate.child(Role::ParameterName)?;
    if subject.kind() == K::ThisType {
        return Some(Operand::Receiver);
    }
    let names = function.children_with(Role::Parameter).filter_map(|it| it.child(Role::Name));
    let index =
        names.filter(|it| it.word() != Word::This).position(|it| it.text() == subject.text());
    Some(Operand::Argument(index?.try_into().ok()?))
}
