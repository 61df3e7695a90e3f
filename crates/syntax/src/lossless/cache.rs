//! Sharing the green tokens and small nodes that a file repeats, such as `self` and `Map<K, V>`.
//!
//! A hash picks one slot, and a newcomer takes the place of what is there. So a lookup is one
//! comparison, and the cache never grows.

use std::ops::Range;

use rowan::{GreenNode, GreenToken};

use crate::SyntaxKind;
use crate::flat::{Node, Tree};

/// A longer text seldom repeats.
const LONGEST_SHARED: usize = 64;
const MOST_SLOTS: usize = 1 << 13;

pub(super) struct Cache<'t> {
    text: &'t str,
    /// By kind: the keywords, the punctuation, and one space.
    spelt: [Option<GreenToken>; 256],
    tokens: Vec<Option<(u64, GreenToken)>>,
    nodes: Vec<Option<(u64, Node<'t>, GreenNode)>>,
}

impl<'t> Cache<'t> {
    pub(super) fn for_tree(tree: &Tree<'t>) -> Cache<'t> {
        let slots = (tree.node_count() / 2).next_power_of_two().min(MOST_SLOTS);
        Cache { text: tree.text(), spelt: [const { None }; 256], tokens: vec![None; slots], nodes: vec![None; slots] }
    }

    /// A token whose text its kind gives. For whitespace, that is one space.
    #[inline]
    pub(super) fn spelt_token(&mut self, kind: SyntaxKind) -> GreenToken {
        let make = || new_token(kind, kind.text().unwrap_or(" "));
        self.spelt[usize::from(kind as u8)].get_or_insert_with(make).clone()
    }

    pub(super) fn token(&mut self, kind: SyntaxKind, range: Range<usize>) -> GreenToken {
        let text = &self.text[range.clone()];
        let Some(hash) = hash(kind as u16, self.text, range) else { return new_token(kind, text) };
        match slot(&mut self.tokens, hash) {
            Some((known, token))
                if *known == hash && token.kind().0 == kind as u16 && token.text() == text =>
            {
                token.clone()
            }
            slot => slot.insert((hash, new_token(kind, text))).1.clone(),
        }
    }

    /// The green form of an earlier node that is the same as `node`, or else the key to
    /// [add](Self::add_node) this one under, if it is worth that.
    #[inline]
    pub(super) fn node(&mut self, node: Node<'t>) -> Result<GreenNode, Option<NodeKey>> {
        let hash = hash(node.raw().tag.bits(), self.text, span(node)).ok_or(None)?;
        match slot(&mut self.nodes, hash) {
            Some((known, earlier, green)) if *known == hash && are_alike(*earlier, node) => {
                Ok(green.clone())
            }
            _ => Err(Some(NodeKey(hash))),
        }
    }

    #[inline]
    pub(super) fn add_node(&mut self, NodeKey(hash): NodeKey, node: Node<'t>, green: &GreenNode) {
        *slot(&mut self.nodes, hash) = Some((hash, node, green.clone()));
    }
}

#[derive(Clone, Copy)]
pub(super) struct NodeKey(u64);

fn new_token(kind: SyntaxKind, text: &str) -> GreenToken {
    GreenToken::new(rowan::SyntaxKind(kind as u16), text)
}

/// It reads only the first and the last eight bytes of the range, and takes no branch on its length.
/// There is none for a range that is too long, or too near to an end of the file.
#[inline]
fn hash(kind: u16, text: &str, range: Range<usize>) -> Option<u64> {
    let length = Some(range.len()).filter(|it| (1..=LONGEST_SHARED).contains(it))?;
    let word_at = |start| Some(u64::from_le_bytes(*text.as_bytes().get(start..)?.first_chunk()?));
    let outside = 8 * 8usize.saturating_sub(length);
    let (head, tail) = (word_at(range.start)? << outside, word_at(range.end.wrapping_sub(8))? >> outside);
    let facts = (length as u64) << 16 | u64::from(kind);
    // The offsets are digits of pi.
    let product = u128::from(head ^ facts ^ 0x243f_6a88_85a3_08d3) * u128::from(tail ^ 0x1319_8a2e_0370_7344);
    Some(product as u64 ^ (product >> 64) as u64)
}

#[inline]
fn slot<T>(slots: &mut [T], hash: u64) -> &mut T {
    &mut slots[hash as usize & (slots.len() - 1)]
}

/// One text can be two trees: `f(await (x))` calls `await` in a script, and awaits `x` in a module.
#[inline]
fn are_alike(a: Node<'_>, b: Node<'_>) -> bool {
    let shape = |root: Node<'_>, node: Node<'_>| {
        let (raw, origin) = (node.raw(), root.raw().start);
        (raw.tag, raw.size, raw.start.wrapping_sub(origin), raw.end.wrapping_sub(origin))
    };
    a.raw().tag == b.raw().tag
        && bytes(a) == bytes(b)
        && (a.is_leaf() && b.is_leaf()
            || a.descendants().zip(b.descendants()).all(|(x, y)| shape(a, x) == shape(b, y)))
}

#[inline]
fn bytes(node: Node<'_>) -> &[u8] {
    &node.tree().text().as_bytes()[span(node)]
}

#[inline]
pub(super) fn span(node: Node<'_>) -> Range<usize> {
    node.raw().start as usize..node.raw().end as usize
}
