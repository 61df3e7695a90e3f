//! The nodes at which the walk stops: those that a rule or the walk itself wants. That is a small part
//! of a TypeScript tree, and telling it from a table takes no branch, where a `match` would be
//! mispredicted at every other node.

use super::cursor::steers_the_walk;
use super::dispatch::{self, Wanted};
use crate::flat::Node;
use crate::{Parse, SyntaxKind as K};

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
        const WITH_ODD_ARGUMENTS: Stops = Stops::of_typescript(Passes::NEVER);
        const USUAL: Stops = Stops::of_typescript(Passes::ALWAYS);
        match parse.has_odd_type_arguments {
            // There, any node may be one that only TypeScript allows.
            _ if parse.dialect.is_javascript() => &EVERYWHERE,
            true => &WITH_ODD_ARGUMENTS,
            false => &USUAL,
        }
    }

    const fn of_typescript(type_arguments: Passes) -> Stops {
        let (mut table, mut index) = ([Passes::NEVER; K::ALL.len()], 0);
        while index < table.len() {
            table[index] = match dispatch::row(K::ALL[index]).0 {
                _ if steers_the_walk(K::ALL[index]) => Passes::NEVER,
                Wanted::All => Passes::NEVER,
                Wanted::None => Passes::ALWAYS,
                Wanted::Modified => Passes::only(0),
                Wanted::Keywords => Passes::only(K::Identifier as u16),
                Wanted::WithOddArguments => type_arguments,
            };
            index += 1;
        }
        Stops(table)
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
