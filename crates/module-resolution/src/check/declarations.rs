//! Declarations that do not fit with those of other files, or with the built-in globals.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::summary::Traits;
use tsbind_binder::{
    Declaration, DeclarationFlags, DeclarationKind, Name, Problem, SymbolFlags, SymbolId,
};
use tsbind_project::ProgramFile;

use super::{Checker, Finding, declaration_range};
use crate::anchor::Anchor;
use crate::merge::{ConflictKind, merged_members};
use crate::node::Node;

/// From this many names on, the collisions of two files are reported as one.
const MANY_DUPLICATES: usize = 8;

/// A symbol of this file that has the name of something elsewhere.
struct Duplicate {
    symbol: SymbolId,
    /// Those of both.
    flags: SymbolFlags,
    other: Anchor,
    other_file: Option<ProgramFile>,
}

impl Checker<'_> {
    pub(super) fn check_declarations(&mut self) {
        let mut duplicates = self.symbol_conflicts();
        let (_, surface) = self.resolver.view.bound(self.file);
        for id in self.resolver.view.summary(self.file).symbols.ids() {
            self.member_conflicts(
                Node::Surface(self.file, id),
                surface.symbol(id),
                &mut duplicates,
            );
        }
        self.report_duplicates(duplicates);
        self.check_builtin_names();
        for (id, symbol) in self.bound.symbols.iter() {
            if symbol.flags.contains(SymbolFlags::VALUE_MODULE) {
                self.check_namespace_order(id);
            }
        }
    }

    fn symbol_conflicts(&mut self) -> Vec<Duplicate> {
        let view = &self.resolver.view;
        let mut duplicates = Vec::new();
        for conflict in view.layers.conflicts(self.file) {
            let (symbol, other) = (view.bound(self.file).1.symbol(conflict.symbol), conflict.other);
            if let ConflictKind::Duplicate(flags) = conflict.kind {
                duplicates.push(Duplicate {
                    symbol,
                    flags,
                    other: Anchor::Symbol(other),
                    other_file: other.file(),
                });
            } else if let Some((_, declaration)) = self.bound.declarations_of(symbol).next() {
                let message = format!(
                    "`{}` holds only types, so values cannot be added to it",
                    view.name(other)
                );
                self.findings
                    .push(Finding::new(2649, declaration.name_range, message).declared(other));
            }
        }
        duplicates
    }

    fn member_conflicts(&self, part: Node, owner: SymbolId, duplicates: &mut Vec<Duplicate>) {
        let (view, table) = (&self.resolver.view, self.bound.symbols[owner].members);
        if table.is_none() || view.merged(view.head(part)).is_none() {
            return;
        }
        let members = merged_members(view.db, view.project, view.head(part));
        for (name, symbol) in self.bound.tables.iter(table) {
            let name = self.bound.names.key(name);
            let Some(member) = members.get(name) else { continue };
            let (other, flags) =
                match (member.rejected.iter().find(|it| it.0 == part), member.rejected.first()) {
                    (Some(&(_, flags)), _) => (member.owners[0], flags),
                    (None, Some(&rejected)) => rejected,
                    (None, None) => continue,
                };
            let (flags, other_file) = (flags | member.flags, other.file());
            duplicates.push(Duplicate {
                symbol,
                flags,
                other: Anchor::Member(other, name.into()),
                other_file,
            });
        }
    }

    fn report_duplicates(&mut self, duplicates: Vec<Duplicate>) {
        let file = self.file;
        let can_bundle =
            |it: &Duplicate| it.other_file != Some(file) && !it.flags.intersects(SymbolFlags::ENUM);
        let mut counts = FxHashMap::<_, usize>::default();
        for duplicate in duplicates.iter().filter(|it| can_bundle(it)) {
            *counts.entry(duplicate.other_file).or_default() += 1;
        }
        let mut bundled = FxHashSet::default();
        for duplicate in duplicates {
            let name = self.bound.names.text(self.bound.symbols[duplicate.symbol].name);
            let count = counts.get(&duplicate.other_file).copied().unwrap_or(0);
            let mut ranges =
                self.bound.declarations_of(duplicate.symbol).map(|(_, it)| it.name_range);
            let label = "also declared here";
            if count < MANY_DUPLICATES || !can_bundle(&duplicate) {
                let problem = Problem::of_conflict(duplicate.flags, duplicate.flags);
                let finding = |range| {
                    Finding::new(problem.code(), range, problem.template().replace("{}", name))
                };
                self.findings
                    .extend(ranges.map(|it| finding(it).related(duplicate.other.clone(), label)));
            } else if bundled.insert(duplicate.other_file) {
                let message = format!(
                    "`{name}` and {} more names of this file are declared in another too",
                    count - 1
                );
                let finding = Finding::new(6200, ranges.next().unwrap_or_default(), message);
                self.report(finding.related(duplicate.other, label));
            }
        }
    }

    fn check_builtin_names(&mut self) {
        let bound = self.bound;
        let [locals, _] = bound.global_tables();
        for name in [Some(Name::UNDEFINED), bound.names.get("globalThis")].into_iter().flatten() {
            let declarations =
                bound.tables.get(locals, name).into_iter().flat_map(|it| bound.declarations_of(it));
            for (_, declaration) in declarations {
                if name != Name::UNDEFINED
                    || !declaration.kind.includes().intersects(SymbolFlags::TYPE)
                {
                    let message = format!(
                        "`{}` is built in, and cannot be declared globally",
                        bound.names.text(name)
                    );
                    self.report(Finding::new(2397, declaration_range(declaration), message));
                }
            }
        }
    }

    /// A namespace adds to a class or function at run time, so that must exist by then.
    fn check_namespace_order(&mut self, symbol: SymbolId) {
        let (bound, view, node) = (self.bound, &self.resolver.view, self.own(symbol));
        let is_implemented = |traits: Traits| traits.contains(Traits::IMPLEMENTED);
        if !is_implemented(view.traits(node))
            || !bound.declarations_of(symbol).any(|(_, it)| self.is_emitted_namespace(it))
        {
            return;
        }
        let Some(part) =
            view.parts(node).into_iter().find(|&it| is_implemented(view.part_traits(it)))
        else {
            return;
        };
        let mut declarations = bound.declarations_of(symbol).map(|(_, it)| it);
        let namespaces = declarations.clone().filter(|it| self.is_emitted_namespace(it));
        let own = declarations.find(|it| is_implemented(Traits::of_declaration(bound, it)));
        let name = view.name(node);
        let finding = |namespace: &Declaration| {
            let (code, place) = match own {
                _ if part.file() != Some(self.file) => (2433, "in the file of"),
                Some(own) if namespace.range.start() < own.range.start() => (2434, "after"),
                _ => return None,
            };
            let message = format!(
                "the namespace `{name}` must stand {place} the class or function that it adds to"
            );
            Some(Finding::new(code, namespace.name_range, message))
        };
        let findings: Vec<_> = namespaces.filter_map(finding).collect();
        self.findings.extend(findings);
    }

    fn is_emitted_namespace(&self, declaration: &Declaration) -> bool {
        let options = self.resolver.options();
        let keeps_const_enums = options.preserve_const_enums || options.isolated_modules;
        declaration.kind == DeclarationKind::ValueNamespace
            && !declaration.flags.contains(DeclarationFlags::AMBIENT)
            && (keeps_const_enums
                || !declaration.flags.contains(DeclarationFlags::CONST_ENUMS_ONLY))
    }
}
