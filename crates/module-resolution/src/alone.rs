//! What a reference names in a file that is bound alone, where the bound file is enough to tell.
//!
//! The [resolver](crate::Resolver) needs a database, and making and asking one costs a lone file more
//! than binding it. In an ES module that adds nothing to the globals, no symbols merge and no import
//! has a target, so most references need neither. A test holds these answers to the resolver's.

use tsbind_binder::{
    AliasTarget, BoundFile, FileFlags, Meaning, ModuleDeclarationKind, Reference, ReferenceFlags,
    ReferenceId, ReferenceTarget, Site, SymbolFlags, SymbolId,
};

use crate::symbol::Symbol;
use crate::symbol_key::Builtin;

/// Longer dotted names are left to the resolver, which does not recurse.
const MOST_DOTS: usize = 8;

/// A symbol of a lone file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum LoneSymbol {
    Declared(SymbolId),
    Builtin(Builtin),
}

impl From<Symbol> for LoneSymbol {
    fn from(symbol: Symbol) -> LoneSymbol {
        match symbol {
            Symbol::Declared(_, id) => LoneSymbol::Declared(id),
            Symbol::Builtin(_, builtin) => LoneSymbol::Builtin(builtin),
        }
    }
}

/// It takes the resolver to tell.
pub struct Undecided;

impl LoneSymbol {
    pub fn of_reference(bound: &BoundFile, id: ReferenceId) -> Result<Option<Self>, Undecided> {
        let merges_nothing = bound.flags.contains(FileFlags::ES_MODULE)
            && !bound.flags.contains(FileFlags::COMMON_JS)
            && bound.js_globals.or(bound.umd_globals).is_none()
            && bound.module_declarations.iter().all(|it| it.kind != ModuleDeclarationKind::Global);
        if merges_nothing {
            resolve(bound, &bound.references[id], MOST_DOTS)
        } else {
            Err(Undecided)
        }
    }

    /// No reference names a file, whose name would be its path.
    pub fn name(self, bound: &BoundFile) -> &str {
        match self {
            LoneSymbol::Declared(id) => bound.names.text(bound.symbols[id].name),
            LoneSymbol::Builtin(builtin) => builtin.name(),
        }
    }
}

fn resolve(
    bound: &BoundFile,
    reference: &Reference,
    dots: usize,
) -> Result<Option<LoneSymbol>, Undecided> {
    let found = match (reference.target, reference.symbol.get()) {
        (ReferenceTarget::Settled, symbol) => return Ok(symbol.map(LoneSymbol::Declared)),
        (ReferenceTarget::Arguments(_), _) => Some(LoneSymbol::Builtin(Builtin::Arguments)),
        (ReferenceTarget::ImportMember(_), _) => None,
        // Where a name in a comment has no type, a value will do.
        _ if reference.flags.contains(ReferenceFlags::JSDOC) => return Err(Undecided),
        (ReferenceTarget::Pending(_), Some(symbol)) => with_meaning(bound, symbol, reference)?,
        (ReferenceTarget::Pending(_), None) => {
            match Builtin::named(bound.names.text(reference.name)) {
                Some(Builtin::Undefined) if reference.meaning == Meaning::Value => {
                    Some(LoneSymbol::Builtin(Builtin::Undefined))
                }
                Some(Builtin::GlobalThis) if reference.meaning != Meaning::Type => {
                    Some(LoneSymbol::Builtin(Builtin::GlobalThis))
                }
                Some(Builtin::Require) if reference.site != Site::RequireCall => None,
                Some(_) => return Err(Undecided),
                None => None,
            }
        }
        (ReferenceTarget::Member(qualifier), _) => {
            let dots = dots.checked_sub(1).ok_or(Undecided)?;
            match resolve(bound, &bound.references[qualifier], dots)? {
                Some(LoneSymbol::Declared(owner)) => member(bound, owner, reference)?,
                Some(LoneSymbol::Builtin(_))
                    if Builtin::named(bound.names.text(reference.name)).is_some() =>
                {
                    return Err(Undecided);
                }
                _ => None,
            }
        }
    };
    Ok(found)
}

fn member(
    bound: &BoundFile,
    owner: SymbolId,
    reference: &Reference,
) -> Result<Option<LoneSymbol>, Undecided> {
    // An import has no members, but an alias of something in the file may.
    is_import(bound, owner)?;
    let export = bound.tables.get(bound.symbols[owner].exports, reference.name);
    export.map_or(Ok(None), |export| with_meaning(bound, export, reference))
}

fn with_meaning(
    bound: &BoundFile,
    symbol: SymbolId,
    reference: &Reference,
) -> Result<Option<LoneSymbol>, Undecided> {
    // An import that has no target has every meaning.
    let has_meaning = bound.symbols[symbol].flags.intersects(reference.meaning.flags())
        || is_import(bound, symbol)?;
    Ok(has_meaning.then_some(LoneSymbol::Declared(symbol)))
}

/// Whether it is an alias of something in another module. Any other alias has to be followed.
fn is_import(bound: &BoundFile, symbol: SymbolId) -> Result<bool, Undecided> {
    if !bound.symbols[symbol].flags.contains(SymbolFlags::ALIAS) {
        return Ok(false);
    }
    let mut aliases = bound.declarations_of(symbol).filter_map(|(_, it)| it.alias);
    let is_import = aliases.all(|it| matches!(bound.aliases[it].target, AliasTarget::Module(..)));
    if is_import { Ok(true) } else { Err(Undecided) }
}
