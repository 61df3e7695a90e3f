//! What is wrong with a document, each with the edit that would mend it where one is known.

use gen_lsp_types as lsp;
use tsbind::{Diagnostic, EarlyRead, File, FileOrigin, LoadOrder, Location, Severity};

use crate::settings::Shown;
use crate::snapshot::View;

/// An early read can have hundreds of imports on its way, which no popup shows.
const MOST_RELATED: usize = 32;

pub(crate) struct Finding {
    pub(crate) diagnostic: lsp::Diagnostic,
    pub(crate) fix: Option<Fix>,
}

pub(crate) struct Fix {
    pub(crate) title: String,
    pub(crate) edits: Vec<(Location, String)>,
}

/// Finds them for any number of documents, with one analysis of the load order for each program.
pub(crate) struct Finder<'v, 'a> {
    view: &'v View<'a>,
    orders: Vec<(tsbind::Program<'a>, LoadOrder)>,
}

impl<'v, 'a> Finder<'v, 'a> {
    pub(crate) fn new(view: &'v View<'a>) -> Self {
        Finder { view, orders: Vec::new() }
    }

    pub(crate) fn findings(&mut self, file: File<'a>) -> Vec<Finding> {
        let (view, shown) = (self.view, self.view.settings.diagnostics);
        let is_foreign = file.origin() == FileOrigin::Lib || file.path().contains("/node_modules/");
        let Some(program) = file.program().filter(|_| shown != Shown::Off && !is_foreign) else {
            return Vec::new();
        };
        let checked = if shown.has(None) { file.diagnostics() } else { Vec::new() };
        let mut findings: Vec<_> = checked
            .iter()
            .filter(|it| shown.has(it.code()))
            .map(|it| Finding { diagnostic: convert(view, it), fix: suggestion(file, it) })
            .collect();

        if !self.orders.iter().any(|it| it.0 == program) {
            self.orders.push((program, program.load_order()));
        }
        let reads =
            self.orders.iter().filter(|it| it.0 == program).flat_map(|it| it.1.early_reads());
        // One that no entry leads to is no fault of the program as it runs.
        let mut reads: Vec<_> =
            reads.filter(|it| it.read().path() == file.path() && it.entries().len() > 0).collect();
        // A read that is certain from one entry and possible from another is listed for both.
        reads.sort_by_key(|it| it.read().range().start());
        reads.dedup_by_key(|it| it.read().range());
        findings.extend(reads.into_iter().map(|it| early_read(view, it)));
        findings
    }
}

/// The faults of the configuration that governs a file, each with the path that it is in.
pub(crate) fn of_configuration(view: &View<'_>, file: &str) -> Vec<(String, lsp::Diagnostic)> {
    let shown = view.settings.diagnostics;
    if !shown.has(None) || file.contains("/node_modules/") {
        return Vec::new();
    }
    let all = view.programs.select_within([file]).diagnostics().into_iter();
    let placed = all.filter(|it| shown.has(it.1.code())).filter_map(|(program, it)| {
        let path = it
            .location()
            .map(Location::path)
            .or(program.config_path())
            .filter(|it| it.ends_with(".json"))?;
        Some((path.to_owned(), convert(view, &it)))
    });
    placed.collect()
}

fn convert(view: &View<'_>, found: &Diagnostic) -> lsp::Diagnostic {
    let is_warning = found.severity() == Severity::Warning;
    let related = found.related().iter().map(|it| (it.location(), it.message()));
    lsp::Diagnostic {
        code: Some(found.code().map_or_else(
            || lsp::Code::String(found.rule().to_owned()),
            |it| lsp::Code::Int(it as i32),
        )),
        ..diagnostic(
            view,
            found.location(),
            is_warning,
            [Some(found.message()), found.help()],
            related,
        )
    }
}

fn early_read(view: &View<'_>, read: &EarlyRead) -> Finding {
    let first = view.relative(read.first_loaded());
    let message = match read.doubt() {
        Some(doubt) => format!("{}, possibly, if {first} is loaded first: {doubt}", read.message()),
        None => format!("{}, if {first} is loaded first", read.message()),
    };
    let diagnostic = lsp::Diagnostic {
        code: Some(lsp::Code::String(read.rule().id())),
        ..diagnostic(
            view,
            Some(read.read()),
            read.severity() == Severity::Warning,
            [Some(&message), read.help()],
            read.related(),
        )
    };
    let edits: Vec<_> =
        read.edits().iter().map(|it| (it.location().clone(), it.text().to_owned())).collect();
    let title = read.help().filter(|_| !edits.is_empty());
    Finding { diagnostic, fix: title.map(|it| Fix { title: view.shorten(it), edits }) }
}

fn diagnostic<'d>(
    view: &View<'_>,
    location: Option<&Location>,
    is_warning: bool,
    lines: [Option<&str>; 2],
    related: impl Iterator<Item = (&'d Location, &'d str)>,
) -> lsp::Diagnostic {
    // The built-in libs have bare names, and no text that an editor could open.
    let related = related.filter(|it| it.0.path().contains('/')).take(MOST_RELATED).map(
        |(location, message)| lsp::DiagnosticRelatedInformation {
            location: view.location(location),
            message: message.to_owned(),
        },
    );
    lsp::Diagnostic {
        range: location.map(|it| view.location(it).range).unwrap_or_default(),
        severity: Some(if is_warning {
            lsp::DiagnosticSeverity::Warning
        } else {
            lsp::DiagnosticSeverity::Error
        }),
        code: None,
        code_description: None,
        source: Some("tsbind".to_owned()),
        message: view.shorten(&lines.into_iter().flatten().collect::<Vec<_>>().join("\n")).into(),
        tags: None,
        related_information: Some(related.collect::<Vec<_>>()).filter(|it| !it.is_empty()),
        data: None,
    }
}

fn suggestion(file: File<'_>, found: &Diagnostic) -> Option<Fix> {
    let (name, location) = (suggested_name(found)?, found.location()?);
    let (written, start) = (&file.text()[location.range()], location.range().start());
    let text = match written.chars().next()? {
        quote @ ('"' | '\'') => format!("{quote}{name}{quote}"),
        _ if file.reference_at(start).is_some_and(|it| it.is_shorthand()) => {
            format!("{written}: {name}")
        }
        // The code that uses an import may have the slip too.
        _ if file.declaration_at(start).is_some_and(|it| {
            it.import().is_some() && it.symbol().references().next().is_some()
        }) =>
        {
            let is_pattern =
                file.declaration_at(start)?.import()?.0.kind() == tsbind::ImportKind::Require;
            format!("{name}{}{written}", if is_pattern { ": " } else { " as " })
        }
        _ => name.to_owned(),
    };
    Some(Fix { title: format!("Change to `{name}`"), edits: vec![(location.clone(), text)] })
}

/// The name, dotted name or specifier that a diagnostic's help offers in place of its text.
fn suggested_name(found: &Diagnostic) -> Option<&str> {
    let (_, rest) = found.help()?.split_once("did you mean `")?;
    rest.strip_suffix("`?").filter(|it| !it.contains(char::is_whitespace) && *it != "implements")
}
