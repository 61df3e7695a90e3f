//! Which exports are taken from an expression whose value is a module.

use rustc_hash::FxHashMap;
use tsbind_binder::{SymbolFacts, SymbolId};
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::names::Symbols;
use super::profile::Demand;

/// The variables that are only another name for a module, or for something of one.
pub(super) type Aliases = FxHashMap<SymbolId, Demand>;

/// What follows the dots after `node` is added to `demand`. Returns the whole dotted name.
pub(super) fn follow_dots<'t>(mut node: Node<'t>, demand: &mut Demand) -> Node<'t> {
    loop {
        node = node.with_wrappers();
        let access = node
            .parent()
            .and_then(Node::as_access_expression)
            .filter(|it| it.expression() == Some(node));
        let Some((access, key)) = access.and_then(|it| Some((it, it.written_key()?))) else {
            return node;
        };
        demand.path.push(key.cooked_text().into());
        node = *access;
    }
}

/// Where the module that an `import()` promises turns up: at its `await`, or as the parameter of its `then`.
pub(super) fn promised(promise: Node<'_>) -> Option<Node<'_>> {
    let parent = promise.with_wrappers().parent()?;
    if parent.kind() == K::AwaitExpression {
        return Some(parent);
    }
    parent.as_property_access_expression()?.name().filter(|it| it.text() == "then")?;
    let callback = parent.parent()?.as_call_expression()?.arguments().next()?;
    let parameter = callback.as_arrow_function()?.parameters().next()?;
    Some(*parameter).filter(|it| !it.modifiers().contains(Modifiers::REST))
}

/// What the code around `module` asks of it there. A variable that only takes it, or one of its
/// exports, asks nothing: it becomes one of `aliases`, if there are any.
pub(super) fn taken(
    symbols: &Symbols<'_>,
    module: Node<'_>,
    mut demand: Demand,
    mut aliases: Option<&mut Aliases>,
) -> Vec<Demand> {
    let holder = match module.kind() {
        K::Parameter => Some(module),
        _ => {
            let value = follow_dots(module, &mut demand);
            value.parent().filter(|it| {
                it.kind() == K::VariableDeclaration && value.role() == Role::Initializer
            })
        }
    };
    let Some(target) = holder.and_then(Node::name) else { return vec![demand] };
    let is_exported =
        target.ancestors().take(3).any(|it| it.modifiers().contains(Modifiers::EXPORT));
    let mut demands = Vec::new();
    let mut bind = |name: Node<'_>, demand: Demand| {
        let symbol = symbols.declared(name).filter(|_| name.is_name() && !is_exported);
        let is_constant =
            |it: &SymbolId| !symbols.bound.symbols[*it].facts.contains(SymbolFacts::REASSIGNED);
        match symbol.filter(is_constant).zip(aliases.as_deref_mut()) {
            Some((symbol, aliases)) if !aliases.contains_key(&symbol) => {
                _ = aliases.insert(symbol, demand)
            }
            _ => demands.push(demand),
        }
    };
    let View::ObjectBindingPattern(pattern) = target.view() else {
        bind(target, demand);
        return demands;
    };
    for element in pattern.elements() {
        let mut demand = demand.clone();
        let key = element
            .property_name()
            .or(element.name())
            .filter(|_| !element.modifiers().contains(Modifiers::REST));
        demand.path.extend(key.and_then(Node::fixed_key).map(Into::into));
        bind(element.name().unwrap_or(*element), demand);
    }
    demands
}
