//! The members that are tied to others by a value that goes from one's type into the other's.
//!
//! Finding them means evaluating every argument, assignment and result that could be such a place. So
//! that is done only for a name that some unrelated member has too, and only in the files from which
//! imports lead to a declaration of it.

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::TextRange;
use tsbind_binder::SymbolFlags;
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, Project};

use crate::escape::escapes;
use crate::evaluate::{Evaluator, Member};
use crate::files::{is_of_project, members_named};

#[derive(Default)]
pub(crate) struct Ties {
    /// The member of a value, and that of the type which it goes into.
    pub(crate) pairs: Vec<(Symbol, Symbol)>,
    /// The first place of each file where one of the members meets a type that is not known.
    pub(crate) unsure: Vec<(ProgramFile, TextRange)>,
}

impl Ties {
    /// Those that `members`, which are all called `name`, may have a part in.
    pub(crate) fn of(
        evaluator: &mut Evaluator<'_>,
        project: Project,
        name: &str,
        members: &[Symbol],
    ) -> Ties {
        let (db, mut ties) = (evaluator.db, Ties::default());
        let own: FxHashSet<_> = members.iter().copied().collect();
        // An export is a member only of a module or a namespace that is used as a whole.
        let is_member = |it: &Symbol| it.flags(db).intersects(SymbolFlags::CLASS_MEMBER);
        if !is_shared(db, project, name, &own)
            || !(own.iter().any(is_member) || escapes(db, project, name, &own))
        {
            return ties;
        }
        let text = evaluator.types.text(name);
        for file in files_that_see(db, project, members) {
            for conversion in evaluator.conversions(file).iter() {
                let Some(Some(both)) = evaluator.ask(|it| {
                    Some([it.member(conversion.source, text)?, it.member(conversion.target, text)?])
                }) else {
                    continue;
                };
                let is_unsure = both.iter().any(|it| it.is_unknown() || !it.is_sure);
                let [sources, targets] = both.map(|it| symbols_of(evaluator, &it));
                if is_unsure && sources.iter().chain(&targets).any(|it| own.contains(it)) {
                    ties.unsure.push((file, conversion.range));
                } else if !is_unsure && sources != targets {
                    ties.pairs.extend(
                        sources
                            .iter()
                            .flat_map(|&it| targets.iter().map(move |&target| (it, target))),
                    );
                }
            }
        }
        ties.unsure.dedup_by_key(|&mut (file, _)| file);
        ties
    }
}

fn symbols_of(evaluator: &mut Evaluator<'_>, member: &Member) -> Vec<Symbol> {
    evaluator
        .types
        .keys(member.symbols)
        .to_vec()
        .into_iter()
        .map(|it| evaluator.symbol(it))
        .collect()
}

/// Whether another member has the name, and another type can stand for that of one of `own`.
fn is_shared(db: &dyn Db, project: Project, name: &str, own: &FxHashSet<Symbol>) -> bool {
    let is_open =
        |it: &Symbol| !it.flags(db).intersects(SymbolFlags::PRIVATE | SymbolFlags::PROTECTED);
    own.iter().any(is_open)
        && project.program(db).files().iter().rev().any(|&file| {
            let mut members =
                members_named(file.bound(db), name).map(|(id, _)| Symbol::of(db, file, id));
            members.any(|it| !own.contains(&it) && is_open(&it))
        })
}

/// The project's own files whose code can come by a value or a type that has one of `members`.
fn files_that_see(db: &dyn Db, project: Project, members: &[Symbol]) -> Vec<ProgramFile> {
    let all = project.program(db).non_libs();
    let mut importers = FxHashMap::<_, Vec<_>>::default();
    for &file in all {
        for target in file.imports(db).all().iter().filter_map(|it| it.target.as_ref().ok()) {
            importers.entry(*target).or_default().push(file);
        }
    }
    let mut waiting: Vec<_> =
        members.iter().flat_map(|it| it.parts(db)).map(|(file, _)| file).collect();
    let (mut reached, mut is_global) = (FxHashSet::default(), false);
    while let Some(file) = waiting.pop().filter(|_| !is_global) {
        if reached.insert(file) {
            let bound = file.bound(db);
            is_global = bound.module_symbol().is_none() || !bound.module_declarations.is_empty();
            waiting.extend(importers.get(&file).into_iter().flatten());
        }
    }
    all.iter()
        .copied()
        .filter(|it| (is_global || reached.contains(it)) && is_of_project(db, *it))
        .collect()
}
