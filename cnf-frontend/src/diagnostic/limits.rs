//! Bounds on what a grammar may ask of the compiler. They count work, never time, so builds repeat.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// A bound on a grammar's size, or on the work spent on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in one grammar file.
    FileSize,
    /// Groups and operators inside one another.
    Nesting,
    /// The count of one repeat.
    Repeat,
    /// Symbols in the grammar once groups, repeats and differences are written out.
    ExpandedSize,
    /// Productions in the normal form, and on the way there.
    NormalSize,
    /// Bytes of tables, other than the LR parser's.
    TableSize,
    /// Steps spent on the automaton. Past it, the chart answers; nothing is refused.
    AutomatonWork,
    /// Steps that the `ambiguity` lint searches for.
    AmbiguityWork,
    /// Steps spent on the automata of a lexer's tokens.
    LexerWork,
    /// Steps spent on the LR parser. Past it, other engines answer; nothing is refused.
    LrWork,
}

impl Limit {
    /// Every limit.
    pub const ALL: &[Self] = &[
        Self::FileSize,
        Self::Nesting,
        Self::Repeat,
        Self::ExpandedSize,
        Self::NormalSize,
        Self::TableSize,
        Self::AutomatonWork,
        Self::AmbiguityWork,
        Self::LexerWork,
        Self::LrWork,
    ];

    /// The name that the macro's `limit` option and `cnfc --limit` take.
    pub fn name(self) -> &'static str {
        match self {
            Self::FileSize => "file_size",
            Self::Nesting => "nesting",
            Self::Repeat => "repeat",
            Self::ExpandedSize => "expanded_size",
            Self::NormalSize => "normal_size",
            Self::TableSize => "table_size",
            Self::AutomatonWork => "automaton_work",
            Self::AmbiguityWork => "ambiguity_work",
            Self::LexerWork => "lexer_work",
            Self::LrWork => "lr_work",
        }
    }

    /// The limit with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|limit| limit.name() == name)
    }

    pub(crate) fn how_to_raise(self) -> String {
        format!("raise it with `#![limit({0} = N)]` or `--limit {0}=N`", self.name())
    }

    /// The value that holds unless another is set. The macro, which runs unoptimized, starts lower
    /// for the three sizes that come after expansion.
    pub fn default_value(self) -> u64 {
        match self {
            Self::FileSize => 16 << 20,
            Self::Nesting => 200,
            Self::Repeat => 1_000_000,
            Self::ExpandedSize => 1_000_000,
            Self::NormalSize => 2_000_000,
            Self::TableSize => 256 << 20,
            Self::AutomatonWork => 25_000_000,
            Self::AmbiguityWork => 5_000_000,
            Self::LexerWork => 50_000_000,
            Self::LrWork => 30_000_000,
        }
    }
}

/// A value for each [`Limit`].
#[derive(Clone, Debug)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(std::array::from_fn(|index| Limit::ALL[index].default_value()))
    }
}

impl Limits {
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    pub fn set(&mut self, limit: Limit, value: u64) {
        self.0[limit as usize] = value;
    }

    /// Refuses an `amount` past `limit`. `what` is the subject of the message, such as "this repeat".
    pub fn check(
        &self,
        limit: Limit,
        amount: u64,
        span: impl Into<Option<Span>>,
        what: &str,
    ) -> Result<(), Box<Diagnostic>> {
        if amount <= self.get(limit) { Ok(()) } else { Err(self.refusal(limit, span.into(), what)) }
    }

    /// Says that `what` is past `limit`, and how to raise it.
    pub fn refusal(&self, limit: Limit, span: Option<Span>, what: &str) -> Box<Diagnostic> {
        let (name, value) = (limit.name(), self.get(limit));
        let message = format!("{what} exceeds the `{name}` limit of {value}");
        let refusal = Diagnostic::error(span, message).help(limit.how_to_raise());
        Box::new(Diagnostic { limit: Some(limit), ..refusal })
    }
}
