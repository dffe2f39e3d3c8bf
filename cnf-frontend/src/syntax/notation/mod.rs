//! The notations that a grammar can be written in. Each has a reader that gives a [`Document`].
//!
//! Our own notation is in [`cfg`](mod@cfg). The five that others publish differ mostly in spelling, so
//! each is only a [`token::Lexer`], and [`rules`] makes a document of the tokens. A grammar in
//! [`antlr`] has a lexer and may have several files, so it has a reader of its own.

mod abnf;
pub mod antlr;
pub(super) mod arrows;
mod bnf;
mod body;
pub mod cfg;
mod cursor;
mod detect;
mod ebnf;
pub(super) mod gbnf;
mod page;
mod redefinition;
mod rules;
#[cfg(test)]
mod tests;
mod token;
pub(super) mod typography;
mod wirth;
mod xml_char;

pub(super) use detect::{by_extension, detect};

use crate::diagnostic::{Diagnostic, Limit, Limits, has_error};
use crate::options::Options;
use crate::source::{SourceId, SourceText, Span};
use crate::syntax::Document;

/// A way to write a grammar down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The macro's rules as text, and NLTK's files: `S -> a S b | ε`.
    Cfg,
    /// The IETF's, from RFC 5234 and RFC 7405: `number = 1*DIGIT`.
    Abnf,
    /// The W3C's, from the XML specification: `[1] Number ::= [0-9]+`.
    Ebnf,
    /// Backus and Naur's: `<number> ::= <digit> | <digit> <number>`.
    Bnf,
    /// llama.cpp's: `root ::= [0-9]{1,3}`.
    Gbnf,
    /// EBNF with braces, as ISO 14977, Wirth and Go write it: `number = digit, { digit };`.
    Wirth,
    /// ANTLR 4's, with its lexer: `number : DIGIT+ ; DIGIT : [0-9] ;`.
    Antlr,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Self] =
        &[Self::Cfg, Self::Abnf, Self::Ebnf, Self::Bnf, Self::Gbnf, Self::Wirth, Self::Antlr];

    /// The name that the macro's `notation` option and `cnfc --notation` take, which is also the
    /// extension of its files. ANTLR's end in `.g4`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cfg => "cfg",
            Self::Abnf => "abnf",
            Self::Ebnf => "ebnf",
            Self::Bnf => "bnf",
            Self::Gbnf => "gbnf",
            Self::Wirth => "wirth",
            Self::Antlr => "antlr",
        }
    }

    /// The notation with this [`name`](Self::name), in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|notation| notation.name().eq_ignore_ascii_case(name))
    }
}

/// Reads the rules of `source`, which is not ANTLR's. Gives `None` once it has reported an error.
pub fn read(
    source: &SourceText,
    notation: Option<Notation>,
    id: SourceId,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Document> {
    let notation = match admit(source, notation, id, &options.limits) {
        Ok(notation) => notation,
        Err(mut error) => {
            typography::blame_encoding(source, &mut error);
            diagnostics.push(*error);
            return None;
        }
    };
    let (text, mut found) = (source.text(), Vec::new());
    let mut document = read_as(notation, text, id, options, &mut found);
    if let Some(first) = found.iter().position(Diagnostic::is_error) {
        blame_notation(text, notation, options, first, &mut found);
    }
    typography::review(source, &mut document, &mut found);
    found.sort_by_key(|diagnostic| diagnostic.span);
    let is_sound = !has_error(&found);
    diagnostics.append(&mut found);
    is_sound.then_some(Document { notation: Some(notation), ..document })
}

/// Decides what no document can by itself, once all of them are read.
pub fn settle(documents: &mut [Document], options: &Options, diagnostics: &mut Vec<Diagnostic>) {
    cfg::settle_words(documents, options, diagnostics);
    xml_char::narrow_negated_classes(documents);
}

fn read_as(
    notation: Notation,
    text: &str,
    id: SourceId,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Document {
    let limits = &options.limits;
    match notation {
        Notation::Cfg => cfg::read(text, id, limits, found).unwrap_or_default(),
        Notation::Abnf => abnf::read(text, id, options, found),
        Notation::Ebnf => ebnf::read(text, id, limits, found),
        Notation::Bnf => bnf::read(text, id, limits, found),
        Notation::Gbnf => gbnf::read(text, id, limits, found),
        Notation::Wirth => wirth::read(text, id, limits, found),
        Notation::Antlr => unreachable!("the files of an ANTLR grammar are read together"),
    }
}

/// The notation of a source that is worth reading.
fn admit(
    source: &SourceText,
    notation: Option<Notation>,
    id: SourceId,
    limits: &Limits,
) -> Result<Notation, Box<Diagnostic>> {
    limits.check(Limit::FileSize, source.size() as u64, None, &format!("`{}`", source.name()))?;
    let text = source.text();
    let error = |message| Diagnostic::error(Span::new(id, 0..0), message);
    if text.starts_with("{\\rtf") || text.starts_with("%PDF-") || text.contains("\0\0") {
        return Err(error("this is not a plain text file").help("save it as UTF-8 text").into());
    }
    notation.ok_or_else(|| {
        let names = Notation::ALL.iter().map(|it| format!("`{}`", it.name())).collect::<Vec<_>>();
        let help = format!("give its notation, by option or extension: {}", names.join(", "));
        error("no line here starts a rule in a notation that we know").help(help).into()
    })
}

/// Names the cause of the `first` error, if it is that the text is in another notation.
fn blame_notation(
    text: &str,
    used: Notation,
    options: &Options,
    first: usize,
    found: &mut [Diagnostic],
) {
    let reads_cleanly = |notation| {
        let mut found = Vec::new();
        read_as(notation, text, SourceId(0), options, &mut found);
        found.is_empty()
    };
    // An ANTLR grammar may need other files to be read, and its declaration is sign enough.
    let fits = |&it: &Notation| it != used && (it == Notation::Antlr || reads_cleanly(it));
    if let Some(likely) = detect::detect("", text).filter(fits) {
        let (used, likely) = (used.name(), likely.name());
        let note = format!("this was read as `{used}`, but it looks like the `{likely}` notation");
        found[first].notes.push(note);
    }
}
