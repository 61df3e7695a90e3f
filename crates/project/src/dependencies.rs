//! The files that one file asks for. The result has no positions and no repeats, so it stays equal
//! through any edit that keeps the specifiers and their order.

use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};
use tsbind_binder::specifier::is_path;
use tsbind_binder::{BoundFile, FileFlags, ImportKind};
use tsbind_db::{Db, path};
use tsbind_syntax::{Pragmas, ReferenceDirective, ReferenceKind};

use crate::extension::is_javascript;
use crate::failure::missing_option;
use crate::format::{Mode, Usage};
use crate::libs;
use crate::options::{CompilerOptions, Jsx};
use crate::outputs::{self, Outputs};
use crate::problem::Problem;
use crate::program_file::{Placement, ProgramFile, placement};
use crate::project::Project;
use crate::resolver::{self, Builds, Found, Goal, Request, Resolver};

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Dependencies {
    /// The files that it brings into the program, in the order in which they load.
    pub(crate) edges: Vec<Edge>,
    pub(crate) requests: Vec<Request>,

    /// By index among the file's triple-slash references.
    pub(crate) broken_references: Vec<(usize, Problem)>,
    /// The faults of other files that were met on the way.
    pub(crate) problems: Vec<Problem>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) target: ProgramFile,
    pub(crate) kind: EdgeKind,
    /// Whether it leads one package deeper.
    pub(crate) is_external: bool,
    pub(crate) package_id: Option<SmolStr>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum EdgeKind {
    /// `/// <reference path>`. The target of one in a lib is a lib too.
    Path,
    Lib,
    Module,
    /// Followed only as deep as `maxNodeModuleJsDepth` allows.
    PackageJavaScript,
}

impl Edge {
    pub(crate) fn new(
        db: &dyn Db,
        project: Project,
        kind: EdgeKind,
        found: impl Into<Found>,
    ) -> Edge {
        let Found { file, is_external, package_id, .. } = found.into();
        Edge { target: ProgramFile::new(db, project, file), kind, is_external, package_id }
    }
}

impl ProgramFile {
    /// Why it cannot be read, or what is wrong with its triple-slash references.
    pub fn problems(self, db: &dyn Db) -> Vec<Problem> {
        let file = self.file(db);
        if let Some(error) = file.source(db).error() {
            let problem = Problem::error(5012, format!("cannot read this file: {error}"));
            return vec![problem.in_file(Some(file))];
        }
        let locate = |(index, problem): &(usize, Problem)| {
            let range = self.bound(db).directives.references.get(*index).map(|it| it.range);
            Problem { file: Some(file), range, ..problem.clone() }
        };
        dependencies(db, self).broken_references.iter().map(locate).collect()
    }
}

#[salsa::tracked]
pub(crate) fn dependencies(db: &dyn Db, file: ProgramFile) -> Dependencies {
    let project = file.project(db);
    if project.is_lone(db) {
        return Dependencies::default();
    }
    let placement = placement(db, file);
    let mut collector = Collector {
        db,
        file,
        project,
        placement,
        folder: path::folder(file.path(db)),
        options: placement.owner.options(db),
        resolver: outputs::resolver(db, project, placement.owner),
        result: Dependencies::default(),
    };
    let bound = file.bound(db);
    collector.references(&bound.directives.references);
    collector.imports(bound);

    let Collector { mut result, resolver, .. } = collector;
    result.problems.extend(resolver.problems);
    result.problems.extend(placement.problem.as_deref().cloned());
    result
}

struct Collector<'db> {
    db: &'db dyn Db,
    file: ProgramFile,
    project: Project,
    placement: &'db Placement,
    folder: &'db str,
    options: &'db CompilerOptions,
    resolver: Resolver<'db>,
    result: Dependencies,
}

