//! Resolving the triple-slash references and the imports of one file.

use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};
use tsbind_binder::query::{Unit, requests, skeleton};
use tsbind_binder::specifier::is_path;
use tsbind_binder::{FileFlags, Requests, Specifier};
use tsbind_db::{Db, File, path};
use tsbind_rules::Rule;
use tsbind_syntax::{Pragmas, ReferenceDirective, ReferenceKind};

use super::edges::{Dependencies, Edge, EdgeKind};
use super::outpost::Outpost;
use super::viewpoint::Viewpoint;
use crate::built::is_output;
use crate::extension::{is_declaration, is_javascript};
use crate::failure::{Failure, missing_option};
use crate::format::{Mode, Modes, Usage};
use crate::libs;
use crate::options::{CompilerOptions, Jsx};
use crate::outputs::Outputs;
use crate::problem::Problem;
use crate::program_file::ProgramFile;
use crate::resolver::{self, Builds, Found, Goal, Request, Resolver};

/// Which of a file's requests are resolved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Resolved {
    All,
    References,
}

pub(super) fn collect(
    db: &dyn Db,
    viewpoint: Viewpoint,
    unit: Unit,
    modes: Modes,
    resolved: Resolved,
) -> Dependencies {
    let file = unit.file(db);
    let mut collector = Collector {
        db,
        file,
        viewpoint,
        modes,
        folder: path::folder(file.path(db)),
        options: viewpoint.options(db),
        resolver: viewpoint.resolver(db),
        outpost: None,
        result: Dependencies::default(),
    };
    let Requests { references, specifiers } = requests(db, unit);
    collector.references(references);
    if resolved == Resolved::All {
        collector.imports(&implicit_imports(db, collector.options, unit), &specifiers);
    }

    let Collector { mut result, resolver, .. } = collector;
    result.problems.extend(resolver.problems);
    let mut found = result.requests.iter().filter_map(|it| Some(it.found.as_ref()?.file.path(db)));
    let may_be_output = |it: &str| is_declaration(it) || is_javascript(it) || it.ends_with(".json");
    result.is_portable =
        references.is_empty() && found.all(|it| !may_be_output(it) || path::in_node_modules(it));
    result
}

struct Collector<'db> {
    db: &'db dyn Db,
    file: File,
    viewpoint: Viewpoint,
    modes: Modes,
    folder: &'db str,
    options: &'db CompilerOptions,
    resolver: Resolver<'db>,
    /// That of the folder, once a specifier has needed it.
    outpost: Option<Outpost<'db>>,
    result: Dependencies,
}

