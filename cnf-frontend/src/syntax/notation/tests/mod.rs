//! Each reader is given a text, and what it makes of it is printed in one plain notation.

mod abnf;
mod bnf;
mod ebnf;
mod files;
mod gbnf;
mod hostile;
mod wirth;

use super::{Notation, read};
use crate::diagnostic::Diagnostic;
use crate::grammar::UnitSet;
use crate::options::Options;
use crate::source::SourceId;
use crate::syntax::Source;
use crate::syntax::{Definition, Document, Expr, ExprKind};

fn run(source: &Source) -> (Option<Document>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    (
        read(
            source.decoded(),
            source.notation(),
            SourceId(0),
            &Options::default(),
            &mut diagnostics,
        ),
        diagnostics,
    )
}

/// The rules, if they were read, and then each diagnostic with its place.
fn outcome(source: &Source) -> String {
    let (document, diagnostics) = run(source);
    let rules = document.iter().flat_map(|document| &document.definitions).map(show_rule);
    let diagnostics = diagnostics.iter().map(|diagnostic| {
        let offset = diagnostic.span.map_or(0, |span| span.start as usize);
        let (line, column) = source.decoded().line_and_column(offset);
        format!("{line}:{column} {}", diagnostic.message)
    });
    rules.chain(diagnostics).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn check(notation: Notation, cases: &[(&str, &str)]) {
    let outcomes = cases.iter().map(|&(text, expected)| {
        (text, expected, outcome(&Source::from_text("test", text).with_notation(notation)))
    });
    let wrong: Vec<_> = outcomes.filter(|(_, expected, actual)| expected != actual).collect();
    assert!(wrong.is_empty(), "text, expected and actual: {wrong:#?}");
}

fn show_rule(rule: &Definition) -> String {
    let mark = if rule.is_token { "token " } else { "" };
    let sign = if rule.extends { "+=" } else { "=" };
    format!("{mark}{} {sign} {}", rule.name.text, show_all(&rule.alternatives, " | "))
}

fn show_all(items: &[Expr], between: &str) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(between)
}

fn show(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Empty => "ε".into(),
        ExprKind::Name(name) | ExprKind::Word(name) => name.clone(),
        ExprKind::Literal { text, ignores_case: false } => format!("'{text}'"),
        ExprKind::Literal { text, ignores_case: true } => format!("'{text}'i"),
        ExprKind::Set(set) => format!("[{}]", show_set(set)),
        ExprKind::NotSet(set) => format!("[^{}]", show_set(set)),
        ExprKind::Pattern { source, .. } => source.clone(),
        ExprKind::Prose(text) => format!("<{text}>"),
        ExprKind::Sequence(items) => format!("({})", show_all(items, " ")),
        ExprKind::Choice(items) => format!("({})", show_all(items, " | ")),
        ExprKind::Repeat { item, min, max: None, .. } => format!("{}{{{min},}}", show(item)),
        ExprKind::Repeat { item, min, max: Some(max), .. } => {
            format!("{}{{{min},{max}}}", show(item))
        }
        ExprKind::Labelled { label, item } => format!("{}:{}", label.text, show(item)),
        ExprKind::Difference(left, right) => format!("({} - {})", show(left), show(right)),
        ExprKind::Tokens(_) => unreachable!("only an ANTLR grammar has tokens"),
    }
}

fn show_set(set: &UnitSet) -> String {
    let range = |&(low, high): &(u32, u32)| {
        if low == high { format!("{low:X}") } else { format!("{low:X}-{high:X}") }
    };
    set.ranges().iter().map(range).collect::<Vec<_>>().join(" ")
}
