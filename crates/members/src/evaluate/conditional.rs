//! `A extends B ? C : D`. Where the comparison is not sure, the result is either branch, so that only
//! what both agree on is certain.

use tsbind_syntax::flat::view::ConditionalType;

use super::Evaluator;
use super::compare::{Mode, Verdict};
use super::inference::Inference;
use super::type_parameter::inferred_in;
use crate::types::{At, Env, Ty, Type, Tys};

impl<'a> Evaluator<'a> {
    pub(super) fn conditional(&mut self, node: ConditionalType<'a>, env: Env) -> Ty {
        let checked = self.written_in(node.check_type(), Env::EMPTY);
        if !matches!(self.types.get(checked), Type::Parameter(_)) {
            return self.branch(node, env);
        }
        // A bare type parameter is checked one part at a time.
        let whole = self.instantiate(checked, env);
        self.map_parts(whole, |this, part| {
            let env = this.types.extend(env, [(checked, part)]);
            this.branch(node, env)
        })
    }

    fn branch(&mut self, node: ConditionalType<'a>, env: Env) -> Ty {
        let deferred = Type::Conditional(self.at(*node), env);
        let checked = self.written_in(node.check_type(), env);
        if checked == Ty::UNKNOWN {
            return checked;
        }
        if self.waits(checked) {
            return self.types.add(deferred);
        }
        let inferred = self.with_inferred(node, env, checked);
        let pattern = self.written_in(node.extends_type(), inferred);
        if self.waits(pattern) {
            return self.types.add(deferred);
        }
        let verdict = self.compare(checked, pattern, Mode::Always);
        let is_split = checked == Ty::ANY && !matches!(pattern, Ty::ANY | Ty::TOP);
        match verdict {
            Verdict::Yes if !is_split => self.written_in(node.true_type(), inferred),
            Verdict::No if !is_split => self.written_in(node.false_type(), env),
            _ if [checked, pattern].iter().any(|&it| self.types.has_parameters(it))
                && !is_split =>
            {
                self.types.add(deferred)
            }
            _ => {
                let both = [
                    self.written_in(node.true_type(), inferred),
                    self.written_in(node.false_type(), env),
                ];
                if is_split { self.types.union(&both) } else { self.types.either(&both) }
            }
        }
    }

    /// Whether an operand is generic, alone or in the brackets that keep it from being split.
    fn waits(&mut self, operand: Ty) -> bool {
        let elements = self.types.has_parameters(operand).then(|| self.elements(operand)).flatten();
        self.types.is_generic(operand)
            || self.is_generic_mapped(operand)
            || elements.is_some_and(|all| all.iter().any(|&it| self.types.is_generic(it)))
    }

    /// `env`, with what `checked` has in the place of each `infer`.
    fn with_inferred(&mut self, node: ConditionalType<'a>, env: Env, checked: Ty) -> Env {
        let parameters: Tys = inferred_in(*node).map(|it| self.type_parameter(it)).collect();
        if parameters.is_empty() {
            return env;
        }
        let mut inference = Inference::new(&mut self.types, &parameters);
        let open = inference.env(&mut self.types, env);
        let pattern = self.written_in(node.extends_type(), open);
        self.infer(&mut inference, checked, pattern);
        self.solve_pattern(&inference, env)
    }

    pub(super) fn constraint_of_conditional(&mut self, at: At, env: Env) -> Ty {
        let Some(node) = self.node(at).as_conditional_type() else { return Ty::UNKNOWN };
        let checked = self.written_in(node.check_type(), Env::EMPTY);
        let generic = self.instantiate(checked, env);
        let bound = self.constraint(generic);
        if matches!(self.types.get(checked), Type::Parameter(_))
            && bound != generic
            && !bound.is_opaque()
        {
            let env = self.types.extend(env, [(checked, bound)]);
            let at_bound = self.conditional(node, env);
            if at_bound != Ty::NEVER {
                return at_bound;
            }
        }
        let mut if_true = self.written_in(node.true_type(), env);
        // In `T extends U ? T : never`, the `T` is a `U` too.
        if if_true == generic {
            let pattern = self.written_in(node.extends_type(), env);
            if_true = self.types.intersection(&[if_true, pattern]);
        }
        let both = [if_true, self.written_in(node.false_type(), env)];
        let both: Tys = both.into_iter().filter(|&it| it != Ty::ANY).collect();
        self.types.union(&both)
    }
}
