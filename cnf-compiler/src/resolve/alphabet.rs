//! What literals and sets mean for each kind of input.
//!
//! `"é"` is one character of text, two bytes, or one word. `'a'..='c'` is three characters, three
//! bytes, or three words of one letter.

use super::{Term, TermKind};
use crate::collections::{CollectVec, PushAll, Set, sort};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Input, Units};
use crate::limits::Limit;
use crate::options::Options;
use crate::span::Span;
use crate::syntax::{Document, Expr, ExprKind};
use crate::unit_set::UnitSet;

/// A word that ignores case, or a set of one-letter words, is a list of all its spellings.
const MOST_SPELLINGS: u64 = 1 << 16;

pub struct Alphabet {
    units: Units,
    /// Every unit that the input can hold.
    all: UnitSet,
}

impl Alphabet {
    pub fn new(documents: &[Document], options: &Options) -> Result<Self, Box<Diagnostic>> {
        let units = match (&options.token_kinds, options.input) {
            (Some(kinds), _) => Units::Tokens(kinds.clone()),
            (None, Input::Text) => Units::Chars,
            (None, Input::Bytes) => Units::Bytes,
            (None, Input::Words) => Units::Words(vocabulary(documents, options)?),
        };
        let all = match &units {
            Units::Chars => UnitSet::scalars(),
            Units::Bytes => UnitSet::new([(0, 0xFF)]),
            Units::Words(known) | Units::Tokens(known) => UnitSet::new([(0, known.len() as u32)]),
        };
        Ok(Self { units, all })
    }

    pub fn into_units(self) -> Units {
        self.units
    }

    /// The meaning of `expr`, which is a literal or a set.
    pub fn terminal(&self, expr: &Expr) -> Result<TermKind, Box<Diagnostic>> {
        let set = match (&expr.kind, &self.units) {
            (ExprKind::Literal { text, .. }, _) if text.is_empty() => {
                return Ok(TermKind::Literal(Vec::new()));
            }
            (_, Units::Words(known)) => {
                let index = |word: &String| known.binary_search(word).ok().map(|it| it as u32);
                UnitSet::new(spellings(expr)?.iter().filter_map(index).map(|it| (it, it)))
            }
            (ExprKind::Set(set), Units::Bytes) if is_beyond_bytes(set) => {
                let mistake = Diagnostic::error(expr.span, "no byte has a value above 255");
                let help = "read the input as text, or spell out the bytes of its encoding";
                return Err(mistake.note("this grammar's input is bytes").help(help).into());
            }
            (ExprKind::Set(set) | ExprKind::NotSet(set), _) => set.intersection(&self.all),
            (&ExprKind::Literal { ref text, ignores_case }, Units::Chars) => {
                let sets = text.chars().map(|character| set_of(&cases(character, ignores_case)));
                return Ok(TermKind::Literal(sets.collect_vec()));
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

/// `character`, and if case is ignored, each other case of it that is one character too.
fn cases(character: char, ignores_case: bool) -> Vec<char> {
    let mut cases = vec![character];
    if ignores_case {
        let others = [character.to_lowercase().to_string(), character.to_uppercase().to_string()];
        let others = others.iter().filter_map(|other| other.parse::<char>().ok());
        cases.push_all(others.filter(|&other| other != character));
    }
    cases
}

fn utf8(text: &str, ignores_case: bool, span: Span) -> TermKind {
    let bytes = |text: &str| text.bytes().map(|byte| UnitSet::single(byte.into())).collect_vec();
    let term = |kind| Term { kind, span };
    let letter = |character: char| match &cases(character, ignores_case)[..] {
        cases if character.is_ascii() => TermKind::Literal(vec![set_of(cases)]),
        [only] => TermKind::Literal(bytes(&only.to_string())),
        cases => {
            let encode = |case: &char| term(TermKind::Literal(bytes(&case.to_string())));
            TermKind::Choice(cases.iter().map(encode).collect_vec())
        }
    };
    super::sequence(text.chars().map(letter).map(term).collect_vec())
}

/// The words that a literal or a set lists.
fn spellings(expr: &Expr) -> Result<Vec<String>, Box<Diagnostic>> {
    let check = |count: u64, help: &str| {
        let message = format!("this stands for more words than the limit of {MOST_SPELLINGS}");
        (count <= MOST_SPELLINGS).then_some(()).ok_or_else(|| {
            let mistake = Diagnostic::error(expr.span, message);
            Box::new(mistake.note("this grammar's input is words").help(help))
        })
    };
    match &expr.kind {
        ExprKind::Literal { text, ignores_case: false } => Ok(vec![text.clone()]),
        ExprKind::Literal { text, ignores_case: true } => {
            let mut words = vec![String::new()];
            for cases in text.chars().map(|character| cases(character, true)) {
                let help = "match one spelling, and bring the input's words to that case";
                check((words.len() * cases.len()) as u64, help)?;
                let stems = words.len();
                (1..cases.len()).for_each(|_| words.extend_from_within(..stems));
                words.iter_mut().enumerate().for_each(|(at, word)| word.push(cases[at / stems]));
            }
            Ok(words)
        }
        ExprKind::Set(set) | ExprKind::NotSet(set) => {
            check(set.len(), "each character of a set is a word; for any word, write `_`")?;
            Ok(set.units().filter_map(char::from_u32).map(String::from).collect_vec())
        }
        _ => Ok(Vec::new()),
    }
}

/// Every word that the documents spell, sorted.
fn vocabulary(documents: &[Document], options: &Options) -> Result<Vec<String>, Box<Diagnostic>> {
    let definitions = documents.iter().flat_map(|it| it.definitions.iter().chain(&it.prelude));
    let mut pending: Vec<&Expr> = definitions.flat_map(|it| &it.alternatives).collect_vec();
    let (mut words, mut size) = (Set::default(), 0);
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Sequence(items) | ExprKind::Choice(items) => pending.push_all(items),
            ExprKind::Repeat { item, .. } => pending.push(item),
            ExprKind::Difference(left, right) => pending.push_all([&**left, &**right]),
            _ => {
                let spellings = spellings(expr)?;
                size += spellings.iter().map(|word| word.len() as u64 / 16 + 1).sum::<u64>();
                options.limits.check(Limit::ExpandedSize, size, expr.span, "the list of words")?;
                for word in spellings {
                    if !word.is_empty() {
                        words.insert(word);
                    }
                }
            }
        }
    }
    let mut words = words.into_members();
    sort(&mut words);
    Ok(words)
}
