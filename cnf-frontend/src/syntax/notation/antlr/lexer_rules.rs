//! From lexer rules and their commands to what a lexer is built from.

use rustc_hash::FxHashMap;

use super::characters::members;
use super::file::{Alternative, Command, END, Element, ElementKind, Literal, Rule, is_token_name};
use super::link::Grammar;
use super::vocabulary::Vocabulary;
use crate::diagnostic::{Diagnostic, Speller};
use crate::grammar::UnitSet;
use crate::id::index_of;
use crate::syntax::Name;
use crate::syntax::lexer_grammar::{
    Action, LexerRule, LexerRuleId, ModeChange, ModeId, Outcome, Shape,
};
use crate::syntax::notation::cursor::Result;

const DEFAULT_MODE: &str = "DEFAULT_MODE";
const COMMANDS: &str =
    "`skip`, `more`, `type(…)`, `channel(…)`, `mode(…)`, `pushMode(…)` and `popMode`";

/// The rules and the modes. With an error in `found`, some are missing.
pub fn read<'a>(
    grammar: &Grammar<'a>,
    vocabulary: &mut Vocabulary<'a>,
    found: &mut Vec<Diagnostic>,
) -> (Vec<LexerRule>, Vec<Vec<LexerRuleId>>) {
    let ignores_case = grammar.lexer.files[0].header.ignores_case;
    let mut mode_names = vec![DEFAULT_MODE];
    for mode in grammar.lexer.files.iter().flat_map(|file| &file.modes) {
        index_of(&mut mode_names, &mode.text);
    }
    let (mut rules, mut modes) = (Vec::new(), vec![Vec::new(); mode_names.len()]);
    for &(literal, kind) in &vocabulary.implicit {
        let action = Action { outcome: Outcome::Token(kind), mode_changes: Vec::new() };
        let name = vocabulary.kinds[kind as usize].name.clone();
        modes[0].push(LexerRuleId::new(rules.len()));
        rules.push(LexerRule { name, shape: spell(literal, ignores_case), action });
    }
    let ids = grammar.lexer_rules().zip(rules.len()..);
    let ids = ids.map(|(rule, index)| (&*rule.name.text, LexerRuleId::new(index))).collect();
    let mut reader = Reader { grammar, vocabulary, ids, mode_names, ignores_case };
    for rule in grammar.lexer_rules() {
        if !rule.is_fragment {
            let mode = rule.mode.as_deref().unwrap_or(DEFAULT_MODE);
            modes[index_of(&mut reader.mode_names, mode)].push(LexerRuleId::new(rules.len()));
        }
        reader.ignores_case = rule.ignores_case.unwrap_or(ignores_case);
        match (reader.choice(&rule.alternatives), reader.action(rule)) {
            (Ok(shape), Ok(action)) => {
                rules.push(LexerRule { name: rule.name.clone(), shape, action })
            }
            (Err(error), _) | (_, Err(error)) => found.push(*error),
        }
    }
    (rules, modes)
}

struct Reader<'a, 'g> {
    grammar: &'g Grammar<'a>,
    vocabulary: &'g mut Vocabulary<'a>,
    ids: FxHashMap<&'a str, LexerRuleId>,
    mode_names: Vec<&'a str>,
    /// Whether the rule at hand does.
    ignores_case: bool,
}

impl Reader<'_, '_> {
    fn choice(&self, alternatives: &[Alternative]) -> Result<Shape> {
        let sequence = |alternative: &Alternative| {
            let shapes = alternative.elements.iter().map(|element| self.shape(element));
            shapes.collect::<Result<_>>().map(Shape::Sequence)
        };
        alternatives.iter().map(sequence).collect::<Result<_>>().map(Shape::Choice)
    }

    fn shape(&self, element: &Element) -> Result<Shape> {
        Ok(match &element.kind {
            ElementKind::Name(name) if name == END => Shape::End,
            ElementKind::Name(name) => Shape::Rule(self.rule(name, element)?),
            ElementKind::Literal(literal) => spell(literal, self.ignores_case),
            ElementKind::Set(_) => Shape::Set(self.characters(element)?),
            ElementKind::Any => Shape::Set(UnitSet::scalars()),
            ElementKind::Not(items) => {
                let mut rest = UnitSet::scalars();
                for item in items {
                    rest = rest.difference(&self.characters(item)?);
                }
                Shape::Set(rest)
            }
            ElementKind::Group(alternatives) => self.choice(alternatives)?,
            ElementKind::Repeat(item, repeat) => {
                Shape::Repeat(Box::new(self.shape(item)?), *repeat)
            }
            ElementKind::Labelled(_, item) => self.shape(item)?,
            ElementKind::Code => Shape::Sequence(Vec::new()),
        })
    }

