//! A class or a function has the name that it is declared with as its `name`, which code can read.

use rustc_hash::FxHashSet;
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
        let (is_class, mut files) =
            (flags.contains(SymbolFlags::CLASS), Vec::from_iter(uses.clone().map(|it| it.file)));
        let uses = FxHashSet::from_iter(uses.map(|it| (it.file, it.range)));
        let asks_for_class = |file: &ProgramFile| {
            let text = file.file(db).text(db);
            find_word(text, "constructor").any(|it| !text[it.end().into()..].starts_with('('))
        };
        let projects = self.workspace.projects(db).iter().filter(|_| is_class);
        files.extend(projects.flat_map(|&it| own_files(db, it)).filter(asks_for_class));
        let (mut seen, mut reads) = (FxHashSet::default(), Vec::new());
        files.retain(|&it| {
            seen.insert(it) && find_word(it.file(db).text(db), "name").next().is_some()
        });
        for file in files {
            for (read, owner, word) in file.parsed(db).root().descendants().filter_map(as_name_read)
            {
                let place = Place::new(db, file, word.range());
                let is_of_this =
                    || owner.expression().is_some_and(|it| it.kind() == K::ThisKeyword);
                if uses.contains(&(file, word.range()))
                    || is_class
                        && word.text() == "constructor"
                        && (!is_of_this() || self.may_be_this_at(place))
                {
                    reads.push(NameRead { place, is_computed_with: is_computed_with(read) });
                }
            }
        }
        reads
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

/// Of `b.a.name`, itself, `b.a` and `a`. Of `a.name`, the last two are the same.
fn as_name_read(node: Node<'_>) -> Option<(Node<'_>, Node<'_>, Node<'_>)> {
    let read = node
        .as_property_access_expression()
        .filter(|it| it.name().is_some_and(|it| it.text() == "name"))?;
    let owner = read.expression()?.without_wrappers();
    let is_dotted = owner.kind() == K::PropertyAccessExpression;
    Some((node, owner, if is_dotted { owner.name()? } else { owner }))
}

fn is_computed_with(value: Node<'_>) -> bool {
    value
        .with_wrappers()
        .parent()
        .is_some_and(|it| it.is_access_expression() || it.kind() == K::ComputedPropertyName)
}
