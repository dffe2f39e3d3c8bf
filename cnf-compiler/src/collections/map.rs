//! A hash map that is a [`Set`] of keys, beside a list of their values.

use std::borrow::Borrow;
use std::hash::Hash;
use std::iter::Zip;
use std::ops::Index;
use std::slice::Iter;

use super::Set;

/// Its entries stay in the order that they were added, so output may follow that order.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Set<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Set::default(), values: Vec::new() }
    }
}

impl<K, V> Map<K, V> {
    pub fn iter(&self) -> Zip<Iter<'_, K>, Iter<'_, V>> {
        self.keys.members().iter().zip(&self.values)
    }

    pub fn values(&self) -> Iter<'_, V> {
        self.values.iter()
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.number_of(key)? as usize])
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        Some(&mut self.values[self.keys.number_of(key)? as usize])
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.keys.contains(key)
    }

    pub fn insert(&mut self, key: K, value: V) {
        match self.keys.intern(key) {
            (_, true) => self.values.push(value),
            (number, false) => self.values[number as usize] = value,
        }
    }

    /// The value of `key`, which is `value` if the key is new.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let (number, is_new) = self.keys.intern(key);
        if is_new {
            self.values.push(value);
        }
        &mut self.values[number as usize]
    }

    /// The value of `key`, which `make` gives if the key is new.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let (number, is_new) = self.keys.intern(key);
        if is_new {
            self.values.push(make());
        }
        &mut self.values[number as usize]
    }
}

impl<K: Hash + Eq, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Zip<Iter<'a, K>, Iter<'a, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
