//! The nodes at which the walk stops. No rule starts at most of a TypeScript tree, and telling that
//! from a table takes no branch, where a `match` would be mispredicted at every other node.

use crate::flat::Node;
use crate::{Parse, SyntaxKind as K};

/// No rule starts at these, and they open no context.
#[rustfmt::skip]
const PLAIN: &[K] = &[
    K::Name, K::MemberName, K::QualifiedName, K::StringLiteral, K::NumericLiteral,
    K::TrueKeyword, K::FalseKeyword, K::NullKeyword, K::NoSubstitutionTemplateLiteral,
    K::AnyKeyword, K::UnknownKeyword, K::NeverKeyword, K::VoidKeyword, K::UndefinedKeyword,
    K::StringKeyword, K::NumberKeyword, K::BooleanKeyword, K::ObjectKeyword, K::SymbolKeyword,
    K::LiteralType, K::ArrayType, K::UnionType, K::IntersectionType, K::IndexedAccessType,
    K::ParenthesizedType, K::HeritageClause, K::PropertyAccessExpression,
    K::ElementAccessExpression, K::ParenthesizedExpression, K::ConditionalExpression,
    K::AsExpression, K::NonNullExpression, K::TemplateExpression, K::TemplateSpan, K::SpreadElement,
    K::ExpressionStatement, K::VariableDeclaration, K::ImportClause, K::NamespaceImport,
    K::NamedImports, K::ImportSpecifier, K::NamedExports, K::ExportSpecifier,
];

/// Only the rules of modifiers start at these.
const PLAIN_UNLESS_MODIFIED: &[K] = &[K::Parameter, K::TypeParameter, K::VariableStatement];

/// Only the rules of type arguments start at these.
#[rustfmt::skip]
const PLAIN_UNLESS_ARGUMENTS_ARE_ODD: &[K] = &[
    K::TypeReference, K::TypeQuery, K::CallExpression, K::NewExpression,
    K::ExpressionWithTypeArguments,
];

/// The payloads with which a kind is passed over: those whose `bits` have this `value`.
#[derive(Clone, Copy)]
struct Passes {
    bits: u16,
    value: u16,
}

impl Passes {
    const NEVER: Passes = Passes { bits: 0, value: 1 };
    const ALWAYS: Passes = Passes { bits: 0, value: 0 };

    const fn only(value: u16) -> Passes {
        Passes { bits: u16::MAX, value }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Stops([Passes; K::ALL.len()]);

impl Stops {
    pub(super) fn of(parse: &Parse<'_>) -> &'static Stops {
        const EVERYWHERE: Stops = Stops([Passes::NEVER; K::ALL.len()]);
        const TYPESCRIPT: Stops = EVERYWHERE
            .passing(PLAIN, Passes::ALWAYS)
            .passing(PLAIN_UNLESS_MODIFIED, Passes::only(0))
            .passing(&[K::NameRef], Passes::only(K::Identifier as u16));
        const USUAL: Stops = TYPESCRIPT.passing(PLAIN_UNLESS_ARGUMENTS_ARE_ODD, Passes::ALWAYS);
        match parse.has_odd_type_arguments {
            // There, any node may be one that only TypeScript allows.
            _ if parse.dialect.is_javascript() => &EVERYWHERE,
            true => &TYPESCRIPT,
            false => &USUAL,
        }
    }

    const fn passing(mut self, kinds: &[K], passes: Passes) -> Stops {
        let [kind, rest @ ..] = kinds else { return self };
        self.0[*kind as usize] = passes;
        self.passing(rest, passes)
    }

    /// The [index](Node::index) of each stop. This reads every node, and so takes no branch on one.
    pub(super) fn below(&self, root: Node<'_>) -> Vec<u32> {
        let (mut stops, mut count) = (vec![0; root.size() as usize], 0);
        for (index, node) in root.descendants().enumerate() {
            let Passes { bits, value } = self.0[node.kind() as usize];
            stops[count] = index as u32;
            count += usize::from(node.raw().payload & bits != value);
        }
        stops.truncate(count);
        stops
    }
}
