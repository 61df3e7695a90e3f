//! Finding a name among the members of a shape: its own first, then those of its bases in order.

use tsbind_binder::SymbolFlags;
use tsbind_module_resolution::SymbolKey;
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind;

use super::memo::{Remembering, Result};
use super::shape::Aspect;
use super::{At, Evaluator, Found, Object, Rest, Shape};
use crate::outline::{Base, Evidence, Form, Term, key};

impl<'a> Evaluator<'a> {
    pub(crate) fn lookup(&mut self, owner: Shape, name: &'a str) -> Result<Found> {
        if matches!(owner, Shape::Unknown | Shape::Any | Shape::Nothing) {
            return Ok(Found::UNKNOWN);
        }
        self.remember(|it| &mut it.members, (owner, name), |it| it.search(owner, name))
    }

    fn search(&mut self, owner: Shape, name: &'a str) -> Result<Found> {
        let interface = match owner {
            Shape::Instance(symbol) => return self.instance_member(symbol, name),
            Shape::Object(object) => return self.export(object, name),
            Shape::Subset(at) => return self.subset_member(at, name),
            Shape::Union(list) | Shape::Intersection(list) => {
                let join = if matches!(owner, Shape::Union(_)) { Found::or } else { Found::and };
                let parts = self.lists.get(list);
                return parts
                    .iter()
                    .try_fold(Found::ABSENT, |all, &part| Ok(join(all, self.lookup(part, name)?)));
            }
            Shape::Function(..) => return Ok(Found::ABSENT),
            Shape::Foreign => return Ok(Found::FOREIGN),
            Shape::Array(_) => "Array",
            Shape::ReadonlyArray(_) => "ReadonlyArray",
            Shape::Promise(_) => "Promise",
            _ => return Ok(Found::UNKNOWN),
        };
        self.lookup(self.global_instance(interface), name)
    }

    fn instance_member(&mut self, owner: SymbolKey, name: &'a str) -> Result<Found> {
        if self.confined_to.is_some() {
            return Ok(Found::UNKNOWN);
        }
        let own = self.own_member(owner, name);
        // Signatures add to those of the bases. Any other member hides theirs.
        let is_signature = matches!(name, key::CALL | key::NEW);
        if let Some(own) = own.filter(|&it| !is_signature && !self.gives_way(it)) {
            return Ok(Found::member(own));
        }
        let mut found = own.filter(|_| is_signature).map_or(Found::ABSENT, Found::member);
        for base in self.inherited(owner)? {
            found = found.and(self.lookup(base, name)?);
            if !is_signature && (!found.members.is_empty() || found.rest == Rest::Unknown) {
                break;
            }
        }
        if let Some(own) = own.filter(|_| found.members.is_empty()) {
            return Ok(Found::member(own));
        }
        let is_open = || self.is_only_named(owner) || self.own_member(owner, key::INDEX).is_some();
        Ok(if found.is_absent() && is_open() { Found::FOREIGN } else { found })
    }

    /// Whether only `this.a = …` declares a member, so that it is the inherited one if there is any.
    /// An assignment in the constructor that has no `@type` does declare a member of its own.
    fn gives_way(&mut self, member: SymbolKey) -> bool {
        let is_assigned = self.symbol_parts(member).first().is_some_and(|&(file, id)| {
            let mut declarations = self.resolver.view.bound(file).0.declarations_of(id);
            declarations.next().is_some_and(|(_, it)| it.syntax == SyntaxKind::BinaryExpression)
        });
        is_assigned && self.strongest(member, Aspect::WrittenValue).0 != Evidence::Initializer
    }

    pub(crate) fn own_member(&self, owner: SymbolKey, name: &str) -> Option<SymbolKey> {
        self.symbol_parts(owner).into_iter().find_map(|(file, id)| {
            let (bound, _) = self.resolver.view.bound(file);
            let member = bound.tables.get(bound.symbols[id].members, bound.names.get(name)?)?;
            (bound.symbols[member].flags != SymbolFlags::TYPE_PARAMETER)
                .then(|| self.own(file, member))
        })
    }

    /// The shapes whose members the instances of `owner` have too.
    pub(super) fn inherited(&mut self, owner: SymbolKey) -> Result<Vec<Shape>> {
        let mut shapes = Vec::new();
        // `F.prototype = {…}` is declared. The `prototype` of a class is not.
        let prototype = self.resolver.view.export(owner, "prototype");
        let is_assigned =
            |&it: &SymbolKey| !self.resolver.view.flags(it).contains(SymbolFlags::PROTOTYPE);
        if let Some(prototype) = prototype.filter(is_assigned) {
            shapes.push(self.of_symbol(prototype, Aspect::WrittenValue)?);
        }
        for (file, base) in self.bases(owner) {
            if !matches!(base, Base::Implements(_)) {
                shapes.push(self.base_instance(file, base)?);
            }
        }
        Ok(shapes)
    }

