//! A hash set that is a list of its members, beside one kind of table for all types.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

/// Distinct values, numbered in the order that they were added.
#[derive(Clone, Debug)]
pub struct Set<T> {
    members: Vec<T>,
    table: Table,
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self { members: Vec::new(), table: Table::default() }
    }
}

impl<T> Set<T> {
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

impl<T: Hash + Eq> Set<T> {
    /// The number of `value`, and whether it is new.
    pub fn intern(&mut self, value: T) -> (u32, bool) {
        let hash = hash(&value);
        if let Some(number) = self.find(hash, &value) {
            return (number, false);
        }
        let number = self.members.len() as u32;
        self.table.add(Slot { hash, number });
        self.members.push(value);
        (number, true)
    }

    /// Adds `value`, and returns whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        self.intern(value).1
    }

    pub fn number_of<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<u32>
    where
        T: Borrow<Q>,
    {
        self.find(hash(value), value)
    }

    pub fn contains<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.number_of(value).is_some()
    }

    fn find<Q: Eq + ?Sized>(&self, hash: u32, value: &Q) -> Option<u32>
    where
        T: Borrow<Q>,
    {
        self.table.find(hash, &|number| self.members[number].borrow() == value)
    }
}

impl<T: Hash + Eq> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut set = Self::default();
        for value in values {
            set.insert(value);
        }
        set
    }
}

fn hash<T: Hash + ?Sized>(value: &T) -> u32 {
    let mut hasher = FxHasher::default();
    value.hash(&mut hasher);
    // Fx leaves close numbers in a pattern, which would make long runs of full slots.
    let hash = hasher.finish();
    ((hash ^ hash >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

/// Open addressing with linear probing. Its length is a power of two, and at most half is full.
#[derive(Clone, Debug, Default)]
struct Table(Box<[Slot]>);

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

const VACANT: u32 = u32::MAX;

impl Table {
    fn find(&self, hash: u32, is_wanted: &dyn Fn(usize) -> bool) -> Option<u32> {
        if self.0.is_empty() {
            return None;
        }
        let mut place = hash as usize;
        loop {
            let slot = self.0[place & (self.0.len() - 1)];
            if slot.number == VACANT {
                return None;
            }
            if slot.hash == hash && is_wanted(slot.number as usize) {
                return Some(slot.number);
            }
            place = place.wrapping_add(1);
        }
    }

    /// Numbers come in order, so the new one is also how many there are.
    fn add(&mut self, slot: Slot) {
        if 2 * slot.number as usize == self.0.len() {
            let larger = [Slot { hash: 0, number: VACANT }].repeat((2 * self.0.len()).max(16));
            for &old in &std::mem::replace(&mut self.0, larger.into()) {
                if old.number != VACANT {
                    self.place(old);
                }
            }
        }
        self.place(slot);
    }

    fn place(&mut self, slot: Slot) {
        let mask = self.0.len() - 1;
        let mut place = slot.hash as usize & mask;
        while self.0[place].number != VACANT {
            place = (place + 1) & mask;
        }
        self.0[place] = slot;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_keep_their_first_numbers_as_the_set_grows() {
        let (mut set, mut list) = (Set::default(), Vec::new());
        for value in (0..2000u32).map(|step| step * step % 1009) {
            let known = list.iter().position(|&it| it == value).map(|it| it as u32);
            assert_eq!(set.number_of(&value), known);
            assert_eq!(set.intern(value), (known.unwrap_or(list.len() as u32), known.is_none()));
            list.extend(known.is_none().then_some(value));
        }
        assert_eq!(set.members(), list);
    }

    #[test]
    fn values_with_one_hash_stay_apart() {
        let mut table = Table::default();
        (0..100).for_each(|number| table.add(Slot { hash: u32::MAX, number }));
        for wanted in 0..=100 {
            let found = table.find(u32::MAX, &|number| number == wanted as usize);
            assert_eq!(found, (wanted < 100).then_some(wanted));
        }
    }
}
