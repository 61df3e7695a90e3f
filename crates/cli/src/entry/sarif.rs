//! A whole report as one run in SARIF 2.1.0, which code-scanning services read.
//!
//! GitHub rejects a whole upload for one result without a location. So an entry about a project is
//! placed at the start of its configuration, and one about no file at all is a notification.

use std::collections::BTreeSet;
use std::fmt::Write as _;
use std::io::{self, Write};

use serde_json::{Value, json};
use tsbind::Rule;
use tsbind_answers::{Entry, NoteInfo, Span};

use super::level::label;
use super::line::detail_lines;
use crate::output::json;

/// GitHub shows no more for one result.
const MOST_LOCATIONS: usize = 100;

pub(crate) fn write_sarif(
    entries: &[Entry<'_>],
    notes: &[NoteInfo],
    out: &mut impl Write,
) -> io::Result<()> {
    let rules: BTreeSet<_> = entries.iter().map(|it| it.rule.as_str()).collect();
    let homeless = entries.iter().filter(|it| it.path().is_none());
    let homeless = homeless
        .map(|it| json!({ "level": label(it.severity).0, "message": message(&it.message) }));
    let notifications = homeless.chain(notes.iter().map(notification));
    let run = json!({
        "tool": { "driver": {
            "name": "tsbind",
            "version": env!("CARGO_PKG_VERSION"),
            "rules": Vec::from_iter(rules.into_iter().map(rule)),
        } },
        "invocations": [{
            "executionSuccessful": !entries.iter().any(Entry::is_fatal),
            "toolExecutionNotifications": Vec::from_iter(notifications),
        }],
        "columnKind": "utf16CodeUnits",
        "results": Vec::from_iter(entries.iter().filter_map(result)),
    });
    let schema = "https://json.schemastore.org/sarif-2.1.0.json";
    json::write(out, &json!({ "$schema": schema, "version": "2.1.0", "runs": [run] }))
}

fn rule(id: &str) -> Value {
    let rule = Rule::find(id);
    let short = rule.map_or_else(|| id.to_owned(), Rule::description);
    let full = match rule.and_then(Rule::code) {
        Some(_) => format!("{short}. TypeScript reports this as {id}."),
        None => format!("{short}."),
    };
    let help = format!(
        "{full} To change how it is reported, set \"{id}\" under \"rules\" in tsbind.json."
    );
    json!({ "id": id, "shortDescription": message(&short), "fullDescription": message(&full), "help": message(&help) })
}

fn notification(note: &NoteInfo) -> Value {
    let places = note
        .paths
        .iter()
        .take(MOST_LOCATIONS)
        .map(|it| json!({ "physicalLocation": start_of(it) }));
    json!({
        "level": "note",
        "descriptor": { "id": note.kind },
        "message": message(&note.to_string()),
        "locations": Vec::from_iter(places),
    })
}

fn result(entry: &Entry<'_>) -> Option<Value> {
    let location = entry.project.as_deref().map(start_of).or(entry.location.as_ref().map(place))?;
    let help = entry.help.iter().map(|help| format!("help: {help}"));
    let lines = [entry.message.clone()].into_iter().chain(detail_lines(entry)).chain(help);
    let related = entry.related.iter().filter(|it| it.location.source().is_some());
    let related = related.take(MOST_LOCATIONS).enumerate().map(|(id, it)| {
        json!({ "id": id, "physicalLocation": place(&it.location), "message": message(&it.message) })
    });
    Some(json!({
        "ruleId": entry.rule,
        "level": label(entry.severity).0,
        "message": message(&Vec::from_iter(lines).join("\n")),
        "locations": [{ "physicalLocation": location }],
        "relatedLocations": Vec::from_iter(related),
    }))
}

/// Braces mark placeholders in a message, and square brackets links.
fn message(text: &str) -> Value {
    let text = text.replace('{', "{{").replace('}', "}}").replace('[', "\\[").replace(']', "\\]");
    json!({ "text": text })
}

fn place(span: &Span<'_>) -> Value {
    json!({
        "artifactLocation": { "uri": uri(&span.path) },
        "region": {
            "startLine": span.line,
            "startColumn": span.column,
            "endLine": span.end_line,
            "endColumn": span.end_column,
        },
    })
}

fn start_of(path: &str) -> Value {
    let region = json!({ "startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 1 });
    json!({ "artifactLocation": { "uri": uri(path) }, "region": region })
}

/// A relative path is a relative reference, and any other a `file:` URI.
fn uri(path: &str) -> String {
    let (mut uri, rest) = match path.split_at_checked(3) {
        _ if path.starts_with('/') => ("file://".to_owned(), path),
        Some((drive, rest)) if drive.ends_with(":/") => (format!("file:///{drive}"), rest),
        _ => (String::new(), path),
    };
    for byte in rest.bytes() {
        match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            true => uri.push(byte.into()),
            false => _ = write!(uri, "%{byte:02X}"),
        }
    }
    uri
}
