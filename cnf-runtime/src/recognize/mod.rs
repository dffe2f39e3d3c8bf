//! Whether an input is a sentence, and if not, where it goes wrong.
//!
//! The recognizers are the `automaton` and its `threads`, the `lr` parser and the `chart`. They all
//! answer the questions in `prefix`. `recognizer` puts them in order, and `engine` runs one input on
//! whichever can answer. `text` feeds an engine a whole text, `stream` feeds it chunks, and `lexed`
//! puts the lexer in front of it.

pub(crate) mod automaton;
#[cfg(feature = "alloc")]
mod chart;
#[cfg(feature = "alloc")]
mod engine;
#[cfg(feature = "alloc")]
pub(crate) mod lexed;
#[cfg(feature = "alloc")]
pub(crate) mod lr;
#[cfg(feature = "alloc")]
mod prefix;
#[cfg(feature = "alloc")]
mod recognizer;
mod stop;
#[cfg(feature = "alloc")]
pub(crate) mod stream;
#[cfg(feature = "alloc")]
mod text;
#[cfg(feature = "alloc")]
mod threads;

with_alloc! {
    use crate::error::Error;
    use crate::format::tables::Tables;
    use crate::limits::Limits;

    /// Whether `text` is a sentence.
    pub(crate) fn recognize_text(tables: &Tables, text: &[u8]) -> bool {
        match tables.lexer {
            Some(_) => lexed::recognize(tables, text),
            None => text::recognize(tables, text),
        }
    }

    /// Whether `text` is a sentence, and if not, why not.
    pub(crate) fn check_text(tables: &Tables, limits: Limits, text: &[u8]) -> Result<(), Error> {
        match tables.lexer {
            Some(_) => lexed::check(tables, limits, text),
            None => text::check(tables, limits, text),
        }
    }
}
