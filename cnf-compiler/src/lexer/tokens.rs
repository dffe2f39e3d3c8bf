//! Takes the tokens out of the ordinary rules.

use cnf_frontend::grammar::{NonterminalId, UnitSet, words};
use cnf_frontend::source::Span;
use cnf_frontend::syntax::resolve::{Roles, Rule, Rules, Term, TermKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::definition::Printer;

/// The tokens of a grammar.
pub struct Tokens {
    /// First those that are units, in the order of their numbers, and then those that are skipped.
    pub all: Vec<Token>,
    pub unit_count: usize,
    /// The rules that tokens are made of. Rules that no token uses have no alternatives here.
    pub rules: Rules,
}

pub struct Token {
    /// As the `cfg` notation spells it.
    pub name: String,
    /// Where it is defined, or first used.
    pub span: Span,
    /// The rule that it is, or that it is first used in.
    pub owner: NonterminalId,
    pub language: Language,
}

/// The texts that a token matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Language {
    /// One unit of each set in turn.
    Literal(Vec<UnitSet>),
    /// What this one of [`Tokens::rules`] derives.
    Rule(NonterminalId),
}

impl Tokens {
    /// The tokens, and the rules with each token replaced by its number.
    pub fn extract(rules: &Rules, printer: &Printer) -> (Self, Rules) {
        let roles = Roles::new(rules);
        let (mut lexical, mut ordinary) = (rules.clone(), rules.clone());
        lexical.skip = None;
        for (rule, _) in lexical.rules.iter_mut().zip(&roles.is_lexical).filter(|(_, it)| !**it) {
            rule.alternatives.clear();
        }
        let mut extractor = Extractor {
            tokens: Self { all: Vec::new(), unit_count: 0, rules: lexical },
            printer,
            is_token: &roles.is_token,
            any: UnitSet::all(&rules.units),
            numbers: FxHashMap::default(),
            patterns: FxHashMap::default(),
            owner: rules.start,
        };
        for (index, rule) in ordinary.rules.iter_mut().enumerate() {
            extractor.owner = NonterminalId::new(index);
            if roles.is_ordinary[index] {
                rule.alternatives.iter_mut().for_each(|term| extractor.rewrite(term));
            } else {
                rule.alternatives.clear();
            }
        }
        rules.starts().for_each(|start| extractor.use_rule(start));

        let mut tokens = extractor.tokens;
        tokens.unit_count = tokens.all.len();
        for (number, token) in (0..).zip(&tokens.all) {
            if token.language == Language::Rule(token.owner) {
                let unit = Term::new(TermKind::Literal(vec![UnitSet::single(number)]), token.span);
                ordinary.rules[token.owner.index()].alternatives = vec![unit];
            }
        }
        tokens.add_skipped(rules);
        (tokens, ordinary)
    }

    /// The tokens that are not skipped.
    pub fn units(&self) -> &[Token] {
        &self.all[..self.unit_count]
    }

    /// Each alternative of the `skip` rule is a token of its own. That changes no longest match, and
    /// keeps white space in the DFA beside a comment that nests.
    fn add_skipped(&mut self, rules: &Rules) {
        let Some(skip) = rules.skip else {
            let blanks = UnitSet::new(b" \t\n\r".map(|blank| (blank.into(), blank.into())));
            let (owner, language) = (rules.start, Language::Literal(vec![blanks]));
            let span = rules.rules[owner.index()].span;
            return self.all.push(Token { name: "white space".into(), span, owner, language });
        };
        let mut seen = FxHashSet::from_iter([skip]);
        let rule = &rules.rules[skip.index()];
        let mut pending: Vec<_> = rule.alternatives.iter().rev().map(|term| (skip, term)).collect();
        while let Some((owner, term)) = pending.pop() {
            match &term.kind {
                TermKind::Choice(items) => pending.extend(items.iter().rev().map(|it| (owner, it))),
                &TermKind::Rule(id) if seen.insert(id) => {
                    let alternatives = &rules.rules[id.index()].alternatives;
                    pending.extend(alternatives.iter().rev().map(|term| (id, term)));
                }
                TermKind::Rule(_) => {}
                _ => {
                    let name = rules.rules[owner.index()].name.clone();
                    let language = Language::Rule(self.add_rule(owner, vec![term.clone()]));
                    self.all.push(Token { name, span: term.span, owner, language });
                }
            }
        }
    }

