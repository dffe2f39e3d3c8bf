//! Patterns in the syntax of the `regex` crate, such as `r"[0-9]+(\.[0-9]+)?"re`.
//!
//! `regex-syntax` reads one, [`nfa`] writes its repeats out, and [`dfa`] makes that deterministic, so
//! that each string has one tree however the pattern is put. A pattern stands for all the strings
//! that it matches, and the order of its alternatives means nothing.

mod dfa;
mod nfa;
mod parse;

use self::nfa::Nfa;
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::Units;
use crate::regular::{Budget, Dfa};
use crate::source::Span;

/// All the patterns of a grammar share this many steps for each symbol that it may have.
const STEPS_PER_SYMBOL: u64 = 20;

/// What it costs to look up a Unicode class such as `\w`, which has hundreds of ranges.
const CLASS_COST: usize = 500;

/// Compiles the patterns of one grammar.
pub struct Patterns<'a> {
    limits: &'a Limits,
    budget: Budget,
}

impl<'a> Patterns<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        let steps = limits.get(Limit::ExpandedSize).saturating_mul(STEPS_PER_SYMBOL);
        Self { limits, budget: Budget(steps.max(1)) }
    }

    /// Whether one pattern has been refused for its cost, and so all later ones would be.
    pub fn is_exhausted(&self) -> bool {
        self.budget.is_spent()
    }

    /// The automaton of `source`, which is a whole `r"…"re` and stands at `span`.
    pub fn compile(
        &mut self,
        source: &str,
        span: Span,
        units: &Units,
    ) -> Result<Dfa, Box<Diagnostic>> {
        let is_bytes = reads_bytes(units, span)?;
        let limits = self.limits;
        let too_large =
            || limits.refusal(Limit::ExpandedSize, Some(span), "written out, this pattern");
        let classes = source.split('\\').filter(|it| it.starts_with(['w', 'W', 'p', 'P'])).count();
        self.budget.spend(classes.saturating_mul(CLASS_COST));
        if self.budget.is_spent() {
            return Err(too_large());
        }
        let hir = parse::parse(source, span, is_bytes, limits)?;
        if nfa::size(&hir) > limits.get(Limit::ExpandedSize) {
            return Err(too_large());
        }
        let nfa = Nfa::new(&hir, is_bytes, &mut self.budget).ok_or_else(too_large)?;
        dfa::determinize(&nfa, &mut self.budget).ok_or_else(|| {
            let note = "a pattern becomes a deterministic automaton, which can be exponentially \
                        larger; the operators of `::=` need none";
            too_large().note(note).into()
        })
    }
}

/// What stands between the quotes of `source`, which is a whole `r"…"re`, and its offset there.
pub fn inside(source: &str) -> (&str, usize) {
    let start = source.find('"').map_or(0, |quote| quote + 1);
    (&source[start..source.rfind('"').unwrap_or(start).max(start)], start)
}

fn reads_bytes(units: &Units, span: Span) -> Result<bool, Box<Diagnostic>> {
    let (unit, help) = match units {
        Units::Chars => return Ok(false),
        Units::Bytes => return Ok(true),
        Units::Words(..) => {
            ("word", "to read words that have a pattern, take text as the input, with `lexer`")
        }
        Units::Tokens(_) | Units::Lexed(_) => {
            ("token", "write a pattern of the token type, such as `Token::Plus`")
        }
    };
    let mistake = Diagnostic::error(span, format!("a pattern of text cannot match a {unit}"));
    Err(mistake.note(format!("this grammar's input is {unit}s")).help(help).into())
}
