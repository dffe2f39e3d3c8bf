//! Carries out the commands of an **ordered** lexer, whose rules are a list, as ANTLR's are.
//!
//! Each mode has its own states in the one table, so the fast loop runs as for any lexer. It is only
//! stuck at the end of a match that has a command, such as `pushMode` or `more`.

use super::attempt::{Attempt, Outcome};
use super::{Halt, Lexer, Token};
use crate::format::lexer::{LexerState, LexerTables, TokenKind};
use crate::format::ordered::{Effect, EffectId};

impl Lexer {
    /// [`next_lexeme`](Self::next_lexeme), for an ordered lexer.
    pub(super) fn next_ordered(
        &mut self,
        tables: &LexerTables,
        text: &[u8],
        is_last: bool,
    ) -> Result<Token, Halt> {
        loop {
            let (effect, length) = self.next_match(tables, text, is_last)?;
            let from = self.start + self.joined;
            let Some(Effect { kind, is_more }) = tables.ordered.effects.get(effect.index()) else {
                // ANTLR drops what `more` has gathered if the input ends there, with no error.
                return Ok(self.accept(TokenKind::SKIP, self.joined));
            };
            // After an empty match the lexer is at the same place, so it could loop unless the input ends.
            let is_idle = length == 0 && (from < text.len() || is_more);
            if !self.modes.change(tables.ordered.mode_changes.at(effect.index()), is_idle) {
                return Err(Halt::NoToken);
            }
            self.work += usize::from(self.modes.is_due_for_check());
            self.remember_failures(tables, &text[from..from + length]);
            if !is_more {
                return Ok(self.accept(kind, self.joined + length));
            }
            self.join(length);
            if self.work > 0 {
                return Err(Halt::Pause);
            }
        }
    }

    /// Makes a match of `length` the start of the next.
    fn join(&mut self, length: usize) {
        self.joined += length;
        (self.at, self.state) = (self.start + self.joined, LexerState::between(self.modes.current));
        self.attempt = None;
    }

    /// The effect and the length of the longest match. There is no effect only if the input has
    /// ended, after a `more`.
    fn next_match(
        &mut self,
        tables: &LexerTables,
        text: &[u8],
        is_last: bool,
    ) -> Result<(EffectId, usize), Halt> {
        let from = self.start + self.joined;
        let rest = &text[from..];
        // ANTLR tries its rules at the end only in the middle of a token, or if the input is empty.
        if rest.is_empty() && !(is_last && (self.joined > 0 || !self.has_begun)) {
            return Err(Halt::EndOfText);
        }
        if self.at > from {
            let matches = tables.ordered.matches.at(self.state.index());
            let effect = match text.get(self.at) {
                Some(&byte) if tables.step(self.state, byte).is_none() => matches.here,
                None if is_last && matches.at_end != EffectId::NONE => matches.at_end,
                None if is_last => matches.here,
                _ => EffectId::NONE,
            };
            if effect != EffectId::NONE {
                return Ok((effect, self.at - from));
            }
        }
        let (mode, hopeless) = (self.modes.current, &self.hopeless);
        let attempt =
            self.attempt.get_or_insert_with(|| Attempt::new(tables, mode, hopeless, rest));
        let outcome = attempt.read(tables, rest, from, &self.unclosed);
        self.work += attempt.take_work();
        let at_end = match outcome {
            Outcome::Paused => return Err(Halt::Pause),
            Outcome::Open if !is_last => return Err(Halt::EndOfText),
            Outcome::Open => attempt.match_at_end(tables, rest.len()),
            Outcome::Over => None,
        };
        match at_end.or(attempt.earliest_longest()) {
            Some(found) => Ok(found),
            None if !rest.is_empty() => Err(Halt::NoToken),
            None if self.joined > 0 => Ok((EffectId::NONE, 0)),
            None => Err(Halt::EndOfText),
        }
    }
}
