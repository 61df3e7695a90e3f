//! The elements that are open. It is a stack, so that markup of any depth needs no recursion.

use rustc_hash::FxHashMap;

/// Each open element's name, with what its reader keeps of it.
pub(crate) struct OpenElements<'t, T> {
    stack: Vec<(&'t str, T)>,
    /// Tells a closing tag that matches nothing without a search.
    counts: FxHashMap<&'t str, usize>,
}

impl<'t, T> OpenElements<'t, T> {
    pub(crate) fn new() -> Self {
        OpenElements { stack: Vec::new(), counts: FxHashMap::default() }
    }

    pub(crate) fn push(&mut self, name: &'t str, element: T) {
        *self.counts.entry(name).or_default() += 1;
        self.stack.push((name, element));
    }

    pub(crate) fn pop(&mut self) -> Option<(&'t str, T)> {
        let (name, element) = self.stack.pop()?;
        self.counts.entry(name).and_modify(|count| *count -= 1);
        Some((name, element))
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.counts.get(name).is_some_and(|&count| count > 0)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.stack.is_empty()
    }

    pub(crate) fn innermost(&mut self) -> Option<&mut T> {
        self.stack.last_mut().map(|(_, element)| element)
    }
}
