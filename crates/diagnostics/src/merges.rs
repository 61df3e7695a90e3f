//! Declarations that merge into one symbol, from wherever they stand, and that still cannot all
//! exist at run time. Overloads that stand together are a matter of grammar.

use tsbind_binder::summary::Traits;
use tsbind_binder::{Declaration, DeclarationId, DeclarationKind, Id, SymbolFlags, SymbolId};
use tsbind_rules::Rule;

use crate::checker::Checker;
use crate::finding::Finding;

impl Checker<'_> {
    pub(crate) fn check_merges(&mut self) {
        let bound = self.bound;
        let may_merge_across = bound.module_symbol().is_none();
        for (id, symbol) in bound.symbols.iter() {
            if !symbol
                .flags
                .intersects(SymbolFlags::FUNCTION | SymbolFlags::CLASS | SymbolFlags::ENUM)
                || !may_merge_across && bound.declarations_of(id).nth(1).is_none()
            {
                continue;
            }
            if symbol.flags.intersects(SymbolFlags::ENUM) {
                self.check_enum_parts(id);
            } else if !bound.dialect.is_javascript() {
                self.check_implementations(id);
            }
        }
    }

    /// A function has one body, and merges only with a class that is ambient.
    fn check_implementations(&mut self, symbol: SymbolId) {
        let (bound, view, key) = (self.bound, &self.resolver.view, self.own(symbol));
        let own = |kind| {
            bound.declarations_of(symbol).map(|(_, it)| it).filter(move |it| it.kind == kind)
        };
        let is_emitted =
            |it: &Declaration| Traits::of_declaration(bound, it).contains(Traits::IMPLEMENTED);
        let is_elsewhere = |flag| {
            view.parts(key).into_iter().any(|part| {
                part.file() != Some(self.file)
                    && view.part_flags(part).contains(flag)
                    && view.part_traits(part).contains(Traits::IMPLEMENTED)
            })
        };
        let name = view.name(key);
        let mut findings = Vec::new();
        let mut report = |rule, kind, message: String, help| {
            findings.extend(
                own(kind).map(|it| Finding::new(rule, it.name_range, message.clone()).help(help)),
            );
        };
        let mut bodies = own(DeclarationKind::Function).filter(|it| is_emitted(it));
        if let Some(first) = bodies.next()
            && (bodies.any(|it| it.scope != first.scope) || is_elsewhere(SymbolFlags::FUNCTION))
        {
            let message = format!("`{name}` has more than one body");
            report(
                Rule::SeveralBodies,
                DeclarationKind::Function,
                message,
                "keep one, or rename the others",
            );
        }
        if view.flags(key).contains(SymbolFlags::FUNCTION | SymbolFlags::CLASS)
            && (own(DeclarationKind::Class).any(is_emitted) || is_elsewhere(SymbolFlags::CLASS))
        {
            let help = "rename one, or mark the class with `declare`";
            report(
                Rule::ClassBesideFunction,
                DeclarationKind::Class,
                format!("a function is named `{name}` too"),
                help,
            );
            report(
                Rule::FunctionBesideClass,
                DeclarationKind::Function,
                format!("a class is named `{name}` too"),
                help,
            );
        }
        self.findings.extend(findings);
    }

    /// Only one part of an enum can count from zero.
    fn check_enum_parts(&mut self, symbol: SymbolId) {
        let bound = self.bound;
        let first_member = |(id, part): (DeclarationId, &Declaration)| {
            let next = (id.index() + 1 < bound.declarations.len())
                .then(|| &bound.declarations[DeclarationId::from_index(id.index() + 1)])?;
            let is_enum = part.kind.includes().intersects(SymbolFlags::ENUM);
            (is_enum
                && next.kind == DeclarationKind::EnumMember
                && part.range.contains_range(next.range))
            .then_some(next)
        };
        let firsts = bound.declarations_of(symbol).filter_map(first_member);
        for member in firsts.filter(|it| it.range == it.name_range).skip(1) {
            let message = "another part of this enum starts at zero already".to_owned();
            self.report(
                Finding::new(Rule::EnumStartsTwice, member.name_range, message)
                    .help("give this member a value"),
            );
        }
    }
}
