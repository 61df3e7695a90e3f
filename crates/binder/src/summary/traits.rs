//! What other files need to know about a symbol's declarations, which they may not read.

use bitflags::bitflags;
use tsbind_syntax::SyntaxKind;

use crate::{
    Bindings, Declaration, DeclarationFlags, DeclarationKind, Name, ROOT_SCOPE, ScopeKind, SymbolId,
};

bitflags! {
    /// A symbol has a trait if any of its declarations does, so merging two symbols unites their traits.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct Traits: u16 {
        /// A file, as a module.
        const FILE = 1 << 0;
        /// `declare module "m";`, of which anything can be imported.
        const SHORTHAND = 1 << 1;
        /// `const` or `using`.
        const CONSTANT = 1 << 2;
        /// The declaration is written as a default export or a re-export, and so no mere property called `default`.
        const ES_EXPORT = 1 << 3;
        /// `export { a }` or `export * as a`, which puts no `a` in scope.
        const REEXPORT = 1 << 4;
        /// The declaration is neither an `export as namespace` nor a file that has one.
        const NOT_UMD = 1 << 5;
        /// A class or function for which code is emitted.
        const IMPLEMENTED = 1 << 6;
        /// The declaration stands at the top of a script.
        const SCRIPT_LEVEL = 1 << 7;
        /// A class that may inherit static members.
        const DERIVED = 1 << 8;
    }
}

impl Traits {
    pub fn of(file: &Bindings, symbol: SymbolId) -> Traits {
        let each = file.declarations_of(symbol).map(|(_, it)| Traits::of_declaration(file, it));
        each.collect()
    }

    pub fn of_declaration(file: &Bindings, declaration: &Declaration) -> Traits {
        use DeclarationKind as K;
        let Declaration { kind, flags, syntax, scope, symbol, .. } = *declaration;
        let has_body = flags.contains(DeclarationFlags::INITIALIZED);
        let is_export_default =
            syntax == SyntaxKind::ExportAssignment && file.symbols[symbol].name == Name::DEFAULT;
        let is_umd = kind == K::UmdGlobal || (kind == K::File && file.umd_globals.is_some());
        let rules = [
            (Traits::FILE, kind == K::File),
            (Traits::SHORTHAND, kind == K::ValueNamespace && !has_body),
            (Traits::CONSTANT, kind.is_constant()),
            (
                Traits::ES_EXPORT,
                kind == K::Export || is_export_default || flags.contains(DeclarationFlags::DEFAULT),
            ),
            (Traits::REEXPORT, kind == K::Export),
            (Traits::NOT_UMD, !is_umd),
            (Traits::DERIVED, flags.contains(DeclarationFlags::DERIVED)),
            (
                Traits::IMPLEMENTED,
                (kind == K::Class || (kind == K::Function && has_body))
                    && !flags.contains(DeclarationFlags::AMBIENT),
            ),
            (
                Traits::SCRIPT_LEVEL,
                scope == ROOT_SCOPE && file.scopes[scope].kind == ScopeKind::Global,
            ),
        ];
        rules.into_iter().filter(|&(_, holds)| holds).map(|(it, _)| it).collect()
    }
}
