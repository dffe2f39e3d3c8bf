//! All the diagnostics of one run.

use std::fmt;

use super::{Diagnostic, Limit};
use crate::source::SourceText;

/// Nobody reads more diagnostics than this, and each costs a search for its line.
const MOST_DIAGNOSTICS: usize = 100;

pub fn has_error(found: &[Diagnostic]) -> bool {
    found.iter().any(Diagnostic::is_error)
}

/// Puts the diagnostics in order, and gives each the lines that it points at. A refusal gets the
/// caller's own way to `raise` its limit.
pub fn conclude(
    found: &mut Vec<Diagnostic>,
    sources: &[&SourceText],
    raise: &dyn Fn(Limit) -> String,
) {
    if found.len() > MOST_DIAGNOSTICS {
        found.sort_by_key(|diagnostic| !diagnostic.is_error());
    }
    let unshown = found.len().saturating_sub(MOST_DIAGNOSTICS);
    found.truncate(MOST_DIAGNOSTICS);
    found.sort_by_key(|diagnostic| diagnostic.span);
    for diagnostic in found.iter_mut() {
        diagnostic.locate(sources);
        if let Some(limit) = diagnostic.limit {
            diagnostic.help = Some(raise(limit));
        }
    }
    if let Some(last) = found.last_mut().filter(|_| unshown > 0) {
        last.notes.push(format!("{unshown} more errors and warnings are not shown"));
    }
}

/// Why a grammar did not compile. It displays all its diagnostics, and so does `unwrap`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Vec<Diagnostic>);

impl Error {
    #[doc(hidden)]
    pub fn new(diagnostics: Vec<Diagnostic>) -> Self {
        Self(diagnostics)
    }

    /// The mistakes, in the order of their places. At least one is an error; others may be warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the grammar does not compile\n\n{self}")
    }
}

impl std::error::Error for Error {}
