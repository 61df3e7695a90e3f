//! Uses of a binding that may come before it is initialised.

use text_size::TextSize;
use tsbind_syntax::SyntaxKind as K;

use crate::builder::Builder;
use crate::builder::resolve::Timing;
use crate::{
    DeclarationFlags, DeclarationId, DeclarationKind, DiagnosticKind, Name, ReferenceFlags,
    ReferenceId, ScopeId, ScopeKind, Site, SymbolFlags, SymbolId,
};

impl Builder<'_> {
    /// Marks a use of a block-scoped binding, and reports it if it is certainly too early.
    #[inline]
    pub(in crate::builder) fn check_dead_zone(
        &mut self,
        id: ReferenceId,
        symbol: SymbolId,
        holder: ScopeId,
        timing: Timing,
    ) {
        let file = &self.file;
        let reference = &file.references[id];
        let Some(declared) = file.symbols[symbol].value_declaration else { return };
        let declaration = &file.declarations[declared];
        if !declaration.kind.includes().intersects(SymbolFlags::BLOCK_SCOPED)
            || declaration.flags.contains(DeclarationFlags::AMBIENT)
            || reference.site == Site::ExportSpecifier
        {
            return;
        }
        let offset = reference.range.start();
        let is_early = self.is_before_initialization(declared, offset);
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

    /// `N.C` is undefined until the class `C` of the namespace has been declared.
    #[inline]
    pub(in crate::builder) fn check_early_member(&mut self, id: ReferenceId, member: SymbolId) {
        let file = &self.file;
        let Some(declared) = file.symbols[member].value_declaration else { return };
        let (declaration, reference) = (&file.declarations[declared], &file.references[id]);
        if declaration.kind == DeclarationKind::Class
            && reference.range.start() < declaration.range.start()
            && matches!(reference.site, Site::Expression | Site::BaseClass)
            && !reference.flags.intersects(ReferenceFlags::ERASED | ReferenceFlags::AMBIENT)
            && !declaration.flags.contains(DeclarationFlags::AMBIENT)
            && file.scopes[reference.scope].function == file.scopes[declaration.scope].function
        {
            self.report_early_use(id, member, declared);
        }
    }

    /// Checks a use, in a parameter's default or pattern, of a name that its function `holder` declares.
    pub(in crate::builder) fn check_use_in_parameter(
        &mut self,
        id: ReferenceId,
        symbol: SymbolId,
        holder: ScopeId,
        timing: Timing,
    ) {
        let Some(declared) = self.file.symbols[symbol].value_declaration else { return };
        let (declaration, reference) =
            (&self.file.declarations[declared], &self.file.references[id]);
        let (range, name, declared_at) = (reference.range, reference.name, declaration.name_range);
        let is_own_name = self.file.scopes[holder].symbol.get() == Some(symbol);
        if is_own_name || !self.is_before_initialization(declared, range.start()) {
            return;
        }
        let uses_itself = declaration.range.contains_range(range);
        let is_certain = timing == Timing::InPlace;
        if declaration.kind.has_dead_zone() {
            self.file.references[id].flags |= if is_certain {
                ReferenceFlags::IN_DEAD_ZONE
            } else {
                ReferenceFlags::MAYBE_IN_DEAD_ZONE
            };
        }
        if is_certain {
            let problem = if uses_itself {
                DiagnosticKind::ParameterUsesItself
            } else {
                DiagnosticKind::ParameterUsesLater
            };
            self.report_related(problem, range, name, declared_at);
        }
    }

    #[inline]
    fn is_before_initialization(&self, id: DeclarationId, offset: TextSize) -> bool {
        let declaration = &self.file.declarations[id];
        match declaration.syntax {
            K::VariableDeclaration | K::BindingElement | K::Parameter => {
                let source = || self.checks.late_sources.get(&id);
                offset < declaration.range.end() || source().is_some_and(|it| it.contains(offset))
            }
            _ => offset < declaration.range.start(),
        }
    }

    #[cold]
    fn report_early_use(&mut self, id: ReferenceId, symbol: SymbolId, declaration: DeclarationId) {
        let flags = self.file.symbols[symbol].flags;
        let reference = &self.file.references[id];
        let is_also_hoisted =
            SymbolFlags::FUNCTION | SymbolFlags::FUNCTION_SCOPED_VARIABLE | SymbolFlags::ASSIGNMENT;
        let problem = match self.file.declarations[declaration].kind {
            DeclarationKind::Class if flags.intersects(is_also_hoisted) => return,
            DeclarationKind::Class => DiagnosticKind::ClassBeforeDeclaration,
            DeclarationKind::ConstEnum if !self.options.isolated_modules => return,
            DeclarationKind::Enum | DeclarationKind::ConstEnum => {
                DiagnosticKind::EnumBeforeDeclaration
            }
            _ => DiagnosticKind::VariableBeforeDeclaration,
        };
        let is_exempt =
            reference.flags.intersects(ReferenceFlags::DYNAMIC | ReferenceFlags::IN_METHOD_HEAD)
                || reference.site == Site::ImportEquals
                || reference.site == Site::ExportAssignment
                    && self.is_in_export_equals(reference.range.start());
        if !is_exempt {
            let declared = self.file.declarations[declaration].name_range;
            self.report_related(problem, reference.range, reference.name, declared);
        }
    }

    /// `export =` takes effect at the end of its module.
    fn is_in_export_equals(&self, offset: TextSize) -> bool {
        let exports =
            self.file.module_symbol().and_then(|module| self.file.symbols[module].exports);
        self.file.tables.get(exports, Name::EXPORT_EQUALS).is_some_and(|symbol| {
            self.file
                .declarations_of(symbol)
                .any(|(_, declaration)| declaration.range.contains(offset))
        })
    }
}
