//! The default libraries: which ones the options ask for, and the file that each name stands for.

mod builtin;
mod row;

use tsbind_db::{Db, File, path};
use tsbind_rules::Rule;

use self::builtin::Table;
use crate::options::ScriptTarget;
use crate::problem::Problem;
use crate::project::Project;
use crate::typescript::has_libs;
use crate::{config, resolver};

/// The libs of the built-in table that declare a global, the oldest first.
pub fn libs_declaring(global: &str) -> impl Iterator<Item = &'static str> {
    Table::get().declaring(global)
}

/// The libs that `lib`, or else `target`, asks for.
pub(crate) fn of_options(db: &dyn Db, project: Project) -> Vec<File> {
    let options = project.options(db);
    if options.no_lib {
        return Vec::new();
    }
    if let Some(names) = &options.lib {
        return names.iter().filter_map(|name| named(db, project, name)).collect();
    }
    let file_name = match options.target {
        ScriptTarget::Es5 => "lib.d.ts".to_owned(),
        ScriptTarget::Es(2015) => "lib.es6.d.ts".to_owned(),
        ScriptTarget::Es(year) => format!("lib.es{year}.full.d.ts"),
        ScriptTarget::EsNext => "lib.esnext.full.d.ts".to_owned(),
    };
    let file =
        standard(db, project, &file_name).or_else(|| standard(db, project, "lib.esnext.full.d.ts"));
    file.into_iter().collect()
}

/// The lib of a name in lower case, such as `es2020.bigint`.
pub(crate) fn named(db: &dyn Db, project: Project, name: &str) -> Option<File> {
    // A name that has become an alias still has a file of its own in an older TypeScript.
    let own = (name != "es6" && !name.contains(['/', '\\'])).then_some(name);
    let (name, file) = own
        .into_iter()
        .chain(Table::get().alias(name))
        .chain(std::iter::once_with(|| standardized(db, project, name)).flatten())
        .find_map(|name| Some((name, standard(db, project, &format!("lib.{name}.d.ts"))?)))?;
    if !project.options(db).lib_replacement {
        return Some(file);
    }
    let package = format!("@typescript/lib-{}", name.replacen('.', "/", 1).replace('.', "-"));
    resolver::resolve_lib(db, project.options(db).version, project.folder(db), &package)
        .or(Some(file))
}

/// A later TypeScript than the table's has moved more of `esnext.*` into the edition of a year.
fn standardized<'db>(db: &'db dyn Db, project: Project, name: &str) -> Option<&'db str> {
    let feature = name.strip_prefix("esnext.")?;
    let files = tsbind_db::list(db, project.lib_dir(db)?).children().iter();
    let mut names = files.filter_map(|file| file.name.strip_prefix("lib.")?.strip_suffix(".d.ts"));
    names.rfind(|name| {
        name.strip_prefix("es").and_then(|it| it.split_once('.')).unzip().1 == Some(feature)
    })
}

fn standard(db: &dyn Db, project: Project, file_name: &str) -> Option<File> {
    let Some(folder) = project.lib_dir(db) else {
        let lib = Table::get().lib(file_name)?;
        return Some(File::embedded(db, file_name, || lib.declarations()));
    };
    let path = path::join(folder, file_name);
    tsbind_db::is_file(db, &path).then(|| File::at(db, &path))
}

/// Libs are sorted by this. Those that only gather others come first, and replacements last.
pub(crate) fn rank(db: &dyn Db, project: Project, lib: &str) -> usize {
    let file_name = path::file_name(lib);
    let is_standard = project.lib_dir(db).map_or(lib == file_name, |dir| path::folder(lib) == dir);
    match file_name {
        _ if !is_standard => usize::MAX,
        "lib.d.ts" | "lib.es6.d.ts" => 0,
        _ => Table::get().position(file_name).map_or(usize::MAX, |position| position + 1),
    }
}

pub(crate) fn problems(db: &dyn Db, project: Project) -> Vec<Problem> {
    if let Some(folder) = project.lib_dir(db).filter(|folder| !has_libs(db, folder)) {
        return vec![Problem::fatal(
            Rule::MissingFile,
            format!("{folder} is no folder of libs: it has no lib.es5.d.ts"),
        )];
    }
    let written = config::config(db, project).lib.iter();
    written
        .filter(|name| named(db, project, &name.value.to_lowercase()).is_none())
        .map(|name| {
            Problem::error(Rule::OptionValue, format!("there is no lib named `{}`", name.value))
                .at(name.span)
        })
        .collect()
}
