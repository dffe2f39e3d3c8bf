//! What the parser of rules reads, whether it came from a text file or from Rust's lexer.

use std::borrow::Cow;

use crate::grammar::UnitSet;
use crate::source::Span;

/// One token of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    /// What it is.
    pub kind: TokenKind<'a>,
    /// Where it is.
    pub span: Span,
    /// Whether it follows the token before with no space between, which tells `reg-name` from
    /// `A - B`.
    pub touches: bool,
    /// Whether it is the first on its line.
    pub starts_line: bool,
    /// The `///` comments just before it, each line with its line end.
    pub doc: String,
}

/// The kinds of [`Token`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind<'a> {
    /// Letters, digits, `_` and primes.
    Word(Cow<'a, str>),
    /// Any other character outside quotes.
    Sign(char),
    /// A quoted string or character, with its escapes replaced.
    Text {
        /// What is between the quotes.
        text: Cow<'a, str>,
        /// Whether an `i` follows.
        ignores_case: bool,
    },
    /// A literal whose units are given by number, such as `b"\xFF"`.
    Bytes(Vec<u8>),
    /// A regular expression as it is written, from the `r` to the `re`.
    Regex(Cow<'a, str>),
    /// A pattern of the user's token type, as the kinds of token that it matches.
    Pattern(UnitSet),
    /// What a `macro_rules!` passed as one piece, such as an `$e:expr`.
    Fragment(Vec<Token<'a>>),
    /// `->` or `→`.
    TextbookArrow,
    /// `::=`.
    EbnfArrow,
    /// NLTK's `%start`.
    Start,
}

impl Token<'_> {
    pub(super) fn sign(&self) -> Option<char> {
        match self.kind {
            TokenKind::Sign(sign) => Some(sign),
            _ => None,
        }
    }

    pub(super) fn word(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Word(word) => Some(word),
            _ => None,
        }
    }

    /// The text between its quotes, if it is a string that keeps its case.
    pub(super) fn string(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Text { text, ignores_case: false } => Some(text),
            _ => None,
        }
    }

    pub(super) fn is_arrow(&self) -> bool {
        matches!(self.kind, TokenKind::TextbookArrow | TokenKind::EbnfArrow)
    }

    /// The token as a message names it.
    pub(super) fn describe(&self) -> String {
        match &self.kind {
            TokenKind::Word(word) => format!("`{word}`"),
            TokenKind::Sign(sign) => format!("`{sign}`"),
            TokenKind::Text { .. } | TokenKind::Bytes(_) => "a quoted terminal".into(),
            TokenKind::Regex(_) => "a pattern".into(),
            TokenKind::Pattern(_) => "a token pattern".into(),
            TokenKind::Fragment(_) => "a macro's fragment".into(),
            TokenKind::TextbookArrow => "`->`".into(),
            TokenKind::EbnfArrow => "`::=`".into(),
            TokenKind::Start => "`%start`".into(),
        }
    }
}

/// Whether `tokens` start with the signs of `operator`, with no space between them.
pub(super) fn spells(tokens: &[Token], operator: &str) -> bool {
    tokens.len() >= operator.len()
        && operator.chars().zip(tokens).all(|(sign, token)| token.sign() == Some(sign))
        && tokens[1..operator.len()].iter().all(|token| token.touches)
}

/// Whether `sign` can be inside a name, as in ABNF's `reg-name` and NLTK's `S/NP` or `NP^<S>`.
pub(super) fn joins_names(sign: char) -> bool {
    matches!(sign, '-' | '/' | '^' | '<' | '>')
}

/// Makes one token of each arrow, and of each name that has signs in it.
pub(super) fn glue(mut tokens: Vec<Token<'_>>) -> Vec<Token<'_>> {
    let (mut read, mut written) = (0, 0);
    while read < tokens.len() {
        let mut length = 1;
        if let Some((kind, count)) = compound(&tokens[read..]) {
            length = count;
            tokens[read].span.end = tokens[read + count - 1].span.end;
            tokens[read].kind = kind;
        }
        tokens.swap(written, read);
        read += length;
        written += 1;
    }
    tokens.truncate(written);
    tokens
}

/// The arrow or name that `tokens` start with, and how many of them it takes.
fn compound(tokens: &[Token]) -> Option<(TokenKind<'static>, usize)> {
    match tokens[0].kind {
        TokenKind::Sign('→') => Some((TokenKind::TextbookArrow, 1)),
        TokenKind::Sign('-') if spells(tokens, "->") => Some((TokenKind::TextbookArrow, 2)),
        TokenKind::Sign(':') if spells(tokens, "::=") => Some((TokenKind::EbnfArrow, 3)),
        TokenKind::Word(_) => {
            let length = name_length(tokens);
            (length > 1).then(|| (TokenKind::Word(spelling(&tokens[..length]).into()), length))
        }
        _ => None,
    }
}

/// A name ends with a word, or with the `>` that closes a `<` in it.
pub(super) fn name_length(tokens: &[Token]) -> usize {
    let (mut length, mut is_open) = (1, false);
    for (index, token) in tokens.iter().enumerate().skip(1) {
        match token.kind {
            _ if !token.touches || spells(&tokens[index..], "->") => break,
            TokenKind::Word(_) => length = index + 1,
            TokenKind::Sign('<') => is_open = true,
            TokenKind::Sign('>') if is_open => (length, is_open) = (index + 1, false),
            TokenKind::Sign(sign) if joins_names(sign) => {}
            _ => break,
        }
    }
    length
}

/// The words and signs of `tokens`, run together.
pub(super) fn spelling(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        text.extend(token.sign());
        text.push_str(token.word().unwrap_or_default());
    }
    text
}
