//! What is known of a file's text: nothing yet, its fingerprint, or all of it.
//!
//! A check needs most texts only to bind them, and they would be a third of its memory. So it keeps
//! a fingerprint, by which a second read is known to give what the first one did.

use std::any::Any;
use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, OnceLock, Weak};

use rustc_hash::FxBuildHasher;

use crate::lock;
use crate::source::Source;

#[derive(Debug, Default)]
pub struct Content {
    kept: OnceLock<Source>,
    /// That of the first read, which every later one must match.
    first: OnceLock<Option<Fingerprint>>,
    /// Each item is a key, and the `Weak` of what was [derived](Self::derived) under it.
    derived: Mutex<Vec<Box<dyn Any + Send>>>,
}

/// Stands for a readable text that was not kept.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Fingerprint {
    size: usize,
    hash: u64,
}

impl Fingerprint {
    fn of(source: &Source) -> Option<Fingerprint> {
        let text = source.error().is_none().then(|| source.text())?;
        Some(Fingerprint { size: text.len(), hash: FxBuildHasher.hash_one(text) })
    }
}

impl Content {
    pub(crate) fn of(source: Source) -> Arc<Content> {
        Arc::new(Content { kept: source.into(), first: None.into(), derived: Mutex::default() })
    }

    /// What `make` gave for this key before, if some database still has that.
    pub(crate) fn derived<K, V>(&self, key: &K, make: impl FnOnce() -> V) -> Arc<V>
    where
        K: Clone + Eq + Send + 'static,
        V: Send + Sync + 'static,
    {
        let slot = |it: &(dyn Any + Send)| {
            it.downcast_ref::<(K, Weak<V>)>().filter(|it| it.0 == *key).map(|it| it.1.clone())
        };
        let known = lock(&self.derived).iter().find_map(|it| slot(&**it)?.upgrade());
        known.unwrap_or_else(|| {
            let value = Arc::new(make());
            let mut all = lock(&self.derived);
            all.retain(|it| slot(&**it).is_none());
            all.push(Box::new((key.clone(), Arc::downgrade(&value))));
            value
        })
    }

    /// The source, which is kept from now on.
    pub(crate) fn keep(&self, read: impl FnOnce() -> Source) -> &Source {
        self.kept.get_or_init(|| {
            let source = read();
            match *self.first.get_or_init(|| None) {
                Some(first) if Fingerprint::of(&source) != Some(first) => {
                    Source::changed(first.size)
                }
                _ => source,
            }
        })
    }

    /// The source, which is not kept if it can be read again.
    pub(crate) fn glance(&self, read: impl FnOnce() -> Source) -> Cow<'_, Source> {
        if let Some(kept) = self.kept() {
            return Cow::Borrowed(kept);
        }
        let source = read();
        let fingerprint = Fingerprint::of(&source);
        if *self.first.get_or_init(|| fingerprint) == fingerprint && fingerprint.is_some() {
            return Cow::Owned(source);
        }
        Cow::Borrowed(self.keep(|| source))
    }

    pub(crate) fn kept(&self) -> Option<&Source> {
        self.kept.get()
    }

    /// The size of the text, if it was read without fault and then dropped.
    pub(crate) fn dropped_size(&self) -> Option<usize> {
        Some(self.first.get()?.filter(|_| self.kept().is_none())?.size)
    }

    /// The size of the text, if it was ever read.
    pub(crate) fn size(&self) -> Option<usize> {
        self.kept().map(|it| it.text().len()).or_else(|| self.dropped_size())
    }

    /// Whether `source` is what queries have seen.
    pub(crate) fn is(&self, source: &Source) -> bool {
        match (self.kept(), self.first.get()) {
            (Some(kept), _) => kept == source,
            (None, Some(&first @ Some(_))) => first == Fingerprint::of(source),
            (None, _) => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ReadError;

    #[test]
    fn a_text_that_was_only_glanced_at_is_read_again() {
        let content = Content::default();
        assert_eq!(content.glance(|| Source::new("one")).text(), "one");
        assert_eq!((content.kept(), content.size()), (None, Some(3)));
        assert!(content.is(&Source::new("one")) && !content.is(&Source::new("two")));
        assert_eq!(content.keep(|| Source::new("one")), &Source::new("one"));
    }

    #[test]
    fn what_is_derived_is_shared_for_as_long_as_it_is_held() {
        let content = Content::default();
        let first = content.derived(&'a', || 1);
        assert_eq!([*content.derived(&'a', || 2), *content.derived(&'b', || 3)], [1, 3]);
        drop(first);
        assert_eq!(*content.derived(&'a', || 4), 4);
    }

    #[test]
    fn a_text_that_differs_the_second_time_is_an_error_of_the_first_size() {
        for second in [Source::new("two"), Source::new("three"), ReadError::NotFound.into()] {
            let content = Content::default();
            content.glance(|| Source::new("one"));
            let source = content.glance(|| second);
            assert_eq!((source.error(), source.text()), (Some(&ReadError::Changed), "   "));
        }
    }
}
