//! Splits long bodies to the right: `S -> a B c` becomes `S -> a S_1` and `S_1 -> B c`.
//!
//! Bodies that end alike share the helpers for that ending.

use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Names, Production, Role, Symbol};

/// Afterwards no body has more than two symbols.
pub fn split_long(mut grammar: Grammar) -> Grammar {
    let mut names = Names::of(&grammar);
    let mut endings: FxHashMap<[Symbol; 2], Symbol> = FxHashMap::default();
    for Production { mut head, mut body, origin, .. } in std::mem::take(&mut grammar.productions) {
        while let [_, .., left, right] = body[..] {
            let Some(&ending) = endings.get(&[left, right]) else { break };
            body.truncate(body.len() - 2);
            body.push(ending);
        }
        if body.len() <= 2 {
            grammar.productions.push(Production::new(head, body, origin));
            continue;
        }
        let rule = head;
        for (position, &left) in body[..body.len() - 1].iter().enumerate() {
            let (right, next_head) = if position + 2 == body.len() {
                (body[position + 1], head)
            } else {
                let name = names.numbered(grammar.name(rule));
                let helper = grammar.add_nonterminal(name, Role::Helper, origin);
                (Symbol::Nonterminal(helper), helper)
            };
            if position > 0 {
                endings.insert([left, right], Symbol::Nonterminal(head));
            }
            grammar.productions.push(Production::new(head, vec![left, right], origin));
            head = next_head;
        }
    }
    grammar
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    #[test]
    fn equal_endings_are_shared() {
        assert_eq!(
            show(&split_long(grammar("S -> a b c d | x b c d | y y c d | c d | ε"))),
            "S -> a S_1 | x S_1 | y S_3 | c d | ε; S_1 -> b S_2; S_2 -> c d; S_3 -> y S_2"
        );
    }

    #[test]
    fn a_helper_avoids_the_authors_names() {
        assert_eq!(
            show(&split_long(grammar("S -> S a S_1; S_1 -> b"))),
            "S -> S S_2; S_1 -> b; S_2 -> a S_1"
        );
    }
}
