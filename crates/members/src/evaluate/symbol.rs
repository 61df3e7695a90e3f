//! The value of a symbol, by what its declarations say.

use tsbind_binder::summary::{Destination, Traits, Wanted};
use tsbind_binder::{SymbolFlags as F, SymbolId};
use tsbind_module_resolution::{Builtin, SymbolKey};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::Evaluator;
use super::question::OfSymbol;
use crate::annotation::Annotations;
use crate::namespaces::loaded_module;
use crate::types::{Env, Literal, Object, Origin, Primitive, Ty, Type, Tys};

impl<'a> Evaluator<'a> {
    pub(crate) fn value(&mut self, key: SymbolKey) -> Ty {
        self.of_symbol(key, OfSymbol::Value, |this| {
            let resolution = match this.resolver.view.part_traits(key).contains(Traits::FILE) {
                true => this.resolver.value_of(key),
                false => this.resolver.follow_to(key, F::VALUE),
            };
            match resolution.target {
                Some(target) if target.symbol != key && target.module.is_none() => {
                    this.value(target.symbol)
                }
                Some(target) => this.object(target.into()),
                None => this.imported_property(key).unwrap_or(Ty::UNKNOWN),
            }
        })
    }

    /// An import of a name that only the type of an `export =` has.
    fn imported_property(&mut self, mut alias: SymbolKey) -> Option<Ty> {
        const LONGEST_CHAIN: usize = 8;
        for _ in 0..LONGEST_CHAIN {
            let (id, link) = self.resolver.view.alias_link(alias)?;
            if let Destination::Module(request, Wanted::Named(name) | Wanted::Property(name)) =
                &link.destination
            {
                let module = self.resolver.view.module(id.part.file()?, request).ok()?;
                if self.resolver.export(module.into(), name).is_none() {
                    let (module, name) = (self.value(module), self.types.text(name));
                    return self.property_type(module, name);
                }
            }
            alias = self.resolver.alias(alias).immediate?;
        }
        None
    }

    pub(super) fn module_at(&mut self, specifier: Node<'a>) -> Option<Ty> {
        let file = self.source_of(specifier).file;
        let module = loaded_module(&mut self.resolver, file, specifier)?;
        Some(if module.module.is_some() {
            self.object(module.into())
        } else {
            self.value(module.symbol)
        })
    }

    /// The value of a symbol that is no alias.
    fn object(&mut self, object: Object) -> Ty {
        let (symbol, flags) = (object.symbol, self.flags(object.symbol));
        match symbol {
            SymbolKey::Builtin(Builtin::GlobalThis) => {
                return self.types.add(Type::Object(object, Env::EMPTY));
            }
            SymbolKey::Builtin(Builtin::Undefined) => return Ty::UNDEFINED,
            SymbolKey::Builtin(Builtin::Arguments) => {
                return self.global_instance("IArguments", &[]);
            }
            SymbolKey::Builtin(Builtin::Require) => return Ty::ANY,
            _ if self.resolver.view.traits(symbol).contains(Traits::SHORTHAND) => return Ty::ANY,
            _ if flags.contains(F::ENUM_MEMBER) => {
                return self.enum_member(symbol).unwrap_or(Ty::UNKNOWN);
            }
            _ => {}
        }
        let has_exports =
            |&(file, id): &(_, SymbolId)| self.source(file).bound.symbols[id].exports.is_some();
        let is_variable = flags.intersects(F::VARIABLE | F::PROPERTY | F::ACCESSOR);
        let is_object = object.module.is_some()
            || (flags.intersects(F::CLASS | F::ENUM | F::VALUE_MODULE) || self.symbol_parts(symbol).iter().any(has_exports))
                // Assignments give a variable no properties if its type is written.
                && !(is_variable && self.annotated(symbol).is_some());
        if !is_object {
            return self.held(symbol);
        }
        let local = matches!(symbol, SymbolKey::Local(..))
            .then(|| self.declarations(symbol).first().copied());
        let env = local.flatten().map_or(Env::EMPTY, |it| self.parameters_around(it));
        self.types.add(Type::Object(object, env))
    }

