//! A file's outline: all that its source spells out about owners, and the places that name a member.
//!
//! A [`Term`] says how to find out what an expression or a type is, as in "the member `b` of
//! whatever the name `a` holds". It is written down without looking at any other file.

use la_arena::{Arena, Idx};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;
use text_size::{TextRange, TextSize};
use tsbind_binder::{DeclarationId, Id, ImportId, ReferenceId, SymbolId};

pub(crate) type TermId = Idx<Term>;
pub(crate) type SiteId = Idx<Site>;
pub(crate) type SignatureId = Idx<Signature>;
pub(crate) type ListId = Idx<Box<[TermId]>>;

#[derive(Debug, Default)]
pub(crate) struct Outline {
    pub(crate) terms: Arena<Term>,
    pub(crate) lists: Arena<Box<[TermId]>>,
    pub(crate) signatures: Arena<Signature>,
    pub(crate) sites: Arena<Site>,
    /// The sites in source order.
    pub(crate) order: Vec<SiteId>,
    /// What each declaration gives its symbol, by the declaration's index.
    pub(crate) declared: Vec<Option<Declared>>,
    pub(crate) bases: FxHashMap<SymbolId, SmallVec<[Base; 1]>>,
}

impl Outline {
    pub(crate) fn declared(&self, declaration: DeclarationId) -> Option<Declared> {
        *self.declared.get(declaration.index())?
    }

    pub(crate) fn bases(&self, owner: SymbolId) -> &[Base] {
        self.bases.get(&owner).map_or(&[], |bases| bases)
    }

    pub(crate) fn sites_in_order(&self) -> impl Iterator<Item = &Site> {
        self.order.iter().map(|&id| &self.sites[id])
    }

    /// The sites of the one name that holds `offset` or ends there. `new a.B` has two at `B`.
    pub(crate) fn sites_at(&self, offset: TextSize) -> impl Iterator<Item = &Site> {
        let end = self.order.partition_point(|&id| self.sites[id].range.start() <= offset);
        let before = self.order[..end].iter().rev().map(|&id| &self.sites[id]);
        let nearest = before.clone().next().map(|site| site.range);
        before
            .take_while(move |it| Some(it.range) == nearest && it.range.contains_inclusive(offset))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Term {
    /// Only inference would tell.
    Unknown,
    /// `any` or `unknown`, which a guard can narrow to anything.
    Any,
    /// `null`, `undefined`, `void` or `never`, which have no members and drop out of a union.
    Nothing,
    Primitive(Primitive),
    /// Something whose members no declaration of the project gives, such as the attributes of `<a>`.
    Foreign,
    /// What a name holds.
    Value(ReferenceId),
    /// What a type name stands for.
    Type(ReferenceId),
    /// What the type parameter of this name extends.
    Constraint(ReferenceId),
    /// `Promise<T>` and the like, if the name turns out to be the library's.
    Generic {
        name: ReferenceId,
        generic: Generic,
        argument: TermId,
    },
    /// The members of `of` that the keys of a `Pick` name, or that those of an `Omit` do not.
    Subset {
        of: TermId,
        keys: ListId,
        keeps_keys: bool,
    },
    /// A class, function or module of this file, as an object.
    Object(SymbolId),
    /// What has the members of a class or a literal of this file.
    Instance(SymbolId),
    /// The type `this`, which stands for whatever a method is called on.
    Receiver,
    /// The `this` at the top of a script.
    GlobalThis,
    /// CommonJS's `module`, as the owner of `exports`.
    ModuleVariable,
    /// The object that `import("m")` or `require("m")` gives.
    Module(ImportId),
    /// The type that an object is too, as in `import("m")` of a module that is a class.
    AsType(TermId),
    /// The same if it is an [object](Term::Object) or the promise of one, and otherwise unknown.
    OnlyObject(TermId),
    Function(SignatureId),
    /// What the member that a site names holds.
    Member(SiteId),
    /// What calling it, or `new` on it, gives.
    Result(TermId, Invocation),
    /// What it takes as the argument at an index.
    Parameter(TermId, Invocation, u16),
    /// The attributes that it takes as a JSX tag.
    Props(TermId),
    Array(TermId),
    ReadonlyArray(TermId),
    Element(TermId),
    Promise(TermId),
    Awaited(TermId),
    Union(ListId),
    Intersection(ListId),
    /// `subject`, where `subject instanceof class` holds.
    InstanceOf {
        subject: TermId,
        class: TermId,
    },
    /// `subject`, where a call has accepted it. That says more if the callee is a type guard.
    Guarded {
        subject: TermId,
        callee: TermId,
        operand: Operand,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Primitive {
    String,
    Number,
    Boolean,
    RegExp,
}

impl Primitive {
    /// The global interface that has its members.
    pub(crate) fn interface(self) -> &'static str {
        match self {
            Primitive::String => "String",
            Primitive::Number => "Number",
            Primitive::Boolean => "Boolean",
            Primitive::RegExp => "RegExp",
        }
    }
}

/// The generic types whose argument can be read off without instantiating anything.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Generic {
    /// It has the members of its argument, as `Readonly<T>` does.
    Transparent,
    Array,
    ReadonlyArray,
    Promise,
    /// React's `FC<Props>` and its kin.
    Component,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Invocation {
    Call,
    New,
}

/// The part of a call that a type guard speaks of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operand {
    Receiver,
    Argument(u16),
}

/// What a function's head says. A type that is not written is [`Term::Unknown`].
#[derive(Debug)]
pub(crate) struct Signature {
    pub(crate) invocation: Invocation,
    pub(crate) parameters: SmallVec<[TermId; 4]>,
    /// Whether the last parameter is `...rest`.
    pub(crate) has_rest: bool,
    pub(crate) result: TermId,
    /// The `a` and `T` of `a is T`.
    pub(crate) guard: Option<(Operand, TermId)>,
}

/// The type of a variable or a member, the signature of a function, or what a type alias stands for.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Declared {
    pub(crate) term: TermId,
    pub(crate) evidence: Evidence,
}

/// Where a symbol has several declarations, those with the strongest evidence decide.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    /// A value that it is given, or a function's implementation.
    Value,
    /// A value that it is given in a constructor or where it is declared.
    Initializer,
    /// An annotation, or the signature of an overload.
    Written,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Base {
    /// The value after a class's `extends`, and the first type argument.
    Class {
        class: TermId,
        argument: Option<TermId>,
    },
    /// A type whose members it inherits.
    Extends(TermId),
    Implements(TermId),
}

/// A place that names a member.
#[derive(Debug)]
pub(crate) struct Site {
    /// The name, with its quotes if it is a string.
    pub(crate) range: TextRange,
    pub(crate) name: SmolStr,
    pub(crate) owner: TermId,
    pub(crate) form: Form,
    pub(crate) access: Access,
}

/// How a place names a member.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    /// `a.b`, `a?.b`, `<a.b>` and `typeof a.b`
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
    /// `{ b }`, where the word also names a variable.
    ShorthandKey,
    /// `<A b="" />`
    Attribute,
    /// `"b" in a`, `Pick<T, "b">` and `spyOn(a, "b")`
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
}
