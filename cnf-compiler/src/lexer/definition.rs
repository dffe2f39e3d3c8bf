//! Tokens in the `cfg` notation: their names for messages, and their rules for `normalize`.

use std::fmt::Write;

use cnf_frontend::grammar::{Names, NonterminalId, TokenDefinition, UnitSet, Units, spellable};
use cnf_frontend::options::Options;
use cnf_frontend::syntax::resolve::{Roles, Rules, Term, TermKind};
use cnf_frontend::syntax::{Document, ExprKind};
use cnf_runtime::__private::{Quoted, cases, folded};
use rustc_hash::FxHashMap;

use super::automata::is_one_letter;
use super::tokens::{Language, Tokens};

/// An expression that matches nothing.
const NOTHING: &str = "('a' - 'a')";

pub struct Printer<'a> {
    rules: &'a Rules,
    options: &'a Options,
    /// The name of each rule that a token uses. They all differ, and the notation can spell them.
    names: Vec<Option<String>>,
    /// A name for the rule that lists every token.
    list_name: String,
    /// How the author spells each word that ignores case, by its folded form.
    spellings: FxHashMap<String, &'a str>,
}

impl<'a> Printer<'a> {
    pub fn new(rules: &'a Rules, documents: &'a [Document], options: &'a Options) -> Self {
        let mut spellings = FxHashMap::default();
        for expr in documents.iter().flat_map(|it| &it.definitions).flat_map(|it| it.exprs()) {
            let ExprKind::Literal { text, ignores_case } = &expr.kind else { continue };
            if *ignores_case || options.ignore_case {
                for word in text.split(' ').chain([text.as_str()]) {
                    spellings.entry(folded(word).collect()).or_insert(word);
                }
            }
        }
        let mut taken = Names::default();
        let mut name = |name: &String| {
            // The notation reads a hyphen inside a name, and a token keeps the author's name.
            let is_spelled =
                name.split('-').all(|word| !word.is_empty() && spellable(word).is_none());
            taken.claim(spellable(name).filter(|_| !is_spelled).unwrap_or_else(|| name.clone()))
        };
        let lexical = rules.rules.iter().zip(Roles::new(rules).is_lexical);
        let names =
            lexical.map(|(rule, is_lexical)| is_lexical.then(|| name(&rule.name))).collect();
        Self { rules, options, names, list_name: taken.claim("AllTokens".into()), spellings }
    }

    pub fn rule_name(&self, id: NonterminalId) -> &str {
        self.names[id.index()].as_deref().expect("a token uses the rule")
    }

    /// A literal or a set as it stands in an ordinary rule, and so under the option `ignore_case`.
    pub fn literal_name(&self, sets: &[UnitSet]) -> String {
        match (self.word(sets), sets) {
            (Some((text, ignores_case)), _) => {
                let is_implied =
                    self.options.ignore_case && !self.options.keep_case.contains(&text);
                format!("{}{}", Quoted(&text), if ignores_case && !is_implied { "i" } else { "" })
            }
            (None, [set]) if set.ranges().len() == 1 => self.set(set),
            // A choice of ranges would read back as several tokens.
            (None, _) => self.pattern(sets),
        }
    }

    /// The text of a literal, and whether it ignores case, if it can be quoted.
    fn word(&self, sets: &[UnitSet]) -> Option<(String, bool)> {
        let firsts: Option<Vec<u32>> = sets.iter().map(|set| set.units().next()).collect();
        let text = String::from_utf8(self.rules.units.spell(&firsts?)).ok()?;
        if sets.iter().all(|set| set.len() == 1) {
            return Some((text, false));
        }
        let has_all_cases = |(set, letter): (&UnitSet, char)| {
            is_one_letter(set) && set.len() == cases(letter).count() as u64
        };
        let key: String = folded(&text).collect();
        (text.chars().count() == sets.len() && sets.iter().zip(text.chars()).all(has_all_cases))
            .then(|| (self.spellings.get(&key).map_or(key, |&word| word.to_owned()), true))
    }

    fn set(&self, set: &UnitSet) -> String {
        let ranges: Vec<_> =
            self.rules.units.terminals(set).iter().map(|it| it.to_string()).collect();
        match &ranges[..] {
            [] => NOTHING.to_owned(),
            [only] => only.clone(),
            _ => format!("({})", ranges.join(" | ")),
        }
    }

