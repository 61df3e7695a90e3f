//! The hits in a file that no program holds, by what its extension says that it is.

use text_size::TextRange;
use tsbind_db::{Db, File};
use tsbind_graph::{EdgeKind, Graph, Outcome};
use tsbind_tools::Language;

use super::doubt::{Doubt, Hit};
use super::placeholder::is_in_braces;
use super::sought::Sought;
use crate::place::Place;

pub(super) fn hits(db: &dyn Db, sought: &Sought<'_>, file: File, words: &[TextRange]) -> Vec<Hit> {
    let (text, language) = (file.text(db), Language::of(file.path(db)));
    let edges =
        || Graph::of(db, sought.workspace).edges(file).filter(|it| it.kind != EdgeKind::Resource);
    let imports_it = || {
        !sought.offers.is_empty()
            && edges().any(|it| sought.is_offered_by(db, it) || it.outcome == Outcome::NotFound)
    };
    let is_given = sought.is_member
        || sought.is_global
        || sought.is_auto_imported
        || sought.is_in_unread_component;
    let code = match language {
        Language::Template if is_given || (!sought.offers.is_empty() && has_imports(text)) => {
            vec![whole(text)]
        }
        Language::Html if is_given || imports_it() => code_of_html(text),
        Language::Mdx if imports_it() || (is_given && edges().any(|it| !it.targets.is_empty())) => {
            code_of_mdx(text)
        }
        _ => Vec::new(),
    };
    let account = |&range: &TextRange| {
        let around = code.get(code.partition_point(|it| it.end <= range.start().into()));
        let doubt = match language {
            _ if around.is_some_and(|it| it.contains(&range.start().into())) => {
                Some(Doubt::Template)
            }
            Language::Snapshot if sought.is_printed => Some(Doubt::Snapshot),
            Language::Data if sought.is_member && is_in_braces(text, range) => {
                Some(Doubt::Template)
            }
            Language::Data if sought.follows_its_module(db, &text[..range.start().into()]) => {
                Some(Doubt::Handler)
            }
            _ => None,
        };
        Hit { place: Place { file, range }, doubt }
    };
    words.iter().map(account).collect()
}

type Span = std::ops::Range<usize>;

fn whole(text: &str) -> Span {
    0..text.len()
}

fn has_imports(text: &str) -> bool {
    text.contains("import") || text.contains("require")
}

/// The parts of HTML that may be code: scripts, `{{…}}`, Angular's `@if (…)`, and the values of the
/// attributes that bind, such as `onclick`, `[a]`, `(a)`, `*a`, `:a`, `@a`, `v-a` and `a.bind`.
fn code_of_html(text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut at = 0;
    while let Some(found) = text[at..].find(['<', '{', '=', '@', '$']) {
        let start = at + found;
        let (before, rest) = text.split_at(start);
        let end = match rest.as_bytes() {
            [b'<', ..] if rest.starts_with("<script") => "</script",
            [b'{', b'{', ..] => "}}",
            [b'$', b'{', ..] => "}",
            [b'@', next, ..]
                if next.is_ascii_lowercase()
                    && before.ends_with(|it: char| it.is_whitespace() || "}>".contains(it)) =>
            {
                "\n"
            }
            [b'=', b'"', ..] if binds(before) => "\"",
            [b'=', b'\'', ..] if binds(before) => "'",
            _ => {
                at = start + 1;
                continue;
            }
        };
        at = rest[2..].find(end).map_or(text.len(), |length| start + 2 + length);
        spans.push(start..at);
    }
    spans
}

/// Whether the name of the attribute that `before` ends with is one whose value is code.
fn binds(before: &str) -> bool {
    let name = before.rsplit(char::is_whitespace).next().unwrap_or_default();
    ["on", "v-", "x-", "ng-", "data-bind", "data-action"].iter().any(|it| name.starts_with(it))
        || name.contains(['[', '(', '*', ':', '@', '#', '.'])
}

/// The parts of MDX that may be code: imports, exports, tags and `{…}`. Fenced and inline code is only shown.
fn code_of_mdx(text: &str) -> Vec<Span> {
    let (mut spans, mut start, mut is_fenced, mut is_script) = (Vec::new(), 0, false, false);
    let (mut braces, mut is_in_tag) = (0usize, false);
    for line in text.split_inclusive('\n') {
        let bare = line.trim();
        is_fenced ^= bare.starts_with("```") || bare.starts_with("~~~");
        is_script = !bare.is_empty()
            && (is_script || line.starts_with("import ") || line.starts_with("export "));
        let mut is_shown = false;
        for piece in line.split_inclusive(['`', '{', '}', '<', '>']) {
            let is_code = is_script || braces > 0 || is_in_tag;
            spans.extend((is_code && !is_fenced).then_some(start..start + piece.len()));
            start += piece.len();
            match piece.as_bytes().last().filter(|_| !is_fenced && !is_script) {
                Some(b'`') if !is_code => is_shown = !is_shown,
                _ if is_shown => {}
                Some(b'{') => braces += 1,
                Some(b'}') => braces = braces.saturating_sub(1),
                Some(&mark @ (b'<' | b'>')) if braces == 0 => is_in_tag = mark == b'<',
                _ => {}
            }
        }
    }
    spans
}
