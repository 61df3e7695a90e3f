//! The members of single objects: modules, namespaces, enums and classes themselves, literals with
//! their spreads, and what is left after a pattern.

use smallvec::SmallVec;
use tsbind_binder::SymbolFlags as F;
use tsbind_module_resolution::SymbolKey;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::Evaluator;
use super::member::{Held, Member, Names, Rest};
use crate::outline::{key, key_of};
use crate::types::{At, Env, Object, Text, Ty, Type, Tys};

fn is_spread(property: Node<'_>) -> bool {
    matches!(property.kind(), K::SpreadAssignment | K::JsxSpreadAttribute)
}

/// The properties of an object literal, or the attributes of a tag.
pub(super) fn properties_of(literal: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    literal.children().filter(|it| it.kind() != K::JSDoc)
}

impl<'a> Evaluator<'a> {
    pub(super) fn export(&mut self, object: Object, env: Env, name: Text) -> Option<Member> {
        let (symbol, spelling) = (object.symbol, self.types.spelling(name));
        let is_prototype = spelling == "prototype" && self.flags(symbol).contains(F::CLASS);
        let export = self.resolver.member(object.entity(), spelling, F::VALUE);
        if is_prototype {
            let parameters = self.type_parameters(symbol).unwrap_or_default();
            let env = self.types.extend(env, parameters.iter().map(|&it| (it, Ty::ANY)));
            let instance = self.declared_type(symbol);
            let member = Member::undeclared(Rest::Foreign, self.instantiate(instance, env));
            // `F.prototype = {…}` is declared. The `prototype` of a class is not.
            let assigned = export.filter(|&it| !self.flags(it).contains(F::PROTOTYPE));
            return Some(Member { symbols: self.types.symbols(assigned.as_slice()), ..member });
        }
        let export = export.map(|it| self.declared_member(it, env));
        let is_variable = self.flags(symbol).intersects(F::VARIABLE | F::PROPERTY);
        if export.is_some() && (!is_variable || object.module.is_some()) {
            return export;
        }
        // Assigning to a member that a variable's value already has declares nothing.
        let behind = self.behind(symbol, env).and_then(|it| self.member(it, name));
        if behind.as_ref().is_none_or(Member::is_unknown) { export.or(behind) } else { behind }
    }

    /// What else gives an object members: the value of a variable, or the base of a class.
    fn behind(&mut self, symbol: SymbolKey, env: Env) -> Option<Ty> {
        let behind = match self.flags(symbol) {
            _ if symbol.file().is_none() => return None,
            flags if flags.intersects(F::VARIABLE | F::PROPERTY) => self.held(symbol),
            _ => {
                let class = self.declarations(symbol).into_iter().find(|it| it.is_class_like())?;
                self.base_class(class)?.0
            }
        };
        Some(self.instantiate(behind, env))
    }

    pub(super) fn export_names(&mut self, object: Object, env: Env) -> Names {
        let mut exports = self.resolver.exports(object.entity());
        exports.retain(|(name, it)| {
            !tsbind_binder::Names::is_hidden_key(name)
                && self.resolver.has_meaning(it.symbol, F::VALUE)
        });
        let own = Names::new(exports.iter().map(|(name, _)| self.types.text(name)), true);
        match self.behind(object.symbol, env) {
            Some(behind) => Names::join(&[own, self.names(behind)]),
            None => own,
        }
    }

