//! The text of a document, by the spans of its rules.

use std::ops::Range;

use crate::source::{SourceId, Span};
use crate::syntax::Source;
use crate::syntax::notation::cfg::{Token, TokenKind};
use crate::syntax::notation::typography::{is_blank, is_space};

/// The macro's tokens written out as a `.cfg` file, so that one search serves both.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    text: String,
    /// The span of each token, in order, and its place in `text`.
    tokens: Vec<(Span, Range<usize>)>,
}

impl Transcript {
    /// `None` if the tokens do not tell their layout, as in an editor, where each starts a line.
    pub fn new(tokens: &[Token]) -> Option<Self> {
        tokens.iter().find(|token| !token.starts_line)?;
        let mut this = Self::default();
        let mut pending: Vec<&Token> = tokens.iter().rev().collect();
        while let Some(token) = pending.pop() {
            if let TokenKind::Fragment(inside) = &token.kind {
                pending.extend(inside.iter().rev());
                continue;
            }
            if !token.touches {
                this.text.push(if token.starts_line { '\n' } else { ' ' });
            }
            let start = this.text.len();
            match &token.kind {
                TokenKind::Word(word) => this.text += word,
                TokenKind::Sign(sign) => this.text.push(*sign),
                TokenKind::Text { text, .. } => this.text += &format!("{text:?}"),
                TokenKind::TextbookArrow => this.text += "->",
                TokenKind::EbnfArrow => this.text += "::=",
                _ => this.text += "\"…\"",
            }
            this.tokens.push((token.span, start..this.text.len()));
        }
        Some(this)
    }

    fn range(&self, span: Span) -> Range<usize> {
        let first = self.tokens.partition_point(|(it, _)| it.end <= span.start);
        let end = self.tokens.partition_point(|(it, _)| it.start < span.end);
        match self.tokens.get(first..end) {
            Some(run @ [(_, first), ..]) => first.start..run[run.len() - 1].1.end,
            _ => 0..0,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Text<'a> {
    text: &'a str,
    transcript: Option<&'a Transcript>,
}

impl<'a> Text<'a> {
    pub fn of_source(source: &'a Source) -> Self {
        Self { text: source.text(), transcript: None }
    }

    pub fn of_transcript(transcript: &'a Transcript) -> Self {
        Self { text: &transcript.text, transcript: Some(transcript) }
    }

    fn range(self, span: Span) -> Range<usize> {
        self.transcript.map_or(span.start as usize..span.end as usize, |it| it.range(span))
    }

    pub fn at(self, span: Span) -> &'a str {
        self.text.get(self.range(span)).unwrap_or_default()
    }

    pub fn before(self, span: Span) -> &'a str {
        self.text.get(..self.range(span).start).unwrap_or_default()
    }

    /// The text at `span` and all after it.
    pub fn onward(self, span: Span) -> &'a str {
        self.text.get(self.range(span).start..).unwrap_or_default()
    }

    pub fn after(self, span: Span) -> &'a str {
        self.text.get(self.range(span).end..).unwrap_or_default()
    }

    /// The place of the first `length` bytes of `rest`, which runs to the end of the text.
    pub fn span_of(self, source: SourceId, rest: &str, length: usize) -> Span {
        self.span_from(source, self.text.len() - rest.len(), length)
    }

    /// The place of the `length` bytes at the offset `start`.
    pub fn span_from(self, source: SourceId, start: usize, length: usize) -> Span {
        let Some(Transcript { tokens, .. }) = self.transcript else {
            return Span::new(source, start..start + length);
        };
        let token = |offset| {
            let index = tokens.partition_point(|(_, it)| it.end <= offset);
            tokens[index.min(tokens.len() - 1)].0
        };
        token(start).to(token(start + length - 1))
    }

    /// Whether no blank comes just before `span`.
    pub fn touches(self, span: Span) -> bool {
        !self.before(span).ends_with(is_blank)
    }

    pub fn starts_line(self, span: Span) -> bool {
        ends_line(self.before(span))
    }
}

/// Whether nothing but spaces come after the last line break of `text`.
pub fn ends_line(text: &str) -> bool {
    let text = text.trim_end_matches(is_space);
    text.is_empty() || text.ends_with('\n')
}

/// The start of the first line of `text`. It is short, so a file of one line takes linear time.
pub fn first_line(text: &str) -> &str {
    const LONGEST: usize = 200;
    let end = text.char_indices().find(|&(at, next)| next == '\n' || at >= LONGEST);
    &text[..end.map_or(text.len(), |(at, _)| at)]
}
