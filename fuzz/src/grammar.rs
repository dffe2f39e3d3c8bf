//! Well-formed grammars of six to twelve rules, each of them reachable and productive.

use std::fmt;

use arbitrary::{Result, Unstructured};
use cnf_compiler::{Compiler, Limit, Source};

use crate::terminals::{BYTES, CHARS, OPERATORS, TOKEN_RULES, TOKENS, Terminal, WORDS};

/// How it is written, and the least and the most iterations.
const REPEATS: &[(&str, usize, usize)] = &[
    ("*", 0, usize::MAX),
    ("+", 1, usize::MAX),
    ("?", 0, 1),
    ("*", 0, usize::MAX),
    ("{2}", 2, 2),
    ("{0,3}", 0, 3),
    ("{2,}", 2, usize::MAX),
    ("{1,70}", 1, 70),
];

/// What the terminals of a grammar are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Text,
    Bytes,
    Words,
    Lexed,
}

pub(crate) enum Item {
    Terminal(&'static Terminal),
    Rule(usize),
    /// Only later rules occur in the first alternative, so a derivation can always end.
    Choice(Vec<Vec<Item>>),
    Repeat(Box<Item>, &'static (&'static str, usize, usize)),
}

pub(crate) struct Rule {
    pub body: Item,
    pub is_token: bool,
}

/// A grammar, which displays in the `cfg` notation.
pub struct Sketch {
    pub(crate) text: String,
    pub(crate) rules: Vec<Rule>,
    /// What is skipped, where there is no lexer.
    pub(crate) blank: Option<Item>,
    /// Whether a `none` level rejects some of what the rules derive.
    pub(crate) has_nonassociative: bool,
    pub reading: Reading,
}

impl Sketch {
    pub fn new(bytes: &mut Unstructured) -> Result<Self> {
        let (reading, terminals, options) = *bytes.choose(&[
            (Reading::Text, CHARS, ""),
            (Reading::Text, CHARS, ""),
            (Reading::Bytes, BYTES, "#![input = \"bytes\"]\n"),
            (Reading::Words, WORDS, "#![input = \"words\"]\n"),
            (Reading::Lexed, TOKENS, "#![lexer]\n"),
            (Reading::Lexed, TOKENS, "#![lexer]\n"),
        ])?;
        let (count, skips) = (bytes.int_in_range(6..=12)?, bytes.ratio(1, 5)?);
        let skips = skips && reading != Reading::Lexed;
        // With few alternatives and repeats, more grammars suit the deterministic engines.
        let richness = bytes.int_in_range(1..=3)?;
        let mut writer = Writer { bytes, terminals, count, richness, rule: 0 };
        let (mut text, mut rules) = (options.to_owned(), Vec::new());
        let blank = skips.then(|| writer.terminal()).transpose()?;
        if skips {
            text += "#![skip = \"Blank\"]\n";
        }
        for rule in 0..count {
            writer.rule = rule;
            let is_token = skips && writer.bytes.ratio(1, 4)?;
            let body = match writer.bytes.int_in_range(0..=11)? {
                11 => writer.operators(&mut text)?,
                _ => writer.body()?,
            };
            text += &format!("{}R{rule} ::= {body:#};\n", if is_token { "#[token] " } else { "" });
            rules.push(Rule { body, is_token });
        }
        if let Some(blank) = &blank {
            text += &format!("Blank ::= {blank};\n");
        }
        if reading == Reading::Lexed {
            text += TOKEN_RULES;
        }
        Ok(Self { has_nonassociative: text.contains("none("), text, rules, blank, reading })
    }

    /// A compiler for the grammar, whose limits are low enough to give up quickly.
    pub fn compiler(&self) -> Compiler {
        crate::lenient(Source::from_text("fuzz.cfg", &self.text))
            .limit(Limit::NormalSize, 2_000)
            .limit(Limit::AutomatonWork, 15_000)
            .limit(Limit::LrWork, 40_000)
    }

    /// Whether each byte of a sentence is in a leaf of its tree.
    pub fn skips_nothing(&self) -> bool {
        matches!(self.reading, Reading::Text | Reading::Bytes) && self.blank.is_none()
    }
}

