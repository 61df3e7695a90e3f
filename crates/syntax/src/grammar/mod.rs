//! The rules of the language that the parser leaves alone, and that a file's tree alone decides.
//!
//! The parser accepts more than the language, so that a misplaced `await` costs one error and not
//! the tree. [`check`] finds the rest in one pass: it sends each node, by its kind, to the families
//! of rules that concern it. A rule reads the node, its children and its context, and
//! says nothing where a type or another file could excuse what it sees.

mod constructors;
mod cursor;
mod decorators;
mod early;
mod expressions;
mod fallthrough;
mod jsdoc;
mod jsx;
mod members;
mod modifiers;
mod modules;
mod overloads;
mod receiver;
mod regex;
mod report;
mod shape;
mod signatures;
mod statements;
mod stops;
mod suspension;
mod targets;
#[cfg(test)]
mod tests;
mod tokens;
mod types;
mod typescript_only;
mod variables;

use tsbind_rules::Rule;

use self::cursor::{Cursor, Within};
pub use self::members::is_built_in_type;
use self::report::Report;
pub use self::report::Violation;
use self::stops::Stops;
use crate::{Dialect, Parse, SyntaxKind as K, Word};

/// Whether a file is a module, for whatever reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceType {
    Script,
    Module,
}

/// What is wrong with a tree, in source order. After a syntax error, a tree may not be what was
/// meant, so nothing is found in it.
pub fn check(parse: &Parse<'_>, source_type: SourceType) -> Box<[Violation]> {
    let (tree, dialect, mut report) = (&parse.tree, parse.dialect, Report::default());
    if !parse.errors.is_empty() {
        return Box::default();
    }
    let mut flags = Within::file(dialect);
    flags.set(Within::MODULE, source_type == SourceType::Module);
    flags.set(Within::MODULE_SYNTAX, parse.is_es_module);
    jsdoc::check_syntax(&parse.jsdoc_errors, &mut report);
    // By index: the body of the last `with`, and the node after the last piece of TypeScript.
    let (mut unchecked, mut javascript_from) = (0..0, 0);
    if dialect != Dialect::Json {
        cursor::walk(
            tree.root(),
            flags,
            Stops::of(parse),
            #[inline(always)]
            |at| {
                if dialect.is_javascript()
                    && at.index() >= javascript_from
                    && typescript_only::check(at, &mut report)
                {
                    javascript_from = at.subtree_end();
                }
                if dialect.is_javascript() {
                    early::check(at, &mut report);
                    jsdoc::check(at, &mut report);
                }
                if !unchecked.contains(&at.index()) {
                    check_node(at, &mut report);
                    // Any name in a `with` may be a member of its object, so tsc checks nothing there.
                    if at.kind() == K::WithStatement {
                        unchecked =
                            at.statements().next().map_or(0..0, |it| it.index()..it.subtree_end());
                    }
                }
            },
        );
    }
    report.violations.sort_by_key(|it| it.range.start());
    report.violations.into()
}

/// A kind that gets its first rule here must leave the lists of [`stops`].
#[inline(always)]
fn check_node(at: Cursor<'_>, report: &mut Report) {
    match at.kind() {
        K::NameRef if at.word() == Word::Arguments => receiver::check_arguments(at, report),
        K::NameRef if at.word() == Word::This => receiver::check_this(at, report),
        K::ThisKeyword => receiver::check_this(at, report),
        K::SuperKeyword => receiver::check_super(at, report),
        K::ThisType => receiver::check_this_type(at, report),
        K::PrivateName => expressions::check_private_name(at, report),
        K::BigIntLiteral => expressions::check_bigint(at, report),
        K::RegularExpressionLiteral => regex::check(at.node, report),
        K::MetaProperty => expressions::check_meta_property(at, report),
        K::ImportKeyword => modules::check_import_call(at, report),
        K::AwaitExpression => suspension::check_await(at, &suspension::EXPRESSION, report),
        K::YieldExpression => suspension::check_yield(at, report),
        K::TypeAssertionExpression => expressions::check_type_assertion(at, report),
        K::DeleteExpression => targets::check_delete(at, report),
        K::PrefixUnaryExpression | K::PostfixUnaryExpression => targets::check_update(at, report),
        K::BinaryExpression => match at.operator() {
            K::QuestionQuestionToken | K::BarBarToken => expressions::check_logical(at, report),
            operator if operator.is_assignment_operator() => targets::check_assignment(at, report),
            _ => {}
        },
        K::ArrayLiteralExpression | K::ObjectLiteralExpression if at.is_assignment_pattern() => {
            targets::check_pattern(at, report);
        }
        K::ObjectLiteralExpression => expressions::check_object(at, report),
        K::BindingElement => targets::check_binding_element(at, report),
        K::TaggedTemplateExpression => expressions::check_tagged_template(at, report),

        K::InstanceScript | K::ClientScript => overloads::check(at, report),
        K::SourceFile | K::ModuleBlock | K::Block | K::CaseClause | K::DefaultClause => {
            if at.is(Within::AMBIENT) {
                statements::check_ambient_body(at, report);
            }
            overloads::check(at, report);
        }
        K::VariableStatement | K::Parameter | K::TypeParameter => modifiers::check(at, report),
        K::VariableDeclarationList => variables::check_list(at, report),
        K::CatchClause => variables::check_catch(at, report),
        K::IfStatement | K::DoStatement | K::WhileStatement | K::ForStatement => {
            statements::check_control(at, report);
        }
        K::ForInStatement | K::ForOfStatement => {
            statements::check_control(at, report);
            statements::check_for_each(at, report);
        }
        K::WithStatement => statements::check_with(at, report),
        K::ReturnStatement => statements::check_return(at, report),
        K::ThrowStatement => statements::check_throw(at, report),
        K::CaseBlock => {
            statements::check_switch(at, report);
            fallthrough::check(at, report);
        }

        K::TypeReference
        | K::TypeQuery
        | K::CallExpression
        | K::NewExpression
        | K::ExpressionWithTypeArguments => types::check_arguments(at, report),
        K::TypeLiteral => overloads::check(at, report),
        K::TupleType => types::check_tuple(at, report),
        K::TypeOperator => types::check_operator(at, report),
        K::TypePredicate => types::check_predicate(at, report),
        K::ImportType => modules::check_import_type(at, report),
        K::InferType if !at.is_in_extends_type() => report.add(Rule::MisplacedInfer, at.range()),
        K::MappedType => {
            report.add_any(Rule::MappedTypeMembers, at.members().next().map(shape::name_range));
        }
        K::JSDocAllType
        | K::JSDocUnknownType
        | K::JSDocNullableType
        | K::JSDocNonNullableType
        | K::JSDocFunctionType => types::check_jsdoc_type(at, report),

        K::JsxOpeningElement | K::JsxSelfClosingElement => {
            jsx::check_tag(at, report);
            types::check_arguments(at, report);
        }
        K::JsxFragment => jsx::check_fragment(at, report),
        K::JsxAttributes => jsx::check_attributes(at, report),
        K::JsxExpression => jsx::check_braces(at, report),

        K::Decorator => decorators::check(at, report),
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
        | K::Constructor => check_function(at, report),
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
        | K::ModuleDeclaration => check_declaration(at, report),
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
