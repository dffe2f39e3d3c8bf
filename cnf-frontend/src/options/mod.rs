//! Everything that decides what a grammar compiles to, besides its rules.

mod caller;
mod setting;

pub use self::caller::Caller;
pub use self::setting::Setting;
use crate::diagnostic::{Level, Limits, Lint};
use crate::grammar::Input;
use crate::source::Span;

/// Which recognizer to build. Every one gives the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// An automaton or an LR parser as far as one fits its budget, and the chart for the rest.
    #[default]
    Auto,
    /// The chart alone.
    Chart,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Auto, Self::Chart];

    /// The name that the macro's `engine` option and `cnfc --engine` take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Chart => "chart",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub start: Option<RuleOption>,
    /// The start rules after the first.
    pub other_starts: Vec<RuleOption>,
    pub skip: Option<RuleOption>,
    pub input: Input,
    /// If the input is tokens, a description of each kind. It overrides `input`.
    pub token_kinds: Option<Vec<String>>,
    /// If the input is tokens, the path of their type, for help lines.
    pub token_type: Option<String>,
    /// Whether the input is cut into tokens first.
    pub lexer: bool,
    /// Whether the literals of ordinary rules ignore case, except those in `keep_case`.
    pub ignore_case: bool,
    pub keep_case: Vec<String>,
    pub exclude_empty: bool,
    /// Whether ABNF's `#` lists take empty items, as an HTTP recipient must.
    pub empty_list_items: bool,
    pub engine: Engine,
    /// Whether the generated code has typed trees.
    pub ast: bool,
    /// Of two levels for one lint, the later holds.
    pub levels: Vec<(Lint, Level)>,
    /// The lints whose default level is another in the grammar's notation.
    pub usual_levels: &'static [(Lint, Level)],
    /// Whether the caller only wants to run the grammar. Then a lint stops it only for an undefined
    /// name that the start reaches, and the others speak only if `levels` asks them to.
    pub is_lenient: bool,
    pub limits: Limits,
    pub caller: Caller,
    /// The names of the options that the caller has [`set`](Self::set).
    pub given: Vec<&'static str>,
    /// Whether the sources' own options are among these already.
    pub is_final: bool,
}

/// An option that names a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleOption {
    pub name: String,
    pub span: Option<Span>,
}

impl RuleOption {
    /// The name without BNF's angle brackets.
    pub(crate) fn bare_name(&self) -> &str {
        self.name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(&self.name)
    }
}

impl Options {
    /// The level that was asked for, by a rule with these `rule_levels` or else for the grammar.
    pub fn chosen_level(&self, lint: Lint, rule_levels: &[(Lint, Level)]) -> Option<Level> {
        let mut levels = self.levels.iter().chain(rule_levels);
        levels.rfind(|(named, _)| *named == lint).map(|&(_, level)| level)
    }

    /// What `lint` does about a rule with these `rule_levels`, which are empty for the whole grammar.
    pub fn level(&self, lint: Lint, rule_levels: &[(Lint, Level)]) -> Level {
        let usual = self.usual_levels.iter().find(|it| it.0 == lint).map(|it| it.1);
        match (self.chosen_level(lint, rule_levels), self.is_lenient) {
            (chosen, false) => chosen.or(usual).unwrap_or(lint.default_level()),
            (None | Some(Level::Allow), true) => Level::Allow,
            (Some(_), true) => Level::Warn,
        }
    }
}
