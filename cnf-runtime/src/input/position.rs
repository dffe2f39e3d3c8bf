//! Places in the input.

use crate::format::alphabet::UnitKind;
use crate::input::utf8;
use crate::vector;

/// A place in the input. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// The place after `count` more words or tokens of an iterator, which has no lines.
    pub fn after_units(self, count: usize) -> Self {
        let offset = self.offset.saturating_add(count);
        Self { offset, line: 1, column: offset.saturating_add(1) }
    }

    /// The place after `text`. It saturates, since a stream can outgrow a 32-bit `usize`.
    pub fn after_text(self, text: &[u8], kind: UnitKind) -> Self {
        let offset = self.offset.saturating_add(text.len());
        let (newlines, mut continuations) = count(text);
        let (mut column, mut last_line) = (self.column, text);
        if newlines > 0 {
            (column, last_line) =
                (1, text.rsplit(|&byte| byte == b'\n').next().unwrap_or_default());
            continuations = count(last_line).1;
        }
        let width = last_line.len() - if kind == UnitKind::Bytes { 0 } else { continuations };
        Self {
            offset,
            line: self.line.saturating_add(newlines),
            column: column.saturating_add(width),
        }
    }
}

/// How many bytes of `text` are newlines, and how many continue a character.
fn count(text: &[u8]) -> (usize, usize) {
    const LANES: usize = 32;
    let tally = |byte: u8| (u8::from(byte == b'\n'), u8::from(utf8::is_continuation(byte)));
    let add = |total: (usize, usize), (a, b): (u8, u8)| {
        (total.0 + usize::from(a), total.1 + usize::from(b))
    };
    vector::widest(
        #[inline(always)]
        || {
            let (rows, rest) = text.split_at(text.len() - text.len() % LANES);
            let mut total = rest.iter().map(|&byte| tally(byte)).fold((0, 0), add);
            // Counters of one byte fill a vector, and 255 rows cannot overflow them.
            for batch in rows.chunks(LANES * usize::from(u8::MAX)) {
                let (mut newlines, mut continuations) = ([0u8; LANES], [0u8; LANES]);
                for row in batch.chunks_exact(LANES) {
                    for lane in 0..LANES {
                        let (newline, continuation) = tally(row[lane]);
                        newlines[lane] += newline;
                        continuations[lane] += continuation;
                    }
                }
                total = newlines.into_iter().zip(continuations).fold(total, add);
            }
            total
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_of_text_and_bytes_of_bytes() {
        let text = "é\n".repeat(9000) + &"€".repeat(9000);
        let after = |kind| {
            text.as_bytes()
                .chunks(10_000)
                .fold(Position::START, |at, chunk| at.after_text(chunk, kind))
        };
        assert_eq!(after(UnitKind::Chars), Position { offset: 54_000, line: 9001, column: 9001 });
        assert_eq!(after(UnitKind::Bytes).column, 27_001);
    }
}
