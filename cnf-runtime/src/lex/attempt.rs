//! Reads one token in full generality: the DFA and every nested token side by side.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::nested::{NestedRun, UnclosedPushes};
use super::stepped::SteppedRun;
use crate::format::lexer::{LexerState, LexerTables, TokenKind};
use crate::format::ordered::{EffectId, Mode, SteppedRule};

/// After this many bytes an attempt pauses, so that the limits can be checked.
const BYTES_BETWEEN_PAUSES: usize = 1 << 16;

/// Why [`Attempt::read`] returned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// It has more of the text to read.
    Paused,
    /// The text has ended, and more could still give a longer match.
    Open,
    /// There is no longer match.
    Over,
}

#[derive(Clone)]
pub(super) struct Attempt {
    mode: Mode,
    /// How many bytes it has read.
    length: usize,
    /// The DFA's last state, and how many bytes led there. It has stopped if that is less than `length`.
    state: LexerState,
    dfa_length: usize,
    /// The states from which no token can be finished, where the DFA is.
    hopeless: Vec<LexerState>,
    nested: Vec<NestedRun>,
    longest: Option<(TokenKind, usize)>,
    /// In an ordered lexer: the DFA's longest match, the rules that have no DFA, and their steps.
    dfa_match: Option<(EffectId, usize)>,
    stepped: Vec<SteppedRun>,
    work: usize,
}

impl Attempt {
    /// An attempt on a text that starts as `text` does.
    pub fn new(tables: &LexerTables, mode: Mode, hopeless: &[LexerState], text: &[u8]) -> Self {
        let (state, ordered) = (LexerState::start(mode), &tables.ordered);
        let empty = ordered.matches.get(state.index()).map(|matches| matches.here);
        let can_match = |rule: &SteppedRule| {
            rule.mode == mode && text.first().is_none_or(|&it| rule.can_start(it))
        };
        let stepped = ordered.stepped.iter().filter(can_match);
        Self {
            mode,
            length: 0,
            state,
            dfa_length: 0,
            hopeless: hopeless.to_vec(),
            nested: (0..tables.nested_kinds.len()).map(NestedRun::new).collect(),
            longest: None,
            dfa_match: empty.filter(|&it| it != EffectId::NONE).map(|effect| (effect, 0)),
            stepped: stepped.map(|rule| SteppedRun::new(ordered, rule)).collect(),
            work: 0,
        }
    }

    /// Reads on in `text`, which starts with the token and lies at `offset` in the input.
    pub fn read(
        &mut self,
        tables: &LexerTables,
        text: &[u8],
        offset: usize,
        unclosed: &UnclosedPushes,
    ) -> Outcome {
        if !self.stepped.iter_mut().all(|run| run.read(&tables.ordered, text, &mut self.work)) {
            return Outcome::Paused;
        }
        let piece = &text[self.length..text.len().min(self.length + BYTES_BETWEEN_PAUSES)];
        if self.dfa_length == self.length {
            self.read_dfa(tables, piece);
        }
        let mut reached =
            self.stepped.iter().map(|run| run.length).fold(self.dfa_length, usize::max);
        for run in self.nested.iter_mut().filter(|run| run.length == self.length) {
            if let Some(length) = run.read(&tables.nested(run.index), piece, offset, unclosed) {
                let own = tables.nested_kinds.at(run.index);
                self.longest = match self.longest {
                    Some((kind, known)) if known == length => {
                        Some((tables.tie(run.index, kind), length))
                    }
                    Some((_, known)) if known > length => self.longest,
                    _ => Some((own, length)),
                };
            }
            reached = reached.max(run.length);
        }
        self.length += piece.len();
        if reached < self.length {
            Outcome::Over
        } else if self.length < text.len() {
            Outcome::Paused
        } else {
            Outcome::Open
        }
    }

    fn read_dfa(&mut self, tables: &LexerTables, piece: &[u8]) {
        for &byte in piece {
            if self.hopeless.contains(&self.state) {
                return;
            }
            let Some(next) = tables.step(self.state, byte) else { return };
            (self.state, self.dfa_length) = (next, self.dfa_length + 1);
            if tables.kind(next) != TokenKind::NONE {
                self.longest = Some((tables.kind(next), self.dfa_length));
                let matches = tables.ordered.matches.get(next.index());
                self.dfa_match = matches.map(|matches| (matches.here, self.dfa_length));
            }
            if !self.hopeless.is_empty() {
                step_all(tables, &mut self.hopeless, byte);
            }
        }
    }

    /// The kind and the length of the longest match so far.
    pub fn longest(&self) -> Option<(TokenKind, usize)> {
        self.longest
    }

    /// In an ordered lexer, the effect and the length of the longest match so far.
    pub fn earliest_longest(&self) -> Option<(EffectId, usize)> {
        let stepped = self.stepped.iter().filter_map(|run| Some((run.rule.effect, run.longest?)));
        stepped.chain(self.dfa_match).min_by_key(|&(effect, length)| (Reverse(length), effect))
    }

    /// The earliest rule that matches by way of an `EOF`, if the input ends after `length` bytes.
    pub fn match_at_end(
        &mut self,
        tables: &LexerTables,
        length: usize,
    ) -> Option<(EffectId, usize)> {
        let mut earliest = EffectId::NONE;
        if self.dfa_length == length {
            earliest = tables.ordered.matches.at(self.state.index()).at_end;
        }
        for run in self.stepped.iter_mut().filter(|run| run.length == length) {
            if run.matches_end(&tables.ordered) {
                earliest = earliest.min(run.rule.effect);
            }
        }
        (earliest != EffectId::NONE).then_some((earliest, length))
    }

    /// The steps of its stepped rules since the last call.
    pub fn take_work(&mut self) -> usize {
        core::mem::take(&mut self.work)
    }

    /// The first state of the DFA.
    pub fn start(&self) -> LexerState {
        LexerState::start(self.mode)
    }

    pub fn stepped(&self) -> &[SteppedRun] {
        &self.stepped
    }

    /// How far the DFA has read.
    pub fn dfa_length(&self) -> usize {
        self.dfa_length
    }

    /// The last state of the DFA.
    pub fn state(&self) -> LexerState {
        self.state
    }

    pub fn nested(&self) -> &[NestedRun] {
        &self.nested
    }

    /// Records what the nested tokens read in vain after a token of `length`, and returns how much.
    pub fn note_unclosed(&self, length: usize, unclosed: &mut UnclosedPushes) -> usize {
        let mut in_vain = 0;
        for run in self.nested.iter().filter(|run| run.length > length + super::LONGEST_FORGOTTEN) {
            unclosed.add(run);
            in_vain += run.length - length;
        }
        in_vain
    }

    pub fn memory(&self) -> usize {
        let stepped = self.stepped.iter().map(SteppedRun::memory);
        self.nested.iter().map(NestedRun::memory).chain(stepped).sum()
    }
}

/// Moves each of `states` over `byte`. Those that stop are dropped, and those that meet are merged.
pub(super) fn step_all(tables: &LexerTables, states: &mut Vec<LexerState>, byte: u8) {
    states.retain_mut(|state| tables.step(*state, byte).map(|next| *state = next).is_some());
    if states.len() > 1 {
        states.sort_unstable();
        states.dedup();
    }
}
