//! Which families of rules look at which kind of node. The walk stops only where this has a row, so
//! a rule cannot be written for a node that the walk passes over.

use tsbind_rules::Rule;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::{
    constructors, decorators, expressions, fallthrough, jsx, members, modifiers, modules,
    overloads, receiver, regex, shape, signatures, statements, suspension, targets, types,
    variables,
};
use crate::{SyntaxKind as K, Word};

/// Which nodes of a kind its rules look at.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    None,
    All,
    Modified,
    /// The names that spell a keyword.
    Keywords,
    /// All, but only in a file in which the parser met odd type arguments.
    WithOddArguments,
}

type Check = fn(Cursor<'_>, &mut Report);

#[inline(always)]
pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    static CHECKS: [Check; K::ALL.len()] = {
        let mut table = [(|_, _| {}) as Check; K::ALL.len()];
        let mut index = 0;
        while index < table.len() {
            table[index] = row(K::ALL[index]).1;
            index += 1;
        }
        table
    };
    CHECKS[at.kind() as usize](at, report);
}

pub(super) const fn row(kind: K) -> (Wanted, Check) {
    let check: Check = match kind {
        K::NameRef => return (Wanted::Keywords, check_keyword),
        K::VariableStatement | K::Parameter | K::TypeParameter => {
            return (Wanted::Modified, modifiers::check);
        }
        K::TypeReference
        | K::TypeQuery
        | K::CallExpression
        | K::NewExpression
        | K::ExpressionWithTypeArguments => {
            return (Wanted::WithOddArguments, types::check_arguments);
        }

        K::ThisKeyword => receiver::check_this,
        K::SuperKeyword => receiver::check_super,
        K::ThisType => receiver::check_this_type,
        K::PrivateName => expressions::check_private_name,
        K::BigIntLiteral => expressions::check_bigint,
        K::RegularExpressionLiteral => |at, report| regex::check(at.node, report),
        K::MetaProperty => expressions::check_meta_property,
        K::ImportKeyword => modules::check_import_call,
        K::AwaitExpression => {
            |at, report| suspension::check_await(at, &suspension::EXPRESSION, report)
        }
        K::YieldExpression => suspension::check_yield,
        K::TypeAssertionExpression => expressions::check_type_assertion,
        K::DeleteExpression => targets::check_delete,
        K::PrefixUnaryExpression | K::PostfixUnaryExpression => targets::check_update,
        K::BinaryExpression => |at, report| match at.operator() {
            K::QuestionQuestionToken | K::BarBarToken => expressions::check_logical(at, report),
            operator if operator.is_assignment_operator() => targets::check_assignment(at, report),
            _ => {}
        },
        K::ArrayLiteralExpression | K::ObjectLiteralExpression => |at, report| {
            if at.is_assignment_pattern() {
                targets::check_pattern(at, report);
            } else if at.kind() == K::ObjectLiteralExpression {
                expressions::check_object(at, report);
            }
        },
        K::BindingElement => targets::check_binding_element,
        K::TaggedTemplateExpression => expressions::check_tagged_template,

        K::InstanceScript | K::ClientScript | K::TypeLiteral => overloads::check,
        K::SourceFile | K::ModuleBlock | K::Block | K::CaseClause | K::DefaultClause => {
            |at, report| {
                if at.is(Within::AMBIENT) {
                    statements::check_ambient_body(at, report);
                }
                overloads::check(at, report);
            }
        }
        K::VariableDeclarationList => variables::check_list,
        K::CatchClause => variables::check_catch,
        K::IfStatement | K::DoStatement | K::WhileStatement | K::ForStatement => {
            statements::check_control
        }
        K::ForInStatement | K::ForOfStatement => |at, report| {
            statements::check_control(at, report);
            statements::check_for_each(at, report);
        },
        K::WithStatement => statements::check_with,
        K::ReturnStatement => statements::check_return,
        K::ThrowStatement => statements::check_throw,
        K::CaseBlock => |at, report| {
            statements::check_switch(at, report);
            fallthrough::check(at, report);
        },

        K::TupleType => types::check_tuple,
        K::TypeOperator => types::check_operator,
        K::TypePredicate => types::check_predicate,
        K::ImportType => modules::check_import_type,
        K::InferType => |at, report| {
            report.add_any(Rule::MisplacedInfer, (!at.is_in_extends_type()).then(|| at.range()));
        },
        K::MappedType => |at, report| {
            report.add_any(Rule::MappedTypeMembers, at.members().next().map(shape::name_range));
        },
        K::JSDocAllType
        | K::JSDocUnknownType
        | K::JSDocNullableType
        | K::JSDocNonNullableType
        | K::JSDocFunctionType => types::check_jsdoc_type,

        K::JsxOpeningElement | K::JsxSelfClosingElement => |at, report| {
            jsx::check_tag(at, report);
            types::check_arguments(at, report);
        },
        K::JsxFragment => jsx::check_fragment,
        K::JsxAttributes => jsx::check_attributes,
        K::JsxExpression => jsx::check_braces,

        K::Decorator => decorators::check,
        K::FunctionDeclaration
        | K::FunctionExpression
        | K::ArrowFunction
        | K::FunctionType
        | K::ConstructorType
        | K::CallSignature
        | K::ConstructSignature
        | K::MethodSignature
        | K::MethodDeclaration
        | K::GetAccessor
        | K::SetAccessor
        | K::Constructor => check_function,
        K::ClassDeclaration
        | K::ClassExpression
        | K::InterfaceDeclaration
        | K::TypeAliasDeclaration
        | K::EnumDeclaration
        | K::PropertyDeclaration
        | K::PropertySignature
        | K::PropertyAssignment
        | K::ShorthandPropertyAssignment
        | K::IndexSignature
        | K::ClassStaticBlockDeclaration
        | K::NamespaceExportDeclaration
        | K::ImportDeclaration
        | K::ImportEqualsDeclaration
        | K::ExportDeclaration
        | K::ExportAssignment
        | K::ModuleDeclaration => check_declaration,
        _ => return (Wanted::None, |_, _| {}),
    };
    (Wanted::All, check)
}

