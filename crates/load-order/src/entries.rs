//! The files that a program may be started from: those that a `package.json` offers, and those that
//! nothing imports.

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, path};
use tsbind_project::{Origin, ProgramFile, Project};

use crate::edges::is_code;
use crate::graph::code_files;

const FIELDS: [&str; 4] = ["main", "module", "exports", "bin"];
const SOURCE_FOLDERS: [&str; 4] = ["src", "source", "lib", ""];
/// The starts of the names of folders that hold one build among several, such as `esm5`.
const BUILD_FOLDERS: [&str; 8] = ["es", "cjs", "mjs", "commonjs", "module", "node", "lib", "src"];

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

/// Those of a `package.json` first, and each kind by path.
#[salsa::tracked(returns(deref))]
pub(crate) fn entries(db: &dyn Db, project: Project) -> Vec<Entry> {
    let program = project.program(db);
    let mut files = code_files(db, project);
    files.retain(|&it| matches!(program.origin(it), Origin::Root | Origin::Imported));
    let by_stem: FxHashMap<_, _> = files.iter().map(|&it| (stem(it.path(db)), it)).collect();

    let mut folders = FxHashSet::default();
    let mut offered = FxHashSet::default();
    for file in &files {
        for folder in
            path::ancestors(path::folder(file.path(db))).take_while(|&it| folders.insert(it))
        {
            let manifest = path::join(folder, "package.json");
            if tsbind_db::is_file(db, &manifest) {
                let outputs = offered_paths(File::at(db, &manifest).text(db));
                let root_dir = file.options(db).root_dir.as_deref();
                let source = |output: &String| source_of(folder, root_dir, output, &by_stem);
                offered.extend(outputs.iter().filter_map(source));
                break;
            }
        }
    }

    // A file that is imported only for its types, or only by `import()`, is no way in either.
    let imported_by = |&file: &ProgramFile| {
        let targets = file.imports(db).all().iter().filter_map(|it| it.target.ok());
        targets.filter(move |&it| it != file)
    };
    let imported: FxHashSet<_> = code_files(db, project).iter().flat_map(imported_by).collect();
    let entry = |file| match () {
        _ if offered.contains(&file) => Some(Entry { file, kind: EntryKind::Package }),
        _ => (!imported.contains(&file)).then_some(Entry { file, kind: EntryKind::Unimported }),
    };
    let mut entries: Vec<_> = files.into_iter().filter_map(entry).collect();
    entries.sort_by_key(|it| (it.kind, it.file.path(db)));
    entries
}

/// Whether a file is a test that puts something else in the place of one of the project's modules.
#[salsa::tracked(returns(copy))]
pub(crate) fn mocks_modules(db: &dyn Db, file: ProgramFile) -> bool {
    const CALLS: [&str; 4] = ["mock(", "doMock(", "unstable_mockModule(", "mock.module("];
    let text = file.file(db).text(db);
    let is_own = |specifier: &str| {
        let mut imports = file.imports(db).all().iter().filter(|it| it.specifier == specifier);
        looks_local(specifier) || imports.any(|it| it.target.is_ok_and(|it| is_code(db, it)))
    };
    let arguments = CALLS.iter().flat_map(|call| text.split(call).skip(1));
    arguments.filter_map(|it| it.split(['"', '\'', '`']).nth(1)).any(is_own)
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
