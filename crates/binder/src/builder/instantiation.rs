//! Whether a namespace exists at run time, which decides what it can merge with.
//!
//! A namespace holds the most that any of its statements does. A nested namespace and an
//! `export { a }` stand for other statements, so namespaces depend on each other, possibly in a circle.
//! Each first gets what its own statements hold, and that then spreads to those that depend on it.
//! This must be known before the body is bound, so it reads the syntax alone.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

/// What is emitted for a namespace, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Instance {
    TypesOnly,
    ConstEnumsOnly,
    Values,
}

/// What a statement adds to the namespace that holds or exports it.
enum Content<'t> {
    Fixed(Instance),
    /// Whatever this namespace holds.
    Namespace,
    /// Whatever the declarations of the names in this `{ a, b }` hold.
    Exports(Node<'t>),
}

fn content(statement: Node<'_>) -> Content<'_> {
    let has = |modifier| statement.modifiers().contains(modifier);
    Content::Fixed(match statement.kind() {
        K::ModuleDeclaration => return Content::Namespace,
        _ if let Some(export) = statement.as_export_declaration()
            && export.module_specifier().is_none()
            && let Some(list) =
                export.export_clause().filter(|it| it.kind() == K::NamedExports) =>
        {
            return Content::Exports(list);
        }
        K::InterfaceDeclaration | K::TypeAliasDeclaration => Instance::TypesOnly,
        K::ImportDeclaration | K::ImportEqualsDeclaration if !has(Modifiers::EXPORT) => {
            Instance::TypesOnly
        }
        K::EnumDeclaration if has(Modifiers::CONST) => Instance::ConstEnumsOnly,
        _ => Instance::Values,
    })
}

/// A statement, and the namespace or file that it stands in.
#[derive(Clone, Copy)]
struct Placed<'t> {
    statement: Node<'t>,
    parent: Node<'t>,
}

type StatementsByName<'t> = FxHashMap<Cow<'t, str>, SmallVec<[Node<'t>; 1]>>;

/// The maps are by the index of a namespace's node, or of the file's.
pub(super) struct Instantiation<'t> {
    /// The namespace or file that the walk is in.
    current: Node<'t>,
    instances: FxHashMap<u32, Instance>,
    parents: FxHashMap<u32, Node<'t>>,
    declarations: FxHashMap<u32, StatementsByName<'t>>,
}

impl<'t> Instantiation<'t> {
    pub(super) fn new(file: Node<'t>) -> Self {
        Instantiation {
            current: file,
            instances: FxHashMap::default(),
            parents: FxHashMap::default(),
            declarations: FxHashMap::default(),
        }
    }

    /// Follows the walk into a namespace, and returns the one that it was in.
    pub(super) fn enter(&mut self, namespace: Node<'t>) -> Node<'t> {
        std::mem::replace(&mut self.current, namespace)
    }

    /// What is emitted for a namespace that stands where the walk does.
    pub(super) fn of(&mut self, namespace: Node<'t>) -> Instance {
        let mut unread = vec![Placed { statement: namespace, parent: self.current }];
        let mut dependents = FxHashMap::<u32, Vec<u32>>::default();
        while let Some(Placed { statement: next, parent }) = unread.pop() {
            if self.parents.insert(next.index(), parent).is_some() {
                continue;
            }
            let mut others = Vec::new();
            let own = self.own_instance(next, &mut others);
            self.instances.insert(next.index(), own);
            for other in others.into_iter().filter(|_| own != Instance::Values) {
                dependents.entry(other.statement.index()).or_default().push(next.index());
                unread.push(other);
            }
        }
        self.spread(&dependents);
        self.instances[&namespace.index()]
    }

    /// What a namespace holds apart from the namespaces that it depends on, which go to `others`.
    fn own_instance(&mut self, namespace: Node<'t>, others: &mut Vec<Placed<'t>>) -> Instance {
        let Some(body) = namespace.body() else { return Instance::Values };
        // The body of `namespace A.B {}` is `B`.
        let dotted = Some(body).filter(|it| it.kind() == K::ModuleDeclaration);
        let mut instance = Instance::TypesOnly;
        for statement in dotted.into_iter().chain(body.statements()) {
            instance = instance.max(self.add(Placed { statement, parent: namespace }, others));
            if instance == Instance::Values {
                break;
            }
        }
        instance
    }

    fn add(&mut self, placed: Placed<'t>, others: &mut Vec<Placed<'t>>) -> Instance {
        match content(placed.statement) {
            Content::Fixed(instance) => instance,
            Content::Namespace => {
                others.push(placed);
                Instance::TypesOnly
            }
            Content::Exports(list) => {
                let each = list.children().map(|it| self.add_exported(it, placed.parent, others));
                each.map(|it| it.unwrap_or(Instance::Values)).max().unwrap_or(Instance::TypesOnly)
            }
        }
    }

    /// Adds the nearest declarations of an exported name. `None` if there are none, or one is an alias.
    fn add_exported(
        &mut self,
        specifier: Node<'t>,
        mut parent: Node<'t>,
        others: &mut Vec<Placed<'t>>,
    ) -> Option<Instance> {
        let name = specifier.as_specifier()?.original_name()?.cooked_text();
        let statements = loop {
            let declared = self.declarations.entry(parent.index());
            match declared.or_insert_with(|| statements_by_name(parent)).get(&name) {
                Some(statements) => break statements.clone(),
                None => parent = *self.parents.get(&parent.index())?,
            }
        };
        if statements.iter().any(|it| it.kind() == K::ImportEqualsDeclaration) {
            return None;
        }
        statements.into_iter().map(|statement| self.add(Placed { statement, parent }, others)).max()
    }

    /// Raises each namespace to what its dependencies hold. One can rise only twice, so this is linear.
    fn spread(&mut self, dependents: &FxHashMap<u32, Vec<u32>>) {
        let mut risen: Vec<u32> = dependents.keys().copied().collect();
        while let Some(namespace) = risen.pop() {
            let instance = self.instances[&namespace];
            for &dependent in dependents.get(&namespace).into_iter().flatten() {
                if self.instances[&dependent] < instance {
                    self.instances.insert(dependent, instance);
                    risen.push(dependent);
                }
            }
        }
    }
}

/// The statements of a namespace or file, by the names that they declare.
fn statements_by_name(parent: Node<'_>) -> StatementsByName<'_> {
    let mut named = StatementsByName::default();
    for statement in parent.body().unwrap_or(parent).statements() {
        let variables = statement.variable_list().into_iter().flat_map(|it| it.children());
        for declaration in variables.chain([statement]) {
            if let Some(name) = declaration.name().filter(|it| it.kind() == K::Name) {
                named.entry(name.cooked_text()).or_default().push(statement);
            }
        }
    }
    named
}
