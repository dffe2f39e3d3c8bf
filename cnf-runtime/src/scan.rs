//! Skipping a run of bytes that leave the automaton where it is, such as the inside of a string.

/// The bytes and characters that a scan passes over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet {
    /// Bit `byte >> 4` of entry `byte & 15` is set for each ASCII byte, as a vector shuffle wants it.
    pub ascii: [u8; 16],
    /// What it passes over beyond ASCII.
    pub beyond: Beyond,
}

/// What a scan passes over beyond ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beyond {
    /// It stops there.
    Nothing,
    /// Every whole, valid UTF-8 sequence.
    Chars,
    /// Every byte.
    Bytes,
}

impl ByteSet {
    /// Whether a scan passes over `byte` by itself.
    #[inline(always)]
    pub const fn contains(&self, byte: u8) -> bool {
        match byte {
            ..0x80 => self.ascii[byte as usize & 15] >> (byte >> 4) & 1 != 0,
            _ => matches!(self.beyond, Beyond::Bytes),
        }
    }
}

/// A way to scan: with vector instructions, or without.
pub trait Scanner: Copy {
    /// The first index from `at` whose byte `set` does not [contain](ByteSet::contains), or the length.
    fn skip_bytes(self, set: &ByteSet, input: &[u8], at: usize) -> usize;

    /// The index after the run of `set` that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip(self, set: &ByteSet, input: &[u8], mut at: usize) -> usize {
        loop {
            at = self.skip_bytes(set, input, at);
            if set.beyond != Beyond::Chars || input.get(at).is_none_or(u8::is_ascii) {
                return at;
            }
            match skip_wide_chars(input, at) {
                end if end == at => return at,
                end => at = end,
            }
        }
    }
}

/// The scanner that every processor can run.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Scanner for Portable {
    #[inline]
    fn skip_bytes(self, set: &ByteSet, input: &[u8], mut at: usize) -> usize {
        while input.get(at).is_some_and(|&byte| set.contains(byte)) {
            at += 1;
        }
        at
    }
}

/// The index after the valid characters beyond ASCII that start at `at`.
#[inline]
fn skip_wide_chars(input: &[u8], mut at: usize) -> usize {
    loop {
        at += match input[at..] {
            [0xE1..=0xEC | 0xEE..=0xEF, 0x80..=0xBF, 0x80..=0xBF, ..]
            | [0xE0, 0xA0..=0xBF, 0x80..=0xBF, ..]
            | [0xED, 0x80..=0x9F, 0x80..=0xBF, ..] => 3,
            [0xC2..=0xDF, 0x80..=0xBF, ..] => 2,
            [0xF0, 0x90..=0xBF, 0x80..=0xBF, 0x80..=0xBF, ..]
            | [0xF1..=0xF3, 0x80..=0xBF, 0x80..=0xBF, 0x80..=0xBF, ..]
            | [0xF4, 0x80..=0x8F, 0x80..=0xBF, 0x80..=0xBF, ..] => 4,
            _ => return at,
        };
    }
}
