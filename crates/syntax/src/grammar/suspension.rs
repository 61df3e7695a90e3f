//! `await` and `yield` suspend the function that they are in, so that must be of a kind that can
//! be suspended, and must have started. The top of a module can await too.

use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::tokens::{first_token, own_token_range};
use crate::{Modifiers, SyntaxKind as K};

/// What is said of one way to await, by where it stands.
pub(super) struct Awaiting {
    in_function: R,
    in_static_block: R,
    in_script: R,
    in_old_module: R,
}

pub(super) const EXPRESSION: Awaiting = Awaiting {
    in_function: R::AwaitInPlainFunction,
    in_static_block: R::AwaitInStaticBlock,
    in_script: R::AwaitInScript,
    in_old_module: R::AwaitInOldModule,
};
pub(super) const LOOP: Awaiting = Awaiting {
    in_function: R::ForAwaitInPlainFunction,
    in_static_block: R::ForAwaitInStaticBlock,
    in_script: R::ForAwaitInScript,
    in_old_module: R::ForAwaitInOldModule,
};
pub(super) const USING: Awaiting = Awaiting {
    in_function: R::AwaitUsingInPlainFunction,
    in_static_block: R::AwaitUsingInStaticBlock,
    in_script: R::AwaitUsingInScript,
    in_old_module: R::AwaitUsingInOldModule,
};

pub(super) fn is_in(at: Cursor<'_>, modifier: Modifiers) -> bool {
    let container = at.context.container;
    container.is_some_and(|it| it.is_function_like() && it.modifiers().contains(modifier))
}

pub(super) fn check_await(at: Cursor<'_>, way: &Awaiting, report: &mut Report) {
    let keyword = || own_token_range(at.node, K::AwaitKeyword);
    match at.context.container {
        _ if is_in(at, Modifiers::ASYNC) => {}
        Some(block) if block.kind() == K::ClassStaticBlockDeclaration => {
            report.add(way.in_static_block, keyword());
        }
        // A component's compiler decides what such a script becomes.
        Some(script) if matches!(script.kind(), K::InstanceScript | K::ClientScript) => {}
        Some(_) => report.add(way.in_function, keyword()),
        None => {
            if !at.is(Within::MODULE) {
                report.add(way.in_script, keyword());
            }
            report.add(R::AwaitInCommonJs, keyword());
            report.add(way.in_old_module, keyword());
        }
    }
    if at.is_in_parameters() {
        report.add(R::AwaitInParameters, keyword());
    }
}

pub(super) fn check_yield(at: Cursor<'_>, report: &mut Report) {
    if !is_in(at, Modifiers::GENERATOR) {
        report.add(R::YieldOutsideGenerator, first_token(at.node));
    }
    if at.is_in_parameters() {
        report.add(R::YieldInParameters, first_token(at.node));
    }
}
