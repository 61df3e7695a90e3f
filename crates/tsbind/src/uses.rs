//! Uses: the places that name a symbol, in whatever way.

use std::fmt;

use tsbind_ide::{self as ide, Job, Mention};
use tsbind_members::{self as members, Access, Form};

use crate::identity::identity;
use crate::{File, Location, Programs, Reference, Symbol, TextRange, TextSize};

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
    programs: Programs<'a>,
    mention: Mention<'a>,
}

identity!(Use, |it| (
    it.programs.session.epoch(),
    it.mention.file,
    it.range(),
    it.kind(),
    it.name()
));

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
    /// A name after `@param` or `@see`, a member in a `{@link …}`, or a type in a
    /// TypeScript file's doc comment.
    Comment,
}

impl<'a> Use<'a> {
    /// The file that it is in.
    pub fn file(&self) -> File<'a> {
        self.programs.wrap(self.mention.file)
    }

    /// The name, with any escapes decoded. That of a constructor is `__constructor`.
    pub fn name(&self) -> &'a str {
        self.mention.name
    }

    /// The range of the name, with its quotes if it is a string.
    pub fn range(&self) -> TextRange {
        self.mention.range
    }

    /// The range, with its path, line and column.
    pub fn location(&self) -> Location {
        self.programs.location(self.mention.place(self.programs.db()))
    }

    /// How it is written.
    pub fn kind(&self) -> UseKind {
        match self.mention.job {
            Job::Member(Form::Dot | Form::Bracket, _) => UseKind::Access,
            Job::Member(Form::IndexedType, _) => UseKind::IndexedType,
            Job::Member(Form::Pattern | Form::ShorthandPattern, _) => UseKind::Pattern,
            Job::Member(Form::Key | Form::ShorthandKey, _) => UseKind::Key,
            Job::Member(Form::Attribute, _) => UseKind::Attribute,
            Job::Member(Form::String, _) => UseKind::String,
            Job::Member(Form::Construction, _) => UseKind::Construction,
            Job::Factory(_) => UseKind::JsxFactory,
            Job::Comment => UseKind::Comment,
            // Of these, only a reference is ever given out as a use.
            Job::Reference(_)
            | Job::Declaration(_)
            | Job::Imported(_)
            | Job::Specifier(_)
            | Job::Label
            | Job::Jump => UseKind::Reference,
        }
    }

    /// The reference that it is, if it is one.
    pub fn reference(&self) -> Option<Reference<'a>> {
        let Job::Reference(id) = self.mention.job else { return None };
        Some(Reference { file: self.file(), id })
    }

    /// Whether it takes a type checker to tell what it names, or running the code, as under `with`.
    pub fn is_possible(&self) -> bool {
        !self.mention.is_certain
    }

    /// The symbol that it names, unless it is only [possible](Self::is_possible). For a re-export
    /// that is the alias. Where it names several, it is the first of the [candidates](Self::candidates).
    pub fn symbol(&self) -> Option<Symbol<'a>> {
        self.mention.symbol().map(|it| self.programs.symbol(it))
    }

    /// What it is known to be able to name. Where the owner is a union, that is a member of each part.
    pub fn candidates(&self) -> impl Iterator<Item = Symbol<'a>> + '_ {
        self.mention.symbols.iter().map(|&it| self.programs.symbol(it))
    }

    /// Whether it is in a doc comment, be it in a type there or in the prose.
    pub fn is_in_comment(&self) -> bool {
        self.mention.is_in_comment(self.programs.db())
    }

    /// Whether its word names both a property and a variable, as in `{ a }`.
    pub fn is_shorthand(&self) -> bool {
        matches!(self.mention.job, Job::Member(Form::ShorthandPattern | Form::ShorthandKey, _))
            || self.reference().is_some_and(Reference::is_shorthand)
    }

    /// Whether it reads its symbol.
    pub fn is_read(&self) -> bool {
        self.mention.access(self.programs.db()) != Access::Write
    }

    /// Whether it writes its symbol. A key and an attribute do.
    pub fn is_write(&self) -> bool {
        self.mention.access(self.programs.db()) != Access::Read
    }
}

impl fmt::Debug for Use<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.is_possible() { "possibly " } else { "" };
        write!(f, "Use({mark}{} at {})", self.name(), self.location())
    }
}

/// All its uses.
impl<'a> Symbol<'a> {
    /// Every place that names it or one of its [aliases](Self::aliases), or may: as a reference, as a
    /// member, as a JSX factory or in a comment. They are sorted by path and position.
    ///
    /// It searches all that was opened: the workspace, the project with those that it references, or
    /// the lone file. The list is complete only if none is [possible](Use::is_possible). Declarations,
    /// imports and the uses of what it overrides are among its [occurrences](Programs::occurrences).
    ///
    /// ```
    /// let bound = tsbind::bind("a.ts", "class Cart { add() {} } new Cart().add();");
    /// assert_eq!(bound.file().symbol_at(13.into()).unwrap().uses().count(), 1);
    /// ```
    pub fn uses(self) -> impl Iterator<Item = Use<'a>> {
        self.unless_transient().and_then(Symbol::linked).into_iter().flat_map(
            |(program, symbol)| {
                let programs = Programs::of(program.session);
                let found = ide::uses(programs.db(), programs.id, symbol).into_iter();
                found.map(move |mention| Use { programs, mention })
            },
        )
    }
}

/// Its uses of names that are no [references](Self::references).
impl<'a> File<'a> {
    /// Every place in it that names a member, in source order, whether or not its owner is known.
    ///
    /// `ns.a` is both among these and among the [references](Self::references).
    pub fn member_uses(self) -> impl ExactSizeIterator<Item = Use<'a>> {
        let (program, file) = self.linked();
        let found = members::member_uses(program.db(), file).into_iter();
        found.map(move |it| self.use_of(Mention::of_member(it)))
    }

    /// The [member use](Self::member_uses) whose name holds `offset` or ends there.
    ///
    /// The `B` of `new a.B()` is two. This is the access, and not the construction.
    pub fn member_use_at(self, offset: TextSize) -> Option<Use<'a>> {
        let (program, file) = self.linked();
        let found = members::member_uses_at(program.db(), file, offset).pop()?;
        Some(self.use_of(Mention::of_member(found)))
    }

    /// The use that each JSX tag makes of its factory, in source order. A fragment may make two. With
    /// the automatic runtime there are none.
    ///
    /// ```
    /// let bound = tsbind::bind("a.tsx", "import React from 'react'; <b />;");
    /// let tag = bound.file().factory_uses().next().unwrap();
    /// assert_eq!(tag.symbol(), bound.file().symbol_at(7.into()));
    /// ```
    pub fn factory_uses(self) -> impl ExactSizeIterator<Item = Use<'a>> {
        let (program, file) = self.linked();
        let tags = self.bound().factory_references().iter();
        tags.map(move |&id| self.use_of(Mention::of_reference(program.db(), (file, id))))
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
        Mention::in_comments(program.db(), file).map(move |it| self.use_of(it))
    }

    fn use_of(self, mention: Mention<'a>) -> Use<'a> {
        Use { programs: Programs::of(self.linked().0.session), mention }
    }
}
