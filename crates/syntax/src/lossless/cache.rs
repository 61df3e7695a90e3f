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
    tokens: Vec<Option<(Key, GreenToken)>>,
    nodes: Vec<Option<(Key, u32, GreenNode)>>,
    /// The hash of the latest node with children that picked each slot. Most come only once, and
    /// keeping one costs half as much as building it, so it is kept the second time.
    seen: Vec<u32>,
}

impl<'t> Cache<'t> {
    pub(super) fn for_tree(tree: &Tree<'t>) -> Cache<'t> {
        let slots = (tree.node_count() / 2).next_power_of_two().min(MOST_SLOTS);
        let (tokens, nodes, seen) = (vec![None; slots], vec![None; slots], vec![0; slots]);
        Cache { text: tree.text(), spelt: [const { None }; 256], tokens, nodes, seen }
    }

    /// A token whose text its kind gives. For whitespace, that is one space.
    #[inline]
    pub(super) fn spelt_token(&mut self, kind: SyntaxKind) -> GreenToken {
        let make = || new_token(kind, kind.text().unwrap_or(" "));
        self.spelt[usize::from(kind as u8)].get_or_insert_with(make).clone()
    }

    pub(super) fn token(&mut self, kind: SyntaxKind, range: Range<usize>) -> GreenToken {
        let text = || &self.text[range.clone()];
        let Some(key) = Key::new(kind as u16, self.text, range.clone()) else {
            return new_token(kind, text());
        };
        match key.slot(&mut self.tokens) {
            Some((known, token)) if *known == key && (key.is_whole() || token.text() == text()) => {
                token.clone()
            }
            slot => slot.insert((key, new_token(kind, text()))).1.clone(),
        }
    }

    /// The green form of an earlier node that is the same as `node`, or else whether to
    /// [add](Self::add_node) this one.
    #[inline(always)]
    pub(super) fn node(&mut self, node: Node<'t>) -> Result<GreenNode, Sharing> {
        let key = self.key_of(node).ok_or(Sharing::Unshared)?;
        if !node.is_leaf() && std::mem::replace(key.slot(&mut self.seen), key.hash) != key.hash {
            return Err(Sharing::Unshared);
        }
        match key.slot(&mut self.nodes) {
            Some((known, earlier, green)) if *known == key && are_alike(key, *earlier, node) => {
                Ok(green.clone())
            }
            _ => Err(Sharing::Shared),
        }
    }

    #[inline]
    pub(super) fn add_node(&mut self, node: Node<'t>, green: &GreenNode) {
        if let Some(key) = self.key_of(node) {
            *key.slot(&mut self.nodes) = Some((key, node.index(), green.clone()));
        }
    }

    #[inline(always)]
    fn key_of(&self, node: Node<'t>) -> Option<Key> {
        Key::new(node.raw().tag.bits(), self.text, span(node))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sharing {
    Shared,
    Unshared,
}

fn new_token(kind: SyntaxKind, text: &str) -> GreenToken {
    GreenToken::new(rowan::SyntaxKind(kind as u16), text)
}

/// A kind, and the first and last eight bytes of a text. Making one takes no branch on its length.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Key {
    head: u64,
    tail: u64,
    kind: u16,
    length: u16,
    hash: u32,
}

impl Key {
    /// There is none for a range that is too long, or too near to an end of the file.
    #[inline(always)]
    fn new(kind: u16, text: &str, Range { start, end }: Range<usize>) -> Option<Key> {
        let length =
            Some(end.wrapping_sub(start)).filter(|it| (1..=LONGEST_SHARED).contains(it))?;
        let head = text.as_bytes().get(start..start + 8)?.first_chunk()?;
        let tail = text.as_bytes().get(..end)?.last_chunk()?;
        let outside = 8 * 8usize.saturating_sub(length);
        let (head, tail) =
            (u64::from_le_bytes(*head) << outside, u64::from_le_bytes(*tail) >> outside);
        // The offsets are digits of pi.
        let (a, b) = (
            head ^ u64::from(kind) ^ 0x243f_6a88_85a3_08d3,
            tail ^ length as u64 ^ 0x1319_8a2e_0370_7344,
        );
        let product = u128::from(a) * u128::from(b);
        let hash = product as u32 ^ (product >> 64) as u32;
        Some(Key { head, tail, kind, length: length as u16, hash })
    }

    /// Whether the key holds all of the text.
    #[inline]
    fn is_whole(self) -> bool {
        self.length <= 16
    }

    #[inline]
    fn slot<T>(self, slots: &mut [T]) -> &mut T {
        &mut slots[self.hash as usize & (slots.len() - 1)]
    }
}

/// Whether `node` is the same as the one at the index `earlier`, given that both have this key. One
/// text can be two trees: `f(await (x))` calls `await` in a script, and awaits `x` in a module.
#[inline]
fn are_alike(key: Key, earlier: u32, node: Node<'_>) -> bool {
    let shape = |root: Node<'_>, node: Node<'_>| {
        let (raw, origin) = (node.raw(), root.raw().start);
        (raw.tag, raw.size, raw.start.wrapping_sub(origin), raw.end.wrapping_sub(origin))
    };
    let (a, b) = (node.tree().node(earlier), node);
    let bytes = |it| &node.tree().text().as_bytes()[span(it)];
    (key.is_whole() || bytes(a) == bytes(b))
        && (a.is_leaf() && b.is_leaf()
            || a.descendants().zip(b.descendants()).all(|(x, y)| shape(a, x) == shape(b, y)))
}

#[inline]
pub(super) fn span(node: Node<'_>) -> Range<usize> {
    node.raw().start as usize..node.raw().end as usize
}
