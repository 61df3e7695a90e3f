//! One lone file or one project, with the handles that JavaScript has into it.
//!
//! A request is a class, a member, the first index and the number of the handles that are asked, and
//! the arguments. A reply is the list of their answers, and the number of all handles given out so far.

use self_cell::self_cell;
use tsbind::{
    CompilerOptions, Declaration, File, FlowNode, Function, Import, Item, Program, ProjectBuilder,
    Reference, Scope, Symbol, Use,
};
use tsbind_answers::Base;

use crate::class::answer;
use crate::failure::{Failure, Result};
use crate::give::Reply;
use crate::subject::{Repository, Subject};
use crate::tables::{Handle, Node, Tables, for_handles};
use crate::take::Take;
use crate::wire::{Reader, Tag, Writer};

/// It is empty until a request opens something, and may be opened again.
pub struct Store {
    opened: Option<Opened>,
    /// The folder that paths in answers start from. A lone file keeps the name that it was given.
    base: Base,
    on_disk: fn(ProjectBuilder) -> ProjectBuilder,
}

self_cell! {
    struct Opened {
        owner: Subject,
        #[not_covariant]
        dependent: Tables,
    }
}

impl Store {
    /// `on_disk` makes a builder read the disk, in the way that the engine has to.
    pub fn new(on_disk: fn(ProjectBuilder) -> ProjectBuilder) -> Store {
        Store { opened: None, base: Base::default(), on_disk }
    }

    pub fn call(&mut self, request: &[u8]) -> Vec<u8> {
        let mut writer = Writer::default();
        if let Err(failure) = Reader::new(request).and_then(|it| self.answer(it, &mut writer)) {
            writer = Writer::default();
            writer.value(Tag::Failure, 0);
            writer.text(&failure.0);
        }
        let count = self.opened.as_ref().map(|it| it.with_dependent(|_, it| it.handle_count()));
        writer.value(Tag::Integer, count.unwrap_or(0) as u32);
        writer.finish()
    }

    /// Frees what it holds.
    pub fn close(&mut self) {
        self.opened = None;
    }

    fn answer(&mut self, mut request: Reader<'_>, writer: &mut Writer) -> Result<()> {
        let (class, name) = (request.text()?, request.text()?);
        let first = request.payload(Tag::Integer)?;
        let indexes = first..first.saturating_add(request.payload(Tag::Integer)?);
        match class {
            "Store" => return self.open(name, request).map(|()| writer.value(Tag::List, 0)),
            "Changes" => return self.change(name, request, writer),
            _ => {}
        }
        let (opened, base) = (self.opened.as_mut().ok_or_else(Failure::malformed)?, &self.base);
        opened.with_dependent_mut(|subject, tables| {
            macro_rules! by_class {
                ($($field:ident: $type:ident = $name:literal,)*) => {
                    match (class, subject) {
                        $(($name, _) => {
                            let asked = $type::table(tables).get(indexes)?.to_vec();
                            answer(asked, name, request, Reply { writer, tables, base })
                        })*
                        (_, Subject::Lone(it)) => answer(vec![it], name, request, Reply { writer, tables, base }),
                        (_, Subject::Repository(it)) => answer(vec![it], name, request, Reply { writer, tables, base }),
                    }
                };
            }
            for_handles!(by_class)
        })
    }

    fn open(&mut self, how: &str, mut request: Reader<'_>) -> Result<()> {
        // What it held is freed first, so that the allocator has that memory for what follows.
        self.close();
        let (subject, base) = if how == "bind" {
            let (name, text) = (request.text()?, request.text()?);
            let json: Option<String> = Take::take(&mut request, &mut Tables::default())?;
            let options =
                json.map(|it| CompilerOptions::parse(&it)).transpose().map_err(Failure::new)?;
            (
                Subject::Lone(tsbind::bind_with(name, text, &options.unwrap_or_default())),
                Base::default(),
            )
        } else {
            let opening = Take::take(&mut request, &mut Tables::default())?;
            let (repository, base) = Repository::open(opening, self.on_disk)?;
            (Subject::Repository(repository), base)
        };
        (self.opened, self.base) = (Some(Opened::new(subject, |_| Tables::default())), base);
        Ok(())
    }

    /// Handles borrow the project, so they all go first.
    fn change(&mut self, name: &str, request: Reader<'_>, writer: &mut Writer) -> Result<()> {
        let mut subject = self.opened.take().ok_or_else(Failure::malformed)?.into_owner();
        let outcome = match &mut subject {
            Subject::Repository(it) => {
                let reply = Reply { writer, tables: &mut Tables::default(), base: &self.base };
                answer(vec![it], name, request, reply)
            }
            Subject::Lone(_) => Err(Failure::malformed()),
        };
        self.opened = Some(Opened::new(subject, |_| Tables::default()));
        outcome
    }
}
