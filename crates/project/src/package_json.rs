//! The fields of a `package.json` that tsbind reads. A broken file counts as an empty one.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_db::{Db, File, Kind, ReadError, path};
use tsbind_rules::Rule;

use crate::json::Json;
use crate::package_map::PackageMap;
use crate::problem::{JsonSpan, Problem};

/// The folders into which package managers install.
pub(crate) const PACKAGE_FOLDERS: [&str; 3] = ["node_modules", "bower_components", "jspm_packages"];

pub(crate) const DENO_FILES: [&str; 2] = ["deno.json", "deno.jsonc"];

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct PackageJson {
    pub(crate) folder: String,
    pub(crate) name: Option<SmolStr>,
    pub(crate) version: Option<SmolStr>,
    pub(crate) module_type: Option<SmolStr>,
    /// `typings`, or else `types`.
    pub(crate) types: Option<SmolStr>,
    pub(crate) main: Option<SmolStr>,
    /// `module`, `unpkg` and the like, which name other builds of `main`.
    other_mains: Vec<SmolStr>,
    bins: Vec<SmolStr>,
    /// The source of `main`, as bundlers take it.
    pub(crate) source: Option<SmolStr>,
    pub(crate) tsconfig: Option<SmolStr>,
    pub(crate) exports: Option<PackageMap>,
    /// Whether it has the field at all. Even `"exports": null` hides the packages in its subfolders.
    pub(crate) mentions_exports: bool,
    pub(crate) imports: Option<PackageMap>,
    pub(crate) types_versions: Option<Json>,
    pub(crate) peer_dependencies: Vec<SmolStr>,
    /// Those that an install must provide: `dependencies` and `devDependencies`, unless optional.
    pub(crate) dependencies: Vec<Dependency>,
    /// The ranges of the optional and the peer dependencies.
    other_ranges: Vec<(SmolStr, SmolStr)>,
    /// The ranges that `overrides`, `pnpm.overrides` and `resolutions` set for a whole workspace.
    pub(crate) overrides: Vec<(SmolStr, SmolStr)>,
    /// The patterns of `workspaces`.
    pub(crate) workspaces: Option<Vec<SmolStr>>,
    /// `npm`, `yarn` and so on, from `packageManager`.
    pub(crate) package_manager: Option<SmolStr>,
    /// `"typings": null` marks an `@types` package whose library now has its own types.
    pub(crate) is_stub: bool,
    pub(crate) problem: Option<Problem>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Dependency {
    pub(crate) name: SmolStr,
    range: SmolStr,
    /// Where the range is written.
    pub(crate) span: TextRange,
}

impl Dependency {
    /// `b`, for the range `npm:b@^1`.
    pub(crate) fn alias_of(&self) -> Option<&str> {
        let target = self.range.strip_prefix("npm:")?;
        Some(target.rsplit_once('@').map(|it| it.0).filter(|it| !it.is_empty()).unwrap_or(target))
    }
}

impl PackageJson {
    /// The one directly in `folder`.
    pub(crate) fn of<'db>(db: &'db dyn Db, folder: &str) -> Option<&'db PackageJson> {
        package_json(db, file_in(db, folder)).as_deref()
    }

    /// A `deno.json` that makes `folder` a package where no `package.json` does. Its `name`, `version`
    /// and `exports` mean the same.
    pub(crate) fn of_deno<'db>(db: &'db dyn Db, folder: &str) -> Option<&'db PackageJson> {
        let is_node = PackageJson::of(db, folder).is_some_and(|it| it.name.is_some());
        let mut files = DENO_FILES.iter().filter(|_| !is_node);
        files.find_map(|name| package_json(db, File::at(db, &path::join(folder, name))).as_deref())
    }

    /// The manifest of a package of a workspace, be it Node's or Deno's.
    pub(crate) fn of_member<'db>(db: &'db dyn Db, folder: &str) -> Option<&'db PackageJson> {
        PackageJson::of_deno(db, folder).or_else(|| PackageJson::of(db, folder))
    }

    /// The range that it asks for, in any list of dependencies.
    pub(crate) fn range_of(&self, name: &str) -> Option<&str> {
        let required = self.dependencies.iter().map(|it| (&it.name, &it.range));
        let mut all = required.chain(self.other_ranges.iter().map(|it| (&it.0, &it.1)));
        all.find(|it| it.0 == name).map(|it| it.1.as_str())
    }

    /// The files that its bare name may stand for without `exports`.
    pub(crate) fn main_files(&self) -> impl Iterator<Item = &str> {
        self.types.iter().chain(&self.main).chain(&self.other_mains).map(SmolStr::as_str)
    }

    /// Every path that it names as a way in. One of `exports` may have a `*`.
    pub(crate) fn offered(&self) -> impl Iterator<Item = &str> {
        let bins = self.bins.iter().map(SmolStr::as_str);
        self.main_files().chain(bins).chain(self.exports.iter().flat_map(PackageMap::paths))
    }

    /// The nearest one in or above `folder`.
    pub(crate) fn scope<'db>(db: &'db dyn Db, folder: &str) -> Option<&'db PackageJson> {
        package_json(db, package_scope(db, file_in(db, folder))?).as_deref()
    }

    pub(crate) fn file(&self, db: &dyn Db) -> File {
        file_in(db, &self.folder)
    }

    pub(crate) fn is_module(&self) -> bool {
        self.module_type.as_deref() == Some("module")
    }
}

