//! Names that were not meant as names, and a name that is missing.

use super::subject::{Kind, Subject};
use crate::source::Span;
use crate::syntax::notation::{Notation, gbnf};
use crate::syntax::{Expr, ExprKind};

/// `cmd -> while test do cmd`, where no word is quoted and none can be a terminal.
pub fn terminal_among_lowercase_names(subject: &Subject) -> Option<Span> {
    subject.rules.iter().find(|it| !it.name.starts_with(char::is_uppercase))?;
    let rules = subject.rules.iter().filter(|rule| !subject.has_operators(rule));
    let is_stray = |name: &str| is_undefined(subject, name) && !name.contains(char::is_uppercase);
    let mut symbols = rules.flat_map(|rule| rule.symbols());
    let word = symbols.find(|it| matches!(it.kind, Kind::Name(name) if is_stray(name)))?;
    (subject.documents.len() == 1
        && subject.options.token_type.is_none()
        && !subject.quotes_words())
    .then_some(word.span)
}

/// `S ::= a S b`, in a grammar that has no terminal at all.
pub fn terminal_after_ebnf_arrow(subject: &Subject) -> Option<Span> {
    let mut exprs = has_no_terminals(subject).then(|| subject.exprs())?;
    exprs.find_map(|(rule, expr)| {
        let ExprKind::Name(name) = &expr.kind else { return None };
        (subject.has_operators(rule) && is_undefined(subject, name)).then_some(expr.span)
    })
}

/// `S ::= ( S ) S | ε`, which matches nothing but the empty string.
pub fn brackets_after_ebnf_arrow(subject: &Subject) -> Option<Span> {
    if !has_no_terminals(subject) || terminal_after_ebnf_arrow(subject).is_some() {
        return None;
    }
    let is_group = |span| {
        subject.text.at(span).starts_with('(')
            || subject.text.before(span).trim_end().ends_with('(')
    };
    subject.symbols().map(|it| it.span).find(|&span| is_group(span))
}

/// The `left` of `Sum -> left:Sum "+" Term`.
pub fn label_after_textbook_arrow(subject: &Subject) -> Option<Span> {
    subject.exprs().find_map(|(_, expr)| {
        let ExprKind::Name(name) = &expr.kind else { return None };
        let item = subject.text.after(expr.span).strip_prefix(':')?;
        let is_label = item.starts_with(char::is_alphabetic) && is_undefined(subject, name);
        is_label.then_some(expr.span)
    })
}

fn has_no_terminals(subject: &Subject) -> bool {
    use ExprKind::{Literal, NotSet, Prose, Set};
    let is_terminal =
        |expr: &Expr| matches!(expr.kind, Literal { .. } | Set(_) | NotSet(_) | Prose(_));
    subject.documents.len() == 1
        && subject.options.token_type.is_none()
        && !subject.exprs().any(|(_, it)| is_terminal(it))
}

fn is_undefined(subject: &Subject, name: &str) -> bool {
    !subject.names.contains(name)
}

/// A GBNF file that gives the grammar its start, and has no `root`.
///
/// A text that only resembles GBNF may well start at its first rule, unless another rule uses that.
pub fn no_root(subject: &Subject) -> Option<Span> {
    let first = subject.rules.first()?;
    if subject.index > 0
        || subject.options.start.is_some()
        || subject.rules.iter().any(|it| it.name == gbnf::START)
    {
        return None;
    }
    let is_used = subject.exprs().any(|(rule, expr)| {
        rule.name != first.name && matches!(&expr.kind, ExprKind::Name(name) if name == first.name)
    });
    let is_declared = subject.source?.declared_notation() == Some(Notation::Gbnf);
    (is_declared || is_used).then_some(first.definition.name.span)
}

/// The `r` of `r"[0-9]+"` in a file, or the `re` of `"[0-9]+"re`.
pub fn half_of_a_pattern(subject: &Subject) -> Option<Span> {
    subject.exprs().find_map(|(_, expr)| {
        let ExprKind::Name(name) = &expr.kind else { return None };
        let touches_quote = match name.as_str() {
            "r" => subject.text.after(expr.span).starts_with('"'),
            "re" => subject.text.before(expr.span).ends_with('"'),
            _ => false,
        };
        (touches_quote && is_undefined(subject, name)).then_some(expr.span)
    })
}
