//! Which module, namespace or enum an expression is, as far as names alone tell. Errors rest on this
//! and not on the evaluator: it takes no types, and reads only the summaries of other files.

use tsbind_binder::summary::{Destination, Link, Request, Wanted};
use tsbind_binder::{BoundFile, Id, ImportKind, ReferenceFlags, SymbolFacts, SymbolFlags};
use tsbind_module_resolution::{Entity, Resolver, SymbolKey, reference_keys};
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{NodePointer, Role, SyntaxKind as K};

use crate::outline::key_of;

/// How many copies, accesses and parentheses are followed.
const MOST_STEPS: usize = 64;

/// What `import("m")`, `require("m")` or `typeof import("m")` gives, by the node of its specifier.
pub(crate) fn loaded_module(
    resolver: &mut Resolver<'_>,
    file: ProgramFile,
    specifier: Node<'_>,
) -> Option<Entity> {
    let bound = file.bound(resolver.view.db);
    let request = Request::of(bound, bound.import_at(specifier.start())?);
    let wanted =
        if request.kind == ImportKind::Require { Wanted::Whole } else { Wanted::Namespace };
    let link = Link { destination: Destination::Module(request, wanted), type_only: false };
    resolver.step(file, &link).ok()?.target
}

pub(crate) struct Namespaces<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    file: ProgramFile,
    bound: &'a BoundFile,
    steps: usize,
}

impl<'r, 'a> Namespaces<'r, 'a> {
    pub(crate) fn new(resolver: &'r mut Resolver<'a>, file: ProgramFile) -> Namespaces<'r, 'a> {
        Namespaces { bound: file.bound(resolver.view.db), resolver, file, steps: 0 }
    }

    /// The owner in an access, an element of a pattern, or the string of an indexed type.
    pub(crate) fn owner_at(&mut self, node: Node<'_>) -> Option<Entity> {
        match node.view() {
            View::QualifiedName(it) => self.value(it.left()?),
            View::BindingElement(_) => self.declared(node.ancestors().nth(1)?),
            _ if node.is_string() => {
                self.value(node.ancestors().find_map(Node::as_indexed_access_type)?.object_type()?)
            }
            _ if node.role() == Role::Property => {
                self.value(node.ancestors().nth(1)?.operands_of(K::EqualsToken)?.1)
            }
            _ => self.value(node.expression()?),
        }
    }

    /// That of an expression, or of the values of a type.
    fn value(&mut self, node: Node<'_>) -> Option<Entity> {
        self.steps += 1;
        match node.view() {
            _ if self.steps > MOST_STEPS || node.js_docs().next().is_some() => None,
            View::NameRef(_) => self.named(node),
            View::QualifiedName(it) => self.member(node, it.right()?),
            View::ParenthesizedExpression(_)
            | View::NonNullExpression(_)
            | View::SatisfiesExpression(_) => self.value(node.expression()?),
            View::ParenthesizedType(_)
            | View::AsExpression(_)
            | View::TypeAssertionExpression(_) => self.value(node.ty()?),
            View::TypeQuery(it) => self.value(it.expr_name()?),
            View::ImportType(it) if it.is_typeof_import() && it.qualifier().is_none() => {
                loaded_module(self.resolver, self.file, it.argument()?)
            }
            View::CallExpression(it) => loaded_module(self.resolver, self.file, it.required()?),
            View::AwaitExpression(it) => self.imported(it.expression()?),
            _ => self.member(node, node.as_access_expression()?.written_key()?),
        }
    }

    /// The module that `import("m")` promises.
    fn imported(&mut self, promise: Node<'_>) -> Option<Entity> {
        loaded_module(
            self.resolver,
            self.file,
            promise.without_parentheses().as_call_expression()?.imported()?,
        )
    }

    fn member(&mut self, node: Node<'_>, key: Node<'_>) -> Option<Entity> {
        let owner = self.owner_at(node)?;
        let member = self.resolver.member(owner, &key_of(key)?, SymbolFlags::VALUE)?;
        self.resolver.follow_to(member, SymbolFlags::VALUE).target
    }

    fn named(&mut self, name: Node<'_>) -> Option<Entity> {
        let id = self.bound.reference_at(name.start())?;
        // Under `with`, and as Svelte's `$store`, a name may stand for something else.
        let unchecked = ReferenceFlags::QUIET | ReferenceFlags::DYNAMIC | ReferenceFlags::STORE;
        let reference =
            Some(&self.bound.references[id]).filter(|it| !it.flags.intersects(unchecked))?;
        let key: SymbolKey = reference_keys(self.resolver.view.db, self.file)[id.index()]?;
        if !self.resolver.view.flags(key).intersects(SymbolFlags::VARIABLE) {
            return self.resolver.follow_to(key, SymbolFlags::VALUE).target;
        }
        let variable = &self.bound.symbols[reference.symbol.get()?];
        let declaration = variable
            .value_declaration
            .filter(|_| !variable.facts.contains(SymbolFacts::REASSIGNED));
        let declaration = &self.bound.declarations[declaration?];
        self.declared(name.tree().find(NodePointer::new(declaration.syntax, declaration.range))?)
    }

    /// What a variable, a parameter or an element of a pattern holds.
    fn declared(&mut self, node: Node<'_>) -> Option<Entity> {
        self.steps += 1;
        let has_comment =
            node.ancestors().take(2).chain([node]).any(|it| it.js_docs().next().is_some());
        match node.view() {
            _ if self.steps > MOST_STEPS || has_comment && self.bound.dialect.is_javascript() => {
                None
            }
            _ if let Some(written) = node.ty() => self.value(written),
            View::VariableDeclaration(it) => self.value(it.initializer()?),
            View::BindingElement(it) if it.initializer().is_none() => {
                self.member(node, it.property_name().or(it.name())?)
            }
            // The `m` of `import("m").then((m) => …)`.
            View::Parameter(_) => {
                let callback = node.parent().filter(|it| it.parameters().next() == Some(node))?;
                let call = callback
                    .parent()?
                    .as_call_expression()
                    .filter(|it| it.arguments().next() == Some(callback))?;
                let then = call.expression()?.as_property_access_expression()?;
                self.imported(
                    then.expression()
                        .filter(|_| then.name().is_some_and(|it| it.text() == "then"))?,
                )
            }
            _ => None,
        }
    }
}
