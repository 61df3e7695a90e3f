//! Replacing type parameters, which lets the operators that waited for them be computed.

use smallvec::SmallVec;

use super::Evaluator;
use super::memo::Steps;
use crate::types::{Env, Instance, List, Ty, Type, Tys};

impl Evaluator<'_> {
    pub(super) fn instantiate(&mut self, ty: Ty, env: Env) -> Ty {
        let replaced = self.substitute(ty, env);
        self.force(replaced)
    }

    /// The same, but a type that was put off stays so.
    pub(super) fn substitute(&mut self, ty: Ty, env: Env) -> Ty {
        if env == Env::EMPTY || !self.types.has_parameters(ty) {
            return ty;
        }
        if let Type::Parameter(_) | Type::Variable(_) = self.types.get(ty) {
            return self.types.value_in(env, ty).unwrap_or(ty);
        }
        self.remember(|it| &mut it.instances, ((ty, env), Steps::Counted), |it| it.rebuild(ty, env))
    }

    fn rebuild(&mut self, ty: Ty, env: Env) -> Ty {
        let rebuilt = match self.types.get(ty) {
            Type::Union(_) => return self.map_parts(ty, |this, part| this.instantiate(part, env)),
            Type::Intersection(list) => {
                let factors = self.instantiate_all(list, env);
                return self.types.intersection(&factors);
            }
            Type::Template(list) => {
                let pieces = self.instantiate_all(list, env);
                return self.template(&pieces);
            }
            Type::Tuple(list, kind) => {
                let elements = self.substitute_all(list, env);
                return self.tuple(&elements, kind);
            }
            Type::Mapped(at, own) => {
                let own = self.compose(own, env);
                return self.mapped(self.node(at), own);
            }
            Type::Conditional(at, own) => {
                let (own, node) = (self.compose(own, env), self.node(at).as_conditional_type());
                return node.map_or(Ty::UNKNOWN, |it| self.conditional(it, own));
            }
            Type::Keyof(operand) => {
                let operand = self.instantiate(operand, env);
                return self.key_of(operand);
            }
            Type::Indexed(object, index) => {
                let (object, index) = (self.instantiate(object, env), self.instantiate(index, env));
                return self.indexed(object, index);
            }
            Type::Intrinsic(intrinsic, operand) => {
                let operand = self.instantiate(operand, env);
                return self.intrinsic(intrinsic, operand);
            }
            Type::Remainder(whole, at) => {
                let whole = self.instantiate(whole, env);
                return self.remainder(whole, at);
            }
            Type::Instance(Instance { symbol, arguments, outer }) => {
                let arguments = self.substitute_all(arguments, env);
                let (arguments, outer) = (self.types.list(&arguments), self.compose(outer, env));
                Type::Instance(Instance { symbol, arguments, outer })
            }
            Type::Object(object, own) => Type::Object(object, self.compose(own, env)),
            Type::ObjectLiteral(at, own) => Type::ObjectLiteral(at, self.compose(own, env)),
            Type::Function(at, own) => Type::Function(at, self.compose(own, env)),
            Type::Lazy(at, own) => Type::Lazy(at, self.compose(own, env)),
            Type::Entries(value) => Type::Entries(self.instantiate(value, env)),
            Type::Optional(element) => Type::Optional(self.substitute(element, env)),
            Type::Spread(elements) => Type::Spread(self.instantiate(elements, env)),
            Type::Unmapped(source, mapped) => Type::Unmapped(self.instantiate(source, env), mapped),
            other => other,
        };
        self.types.add(rebuilt)
    }

    fn instantiate_all(&mut self, list: List, env: Env) -> Tys {
        self.types.items(list).into_iter().map(|it| self.instantiate(it, env)).collect()
    }

    fn substitute_all(&mut self, list: List, env: Env) -> Tys {
        self.types.items(list).into_iter().map(|it| self.substitute(it, env)).collect()
    }

    /// What `first` and then `second` make of the parameters of `first`.
    pub(super) fn compose(&mut self, first: Env, second: Env) -> Env {
        let pairs = self.types.pairs(first).into_iter();
        let pairs: SmallVec<[_; 4]> =
            pairs.map(|(key, it)| (key, self.substitute(it, second))).collect();
        self.types.env(&pairs)
    }
}
