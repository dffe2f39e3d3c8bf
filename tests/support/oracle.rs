//! A grammar's language by brute force, straight from the definitions and with none of our code.

use std::fmt;

/// A plain grammar. It displays in the `cfg` notation, with rules `A`, `B` and so on.
#[derive(Clone, PartialEq, Eq)]
pub struct Cfg {
    /// The alternatives of each rule, of which there is at least one. The first rule is the start.
    pub rules: Vec<Vec<Vec<Symbol>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Char(char),
    Rule(usize),
}

/// For each rule and each position in the input, a set of positions as bits.
type Table = Vec<Vec<u128>>;

impl Cfg {
    pub fn name(rule: usize) -> char {
        char::from(b'A' + rule as u8)
    }

    pub fn accepts(&self, input: &str) -> bool {
        let input: Vec<char> = input.chars().collect();
        self.ends(&input)[0][0] >> input.len() & 1 == 1
    }

    /// Whether some sentence starts with `prefix`.
    pub fn is_viable(&self, prefix: &str) -> bool {
        // Reading past the end is free, so a rule reaches the end if it derives a longer string.
        let input: Vec<char> = prefix.chars().collect();
        self.fixed_point(&input, true)[0][0] >> input.len() & 1 == 1
    }

    /// Whether every rule derives some string.
    pub fn is_productive(&self) -> bool {
        self.fixed_point(&[], true).iter().all(|ends| ends[0] == 1)
    }

    /// The length in bytes of the longest prefix of `input` that some sentence starts with, or 0.
    pub fn viable_length(&self, input: &str) -> usize {
        let ends = input.char_indices().map(|(at, letter)| at + letter.len_utf8());
        ends.take_while(|&end| self.is_viable(&input[..end])).last().unwrap_or(0)
    }

    /// Where each rule can end, from each position. The input has fewer than 128 characters.
    pub fn ends(&self, input: &[char]) -> Table {
        self.fixed_point(input, false)
    }

    fn fixed_point(&self, input: &[char], is_open: bool) -> Table {
        let mut table = vec![vec![0; input.len() + 1]; self.rules.len()];
        loop {
            let before = table.clone();
            for (rule, alternatives) in self.rules.iter().enumerate() {
                for start in (0..=input.len()).rev() {
                    for body in alternatives {
                        let step = |from, &symbol| step(from, symbol, input, is_open, &table);
                        table[rule][start] |= body.iter().fold(1 << start, step);
                    }
                }
            }
            if table == before {
                return table;
            }
        }
    }
}

/// Where `symbol` can end, if it starts at any of the positions in `from`.
fn step(from: u128, symbol: Symbol, input: &[char], is_open: bool, table: &Table) -> u128 {
    let mut to = 0;
    for at in 0..=input.len() {
        to |= match symbol {
            _ if from >> at & 1 == 0 => 0,
            Symbol::Rule(rule) => table[rule][at],
            Symbol::Char(_) if at == input.len() => u128::from(is_open) << at,
            Symbol::Char(letter) => u128::from(input[at] == letter) << (at + 1),
        };
    }
    to
}

impl fmt::Display for Cfg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (rule, alternatives) in self.rules.iter().enumerate() {
            write!(f, "{} ->", Self::name(rule))?;
            for (index, body) in alternatives.iter().enumerate() {
                f.write_str(if index > 0 { " |" } else { "" })?;
                f.write_str(if body.is_empty() { " ε" } else { "" })?;
                for symbol in body {
                    match *symbol {
                        Symbol::Char(letter) => write!(f, " {:?}", letter.to_string())?,
                        Symbol::Rule(rule) => write!(f, " {}", Self::name(rule))?,
                    }
                }
            }
            f.write_str("; ")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Cfg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
