//! What a JSDoc comment says of a declaration in JavaScript is held to the rules of the syntax that
//! it stands for.

use rustc_hash::FxHashSet;
use tsbind_rules::Rule as R;

use super::cursor::Cursor;
use super::members::check_type_name;
use super::report::Report;
use super::shape::name_kind;
use super::tokens::first_token;
use super::types::check_parameter_list;
use crate::flat::Node;
use crate::{Modifiers, Role, SyntaxError, SyntaxKind as K};

/// Of the mistakes that the parser met in comments, reports those where something is missing.
pub(super) fn check_syntax(errors: &[SyntaxError], report: &mut Report) {
    for error in errors {
        match (error.expected(), error.rule()) {
            (Some(token), _) => report.add_naming(R::JsDocToken, error.range(), token),
            (_, R::ExpectedName) => report.add(R::JsDocName, error.range()),
            (_, R::ExpectedType) => report.add(R::JsDocMissingType, error.range()),
            _ => {}
        }
    }
}

#[inline]
pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    if at.kind() == K::JSDoc {
        check_comment(at, report);
    }
}

fn check_comment(at: Cursor<'_>, report: &mut Report) {
    let host = at.parent();
    let tags = at.as_jsdoc().into_iter().flat_map(|it| it.tags());
    for tag in tags.clone().filter(|it| it.kind() == K::JSDocTypedefTag) {
        check_type_name(tag, R::ReservedAliasName, report);
    }
    let templates = tags.clone().filter(|it| it.kind() == K::JSDocTemplateTag);
    check_parameter_list(templates.flat_map(|it| it.type_parameters()), report);
    // Only the last comment describes the declaration.
    let is_last =
        at.tree().node(at.subtree_end().min(host.subtree_end() - 1)).role() != Role::JsDoc;
    if !is_last {
        return;
    }
    for tag in tags.clone() {
        match (tag.kind(), host.kind()) {
            (K::JSDocPublicTag | K::JSDocProtectedTag | K::JSDocPrivateTag, _)
                if name_kind(host) == Some(K::PrivateName) =>
            {
                report
                    .add(R::AccessibilityOfPrivateName, first_token(tag).cover_offset(tag.start()));
            }
            (K::JSDocReturnTag, K::Constructor) => {
                let ty = tag.tag_type();
                report.add_any(R::ConstructorReturnType, ty.map(Node::range));
            }
            _ => {}
        }
    }
    if host.is_function_like() && !tags.clone().any(|it| it.kind() == K::JSDocOverloadTag) {
        check_optional_parameters(host, tags, report);
    }
}

/// `@param [a]` and `@param {T=} a` make `a` optional.
fn check_optional_parameters<'t>(
    function: Node<'t>,
    tags: impl Iterator<Item = Node<'t>>,
    report: &mut Report,
) {
    let is_optional = |tag: &Node<'_>| {
        let ty = tag.tag_type();
        tag.modifiers().contains(Modifiers::OPTIONAL)
            || ty.is_some_and(|it| it.kind() == K::JSDocOptionalType)
    };
    let optional = tags.filter(|it| it.kind() == K::JSDocParameterTag).filter(is_optional);
    let optional: FxHashSet<_> = optional.filter_map(Node::name).map(Node::text).collect();
    if optional.is_empty() {
        return;
    }
    let mut follows_optional = false;
    for parameter in function.parameters() {
        // A pattern takes its tag by position, and a parameter may have a comment of its own.
        let Some(name) = parameter.first_child().filter(|it| it.kind() == K::Name) else { return };
        if optional.contains(name.text()) {
            follows_optional = true;
        } else if follows_optional && parameter.range() == name.range() {
            return report.add(R::RequiredAfterOptional, name.range());
        }
    }
}
