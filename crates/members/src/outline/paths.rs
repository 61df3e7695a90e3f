//! Which nodes of the flow graph can say anything about which variable or property.
//!
//! A *path* is a variable or `this`, and then any properties. Most paths are never tested or assigned,
//! and their uses need no walk through the graph.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_binder::{
    BoundFile, DeclarationKind, FlowId, FlowNode, Name, StepKind, SymbolFacts, SymbolId,
};
use tsbind_syntax::flat::{Node, Tree, View};
use tsbind_syntax::{SyntaxKind as K, VariableKind, Word};

use super::{Outline, key_of};

/// A path with more properties is never narrowed.
const LONGEST_PATH: usize = 16;
/// How deep a condition is read, through operators and the constants that it names.
const DEEPEST_CONDITION: u8 = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct PathId(u32);

#[derive(PartialEq, Eq, Hash)]
enum Link {
    Variable(SymbolId),
    /// A variable that this file does not declare.
    Global(Name),
    /// The `this` of the function or the field at this index.
    This(u32),
    Property(PathId, SmolStr),
}

#[derive(Default)]
struct Path {
    owner: Option<PathId>,
    /// Each in ascending order.
    tests: SmallVec<[FlowId; 4]>,
    assignments: SmallVec<[FlowId; 4]>,
}

#[derive(Default)]
pub(crate) struct Paths {
    ids: FxHashMap<Link, PathId>,
    paths: Vec<Path>,
    /// The index of the node that each step of the graph is about.
    nodes: FxHashMap<FlowId, u32>,
}

impl Paths {
    pub(super) fn new<'t>(outline: &'t Outline, tree: &'t Tree<'t>, bound: &BoundFile) -> Paths {
        let mut builder = Builder { paths: Paths::default(), outline, bound };
        for (id, step) in bound.flow.nodes.iter() {
            let Some(node) = step.range().and_then(|it| outline.nodes_at(tree, it).last()) else {
                continue;
            };
            let node = node.parent().filter(|_| node.kind() == K::Name).unwrap_or(node);
            builder.paths.nodes.insert(id, node.index());
            match step {
                FlowNode::Step { kind: StepKind::Assignment, .. } => builder.assignment(id, node),
                FlowNode::Step { kind: StepKind::AwaitPoint | StepKind::YieldPoint, .. } => {}
                _ => builder.test(id, node, DEEPEST_CONDITION),
            }
        }
        builder.paths
    }

    /// The path that an expression is, or that a declaration declares, if any step is about it.
    pub(crate) fn of(&self, bound: &BoundFile, node: Node<'_>) -> Option<PathId> {
        follow(bound, node, LONGEST_PATH, &mut |link| self.ids.get(&link).copied())
    }

    /// The conditions, clauses and calls that mention a path, or a property of it.
    pub(crate) fn tests(&self, path: PathId) -> &[FlowId] {
        &self.paths[path.0 as usize].tests
    }

    pub(crate) fn assignments(&self, path: PathId) -> &[FlowId] {
        &self.paths[path.0 as usize].assignments
    }

    /// The `a.b` and `a` of `a.b.c`.
    pub(crate) fn owners(&self, path: PathId) -> impl Iterator<Item = PathId> {
        let owner = |it: &PathId| self.paths[it.0 as usize].owner;
        std::iter::successors(owner(&path), owner)
    }

    pub(crate) fn node<'t>(&self, tree: &'t Tree<'t>, step: FlowId) -> Option<Node<'t>> {
        self.nodes.get(&step).map(|&index| tree.node(index))
    }
}

/// The expression that a test of `node` is one of: the `a` of `(a)`, `a!`, `a = b` and `b, a`.
pub(crate) fn operand_of(mut node: Node<'_>) -> Node<'_> {
    loop {
        let inner = match node.view() {
            View::ParenthesizedExpression(_) if node.js_docs().next().is_some() => None,
            View::ParenthesizedExpression(_) | View::NonNullExpression(_) => node.expression(),
            View::BinaryExpression(it) if it.operator().is_assignment_operator() => it.left(),
            View::BinaryExpression(it) if it.operator() == K::CommaToken => it.right(),
            _ => None,
        };
        let Some(inner) = inner else { return node };
        node = inner;
    }
}

fn follow(
    bound: &BoundFile,
    node: Node<'_>,
    room: usize,
    id_of: &mut impl FnMut(Link) -> Option<PathId>,
) -> Option<PathId> {
    let node = operand_of(node);
    let mut property = |owner: Option<Node<'_>>, key: Option<Node<'_>>| {
        let key = key?;
        // `a[i]` is a path too, though not that of `a.i`.
        let name = match key.kind() {
            K::NameRef | K::PropertyAccessExpression => {
                SmolStr::from(format!("\0[{}", follow(bound, key, room.checked_sub(1)?, id_of)?.0))
            }
            _ => key_of(key)?,
        };
        let owner = follow(bound, owner?, room.checked_sub(1)?, id_of)?;
        id_of(Link::Property(owner, name))
    };
    let link = match node.view() {
        View::QualifiedName(it) => return property(it.left(), it.right()),
        _ if let Some(access) = node.as_access_expression() => {
            return property(access.expression(), access.key());
        }
        _ if node.kind() == K::ThisKeyword || node.word() == Word::This => {
            let has_own_this = |it: &Node<'_>| {
                it.is_function_like() && it.kind() != K::ArrowFunction
                    || it.kind() == K::PropertyDeclaration
            };
            Link::This(node.ancestors().find(has_own_this).map_or(0, Node::index))
        }
        View::NameRef(_) => {
            let reference = &bound.references[bound.reference_at(node.start())?];
            reference.symbol.get().map_or(Link::Global(reference.name), Link::Variable)
        }
        View::VariableDeclaration(_) | View::BindingElement(_) => {
            Link::Variable(bound.declared_by(node.pointer())?)
        }
        _ => return None,
    };
    id_of(link)
}

