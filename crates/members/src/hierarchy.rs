//! Which members of one name override or implement which.
//!
//! Only what is written counts: `extends`, `implements`, and the type that is expected of an object
//! literal. A class that merely fits an interface is not related to it.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{DeclarationKind, Name, Names, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_module_resolution::{Symbol, SymbolKey};
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind;

use crate::evaluate::{Evaluator, Shape};
use crate::files::files_that_spell;
use crate::outline::Base;

/// The relations among the members that share one's name. It is valid until the next change.
pub struct Hierarchy<'a> {
    db: &'a dyn Db,
    member: Symbol,
    bases: Edges,
    overrides: Edges,
}

type Edges = FxHashMap<Symbol, Vec<Symbol>>;

impl<'a> Hierarchy<'a> {
    /// That of a member. A constructor's parameter stands for the property that it declares.
    pub fn of(db: &'a dyn Db, symbol: Symbol) -> Hierarchy<'a> {
        let member = declared_with(db, symbol, DeclarationKind::Property).unwrap_or(symbol);
        let hierarchy =
            Hierarchy { db, member, bases: Edges::default(), overrides: Edges::default() };
        let Symbol::Declared(file, id) = member else { return hierarchy };
        let (bound, project) = (file.bound(db), file.project(db));
        let name = bound.names.key(bound.symbols[id].name);
        if Names::is_hidden_key(name) || !member.flags(db).intersects(SymbolFlags::CLASS_MEMBER) {
            return hierarchy;
        }
        let mut builder = Builder { evaluator: Evaluator::new(db, project), name, hierarchy };
        for &file in project.program(db).non_libs() {
            if let Some(name) = file.bound(db).names.get(name) {
                builder.add_declared(file, name);
            }
        }
        for file in files_that_spell(db, project, &["implements"]) {
            builder.add_inherited(file);
        }
        builder.hierarchy
    }

    /// What the member overrides or implements at any remove, nearest first.
    pub fn overridden(&self) -> Vec<Symbol> {
        self.reach(&[&self.bases]).split_off(1)
    }

    /// What overrides or implements the member at any remove, nearest first.
    pub fn overriding(&self) -> Vec<Symbol> {
        self.reach(&[&self.overrides]).split_off(1)
    }

    /// The member, and all that must keep its name: whatever these relations connect it with, in
    /// either direction, and the parameter of each that is a parameter property.
    pub fn related(&self) -> Vec<Symbol> {
        let members = self.reach(&[&self.bases, &self.overrides]).into_iter();
        let with_parameter =
            |it| [Some(it), declared_with(self.db, it, DeclarationKind::Parameter)];
        members.flat_map(with_parameter).flatten().collect()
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

struct Builder<'a> {
    evaluator: Evaluator<'a>,
    name: &'a str,
    hierarchy: Hierarchy<'a>,
}

impl Builder<'_> {
    /// Relates each member of the name in a file to what its owner's bases have.
    fn add_declared(&mut self, file: ProgramFile, name: Name) {
        let bound = file.bound(self.evaluator.db);
        for (id, symbol) in bound.symbols.iter().filter(|(_, it)| it.name == name) {
            let is_member = symbol.flags.intersects(SymbolFlags::CLASS_MEMBER);
            let Some(parent) = symbol.parent.get().filter(|_| is_member) else { continue };
            let (member, owner) = (self.evaluator.own(file, id), self.evaluator.own(file, parent));
            let bases = if bound.symbols[parent].flags.contains(SymbolFlags::OBJECT_LITERAL) {
                self.expected_of_keys(file, id)
            } else if bound.tables.get(bound.symbols[parent].exports, name) == Some(id) {
                let base = self.evaluator.base_class(owner).ok().flatten();
                base.map(|(class, _)| self.members_of(class)).unwrap_or_default()
            } else {
                self.of_bases(owner, |_| true)
            };
            self.relate(&[member], &bases);
        }
    }

    /// In `class B extends A implements I {}`, a member of `A` implements that of `I`.
    fn add_inherited(&mut self, file: ProgramFile) {
        let is_promise = |base: &Base| matches!(base, Base::Implements(_));
        let bases = self.evaluator.outline(file).bases.iter();
        let classes =
            bases.filter(|(_, all)| all.iter().any(is_promise) && !all.iter().all(is_promise));
        for (&class, _) in classes {
            let class = self.evaluator.own(file, class);
            if self.evaluator.own_member(class, self.name).is_none() {
                let implemented = self.of_bases(class, is_promise);
                let inherited = self.members_of(Shape::Instance(class));
                self.relate(&inherited, &implemented);
            }
        }
    }

    fn expected_of_keys(&mut self, file: ProgramFile, property: SymbolId) -> Vec<SymbolKey> {
        let outline = self.evaluator.outline(file);
        let declarations = file.bound(self.evaluator.db).declarations_of(property);
        let sites = declarations.flat_map(|(_, it)| outline.sites_at(it.name_range.start()));
        let found = sites.filter(|it| it.form.is_key()).map(|site| self.evaluator.find(file, site));
        found.filter(|it| it.is_certain).flat_map(|it| it.members).collect()
    }

    fn of_bases(&mut self, owner: SymbolKey, counts: impl Fn(&Base) -> bool) -> Vec<SymbolKey> {
        let bases = self.evaluator.bases(owner).into_iter().filter(|(_, base)| counts(base));
        bases
            .flat_map(|(file, base)| {
                let base = self.evaluator.base_instance(file, base);
                self.members_of(base.unwrap_or(Shape::Unknown))
            })
            .collect()
    }

    fn members_of(&mut self, owner: Shape) -> Vec<SymbolKey> {
        let found = self.evaluator.lookup(owner, self.name).ok().filter(|it| it.is_certain);
        found.map(|it| it.members.into_vec()).unwrap_or_default()
    }

    fn relate(&mut self, members: &[SymbolKey], bases: &[SymbolKey]) {
        for (&member, &base) in
            members.iter().flat_map(|it| bases.iter().map(move |base| (it, base)))
        {
            let (member, base) = (self.evaluator.symbol(member), self.evaluator.symbol(base));
            self.hierarchy.bases.entry(member).or_default().push(base);
            self.hierarchy.overrides.entry(base).or_default().push(member);
        }
    }
}
