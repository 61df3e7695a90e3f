//! Modifiers: each stands where it means something, once, in its turn, and beside none that
//! contradicts it. A declaration gets one error, for the first modifier that breaks a rule.

use super::cursor::{Cursor, Within};
use super::problem::Problem as P;
use super::report::Report;
use super::shape::{
    ACCESSIBILITY, is_ambient_module, is_class, is_function, is_module_body, name_kind, name_range,
};
use super::tokens::written_modifiers;
use crate::flat::Node;
use crate::lexer::Token;
use crate::{Modifiers as M, Role, SyntaxKind as K, VariableKind};

macro_rules! set {
    ($($flag:ident)|+) => { M::from_bits_retain($(M::$flag.bits())|+) };
}

/// The marks that are kept with the modifiers, but are no keywords ahead of a declaration.
const MARKS: M = set!(OPTIONAL | REST | GENERATOR | TYPE_ONLY | DEFER);

/// A modifier on the left is written before any on the right.
const ORDER: [(M, M); 6] = [
    (M::EXPORT, set!(DEFAULT | DECLARE | ABSTRACT | ASYNC)),
    (ACCESSIBILITY, set!(STATIC | ABSTRACT | OVERRIDE | ACCESSOR | READONLY | ASYNC)),
    (M::STATIC, set!(OVERRIDE | ACCESSOR | READONLY | ASYNC)),
    (M::ABSTRACT, set!(OVERRIDE | ACCESSOR)),
    (M::OVERRIDE, set!(ACCESSOR | READONLY | ASYNC)),
    (M::IN, M::OUT),
];

/// A modifier on the left cannot follow any on the right.
const CLASHES: [(M, M, P); 8] = [
    (ACCESSIBILITY, ACCESSIBILITY, P::SecondAccessibility),
    (set!(PRIVATE | STATIC | ASYNC), M::ABSTRACT, P::ClashingModifiers),
    (M::ABSTRACT, set!(PRIVATE | STATIC | ASYNC), P::ClashingModifiers),
    (set!(READONLY | DECLARE), M::ACCESSOR, P::ClashingModifiers),
    (M::ACCESSOR, set!(READONLY | DECLARE), P::ClashingModifiers),
    (M::OVERRIDE, M::DECLARE, P::ClashingModifiers),
    (M::DECLARE, set!(ASYNC | OVERRIDE), P::ImplementationModifierWithDeclare),
    (M::ASYNC, M::DECLARE, P::AmbientAsync),
];

/// The modifiers that belong on only a few kinds, with what is said of them on any other.
const HOMES: [(M, P); 6] = [
    (M::READONLY, P::MisplacedReadonly),
    (M::ACCESSOR, P::MisplacedAccessor),
    (M::ABSTRACT, P::MisplacedAbstract),
    (set!(IN | OUT), P::MisplacedVariance),
    (M::CONST, P::ConstMember),
    (M::ASYNC, P::MisplacedModifier),
];

/// What a declaration may have where it stands, and what is said of any other modifier.
struct Site {
    allowed: M,
    problem: P,
    /// The modifiers of which [`HOMES`] speaks better than `problem` does.
    homeless: M,
}

impl Site {
    fn of(at: Cursor<'_>) -> Site {
        let only = |allowed, problem| Site { allowed, problem, homeless: M::empty() };
        let site = |allowed, problem| Site { allowed, problem, homeless: M::all() };
        let member = ACCESSIBILITY | set!(STATIC | OVERRIDE | ABSTRACT);
        let parent = at.parent().kind();
        let own = match at.kind() {
            K::FunctionDeclaration | K::FunctionExpression | K::ArrowFunction => M::ASYNC,
            K::MethodDeclaration => M::ASYNC,
            K::ClassDeclaration | K::ConstructorType => M::ABSTRACT,
            K::EnumDeclaration => M::CONST,
            _ => M::empty(),
        };
        match at.kind() {
            _ if parent == K::ObjectLiteralExpression => only(own, P::MisplacedModifier),
            K::PropertySignature => only(M::READONLY, P::TypeMemberModifier),
            K::MethodSignature => {
                Site { homeless: M::READONLY, ..only(M::empty(), P::TypeMemberModifier) }
            }
            K::IndexSignature if is_class(parent) => {
                only(set!(READONLY | STATIC), P::IndexSignatureModifier)
            }
            K::IndexSignature => only(M::READONLY, P::IndexSignatureModifier),
            K::TypeParameter => {
                let variance = match parent {
                    K::InterfaceDeclaration | K::TypeAliasDeclaration => set!(IN | OUT),
                    _ if is_class(parent) => set!(IN | OUT | CONST),
                    _ => M::CONST,
                };
                Site { homeless: set!(IN | OUT), ..only(variance, P::TypeParameterModifier) }
            }
            K::Parameter => {
                let allowed = ACCESSIBILITY | set!(READONLY | OVERRIDE);
                Site { homeless: !M::ASYNC, ..only(allowed, P::ParameterModifier) }
            }
            K::Constructor => {
                Site { homeless: !M::ASYNC, ..only(ACCESSIBILITY, P::ConstructorModifier) }
            }
            K::PropertyDeclaration => {
                site(member | set!(READONLY | ACCESSOR | DECLARE), P::MemberModifier)
            }
            K::MethodDeclaration | K::GetAccessor | K::SetAccessor => {
                site(member | own, P::MemberModifier)
            }
            K::ImportDeclaration => only(M::empty(), P::ImportModifier),
            K::ExportDeclaration => only(M::empty(), P::ExportModifier),
            K::ExportAssignment => only(M::empty(), P::ExportAssignmentModifier),
            K::ImportEqualsDeclaration => site(M::EXPORT, P::TopLevelModifier),
            K::NamespaceExportDeclaration => only(M::empty(), P::NoModifiersHere),
            K::VariableStatement if let Some(problem) = using_problem(at.node) => {
                only(M::empty(), problem)
            }
            kind if is_module_body(parent) || kind == K::ModuleDeclaration => {
                site(set!(EXPORT | DEFAULT | DECLARE) | own, P::TopLevelModifier)
            }
            _ => only(own, P::NoModifiersHere),
        }
    }

