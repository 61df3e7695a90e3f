//! What a site names, by its form.

use smallvec::SmallVec;
use tsbind_module_resolution::name_key;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Role, SyntaxKind as K};
use tsbind_tools::TestCall;

use super::Evaluator;
use super::compare::{Mode, Verdict};
use super::jsx::children_after;
use super::member::{Held, Member, Rest};
use super::signature::Invocation;
use crate::files::is_lib;
use crate::outline::{Access, Form, Site};
use crate::types::{At, Env, Literal, Origin, Symbols, Text, Ty, Type, Tys};

impl<'a> Evaluator<'a> {
    /// It is `None` if the place turns out to name no member, as most strings do not.
    pub(crate) fn find(&mut self, file: ProgramFile, site: &Site) -> Option<Member> {
        let (node, name) = (self.node(At { file, node: site.node }), self.types.text(&site.name));
        let found = self.ask(|this| match site.form {
            Form::String => this.named_by_string(node, name),
            _ if node.kind() == K::NameRef => this.own_prop(node, name),
            // An owner that lacks the name has been narrowed in some way that is not followed.
            _ => this.named_by(node, site, name).or(Some(Member::UNKNOWN)),
        });
        found.unwrap_or_else(|| (site.form != Form::String).then_some(Member::UNKNOWN))
    }

    fn named_by(&mut self, node: Node<'a>, site: &Site, name: Text) -> Option<Member> {
        let owner = match (site.form, node.view()) {
            (Form::Construction, _) => return self.constructor(node.expression()?),
            (_, View::MarkupAttribute(_) | View::MarkupSnippet(_)) => {
                return self.given_prop(node, name);
            }
            (_, View::BindingElement(_)) if let Some(prop) = self.own_prop(node, name) => {
                return Some(prop);
            }
            (Form::Key | Form::ShorthandKey | Form::Attribute, _) => {
                return self.named_by_key(node, name);
            }
            (Form::Pattern | Form::ShorthandPattern, _) => self.pattern_source(node.parent()?),
            (Form::IndexedType, _) => {
                let indexed = node.ancestors().find_map(Node::as_indexed_access_type)?;
                self.written(indexed.object_type()?)
            }
            (_, View::QualifiedName(it)) => self.type_of(it.left()?),
            _ if self.is_module_exports(node) => return self.module_exports(node, site.access),
            _ => self.type_of(node.expression()?),
        };
        let Some(member) = self.property(owner, name) else {
            let mut parts = self.types.parts(owner).into_iter();
            let is_plain = owner != Ty::NEVER
                && parts.all(|it| {
                    self.types.primitive(it).is_some() || self.element_type(it).is_some()
                });
            return is_plain.then(|| Member::undeclared(Rest::Foreign, Ty::UNKNOWN));
        };
        if self.types.keys(member.symbols).len() < 2 {
            return Some(member);
        }
        let owner = self.most_general_first(owner);
        self.property(owner, name)
    }

    /// A union whose parts that fit another come last. The first member is the one that is shown.
    fn most_general_first(&mut self, union: Ty) -> Ty {
        const MOST_COMPARED: usize = 6;
        let mut parts = self.types.parts(union);
        let all = parts.clone();
        if all.len() <= MOST_COMPARED {
            let mut fits = |from, to| self.compare(from, to, Mode::Subtype) == Verdict::Yes;
            parts.sort_by_cached_key(|&part| {
                all.iter().any(|&other| fits(part, other) && !fits(other, part))
            });
        }
        self.types.union_like(union, parts)
    }

    /// `module.exports = …` declares the module's `export=`. Anywhere else it is the module.
    fn module_exports(&mut self, node: Node<'a>, access: Access) -> Option<Member> {
        let source = self.source_of(node);
        let module = self.own(source.file, source.bound.module_symbol()?);
        let assigned = self
            .resolver
            .view
            .export(module, name_key::EXPORT_EQUALS)
            .filter(|_| access == Access::Write);
        Some(self.declared_member(assigned.unwrap_or(module), Env::EMPTY))
    }

    /// The constructor that `new` runs on a value, which may be inherited.
    fn constructor(&mut self, callee: Node<'a>) -> Option<Member> {
        let class = self.type_of(callee);
        let declaration =
            self.signatures(class, Invocation::New)?.first()?.at.map(|it| self.node(it));
        match (self.types.get(class), declaration) {
            (Type::Object(..), Some(node)) if node.kind() == K::Constructor => {
                Some(self.declared_member(self.declared_by(node)?, Env::EMPTY))
            }
            // A value of a constructor type may be any class, unless it is a global of the platform.
            (Type::Object(..), _) => Some(Member::undeclared(Rest::Foreign, Ty::UNKNOWN)),
            _ => is_lib(self.db, self.reference(callee)?.1?.file()?)
                .then(|| Member::undeclared(Rest::Foreign, Ty::UNKNOWN)),
        }
    }

