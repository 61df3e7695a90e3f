//! What the evaluator knows a value to be. Nothing here reads a file.
//!
//! A type that has members does not list them. It names the declaration that does, and what the type
//! parameters around that stand for, so a member that nobody asks about costs nothing.

mod combine;
mod table;
mod ty;

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};
use tsbind_module_resolution::SymbolKey;

use self::table::Table;
use self::ty::CONSTANTS;
pub(crate) use self::ty::{
    At, Env, Instance, Intrinsic, List, Literal, Object, Origin, Parameter, Primitive, Symbols,
    Text, TupleKind, Ty, Type, Tys,
};

/// What a type has in it, at any depth.
#[derive(Clone, Copy, Default)]
struct Contents {
    parameters: bool,
    variables: bool,
}

pub(crate) struct Types {
    types: Table<Type>,
    contents: Vec<Contents>,
    lists: Table<Arc<[Ty]>>,
    envs: Table<Arc<[(Ty, Ty)]>>,
    texts: Table<Arc<str>>,
    symbols: Table<Arc<[SymbolKey]>>,
}

impl Default for Types {
    fn default() -> Types {
        let (types, contents, lists, envs, texts, symbols) = Default::default();
        let mut all = Types { types, contents, lists, envs, texts, symbols };
        all.list(&[]);
        all.list(&[Ty::TRUE, Ty::FALSE]);
        all.env(&[]);
        all.symbols(&[]);
        all.text("true");
        all.text("false");
        CONSTANTS.iter().for_each(|&ty| _ = all.add(ty));
        all
    }
}

impl Types {
    pub(crate) fn add(&mut self, ty: Type) -> Ty {
        let id = Ty(self.types.intern(&ty, || ty));
        if id.0 as usize == self.contents.len() {
            let variables = matches!(ty, Type::Variable(_));
            let parameters = variables || matches!(ty, Type::Parameter(_));
            let contents = self.inside(id).into_iter().map(|it| self.contents[it.0 as usize]);
            let contents = contents.fold(Contents { parameters, variables }, |a, b| Contents {
                parameters: a.parameters || b.parameters,
                variables: a.variables || b.variables,
            });
            self.contents.push(contents);
        }
        id
    }

    pub(crate) fn get(&self, ty: Ty) -> Type {
        *self.types.get(ty.0)
    }

    pub(crate) fn has_parameters(&self, ty: Ty) -> bool {
        self.contents[ty.0 as usize].parameters
    }

    pub(crate) fn has_variables(&self, ty: Ty) -> bool {
        self.contents[ty.0 as usize].variables
    }

    /// The types that a type is made of.
    fn inside(&self, ty: Ty) -> Tys {
        let values = |env: Env| self.envs.get(env.0).iter().map(|&(_, value)| value);
        match self.get(ty) {
            Type::Template(list)
            | Type::Union(list)
            | Type::Intersection(list)
            | Type::Tuple(list, _) => self.slice(list).into(),
            Type::Instance(it) => {
                self.slice(it.arguments).iter().copied().chain(values(it.outer)).collect()
            }
            Type::Object(_, env)
            | Type::ObjectLiteral(_, env)
            | Type::Function(_, env)
            | Type::Mapped(_, env)
            | Type::Lazy(_, env)
            | Type::Conditional(_, env) => values(env).collect(),
            Type::Remainder(inner, _)
            | Type::Entries(inner)
            | Type::Optional(inner)
            | Type::Spread(inner)
            | Type::Unmapped(inner, _)
            | Type::Keyof(inner)
            | Type::Intrinsic(_, inner) => smallvec![inner],
            Type::Indexed(object, index) => smallvec![object, index],
            _ => Tys::new(),
        }
    }

    /// A type and all in it, each once, without the inside of those that `enters` declines.
    pub(crate) fn descendants(&self, ty: Ty, enters: impl Fn(Ty) -> bool) -> Vec<Ty> {
        let (mut all, mut next) = (vec![ty], 0);
        while let Some(&ty) = all.get(next).filter(|_| all.len() < combine::MOST_PARTS) {
            for inner in if enters(ty) { self.inside(ty) } else { Tys::new() } {
                if !all.contains(&inner) {
                    all.push(inner);
                }
            }
            next += 1;
        }
        all
    }

