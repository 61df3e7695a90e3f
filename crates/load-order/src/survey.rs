//! A look at JavaScript that no program has, to tell whether leaving it out can hide a cycle.
//!
//! It goes by the text alone, and so may take a comment for an import. That errs on the safe side.

use rustc_hash::FxHashMap;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, path};
use tsbind_syntax::{Dialect, ensure_stack};

use crate::entries::looks_local;

#[derive(Default)]
pub(crate) struct Survey {
    /// By path. A script that is still being looked at is `true`, since to meet it again is a cycle.
    answers: FxHashMap<String, bool>,
}

impl Survey {
    /// Whether the imports of a script come round in a circle, or lead to other code than scripts.
    pub(crate) fn may_lead_to_cycle(&mut self, db: &dyn Db, script: &str) -> bool {
        if let Some(&known) = self.answers.get(script) {
            return known;
        }
        self.answers.insert(script.to_owned(), true);
        let answer = local_specifiers(File::at(db, script).text(db)).any(|specifier| {
            if !is_path(specifier) {
                return true;
            }
            let path = path::join(path::folder(script), specifier);
            match script_at(db, &path) {
                Some(next) => ensure_stack(|| self.may_lead_to_cycle(db, &next)),
                // A file that is there and is no source is data, or a style sheet.
                None => tsbind_project::is_source(&path) || !tsbind_db::is_file(db, &path),
            }
        });
        self.answers.insert(script.to_owned(), answer);
        answer
    }
}

/// The JavaScript file that Node finds for a path.
pub(crate) fn script_at(db: &dyn Db, path: &str) -> Option<String> {
    let is_script = |it: &String| {
        tsbind_project::is_source(it)
            && Dialect::from_path(it).is_javascript()
            && tsbind_db::is_file(db, it)
    };
    ["", ".js", "/index.js"].iter().map(|end| format!("{path}{end}")).find(is_script)
}

fn local_specifiers(script: &str) -> impl Iterator<Item = &str> {
    let starts = ["require(", "import(", "import ", "from "];
    let rests = starts.into_iter().flat_map(|it| script.split(it).skip(1));
    let strings = rests.filter_map(|it| it.trim_start().strip_prefix(['"', '\'']));
    let specifiers = strings.filter_map(|it| it.split(['"', '\'']).next());
    specifiers.filter(|it| looks_local(it))
}
