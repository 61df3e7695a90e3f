//! Adding to a file's names while it is bound.

use std::ops::Range;
use std::sync::LazyLock;

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::packed::Packed;
use super::{HIDDEN, Name, Names, WELL_KNOWN};
use crate::arena::Id;

/// Every file starts with a copy of these.
static WELL_KNOWN_NAMES: LazyLock<Names> = LazyLock::new(|| {
    let (keys, packed) = Default::default();
    let mut names = Names { keys, bounds: vec![0], packed, slots: slots_for(0) };
    WELL_KNOWN.iter().for_each(|key| _ = names.intern(key));
    names
});

fn slot_count(names: usize) -> usize {
    (2 * names + 1).next_power_of_two()
}

fn slots_for(names: usize) -> Box<[Option<Name>]> {
    vec![None; slot_count(names)].into()
}

impl Names {
    pub(crate) fn with_capacity(names: usize) -> Names {
        let (known, count) = (&*WELL_KNOWN_NAMES, names + WELL_KNOWN.len());
        let mut this = Names {
            keys: String::with_capacity(count * 12),
            bounds: Vec::with_capacity(count + 1),
            packed: Vec::with_capacity(count),
            slots: slots_for(count),
        };
        this.keys.push_str(&known.keys);
        this.bounds.extend_from_slice(&known.bounds);
        this.packed.extend_from_slice(&known.packed);
        (0..WELL_KNOWN.len()).map(Name::at).for_each(|name| this.enter(name));
        this
    }

    /// Frees what only adding names needs, so none may be added after this.
    pub(crate) fn shrink_to_fit(&mut self) {
        if self.slots.len() > slot_count(self.count()) {
            self.rehash();
        }
        self.packed = Vec::new();
        self.keys.shrink_to_fit();
        self.bounds.shrink_to_fit();
    }

    /// Adds a name of another file. It must not have been added before.
    #[inline]
    pub(crate) fn adopt(&mut self, from: &Names, name: Name) -> Name {
        match name.index() < WELL_KNOWN.len() {
            true => name,
            false => self.insert(Packed::within(&from.keys, from.span(name)), from.key(name)),
        }
    }

    pub(crate) fn intern(&mut self, key: &str) -> Name {
        let packed = Packed::of(key.as_bytes());
        self.find(packed, key.as_bytes()).unwrap_or_else(|| self.insert(packed, key))
    }

    /// Interns a piece of `text`. That is quicker than [`Self::intern`], as it may read past the piece.
    #[inline(always)]
    pub(crate) fn intern_in(&mut self, text: &str, range: Range<usize>) -> Name {
        let length = range.end.wrapping_sub(range.start);
        if let Some(window) = text.as_bytes().get(range.start..range.start + 16)
            && let (Some(&window), ..=Packed::LONGEST_WHOLE) = (window.first_chunk(), length)
            && let packed = Packed::whole(window, length)
            && let Some(name) = self.candidates(packed).next()
            && self.packed.get(name.index()) == Some(&packed)
        {
            return name;
        }
        self.intern_piece(text, range)
    }

    #[inline(never)]
    fn intern_piece(&mut self, text: &str, range: Range<usize>) -> Name {
        let (key, packed) = (&text[range.clone()], Packed::within(text, range));
        self.find(packed, key.as_bytes()).unwrap_or_else(|| self.insert(packed, key))
    }

    /// Interns the value of a string, which can be any text.
    pub(crate) fn intern_string(&mut self, text: &str) -> Name {
        if text.starts_with(HIDDEN) { self.intern_hidden(text) } else { self.intern(text) }
    }

    /// Interns a name such as `#x` or `__0`, which differs from a property of the same spelling.
    pub(crate) fn intern_hidden(&mut self, text: &str) -> Name {
        self.intern(&smol_str::format_smolstr!("{HIDDEN}{text}"))
    }

    #[inline(always)]
    fn find(&self, packed: Packed, key: &[u8]) -> Option<Name> {
        let mut alike = self.candidates(packed).filter(|it| self.packed[it.index()] == packed);
        loop {
            let name = alike.next()?;
            if key.len() <= Packed::LONGEST_WHOLE || self.keys.as_bytes()[self.span(name)] == *key {
                return Some(name);
            }
        }
    }

