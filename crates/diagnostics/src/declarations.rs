//! A script cannot declare `undefined` or `globalThis`, and a namespace cannot come before the
//! class or function that it merges with.

use tsbind_binder::summary::Traits;
use tsbind_binder::{Declaration, DeclarationFlags, DeclarationKind, Name, SymbolFlags, SymbolId};
use tsbind_rules::Rule;

use crate::checker::{Checker, declaration_range};
use crate::finding::Finding;

impl Checker<'_> {
    pub(crate) fn check_declarations(&mut self) {
        self.check_builtin_names();
        for (id, symbol) in self.bound.symbols.iter() {
            if symbol.flags.contains(SymbolFlags::VALUE_MODULE) {
                self.check_namespace_order(id);
                for (_, declaration) in self.bound.declarations_of(id) {
                    if self.is_emitted_namespace(declaration) {
                        self.check_emitted_namespace(declaration);
                    }
                }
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
                    self.report(Finding::new(
                        Rule::DeclaredBuiltIn,
                        declaration_range(declaration),
                        message,
                    ));
                }
            }
        }
    }

    /// A namespace adds to a class or function at run time, so that must exist by then.
    fn check_namespace_order(&mut self, symbol: SymbolId) {
        let (bound, view, key) = (self.bound, &self.resolver.view, self.own(symbol));
        let is_implemented = |traits: Traits| traits.contains(Traits::IMPLEMENTED);
        if !is_implemented(view.traits(key))
            || !bound.declarations_of(symbol).any(|(_, it)| self.is_emitted_namespace(it))
        {
            return;
        }
        let Some(part) =
            view.parts(key).into_iter().find(|&it| is_implemented(view.part_traits(it)))
        else {
            return;
        };
        let mut declarations = bound.declarations_of(symbol).map(|(_, it)| it);
        let namespaces = declarations.clone().filter(|it| self.is_emitted_namespace(it));
        let own = declarations.find(|it| is_implemented(Traits::of_declaration(bound, it)));
        let name = view.name(key);
        let finding = |namespace: &Declaration| {
            let (rule, place) = match own {
                _ if part.file() != Some(self.file) => {
                    (Rule::NamespaceInOtherFile, "in the file of")
                }
                Some(own) if namespace.range.start() < own.range.start() => {
                    (Rule::NamespaceBeforeOwner, "after")
                }
                _ => return None,
            };
            let message = format!(
                "the namespace `{name}` must stand {place} the class or function that it adds to"
            );
            Some(Finding::new(rule, namespace.name_range, message))
        };
        let findings: Vec<_> = namespaces.filter_map(finding).collect();
        self.findings.extend(findings);
    }

    fn is_emitted_namespace(&self, declaration: &Declaration) -> bool {
        let keeps_const_enums = self.resolver.options().preserve_const_enums;
        declaration.kind == DeclarationKind::ValueNamespace
            && !declaration.flags.contains(DeclarationFlags::AMBIENT)
            && (keeps_const_enums
                || !declaration.flags.contains(DeclarationFlags::CONST_ENUMS_ONLY))
    }
}
