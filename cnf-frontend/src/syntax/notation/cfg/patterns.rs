//! Mistakes in the `->` rules of a grammar whose input is tokens, where quotes mend nothing.

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{Expr, ExprKind};

/// Finds the `Num(_)` that is written for `Token::Num(_)`.
pub fn without_path(
    alternative: &Expr,
    token_type: &str,
    is_rule: &dyn Fn(&str) -> bool,
) -> Option<Diagnostic> {
    alternative.items().windows(3).find_map(|items| {
        let (ExprKind::Word(name), ExprKind::Word(open)) = (&items[0].kind, &items[1].kind) else {
            return None;
        };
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
