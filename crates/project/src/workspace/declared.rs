//! The packages that a folder declares to be its workspace.
//!
//! | File | Key |
//! | --- | --- |
//! | `pnpm-workspace.yaml`, `lerna.json` | `packages` |
//! | `package.json` | `workspaces` |
//! | `deno.json` | `workspace` |
//! | `rush.json` | `projectFolder` of each of `projects` |
//! | `nx.json` | None: each folder with a `project.json` is one. |

use rustc_hash::FxHashMap;
#[cfg(feature = "disk")]
use saphyr_parser::{Event, Parser};
use smol_str::SmolStr;
use tsbind_db::{Db, File, Kind, path};

use crate::json::Json;
use crate::package_json::{DENO_FILES, PACKAGE_FOLDERS, PackageJson};
use crate::repository::is_ignored;

const PNPM: &str = "pnpm-workspace.yaml";
const NX_PROJECT: &str = "project.json";

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Declared {
    /// The real paths of its packages, sorted. The root is not among them.
    pub(crate) packages: Vec<String>,
    /// Those and the root, by the names in their manifests.
    pub(super) by_name: FxHashMap<SmolStr, Vec<String>>,
    /// The versions that it sets for a dependency, whatever each package asks for.
    pub(super) overrides: Vec<(SmolStr, SmolStr)>,
    /// The versions that `catalog:` stands for.
    pub(super) catalog: Vec<(SmolStr, SmolStr)>,
}

impl Declared {
    /// The workspace whose root is `folder`, if it is one.
    pub(crate) fn at<'db>(db: &'db dyn Db, folder: &str) -> Option<&'db Declared> {
        declared(db, File::at(db, &path::join(folder, "package.json"))).as_ref()
    }

    /// Whether a path lies in one of its packages.
    pub(super) fn lists(&self, path: &str) -> bool {
        path::ancestors(path)
            .any(|it| self.packages.binary_search_by(|own| (**own).cmp(it)).is_ok())
    }
}

#[salsa::tracked]
fn declared(db: &dyn Db, manifest: File) -> Option<Declared> {
    let root = path::folder(manifest.path(db));
    let text = |name: &str| {
        let path = path::join(root, name);
        (tsbind_db::kind(db, &path) == Some(Kind::File)).then(|| File::at(db, &path).text(db))
    };
    let json = |name: &str| Some(Json::parse_object(text(name)?).unwrap_or_default());
    let own = PackageJson::of(db, root);

    let pnpm = text(PNPM).map(|yaml| yaml_values(yaml, "packages"));
    let listed = pnpm.or_else(|| own?.workspaces.clone());
    let deno = DENO_FILES.into_iter().find_map(json).and_then(|json| {
        let workspace = json.get("workspace")?;
        Some(strings(workspace.get("members").unwrap_or(workspace)))
    });
    let lerna = json("lerna.json").map(|json| match json.get("packages") {
        Some(patterns) => strings(patterns),
        None => Vec::from_iter(listed.is_none().then(|| "packages/*".into())),
    });
    let rush = json("rush.json").map(|json| {
        let projects = json.get("projects").and_then(Json::as_array).unwrap_or_default();
        projects.iter().filter_map(|it| Some(it.get("projectFolder")?.as_str()?.into())).collect()
    });
    let is_nx = text("nx.json").is_some();
    let lists = [listed, deno, lerna, rush];
    if !is_nx && lists.iter().all(Option::is_none) {
        return None;
    }

    let patterns: Vec<_> = lists.into_iter().flatten().flatten().collect();
    let mut packages = matches(db, root, &patterns);
    packages.retain(|it| PackageJson::of_member(db, it).is_some());
    if is_nx {
        let folders = matches(db, root, &["**".into()]).into_iter();
        packages.extend(folders.filter(|it| tsbind_db::list(db, it).get(NX_PROJECT).is_some()));
    }
    let mut packages: Vec<_> = packages.iter().map(|it| tsbind_db::real_path(db, it)).collect();
    packages.retain(|it| it != root);
    packages.sort();
    packages.dedup();

    let mut by_name = FxHashMap::<_, Vec<_>>::default();
    for folder in packages.iter().map(String::as_str).chain([root]) {
        if let Some(name) = PackageJson::of_member(db, folder).and_then(|it| it.name.clone()) {
            by_name.entry(name).or_default().push(folder.to_owned());
        }
    }
    let map = |key| {
        let values = text(PNPM).map(|yaml| yaml_values(yaml, key)).unwrap_or_default();
        Vec::from_iter(
            values.as_chunks().0.iter().map(|[name, range]| (name.clone(), range.clone())),
        )
    };
    let overrides =
        [map("overrides"), own.map(|it| it.overrides.clone()).unwrap_or_default()].concat();
    Some(Declared { packages, by_name, overrides, catalog: map("catalog") })
}

