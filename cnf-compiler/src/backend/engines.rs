//! Chooses the engine that reads a grammar's input before the chart does.
//!
//! The automaton is the fastest where it decides everything, as it does for most formats. The LR
//! parser fits the grammars of programming languages, whose units are words or tokens. So each kind
//! of input has a first choice, and where that will do, the other engine only gets a brief try.

use std::fmt;

use cnf_frontend::diagnostic::{Limit, Limits};
use cnf_frontend::grammar::Units;
use cnf_frontend::normal::Normalized;
use cnf_frontend::regular::Budget;

use super::automaton::{self, Automaton};
use super::lr;
use super::tree::Basis;

/// A brief try gets the engine's limit on work divided by this.
const BRIEF_SHARE: u64 = 100;

pub struct Engines {
    /// It may have had only a brief try, and may be unused.
    pub automaton: Automaton,
    /// `None` if it was not tried.
    pub lr: Option<Result<lr::Parser, lr::Gap>>,
    reads: Reads,
}

/// The kinds of input, as far as they bear on the choice.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reads {
    /// Characters or bytes.
    Text,
    /// Words, or the caller's own tokens.
    Words,
    /// The tokens of our lexer.
    Lexed,
}

impl Engines {
    /// If the author `wants_linear` time, both engines get all their work to guarantee it.
    pub fn new(
        basis: &Basis,
        normalized: &Normalized,
        limits: &Limits,
        wants_linear: bool,
    ) -> Self {
        let budget =
            |limit, is_brief| Budget(limits.get(limit) / if is_brief { BRIEF_SHARE } else { 1 });
        let automaton =
            |is_brief| automaton::build(normalized, budget(Limit::AutomatonWork, is_brief));
        let lr = |is_brief| {
            let budget = budget(Limit::LrWork, is_brief);
            lr::Parser::new(basis.flattened(), &basis.classes, normalized.cnf.accepts_empty, budget)
        };
        let reads = match basis.grammar.units {
            Units::Chars | Units::Bytes => Reads::Text,
            Units::Words(..) | Units::Tokens(_) => Reads::Words,
            Units::Lexed(_) => Reads::Lexed,
        };
        if reads == Reads::Text {
            let automaton = automaton(false);
            let lr = automaton.gap.map(|_| lr(!wants_linear));
            return Self { automaton, lr, reads };
        }
        let lr = lr(false);
        let may_fork = reads == Reads::Lexed && !wants_linear;
        let will_do = lr.as_ref().is_ok_and(|lr| lr.is_deterministic() || may_fork);
        // Only a finite automaton runs with no allocator, so a grammar that may have one gets it.
        let automaton = automaton(will_do && basis.facts.has_brackets());
        Self { automaton, lr: Some(lr), reads }
    }

    /// The LR parser, if it recognizes the input. Characters have too many readings for its graph,
    /// so it only takes them if it never forks.
    pub fn recognizing_lr(&self) -> Option<&lr::Parser> {
        let lr = self.lr.as_ref()?.as_ref().ok()?;
        let suits_input = self.reads != Reads::Text || lr.is_deterministic();
        (self.automaton.gap.is_some() && suits_input).then_some(lr)
    }

    /// The automaton, if it reads first, or takes over where the LR parser meets too many readings.
    /// A grammar with a lexer goes straight to the chart there, and so builds faster.
    pub fn recognizing_automaton(&self) -> Option<&Automaton> {
        let is_needed = |lr: &lr::Parser| !lr.is_deterministic() && self.reads != Reads::Lexed;
        self.recognizing_lr().is_none_or(is_needed).then_some(&self.automaton)
    }

    /// The LR parser if it should build trees, or else why not.
    pub fn parsing_lr(&self) -> Result<&lr::Parser, String> {
        match &self.lr {
            Some(lr) if self.reads != Reads::Text => lr.as_ref().map_err(lr::Gap::to_string),
            _ => Err("the grammar reads text or bytes with no lexer".into()),
        }
    }

    /// Whether every input is recognized in linear time.
    pub fn is_linear(&self) -> bool {
        self.automaton.gap.is_none()
            || self.recognizing_lr().is_some_and(|lr| lr.is_deterministic())
    }
}

impl fmt::Display for Engines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(lr) = self.recognizing_lr() else { return self.automaton.fmt(f) };
        let count = lr.state_count();
        write!(f, "an LR parser of {count} state{}", if count == 1 { "" } else { "s" })?;
        if lr.is_deterministic() {
            return f.write_str(", which decides every input in linear time");
        }
        let has_automaton = self.recognizing_automaton().is_some_and(|it| it.encoded.is_some());
        let rest = if has_automaton { "the automaton and then the chart" } else { "the chart" };
        let forks = lr.conflict_count();
        write!(
            f,
            ", which follows several readings in {forks} of them, and {rest} for input with too many"
        )
    }
}
