//! A *realm* is what the files of one project see beside their imports: its libs, and the files that
//! add to the globals or to other modules.
//!
//! In a linked workspace, a member's realm has the files that its own lead to, in the order that tsc
//! would load them. Members with the same files share one, so they are merged once.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::summary::query::{Contribution, contribution};
use tsbind_db::{Db, path};

use super::files::Program;
use crate::dependencies::{Edge, dependencies};
use crate::program_file::ProgramFile;
use crate::project::Project;
use crate::start::starts;

#[derive(Clone, Default, PartialEq, Eq)]
struct Realm {
    libs: Vec<ProgramFile>,
    contributors: Vec<(ProgramFile, Contribution)>,
}

/// The projects under which the merged forms of a realm are kept: the first of its workspace that has
/// the same files.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RealmKey {
    /// That which has the same libs.
    pub libs: Project,
    /// That which has the same libs and contributors.
    pub all: Project,
}

impl Project {
    /// The libs that its files see. A query that reads only this outlives changes to the other files.
    pub fn libs(self, db: &dyn Db) -> &[ProgramFile] {
        program_libs(db, self)
    }

    /// The other files that add to the globals or to modules for its files, in the order of merging.
    pub fn contributors(self, db: &dyn Db) -> &[(ProgramFile, Contribution)] {
        contributors(db, self)
    }

    /// Its realm. A linked workspace as a whole has one only if all its members share it.
    pub fn realm(self, db: &dyn Db) -> Option<RealmKey> {
        if self.is_linked(db) {
            realm_key(db, self)
        } else {
            Some(RealmKey { libs: self, all: self })
        }
    }
}

#[salsa::tracked(returns(deref))]
fn program_libs(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    match shared(db, project) {
        Some(realms) => realms.get(&project).map(|it| it.0.libs.clone()).unwrap_or_default(),
        None => project.program(db).libs().to_vec(),
    }
}

/// This reads every file's contribution, so only one query does.
#[salsa::tracked(returns(deref))]
fn contributors(db: &dyn Db, project: Project) -> Vec<(ProgramFile, Contribution)> {
    match shared(db, project) {
        Some(realms) => {
            realms.get(&project).map(|it| it.0.contributors.clone()).unwrap_or_default()
        }
        None => project.program(db).non_libs().iter().filter_map(|&it| adding(db, it)).collect(),
    }
}

#[salsa::tracked(returns(copy))]
fn realm_key(db: &dyn Db, project: Project) -> Option<RealmKey> {
    let whole = project.whole(db);
    if whole.program(db).members().len() <= 1 {
        return Some(RealmKey { libs: whole, all: whole });
    }
    let realms = realms(db, whole);
    if project != whole {
        return Some(
            realms.get(&project).map_or(RealmKey { libs: project, all: project }, |it| it.1),
        );
    }
    let mut keys = realms.values().map(|it| it.1);
    keys.next().filter(|&first| keys.all(|it| it == first))
}

/// The realms of the workspace of which a project is one of several members.
fn shared(db: &dyn Db, project: Project) -> Option<&FxHashMap<Project, (Realm, RealmKey)>> {
    let has_others = project.is_member(db) && project.program(db).members().len() > 1;
    has_others.then(|| realms(db, project.whole(db)))
}

fn adding(db: &dyn Db, file: ProgramFile) -> Option<(ProgramFile, Contribution)> {
    Some((file, contribution(db, file.unit(db)))).filter(|(_, it)| it.to_globals || it.to_modules)
}

#[salsa::tracked]
fn realms(db: &dyn Db, whole: Project) -> FxHashMap<Project, (Realm, RealmKey)> {
    fn first<K: Hash + Eq>(seen: &mut FxHashMap<K, Project>, key: K, project: Project) -> Project {
        *seen.entry(key).or_insert(project)
    }
    let mut graph = Graph::new(db, whole.program(db));
    let (mut by_libs, mut by_all) = Default::default();
    let of_member = |member| {
        let realm = graph.realm(member);
        let libs = first(&mut by_libs, realm.libs.clone(), member);
        let files: Vec<_> = realm.contributors.iter().map(|it| it.0).collect();
        let all = first(&mut by_all, (libs, files), member);
        (member, (realm, RealmKey { libs, all }))
    };
    whole.program(db).members().map(of_member).collect()
}

