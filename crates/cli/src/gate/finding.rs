//! What a finding is, apart from where it stands and how it is worded. Both of those change.

use tsbind_answers::Entry;
use tsbind_answers::cycles::Read;

/// A subject is cut to so many characters.
const LONGEST: usize = 60;

/// Codes that tsc gives in place of another once it has a name to suggest. A declaration nearby
/// can turn one into the other, so a baseline has only the second.
const WITH_SUGGESTION: [(&str, &str); 4] =
    [("TS2552", "TS2304"), ("TS2551", "TS2339"), ("TS2724", "TS2305"), ("TS2833", "TS2503")];

pub(crate) struct Finding {
    /// As it is printed.
    pub(super) path: String,
    pub(super) rule: String,
    /// The code that it points at, or else the names in its message.
    pub(super) subject: String,
    /// Its line and column, which only tell repeats apart within one run.
    pub(super) place: (u32, u32),
}

impl Finding {
    /// There is none for what stops a check, nor for a warning that only explains other entries.
    pub(crate) fn of_entry(entry: &Entry<'_>) -> Option<Finding> {
        if entry.is_fatal() || entry.is_explanation {
            return None;
        }
        let code = entry.location.as_ref().and_then(|it| it.code()).filter(|it| !it.is_empty());
        let names = || Vec::from_iter(entry.message.split('`').skip(1).step_by(2)).join(" ");
        Some(Finding {
            path: entry.path()?.to_owned(),
            rule: WITH_SUGGESTION
                .iter()
                .find(|it| it.0 == entry.rule)
                .map_or(&*entry.rule, |it| it.1)
                .to_owned(),
            subject: code.map_or_else(|| subject(&names()), subject),
            place: entry.location.as_ref().map_or((0, 0), |it| (it.line, it.column)),
        })
    }

    pub(crate) fn of_read(read: &Read<'_>) -> Finding {
        Finding {
            path: read.read.path.clone(),
            rule: read.rule.to_owned(),
            subject: subject(&read.name),
            place: (read.read.line, read.read.column),
        }
    }
}

/// Whether `cycles` reports it. Both commands can share a baseline, and each keeps to its own rules.
pub(crate) fn is_rule_of_cycles(rule: &str) -> bool {
    matches!(rule, "early-read" | "possible-early-read")
}

/// Without the spaces, quotes and separators that a formatter chooses.
fn subject(code: &str) -> String {
    code.chars().filter(|it| !it.is_whitespace() && !"\"'`;,".contains(*it)).take(LONGEST).collect()
}
