//! Everything that decides what a grammar compiles to, besides its rules.

use crate::grammar::Input;
use crate::limits::{Limit, Limits};
use crate::lint::{Level, Lint};
use crate::span::Span;
use crate::syntax::Document;

/// Which recognizer to build. Every one gives the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// An automaton as far as one fits its budget, and the chart for the rest.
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
    pub skip: Option<RuleOption>,
    pub input: Input,
    /// If the input is tokens, a description of each kind. It overrides `input`.
    pub token_kinds: Option<Vec<String>>,
    /// If the input is tokens, the path of their type, for help lines.
    pub token_type: Option<String>,
    pub exclude_empty: bool,
    pub engine: Engine,
    /// Of two levels for one lint, the later holds.
    pub levels: Vec<(Lint, Level)>,
    /// Whether the caller only wants to run the grammar. Then a lint stops it only for an undefined
    /// name that the start reaches, and the others speak only if `levels` asks them to.
    pub is_lenient: bool,
    pub limits: Limits,
    pub caller: Caller,
}

/// An option that names a rule.
#[derive(Clone, Debug)]
pub struct RuleOption {
    pub name: String,
    pub span: Option<Span>,
}

impl RuleOption {
    /// The name without BNF's angle brackets.
    pub fn bare_name(&self) -> &str {
        self.name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(&self.name)
    }
}

/// Who takes the options, so that a help line can spell one as its reader would write it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Caller {
    #[default]
    Library,
    Macro,
    Shell,
}

impl Caller {
    pub fn allow(self, lint: Lint) -> String {
        match self {
            Self::Library => format!("`.lint(Lint::{lint:?}, Level::Allow)`"),
            Self::Macro => format!("`#![allow({})]`", lint.name()),
            Self::Shell => format!("`--allow {}`", lint.name()),
        }
    }

    /// A whole help line.
    pub fn raise(self, limit: Limit) -> String {
        match self {
            Self::Library => format!("raise it with `.limit(Limit::{limit:?}, N)`"),
            Self::Macro => format!("raise it with `#![limit({} = N)]`", limit.name()),
            Self::Shell => format!("raise it with `--limit {}=N`", limit.name()),
        }
    }

    pub fn exclude_empty(self) -> &'static str {
        match self {
            Self::Library => "`.exclude_empty(true)`",
            Self::Macro => "`#![exclude_empty]`",
            Self::Shell => "`--exclude-empty`",
        }
    }

    pub fn start(self, rule: &str) -> String {
        match self {
            Self::Library => format!("`.start(\"{rule}\")`"),
            Self::Macro => format!("`#![start = \"{rule}\"]`"),
            Self::Shell if rule.contains([' ', '\'']) => format!("`--start \"{rule}\"`"),
            Self::Shell => format!("`--start {rule}`"),
        }
    }

    /// The way to add a file.
    pub fn file(self) -> &'static str {
        match self {
            Self::Library => "`.source(…)`",
            Self::Macro => "`#![file = \"…\"]`",
            Self::Shell => "`--with FILE`",
        }
    }
}

impl Options {
    /// The start rule, if the option or the `documents` name one. Otherwise it is their first rule.
    pub fn start_in(&self, documents: &[Document]) -> Option<RuleOption> {
        let first = documents.iter().position(|it| !it.definitions.is_empty())?;
        let named = documents[..=first].iter().find_map(|document| document.start.as_ref());
        let named = named.map(|it| RuleOption { name: it.text.clone(), span: Some(it.span) });
        self.start.clone().or(named)
    }

    /// The level that was asked for, by a rule with these `rule_levels` or else for the grammar.
    pub fn chosen_level(&self, lint: Lint, rule_levels: &[(Lint, Level)]) -> Option<Level> {
        let mut levels = self.levels.iter().chain(rule_levels);
        levels.rfind(|(named, _)| *named == lint).map(|&(_, level)| level)
    }

    /// What `lint` does about a rule with these `rule_levels`, which are empty for the whole grammar.
    pub fn level(&self, lint: Lint, rule_levels: &[(Lint, Level)]) -> Level {
        match (self.chosen_level(lint, rule_levels), self.is_lenient) {
            (chosen, false) => chosen.unwrap_or(lint.default_level()),
            (None | Some(Level::Allow), true) => Level::Allow,
            (Some(_), true) => Level::Warn,
        }
    }
}
