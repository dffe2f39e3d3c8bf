//! The names and levels of the lints.

/// A kind of mistake that a well-formed grammar can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Lint {
    /// A rule that the start symbol never reaches.
    UnreachableSymbol,
    /// The empty string is in the language.
    EmptyString,
    /// A name with no rule.
    UndefinedSymbol,
    /// A rule that derives no finite string.
    UnproductiveSymbol,
    /// The start symbol derives nothing.
    EmptyLanguage,
    /// The same alternative twice.
    DuplicateAlternative,
    /// A rule that derives itself.
    Cycle,
    /// An input with two parse trees.
    Ambiguity,
    /// Linear time is not guaranteed.
    Nonlinear,
    /// A token that the lexer can never give, or one that matches the empty string.
    ShadowedToken,
    /// A word or a comment can be cut in two, for want of the lexer or of `#[token]`.
    SplitToken,
    /// A predicate or a `superClass` in an ANTLR grammar.
    TargetCode,
}

/// What a [`Lint`] does when it finds its mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Says nothing.
    Allow,
    /// Reports a warning.
    Warn,
    /// Reports an error.
    Deny,
}

pub fn strictness(level: Level) -> u8 {
    match level {
        Level::Allow => 0,
        Level::Warn => 1,
        Level::Deny => 2,
    }
}

impl Lint {
    /// Every lint.
    pub const ALL: &[Self] = &[
        Self::UnreachableSymbol,
        Self::EmptyString,
        Self::UndefinedSymbol,
        Self::UnproductiveSymbol,
        Self::EmptyLanguage,
        Self::DuplicateAlternative,
        Self::Cycle,
        Self::Ambiguity,
        Self::Nonlinear,
        Self::ShadowedToken,
        Self::SplitToken,
        Self::TargetCode,
    ];

    /// The name that `allow`, `warn` and `deny` take.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnreachableSymbol => "unreachable_symbol",
            Self::EmptyString => "empty_string",
            Self::UndefinedSymbol => "undefined_symbol",
            Self::UnproductiveSymbol => "unproductive_symbol",
            Self::EmptyLanguage => "empty_language",
            Self::DuplicateAlternative => "duplicate_alternative",
            Self::Cycle => "cycle",
            Self::Ambiguity => "ambiguity",
            Self::Nonlinear => "nonlinear",
            Self::ShadowedToken => "shadowed_token",
            Self::SplitToken => "split_token",
            Self::TargetCode => "target_code",
        }
    }

    /// The lint with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|lint| lint.name() == name)
    }

    #[doc(hidden)]
    pub fn default_level(self) -> Level {
        match self {
            Self::UnreachableSymbol
            | Self::EmptyString
            | Self::UndefinedSymbol
            | Self::UnproductiveSymbol
            | Self::EmptyLanguage
            | Self::ShadowedToken
            | Self::TargetCode => Level::Deny,
            Self::DuplicateAlternative | Self::SplitToken => Level::Warn,
            Self::Cycle | Self::Ambiguity | Self::Nonlinear => Level::Allow,
        }
    }
}
