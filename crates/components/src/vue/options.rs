//! What a script without `setup` hands to its template. There the template sees none of the
//! script's names but those that the default export lists.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

/// The names that are handed over as they are: `A` in `components: { A }` and the like, and `a` in
/// the `return { a }` of `setup` or `data`.
pub fn exposed_names(file: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let export = file.children().find(|it| it.kind() == K::ExportAssignment);
    let options = export.and_then(|it| object(it.child(Role::Expression)?));
    let lists = options.into_iter().flat_map(Node::children).filter_map(|option| {
        let value = option.child(Role::Initializer).unwrap_or(option);
        match option.child(Role::Name)?.text() {
            "components" | "computed" | "methods" => object(value),
            "setup" | "data" => returned_object(value),
            _ => None,
        }
    });
    let shorthands =
        lists.flat_map(Node::children).filter(|it| it.kind() == K::ShorthandPropertyAssignment);
    shorthands.filter_map(|it| it.child(Role::Name))
}

/// The literal in `{…}`, `({…})`, `{…} as T` or `defineComponent({…})`.
fn object(mut node: Node<'_>) -> Option<Node<'_>> {
    loop {
        node = match node.kind() {
            K::ObjectLiteralExpression => return Some(node),
            K::CallExpression => node.child(Role::Argument)?,
            K::ParenthesizedExpression | K::AsExpression | K::SatisfiesExpression => {
                node.child(Role::Expression)?
            }
            _ => return None,
        };
    }
}

fn returned_object(function: Node<'_>) -> Option<Node<'_>> {
    let body = function.child(Role::Body)?;
    let exit = body.children().find(|it| it.kind() == K::ReturnStatement);
    object(exit.and_then(|it| it.child(Role::Expression)).unwrap_or(body))
}
