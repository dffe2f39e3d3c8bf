//! Decides what the unquoted words and signs of `->` rules mean.
//!
//! In `S -> aSb | id`, `aSb` is three symbols and `id` is a terminal. In `S -> "a" Item | itme`,
//! `itme` is a typo. Only the grammar as a whole tells which, so this runs once every source is read.

use super::skipped::only_skipped;
use super::style::{Naming, Style};
use super::{token_patterns, weights};
use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::source::Span;
use crate::syntax::Document;

/// Replaces each bare word with names, literals or the empty string.
///
/// A word that can be none of them becomes a name with no rule, for `undefined_symbol` to report.
pub fn settle_words(
    documents: &mut [Document],
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut style = Style::of(documents);
    let is_skipped = only_skipped(documents, options, &|word| style.names_in(word));
    let mut definitions: Vec<_> = documents.iter_mut().flat_map(|it| &mut it.definitions).collect();
    if is_skipped.contains(&true) {
        let others = definitions.iter().zip(&is_skipped).filter(|(_, is_skipped)| !**is_skipped);
        let names: Vec<_> = others.map(|(definition, _)| &definition.name.text).collect();
        style.naming_outside_skip = Some(Naming::of(&names));
    }
    let alternatives = || definitions.iter().flat_map(|definition| &definition.alternatives);
    let is_rule = |word: &str| style.is_rule(word);
    diagnostics.extend(alternatives().find_map(|it| token_patterns::without_option(it, &is_rule)));
    if let Some(token_type) = &options.token_type {
        let without_path = |it| token_patterns::without_path(it, token_type, &is_rule);
        if let Some(mistake) = alternatives().find_map(without_path) {
            return diagnostics.push(mistake);
        }
    }
    let takes_tokens = options.token_type.is_some();

    // The rules of `skip` are settled last, so that their quotes do not affect the other rules.
    let mut operators = Vec::new();
    for skipped in [false, true] {
        let group: Vec<_> =
            (0..definitions.len()).filter(|&it| is_skipped[it] == skipped).collect();
        if skipped {
            style.naming_outside_skip = None;
        }
        for &index in &group {
            style.note_quotes(definitions[index]);
        }
        for &index in &group {
            if style.first_quoted.is_some() && !takes_tokens {
                weights::strip(definitions[index]);
            }
            for alternative in &mut definitions[index].alternatives {
                style.settle(alternative, &mut operators);
            }
        }
        if style.first_quoted.is_none() && !takes_tokens {
            operators.clear();
        }
    }
    if let Some((sign, span)) = operators.first() {
        diagnostics.push(match style.first_quoted {
            Some(quoted) if !takes_tokens => two_readings(sign, *span, quoted, operators.len() > 1),
            _ => token_patterns::bare_operator(sign, *span),
        });
    }
}

/// The error for a bare `sign` that EBNF has as an operator, beside a terminal that is `quoted`.
fn two_readings(sign: &str, span: Span, quoted: Span, has_others: bool) -> Diagnostic {
    let message = format!("a bare `{sign}` could be a terminal or an operator");
    let help = format!(
        "for the terminal, write `\"{sign}\"`; for the operator, write the rule with `::=`"
    );
    let mistake = Diagnostic::error(span, message)
        .related(quoted, "the grammar quotes other terminals, such as this one")
        .help(help);
    if has_others {
        mistake.note("the same goes for each bare bracket, `*`, `+` and `?` after `->`")
    } else {
        mistake
    }
}
