//! The kinds of token, and the one that each literal of a parser rule stands for.
//!
//! With the lexer rule `PLUS : '+' ;`, the literal `'+'` is another name for `PLUS`. In a combined
//! grammar, any other literal is a token of its own, which comes before every lexer rule.

use rustc_hash::FxHashMap;

use super::file::{END, ElementKind, Literal, Rule};
use super::link::Grammar;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Name;
use crate::syntax::lexer_grammar::Kind;
use crate::syntax::notation::cursor::Result;

pub struct Vocabulary<'a> {
    pub kinds: Vec<Kind>,
    /// The kind of `EOF`.
    pub end: u32,
    /// The literals that are tokens of their own, in order, each with its kind.
    pub implicit: Vec<(&'a Literal, u32)>,
    /// By name, and by each literal of a parser rule as it is written.
    numbers: FxHashMap<String, u32>,
    /// The lexer rules that are just one literal, by that literal as written.
    aliases: FxHashMap<&'a str, Vec<&'a Name>>,
    is_combined: bool,
}

impl<'a> Vocabulary<'a> {
    pub fn new(grammar: &Grammar<'a>, found: &mut Vec<Diagnostic>) -> Self {
        let (kinds, implicit, numbers, aliases) = Default::default();
        let mut this =
            Self { kinds, end: 0, implicit, numbers, aliases, is_combined: grammar.is_combined() };
        for rule in grammar.lexer_rules().filter(|rule| !rule.is_fragment) {
            let kind = this.declare(&rule.name);
            if let Some(literal) = only_literal(rule) {
                this.kinds[kind as usize].literal = Some(literal.text());
                this.aliases.entry(&literal.written).or_default().push(&rule.name);
            }
        }
        this.end = this
            .declare(&Name { text: END.into(), span: grammar.parser.files[0].header.name.span });
        let files = grammar.lexer.files.iter().chain(&grammar.parser.files);
        for name in files.flat_map(|file| &file.header.tokens) {
            this.declare(name);
        }
        for element in grammar.parser_rules().flat_map(Rule::elements) {
            if let ElementKind::Literal(literal) = &element.kind {
                found.extend(this.add_literal(literal, element.span).err().map(|error| *error));
            }
        }
        this
    }

    /// The kind called `name`, which is added if it is new.
    pub fn declare(&mut self, name: &Name) -> u32 {
        *self.numbers.entry(name.text.clone()).or_insert_with(|| {
            self.kinds.push(Kind { name: name.clone(), literal: None });
            self.kinds.len() as u32 - 1
        })
    }

    /// The kind that a name stands for, or a literal of a parser rule as it is written.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    fn add_literal(&mut self, literal: &'a Literal, span: Span) -> Result<()> {
        let written = &literal.written;
        match self.aliases.get(&**written).map(Vec::as_slice) {
            _ if self.numbers.contains_key(written) => {}
            Some([name]) => drop(self.numbers.insert(written.clone(), self.numbers[&name.text])),
            Some([first, second, ..]) => {
                let message = format!("{written} could be `{}` or `{}`", first.text, second.text);
                return Err(Diagnostic::error(span, message).help("write the token's name").into());
            }
            _ if self.is_combined => {
                let kind = self.declare(&Name { text: written.clone(), span });
                self.kinds[kind as usize].literal = Some(literal.text());
                self.implicit.push((literal, kind));
            }
            _ => {
                let error = Diagnostic::error(span, format!("no lexer rule is just {written}"));
                let note = "only in a combined grammar does a literal define a token";
                return Err(error.note(note).into());
            }
        }
        Ok(())
    }
}

/// The literal that is all of `rule`. ANTLR looks for a fixed list of forms, and this is that list.
fn only_literal(rule: &Rule) -> Option<&Literal> {
    let [alternative] = &rule.alternatives[..] else { return None };
    let commands = &rule.commands;
    let calls = commands.iter().filter(|command| command.argument.is_some()).count();
    let (first, rest) = alternative.elements.split_first()?;
    let is_listed = match rest {
        [] => commands.len() <= 2 && calls <= 1,
        [last] => matches!(last.kind, ElementKind::Code) && commands.is_empty(),
        _ => false,
    };
    match &first.kind {
        ElementKind::Literal(literal) if is_listed && rule.ignores_case.is_none() => Some(literal),
        _ => None,
    }
}
