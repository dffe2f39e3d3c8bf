//! A grammar's text, and places in it.

mod decode;
mod span;

use std::ops::Range;

pub use self::span::{SourceId, Span};

/// Decoded text, with a name for messages.
#[derive(Clone)]
pub struct SourceText {
    name: String,
    text: String,
    /// The size before decoding, in bytes.
    size: usize,
    /// The offsets in `text` of each U+FFFD that stands for bytes we could not decode.
    undecoded: Vec<u32>,
    line_starts: Vec<u32>,
}

impl SourceText {
    pub fn decode(name: String, bytes: &[u8]) -> Self {
        let decode::Decoded { text, undecoded } = decode::decode(bytes);
        let later_lines = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts: Vec<_> = std::iter::once(0).chain(later_lines).collect();
        Self { name, text, size: bytes.len(), undecoded, line_starts }
    }

    pub fn with_name(self, name: String) -> Self {
        Self { name, ..self }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn undecoded(&self) -> &[u32] {
        &self.undecoded
    }

    /// The line and column of the byte at `offset`, both from 1. Columns count characters.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start as usize <= offset);
        let start = self.line_starts[line - 1] as usize;
        let ends_by_offset = |&(at, next): &(usize, char)| start + at + next.len_utf8() <= offset;
        (line, self.text[start..].char_indices().take_while(ends_by_offset).count() + 1)
    }

    /// The bytes of a line, counted from 1, without its line ending.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| next as usize - 1);
        self.line_starts[line - 1] as usize..end
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_count_lines_and_characters_from_one() {
        let source = SourceText::decode(String::new(), "ab\r\néc\n".as_bytes());
        let places = [0, 2, 3, 5, 7].map(|offset| source.line_and_column(offset));
        assert_eq!(places, [(1, 1), (1, 3), (2, 1), (2, 2), (3, 1)]);
        assert_eq!([1, 2, 3].map(|line| &source.text()[source.line_range(line)]), ["ab", "éc", ""]);
    }
}
