//! What a grammar over a lexer's tokens knows of them.

use super::UnitSet;

/// The units of a grammar with a lexer. Each token has one, and so has each **tie**, which is a group
/// of tokens that all match some text.
#[derive(Debug, PartialEq, Eq)]
pub struct Lexicon {
    /// The name of each token, and then an empty one for each tie.
    pub names: Vec<String>,
    /// For each token its ties, and then for each tie its tokens.
    pub related: Vec<Vec<u32>>,
    /// For each unit, a text that it matches. That is empty if none is known.
    pub examples: Vec<Vec<u8>>,
    pub definition: TokenDefinition,
    /// The lexer's tables.
    pub section: Vec<u8>,
}

/// The tokens in the `cfg` notation.
#[derive(Debug, PartialEq, Eq)]
pub struct TokenDefinition {
    /// The lines that go before the ordinary rules.
    pub options: String,
    /// The lines that go after them.
    pub rules: String,
    /// The names that `rules` defines, which no ordinary rule may then have.
    pub names: Vec<String>,
}

/// The tokens of a literal: its words if it has several, and else all of it.
pub fn words(literal: &[UnitSet]) -> Vec<&[UnitSet]> {
    let space = UnitSet::single(' '.into());
    let words: Vec<_> = literal.split(|set| *set == space).filter(|it| !it.is_empty()).collect();
    if words.len() > 1 || literal.is_empty() { words } else { vec![literal] }
}