struct Writer<'a, 'b> {
    bytes: &'a mut Unstructured<'b>,
    terminals: &'static [Terminal],
    count: usize,
    richness: usize,
    /// The rule that is being written.
    rule: usize,
}

impl Writer<'_, '_> {
    /// One alternative uses the next rule, which makes that reachable.
    fn body(&mut self) -> Result<Item> {
        let mut alternatives = self.alternatives(1, true)?;
        let host = self.bytes.choose_index(alternatives.len())?;
        let at = self.bytes.int_in_range(0..=alternatives[host].len())?;
        alternatives[host].insert(at, self.next_rule()?);
        Ok(Item::Choice(alternatives))
    }

    /// The body of a rule with precedence, whose attribute is added to `text`.
    fn operators(&mut self, text: &mut String) -> Result<Item> {
        let (mut alternatives, mut levels) = (vec![vec![self.next_rule()?]], Vec::new());
        let rule = self.rule;
        let operand = || Item::Rule(rule);
        for operator in &OPERATORS[..self.bytes.int_in_range(1..=OPERATORS.len())?] {
            let kind = *self.bytes.choose(&["left", "right", "prefix", "postfix", "none"])?;
            levels.push(format!("{kind}({})", operator.0));
            alternatives.push(match kind {
                "prefix" => vec![Item::Terminal(operator), operand()],
                "postfix" => vec![operand(), Item::Terminal(operator)],
                _ => vec![operand(), Item::Terminal(operator), operand()],
            });
        }
        if self.bytes.arbitrary()? {
            alternatives.push(vec![self.terminal()?, operand(), self.terminal()?]);
        }
        *text += &format!("#[precedence({})] ", levels.join(", "));
        Ok(Item::Choice(alternatives))
    }

    fn alternatives(&mut self, depth: u8, must_end: bool) -> Result<Vec<Vec<Item>>> {
        let count = self.bytes.int_in_range(1..=self.richness.max(2))?;
        (0..count).map(|index| self.sequence(depth, must_end && index == 0)).collect()
    }

    fn sequence(&mut self, depth: u8, must_end: bool) -> Result<Vec<Item>> {
        let count = *self.bytes.choose(&[1, 2, 1, 2, 3, 0, 3, 4][..2 + 2 * self.richness])?;
        (0..count).map(|_| self.item(depth, must_end)).collect()
    }

    fn item(&mut self, depth: u8, must_end: bool) -> Result<Item> {
        let rules = if must_end { self.rule + 1 } else { 0 }..self.count;
        let operand = match self.bytes.int_in_range(0..=5 + self.richness)? {
            5..=7 if !rules.is_empty() => {
                Item::Rule(rules.start + self.bytes.choose_index(rules.len())?)
            }
            4 if depth > 0 && self.richness > 1 => {
                Item::Choice(self.alternatives(depth - 1, must_end)?)
            }
            _ => self.terminal()?,
        };
        Ok(match REPEATS.get(self.bytes.choose_index(96 / self.richness)?) {
            Some(repeat) => Item::Repeat(Box::new(operand), repeat),
            None => operand,
        })
    }

    fn next_rule(&mut self) -> Result<Item> {
        if self.rule + 1 < self.count { Ok(Item::Rule(self.rule + 1)) } else { self.terminal() }
    }

    fn terminal(&mut self) -> Result<Item> {
        self.bytes.choose(self.terminals).map(Item::Terminal)
    }
}

impl fmt::Display for Sketch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The alternate form leaves out the outermost brackets.
impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Terminal((written, _)) => f.write_str(written),
            Self::Rule(rule) => write!(f, "R{rule}"),
            Self::Repeat(item, (sign, ..)) => write!(f, "{item}{sign}"),
            Self::Choice(alternatives) => {
                let sequence = |it: &Vec<Self>| Vec::from_iter(it.iter().map(Self::to_string));
                let all = Vec::from_iter(alternatives.iter().map(|it| sequence(it).join(" ")));
                let all = all.join(" | ");
                if f.alternate() { f.write_str(&all) } else { write!(f, "({all})") }
            }
        }
    }
}
