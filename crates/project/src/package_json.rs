//! The fields of a `package.json` that resolution reads. A broken file counts as an empty one.

use smol_str::SmolStr;
use tsbind_db::{Db, File, ReadError, path};

use crate::json::Json;
use crate::problem::{Place, Problem};

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct PackageJson {
    pub(crate) folder: String,
    pub(crate) name: Option<SmolStr>,
    pub(crate) version: Option<SmolStr>,
    pub(crate) module_type: Option<SmolStr>,
    /// `typings`, or else `types`.
    pub(crate) types: Option<SmolStr>,
    pub(crate) main: Option<SmolStr>,
    pub(crate) tsconfig: Option<SmolStr>,
    pub(crate) exports: Option<Json>,
    pub(crate) imports: Option<Json>,
    pub(crate) types_versions: Option<Json>,
    pub(crate) peer_dependencies: Vec<SmolStr>,
    /// `"typings": null` marks an `@types` package whose library now has its own types.
    pub(crate) is_stub: bool,
    pub(crate) problem: Option<Problem>,
}

impl PackageJson {
    /// The one directly in `folder`.
    pub(crate) fn of<'db>(db: &'db dyn Db, folder: &str) -> Option<&'db PackageJson> {
        package_json(db, file_in(db, folder)).as_deref()
    }

    /// The nearest one in or above `folder`.
    pub(crate) fn scope<'db>(db: &'db dyn Db, folder: &str) -> Option<&'db PackageJson> {
        package_json(db, package_scope(db, file_in(db, folder))?).as_deref()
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
    let broken = |cause| Problem::warning(format!("this package.json is ignored: {cause}"));
    let source = file.source(db);
    let parsed = match source.error() {
        Some(ReadError::NotFound) => return None,
        Some(error) => Err(broken(error.to_string()).in_file(Some(file))),
        None => Json::parse_object(source.text())
            .map_err(|e| broken(e.message).at(Place { file: Some(file), range: e.range })),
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
    let peers = json.get("peerDependencies").map_or(&[][..], Json::entries);
    Some(Box::new(PackageJson {
        folder,
        name: text("name"),
        version: text("version"),
        module_type: text("type"),
        types: path("typings").or_else(|| path("types")),
        main: path("main"),
        tsconfig: path("tsconfig"),
        exports: json.get("exports").cloned(),
        imports: json.get("imports").cloned(),
        types_versions: json.get("typesVersions").cloned(),
        peer_dependencies: peers.iter().map(|(name, _)| name.clone()).collect(),
        is_stub: json.get("typings").is_some_and(Json::is_null),
        problem: None,
    }))
}
