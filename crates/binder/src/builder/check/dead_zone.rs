//! Uses of a binding that may come before it is initialised, and writes to one that takes none.

use text_size::TextSize;
use tsbind_syntax::SyntaxKind as K;

use crate::builder::Builder;
use crate::{
    DeclarationFlags, DeclarationId, DeclarationKind, FunctionFlags, FunctionId, FunctionKind,
    Problem, ReferenceFlags, ReferenceId, ScopeId, ScopeKind, Site, SymbolFlags, SymbolId,
};

/// How the functions between a use and its binding affect when the use runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Timing {
    /// Where it stands.
    InPlace,
    /// In an async function or generator that is called on the spot.
    Started,
    /// At some time after the place where it stands.
    Later,
    /// In a hoisted function, so even before that place.
    Anytime,
}

impl Builder<'_> {
    /// Marks a use of a block-scoped binding, and reports it if it is certainly too early.
    #[inline]
    pub(in crate::builder) fn check_dead_zone(
        &mut self,
        id: ReferenceId,
        symbol: SymbolId,
        holder: ScopeId,
    ) {
        let file = &self.file;
        let reference = &file.references[id];
        let Some((declared, declaration)) = file
            .declarations_of(symbol)
            .find(|(_, it)| it.kind.includes().intersects(SymbolFlags::BLOCK_SCOPED))
        else {
            return;
        };
        if declaration.flags.contains(DeclarationFlags::AMBIENT)
            || reference.site == Site::ExportSpecifier
        {
            return;
        }
        let offset = reference.range.start();
        let is_early = self.is_before_initialization(declared, offset);
        let timing = self.timing(reference.scope, holder);
        // A jump to a later `case` skips the declaration.
        let may_be_skipped = file.scopes[holder].kind == ScopeKind::Switch;
        let in_own_class =
            declaration.kind == DeclarationKind::Class && declaration.range.contains(offset);
        let flag = match timing {
            Timing::InPlace if is_early => ReferenceFlags::IN_DEAD_ZONE,
            _ if in_own_class => return,
            _ if is_early || may_be_skipped || timing == Timing::Anytime => {
                ReferenceFlags::MAYBE_IN_DEAD_ZONE
            }
            _ => return,
        };
        let is_certain = timing == Timing::InPlace
            || timing == Timing::Started && offset < declaration.range.start();
        if declaration.kind.has_dead_zone() {
            self.file.references[id].flags |= flag;
        }
        if is_early && is_certain {
            self.report_early_use(id, symbol, declared);
        }
    }

    #[inline]
    fn is_before_initialization(&self, id: DeclarationId, offset: TextSize) -> bool {
        let declaration = &self.file.declarations[id];
        match declaration.syntax {
            K::VariableDeclaration | K::BindingElement => {
                let source = || self.checks.late_sources.get(&id);
                offset < declaration.range.end() || source().is_some_and(|it| it.contains(offset))
            }
            _ => offset < declaration.range.start(),
        }
    }

    /// When code in `scope` runs, as seen from the scope `holder` around it.
    #[inline]
    pub(super) fn timing(&self, scope: ScopeId, holder: ScopeId) -> Timing {
        let scopes = &self.file.scopes;
        let home = scopes[holder].function;
        let mut timing = Timing::InPlace;
        let mut next: Option<FunctionId> = scopes[scope].function;
        while let Some(function) = next.filter(|_| next != home).map(|id| &self.file.functions[id])
        {
            let can_suspend =
                function.flags.intersects(FunctionFlags::ASYNC | FunctionFlags::GENERATOR);
            let is_hoisted = function.kind == FunctionKind::Declaration
                && scopes[function.scope].parent == Some(holder);
            timing = timing.max(match function.flags.contains(FunctionFlags::IMMEDIATE) {
                true if can_suspend => Timing::Started,
                true => Timing::InPlace,
                false if is_hoisted => Timing::Anytime,
                false => Timing::Later,
            });
            next = function.parent;
        }
        timing
    }

    #[cold]
    fn report_early_use(&mut self, id: ReferenceId, symbol: SymbolId, declaration: DeclarationId) {
        let flags = self.file.symbols[symbol].flags;
        let reference = &self.file.references[id];
        let is_also_hoisted =
            SymbolFlags::FUNCTION | SymbolFlags::FUNCTION_SCOPED_VARIABLE | SymbolFlags::ASSIGNMENT;
        let problem = match self.file.declarations[declaration].kind {
            DeclarationKind::Class if flags.intersects(is_also_hoisted) => return,
            DeclarationKind::Class => Problem::ClassBeforeDeclaration,
            DeclarationKind::ConstEnum if !self.options.isolated_modules => return,
            DeclarationKind::Enum | DeclarationKind::ConstEnum => Problem::EnumBeforeDeclaration,
            _ => Problem::VariableBeforeDeclaration,
        };
        let is_exempt = reference.flags.contains(ReferenceFlags::DYNAMIC)
            || reference.site == Site::ImportEquals
            || reference.site == Site::ExportAssignment
                && self.is_in_export_equals(reference.range.start())
            || self.checks.treated_as_deferred.iter().any(|references| references.contains(&id));
        if !is_exempt {
            let declared = self.file.declarations[declaration].name_range;
            self.report_related(problem, reference.range, reference.name, declared);
        }
    }

    /// `export =` takes effect at the end of its module.
    fn is_in_export_equals(&self, offset: TextSize) -> bool {
        let exports =
            self.file.module_symbol().and_then(|module| self.file.symbols[module].exports);
        self.file.tables.get(exports, crate::Name::EXPORT_EQUALS).is_some_and(|symbol| {
            self.file
                .declarations_of(symbol)
                .any(|(_, declaration)| declaration.range.contains(offset))
        })
    }

    pub(in crate::builder) fn check_write(&mut self, id: ReferenceId, symbol: SymbolId) {
        let (reference, symbol) = (&self.file.references[id], &self.file.symbols[symbol]);
        let is_js_namespace =
            self.file.dialect.is_javascript() && symbol.flags.contains(SymbolFlags::VALUE_MODULE);
        let is_constant = symbol
            .value_declaration
            .is_some_and(|it| self.file.declarations[it].kind.is_constant());
        if let Some(problem) = Problem::of_assignment(symbol.flags, is_constant)
            && !is_js_namespace
            && !reference.flags.intersects(ReferenceFlags::DYNAMIC | ReferenceFlags::CAST)
            && let Some(declaration) = symbol.first_declaration
        {
            let declared = self.file.declarations[declaration].name_range;
            self.report_related(problem, reference.range, reference.name, declared);
        }
    }
}
