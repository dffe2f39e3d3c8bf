//! What web pages, word processors and old editors do to a grammar's characters.
//!
//! Between symbols and in comments, none of it matters. Inside a terminal it changes the language,
//! so once any reader is done we look at the text of each terminal that it found.

use super::cfg;
use crate::diagnostic::Diagnostic;
use crate::grammar::UnitSet;
use crate::source::{SourceText, Span};
use crate::syntax::{Document, ExprKind};

pub const NO_BREAK_SPACE: char = '\u{A0}';
const CURLY_QUOTES: [char; 6] = ['“', '”', '‘', '’', '„', '‚'];
const STRAIGHTEN: &str = "a word processor may have replaced a straight quote: write `\"` or `'`";

pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// Whether `character` is a blank within a line.
pub fn is_space(character: char) -> bool {
    character != '\n' && is_blank(character)
}

/// The words of `text`, with one space between each two.
pub fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// How a message names a character that has no place where it is.
pub fn describe(character: char) -> String {
    match character {
        _ if CURLY_QUOTES.contains(&character) => format!("the curly quote `{character}`"),
        '`' => "a backtick".into(),
        ' ' => "a space".into(),
        '!'..='~' => format!("`{character}`"),
        _ => format!("`{}` (U+{:04X})", character.escape_debug(), character as u32),
    }
}

/// The help for a character that is typography's version of a plain one.
pub fn remedy(character: char) -> Option<&'static str> {
    match character {
        _ if CURLY_QUOTES.contains(&character) => {
            Some("curly quotes do not delimit a string: write `\"` or `'`")
        }
        '\u{2010}'..='\u{2015}' | '−' => Some("this is a typographic dash: write `-`"),
        _ => None,
    }
}

/// Reports the first terminal or name with each kind of doubtful character, and mends no-break
/// spaces where the file shows that they stand for plain ones.
pub fn review(source: &SourceText, document: &mut Document, diagnostics: &mut Vec<Diagnostic>) {
    let text = source.text();
    if text.is_ascii() {
        return;
    }
    diagnostics.iter_mut().for_each(|diagnostic| blame_encoding(source, diagnostic));
    let written = |span: Span| &text[span.start as usize..span.end as usize];
    let mut spans: Vec<_> = document.definitions.iter().map(|rule| rule.name.span).collect();
    document.for_each_expr(&mut |leaf| {
        if is_symbol(&leaf.kind) {
            spans.push(leaf.span);
        }
    });
    spans.sort_unstable();
    spans.dedup();

    diagnostics.extend(spans.iter().find_map(|&span| undecoded_in(source, span)));
    diagnostics.extend(spans.iter().find_map(|&span| curly_quote(written(span), span)));

    let inside: usize =
        spans.iter().map(|&span| written(span).matches(NO_BREAK_SPACE).count()).sum();
    let has_some_between_symbols = text.matches(NO_BREAK_SPACE).count() > inside;
    let mut first = None;
    document.for_each_expr(&mut |leaf| {
        let Some(plain) = with_plain_spaces(&leaf.kind) else { return };
        if written(leaf.span).contains(NO_BREAK_SPACE) {
            first.get_or_insert(leaf.span);
            if has_some_between_symbols {
                leaf.kind = plain;
            }
        }
    });
    diagnostics.extend(first.map(|span| no_break_space(span, has_some_between_symbols)));
}

/// Whether it is one name or one terminal.
pub fn is_symbol(kind: &ExprKind) -> bool {
    use ExprKind::{Literal, Name, NotSet, Pattern, Set, Tokens, Word};
    matches!(
        kind,
        Name(_) | Word(_) | Literal { .. } | Set(_) | NotSet(_) | Pattern { .. } | Tokens(_)
    )
}

/// Names bytes that we could not decode as the cause of a `diagnostic` at them, or as a possible
/// cause of one on their line.
pub fn blame_encoding(source: &SourceText, diagnostic: &mut Diagnostic) {
    let Some(span) = diagnostic.span.filter(|_| !source.undecoded().is_empty()) else { return };
    let (line, _) = source.line_and_column(span.start as usize);
    if let Some(cause) = undecoded_in(source, span) {
        *diagnostic = cause;
    } else if undecoded_in(source, Span::new(span.source, source.line_range(line))).is_some() {
        let note = "this line is not valid UTF-8: if the file is in a legacy code page, save it \
                    with the UTF-8 encoding";
        diagnostic.notes.push(note.into());
    }
}

/// The error for bytes in `span` that are in no encoding we know, if there are any.
pub fn undecoded_in(source: &SourceText, span: Span) -> Option<Diagnostic> {
    let offsets = source.undecoded();
    let &offset = offsets.get(offsets.partition_point(|&offset| offset < span.start))?;
    let end = offset + char::REPLACEMENT_CHARACTER.len_utf8() as u32;
    (offset < span.end).then(|| {
        Diagnostic::error(Span { start: offset, end, ..span }, "this byte is not valid UTF-8")
            .note(
                "the file may be in a legacy code page, such as Latin-1, and we cannot tell which",
            )
            .help("save the file with the UTF-8 encoding")
    })
}

fn curly_quote(written: &str, span: Span) -> Option<Diagnostic> {
    let quote = describe(written.chars().find(|next| CURLY_QUOTES.contains(next))?);
    // In the `cfg` notation, a symbol's span takes in the parentheses around it.
    let symbol = written.trim_matches(|it| is_blank(it) || it == '(' || it == ')');
    let is_pattern = matches!(cfg::pattern_length(symbol), Ok(Some(_)));
    if is_pattern || symbol.starts_with(['"', '\'']) {
        let warning = Diagnostic::warning(span, format!("this string matches {quote} itself"));
        Some(warning.help(format!("{STRAIGHTEN}, or write the curly one by its number")))
    } else {
        let in_class = written.starts_with('[');
        let message = format!("{quote} does not delimit a string");
        (!in_class).then(|| Diagnostic::error(span, message).help(STRAIGHTEN))
    }
}

fn with_plain_spaces(kind: &ExprKind) -> Option<ExprKind> {
    let alone = (NO_BREAK_SPACE as u32, NO_BREAK_SPACE as u32);
    let plain = |set: &UnitSet| {
        let ranges = set.ranges().iter();
        UnitSet::new(ranges.map(|&range| if range == alone { (0x20, 0x20) } else { range }))
    };
    match kind {
        ExprKind::Literal { text, ignores_case } if text.contains(NO_BREAK_SPACE) => {
            let text = text.replace(NO_BREAK_SPACE, " ");
            Some(ExprKind::Literal { text, ignores_case: *ignores_case })
        }
        ExprKind::Set(set) if set.ranges().contains(&alone) => Some(ExprKind::Set(plain(set))),
        ExprKind::NotSet(set) if set.ranges().contains(&alone) => {
            Some(ExprKind::NotSet(plain(set)))
        }
        _ => None,
    }
}

pub fn no_break_space(span: Span, mended: bool) -> Diagnostic {
    let message = if mended {
        "non-breaking spaces (U+00A0) in terminals are read as plain spaces, like those around them"
    } else {
        "this terminal matches a non-breaking space (U+00A0), not a plain one"
    };
    Diagnostic::warning(span, message).help("write a plain space, or U+00A0 by its number")
}