    fn problem_with(&self, modifier: M, kind: K) -> P {
        let home = HOMES.iter().find(|(it, _)| (*it & self.homeless).contains(modifier));
        match (kind, modifier) {
            (K::TypeParameter, M::CONST) => P::MisplacedConstTypeParameter,
            (K::Constructor, M::EXPORT | M::DECLARE) => P::MemberModifier,
            (K::ImportDeclaration | K::ImportEqualsDeclaration, M::DECLARE) => P::DeclaredImport,
            _ => home.map_or(self.problem, |&(_, problem)| problem),
        }
    }
}

fn using_problem(statement: Node<'_>) -> Option<P> {
    match statement.child(Role::DeclarationList)?.variable_kind() {
        VariableKind::Using => Some(P::UsingModifier),
        VariableKind::AwaitUsing => Some(P::AwaitUsingModifier),
        _ => None,
    }
}

#[inline]
pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    if !(at.modifiers() - MARKS).is_empty() {
        check_written(at, report);
    }
}

fn check_written(at: Cursor<'_>, report: &mut Report) {
    let site = Site::of(at);
    let mut seen = M::empty();
    for (modifier, token) in written_modifiers(at.node) {
        if !site.allowed.contains(modifier) {
            return report_misplaced(at, site.problem_with(modifier, at.kind()), token, report);
        }
        if let Some((problem, earlier)) = against_earlier(modifier, seen) {
            let mut written = written_modifiers(at.node);
            let Some((_, other)) = written.find(|&(it, _)| earlier.contains(it)) else { return };
            // Of `async` and `abstract`, it is `async` that says too much, wherever it stands.
            let is_async_first = modifier == M::ABSTRACT && other.kind == K::AsyncKeyword;
            let (blamed, other) = if is_async_first { (other, token) } else { (token, other) };
            return report.add_naming(problem, blamed.range(), other.kind);
        }
        if let Some(problem) = against_surroundings(at, modifier) {
            return report.add(problem, token.range());
        }
        if modifier == M::EXPORT && is_exported_value(at) {
            report.add(P::VerbatimExportModifier, token.range());
        }
        seen |= modifier;
    }
}

fn report_misplaced(at: Cursor<'_>, problem: P, token: Token, report: &mut Report) {
    let range = if problem == P::ConstMember { name_range(at.node) } else { token.range() };
    report.add(problem, range);
}

/// What is wrong with writing `modifier` after those that are `seen`, and which of them object.
fn against_earlier(modifier: M, seen: M) -> Option<(P, M)> {
    if seen.is_empty() {
        return None;
    }
    let repeat = (modifier, modifier, P::RepeatedModifier);
    let order = ORDER.into_iter().map(|(first, second)| (first, second, P::ModifierOrder));
    let mut rules = CLASHES.into_iter().chain([repeat]).chain(order);
    let broken =
        rules.find(|(this, earlier, _)| this.contains(modifier) && earlier.intersects(seen));
    broken.map(|(_, earlier, problem)| (problem, earlier))
}

/// What is wrong with a modifier that the declaration could have elsewhere, or under another name.
fn against_surroundings(at: Cursor<'_>, modifier: M) -> Option<P> {
    let parent = at.parent();
    let is_private_name = || name_kind(at.node) == Some(K::PrivateName);
    let in_namespace = parent.kind() == K::ModuleBlock;
    Some(match modifier {
        M::PUBLIC | M::PROTECTED | M::PRIVATE if is_private_name() => P::AccessibilityOfPrivateName,
        M::ABSTRACT if at.role() == Role::Member && !parent.modifiers().contains(M::ABSTRACT) => {
            if is_function(at.kind()) {
                P::AbstractMethod
            } else {
                P::AbstractProperty
            }
        }
        M::ABSTRACT | M::DECLARE if is_private_name() => P::ModifierOfPrivateName,
        M::DECLARE if in_namespace && at.is(Within::AMBIENT) => P::RedundantDeclare,
        M::ASYNC if at.is(Within::AMBIENT) => P::AmbientAsync,
        M::DEFAULT if in_namespace && !is_ambient_module(at.grandparent()) => P::DefaultInNamespace,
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