fn file_in(db: &dyn Db, folder: &str) -> File {
    File::at(db, &path::join(folder, "package.json"))
}

#[salsa::tracked(returns(copy))]
fn package_scope(db: &dyn Db, innermost: File) -> Option<File> {
    path::ancestors(path::folder(innermost.path(db)))
        .map(|folder| file_in(db, folder))
        .find(|&file| package_json(db, file).is_some())
}

#[salsa::tracked]
fn package_json(db: &dyn Db, file: File) -> Option<Box<PackageJson>> {
    let folder = path::folder(file.path(db)).to_owned();
    let broken = |cause| {
        Problem::warning(Rule::BrokenPackageJson, format!("this package.json is ignored: {cause}"))
    };
    let source = file.source(db);
    let parsed = match source.error() {
        Some(ReadError::NotFound) => return None,
        Some(_) if tsbind_db::kind(db, file.path(db)) == Some(Kind::Folder) => return None,
        Some(error) => Err(broken(error.to_string()).in_file(Some(file))),
        None => Json::parse_object(source.text())
            .map_err(|e| broken(e.message).at(JsonSpan { file: Some(file), range: e.range })),
    };
    let json = match parsed {
        Ok(json) => json,
        Err(problem) => {
            let problem = Some(problem);
            return Some(Box::new(PackageJson { folder, problem, ..PackageJson::default() }));
        }
    };
    let text = |key| json.get(key)?.as_str().map(SmolStr::new);
    let path = |key| text(key).filter(|path| !path.is_empty());
    let entries = |key| json.get(key).map_or(&[][..], Json::entries);
    let optional: FxHashSet<_> = entries("optionalDependencies").iter().map(|it| &it.0).collect();
    let required = entries("dependencies").iter().chain(entries("devDependencies"));
    let dependencies =
        required.filter(|(name, _)| !optional.contains(name)).filter_map(|(name, range)| {
            Some(Dependency {
                name: name.clone(),
                range: range.as_str()?.into(),
                span: range.range,
            })
        });
    let ranges = |lists: &[Option<&Json>]| {
        let all = lists.iter().flatten().flat_map(|it| it.entries());
        all.filter_map(|(name, range)| Some((name.clone(), range.as_str()?.into()))).collect()
    };
    let pnpm_overrides = json.get("pnpm").and_then(|it| it.get("overrides"));
    let bins = entries("bin").iter().filter_map(|it| it.1.as_str().map(SmolStr::new));
    // Yarn 1 and Bun also take an object, which has the patterns under `packages`.
    let workspaces =
        json.get("workspaces").and_then(|it| it.get("packages").unwrap_or(it).as_array());
    Some(Box::new(PackageJson {
        folder,
        name: text("name"),
        version: text("version"),
        module_type: text("type"),
        types: path("typings").or_else(|| path("types")),
        main: path("main"),
        other_mains: ["module", "unpkg", "umd:main"].into_iter().filter_map(path).collect(),
        bins: bins.chain(path("bin")).collect(),
        source: path("source"),
        other_ranges: ranges(&[json.get("optionalDependencies"), json.get("peerDependencies")]),
        overrides: ranges(&[pnpm_overrides, json.get("overrides"), json.get("resolutions")]),
        tsconfig: path("tsconfig"),
        exports: json.get("exports").filter(|it| it.is_truthy()).map(PackageMap::of_exports),
        mentions_exports: json.get("exports").is_some(),
        imports: json.get("imports").map(PackageMap::of_imports),
        types_versions: json.get("typesVersions").cloned(),
        peer_dependencies: entries("peerDependencies").iter().map(|it| it.0.clone()).collect(),
        dependencies: dependencies.collect(),
        workspaces: workspaces
            .map(|it| it.iter().filter_map(Json::as_str).map(SmolStr::new).collect()),
        package_manager: text("packageManager").and_then(|it| Some(it.split_once('@')?.0.into())),
        is_stub: json.get("typings").is_some_and(Json::is_null),
        problem: None,
    }))
}
