//! Many short lists in one vector.

/// Lists by a small number, all in one vector. Each keeps the order in which its items came.
#[derive(Debug)]
pub(crate) struct Groups<T> {
    /// List `key` is `items[bounds[key]..bounds[key + 1]]`.
    bounds: Vec<usize>,
    items: Vec<T>,
}

impl<T> Groups<T> {
    pub(crate) fn get(&self, key: usize) -> &[T] {
        match self.bounds.get(key..key + 2) {
            Some(&[start, end]) => &self.items[start..end],
            _ => &[],
        }
    }
}

impl<T> FromIterator<(usize, T)> for Groups<T> {
    fn from_iter<I: IntoIterator<Item = (usize, T)>>(keyed: I) -> Groups<T> {
        let mut keyed: Vec<_> = keyed.into_iter().collect();
        keyed.sort_by_key(|&(key, _)| key);
        let mut bounds = Vec::new();
        for (position, &(key, _)) in keyed.iter().enumerate() {
            bounds.resize(key + 1, position);
        }
        bounds.push(keyed.len());
        Groups { bounds, items: keyed.into_iter().map(|(_, item)| item).collect() }
    }
}
