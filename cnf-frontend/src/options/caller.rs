//! How each caller spells an option.

use crate::diagnostic::{Limit, Lint};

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

    pub fn lexer(self) -> &'static str {
        match self {
            Self::Library => "`.lexer(true)`",
            Self::Macro => "`#![lexer]`",
            Self::Shell => "`--lexer`",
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

    /// What sets an option, in a sentence.
    pub(crate) fn an_option(self) -> &'static str {
        match self {
            Self::Library => "a method of `Compiler`",
            Self::Macro => "an option of the macro",
            Self::Shell => "a flag",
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