    /// The last property or spread that has the name decides, unless it may be absent.
    pub(super) fn literal_member(
        &mut self,
        literal: Node<'a>,
        env: Env,
        name: Text,
    ) -> Option<Member> {
        if self.types.spelling(name) == key::CHILDREN
            && let Some(children) = self.jsx_children(literal)
        {
            return Some(Member::undeclared(Rest::Foreign, self.instantiate(children, env)));
        }
        let own = self.own_member(self.declared_by(literal)?, self.types.spelling(name));
        let is_plain = |it: &Node<'a>| {
            !is_spread(*it) && it.name().is_some_and(|it| it.kind() != K::ComputedPropertyName)
        };
        let others: SmallVec<[_; 4]> = properties_of(literal).filter(|it| !is_plain(it)).collect();
        let start = own
            .filter(|_| !others.is_empty())
            .and_then(|it| self.declarations(it).last().map(|it| it.index()));
        let mut members = Vec::new();
        for property in others.into_iter().rev().take_while(|it| Some(it.index()) > start) {
            let member = match property.name() {
                None => {
                    let spread = self.spread_in(property, env);
                    let is_optional = self.types.parts(spread).iter().any(|it| it.is_nullish());
                    let member = self.member(spread, name);
                    member.map(|it| Member {
                        is_optional: it.is_optional || it.is_partial || is_optional,
                        ..it
                    })
                }
                Some(key) => {
                    let key = self.computed_key(key).and_then(|it| self.types.as_literal(it));
                    let symbol = self
                        .declared_by(property)
                        .filter(|_| key.is_some_and(|it| it.text == name));
                    symbol.map(|it| self.declared_member(it, env))
                }
            };
            let is_last = member.as_ref().is_some_and(|it| !it.is_optional && !it.is_unknown());
            members.extend(member);
            if is_last {
                return self.overlay(members);
            }
        }
        members.extend(own.map(|it| self.declared_member(it, env)));
        self.overlay(members)
    }

    /// What a spread copies from. Primitives give nothing, as `undefined` does.
    fn spread_in(&mut self, spread: Node<'a>, env: Env) -> Ty {
        let value = spread.expression().map_or(Ty::UNKNOWN, |it| self.type_of(it));
        let value = self.instantiate(value, env);
        self.map_parts(
            value,
            |this, it| if this.types.primitive(it).is_some() { Ty::UNDEFINED } else { it },
        )
    }

    /// The member that several give, last first, of which all but the earliest may be absent.
    fn overlay(&mut self, mut members: Vec<Member>) -> Option<Member> {
        let is_optional = members.last()?.is_optional;
        if let [only] = &members[..] {
            return Some(Member { is_partial: false, ..only.clone() });
        }
        members.reverse();
        let (symbols, rest) = self.declarations_of_all(&members);
        let is_sure = members.iter().all(|it| it.is_sure && !it.is_unknown());
        members[1..].iter_mut().for_each(|it| it.is_optional = false);
        let held = Held::Any(Ty::NEVER, members.into());
        Some(Member { symbols, is_sure, rest, is_optional, is_partial: false, held })
    }

    pub(super) fn literal_names(&mut self, literal: Node<'a>, env: Env) -> Names {
        let (mut own, mut all) = (Vec::new(), Vec::new());
        for property in properties_of(literal) {
            match property.name() {
                None => {
                    let spread = self.spread_in(property, env);
                    all.push(self.names(spread));
                }
                Some(name) => own.extend(self.name_of(name)),
            }
        }
        own.extend(self.jsx_children(literal).map(|_| self.types.text(key::CHILDREN)));
        all.insert(0, Names::new(own, true));
        Names::join(&all)
    }

    /// The key that the name of a property gives, if it is one in particular.
    pub(crate) fn name_of(&mut self, name: Node<'a>) -> Option<Text> {
        match key_of(name) {
            Some(key) => Some(self.types.text(&key)),
            None => {
                self.computed_key(name).and_then(|it| self.types.as_literal(it)).map(|it| it.text)
            }
        }
    }

    /// What a literal has under a key that it computes, or copies from something with entries.
    pub(super) fn literal_entry(&mut self, literal: Node<'a>, env: Env, key: Ty) -> Option<Ty> {
        let mut entries = Tys::new();
        for property in properties_of(literal) {
            match property.name() {
                None => {
                    let spread = self.spread_in(property, env);
                    entries.extend(self.entry(spread, key));
                }
                Some(name)
                    if name.kind() == K::ComputedPropertyName && self.name_of(name).is_none() =>
                {
                    let value = self.declared(property);
                    entries.push(self.instantiate(value, env));
                }
                Some(_) => {}
            }
        }
        (!entries.is_empty()).then(|| self.types.union(&entries))
    }

    pub(super) fn remainder(&mut self, whole: Ty, pattern: At) -> Ty {
        self.map_parts(whole, |this, part| match part {
            _ if part.is_opaque() => part,
            _ if part.is_nullish() => Ty::NEVER,
            _ => this.types.add(Type::Remainder(part, pattern)),
        })
    }

    /// Whether a pattern leaves a member to its `...rest`.
    pub(super) fn is_left_by(&self, pattern: At, name: Text) -> bool {
        let (pattern, name) = (self.node(pattern), self.types.spelling(name));
        let taken = pattern.children().filter(|it| it.subtree_end() != pattern.subtree_end());
        let mut keys = taken.filter_map(|it| {
            it.as_binding_element().and_then(|it| it.property_name()).or(it.name())
        });
        !keys.any(|it| key_of(it).is_some_and(|it| it == name))
    }
}
