//! Functions: all code that has an activation of its own.

use std::fmt;

use tsbind_binder::{self as binder, FunctionFlags, FunctionId};

use crate::identity::identity;
use crate::{File, FlowGraph, FlowNode, Scope, Symbol, TextRange};

/// A function that has a body, a class's static block, or the initialiser of a class's property.
///
/// ```
/// let bound = tsbind::bind("a.ts", "let count = 0; const next = () => ++count;");
/// let next = bound.file().functions().next().unwrap();
/// assert_eq!(next.name(), Some("next"));
/// assert_eq!(next.captures().map(|it| it.name()).collect::<Vec<_>>(), ["count"]);
/// ```
#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub(crate) file: File<'a>,
    pub(crate) id: FunctionId,
}

identity!(Function, |it| (it.file, it.id));

/// The construct that a [`Function`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FunctionKind {
    /// `function f() {}` as a statement.
    Declaration,
    /// `function () {}` as an expression.
    Expression,
    /// `() => {}`
    Arrow,
    /// A method of a class or an object literal.
    Method,
    /// `get a() {}`
    Getter,
    /// `set a(value) {}`
    Setter,
    /// A constructor.
    Constructor,
    /// `static {}`
    StaticBlock,
    /// The initialiser of a class's property.
    FieldInitializer,
    /// A part of a Vue, Svelte or Astro component that its framework runs: the instance's script,
    /// markup, a snippet, a `$:` statement, or a `<script>` of Astro's markup.
    Component,
}

impl<'a> Function<'a> {
    fn data(self) -> &'a binder::Function {
        &self.file.bound().functions[self.id]
    }

    /// The file that it is in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// What kind of function it is.
    pub fn kind(self) -> FunctionKind {
        use binder::FunctionKind as Inner;
        match self.data().kind {
            Inner::Declaration => FunctionKind::Declaration,
            Inner::Expression => FunctionKind::Expression,
            Inner::Arrow => FunctionKind::Arrow,
            Inner::Method => FunctionKind::Method,
            Inner::Getter => FunctionKind::Getter,
            Inner::Setter => FunctionKind::Setter,
            Inner::Constructor => FunctionKind::Constructor,
            Inner::StaticBlock => FunctionKind::StaticBlock,
            Inner::FieldInitializer => FunctionKind::FieldInitializer,
            Inner::Component => FunctionKind::Component,
        }
    }

    /// Its own name, or the one that JavaScript infers, as for `const f = () => {}`.
    pub fn name(self) -> Option<&'a str> {
        self.data().name.map(|name| self.file.bound().names.text(name))
    }

    /// The range of the whole function.
    pub fn range(self) -> TextRange {
        self.data().range
    }

    /// The scope of its parameters and its body.
    pub fn scope(self) -> Scope<'a> {
        Scope::new(self.file, self.data().scope)
    }

    /// The function around it.
    pub fn parent(self) -> Option<Function<'a>> {
        self.data().parent.map(|id| Function { id, ..self })
    }

    /// The variables from outside that it, or a function in it, uses, in the order of first use.
    ///
    /// Those of the top of its file count. Globals of other files do not.
    pub fn captures(self) -> impl ExactSizeIterator<Item = Symbol<'a>> {
        let captures = self.file.bound().captures(self.id);
        captures.iter().map(move |&id| self.file.symbol(id))
    }

    /// Whether it is `async`.
    pub fn is_async(self) -> bool {
        self.data().flags.contains(FunctionFlags::ASYNC)
    }

    /// Whether it is a generator.
    pub fn is_generator(self) -> bool {
        self.data().flags.contains(FunctionFlags::GENERATOR)
    }

    /// Whether it runs where it stands: it is called on the spot, or is a static part of a class.
    pub fn is_immediate(self) -> bool {
        self.data().flags.contains(FunctionFlags::IMMEDIATE)
    }

    /// Whether it, or an arrow function in it, has `this` or `super`.
    pub fn uses_this(self) -> bool {
        self.data().flags.contains(FunctionFlags::USES_THIS)
    }

    /// Whether it, or an arrow function in it, has `arguments`.
    pub fn uses_arguments(self) -> bool {
        self.data().flags.contains(FunctionFlags::USES_ARGUMENTS)
    }

    /// Whether it has a `return` statement that can run.
    pub fn has_explicit_return(self) -> bool {
        self.data().flags.contains(FunctionFlags::EXPLICIT_RETURN)
    }

    /// Whether it can run off the end of its body. `() => 1` cannot: it always returns.
    pub fn is_end_reachable(self) -> bool {
        self.data().is_end_reachable()
    }

    /// The flow on entry. An immediately invoked function continues the flow of its caller.
    pub fn flow_start(self) -> FlowNode<'a> {
        self.file.flow_node(self.data().start)
    }

    /// The flow on running off the end of its body.
    pub fn flow_end(self) -> FlowNode<'a> {
        self.file.flow_node(self.data().end)
    }

    /// The graph that its flow is part of, unless it is invoked immediately by code that cannot run.
    pub fn flow_graph(self) -> Option<FlowGraph<'a>> {
        self.flow_start().graph()
    }
}

impl fmt::Debug for Function<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name().unwrap_or("(anonymous)");
        write!(f, "Function({name} at {})", self.file.location(self.range()))
    }
}
