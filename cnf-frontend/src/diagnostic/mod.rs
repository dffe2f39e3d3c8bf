//! What we tell an author about a grammar.

mod excerpt;
mod limits;
mod lint;
mod nearest;
mod parts;
mod report;
mod wording;

use std::fmt;

use cnf_runtime::__private::Printable;

use self::excerpt::Excerpt;
pub use self::limits::{Limit, Limits};
pub use self::lint::{Level, Lint, strictness};
pub use self::nearest::{Speller, offer};
pub use self::parts::{Parts, details, parts};
pub use self::report::{Error, conclude, has_error};
pub use self::wording::list;
use crate::source::{SourceText, Span};

/// Whether a [`Diagnostic`] stops compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Nothing is wrong: a lint says how far it looked.
    Note,
    /// The grammar compiles all the same.
    Warning,
    /// The grammar does not compile.
    Error,
}

/// One mistake in a grammar, with its place, its evidence and a remedy.
///
/// It displays as plain text, in the manner of rustc:
///
/// ```text
/// error[undefined_symbol]: `Itme` has no rule
///  --> list.cfg:1:9
///   |
/// 1 | List -> Itme | List "," Item
///   |         ^^^^
///   = help: did you mean `Item`?
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) lint: Option<Lint>,
    /// The limit that it is a refusal for.
    pub(crate) limit: Option<Limit>,
    pub(crate) message: String,
    pub(crate) span: Option<Span>,
    /// Other places that bear on the mistake, such as a first definition.
    pub(crate) related: Vec<(Span, String)>,
    pub(crate) notes: Vec<String>,
    pub(crate) help: Option<String>,
    /// The text at `span` and at each of `related`, once [`Self::locate`] has looked it up.
    pub(crate) excerpts: Vec<Excerpt>,
}

impl Diagnostic {
    /// Whether it stops compilation.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The lint that found it, if it is not a plain error such as one of syntax.
    pub fn lint(&self) -> Option<Lint> {
        self.lint
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The name of the source at fault, with the line and the column, both counted from 1.
    pub fn location(&self) -> Option<(&str, usize, usize)> {
        let excerpt = self.excerpts.first().filter(|excerpt| excerpt.label.is_none())?;
        Some((&excerpt.source, excerpt.line, excerpt.column))
    }
}

/// What the compiler's stages need.
#[doc(hidden)]
impl Diagnostic {
    pub fn error(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            lint: None,
            limit: None,
            message: printable(message.into()),
            span: span.into(),
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
            excerpts: Vec::new(),
        }
    }

    pub fn warning(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// What `lint` has to say of a grammar in which it found nothing wrong.
    pub fn remark(lint: Lint, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, lint: Some(lint), ..Self::error(None, message) }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, printable(label.into())));
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(printable(note.into()));
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(printable(help.into()));
        self
    }

    /// Makes it a finding of `lint`, which is nothing if that is allowed.
    pub fn found_by(self, lint: Lint, level: Level) -> Option<Self> {
        let severity = match level {
            Level::Allow => return None,
            Level::Warn => Severity::Warning,
            Level::Deny => Severity::Error,
        };
        Some(Self { severity, lint: Some(lint), ..self })
    }

    /// Copies the lines that it points at, so that it displays without the sources.
    fn locate(&mut self, sources: &[&SourceText]) {
        let related = self.related.iter().map(|(span, label)| (*span, Some(label.clone())));
        let places = self.span.map(|span| (span, None)).into_iter().chain(related);
        let excerpt = |(span, label): (Span, _)| {
            Some(Excerpt::new(sources.get(span.source.index())?, span, label))
        };
        self.excerpts = places.filter_map(excerpt).collect::<Vec<_>>();
    }

    /// All that it displays below its first line: the places in files, the notes and the help.
    pub(crate) fn details(&self) -> String {
        let margin = self.excerpts.iter().map(|it| it.line.to_string().len()).max().unwrap_or(1);
        let mut text: String = self.excerpts.iter().map(|excerpt| excerpt.draw(margin)).collect();
        let notes = self.notes.iter().map(|note| ("note", note));
        for (kind, remark) in notes.chain(self.help.iter().map(|help| ("help", help))) {
            text += &format!("\n{:margin$} = {kind}: {remark}", "");
        }
        text
    }
}

/// A message quotes the names of rules and files, which may hold control characters.
fn printable(text: String) -> String {
    Printable(&text).to_string()
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.severity {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        })?;
        if let Some(lint) = self.lint {
            write!(f, "[{}]", lint.name())?;
        }
        write!(f, ": {}{}", self.message, self.details())
    }
}
