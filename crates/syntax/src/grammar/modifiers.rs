//! Modifiers: each stands where it means something, once, in its turn, and beside none that
//! contradicts it. A declaration gets one error, for the first modifier that breaks a rule.

use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::shape::{is_module_body, name_kind, name_range};
use super::tokens::{sole_modifier, written_modifiers};
use crate::flat::{Node, Token};
use crate::{Modifiers as M, Role, SyntaxKind as K, VariableKind};

macro_rules! set {
    ($($flag:ident)|+) => { M::from_bits_retain($(M::$flag.bits())|+) };
}

/// The marks that are kept with the modifiers, but are no keywords ahead of a declaration.
const MARKS: M = set!(OPTIONAL | REST | GENERATOR | TYPE_ONLY | DEFER);

/// A modifier on the left is written before any on the right.
const ORDER: [(M, M); 6] = [
    (M::EXPORT, set!(DEFAULT | DECLARE | ABSTRACT | ASYNC)),
    (M::ACCESSIBILITY, set!(STATIC | ABSTRACT | OVERRIDE | ACCESSOR | READONLY | ASYNC)),
    (M::STATIC, set!(OVERRIDE | ACCESSOR | READONLY | ASYNC)),
    (M::ABSTRACT, set!(OVERRIDE | ACCESSOR)),
    (M::OVERRIDE, set!(ACCESSOR | READONLY | ASYNC)),
    (M::IN, M::OUT),
];

/// A modifier on the left cannot follow any on the right.
const CLASHES: [(M, M, R); 8] = [
    (M::ACCESSIBILITY, M::ACCESSIBILITY, R::SecondAccessibility),
    (set!(PRIVATE | STATIC | ASYNC), M::ABSTRACT, R::ClashingModifiers),
    (M::ABSTRACT, set!(PRIVATE | STATIC | ASYNC), R::ClashingModifiers),
    (set!(READONLY | DECLARE), M::ACCESSOR, R::ClashingModifiers),
    (M::ACCESSOR, set!(READONLY | DECLARE), R::ClashingModifiers),
    (M::OVERRIDE, M::DECLARE, R::ClashingModifiers),
    (M::DECLARE, set!(ASYNC | OVERRIDE), R::ImplementationModifierWithDeclare),
    (M::ASYNC, M::DECLARE, R::AmbientAsync),
];

/// The modifiers that belong on only a few kinds, with what is said of them on any other.
const HOMES: [(M, R); 6] = [
    (M::READONLY, R::MisplacedReadonly),
    (M::ACCESSOR, R::MisplacedAccessor),
    (M::ABSTRACT, R::MisplacedAbstract),
    (set!(IN | OUT), R::MisplacedVariance),
    (M::CONST, R::ConstMember),
    (M::ASYNC, R::MisplacedModifier),
];

/// What a declaration may have where it stands, and what is said of any other modifier.
struct Allowance {
    allowed: M,
    rule: R,
    /// The modifiers of which [`HOMES`] speaks better than `rule` does.
    homeless: M,
}

impl Allowance {
    fn of(at: Cursor<'_>) -> Allowance {
        let only = |allowed, rule| Allowance { allowed, rule, homeless: M::empty() };
        let allowance = |allowed, rule| Allowance { allowed, rule, homeless: M::all() };
        let member = M::ACCESSIBILITY | set!(STATIC | OVERRIDE | ABSTRACT);
        let parent = at.parent().kind();
        let own = match at.kind() {
            K::FunctionDeclaration | K::FunctionExpression | K::ArrowFunction => M::ASYNC,
            K::MethodDeclaration => M::ASYNC,
            K::ClassDeclaration | K::ConstructorType => M::ABSTRACT,
            K::EnumDeclaration => M::CONST,
            _ => M::empty(),
        };
        match at.kind() {
            _ if parent == K::ObjectLiteralExpression => only(own, R::MisplacedModifier),
            K::PropertySignature => only(M::READONLY, R::TypeMemberModifier),
            K::MethodSignature => {
                Allowance { homeless: M::READONLY, ..only(M::empty(), R::TypeMemberModifier) }
            }
            K::IndexSignature if at.parent().is_class_like() => {
                only(set!(READONLY | STATIC), R::IndexSignatureModifier)
            }
            K::IndexSignature => only(M::READONLY, R::IndexSignatureModifier),
            K::TypeParameter => {
                let variance = match parent {
                    K::InterfaceDeclaration | K::TypeAliasDeclaration => set!(IN | OUT),
                    _ if at.parent().is_class_like() => set!(IN | OUT | CONST),
                    _ => M::CONST,
                };
                Allowance { homeless: set!(IN | OUT), ..only(variance, R::TypeParameterModifier) }
            }
            K::Parameter => {
                let allowed = M::ACCESSIBILITY | set!(READONLY | OVERRIDE);
                Allowance { homeless: !M::ASYNC, ..only(allowed, R::ParameterModifier) }
            }
            K::Constructor => {
                Allowance { homeless: !M::ASYNC, ..only(M::ACCESSIBILITY, R::ConstructorModifier) }
            }
            K::PropertyDeclaration => {
                allowance(member | set!(READONLY | ACCESSOR | DECLARE), R::MemberModifier)
            }
            K::MethodDeclaration | K::GetAccessor | K::SetAccessor => {
                allowance(member | own, R::MemberModifier)
            }
            K::ImportDeclaration => only(M::empty(), R::ImportModifier),
            K::ExportDeclaration => only(M::empty(), R::ExportModifier),
            K::ExportAssignment => only(M::empty(), R::ExportAssignmentModifier),
            K::ImportEqualsDeclaration => allowance(M::EXPORT, R::TopLevelModifier),
            K::NamespaceExportDeclaration => only(M::empty(), R::NoModifiersHere),
            K::VariableStatement if let Some(rule) = using_rule(at.node) => only(M::empty(), rule),
            kind if is_module_body(parent) || kind == K::ModuleDeclaration => {
                allowance(set!(EXPORT | DEFAULT | DECLARE) | own, R::TopLevelModifier)
            }
            _ => only(own, R::NoModifiersHere),
        }
    }

