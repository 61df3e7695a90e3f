//! A class or a function has the name that it is declared with as its `name`, which code can read.

use text_size::TextRange;
use tsbind_binder::SymbolFlags;
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;

use crate::family::Family;
use crate::mention::{Job, Mention};
use crate::place::{Place, own_files};
use crate::words::find_word;

impl Family<'_> {
    /// A place that may read its `name`: `A.name` on one of `mentions`, or for a class any `constructor.name`.
    pub fn name_reader(&self, mentions: &[Mention<'_>]) -> Option<Place> {
        let db = self.db;
        let reads = |file: ProgramFile, owner: TextRange| {
            let parse = file.parsed(db);
            is_before_name(parse.tree.covering(owner), owner).then(|| Place::new(db, file, owner))
        };
        let flags: SymbolFlags = self.symbols.iter().map(|it| it.flags(db)).collect();
        // A constant may hold an arrow function or a class.
        let is_callable = flags.intersects(SymbolFlags::CLASS | SymbolFlags::FUNCTION)
            || flags.intersects(SymbolFlags::VARIABLE)
                && mentions.iter().any(|it| names_a_function(db, it));
        let mut uses =
            mentions.iter().filter(|it| is_callable && matches!(it.job, Job::Reference(_)));
        uses.find_map(|it| reads(it.file, it.range)).or_else(|| {
            let projects =
                self.workspace.projects(db).iter().filter(|_| flags.contains(SymbolFlags::CLASS));
            projects.flat_map(|&it| own_files(db, it)).find_map(|file| {
                find_word(file.file(db).text(db), "constructor").find_map(|it| reads(file, it))
            })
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

/// Whether the word at `range` is the `a` of `a.name` or of `b.a.name`.
fn is_before_name(word: Node<'_>, range: TextRange) -> bool {
    let access = |node: Node<'_>| node.as_property_access_expression().is_some();
    let owner = word.parent().filter(|&it| access(it) && it.name() == Some(word)).unwrap_or(word);
    let read = owner.with_wrappers().parent().filter(|&it| word.range() == range && access(it));
    read.and_then(Node::name).is_some_and(|it| it != word && it.text() == "name")
}
