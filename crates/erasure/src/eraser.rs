//! Decides what is emitted of one file: first its references, then the aliases that those use, and
//! last the import statements that hold those aliases.

use rustc_hash::FxHashMap;
use tsbind_binder::{
    AliasTarget, BoundFile, Declaration, DeclarationFlags, DeclarationId, DeclarationKind,
    FileFlags, Id, ImportKind, Imported, PendingId, Reference, ReferenceId, ReferenceTarget, Site,
    SymbolFlags, SymbolId,
};
use tsbind_db::Db;
use tsbind_module_resolution::{Resolver, SymbolKey};
use tsbind_project::{CompilerOptions, ProgramFile};
use tsbind_syntax::{SyntaxKind, TextSize};
use tsbind_tools::CompilerKind;

use crate::compiler::{Emit, Metadata, emit};
use crate::nature::{Nature, Natures};
use crate::{Erasure, Fate, metadata_types, stands_in_type};

pub(crate) fn run(db: &dyn Db, file: ProgramFile) -> Erasure {
    let bound = file.bound(db);
    if bound.dialect.is_declaration() {
        return Erasure::default();
    }
    let member = |(id, reference): (ReferenceId, &Reference)| match reference.target {
        ReferenceTarget::Member(qualifier) => Some((qualifier, id)),
        _ => None,
    };
    let mut members = vec![None; bound.references.len()];
    for (qualifier, id) in bound.references.iter().filter_map(member) {
        members[qualifier.index()] = Some(id);
    }
    let mut eraser = Eraser {
        file,
        bound,
        options: file.options(db),
        emit: emit(db, file),
        natures: Natures::new(Resolver::new(db, file.project(db))),
        members,
        globals: FxHashMap::default(),
        uses: FxHashMap::default(),
        result: Erasure::default(),
    };
    if !bound.dialect.is_javascript() {
        eraser.values();
        eraser.metadata(db);
        eraser.local_aliases();
    }
    eraser.imports();
    eraser.result
}

struct Eraser<'a> {
    file: ProgramFile,
    bound: &'a BoundFile,
    options: &'a CompilerOptions,
    emit: Emit,
    natures: Natures<'a>,
    /// By reference, the one right of its dot.
    members: Vec<Option<ReferenceId>>,
    globals: FxHashMap<PendingId, Option<SymbolKey>>,
    /// The strongest reason to keep each symbol, were it an alias.
    uses: FxHashMap<SymbolId, Fate>,
    result: Erasure,
}

