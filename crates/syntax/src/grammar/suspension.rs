//! `await` and `yield` suspend the function that they are in, so that must be of a kind that can
//! be suspended, and must have started. The top of a module can await too.

use super::cursor::{Cursor, Within};
use super::problem::Problem as P;
use super::report::Report;
use super::shape::is_function;
use super::tokens::{first_token, own_token_range};
use crate::{Modifiers, SyntaxKind as K};

/// What is said of one way to await, by where it stands.
pub(super) struct Awaiting {
    in_function: P,
    in_static_block: P,
    in_script: P,
    in_old_module: P,
}

pub(super) const EXPRESSION: Awaiting = Awaiting {
    in_function: P::AwaitInPlainFunction,
    in_static_block: P::AwaitInStaticBlock,
    in_script: P::AwaitInScript,
    in_old_module: P::AwaitInOldModule,
};
pub(super) const LOOP: Awaiting = Awaiting {
    in_function: P::ForAwaitInPlainFunction,
    in_static_block: P::ForAwaitInStaticBlock,
    in_script: P::ForAwaitInScript,
    in_old_module: P::ForAwaitInOldModule,
};
pub(super) const USING: Awaiting = Awaiting {
    in_function: P::AwaitUsingInPlainFunction,
    in_static_block: P::AwaitUsingInStaticBlock,
    in_script: P::AwaitUsingInScript,
    in_old_module: P::AwaitUsingInOldModule,
};

pub(super) fn is_in(at: Cursor<'_>, modifier: Modifiers) -> bool {
    let container = at.context.container;
    container.is_some_and(|it| is_function(it.kind()) && it.modifiers().contains(modifier))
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
            report.add(P::AwaitInCommonJs, keyword());
            report.add(way.in_old_module, keyword());
        }
    }
    if at.is_in_parameters() {
        report.add(P::AwaitInParameters, keyword());
    }
}

pub(super) fn check_yield(at: Cursor<'_>, report: &mut Report) {
    if !is_in(at, Modifiers::GENERATOR) {
        report.add(P::YieldOutsideGenerator, first_token(at.node));
    }
    if at.is_in_parameters() {
        report.add(P::YieldInParameters, first_token(at.node));
    }
}