impl Collector<'_> {
    fn references(&mut self, references: &[ReferenceDirective]) {
        let options = self.project.options(self.db);
        let kinds = [
            (ReferenceKind::Path, options.no_resolve),
            (ReferenceKind::Types, options.no_resolve),
            (ReferenceKind::Lib, options.no_lib),
        ];
        for (kind, _) in kinds.into_iter().filter(|&(_, is_ignored)| !is_ignored) {
            for (index, reference) in
                references.iter().enumerate().filter(|(_, it)| it.kind == kind)
            {
                match self.reference(reference) {
                    Ok(edge) => self.result.edges.push(edge),
                    Err(problem) => self.result.broken_references.push((index, problem)),
                }
            }
        }
    }

    fn reference(&mut self, reference: &ReferenceDirective) -> Result<Edge, Problem> {
        let (db, project, name) = (self.db, self.project, reference.value.as_str());
        match reference.kind {
            ReferenceKind::Path => {
                let path = path::join(self.folder, name);
                let source = Outputs::of(db, project).source_of(db, &path);
                let file =
                    source.map_or_else(|| resolver::resolve_path(db, self.options, &path), Ok)?;
                if file == self.file.file(db) {
                    return Err(Problem::error(1006, "this file references itself".to_owned()));
                }
                Ok(Edge::new(db, project, EdgeKind::Path, file))
            }
            ReferenceKind::Types => {
                let mode = reference.resolution_mode.or(self.placement.modes.of_references());
                let found = self.resolver.resolve(Goal::TypesReference, self.folder, name, mode);
                Ok(Edge::new(
                    db,
                    project,
                    EdgeKind::Module,
                    found.ok_or_else(|| missing_types(name))?,
                ))
            }
            ReferenceKind::Lib => {
                let file = libs::named(db, project, &name.to_lowercase());
                let unknown = || Problem::error(2726, format!("there is no lib named `{name}`"));
                Ok(Edge::new(db, project, EdgeKind::Lib, file.ok_or_else(unknown)?))
            }
        }
    }

    fn imports(&mut self, bound: &BoundFile) {
        let implicit = implicit_imports(self.options, bound);
        let (augmentations, written): (Vec<_>, Vec<_>) = bound
            .imports_in_load_order()
            .into_iter()
            .partition(|(_, import)| import.kind == ImportKind::Augmentation);
        let spell = |(_, import): (_, &tsbind_binder::Import)| {
            (bound.names.text(import.specifier), Usage::of(import))
        };

        let modes = self.placement.modes;
        let mut seen = FxHashSet::default();
        let mut unseen = |(specifier, usage)| {
            Some((specifier, modes.resolution(usage))).filter(|&request| seen.insert(request))
        };
        let loading = implicit
            .iter()
            .map(|name| (name.as_str(), Usage::Static))
            .chain(written.into_iter().map(spell));
        for (specifier, mode) in loading.filter_map(&mut unseen) {
            let request = self.request(specifier, mode);
            self.result.edges.extend(request.found.as_ref().and_then(|found| self.edge(found)));
            self.result.requests.push(request);
        }
        for (specifier, mode) in augmentations.into_iter().map(spell).filter_map(unseen) {
            let request = self.request(specifier, mode);
            self.result.requests.push(request);
        }
    }

    fn request(&mut self, specifier: &str, mode: Option<Mode>) -> Request {
        let found = if is_path(specifier) {
            self.resolver.resolve(Goal::Module, self.folder, specifier, mode)
        } else {
            let projects = (self.project, self.placement.owner);
            let search = Search::new(self.db, projects, self.folder, specifier, mode);
            let (found, problems) = search_package(self.db, search);
            self.result.problems.extend_from_slice(problems);
            found.clone()
        };
        Request { specifier: specifier.into(), mode, found }
    }

    /// A file that the options do not admit is resolved, but not loaded.
    fn edge(&self, found: &Found) -> Option<Edge> {
        let (db, options) = (self.db, self.options);
        let path = found.file.path(db);
        let is_plain_js =
            is_javascript(path) && Outputs::of(db, self.project).owner(db, found.file).is_none();
        if options.no_resolve
            || (is_plain_js && !options.allow_js)
            || missing_option(db, options, self.file.path(db), found).is_some()
        {
            return None;
        }
        // A link out of `node_modules` leads to a workspace's own code.
        let is_packaged = found.is_external && (!found.is_linked || path::in_node_modules(path));
        let kind =
            if is_plain_js && is_packaged { EdgeKind::PackageJavaScript } else { EdgeKind::Module };
        Some(Edge::new(db, self.project, kind, found.clone()))
    }
}

/// A search for a package takes many probes, and the files of a folder share it.
#[salsa::interned]
struct Search<'db> {
    /// The program's project, and the one whose options apply.
    #[returns(copy)]
    projects: (Project, Project),
    folder: String,
    specifier: String,
    #[returns(copy)]
    mode: Option<Mode>,
}

#[salsa::tracked]
fn search_package<'db>(db: &'db dyn Db, search: Search<'db>) -> (Option<Found>, Vec<Problem>) {
    let (project, owner) = search.projects(db);
    let mut resolver = outputs::resolver(db, project, owner);
    let found =
        resolver.resolve(Goal::Module, search.folder(db), search.specifier(db), search.mode(db));
    (found, resolver.problems)
}

/// What the compiled form of a file may import, whether or not it has JSX or needs a helper.
fn implicit_imports(options: &CompilerOptions, bound: &BoundFile) -> Vec<SmolStr> {
    let is_module = options.isolated_modules || bound.flags.contains(FileFlags::ES_MODULE);
    if !bound.dialect.is_javascript() && (!is_module || bound.dialect.is_declaration()) {
        return Vec::new();
    }
    let helpers = options.import_helpers.then(|| "tslib".into());
    helpers.into_iter().chain(jsx_runtime(options, &bound.directives.pragmas)).collect()
}

impl ProgramFile {
    /// The module that its JSX is compiled to import, if any.
    pub fn jsx_runtime(self, db: &dyn Db) -> Option<SmolStr> {
        jsx_runtime(self.options(db), &self.bound(db).directives.pragmas)
    }
}

fn jsx_runtime(options: &CompilerOptions, pragmas: &Pragmas) -> Option<SmolStr> {
    let source = pragmas.jsx_import_source.as_deref().or(options.jsx_import_source.as_deref());
    let is_automatic = match pragmas.jsx_runtime.as_deref() {
        Some("classic") => false,
        Some("automatic") => true,
        _ => options.has_automatic_jsx() || source.is_some(),
    };
    let runtime =
        if options.jsx == Some(Jsx::ReactJsxDev) { "jsx-dev-runtime" } else { "jsx-runtime" };
    is_automatic.then(|| format_smolstr!("{}/{runtime}", source.unwrap_or("react")))
}

pub(crate) fn missing_types(name: &str) -> Problem {
    Problem::error(2688, format!("cannot find the package of types `{name}`"))
}
