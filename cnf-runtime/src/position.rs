//! Places in the input.

use crate::alphabet::UnitKind;
use crate::{utf8, vector};

/// A place in the input. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// The place after one more word or token of an iterator, which has no lines.
    pub fn after_unit(self) -> Self {
        let offset = self.offset.saturating_add(1);
        Self { offset, line: 1, column: offset.saturating_add(1) }
    }

    /// The place after `text`. It saturates, since a stream can outgrow a 32-bit `usize`.
    pub fn after_text(self, text: &[u8], kind: UnitKind) -> Self {
        let offset = self.offset.saturating_add(text.len());
        let newlines = vector::count(text, |byte| byte == b'\n');
        let (column, last_line) = match newlines {
            0 => (self.column, text),
            _ => (1, text.rsplit(|&byte| byte == b'\n').next().unwrap_or_default()),
        };
        let width = match kind {
            UnitKind::Bytes => last_line.len(),
            _ => last_line.len() - vector::count(last_line, utf8::is_continuation),
        };
        Self {
            offset,
            line: self.line.saturating_add(newlines),
            column: column.saturating_add(width),
        }
    }
}
