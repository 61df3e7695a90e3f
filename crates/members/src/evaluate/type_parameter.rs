//! Type parameters: which ones a node can see, their defaults, and what they extend.

use tsbind_binder::SymbolFlags;
use tsbind_module_resolution::SymbolKey;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Evaluator;
use super::memo::Steps;
use super::question::{OfType, Shared};
use crate::annotation::{Annotations, owner_of_type_parameter};
use crate::types::{Env, Intrinsic, Parameter, Ty, Type, Tys};

fn has_instances(node: Node<'_>) -> bool {
    node.is_class_like() || node.kind() == K::InterfaceDeclaration
}

/// The declarations of the `infer`s of a conditional type.
pub(super) fn inferred_in(conditional: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let pattern = conditional.as_conditional_type().and_then(|it| it.extends_type());
    let nodes = pattern.into_iter().flat_map(Node::descendants);
    let own =
        nodes.filter(move |&it| it.kind() == K::InferType && inferring(it) == Some(conditional));
    own.flat_map(Node::type_parameters)
}

/// The conditional type that an `infer` is of.
fn inferring(infer: Node<'_>) -> Option<Node<'_>> {
    let is_pattern = |it: &Node<'_>| it.role() == Role::ExtendsType;
    std::iter::once(infer).chain(infer.ancestors()).find(is_pattern)?.parent()
}

impl<'a> Evaluator<'a> {
    /// The type parameter that a node declares.
    pub(super) fn type_parameter(&mut self, node: Node<'a>) -> Ty {
        let parameter = match owner_of_type_parameter(node) {
            Some(owner) if has_instances(owner) => {
                let index = self.type_parameter_nodes(owner).iter().position(|&it| it == node);
                self.declared_by(owner)
                    .zip(index)
                    .map(|(owner, index)| Parameter::Of(owner, index as u16))
            }
            // The same name may be inferred at several places.
            Some(owner) if owner.kind() == K::InferType => {
                let first =
                    self.declared_by(node).and_then(|it| self.declarations(it).first().copied());
                first.map(|it| Parameter::Declared(self.at(it)))
            }
            _ => None,
        };
        let parameter = parameter.unwrap_or_else(|| Parameter::Declared(self.at(node)));
        self.types.add(Type::Parameter(parameter))
    }

    pub(super) fn own_type_parameters(&mut self, owner: Node<'a>) -> Tys {
        self.type_parameter_nodes(owner).into_iter().map(|it| self.type_parameter(it)).collect()
    }

    /// Those of a class, an interface or an alias.
    pub(super) fn type_parameters(&mut self, symbol: SymbolKey) -> Shared<Ty> {
        self.remember(
            |it| &mut it.type_parameters,
            (symbol, Steps::Free),
            |this| {
                let is_of_type =
                    |it: &Node<'a>| !it.is_function_like() && it.kind() != K::VariableDeclaration;
                let declarations = this.declarations(symbol).into_iter().filter(is_of_type);
                let lists = declarations.map(|it| this.own_type_parameters(it));
                Some(lists.max_by_key(|it| it.len()).unwrap_or_default()[..].into())
            },
        )
    }

    /// The type `this` at a node.
    pub(super) fn this_type(&mut self, node: Node<'a>) -> Option<Ty> {
        let owner = self.declared_by(node.ancestors().find(|&it| has_instances(it))?)?;
        Some(self.types.add(Type::Parameter(Parameter::This(owner))))
    }

    /// The type parameters that code at a node can see, each standing for itself.
    pub(super) fn parameters_around(&mut self, node: Node<'a>) -> Env {
        let mut parameters = Tys::new();
        for owner in node.ancestors() {
            if has_instances(owner) || owner.is_function_like() || owner.is_type_element() {
                parameters.extend(self.own_type_parameters(owner));
            }
        }
        parameters.extend(self.this_type(node));
        self.identity(&parameters)
    }

    /// The type parameters that a type mentions and does not declare, each standing for itself.
    pub(super) fn free_parameters(&mut self, node: Node<'a>) -> Env {
        if node.body().is_some() {
            return self.parameters_around(node);
        }
        let (source, mut parameters) = (self.source_of(node), Tys::new());
        for inner in node.descendants() {
            let declaration = match inner.view() {
                View::TypeReference(it) => it.type_name().and_then(|name| {
                    let symbol =
                        source.bound.references[source.bound.reference_at(name.start())?].symbol;
                    let symbol = &source.bound.symbols[symbol.get()?];
                    let id = symbol
                        .first_declaration
                        .filter(|_| symbol.flags.contains(SymbolFlags::TYPE_PARAMETER));
                    source.declaring_node(id?)
                }),
                View::InferType(it) => it.type_parameter().map(Node::from),
                View::ThisType(_) => {
                    parameters.extend(self.this_type(node));
                    continue;
                }
                View::TypeQuery(_) => {
                    let around = self.parameters_around(node);
                    parameters.extend(self.types.pairs(around).into_iter().map(|it| it.0));
                    continue;
                }
                _ => continue,
            };
            let Some(declaration) = declaration else { continue };
            let owner = owner_of_type_parameter(declaration);
            let owner = owner
                .map(|it| if it.kind() == K::InferType { inferring(it).unwrap_or(it) } else { it });
            if !owner.is_some_and(|it| node.contains(it)) {
                parameters.push(self.type_parameter(declaration));
            }
        }
        self.identity(&parameters)
    }

    fn identity(&mut self, parameters: &[Ty]) -> Env {
        self.types.extend(Env::EMPTY, parameters.iter().map(|&it| (it, it)))
    }

    /// `env`, where each parameter stands for its argument, or for want of one, for its default.
    pub(super) fn fill(&mut self, env: Env, parameters: &[Ty], arguments: &[Ty]) -> Env {
        let mut env =
            self.types.extend(env, parameters.iter().copied().zip(arguments.iter().copied()));
        for &parameter in parameters.iter().skip(arguments.len()) {
            let default = self.default_of(parameter).map_or(Ty::ANY, |it| self.substitute(it, env));
            env = self.types.extend(env, [(parameter, default)]);
        }
        env
    }

    /// The nodes that declare a type parameter.
    pub(super) fn nodes_of_parameter(&mut self, parameter: Ty) -> Vec<Node<'a>> {
        match self.types.get(parameter) {
            Type::Parameter(Parameter::Declared(at)) => vec![self.node(at)],
            Type::Parameter(Parameter::Of(owner, index)) => {
                let declarations =
                    self.declarations(owner).into_iter().filter(|&it| has_instances(it));
                let at_index = |it| self.type_parameter_nodes(it).get(usize::from(index)).copied();
                declarations.filter_map(at_index).collect()
            }
            _ => Vec::new(),
        }
    }

    /// It is put off, since in `type Tree = Leaf | Fork` that of `Fork<T = Tree>` cannot be read yet.
    pub(super) fn default_of(&mut self, parameter: Ty) -> Option<Ty> {
        let mut nodes = self.nodes_of_parameter(parameter).into_iter();
        nodes.find_map(|it| it.as_type_parameter()?.default()).map(|it| self.put_off(it))
    }

    /// What a type parameter is declared to extend, which may be another.
    pub(super) fn bound_of(&mut self, parameter: Ty) -> Option<Ty> {
        if let Type::Parameter(Parameter::This(owner)) = self.types.get(parameter) {
            return Some(self.declared_type(owner));
        }
        let mut nodes = self.nodes_of_parameter(parameter).into_iter();
        nodes.find_map(|it| self.constraint_annotation(it)).map(|it| self.written(it))
    }

    /// A type that has all the values that a generic one may have, whatever its parameters stand for.
    pub(crate) fn constraint(&mut self, ty: Ty) -> Ty {
        if !self.types.is_generic(ty) {
            return ty;
        }
        self.of_type(ty, OfType::Constraint, |this| {
            let nearer = match this.types.get(ty) {
                Type::Union(_) => return this.map_parts(ty, Self::constraint),
                Type::Intersection(list) => {
                    let factors = this.types.items(list).into_iter();
                    let factors: Tys = factors.map(|it| this.constraint(it)).collect();
                    return this.types.intersection(&factors);
                }
                Type::Tuple(..) => return ty,
                _ => this.nearest_constraint(ty),
            };
            this.constraint(nearer)
        })
    }

    /// One step from a deferred type towards its [constraint](Self::constraint).
    pub(super) fn nearest_constraint(&mut self, ty: Ty) -> Ty {
        match self.types.get(ty) {
            Type::Parameter(_) => self.bound_of(ty).unwrap_or(Ty::TOP),
            Type::Variable(_) => Ty::TOP,
            Type::Keyof(_) => self.types.union(&[Ty::STRING, Ty::NUMBER, Ty::SYMBOL]),
            Type::Indexed(object, index) => self.constraint_of_indexed(object, index),
            Type::Conditional(at, env) => self.constraint_of_conditional(at, env),
            Type::Intrinsic(Intrinsic::NoInfer, operand) => operand,
            Type::Intrinsic(..) | Type::Template(_) => Ty::STRING,
            _ => Ty::UNKNOWN,
        }
    }
}
