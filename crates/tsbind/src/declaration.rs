//! Declarations: the places that add to a symbol.

use std::fmt;

use tsbind_binder::{self as binder, AliasTarget, DeclarationFlags, DeclarationId, Imported};

use crate::identity::identity;
use crate::{File, Import, ImportedName, Location, Scope, Symbol, SymbolFlags, TextRange};

/// One place that declares a [`Symbol`].
///
/// A node that declares two symbols, such as a parameter property, is two declarations.
#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    pub(crate) file: File<'a>,
    pub(crate) id: DeclarationId,
}

identity!(Declaration, |it| (it.file, it.id));

impl<'a> Declaration<'a> {
    pub(crate) fn data(self) -> &'a binder::Declaration {
        &self.file.bound().declarations[self.id]
    }

    /// The file that it is in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// The symbol that it declares.
    pub fn symbol(self) -> Symbol<'a> {
        self.file.symbol(self.data().symbol)
    }

    /// What kind of declaration it is.
    pub fn kind(self) -> DeclarationKind {
        DeclarationKind::of(self.data().kind)
    }

    /// For a [`DeclarationKind::Namespace`], which of the constructs it is.
    ///
    /// ```
    /// use tsbind::NamespaceKind as Kind;
    ///
    /// let bound = tsbind::bind("a.d.ts", "declare module 'a' { global {} } declare module 'b';");
    /// let kinds: Vec<_> = bound.file().declarations().filter_map(|it| it.namespace_kind()).collect();
    /// assert_eq!(kinds, [Kind::AmbientModule, Kind::GlobalAugmentation, Kind::ShorthandModule]);
    /// ```
    pub fn namespace_kind(self) -> Option<NamespaceKind> {
        use binder::NamespaceKind as Inner;
        Some(match self.file.bound().namespace_kind(self.id)? {
            Inner::Namespace => NamespaceKind::Namespace,
            Inner::AmbientModule => NamespaceKind::AmbientModule,
            Inner::ShorthandModule => NamespaceKind::ShorthandModule,
            Inner::ModuleAugmentation => NamespaceKind::ModuleAugmentation,
            Inner::GlobalAugmentation => NamespaceKind::GlobalAugmentation,
        })
    }

    /// The flags that a symbol may not have already, if this declaration is to merge with it.
    ///
    /// ```
    /// use tsbind::SymbolFlags;
    ///
    /// let bound = tsbind::bind("a.ts", "interface Cart {}");
    /// let excludes = bound.file().declarations().next().unwrap().excludes();
    /// assert!(excludes.contains(SymbolFlags::TYPE_ALIAS) && !excludes.contains(SymbolFlags::CLASS));
    /// ```
    pub fn excludes(self) -> SymbolFlags {
        SymbolFlags::of(self.data().kind.excludes())
    }

    /// The range of the whole declaring node.
    pub fn range(self) -> TextRange {
        self.data().range
    }

    /// The range of the declared name, or of the whole node where it has none.
    pub fn name_range(self) -> TextRange {
        self.data().name_range
    }

    /// The [name's range](Self::name_range), with its path, line and column.
    pub fn location(self) -> Location {
        self.file.location(self.name_range())
    }

    /// The scope in which it stands. A `var` in a block is held by a scope above that.
    pub fn scope(self) -> Scope<'a> {
        Scope::new(self.file, self.data().scope)
    }

    /// Whether it is under `declare`, or in a declaration file.
    pub fn is_ambient(self) -> bool {
        self.data().flags.contains(DeclarationFlags::AMBIENT)
    }

    /// Whether it is an import or export marked `type`, or a JSDoc `@import`.
    pub fn is_type_only(self) -> bool {
        self.data().flags.contains(DeclarationFlags::TYPE_ONLY)
    }

    /// Whether it is in a JSDoc comment.
    pub fn is_jsdoc(self) -> bool {
        self.data().flags.contains(DeclarationFlags::JSDOC)
    }

    /// For an import or a re-export, the module that it names and what it takes from there.
    pub fn import(self) -> Option<(Import<'a>, ImportedName<'a>)> {
        let bound = self.file.bound();
        let alias = bound.aliases[self.data().alias?];
        let AliasTarget::Module(id, imported) = alias.target else { return None };
        let name = match imported {
            Imported::Default => ImportedName::Default,
            Imported::Namespace => ImportedName::Namespace,
            Imported::Whole => ImportedName::Module,
            Imported::Named(name) | Imported::Property(name) => {
                ImportedName::Named(bound.names.text(name), alias.range)
            }
        };
        Some((Import { file: self.file, id }, name))
    }
}

