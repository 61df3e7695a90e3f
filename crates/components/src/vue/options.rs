//! What a script without `setup` hands to its template. There the template sees none of the
//! script's names but those that the default export lists.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

/// The names that are handed over as they are: `A` in `components: { A }` and the like, and `a` in
/// the `return { a }` of `setup` or `data`.
pub fn exposed_names(file: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let export = file.children().find(|it| it.kind() == K::ExportAssignment);
    let options = export.and_then(|it| object(it.expression()?));
    let lists = options.into_iter().flat_map(Node::children).filter_map(|option| {
        let value = option.initializer().unwrap_or(option);
        match option.name()?.text() {
            "components" | "computed" | "methods" => object(value),
            "setup" | "data" => returned_object(value),
            _ => None,
        }
    });
    let shorthands =
        lists.flat_map(Node::children).filter(|it| it.kind() == K::ShorthandPropertyAssignment);
    shorthands.filter_map(Node::name)
}

/// The literal in `{…}`, `({…})`, `{…} as T` or `defineComponent({…})`.
fn object(mut node: Node<'_>) -> Option<Node<'_>> {
    while let Some(call) = node.without_wrappers().as_call_expression() {
        node = call.arguments().next()?;
    }
    node.without_wrappers().as_object_literal_expression().map(Node::from)
}

fn returned_object(function: Node<'_>) -> Option<Node<'_>> {
    let body = function.body()?;
    let exit = body.children().find(|it| it.kind() == K::ReturnStatement);
    object(exit.and_then(Node::expression).unwrap_or(body))
}
