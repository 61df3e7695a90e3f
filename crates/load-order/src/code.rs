//! A module's code, reduced to what decides which names are read and which functions are called.
//!
//! It has no types and no positions, and each function is a [`Body`] of its own. So an edit inside
//! one function leaves every other body equal, and an analysis that never ran it stays valid.

use la_arena::{Arena, Idx};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_project::ProgramFile;

use crate::edges::EdgeId;

/// Names a body by its place among its siblings and theirs, which no edit in another body changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct BodyId(u64);

impl BodyId {
    pub(crate) const TOP: BodyId = BodyId(0);

    /// A hash stands for the whole path, because functions can nest 10,000 deep.
    pub(crate) fn child(self, ordinal: u32) -> BodyId {
        use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
        BodyId(BuildHasherDefault::<DefaultHasher>::new().hash_one((self.0, ordinal)))
    }
}

/// A place in the code, without its position.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Site {
    pub(crate) file: ProgramFile,
    pub(crate) body: BodyId,
    pub(crate) op: OpId,
}

/// How far a module's top level has run. Marks grow in the order of evaluation.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Mark(pub(crate) u32);

impl Mark {
    /// Before the module starts. A function declaration is ready from here on.
    pub(crate) const HOISTED: Mark = Mark(0);
    pub(crate) const STARTED: Mark = Mark(1);
    pub(crate) const DONE: Mark = Mark(u32::MAX);
}

/// What reading a name too early does.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Effect {
    /// It throws: a `ReferenceError`, where a name is read.
    #[default]
    Throws,
    /// It gives `undefined`, or the empty object that `module.exports` starts as.
    Undefined,
    /// Loading never ends.
    Hangs,
}

pub(crate) type OpId = Idx<Op>;

/// A run of [`Body::lists`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct List(u32, u32);

/// A piece of [`Body::texts`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Text(u32, u32);

/// A variable: a slot of the body that lies `depth` functions deep around the place of use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Var {
    pub(crate) depth: u32,
    pub(crate) slot: u32,
}

