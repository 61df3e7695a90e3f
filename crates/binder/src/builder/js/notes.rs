//! What the walk remembers of JavaScript's idioms, so that each question about them takes constant time.

use la_arena::IdxRange;
use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Dialect, SyntaxKind as K};

use super::comment::LateTag;
use super::exported::Exported;
use super::fallback::{CommentScopes, Inside};
use super::shape::default_or_self;
use super::unread::Unread;
use super::values::Values;
use crate::builder::state::{Reporter, ScopesBuilder, SymbolsBuilder};
use crate::{BoundFile, DeclarationId, Reference, Scope, ScopeKind, SymbolId};

#[derive(Default)]
pub(crate) struct JavaScript<'t> {
    pub(super) values: Values<'t>,
    pub(super) chains: Chains<'t>,
    pub(super) top_level: TopLevel,
    /// The functions in `F.prototype.m = function () {…}`, each with its `F` if that is known.
    pub(super) prototype_methods: FxHashMap<TextRange, Option<SymbolId>>,
    /// The latest `F.prototype = {…}`, and its `F`.
    pub(super) prototype: Option<(Node<'t>, SymbolId)>,
    /// The `require` calls that a variable has recorded as imports, and the walk has yet to reach.
    pub(super) early_imports: Vec<Node<'t>>,
    pub(super) unread: Unread,
    pub(super) exported: Exported<'t>,
    /// The references of each comment that has a function to fall back on, in order.
    pub(super) comments: Vec<(IdxRange<Reference>, Inside)>,
    pub(super) late_tags: Vec<LateTag<'t>>,
}

impl<'t> JavaScript<'t> {
    /// Notes the initialiser of a variable, if that may let the variable take properties.
    #[inline]
    pub(crate) fn note_initializer(
        &mut self,
        variable: DeclarationId,
        value: Node<'t>,
        dialect: Dialect,
    ) {
        if dialect.is_javascript() || value.is_function_value() {
            self.values.note(variable, value);
        }
    }

    /// Finds the scope that each comment falls back on.
    pub(crate) fn comment_scopes(
        &mut self,
        symbols: &SymbolsBuilder,
        scopes: &ScopesBuilder,
    ) -> CommentScopes {
        let by_range = std::cell::LazyCell::new(|| {
            let is_owner =
                |scope: &Scope| matches!(scope.kind, ScopeKind::Function | ScopeKind::Class);
            let owners = scopes.arena.iter().filter(|(_, it)| is_owner(it));
            owners.map(|(id, scope)| (scope.range, id)).collect::<FxHashMap<_, _>>()
        });
        let scope_of = |inside| match inside {
            Inside::Function(scope) => Some(scope),
            Inside::Constructor(class) => {
                let declaration = symbols[class].value_declaration?;
                let value = self.values.of(declaration).map(Node::final_value).map(default_or_self);
                by_range.get(&value.map_or(symbols[declaration].range, Node::range)).copied()
            }
        };
        let comments = self.comments.drain(..);
        CommentScopes(
            comments
                .filter_map(|(references, inside)| Some((references, scope_of(inside)?)))
                .collect(),
        )
    }

    /// Does what has to wait until the references of the file are resolved.
    pub(crate) fn finish(self, file: &mut BoundFile, reporter: &mut Reporter) {
        if file.dialect.is_javascript() {
            self.unread.silence(file);
            self.exported.check_clashes(&self.values, file, reporter);
            file.assigned_exports = self.exported.describe(file);
        }
    }
}

/// The latest chain `a = b = value`: the link that the walk reaches next, and the value.
#[derive(Default)]
pub(super) struct Chains<'t>(Option<(Node<'t>, Node<'t>)>);

impl<'t> Chains<'t> {
    /// The [final value](Node::final_value) of `assignment`, whose right side is `right`.
    pub(super) fn final_value(&mut self, assignment: Node<'t>, right: Node<'t>) -> Node<'t> {
        let known = self.0.filter(|&(link, _)| link == assignment);
        let value = known.map_or_else(|| right.final_value(), |(_, value)| value);
        self.0 = Some((right, value));
        value
    }
}

/// The indices of the expressions that stand in a statement of the file, under nothing but
/// binary operators. Found when first asked for.
#[derive(Default)]
pub(super) struct TopLevel(Option<Vec<u32>>);

impl TopLevel {
    pub(super) fn contains(&mut self, expression: Node<'_>) -> bool {
        let tree = expression.tree();
        let indices = self.0.get_or_insert_with(|| {
            let mut indices = Vec::new();
            for statement in tree.root().children() {
                let mut index = statement.index() + 1;
                while index < statement.subtree_end() {
                    indices.push(index);
                    let node = tree.node(index);
                    let is_binary = node.kind() == K::BinaryExpression;
                    index = if is_binary { index + 1 } else { node.subtree_end() };
                }
            }
            indices
        });
        indices.binary_search(&expression.index()).is_ok()
    }
}
