//! The text of each edit, and which names are valid.
//!
//! Where one word does two jobs and only one of them is renamed, it is written out as two.

use rustc_hash::FxHashMap;
use text_size::{TextRange, TextSize};
use tsbind_binder::SymbolFlags;
use tsbind_components::Framework;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::markup;
use super::outcome::{Edit, Refusal, RefusalKind};
use super::subject::Subject;
use crate::mention::{Job, Mention};
use crate::place::Place;
use crate::syntax::with_tree;

/// The words that no variable of a module can have, and the globals that emitted code relies on.
const RESERVED: &str = "arguments await break case catch class const continue debugger default \
    delete do else enum eval export extends false finally for function globalThis if implements \
    import in instanceof interface let new null package private protected public return static \
    super switch this throw true try typeof undefined var void while with yield";
const RESERVED_FOR_TYPES: &str = "any as asserts bigint boolean infer keyof never number object readonly string symbol unique unknown";
const RESERVED_FOR_MEMBERS: &str = "__proto__ constructor prototype";

/// `new` in place of the name `old` of something with these flags. A private name keeps its `#`.
pub(super) fn new_name(old: &str, flags: SymbolFlags, new: &str) -> Result<String, Refusal> {
    let mark = if old.starts_with('#') { "#" } else { "" };
    let word = new.strip_prefix(mark).unwrap_or(new);
    let mut letters = word.chars();
    let is_identifier = letters
        .next()
        .is_some_and(|it| unicode_id_start::is_id_start(it) || matches!(it, '$' | '_'))
        && letters.all(|it| unicode_id_start::is_id_continue(it) || it == '$');
    let members = SymbolFlags::CLASS_MEMBER | SymbolFlags::ENUM_MEMBER;
    let is_reserved = [
        (RESERVED, SymbolFlags::MODULE_MEMBER | SymbolFlags::TYPE_PARAMETER),
        (RESERVED_FOR_TYPES, SymbolFlags::TYPE - SymbolFlags::ENUM_MEMBER),
        (RESERVED_FOR_MEMBERS, members),
    ];
    let fault = if !is_identifier {
        "is no identifier"
    } else if is_reserved
        .iter()
        .any(|&(words, barred)| words.split(' ').any(|it| it == word) && flags.intersects(barred))
    {
        "is reserved"
    } else {
        return Ok(format!("{mark}{word}"));
    };
    Err(RefusalKind::InvalidName.because(format!("`{}` {fault}", new.escape_debug()), None))
}

/// A range without the quotes of its string, if it is one.
pub(super) fn unquoted(text: &str, range: TextRange) -> TextRange {
    let word = &text[range];
    let is_string = word.len() >= 2
        && ['"', '\'', '`'].iter().any(|&it| word.starts_with(it) && word.ends_with(it));
    let quote = TextSize::new(is_string.into());
    TextRange::new(range.start() + quote, range.end() - quote)
}

/// How a word that does two jobs is written as two words.
#[derive(Clone, Copy)]
enum Shorthand {
    /// `second` is the job of the second word. Every other is the first one's.
    Pair {
        between: &'static str,
        second: fn(Job) -> bool,
    },
    Attribute(Framework),
}

/// The edits, sorted by place. Each replaces a whole word, with any quotes.
pub(super) fn edits(subject: &Subject<'_>, new: &str) -> Vec<Edit> {
    let db = subject.family.db;
    let mut mentions: Vec<_> = subject.mentions.iter().collect();
    mentions.sort_by_cached_key(|it| it.place(db).key(db));
    let mut edits = Vec::new();
    for in_file in mentions.chunk_by(|a, b| a.file.file(db) == b.file.file(db)) {
        let (file, text) = (in_file[0].file, in_file[0].file.file(db).text(db));
        let framework = Framework::from_path(file.path(db));
        let shorthands = with_tree(db, file, |root| shorthands(root, text, framework));
        for jobs in in_file.chunk_by(|a, b| a.range == b.range) {
            let (range, shorthand) = (jobs[0].range, shorthands.get(&jobs[0].range));
            let renamed = match &text[TextRange::new(range.start(), unquoted(text, range).start())]
            {
                "" if framework.is_some() && shorthand.is_none() => {
                    markup::respelt(&text[range], subject.name, new)
                }
                "" if text[range].strip_prefix('$') == Some(subject.name) => format!("${new}"),
                quote => format!("{quote}{new}{quote}"),
            };
            let replacements = match shorthand {
                Some(&Shorthand::Pair { between, second }) => {
                    vec![(range, pair(jobs, second, [&text[range], between, &renamed]))]
                }
                Some(&Shorthand::Attribute(framework)) => {
                    markup::with_value(framework, text, range, &renamed)
                }
                None => vec![(range, renamed)],
            };
            edits.extend(
                replacements
                    .into_iter()
                    .map(|(range, text)| Edit { place: Place::new(db, file, range), text }),
            );
        }
    }
    edits
}

fn pair(
    renamed: &[&Mention<'_>],
    second: fn(Job) -> bool,
    [old, between, new]: [&str; 3],
) -> String {
    match [false, true].map(|is_second| renamed.iter().any(|it| second(it.job) == is_second)) {
        [true, false] => [new, between, old].concat(),
        [false, true] => [old, between, new].concat(),
        _ => new.to_owned(),
    }
}

fn shorthands(
    root: Node<'_>,
    text: &str,
    framework: Option<Framework>,
) -> FxHashMap<TextRange, Shorthand> {
    let mut found = FxHashMap::default();
    for node in root.descendants() {
        let mut add = |node: Node<'_>, between, second: fn(Job) -> bool| {
            let name = node.child(Role::Name).filter(|_| node.child(Role::PropertyName).is_none());
            found.extend(name.map(|it| (it.range(), Shorthand::Pair { between, second })));
        };
        match node.kind() {
            K::ShorthandPropertyAssignment => add(node, ": ", |it| matches!(it, Job::Reference(_))),
            K::ImportSpecifier | K::ExportSpecifier => add(node, " as ", Job::is_declaration),
            K::ObjectBindingPattern => {
                let elements = node.children().filter(|it| !it.text().starts_with("..."));
                elements.for_each(|it| add(it, ": ", Job::is_declaration));
            }
            _ => found.extend(framework.and_then(|it| {
                Some((markup::shorthand_attribute(node, text)?, Shorthand::Attribute(it)))
            })),
        }
    }
    // A Vue template knows the `A` of `components: { A }` by the key, so that changes too.
    for name in tsbind_components::exposed_names(root).filter(|_| framework == Some(Framework::Vue))
    {
        if !root.descendants().any(|it| it.kind() == K::MemberName && it.text() == name.text()) {
            found.remove(&name.range());
        }
    }
    found
}
