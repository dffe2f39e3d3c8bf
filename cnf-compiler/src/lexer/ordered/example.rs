//! A text for samples, of a rule that has no DFA to read one off.

use cnf_frontend::grammar::Units;
use cnf_frontend::syntax::lexer_grammar::{LexerGrammar, LexerRuleId, Shape};

use crate::lexer::samples::MOST_EXAMPLE_STEPS;

/// Takes the fewest iterations, and the first alternative that calls no rule, or else the last.
/// `None` if that does not come to an end.
pub fn example(grammar: &LexerGrammar, rule: LexerRuleId) -> Option<Vec<u8>> {
    let (mut units, mut pending) = (Vec::new(), vec![&grammar.rules[rule.index()].shape]);
    for _ in 0..MOST_EXAMPLE_STEPS {
        match pending.pop() {
            None => return Some(Units::Chars.spell(&units)),
            Some(Shape::Set(set)) => units.extend(set.plainest()),
            Some(Shape::Rule(rule)) => pending.push(&grammar.rules[rule.index()].shape),
            Some(Shape::Sequence(items)) => pending.extend(items.iter().rev()),
            Some(Shape::Choice(items)) => {
                pending.extend(items.iter().find(|it| it.calls().is_empty()).or(items.last()));
            }
            Some(Shape::Repeat(item, repeat)) if !repeat.is_optional => pending.push(item),
            Some(Shape::Repeat(..) | Shape::End) => {}
        }
    }
    None
}
