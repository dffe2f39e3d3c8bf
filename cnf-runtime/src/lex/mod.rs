//! Cuts text into tokens by the longest match, in linear time.
//!
//! Most tokens end where the next one starts: `x1+2` is read a byte at a time with no step back. The
//! [`fast_loop`] does only that. Where it is stuck, an [`attempt`] reads the token again and keeps
//! the longest match so far, so that `1..2` can go back from `1.` to `1`.
//!
//! Going back can be quadratic. With the tokens `a` and `a*b`, each `a` of `aaa…` would be followed
//! by a search for `b` to the end of the input. Reps ("Maximal-munch tokenization in linear time",
//! 1998) records each state and position from which no token can be finished. We keep only those at
//! the current position, and move them along with the input, so that they need no table.

mod attempt;
mod fast_loop;
mod modes;
mod nested;
mod ordered;
mod prospect;
mod stepped;
pub(crate) mod threads;

use alloc::vec::Vec;

use self::attempt::{Attempt, Outcome};
use self::modes::Modes;
use self::nested::UnclosedPushes;
pub(crate) use self::prospect::Prospect;
use crate::format::lexer::{LexerState, LexerTables, TokenKind};
use crate::format::ordered::Mode;

/// How many tokens are cut at a time.
const BATCH: usize = 64;

/// Reading this far past a token's end is cheaper than remembering that it was in vain.
const LONGEST_FORGOTTEN: usize = 16;

/// A nested token's automaton takes as long for a byte as the chart does for this many steps.
const WORK_PER_BYTE_IN_VAIN: usize = 3;

/// A token, with its place in the text.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
    /// What it is.
    pub kind: TokenKind,
}

/// Room for the tokens of one call of [`Lexer::fill`].
pub(crate) type Batch = [Token; BATCH];

pub(crate) const EMPTY_BATCH: Batch = [Token { start: 0, end: 0, kind: TokenKind::NONE }; BATCH];

/// Why [`Lexer::fill`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// It has more to give.
    Pause,
    /// It has given every token that more text could not change.
    EndOfText,
    /// No token starts at [`Lexer::start`].
    NoToken,
}

/// The lexer on one input. Each call gets the same text as the last, with any more bytes after it.
#[derive(Clone, Default)]
pub(crate) struct Lexer {
    /// Where the token that is being read starts.
    start: usize,
    /// How much of it an ordered lexer's `more` has gathered.
    joined: usize,
    modes: Modes,
    /// Whether any token has been cut.
    has_begun: bool,
    /// How far the fast loop has read, and its state there.
    at: usize,
    state: LexerState,
    /// Whether the tokens that it cut last were long.
    has_long_tokens: bool,
    /// The reading of that token, if the fast loop could not finish it.
    attempt: Option<Attempt>,
    /// The states from which no token can be finished, at `start`.
    hopeless: Vec<LexerState>,
    unclosed: UnclosedPushes,
    /// Since [`Self::take_work`], the bytes that nested tokens have read in vain, and the steps of
    /// rules that have no DFA. A batch ends once this is not zero, so that the limits are checked.
    work: usize,
}

impl Lexer {
    pub fn new() -> Self {
        Self { state: LexerState::between(Mode::default()), ..Self::default() }
    }

    /// Where the text that is not yet cut into tokens starts.
    pub fn start(&self) -> usize {
        self.start
    }

    /// Notes that the caller has removed the text before [`Self::start`].
    pub fn drop_prefix(&mut self) {
        self.unclosed.drop_prefix(self.start);
        self.at -= core::mem::take(&mut self.start);
    }

    /// The steps that linear time does not cover.
    pub fn take_work(&mut self) -> usize {
        core::mem::take(&mut self.work)
    }

    /// The bytes that it holds on the heap.
    pub fn memory(&self) -> usize {
        self.modes.memory()
            + self.unclosed.memory()
            + self.attempt.as_ref().map_or(0, Attempt::memory)
    }

