//! Which members of one name override or implement which.
//!
//! What is written counts: `extends`, `implements`, and the type that is expected of an object literal.
//! A class that merely fits an interface does not implement it. But if one of its instances goes into
//! that interface, their members are [tied](crate::ties), and must keep one name.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{DeclarationFlags, DeclarationKind, Names, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_module_resolution::{Symbol, SymbolKey};
use tsbind_project::{Audience, ProgramFile};
use tsbind_syntax::SyntaxKind;

use crate::evaluate::{Evaluator, Member};
use crate::files::{files_that_spell, has_member, members_named, sites_of};
use crate::member_use::MemberUse;
use crate::outline::{Form, sites_at};
use crate::ties::Ties;

/// The relations among the members that share one's name. It is valid until the next change.
pub struct Hierarchy<'a> {
    db: &'a dyn Db,
    member: Symbol,
    bases: Edges,
    overrides: Edges,
    /// The name, if its members can have ties.
    name: Option<&'a str>,
}

/// A member, and all that must keep its name.
#[derive(Default)]
pub struct Relatives<'a> {
    pub members: Vec<Symbol>,
    /// The first place of each file where one of them meets a type that is not known, and so may be
    /// tied to more.
    pub unsure: Vec<MemberUse<'a>>,
}

type Edges = FxHashMap<Symbol, Vec<Symbol>>;

impl<'a> Hierarchy<'a> {
    /// That of a member. A constructor's parameter stands for the property that it declares.
    pub fn of(db: &'a dyn Db, symbol: Symbol) -> Hierarchy<'a> {
        let member = declared_with(db, symbol, DeclarationKind::Property).unwrap_or(symbol);
        let (bases, overrides) = Default::default();
        let mut hierarchy = Hierarchy { db, member, bases, overrides, name: None };
        let Symbol::Declared(file, id) = member else { return hierarchy };
        let bound = file.bound(db);
        let name = bound.names.key(bound.symbols[id].name);
        let is_member = member.flags(db).intersects(SymbolFlags::CLASS_MEMBER);
        let is_export =
            || member.is_exported(db) && member.flags(db).intersects(SymbolFlags::VALUE);
        hierarchy.name =
            (!Names::is_hidden_key(name) && (is_member || is_export())).then_some(name);
        if hierarchy.name.is_none() || !is_member {
            return hierarchy;
        }
        hierarchy.read(name, Audience::Project);
        // Packages derive from their own members, and from those of the libs.
        let relatives = hierarchy.reach(&[&hierarchy.bases, &hierarchy.overrides]);
        if relatives.iter().any(|it| it.audience(db) == Audience::Everyone) {
            hierarchy.read(name, Audience::Everyone);
        }
        hierarchy
    }

    fn read(&mut self, name: &str, audience: Audience) {
        let (db, project) = (self.db, self.member.project(self.db));
        let files = audience.files(db, project);
        let implementers = files_that_spell(db, files, &["implements"]);
        (self.bases, self.overrides) = Default::default();
        Evaluator::with(db, project, |evaluator| {
            for &file in files.iter().filter(|&&it| has_member(db, it, name)) {
                for (member, _) in members_named(file.bound(db), name) {
                    let bases = overridden_by(evaluator, file, member);
                    self.relate(evaluator, &[evaluator.own(file, member)], &bases);
                }
            }
            implementers.into_iter().for_each(|file| self.add_inherited(evaluator, file, name));
        });
    }

    /// What the member overrides or implements at any remove, nearest first.
    pub fn overridden(&self) -> Vec<Symbol> {
        self.reach(&[&self.bases]).split_off(1)
    }

    /// What overrides or implements the member at any remove, nearest first.
    pub fn overriding(&self) -> Vec<Symbol> {
        self.reach(&[&self.overrides]).split_off(1)
    }

    /// The member, what overriding connects it with in either direction, and the parameter of each
    /// that is a parameter property.
    pub fn declared_relatives(&self) -> Relatives<'a> {
        let members = self.with_parameters(self.reach(&[&self.bases, &self.overrides]));
        Relatives { members, unsure: Vec::new() }
    }

    /// The same, and what is tied to any of those. Finding that may take evaluating every file.
    pub fn relatives(&self) -> Relatives<'a> {
        let Some(name) = self.name else { return self.declared_relatives() };
        let (db, mut members) = (self.db, self.reach(&[&self.bases, &self.overrides]));
        let mut ties = Ties::new(db, self.member.project(db), name);
        // A new relative may be seen by more files, which may tie it to more.
        let meetings = loop {
            ties.seek(&members);
            let mut meetings = Vec::from_iter(ties.meetings.iter());
            meetings.sort_by_key(|it| it.0.path(db));
            let mut tied = Edges::default();
            for meeting in meetings.iter().flat_map(|it| it.1).filter(|it| it.is_sure) {
                let (sources, targets) = (&meeting.sources, &meeting.targets);
                sources.iter().for_each(|&it| tied.entry(it).or_default().extend(targets));
                targets.iter().for_each(|&it| tied.entry(it).or_default().extend(sources));
            }
            let more = self.reach(&[&self.bases, &self.overrides, &tied]);
            if std::mem::replace(&mut members, more).len() == members.len() {
                break meetings;
            }
        };
        let own: FxHashSet<_> = members.iter().collect();
        let unsure = meetings.into_iter().filter_map(|(&file, meetings)| {
            let mut unsure = meetings.iter().filter(|it| !it.is_sure);
            let first = unsure
                .find(|it| it.sources.iter().chain(&it.targets).any(|it| own.contains(it)))?;
            Some(MemberUse::unknown(file, first.range, name, Form::String))
        });
        Relatives { unsure: unsure.collect(), members: self.with_parameters(members) }
    }

    fn with_parameters(&self, members: Vec<Symbol>) -> Vec<Symbol> {
        let with_parameter =
            |it| [Some(it), declared_with(self.db, it, DeclarationKind::Parameter)];
        members.into_iter().flat_map(with_parameter).flatten().collect()
    }

    /// The member, and then what the edges lead to, breadth first.
    fn reach(&self, edges: &[&Edges]) -> Vec<Symbol> {
        let mut found = vec![self.member];
        let mut seen = FxHashSet::from_iter([self.member]);
        let mut next = 0;
        while let Some(&symbol) = found.get(next) {
            let neighbours = edges.iter().filter_map(|edges| edges.get(&symbol)).flatten();
            found.extend(neighbours.filter(|&&it| seen.insert(it)));
            next += 1;
        }
        found
    }
}

