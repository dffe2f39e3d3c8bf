//! The tokens that ABNF, BNF, GBNF and both EBNFs come down to. The notations differ in how they spell
//! them, which is a [`Lexer`]'s business, and hardly at all in how they combine.

use crate::grammar::UnitSet;
use crate::syntax::{ExprKind, Name};

use super::cursor::{Cursor, Result};

/// One notation's spelling. Each method starts at a character that is not blank.
pub trait Lexer {
    fn dialect(&self) -> Dialect;

    /// Skips a comment, if there is one.
    fn comment(&mut self, cursor: &mut Cursor<'_>) -> Result<bool>;

    /// Takes the start of a rule, if there is one. If not, `cursor` may be left anywhere.
    fn head(&mut self, cursor: &mut Cursor<'_>) -> Option<Head>;

    /// Takes a piece of a rule's body.
    fn token(&mut self, cursor: &mut Cursor<'_>) -> Result<Token>;
}

#[derive(Clone, Copy)]
pub struct Dialect {
    /// How a rule looks, for messages.
    pub example: &'static str,
    pub ignores_case: bool,
    pub blank: Blank,
    pub redefinition: Redefinition,
}

/// Where an alternative with nothing in it is allowed, and means the empty string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blank {
    Nowhere,
    BesideAnAlternative,
    Anywhere,
}

/// What a second, different definition of a name does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Redefinition {
    IsRefused,
    Adds,
    Replaces,
}

/// A name and the sign that defines it.
pub struct Head {
    pub name: Name,
    pub extends: bool,
    pub is_token: bool,
}

impl Head {
    pub fn new(name: Name) -> Self {
        Self { name, extends: false, is_token: false }
    }
}

pub enum Token {
    Atom(ExprKind),
    Or,
    Open(Bracket),
    Close(Bracket),
    Prefix(Prefix),
    Postfix(Count),
    Infix(Infix),
    /// ISO EBNF's mark between the items of a sequence.
    Comma,
    /// A sign after `{ }` that says how often they repeat, as in `{a}+`.
    Rounds(Count),
    /// A mark after which only the next rule may come.
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    /// `( )`
    Group,
    /// `[ ]`
    Option,
    /// `{ }`
    Repeat,
}

#[derive(Clone, Copy)]
pub enum Prefix {
    Repeat(Count),
    /// HTTP's `#`: that many, with commas between.
    List(Count),
    /// The same, with any empty items among them.
    SparseList(Count),
}

#[derive(Clone, Copy)]
pub enum Infix {
    Minus,
    /// That many of the left, with the right between.
    Separated(Count),
}

#[derive(Clone, Copy)]
pub struct Count {
    pub min: u64,
    pub max: Option<u64>,
}

impl Count {
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub const ANY: Self = Self { min: 0, max: None };
    pub const SOME: Self = Self { min: 1, max: None };

    /// Checks the count that was read between two cursors.
    pub fn new(min: u64, max: Option<u64>, start: Cursor<'_>, end: Cursor<'_>) -> Result<Self> {
        if max.is_some_and(|max| max < min) {
            let message = format!("the minimum of `{}` exceeds its maximum", end.since(start));
            return Err(end.error_since(start, message).help("put the lower count first").into());
        }
        Ok(Self { min, max })
    }
}

impl Token {
    pub fn literal(text: impl Into<String>, ignores_case: bool) -> Self {
        let text = text.into();
        Self::Atom(if text.is_empty() {
            ExprKind::Empty
        } else {
            ExprKind::Literal { text, ignores_case }
        })
    }

    /// A name outside brackets. `ε` is the empty string, unless some source has a rule of that name.
    pub fn name(name: &str) -> Self {
        let may_be_empty = matches!(name, "ε" | "ϵ" | "λ" | "epsilon");
        Self::Atom(if may_be_empty {
            ExprKind::Word(name.into())
        } else {
            ExprKind::Name(name.into())
        })
    }

    /// Takes the next character if it is one of `signs`, which are among `|()[]{}?*+`.
    pub fn sign(cursor: &mut Cursor<'_>, signs: &str) -> Option<Self> {
        let token = match cursor.peek().filter(|&next| signs.contains(next))? {
            '(' => Self::Open(Bracket::Group),
            ')' => Self::Close(Bracket::Group),
            '[' => Self::Open(Bracket::Option),
            ']' => Self::Close(Bracket::Option),
            '{' => Self::Open(Bracket::Repeat),
            '}' => Self::Close(Bracket::Repeat),
            '?' => Self::Postfix(Count::OPTIONAL),
            '*' => Self::Postfix(Count::ANY),
            '+' => Self::Postfix(Count::SOME),
            _ => Self::Or,
        };
        cursor.bump();
        Some(token)
    }

    /// Takes `{2}`, `{2,}`, `{,5}` or `{2,5}`.
    pub fn braced_count(cursor: &mut Cursor<'_>) -> Result<Self> {
        let start = *cursor;
        let bound = |cursor: &mut Cursor<'_>| {
            cursor.bump();
            cursor.skip_spaces();
            let number = cursor.number(10);
            cursor.skip_spaces();
            number
        };
        let min = bound(cursor);
        let max = if cursor.at(",") { bound(cursor) } else { min };
        if min.or(max).is_none() {
            return Err(cursor.expected("a count").into());
        }
        if !cursor.eat("}") {
            return Err(cursor.expected("`}`").into());
        }
        Count::new(min.unwrap_or(0), max, start, *cursor).map(Self::Postfix)
    }

    /// Takes `[a-z_]` or `[^a-z_]`. The notation's `member` takes one character of it.
    pub fn class(
        cursor: &mut Cursor<'_>,
        member: fn(&mut Cursor<'_>) -> Result<u32>,
    ) -> Result<Self> {
        let start = *cursor;
        cursor.bump();
        let negated = cursor.eat("^");
        let mut ranges = Vec::new();
        while !cursor.eat("]") {
            let first = *cursor;
            let next = |cursor: &mut Cursor<'_>| match cursor.peek() {
                None | Some('\n') => Err(cursor.unclosed(start, "character class")),
                Some(_) => member(cursor),
            };
            let low = next(cursor)?;
            let high = if !cursor.at("-]") && cursor.eat("-") { next(cursor)? } else { low };
            ranges.push(cursor.range_since(first, low, high)?);
        }
        if ranges.is_empty() && !negated {
            return Err(cursor.error_since(start, "this character class is empty").into());
        }
        let set = UnitSet::new(ranges);
        Ok(Self::Atom(if negated { ExprKind::NotSet(set) } else { ExprKind::Set(set) }))
    }
}
