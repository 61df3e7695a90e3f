//! Symbols and members that cannot merge with those of the same name in other files.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{SymbolFlags, SymbolId, conflict_rule};
use tsbind_module_resolution::{ConflictKind, DeclarationKey, SymbolKey, merged_members};
use tsbind_project::Checking;
use tsbind_project::ProgramFile;
use tsbind_rules::Rule;

use crate::checker::Checker;
use crate::finding::Finding;

/// From this many names on, the collisions of two files are reported as one.
const MANY_DUPLICATES: usize = 8;

/// A symbol of this file that cannot merge with the symbol of its name in another file.
struct Duplicate {
    symbol: SymbolId,
    /// The flags of the two symbols together.
    flags: SymbolFlags,
    other: DeclarationKey,
    other_file: Option<ProgramFile>,
}

impl Checker<'_> {
    pub(crate) fn check_duplicates(&mut self) {
        // tsc faults no unchecked JavaScript for what other files declare.
        if self.bound.dialect.is_javascript()
            && matches!(
                Checking::of(self.resolver.view.db, self.file),
                Checking::PlainJs | Checking::Imports
            )
        {
            return;
        }
        let mut duplicates = self.symbol_conflicts();
        let (_, ids) = self.resolver.view.bound(self.file);
        for id in self.resolver.view.summary(self.file).symbols.ids() {
            let part = SymbolKey::Shared(self.file, id);
            self.member_conflicts(part, ids.symbol(id), &mut duplicates);
        }
        self.report_duplicates(duplicates);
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
                    other: DeclarationKey::Symbol(other),
                    other_file: other.file(),
                });
            } else if let Some((_, declaration)) = self.bound.declarations_of(symbol).next() {
                let message = format!(
                    "`{}` holds only types, so values cannot be added to it",
                    view.name(other)
                );
                self.findings.push(
                    Finding::new(Rule::ValuesAddedToTypes, declaration.name_range, message)
                        .declared(other),
                );
            }
        }
        duplicates
    }

    fn member_conflicts(&self, part: SymbolKey, owner: SymbolId, duplicates: &mut Vec<Duplicate>) {
        let (view, table) = (&self.resolver.view, self.bound.symbols[owner].members);
        if table.is_none() || view.merged(view.canonical(part)).is_none() {
            return;
        }
        let members = merged_members(view.db, view.realm, view.canonical(part));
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
                other: DeclarationKey::Member(other, name.into()),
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
                let rule = conflict_rule(duplicate.flags, duplicate.flags);
                let finding = |range| Finding::new(rule, range, rule.message(name, ""));
                self.findings
                    .extend(ranges.map(|it| finding(it).related(duplicate.other.clone(), label)));
            } else if bundled.insert(duplicate.other_file) {
                let message = format!(
                    "`{name}` and {} more names of this file are declared in another too",
                    count - 1
                );
                let finding =
                    Finding::new(Rule::ManyDuplicates, ranges.next().unwrap_or_default(), message);
                self.report(finding.related(duplicate.other, label));
            }
        }
    }
}