fn check_keyword(at: Cursor<'_>, report: &mut Report) {
    match at.word() {
        Word::Arguments => receiver::check_arguments(at, report),
        Word::This => receiver::check_this(at, report),
        _ => {}
    }
}

fn check_function(at: Cursor<'_>, report: &mut Report) {
    modifiers::check(at, report);
    types::check_parameters(at, report);
    signatures::check(at, report);
    signatures::check_generator(at, report);
    match at.kind() {
        K::ArrowFunction => signatures::check_arrow(at, report),
        K::MethodSignature => members::check_member(at, report),
        K::MethodDeclaration => {
            members::check_member(at, report);
            members::check_body(at, report);
        }
        K::GetAccessor | K::SetAccessor => {
            members::check_member(at, report);
            members::check_body(at, report);
            signatures::check_accessor(at, report);
        }
        K::Constructor => {
            signatures::check_constructor(at, report);
            constructors::check(at, report);
        }
        _ => {}
    }
}

fn check_declaration(at: Cursor<'_>, report: &mut Report) {
    modifiers::check(at, report);
    match at.kind() {
        K::ClassDeclaration | K::ClassExpression => {
            members::check_class(at, report);
            types::check_parameters(at, report);
            overloads::check(at, report);
        }
        K::InterfaceDeclaration => {
            members::check_type_name(at.node, Rule::ReservedInterfaceName, report);
            members::check_heritage(at, report);
            types::check_parameters(at, report);
            overloads::check(at, report);
        }
        K::TypeAliasDeclaration => {
            members::check_type_name(at.node, Rule::ReservedAliasName, report);
            types::check_parameters(at, report);
        }
        K::EnumDeclaration => members::check_enum(at, report),
        K::PropertyDeclaration => {
            members::check_member(at, report);
            members::check_property(at, report);
        }
        K::PropertySignature => {
            members::check_member(at, report);
            members::check_property_signature(at, report);
        }
        K::PropertyAssignment | K::ShorthandPropertyAssignment => members::check_member(at, report),
        K::IndexSignature => signatures::check_index_signature(at, report),
        K::ClassStaticBlockDeclaration | K::NamespaceExportDeclaration => {}
        _ => modules::check(at, report),
    }
}