impl fmt::Debug for Declaration<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Declaration({:?} at {})", self.kind(), self.location())
    }
}

/// The construct that a [`DeclarationKind::Namespace`] is. See [`Declaration::namespace_kind`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NamespaceKind {
    /// `namespace A {}`
    Namespace,
    /// `declare module "m" {}` in a script, which declares the module.
    AmbientModule,
    /// `declare module "m";`, of which anything can be imported.
    ShorthandModule,
    /// `declare module "m" {}` in a module, which adds to a module that is declared elsewhere.
    ModuleAugmentation,
    /// `declare global {}`
    GlobalAugmentation,
}

macro_rules! declaration_kinds {
    ($($(#[$doc:meta])* $kind:ident = $($inner:ident)|+,)*) => {
        /// The construct that a [`Declaration`] is.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum DeclarationKind {
            $($(#[$doc])* $kind,)*
        }

        impl DeclarationKind {
            fn of(kind: binder::DeclarationKind) -> DeclarationKind {
                match kind {
                    $($(binder::DeclarationKind::$inner)|+ => DeclarationKind::$kind,)*
                }
            }
        }
    };
}

declaration_kinds! {
    /// A file, as a module.
    File = File,
    /// `var a`
    Var = Var,
    /// `let a`
    Let = Let,
    /// `const a`
    Const = Const,
    /// `using a`
    Using = Using,
    /// `await using a`
    AwaitUsing = AwaitUsing,
    /// `catch (a)`
    CatchVariable = CatchVariable,
    /// A parameter, or a name in its pattern.
    Parameter = Parameter,
    /// A function declaration, or one of its overloads.
    Function = Function,
    /// A function expression or an arrow function.
    FunctionExpression = FunctionExpression,
    /// A class declaration.
    Class = Class,
    /// A class expression.
    ClassExpression = ClassExpression,
    /// An interface.
    Interface = Interface,
    /// A type alias, a `@typedef` or a `@callback`.
    TypeAlias = TypeAlias,
    /// A type parameter, an `infer` or the key of a mapped type.
    TypeParameter = TypeParameter,
    /// An enum, `const` or not.
    Enum = Enum | ConstEnum,
    /// A member of an enum.
    EnumMember = EnumMember,
    /// A namespace, an ambient module or an augmentation.
    Namespace = ValueNamespace | TypeNamespace,
    /// A property of a class, a type or an object literal.
    Property = Property,
    /// `accessor a`
    AutoAccessor = AutoAccessor,
    /// A method of a class, a type or an object literal.
    Method = Method | ObjectMethod,
    /// `get a()`
    Getter = Getter,
    /// `set a(value)`
    Setter = Setter,
    /// A constructor.
    Constructor = Constructor,
    /// A call, construct or index signature.
    Signature = Signature,
    /// A type literal, a function type or a mapped type.
    TypeLiteral = TypeLiteral,
    /// An object literal, or the attributes of a JSX element.
    ObjectLiteral = ObjectLiteral,
    /// Any import binding, `import a = b.c` and `const a = require("a")` included.
    Import = Import,
    /// `export { a }` and `export * as a`
    Export = Export,
    /// `export * from "m"`
    ExportStar = ExportStar,
    /// `export default …` of an expression, and `export = …`
    ExportAssignment = ExportedName | ExportedValue,
    /// `export as namespace A`
    UmdGlobal = UmdGlobal,
    /// An assignment, or a call of `Object.defineProperty`, that declares.
    Assignment = Assignment,
}
