//! The sweep for old paths: every path that any file of the repository has as text, and that is no edge.
//!
//! One that leads to a moved file, or from one, is followed if it is in a style sheet, is a leftover if
//! it is in prose or a comment, and is an obstacle anywhere else.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_binder::specifier::is_relative;
use tsbind_db::{Db, File, path};
use tsbind_graph::Graph;
use tsbind_ide::{Place, is_built, is_lost, loaded_file, text_files};
use tsbind_project::{NoteKind, Workspace, is_source};
use tsbind_syntax::SyntaxKind as K;
use tsbind_tools::Language;

use crate::moves::Moves;
use crate::plan::{Edit, Obstacle, ObstacleKind, Plan};
use crate::trial::Trial;
use tsbind_graph::specifier::{path_like, rebased, split_extension};

/// A path as text that a move concerns.
struct Hit {
    place: Place,
    /// What it would have to become, if it is known what it is read from.
    text: Option<String>,
    /// Whether it could as well mean a file that does not move.
    is_ambiguous: bool,
}

#[derive(Clone, Copy)]
struct Sweep<'a> {
    workspace: Workspace,
    moves: Moves<'a>,
    /// The name of each thing that moves, as short as a path may have it.
    names: &'a [&'a str],
}

pub(super) fn add_to(plan: &mut Plan, trial: &Trial<'_>) {
    let (db, workspace, moves) = (trial.db, trial.workspace, trial.moves());
    let mut names = Vec::new();
    for (from, _) in moves.0 {
        let name = short(path::file_name(from));
        names.extend(
            [name]
                .into_iter()
                .chain((name == "index").then(|| path::file_name(path::folder(from)))),
        );
    }
    let (sweep, files) = (Sweep { workspace, moves, names: &names }, text_files(db, workspace));
    for part in db.database().map(files, |db, &file| sweep.file(db, file)) {
        plan.edits.extend(part.edits);
        plan.obstacles.extend(part.obstacles);
        plan.leftovers.extend(part.leftovers);
    }
    let gaps = moves.0.first().map(|it| tsbind_ide::gaps(db, workspace, File::at(db, &it.0)));
    for note in gaps.into_iter().flatten().filter(|it| it.kind == NoteKind::Unreadable) {
        plan.obstacles.push(
            ObstacleKind::PossibleUse
                .because(format!("other code may import it unseen: {}", note.message), None),
        );
    }
}

/// A name without its extension, and without the `_` that marks a partial of Sass.
fn short(name: &str) -> &str {
    let stem = match split_extension(name) {
        (stem, "") => stem.rsplit_once('.').filter(|it| !it.0.is_empty()).map_or(stem, |it| it.0),
        (stem, _) => stem,
    };
    stem.strip_prefix('_').filter(|_| Language::of(name) == Language::StyleSheet).unwrap_or(stem)
}

fn is_in_path(it: char) -> bool {
    it.is_alphanumeric() || "/._-@~+".contains(it)
}

