//! The green tokens and nodes that have no parent yet. Those that a file repeats, such as `self` and
//! `Map<K, V>`, are shared.
//!
//! A hash picks one slot, and a newcomer takes the place of what is there. So a lookup is one
//! comparison, and the tables never grow.
//!
//! A slot does not own what it points at, which spares two atomic writes for each, and takes about
//! an eighth off building a tree. That rests on one rule: a green leaves the roots only as the child
//! of a new root, and so lives as long as the forest. [`Roots`] allows nothing else, and a slot is
//! filled only with what has just been added to it.

#![expect(unsafe_code, reason = "see the header")]

use std::ops::Range;
use std::ptr::NonNull;

use rowan::{GreenNode, GreenNodeData, GreenToken, GreenTokenData};

use super::key::Key;
use super::roots::Roots;
use crate::SyntaxKind;
use crate::flat::{Node, Tree};

const MOST_SLOTS: usize = 1 << 11;

pub(super) struct Forest<'t> {
    text: &'t str,
    roots: Roots,
    /// By kind: the keywords, the punctuation, and one space.
    spelt: [Option<GreenToken>; 256],
    tokens: Vec<(Key, Option<NonNull<GreenTokenData>>)>,
    nodes: Vec<NodeSlot>,
}

#[derive(Clone, Copy, Default)]
struct NodeSlot {
    key: Key,
    /// The flat node that took the slot.
    index: u32,
    /// There is none until that node is finished.
    green: Option<NonNull<GreenNodeData>>,
}

/// The slot that an unfinished node has taken, if any.
#[derive(Clone, Copy)]
pub(super) struct Claim(usize);

impl Claim {
    pub(super) const NONE: Claim = Claim(usize::MAX);
}

impl<'t> Forest<'t> {
    pub(super) fn for_tree(tree: &Tree<'t>) -> Forest<'t> {
        let slots = (tree.node_count() / 2).next_power_of_two().min(MOST_SLOTS);
        Forest {
            text: tree.text(),
            roots: Roots::default(),
            spelt: [const { None }; 256],
            tokens: vec![Default::default(); slots],
            nodes: vec![NodeSlot::default(); slots],
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.roots.len()
    }

    /// Adds a token whose text its kind gives. For whitespace, that is one space.
    #[inline]
    pub(super) fn push_spelt(&mut self, kind: SyntaxKind) {
        let make = || new_token(kind, kind.text().unwrap_or(" "));
        let token = self.spelt[usize::from(kind as u8)].get_or_insert_with(make).clone();
        self.roots.push(token.into());
    }

    /// Adds a node that is one token.
    #[inline]
    pub(super) fn push_leaf(&mut self, node: Node<'t>, kind: SyntaxKind, claim: Claim) {
        self.push_token(kind, span(node));
        self.join(node, self.len() - 1, claim);
    }

    /// Adds an earlier node that is the same as `node`, or else takes a slot for it.
    #[inline(always)]
    pub(super) fn push_known(&mut self, node: Node<'t>) -> Result<(), Claim> {
        let key = Key::new(node.raw().tag.bits(), self.text, span(node)).ok_or(Claim::NONE)?;
        let place = key.place(self.nodes.len());
        let slot = &mut self.nodes[place];
        match slot.green {
            Some(green) if slot.key == key && are_alike(key, slot.index, node) => {
                // SAFETY: the node is in the forest.
                self.roots.push(unsafe { green.as_ref() }.to_owned().into());
                Ok(())
            }
            _ => {
                *slot = NodeSlot { key, index: node.index(), green: None };
                Err(Claim(place))
            }
        }
    }

    /// Makes `node` the parent of the roots from `first_child` on.
    #[inline]
    pub(super) fn join(&mut self, node: Node<'t>, first_child: usize, Claim(place): Claim) {
        let green = self.roots.join(raw_kind(node), first_child);
        if let Some(slot) = self.nodes.get_mut(place).filter(|it| it.index == node.index()) {
            slot.green = Some(green);
        }
    }

    pub(super) fn last_node(&self) -> Option<GreenNode> {
        self.roots.last_node()
    }

    pub(super) fn finish(self, root: Node<'t>) -> GreenNode {
        self.roots.finish(raw_kind(root))
    }

    #[inline(always)]
    pub(super) fn push_token(&mut self, kind: SyntaxKind, range: Range<usize>) {
        let text = || &self.text[range.clone()];
        let Some(key) = Key::new(kind as u16, self.text, range.clone()) else {
            return self.roots.push(new_token(kind, text()).into());
        };
        let place = key.place(self.tokens.len());
        if let (known, Some(token)) = self.tokens[place]
            && known == key
        {
            // SAFETY: the token is in the forest.
            let token = unsafe { token.as_ref() };
            if key.is_whole() || token.text() == text() {
                return self.roots.push(token.to_owned().into());
            }
        }
        let token = new_token(kind, text());
        let address = NonNull::from(&*token);
        self.roots.push(token.into());
        self.tokens[place] = (key, Some(address));
    }
}

fn new_token(kind: SyntaxKind, text: &str) -> GreenToken {
    GreenToken::new(rowan::SyntaxKind(kind as u16), text)
}

fn raw_kind(node: Node<'_>) -> rowan::SyntaxKind {
    rowan::SyntaxKind(node.raw().tag.bits())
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
