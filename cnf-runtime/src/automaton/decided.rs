//! `recognize` for a grammar whose automaton decides every input.

use core::borrow::Borrow;

use super::run::Run;
use super::tables::AutomatonTables;
use crate::alphabet::{Alphabet, UnitKind};
use crate::grammar::Classify;
use crate::limits::{Limits, Meter};

/// An automaton that decides every input. It names no other engine, so using it links none.
#[derive(Clone, Copy)]
pub struct Decided<'g> {
    pub(crate) alphabet: Alphabet<'g>,
    pub(crate) automaton: AutomatonTables<'g>,
}

impl Decided<'_> {
    /// Whether `text` is a sentence.
    #[inline]
    pub fn text(&self, text: &[u8]) -> bool {
        if self.alphabet.kind == UnitKind::Words {
            return self.units(self.alphabet.split(text).map(|(unit, _)| unit));
        }
        let (mut run, meter) = (Run::new(&self.automaton), Meter::new(Limits::none()));
        run.read_bytes(&self.automaton, &meter, text).is_ok()
            && run.accepts(&self.automaton) == Some(true)
    }

    /// Whether `words` are a sentence.
    pub fn words(&self, words: impl IntoIterator<Item: AsRef<str>>) -> bool {
        self.units(words.into_iter().map(|word| self.alphabet.word(word.as_ref().as_bytes())))
    }

    /// Whether `tokens` are a sentence.
    pub fn tokens<R: Classify<T>, T>(&self, tokens: impl IntoIterator<Item: Borrow<T>>) -> bool {
        self.units(tokens.into_iter().map(|token| R::classify(token.borrow())))
    }

    pub(crate) fn units(&self, mut units: impl Iterator<Item = u32>) -> bool {
        let (mut run, meter) = (Run::new(&self.automaton), Meter::new(Limits::none()));
        units.all(|unit| run.read(&self.automaton, &meter, unit).is_ok())
            && run.accepts(&self.automaton) == Some(true)
    }
}

impl core::fmt::Debug for Decided<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Decided").finish_non_exhaustive()
    }
}
