//! A hash map for small keys, with open addressing.
//!
//! `alloc` has no hash map. Its `BTreeMap` does not serve: the parser clears a map at every
//! position, which would free and allocate its nodes each time, and here takes constant time.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::num::NonZeroU32;

const INITIAL_CAPACITY: usize = 16;

#[derive(Clone, Copy)]
struct Entry<K, V> {
    key: K,
    value: V,
    /// Clearing the map starts a new generation, and entries of earlier ones count as absent.
    generation: NonZeroU32,
}

/// It is never more than half full, and its capacity is a power of two.
#[derive(Clone)]
pub(crate) struct Map<K, V> {
    entries: Vec<Option<Entry<K, V>>>,
    len: usize,
    generation: NonZeroU32,
}

impl<K: Copy + Eq + Hash, V: Copy> Map<K, V> {
    pub fn new() -> Self {
        Self::with_capacity(INITIAL_CAPACITY)
    }

    fn with_capacity(capacity: usize) -> Self {
        Self { entries: vec![None; capacity], len: 0, generation: NonZeroU32::MIN }
    }

    pub fn clear(&mut self) {
        match self.generation.checked_add(1) {
            Some(generation) => (self.len, self.generation) = (0, generation),
            None => *self = Self::new(),
        }
    }

    #[inline]
    pub fn get(&self, key: K) -> Option<V> {
        self.find(key).ok()
    }

    /// The value of `key`, which is `value` unless it had one.
    #[inline]
    pub fn get_or_insert(&mut self, key: K, value: V) -> V {
        self.find(key).unwrap_or_else(|vacant| {
            self.entries[vacant] = Some(Entry { key, value, generation: self.generation });
            self.len += 1;
            if self.len * 2 > self.entries.len() {
                self.grow();
            }
            value
        })
    }

    /// The bytes that it holds while it next grows: the old entries, and twice as many new ones.
    pub fn memory(&self) -> usize {
        3 * size_of_val(&self.entries[..])
    }

    /// The value of `key`, or else the index at which to insert it.
    #[inline]
    fn find(&self, key: K) -> Result<V, usize> {
        let mut hasher = FibonacciHasher(0);
        key.hash(&mut hasher);
        let mut index = hasher.finish() as usize;
        loop {
            index &= self.entries.len() - 1;
            match self.entries[index].filter(|entry| entry.generation == self.generation) {
                Some(entry) if entry.key == key => return Ok(entry.value),
                Some(_) => index += 1,
                None => return Err(index),
            }
        }
    }

    #[cold]
    fn grow(&mut self) {
        let old = core::mem::replace(self, Self::with_capacity(self.entries.len() * 2));
        for entry in old.entries.iter().flatten().filter(|it| it.generation == old.generation) {
            self.get_or_insert(entry.key, entry.value);
        }
    }
}

/// Multiplies by 2⁶⁴ over the golden ratio (Knuth, "The Art of Computer Programming", section 6.4).
struct FibonacciHasher(u64);

impl Hasher for FibonacciHasher {
    #[inline]
    fn write_u32(&mut self, number: u32) {
        self.0 = (self.0.rotate_left(26) ^ u64::from(number)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(byte.into()));
    }

    /// The high bits of a product are the well mixed ones.
    #[inline]
    fn finish(&self) -> u64 {
        self.0 >> 32
    }
}