/// The declaration of the constant or the parameter that a name means, if it has no written type of
/// its own and only ever one value. A test of it is then one of whatever it was made of.
pub(crate) fn constant_value<'t>(
    outline: &'t Outline,
    bound: &BoundFile,
    name: Node<'t>,
) -> Option<Node<'t>> {
    let reference = bound.reference_at(name.start()).filter(|_| name.kind() == K::NameRef)?;
    let symbol = &bound.symbols[bound.references[reference].symbol.get()?];
    let declaration = &bound.declarations[symbol.value_declaration?];
    let is_constant =
        matches!(declaration.kind, DeclarationKind::Const | DeclarationKind::Parameter)
            && declaration.syntax != K::Parameter
            && !symbol.facts.contains(SymbolFacts::REASSIGNED);
    let mut nodes = is_constant.then(|| outline.nodes_at(name.tree(), declaration.range))?;
    nodes.find(|it| it.kind() == declaration.syntax && it.ty().is_none())
}

struct Builder<'t, 'b> {
    paths: Paths,
    outline: &'t Outline,
    bound: &'b BoundFile,
}

impl<'t> Builder<'t, '_> {
    fn add(&mut self, node: Node<'_>) -> Option<&mut Path> {
        let Paths { ids, paths, .. } = &mut self.paths;
        let mut id_of = |link: Link| {
            let owner = if let Link::Property(owner, _) = link { Some(owner) } else { None };
            Some(*ids.entry(link).or_insert_with(|| {
                paths.push(Path { owner, ..Path::default() });
                PathId(paths.len() as u32 - 1)
            }))
        };
        let id = follow(self.bound, node, LONGEST_PATH, &mut id_of)?;
        self.paths.paths.get_mut(id.0 as usize)
    }

    fn assignment(&mut self, step: FlowId, target: Node<'t>) {
        // A constant without a written type is no more than its value.
        let is_plain = match target.kind() {
            K::BindingElement => true,
            K::VariableDeclaration => {
                target.parent().is_some_and(|it| it.variable_kind() == VariableKind::Const)
                    && target.ty().is_none()
                    && !self.bound.dialect.is_javascript()
            }
            _ => false,
        };
        if !is_plain && let Some(path) = self.add(target) {
            path.assignments.push(step);
        }
    }

    fn test(&mut self, step: FlowId, node: Node<'t>, room: u8) {
        let Some(room) = room.checked_sub(1) else { return };
        let mut test =
            |part: Option<Node<'t>>| part.into_iter().for_each(|it| self.test(step, it, room));
        match node.view() {
            View::SwitchStatement(it) => {
                test(it.expression());
                if it.expression().is_some_and(|it| it.kind() == K::TrueKeyword) {
                    let clauses = it.case_block().into_iter().flat_map(|it| it.clauses());
                    clauses.for_each(|it| test(it.expression()));
                }
            }
            View::ParenthesizedExpression(_)
            | View::NonNullExpression(_)
            | View::TypeOfExpression(_) => test(node.expression()),
            View::PrefixUnaryExpression(it) => test(it.operand()),
            View::BinaryExpression(it) => [it.left(), it.right()].into_iter().for_each(test),
            View::CallExpression(it) => {
                it.arguments().for_each(|it| test(Some(it)));
                test(
                    it.expression()
                        .filter(|it| it.is_access_expression())
                        .and_then(Node::expression),
                );
            }
            View::NameRef(_) => {
                self.mention(step, node);
                let Some(constant) = constant_value(self.outline, self.bound, node) else { return };
                // In `const { kind } = shape`, a test of `kind` is one of `shape`.
                let whole = match constant.kind() {
                    K::BindingElement => constant.ancestors().nth(1),
                    _ => Some(constant),
                };
                whole
                    .and_then(Node::initializer)
                    .into_iter()
                    .for_each(|it| self.test(step, it, room));
            }
            _ => {
                self.mention(step, node);
                // A property may be a discriminant, and `a?.b.c` tells whether `a` is there.
                let mut link = node;
                for _ in 0..LONGEST_PATH {
                    let Some(owner) = link.expression().map(operand_of) else { break };
                    self.mention(step, owner);
                    if !link.is_optional_chain() {
                        break;
                    }
                    link = owner;
                }
            }
        }
    }

    fn mention(&mut self, step: FlowId, node: Node<'t>) {
        if let Some(path) = self.add(node).filter(|it| it.tests.last() != Some(&step)) {
            path.tests.push(step);
        }
    }
}
