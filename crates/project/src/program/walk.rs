//! The depth-first walk that orders a program. Its stack is explicit, since chains of imports can
//! be thousands of files long.
//!
//! In a linked workspace each member walks in turn, and stops at the files of the others. A lib or a
//! package's file belongs to the first member that reaches it.

use std::collections::hash_map::Entry;
use std::slice;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, File};

use super::files::{Origin, Program, Share};
use super::ownership::{Member, Ownership};
use crate::dependencies::{Edge, EdgeKind, dependencies};
use crate::libs;
use crate::problem::Problem;
use crate::program_file::ProgramFile;
use crate::project::Project;
use crate::start::starts;

/// For a project that is not linked, `ownership` has that one member and no owners.
pub(super) fn run(db: &dyn Db, ownership: &Ownership) -> Program {
    let mut walk = Walk {
        db,
        ownership,
        visits: FxHashMap::default(),
        first_copies: FxHashMap::default(),
        libs: Vec::new(),
        others: Vec::new(),
        copies: Vec::new(),
        problems: Vec::new(),
    };
    // Whichever member takes a package must be able to follow its imports for all the others.
    let mut members: Vec<_> = ownership.members.iter().collect();
    members.sort_by_key(|it| {
        let options = it.project.options(db);
        (!options.has_config, !options.resolve_package_json_exports, options.skip_lib_check)
    });
    let mut origins = Vec::new();
    let shares =
        members.into_iter().map(|it| (it.project, walk.member(it, &mut origins))).collect();
    walk.finish(shares, origins)
}

struct Walk<'a> {
    db: &'a dyn Db,
    ownership: &'a Ownership,
    visits: FxHashMap<File, Visit<'a>>,
    /// By package id.
    first_copies: FxHashMap<&'a str, File>,
    libs: Vec<(File, ProgramFile)>,
    others: Vec<(File, ProgramFile)>,
    copies: Vec<(File, File)>,
    problems: Vec<&'a Problem>,
}

#[derive(Default)]
struct Visit<'a> {
    edges: &'a [Edge],
    /// Whether no way to the file outside `node_modules` is known yet.
    is_packaged: bool,
    /// Whether the file imports JavaScript that lay too deep to be loaded.
    was_cut_short: bool,
}

struct Frame<'a> {
    file: Option<File>,
    edges: slice::Iter<'a, Edge>,
    /// How many packages deep it was reached.
    depth: u32,
    is_lib: bool,
    /// The file, if this visit places it. A later one only follows its imports again.
    placed: Option<ProgramFile>,
}

impl<'a> Walk<'a> {
    fn member(&mut self, member: &'a Member, origins: &mut Vec<Origin>) -> Share {
        let (db, project, first) = (self.db, member.project, self.others.len());
        let starts = starts(db, project);
        let (roots, implicit) = starts.edges.split_at(starts.root_count);
        self.problems.extend(&starts.problems);
        let is_linked = project.is_linked(db);
        for root in roots {
            if !is_linked || self.ownership.owners.contains_key(&self.real(root.target)) {
                self.follow(project, slice::from_ref(root));
            }
        }
        self.follow(project, &member.adopted);
        self.follow(project, implicit);

        let roots = roots.iter().map(|root| self.real(root.target));
        let roots: FxHashSet<_> = roots.chain(member.strays.iter().copied()).collect();
        origins.extend(self.others[first..].iter().map(
            |(file, placed)| match self.visits.get(file) {
                _ if placed.owner(db) != project => Origin::Referenced,
                _ if roots.contains(file) => Origin::Root,
                Some(Visit { is_packaged: true, .. }) => Origin::Package,
                _ => Origin::Imported,
            },
        ));
        let mut seen = FxHashSet::default();
        let problems = self.problems.drain(..).filter(|&it| seen.insert(it)).cloned().collect();
        Share { places: first..self.others.len(), problems }
    }

