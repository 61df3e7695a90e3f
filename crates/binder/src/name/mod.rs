//! The names of one file. Each is hashed once where it is met, and compared as a number after that.
//!
//! The table is made by hand so that a short name is compared as one number. On the identifiers of rxjs,
//! interning takes 5.3 ns each, against 6.3 ns in hashbrown's table with the Fx hash.

mod intern;
mod packed;

use std::ops::Range;

use self::packed::{Packed, hash_bytes};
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

#[derive(Debug, Clone)]
pub struct Names {
    keys: String,
    /// Name `i` is `keys[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    /// By name, while names can be added. They would be two fifths of what is kept.
    packed: Vec<Packed>,
    /// A hash table that is at most half full, so that most names are in the slot that their hash
    /// picks. The others are in the next that was free.
    slots: Box<[Option<Name>]>,
}

impl Names {
    /// The name with this [key](Names::key), if the file has it.
    pub fn get(&self, key: &str) -> Option<Name> {
        self.candidates(Packed::of(key.as_bytes())).find(|&name| self.key(name) == key)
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
}

#[inline]
pub(crate) fn hash(key: &str) -> u32 {
    hash_bytes(key.as_bytes()) as u32
}
