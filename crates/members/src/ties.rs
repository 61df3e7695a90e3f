//! The members that are tied to others by a value that goes from one's type into the other's.
//!
//! Finding them means evaluating every argument, assignment and result that could be such a place. So
//! that is done only for a name that some unrelated member has too, and only in the files from which
//! imports lead to something that has the member.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::TextRange;
use tsbind_binder::SymbolFlags;
use tsbind_db::Db;
use tsbind_module_resolution::{Symbol, importers};
use tsbind_project::{Audience, ProgramFile, Project};

use crate::escape::whole_users;
use crate::evaluate::{Evaluator, Member};
use crate::files::{has_member, members_named};

/// A place where a value goes into another type, and both have a member of one name.
pub(crate) struct Meeting {
    pub(crate) range: TextRange,
    /// The member of the value.
    pub(crate) sources: Vec<Symbol>,
    /// That of the type which it goes into.
    pub(crate) targets: Vec<Symbol>,
    /// Whether both types are known.
    pub(crate) is_sure: bool,
}

/// The meetings of the members of one name, in the files that have been searched so far.
pub(crate) struct Ties<'a> {
    db: &'a dyn Db,
    project: Project,
    name: &'a str,
    pub(crate) meetings: FxHashMap<ProgramFile, Vec<Meeting>>,
}

impl<'a> Ties<'a> {
    pub(crate) fn new(db: &'a dyn Db, project: Project, name: &'a str) -> Ties<'a> {
        Ties { db, project, name, meetings: FxHashMap::default() }
    }

    /// Searches every file in which `members` may have a meeting, on all threads.
    pub(crate) fn seek(&mut self, members: &[Symbol]) {
        let Ties { db, project, name, .. } = *self;
        let own: FxHashSet<_> = members.iter().copied().collect();
        // An export is a member only of a module or a namespace that is used as a whole.
        let is_member = |it: &Symbol| it.flags(db).intersects(SymbolFlags::CLASS_MEMBER);
        let mut homes = match own.iter().all(is_member) {
            true => Vec::new(),
            false => whole_users(db, project, name, &own),
        };
        let parts = members.iter().filter(|it| is_member(it)).flat_map(|it| it.parts(db));
        homes.extend(parts.map(|(file, _)| file));
        if homes.is_empty() || !is_shared(db, project, name, &own) {
            return;
        }
        let mut files = files_that_see(db, project, homes);
        files.retain(|it| !self.meetings.contains_key(it));
        // A large file that came last would leave the other threads idle.
        files.sort_by_key(|it| Reverse(it.file(db).size(db)));
        let found = db.database().map(&files, |db, &file| {
            Evaluator::with(db, project, |evaluator| meetings_in(evaluator, file, name))
        });
        self.meetings.extend(files.into_iter().zip(found));
    }
}

fn meetings_in(evaluator: &mut Evaluator<'_>, file: ProgramFile, name: &str) -> Vec<Meeting> {
    let (text, conversions) = (evaluator.types.text(name), evaluator.conversions(file));
    let meetings = conversions.iter().filter_map(|conversion| {
        let both = evaluator.ask(|it| {
            let target = it.member(conversion.target, text)?;
            // Every function has a `call`, and every object a `toString`.
            let implicit = |it: &mut Evaluator<'_>| {
                it.property(conversion.source, text).filter(Member::is_declared)
            };
            Some([it.member(conversion.source, text).or_else(|| implicit(it))?, target])
        })??;
        let is_sure = both.iter().all(|it| it.is_sure && !it.is_unknown());
        let [sources, targets] = both.map(|it| symbols_of(evaluator, &it));
        let meeting = Meeting { range: conversion.range, sources, targets, is_sure };
        (!is_sure || meeting.sources != meeting.targets).then_some(meeting)
    });
    meetings.collect()
}

fn symbols_of(evaluator: &mut Evaluator<'_>, member: &Member) -> Vec<Symbol> {
    let keys = evaluator.types.keys(member.symbols).to_vec();
    keys.into_iter().map(|it| evaluator.symbol(it)).collect()
}

/// Whether another member has the name, and another type can stand for that of one of `own`.
fn is_shared(db: &dyn Db, project: Project, name: &str, own: &FxHashSet<Symbol>) -> bool {
    let is_open =
        |it: &Symbol| !it.flags(db).intersects(SymbolFlags::PRIVATE | SymbolFlags::PROTECTED);
    let has_stranger = |&file: &ProgramFile| {
        has_member(db, file, name) && {
            let mut members =
                members_named(file.bound(db), name).map(|(id, _)| Symbol::of(db, file, id));
            members.any(|it| !own.contains(&it) && is_open(&it))
        }
    };
    let outsiders = project.program(db).files().iter().rev().filter(|it| !it.is_of_project(db));
    own.iter().any(is_open)
        && Audience::Project.files(db, project).iter().chain(outsiders).any(has_stranger)
}

/// The project's own files whose code can come by a value or a type from one of `homes`.
fn files_that_see(db: &dyn Db, project: Project, mut homes: Vec<ProgramFile>) -> Vec<ProgramFile> {
    let (mut reached, mut is_global) = (FxHashSet::default(), false);
    while let Some(file) = homes.pop().filter(|_| !is_global) {
        if reached.insert(file) {
            let bound = file.bound(db);
            is_global = bound.module_symbol().is_none() || !bound.module_declarations.is_empty();
            homes.extend(importers(db, file).iter().map(|it| it.0));
        }
    }
    let all = Audience::Project.files(db, project).iter().copied();
    all.filter(|it| (is_global || reached.contains(it)) && it.is_of_project(db)).collect()
}
