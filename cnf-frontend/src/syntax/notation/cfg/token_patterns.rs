//! Mistakes with patterns of the user's token type, such as `Token::Plus`, where quotes mend nothing.

use super::style::is_titled;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{Expr, ExprKind};

/// Finds a `Token::Plus` that reads as three symbols, for want of the `tokens` option.
pub fn without_option(alternative: &Expr, is_rule: &dyn Fn(&str) -> bool) -> Option<Diagnostic> {
    let is_type = |word: &str| is_titled(word) && !is_rule(word);
    let is_path = |it: &&[Expr]| it[1].word() == Some("::") && it[0].word().is_some_and(is_type);
    let path = alternative.items().windows(3).find(is_path)?;
    Some(stray_pattern(path[0].span.to(path[2].span)))
}

pub fn stray_pattern(path: Span) -> Diagnostic {
    Diagnostic::error(path, "this grammar's input is not tokens")
        .help("a pattern such as `Token::Plus` needs the macro's option `#![tokens = Token]`")
}

/// Finds the `Num(_)` that is written for `Token::Num(_)`.
pub fn without_path(
    alternative: &Expr,
    token_type: &str,
    is_rule: &dyn Fn(&str) -> bool,
) -> Option<Diagnostic> {
    alternative.items().windows(3).find_map(|items| {
        let (name, open) = (items[0].word()?, items[1].word()?);
        let fields = match &items[2].kind {
            ExprKind::Word(field) if field == "_" => "_",
            ExprKind::Word(field) if !field.starts_with(char::is_uppercase) && !is_rule(field) => {
                ".."
            }
            ExprKind::Literal { .. } => "..",
            _ => return None,
        };
        (open == "(" && name.starts_with(char::is_uppercase) && !is_rule(name)).then(|| {
            Diagnostic::error(items[0].span, format!("`{name}` is neither a rule nor a pattern"))
                .note("every pattern is a path with `::` in it, even after a `use`")
                .help(format!("write `{token_type}::{name}({fields})`"))
        })
    })
}

pub fn bare_operator(sign: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{sign}` is not an operator in a `->` rule")).help(
        "for the operator, write the rule with `::=`; for a token, write its pattern, with no \
         space before its fields",
    )
}
