//! Rewrites each rule that declares precedence, so that it has just the tree of a Pratt parser.
//!
//! With `left("+"), left("*")`, the rule `E -> E + E | E * E | a` becomes what a textbook would
//! write by hand. Each `<E n>` is a **level**, which has no node in a tree, and each `E` is a
//! **twin** of the author's rule, which has:
//!
//! ```text
//! <E 0> -> E | <E 1>      E -> <E 0> + <E 1>
//! <E 1> -> E | <E 2>      E -> <E 1> * <E 2>
//! <E 2> -> E              E -> a
//! ```
//!
//! [`forms`] finds the operands of each alternative, [`operators`] looks up its level in the
//! [`listing`], [`clashes`] settles what levels cannot, and [`strata`] writes the new rules.

mod clashes;
mod forms;
mod listing;
mod operators;
mod spellings;
mod strata;

use std::ops::Range;

use self::forms::{Form, Shape};
use crate::diagnostic::Diagnostic;
use crate::grammar::NonterminalId;
use crate::options::Options;
use crate::syntax::precedence::Fixity;
use crate::syntax::resolve::{Rule, RuleKind, Rules, Term};

/// An alternative that starts or ends with its own rule.
struct Operation {
    form: Form,
    /// A higher one binds more tightly. All the operations of a level have one fixity.
    level: usize,
    fixity: Fixity,
}

impl Operation {
    fn shape(&self) -> Shape {
        Shape::of(self.fixity)
    }

    /// The indices of its items, but for the operands at its ends.
    fn operator(&self) -> Range<usize> {
        let end = self.form.items.len() - usize::from(self.shape().has_right_operand());
        usize::from(self.shape().has_left_operand())..end
    }
}

/// Whether [`apply`] has anything to do.
pub fn is_declared(rules: &Rules) -> bool {
    rules.rules.iter().any(|rule| rule.precedence.is_some())
}

/// Each rule keeps its index, and new ones follow. `None` comes with at least one error.
pub fn apply(rules: &Rules, options: &Options, found: &mut Vec<Diagnostic>) -> Option<Rules> {
    let reported = found.len();
    let mut result = rules.clone();
    for (index, rule) in rules.rules.iter().enumerate() {
        let Some(precedence) = &rule.precedence else { continue };
        let id = NonterminalId::new(index);
        let sorted =
            operators::sort(rules, id, precedence, options.lexer, &mut result.rules, found);
        let Some((mut operations, atoms)) = sorted else { continue };
        let output = &mut result.rules;
        let barred = clashes::settle(output, id, &mut operations, &atoms, options.lexer);
        let written = strata::write(output, id, &operations, &atoms, &barred, &options.limits);
        found.extend(written.err().map(|mistake| *mistake));
    }
    (found.len() == reported).then_some(result)
}

/// Adds a rule that has the name and the attributes of `original`.
fn add_twin(
    rules: &mut Vec<Rule>,
    original: &Rule,
    kind: RuleKind,
    alternatives: Vec<Term>,
) -> NonterminalId {
    rules.push(Rule { kind, precedence: None, ..original.clone() });
    let id = rules.len() - 1;
    rules[id].replace_alternatives(alternatives);
    NonterminalId::new(id)
}
