//! Members: the places that name them, and what they override.

use std::fmt;

use tsbind_binder::CommentName;
use tsbind_members::{self as members, Access, Certainty, Form, Hierarchy, MemberUse};
use tsbind_module_resolution as link;

use crate::symbol::Repr;
use crate::{File, Location, Program, Reference, Symbol, TextRange, TextSize};

/// A place that names a symbol, or may: a [`Reference`], or a member after a dot, in a pattern, as a
/// key and so on.
///
/// A member is found where the source spells out what its owner is. Elsewhere the use is only
/// [possible](Self::is_possible).
///
/// ```
/// let project = tsbind::Project::builder()
///     .in_memory()
///     .file("/a.ts", "class Cart { add() {} } new Cart().add(); JSON.parse('').add();")
///     .open("/")?;
/// let add = project.program().file("/a.ts").unwrap().symbol_at(13.into()).unwrap();
/// assert_eq!(add.uses().map(|it| it.is_possible()).collect::<Vec<_>>(), [false, true]);
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Clone)]
pub struct Use<'a> {
    file: File<'a>,
    written: Written<'a>,
    is_possible: bool,
}

#[derive(Clone)]
enum Written<'a> {
    Reference(Reference<'a>),
    Member(Program<'a>, MemberUse<'a>),
    /// A reference that the binder has made up for a JSX tag.
    Factory(Reference<'a>),
    Comment(&'a CommentName, Symbol<'a>),
}

/// How a [`Use`] is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UseKind {
    /// It is a [`Reference`].
    Reference,
    /// `a.b`, `a?.b`, `a["b"]` or `<a.b>`
    Access,
    /// `T["b"]`
    IndexedType,
    /// The `b` of `const { b } = a`, or of `({ b: c } = a)`.
    Pattern,
    /// The `b` of the object literal `{ b: 1 }`.
    Key,
    /// The `b` of `<A b="" />`.
    Attribute,
    /// A string that stands for a key, as in `"b" in a` and `Pick<T, "b">`.
    String,
    /// The `A` of `new A()`, or the `super` of `super()`, which use a constructor.
    Construction,
    /// A JSX tag, which is compiled to a use of its factory, such as `React`. The range is that of the
    /// tag's name or of the `<>`: the factory's own name is not written there.
    JsxFactory,
    /// A name after `@param` or `@see`, or a member in a `{@link …}`.
    Comment,
}

