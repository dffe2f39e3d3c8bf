//! What the numbers of a grammar's units stand for, to the runtime and to a reader.

use cnf_runtime::__private::{Quoted, UnitKind, terminals};
use cnf_runtime::Terminal;

use crate::grammar::{TokenDefinition, UnitSet, Units};

impl Units {
    pub fn kind(&self) -> UnitKind {
        match self {
            Self::Chars => UnitKind::Chars,
            Self::Bytes => UnitKind::Bytes,
            Self::Words(..) => UnitKind::Words,
            Self::Tokens(_) | Self::Lexed(_) => UnitKind::Tokens,
        }
    }

    /// The words, or the descriptions of the kinds of token.
    pub fn names(&self) -> &[String] {
        match self {
            Self::Chars | Self::Bytes => &[],
            Self::Words(names, _) | Self::Tokens(names) => names,
            Self::Lexed(lexicon) => &lexicon.names,
        }
    }

    /// How many units are looked up directly: every byte, or every word or token.
    pub fn small_count(&self) -> u32 {
        match self {
            Self::Chars | Self::Bytes => 256,
            Self::Words(names, _) | Self::Tokens(names) => names.len() as u32 + 1,
            Self::Lexed(lexicon) => lexicon.names.len() as u32 + 1,
        }
    }

    /// For each word, its named spellings if it ignores case, and for a lexer, which tokens tie.
    pub fn spellings(&self) -> &[Vec<u32>] {
        match self {
            Self::Words(_, spellings) => spellings,
            Self::Lexed(lexicon) => &lexicon.related,
            _ => &[],
        }
    }

    /// The tokens in the `cfg` notation, if there is a lexer.
    pub fn token_definition(&self) -> Option<&TokenDefinition> {
        if let Self::Lexed(lexicon) = self { Some(&lexicon.definition) } else { None }
    }

    /// The terminals that hold just the units of `set`.
    pub fn terminals(&self, set: &UnitSet) -> Vec<Terminal> {
        let ranges = set.ranges().iter().map(|&(low, high)| low..high + 1);
        let name = |unit: usize| self.names().get(unit).map(String::as_str);
        terminals(self.kind(), ranges, name, |unit| {
            self.spellings().get(unit).cloned().unwrap_or_default()
        })
    }

    /// `input` as text. Words and tokens have spaces between them, and an unnamed one is `_`.
    pub fn spell(&self, input: &[u32]) -> Vec<u8> {
        let name = |&unit: &u32| self.names().get(unit as usize).map_or("_", String::as_str);
        match self {
            Self::Chars => {
                input.iter().filter_map(|&unit| char::from_u32(unit)).collect::<String>().into()
            }
            Self::Bytes => input.iter().map(|&unit| unit as u8).collect(),
            Self::Lexed(lexicon) => {
                let examples = input.iter().map(|&unit| &lexicon.examples[unit as usize][..]);
                examples.collect::<Vec<_>>().join(&b' ')
            }
            Self::Words(..) | Self::Tokens(_) => {
                input.iter().map(name).collect::<Vec<_>>().join(" ").into()
            }
        }
    }

    /// What [`Self::spell`] gave, as a literal.
    pub fn quote(&self, text: &[u8]) -> String {
        match self {
            Self::Bytes => format!("b\"{}\"", text.escape_ascii()),
            _ => Quoted(&String::from_utf8_lossy(text)).to_string(),
        }
    }
}
