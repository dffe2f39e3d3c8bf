//! Numbers what the rules do when they match, so that a lower number wins a tie.
//!
//! The DFA has settled the ties among its own rules. So of those, all that do the same and lie
//! between the same two stepped rules share a number, and their states can be merged.

use cnf_frontend::syntax::lexer_grammar::{Action, ModeChange, ModeId, Outcome};
use cnf_runtime::__private::lexer::TokenKind;
use cnf_runtime::__private::ordered::{self, Effect, EffectId, Mode};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Effects<'a> {
    pub effects: Vec<Effect>,
    pub mode_changes: Vec<Vec<ordered::ModeChange>>,
    /// The numbers given since the last stepped rule.
    shared: FxHashMap<&'a Action, EffectId>,
}

impl<'a> Effects<'a> {
    /// The number for the `action` of the next rule.
    pub fn next(&mut self, action: &'a Action, is_stepped: bool) -> EffectId {
        let new = EffectId::new(self.effects.len());
        if is_stepped {
            self.shared.clear();
        } else if *self.shared.entry(action).or_insert(new) != new {
            return self.shared[action];
        }
        let kind = match action.outcome {
            Outcome::Token(kind) => TokenKind::new(kind as usize),
            Outcome::Skip | Outcome::More => TokenKind::SKIP,
        };
        self.effects.push(Effect { kind, is_more: action.outcome == Outcome::More });
        let enter =
            |mode: ModeId, saves| ordered::ModeChange { to: Mode::new(mode.index()), saves };
        let change = |&change: &ModeChange| match change {
            ModeChange::Set(mode) => enter(mode, false),
            ModeChange::Push(mode) => enter(mode, true),
            ModeChange::Pop => ordered::ModeChange { to: ordered::ModeChange::POP, saves: false },
        };
        self.mode_changes.push(action.mode_changes.iter().map(change).collect());
        new
    }

    pub fn kind(&self, id: EffectId) -> TokenKind {
        self.effects.get(id.index()).map_or(TokenKind::NONE, |effect| effect.kind)
    }

    /// Whether there is more to do than to give a token or to skip one.
    pub fn has_command(&self, id: EffectId) -> bool {
        let has_command =
            |effect: &Effect| effect.is_more || !self.mode_changes[id.index()].is_empty();
        self.effects.get(id.index()).is_some_and(has_command)
    }
}
