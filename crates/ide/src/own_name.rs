//! A class or a function has the name that it is declared with as its `name`, which code can read.

use text_size::TextRange;
use tsbind_binder::SymbolFlags;
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use crate::family::Family;
use crate::mention::{Job, Mention};
use crate::place::{Place, own_files};
use crate::words::find_word;

/// A place that may read the `name` of a family: `A.name`, or for a class any `constructor.name`.
pub struct NameRead {
    pub place: Place,
    /// Whether code takes it apart, as in `A.name.slice(1)`, or makes a key of it. Else it may only be printed.
    pub is_computed_with: bool,
}

impl Family<'_> {
    /// `mentions` are its own.
    pub fn name_reads(&self, mentions: &[Mention<'_>]) -> Vec<NameRead> {
        let db = self.db;
        let flags: SymbolFlags = self.symbols.iter().map(|it| it.flags(db)).collect();
        // A constant may hold an arrow function or a class.
        let is_callable = flags.intersects(SymbolFlags::CLASS | SymbolFlags::FUNCTION)
            || flags.intersects(SymbolFlags::VARIABLE)
                && mentions.iter().any(|it| names_a_function(db, it));
        let uses = mentions.iter().filter(|it| is_callable && matches!(it.job, Job::Reference(_)));
        let projects =
            self.workspace.projects(db).iter().filter(|_| flags.contains(SymbolFlags::CLASS));
        let constructors = projects.flat_map(|&it| own_files(db, it)).flat_map(|file| {
            let text = file.file(db).text(db);
            let words = find_word(text, "constructor")
                .filter(|it| !text[it.end().into()..].starts_with('('));
            words.map(move |it| (file, it))
        });
        let read = |(file, owner): (ProgramFile, TextRange)| {
            let (parse, place) = (file.parsed(db), Place::new(db, file, owner));
            let read = name_read_at(parse.tree.covering(owner), owner)?;
            let is_of_this = read
                .expression()
                .and_then(Node::expression)
                .is_some_and(|it| it.kind() == K::ThisKeyword);
            (!is_of_this || self.may_be_this_at(place))
                .then(|| NameRead { place, is_computed_with: is_computed_with(read) })
        };
        uses.map(|it| (it.file, it.range)).chain(constructors).filter_map(read).collect()
    }

    /// Whether it is the class around `place`, or has a base that may be.
    fn may_be_this_at(&self, place: Place) -> bool {
        let db = self.db;
        self.symbols.iter().flat_map(|it| it.declarations(db)).any(|(file, id)| {
            let (parse, range) = (file.parsed(db), file.bound(db).declarations[id].range);
            Place::new(db, file, range).contains(place)
                || parse
                    .tree
                    .covering(range)
                    .as_class_like()
                    .is_some_and(|it| it.base_class().is_some())
        })
    }
}

fn names_a_function(db: &dyn Db, mention: &Mention<'_>) -> bool {
    mention.job.is_declaration() && {
        let parse = mention.file.parsed(db);
        let value = parse.tree.covering(mention.range).parent().and_then(Node::initializer);
        value
            .map(Node::without_wrappers)
            .is_some_and(|it| it.is_function_like() || it.is_class_like())
    }
}

/// The `a.name` or `b.a.name` whose `a` is the word at `range`.
fn name_read_at(word: Node<'_>, range: TextRange) -> Option<Node<'_>> {
    let access = |node: Node<'_>| node.as_property_access_expression().is_some();
    let owner = word.parent().filter(|&it| access(it) && it.name() == Some(word)).unwrap_or(word);
    let read = owner.with_wrappers().parent().filter(|&it| word.range() == range && access(it));
    read.filter(|it| it.name().is_some_and(|it| it != word && it.text() == "name"))
}

fn is_computed_with(value: Node<'_>) -> bool {
    value
        .with_wrappers()
        .parent()
        .is_some_and(|it| it.is_access_expression() || it.kind() == K::ComputedPropertyName)
}
