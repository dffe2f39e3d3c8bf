//! The probabilities of NLTK's `PCFG`, which have no bearing on the language.
//!
//! ```text
//! N -> 'fish' [0.4] | 'birds' [0.6]
//! ```

use super::sequence;
use crate::syntax::{Definition, Expr};

/// Takes the weights off the alternatives of a `->` rule, if each has one.
///
/// This is for grammars that quote their terminals. In the others, a bare bracket is a terminal.
pub fn strip(definition: &mut Definition) {
    let starts: Option<Vec<usize>> = definition.alternatives.iter().map(weight_start).collect();
    for (alternative, start) in definition.alternatives.iter_mut().zip(starts.unwrap_or_default()) {
        *alternative = sequence(alternative.items()[..start].to_vec(), alternative.span);
    }
}

/// The index of the `[` of the weight that ends `alternative`.
fn weight_start(alternative: &Expr) -> Option<usize> {
    let (_, items) =
        alternative.items().split_last().filter(|(last, _)| last.word() == Some("]"))?;
    let open = items.iter().rposition(|item| item.word() == Some("["))?;
    let number: String = items[open + 1..].iter().map(Expr::word).collect::<Option<_>>()?;
    let is_number = number.starts_with(|it: char| it.is_ascii_digit() || it == '.');
    (is_number && number.parse::<f64>().is_ok()).then_some(open)
}
