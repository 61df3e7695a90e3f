//! Interning: equal values get one small id, so they are compared and hashed as numbers.

use std::borrow::Borrow;
use std::hash::Hash;

use rustc_hash::FxHashMap;

pub(super) struct Table<T> {
    values: Vec<T>,
    ids: FxHashMap<T, u32>,
}

impl<T> Default for Table<T> {
    fn default() -> Table<T> {
        Table { values: Vec::new(), ids: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Table<T> {
    pub(super) fn intern<K: ?Sized + Eq + Hash>(&mut self, key: &K, own: impl FnOnce() -> T) -> u32
    where
        T: Borrow<K>,
    {
        if let Some(&id) = self.ids.get(key) {
            return id;
        }
        let (id, value) = (self.values.len() as u32, own());
        self.values.push(value.clone());
        self.ids.insert(value, id);
        id
    }

    pub(super) fn get(&self, id: u32) -> &T {
        &self.values[id as usize]
    }
}
