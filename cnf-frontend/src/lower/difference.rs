//! `A - B`: the strings of `A` that are not strings of `B`.
//!
//! Context-free languages are not closed under difference, but regular ones are. Both sides become
//! one DFA, and each of its states becomes a helper.

use super::builder::{Builder, Lowering};
use super::extract::Extractor;
use crate::analysis::graph::Components;
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::{NonterminalId, Symbol};
use crate::regular::{self, Budget, Dfa, Refusal};
use crate::source::Span;

/// All the differences of a grammar share this many steps for each symbol that it may have.
const STEPS_PER_SYMBOL: u64 = 20;

/// A helper that is to derive `left - right`, and has no productions yet.
pub struct Difference {
    pub head: NonterminalId,
    pub left: NonterminalId,
    pub right: NonterminalId,
    pub span: Span,
}

/// Gives each difference its productions, inner ones first. `None` comes with at least one error.
pub fn write_out(
    builder: &mut Builder,
    differences: &[Difference],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<()> {
    if differences.is_empty() {
        return Some(());
    }
    let mut uses = builder.grammar.uses();
    for difference in differences {
        uses[difference.head.index()].extend([difference.left.0, difference.right.0]);
    }
    let components = Components::new(&uses);
    let mut order: Vec<&Difference> = differences.iter().collect();
    order.sort_by_key(|difference| components.of[difference.head.index()]);

    let (reported, limits) = (diagnostics.len(), builder.limits);
    let mut budget = Budget(steps(limits));
    let mut extractor = Extractor::default();
    for &Difference { head, left, right, span } in order {
        let not_regular = |message: &str| {
            Diagnostic::error(span, message)
                .help("both sides of `-` must be regular; write out what is left instead")
        };
        if components.is_cyclic(&uses, head.0) {
            diagnostics.push(not_regular("this difference is defined in terms of itself"));
            continue;
        }
        builder.owner = builder.owners[head.index()];
        let sides = extractor.extract(&builder.grammar, &[left, right]);
        budget.spend(sides.productions.len() * STEPS_PER_SYMBOL as usize);
        let [left, right] = [0, u32::from(left != right)].map(NonterminalId);
        let written = match regular::difference(&sides, left, right, limits, &mut budget) {
            Ok(dfa) => builder.add_dfa(head, &dfa, span),
            Err(Refusal::Exceeds(limit)) => {
                Err(limits.refusal(limit, Some(span), "a side of this difference"))
            }
            Err(Refusal::OutOfBudget) => Err(out_of_budget(limits, span)),
            Err(Refusal::NotRegular(side)) => {
                let side = sides.nonterminals[side.index()].span;
                let mistake = not_regular("one side of this difference is not regular");
                diagnostics.push(
                    mistake.related(side, "this nests inside itself, or uses a rule that does"),
                );
                continue;
            }
        };
        written.map_err(|refusal| diagnostics.push(*refusal)).ok()?;
    }
    (diagnostics.len() == reported).then_some(())
}

fn steps(limits: &Limits) -> u64 {
    limits.get(Limit::ExpandedSize).saturating_mul(STEPS_PER_SYMBOL)
}

fn out_of_budget(limits: &Limits, span: Span) -> Box<Diagnostic> {
    let (limit, steps) = (Limit::ExpandedSize, steps(limits));
    let (name, value) = (limit.name(), limits.get(limit));
    let message = format!(
        "working out this difference takes more steps than the `{name}` limit of {value} allows"
    );
    let mistake = Diagnostic::error(span, message)
        .note(format!("all the differences of a grammar share {steps} steps, {STEPS_PER_SYMBOL} times that limit"))
        .note("each side becomes a deterministic automaton, which can be exponentially larger");
    Box::new(Diagnostic { limit: Some(limit), ..mistake })
}

impl Builder<'_> {
    /// Makes `head` derive what `dfa` accepts, each string in one way.
    pub fn add_dfa(&mut self, head: NonterminalId, dfa: &Dfa, span: Span) -> Lowering<()> {
        // A state with no way out would only derive ε, so it needs no helper.
        let mut helpers = Vec::new();
        for (index, state) in dfa.states.iter().enumerate() {
            helpers.push(match index {
                0 => Some(head),
                _ => (!state.edges.is_empty()).then(|| self.helper(span)),
            });
        }
        for (state, helper) in dfa.states.iter().zip(&helpers) {
            let Some(helper) = *helper else { continue };
            for (set, target) in &state.edges {
                let mut body = vec![self.terminal(set, span)];
                body.extend(helpers[*target].map(Symbol::Nonterminal));
                self.add(helper, body, span)?;
            }
            if state.accepts {
                self.add(helper, Vec::new(), span)?;
            }
        }
        Ok(())
    }
}
