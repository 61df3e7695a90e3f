//! HTML: its scripts, the imports of its inline modules, and the files that it links or shows.

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};
use text_size::{TextRange, TextSize};
use tsbind_syntax::{Dialect, parse};
use tsbind_tools::settings::Place;
use tsbind_tools::value::Literal;

use super::script;
use crate::edge::{Edge, EdgeKind, Outcome, Timing};
use crate::site::Site;

pub(super) fn edges(site: Site<'_>, text: &str) -> Vec<Edge> {
    let (mut edges, mut tag, mut attribute) = (Vec::new(), Vec::new(), Vec::new());
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| {
        let written = text.get(span.start..span.end).unwrap_or_default();
        match event {
            CallbackEvent::OpenStartTag { name } => name.clone_into(&mut tag),
            CallbackEvent::EndTag { .. } => tag.clear(),
            CallbackEvent::AttributeName { name } => name.clone_into(&mut attribute),
            CallbackEvent::AttributeValue { .. } => {
                edges.extend(match (&tag[..], &attribute[..]) {
                    (b"script", b"src") => url(site, EdgeKind::Script, written, span.start),
                    (b"link", b"href") | (b"img" | b"source", b"src") => {
                        url(site, EdgeKind::Resource, written, span.start)
                            .filter(|it| !it.targets.is_empty())
                    }
                    _ => None,
                })
            }
            CallbackEvent::String { .. } if tag == b"script" && written.contains("import") => {
                edges.extend(script::edges(site, parse(written, Dialect::Js).root(), span.start));
            }
            _ => {}
        }
        None::<()>
    });
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(text, emitter).for_each(drop);
    edges
}

/// There is none for another site's address, nor for one that a template engine fills in.
fn url(site: Site<'_>, kind: EdgeKind, written: &str, start: usize) -> Option<Edge> {
    let text = written.split(['?', '#']).next()?;
    if text.is_empty() || text.starts_with("//") || text.contains([':', '{', '<', '%']) {
        return None;
    }
    let range_of =
        |start: usize, text: &str| TextRange::at(TextSize::new(start as u32), TextSize::of(text));
    let way = text.trim_start_matches('/');
    let place = Place { file: site.file.file(site.db), range: range_of(start, written) };
    let literal = Literal {
        place,
        text: way.into(),
        range: range_of(start + text.len() - way.len(), way),
        base: None,
    };
    // A server's root is a bundler's root, its folder of static files, or the page's own folder.
    let (root, public) = (site.root(), tsbind_db::path::join(site.root(), "public"));
    let bases = if way == text { vec![site.folder] } else { vec![root, &public, site.folder] };
    let edges: Vec<_> =
        bases.into_iter().map(|base| site.path(kind, Timing::Load, &literal, base)).collect();
    let found = edges.iter().find(|it| it.outcome == Outcome::Files).or(edges.first())?;
    Some(Edge { specifier: written.into(), ..found.clone() })
}
