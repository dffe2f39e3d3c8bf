//! A set of keys in the fixed 32 bytes that the tables store. A key is a class, folded into one
//! byte.

use cnf_frontend::analysis::Bits;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct KeySet(u128, u128);

impl KeySet {
    pub const EMPTY: Self = Self(0, 0);

    fn single(key: u8) -> Self {
        if key < 128 { Self(1 << key, 0) } else { Self(0, 1 << (key - 128)) }
    }

    // The macro runs unoptimized, and these two are in the innermost loops.
    #[inline(always)]
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }

    #[inline(always)]
    pub fn contains(self, key: u8) -> bool {
        (if key < 128 { self.0 } else { self.1 }) >> (key & 127) & 1 == 1
    }

    pub fn write(self, bytes: &mut Vec<u8>) {
        bytes.extend_from_slice(&self.0.to_le_bytes());
        bytes.extend_from_slice(&self.1.to_le_bytes());
    }
}

impl From<&Bits> for KeySet {
    fn from(keys: &Bits) -> Self {
        keys.iter().fold(Self::EMPTY, |set, key| set.union(Self::single(key as u8)))
    }
}
