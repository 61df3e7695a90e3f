//! `neverLoads`.
//!
//! A breach is reported at the import by which a chain leaves the files that are held to the rule.
//! So one bad import is one finding, however many of those files lead to it. Whatever may load a
//! file counts, at once or later, and an import that is erased does not.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::specifier::is_relative;
use tsbind_db::{Db, File, path};
use tsbind_graph::{Graph, Link};
use tsbind_project::{Problem, ProgramFile, Project, Severity, Workspace};
use tsbind_rules::Rule;
use tsbind_tools::settings::{Boundary, Settings};

use crate::report::{Diagnostic, Related};

#[derive(Default, PartialEq, Eq)]
pub(crate) struct Breaches {
    pub(crate) found: Vec<(ProgramFile, Diagnostic)>,
    /// Why there may be others.
    pub(crate) doubt: Option<Problem>,
}

/// Those in the whole workspace around `project`.
pub(crate) fn breaches<'db>(
    db: &'db dyn Db,
    project: Project,
    boundary: &Boundary,
) -> &'db Breaches {
    let workspace = project.workspace(db).unwrap_or_else(|| Workspace::of_project(db, project));
    search(db, workspace, boundary.place.file, boundary.place.range.start().into())
}

/// The boundary is the one that starts at `offset` in the file `settings`.
#[salsa::tracked]
fn search(db: &dyn Db, workspace: Workspace, settings: File, offset: u32) -> Breaches {
    let all = &Settings::of(db, path::folder(settings.path(db))).never_loads;
    let is_it =
        |it: &&Boundary| (it.place.file, it.place.range.start()) == (settings, offset.into());
    let Some(boundary) = all.iter().find(is_it) else { return Breaches::default() };
    let graph = Graph::of(db, workspace);
    let is_held = |file: &File| {
        let path = file.path(db);
        let is_excluded = || Settings::of(db, path::folder(path)).exclude.matches(path);
        boundary.from.matches(path) && !boundary.to.matches(path) && !is_excluded()
    };
    let held: Vec<_> = graph.files().iter().copied().filter(is_held).collect();
    let mut search = Search {
        db,
        graph,
        boundary,
        passed: held.iter().copied().collect(),
        chains: FxHashMap::default(),
        gaps: Vec::new(),
    };
    let links =
        held.iter().flat_map(|&from| graph.edges(from).map(move |edge| Link { from, edge }));
    let chains: Vec<_> = links.filter_map(|link| search.chain_from(link)).collect();
    Breaches {
        found: chains.iter().filter_map(|chain| search.breach(chain)).collect(),
        doubt: search.doubt(&held),
    }
}

struct Search<'db> {
    db: &'db dyn Db,
    graph: Graph<'db>,
    boundary: &'db Boundary,
    /// The files that a chain need not enter: those that are held, and so report for themselves, and
    /// those that are known to lead to nothing forbidden.
    passed: FxHashSet<File>,
    /// From each other file that has been tried.
    chains: FxHashMap<File, Vec<Link<'db>>>,
    /// The imports on the way that cannot be followed.
    gaps: Vec<Link<'db>>,
}

impl<'db> Search<'db> {
    /// The shortest chain that starts with `first` and ends at something forbidden.
    fn chain_from(&mut self, first: Link<'db>) -> Option<Vec<Link<'db>>> {
        let targets = first.loads()?;
        if self.forbidden(first).is_some() {
            return Some(vec![first]);
        }
        self.gaps.extend(first.is_gap().then_some(first));
        let rest = targets.filter_map(|it| self.chain_of(it)).min_by_key(Vec::len)?;
        Some([vec![first], rest].concat())
    }

    fn chain_of(&mut self, start: File) -> Option<Vec<Link<'db>>> {
        if self.passed.contains(&start) || self.chains.contains_key(&start) {
            return self.chains.get(&start).cloned();
        }
        let (mut entered, mut gaps) = (vec![start], Vec::new());
        let follow = |link: Link<'db>| {
            let targets = Vec::from_iter(link.loads()?.filter(|it| !self.passed.contains(it)));
            entered.extend(&targets);
            gaps.extend(link.is_gap().then_some(link));
            Some(targets)
        };
        let chain = self.graph.chain([start], follow, |link| self.forbidden(link).is_some());
        match &chain {
            Some(chain) => _ = self.chains.insert(start, chain.clone()),
            None => self.passed.extend(entered),
        }
        self.gaps.extend(gaps);
        chain
    }

    /// The path or the specifier of what a link loads and must not.
    fn forbidden(&self, link: Link<'db>) -> Option<&'db str> {
        let (to, specifier) = (&self.boundary.to, link.edge.specifier.as_str());
        let file = link.edge.may_run().map(|it| it.path(self.db)).find(|it| to.matches(it));
        let names = [Some(specifier), link.edge.package()].into_iter().flatten();
        file.or_else(|| {
            names
                .filter(|it| !is_relative(it))
                .any(|it| to.matches_package(it))
                .then_some(specifier)
        })
    }

    fn breach(&self, chain: &[Link<'db>]) -> Option<(ProgramFile, Diagnostic)> {
        let (first, goal) = (chain.first()?, self.forbidden(*chain.last()?)?);
        let way = Vec::from_iter(chain[1..].iter().map(|it| it.from.path(self.db)));
        let by = if way.is_empty() {
            String::new()
        } else {
            format!(", by way of {}", way.join(" → "))
        };
        let related =
            chain[1..].iter().zip(way.iter().skip(1).chain([&goal])).filter_map(|(link, next)| {
                let message = format!("this loads {}", path::file_name(next));
                Some(Related {
                    file: self.graph.program_file(link.edge.place.file)?,
                    range: link.edge.place.range,
                    message,
                })
            });
        let [from, to] = [&self.boundary.from, &self.boundary.to]
            .map(|it| Vec::from_iter(it.globs()).join(", "));
        let diagnostic = Diagnostic {
            related: related.collect(),
            help: Some(format!("tsbind.json says that `{from}` never loads `{to}`")),
            ..Diagnostic::error(
                Rule::NeverLoads,
                first.edge.place.range,
                format!("this loads {goal}{by}"),
            )
        };
        Some((self.graph.program_file(first.edge.place.file)?, diagnostic))
    }

    fn doubt(&self, held: &[File]) -> Option<Problem> {
        let db = self.db;
        let gaps = std::collections::BTreeSet::from_iter(
            self.gaps.iter().map(|it| (it.from.path(db), &it.edge.specifier)),
        );
        let message = if held.is_empty() {
            "the `from` of this `neverLoads` matches no file".to_owned()
        } else if let Some(glob) = self.boundary.to.misspelt(db) {
            format!("`{glob}` in the `to` of this `neverLoads` matches no file")
        } else {
            let (path, _) = gaps.first()?;
            let others = if gaps.len() > 1 {
                format!(", nor can {} more", gaps.len() - 1)
            } else {
                String::new()
            };
            format!(
                "this `neverLoads` is not proved: an import in {path} cannot be followed{others}"
            )
        };
        let (file, range) = (Some(self.boundary.place.file), Some(self.boundary.place.range));
        Some(Problem {
            severity: Severity::Warning,
            rule: Rule::UnprovedNeverLoads,
            file,
            range,
            message,
        })
    }
}
