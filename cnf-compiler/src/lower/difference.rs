//! `A - B`: the strings of `A` that are not strings of `B`.
//!
//! Context-free languages are not closed under difference, but regular ones are. Both sides become
//! one DFA, and each of its states becomes a helper.

use super::builder::{Builder, Lowering};
use crate::diagnostic::Diagnostic;
use crate::grammar::{NonterminalId, Symbol};
use crate::graph::Components;
use crate::limits::Limit;
use crate::regular::{self, Machine, Refusal};
use crate::span::Span;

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
    let mut scanned = 0;
    for &Difference { head, left, right, span } in order {
        let not_regular = |message: String| {
            Diagnostic::error(span, message)
                .help("both sides of `-` must be regular; write out what is left instead")
        };
        if components.is_cyclic(&uses, head.0) {
            diagnostics.push(not_regular("this difference is defined in terms of itself".into()));
            continue;
        }
        // Each difference looks through the whole grammar, which is far cheaper than building it.
        scanned += builder.grammar.productions.len() as u64 / 16;
        let work = limits.get(Limit::ExpandedSize).saturating_sub(scanned);
        builder.owner = builder.owners[head.index()];
        let written = match regular::difference(&builder.grammar, left, right, work) {
            Ok(machine) => builder.machine(head, &machine, span),
            Err(Refusal::TooLarge) => {
                Err(limits.refusal(Limit::ExpandedSize, Some(span), "written out, this difference"))
            }
            Err(Refusal::NotRegular(culprit)) => {
                let rule = &builder.grammar.nonterminals[builder.owners[culprit.index()].index()];
                let message =
                    format!("`{}` is not regular, so it cannot be part of a difference", rule.name);
                diagnostics.push(not_regular(message).related(rule.span, "it nests inside itself"));
                continue;
            }
        };
        written.map_err(|refusal| diagnostics.push(*refusal)).ok()?;
    }
    (diagnostics.len() == reported).then_some(())
}

impl Builder<'_> {
    /// Makes `head` derive what `machine` accepts, each string in one way.
    pub fn machine(&mut self, head: NonterminalId, machine: &Machine, span: Span) -> Lowering<()> {
        // A state with no way out would only derive ε, so it needs no helper.
        let mut helpers = Vec::new();
        for (index, state) in machine.states.iter().enumerate() {
            helpers.push(match index {
                0 => Some(head),
                _ => (!state.edges.is_empty()).then(|| self.helper(span)),
            });
        }
        for (state, helper) in machine.states.iter().zip(&helpers) {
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
