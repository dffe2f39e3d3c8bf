//! Places in a grammar's sources.

use crate::id::id;

id! {
    /// A file, a piece of text, or the macro's own tokens.
    SourceId
}

/// A half-open range of bytes in a source's text, or of tokens in [`SourceId::TOKENS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

impl SourceId {
    /// Rules and options written as Rust tokens, which only the macro can locate.
    pub const TOKENS: Self = Self(u32::MAX);
}

impl Span {
    pub fn new(source: SourceId, range: std::ops::Range<usize>) -> Self {
        Self { source, start: range.start as u32, end: range.end as u32 }
    }

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }
}
