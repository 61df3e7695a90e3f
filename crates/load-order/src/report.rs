//! The analysis with positions and words. This is no query, and may read any file.

use rustc_hash::FxHashMap;
use tsbind_db::{Db, File};
use tsbind_project::{ProgramFile, Project};
use tsbind_syntax::TextRange;

use crate::analysis::{Early, Verdict, analysis, graph, prepare};
use crate::code::{Effect, Site};
use crate::edges::specifier_ranges;
use crate::edit::{Edit, edits};
use crate::entries::{Entry, EntryKind, entries};
use crate::graph::{Graph, Link, ModuleId};
use crate::omission::{Omission, omissions};
use crate::trace::{Doubt, Fault};
use crate::{lower, wording};

#[derive(Debug, Clone)]
pub struct Report {
    /// All that were followed, with the JavaScript that the program lacks.
    pub files: Vec<ProgramFile>,
    pub entries: Vec<Entry>,
    /// The worst first, and then by path.
    pub cycles: Vec<Cycle>,
    /// The certain ones first. Those of one cause are together, in the order in which they happen.
    pub reads: Vec<EarlyRead>,
    pub omissions: Vec<Omission>,
}

#[derive(Debug, Clone)]
pub struct Cycle {
    /// By path.
    pub files: Vec<ProgramFile>,
    /// Which of them imports which, by their places in `files`.
    pub imports: Vec<(usize, usize)>,
    pub verdict: Verdict,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FileRange {
    pub file: ProgramFile,
    pub range: TextRange,
}

/// An import that is left at run time, as the place of its specifier.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Import {
    pub place: FileRange,
    pub target: ProgramFile,
}

#[derive(Debug, Clone)]
pub struct EarlyRead {
    pub name: String,
    pub message: String,
    pub read: FileRange,
    pub declaration: FileRange,
    /// What the declaration has to do with it.
    pub declaration_label: &'static str,
    pub effect: Effect,
    /// `None` if it is certain.
    pub doubt: Option<Doubt>,
    pub entries: Vec<ProgramFile>,
    /// The file at which `imports` starts.
    pub first: ProgramFile,
    pub imports: Vec<Import>,
    /// How many are missing from the middle of `imports`.
    pub omitted_imports: usize,
    pub calls: Vec<FileRange>,
    /// The import that comes back to a module which has not finished.
    pub closing_import: Option<Import>,
    /// Its place among the report's cycles. A file that reads its own name has none.
    pub cycle: Option<usize>,
    /// The same for the reads that one fault causes. They count from 0, in order.
    pub cause: usize,
    pub help: Option<String>,
    pub edits: Vec<Edit>,
    /// The imports that the help takes out of the cycle.
    pub cut: Vec<Import>,
}

/// `given` are the entries, unless the project's own are to be taken. Those that it does not lead to are left out.
pub fn report(db: &dyn Db, project: Project, given: Option<Vec<File>>) -> Report {
    let project = project.whole(db);
    prepare(db, project);
    let graph = graph(db, project);
    let given = given.map(|given| {
        let known: FxHashMap<_, _> = graph.files.iter().map(|&it| (it.file(db), it)).collect();
        let known = |it| known.get(&it).copied().or_else(|| project.program(db).get(it));
        given.into_iter().filter_map(known).collect::<Vec<_>>()
    });
    let analysis = analysis(db, project, given.clone());
    let mut cycles: Vec<_> =
        graph.cycles.iter().map(|modules| cycle(db, graph, modules)).zip(0..).collect();
    for early in &analysis.reads {
        let verdict = if early.doubt.is_none() { Verdict::Breaks } else { Verdict::Fragile };
        if let Some((cycle, _)) = early.cycle.map(|it| &mut cycles[it]) {
            cycle.verdict = cycle.verdict.max(verdict);
        }
    }
    cycles.sort_by_key(|(it, _)| {
        (std::cmp::Reverse(it.verdict), it.files.first().map(|it| it.path(db)))
    });
    let mut places = vec![0; cycles.len()];
    cycles.iter().enumerate().for_each(|(place, &(_, index))| places[index] = place);

    let mut earlies: Vec<_> = analysis.reads.iter().collect();
    earlies.sort_by_key(|it| (it.doubt.map(|it| it == Doubt::NoEntry), it.cause));
    let causes = earlies.chunk_by(|a, b| a.cause == b.cause).enumerate();
    let reads = causes.flat_map(|(cause, earlies)| earlies.iter().map(move |&it| (cause, it)));
    let reads = reads.map(|(cause, early)| EarlyRead {
        cycle: early.cycle.map(|it| places[it]),
        cause,
        ..early_read(db, graph, early)
    });
    Report {
        files: graph.files.clone(),
        entries: match given {
            Some(files) => {
                files.into_iter().map(|file| Entry { file, kind: EntryKind::Given }).collect()
            }
            None => entries(db, project).to_vec(),
        },
        reads: reads.collect(),
        cycles: cycles.into_iter().map(|(cycle, _)| cycle).collect(),
        omissions: omissions(db, project, graph, analysis),
    }
}

