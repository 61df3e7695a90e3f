//! The text of each edit.
//!
//! Where one word does two jobs and only one of them is renamed, it is written out as two.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_components::Framework;
use tsbind_db::Db;
use tsbind_ide::{Job, Mention, Place};
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, View};

use super::markup;
use crate::plan::Edit;

/// A range without the quotes of its string, if it is one.
pub(super) fn unquoted(text: &str, range: TextRange) -> TextRange {
    let word = &text[range];
    let is_string = word.len() >= 2
        && ['"', '\'', '`'].iter().any(|&it| word.starts_with(it) && word.ends_with(it));
    let quote = TextSize::new(is_string.into());
    TextRange::new(range.start() + quote, range.end() - quote)
}

/// The place of each word, and the edits that rename those of its jobs that are among `mentions`.
pub(super) fn edits<'m, 'db: 'm>(
    db: &dyn Db,
    mentions: impl Iterator<Item = &'m Mention<'db>>,
    old: &str,
    new: &str,
) -> Vec<(Place, Vec<Edit>)> {
    let mut mentions = Vec::from_iter(mentions);
    mentions.sort_by_cached_key(|it| it.place(db).key(db));
    let by_file = Vec::from_iter(mentions.chunk_by(|a, b| a.file.file(db) == b.file.file(db)));
    let of_files = db
        .database()
        .map(&by_file, |db, mentions| in_file(db, mentions[0].file, mentions, old, new));
    of_files.concat()
}

fn in_file(
    db: &dyn Db,
    file: ProgramFile,
    mentions: &[&Mention<'_>],
    old: &str,
    new: &str,
) -> Vec<(Place, Vec<Edit>)> {
    let (text, parse, framework) =
        (file.file(db).text(db), file.parsed(db), Framework::from_path(file.path(db)));
    let words: FxHashSet<_> = mentions.iter().map(|it| it.range).collect();
    let mut names = Vec::from_iter(
        parse.root().descendants().filter(|it| it.is_name() && words.contains(&it.range())),
    );
    names.sort_by_key(|it| it.start());
    let exposed = markup::exposed_keys(parse.root(), framework);

    let word = |jobs: &[&Mention<'_>]| {
        let range = jobs[0].range;
        let node =
            names.binary_search_by_key(&range.start(), |it| it.start()).ok().map(|it| names[it]);
        let node = node.filter(|it| !exposed.contains(&it.range()));
        let (written, quote) =
            (&text[range], &text[TextRange::new(range.start(), unquoted(text, range).start())]);
        let is_own = |is_second: fn(Job) -> bool| {
            [false, true].map(|side| jobs.iter().any(|it| is_second(it.job) == side))
        };
        let variable =
            if written.strip_prefix('$') == Some(old) { format!("${new}") } else { new.to_owned() };
        let replacements = if let Some((between, is_second)) = node.and_then(pair) {
            let text = match is_own(is_second) {
                [true, false] => [new, between, written].concat(),
                [false, true] => [written, between, &variable].concat(),
                _ => variable,
            };
            vec![(range, text)]
        } else if let (Some(node), Some(framework)) =
            (node.filter(|&it| markup::is_shorthand(it)), framework)
        {
            let [has_key, has_value] = is_own(|it| !matches!(it, Job::Member(..)));
            let key = if has_key { markup::respelt(written, new) } else { written.to_owned() };
            match (has_key, has_value) {
                (true, true) => vec![(range, key)],
                _ => markup::with_value(
                    framework,
                    text,
                    node.range(),
                    &key,
                    if has_value { &variable } else { old },
                ),
            }
        } else if framework.is_some() && quote.is_empty() && written.contains('-') {
            vec![(range, markup::respelt(written, new))]
        } else {
            vec![(range, format!("{quote}{variable}{quote}"))]
        };
        let edit = |(range, text)| Edit { place: Place::new(db, file, range), text };
        (Place::new(db, file, range), replacements.into_iter().map(edit).collect())
    };
    mentions.chunk_by(|a, b| a.range == b.range).map(word).collect()
}

type IsSecond = fn(Job) -> bool;

/// For a name that does two jobs, what stands between the two words, and which job is the second one's.
fn pair(name: Node<'_>) -> Option<(&'static str, IsSecond)> {
    let parent = name.parent().filter(|it| it.name() == Some(name))?;
    match parent.view() {
        View::ShorthandPropertyAssignment(_) => Some((": ", |it| matches!(it, Job::Reference(_)))),
        View::BindingElement(element) => {
            let is_keyed = parent.parent()?.kind() == K::ObjectBindingPattern
                && parent.own_token(K::DotDotDotToken).is_none();
            (is_keyed && element.property_name().is_none()).then_some((": ", Job::is_declaration))
        }
        _ => parent
            .as_specifier()?
            .property_name()
            .is_none()
            .then_some((" as ", Job::is_declaration)),
    }
}
