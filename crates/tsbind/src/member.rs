//! Members: the places that name them, and what they override.

use std::fmt;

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
    place: Place<'a>,
    is_possible: bool,
}

#[derive(Clone)]
enum Place<'a> {
    Reference(Reference<'a>),
    Member(Program<'a>, MemberUse<'a>),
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
}

impl<'a> Use<'a> {
    fn of_member(program: Program<'a>, member: MemberUse<'a>, is_certain: bool) -> Use<'a> {
        let file = program.wrap(member.file);
        Use { file, place: Place::Member(program, member), is_possible: !is_certain }
    }

    /// The [uses](Symbol::uses) of some symbols of one program, such as [related](Symbol::related)
    /// ones. A place that may name several of them is listed once.
    pub fn of_all(symbols: impl IntoIterator<Item = Symbol<'a>>) -> impl Iterator<Item = Use<'a>> {
        let with_aliases = |it: Symbol<'a>| [it].into_iter().chain(it.aliases());
        let symbols: Vec<_> = symbols.into_iter().flat_map(with_aliases).collect();
        let references = symbols.iter().flat_map(|it| it.references());
        let mut uses: Vec<_> = references
            .map(|it| Use { file: it.file(), place: Place::Reference(it), is_possible: false })
            .collect();
        let (programs, symbols): (Vec<_>, Vec<_>) =
            symbols.iter().filter_map(|it| it.in_program()).unzip();
        if let Some(&program) = programs.first() {
            let found = members::uses_of(program.db(), &symbols).into_iter();
            uses.extend(found.map(|(it, certainty)| {
                Use::of_member(program, it, certainty == Certainty::Certain)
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
        match &self.place {
            Place::Reference(reference) => reference.name(),
            Place::Member(_, member) => member.name,
        }
    }

    /// The range of the name, with its quotes if it is a string.
    pub fn range(&self) -> TextRange {
        match &self.place {
            Place::Reference(reference) => reference.range(),
            Place::Member(_, member) => member.range,
        }
    }

    /// The range, with its path, line and column.
    pub fn location(&self) -> Location {
        self.file.location(self.range())
    }

    /// How it is written.
    pub fn kind(&self) -> UseKind {
        let Place::Member(_, member) = &self.place else { return UseKind::Reference };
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
        if let Place::Reference(reference) = self.place { Some(reference) } else { None }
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
        let members = match &self.place {
            Place::Member(program, member) => {
                Some(member.members.iter().map(|&it| program.symbol(it)))
            }
            Place::Reference(_) => None,
        };
        self.reference()
            .and_then(Reference::symbol)
            .into_iter()
            .chain(members.into_iter().flatten())
    }

    /// Whether its word names both a property and a variable, as in `{ a }`.
    pub fn is_shorthand(&self) -> bool {
        match &self.place {
            Place::Reference(reference) => reference.is_shorthand(),
            Place::Member(_, member) => {
                matches!(member.form, Form::ShorthandPattern | Form::ShorthandKey)
            }
        }
    }

    /// Whether it reads its symbol.
    pub fn is_read(&self) -> bool {
        match &self.place {
            Place::Reference(reference) => reference.is_read(),
            Place::Member(_, member) => member.access != Access::Write,
        }
    }

    /// Whether it writes its symbol. A key and an attribute do.
    pub fn is_write(&self) -> bool {
        match &self.place {
            Place::Reference(reference) => reference.is_write(),
            Place::Member(_, member) => member.access != Access::Read,
        }
    }
}

impl fmt::Debug for Use<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.is_possible { "possibly " } else { "" };
        write!(f, "Use({mark}{} at {})", self.name(), self.location())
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
    /// [references](Self::all_references), and then its uses as a member.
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
    /// either direction, and both the parameter and the property of a parameter property.
    pub fn related(self) -> impl Iterator<Item = Symbol<'a>> {
        self.in_hierarchy(Hierarchy::related).unwrap_or_else(|| vec![self]).into_iter()
    }

    fn in_hierarchy(self, ask: fn(&Hierarchy<'a>) -> Vec<link::Symbol>) -> Option<Vec<Symbol<'a>>> {
        let (program, symbol) = self.in_program()?;
        Some(program.symbols(ask(&Hierarchy::of(program.db(), symbol))))
    }

    fn in_program(self) -> Option<(Program<'a>, link::Symbol)> {
        if let Repr::Linked(program, symbol) = self.0 { Some((program, symbol)) } else { None }
    }
}
