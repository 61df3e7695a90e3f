//! Which member of a linked workspace owns each source file.
//!
//! The projects take turns, those in deeper folders first. Each takes the files below its folder that
//! it names, and then those that they import, unless another configuration lies nearer. A file that
//! is left goes to the first of these:
//!
//! 1. a project that names it from another folder;
//! 2. a configuration above it that was not asked for, which joins for that purpose;
//! 3. its importer, if they are of one package;
//! 4. the project with default options of its package.
//!
//! Libs and installed packages are left to the [walk](super::walk).

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, Kind, path};

use super::preload::Preload;
use crate::built::is_output;
use crate::dependencies::{Edge, EdgeKind, dependencies};
use crate::extension::{is_declaration, is_source};
use crate::outputs::Outputs;
use crate::package_json::PackageJson;
use crate::program_file::ProgramFile;
use crate::project::{Project, config_in};
use crate::repository::is_ignored;
use crate::spec::Roots;
use crate::start::starts;
use crate::workspace::{Claimants, Plan, Want, is_project, plan_of, rank_in_folder, root_set};

#[derive(Default)]
pub(super) struct Ownership {
    pub(super) members: Vec<Member>,
    pub(super) owners: FxHashMap<File, Project>,
    /// The other names that symbolic links give a file, each with the one that it goes by.
    pub(super) links: FxHashMap<File, File>,
}

pub(super) struct Member {
    pub(super) project: Project,
    /// Its files to which its own imports may not lead.
    pub(super) adopted: Vec<Edge>,
    /// Those of them that no file imports.
    pub(super) strays: Vec<File>,
}

impl Ownership {
    pub(super) fn of(db: &dyn Db, whole: Project) -> Ownership {
        let plan = plan_of(db, whole);
        let mut claims = Claims {
            db,
            whole,
            plan,
            roots: whole.workspace(db).map_or(&[], |it| it.roots(db)),
            result: Ownership::default(),
            indexes: FxHashMap::default(),
            asked: FxHashSet::default(),
            taken: Vec::new(),
            left: Vec::new(),
            real_folders: FxHashMap::default(),
            preload: Preload::default(),
        };
        claims.take_turns(plan.projects.clone());
        claims.settle();
        claims.adopt_strays();
        claims.settle();
        claims.result
    }
}

struct Claims<'db> {
    db: &'db dyn Db,
    whole: Project,
    plan: &'db Plan,
    roots: &'db [String],
    result: Ownership,
    indexes: FxHashMap<Project, usize>,
    /// The projects that have had their turn.
    asked: FxHashSet<Project>,
    /// The files whose imports have yet to be followed.
    taken: Vec<(Project, File)>,
    left: Vec<Left>,
    /// For each folder, its real path if that is another one in the workspace.
    real_folders: FxHashMap<&'db str, Option<String>>,
    preload: Preload,
}

/// A file that a project has met and not taken.
struct Left {
    file: File,
    by: Project,
    /// Whether a package's name led to it.
    is_external: bool,
}

impl<'db> Claims<'db> {
    fn take_turns(&mut self, mut projects: Vec<Project>) {
        let db = self.db;
        projects.retain(|&it| self.asked.insert(it));
        let turn = |it: Project| {
            let is_last = self.plan.want(it) == Some(Want::Leftovers);
            (Reverse(path::ancestors(it.folder(db)).count()), rank_in_folder(db, it), is_last)
        };
        let mut turns: Vec<_> = projects.into_iter().map(|it| (turn(it), it)).collect();
        turns.sort_by_key(|it| it.0);
        for together in turns.chunk_by(|a, b| a.0 == b.0) {
            let joined = self.result.members.len();
            together.iter().for_each(|&(_, project)| self.take_roots(project));
            self.follow_imports(joined);
        }
    }

    fn take_roots(&mut self, project: Project) {
        let db = self.db;
        let mut roots: Vec<_> =
            project.root_files(db).iter().map(|&it| self.real(project, it)).collect();
        roots.retain(|it| !self.result.owners.contains_key(it));
        if self.plan.want(project) == Some(Want::Leftovers) {
            roots.retain(|it| self.is_leftover(project, it.path(db)));
            if roots.is_empty() {
                return;
            }
        }
        self.join(project);
        let referenced = Outputs::of(db, project);
        for file in roots {
            let is_below = path::strip_folder(file.path(db), project.folder(db)).is_some();
            if is_below && referenced.owner(db, file).is_none() {
                self.take(project, file);
            } else {
                self.left.push(Left { file, by: project, is_external: false });
            }
        }
    }