    fn pattern(&self, sets: &[UnitSet]) -> String {
        let is_bytes = self.rules.units == Units::Bytes;
        let unit = |unit: u32| match char::from_u32(unit) {
            Some(letter) if letter.is_ascii_alphanumeric() => letter.to_string(),
            _ if is_bytes => format!("\\x{unit:02X}"),
            _ => format!("\\x{{{unit:X}}}"),
        };
        let class = |set: &UnitSet| {
            let others = UnitSet::all(&self.rules.units).difference(set);
            let is_negated = set.is_empty() || !others.is_empty() && others.len() < set.len();
            let ranges = if is_negated { &others } else { set }.ranges().iter();
            let range = |&(low, high): &(u32, u32)| {
                if low == high { unit(low) } else { format!("{}-{}", unit(low), unit(high)) }
            };
            format!(
                "[{}{}]",
                if is_negated { "^" } else { "" },
                ranges.map(range).collect::<String>()
            )
        };
        let flags = if is_bytes { "(?-u)" } else { "" };
        format!("r\"{flags}{}\"re", sets.iter().map(class).collect::<String>())
    }

    /// What a grammar over these tokens needs around it, to read back as the same language.
    pub fn definition(&self, tokens: &Tokens, has_shadowed: bool) -> TokenDefinition {
        let mut rules = String::new();
        if !tokens.units().is_empty() {
            // A token changes how text is cut, even if the normal form has no use for it.
            let all: Vec<_> = tokens.units().iter().map(|token| token.name.as_str()).collect();
            _ = writeln!(rules, "{} ::= {};", self.list_name, all.join(" | "));
        }
        for (rule, name) in self.rules.rules.iter().zip(&self.names) {
            if let Some(name) = name {
                _ = writeln!(rules, "#[token] {name} ::= {};", self.choice(&rule.alternatives));
            }
        }
        let names = self.names.iter().flatten().chain([&self.list_name]).cloned().collect();
        TokenDefinition { options: self.option_lines(tokens, has_shadowed), rules, names }
    }

    fn option_lines(&self, tokens: &Tokens, has_shadowed: bool) -> String {
        let mut lines = "#![lexer]\n".to_owned();
        if self.rules.units == Units::Bytes {
            lines += "#![input = \"bytes\"]\n";
        }
        if let Some(skip) = self.rules.skip {
            _ = writeln!(lines, "#![skip = {}]", Quoted(self.rule_name(skip)));
        }
        if self.options.ignore_case {
            let words = tokens.units().iter().filter_map(|token| match &token.language {
                Language::Literal(sets) => self.word(sets),
                Language::Rule(_) => None,
            });
            let has_cases = |text: &str| text.chars().any(|letter| cases(letter).count() > 1);
            let kept = words.filter(|(text, ignores_case)| !ignores_case && has_cases(text));
            let kept: Vec<_> = kept.map(|(text, _)| Quoted(&text).to_string()).collect();
            lines += "#![ignore_case]\n";
            if !kept.is_empty() {
                _ = writeln!(lines, "#![keep_case({})]", kept.join(", "));
            }
        }
        let shadowed = if has_shadowed { ", shadowed_token, empty_string" } else { "" };
        lines + &format!("#![allow(unreachable_symbol, unproductive_symbol{shadowed})]\n")
    }

    fn choice(&self, terms: &[Term]) -> String {
        let alternatives: Vec<_> = terms.iter().map(|term| self.sequence(term)).collect();
        if terms.is_empty() { NOTHING.to_owned() } else { alternatives.join(" | ") }
    }

    fn sequence(&self, term: &Term) -> String {
        match &term.kind {
            TermKind::Sequence(items) if !items.is_empty() => {
                items.iter().map(|item| self.item(item)).collect::<Vec<_>>().join(" ")
            }
            _ => self.item(term),
        }
    }

    /// A term in a form that any operator can be put beside.
    fn item(&self, term: &Term) -> String {
        match &term.kind {
            TermKind::Rule(id) => self.rule_name(*id).to_owned(),
            TermKind::Pattern { source, .. } => source.clone(),
            TermKind::Dfa(_) => unreachable!("only a pattern holds an automaton"),
            TermKind::Literal(sets) => match (self.word(sets), &sets[..]) {
                (Some((text, true)), _) => format!("{}i", Quoted(&text)),
                (Some((text, false)), _) => Quoted(&text).to_string(),
                (None, [set]) if *set == UnitSet::all(&self.rules.units) => "_".to_owned(),
                (None, [set]) => self.set(set),
                (None, _) => {
                    format!(
                        "({})",
                        sets.iter().map(|it| self.set(it)).collect::<Vec<_>>().join(" ")
                    )
                }
            },
            TermKind::Sequence(items) if items.is_empty() => "\"\"".to_owned(),
            TermKind::Sequence(_) => format!("({})", self.sequence(term)),
            TermKind::Choice(items) => format!("({})", self.choice(items)),
            TermKind::Difference(left, right) => {
                format!("({} - {})", self.item(left), self.item(right))
            }
            TermKind::Repeat { item, min, max, .. } => {
                let count = match (min, max) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (_, None) => format!("{{{min},}}"),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                match item.kind {
                    TermKind::Repeat { .. } => format!("({}){count}", self.item(item)),
                    _ => self.item(item) + &count,
                }
            }
        }
    }
}