    pub(crate) fn list(&mut self, types: &[Ty]) -> List {
        List(self.lists.intern(types, || types.into()))
    }

    pub(crate) fn slice(&self, list: List) -> &[Ty] {
        self.lists.get(list.0)
    }

    pub(crate) fn items(&self, list: List) -> Tys {
        self.slice(list).into()
    }

    pub(crate) fn env(&mut self, pairs: &[(Ty, Ty)]) -> Env {
        Env(self.envs.intern(pairs, || pairs.into()))
    }

    pub(crate) fn pairs(&self, env: Env) -> SmallVec<[(Ty, Ty); 4]> {
        self.envs.get(env.0)[..].into()
    }

    pub(crate) fn value_in(&self, env: Env, parameter: Ty) -> Option<Ty> {
        self.envs.get(env.0).iter().find(|it| it.0 == parameter).map(|it| it.1)
    }

    /// `env` with more pairs, which take the place of any for the same parameters.
    pub(crate) fn extend(&mut self, env: Env, more: impl IntoIterator<Item = (Ty, Ty)>) -> Env {
        let mut pairs = self.pairs(env);
        for (parameter, value) in more {
            match pairs.iter_mut().find(|it| it.0 == parameter) {
                Some(pair) => pair.1 = value,
                None => pairs.push((parameter, value)),
            }
        }
        self.env(&pairs)
    }

    pub(crate) fn text(&mut self, text: &str) -> Text {
        Text(self.texts.intern(text, || text.into()))
    }

    pub(crate) fn spelling(&self, text: Text) -> &str {
        self.texts.get(text.0)
    }

    pub(crate) fn symbols(&mut self, symbols: &[SymbolKey]) -> Symbols {
        Symbols(self.symbols.intern(symbols, || symbols.into()))
    }

    pub(crate) fn keys(&self, symbols: Symbols) -> &[SymbolKey] {
        self.symbols.get(symbols.0)
    }

    pub(crate) fn literal(&mut self, primitive: Primitive, text: &str) -> Ty {
        let (text, origin) = (self.text(text), Origin::Written);
        self.add(Type::Literal(Literal { primitive, text, is_fresh: false, origin }))
    }

    pub(crate) fn as_literal(&self, ty: Ty) -> Option<Literal> {
        if let Type::Literal(literal) = self.get(ty) { Some(literal) } else { None }
    }

    pub(crate) fn with_freshness(&mut self, ty: Ty, is_fresh: bool) -> Ty {
        self.as_literal(ty).map_or(ty, |it| self.add(Type::Literal(Literal { is_fresh, ..it })))
    }

    pub(crate) fn of_primitive(primitive: Primitive) -> Ty {
        match primitive {
            Primitive::String => Ty::STRING,
            Primitive::Number => Ty::NUMBER,
            Primitive::Boolean => Ty::BOOLEAN,
            Primitive::BigInt => Ty::BIG_INT,
            Primitive::Symbol => Ty::SYMBOL,
        }
    }

    /// Which primitive all its values are.
    pub(crate) fn primitive(&self, ty: Ty) -> Option<Primitive> {
        match self.get(ty) {
            Type::Primitive(primitive) | Type::Literal(Literal { primitive, .. }) => {
                Some(primitive)
            }
            Type::Template(_) => Some(Primitive::String),
            _ => None,
        }
    }

    /// Whether nothing can be computed of it until a type parameter is replaced.
    pub(crate) fn is_generic(&self, ty: Ty) -> bool {
        self.has_parameters(ty)
            && match self.get(ty) {
                Type::Union(list) | Type::Intersection(list) | Type::Template(list) => {
                    self.slice(list).iter().any(|&it| self.is_generic(it))
                }
                Type::Tuple(list, _) => self.slice(list).iter().any(
                    |&it| matches!(self.get(it), Type::Spread(inner) if self.is_generic(inner)),
                ),
                _ => self.is_deferred(ty),
            }
    }

    /// Whether it is a type parameter, or an operator that waits for one.
    pub(crate) fn is_deferred(&self, ty: Ty) -> bool {
        matches!(
            self.get(ty),
            Type::Parameter(_)
                | Type::Variable(_)
                | Type::Keyof(_)
                | Type::Indexed(..)
                | Type::Conditional(..)
                | Type::Intrinsic(..)
        )
    }
}