    pub(crate) fn base_instance(&mut self, file: ProgramFile, base: Base) -> Result<Shape> {
        match base {
            Base::Class { class, .. } => {
                self.shape(At { file, term: class }).and_then(|it| self.instance(it))
            }
            Base::Extends(term) | Base::Implements(term) => self.shape(At { file, term }),
        }
    }

    /// The class that a class extends, and the first type argument that it gives it.
    pub(crate) fn base_class(&mut self, class: SymbolKey) -> Result<Option<(Shape, Option<At>)>> {
        for (file, base) in self.bases(class) {
            if let Base::Class { class, argument } = base {
                let base = self.shape(At { file, term: class })?;
                return Ok(Some((base, argument.map(|term| At { file, term }))));
            }
        }
        Ok(None)
    }

    fn export(&mut self, object: Object, name: &'a str) -> Result<Found> {
        use SymbolFlags as F;
        let export = self.resolver.member(object.entity(), name, F::VALUE).map(Found::member);
        let flags = self.resolver.view.flags(object.symbol);
        if flags.intersects(F::VARIABLE | F::PROPERTY) {
            let held = self.of_symbol(object.symbol, Aspect::WrittenValue)?;
            let found = self.lookup(held, name)?;
            // Assigning to a member that the value already has declares nothing.
            let is_declared = found.is_certain && object.module.is_none();
            return Ok(export.filter(|_| !is_declared).unwrap_or(found));
        }
        if let Some(export) = export {
            return Ok(export);
        }
        match flags
            .contains(F::CLASS)
            .then(|| self.base_class(object.symbol))
            .transpose()?
            .flatten()
        {
            Some((base, _)) => self.lookup(base, name),
            None => Ok(Found::ABSENT),
        }
    }

    fn subset_member(&mut self, at: At, name: &'a str) -> Result<Found> {
        let outline = self.outline(at.file);
        let Term::Subset { of, keys, keeps_keys } = outline.terms[at.term] else {
            return Ok(Found::UNKNOWN);
        };
        let is_key = outline.lists[keys].iter().any(
            |&key| matches!(outline.terms[key], Term::Member(site) if outline.sites[site].name == name),
        );
        if is_key != keeps_keys {
            return Ok(Found::ABSENT);
        }
        let whole = self.shape(At { term: of, ..at })?;
        self.lookup(whole, name)
    }

    /// What `name` means on `owner`, where it is written in some form.
    pub(super) fn named_by(&mut self, owner: Shape, name: &'a str, form: Form) -> Result<Found> {
        if form == Form::Construction {
            return self.constructor(owner);
        }
        let found = self.lookup(owner, name)?;
        // No key is meant for the `string` of `string | Options`.
        Ok(match found.members[..] {
            [only] if form.is_key() && found.rest == Rest::Foreign => Found::member(only),
            _ => found,
        })
    }

    /// What the member `name` of `owner` holds.
    pub(super) fn member_shape(
        &mut self,
        owner: Shape,
        name: &'a str,
        form: Form,
    ) -> Result<Shape> {
        match (name, owner) {
            ("prototype", _) if let Some(class) = self.class_of(owner)? => {
                return Ok(Shape::Instance(class));
            }
            ("props", Shape::Instance(class)) if let Some(props) = self.class_props(class)? => {
                return Ok(props);
            }
            _ => {}
        }
        let found = self.named_by(owner, name, form)?;
        if found.members.is_empty() || found.rest != Rest::Nothing {
            return Ok(Shape::Unknown);
        }
        let held = found.members.iter().map(|&member| self.of_symbol(member, Aspect::Value));
        let held = held.collect::<Result<Vec<_>>>()?;
        Ok(if found.is_certain { self.lists.intersection(&held) } else { self.lists.union(&held) })
    }

    /// The constructor that `new` runs on a value, which may be inherited.
    pub(super) fn constructor(&mut self, callee: Shape) -> Result<Found> {
        match self.class_of(callee)? {
            Some(class) => self.lookup(Shape::Instance(class), key::CONSTRUCTOR),
            None if matches!(callee, Shape::Object(_) | Shape::Foreign) => Ok(Found::FOREIGN),
            // A value of a constructor type may be any class.
            None => Ok(Found::UNKNOWN),
        }
    }
}