/// The imports between the files that lead to a lib or a contributor, by their places in the program.
/// Most files of most workspaces lead to none, and no member's walk visits those.
struct Graph<'db> {
    db: &'db dyn Db,
    program: &'db Program,
    edges: Vec<Vec<usize>>,
    contributions: FxHashMap<usize, Contribution>,
    matters: Vec<bool>,
    /// The member whose walk was the last to visit each file.
    visitors: Vec<Option<Project>>,
}

impl<'db> Graph<'db> {
    fn new(db: &'db dyn Db, program: &'db Program) -> Graph<'db> {
        let (files, lib_count) = (program.files(), program.libs().len());
        let of_file = |&file| targets(program, &dependencies(db, file).edges).collect();
        let mut edges: Vec<Vec<usize>> = files.iter().map(of_file).collect();
        let contributions: FxHashMap<_, _> = (lib_count..files.len())
            .filter_map(|it| Some((it, adding(db, files[it])?.1)))
            .collect();

        let mut importers = vec![Vec::new(); files.len()];
        for (from, targets) in edges.iter().enumerate() {
            targets.iter().for_each(|&to| importers[to].push(from));
        }
        let mut matters = vec![false; files.len()];
        let mut pending: Vec<_> = (0..lib_count).chain(contributions.keys().copied()).collect();
        while let Some(file) = pending.pop() {
            matters[file] = true;
            pending.append(&mut importers[file]);
        }
        edges.iter_mut().for_each(|targets| targets.retain(|&it| matters[it]));
        Graph { db, program, edges, contributions, matters, visitors: vec![None; files.len()] }
    }

    fn realm(&mut self, member: Project) -> Realm {
        let (db, program) = (self.db, self.program);
        let starts = targets(program, &starts(db, member).edges).chain(program.places_of(member));
        let starts: Vec<_> = starts.filter(|&it| self.matters[it]).collect();
        let (mut libs, mut contributors) = (Vec::new(), Vec::new());
        let mut stack = vec![(None, starts.iter())];
        while let Some((file, rest)) = stack.last_mut() {
            if let Some(&next) = rest.find(|&&it| self.visitors[it].replace(member) != Some(member))
            {
                stack.push((Some(next), self.edges[next].iter()));
                continue;
            }
            libs.extend(file.filter(|&it| it < program.libs().len()));
            contributors.extend(
                file.and_then(|it| Some((program.files()[it], *self.contributions.get(&it)?))),
            );
            stack.pop();
        }
        libs.sort_unstable();
        let libs = libs.into_iter().map(|it| program.files()[it]).collect();
        Realm { libs: without_other_releases(db, member, libs), contributors }
    }
}

fn targets(program: &Program, edges: &[Edge]) -> impl Iterator<Item = usize> {
    edges.iter().filter_map(|edge| program.place_of(edge.target))
}

/// A file of a member with another TypeScript may reference a lib that this one has too.
fn without_other_releases(
    db: &dyn Db,
    member: Project,
    mut libs: Vec<ProgramFile>,
) -> Vec<ProgramFile> {
    let lib_dir = member.lib_dir(db);
    let is_own = |lib: &ProgramFile| lib.home(db).lib_dir(db) == lib_dir;
    if !libs.iter().all(is_own) {
        let name = |lib: &ProgramFile| path::file_name(lib.path(db));
        let own: FxHashSet<_> = libs.iter().filter(|it| is_own(it)).map(name).collect();
        libs.retain(|it| is_own(it) || !own.contains(name(it)));
    }
    libs
}
