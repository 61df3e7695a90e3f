//! The TypeScript that a project uses. Its version sets the defaults, and its package has the libs.

use tsbind_db::{Db, Kind, path};

use crate::installed::Installed;
use crate::package_json::PackageJson;
use crate::project::Project;
use crate::version::Version;
use crate::workspace::range_asked;

/// The packages that are a TypeScript, the preferred one first.
const COMPILERS: [&str; 2] = ["typescript", "@typescript/native-preview"];

/// The start of the name of each package that holds a native compiler for one platform.
const PLATFORMS: [&str; 2] = ["@typescript/typescript-", "@typescript/native-preview-"];

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Installation {
    pub(crate) version: Version,
    /// If not, the version is only a guess.
    pub(crate) is_installed: bool,
    /// Without one, the built-in table stands in for the libs.
    lib_dir: Option<String>,
}

impl Project {
    /// The folder that its libs are read from. Without one, the built-in table stands in.
    pub fn lib_dir(self, db: &dyn Db) -> Option<&str> {
        installation(db, self).lib_dir.as_deref()
    }
}

#[salsa::tracked]
pub(crate) fn installation(db: &dyn Db, project: Project) -> Installation {
    let (installed, folder) = (Installed::of(db, project), project.folder(db));
    let compiler = || {
        let manifests = path::ancestors(folder).filter_map(|it| PackageJson::of(db, it));
        let mut names = COMPILERS.into_iter().chain(manifests.flat_map(aliases));
        // Plug'n'Play gives a package none of the dependencies of the workspace around it.
        let askers = || {
            path::ancestors(folder).take(if installed.manifest.is_some() { usize::MAX } else { 1 })
        };
        names.find_map(|name| askers().find_map(|asker| installed.package(asker, name)))
    };
    let version = |package: Option<&PackageJson>| {
        package.and_then(|package| Version::parse(package.version.as_ref()?)).unwrap_or_default()
    };
    if let Some(lib_dir) = &project.spec(db).lib_dir {
        let owner = PackageJson::of(db, path::folder(lib_dir)).filter(|package| {
            package.name.as_deref().is_some_and(|name| name == "typescript" || is_platform(name))
        });
        let package = owner.or_else(compiler);
        return Installation {
            version: version(package),
            is_installed: package.is_some(),
            lib_dir: Some(lib_dir.clone()),
        };
    }
    let package = compiler();
    if package.is_none() && project.is_linked(db) {
        // A fresh clone gets the defaults that it will have once it is installed.
        let asked = range_asked(db, folder, COMPILERS[0]).and_then(|it| Version::latest_in(it.1));
        return Installation { version: asked.unwrap_or_default(), ..Installation::default() };
    }
    let lib_dir = package.and_then(|package| lib_dir_of(db, installed, package));
    Installation { version: version(package), is_installed: package.is_some(), lib_dir }
}

/// The other names under which a package asks for a compiler, as in `"ts6": "npm:typescript@^6"`.
fn aliases(package: &PackageJson) -> impl Iterator<Item = &str> {
    let is_compiler = |name: &str| COMPILERS.contains(&name) || name == "@typescript/typescript6";
    let aliased = package.dependencies.iter();
    aliased.filter(move |it| it.alias_of().is_some_and(is_compiler)).map(|it| it.name.as_str())
}

fn is_platform(name: &str) -> bool {
    PLATFORMS.iter().any(|start| name.starts_with(start))
}

/// Up to 6.x the package has the libs, unless it only forwards to an alias. From 7 on, the package
/// for the platform does.
fn lib_dir_of(db: &dyn Db, installed: Installed<'_>, package: &PackageJson) -> Option<String> {
    let real = tsbind_db::real_path(db, &package.folder);
    let libs_in = |package: &str| Some(path::join(package, "lib")).filter(|it| has_libs(db, it));
    let found = libs_in(&real).or_else(|| {
        let platforms = installed.names_in_scope(&real, "@typescript");
        let platforms = platforms.iter().map(String::as_str).filter(|name| is_platform(name));
        let mut holders = aliases(package).chain(platforms);
        holders.find_map(|name| libs_in(&installed.folder_of(&real, name)?))
    })?;
    Some(tsbind_db::real_path(db, &found))
}

pub(crate) fn has_libs(db: &dyn Db, folder: &str) -> bool {
    tsbind_db::kind(db, &path::join(folder, "lib.es5.d.ts")) == Some(Kind::File)
}
