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
    let mut nodes = function.parameters().flat_map(evaluated_with);
    nodes.any(|node| compiled().any(|feature| (feature.is_used_by)(node)))
}

/// The nodes of a parameter, without the insides of its types and of code that runs elsewhere.
fn evaluated_with(parameter: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    parameter.descendants_outside(|node| {
        matches!(node.role(), Role::Type | Role::Body)
            || node.is_function_value()
            || node.kind() == K::PropertyDeclaration
    })
}