    /// A base matches build output too, and the files of nested projects that were not asked for.
    fn is_leftover(&self, project: Project, file: &str) -> bool {
        let db = self.db;
        let is_unasked = |config: String| {
            let nested = project.configured_at(db, &config);
            self.plan.want(nested).is_none() && is_project(db, nested)
        };
        !is_ignored(db, file, Kind::File)
            && !nearer_config(db, project, file).is_some_and(is_unasked)
    }

    fn join(&mut self, project: Project) -> &mut Member {
        let members = &mut self.result.members;
        let index = *self.indexes.entry(project).or_insert_with(|| {
            members.push(Member { project, adopted: Vec::new(), strays: Vec::new() });
            members.len() - 1
        });
        &mut members[index]
    }

    fn take(&mut self, project: Project, file: File) {
        if *self.result.owners.entry(file).or_insert(project) == project {
            self.taken.push((project, file));
        }
    }

    fn adopt(&mut self, project: Project, file: File) {
        self.join(project).adopted.push(Edge::new(EdgeKind::Module, file));
        self.take(project, file);
    }

    /// Follows the imports of the files just taken, and the `types` of the members from `joined` on.
    fn follow_imports(&mut self, joined: usize) {
        let db = self.db;
        let implicit = self.result.members[joined..].iter().map(|member| {
            let starts = starts(db, member.project);
            (member.project, &starts.edges[starts.root_count..])
        });
        let implicit: Vec<_> = implicit.collect();
        self.preload.run(db, &self.taken, &implicit, |db, project, edge| {
            !is_own_code(db, edge) || is_at_home(db, project, edge)
        });
        for (project, edges) in implicit {
            self.follow(project, edges);
        }
        while let Some((project, file)) = self.taken.pop() {
            self.follow(project, &dependencies(db, ProgramFile::new(db, project, file)).edges);
        }
    }

    fn follow(&mut self, project: Project, edges: &[Edge]) {
        let db = self.db;
        for edge in edges {
            if self.result.owners.contains_key(&edge.target) || !is_own_code(db, edge) {
                continue;
            }
            let file = self.real(project, edge.target);
            if self.result.owners.contains_key(&file) {
                continue;
            }
            if file == edge.target && is_at_home(db, project, edge) {
                self.take(project, file);
            } else {
                self.left.push(Left { file, by: project, is_external: edge.is_external });
            }
        }
    }

    /// Finds an owner for each file that is left, and for those that it leads to.
    fn settle(&mut self) {
        let db = self.db;
        while !self.left.is_empty() {
            let (left, joined) = (std::mem::take(&mut self.left), self.result.members.len());
            for it in left.iter().filter(|it| root_set(db, it.by).contains(&it.file)) {
                if !self.result.owners.contains_key(&it.file) {
                    self.adopt(it.by, it.file);
                }
            }
            self.follow_imports(joined);

            let mut seen = FxHashSet::default();
            let is_open = |it: &&Left| !self.result.owners.contains_key(&it.file);
            let open = left.iter().filter(is_open).filter(|it| seen.insert(it.file));
            let open: Vec<_> =
                open.filter(|it| !is_output(db, self.whole, it.file.path(db))).collect();
            self.take_turns(open.iter().flat_map(|it| self.guests(it)).collect());

            let joined = self.result.members.len();
            for &Left { file, by, is_external } in open {
                // A declaration file that no project has describes a package, as an installed one's does.
                let is_foreign = is_external && is_declaration(file.path(db));
                if !self.result.owners.contains_key(&file) && !is_foreign {
                    let package = self.defaults_for(file.path(db));
                    let is_apart = is_external
                        && path::strip_folder(by.folder(db), package.folder(db)).is_none();
                    self.adopt(if is_apart { package } else { by }, file);
                }
            }
            self.follow_imports(joined);
        }
    }

