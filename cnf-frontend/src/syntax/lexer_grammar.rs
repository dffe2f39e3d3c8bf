//! A lexer that a grammar spells out in full, as ANTLR's grammars do.
//!
//! With `#![lexer]`, the tokens follow from the rules that use them. Here they are an ordered list of
//! rules, each with what to do when it matches.

use super::Name;
use crate::grammar::UnitSet;
use crate::id::id;

id! {
    /// An index into [`LexerGrammar::rules`].
    LexerRuleId
}
id! {
    /// An index into [`LexerGrammar::modes`].
    ModeId
}

#[derive(Clone, Debug, Default)]
pub struct LexerGrammar {
    pub rules: Vec<LexerRule>,
    /// The rules that each mode tries, in the order that settles a tie. Input starts in the first.
    pub modes: Vec<Vec<LexerRuleId>>,
    /// The kinds of token that the other rules can be given.
    pub kinds: Vec<Kind>,
    /// The kind that stands for the end of the input. No rule gives it.
    pub end: u32,
}

#[derive(Clone, Debug)]
pub struct Kind {
    /// Its name, or for a literal that has none, that literal in its quotes.
    pub name: Name,
    /// The text of the literal that stands for it, if there is one.
    pub literal: Option<String>,
}

#[derive(Clone, Debug)]
pub struct LexerRule {
    pub name: Name,
    pub shape: Shape,
    /// It counts only if a mode tried this rule, and not if another rule called it.
    pub action: Action,
}

/// What a lexer rule matches. The order of a choice matters to lazy repeats.
#[derive(Clone, Debug)]
pub enum Shape {
    /// One character of a set.
    Set(UnitSet),
    /// The end of the input.
    End,
    Rule(LexerRuleId),
    Sequence(Vec<Shape>),
    Choice(Vec<Shape>),
    Repeat(Box<Shape>, Repeat),
}

/// The kinds that some of `rules` give, and so that an input can hold.
pub(crate) fn given_kinds(rules: &[LexerRule]) -> UnitSet {
    UnitSet::new(rules.iter().filter_map(|rule| match rule.action.outcome {
        Outcome::Token(kind) => Some((kind, kind)),
        Outcome::Skip | Outcome::More => None,
    }))
}

impl Shape {
    /// The numbers of the rules that it names.
    pub fn calls(&self) -> Vec<u32> {
        let (mut calls, mut pending) = (Vec::new(), vec![self]);
        while let Some(shape) = pending.pop() {
            match shape {
                Self::Set(_) | Self::End => {}
                Self::Rule(rule) => calls.push(rule.0),
                Self::Sequence(items) | Self::Choice(items) => pending.extend(items),
                Self::Repeat(item, _) => pending.push(item),
            }
        }
        calls
    }
}

/// `?`, `*` or `+`, which a further `?` makes lazy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub is_optional: bool,
    pub is_unbounded: bool,
    pub is_lazy: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    pub outcome: Outcome,
    pub mode_changes: Vec<ModeChange>,
}

/// What becomes of the text that a rule has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// It is a token, of the kind with this index in [`LexerGrammar::kinds`].
    Token(u32),
    /// The other rules never see it.
    Skip,
    /// It is the start of the next match.
    More,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    Set(ModeId),
    Push(ModeId),
    Pop,
}
