//! Reading a rule's row, and putting its words together.

use crate::table::ROWS;
use crate::{Row, Rule, SECTIONS};

impl Rule {
    /// In the order of the table.
    pub fn all() -> impl Iterator<Item = Rule> {
        SECTIONS.iter().flat_map(|section| section.rules).copied()
    }

    #[inline]
    pub fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// TypeScript's code, if tsc reports it.
    pub fn code(self) -> Option<u32> {
        self.row().code
    }

    /// What users call it: `TS2304`, or `broken-link` where tsc has no code. Rules of one code share it.
    pub fn id(self) -> String {
        if let Some(code) = self.code() {
            return format!("TS{code}");
        }
        let mut id = String::new();
        for letter in self.row().name.chars() {
            if letter.is_ascii_uppercase() && !id.is_empty() {
                id.push('-');
            }
            id.push(letter.to_ascii_lowercase());
        }
        id
    }

    /// All of its words. `subject` is what is pointed at, and `token` a keyword or an operator.
    pub fn message(self, subject: &str, token: &str) -> String {
        fill(self.row().words, subject, token)
    }

    /// The same, with the remedy apart.
    pub fn message_and_remedy(self, subject: &str, token: &str) -> (String, Option<String>) {
        let words = self.row().words;
        let (message, remedy) =
            words.split_once("; ").map_or((words, None), |it| (it.0, Some(it.1)));
        (fill(message, subject, token), remedy.map(|it| fill(it, subject, token)))
    }

    /// What it is about, in one line that names no place.
    pub fn description(self) -> String {
        self.message_and_remedy("…", "…").0
    }
}

/// The subject is the user's text, so it goes in last and is not searched for marks.
fn fill(words: &str, subject: &str, token: &str) -> String {
    words.replace("{token}", token).replace("{it}", subject)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Authority;

    #[test]
    fn rules_of_one_code_agree_on_what_tsc_decides_by_the_code() {
        let is_checked =
            |it: &&Row| matches!(it.authority, Authority::EcmaScript | Authority::TypeScript);
        let rows: Vec<_> = ROWS.iter().filter(is_checked).filter(|it| it.code.is_some()).collect();
        for (a, b) in rows.iter().flat_map(|a| rows.iter().map(move |b| (a, b))) {
            let agree = (a.is_in_plain_js, a.lack) == (b.is_in_plain_js, b.lack);
            assert!(a.code != b.code || agree, "{} and {}", a.name, b.name);
        }
    }

    #[test]
    fn a_rule_without_a_code_goes_by_its_name() {
        assert_eq!([Rule::UnknownName.id(), Rule::BrokenLink.id()], ["TS2304", "broken-link"]);
    }

    #[test]
    fn the_subject_stays_as_it_is_written() {
        let (message, remedy) = Rule::RepeatedModifier.message_and_remedy("a; {token}", "b");
        assert_eq!(message, "`a; {token}` is written twice");
        assert_eq!(remedy.as_deref(), Some("remove one"));
    }
}
