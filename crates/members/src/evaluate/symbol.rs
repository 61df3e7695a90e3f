//! From a symbol to its shape, by what its declarations say in the outlines of their files.

use smallvec::SmallVec;
use tsbind_binder::summary::Traits;
use tsbind_binder::{DeclarationId, DeclarationKind, SymbolFlags, SymbolId};
use tsbind_module_resolution::{Builtin, SymbolKey};
use tsbind_project::{Origin, ProgramFile};

use super::memo::{Remembering, Result};
use super::shape::Aspect;
use super::{At, Evaluator, Object, Shape};
use crate::outline::{Base, Evidence};

const CALLABLE: SymbolFlags = SymbolFlags::FUNCTION
    .union(SymbolFlags::METHOD)
    .union(SymbolFlags::CONSTRUCTOR)
    .union(SymbolFlags::SIGNATURE);

impl<'a> Evaluator<'a> {
    pub(super) fn of_symbol(&mut self, key: SymbolKey, aspect: Aspect) -> Result<Shape> {
        let compute = |this: &mut Self| match aspect {
            Aspect::Value => this.value(key),
            Aspect::Type => this.named_type(key),
            Aspect::WrittenValue | Aspect::WrittenType => this.written(key, aspect),
        };
        self.remember(|it| &mut it.symbols, (key, aspect), compute)
    }

    fn value(&mut self, key: SymbolKey) -> Result<Shape> {
        let resolution = match self.resolver.view.part_traits(key).contains(Traits::FILE) {
            true => self.resolver.value_of(key),
            false => self.resolver.follow_to(key, SymbolFlags::VALUE),
        };
        resolution.target.map_or(Ok(Shape::Unknown), |it| self.object(it.into()))
    }

    /// The shape of a value that is no alias.
    pub(super) fn object(&mut self, object: Object) -> Result<Shape> {
        use SymbolFlags as F;
        let (symbol, view) = (object.symbol, &self.resolver.view);
        let flags = view.flags(symbol);
        if symbol == SymbolKey::Builtin(Builtin::GlobalThis) {
            return Ok(Shape::Object(object));
        }
        if symbol.file().is_none() || view.traits(symbol).contains(Traits::SHORTHAND) {
            return Ok(Shape::Unknown);
        }
        if self.is_only_named(symbol) {
            // A proxy has the members of its target.
            return Ok(if view.name_key(symbol) == "Proxy" {
                Shape::Unknown
            } else {
                Shape::Foreign
            });
        }
        if flags.contains(F::ENUM_MEMBER) {
            return Ok(Shape::Foreign);
        }
        let is_object = match flags.intersects(F::VARIABLE | F::PROPERTY | F::ACCESSOR) {
            false => true,
            true if self.confined_to.is_some() => false,
            true => object.module.is_some() || self.has_assigned_members(symbol),
        };
        if is_object {
            Ok(Shape::Object(object))
        } else {
            self.of_symbol(symbol, Aspect::WrittenValue)
        }
    }

    /// Whether assignments give a variable properties. They do not if its type is written.
    fn has_assigned_members(&mut self, key: SymbolKey) -> bool {
        let has_any = self.symbol_parts(key).into_iter().any(|(file, id)| {
            let symbol = &self.resolver.view.bound(file).0.symbols[id];
            symbol.exports.is_some()
                || symbol.flags.intersects(SymbolFlags::CLASS | SymbolFlags::MODULE)
        });
        has_any && self.strongest(key, Aspect::WrittenValue).0 != Evidence::Written
    }

    fn named_type(&mut self, key: SymbolKey) -> Result<Shape> {
        use SymbolFlags as F;
        let Some(target) = self.resolver.follow_to(key, F::TYPE).target else {
            return Ok(Shape::Unknown);
        };
        let (symbol, view) = (target.symbol, &self.resolver.view);
        Ok(match view.flags(symbol) {
            // Anything fits these, and JSDoc takes them for `any`.
            _ if matches!(view.name_key(symbol), "Object" | "Function")
                && self.is_of_lib(symbol) =>
            {
                Shape::Any
            }
            flags if flags.contains(F::TYPE_ALIAS) && self.is_only_named(symbol) => Shape::Unknown,
            flags if flags.contains(F::TYPE_ALIAS) => {
                self.of_symbol(symbol, Aspect::WrittenType)?
            }
            flags if flags.intersects(F::CLASS | F::INTERFACE) => Shape::Instance(symbol),
            flags if flags.intersects(F::ENUM | F::ENUM_MEMBER) => Shape::Foreign,
            flags if flags.contains(F::TYPE_PARAMETER) => Shape::Unknown,
            // In JSDoc, a value stands for its type.
            _ => self.object(target.into()).and_then(|value| self.as_type(value))?,
        })
    }

    pub(super) fn as_type(&mut self, value: Shape) -> Result<Shape> {
        Ok(self.class_of(value)?.map_or(value, Shape::Instance))
    }