fn strings(list: &Json) -> Vec<SmolStr> {
    list.as_array().unwrap_or_default().iter().filter_map(Json::as_str).map(SmolStr::new).collect()
}

/// The items of the list, or the keys and values of the map, under a top-level key, as far as the
/// text is well formed.
fn yaml_values(yaml: &str, wanted: &str) -> Vec<SmolStr> {
    let (mut values, mut depth, mut is_wanted) = (Vec::new(), 0, false);
    #[cfg(feature = "disk")]
    for (event, _) in Parser::new_from_str(yaml).map_while(Result::ok) {
        match event {
            Event::MappingStart(..) | Event::SequenceStart(..) => depth += 1,
            Event::MappingEnd | Event::SequenceEnd => depth -= 1,
            Event::Scalar(key, ..) if depth == 1 => is_wanted = key == wanted,
            Event::Scalar(item, ..) if depth == 2 && is_wanted => values.push(item.into()),
            // An alias stands for a value that is written elsewhere.
            Event::Alias(_) if depth == 2 && is_wanted => values.push(SmolStr::default()),
            _ => {}
        }
    }
    values
}

/// The folders that a pattern matches, but for those that one which starts with `!` leaves out.
fn matches(db: &dyn Db, root: &str, patterns: &[SmolStr]) -> Vec<String> {
    let glob = |pattern: &'_ str| pattern.trim_start_matches("./").trim_end_matches('/').to_owned();
    let mut found = Vec::new();
    for pattern in patterns.iter().filter(|it| !it.starts_with('!')) {
        expand(db, root.to_owned(), &Vec::from_iter(glob(pattern).split('/')), &mut found);
    }
    for pattern in patterns.iter().filter_map(|it| it.strip_prefix('!')).map(glob) {
        let is_match = |way: &str| fast_glob::glob_match(&pattern, way);
        let is_left_out = |way: String| is_match(&way) || is_match(&format!("{way}/package.json"));
        found.retain(|it| !is_left_out(path::relative(root, it)));
    }
    found
}

/// A wildcard passes over hidden folders and installed packages, and `**` also over links and what
/// Git ignores.
fn expand(db: &dyn Db, folder: String, segments: &[&str], found: &mut Vec<String>) {
    let Some((&segment, rest)) = segments.split_first() else { return found.push(folder) };
    if !segment.contains(['*', '?', '{', '[']) {
        return expand(db, path::join(&folder, segment), rest, found);
    }
    for child in tsbind_db::list(db, &folder).children() {
        let name = &*child.name;
        if child.kind == Some(Kind::File)
            || (name.starts_with('.') && !segment.starts_with('.'))
            || PACKAGE_FOLDERS.contains(&name)
        {
            continue;
        }
        let inner = path::join(&folder, name);
        if segment != "**" {
            if fast_glob::glob_match(segment, name) {
                expand(db, inner, rest, found);
            }
        } else if child.kind.is_some() && !is_ignored(db, &inner, Kind::Folder) {
            expand(db, inner, segments, found);
        }
    }
    if segment == "**" {
        expand(db, folder, rest, found);
    }
}
