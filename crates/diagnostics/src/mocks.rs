//! Stale mocks, in words.

use tsbind_db::Db;
use tsbind_graph::{MissedRead, StaleMock, Staleness, stale_mocks};
use tsbind_project::{ProgramFile, Severity};
use tsbind_rules::Rule;

use crate::report::{Diagnostic, Related};

pub(crate) fn mock_warnings(db: &dyn Db, file: ProgramFile) -> impl Iterator<Item = Diagnostic> {
    stale_mocks(db, file).into_iter().map(|StaleMock { range, specifier, fault }| {
        let (rule, message, help, related) = match fault {
            Staleness::Path => (
                Rule::MockPath,
                format!("`{specifier}` leads to no module"),
                "name the module where it is now, or remove the call",
                Vec::new(),
            ),
            Staleness::Key(name) => (
                Rule::MockKey,
                format!("`{specifier}` has no export `{name}`, so this key replaces nothing"),
                "use the name that the export has now, or remove the key",
                Vec::new(),
            ),
            Staleness::Reads(reads) => {
                let names: Vec<_> = reads.iter().map(|it| format!("`{}`", it.name)).collect();
                let verb = if reads.len() == 1 { "is" } else { "are" };
                let related = |MissedRead { name, file, range }| Related {
                    file,
                    range,
                    message: format!("`{name}` is read here"),
                };
                (
                    Rule::MockExport,
                    format!(
                        "the mock of `{specifier}` lacks {}, which {verb} read at load",
                        names.join(", ")
                    ),
                    "add it to the factory, or spread the actual module into that",
                    reads.into_iter().map(related).collect(),
                )
            }
        };
        Diagnostic {
            severity: Severity::Warning,
            rule,
            range,
            message,
            help: Some(help.to_owned()),
            related,
        }
    })
}