fn cycle(db: &dyn Db, graph: &Graph, modules: &[ModuleId]) -> Cycle {
    let mut modules = modules.to_vec();
    modules.sort_by_cached_key(|&it| graph.files[it].path(db));
    let places: &FxHashMap<_, _> = &modules.iter().copied().zip(0..).collect();
    let imports_of = |(from, &module)| {
        graph.targets(module).filter_map(move |it| Some((from, *places.get(&it)?)))
    };
    let mut imports: Vec<_> = modules.iter().enumerate().flat_map(imports_of).collect();
    imports.sort_unstable();
    imports.dedup();
    let files = modules.iter().map(|&it| graph.files[it]).collect();
    Cycle { files, imports, verdict: Verdict::Harmless }
}

fn import(db: &dyn Db, graph: &Graph, link @ (module, edge): Link) -> Import {
    let file = graph.files[module];
    let range = specifier_ranges(db, file)[edge as usize];
    Import { place: FileRange { file, range }, target: graph.files[graph.target(link)] }
}

fn early_read(db: &dyn Db, graph: &Graph, early: &Early) -> EarlyRead {
    let place = |&site: &Site| FileRange { file: site.file, range: lower::range(db, site) };
    let read = place(&early.site);
    let name = early.name.as_deref().unwrap_or_else(|| lower::name(db, early.site)).to_owned();
    let caveat = early.lost.map(|it| {
        format!(
            ", and see that {} is still loaded, for what it does then",
            graph.files[it].path(db)
        )
    });
    let unfinished = match early.fault {
        Fault::Deadlock { back } => Some(back),
        Fault::Reentry => early.chain.iter().copied().rfind(|it| it.0 == early.owner),
        Fault::Read | Fault::OwnRead => None,
    };
    let firsts = early.firsts.iter().map(|&it| graph.files[it]);
    EarlyRead {
        message: wording::message(&name, early),
        name,
        read,
        declaration: unfinished
            .map_or_else(|| place(&early.declaration), |it| import(db, graph, it).place),
        declaration_label: wording::declaration_label(early),
        effect: early.effect,
        doubt: early.doubt,
        entries: firsts.filter(|_| early.doubt != Some(Doubt::NoEntry)).collect(),
        first: graph.files[early.firsts[0]],
        imports: early.chain.iter().map(|&link| import(db, graph, link)).collect(),
        omitted_imports: early.omitted,
        calls: early.calls.iter().map(place).collect(),
        closing_import: early.closing.map(|link| import(db, graph, link)),
        cycle: None,
        cause: 0,
        cut: early.remedy.iter().flat_map(|it| it.cut()).map(|&it| import(db, graph, it)).collect(),
        help: early
            .remedy
            .as_ref()
            .map(|it| wording::help(db, graph, early, it) + &caveat.unwrap_or_default()),
        edits: early
            .remedy
            .as_ref()
            .filter(|_| early.lost.is_none())
            .and_then(|it| edits(db, graph, it))
            .unwrap_or_default(),
    }
}
