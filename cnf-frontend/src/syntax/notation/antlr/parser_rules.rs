//! From parser rules to definitions over the kinds of token.

use super::file::{Alternative, Element, ElementKind, Rule, is_token_name};
use super::link::Grammar;
use super::operators::precedence;
use super::vocabulary::Vocabulary;
use crate::diagnostic::{Diagnostic, Level, Lint, Speller};
use crate::grammar::UnitSet;
use crate::options::Options;
use crate::syntax::lexer_grammar::Kind;
use crate::syntax::{Caption, Definition, Expr, ExprKind, Name};

/// The parser rules, and then a token rule for each named kind that they use. `given` is the
/// kinds that an input can hold.
pub fn read(
    grammar: &Grammar<'_>,
    vocabulary: &mut Vocabulary<'_>,
    given: UnitSet,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Vec<Definition> {
    declare_missing_tokens(grammar, vocabulary, options, found);
    let is_used = vec![false; vocabulary.kinds.len()];
    let mut reader = Reader { vocabulary, given, is_used, found };
    let mut definitions: Vec<_> = grammar.parser_rules().map(|rule| reader.rule(rule)).collect();
    let is_used = reader.is_used;
    for (kind, Kind { name, .. }) in
        (0..).zip(&vocabulary.kinds).filter(|it| is_used[it.0 as usize])
    {
        let token = Expr { kind: ExprKind::Tokens(UnitSet::single(kind)), span: name.span };
        definitions
            .push(Definition { is_token: true, ..Definition::new(name.clone(), vec![token]) });
    }
    definitions
}

/// To ANTLR, a token that nothing defines is worth only a warning. No input ever holds one.
fn declare_missing_tokens(
    grammar: &Grammar<'_>,
    vocabulary: &mut Vocabulary<'_>,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) {
    const LINT: Lint = Lint::UndefinedSymbol;
    let usual = if options.is_lenient { Level::Allow } else { Level::Warn };
    let (level, mut speller) =
        (options.chosen_level(LINT, &[]).unwrap_or(usual), Speller::default());
    for element in grammar.parser_rules().flat_map(Rule::elements) {
        let ElementKind::Name(name) = &element.kind else { continue };
        if !is_token_name(name) || vocabulary.find(name).is_some() {
            continue;
        }
        let names = || vocabulary.kinds.iter().map(|kind| &*kind.name.text);
        let help = if grammar.lexer_rules().any(|rule| rule.name.text == *name) {
            "a `fragment` is only a part of other tokens".into()
        } else if let Some(nearest) = speller.nearest(name, &mut names()) {
            format!("did you mean `{}`?", vocabulary.kinds[nearest].name.text)
        } else {
            "add a lexer rule for it".into()
        };
        let message = format!("there is no token `{name}`, so this matches nothing");
        found.extend(Diagnostic::error(element.span, message).help(help).found_by(LINT, level));
        vocabulary.declare(&Name { text: name.clone(), span: element.span });
    }
}

struct Reader<'a, 'g> {
    vocabulary: &'g Vocabulary<'a>,
    given: UnitSet,
    /// For each kind, whether a rule has named it.
    is_used: Vec<bool>,
    found: &'g mut Vec<Diagnostic>,
}

impl Reader<'_, '_> {
    fn rule(&mut self, rule: &Rule) -> Definition {
        let alternatives = rule.alternatives.iter().map(|it| self.sequence(it)).collect();
        let caption = |it: &Alternative| Caption { name: it.name.clone(), ..Caption::default() };
        let captions = rule.alternatives.iter().map(caption).collect();
        Definition {
            captions,
            precedence: precedence(rule),
            ..Definition::new(rule.name.clone(), alternatives)
        }
    }

    fn sequence(&mut self, alternative: &Alternative) -> Expr {
        let mut items: Vec<_> = alternative.symbols().map(|element| self.expr(element)).collect();
        match items.len() {
            0 => Expr { kind: ExprKind::Empty, span: alternative.span },
            1 => items.remove(0),
            _ => Expr { kind: ExprKind::Sequence(items), span: alternative.span },
        }
    }

    fn expr(&mut self, element: &Element) -> Expr {
        let kind = match &element.kind {
            ElementKind::Name(name) if !is_token_name(name) => ExprKind::Name(name.clone()),
            ElementKind::Name(_) | ElementKind::Literal(_) | ElementKind::Set(_) => {
                self.token(element)
            }
            ElementKind::Any => self.all_but(&[]),
            ElementKind::Not(items) => self.all_but(items),
            ElementKind::Group(alternatives) => match &alternatives[..] {
                [only] => return self.sequence(only),
                _ => ExprKind::Choice(alternatives.iter().map(|it| self.sequence(it)).collect()),
            },
            ElementKind::Repeat(item, repeat) => ExprKind::Repeat {
                item: Box::new(self.expr(item)),
                min: u64::from(!repeat.is_optional),
                is_lazy: repeat.is_lazy,
                max: if repeat.is_unbounded { None } else { Some(1) },
            },
            ElementKind::Labelled(label, item) => {
                ExprKind::Labelled { label: label.clone(), item: Box::new(self.expr(item)) }
            }
            ElementKind::Code => ExprKind::Empty,
        };
        Expr { kind, span: element.span }
    }

    /// A token with a name has a rule, and so a node in a tree, however it is written.
    fn token(&mut self, element: &Element) -> ExprKind {
        let Some(kind) = self.kind(element) else { return ExprKind::Empty };
        let name = &self.vocabulary.kinds[kind as usize].name.text;
        if kind == self.vocabulary.end || !is_token_name(name) {
            return ExprKind::Tokens(UnitSet::single(kind));
        }
        self.is_used[kind as usize] = true;
        ExprKind::Name(name.clone())
    }

    /// Any one token but these `items`, and never the end of the input.
    fn all_but(&mut self, items: &[Element]) -> ExprKind {
        let left_out =
            UnitSet::new(items.iter().filter_map(|item| self.kind(item)).map(|it| (it, it)));
        ExprKind::Tokens(self.given.difference(&left_out))
    }

    /// `None` comes with an error, from here or from the vocabulary.
    fn kind(&mut self, element: &Element) -> Option<u32> {
        match &element.kind {
            ElementKind::Name(name) if is_token_name(name) => self.vocabulary.find(name),
            ElementKind::Literal(literal) => self.vocabulary.find(&literal.written),
            _ => {
                let message = "in a parser rule, `~` takes only tokens";
                self.found.push(Diagnostic::error(element.span, message));
                None
            }
        }
    }
}