impl Sweep<'_> {
    fn file(self, db: &dyn Db, file: File) -> Plan {
        let (own, text, mut plan) = (file.path(db), file.text(db), Plan::default());
        let starts = self.moves.has(own).then_some("./");
        let needles = self.names.iter().copied().chain(starts).filter(|it| !it.is_empty());
        let found = needles.flat_map(|it| {
            memchr::memmem::find_iter(text.as_bytes(), it).map(move |at| (at, at + it.len()))
        });
        let (mut paths, mut found) = (Vec::<TextRange>::new(), Vec::from_iter(found));
        found.sort_unstable();
        for (start, end) in found {
            if paths.last().is_none_or(|it| usize::from(it.end()) <= start) {
                let start = text[..start].trim_end_matches(is_in_path).len();
                let end = text.len() - text[end..].trim_start_matches(is_in_path).len();
                paths.push(TextRange::at(
                    TextSize::new(start as u32),
                    TextSize::of(&text[start..end]),
                ));
            }
        }
        let mut hits = Vec::from_iter(
            paths.into_iter().filter_map(|range| self.hit(db, Place { file, range })),
        );
        if hits.is_empty() || is_built(db, self.workspace, file) {
            return plan;
        }
        let graph = Graph::of(db, self.workspace);
        let lost = |edge| {
            graph.program_file(file).is_some_and(|it| is_lost(db, it, edge))
                && edge.targets.is_empty()
                && edge.named_path(db).is_none()
        };
        let followed =
            Vec::from_iter(graph.edges(file).filter(|it| it.place.file == file && !lost(it)));
        let covers = |range: TextRange, hit: &Hit| {
            range.intersect(hit.place.range).is_some_and(|it| !it.is_empty())
        };
        hits.retain(|hit| {
            !followed
                .iter()
                .any(|it| covers(it.spelling.as_ref().map_or(it.place.range, |it| it.range), hit))
        });

        let is_inert = self.inert(db, file, &hits);
        for Hit { place, text, is_ambiguous } in hits {
            let edits = Vec::from_iter(text.map(|text| Edit { place, text }));
            match Language::of(own) {
                _ if is_inert.contains(&place.range) || is_ambiguous => plan.leftovers.push(place),
                Language::Prose => plan.leftovers.push(place),
                Language::Mdx if !is_relative(&file.text(db)[place.range]) => {
                    plan.leftovers.push(place)
                }
                Language::StyleSheet if !edits.is_empty() => plan.edits.extend(edits),
                _ => {
                    let message = "this path may have to change, and it is not known what reads it";
                    plan.obstacles.push(Obstacle {
                        edits,
                        ..ObstacleKind::PossibleUse.because(message, place)
                    });
                }
            }
        }
        plan
    }

    /// Those of the hits that lie in a comment, in the text of an element or in a URL.
    fn inert(self, db: &dyn Db, file: File, hits: &[Hit]) -> FxHashSet<TextRange> {
        let (own, text) = (file.path(db), file.text(db));
        let ranges = hits.iter().map(|it| it.place.range);
        let line =
            |it: TextRange| text[..it.start().into()].rsplit('\n').next().unwrap_or_default();
        let mut inert: FxHashSet<_> = ranges
            .clone()
            .filter(|&it| line(it).ends_with(':') && text[it].starts_with("//"))
            .collect();
        match loaded_file(db, self.workspace, file).filter(|_| is_source(own) && !hits.is_empty()) {
            Some(source) => {
                let parse = source.parsed(db);
                let mut tokens = parse.root().tokens().peekable();
                inert.extend(ranges.filter(|range| {
                    while tokens.next_if(|it| it.range.end() < range.end()).is_some() {}
                    let is_text = |kind| {
                        use K::*;
                        matches!(
                            kind,
                            StringLiteral
                                | NoSubstitutionTemplateLiteral
                                | TemplateHead
                                | TemplateMiddle
                                | TemplateTail
                                | MarkupText
                                | ConflictMarkerTrivia
                        )
                    };
                    !tokens.peek().is_some_and(|it| is_text(it.kind))
                }));
            }
            None => inert.extend(ranges.filter(|&it| {
                ["# ", "// ", "/* ", "* "]
                    .iter()
                    .any(|mark| line(it).trim_start().starts_with(mark))
            })),
        }
        inert
    }

    /// What the move does to the path at `place`, if anything.
    fn hit(self, db: &dyn Db, place: Place) -> Option<Hit> {
        let (own, whole) = (place.file.path(db), &place.file.text(db)[place.range]);
        // A full stop may end a sentence.
        let written =
            whole.strip_suffix('.').filter(|it| !it.ends_with(['.', '/'])).unwrap_or(whole);
        let place =
            Place { range: TextRange::at(place.range.start(), TextSize::of(written)), ..place };
        let has_extension = short(path::file_name(written)) != path::file_name(written);
        if !written.contains('/') && !has_extension || written.trim_matches(['.', '/']).is_empty() {
            return None;
        }
        // A path is read from the file's folder, or from one above it such as the package's.
        let is_inside = |folder: &&str| {
            self.workspace.roots(db).iter().any(|it| path::strip_folder(folder, it).is_some())
        };
        let bases = path::ancestors(path::folder(own))
            .take_while(is_inside)
            .filter(|_| !written.starts_with('/'));
        for base in bases {
            let named = path::join(base, written);
            let Some(found) = self.existing(db, &named) else { continue };
            let new_base = if base == path::folder(own) {
                path::folder(&self.moves.apply(own)).to_owned()
            } else {
                self.moves.apply(base)
            };
            let moved = self.moves.apply(&found);
            let target = match found == named {
                true => moved,
                false if moved == found => named,
                false => {
                    rebased(&named, &found, &moved).filter(|_| is_source(&found)).unwrap_or_else(
                        || path::join(path::folder(&moved), short(path::file_name(&moved))),
                    )
                }
            };
            let text = (path::join(&new_base, written) != target)
                .then(|| path_like(written, &new_base, &target))?;
            // A bare `index.ts` is read from anywhere.
            return Some(Hit {
                place,
                text: Some(text),
                is_ambiguous: !written.contains('/') && base != path::folder(own),
            });
        }
        // Its start is an alias, a variable or a folder that is not known, so only its end can tell.
        let segments = written.split('/').skip_while(|it| {
            it.is_empty() || it.starts_with(['@', '~']) || matches!(*it, "." | "..")
        });
        let tail = format!("/{}", Vec::from_iter(segments).join("/"));
        let tail = Some(tail.trim_end_matches('/')).filter(|it| !it.is_empty())?;
        let fits = |file: &&String| {
            let stem = format!("{}/{}", path::folder(file), short(path::file_name(file)));
            // `a.js` may be built from `a.ts`.
            let is_built_from =
                is_source(file) && is_source(tail) && stem.ends_with(split_extension(tail).0);
            file.ends_with(tail)
                || is_built_from
                || (tail[1..].contains('/') || !written.starts_with('/'))
                    && (stem.ends_with(tail) || path::folder(file).ends_with(tail))
        };
        let (moved, others): (Vec<_>, Vec<_>) = self
            .workspace
            .tracked_files(db)
            .iter()
            .filter(fits)
            .partition(|it| self.moves.has(it) && !fits(&&self.moves.apply(it)));
        // A key of JSON, as in `exports` or `paths`, is more often a name than a path.
        let is_key = own.contains(".json")
            && place.file.text(db)[place.range.end().into()..].starts_with("\":");
        // A file that no edge leads to, such as a fixture, can only be reached by a path like this.
        let is_unlinked = |it: &&String| {
            Graph::of(db, self.workspace).importers(File::at(db, it)).next().is_none()
        };
        let is_specific =
            || tail[1..].contains('/') && has_extension && moved.iter().any(is_unlinked);
        let is_ambiguous = is_key || !others.is_empty() && !is_specific();
        (!moved.is_empty()).then_some(Hit { place, text: None, is_ambiguous })
    }

    /// The file or folder that a path names, with or without its extension.
    fn existing(self, db: &dyn Db, named: &str) -> Option<String> {
        let (folder, name) = (path::folder(named), path::file_name(named));
        let children = || tsbind_db::list(db, folder).children().iter().map(|it| &*it.name);
        let same = children()
            .find(|&it| it == name)
            .or_else(|| children().find(|it| short(it) == split_extension(name).0))?;
        Some(path::join(folder, same))
    }
}
