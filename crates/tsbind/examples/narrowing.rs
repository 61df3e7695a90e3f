//! Walks the flow graph back from a use of a variable, and prints the `typeof` guards and the
//! assignments that reach it.
//!
//! ```text
//! cargo run --example narrowing -- src/cart.ts 12 9
//! ```

use tsbind::syntax::{SyntaxKind, SyntaxNode};
use tsbind::{ColumnUnit, FlowKind, Position, Reference, Walk};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [path, line, column] = &arguments[..] else {
        return Err("usage: narrowing FILE LINE COLUMN".into());
    };
    let bound = tsbind::bind(path, &std::fs::read_to_string(path)?);
    let [line, column] = [line.parse::<u32>()?, column.parse()?].map(|it| it.saturating_sub(1));
    let offset = bound.file().lines().offset(Position::new(line, column), ColumnUnit::Utf16);
    let reference = offset.and_then(|offset| bound.file().reference_at(offset));
    narrowing(reference.ok_or("no name is used there")?).iter().for_each(|it| println!("{it}"));
    Ok(())
}

pub(crate) fn narrowing(reference: Reference) -> Vec<String> {
    let (Some(variable), Some(flow)) = (reference.symbol(), reference.flow()) else {
        return Vec::new();
    };
    let file = reference.file();
    let is_variable = |node: SyntaxNode| file.symbol_of(&node) == Some(variable);
    let is_guard = |node: SyntaxNode| {
        node.kind() == SyntaxKind::TypeOfExpression && node.children().any(is_variable)
    };

    let mut lines = Vec::new();
    flow.walk_back(|step| {
        let Some(node) = step.syntax() else { return Walk::Continue };
        let (what, next) = match step.kind() {
            // What was known before an assignment no longer holds.
            FlowKind::Assignment if is_variable(node.clone()) => ("assigned", Walk::Stop),
            FlowKind::TrueCondition if node.children().any(is_guard) => ("true", Walk::Continue),
            FlowKind::FalseCondition if node.children().any(is_guard) => ("false", Walk::Continue),
            _ => return Walk::Continue,
        };
        // An assignment's node is only its target.
        let shown = node.parent().filter(|_| node.kind() == SyntaxKind::NameRef).unwrap_or(node);
        lines.push(format!("{} {what}: {shown}", file.location(shown.range())));
        next
    });
    lines
}