    /// Writes the next tokens that are not skipped to `batch`, and returns how many. `is_last` says
    /// that no more text will come.
    pub fn fill(
        &mut self,
        tables: &LexerTables,
        text: &[u8],
        is_last: bool,
        batch: &mut Batch,
    ) -> (usize, Halt) {
        let mut count = 0;
        while count < BATCH && self.work == 0 {
            if self.attempt.is_none() && self.hopeless.is_empty() && self.joined == 0 {
                let start = self.start;
                count += self.run_fast(tables, text, &mut batch[count..]);
                if self.start > start {
                    self.modes.note_progress();
                }
                if count == BATCH {
                    break;
                }
                if self.at == text.len() && !is_last {
                    return (count, Halt::EndOfText);
                }
            }
            match self.next_lexeme(tables, text, is_last) {
                Ok(token) => {
                    batch[count] = token;
                    count += usize::from(token.kind.is_unit());
                }
                Err(halt) => return (count, halt),
            }
        }
        (count, Halt::Pause)
    }

    /// The next token, skipped or not, without the fast loop.
    pub fn next_lexeme(
        &mut self,
        tables: &LexerTables,
        text: &[u8],
        is_last: bool,
    ) -> Result<Token, Halt> {
        if tables.is_ordered() {
            return self.next_ordered(tables, text, is_last);
        }
        let rest = &text[self.start..];
        if rest.is_empty() {
            return Err(Halt::EndOfText);
        }
        let is_whole = self.at > self.start
            && tables.kind(self.state) != TokenKind::NONE
            && text.get(self.at).map_or(is_last, |&byte| tables.step(self.state, byte).is_none());
        if is_whole {
            return Ok(self.accept(tables.kind(self.state), self.at - self.start));
        }
        let (mode, hopeless) = (self.modes.current, &self.hopeless);
        let attempt =
            self.attempt.get_or_insert_with(|| Attempt::new(tables, mode, hopeless, rest));
        match attempt.read(tables, rest, self.start, &self.unclosed) {
            Outcome::Paused => return Err(Halt::Pause),
            Outcome::Open if !is_last => return Err(Halt::EndOfText),
            Outcome::Open | Outcome::Over => {}
        }
        let (kind, length) = attempt.longest().ok_or(Halt::NoToken)?;
        self.work += WORK_PER_BYTE_IN_VAIN * attempt.note_unclosed(length, &mut self.unclosed);
        self.remember_failures(tables, &rest[..length]);
        Ok(self.accept(kind, length))
    }

    /// Moves the hopeless states over the text that has `matched`. If the attempt read far beyond
    /// that in vain, its own state after that text joins them.
    fn remember_failures(&mut self, tables: &LexerTables, matched: &[u8]) {
        let went_far =
            |attempt: &&Attempt| attempt.dfa_length() > matched.len() + LONGEST_FORGOTTEN;
        self.hopeless.extend(self.attempt.as_ref().filter(went_far).map(Attempt::start));
        for &byte in matched {
            if self.hopeless.is_empty() {
                break;
            }
            attempt::step_all(tables, &mut self.hopeless, byte);
        }
    }

    fn accept(&mut self, kind: TokenKind, length: usize) -> Token {
        let token = Token { start: self.start, end: self.start + length, kind };
        (self.start, self.joined, self.at) = (token.end, 0, token.end);
        self.state = LexerState::between(self.modes.current);
        (self.attempt, self.has_begun) = (None, true);
        token
    }
}

impl LexerTables<'_> {
    /// Shows `visit` the tokens of all of `text` that are not skipped, some at a time, for as long as
    /// it returns `true`. Returns whether it saw them all.
    #[inline]
    pub(crate) fn for_each_batch(
        &self,
        text: &[u8],
        mut visit: impl FnMut(&[Token]) -> bool,
    ) -> bool {
        self.for_each_batch_with_cost(text, |tokens, _, _| visit(tokens))
    }

    /// Also shows `visit` the steps that each batch took, and the bytes that the lexer then holds.
    #[inline]
    pub(crate) fn for_each_batch_with_cost(
        &self,
        text: &[u8],
        mut visit: impl FnMut(&[Token], usize, usize) -> bool,
    ) -> bool {
        let (mut lexer, mut batch) = (Lexer::new(), EMPTY_BATCH);
        loop {
            let (count, halt) = lexer.fill(self, text, true, &mut batch);
            if !visit(&batch[..count], lexer.take_work(), lexer.memory()) || halt == Halt::NoToken {
                return false;
            }
            if halt == Halt::EndOfText {
                return true;
            }
        }
    }
}