    fn rule_against(&self, modifier: M, kind: K) -> R {
        let home = HOMES.iter().find(|(it, _)| (*it & self.homeless).contains(modifier));
        match (kind, modifier) {
            (K::TypeParameter, M::CONST) => R::MisplacedConstTypeParameter,
            (K::Constructor, M::EXPORT | M::DECLARE) => R::MemberModifier,
            (K::ImportDeclaration | K::ImportEqualsDeclaration, M::DECLARE) => R::DeclaredImport,
            _ => home.map_or(self.rule, |&(_, rule)| rule),
        }
    }
}

fn using_rule(statement: Node<'_>) -> Option<R> {
    match statement.variable_list()?.variable_kind() {
        VariableKind::Using => Some(R::UsingModifier),
        VariableKind::AwaitUsing => Some(R::AwaitUsingModifier),
        _ => None,
    }
}

#[inline(always)]
pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    let all = at.modifiers() - MARKS;
    if !all.is_empty() {
        check_present(at, all, report);
    }
}

#[inline(never)]
fn check_present(at: Cursor<'_>, all: M, report: &mut Report) {
    match sole_modifier(at.node, all) {
        Some(sole) => check_written(at, [sole], report),
        None => check_written(at, written_modifiers(at.node), report),
    }
}

fn check_written<'t>(
    at: Cursor<'_>,
    written: impl IntoIterator<Item = (M, Token<'t>)>,
    report: &mut Report,
) {
    let allowance = Allowance::of(at);
    let mut seen = M::empty();
    for (modifier, token) in written {
        if !allowance.allowed.contains(modifier) {
            return report_misplaced(
                at,
                allowance.rule_against(modifier, at.kind()),
                token,
                report,
            );
        }
        if let Some((rule, earlier)) = against_earlier(modifier, seen) {
            let mut written = written_modifiers(at.node);
            let Some((_, other)) = written.find(|&(it, _)| earlier.contains(it)) else { return };
            // Of `async` and `abstract`, it is `async` that says too much, wherever it stands.
            let is_async_first = modifier == M::ABSTRACT && other.kind == K::AsyncKeyword;
            let (blamed, other) = if is_async_first { (other, token) } else { (token, other) };
            return report.add_naming(rule, blamed.range, other.kind);
        }
        if let Some(rule) = against_surroundings(at, modifier) {
            return report.add(rule, token.range);
        }
        if modifier == M::EXPORT && is_exported_value(at) {
            report.add(R::VerbatimExportModifier, token.range);
        }
        seen |= modifier;
    }
}

fn report_misplaced(at: Cursor<'_>, rule: R, token: Token<'_>, report: &mut Report) {
    let range = if rule == R::ConstMember { name_range(at.node) } else { token.range };
    report.add(rule, range);
}

/// What is wrong with writing `modifier` after those that are `seen`, and which of them object.
fn against_earlier(modifier: M, seen: M) -> Option<(R, M)> {
    if seen.is_empty() {
        return None;
    }
    let repeat = (modifier, modifier, R::RepeatedModifier);
    let order = ORDER.into_iter().map(|(first, second)| (first, second, R::ModifierOrder));
    let mut rules = CLASHES.into_iter().chain([repeat]).chain(order);
    let broken =
        rules.find(|(this, earlier, _)| this.contains(modifier) && earlier.intersects(seen));
    broken.map(|(_, earlier, rule)| (rule, earlier))
}

/// What is wrong with a modifier that the declaration could have elsewhere, or under another name.
fn against_surroundings(at: Cursor<'_>, modifier: M) -> Option<R> {
    let parent = at.parent();
    let is_private_name = || name_kind(at.node) == Some(K::PrivateName);
    let in_namespace = parent.kind() == K::ModuleBlock;
    Some(match modifier {
        M::PUBLIC | M::PROTECTED | M::PRIVATE if is_private_name() => R::AccessibilityOfPrivateName,
        M::ABSTRACT if at.role() == Role::Member && !parent.modifiers().contains(M::ABSTRACT) => {
            if at.is_function_like() {
                R::AbstractMethod
            } else {
                R::AbstractProperty
            }
        }
        M::ABSTRACT | M::DECLARE if is_private_name() => R::ModifierOfPrivateName,
        M::DECLARE if in_namespace && at.is(Within::AMBIENT) => R::RedundantDeclare,
        M::ASYNC if at.is(Within::AMBIENT) => R::AmbientAsync,
        M::DEFAULT if in_namespace && !at.grandparent().is_ambient_module() => {
            R::DefaultInNamespace
        }
        _ => return None,
    })
}

/// Whether the file exports something that exists at run time. Of a namespace, the binder tells.
fn is_exported_value(at: Cursor<'_>) -> bool {
    at.parent().kind() == K::SourceFile
        && !at.is_ambient()
        && !matches!(
            at.kind(),
            K::InterfaceDeclaration | K::TypeAliasDeclaration | K::ModuleDeclaration
        )
}
