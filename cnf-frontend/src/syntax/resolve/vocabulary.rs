//! The words that a grammar over words names.
//!
//! `"select"i` has 64 spellings, and one unit stands for all of them but those that the grammar also
//! names exactly, such as `"SELECT"`. That unit goes by one of its own spellings, so it is a real word.

use cnf_runtime::__private::{cases, folded};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostic, Limit};
use crate::grammar::{UnitSet, Units};
use crate::options::Options;
use crate::syntax::precedence::Precedence;
use crate::syntax::{Document, Expr, ExprKind};

/// Each character of a set is a word of its own.
const LARGEST_SET: u64 = 1 << 16;

#[derive(Default)]
pub struct Vocabulary {
    /// Sorted.
    words: Vec<String>,
    /// The words that stand for their unnamed spellings too.
    caseless: Vec<String>,
    /// The units of all the spellings of each word, by its [`key`].
    spellings: FxHashMap<String, Vec<u32>>,
}

impl Vocabulary {
    pub fn new(documents: &[Document], options: &Options) -> Result<Self, Box<Diagnostic>> {
        let definitions = documents.iter().flat_map(|it| it.definitions.iter().chain(&it.prelude));
        let mut pending: Vec<&Expr> = definitions.flat_map(|it| &it.alternatives).collect();
        // A message about an operator spells it, even where no rule has that word.
        let annotations =
            documents.iter().flat_map(|it| it.definitions.iter().chain(&it.annotations));
        pending.extend(annotations.flat_map(|it| &it.precedence).flat_map(Precedence::symbols));
        let (mut exact, mut any_case, mut size) = (FxHashSet::default(), FxHashMap::default(), 0);
        while let Some(expr) = pending.pop() {
            if let ExprKind::Literal { text, .. } = &expr.kind {
                if options.ignore_case && has_cases(text) {
                    any_case.insert(key(text), text);
                }
            }
            match &expr.kind {
                ExprKind::Sequence(items) | ExprKind::Choice(items) => pending.extend(items),
                ExprKind::Repeat { item, .. } | ExprKind::Labelled { item, .. } => {
                    pending.push(item)
                }
                ExprKind::Difference(left, right) => pending.extend([&**left, &**right]),
                ExprKind::Literal { text, ignores_case: true } if has_cases(text) => {
                    any_case.insert(key(text), text);
                }
                _ => {
                    for word in exact_words(expr)?.into_iter().filter(|word| !word.is_empty()) {
                        size += word.len() as u64 / 16 + 1;
                        exact.insert(word);
                    }
                    options.limits.check(
                        Limit::ExpandedSize,
                        size,
                        expr.span,
                        "the list of words",
                    )?;
                }
            }
        }

        let caseless: Vec<_> =
            any_case.values().filter_map(|word| unnamed_spelling(word, &exact)).collect();
        let mut words = Vec::from_iter(exact.into_iter().chain(caseless.iter().cloned()));
        words.sort_unstable();
        let mut spellings = FxHashMap::<_, Vec<_>>::default();
        for (unit, word) in words.iter().enumerate() {
            spellings.entry(key(word)).or_default().push(unit as u32);
        }
        Ok(Self { words, caseless, spellings })
    }

    pub fn units(&self) -> Units {
        let mut spellings = vec![Vec::new(); self.words.len()];
        for word in &self.caseless {
            let unit = self.unit(word).expect("a word that ignores case is listed");
            spellings[unit as usize].clone_from(&self.spellings[&key(word)]);
        }
        Units::Words(self.words.clone(), spellings)
    }

    /// The words that `expr`, a literal or a set, lists.
    pub fn units_of(&self, expr: &Expr) -> Result<UnitSet, Box<Diagnostic>> {
        let units = match &expr.kind {
            // A bare word among the levels of precedence is not listed unless a rule has it too.
            ExprKind::Literal { text, ignores_case: true } => {
                self.spellings.get(&key(text)).cloned().unwrap_or_default()
            }
            _ => exact_words(expr)?.iter().filter_map(|word| self.unit(word)).collect(),
        };
        Ok(UnitSet::new(units.iter().map(|&unit| (unit, unit))))
    }

    fn unit(&self, word: &String) -> Option<u32> {
        self.words.binary_search(word).ok().map(|unit| unit as u32)
    }
}

/// What all the spellings of `word` have in common.
fn key(word: &str) -> String {
    folded(word).collect()
}

fn has_cases(word: &str) -> bool {
    word.chars().any(|letter| cases(letter).count() > 1)
}

/// A spelling of `word` that is not in `named`, if there is one: as written, if possible.
fn unnamed_spelling(word: &str, named: &FxHashSet<String>) -> Option<String> {
    // Each digit of `number` chooses among the cases of one letter.
    let spelling = |mut number: usize| {
        let mut spelling = String::new();
        for letter in word.chars() {
            let cases: Vec<char> = cases(letter).collect();
            spelling.push(cases[number % cases.len()]);
            number /= cases.len();
        }
        (number == 0).then_some(spelling)
    };
    (0..).map_while(spelling).find(|spelling| !named.contains(spelling))
}

fn exact_words(expr: &Expr) -> Result<Vec<String>, Box<Diagnostic>> {
    match &expr.kind {
        ExprKind::Literal { text, .. } => Ok(vec![text.clone()]),
        ExprKind::Set(set) | ExprKind::NotSet(set) if set.len() > LARGEST_SET => {
            let message = format!("this stands for more words than the limit of {LARGEST_SET}");
            let mistake =
                Diagnostic::error(expr.span, message).note("this grammar's input is words");
            Err(mistake.help("each character of a set is a word; for any word, write `_`").into())
        }
        ExprKind::Set(set) | ExprKind::NotSet(set) => {
            Ok(set.units().filter_map(char::from_u32).map(String::from).collect())
        }
        _ => Ok(Vec::new()),
    }
}
