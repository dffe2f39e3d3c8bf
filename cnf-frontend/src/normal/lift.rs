//! Gives terminals rules of their own: `S -> a S` becomes `S -> T_a S` and `T_a -> a`.

use crate::grammar::{Grammar, Names, Production, Role, Symbol, UnitSet, Units};

/// Afterwards a terminal is always a whole body.
pub fn lift_terminals(mut grammar: Grammar) -> Grammar {
    // A rule that is nothing but the terminal will do.
    let mut stand_ins = vec![None; grammar.terminals.len()];
    for productions in grammar.by_head() {
        if let [only] = productions[..] {
            if let [Symbol::Terminal(terminal)] = only.body[..] {
                stand_ins[terminal.index()].get_or_insert(only.head);
            }
        }
    }
    let mut names = Names::of(&grammar);
    let mut productions = std::mem::take(&mut grammar.productions);
    for Production { body, origin, .. } in productions.iter_mut().filter(|it| it.body.len() > 1) {
        for symbol in body {
            let Symbol::Terminal(terminal) = *symbol else { continue };
            let stand_in = *stand_ins[terminal.index()].get_or_insert_with(|| {
                let name = match label(&grammar.terminals[terminal.index()], &grammar.units) {
                    Some(label) => names.claim(format!("T_{label}")),
                    None => names.numbered("T_set"),
                };
                let head = grammar.add_nonterminal(name, Role::Helper, *origin);
                grammar.productions.push(Production::new(head, vec![*symbol], *origin));
                head
            });
            *symbol = Symbol::Nonterminal(stand_in);
        }
    }
    productions.append(&mut grammar.productions);
    Grammar { productions, ..grammar }
}

/// A few ASCII letters and digits that suggest the terminal.
fn label(set: &UnitSet, units: &Units) -> Option<String> {
    match (set.ranges(), units) {
        (&[(low, high)], Units::Words(texts, _) | Units::Tokens(texts)) if low == high => {
            let text = texts.get(low as usize)?;
            match text.as_bytes() {
                &[sign] => Some(character_label(sign.into())),
                _ => word_label(text.rsplit("::").next()?),
            }
        }
        (&[(token, _), ..], Units::Lexed(lexicon)) => {
            let name = &lexicon.names[token as usize];
            match name.as_bytes() {
                &[b'"', sign, b'"'] => Some(character_label(sign.into())),
                _ => word_label(name),
            }
        }
        (_, Units::Words(..) | Units::Tokens(_) | Units::Lexed(_)) => None,
        (&[(low, high)], _) if low == high => Some(character_label(low)),
        (&[(low, high)], _) => Some(format!("{}_{}", character_label(low), character_label(high))),
        (&[(a, b), (c, d)], _) if a == b && c == d => {
            Some(character_label(a) + &character_label(c))
        }
        _ => None,
    }
}

fn word_label(text: &str) -> Option<String> {
    let word: String = text.chars().filter(char::is_ascii_alphanumeric).collect();
    (1..=30).contains(&word.len()).then_some(word)
}

fn character_label(unit: u32) -> String {
    const SIGNS: &str = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "tab lf cr space bang quote hash dollar percent amp apos lparen rparen \
        star plus comma minus dot slash colon semi lt eq gt question at lbracket backslash \
        rbracket caret underscore backtick lbrace bar rbrace tilde";
    match char::from_u32(unit) {
        Some(c) if c.is_ascii_alphanumeric() => c.into(),
        c => match c.and_then(|c| NAMES.split(' ').nth(SIGNS.find(c)?)) {
            Some(name) => name.into(),
            None => format!("x{unit:02X}"),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    #[test]
    fn a_rule_for_the_terminal_is_made_or_reused() {
        assert_eq!(
            show(&lift_terminals(grammar("S -> a b | ( ~ | a | T_a a; B -> b; T_a -> x"))),
            "S -> T_a_1 B | T_lparen T_tilde | a | T_a T_a_1; B -> b; T_a -> x; T_a_1 -> a; \
             T_lparen -> (; T_tilde -> ~"
        );
    }
}
