//! References, uses and scopes.

use tsbind::{Reference, Scope, Use};

use super::file::is_shown;
use super::place::index;
use super::syntax::node;
use crate::class::class;
use crate::give::{kind, list};

class! {
    /// One use of a name that takes no type to resolve: an identifier, or a member of a namespace, a module or an enum.
    Reference<'a>, |it, base| {
        column name => it.name();
        /// For an imported name this is the import, whose `definition` goes on. It is `null` where nothing declares the
        /// name: for `undefined` and `arguments`, and in a file that was bound alone, for `console`.
        column symbol => it.symbol().filter(|it| !it.is_builtin());
        column file => it.file();
        column start => index(it.file(), it.range().start());
        column end => index(it.file(), it.range().end());
        column location => it.location();
        field syntax => it.syntax().map(|found| node(it.file(), found));
        column scope => it.scope();
        /// What it is looked up as: `Value`, `Type`, `Namespace` or `Any`.
        column meaning => kind(it.meaning());
        /// For the `b` of `a.b`, the reference `a`.
        column qualifier => it.qualifier();
        column isQualifier => it.is_qualifier();
        /// The flow just before a value is used.
        column flow => it.flow();
        column isRead => it.is_read();
        column isWrite => it.is_write();
        /// Whether it is the `a` of `{ a }`.
        column isShorthand => it.is_shorthand();
        column isJsDoc => it.is_jsdoc();
        /// Whether it is under `with`.
        column isDynamic => it.is_dynamic();
        /// Whether the emitted code does not read it, as in a type.
        column isErased => it.is_erased();
        /// Whether it runs before its variable is initialised: `Safe`, `Possible` or `Certain`.
        column deadZone => kind(it.dead_zone());
        /// Each scope that its lookup searched, and each import that it followed.
        method explain() => it.explain();
    }
}

class! {
    /// A place that names a symbol, or may: a reference, or a member after a dot, in a pattern, as a key and so on.
    Use<'a>, |it, base| {
        column name => it.name();
        /// How it is written, such as `Reference`, `Access`, `Pattern`, `Key`, `Attribute` or `Comment`.
        column kind => kind(it.kind());
        /// What it names, unless it is only possible. Where that is several, it is the first of the `candidates`.
        column symbol => it.symbol();
        /// What it is known to be able to name. On a union, that is a member of each part.
        column candidates => list(it.candidates());
        /// Whether it takes a type checker to tell what it names.
        column isPossible => it.is_possible();
        /// The reference that it is, if it is one.
        column reference => it.reference();
        column file => it.file();
        column start => index(it.file(), it.range().start());
        column end => index(it.file(), it.range().end());
        column location => it.location();
        column isRead => it.is_read();
        column isWrite => it.is_write();
        column isShorthand => it.is_shorthand();
        column isInComment => it.is_in_comment();
    }
}

class! {
    /// A part of a file that holds names.
    Scope<'a>, |it, base| {
        /// Such as `Module`, `Function` or `Block`.
        column kind => kind(it.kind());
        column file => it.file();
        column start => index(it.file(), it.range().start());
        column end => index(it.file(), it.range().end());
        column location => it.file().location(it.range());
        column parent => it.parent();
        column children => list(it.children());
        column depth => it.depth();
        /// The symbols whose names it holds.
        column symbols => list(it.symbols());
        /// The module, namespace, enum, class, interface or function that it is the inside of.
        column owner => it.owner();
        /// The innermost function that it is in, or is of.
        column function => it.function();
        column isStrict => it.is_strict();
        /// Whether `with` or `eval` can reach its names.
        column isDynamic => it.is_dynamic();
        /// The node that it is the inside of.
        field syntax => it.syntax().map(|found| node(it.file(), found));
        /// The references that stand in it and in none of its children.
        method references() => list(it.references().filter(is_shown));
        /// The symbol that it holds under a name. The scopes around it are not searched.
        method symbol(name: String) => it.symbol(&name);
    }
}
