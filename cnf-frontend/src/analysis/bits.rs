//! Sets of small numbers, one bit each.

/// A set of numbers. It stores only the words from its least member to its greatest.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bits {
    first_word: usize,
    words: Vec<u64>,
}

impl Bits {
    /// Adds `number`, and returns whether it is new.
    pub fn insert(&mut self, number: u32) -> bool {
        self.merge(number as usize / 64, &[1 << (number % 64)])
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn contains(&self, number: u32) -> bool {
        let index = (number as usize / 64).wrapping_sub(self.first_word);
        index < self.words.len() && self.words[index] >> (number % 64) & 1 != 0
    }

    /// Adds all of `other`, and returns whether any of it is new.
    pub fn union(&mut self, other: &Self) -> bool {
        !other.words.is_empty() && self.merge(other.first_word, &other.words)
    }

    fn merge(&mut self, first_word: usize, words: &[u64]) -> bool {
        if self.words.is_empty() {
            self.first_word = first_word;
        } else if first_word < self.first_word {
            let later = std::mem::replace(&mut self.words, vec![0; self.first_word - first_word]);
            self.words.extend_from_slice(&later);
            self.first_word = first_word;
        }
        let start = first_word - self.first_word;
        if self.words.len() < start + words.len() {
            self.words.resize(start + words.len(), 0);
        }
        let (known, mut index, mut new) = (&mut self.words[start..], 0, 0);
        // The macro runs unoptimized, where this is several times faster than iterators.
        while index < words.len() {
            new |= words[index] & !known[index];
            known[index] |= words[index];
            index += 1;
        }
        new != 0
    }

    /// How many bytes it stores.
    pub fn size(&self) -> usize {
        size_of_val(&*self.words)
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        let (mut next_word, mut rest) = (0, 0u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                rest = *self.words.get(next_word)?;
                next_word += 1;
            }
            let bit = rest.trailing_zeros();
            rest &= rest - 1;
            Some(64 * (self.first_word + next_word - 1) as u32 + bit)
        })
    }

    /// The set as bytes without the zeros at either end, and how many it leaves out at the start.
    pub fn trimmed_bytes(&self) -> (u32, Vec<u8>) {
        let bytes: Vec<_> = self.words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let start = bytes.iter().position(|&byte| byte != 0).unwrap_or(0);
        let end = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        ((8 * self.first_word + start) as u32, bytes[start..end].to_vec())
    }
}

impl FromIterator<u32> for Bits {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        let mut bits = Self::default();
        for number in numbers {
            bits.insert(number);
        }
        bits
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grows_in_both_directions() {
        let mut bits = Bits::from_iter([300, 200]);
        assert!(bits.union(&Bits::from_iter([17, 700])));
        assert!(!bits.union(&Bits::from_iter([200])));
        assert_eq!(bits.iter().collect::<Vec<_>>(), [17, 200, 300, 700]);
        assert_eq!(bits, Bits::from_iter([700, 17, 300, 200]));
        assert!(bits.contains(700) && !bits.contains(0) && !bits.contains(7000));
        assert_eq!(Bits::from_iter([80, 97]).trimmed_bytes(), (10, vec![1, 0, 2]));
    }
}
