//! `keyof T` and `T[K]`.

use tsbind_binder::SymbolFlags;
use tsbind_syntax::flat::Node;

use super::question::OfType;
use super::{Evaluator, Member};
use crate::types::{Literal, Origin, Primitive, Text, Ty, Type, Tys};

/// Starts the key of a member that a unique symbol names.
const SYMBOL_KEY: &str = "\0@";

impl<'a> Evaluator<'a> {
    pub(super) fn key_of(&mut self, ty: Ty) -> Ty {
        match self.types.get(ty) {
            Type::Unknown => Ty::UNKNOWN,
            Type::Any | Type::Never => self.types.union(&[Ty::STRING, Ty::NUMBER, Ty::SYMBOL]),
            Type::Mapped(at, env) if let Some(keys) = self.plain_keys(self.node(at), env) => keys,
            Type::Intersection(list) if self.types.is_generic(ty) => {
                let keys: Tys =
                    self.types.items(list).into_iter().map(|it| self.key_of(it)).collect();
                self.types.union(&keys)
            }
            _ if self.types.is_generic(ty) || self.is_generic_mapped(ty) => {
                self.types.add(Type::Keyof(ty))
            }
            _ => self.of_type(ty, OfType::Keys, |it| it.list_keys(ty)),
        }
    }

    fn list_keys(&mut self, ty: Ty) -> Ty {
        let names = self.names(ty);
        let mut keys = Tys::new();
        for &name in names.all.iter() {
            let Some(member) = self.member(ty, name).filter(|it| !it.is_partial) else { continue };
            if !self.is_hidden(&member) {
                keys.push(self.key_literal(name, Origin::Key(member.symbols)));
            }
        }
        let parts = self.types.parts(ty);
        if parts.iter().all(|&it| self.entry(it, Ty::STRING).is_some()) {
            keys.extend([Ty::STRING, Ty::NUMBER]);
        } else if parts.iter().all(|&it| self.entry(it, Ty::NUMBER).is_some()) {
            keys.push(Ty::NUMBER);
        }
        keys.extend((!names.is_complete).then_some(Ty::UNKNOWN));
        self.types.union(&keys)
    }

    pub(super) fn is_symbol_key(&self, name: Text) -> bool {
        self.types.spelling(name).starts_with(SYMBOL_KEY)
    }

    /// Whether only the code of a class can name a member.
    pub(super) fn is_hidden(&self, member: &Member) -> bool {
        let hidden = SymbolFlags::PRIVATE | SymbolFlags::PROTECTED;
        self.types.keys(member.symbols).iter().any(|&it| self.flags(it).intersects(hidden))
    }

    /// The type of the key of a member.
    pub(super) fn key_literal(&mut self, text: Text, origin: Origin) -> Ty {
        let primitive = match self.types.spelling(text) {
            _ if self.is_symbol_key(text) => Primitive::Symbol,
            name if name.parse::<u32>().is_ok() => Primitive::Number,
            _ => Primitive::String,
        };
        self.types.add(Type::Literal(Literal { primitive, text, is_fresh: false, origin }))
    }

    /// The symbol that a declaration at `node` holds, and no other does.
    pub(super) fn unique_symbol(&mut self, node: Node<'a>) -> Ty {
        let key = format!("{SYMBOL_KEY}{:?}", self.at(node));
        self.types.literal(Primitive::Symbol, &key)
    }

    pub(super) fn indexed(&mut self, object: Ty, index: Ty) -> Ty {
        if matches!(object, Ty::UNKNOWN | Ty::ANY | Ty::NEVER) {
            return object;
        }
        let is_generic = self.types.is_generic(object) || self.is_generic_mapped(object);
        if self.types.is_generic(index) || is_generic && self.element_type(object).is_none() {
            return self.types.add(Type::Indexed(object, index));
        }
        self.map_parts(index, |this, key| this.value_under(object, key).unwrap_or(Ty::UNKNOWN))
    }

    /// What an object has under a key, which is no union.
    pub(super) fn value_under(&mut self, object: Ty, key: Ty) -> Option<Ty> {
        let key = self.types.factors(key)[0];
        match self.types.get(key) {
            Type::Literal(literal) => self.property_type(object, literal.text),
            Type::Unknown => self.element_type(object),
            Type::Any => self.entry(object, Ty::NUMBER),
            _ => self.entry(object, key),
        }
    }

    pub(super) fn constraint_of_indexed(&mut self, object: Ty, index: Ty) -> Ty {
        if let Type::Mapped(at, env) = self.types.get(object)
            && self.is_generic_mapped(object)
        {
            return self.mapped_value(self.node(at), env, index);
        }
        if self.types.is_generic(object) {
            let object = self.constraint(object);
            if !self.types.is_generic(object) {
                return self.indexed(object, index);
            }
        }
        let index = match self.types.get(index) {
            Type::Keyof(operand) => {
                let operand = self.constraint(operand);
                self.key_of(operand)
            }
            _ if self.types.is_deferred(index) => self.nearest_constraint(index),
            _ => self.constraint(index),
        };
        if index == Ty::NEVER { Ty::TOP } else { self.indexed(object, index) }
    }
}
