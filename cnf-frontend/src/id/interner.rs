//! Numbers distinct values, as every construction that finds its states one by one must.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Distinct values, numbered in the order that they were added.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    members: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { members: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T> Interner<T> {
    /// The values, each at the index that is its number.
    pub fn members(&self) -> &[T] {
        &self.members
    }

    pub fn into_members(self) -> Vec<T> {
        self.members
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }
}

impl<T: Clone + Hash + Eq> Interner<T> {
    /// The number of `value`, and whether it is new.
    pub fn intern(&mut self, value: T) -> (u32, bool) {
        let next = self.members.len() as u32;
        let number = *self.numbers.entry(value).or_insert_with_key(|value| {
            self.members.push(value.clone());
            next
        });
        (number, number == next)
    }

    pub fn number(&self, value: &T) -> Option<u32> {
        self.numbers.get(value).copied()
    }

    pub fn contains(&self, value: &T) -> bool {
        self.numbers.contains_key(value)
    }
}

impl<T: Clone + Hash + Eq> FromIterator<T> for Interner<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut interner = Self::default();
        for value in values {
            interner.intern(value);
        }
        interner
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_values_in_order_of_first_appearance() {
        let mut interner = Interner::from_iter(["b", "a", "b"]);
        assert_eq!([interner.intern("a"), interner.intern("c")], [(1, false), (2, true)]);
        assert_eq!(interner.members(), ["b", "a", "c"]);
    }
}