/// An expression, a statement or a pattern.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Op {
    Unknown,
    Undefined,
    Null,
    Bool(bool),
    Number(i32),
    String(Text),
    Global(Text),
    Var(Var),
    /// `object[key]`. In an optional chain, the key may never be evaluated.
    Member {
        object: OpId,
        key: OpId,
        is_optional: bool,
    },
    /// `super[key]`, where `home` is the class or prototype that has the method.
    Super {
        home: OpId,
        key: OpId,
        this: Var,
    },
    Call {
        callee: OpId,
        arguments: List,
        is_optional: bool,
    },
    New {
        callee: OpId,
        arguments: List,
    },
    SuperCall {
        class: Var,
        this: Var,
        arguments: List,
    },
    /// A closure of the [child](BodyId::child) with this ordinal.
    Function(u32),
    /// A class without its methods. `fields` is a function that initialises an instance.
    Class {
        base: Option<OpId>,
        constructor: Option<OpId>,
        fields: Option<OpId>,
    },
    /// Of [`Op::Property`] and [`Op::Spread`]. Like the next, it can be a pattern.
    Object(List),
    Array(List),
    Property {
        key: OpId,
        value: OpId,
        kind: PropertyKind,
    },
    /// Adds an [`Op::Property`] to an object, without asking its setters.
    Define {
        object: OpId,
        property: OpId,
    },
    Spread(OpId),
    /// In a pattern, `target = fallback`.
    Default {
        target: OpId,
        fallback: OpId,
    },
    /// In a pattern, the declaration of a variable.
    Bind(Var),
    Assign {
        target: OpId,
        value: OpId,
    },
    /// The object of an enum or a namespace, which an earlier declaration may have made.
    Namespace(Var),
    /// Evaluates each in turn, and has the value of the last.
    Sequence(List),
    Not(OpId),
    TypeOf(OpId),
    Compare {
        comparison: Comparison,
        left: OpId,
        right: OpId,
    },
    Logical {
        operator: Logical,
        left: OpId,
        right: OpId,
    },
    /// A read whose surroundings allow for `undefined`, as in `if (a)` and `a?.b`.
    Tested(OpId),
    /// A read of which only an exception matters, since nothing minds an `undefined`.
    Unused(OpId),
    /// A read for the metadata by which a container makes a class.
    Injected(OpId),
    /// Code that tsc would add, in a project that some other compiler emits.
    TscOnly(OpId),
    /// A statement or an expression.
    If {
        condition: OpId,
        then: OpId,
        otherwise: OpId,
    },
    /// Code that may be left at any point, or run again.
    Repeat(OpId),
    /// Runs `body` with each of the values, or the keys, of `source` in `target`.
    Each {
        target: OpId,
        source: OpId,
        body: OpId,
        over: Over,
    },
    Try {
        block: OpId,
        handler: Option<OpId>,
        finalizer: Option<OpId>,
    },
    /// Ends where an [`Op::Jump`] of the same level lands.
    Label {
        level: u8,
        body: OpId,
    },
    Jump {
        level: u8,
    },
    Return(OpId),
    Throw(OpId),
    Await(OpId),
    Yield(OpId),
    /// Loads a module, and has the value of its exports.
    Load(EdgeId),
    /// `import()`
    LoadLater(EdgeId),
    /// The namespace of an `import defer`, which loads its module when a member is taken.
    Deferred(EdgeId),
    /// A value that this function computes whenever it is read, as Svelte's `$derived` is.
    Derived(OpId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum PropertyKind {
    Value,
    /// A method that a decorator may have replaced.
    Decorated,
    Getter,
    Setter,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comparison {
    Same,
    LooselyEqual,
    Less,
    Greater,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Logical {
    And,
    Or,
    Coalesce,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Over {
    Keys,
    Values,
}

/// A function, the field initialisers of a class, or the top level of a module.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Body {
    pub(crate) depth: u32,
    pub(crate) is_async: bool,
    pub(crate) is_generator: bool,
    pub(crate) slots: Vec<Slot>,
    /// The slots that a call fills before its parameters.
    pub(crate) implicit: SmallVec<[(u32, Implicit); 2]>,
    pub(crate) parameters: List,
    pub(crate) statements: List,
    /// The reads below a `tsbind-ignore` comment.
    pub(crate) silenced: Vec<OpId>,
    pub(crate) ops: Arena<Op>,
    lists: Vec<OpId>,
    texts: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Implicit {
    This,
    Arguments,
    /// The name of a function expression.
    Callee,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Slot {
    /// The ordinal of the function declaration that it holds from the start.
    pub(crate) function: Option<u32>,
    /// It is assigned after its declaration, or stands for one variable in each turn of a loop.
    pub(crate) is_mutable: bool,
    /// It is a `var`, whose declaration may be skipped or repeated.
    pub(crate) is_var: bool,
    /// Another function can see it.
    pub(crate) is_captured: bool,
}

impl Body {
    pub(crate) fn list(&self, List(start, end): List) -> &[OpId] {
        &self.lists[start as usize..end as usize]
    }

    pub(crate) fn text(&self, Text(start, end): Text) -> &str {
        &self.texts[start as usize..end as usize]
    }

    pub(crate) fn add_list(&mut self, ops: &[OpId]) -> List {
        let start = self.lists.len() as u32;
        self.lists.extend_from_slice(ops);
        List(start, self.lists.len() as u32)
    }

    pub(crate) fn add_text(&mut self, text: &str) -> Text {
        let start = self.texts.len() as u32;
        self.texts.push_str(text);
        Text(start, self.texts.len() as u32)
    }

    /// A copy without spare capacity. This body is left empty, and keeps its buffers.
    pub(crate) fn take(&mut self) -> Body {
        let body = Body {
            slots: self.slots.clone(),
            implicit: std::mem::take(&mut self.implicit),
            silenced: std::mem::take(&mut self.silenced),
            ops: self.ops.clone(),
            lists: self.lists.clone(),
            texts: self.texts.clone(),
            ..*self
        };
        self.slots.clear();
        self.ops.clear();
        self.lists.clear();
        self.texts.clear();
        body
    }
}

/// The top level of a module, and what other modules can take from it.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Module {
    pub(crate) is_common_js: bool,
    /// Whether each export is a property that is assigned in its turn, and so has no dead zone.
    pub(crate) assigns_exports: bool,
    /// Whether Node would load it in that format, so that no bundler need be at work.
    pub(crate) is_native: bool,
    /// Each of its statements can run by itself, which is how a value is found on demand.
    pub(crate) body: Body,
    pub(crate) statements: Vec<Statement>,
    /// The mark that each [`Op::Bind`] and [`Op::Assign`] of the top level passes.
    pub(crate) marks: FxHashMap<OpId, Mark>,
    /// The statements that assign to a property.
    pub(crate) additions: Vec<u32>,
    /// By slot.
    pub(crate) variables: Vec<Variable>,
    /// Each export's slot.
    pub(crate) exports: FxHashMap<SmolStr, u32>,
    /// For each `import` declaration, the slot that holds the other module.
    pub(crate) imports: Vec<(EdgeId, u32)>,
    /// For each `export *`, the slot that holds the other module.
    pub(crate) stars: Vec<u32>,
    /// The slot of `module.exports = …` or `export = …`.
    pub(crate) replacement: Option<u32>,
}

/// A statement of the top level, or one variable of such a statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Statement {
    pub(crate) start: Mark,
    /// Whether it could be put off by wrapping it in a function, as a class cannot.
    pub(crate) is_movable: bool,
}

/// A variable of the top level.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Variable {
    /// From when on it has its value.
    pub(crate) ready: Mark,
    /// What an earlier read in its own file does.
    pub(crate) effect: Effect,
    pub(crate) declaration: Option<OpId>,
    /// The statements that give it its value, or add a member to that.
    pub(crate) statements: Vec<u32>,
    /// Set if it is only another name for something of another module.
    pub(crate) import: Option<Import>,
    /// If that module is not followed, its specifier, and after a space the name of the export.
    pub(crate) foreign: Option<SmolStr>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Import {
    /// The slot that holds the other module.
    pub(crate) module: u32,
    /// `None` for the module itself.
    pub(crate) name: Option<SmolStr>,
}
