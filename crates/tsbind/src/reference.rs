//! References: the uses of names.

use std::fmt;

use tsbind_binder::{self as binder, ReferenceFlags, ReferenceId, ReferenceTarget, Site};
use tsbind_module_resolution as link;

use crate::host::Host;
use crate::identity::identity;
use crate::symbol::Repr;
use crate::{File, FlowNode, Location, Scope, Symbol, TextRange};

/// One use of a name that takes no type to resolve: an identifier, a `#private` name, or a member
/// of a namespace, a module or an enum.
///
/// ```
/// use tsbind::DeadZone;
///
/// let bound = tsbind::bind("a.ts", "size++; let size = 0;");
/// let size = bound.file().references().next().unwrap();
/// assert!(size.is_read() && size.is_write());
/// assert_eq!(size.dead_zone(), DeadZone::Certain);
/// ```
#[derive(Clone, Copy)]
pub struct Reference<'a> {
    pub(crate) file: File<'a>,
    pub(crate) id: ReferenceId,
}

identity!(Reference, |it| (it.file, it.id));

/// What a name is looked up as. One name can have a different symbol for each meaning.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Meaning {
    /// As in an expression, or after `typeof` in a type.
    Value,
    /// As in an annotation.
    Type,
    /// As left of a dot in a type.
    Namespace,
    /// Whatever has the name, as in `export { a }`.
    Any,
}

impl Meaning {
    pub(crate) fn flags(self) -> binder::SymbolFlags {
        match self {
            Meaning::Value => binder::Meaning::Value,
            Meaning::Type => binder::Meaning::Type,
            Meaning::Namespace => binder::Meaning::Namespace,
            Meaning::Any => binder::Meaning::Any,
        }
        .flags()
    }
}

/// Whether a [`Reference`] runs before its variable is initialised, which throws.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DeadZone {
    /// It never does.
    Safe,
    /// It may, as inside a closure, so a compiler must keep the check.
    Possible,
    /// It does whenever it runs.
    Certain,
}

impl<'a> Reference<'a> {
    pub(crate) fn data(self) -> &'a binder::Reference {
        &self.file.bound().references[self.id]
    }

    /// The file that it is in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// The name, with any escapes decoded.
    pub fn name(self) -> &'a str {
        self.file.bound().names.text(self.data().name)
    }

    /// The range of the name.
    pub fn range(self) -> TextRange {
        self.data().range
    }

    /// The range, with its path, line and column.
    pub fn location(self) -> Location {
        self.file.location(self.range())
    }

    /// The symbol that it names. For an imported name that is the alias, not its
    /// [target](Symbol::target).
    pub fn symbol(self) -> Option<Symbol<'a>> {
        if let Host::Lone(lone) = self.file.host
            && let Ok(symbol) = link::LoneSymbol::of_reference(&lone.inner.bound, self.id)
        {
            return symbol.map(|it| Symbol(Repr::Lone(lone, it)));
        }
        let (program, file) = self.file.linked();
        link::KeyedSymbol::of_reference(program.db(), file, self.id).map(|it| program.keyed(it))
    }

    /// What it is looked up as.
    pub fn meaning(self) -> Meaning {
        match self.data().meaning {
            binder::Meaning::Value | binder::Meaning::Parameter => Meaning::Value,
            binder::Meaning::Type => Meaning::Type,
            binder::Meaning::Namespace | binder::Meaning::ValueOrNamespace => Meaning::Namespace,
            binder::Meaning::Any => Meaning::Any,
        }
    }

    /// The scope that it is in.
    pub fn scope(self) -> Scope<'a> {
        Scope::new(self.file, self.data().scope)
    }

    /// For the `b` of `a.b`, the reference `a`.
    pub fn qualifier(self) -> Option<Reference<'a>> {
        match self.data().target {
            ReferenceTarget::Member(id) => Some(Reference { id, ..self }),
            _ => None,
        }
    }

    /// Whether it is the [qualifier](Self::qualifier) of another reference.
    pub fn is_qualifier(self) -> bool {
        self.has(ReferenceFlags::QUALIFIER)
    }

    /// The flow just before a value is used.
    pub fn flow(self) -> Option<FlowNode<'a>> {
        self.data().flow.get().map(|id| self.file.flow_node(id))
    }

    /// Whether it reads its symbol, as a value or as a type.
    pub fn is_read(self) -> bool {
        self.has(ReferenceFlags::READ)
    }

    /// Whether it writes its symbol. `a++` and `a += 1` both read and write.
    pub fn is_write(self) -> bool {
        self.has(ReferenceFlags::WRITE)
    }

    /// Whether it is the `a` of `{ a }`, which also names a property.
    pub fn is_shorthand(self) -> bool {
        self.data().site == Site::Shorthand
    }

    /// Whether it is in a JSDoc comment.
    pub fn is_jsdoc(self) -> bool {
        self.has(ReferenceFlags::JSDOC) || self.data().site == Site::Link
    }

    /// Whether it is under `with`, whose object may hold the name at run time.
    pub fn is_dynamic(self) -> bool {
        self.has(ReferenceFlags::DYNAMIC)
    }

    /// Whether it runs before its variable is initialised.
    pub fn dead_zone(self) -> DeadZone {
        if self.has(ReferenceFlags::IN_DEAD_ZONE) {
            DeadZone::Certain
        } else if self.has(ReferenceFlags::MAYBE_IN_DEAD_ZONE) {
            DeadZone::Possible
        } else {
            DeadZone::Safe
        }
    }

    fn has(self, flag: ReferenceFlags) -> bool {
        self.data().flags.contains(flag)
    }
}

impl fmt::Debug for Reference<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Reference({} at {})", self.name(), self.location())
    }
}
