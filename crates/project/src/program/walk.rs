//! The depth-first walk that orders a program. Its stack is explicit, since chains of imports can
//! be thousands of files long.

use std::collections::hash_map::Entry;
use std::slice;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, File};

use super::files::{Origin, Program};
use super::start::Starts;
use crate::dependencies::{Edge, EdgeKind, dependencies};
use crate::libs;
use crate::problem::Problem;
use crate::program_file::ProgramFile;
use crate::project::Project;

pub(super) fn run(db: &dyn Db, project: Project, starts: &Starts, max_depth: u32) -> Program {
    let mut walk = Walk {
        db,
        project,
        max_depth,
        visits: FxHashMap::default(),
        first_copies: FxHashMap::default(),
        libs: Vec::new(),
        others: Vec::new(),
        copies: Vec::new(),
        problems: starts.problems.iter().collect(),
    };
    walk.follow(&starts.edges);
    walk.finish(&starts.edges[..starts.root_count])
}

struct Walk<'db> {
    db: &'db dyn Db,
    project: Project,
    max_depth: u32,
    visits: FxHashMap<File, Visit<'db>>,
    /// By package id.
    first_copies: FxHashMap<&'db str, File>,
    libs: Vec<(File, ProgramFile)>,
    others: Vec<(File, ProgramFile)>,
    copies: Vec<(File, File)>,
    problems: Vec<&'db Problem>,
}

#[derive(Default)]
struct Visit<'db> {
    edges: &'db [Edge],
    /// Whether no way to the file outside `node_modules` is known yet.
    is_packaged: bool,
    /// Whether the file imports JavaScript that lay too deep to be loaded.
    was_cut_short: bool,
}

struct Frame<'db> {
    file: Option<File>,
    edges: slice::Iter<'db, Edge>,
    /// How many packages deep it was reached.
    depth: u32,
    is_lib: bool,
    /// The file, if this visit places it. A later one only follows its imports again.
    placed: Option<ProgramFile>,
}

impl<'db> Walk<'db> {
    fn follow(&mut self, starts: &'db [Edge]) {
        let edges = starts.iter();
        let mut stack = vec![Frame { file: None, edges, depth: 0, is_lib: false, placed: None }];
        while let Some(frame) = stack.last_mut() {
            if let Some(edge) = frame.edges.next() {
                let next = self.enter(frame, edge);
                stack.extend(next);
                continue;
            }
            let list = if frame.is_lib { &mut self.libs } else { &mut self.others };
            list.extend(frame.file.zip(frame.placed));
            stack.pop();
        }
    }

    fn enter(&mut self, from: &Frame<'db>, edge: &'db Edge) -> Option<Frame<'db>> {
        let depth = from.depth + u32::from(edge.is_external);
        if edge.kind == EdgeKind::PackageJavaScript && depth > self.max_depth {
            self.visits.get_mut(&from.file?)?.was_cut_short = true;
            return None;
        }
        let file = edge.target;
        let is_lib = edge.kind == EdgeKind::Lib || (edge.kind == EdgeKind::Path && from.is_lib);
        let frame = |edges: &'db [Edge], placed| {
            Some(Frame { file: Some(file), edges: edges.iter(), depth, is_lib, placed })
        };
        let visit = match self.visits.entry(file) {
            Entry::Vacant(entry) => entry.insert(Visit::default()),
            // A shorter way to a file brings what it imports nearer too.
            Entry::Occupied(entry) => {
                let visit = entry.into_mut();
                if !(visit.is_packaged && depth == 0
                    || visit.was_cut_short && depth < self.max_depth)
                {
                    return None;
                }
                visit.is_packaged &= depth > 0;
                visit.was_cut_short = false;
                return frame(visit.edges, None);
            }
        };
        let first_copy =
            edge.package_id.as_ref().map(|id| *self.first_copies.entry(id).or_insert(file));
        if let Some(original) = first_copy.filter(|&first| first != file) {
            self.copies.push((file, original));
            return None;
        }
        let member = ProgramFile::new(self.db, self.project, file);
        let dependencies = dependencies(self.db, member);
        self.problems.extend(&dependencies.problems);
        *visit = Visit { edges: &dependencies.edges, is_packaged: depth > 0, was_cut_short: false };
        frame(visit.edges, Some(member))
    }

    fn finish(self, roots: &[Edge]) -> Program {
        let Walk { db, project, visits, mut libs, others, copies, mut problems, .. } = self;
        libs.sort_by_cached_key(|(lib, _)| libs::rank(db, project, lib.path(db)));
        let roots: FxHashSet<_> = roots.iter().map(|root| root.target).collect();
        let origin = |&(file, member): &(File, ProgramFile)| match visits.get(&file) {
            _ if member.owner(db) != project => Origin::Referenced,
            _ if roots.contains(&file) => Origin::Root,
            Some(Visit { is_packaged: true, .. }) => Origin::Package,
            _ => Origin::Imported,
        };
        let origins = libs.iter().map(|_| Origin::Lib).chain(others.iter().map(origin)).collect();
        let all = || libs.iter().chain(&others);
        let copy = |(copy, original)| (copy, ProgramFile::new(db, project, original));
        let mut seen = FxHashSet::default();
        problems.retain(|&problem| seen.insert(problem));
        Program {
            indexes: all().map(|it| it.0).zip(0..).collect(),
            positions: all().map(|it| it.1).zip(0..).collect(),
            files: all().map(|it| it.1).collect(),
            origins,
            lib_count: libs.len(),
            copies: copies.into_iter().map(copy).collect(),
            problems: problems.into_iter().cloned().collect(),
        }
    }
}
