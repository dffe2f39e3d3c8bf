//! An input as the parsers read it: the class of each unit.

use alloc::vec::Vec;
use core::ops::Range;

use crate::format::alphabet::Alphabet;
use crate::format::lexer::LexerTables;
use crate::format::rules::Keys;
use crate::limits::footprint;
use crate::tree::source::Source;

#[derive(Clone)]
pub(super) struct Classes {
    /// The key of each, and then that of the end.
    pub keys: Vec<u8>,
    /// Each in full, unless keys are exact.
    pub exact: Vec<u32>,
}

impl Classes {
    const EMPTY: Self = Self { keys: Vec::new(), exact: Vec::new() };

    /// Those of a `source` that no lexer has cut.
    pub fn of(source: &Source, alphabet: &Alphabet) -> Self {
        match source {
            Source::Bytes(_) | Source::Narrow(_) => {
                Self::new(alphabet, source.all_bytes().iter().map(|&byte| byte.into()))
            }
            Source::Chars { text, offsets } => {
                // A range tells `extend` its exact length, which `chars` cannot.
                let (mut chars, units) = (text.chars(), 0..offsets.char_count());
                Self::new(alphabet, units.map(move |_| chars.next().map_or(0, u32::from)))
            }
            Source::Words { words, .. } => {
                let units = 0..words.len() as u32;
                Self::new(alphabet, units.map(|at| alphabet.word(source.bytes(at..at + 1))))
            }
            Source::Lexed { .. } => unreachable!("`lex` gives the classes with the tokens"),
            Source::Tokens { units, .. } => Self::new(alphabet, units.iter().copied()),
        }
    }

    fn new(alphabet: &Alphabet, units: impl Iterator<Item = u32>) -> Self {
        let mut classes = Self::EMPTY;
        classes.extend(alphabet, units);
        classes.end(alphabet)
    }

    /// Those of some `units`, with the key that follows them in place of the end.
    pub fn slice(&self, units: Range<usize>) -> Self {
        let exact = self.exact.get(units.clone()).unwrap_or_default().to_vec();
        Self { keys: self.keys[units.start..=units.end].to_vec(), exact }
    }

    /// Adds the classes of `units`, and leaves room for the key of the end.
    fn extend(&mut self, alphabet: &Alphabet, units: impl Iterator<Item = u32>) {
        let classes = units.map(|unit| alphabet.class(unit).0);
        self.keys.reserve(classes.size_hint().0 + 1);
        if (Keys { classes: alphabet.class_count }).are_exact() {
            self.keys.extend(classes.map(|class| class as u8));
        } else {
            self.exact.extend(classes);
            self.keys.extend(self.exact[self.keys.len()..].iter().map(|&class| Keys::of(class)));
        }
    }

    fn end(mut self, alphabet: &Alphabet) -> Self {
        self.keys.push(Keys { classes: alphabet.class_count }.end());
        self
    }
}

/// The tokens of a text that is shorter than 4 GiB, and their classes. `None` if some of it is no
/// token, or if `can_afford` refuses the steps of a batch or the bytes held so far.
pub(super) fn lex<'a>(
    alphabet: &Alphabet,
    lexer: &LexerTables,
    bytes: &'a [u8],
    mut can_afford: impl FnMut(usize, usize) -> bool,
) -> Option<(Source<'a>, Classes)> {
    let (mut tokens, mut classes) = (Vec::new(), Classes::EMPTY);
    let is_whole = lexer.for_each_batch_with_cost(bytes, |batch, steps, held| {
        tokens.extend(batch.iter().map(|token| token.start as u32..token.end as u32));
        classes.extend(alphabet, batch.iter().map(|token| token.kind.0.into()));
        let own = footprint(&tokens) + footprint(&classes.keys) + footprint(&classes.exact);
        can_afford(steps, held + own)
    });
    let text = core::str::from_utf8(bytes).ok();
    is_whole.then(|| (Source::Lexed { bytes, text, tokens }, classes.end(alphabet)))
}
