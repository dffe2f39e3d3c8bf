//! Removes empty productions: with `B` nullable, `S -> a B` becomes `S -> a B | a`.

use crate::analysis::Derives;
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::{Grammar, Production, Symbol};

/// Afterwards no body is empty, and the language has lost only ε.
///
/// A body with `n` nullable symbols has `2ⁿ` variants, so it pays to split long ones first.
pub fn remove_empty(mut grammar: Grammar, limits: &Limits) -> Result<Grammar, Box<Diagnostic>> {
    let nullable = Derives::empty_string(&grammar).into_flags();
    let is_nullable = |symbol: Symbol| symbol.nonterminal().is_some_and(|id| nullable[id.index()]);
    let mut size = 0u64;
    for Production { head, body, origin, .. } in std::mem::take(&mut grammar.productions) {
        let optional = body.iter().filter(|&&symbol| is_nullable(symbol)).count();
        let variants = 2u64.saturating_pow(optional as u32);
        // Long bodies count as the pairs that they will become.
        size = size.saturating_add(variants.saturating_mul(body.len().max(2) as u64 - 1));
        limits.check(Limit::NormalSize, size, origin, "the grammar without empty rules")?;
        if optional == 0 && !body.is_empty() {
            grammar.productions.push(Production::new(head, body, origin));
            continue;
        }
        for omitted in 0..variants {
            let mut body = body.clone();
            // The last nullable symbol is the first to be left out.
            let mut bit = variants;
            body.retain(|&symbol| {
                if !is_nullable(symbol) {
                    return true;
                }
                bit /= 2;
                omitted & bit == 0
            });
            if !body.is_empty() {
                grammar.productions.push(Production::new(head, body, origin));
            }
        }
    }
    grammar.remove_duplicates();
    Ok(grammar)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    #[test]
    fn each_nullable_symbol_may_be_left_out() {
        let before = grammar("S -> A c B | A A; A -> a | ε; B -> ε");
        assert_eq!(
            show(&remove_empty(before, &Limits::default()).unwrap()),
            "S -> A c B | A c | c B | c | A A | A; A -> a; B ->"
        );
    }

    #[test]
    fn an_explosion_is_refused_before_it_starts() {
        let before = grammar(&format!("S -> {}; A -> a | ε", "A ".repeat(70)));
        assert!(remove_empty(before, &Limits::default()).unwrap_err().message.contains("limit"));
    }
}