    fn rule(&self, name: &str, element: &Element) -> Result<LexerRuleId> {
        self.ids.get(name).copied().ok_or_else(|| {
            let error = Diagnostic::error(element.span, format!("`{name}` is not a lexer rule"));
            let names: Vec<_> = self.grammar.lexer_rules().map(|rule| &*rule.name.text).collect();
            Box::new(match Speller::default().nearest(name, &mut names.iter().copied()) {
                Some(nearest) => error.help(format!("did you mean `{}`?", names[nearest])),
                None if is_token_name(name) => error,
                None => error.note("a lexer rule cannot use a parser rule"),
            })
        })
    }

    /// The characters of a set, or of a literal that is one character.
    fn characters(&self, element: &Element) -> Result<UnitSet> {
        match &element.kind {
            ElementKind::Set(set) => {
                Ok(members(&set.ranges, self.ignores_case).union(&set.properties))
            }
            ElementKind::Literal(Literal { codes, .. }) if codes.len() == 1 => {
                Ok(members(&[(codes[0], codes[0])], self.ignores_case))
            }
            _ => {
                let message = "in a lexer rule, `~` takes only single characters, ranges and sets";
                Err(Diagnostic::error(element.span, message).into())
            }
        }
    }

    /// Commands run in order, so the last of `skip`, `more` and `type` holds.
    fn action(&mut self, rule: &Rule) -> Result<Action> {
        let own_kind = self.vocabulary.find(&rule.name.text).filter(|_| !rule.is_fragment);
        let mut outcome = own_kind.map_or(Outcome::Skip, Outcome::Token);
        let (mut mode_changes, mut hidden_by) = (Vec::new(), None);
        for Command { name, argument } in &rule.commands {
            // ANTLR also takes `Skip` and `PushMode`.
            let mut command = name.text.clone();
            command.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
            match (&*command, argument) {
                ("skip", None) => outcome = Outcome::Skip,
                ("more", None) => outcome = Outcome::More,
                ("type", Some(kind)) => outcome = Outcome::Token(self.kind(kind)?),
                ("channel", Some(channel)) => hidden_by = self.is_hidden(channel)?.then_some(name),
                ("mode", Some(mode)) => mode_changes.push(ModeChange::Set(self.mode(mode)?)),
                ("pushMode", Some(mode)) => mode_changes.push(ModeChange::Push(self.mode(mode)?)),
                ("popMode", None) => mode_changes.push(ModeChange::Pop),
                (text, _) => {
                    let brackets = if argument.is_some() { "(…)" } else { "" };
                    let message = format!("there is no lexer command `{text}{brackets}`");
                    let help = format!("the commands are {COMMANDS}");
                    return Err(Diagnostic::error(name.span, message).help(help).into());
                }
            }
        }
        match hidden_by {
            Some(command) if outcome == Outcome::More => {
                let message = "`channel` together with `more` is not supported";
                let help = "put `channel` on the rule that ends the token";
                Err(Diagnostic::error(command.span, message).help(help).into())
            }
            Some(_) => Ok(Action { outcome: Outcome::Skip, mode_changes }),
            None => Ok(Action { outcome, mode_changes }),
        }
    }

    fn kind(&mut self, name: &Name) -> Result<u32> {
        let has_unseen_names = self.grammar.lexer.files[0].header.vocabulary.is_some();
        let message = match self.vocabulary.find(&name.text) {
            _ if name.text == END => "`type(EOF)` is not supported".into(),
            Some(kind) => return Ok(kind),
            None if name.text.parse::<u32>().is_ok() => {
                "`type` with a number is not supported".into()
            }
            None if has_unseen_names => return Ok(self.vocabulary.declare(name)),
            None => format!("there is no token `{}`", name.text),
        };
        Err(Diagnostic::error(name.span, message).into())
    }

    /// Parser rules read only channel 0.
    fn is_hidden(&self, channel: &Name) -> Result<bool> {
        let mut declared = self.grammar.lexer.files.iter().flat_map(|file| &file.header.channels);
        match (&*channel.text, channel.text.parse::<u32>()) {
            ("DEFAULT_TOKEN_CHANNEL", _) | (_, Ok(0)) => Ok(false),
            ("HIDDEN", _) | (_, Ok(_)) => Ok(true),
            (text, _) if declared.any(|name| name.text == text) => Ok(true),
            (text, _) => {
                let error =
                    Diagnostic::error(channel.span, format!("there is no channel `{text}`"));
                Err(error.help(format!("declare it with `channels {{ {text} }}`")).into())
            }
        }
    }

    fn mode(&self, mode: &Name) -> Result<ModeId> {
        let by_number = mode.text.parse().ok().filter(|&index| index < self.mode_names.len());
        let index = self.mode_names.iter().position(|&name| name == mode.text).or(by_number);
        let unknown = || Diagnostic::error(mode.span, format!("there is no mode `{}`", mode.text));
        Ok(ModeId::new(index.ok_or_else(unknown)?))
    }
}

fn spell(literal: &Literal, ignores_case: bool) -> Shape {
    let letter = |&code: &u32| Shape::Set(members(&[(code, code)], ignores_case));
    Shape::Sequence(literal.codes.iter().map(letter).collect())
}
