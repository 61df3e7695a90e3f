//! A note, and the rule for which errors follow from its cause.

use rustc_hash::FxHashSet;
use text_size::TextRange;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, path};
use tsbind_rules::{Lack, Rule};

use super::fresh::{is_of_open_owner, may_be_installed};
use crate::extension::{has_extension, is_source};
use crate::installed::{split_package_name, types_name};
use crate::project::Project;

/// How many of its paths or names a message spells out.
const MOST_NAMED: usize = 3;

/// One thing that was left out.
#[derive(Debug, Clone)]
pub struct Note {
    /// What sort of thing.
    pub kind: NoteKind,
    /// What was left out, on one line.
    pub message: String,
    /// The step that would mend it, unless that is a matter of asking for more.
    pub help: Option<String>,
    /// The files, folders or configurations that it is about, sorted.
    pub paths: Vec<String>,
    /// Where its cause is written.
    pub place: Option<(File, TextRange)>,
    /// The errors that follow from that.
    pub consequences: Consequences,
}

/// The facade's type of the same name explains each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoteKind {
    NotInstalled,
    NotGenerated,
    NotBuilt,
    Deno,
    BaseConfig,
    NestedProjects,
    BrokenProjects,
    UncheckedJavaScript,
    SwitchedOff,
    UnreadCode,
    TemplateNames,
    OutsideProjects,
    Unreadable,
    Links,
    Ignored,
    Unexplained,
    Untraced,
    Unresolved,
    Computed,
    UnreadConfiguration,
}

/// The errors that would likely go away with a cause.
#[derive(Debug, Clone, Default)]
pub struct Consequences {
    /// Each failure to find one of these packages.
    pub(super) packages: FxHashSet<String>,
    /// Each failure to import a file in one of these folders by its path.
    pub(super) missing: FxHashSet<String>,
    /// Each missing export in these files, which import a module that has `export *` from one of those.
    pub(super) lack_exports: FxHashSet<String>,
    /// Each unknown global and each import that only an ambient module could answer, in these.
    pub(super) lack_types: FxHashSet<Project>,
    /// In these, nothing at all is installed. So any package may come with another, and may add to any
    /// global or ambient module.
    pub(super) lack_all: FxHashSet<Project>,
    /// Each error but those of syntax in these, since their options are unknown.
    pub(super) lack_options: FxHashSet<Project>,
    /// Each failed import and each unknown global below these folders.
    pub(super) folders: Vec<String>,
    /// A base and its heirs. An error of the base follows if an heir has the file and not the error.
    pub inheritance: Option<(Project, Vec<Project>)>,
}

impl Note {
    /// A note about paths, if there are any. `one` and `many` follow their number in the message.
    pub fn counting(
        kind: NoteKind,
        mut paths: Vec<String>,
        [one, many]: [&str; 2],
    ) -> Option<Note> {
        paths.sort();
        paths.dedup();
        let message = counted(&paths, [one, many])?;
        Some(Note { paths, ..Note::new(kind, message) })
    }

    pub(super) fn new(kind: NoteKind, message: String) -> Note {
        let consequences = Consequences::default();
        Note { kind, message, help: None, paths: Vec::new(), place: None, consequences }
    }

    pub(super) fn with_help(self, help: impl Into<String>) -> Note {
        Note { help: Some(help.into()), ..self }
    }
}

/// `5 things are so: a, b, c and 2 more`, unless there are none.
pub(super) fn counted(items: &[String], [one, many]: [&str; 2]) -> Option<String> {
    let what = if items.len() == 1 { one } else { many };
    (!items.is_empty()).then(|| format!("{} {what}: {}", items.len(), some_of(items)))
}

pub(super) fn some_of(items: &[String]) -> String {
    match items.split_at_checked(MOST_NAMED) {
        Some((named, rest @ [_, ..])) => format!("{} and {} more", named.join(", "), rest.len()),
        _ => items.join(", "),
    }
}

impl Consequences {
    /// Whether an error of `project` is among them. `blamed` is the text that it points at.
    pub fn include(
        &self,
        db: &dyn Db,
        project: Project,
        rule: Rule,
        (file, range): (File, TextRange),
    ) -> bool {
        let path = file.path(db);
        let blamed = file.text(db).get(std::ops::Range::<usize>::from(range)).unwrap_or_default();
        let specifier = blamed.trim_matches(['"', '\'', '`']);
        let lack = rule.row().lack;
        let (package, _) = split_package_name(specifier);
        let (is_not_found, is_unknown) = (lack == Some(Lack::Module), lack == Some(Lack::Global));
        let lacks = |package: &str| {
            self.packages.contains(package)
                || self.packages.contains(&format!("@types/{}", types_name(package)))
        };
        // `a.css`, `virtual:a` and the like are declared by a package of types, and are no files.
        let is_ambient = specifier.contains([':', '?'])
            || specifier.contains("/+types/")
            || specifier.ends_with("/$types")
            || (has_extension(specifier) && !is_source(specifier));
        let jsx_source = || project.options(db).jsx_import_source.as_deref().unwrap_or("react");
        let is_in_missing = || {
            let target = path::join(path::folder(path), specifier);
            path::ancestors(&target).any(|it| self.missing.contains(it))
        };
        (is_not_found && lacks(package))
            || ((is_not_found || rule == Rule::MissingExtension)
                && is_path(specifier)
                && is_in_missing())
            || (matches!(rule.code(), Some(2580 | 2591)) && lacks("node"))
            || (rule == Rule::MissingJsxRuntime && lacks(split_package_name(jsx_source()).0))
            || (self.lack_types.contains(&project) && (is_unknown || (is_not_found && is_ambient)))
            || (self.lack_options.contains(&project)
                && (rule.code() >= Some(1200) || rule.row().is_of_linking)
                && (rule == Rule::MissingFile || !path.ends_with(".json")))
            || (self.lack_all.contains(&project)
                && match lack {
                    Some(Lack::Module) => may_be_installed(db, project, path, specifier),
                    Some(Lack::Export) => is_of_open_owner(db, project, file, range.start()),
                    Some(Lack::Global) | None => false,
                })
            || (lack == Some(Lack::Export) && self.lack_exports.contains(path))
            || ((is_unknown || is_not_found)
                && self.folders.iter().any(|it| path::strip_folder(path, it).is_some()))
    }
}