    /// The class that a value is.
    pub(super) fn class_of(&mut self, value: Shape) -> Result<Option<SymbolKey>> {
        let is_class = |this: &Self, it| this.resolver.view.flags(it).contains(SymbolFlags::CLASS);
        let Shape::Object(Object { symbol, .. }) = value else { return Ok(None) };
        if is_class(self, symbol) {
            return Ok(Some(symbol));
        }
        Ok(match self.of_symbol(symbol, Aspect::WrittenValue)? {
            Shape::Object(held) if is_class(self, held.symbol) => Some(held.symbol),
            _ => None,
        })
    }

    fn written(&mut self, key: SymbolKey, aspect: Aspect) -> Result<Shape> {
        let (evidence, terms) = self.strongest(key, aspect);
        let is_overloaded =
            aspect == Aspect::WrittenValue && self.resolver.view.flags(key).intersects(CALLABLE);
        // Of several annotations, the first counts.
        let count = if evidence == Evidence::Written && !is_overloaded { 1 } else { terms.len() };
        let shapes =
            terms.into_iter().take(count).map(|at| self.shape(at)).collect::<Result<Vec<_>>>()?;
        Ok(match shapes[..] {
            [] => Shape::Unknown,
            _ if is_overloaded => self.lists.intersection(&shapes),
            // What starts as `null` takes its type from later assignments.
            _ => match self.lists.union(&shapes) {
                Shape::Nothing if evidence != Evidence::Written => Shape::Unknown,
                shape => shape,
            },
        })
    }

    /// The terms of the declarations that decide.
    pub(super) fn strongest(
        &mut self,
        key: SymbolKey,
        aspect: Aspect,
    ) -> (Evidence, SmallVec<[At; 2]>) {
        let (mut strongest, mut terms) = (Evidence::Value, SmallVec::new());
        for (file, id) in self.declarations(key) {
            let kind = self.resolver.view.bound(file).0.declarations[id].kind;
            let is_type =
                matches!(kind, DeclarationKind::TypeAlias | DeclarationKind::TypeParameter);
            if is_type != (aspect == Aspect::WrittenType) {
                continue;
            }
            let Some(declared) = self.outline(file).declared(id) else { continue };
            if declared.evidence > strongest {
                (strongest, terms) = (declared.evidence, SmallVec::new());
            }
            if declared.evidence == strongest {
                terms.push(At { file, term: declared.term });
            }
        }
        (strongest, terms)
    }

    fn declarations(&mut self, key: SymbolKey) -> SmallVec<[(ProgramFile, DeclarationId); 2]> {
        // Members of one name merge only when they are asked for, which a view does not do.
        let may_merge =
            self.resolver.view.flags(key).intersects(SymbolFlags::CLASS_MEMBER | CALLABLE);
        if may_merge && self.confined_to.is_none() && matches!(key, SymbolKey::Local(..)) {
            return self.symbol(key).declarations(self.db).into();
        }
        let of_part = |(file, id)| {
            self.resolver.view.bound(file).0.declarations_of(id).map(move |(id, _)| (file, id))
        };
        self.symbol_parts(key).into_iter().flat_map(of_part).collect()
    }

    /// The symbols of single files that merged into one, as far as they may be read.
    pub(super) fn symbol_parts(&self, key: SymbolKey) -> SmallVec<[(ProgramFile, SymbolId); 2]> {
        let parts = self.resolver.view.parts(key).into_iter();
        let readable = parts.filter(|it| self.confined_to.is_none_or(|own| it.file() == Some(own)));
        readable.filter_map(|part| part.locate(self.db)).collect()
    }

    /// What a class or an interface is declared to extend and implement.
    pub(crate) fn bases(&mut self, owner: SymbolKey) -> SmallVec<[(ProgramFile, Base); 2]> {
        let parts = self.symbol_parts(owner).into_iter();
        parts
            .flat_map(|(file, id)| self.outline(file).bases(id).iter().map(move |&it| (file, it)))
            .collect()
    }

    pub(crate) fn own(&self, file: ProgramFile, symbol: SymbolId) -> SymbolKey {
        self.resolver.view.own(file, symbol)
    }

    pub(super) fn global_instance(&self, name: &str) -> Shape {
        self.resolver.view.global(name).map_or(Shape::Foreign, Shape::Instance)
    }

    pub(crate) fn is_of_lib(&self, key: SymbolKey) -> bool {
        let program = || self.resolver.view.project.program(self.db);
        // Asking for the program would tie a query about one file to the list of all.
        self.confined_to.is_none()
            && key.file().is_some_and(|it| program().origin(it) == Origin::Lib)
    }

    /// Whether it is from the built-in table of libs, which has names and nothing behind them.
    pub(super) fn is_only_named(&self, key: SymbolKey) -> bool {
        key.file().is_some_and(|file| {
            !file.path(self.db).contains('/') && !file.project(self.db).is_lone(self.db)
        })
    }

    pub(super) fn is_of_react(&self, key: SymbolKey) -> bool {
        let folders = ["/node_modules/@types/react/", "/node_modules/preact/"];
        key.file().is_some_and(|file| folders.iter().any(|it| file.path(self.db).contains(it)))
    }
}