impl Collector<'_> {
    fn references(&mut self, references: &[ReferenceDirective]) {
        let options = self.viewpoint.project().map_or(self.options, |it| it.options(self.db));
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
        let (db, name) = (self.db, reference.value.as_str());
        match reference.kind {
            ReferenceKind::Path => {
                let path = path::join(self.folder, name);
                let source = self.viewpoint.project().and_then(|it| it.source_of(db, &path));
                let file =
                    source.map_or_else(|| resolver::resolve_path(db, self.options, &path), Ok)?;
                if file == self.file {
                    return Err(Problem::error(
                        Rule::SelfReference,
                        "this file references itself".to_owned(),
                    ));
                }
                Ok(Edge::new(EdgeKind::Path, file))
            }
            ReferenceKind::Types => {
                let mode = reference.resolution_mode.or(self.modes.of_references());
                let found = self.resolver.resolve(Goal::TypesReference, self.folder, name, mode);
                Ok(Edge::new(EdgeKind::Module, found.ok_or_else(|| resolver::missing_types(name))?))
            }
            ReferenceKind::Lib => {
                let file = self
                    .viewpoint
                    .project()
                    .and_then(|it| libs::named(db, it, &name.to_lowercase()));
                let unknown =
                    || Problem::error(Rule::MissingLib, format!("there is no lib named `{name}`"));
                Ok(Edge::new(EdgeKind::Lib, file.ok_or_else(unknown)?))
            }
        }
    }

    fn imports(&mut self, implicit: &[SmolStr], specifiers: &[Specifier<'_>]) {
        let written = |is_augmentation| {
            let those = specifiers.iter().filter(move |it| it.is_augmentation == is_augmentation);
            those.map(|it| (it.text, it.usage))
        };
        let modes = self.modes;
        let mut seen = FxHashSet::default();
        let mut unseen = |(specifier, usage)| {
            Some((specifier, modes.resolution(usage))).filter(|&request| seen.insert(request))
        };
        let loading =
            implicit.iter().map(|name| (name.as_str(), Usage::Static)).chain(written(false));
        for (specifier, mode) in loading.filter_map(&mut unseen) {
            let request = self.request(specifier, mode);
            self.result.edges.extend(request.found.as_ref().and_then(|found| self.edge(found)));
            self.result.requests.push(request);
        }
        for (specifier, mode) in written(true).filter_map(unseen) {
            let request = self.request(specifier, mode);
            self.result.requests.push(request);
        }
    }

    fn request(&mut self, specifier: &str, mode: Option<Mode>) -> Request {
        let found = if is_path(specifier) {
            self.resolver.resolve(Goal::Module, self.folder, specifier, mode)
        } else {
            let (db, viewpoint, folder) = (self.db, self.viewpoint, self.folder);
            let outpost = *self.outpost.get_or_insert_with(|| Outpost::of(db, viewpoint, folder));
            let (found, problems) = outpost.resolve(db, specifier, mode);
            self.result.problems.extend_from_slice(problems);
            found.clone()
        };
        Request { specifier: specifier.into(), mode, found }
    }

    /// A file that the options do not admit is resolved, but not loaded.
    fn edge(&self, found: &Found) -> Option<Edge> {
        let (db, options) = (self.db, self.options);
        let path = found.file.path(db);
        let project = self.viewpoint.project();
        // The file's own project decides whether it may be JavaScript or have JSX.
        let is_of_other = project.is_some_and(|it| match it.is_linked(db) {
            true => {
                found.output.is_some()
                    || found.is_external && !path::in_node_modules(path) && !is_output(db, it, path)
            }
            false => is_javascript(path) && Outputs::of(db, it).owner(db, found.file).is_some(),
        });
        let is_plain_js = is_javascript(path) && !is_of_other;
        let missing = missing_option(db, options, self.file.path(db), found);
        let lacks_jsx = matches!(missing, Some(Failure::NeedsOption { option: "jsx", .. }));
        if options.no_resolve
            || (is_plain_js && !options.allow_js)
            || (missing.is_some() && !(lacks_jsx && is_of_other))
        {
            return None;
        }
        // A link out of `node_modules` leads to a workspace's own code.
        let is_packaged = found.is_external && (!found.is_linked || path::in_node_modules(path));
        let kind =
            if is_plain_js && is_packaged { EdgeKind::PackageJavaScript } else { EdgeKind::Module };
        Some(Edge::new(kind, found.clone()))
    }
}

/// What the compiled form of a file may import, whether or not it has JSX or needs a helper.
fn implicit_imports(db: &dyn Db, options: &CompilerOptions, unit: Unit) -> Vec<SmolStr> {
    if is_declaration(unit.file(db).path(db)) {
        return Vec::new();
    }
    let bound = skeleton(db, unit);
    let is_module = options.isolated_modules || bound.flags.contains(FileFlags::ES_MODULE);
    if !bound.dialect.is_javascript() && !is_module {
        return Vec::new();
    }
    let helpers = options.import_helpers.then(|| "tslib".into());
    helpers.into_iter().chain(jsx_runtime(options, &bound.directives.pragmas)).collect()
}

impl ProgramFile {
    /// The module that its JSX is compiled to import, if any.
    pub fn jsx_runtime(self, db: &dyn Db) -> Option<SmolStr> {
        jsx_runtime(self.options(db), &self.skeleton(db).directives.pragmas)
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
