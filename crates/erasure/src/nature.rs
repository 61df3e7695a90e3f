//! What a name is at run time, once its aliases have been followed.

use rustc_hash::FxHashMap;
use tsbind_binder::summary::Traits;
use tsbind_binder::{Name, SymbolFlags};
use tsbind_module_resolution::{Resolver, SymbolKey};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nature {
    /// A type, or a value that is reached through an import or export marked `type`.
    Type,
    ConstEnum,
    Class,
    /// A file, as `import * as` sees it.
    Module,
    /// Any other value, or a name that leads nowhere.
    Value,
}

/// Finds natures, and remembers them for one file.
pub(crate) struct Natures<'a> {
    pub(crate) resolver: Resolver<'a>,
    /// With whether the symbol can have exports.
    natures: FxHashMap<SymbolKey, (Nature, bool)>,
    members: FxHashMap<(SymbolKey, Name), Option<SymbolKey>>,
}

impl<'a> Natures<'a> {
    pub(crate) fn new(resolver: Resolver<'a>) -> Natures<'a> {
        Natures { resolver, natures: FxHashMap::default(), members: FxHashMap::default() }
    }

    pub(crate) fn of(&mut self, symbol: SymbolKey) -> Nature {
        self.describe(symbol).0
    }

    /// The value `owner.name`, if `owner` is a module or a namespace that exports one.
    pub(crate) fn member(&mut self, owner: SymbolKey, name: Name, key: &str) -> Option<SymbolKey> {
        if !self.describe(owner).1 {
            return None;
        }
        let find = || self.resolver.member_of(owner, key, SymbolFlags::VALUE);
        *self.members.entry((owner, name)).or_insert_with(find)
    }

    fn describe(&mut self, symbol: SymbolKey) -> (Nature, bool) {
        let resolver = &mut self.resolver;
        *self.natures.entry(symbol).or_insert_with(|| {
            let resolution = resolver.follow_to(symbol, SymbolFlags::VALUE);
            let Some(target) = resolution.target else { return (Nature::Value, false) };
            let flags = resolver.flags(target);
            let nature = match () {
                _ if resolution.type_only.is_some() => Nature::Type,
                _ if flags.contains(SymbolFlags::CONST_ENUM) => Nature::ConstEnum,
                _ if flags.contains(SymbolFlags::CLASS) => Nature::Class,
                _ if resolver.view.traits(target.symbol).contains(Traits::FILE) => Nature::Module,
                _ if resolver.meanings(target).intersects(SymbolFlags::VALUE) => Nature::Value,
                _ => Nature::Type,
            };
            (nature, flags.intersects(SymbolFlags::MODULE))
        })
    }
}
