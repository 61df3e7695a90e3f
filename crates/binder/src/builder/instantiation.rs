//! Whether a namespace exists at run time, which decides what it can merge with.
//!
//! That must be known before its body is bound, so this reads the syntax alone.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K, ensure_stack};

use super::syntax::original_name;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Instance {
    TypesOnly,
    ConstEnumsOnly,
    Values,
}

type StatementsByName<'t> = FxHashMap<Cow<'t, str>, SmallVec<[Node<'t>; 1]>>;

pub(super) struct Instantiation<'t> {
    /// The file and the bodies of the namespaces around the one in question.
    pub(super) bodies: Vec<Node<'t>>,
    /// By the index of a body. One that is still being read has no values so far.
    known: FxHashMap<u32, Instance>,
    named: FxHashMap<u32, StatementsByName<'t>>,
}

impl<'t> Instantiation<'t> {
    pub(super) fn new(file: Node<'t>) -> Self {
        Instantiation {
            bodies: vec![file],
            known: FxHashMap::default(),
            named: FxHashMap::default(),
        }
    }

    /// What a statement contributes to its namespace.
    pub(super) fn of(&mut self, node: Node<'t>) -> Instance {
        let has = |modifier| node.modifiers().contains(modifier);
        match node.kind() {
            // A `Name` ends the dotted name of a `@typedef`.
            K::InterfaceDeclaration | K::TypeAliasDeclaration | K::Name => Instance::TypesOnly,
            K::EnumDeclaration if has(Modifiers::CONST) => Instance::ConstEnumsOnly,
            K::ImportDeclaration | K::ImportEqualsDeclaration if !has(Modifiers::EXPORT) => {
                Instance::TypesOnly
            }
            K::ExportDeclaration if node.child(Role::ModuleSpecifier).is_none() => {
                match node.child(Role::ExportClause).filter(|it| it.kind() == K::NamedExports) {
                    Some(clause) => self.greatest(clause.children(), Self::of_specifier),
                    None => Instance::Values,
                }
            }
            K::ModuleDeclaration => {
                node.child(Role::Body).map_or(Instance::Values, |body| self.of_body(body))
            }
            _ => Instance::Values,
        }
    }

    fn of_body(&mut self, body: Node<'t>) -> Instance {
        if let Some(&known) = self.known.get(&body.index()) {
            return known;
        }
        self.known.insert(body.index(), Instance::TypesOnly);
        self.bodies.push(body);
        let instance = ensure_stack(|| match body.kind() {
            K::ModuleBlock => self.greatest(body.children_with(Role::Statement), Self::of),
            _ => self.of(body),
        });
        self.bodies.pop();
        self.known.insert(body.index(), instance);
        instance
    }

    /// `export { a }` is whatever the nearest declarations of `a` are.
    fn of_specifier(&mut self, specifier: Node<'t>) -> Instance {
        let Some(name) = original_name(specifier).map(Node::cooked_text) else {
            return Instance::Values;
        };
        let mut around = self.bodies.iter().rev().filter(|body| body.contains(specifier));
        let found = around.find_map(|&body| {
            let named = self.named.entry(body.index()).or_insert_with(|| statements_by_name(body));
            named.get(&name).cloned()
        });
        let Some(statements) = found else { return Instance::Values };
        self.greatest(statements.into_iter(), |this, statement| match statement.kind() {
            K::ImportEqualsDeclaration => Instance::Values,
            _ => this.of(statement),
        })
    }

    fn greatest(
        &mut self,
        nodes: impl Iterator<Item = Node<'t>>,
        of: impl Fn(&mut Self, Node<'t>) -> Instance,
    ) -> Instance {
        let mut greatest = Instance::TypesOnly;
        for node in nodes {
            greatest = greatest.max(of(self, node));
            if greatest == Instance::Values {
                break;
            }
        }
        greatest
    }
}

fn statements_by_name(body: Node<'_>) -> StatementsByName<'_> {
    let mut named = StatementsByName::default();
    for statement in body.children_with(Role::Statement) {
        let variables = statement.child(Role::DeclarationList).into_iter().flat_map(Node::children);
        for declaration in variables.chain([statement]) {
            if let Some(name) = declaration.child(Role::Name).filter(|it| it.kind() == K::Name) {
                named.entry(name.cooked_text()).or_default().push(statement);
            }
        }
    }
    named
}