impl<'a> Use<'a> {
    fn of_member(program: Program<'a>, member: MemberUse<'a>, is_certain: bool) -> Use<'a> {
        let file = program.wrap(member.file);
        Use { file, written: Written::Member(program, member), is_possible: !is_certain }
    }

    fn of_factory(reference: Reference<'a>) -> Use<'a> {
        Use { file: reference.file, written: Written::Factory(reference), is_possible: false }
    }

    /// `None` where the binder has a reference for the name, as it has for most of those in links.
    fn in_comment(file: File<'a>, name: &'a CommentName, symbol: Symbol<'a>) -> Option<Use<'a>> {
        let is_reference =
            file.reference_at(name.range.start()).is_some_and(|it| it.symbol().is_some());
        (!is_reference).then_some(Use {
            file,
            written: Written::Comment(name, symbol),
            is_possible: false,
        })
    }

    /// The [uses](Symbol::uses) of some symbols of one program, such as [related](Symbol::related)
    /// ones. A place that may name several of them is listed once.
    pub fn of_all(symbols: impl IntoIterator<Item = Symbol<'a>>) -> impl Iterator<Item = Use<'a>> {
        let with_aliases = |it: Symbol<'a>| [it].into_iter().chain(it.aliases());
        let symbols: Vec<_> = symbols.into_iter().flat_map(with_aliases).collect();
        let references = symbols.iter().flat_map(|it| it.references());
        let mut uses: Vec<_> = references
            .map(|it| Use { file: it.file(), written: Written::Reference(it), is_possible: false })
            .collect();
        let (programs, symbols): (Vec<_>, Vec<_>) =
            symbols.iter().filter_map(|it| it.in_program()).unzip();
        if let Some(&program) = programs.first() {
            let found = members::uses_of(program.db(), &symbols).into_iter();
            uses.extend(found.map(|(it, certainty)| {
                Use::of_member(program, it, certainty == Certainty::Certain)
            }));
            let factories = symbols.iter().flat_map(|it| it.factory_uses(program.db()));
            uses.extend(
                factories
                    .map(|(file, id)| Use::of_factory(Reference { file: program.wrap(file), id })),
            );
            let comments = link::comment_uses_of(program.db(), &symbols).into_iter();
            uses.extend(comments.filter_map(|(file, name, symbol)| {
                Use::in_comment(program.wrap(file), name, program.symbol(symbol))
            }));
        }
        uses.into_iter()
    }

    /// The file that it is in.
    pub fn file(&self) -> File<'a> {
        self.file
    }

    /// The name, with any escapes decoded. That of a constructor is `__constructor`.
    pub fn name(&self) -> &'a str {
        match &self.written {
            Written::Reference(reference) | Written::Factory(reference) => reference.name(),
            Written::Comment(name, _) => &name.text,
            Written::Member(_, member) => member.name,
        }
    }

    /// The range of the name, with its quotes if it is a string.
    pub fn range(&self) -> TextRange {
        match &self.written {
            Written::Reference(reference) | Written::Factory(reference) => reference.range(),
            Written::Comment(name, _) => name.range,
            Written::Member(_, member) => member.range,
        }
    }

    /// The range, with its path, line and column.
    pub fn location(&self) -> Location {
        self.file.location(self.range())
    }

    /// How it is written.
    pub fn kind(&self) -> UseKind {
        let member = match &self.written {
            Written::Reference(_) => return UseKind::Reference,
            Written::Factory(_) => return UseKind::JsxFactory,
            Written::Comment(..) => return UseKind::Comment,
            Written::Member(_, member) => member,
        };
        match member.form {
            Form::Dot | Form::Bracket => UseKind::Access,
            Form::IndexedType => UseKind::IndexedType,
            Form::Pattern | Form::ShorthandPattern => UseKind::Pattern,
            Form::Key | Form::ShorthandKey => UseKind::Key,
            Form::Attribute => UseKind::Attribute,
            Form::String => UseKind::String,
            Form::Construction => UseKind::Construction,
        }
    }

    /// The reference that it is, if it is one.
    pub fn reference(&self) -> Option<Reference<'a>> {
        if let Written::Reference(reference) = self.written { Some(reference) } else { None }
    }

    /// Whether it takes a type checker to tell what it names.
    pub fn is_possible(&self) -> bool {
        self.is_possible
    }

    /// The symbol that it names, unless it is only [possible](Self::is_possible). For a re-export
    /// that is the alias. On an intersection it is the first of the [candidates](Self::candidates).
    pub fn symbol(&self) -> Option<Symbol<'a>> {
        self.candidates().next().filter(|_| !self.is_possible)
    }

    /// What it is known to be able to name. Where the owner is a union, that is a member of each part.
    pub fn candidates(&self) -> impl Iterator<Item = Symbol<'a>> + '_ {
        let (one, members) = match &self.written {
            Written::Reference(reference) | Written::Factory(reference) => {
                (reference.symbol(), None)
            }
            Written::Comment(_, symbol) => (Some(*symbol), None),
            Written::Member(program, member) => {
                (None, Some(member.members.iter().map(|&it| program.symbol(it))))
            }
        };
        one.into_iter().chain(members.into_iter().flatten())
    }

    /// Whether it is in a doc comment, be it in a type there or in the prose.
    pub fn is_in_comment(&self) -> bool {
        match &self.written {
            Written::Reference(reference) => reference.is_jsdoc(),
            Written::Comment(..) => true,
            Written::Member(_, member) => {
                self.file.reference_at(member.range.start()).is_some_and(Reference::is_jsdoc)
            }
            Written::Factory(_) => false,
        }
    }

    /// Whether its word names both a property and a variable, as in `{ a }`.
    pub fn is_shorthand(&self) -> bool {
        match &self.written {
            Written::Reference(reference) => reference.is_shorthand(),
            Written::Factory(_) | Written::Comment(..) => false,
            Written::Member(_, member) => {
                matches!(member.form, Form::ShorthandPattern | Form::ShorthandKey)
            }
        }
    }

    /// Whether it reads its symbol.
    pub fn is_read(&self) -> bool {
        match &self.written {
            Written::Reference(reference) => reference.is_read(),
            Written::Factory(_) | Written::Comment(..) => true,
            Written::Member(_, member) => member.access != Access::Write,
        }
    }

    /// Whether it writes its symbol. A key and an attribute do.
    pub fn is_write(&self) -> bool {
        match &self.written {
            Written::Reference(reference) => reference.is_write(),
            Written::Factory(_) | Written::Comment(..) => false,
            Written::Member(_, member) => member.access != Access::Read,
        }
    }
}

impl fmt::Debug for Use<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.is_possible { "possibly " } else { "" };
        write!(f, "Use({mark}{} at {})", self.name(), self.location())
    }
}