    /// The projects that may have a better claim to a file than its importer.
    fn guests(&self, left: &Left) -> Vec<Project> {
        let mut claimants = Claimants::of(self.db, self.whole, left.file);
        if claimants.naming.is_none() {
            let nearest = claimants.importing.first().map(|it| it.folder(self.db));
            claimants.importing.retain(|it| Some(it.folder(self.db)) == nearest);
        }
        claimants.all().collect()
    }

    fn adopt_strays(&mut self) {
        let joined = self.result.members.len();
        for path in &self.plan.strays {
            let file = self.real(self.whole, File::at(self.db, path));
            if !self.result.owners.contains_key(&file) {
                let project = self.defaults_for(file.path(self.db));
                self.adopt(project, file);
                self.join(project).strays.push(file);
            }
        }
        self.follow_imports(joined);
    }

    /// The project of a file that no configuration has: one for each package, and one for the rest.
    fn defaults_for(&self, file: &str) -> Project {
        let folder = path::folder(file);
        let outer = || {
            let mut known = self.plan.folders.iter().chain(self.roots).map(String::as_str);
            known.find(|it| path::strip_folder(file, it).is_some())
        };
        let manifest = |it: &&str| PackageJson::of_member(self.db, it).is_some();
        let package = path::ancestors(folder).find(manifest);
        let common = || path::common_folder(&self.plan.strays);
        let home = package.or_else(outer).or_else(common).unwrap_or(folder);
        self.whole.with_roots(self.db, Roots::Defaults(home.to_owned()))
    }

    /// The file that a path leads to, if symbolic links take it to another place in the workspace.
    ///
    /// tsc resolves a file's imports from where the link lies. One that works only from there keeps
    /// that name, and its real path becomes the other one.
    fn real(&mut self, project: Project, file: File) -> File {
        if let Some(&known) = self.result.links.get(&file) {
            return known;
        }
        let Some(real) = self.moved(file).filter(|_| !self.result.owners.contains_key(&file))
        else {
            return file;
        };
        let db = self.db;
        let found = |it| {
            let requests = &dependencies(db, ProgramFile::new(db, project, it)).requests;
            requests.iter().filter(|it| it.found.is_some() && is_path(&it.specifier)).count()
        };
        let (other, name) = match self.result.links.get(&real) {
            Some(&known) => (file, known),
            None if self.result.owners.contains_key(&real) => (file, real),
            None if !is_source(real.path(db)) || found(file) > found(real) => (real, file),
            None => (file, real),
        };
        if other != name {
            self.result.links.insert(other, name);
        }
        name
    }

    fn moved(&mut self, file: File) -> Option<File> {
        let (db, roots) = (self.db, self.roots);
        let (folder, name) = (path::folder(file.path(db)), path::file_name(file.path(db)));
        let moved = |path: &str| {
            let real = tsbind_db::real_path(db, path);
            let is_inside = roots.iter().any(|root| path::strip_folder(&real, root).is_some());
            (real != path && is_inside && !path::in_node_modules(&real)).then_some(real)
        };
        let real = match tsbind_db::list(db, folder).get(name).is_some_and(|it| it.kind.is_none()) {
            true => moved(file.path(db)),
            false => {
                let real = self.real_folders.entry(folder).or_insert_with(|| moved(folder));
                real.as_ref().map(|it| path::join(it, name))
            }
        };
        real.map(|it| File::at(db, &it))
    }
}

fn is_own_code(db: &dyn Db, edge: &Edge) -> bool {
    edge.kind != EdgeKind::Lib && !path::in_node_modules(edge.target.path(db))
}

/// Whether a project takes the file that it imports, without asking any other.
fn is_at_home(db: &dyn Db, project: Project, edge: &Edge) -> bool {
    let file = edge.target.path(db);
    !edge.is_external
        && path::strip_folder(file, project.folder(db)).is_some()
        && nearer_config(db, project, file).is_none()
        && Outputs::of(db, project).owner(db, edge.target).is_none()
}

/// The configuration nearest to a file, if that lies below the project's folder.
fn nearer_config(db: &dyn Db, project: Project, file: &str) -> Option<String> {
    let own = project.folder(db).len();
    path::ancestors(path::folder(file))
        .take_while(|it| it.len() > own)
        .find_map(|it| config_in(db, it))
}
