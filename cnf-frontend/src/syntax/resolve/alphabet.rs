//! What literals and sets mean for each kind of input.
//!
//! `"é"` is one character of text, two bytes, or one word. `'a'..='c'` is three characters, three
//! bytes, or three words of one letter.

use super::kinds::Kinds;
use super::vocabulary::Vocabulary;
use super::{Term, TermKind};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Input, UnitSet, Units};
use crate::options::Options;
use crate::source::Span;
use crate::syntax::{Document, Expr, ExprKind};

pub struct Alphabet {
    units: Units,
    /// Every unit that the input can hold.
    all: UnitSet,
    /// Empty unless the input is words.
    vocabulary: Vocabulary,
    /// The kinds of token, if a document spells out a lexer.
    kinds: Option<Kinds>,
}

impl Alphabet {
    pub fn new(documents: &[Document], options: &Options) -> Result<Self, Box<Diagnostic>> {
        let mut vocabulary = Vocabulary::default();
        let lexer = documents.iter().find_map(|document| document.lexer.as_ref());
        let kinds = lexer.map(|lexer| Kinds::new(lexer, options)).transpose()?;
        let units = match (
            kinds.as_ref().map(Kinds::names).or(options.token_kinds.as_ref()),
            options.input,
        ) {
            (Some(kinds), _) => Units::Tokens(kinds.clone()),
            (None, Input::Text) => Units::Chars,
            (None, Input::Bytes) => Units::Bytes,
            (None, Input::Words) => {
                vocabulary = Vocabulary::new(documents, options)?;
                vocabulary.units()
            }
        };
        let all = UnitSet::all(&units);
        Ok(Self { units, all, vocabulary, kinds })
    }

    pub fn units(&self) -> &Units {
        &self.units
    }

    pub fn into_units(self) -> Units {
        self.units
    }

    /// The meaning of `expr`, which is a literal or a set.
    pub fn terminal(&self, expr: &Expr) -> Result<TermKind, Box<Diagnostic>> {
        if let Some(kinds) = &self.kinds {
            return kinds.terminal(expr);
        }
        let set = match (&expr.kind, &self.units) {
            (ExprKind::Literal { text, .. }, _) if text.is_empty() => {
                return Ok(TermKind::Literal(Vec::new()));
            }
            (_, Units::Words(..)) => self.vocabulary.units_of(expr)?,
            (ExprKind::Set(set), Units::Bytes) if is_beyond_bytes(set) => {
                let mistake = Diagnostic::error(expr.span, "no byte has a value above 255");
                let help = "read the input as text, or spell out the bytes of its encoding";
                return Err(mistake.note("this grammar's input is bytes").help(help).into());
            }
            (ExprKind::Set(set) | ExprKind::NotSet(set), _) => set.intersection(&self.all),
            (&ExprKind::Literal { ref text, ignores_case }, Units::Chars) => {
                let sets = text.chars().map(|character| set_of(&cases(character, ignores_case)));
                return Ok(TermKind::Literal(sets.collect()));
            }
            (&ExprKind::Literal { ref text, ignores_case }, Units::Bytes) => {
                return Ok(utf8(text, ignores_case, expr.span));
            }
            _ => {
                let mistake = Diagnostic::error(expr.span, "text cannot match a token");
                let help = "write a pattern of the token type, such as `Token::Plus`";
                return Err(mistake.note("this grammar's input is tokens").help(help).into());
            }
        };
        let is_negated = matches!(expr.kind, ExprKind::NotSet(_));
        Ok(TermKind::Literal(vec![if is_negated { self.all.difference(&set) } else { set }]))
    }
}

fn is_beyond_bytes(set: &UnitSet) -> bool {
    set.ranges().first().is_some_and(|&(low, _)| low > 0xFF)
}

fn set_of(characters: &[char]) -> UnitSet {
    UnitSet::new(characters.iter().map(|&character| (character.into(), character.into())))
}

/// `character`, and its other cases if case is ignored.
fn cases(character: char, ignores_case: bool) -> Vec<char> {
    if ignores_case { cnf_runtime::__private::cases(character).collect() } else { vec![character] }
}

fn utf8(text: &str, ignores_case: bool, span: Span) -> TermKind {
    let bytes =
        |text: &str| text.bytes().map(|byte| UnitSet::single(byte.into())).collect::<Vec<_>>();
    let term = |kind| Term::new(kind, span);
    let letter = |character: char| match &cases(character, ignores_case)[..] {
        cases if character.is_ascii() => TermKind::Literal(vec![set_of(cases)]),
        [only] => TermKind::Literal(bytes(&only.to_string())),
        cases => {
            let encode = |case: &char| term(TermKind::Literal(bytes(&case.to_string())));
            TermKind::Choice(cases.iter().map(encode).collect())
        }
    };
    let letters: Vec<_> = text.chars().map(letter).map(term).collect();
    if letters.iter().all(|letter| matches!(letter.kind, TermKind::Literal(_))) {
        return super::sequence(letters);
    }
    // The cases of a letter differ in several bytes, and the choices are still one terminal.
    let source = format!("{}i", cnf_runtime::__private::Quoted(text));
    TermKind::Pattern { source, term: Box::new(term(super::sequence(letters))) }
}