    #[inline]
    fn insert(&mut self, packed: Packed, key: &str) -> Name {
        let name = Name::at(self.count());
        self.keys.push_str(key);
        self.bounds.push(self.keys.len() as u32);
        self.packed.push(packed);
        if 2 * self.packed.len() > self.slots.len() {
            self.rehash()
        } else {
            self.enter(name)
        }
        name
    }

    #[cold]
    fn rehash(&mut self) {
        self.slots = slots_for(self.count());
        (0..self.count()).map(Name::at).for_each(|name| self.enter(name));
    }

    #[inline]
    fn enter(&mut self, name: Name) {
        let free = self.probes(self.packed[name.index()]).find(|&it| self.slots[it].is_none());
        free.into_iter().for_each(|index| self.slots[index] = Some(name));
    }
}

/// The names that nodes spell.
impl Names {
    /// The name of an identifier, a string or a number.
    #[inline(never)]
    pub(crate) fn of(&mut self, node: Node<'_>) -> Name {
        if node.is_name() && !node.has_escape() {
            self.intern_in(node.tree().text(), node.start().into()..node.end().into())
        } else {
            self.of_literal(node)
        }
    }

    #[inline(never)]
    fn of_literal(&mut self, node: Node<'_>) -> Name {
        self.intern_string(&node.cooked_text())
    }

    /// The name of a member, or [`Name::COMPUTED`] if it would take a type to know it.
    #[inline]
    pub(crate) fn of_property(&mut self, node: Node<'_>) -> Name {
        match node.kind() {
            K::ComputedPropertyName => {
                let name = node.expression().and_then(|key| self.of_key(key));
                name.unwrap_or(Name::COMPUTED)
            }
            K::PrivateName => self.intern_hidden(&node.cooked_text()),
            K::JsxNamespacedName => {
                let parts: Vec<_> = node.children().map(Node::text).collect();
                self.intern(&parts.join(":"))
            }
            _ => self.of(node),
        }
    }

    /// The name that `key` stands for in brackets, if it is a string or a number with or without a sign.
    fn of_key(&mut self, key: Node<'_>) -> Option<Name> {
        if key.is_string_or_number() {
            return Some(self.of(key));
        }
        let (sign, number) = key.signed_number()?;
        Some(self.intern(&format!("{}{}", sign.text()?, number.cooked_text())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_the_same_however_it_is_interned() {
        let text = "abcdefghijklmnopqrstuvwxyz_abcdefghijklmnopqrstuvwxyz";
        let mut names = Names::with_capacity(0);
        for start in 0..text.len() {
            for end in start..=text.len() {
                let name = names.intern_in(text, start..end);
                assert_eq!(names.key(name), &text[start..end]);
                assert_eq!(names.get(&text[start..end]), Some(name));
            }
        }
        assert_ne!(names.intern("a"), names.intern("a\0"));
    }

    #[test]
    fn names_are_found_and_adopted_after_shrinking() {
        for (capacity, count) in [(0, 11), (0, 300), (500, 20)] {
            let keys = Vec::from_iter((0..count).map(|it| format!("{}{it}", "a".repeat(it % 30))));
            let (mut names, mut other) = (Names::with_capacity(capacity), Names::with_capacity(0));
            let added = Vec::from_iter(keys.iter().map(|key| names.intern(key)));
            names.shrink_to_fit();
            for (key, name) in keys.iter().zip(added) {
                assert_eq!(names.get(key), Some(name));
                assert_eq!(other.adopt(&names, name), other.intern(key));
            }
            assert_eq!(names.get("absent"), None);
        }
    }

    #[test]
    fn no_string_spells_a_hidden_name() {
        let mut names = Names::with_capacity(0);
        for text in ["\0", "\0\0", "\0__call", "__call"] {
            let name = names.intern_string(text);
            assert_eq!(names.text(name), text);
            assert!(!Names::is_hidden_key(names.key(name)));
        }
    }
}
