//! The precedence that a left-recursive rule has from the order of its alternatives.
//!
//! In `e : e '*' e | '-' e | e '+' e | N ;` each of the first three is a level of its own, and the
//! first is the tightest.

use super::file::{Alternative, Element, ElementKind, Rule};
use crate::syntax::Expr;
use crate::syntax::precedence::{Fixity, Operator, OperatorLevel, Precedence};

/// `None` unless an alternative starts with `rule` itself.
pub fn precedence(rule: &Rule) -> Option<Precedence<Expr>> {
    let level = |(index, alternative)| {
        let fixity = fixity(alternative, &rule.name.text)?;
        Some(OperatorLevel { fixity, operators: vec![Operator::Index(index)] })
    };
    let levels: Vec<_> = rule.alternatives.iter().enumerate().rev().filter_map(level).collect();
    let is_left_recursive = levels.iter().any(|level| level.fixity != Fixity::Prefix);
    is_left_recursive.then_some(Precedence { levels, span: rule.name.span })
}

/// Only a bare `rule` at an end is an operand: not one in brackets, and not an optional one.
fn fixity(alternative: &Alternative, rule: &str) -> Option<Fixity> {
    let is_operand = |element: &Element| {
        let unlabelled =
            if let ElementKind::Labelled(_, item) = &element.kind { item } else { element };
        matches!(&unlabelled.kind, ElementKind::Name(name) if name == rule)
    };
    let mut symbols = alternative.symbols();
    match (is_operand(symbols.next()?), is_operand(symbols.next_back()?)) {
        (true, true) if alternative.is_right_associative => Some(Fixity::Right),
        (true, true) => Some(Fixity::Left),
        (true, false) => Some(Fixity::Postfix),
        (false, true) => Some(Fixity::Prefix),
        (false, false) => None,
    }
}