    fn real(&self, file: File) -> File {
        self.ownership.links.get(&file).copied().unwrap_or(file)
    }

    fn follow(&mut self, project: Project, starts: &'a [Edge]) {
        let max_depth = project.options(self.db).max_node_module_js_depth;
        let edges = starts.iter();
        let mut stack = vec![Frame { file: None, edges, depth: 0, is_lib: false, placed: None }];
        while let Some(frame) = stack.last_mut() {
            if let Some(edge) = frame.edges.next() {
                let next = self.enter(project, max_depth, frame, edge);
                stack.extend(next);
                continue;
            }
            let list = if frame.is_lib { &mut self.libs } else { &mut self.others };
            list.extend(frame.file.zip(frame.placed));
            stack.pop();
        }
    }

    fn enter(
        &mut self,
        project: Project,
        max_depth: u32,
        from: &Frame<'a>,
        edge: &'a Edge,
    ) -> Option<Frame<'a>> {
        let file = self.real(edge.target);
        let owner = self.ownership.owners.get(&file);
        let depth = match owner {
            Some(&other) if other != project => return None,
            Some(_) => 0,
            None => from.depth + u32::from(edge.is_external),
        };
        if edge.kind == EdgeKind::PackageJavaScript && depth > max_depth {
            self.visits.get_mut(&from.file?)?.was_cut_short = true;
            return None;
        }
        let is_lib = edge.kind == EdgeKind::Lib || (edge.kind == EdgeKind::Path && from.is_lib);
        let frame = |edges: &'a [Edge], placed| {
            Some(Frame { file: Some(file), edges: edges.iter(), depth, is_lib, placed })
        };
        let visit = match self.visits.entry(file) {
            Entry::Vacant(entry) => entry.insert(Visit::default()),
            // A shorter way to a file brings what it imports nearer too.
            Entry::Occupied(entry) => {
                let visit = entry.into_mut();
                if !(visit.is_packaged && depth == 0 || visit.was_cut_short && depth < max_depth) {
                    return None;
                }
                visit.is_packaged &= depth > 0;
                visit.was_cut_short = false;
                return frame(visit.edges, None);
            }
        };
        let id = edge.package_id.as_ref().filter(|_| owner.is_none());
        let first_copy = id.map(|id| *self.first_copies.entry(id).or_insert(file));
        if let Some(original) = first_copy.filter(|&first| first != file) {
            self.copies.push((file, original));
            return None;
        }
        let placed = ProgramFile::new(self.db, project, file);
        let dependencies = dependencies(self.db, placed);
        self.problems.extend(&dependencies.problems);
        *visit = Visit { edges: &dependencies.edges, is_packaged: depth > 0, was_cut_short: false };
        frame(visit.edges, Some(placed))
    }

    fn finish(self, shares: Vec<(Project, Share)>, origins: Vec<Origin>) -> Program {
        let Walk { db, ownership, mut libs, others, copies, .. } = self;
        libs.sort_by_cached_key(|(lib, placed)| libs::rank(db, placed.home(db), lib.path(db)));
        let all = || libs.iter().chain(&others);
        let files: Vec<_> = all().map(|it| it.1).collect();
        let indexes: FxHashMap<_, _> = all().map(|it| it.0).zip(0..).collect();
        let place = |(other, file): (File, File)| Some((other, *indexes.get(&file)?));
        let links = ownership.links.iter().map(|(&link, &file)| (link, file));
        Program {
            other_names: copies.iter().copied().chain(links).filter_map(place).collect(),
            copies: copies.into_iter().filter_map(place).map(|it| (it.0, files[it.1])).collect(),
            positions: files.iter().copied().zip(0..).collect(),
            origins: libs.iter().map(|_| Origin::Lib).chain(origins).collect(),
            lib_count: libs.len(),
            members: shares.iter().map(|it| it.0).collect(),
            shares: shares.into_iter().collect(),
            files,
            indexes,
        }
    }
}
