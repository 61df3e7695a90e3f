//! From a term to its shape.

use tsbind_binder::summary::{Destination, Link, Request, Wanted};
use tsbind_binder::{Id, ImportId, ImportKind, ReferenceFlags, ReferenceId};
use tsbind_module_resolution::{SymbolKey, reference_keys};
use tsbind_project::ProgramFile;

use super::memo::{Remembering, Result};
use super::shape::Aspect;
use super::{At, Evaluator, Object, Shape};
use crate::outline::{Generic, ListId, Term, TermId};

impl<'a> Evaluator<'a> {
    pub(crate) fn shape(&mut self, at: At) -> Result<Shape> {
        let (file, term) = (at.file, self.outline(at.file).terms[at.term]);
        let here = |term| At { file, term };
        Ok(match term {
            Term::Unknown | Term::Receiver | Term::ModuleVariable => Shape::Unknown,
            Term::Any => Shape::Any,
            Term::GlobalThis => {
                Shape::Object(Object { symbol: SymbolKey::GLOBAL_THIS, module: None })
            }
            Term::Nothing => Shape::Nothing,
            Term::Foreign => Shape::Foreign,
            Term::Primitive(primitive) => self.global_instance(primitive.interface()),
            Term::Value(name) => self.named(file, name, Aspect::Value)?,
            Term::Type(name) => self.named(file, name, Aspect::Type)?,
            Term::Constraint(name) => self.named(file, name, Aspect::WrittenType)?,
            Term::Object(symbol) => self.of_symbol(self.own(file, symbol), Aspect::Value)?,
            Term::Instance(symbol) => Shape::Instance(self.own(file, symbol)),
            Term::Function(signature) => Shape::Function(file, signature),
            Term::Array(element) => Shape::Array(here(element)),
            Term::ReadonlyArray(element) => Shape::ReadonlyArray(here(element)),
            Term::Promise(value) => Shape::Promise(here(value)),
            Term::Subset { .. } => Shape::Subset(at),
            _ => self.remember(|it| &mut it.terms, at, |it| it.computed(file, term))?,
        })
    }

    /// The shape of a term that is made of other terms.
    fn computed(&mut self, file: ProgramFile, term: Term) -> Result<Shape> {
        let here = |term| At { file, term };
        match term {
            Term::Generic { name, generic, argument } => {
                self.generic(name, generic, here(argument))
            }
            Term::Module(import) => self.module(file, import),
            Term::Member(site) => {
                let site = &self.outline(file).sites[site];
                let owner = self.shape(here(site.owner))?;
                self.member_shape(owner, &site.name, site.form)
            }
            Term::Result(callee, invocation) => self.result(here(callee), invocation),
            Term::Parameter(callee, invocation, index) => {
                self.parameter(here(callee), invocation, index.into())
            }
            Term::Props(component) => self.shape(here(component)).and_then(|it| self.props(it)),
            Term::AsType(value) => self.shape(here(value)).and_then(|it| self.as_type(it)),
            Term::OnlyObject(value) => {
                let shape = self.shape(here(value))?;
                let held = if let Shape::Promise(held) = shape { self.shape(held)? } else { shape };
                Ok(if matches!(held, Shape::Object(_)) { shape } else { Shape::Unknown })
            }
            Term::Element(array) => self.each_alternative(here(array), Self::element),
            Term::Awaited(value) => self.each_alternative(here(value), Self::awaited),
            Term::Union(list) => self.parts(file, list).map(|it| self.lists.union(&it)),
            Term::Intersection(list) => {
                self.parts(file, list).map(|it| self.lists.intersection(&it))
            }
            Term::InstanceOf { subject, class } => {
                let class = self.shape(here(class))?;
                let instance = self.instance(class)?;
                self.narrow(here(subject), instance)
            }
            Term::Guarded { subject, callee, operand } => {
                self.guarded(here(subject), here(callee), operand)
            }
            _ => Ok(Shape::Unknown),
        }
    }

    fn parts(&mut self, file: ProgramFile, list: ListId) -> Result<Vec<Shape>> {
        let terms: &[TermId] = &self.outline(file).lists[list];
        terms.iter().map(|&term| self.shape(At { file, term })).collect()
    }

    fn each_alternative(
        &mut self,
        at: At,
        map: fn(&mut Self, Shape) -> Result<Shape>,
    ) -> Result<Shape> {
        let shape = self.shape(at)?;
        let parts = self.lists.alternatives(shape);
        let mapped = parts.iter().map(|&part| map(self, part)).collect::<Result<Vec<_>>>()?;
        Ok(self.lists.union(&mapped))
    }

    pub(super) fn element(&mut self, array: Shape) -> Result<Shape> {
        match array {
            Shape::Array(element) | Shape::ReadonlyArray(element) => self.shape(element),
            _ => Ok(Shape::Unknown),
        }
    }

    fn awaited(&mut self, shape: Shape) -> Result<Shape> {
        let value = if let Shape::Promise(value) = shape { self.shape(value)? } else { shape };
        let is_plain = match value {
            Shape::Nothing | Shape::Array(_) | Shape::ReadonlyArray(_) => true,
            // A written `Promise<T>` vouches for a `T` of which nothing more is known.
            _ => match self.lookup(value, "then")? {
                then if value != shape => then.members.is_empty(),
                then => then.is_absent(),
            },
        };
        Ok(if is_plain { value } else { Shape::Unknown })
    }

    fn key_of(&self, file: ProgramFile, name: ReferenceId) -> Option<SymbolKey> {
        let flags = self.resolver.view.bound(file).0.references[name].flags;
        let is_unchecked = self.confined_to.is_some() && flags.contains(ReferenceFlags::QUIET);
        let key = reference_keys(self.db, file)[name.index()];
        // Under `with`, and as Svelte's `$store`, a name may stand for something else.
        key.filter(|_| {
            !is_unchecked && !flags.intersects(ReferenceFlags::DYNAMIC | ReferenceFlags::STORE)
        })
    }

    fn named(&mut self, file: ProgramFile, name: ReferenceId, aspect: Aspect) -> Result<Shape> {
        self.key_of(file, name).map_or(Ok(Shape::Unknown), |key| self.of_symbol(key, aspect))
    }

    fn generic(&mut self, name: ReferenceId, generic: Generic, argument: At) -> Result<Shape> {
        let Some(key) = self.key_of(argument.file, name) else { return Ok(Shape::Unknown) };
        let target = self.resolver.follow(key).target.map(|it| it.symbol);
        if !target.is_some_and(|it| self.is_of_lib(it) || self.is_of_react(it)) {
            return self.of_symbol(key, Aspect::Type);
        }
        Ok(match generic {
            Generic::Transparent => self.shape(argument)?,
            Generic::Array => Shape::Array(argument),
            Generic::ReadonlyArray => Shape::ReadonlyArray(argument),
            Generic::Promise => Shape::Promise(argument),
            Generic::Component => Shape::Component(argument),
        })
    }

    fn module(&mut self, file: ProgramFile, import: ImportId) -> Result<Shape> {
        let request = Request::of(self.resolver.view.bound(file).0, import);
        let wanted =
            if request.kind == ImportKind::Require { Wanted::Whole } else { Wanted::Namespace };
        let link = Link { destination: Destination::Module(request, wanted), type_only: false };
        let module = self.resolver.step(file, &link).ok().and_then(|it| it.target);
        module.map_or(Ok(Shape::Unknown), |module| self.object(module.into()))
    }
}