    /// The first declaration of a variable or a property that has a written type.
    pub(super) fn annotated(&mut self, symbol: SymbolKey) -> Option<Node<'a>> {
        let mut declarations = self.declarations(symbol);
        declarations.sort_by_key(|it| it.kind() == K::SetAccessor);
        declarations.into_iter().find(|&it| match it.kind() {
            K::GetAccessor => {
                self.result_annotation(it).or_else(|| self.tag_type(it, K::JSDocTypeTag)).is_some()
            }
            K::SetAccessor => it.parameters().any(|it| self.annotation(it).is_some()),
            K::TypeAliasDeclaration
            | K::JSDocTypedefTag
            | K::JSDocCallbackTag
            | K::JSDocEnumTag => false,
            _ if is_signature(it) => false,
            _ => self.annotation(assignment_around(it).unwrap_or(it)).is_some(),
        })
    }

    /// What its declarations give it, apart from any properties that are assigned to it.
    pub(super) fn held(&mut self, symbol: SymbolKey) -> Ty {
        let declarations = self.declarations(symbol);
        if declarations.iter().any(|&it| is_signature(it)) {
            let overloads: Tys = self
                .overloads(&declarations)
                .into_iter()
                .map(|it| self.function_type(it))
                .collect();
            return self.types.intersection(&overloads);
        }
        let deciding = self.deciding(symbol);
        let values: Tys = deciding.into_iter().map(|it| self.declared(it)).collect();
        match self.join(&values) {
            _ if values.is_empty() => Ty::UNKNOWN,
            nothing
                if self.flags(symbol).contains(F::ASSIGNMENT)
                    && self.types.non_nullish(nothing) == Ty::NEVER =>
            {
                Ty::ANY
            }
            value => value,
        }
    }

    /// The declarations that give a variable or a property its type.
    pub(super) fn deciding(&mut self, symbol: SymbolKey) -> Vec<Node<'a>> {
        if let Some(annotated) = self.annotated(symbol) {
            return vec![assignment_around(annotated).unwrap_or(annotated)];
        }
        let declarations = self.declarations(symbol);
        let has_value = |it: &&Node<'a>| {
            !it.is_expression()
                && !matches!(
                    it.kind(),
                    K::SetAccessor
                        | K::InterfaceDeclaration
                        | K::TypeAliasDeclaration
                        | K::ModuleDeclaration
                )
                && !it.is_jsdoc_any_tag()
        };
        if let Some(&declaration) = declarations.iter().find(has_value) {
            return vec![declaration];
        }
        let assignments = declarations.into_iter().filter_map(|it| match it.kind() {
            K::CallExpression | K::BinaryExpression => Some(it),
            _ => assignment_around(it),
        });
        self.deciding_assignments(assignments.collect())
    }

    /// Those in a constructor decide, unless they only clear the property. One that reads it cannot.
    pub(super) fn deciding_assignments(&mut self, mut assignments: Vec<Node<'a>>) -> Vec<Node<'a>> {
        assignments.retain(|it| {
            let Some((target, value)) = it.operands_of(K::EqualsToken) else { return true };
            let value = value
                .value_and_default()
                .filter(|it| it.0.text() == target.text())
                .map_or(value, |it| it.1);
            let mut parts =
                value.descendants_outside(|it| it.is_function_like() || it.is_class_like());
            !parts.any(|it| it.is_access_expression() && it.text() == target.text())
        });
        let sets = |it: Node<'a>| self.given_value(it).is_some_and(|it| !is_nothing(it));
        if assignments.iter().any(|&it| self.is_in_constructor(it) && sets(it)) {
            assignments.retain(|&it| self.is_in_constructor(it));
        }
        assignments
    }

    pub(super) fn is_in_constructor(&self, node: Node<'a>) -> bool {
        let function = node.ancestors().find(|it| it.is_function_like());
        function
            .is_some_and(|it| it.kind() == K::Constructor || self.class_of_function(it).is_some())
    }

    /// The expression that a declaration or a declaring assignment gives its symbol.
    pub(super) fn given_value(&self, declaration: Node<'a>) -> Option<Node<'a>> {
        let Some((target, value)) =
            assignment_around(declaration).unwrap_or(declaration).operands_of(K::EqualsToken)
        else {
            return declaration.initializer();
        };
        let default = value.value_and_default().filter(|it| it.0.text() == target.text());
        Some(default.map_or(value, |it| it.1).final_value())
    }

    pub(super) fn enum_type(&mut self, declarations: &[Node<'a>]) -> Ty {
        let members = declarations
            .iter()
            .filter(|it| it.kind() == K::EnumDeclaration)
            .flat_map(|it| it.members());
        let members: Vec<_> = members.filter_map(|it| self.declared_by(it)).collect();
        let members: Tys = members.into_iter().map(|it| self.declared_type(it)).collect();
        if members.is_empty() { Ty::NUMBER } else { self.types.union(&members) }
    }

    fn enum_member(&mut self, symbol: SymbolKey) -> Option<Ty> {
        let member = *self.declarations(symbol).first()?;
        let owner = self.declared_by(member.parent()?)?;
        let earlier = std::iter::successors(Some(member), |it| {
            it.previous_sibling().filter(|it| it.kind() == K::EnumMember)
        });
        let (distance, start) =
            earlier.enumerate().find(|it| it.1.initializer().is_some()).map_or_else(
                || {
                    (
                        member
                            .parent()
                            .map_or(0, |it| it.members().take_while(|&it| it != member).count()),
                        None,
                    )
                },
                |(distance, it)| (distance, it.initializer()),
            );
        let start = match start {
            Some(value) => self.type_of(value),
            None => self.index_literal(0),
        };
        let number = self
            .types
            .as_literal(start)
            .and_then(|it| self.types.spelling(it.text).parse::<i64>().ok());
        let value = match (distance, number) {
            (0, _) if self.types.as_literal(start).is_some() => start,
            (_, Some(number)) => self
                .types
                .literal(Primitive::Number, &number.saturating_add(distance as i64).to_string()),
            // Its value is computed, and only known to be its own.
            _ => self.types.literal(Primitive::Number, &format!("{:?}", self.at(member))),
        };
        let (value, origin) =
            (self.types.as_literal(value)?, Origin::Enum(self.types.symbols(&[owner])));
        Some(self.types.add(Type::Literal(Literal { is_fresh: true, origin, ..value })))
    }
}

/// Whether a declaration is a function, a method or one of their overloads.
pub(super) fn is_signature(node: Node<'_>) -> bool {
    node.is_function_like() && !node.is_accessor()
        || matches!(node.kind(), K::MethodSignature | K::CallSignature | K::ConstructSignature)
}

/// Whether an expression is `null` or `undefined`.
pub(super) fn is_nothing(value: Node<'_>) -> bool {
    value.kind() == K::NullKeyword || value.keyword() == Some(K::UndefinedKeyword)
}

/// The `a.b = c` of an `a.b` that it declares.
fn assignment_around(target: Node<'_>) -> Option<Node<'_>> {
    let is_assigned =
        |it: &Node<'_>| it.operands_of(K::EqualsToken).is_some_and(|it| it.0 == target);
    target.parent().filter(|it| target.is_access_expression() && is_assigned(it))
}
