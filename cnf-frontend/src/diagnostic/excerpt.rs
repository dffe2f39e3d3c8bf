//! One line of a source with a place on it underlined, as plain text.

use cnf_runtime::__private::{MarkedLine, Printable};

use crate::source::{SourceText, Span};

/// How many characters of a line are shown.
const LONGEST: usize = 160;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub source: String,
    pub line: usize,
    pub column: usize,
    /// Why the place is shown, unless it is the one at fault.
    pub label: Option<String>,
    marked: MarkedLine,
}

impl Excerpt {
    pub fn new(source: &SourceText, span: Span, label: Option<String>) -> Self {
        let whole = source.text();
        let start = (0..=whole.len().min(span.start as usize))
            .rfind(|&at| whole.is_char_boundary(at))
            .unwrap_or(0);
        let (line, column) = source.line_and_column(start);
        let marked = MarkedLine::new(whole.as_bytes(), start..span.end as usize, LONGEST);
        Self { source: source.name().into(), line, column, label, marked }
    }

    /// Its lines, each after a line break, with `margin` columns for the line's number.
    pub fn draw(&self, margin: usize) -> String {
        let Self { source, line, column, marked: MarkedLine { text, indent, width }, .. } = self;
        let (arrow, underline) = match &self.label {
            None => ("-->", "^".repeat(*width)),
            Some(label) => (":::", format!("{} {label}", "-".repeat(*width))),
        };
        let (blank, source) = ("", Printable(source));
        format!(
            "\n{blank:margin$}{arrow} {source}:{line}:{column}\n{blank:margin$} |\
             \n{line:margin$} | {text}\n{blank:margin$} | {blank:indent$}{underline}"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::SourceId;

    fn draw(text: &str, range: std::ops::Range<usize>) -> String {
        Excerpt::new(
            &SourceText::decode("g".into(), text.as_bytes()),
            Span::new(SourceId(0), range),
            None,
        )
        .draw(1)
    }

    #[test]
    fn the_underline_counts_characters_and_ends_with_the_line() {
        assert_eq!(draw("x\n\té ab\ncd", 6..11), "\n --> g:2:4\n  |\n2 |  é ab\n  |    ^^");
        assert_eq!(draw("ab", 2..2), "\n --> g:1:3\n  |\n1 | ab\n  |   ^");
    }

    #[test]
    fn a_long_line_is_cut_on_both_sides() {
        let drawn = draw(&"x".repeat(10_000), 5_000..5_001);
        assert!(drawn.contains(&format!("| …{}…\n", "x".repeat(LONGEST))), "{drawn}");
    }
}
