//! Bytes as people save them, to one kind of text: UTF-8, no byte-order mark, lines ending in `\n`.
//!
//! A legacy code page cannot be told from its bytes, so we do not guess. Each byte that is not
//! Unicode becomes U+FFFD and is remembered, since it matters only outside a comment.

#[derive(Default)]
pub struct Decoded {
    pub text: String,
    /// The offsets of the replacement characters that we put in.
    pub undecoded: Vec<u32>,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let mut decoded = Decoded::default();
    match wide_encoding(bytes) {
        Some((width, big_endian)) => decoded.push_wide(bytes, width, big_endian),
        None => decoded.push_utf8(bytes),
    }
    // DOS tools mark the end of a file with Ctrl-Z.
    decoded.text.truncate(decoded.text.trim_end_matches('\x1A').len());
    decoded
}

/// The bytes in a code unit and whether the high one comes first, unless the encoding is UTF-8.
/// Without a mark, the zero bytes of the Latin-1 that a grammar starts with give it away.
fn wide_encoding(bytes: &[u8]) -> Option<(usize, bool)> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, 0, 0, 0, ..] => Some((4, false)),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0xFF, ..] => Some((4, true)),
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => Some((2, false)),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => Some((2, true)),
        _ => None,
    }
}

impl Decoded {
    fn push_utf8(&mut self, bytes: &[u8]) {
        // The macro runs unoptimized, but `from_utf8` comes precompiled, so it is the fast path.
        if let Ok(text) = std::str::from_utf8(bytes) {
            return self.push(text);
        }
        for chunk in bytes.utf8_chunks() {
            self.push(chunk.valid());
            if !chunk.invalid().is_empty() {
                self.push_undecoded();
            }
        }
    }

    fn push_wide(&mut self, bytes: &[u8], width: usize, big_endian: bool) {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let units = bytes.chunks_exact(width).map(|unit| {
            if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) }
        });
        let chars: Vec<Option<char>> = if width == 2 {
            char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect()
        } else {
            units.map(char::from_u32).collect()
        };
        for (index, run) in chars.split(Option::is_none).enumerate() {
            if index > 0 {
                self.push_undecoded();
            }
            self.push(&run.iter().flatten().collect::<String>());
        }
        if !bytes.chunks_exact(width).remainder().is_empty() {
            self.push_undecoded();
        }
    }

    fn push(&mut self, text: &str) {
        let text = if self.text.is_empty() { text.trim_start_matches('\u{FEFF}') } else { text };
        if text.contains('\r') {
            // A file that was converted to CRLF twice has `\r\r\n`.
            self.text += &text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        } else {
            self.text += text;
        }
    }

    fn push_undecoded(&mut self) {
        self.undecoded.push(self.text.len() as u32);
        self.text.push(char::REPLACEMENT_CHARACTER);
    }
}
