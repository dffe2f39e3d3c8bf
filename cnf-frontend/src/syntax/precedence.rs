//! What a grammar says about the precedence of one rule's operators.

use super::Name;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// The levels of a rule's operators. `T` is a symbol of the grammar, before or after it is resolved.
#[derive(Clone, Debug)]
pub struct Precedence<T> {
    /// From the loosest to the tightest.
    pub levels: Vec<OperatorLevel<T>>,
    pub span: Span,
}

/// Operators that bind equally tightly.
#[derive(Clone, Debug)]
pub struct OperatorLevel<T> {
    pub fixity: Fixity,
    pub operators: Vec<Operator<T>>,
}

/// A way to say which alternatives belong to a level.
#[derive(Clone, Debug)]
pub enum Operator<T> {
    /// Those that have this terminal, or this rule, as their operator.
    Symbol(T),
    /// Those that have this `@Name`.
    Named(Name),
    /// The one that has this many before it, for a notation in which their order is their
    /// precedence. An alternative that such a notation leaves out is a plain operand.
    Index(usize),
}

/// Where an operator stands among its operands, and how a chain of one level groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is no sentence.
    None,
    Prefix,
    Postfix,
}

impl Fixity {
    pub const ALL: [Self; 5] = [Self::Left, Self::Right, Self::None, Self::Prefix, Self::Postfix];

    /// The name that the attribute has for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "none",
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
        }
    }
}

impl<T> Precedence<T> {
    /// The error for another declaration on the same rule, at `span`.
    pub fn declared_again(&self, span: Span) -> Diagnostic {
        Diagnostic::error(span, "this rule's precedence is declared twice")
            .related(self.span, "first declared here")
            .help("list all its levels in one attribute")
    }

    pub fn symbols(&self) -> impl Iterator<Item = &T> {
        self.levels.iter().flat_map(|level| &level.operators).filter_map(
            |operator| match operator {
                Operator::Symbol(symbol) => Some(symbol),
                _ => None,
            },
        )
    }

    /// The same levels, with each symbol replaced.
    pub fn map<U>(&self, convert: &mut dyn FnMut(&T) -> U) -> Precedence<U> {
        let mut operator = |operator: &Operator<T>| match operator {
            Operator::Symbol(symbol) => Operator::Symbol(convert(symbol)),
            Operator::Named(name) => Operator::Named(name.clone()),
            Operator::Index(index) => Operator::Index(*index),
        };
        let levels = self.levels.iter().map(|level| OperatorLevel {
            fixity: level.fixity,
            operators: level.operators.iter().map(&mut operator).collect(),
        });
        Precedence { levels: levels.collect(), span: self.span }
    }
}
