//! The questions that every recognizer answers about the input so far, without changing its state.

use core::cell::Cell;

use crate::input::terminal::Expected;

/// This recognizer cannot answer, so a later one must.
#[derive(Debug)]
pub(super) struct Undecided;

/// The steps that one question has taken down a graph of stacks, beyond those that are free.
#[derive(Default)]
pub(super) struct Effort(Cell<usize>);

impl Effort {
    /// A walk this short takes constant time, and so costs nothing.
    const LONGEST_FREE_WALK: usize = 1024;

    /// Notes a walk that has tried one class, or the end of the input.
    #[inline]
    pub fn add_walk(&self, steps: usize) {
        self.0.set(self.0.get().saturating_add(steps.saturating_sub(Self::LONGEST_FREE_WALK)));
    }

    /// The steps since the last call.
    #[inline]
    pub fn take(&self) -> usize {
        self.0.take()
    }
}

/// A view of a recognizer that has read the start of a sentence.
pub(super) trait Prefix: Sized {
    /// Whether the input so far is a sentence.
    fn accepts(&self) -> Result<bool, Undecided>;

    /// What may come next.
    fn expected(&self) -> Result<Expected, Undecided>;

    /// The view after one more word or token, if some sentence goes on with it. That view cannot
    /// be extended again.
    fn then(&self, unit: u32) -> Result<Option<Self>, Undecided>;
}

/// Something to ask of whichever recognizer can answer.
pub(super) trait Question {
    type Answer;

    fn ask(&self, prefix: impl Prefix) -> Result<Self::Answer, Undecided>;
}

pub(super) struct IsSentence;

impl Question for IsSentence {
    type Answer = bool;

    #[inline]
    fn ask(&self, prefix: impl Prefix) -> Result<bool, Undecided> {
        prefix.accepts()
    }
}

pub(super) struct WhatComesNext;

impl Question for WhatComesNext {
    type Answer = Expected;

    fn ask(&self, prefix: impl Prefix) -> Result<Expected, Undecided> {
        prefix.expected()
    }
}

/// Whether some sentence goes on with one of these units.
pub(super) struct ReadsAnyOf<'a>(pub &'a [u32]);

impl Question for ReadsAnyOf<'_> {
    type Answer = bool;

    fn ask(&self, prefix: impl Prefix) -> Result<bool, Undecided> {
        for &unit in self.0 {
            if prefix.then(unit)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// What would happen if the input ended, after a last unit if there is one.
pub(super) struct HowItEnds(pub Option<u32>);

pub(super) enum Ending {
    Sentence,
    /// A sentence needs more input, which starts with one of these.
    Incomplete(Expected),
    /// No sentence goes on with the last unit. These could have come in its place.
    WrongLastUnit(Expected),
}

impl Question for HowItEnds {
    type Answer = Ending;

    #[inline]
    fn ask(&self, mut prefix: impl Prefix) -> Result<Ending, Undecided> {
        if let Some(unit) = self.0 {
            prefix = match prefix.then(unit)? {
                Some(longer) => longer,
                None => return prefix.expected().map(Ending::WrongLastUnit),
            };
        }
        if prefix.accepts()? {
            Ok(Ending::Sentence)
        } else {
            prefix.expected().map(Ending::Incomplete)
        }
    }
}