/// The other symbol that a parameter property declares, if that is of `kind`.
fn declared_with(db: &dyn Db, symbol: Symbol, kind: DeclarationKind) -> Option<Symbol> {
    symbol.declarations(db).into_iter().find_map(|(file, id)| {
        let bound = file.bound(db);
        let own = &bound.declarations[id];
        if own.syntax != SyntaxKind::Parameter || own.kind == kind {
            return None;
        }
        let all = bound.declarations_in_order();
        let from = all.partition_point(|&it| {
            bound.declarations[it].name_range.start() < own.name_range.start()
        });
        let mut here = all[from..]
            .iter()
            .map(|&it| &bound.declarations[it])
            .take_while(|it| it.range == own.range);
        let other = here.find(|it| it.kind == kind)?;
        Some(Symbol::of(db, file, other.symbol))
    })
}

impl Hierarchy<'_> {
    /// In `class B extends A implements I {}`, a member of `A` implements that of `I`.
    fn add_inherited(&mut self, evaluator: &mut Evaluator<'_>, file: ProgramFile, name: &str) {
        let (source, text) = (evaluator.source(file), evaluator.types.text(name));
        let derived = source
            .bound
            .declarations
            .iter()
            .filter(|it| it.1.flags.contains(DeclarationFlags::DERIVED));
        for (id, declaration) in derived {
            let class = evaluator.own(file, declaration.symbol);
            let Some(node) =
                source.declaring_node(id).filter(|_| evaluator.own_member(class, name).is_none())
            else {
                continue;
            };
            let found = evaluator.ask(|it| {
                let promised: Vec<_> = it
                    .implemented(node)
                    .into_iter()
                    .filter_map(|base| it.member(base, text))
                    .collect();
                let instance = promised.first().map(|_| it.declared_type(class))?;
                Some((it.member(instance, text).filter(|it| it.is_sure)?, promised))
            });
            if let Some((inherited, promised)) = found.flatten() {
                let inherited = evaluator.types.keys(inherited.symbols).to_vec();
                self.relate(evaluator, &inherited, &promised);
            }
        }
    }

    fn relate(&mut self, evaluator: &mut Evaluator<'_>, members: &[SymbolKey], bases: &[Member]) {
        let bases: Vec<_> = bases
            .iter()
            .filter(|it| it.is_sure)
            .flat_map(|it| evaluator.types.keys(it.symbols))
            .copied()
            .collect();
        for (&member, &base) in
            members.iter().flat_map(|it| bases.iter().map(move |base| (it, base)))
        {
            let (member, base) = (evaluator.symbol(member), evaluator.symbol(base));
            self.bases.entry(member).or_default().push(base);
            self.overrides.entry(base).or_default().push(member);
        }
    }
}

/// What the bases of a member's owner have under its name, or what is expected of it in a literal.
pub(crate) fn overridden_by(
    evaluator: &mut Evaluator<'_>,
    file: ProgramFile,
    member: SymbolId,
) -> Vec<Member> {
    let bound = file.bound(evaluator.db);
    let Some(parent) = bound.symbols[member].parent.get() else { return Vec::new() };
    if bound.symbols[parent].flags.contains(SymbolFlags::OBJECT_LITERAL) {
        let all = sites_of(evaluator.db, file);
        let sites =
            bound.declarations_of(member).flat_map(|(_, it)| sites_at(all, it.name_range.start()));
        return sites
            .filter(|it| it.form.is_key())
            .filter_map(|it| evaluator.find(file, it))
            .collect();
    }
    if !bound.symbols[parent].flags.intersects(SymbolFlags::CLASS | SymbolFlags::INTERFACE) {
        return Vec::new();
    }
    let (name, owner) = (bound.symbols[member].name, evaluator.own(file, parent));
    let is_static = bound.tables.get(bound.symbols[parent].exports, name) == Some(member);
    let name = evaluator.types.text(bound.names.key(name));
    let found = evaluator.ask(|it| {
        let bases = it.supertypes(owner, is_static).into_iter();
        bases.filter_map(|base| it.member(base, name)).collect()
    });
    found.unwrap_or_else(|| vec![Member::UNKNOWN])
}
