//! Syntax that an old `target` lacks, where compiling it away changes what names are visible.
//!
//! Such syntax in a parameter needs a temporary variable. The compiler then moves the parameters'
//! defaults into the function's body, where they see the body's own variables.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use crate::Options;

/// A piece of syntax that is compiled with a temporary variable unless the options let it stay.
struct Feature {
    is_used_by: fn(Node<'_>) -> bool,
    stays: fn(&Options) -> bool,
}

const FEATURES: [Feature; 3] = [
    // `a?.b` and `a ?? b`
    Feature {
        is_used_by: |node| node.is_optional_chain() || node.operator() == K::QuestionQuestionToken,
        stays: |options| options.target_year >= 2020,
    },
    // `{ a, ...rest }`
    Feature {
        is_used_by: |node| {
            node.kind() == K::ObjectBindingPattern
                && node.children().any(|it| it.modifiers().contains(Modifiers::REST))
        },
        stays: |options| options.target_year >= 2017,
    },
    // `class { static a = 1 }`
    Feature {
        is_used_by: |node| {
            node.kind() == K::PropertyDeclaration && node.modifiers().contains(Modifiers::STATIC)
        },
        stays: |options| options.standard_class_fields,
    },
];

/// Whether the parameters of `function` are compiled to statements in its body. For ES5 all are.
#[inline]
pub(super) fn parameters_move_into_body(function: Node<'_>, options: &Options) -> bool {
    let compiled = || FEATURES.iter().filter(|feature| !(feature.stays)(options));
    if options.target_year < 2015 || compiled().next().is_none() {
        return options.target_year < 2015;
    }
    let mut nodes = function.children_with(Role::Parameter).flat_map(evaluated_with);
    nodes.any(|node| compiled().any(|feature| (feature.is_used_by)(node)))
}

/// The nodes of a parameter, without the insides of its types and of code that runs elsewhere.
fn evaluated_with(parameter: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(Some(parameter), move |node| {
        let runs_elsewhere = matches!(node.role(), Role::Type | Role::Body)
            || matches!(
                node.kind(),
                K::ArrowFunction | K::FunctionExpression | K::PropertyDeclaration
            );
        let next = if runs_elsewhere { node.subtree_end() } else { node.index() + 1 };
        (next < parameter.subtree_end()).then(|| parameter.tree().node(next))
    })
}
