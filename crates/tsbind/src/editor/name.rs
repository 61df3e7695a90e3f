//! What is at a position, or at an address.

use std::fmt;

use tsbind_ide::{self as ide, Job, Mention};

use crate::{Declaration, File, Location, Programs, Symbol, TextRange, TextSize};

/// A word that names something: a name, a module specifier, a label, `default` or `constructor`.
///
/// ```
/// let project = tsbind::Project::builder()
///     .in_memory()
///     .file("/cart.ts", "export class Cart { add() {} }")
///     .file("/main.ts", "import { Cart } from './cart'; new Cart().add();")
///     .open("/")?;
/// let (programs, main) = (project.programs(), project.program().file("/main.ts").unwrap());
///
/// let add = &programs.names_at_address(main, "Cart.add")[0];
/// assert_eq!(add.location().to_string(), "/cart.ts:1:21");
/// assert_eq!(programs.occurrences(add.file(), add.range().start()).len(), 2);
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Clone)]
pub struct Name<'a> {
    programs: Programs<'a>,
    pub(super) mention: Mention<'a>,
}

impl<'a> Name<'a> {
    /// The file that it is in.
    pub fn file(&self) -> File<'a> {
        self.programs.wrap(self.mention.file)
    }

    /// The word, without quotes and with any escapes decoded. That of a constructor is `__constructor`.
    pub fn text(&self) -> &'a str {
        self.mention.name
    }

    /// Its range, with any quotes. Where a declaration has no name, it is empty.
    pub fn range(&self) -> TextRange {
        self.mention.range
    }

    /// The range, with its path, line and column.
    pub fn location(&self) -> Location {
        self.programs.location(self.mention.place(self.programs.db()))
    }

    /// What [`File::symbol_at`] gives for it.
    pub fn symbol(&self) -> Option<Symbol<'a>> {
        self.mention.symbol().map(|it| self.programs.symbol(it))
    }

    /// The declaration whose name it is, if it is one's.
    pub fn declaration(&self) -> Option<Declaration<'a>> {
        let Job::Declaration(id) = self.mention.job else { return None };
        Some(Declaration { file: self.file(), id })
    }

    /// Whether it is a member of something that it takes a type checker to know.
    pub fn has_unknown_owner(&self) -> bool {
        matches!(self.mention.job, Job::Member(..)) && self.mention.symbols.is_empty()
    }

    /// The names in the declarations of what it names, past all imports and re-exports, and in the
    /// sources. On a union, they are those of the member of each part.
    ///
    /// It is `None` if the name leads nowhere, and empty for what needs no declaration, such as `undefined`.
    pub fn definitions(&self) -> Option<Vec<Name<'a>>> {
        let found = ide::definitions(self.programs.db(), self.programs.id, &self.mention)?;
        Some(self.programs.names(found))
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Name({} at {})", self.text(), self.location())
    }
}

/// Pointing at something. A `file` of another workspace has no names.
impl<'a> Programs<'a> {
    /// The name that holds `offset` or ends there. Every question about a position starts from it.
    pub fn name_at(self, file: File<'a>, offset: TextSize) -> Option<Name<'a>> {
        let mention = ide::classify(self.db(), self.own_file(file)?, offset)?;
        Some(Name { programs: self, mention })
    }

    /// The declared name of each thing that an address such as `Cart.add` may mean in `file`. There is
    /// one, unless the address is wrong or ambiguous.
    ///
    /// The first name is one of the file's top level or of its exports, and each further one is a
    /// member or an export of the one before. Where none is, any declaration inside will do.
    pub fn names_at_address(self, file: File<'a>, address: &str) -> Vec<Name<'a>> {
        let found = self.own_file(file).map(|it| ide::resolve_address(self.db(), it, address));
        self.names(found.unwrap_or_default())
    }

    fn names(self, mentions: Vec<Mention<'a>>) -> Vec<Name<'a>> {
        mentions.into_iter().map(|mention| Name { programs: self, mention }).collect()
    }
}
