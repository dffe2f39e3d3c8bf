//! Reads a pattern with `regex-syntax`, and points into it at what is wrong.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir};

use super::inside;
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::source::{SourceId, Span};

/// The meaning of `source`, which is a whole `r"…"re` and stands at `span`. It has no anchors.
pub fn parse(
    source: &str,
    span: Span,
    is_bytes: bool,
    limits: &Limits,
) -> Result<Hir, Box<Diagnostic>> {
    let (pattern, _) = inside(source);
    let error = |part: &ast::Span, message: String| blame(source, span, part, message);
    let invalid = |part, cause: String| error(part, format!("invalid pattern: {cause}"));

    let depth = u32::try_from(limits.get(Limit::Nesting)).unwrap_or(u32::MAX);
    let ast = match ast::parse::ParserBuilder::new().nest_limit(depth).build().parse(pattern) {
        Ok(ast) => ast,
        Err(fault) if matches!(fault.kind(), ast::ErrorKind::NestLimitExceeded(_)) => {
            return Err(limits.refusal(Limit::Nesting, Some(span), "this pattern"));
        }
        Err(fault) => return Err(invalid(fault.span(), fault.kind().to_string()).into()),
    };
    if let Err(anchor) = ast::visit(&ast, FindAnchor) {
        let written = &pattern[anchor.start.offset..anchor.end.offset];
        let help = "remove it: a pattern matches a whole terminal, and sees nothing around it";
        let mistake = error(&anchor, format!("a pattern cannot hold the anchor `{written}`"));
        return Err(mistake.help(help).into());
    }
    match TranslatorBuilder::new().utf8(!is_bytes).build().translate(pattern, &ast) {
        Ok(hir) => Ok(hir),
        Err(fault) => {
            let mistake = invalid(fault.span(), fault.kind().to_string());
            Err(Box::new(match fault.kind() {
                hir::ErrorKind::InvalidUtf8 => mistake.help("take bytes as the input"),
                hir::ErrorKind::UnicodePropertyNotFound => {
                    mistake.note("`\\p` takes a general category, a script or a binary property")
                }
                _ => mistake,
            }))
        }
    }
}

/// Stops at the first anchor, with its place.
struct FindAnchor;

impl ast::Visitor for FindAnchor {
    type Output = ();
    type Err = ast::Span;

    fn finish(self) -> Result<(), ast::Span> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), ast::Span> {
        match ast {
            Ast::Assertion(anchor) => Err(anchor.span),
            _ => Ok(()),
        }
    }
}

/// An error at one `part` of the pattern.
fn blame(source: &str, span: Span, part: &ast::Span, message: String) -> Diagnostic {
    let (pattern, offset) = inside(source);
    let (start, end) = (part.start.offset, part.end.offset);
    if span.source != SourceId::TOKENS {
        let offset = span.start as usize + offset;
        return Diagnostic::error(Span::new(span.source, offset + start..offset + end), message);
    }
    // Stable Rust cannot point into a literal.
    let line = pattern.lines().nth(part.start.line - 1).unwrap_or_default();
    let width = pattern[start..end].chars().take_while(|&it| it != '\n').count().max(1);
    let carets = " ".repeat(part.start.column - 1) + &"^".repeat(width);
    Diagnostic::error(span, message).note(line.replace('\t', " ")).note(carets)
}
