//! Plain grammars over bytes, so that gearley and our chart get the same one.

use std::fmt;

use cnf_grammar::{Cnf, Production, Terminal};

pub const JSON: &str = include_str!("../grammars/json.bnf");
pub const ANBN: &str = "s = 'a' s 'b' | ε";
pub const EXPRESSION: &str = "e = e '+' e | e '*' e | '(' e ')' | 'a'";
pub const DOUBLING: &str = "s = s s | 'a'";
pub const PALINDROME: &str = "s = 'a' s 'a' | 'b' s 'b' | 'a' | 'b' | ε";
pub const EQUAL_COUNTS: &str = "s = s s | 'a' s 'b' | 'b' s 'a' | ε";
/// The same without ε, since gearley does not finish on the cycle `s ⇒ s s ⇒ s`.
pub const EQUAL_COUNTS_NON_EMPTY: &str = "s = s s | 'a' s 'b' | 'a' 'b' | 'b' s 'a' | 'b' 'a'";

pub type ByteSet = [bool; 256];

#[derive(Clone, Copy)]
pub enum Symbol {
    Rule(usize),
    Set(usize),
}

/// The first rule is the start. It prints as ABNF.
pub struct Bnf {
    pub rule_count: usize,
    pub productions: Vec<(usize, Vec<Symbol>)>,
    pub sets: Vec<ByteSet>,
}

impl Bnf {
    /// Each line is `name = body | body`, where a body has names, `'literals'`, `[sets]` or `ε`.
    pub fn parse(text: &str) -> Self {
        let (mut names, mut sets, mut productions) = (Vec::new(), Vec::new(), Vec::new());
        for line in text.lines() {
            let (name, bodies) = line.split_once(" = ").expect("a rule has ` = `");
            let head = intern(&mut names, name);
            for body in bodies.split(" | ") {
                let mut symbols = Vec::new();
                for item in body.split_whitespace().filter(|&item| item != "ε") {
                    let inner = || &item[1..item.len() - 1];
                    let mut set = |set| Symbol::Set(intern(&mut sets, set));
                    match item.as_bytes()[0] {
                        b'[' => symbols.push(set(byte_set(inner()))),
                        b'\'' => symbols.extend(
                            inner()
                                .bytes()
                                .map(|byte| set(std::array::from_fn(|it| it == usize::from(byte)))),
                        ),
                        _ => symbols.push(Symbol::Rule(intern(&mut names, item))),
                    }
                }
                productions.push((head, symbols));
            }
        }
        Self { rule_count: names.len(), productions, sets }
    }

    /// A grammar over characters, where any byte beyond ASCII stands for any such character.
    pub fn of_normal_form(cnf: Cnf) -> Self {
        let (mut names, mut sets, mut productions) = (vec![cnf.start()], Vec::new(), Vec::new());
        for production in cnf.productions() {
            let mut rule = |symbol| intern(&mut names, symbol);
            productions.push(match production {
                Production::Empty(head) => (rule(head), Vec::new()),
                Production::Pair(head, left, right) => {
                    (rule(head), vec![Symbol::Rule(rule(left)), Symbol::Rule(rule(right))])
                }
                Production::Leaf(head, terminals) => {
                    let mut set = [false; 256];
                    for terminal in terminals {
                        let Terminal::Chars(chars) = terminal else { panic!("{terminal:?}") };
                        let last =
                            if chars.end().is_ascii() { *chars.end() as usize } else { 0xFF };
                        set[(*chars.start() as usize).min(0x80)..=last].fill(true);
                    }
                    (rule(head), vec![Symbol::Set(intern(&mut sets, set))])
                }
            });
        }
        Self { rule_count: names.len(), productions, sets }
    }
}

/// The index of `item`, which is added if it is new.
pub fn intern<T: PartialEq>(table: &mut Vec<T>, item: T) -> usize {
    table.iter().position(|known| *known == item).unwrap_or_else(|| {
        table.push(item);
        table.len() - 1
    })
}

/// Reads `a-z_` or `%20%80-%ff`. A hyphen is `%2d`.
fn byte_set(mut text: &str) -> ByteSet {
    let next = |text: &mut &str| match text.strip_prefix('%') {
        Some(hex) => {
            *text = &hex[2..];
            usize::from_str_radix(&hex[..2], 16).expect("two hex digits follow `%`")
        }
        None => {
            let byte = text.as_bytes()[0];
            *text = &text[1..];
            byte.into()
        }
    };
    let mut set = [false; 256];
    while !text.is_empty() {
        let low = next(&mut text);
        let high = text.strip_prefix('-').map_or(low, |rest| {
            text = rest;
            next(&mut text)
        });
        set[low..=high].fill(true);
    }
    set
}

impl fmt::Display for Bnf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = |symbol: &Symbol| match *symbol {
            Symbol::Rule(rule) => format!("r{rule}"),
            Symbol::Set(set) => {
                let bytes = (0..256).filter(|&byte| self.sets[set][byte]);
                format!(
                    "({})",
                    bytes.map(|byte| format!("%d{byte}")).collect::<Vec<_>>().join(" / ")
                )
            }
        };
        let body = |symbols: &[Symbol]| match symbols {
            [] => "\"\"".to_owned(),
            _ => symbols.iter().map(symbol).collect::<Vec<_>>().join(" "),
        };
        self.productions.chunk_by(|a, b| a.0 == b.0).try_for_each(|rule| {
            let bodies: Vec<String> = rule.iter().map(|(_, symbols)| body(symbols)).collect();
            writeln!(f, "r{} = {}", rule[0].0, bodies.join(" / "))
        })
    }
}
