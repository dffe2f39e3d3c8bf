//! The insides of a diagnostic, for the macro and `cnfc`, which each draw it in their own way.

use super::Diagnostic;
use crate::source::Span;

/// What a [`Diagnostic`] holds besides its message.
#[derive(Clone, Copy, Debug)]
pub struct Parts<'a> {
    pub span: Option<Span>,
    pub related: &'a [(Span, String)],
    pub notes: &'a [String],
    pub help: Option<&'a str>,
}

pub fn parts(diagnostic: &Diagnostic) -> Parts<'_> {
    let Diagnostic { span, related, notes, help, .. } = diagnostic;
    Parts { span: *span, related, notes, help: help.as_deref() }
}

/// All that `diagnostic` displays below its first line, with `notes` before its own.
pub fn details(diagnostic: &Diagnostic, mut notes: Vec<String>) -> String {
    notes.extend_from_slice(&diagnostic.notes);
    Diagnostic { notes, ..diagnostic.clone() }.details()
}
