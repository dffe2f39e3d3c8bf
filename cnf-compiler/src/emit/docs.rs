//! The documentation of generated items.
//!
//! Names and terminals come from files that the user may not have written. They reach rustdoc only
//! through [`code`], [`prose`] and [`block`], so none can become HTML, a link or a doctest. Only
//! `///` comments pass as they are, since they are written for rustdoc.

use std::fmt::{self, Write};

use cnf_frontend::diagnostic::Severity;
use cnf_frontend::grammar::Units;

use crate::ast::{Count, Doc, Method};
use crate::pipeline::Compiled;

/// How many lines of the normal form are shown.
const LINES: usize = 40;
/// How many characters of each are shown.
const COLUMNS: usize = 100;

pub fn recognize(compiled: &Compiled, engine: &str) -> String {
    let input = match compiled.grammar.units {
        Units::Chars => "It takes a string, or bytes, which it reads as UTF-8.",
        Units::Lexed(_) => "It takes a string, or bytes, and cuts that into tokens.",
        Units::Bytes => "It takes bytes, or the bytes of a string.",
        Units::Words(..) => "It takes any iterator of words.",
        Units::Tokens(_) => "It takes any iterator of tokens, or of references to them.",
    };
    attribute(&format!(
        "Whether `input` is a sentence of [`GRAMMAR`].\n\n{input} The answer is exact, and there \
         is no limit on its cost. `GRAMMAR.check` also tells where an input goes wrong.\n\n\
         Engine: {}",
        prose(engine)
    ))
}

pub fn grammar(compiled: &Compiled, engine: &str) -> String {
    let cnf = compiled.grammar().cnf();
    let mut start = Start::default();
    let is_whole = write!(start, "{cnf}").is_ok();
    let rest = if is_whole { "" } else { "\n\nThere is more: `GRAMMAR.cnf()` prints it all." };
    let notes = compiled.warnings.iter().filter(|found| found.severity() == Severity::Note);
    let notes: String = notes.map(|note| format!("Note: {}\n\n", prose(note.message()))).collect();
    attribute(&format!(
        "The compiled grammar, which checks, streams and parses input.\n\nEngine: {}\n\n{notes}\
         # Chomsky normal form\n\n{}{rest}",
        prose(engine),
        block(&start.text)
    ))
}

pub fn rule(name: &str) -> String {
    attribute(&format!("The rule {}.", code(name)))
}

/// The author's comments, or else `summary`, and then the start of the source.
pub fn view(doc: &Doc, summary: &str) -> String {
    let lines = doc.comments.lines().map(|line| line.strip_prefix(' ').unwrap_or(line));
    let comments = lines.collect::<Vec<_>>().join("\n");
    let mut start = Start::default();
    let rest = if start.write_str(&doc.source).is_ok() { "" } else { "…" };
    let text = if comments.is_empty() { summary } else { &comments };
    attribute(&format!("{text}\n\n{}", block(&(start.text + rest))))
}

pub fn method(method: &Method) -> String {
    let name = code(&method.name.text);
    let what = if method.is_label { format!("item labelled {name}") } else { name };
    attribute(&match method.count {
        Count { may_be_several: true, .. } => format!("Each {what}, from left to right."),
        Count { may_be_none: true, .. } => format!("Its {what}, if it has one."),
        _ => format!("Its {what}."),
    })
}

fn attribute(markdown: &str) -> String {
    format!("#[doc = {markdown:?}]\n")
}

pub fn code(text: &str) -> String {
    let fence = fence(text, 1);
    format!("{fence} {} {fence}", text.replace(char::is_control, " "))
}

fn prose(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_ascii_punctuation() {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}

fn block(lines: &str) -> String {
    let fence = fence(lines, 3);
    format!("{fence}text\n{}\n{fence}", lines.trim_end())
}

/// A run of backticks that nothing in `text` can close.
fn fence(text: &str, shortest: usize) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(shortest.max(longest + 1))
}

/// Keeps the start of the first lines that are written to it, and refuses more.
#[derive(Default)]
struct Start {
    text: String,
    line: usize,
    column: usize,
}

impl Write for Start {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.column += 1;
            if self.line == LINES {
                return Err(fmt::Error);
            } else if character == '\n' {
                (self.line, self.column) = (self.line + 1, 0);
            }
            if self.column <= COLUMNS {
                self.text.push(if self.column == COLUMNS { '…' } else { character });
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Compiler, Source};

    #[test]
    fn text_cannot_leave_its_place() {
        assert_eq!(code("a`` <b>\n[c]"), "``` a`` <b> [c] ```");
        assert_eq!(prose("<b>\n[c](d)"), r"\<b\> \[c\]\(d\)");
        assert_eq!(block("a\n````\nb\n"), "`````text\na\n````\nb\n`````");
    }

    #[test]
    fn a_long_normal_form_is_cut_short() {
        let doc = |rules: &str| {
            let compiled = Compiler::new().source(Source::from_text("g.cfg", rules)).compile();
            grammar(&compiled.unwrap(), "any")
        };
        assert!(doc("S -> S S | a").contains(r#"```text\nS -> S S;\nS -> 'a';\n```"]"#));
        let long = doc(&format!("{} -> {}", "S".repeat(500), "ab".repeat(500)));
        assert!(long.len() < 2 * LINES * COLUMNS && long.contains("There is more"), "{long}");
    }
}
