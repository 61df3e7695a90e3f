//! What goes into a call and what comes out. No overload is picked: they must all agree.

use smallvec::{SmallVec, smallvec};
use tsbind_module_resolution::SymbolKey;
use tsbind_project::ProgramFile;

use super::memo::{Remembering, Result};

use super::shape::{Aspect, MOST_PARTS, Signatures};
use super::{At, Evaluator, Found, Rest, Shape};
use crate::outline::{Form, Invocation, Signature, Site, Term, key};

/// The methods of an array that call their first argument with an element first.
const ITERATING: [&str; 10] = [
    "every",
    "filter",
    "find",
    "findIndex",
    "findLast",
    "findLastIndex",
    "flatMap",
    "forEach",
    "map",
    "some",
];

impl<'a> Evaluator<'a> {
    /// All the ways to invoke a value, or `None` if some are unknown.
    fn signatures(&mut self, callee: Shape, how: Invocation) -> Result<Option<Signatures>> {
        self.remember(
            |it| &mut it.signatures,
            (callee, how),
            |it| it.collect_signatures(callee, how),
        )
    }

    fn collect_signatures(&mut self, callee: Shape, how: Invocation) -> Result<Option<Signatures>> {
        let parts = match (callee, how) {
            (Shape::Function(file, id), _) => {
                let fits = self.outline(file).signatures[id].invocation == how;
                return Ok(Some(if fits { smallvec![(file, id)] } else { SmallVec::new() }));
            }
            (Shape::Union(list) | Shape::Intersection(list), _) => self.lists.get(list).to_vec(),
            (_, Invocation::New) if self.class_of(callee)?.is_some() => {
                self.constructor(callee).and_then(|it| self.declared_signatures(it))?
            }
            (Shape::Object(object), _) => {
                vec![self.of_symbol(object.symbol, Aspect::WrittenValue)?]
            }
            (Shape::Instance(_), _) => {
                let name = if how == Invocation::New { key::NEW } else { key::CALL };
                self.lookup(callee, name).and_then(|it| self.declared_signatures(it))?
            }
            _ => return Ok(None),
        };
        let mut all = Signatures::new();
        for part in parts {
            match self.signatures(part, how)? {
                Some(more) if all.len() < MOST_PARTS => all.extend(more),
                _ => return Ok(None),
            }
        }
        Ok(Some(all))
    }

    fn declared_signatures(&mut self, found: Found) -> Result<Vec<Shape>> {
        if found.rest == Rest::Unknown {
            return Ok(vec![Shape::Unknown]);
        }
        found.members.iter().map(|&member| self.of_symbol(member, Aspect::WrittenValue)).collect()
    }

    /// What `read` gives for every signature that it has an answer for. `None` if that is none.
    pub(super) fn agreed(
        &mut self,
        callee: Shape,
        how: Invocation,
        mut read: impl FnMut(&mut Self, ProgramFile, &'a Signature) -> Result<Option<Shape>>,
    ) -> Result<Option<Shape>> {
        let mut agreed = None;
        for (file, id) in self.signatures(callee, how)?.into_iter().flatten() {
            let signature = &self.outline(file).signatures[id];
            let Some(shape) = read(self, file, signature)? else { continue };
            if agreed.replace(shape).is_some_and(|other| other != shape) || shape == Shape::Unknown
            {
                return Ok(Some(Shape::Unknown));
            }
        }
        Ok(agreed)
    }

    pub(super) fn result(&mut self, callee: At, how: Invocation) -> Result<Shape> {
        let function = self.shape(callee)?;
        if how == Invocation::New {
            return self.instance(function);
        }
        let receiver = self.method_site(callee).map(|site| At { term: site.owner, ..callee });
        let result = self.agreed(function, how, |this, file, signature| {
            let is_receiver = this.outline(file).terms[signature.result] == Term::Receiver;
            this.shape(
                receiver.filter(|_| is_receiver).unwrap_or(At { file, term: signature.result }),
            )
            .map(Some)
        });
        Ok(result?.unwrap_or(Shape::Unknown))
    }

    /// What `new` on a value gives.
    pub(super) fn instance(&mut self, class: Shape) -> Result<Shape> {
        if class == Shape::Foreign {
            return Ok(class);
        }
        if let Some(class) = self.class_of(class)? {
            return Ok(Shape::Instance(class));
        }
        // The constructors of an intersection are mixins, whose instances have the members of all.
        if matches!(class, Shape::Intersection(_))
            && self.signatures(class, Invocation::New)?.is_none_or(|it| it.len() != 1)
        {
            return Ok(Shape::Unknown);
        }
        let result = |this: &mut Self, file, it: &Signature| {
            this.shape(At { file, term: it.result }).map(Some)
        };
        Ok(self.agreed(class, Invocation::New, result)?.unwrap_or(Shape::Unknown))
    }

    pub(super) fn parameter(&mut self, callee: At, how: Invocation, index: usize) -> Result<Shape> {
        if let Some(site) = self.method_site(callee).filter(|_| index == 0) {
            match (self.shape(At { term: site.owner, ..callee })?, site.name.as_str()) {
                (Shape::Promise(value), "then") => return Ok(Shape::Callback(value)),
                (Shape::Array(item) | Shape::ReadonlyArray(item), name)
                    if ITERATING.contains(&name) =>
                {
                    return Ok(Shape::Callback(item));
                }
                _ => {}
            }
        }
        match self.shape(callee)? {
            Shape::Callback(first) | Shape::Component(first) if index == 0 => self.shape(first),
            function => self.parameter_of(function, how, index),
        }
    }

    fn parameter_of(&mut self, function: Shape, how: Invocation, index: usize) -> Result<Shape> {
        let parameter = self.agreed(function, how, |this, file, signature| {
            let parameters = &signature.parameters;
            if signature.has_rest && index + 1 >= parameters.len() {
                let rest =
                    parameters.last().map(|&term| this.shape(At { file, term })).transpose()?;
                return rest.map(|rest| this.element(rest)).transpose();
            }
            parameters.get(index).map(|&term| this.shape(At { file, term })).transpose()
        });
        Ok(parameter?.unwrap_or(Shape::Unknown))
    }

    /// The site of a callee that is written `a.b`.
    fn method_site(&mut self, callee: At) -> Option<&'a Site> {
        let outline = self.outline(callee.file);
        let Term::Member(site) = outline.terms[callee.term] else { return None };
        Some(&outline.sites[site])
    }

    /// The attributes that a JSX tag takes: its first parameter, or what React's types say.
    pub(super) fn props(&mut self, component: Shape) -> Result<Shape> {
        if let Shape::Component(props) = component {
            return self.shape(props);
        }
        match self.class_of(component)? {
            Some(class) => self.member_shape(Shape::Instance(class), "props", Form::Dot),
            None => self.parameter_of(component, Invocation::Call, 0),
        }
    }

    /// The `Props` of a class that extends React's `Component<Props>`.
    pub(super) fn class_props(&mut self, class: SymbolKey) -> Result<Option<Shape>> {
        match self.base_class(class)? {
            Some((Shape::Object(base), Some(props))) if self.is_of_react(base.symbol) => {
                self.shape(props).map(Some)
            }
            _ => Ok(None),
        }
    }
}
