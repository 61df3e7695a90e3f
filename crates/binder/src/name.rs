//! The names of one file. Each is hashed once where it is met, and compared as a number after that.

use std::hash::Hasher;
use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHasher;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::arena::{Id, define_id};

define_id! {
    /// A name in one file's [`Names`]. The constants are the same in every file.
    pub Name
}

/// Starts the key of a name that no property can spell, so that a method called `__call` is not
/// a call signature, and `"#x"` is not `#x`. A string that itself starts with it gets a second.
const HIDDEN: char = '\0';

macro_rules! well_known_names {
    ($($constant:ident = $key:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum WellKnown { $($constant,)* }

        const WELL_KNOWN: &[&str] = &[$($key,)*];

        impl Name {
            $(pub const $constant: Name = Name::at(WellKnown::$constant as usize);)*
        }
    };
}

well_known_names! {
    DEFAULT = "default",
    EXPORT_EQUALS = "export=",
    ARGUMENTS = "arguments",
    EXPORTS = "exports",
    MODULE = "module",
    PROTOTYPE = "prototype",
    UNDEFINED = "undefined",
    FILE = "\0__file",
    CALL = "\0__call",
    NEW = "\0__new",
    INDEX = "\0__index",
    CONSTRUCTOR = "\0__constructor",
    EXPORT_STAR = "\0__export",
    GLOBAL = "\0__global",
    MISSING = "\0__missing",
    COMPUTED = "\0__computed",
    TYPE = "\0__type",
    OBJECT = "\0__object",
    JSX_ATTRIBUTES = "\0__jsxAttributes",
    CLASS = "\0__class",
    FUNCTION = "\0__function",
}

/// Every file starts with a copy of these.
static WELL_KNOWN_NAMES: LazyLock<Names> = LazyLock::new(|| {
    let (keys, packed) = Default::default();
    let mut names = Names { keys, bounds: vec![0], packed, slots: slots_for(0) };
    WELL_KNOWN.iter().for_each(|key| _ = names.intern(key));
    names
});

#[derive(Debug, Clone)]
pub struct Names {
    keys: String,
    /// Name `i` is `keys[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    packed: Vec<Packed>,
    /// A hash table that is at most half full, so that most names are in the slot that their hash
    /// picks. The others are in the next that was free.
    slots: Box<[Option<Name>]>,
}

fn slots_for(names: usize) -> Box<[Option<Name>]> {
    vec![None; (2 * names + 1).next_power_of_two()].into()
}

impl Names {
    pub(crate) fn with_capacity(names: usize) -> Names {
        let (known, names) = (&*WELL_KNOWN_NAMES, names + WELL_KNOWN.len());
        let mut this = Names {
            keys: String::with_capacity(names * 12),
            bounds: Vec::with_capacity(names + 1),
            packed: Vec::with_capacity(names),
            slots: slots_for(names),
        };
        this.keys.push_str(&known.keys);
        this.bounds.extend_from_slice(&known.bounds);
        this.packed.extend_from_slice(&known.packed);
        (0..WELL_KNOWN.len()).map(Name::at).for_each(|name| this.enter(name));
        this
    }

    /// Adds a name of another file. It must not have been added before.
    #[inline]
    pub(crate) fn adopt(&mut self, from: &Names, name: Name) -> Name {
        match name.index() < WELL_KNOWN.len() {
            true => name,
            false => self.insert(from.packed[name.index()], from.key(name)),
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
        let key = &text[range.clone()];
        let packed = match text.as_bytes()[range.start..].first_chunk() {
            Some(&window) if key.len() <= Packed::LONGEST_WHOLE => Packed::whole(window, key.len()),
            _ => Packed::of(key.as_bytes()),
        };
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

    /// The name with this [key](Names::key), if the file has it.
    pub fn get(&self, key: &str) -> Option<Name> {
        self.find(Packed::of(key.as_bytes()), key.as_bytes())
    }

    /// What identifies the name across files. For all ordinary names, this is its text.
    #[inline]
    pub fn key(&self, name: Name) -> &str {
        &self.keys[self.span(name)]
    }

    /// The name as users see it.
    pub fn text(&self, name: Name) -> &str {
        Names::text_of_key(self.key(name))
    }

    pub fn text_of_key(key: &str) -> &str {
        key.strip_prefix(HIDDEN).unwrap_or(key)
    }

    /// Whether the key is of a private name, or of one that the binder made up, such as `__call`.
    pub fn is_hidden_key(key: &str) -> bool {
        key.strip_prefix(HIDDEN).is_some_and(|rest| !rest.starts_with(HIDDEN))
    }

    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    fn span(&self, name: Name) -> Range<usize> {
        self.bounds[name.index()] as usize..self.bounds[name.index() + 1] as usize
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

    /// The slots that a key may be in, likeliest first, without end.
    #[inline(always)]
    fn probes(&self, packed: Packed) -> impl Iterator<Item = usize> + use<> {
        let mask = self.slots.len().wrapping_sub(1);
        (packed.hash() as u32 as usize >> 1..).map(move |index| index & mask)
    }

    #[inline(always)]
    fn candidates(&self, packed: Packed) -> impl Iterator<Item = Name> {
        self.probes(packed).map_while(|index| *self.slots.get(index)?)
    }

    #[inline]
    fn insert(&mut self, packed: Packed, key: &str) -> Name {
        let name = Name::at(self.count());
        self.keys.push_str(key);
        self.bounds.push(self.keys.len() as u32);
        self.packed.push(packed);
        if 2 * self.packed.len() > self.slots.len() {
            self.grow()
        } else {
            self.enter(name)
        }
        name
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = slots_for(self.count());
        (0..self.count()).map(Name::at).for_each(|name| self.enter(name));
    }

    #[inline]
    fn enter(&mut self, name: Name) {
        let free = self.probes(self.packed[name.index()]).find(|&it| self.slots[it].is_none());
        free.into_iter().for_each(|index| self.slots[index] = Some(name));
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.keys.shrink_to_fit();
        self.bounds.shrink_to_fit();
        self.packed.shrink_to_fit();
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
                let name = node.child(Role::Expression).and_then(|key| self.of_key(key));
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
        if matches!(
            key.kind(),
            K::StringLiteral | K::NoSubstitutionTemplateLiteral | K::NumericLiteral
        ) {
            return Some(self.of(key));
        }
        let sign = key.operator().text().filter(|&sign| matches!(sign, "+" | "-"))?;
        let number = key.child(Role::Operand).filter(|it| it.kind() == K::NumericLiteral)?;
        Some(self.intern(&format!("{sign}{}", number.cooked_text())))
    }
}

/// A key as one number, which hashes and compares without a loop. It holds a short key whole, with
/// its length in the top byte, and only the hash of a long one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Packed(u128);

impl Packed {
    const LONGEST_WHOLE: usize = 15;

    fn of(key: &[u8]) -> Packed {
        if key.len() > Self::LONGEST_WHOLE {
            return Packed(u128::MAX << 64 | u128::from(hash_bytes(key)));
        }
        let mut window = [0; 16];
        window[..key.len()].copy_from_slice(key);
        Packed::whole(window, key.len())
    }

    /// Packs the first `length` bytes.
    #[inline]
    fn whole(window: [u8; 16], length: usize) -> Packed {
        // For each length, the bits of that many bytes. Shifting a `u128` takes longer.
        static MASKS: [u128; 16] = {
            let (mut masks, mut length) = ([0; 16], 0);
            while length < masks.len() {
                masks[length] = (1 << (8 * length)) - 1;
                length += 1;
            }
            masks
        };
        Packed(u128::from_le_bytes(window) & MASKS[length] | (length as u128) << 120)
    }

    /// The folded product of the halves, each offset by digits of pi.
    #[inline]
    fn hash(self) -> u64 {
        let (low, high) = (self.0 as u64, (self.0 >> 64) as u64);
        let product =
            u128::from(low ^ 0x243f_6a88_85a3_08d3) * u128::from(high ^ 0x1319_8a2e_0370_7344);
        product as u64 ^ (product >> 64) as u64
    }
}

#[inline]
fn hash_bytes(key: &[u8]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(key);
    hasher.finish()
}

#[inline]
pub(crate) fn hash(key: &str) -> u32 {
    hash_bytes(key.as_bytes()) as u32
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
    fn no_string_spells_a_hidden_name() {
        let mut names = Names::with_capacity(0);
        for text in ["\0", "\0\0", "\0__call", "__call"] {
            let name = names.intern_string(text);
            assert_eq!(names.text(name), text);
            assert!(!Names::is_hidden_key(names.key(name)));
        }
    }
}