/// Its uses of names that are no [references](Self::references).
impl<'a> File<'a> {
    /// The use that each JSX tag makes of its factory, in source order. A fragment may make two. With
    /// the automatic runtime there are none.
    ///
    /// ```
    /// let bound = tsbind::bind("a.tsx", "import React from 'react'; <b />;");
    /// let tag = bound.file().factory_uses().next().unwrap();
    /// assert_eq!(tag.symbol(), bound.file().symbol_at(7.into()));
    /// ```
    pub fn factory_uses(self) -> impl ExactSizeIterator<Item = Use<'a>> {
        self.bound()
            .factory_references()
            .iter()
            .map(move |&id| Use::of_factory(Reference { file: self, id }))
    }

    /// The [names in its comments](UseKind::Comment) that lead to a symbol, in source order.
    /// Finding them takes a parse of the file.
    ///
    /// ```
    /// let bound = tsbind::bind("a.ts", "/** @param by how far @see go */ function go(by) {}");
    /// let names: Vec<_> = bound.file().comment_uses().map(|it| it.name()).collect();
    /// assert_eq!(names, ["by", "go"]);
    /// ```
    pub fn comment_uses(self) -> impl Iterator<Item = Use<'a>> {
        let (program, file) = self.linked();
        let found = link::comment_uses(program.db(), file).into_iter();
        found.filter_map(move |(name, it)| Use::in_comment(self, name, program.symbol(it)))
    }

    /// What the name in a comment at `offset` leads to.
    pub(crate) fn commented_at(self, offset: TextSize) -> Option<Symbol<'a>> {
        let before = self.text().get(..offset.into())?;
        let mut uses = (before.rfind("/**") > before.rfind("*/")).then(|| self.comment_uses())?;
        uses.find(|it| it.range().contains_inclusive(offset))?.symbol()
    }
}

/// The members that it names.
impl<'a> File<'a> {
    /// Every place in it that names a member, in source order, whether or not its owner is known.
    ///
    /// `ns.a` is both among these and among the [references](Self::references).
    pub fn member_uses(self) -> impl ExactSizeIterator<Item = Use<'a>> {
        let (program, file) = self.linked();
        uses(program, members::member_uses(program.db(), file))
    }

    /// The [member use](Self::member_uses) whose name holds `offset` or ends there.
    ///
    /// The `B` of `new a.B()` is two. This is the access, and not the construction.
    pub fn member_use_at(self, offset: TextSize) -> Option<Use<'a>> {
        let (program, file) = self.linked();
        uses(program, members::member_uses_at(program.db(), file, offset)).last()
    }

    /// See [`members::member_behind_expando`].
    pub(crate) fn behind_expando(self, offset: TextSize, named: Symbol<'a>) -> Option<Symbol<'a>> {
        let (Repr::Linked(program, named), (_, file)) = (named.0, self.linked()) else {
            return None;
        };
        let member = members::member_behind_expando(program.db(), file, offset, named)?;
        Some(program.symbol(*member.members.first()?))
    }

    /// The member that is used at `offset`, or the constructor whose keyword is there.
    pub(crate) fn member_at(self, offset: TextSize) -> Option<Symbol<'a>> {
        let (program, file) = self.linked();
        let constructor = members::constructor_at(program.db(), file, offset);
        constructor.map(|it| program.symbol(it)).or_else(|| self.member_use_at(offset)?.symbol())
    }
}

fn uses<'a>(
    program: Program<'a>,
    found: Vec<MemberUse<'a>>,
) -> impl ExactSizeIterator<Item = Use<'a>> {
    found.into_iter().map(move |it| {
        let is_certain = it.is_certain;
        Use::of_member(program, it, is_certain)
    })
}

/// All its uses, and its place among members.
impl<'a> Symbol<'a> {
    /// Every place that names it or one of its [aliases](Self::aliases), or may: first its
    /// [references](Self::all_references), then its uses as a member, as a JSX factory and in comments.
    ///
    /// The list is complete only if none is [possible](Use::is_possible).
    pub fn uses(self) -> impl Iterator<Item = Use<'a>> {
        Use::of_all([self])
    }

    /// The members that it overrides or implements at any remove, nearest first.
    ///
    /// That follows `extends` and `implements`, and the written type of an object literal. A class
    /// that merely fits an interface does not implement it.
    pub fn overridden(self) -> impl Iterator<Item = Symbol<'a>> {
        self.in_hierarchy(Hierarchy::overridden).unwrap_or_default().into_iter()
    }

    /// The members that [override or implement](Self::overridden) it at any remove, nearest first.
    pub fn overriding(self) -> impl Iterator<Item = Symbol<'a>> {
        self.in_hierarchy(Hierarchy::overriding).unwrap_or_default().into_iter()
    }

    /// Itself, and all that a rename must change with it: what overriding connects it with in
    /// either direction, both the parameter and the property of a parameter property, and both the key
    /// of `module.exports = { a: 1 }` and the export of `module.exports.a = 2`.
    pub fn related(self) -> impl Iterator<Item = Symbol<'a>> {
        let mut related = self.in_hierarchy(Hierarchy::related).unwrap_or_else(|| vec![self]);
        if let Some((program, symbol)) = self.linked() {
            let mut joined = program.symbols(symbol.joined(program.db()));
            joined.retain(|it| !related.contains(it));
            related.extend(joined);
        }
        related.into_iter()
    }

    fn in_hierarchy(self, ask: fn(&Hierarchy<'a>) -> Vec<link::Symbol>) -> Option<Vec<Symbol<'a>>> {
        let (program, symbol) = self.in_program()?;
        Some(program.symbols(ask(&Hierarchy::of(program.db(), symbol))))
    }

    fn in_program(self) -> Option<(Program<'a>, link::Symbol)> {
        if let Repr::Linked(program, symbol) = self.0 { Some((program, symbol)) } else { None }
    }
}
