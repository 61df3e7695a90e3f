//! The names of one file. Each is hashed once where it is met, and compared as a number after that.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use crate::arena::{Id, define_id};

define_id! {
    /// A name in one file's [`Names`]. The constants are the same in every file.
    pub Name
}

/// Starts the key of a name that no property can spell, so that a method called `__call` is not
/// a call signature, and `"#x"` is not `#x`.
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
    EVAL = "eval",
    EXPORTS = "exports",
    MODULE = "module",
    PROTOTYPE = "prototype",
    REQUIRE = "require",
    THIS = "this",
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
    /// Holds each hash beside its name, so that growing hashes nothing again.
    by_key: HashTable<(u32, Name)>,
}

impl Names {
    pub(crate) fn with_capacity(names: usize) -> Names {
        let names = names + WELL_KNOWN.len();
        let mut bounds = Vec::with_capacity(names);
        bounds.push(0);
        let keys = String::with_capacity(names * 12);
        let mut this = Names { keys, bounds, by_key: HashTable::with_capacity(names) };
        for key in WELL_KNOWN {
            this.intern(key);
        }
        this
    }

    #[inline]
    pub(crate) fn intern(&mut self, key: &str) -> Name {
        let hash = hash(key);
        self.find(hash, key).unwrap_or_else(|| self.insert(hash, key))
    }

    /// Interns a name such as `#x` or `__0`, which differs from a property of the same spelling.
    pub(crate) fn intern_hidden(&mut self, text: &str) -> Name {
        self.intern(&smol_str::format_smolstr!("{HIDDEN}{text}"))
    }

    /// The name with this [key](Names::key), if the file has it.
    pub fn get(&self, key: &str) -> Option<Name> {
        self.find(hash(key), key)
    }

    /// What identifies the name across files. For all but hidden names, this is its text.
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
        key.starts_with(HIDDEN)
    }

    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    fn span(&self, name: Name) -> std::ops::Range<usize> {
        self.bounds[name.index()] as usize..self.bounds[name.index() + 1] as usize
    }

    #[inline]
    fn find(&self, hash: u32, key: &str) -> Option<Name> {
        let is_match = |&(other, name): &(u32, Name)| {
            other == hash && self.keys.as_bytes()[self.span(name)] == *key.as_bytes()
        };
        self.by_key.find(widen(hash), is_match).map(|&(_, name)| name)
    }

    fn insert(&mut self, hash: u32, key: &str) -> Name {
        let name = Name::at(self.count());
        self.keys.push_str(key);
        self.bounds.push(self.keys.len() as u32);
        self.by_key.insert_unique(widen(hash), (hash, name), |&(hash, _)| widen(hash));
        name
    }
}

#[inline]
pub(crate) fn hash(key: &str) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(key.as_bytes());
    hasher.finish() as u32
}

/// The table takes its bucket from the low bits of a hash and its tag from the high ones.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
