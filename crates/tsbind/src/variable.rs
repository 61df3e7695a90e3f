//! What compilers, minifiers and linters need to know about a binding.

use tsbind_binder::{DeclarationFlags, DeclarationKind as Kind, SymbolFacts};

use crate::{Declaration, Symbol, SymbolFlags};

/// A [`Symbol`] that a name is bound to at run time. See [`Symbol::variable`].
///
/// The facts tell what the declaring files do with it. For uses in other files, see
/// [`Symbol::references`].
///
/// ```
/// let bound = tsbind::bind("a.js", "for (let i = 0; i < 3; i++) setTimeout(() => i);");
/// let i = bound.file().symbol_at(9.into()).and_then(|i| i.variable()).unwrap();
/// assert_eq!(i.kind(), tsbind::VariableKind::Let);
/// assert!(i.is_reassigned() && i.is_captured() && i.is_fresh_per_iteration());
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variable<'a> {
    symbol: Symbol<'a>,
    kind: VariableKind,
    declaration: Option<Declaration<'a>>,
}

/// What introduces a [`Variable`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VariableKind {
    /// `const`
    Const,
    /// `let`
    Let,
    /// `var`
    Var,
    /// `using` or `await using`
    Using,
    /// A function declaration, or the name of a function expression.
    Function,
    /// A class declaration, or the name of a class expression.
    Class,
    /// An enum.
    Enum,
    /// A namespace that holds a value.
    Namespace,
    /// A parameter.
    Parameter,
    /// An import.
    Import,
    /// The variable of a `catch`.
    Catch,
    /// One that no code declares: `arguments`, `undefined`, `globalThis`, or CommonJS's `module`.
    Internal,
}

impl VariableKind {
    pub(crate) fn of(kind: Kind) -> Option<VariableKind> {
        Some(match kind {
            Kind::Const => VariableKind::Const,
            Kind::Let => VariableKind::Let,
            Kind::Var => VariableKind::Var,
            Kind::Using | Kind::AwaitUsing => VariableKind::Using,
            Kind::Function | Kind::FunctionExpression => VariableKind::Function,
            Kind::Class | Kind::ClassExpression => VariableKind::Class,
            Kind::Enum | Kind::ConstEnum => VariableKind::Enum,
            Kind::ValueNamespace => VariableKind::Namespace,
            Kind::Parameter => VariableKind::Parameter,
            Kind::Import => VariableKind::Import,
            Kind::CatchVariable => VariableKind::Catch,
            _ => return None,
        })
    }
}

impl<'a> Variable<'a> {
    pub(crate) fn new(symbol: Symbol<'a>) -> Option<Variable<'a>> {
        let flags = symbol.flags();
        let is_commonjs = flags.contains(SymbolFlags::MODULE_EXPORTS);
        if symbol.is_builtin() || (is_commonjs && flags.intersects(SymbolFlags::VARIABLE)) {
            return Some(Variable { symbol, kind: VariableKind::Internal, declaration: None });
        }
        symbol.value_declaration().into_iter().chain(symbol.declarations()).find_map(|it| {
            let kind = VariableKind::of(it.data().kind).filter(|_| it.data().has_name())?;
            Some(Variable { symbol, kind, declaration: Some(it) })
        })
    }

    /// The symbol that these facts are about.
    pub fn symbol(self) -> Symbol<'a> {
        self.symbol
    }

    /// The name that is bound. For `export default function f`, that is `f` and not `default`.
    pub fn name(self) -> &'a str {
        match (self.symbol.name(), self.declaration) {
            ("default", Some(it)) => &it.file().text()[it.name_range()],
            (name, _) => name,
        }
    }

    /// What introduces it.
    pub fn kind(self) -> VariableKind {
        self.kind
    }

    /// Whether it can be used anywhere in its scope, before its declaration too.
    pub fn is_hoisted(self) -> bool {
        self.declaration.is_none_or(|it| it.data().kind.is_hoisted())
    }

    /// Whether using it before its declaration has run throws. See [`crate::Reference::dead_zone`].
    pub fn has_dead_zone(self) -> bool {
        self.declaration.is_some_and(|it| it.data().kind.has_dead_zone())
    }

    /// Whether a declaration gives it a value, which `let a;` does not.
    pub fn is_initialized(self) -> bool {
        use VariableKind::{Const, Let, Using, Var};
        let initializes =
            |it: Declaration<'_>| it.data().flags.contains(DeclarationFlags::INITIALIZED);
        !matches!(self.kind, Const | Let | Var | Using)
            || self.symbol.declarations().any(initializes)
    }

    /// Whether it can get a second value: a reference writes it, two declarations give it one, or it
    /// is a `var` that a loop initialises.
    pub fn is_reassigned(self) -> bool {
        self.has(SymbolFacts::REASSIGNED)
    }

    /// Whether a reference reads it, as a value or as a type. A JSX tag reads its factory, such
    /// as `React`.
    pub fn is_used(self) -> bool {
        self.has(SymbolFacts::USED)
    }

    /// Whether a function other than the one that declares it refers to it.
    pub fn is_captured(self) -> bool {
        self.has(SymbolFacts::CAPTURED)
    }

    /// Whether each iteration of a loop needs a binding of its own, because a closure captures it.
    pub fn is_fresh_per_iteration(self) -> bool {
        self.has(SymbolFacts::FRESH_PER_ITERATION)
    }

    fn has(self, fact: SymbolFacts) -> bool {
        let mut declarations = self.symbol.declarations();
        declarations.any(|it| it.file.bound().symbols[it.data().symbol].facts.contains(fact))
    }
}