    /// A new rule that goes by the name of `owner`.
    pub fn add_rule(&mut self, owner: NonterminalId, alternatives: Vec<Term>) -> NonterminalId {
        let owner = &mut self.rules.rules[owner.index()];
        // The owner's alternatives are set aside, so that they are not copied with the rest of it.
        let own = std::mem::take(&mut owner.alternatives);
        let rule = Rule { alternatives, ..owner.clone() };
        owner.alternatives = own;
        self.rules.rules.push(rule);
        NonterminalId::new(self.rules.rules.len() - 1)
    }
}

struct Extractor<'a> {
    tokens: Tokens,
    printer: &'a Printer<'a>,
    is_token: &'a [bool],
    /// The set that `_` stands for.
    any: UnitSet,
    numbers: FxHashMap<Language, u32>,
    /// The rule for each pattern, by its text.
    patterns: FxHashMap<String, NonterminalId>,
    /// The rule that is being rewritten.
    owner: NonterminalId,
}

impl Extractor<'_> {
    fn rewrite(&mut self, term: &mut Term) {
        let span = term.span;
        match &mut term.kind {
            TermKind::Rule(id) => self.use_rule(*id),
            // `_` is any token. How many there are is not known yet, so `add_ties` trims this set.
            TermKind::Literal(sets) if matches!(&sets[..], [only] if *only == self.any) => {
                sets[0] = UnitSet::new([(0, u32::MAX)]);
            }
            TermKind::Literal(sets) => {
                let number = |word: &[UnitSet]| {
                    let name = self.printer.literal_name(word);
                    self.number(Language::Literal(word.to_vec()), name, span, self.owner)
                };
                *sets = words(sets).into_iter().map(number).map(UnitSet::single).collect();
            }
            TermKind::Pattern { source, term: pattern } => {
                let rule = *self
                    .patterns
                    .entry(source.clone())
                    .or_insert_with(|| self.tokens.add_rule(self.owner, vec![(**pattern).clone()]));
                let number = self.number(Language::Rule(rule), source.clone(), span, self.owner);
                term.kind = TermKind::Literal(vec![UnitSet::single(number)]);
            }
            kind => kind.children_mut().into_iter().for_each(|child| self.rewrite(child)),
        }
    }

    fn use_rule(&mut self, id: NonterminalId) {
        if self.is_token[id.index()] {
            let span = self.tokens.rules.rules[id.index()].span;
            self.number(Language::Rule(id), self.printer.rule_name(id).to_owned(), span, id);
        }
    }

    fn number(
        &mut self,
        language: Language,
        name: String,
        span: Span,
        owner: NonterminalId,
    ) -> u32 {
        *self.numbers.entry(language.clone()).or_insert_with(|| {
            self.tokens.all.push(Token { name, span, owner, language });
            self.tokens.all.len() as u32 - 1
        })
    }
}

/// Makes each terminal of `rules` also hold the ties of its tokens. `related` lists them.
pub fn add_ties(rules: &mut Rules, related: &[Vec<u32>], token_count: usize) {
    let mut pending: Vec<&mut Term> =
        rules.rules.iter_mut().flat_map(|rule| &mut rule.alternatives).collect();
    while let Some(term) = pending.pop() {
        match &mut term.kind {
            TermKind::Literal(sets) => {
                for set in sets {
                    let tokens = || set.units().take_while(|&token| (token as usize) < token_count);
                    let ties = tokens().flat_map(|token| &related[token as usize]).copied();
                    *set = UnitSet::new(tokens().chain(ties).map(|unit| (unit, unit)));
                }
            }
            kind => pending.extend(kind.children_mut()),
        }
    }
}
