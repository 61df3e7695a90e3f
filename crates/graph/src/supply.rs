//! Where a mock gets the keys that its factory does not list, as in `vi.mock("./db", () => import("./fake"))`.

use rustc_hash::FxHashSet;
use text_size::TextRange;
use tsbind_binder::{AliasTarget, BoundFile, ImportId};
use tsbind_db::{Db, File};
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, Tree};

use crate::code::{edges, mocks};
use crate::edge::{Edge, Timing};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Supply {
    /// The index of the mock's edge among those of its file.
    pub edge: usize,
    /// The code of that file which may make such a key.
    pub code: Vec<TextRange>,
    /// The modules that this code loads, other than the mocked one.
    pub modules: Vec<File>,
}

/// One for each mock of a file that has such keys.
#[salsa::tracked(returns(deref))]
pub fn supplies(db: &dyn Db, file: ProgramFile) -> Vec<Supply> {
    let edges = edges(db, file);
    let open = mocks(db, file).iter().filter(|it| !it.unlisted.is_empty());
    let supplies = open.map(|mock| {
        let (code, imports) =
            with_all_named(file.bound(db), &file.parsed(db).tree, mock.unlisted.clone());
        let is_used = |edge: &&Edge| {
            edge.import.is_some_and(|it| imports.contains(&it))
                || edge.timing != Timing::Never
                    && code.iter().any(|it| it.contains_range(edge.place.range))
        };
        let is_mocked = |file: &File| edges[mock.edge].targets.iter().any(|it| it.file == *file);
        let modules = edges
            .iter()
            .filter(is_used)
            .flat_map(Edge::may_run)
            .filter(|it| !is_mocked(it))
            .collect();
        Supply { edge: mock.edge, code, modules }
    });
    supplies.collect()
}

/// Adds the declarations that `code` names, at any remove. Those that are imports come apart.
fn with_all_named(
    bound: &BoundFile,
    tree: &Tree<'_>,
    mut code: Vec<TextRange>,
) -> (Vec<TextRange>, Vec<ImportId>) {
    let (mut seen, mut imports, mut next) = (FxHashSet::default(), Vec::new(), 0);
    while let Some(&range) = code.get(next) {
        next += 1;
        let inside = bound.references.values().filter(|it| range.contains_range(it.range));
        let symbols = inside.filter_map(|it| it.symbol.get()).filter(|&it| seen.insert(it));
        for (_, declaration) in symbols.flat_map(|it| bound.declarations_of(it)) {
            match declaration.alias.map(|it| bound.aliases[it].target) {
                Some(AliasTarget::Module(import, _)) => imports.push(import),
                _ => code.push(with_value(tree.covering(declaration.range)).range()),
            }
        }
    }
    (code, imports)
}

/// A name in a pattern gets its value from the declaration around that.
fn with_value(declaration: Node<'_>) -> Node<'_> {
    let is_in_pattern = |it: &Node<'_>| {
        it.is_name()
            || matches!(
                it.kind(),
                K::BindingElement | K::ObjectBindingPattern | K::ArrayBindingPattern
            )
    };
    std::iter::successors(Some(declaration), |it| it.parent())
        .find(|it| !is_in_pattern(it))
        .unwrap_or(declaration)
}