impl Eraser<'_> {
    fn values(&mut self) {
        for (id, reference) in self.bound.references.iter() {
            let is_first_name = !matches!(reference.target, ReferenceTarget::Member(_));
            if is_first_name
                && !stands_in_type(reference.flags)
                && !matches!(reference.site, Site::ImportEquals | Site::PrivateName)
            {
                self.value(id);
            }
        }
    }

    /// Decides about the dotted name that starts at `first`, and stands where a value does.
    fn value(&mut self, first: ReferenceId) {
        let reference = &self.bound.references[first];
        let is_export = matches!(reference.site, Site::ExportSpecifier | Site::ExportAssignment);
        let may_vanish = SymbolFlags::ALIAS | SymbolFlags::CONST_ENUM | SymbolFlags::MODULE;
        let symbol = reference.symbol.get();
        let flags = symbol.map_or(may_vanish, |it| self.bound.symbols[it].flags);
        if !is_export && !flags.intersects(may_vanish) {
            return;
        }
        // Only tsc looks at what the name leads to. That spares reading the packages of most projects.
        if !is_export && self.emit.compiler != CompilerKind::Tsc {
            return self.uses.extend(symbol.map(|it| (it, Fate::Needed)));
        }
        let keeps_enums = match is_export {
            true => self.options.preserve_const_enums,
            false => self.emit.is_isolated,
        };
        let mut is_kept = true;
        let mut is_hidden = false;
        let mut step = self.symbol(reference).map(|key| (first, key));
        while let Some((id, key)) = step {
            is_hidden |=
                id != first && self.natures.resolver.view.flags(key).contains(SymbolFlags::ALIAS);
            match self.natures.of(key) {
                Nature::Type if id == first => is_kept = false,
                Nature::ConstEnum if !keeps_enums => is_kept = false,
                Nature::Module if id != first => is_hidden = true,
                _ => {}
            }
            step = self.member(id, key);
        }
        if !is_kept {
            self.make_exception(first);
        }
        // TypeScript looks one dot ahead, and follows no alias there. So `all.module.Enum.A` is inlined
        // and still keeps `all`, and so does `all.Enum.A` if that comes from an `export { Enum }`.
        if let Some(symbol) = symbol.filter(|_| is_kept || is_hidden) {
            self.uses.insert(symbol, Fate::Needed);
        }
    }

    fn symbol(&mut self, reference: &Reference) -> Option<SymbolKey> {
        let resolver = &mut self.natures.resolver;
        match (reference.symbol.get(), reference.target) {
            (Some(symbol), _) => Some(resolver.view.own(self.file, symbol)),
            (None, ReferenceTarget::Pending(id)) => *self.globals.entry(id).or_insert_with(|| {
                let it = self.bound.pending[id];
                resolver.lookup(self.file, it.scope, it.offset, it.name, it.meaning.flags())
            }),
            _ => None,
        }
    }

    fn member(&mut self, id: ReferenceId, owner: SymbolKey) -> Option<(ReferenceId, SymbolKey)> {
        let member = self.members[id.index()]?;
        let name = self.bound.references[member].name;
        Some((member, self.natures.member(owner, name, self.bound.names.key(name))?))
    }

    fn make_exception(&mut self, first: ReferenceId) {
        let names = std::iter::successors(Some(first), |id| self.members[id.index()]);
        self.result.exceptions.extend(names);
    }

    fn metadata(&mut self, db: &dyn Db) {
        let options = self.options;
        if self.emit.metadata == Metadata::Omitted
            || !self.bound.flags.contains(FileFlags::DECORATORS)
        {
            return;
        }
        let references = self.bound.references.iter();
        let types = references.filter(|(_, it)| it.site == Site::TypeReference);
        let by_start: FxHashMap<TextSize, _> =
            types.map(|(id, it)| (it.range.start(), id)).collect();
        let parse = self.file.parsed(db);
        let nodes = parse.tree.root().descendants();
        for class in nodes.filter(|it| it.kind() == SyntaxKind::ClassDeclaration) {
            for metadata in metadata_types(class, options.strict_null_checks) {
                if let Some(&first) = by_start.get(&metadata.name.start()) {
                    self.metadata_type(first);
                }
            }
        }
    }

    /// Any value keeps its import, but only a class is read: an enum is emitted as `Number`. A compiler
    /// other than tsc cannot tell a type from a value, and keeps the import of either.
    fn metadata_type(&mut self, first: ReferenceId) {
        let reference = &self.bound.references[first];
        let Some(key) = self.symbol(reference) else { return };
        if let Some(symbol) = reference.symbol.get()
            && (self.emit.compiler != CompilerKind::Tsc
                || !matches!(self.natures.of(key), Nature::Type | Nature::ConstEnum))
        {
            self.uses.entry(symbol).or_insert(Fate::Metadata);
        }
        let mut last = (first, key);
        while let Some(next) = self.member(last.0, last.1) {
            last = next;
        }
        if self.members[last.0.index()].is_none() && self.natures.of(last.1) == Nature::Class {
            self.make_exception(first);
        }
    }

    /// `import a = b.c` reads `b` only if `a` is itself used. An alias can only use earlier ones.
    fn local_aliases(&mut self) {
        let bound = self.bound;
        let declarations: Vec<_> = bound.declarations.iter().collect();
        for (id, declaration) in declarations.into_iter().rev() {
            let target = declaration.alias.map(|alias| bound.aliases[alias].target);
            let (DeclarationKind::Import, Some(AliasTarget::Reference(mut first))) =
                (declaration.kind, target)
            else {
                continue;
            };
            while let ReferenceTarget::Member(qualifier) = bound.references[first].target {
                first = qualifier;
            }
            if stands_in_type(bound.references[first].flags) {
                continue;
            }
            if self.fate_of_alias(declaration) == Fate::Erased {
                self.make_exception(first);
            } else {
                self.result.kept_aliases.insert(id);
                self.value(first);
            }
        }
    }

    fn fate_of_alias(&mut self, alias: &Declaration) -> Fate {
        if alias.flags.intersects(DeclarationFlags::TYPE_ONLY | DeclarationFlags::AMBIENT) {
            return Fate::Erased;
        }
        if self.bound.dialect.is_javascript() {
            return Fate::Needed;
        }
        let fate = if alias.flags.contains(DeclarationFlags::EXPORTED) {
            match self.natures.of(self.natures.resolver.view.own(self.file, alias.symbol)) {
                Nature::Type => Fate::Erased,
                Nature::ConstEnum if !self.options.preserve_const_enums => Fate::Erased,
                _ => Fate::Needed,
            }
        } else {
            self.uses.get(&alias.symbol).copied().unwrap_or(Fate::Erased)
        };
        fate.max(self.least_fate())
    }

    fn least_fate(&self) -> Fate {
        match () {
            _ if self.bound.dialect.is_javascript() => Fate::Needed,
            _ if self.emit.is_verbatim => Fate::Verbatim,
            _ => Fate::Erased,
        }
    }

    fn imports(&mut self) {
        let by_itself = |import: &tsbind_binder::Import| match import.kind {
            _ if import.type_only || !import.seeks_file => Fate::Erased,
            ImportKind::Import | ImportKind::Export | ImportKind::ImportEquals => self.least_fate(),
            ImportKind::SideEffect | ImportKind::Dynamic | ImportKind::Require => Fate::Needed,
            ImportKind::Type | ImportKind::JsDoc | ImportKind::Augmentation => Fate::Erased,
        };
        self.result.imports = self.bound.imports.values().map(by_itself).collect();
        for (id, declaration) in self.bound.declarations.iter() {
            self.alias_of_module(id, declaration);
        }
    }

    fn alias_of_module(&mut self, id: DeclarationId, declaration: &Declaration) {
        let target = declaration.alias.map(|alias| self.bound.aliases[alias].target);
        let Some(AliasTarget::Module(import, imported)) = target else { return };
        let is_star =
            imported == Imported::Namespace && declaration.kind != DeclarationKind::Import;
        let is_erased = DeclarationFlags::TYPE_ONLY | DeclarationFlags::AMBIENT;
        let fate = match is_star && !declaration.flags.intersects(is_erased) {
            true => Fate::Needed,
            false => self.fate_of_alias(declaration),
        };
        if fate != Fate::Erased {
            self.result.kept_aliases.insert(id);
        }
        let of_import = &mut self.result.imports[import.index()];
        *of_import = fate.max(*of_import);
    }
}
