//! Equality and hashing for handles, which are the same when they lead to the same thing.

/// Makes two handles equal when `$key` gives the same value for both.
macro_rules! identity {
    ($handle:ident, |$this:ident| $key:expr) => {
        impl PartialEq for $handle<'_> {
            fn eq(&self, other: &Self) -> bool {
                let key = |$this: &Self| $key;
                key(self) == key(other)
            }
        }

        impl Eq for $handle<'_> {}

        impl std::hash::Hash for $handle<'_> {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                let $this = self;
                $key.hash(state);
            }
        }
    };
}
pub(crate) use identity;
