//! Finding the parse trees of an input, in the rules that the author wrote.
//!
//! The recognizers run on the normal form, which has lost those rules, so parsers have tables of
//! their own. The `lr` parser finds the preferred tree of words and tokens, and the `search` that
//! of characters, bytes and the simplest grammars. Where they give up, and to count or list several
//! trees, a `forest` holds them all. All three read the same `classes` and write the same records,
//! and `sentence` chooses among them.

mod classes;
mod forest;
mod grouping;
mod lr;
mod search;
mod sentence;
mod trees;

pub(crate) use sentence::Sentence;
pub use trees::Trees;

/// Which tree a parser is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Preferred,
    /// The only tree. A parser gives up if there may be a second.
    Only,
}
