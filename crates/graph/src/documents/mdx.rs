//! MDX, in which a paragraph that starts with `import` or `export` is code.

use tsbind_syntax::{Dialect, parse};

use super::script;
use crate::edge::Edge;
use crate::site::Site;

/// How many empty lines one piece of code may hold.
const MOST_PARAGRAPHS: usize = 16;

pub(super) fn edges(site: Site<'_>, text: &str) -> Vec<Edge> {
    let lines = text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        Some((*end - line.len(), line))
    });
    let (mut edges, mut fence, mut may_start, mut read_to) = (Vec::new(), None, true, 0);
    let mut rest = lines;
    while let Some((start, line)) = rest.next() {
        let bare = line.trim();
        let marks =
            ['`', '~'].map(|mark| &bare[..bare.len() - bare.trim_start_matches(mark).len()]);
        let marks = marks.into_iter().find(|it| it.len() >= 3);
        match fence {
            Some(open) => fence = fence.filter(|_| marks != Some(bare) || !bare.starts_with(open)),
            None if marks.is_some() => fence = marks,
            None if may_start
                && start >= read_to
                && (line.starts_with("import ") || line.starts_with("export ")) =>
            {
                // It ends at the first empty line at which it is whole.
                let empty = rest.clone().filter(|it| it.1.trim().is_empty()).map(|it| it.0);
                let ends = empty.chain([text.len()]).take(MOST_PARAGRAPHS);
                let mut parses = ends.map(|end| (end, parse(&text[start..end], Dialect::Tsx)));
                if let Some((end, code)) = parses.find(|it| it.1.errors.is_empty()) {
                    edges.extend(script::edges(site, code.root(), start));
                    read_to = end;
                }
            }
            None => {}
        }
        // Only a paragraph runs on into the next line.
        may_start = bare.is_empty()
            || marks.is_some()
            || bare.starts_with('#')
            || bare == "---"
            || bare.ends_with(['>', '}']);
    }
    edges
}
