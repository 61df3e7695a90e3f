//! The trial: a copy of the workspace with a plan carried out, and what has got worse in it.
//!
//! The two databases share no handle, so everything in the copy is told by where it stood before.

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::{TextRange, TextSize};
use tsbind_db::{Database, Db, File, path};
use tsbind_graph::Graph;
use tsbind_ide::{Place, own_files};
use tsbind_project::Workspace;

use crate::moves::Moves;
use crate::patch::Patch;
use crate::plan::{Obstacle, ObstacleKind, Plan};

pub(crate) struct Trial<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) workspace: Workspace,
    pub(crate) copy: Database,
    /// The workspace in the copy.
    pub(crate) twin: Workspace,
    pub(crate) patch: Patch,
    moves: Vec<(String, String)>,
    /// The path that a declaration moves to, and the file that it comes from.
    pub(crate) transfer: Option<(String, File)>,
}

/// A diagnostic of either database.
struct Finding<'a> {
    path: &'a str,
    range: TextRange,
    rule: String,
    blamed: &'a str,
    message: String,
}

impl<'db> Trial<'db> {
    pub(crate) fn new(
        db: &'db dyn Db,
        workspace: Workspace,
        plan: &Plan,
    ) -> Result<Trial<'db>, Obstacle> {
        let mut copy = db.database().fork();
        // The next install makes them anew.
        package_links(db, workspace, Moves(&plan.moves)).iter().for_each(|it| copy.delete(it));
        for (from, to) in &plan.moves {
            let refuse =
                |cause| ObstacleKind::NoName.because(format!("cannot move {from}: {cause}"), None);
            copy.rename(from, to).map_err(refuse)?;
        }
        let mut spec = workspace.spec(db).clone();
        // It may have been opened by the path that moves.
        if spec.only.is_none() && !workspace.roots(db).is_empty() {
            spec.paths.retain(|it| !Moves(&plan.moves).has(it));
            spec.paths.extend(workspace.roots(db).iter().cloned());
        }
        spec.paths.iter_mut().for_each(|it| *it = Moves(&plan.moves).apply(it));
        let twin = Workspace::new(&copy, spec);
        let mut trial = Trial {
            db,
            workspace,
            copy,
            twin,
            patch: Patch::default(),
            moves: plan.moves.clone(),
            transfer: None,
        };
        trial.retry(plan);
        Ok(trial)
    }

    /// Makes the edits of `plan`, which are sorted, in place of those that were made.
    pub(crate) fn retry(&mut self, plan: &Plan) {
        let before = std::mem::replace(&mut self.patch, Patch::new(self.db, &plan.edits));
        let restored = before.texts.iter().filter(|it| !self.patch.touches(it.0));
        let restored = restored.map(|(file, _)| (*file, file.text(self.db)));
        for (file, text) in
            restored.chain(self.patch.texts.iter().map(|(file, text)| (*file, text.as_str())))
        {
            self.copy.set_text(&Moves(&self.moves).apply(file.path(self.db)), text.to_owned());
        }
        for (path, text) in &plan.new_files {
            self.copy.set_text(path, text.clone());
        }
    }

    pub(crate) fn moves(&self) -> Moves<'_> {
        Moves(&self.moves)
    }

    /// What a file has become.
    pub(crate) fn after(&self, file: File) -> File {
        File::at(&self.copy, &self.moves().apply(file.path(self.db)))
    }

    /// What a file of the copy was.
    pub(crate) fn before(&self, file: File) -> File {
        File::at(self.db, &self.moves().undo(file.path(&self.copy)))
    }

    /// The word in the old text at which a position of the copy stood. A new file has none.
    pub(crate) fn origin(&self, file: File, offset: TextSize) -> Option<Place> {
        let file = Some(self.before(file)).filter(|it| it.error(self.db).is_none())?;
        Some(word_at(self.db, file, self.patch.origin(file, offset)))
    }

    /// The errors and warnings that the configurations and the wanted files gain. `is_wanted` takes old paths.
    pub(crate) fn new_errors(
        &self,
        kind: ObstacleKind,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Vec<Obstacle> {
        let (db, moves) = (self.db, self.moves());
        let after = findings(&self.copy, self.twin, |path| is_wanted(&moves.undo(path)));
        let donor =
            |path: &str| self.transfer.as_ref().filter(|it| it.0 == path).map(|it| it.1.path(db));
        let faulty = after
            .iter()
            .flat_map(|it| [Some(moves.undo(it.path)), donor(it.path).map(str::to_owned)]);
        let faulty: FxHashSet<_> = faulty.flatten().collect();
        if faulty.is_empty() {
            return Vec::new();
        }
        let before = findings(db, self.workspace, |path| faulty.contains(path));
        let by_place: FxHashSet<_> = before.iter().map(|it| (it.path, it.range.start())).collect();
        let by_text: FxHashSet<_> =
            before.iter().map(|it| (it.path, &it.rule, it.blamed)).collect();

        // An import that is copied or respelt, and was not found before, is not found at a new place.
        let is_new = |it: &Finding<'_>, place: Option<Place>| {
            let old = moves.undo(it.path);
            let mut paths = [old.as_str()].into_iter().chain(donor(it.path));
            !place.is_some_and(|it| by_place.contains(&(it.file.path(db), it.range.start())))
                && !paths.any(|path| by_text.contains(&(path, &it.rule, it.blamed)))
        };
        let obstacle = |it: Finding<'_>| {
            let place = self.origin(File::at(&self.copy, it.path), it.range.start());
            let what = if place.is_some() { "this" } else { it.path };
            is_new(&it, place).then(|| {
                kind.because(format!("{what} would become an error: {}", it.message), place)
            })
        };
        after.into_iter().filter_map(obstacle).collect()
    }

    /// The reads that would come before their declarations have run, and do not now.
    pub(crate) fn new_early_reads(&self) -> Vec<Obstacle> {
        let reads = |db: &dyn Db, workspace: Workspace| {
            let reports =
                workspace.projects(db).iter().map(|&it| tsbind_load_order::report(db, it, None));
            reports.flat_map(|it| it.reads).collect::<Vec<_>>()
        };
        let after = reads(&self.copy, self.twin);
        if after.is_empty() {
            return Vec::new();
        }
        // Whether each was certain.
        let mut known = FxHashMap::<_, bool>::default();
        for read in reads(self.db, self.workspace) {
            *known.entry((read.read.file.file(self.db), read.name)).or_default() |=
                read.doubt.is_none();
        }
        let obstacle = |read: tsbind_load_order::EarlyRead| {
            let file = read.read.file.file(&self.copy);
            let donor =
                self.transfer.as_ref().filter(|it| it.0 == file.path(&self.copy)).map(|it| it.1);
            let mut earlier = [self.before(file)]
                .into_iter()
                .chain(donor)
                .filter_map(|it| known.get(&(it, read.name.clone())));
            let is_new = !earlier.any(|&was_certain| was_certain || read.doubt.is_some());
            let place = self.origin(file, read.read.range.start());
            let what =
                if place.is_some() { "here" } else { &format!("in {}", file.path(&self.copy)) };
            let how = if read.doubt.is_none() { "would" } else { "could" };
            let message = format!("`{}` {how} be read {what} before it is initialised", read.name);
            is_new.then(|| ObstacleKind::LoadOrder.because(message, place))
        };
        after.into_iter().filter_map(obstacle).collect()
    }
}

