//! The few questions about a file that its bound form cannot answer, and its tree can.

use text_size::{TextRange, TextSize};
use tsbind_binder::{DeclarationId, DeclarationKind, Name};
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::view::CallExpression;
use tsbind_syntax::{Modifiers, NodePointer, SyntaxKind as K};
use tsbind_tools::TestCall;

/// The keyword that stands for a declaration's name: `constructor`, or the `default` of an export.
pub(crate) fn keyword(db: &dyn Db, file: ProgramFile, id: DeclarationId) -> Option<TextRange> {
    let bound = file.bound(db);
    let declaration = &bound.declarations[id];
    let kind = match declaration.kind {
        DeclarationKind::Constructor => K::ConstructorKeyword,
        _ if bound.symbols[declaration.symbol].name == Name::DEFAULT => K::DefaultKeyword,
        _ => return None,
    };
    let parse = file.parsed(db);
    let node = parse.tree.find(NodePointer::new(declaration.syntax, declaration.range))?;
    node.own_token(kind).map(|it| it.range)
}

/// The declaration whose [keyword] holds `offset` or ends there.
pub(crate) fn keyword_declaration(
    db: &dyn Db,
    file: ProgramFile,
    offset: TextSize,
) -> Option<DeclarationId> {
    let mut around = file.bound(db).declarations.iter().filter(|(_, it)| it.range.contains(offset));
    let is_here = |id| keyword(db, file, id).is_some_and(|it| it.contains_inclusive(offset));
    around.find(|&(id, _)| is_here(id)).map(|(id, _)| id)
}

/// What a call is to a test runner, by the name of its function: `it(…)`, `it.only(…)` or `vi.spyOn(…)`.
pub(crate) fn test_call(call: CallExpression<'_>) -> Option<TestCall> {
    let callee = call.expression()?;
    let first = callee.property_path().and_then(|it| TestCall::named(it.first()?.text()));
    TestCall::named(callee.name().unwrap_or(callee).text())
        .or(first.filter(|&it| it == TestCall::Title))
}

/// Whether the expression at `range` is the object of a spy, of which only the string beside it names a member.
pub(crate) fn is_spied_on(db: &dyn Db, file: ProgramFile, range: TextRange) -> bool {
    let parse = file.parsed(db);
    let object = parse.tree.covering(range).with_wrappers();
    object.parent().and_then(|it| it.as_call_expression()).is_some_and(|call| {
        test_call(call) == Some(TestCall::Spy)
            && call.arguments().next() == Some(object)
            && call.arguments().nth(1).is_some_and(|it| it.is_string())
    })
}

/// Whether a component's instance script exports a variable, which in Svelte makes it a prop.
pub fn is_instance_export(db: &dyn Db, symbol: Symbol) -> bool {
    symbol.declarations(db).into_iter().any(|(file, id)| {
        let parse = file.parsed(db);
        let name = parse.tree.covering(file.bound(db).declarations[id].name_range);
        let statement = name.ancestors().find(|it| it.is_statement());
        statement.is_some_and(|it| {
            it.modifiers().contains(Modifiers::EXPORT)
                && it.parent().is_some_and(|it| it.kind() == K::InstanceScript)
        }) && file.bound(db).scopes[file.bound(db).declarations[id].scope].depth <= 1
    })
}