    fn named_by_key(&mut self, property: Node<'a>, name: Text) -> Option<Member> {
        let expected = self.expected_literal(property.parent()?, None)?;
        let own = self.declared_by(property);
        let member = self.member_of_union(expected, |this, part| {
            this.key_member(part, name)
                .filter(|it| this.types.keys(it.symbols) != own.as_slice() || own.is_none())
        });
        // An attribute that its component does not take goes nowhere.
        member.or_else(|| {
            (property.kind() == K::JsxAttribute)
                .then(|| Member::undeclared(Rest::Foreign, Ty::UNKNOWN))
        })
    }

    /// What a key fills in. The members that every object has are not for that.
    pub(super) fn key_member(&mut self, owner: Ty, name: Text) -> Option<Member> {
        self.member(owner, name).or_else(|| {
            let key = self.key_literal(name, Origin::Written);
            // A key of a table of some type only fills that table. A bag of anything may go anywhere.
            let entry = self.entry(owner, key)?;
            let is_bag = matches!(entry, Ty::ANY | Ty::TOP);
            Some(Member::undeclared(if is_bag { Rest::Entry } else { Rest::Foreign }, entry))
        })
    }

    fn named_by_string(&mut self, node: Node<'a>, name: Text) -> Option<Member> {
        if let Some(tag) = node.as_jsx_opening_element() {
            // No name is written that a rename could change, so the use is never certain.
            let attributes = tag.attributes().filter(|it| children_after(**it).next().is_some())?;
            let props = self.expected_literal(*attributes, None)?;
            return Some(Member { is_sure: false, ..self.key_member(props, name)? });
        }
        let parent = node.parent()?;
        if parent.kind() == K::LiteralType {
            return self.named_by_type_argument(
                parent.parent().filter(|it| it.kind() == K::UnionType).unwrap_or(parent),
                name,
            );
        }
        if let Some((_, owner)) = parent.operands_of(K::InKeyword) {
            let owner = self.type_of(owner);
            return self.property(owner, name).or(Some(Member::UNKNOWN));
        }
        let expected = self.expected(node, None)?;
        self.key_among(expected, name).or_else(|| {
            // A string after an object may be one of its keys. In `jest.spyOn(cart, "add")` it is.
            let takes_any =
                self.types.parts(expected).iter().any(|&it| it.is_opaque() || it == Ty::STRING);
            let before =
                node.previous_sibling().filter(|it| takes_any && it.role() == Role::Argument)?;
            let owner = Some(before).filter(|it| {
                it.is_access_expression() || matches!(it.kind(), K::NameRef | K::ThisKeyword)
            })?;
            let owner = self.type_of(owner);
            let owner = self.types.filter(owner, |types, it| types.primitive(it).is_none());
            let member = self.member(owner, name)?;
            let callee = parent.as_call_expression().and_then(|it| it.expression()?.name());
            let is_spy = callee.is_some_and(|it| TestCall::named(it.text()) == Some(TestCall::Spy));
            Some(Member { is_sure: member.is_sure && is_spy, ..member })
        })
    }

    /// The members that `keyof` has made one of some keys of.
    fn key_among(&mut self, keys: Ty, name: Text) -> Option<Member> {
        let keys = self.map_parts(keys, |this, key| match this.types.get(key) {
            Type::Keyof(operand) => {
                let bound = this.constraint(operand);
                this.key_of(bound)
            }
            _ => key,
        });
        let literals = self
            .types
            .parts(keys)
            .into_iter()
            .filter_map(|it| self.types.as_literal(it))
            .filter(|it| it.text == name);
        let of_key = |it: Literal| match it.origin {
            Origin::Key(symbols) if symbols != Symbols::NONE => {
                Some(Member::of(symbols, Held::UNKNOWN))
            }
            _ => None,
        };
        let members = literals.filter_map(of_key).collect();
        self.member_of_all(members)
    }

    /// A string is a key of an earlier type argument if its parameter says so, as that of `Pick` does,
    /// or if the whole lacks just the members that it names, as an `Omit` does.
    fn named_by_type_argument(&mut self, argument: Node<'a>, name: Text) -> Option<Member> {
        let whole = argument.parent()?;
        let earlier = whole.type_arguments().take_while(|&it| it != argument);
        let earlier: Tys = earlier.map(|it| self.written(it)).collect();
        let generic = self.generic_named_by(whole);
        let parameters = generic.and_then(|it| self.type_parameters(it)).unwrap_or_default();
        if let Some(bound) = parameters.get(earlier.len()).and_then(|&it| self.bound_of(it)) {
            let env = self.fill(Env::EMPTY, &parameters[..earlier.len()], &earlier);
            let keys = self.instantiate(bound, env);
            if let Some(member) = self.key_among(keys, name) {
                return Some(member);
            }
        }
        let objects: SmallVec<[_; 2]> = earlier
            .into_iter()
            .filter(|&it| it != Ty::ANY && self.types.primitive(it).is_none())
            .collect();
        let member = objects.into_iter().find_map(|it| self.member(it, name))?;
        let result = generic.map_or(Ty::UNKNOWN, |_| self.written(whole));
        let is_mapped = self
            .types
            .parts(result)
            .iter()
            .all(|&it| matches!(self.types.get(it), Type::Mapped(..)));
        Some(Member {
            is_sure: member.is_sure && is_mapped && self.member(result, name).is_none(),
            ..member
        })
    }
}