/// The links in `node_modules` that lead to packages which move.
pub(crate) fn package_links(db: &dyn Db, workspace: Workspace, moves: Moves<'_>) -> Vec<String> {
    let homes = Vec::from_iter(
        (!moves.0.is_empty())
            .then(|| Graph::of(db, workspace).configurations())
            .into_iter()
            .flatten(),
    );
    let names =
        homes.iter().filter(|it| moves.has(&it.folder)).filter_map(|it| it.package_name.as_ref());
    let links = names.flat_map(|name| {
        homes.iter().map(move |it| path::join(&it.folder, &format!("node_modules/{name}")))
    });
    let leads_there = |it: &String| {
        tsbind_db::kind(db, it).is_some()
            && !moves.has(it)
            && moves.has(&tsbind_db::real_path(db, it))
    };
    links.filter(leads_there).collect()
}

/// What `tsbind.json` hides counts too, since it breaks all the same.
fn findings<'db>(
    db: &'db dyn Db,
    workspace: Workspace,
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<Finding<'db>> {
    let finding = |file: File, range: TextRange, rule: String, message| {
        let blamed = file.text(db).get(std::ops::Range::from(range)).unwrap_or_default();
        Finding { path: file.path(db), range, rule, blamed, message }
    };
    let problems = workspace.members(db).into_iter().flat_map(|it| it.problems(db));
    let mut found = Vec::from_iter(problems.filter_map(|it| {
        Some(finding(it.file?, it.range.unwrap_or_default(), it.rule.id(), it.message))
    }));
    for &project in workspace.projects(db) {
        let files = Vec::from_iter(own_files(db, project).filter(|it| is_wanted(it.path(db))));
        tsbind_diagnostics::prepare(db, project);
        let of_files =
            db.database().map(&files, |db, &file| tsbind_diagnostics::diagnostics(db, file));
        for (file, all) in files.into_iter().zip(of_files) {
            found.extend(
                all.into_iter()
                    .map(|it| finding(file.file(db), it.range, it.rule.id(), it.message)),
            );
        }
    }
    found
}

/// The word that starts at an offset.
pub(crate) fn word_at(db: &dyn Db, file: File, start: TextSize) -> Place {
    let rest = file.text(db).get(start.into()..).unwrap_or_default();
    let word = rest.split(|it: char| !it.is_alphanumeric() && !"_$#".contains(it)).next();
    Place { file, range: TextRange::at(start, TextSize::of(word.unwrap_or_default())) }
}
