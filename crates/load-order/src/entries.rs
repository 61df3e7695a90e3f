//! The files that a program may be started from: those that a `package.json` offers, and those that
//! nothing imports.

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, path};
use tsbind_project::{CompilerOptions, Origin, ProgramFile, Project};

use crate::edges::{code_behind, edges, is_code};

const FIELDS: [&str; 4] = ["main", "module", "exports", "bin"];
const SOURCE_FOLDERS: [&str; 4] = ["src", "source", "lib", ""];
/// The starts of the names of folders that hold one build among several, such as `esm5`.
const BUILD_FOLDERS: [&str; 8] = ["es", "cjs", "mjs", "commonjs", "module", "node", "lib", "src"];
/// The folders in which a file is the output of a build, and so not worth asking for.
const OUTPUT_FOLDERS: [&str; 3] = ["dist", "build", "out"];

/// A file that is loaded first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    pub file: ProgramFile,
    pub kind: EntryKind,
}

/// Why a file is an entry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum EntryKind {
    Given,
    Package,
    Unimported,
}

/// What the `package.json` files of a program offer.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Offers {
    files: FxHashSet<ProgramFile>,
    /// The JavaScript of the packages of which the program has no offered file at all.
    missing: Vec<ProgramFile>,
}

fn code_files(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    project.program(db).non_libs().iter().copied().filter(|&it| is_code(db, it)).collect()
}

/// The files from which the graph is followed.
pub(crate) fn roots(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    [code_files(db, project), offers(db, project).missing.clone()].concat()
}

/// The JavaScript file that Node finds for a path.
fn script_at(db: &dyn Db, path: &str) -> Option<String> {
    let is_script = |it: &String| {
        tsbind_project::is_source(it)
            && tsbind_syntax::Dialect::from_path(it).is_javascript()
            && tsbind_db::is_file(db, it)
    };
    ["", ".js", "/index.js"].iter().map(|end| format!("{path}{end}")).find(is_script)
}

fn own_files(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    let program = project.program(db);
    let mut files = code_files(db, project);
    files.retain(|&it| matches!(program.origin(it), Origin::Root | Origin::Imported));
    files
}

#[salsa::tracked]
pub(crate) fn offers(db: &dyn Db, project: Project) -> Offers {
    let files = own_files(db, project);
    let by_stem: FxHashMap<_, _> = files.iter().map(|&it| (stem(it.path(db)), it)).collect();
    let (mut folders, mut offers) = (FxHashSet::default(), Offers::default());
    // The project's own folder counts even if all that it has is declarations.
    let starts = files.iter().map(|it| (path::folder(it.path(db)), it.options(db)));
    for (start, options) in starts.chain([(project.folder(db), project.options(db))]) {
        for folder in path::ancestors(start).take_while(|&it| folders.insert(it)) {
            let manifest = path::join(folder, "package.json");
            if !tsbind_db::is_file(db, &manifest) {
                continue;
            }
            let outputs = offered_paths(File::at(db, &manifest).text(db));
            let root_dir = options.root_dir.as_deref();
            let source = |output: &String| source_of(folder, root_dir, output, &by_stem);
            let sources: Vec<_> = outputs.iter().filter_map(source).collect();
            if sources.is_empty() && folder == project.folder(db) {
                let script = |output: &String| written_script(db, folder, output, options);
                let scripts = outputs.iter().filter_map(script);
                offers
                    .missing
                    .extend(scripts.filter_map(|it| code_behind(db, project, File::at(db, &it))));
            }
            offers.files.extend(sources);
            break;
        }
    }
    offers
}

/// The JavaScript file that `output` names, if it is there and does not look built.
fn written_script(
    db: &dyn Db,
    package: &str,
    output: &str,
    options: &CompilerOptions,
) -> Option<String> {
    let script = script_at(db, &path::join(package, output))?;
    let is_built = output.split('/').any(|it| OUTPUT_FOLDERS.contains(&it))
        || options.out_dir.as_ref().is_some_and(|it| path::strip_folder(&script, it).is_some());
    (!is_built).then_some(script)
}

/// Those of a `package.json` first, and each kind by path.
#[salsa::tracked(returns(deref))]
pub(crate) fn entries(db: &dyn Db, project: Project) -> Vec<Entry> {
    let (files, offered) = (own_files(db, project), &offers(db, project).files);
    // A file that is imported only for its types, or only by `import()`, is no way in either.
    let imported_by = |&file: &ProgramFile| {
        let targets = file.imports(db).all().iter().filter_map(|it| it.target.ok());
        targets.chain(edges(db, file).iter().map(|it| it.target)).filter(move |&it| it != file)
    };
    let imported: FxHashSet<_> = code_files(db, project).iter().flat_map(imported_by).collect();
    let entry = |file| match () {
        _ if offered.contains(&file) => Some(Entry { file, kind: EntryKind::Package }),
        _ => (!imported.contains(&file)).then_some(Entry { file, kind: EntryKind::Unimported }),
    };
    let mut entries: Vec<_> = files.into_iter().filter_map(entry).collect();
    entries.extend(
        offers(db, project).missing.iter().map(|&file| Entry { file, kind: EntryKind::Package }),
    );
    entries.sort_by_key(|it| (it.kind, it.file.path(db)));
    entries.dedup();
    entries
}

/// Whether a specifier is a path, or has the form of a common alias, and so names no package.
pub(crate) fn looks_local(specifier: &str) -> bool {
    is_path(specifier) || ["@/", "~", "#", "$", "src/"].iter().any(|it| specifier.starts_with(it))
}

/// A pattern such as `./*` is left out: it permits deep imports, but does not say that any is made.
fn offered_paths(manifest: &str) -> Vec<String> {
    let Ok(Value::Object(mut fields)) = serde_json::from_str(manifest) else { return Vec::new() };
    let mut pending: Vec<_> = FIELDS.iter().filter_map(|&field| fields.remove(field)).collect();
    let mut paths = Vec::new();
    while let Some(value) = pending.pop() {
        match value {
            Value::String(path) if !path.contains('*') => paths.push(path),
            Value::Array(values) => pending.extend(values),
            Value::Object(values) => pending.extend(values.into_iter().map(|(_, value)| value)),
            _ => {}
        }
    }
    paths
}

pub(crate) fn stem(path: &str) -> &str {
    path.rsplit_once('.').filter(|_| tsbind_project::is_source(path)).map_or(path, |(stem, _)| stem)
}

/// The file that `output` is, or is built from: `dist/esm/a/b.js` comes from `src/a/b.ts`.
fn source_of(
    package: &str,
    root_dir: Option<&str>,
    output: &str,
    by_stem: &FxHashMap<&str, ProgramFile>,
) -> Option<ProgramFile> {
    let find = |folder: &str, rest: &str| {
        let whole = path::join(&path::join(package, folder), rest);
        by_stem.get(&*whole).or_else(|| by_stem.get(&*path::join(&whole, "index"))).copied()
    };
    let mut rest = stem(output.trim_start_matches("./"));
    let mut is_first = true;
    loop {
        let mut folders = is_first.then_some("").into_iter().chain(root_dir).chain(SOURCE_FOLDERS);
        if let Some(found) = folders.find_map(|folder| find(folder, rest)) {
            return Some(found);
        }
        let (folder, below) = rest.split_once('/')?;
        if !is_first && !BUILD_FOLDERS.iter().any(|it| folder.starts_with(it)) {
            return None;
        }
        (rest, is_first) = (below, false);
    }
}
