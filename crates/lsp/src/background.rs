//! The work that no request asks for: checking the open documents, and loading the whole workspace.
//!
//! It starts once the client has been quiet for a moment. A change cancels it, and it starts anew.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use gen_lsp_types as lsp;
use tsbind::NoteKind;

use crate::client::Client;
use crate::diagnostics::{self, Finder};
use crate::documents::Addresses;
use crate::snapshot::View;

/// About the time between two keys of someone who types fast.
const QUIET: Duration = Duration::from_millis(60);

/// The diagnostics to push, by path.
pub(crate) type Reports = BTreeMap<String, Vec<lsp::Diagnostic>>;

/// What the work tells the server on its way.
pub(crate) enum Milestone {
    Checked(Reports),
    Loaded {
        done: usize,
        all: usize,
    },
    /// With the causes of errors that the user should know of.
    Finished(Vec<String>),
}

/// `is_first` is for the first round after the folders have changed.
pub(crate) fn work(view: &View<'_>, is_first: bool, tell: impl Fn(Milestone)) {
    let (mut reports, mut finder) = (Reports::new(), Finder::new(view));
    for path in view.addresses.open.keys().filter(|it| tsbind::is_source(it)) {
        if let Some(file) =
            view.programs.file(path).filter(|_| !view.capabilities.pulls_diagnostics)
        {
            reports.insert(
                path.clone(),
                finder.findings(file).into_iter().map(|it| it.diagnostic).collect(),
            );
        }
        for (config, fault) in diagnostics::of_configuration(view, path) {
            let known = reports.entry(config).or_default();
            if !known.contains(&fault) {
                known.push(fault);
            }
        }
    }
    tell(Milestone::Checked(reports));
    if !is_first {
        return tell(Milestone::Finished(Vec::new()));
    }

    let selection = view.programs.select_all();
    let all = selection.programs().count();
    for (done, program) in selection.programs().enumerate() {
        tell(Milestone::Loaded { done, all });
        _ = program.files();
    }
    _ = view.programs.all();
    let causes = [
        NoteKind::NotInstalled,
        NoteKind::NotGenerated,
        NoteKind::NotBuilt,
        NoteKind::BrokenProjects,
        NoteKind::Deno,
    ];
    let notes = selection.notes().into_iter().filter(|it| causes.contains(&it.kind()));
    tell(Milestone::Finished(notes.map(|it| view.shorten(&it.to_string())).collect()));
}

/// When that work is due, and what the client has been shown of it.
#[derive(Default)]
pub(crate) struct Background {
    /// Counts the rounds, so that the milestones of one that was overtaken can be told apart.
    pub(crate) round: u64,
    pub(crate) due: Option<Instant>,
    pub(crate) is_loaded: bool,
    /// Whether a client that pulls diagnostics holds some that it has no reason to ask for again.
    pub(crate) are_pulls_stale: bool,
    /// By path: what was pushed, and for which name and version of the document.
    shown: BTreeMap<String, lsp::PublishDiagnosticsParams>,
}

impl Background {
    pub(crate) fn restart(&mut self) {
        self.round += 1;
        self.due = Some(Instant::now() + QUIET);
    }

    /// Does not put the work off, or a log file that is written all the time would do so for ever.
    pub(crate) fn resume(&mut self) {
        self.round += 1;
        self.due.get_or_insert_with(Instant::now);
    }

    /// Pushes what differs from the last push. An edited document always gets one.
    pub(crate) fn publish(&mut self, reports: Reports, addresses: &Addresses, client: &mut Client) {
        const METHOD: &str = "textDocument/publishDiagnostics";
        for (_, gone) in self.shown.extract_if(.., |path, _| !reports.contains_key(path)) {
            client.notify(
                METHOD,
                lsp::PublishDiagnosticsParams {
                    uri: gone.uri,
                    version: None,
                    diagnostics: Vec::new(),
                },
            );
        }
        for (path, diagnostics) in reports {
            let version = addresses.open.get(&path).map(|it| it.version);
            let params =
                lsp::PublishDiagnosticsParams { uri: addresses.uri(&path), version, diagnostics };
            if self.shown.get(&path) != Some(&params) {
                client.notify(METHOD, &params);
                self.shown.insert(path, params);
            }
        }
    }
}
