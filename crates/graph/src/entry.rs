//! The files that something outside the code starts from, each with the evidence for that.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, File, path};
use tsbind_project::{Origin, ProgramFile, Project, Usage, is_declaration, is_source};
use tsbind_tools::settings::Settings;
use tsbind_tools::{Purpose, convention, governing};

use crate::code::edges;
use crate::configuration::mention_edge;
use crate::documents::{document_edges, is_html};
use crate::edge::{Edge, EdgeKind, Form, Outcome, Spelling};
use crate::site::Site;

/// A source that is loaded first. The program need not hold it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    pub file: File,
    pub evidence: Evidence,
}

/// Of several, a file gets the first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Evidence {
    /// `entries` in `tsbind.json`.
    Settings,
    /// `main`, `exports`, `bin` and their kin.
    Package,
    /// A script of `package.json`, or a task of Deno, runs it.
    Script,
    /// A page's `<script>`.
    Html,
    /// A bundler's configuration.
    Config,
    /// A framework loads the file at this path.
    Framework,
    /// `new Worker(…)`.
    Worker,
    /// It starts with `#!`.
    Shebang,
}

/// Declaration files are among them: a program of nothing else still has its package's entries.
fn own_files(db: &dyn Db, project: Project) -> impl Iterator<Item = ProgramFile> {
    let program = project.program(db);
    let is_own =
        move |&it: &ProgramFile| matches!(program.origin(it), Origin::Root | Origin::Imported);
    program.non_libs().iter().copied().filter(is_own)
}

fn is_code(path: &str) -> bool {
    is_source(path) && !is_declaration(path)
}

/// By evidence, and then by path. Tests and their set-up files are not among them.
#[salsa::tracked(returns(deref))]
pub fn entries(db: &dyn Db, project: Project) -> Vec<Entry> {
    let mut found = Vec::new();
    let (mut folders, mut homes) = (FxHashSet::default(), FxHashSet::default());
    for file in own_files(db, project) {
        found.extend_from_slice(started_by(db, file));
        let site = Site::new(db, file);
        for home in
            folders.insert(site.folder).then(|| governing(db, site.folder)).into_iter().flatten()
        {
            if !homes.insert(&home.folder) {
                break;
            }
            for mention in &home.mentions {
                let evidence = match mention.purpose {
                    Purpose::Offer => Evidence::Package,
                    Purpose::Script => Evidence::Script,
                    Purpose::Entry => Evidence::Config,
                    Purpose::SetUp | Purpose::Other => continue,
                };
                found.extend(
                    mention_edge(site, mention).runs().map(|file| Entry { file, evidence }),
                );
            }
            folders.extend(home.roots.iter().chain([&home.folder]).map(String::as_str));
        }
    }
    for folder in folders {
        let names = tsbind_db::list(db, folder).children().iter().filter(|it| is_html(&it.name));
        for page in names
            .map(|it| ProgramFile::new(db, project, File::at(db, &path::join(folder, &it.name))))
        {
            let scripts =
                document_edges(db, page).iter().filter(|it| it.kind != EdgeKind::Resource);
            // A page's later scripts run after its first.
            let first = scripts.flat_map(|it| it.runs()).find(|it| is_code(it.path(db)));
            found.extend(first.map(|file| Entry { file, evidence: Evidence::Html }));
        }
    }
    found.retain(|it| is_code(it.file.path(db)));
    found.sort_by_key(|it| (it.evidence, it.file.path(db)));
    let mut seen = FxHashSet::default();
    found.retain(|it| seen.insert(it.file));
    found
}

/// The evidence that one source gives, of itself and of its workers.
#[salsa::tracked(returns(deref))]
fn started_by(db: &dyn Db, source: ProgramFile) -> Vec<Entry> {
    let (file, path) = (source.file(db), source.path(db));
    let own = [
        (Settings::of(db, path::folder(path)).entries.matches(path), Evidence::Settings),
        (convention(db, path).is_some(), Evidence::Framework),
        (file.text(db).starts_with("#!"), Evidence::Shebang),
    ];
    let workers =
        edges(db, source).iter().filter(|it| it.kind == EdgeKind::Worker).flat_map(|it| it.runs());
    let own = own.into_iter().filter(|it| it.0).map(|(_, evidence)| Entry { file, evidence });
    own.chain(workers.map(|file| Entry { file, evidence: Evidence::Worker })).collect()
}

/// The [tails](tail) of the imports that lead nowhere and may mean `file`, as `@/pages/edit` may mean
/// `src/pages/edit.ts`. That nothing else imports such a file does not make it an entry.
pub fn tails_meaning(db: &dyn Db, file: ProgramFile) -> impl Iterator<Item = &str> {
    let module = without_ending(file.path(db));
    let tails = unfollowed(db, file.project(db)).get(path::file_name(module)).into_iter().flatten();
    tails
        .map(String::as_str)
        .filter(move |it| module.strip_suffix(it).is_some_and(|it| it.ends_with('/')))
}

/// What follows the alias in an edge's specifier, if it starts with one.
pub fn tail(edge: &Edge) -> Option<&str> {
    let text = edge.spelling.as_ref().filter(|it| it.form == Form::Module)?.text.as_str();
    let rest = text.split_once('/').map_or(text, |it| it.1);
    Some(without_ending(rest.trim_start_matches(['.', '/', '@', '~', '#', '$'])))
}

fn without_ending(path: &str) -> &str {
    let stem = path.rsplit_once('.').filter(|_| is_source(path)).map_or(path, |it| it.0);
    stem.strip_suffix("/index").unwrap_or(stem)
}

/// The tails of the imports that lead nowhere, by their last segments.
#[salsa::tracked]
fn unfollowed(db: &dyn Db, project: Project) -> FxHashMap<String, FxHashSet<String>> {
    let mut ends = FxHashMap::<_, FxHashSet<_>>::default();
    for end in own_files(db, project).flat_map(|it| unfollowed_in(db, it)) {
        ends.entry(path::file_name(end).to_owned()).or_default().insert(end.clone());
    }
    ends
}

#[salsa::tracked(returns(deref))]
fn unfollowed_in(db: &dyn Db, file: ProgramFile) -> Vec<String> {
    let site = Site::new(db, file);
    let is_unknown = |edge: &&Edge| match (&edge.outcome, &edge.spelling) {
        // An alias that nothing declares looks like a package that nothing depends on.
        (Outcome::Package(_), Some(Spelling { text, .. })) => {
            !site.is_dependency(text) && file.resolve(db, text, Usage::Static).is_none()
        }
        (outcome, _) => *outcome == Outcome::NotFound,
    };
    edges(db, file).iter().filter(is_unknown).filter_map(tail).map(str::to_owned).collect()
}
