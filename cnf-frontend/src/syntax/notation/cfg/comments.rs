//! Gives each `///` comment to the rule or the alternative that it stands before.

use super::token::Token;
use crate::syntax::{Caption, Expr};

/// The comments before any of `tokens`, run together.
pub fn before(tokens: &[Token]) -> String {
    tokens.iter().map(|token| &*token.doc).collect()
}

/// Adds to the caption of each alternative the comments before it, or before its `|`.
pub fn distribute(body: &[Token], alternatives: &[Expr], captions: &mut Vec<Caption>) {
    for token in body.iter().filter(|it| !it.doc.is_empty() && it.sign() != Some('@')) {
        let index = alternatives.partition_point(|it| it.span.end <= token.span.start);
        if alternatives.get(index).is_some_and(|it| it.span.start >= token.span.start) {
            captions.resize_with(alternatives.len(), Caption::default);
            captions[index].doc += &token.doc;
        }
    }
}
