//! Divides tokens into rules.
//!
//! A rule starts at a name followed by an arrow, so no `;` is needed, and a mistake in one rule
//! does not hide those in the next.

use super::token::{Token, TokenKind, spells};
use super::{Parsed, attribute, comments, ebnf, textbook};
use crate::diagnostic::{Diagnostic, Limits};
use crate::source::Span;
use crate::syntax::{Definition, Document, Name};

/// A rule that has a mistake is reported, and stays with one empty alternative.
pub fn parse(mut tokens: &[Token], limits: &Limits, diagnostics: &mut Vec<Diagnostic>) -> Document {
    let mut document = Document::default();
    while let Some(first) = tokens.first() {
        let (item, rest) = tokens.split_at(item_length(tokens));
        let outcome = match first.kind {
            TokenKind::Start => start_directive(item, &mut document),
            _ => rule(item, limits).map(|rule| match rule.alternatives.is_empty() {
                true => document.annotations.push(rule),
                false => document.definitions.push(rule),
            }),
        };
        if let Err(mistake) = outcome {
            let head = item[attribute::length(item)..].get(..2);
            document.definitions.extend(head.and_then(|head| rule(head, limits).ok()));
            diagnostics.push(block_comment(item).map_or(*mistake, |comment| {
                Diagnostic::error(comment, "`/* */` is not a comment in the `cfg` notation")
                    .help("start a comment with `//` or `#`; for terminals, use quotes")
            }));
        }
        tokens = rest;
    }
    document
}

/// Finds `/* … */`, which Rust takes out of a macro, but which is no comment in a file.
fn block_comment(item: &[Token]) -> Option<Span> {
    let find = |from, mark| (from..item.len()).find(|&at| spells(&item[at..], mark));
    let open = find(0, "/*")?;
    Some(item[open].span.to(item[find(open + 2, "*/")? + 1].span))
}

/// How many tokens come before the next rule or directive.
fn item_length(tokens: &[Token]) -> usize {
    let mut index = attribute::length(tokens) + 1;
    while let Some(token) = tokens.get(index) {
        match token.kind {
            TokenKind::Start => break,
            TokenKind::Sign('#') if attribute::starts(&tokens[index..]) => break,
            TokenKind::Word(_) if tokens.get(index + 1).is_some_and(Token::is_arrow) => break,
            _ => index += 1,
        }
    }
    index.min(tokens.len())
}

fn start_directive(item: &[Token], document: &mut Document) -> Parsed<()> {
    let Some((text, span)) = item.get(1).and_then(|name| Some((name.word()?, name.span))) else {
        return Err(Diagnostic::error(item[0].span, "expected a rule's name after `%start`").into());
    };
    if let Some(first) = &document.start {
        let mistake = Diagnostic::error(span, "the start rule is named twice");
        return Err(mistake.related(first.span, "first named here").into());
    }
    document.start = Some(Name { text: text.into(), span });
    match &item[2..] {
        [] => Ok(()),
        extra => Err(not_a_rule(extra).into()),
    }
}

/// A rule, or attributes on a bare name, which have no alternatives.
fn rule(item: &[Token], limits: &Limits) -> Parsed<Definition> {
    let (attributes, item) = item.split_at(attribute::length(item));
    let (name, arrow, rest) = match item {
        [Token { kind: TokenKind::Word(text), span, .. }, arrow, rest @ ..] if arrow.is_arrow() => {
            (Name { text: text.to_string(), span: *span }, Some(arrow), rest)
        }
        _ if attributes.is_empty() => return Err(not_a_rule(item).into()),
        [name, rest @ ..] if is_bare_name(name, rest) => {
            let text = name.word().or(name.string()).unwrap_or_default().into();
            (Name { text, span: name.span }, None, rest)
        }
        _ => {
            let span = attributes[0].span.to(attributes[attributes.len() - 1].span);
            let mistake = Diagnostic::error(span, "this attribute is not on a rule");
            return Err(mistake.help("put it before a rule's name: `#[token] Name -> …`").into());
        }
    };
    let attribute::Attributes { is_token, label, levels, precedence } =
        attribute::parse(attributes)?;
    let end = rest.iter().position(|token| token.sign() == Some(';')).unwrap_or(rest.len());
    let body = &rest[..end];
    if let Some(stray) = body.iter().position(Token::is_arrow) {
        let ends_name = match &body[..stray] {
            [.., name, last] if last.touches && name.word().is_some() => last.sign(),
            _ => None,
        };
        let note =
            ends_name.filter(|&it| it != '|').map(|it| format!("a name cannot end with `{it}`"));
        return Err(Diagnostic { notes: Vec::from_iter(note), ..nameless(&body[stray]) }.into());
    }
    let (alternatives, mut captions) = match arrow {
        None => Default::default(),
        Some(arrow) if arrow.kind == TokenKind::TextbookArrow => {
            (textbook::alternatives(arrow.span, body)?, Vec::new())
        }
        Some(arrow) => ebnf::alternatives(arrow.span, body, limits)?,
    };
    comments::distribute(body, &alternatives, &mut captions);
    let doc = comments::before(attributes) + &item[0].doc;
    if end + 1 < rest.len() {
        let (semicolon, extra) = (&rest[end], &rest[end + 1..]);
        let mut mistake = not_a_rule(extra);
        if !looks_like_a_rule(extra) {
            mistake = mistake
                .related(semicolon.span, "the rule before it ends here")
                .help("a bare `;` ends a rule; for the terminal, write `\";\"`");
        }
        return Err(mistake.into());
    }
    let plain = Definition::new(name, alternatives);
    Ok(Definition { captions, doc, is_token, levels, label, precedence, ..plain })
}

/// A name that ours cannot spell, such as BNF's `<valid semver>`, is quoted.
fn is_bare_name(name: &Token, rest: &[Token]) -> bool {
    name.word().or(name.string()).is_some()
        && rest.first().is_none_or(|next| next.sign() == Some(';'))
}

/// Whether `tokens` seem to be a rule with another tool's arrow.
fn looks_like_a_rule(tokens: &[Token]) -> bool {
    matches!(tokens, [name, arrow, ..] if name.word().is_some()
        && matches!(arrow.sign(), Some('=' | ':' | '-' | '<' | '⇒' | '⟶' | '←')))
}

fn not_a_rule(tokens: &[Token]) -> Diagnostic {
    let first = &tokens[0];
    if first.is_arrow() {
        return nameless(first);
    }
    let mistake = if looks_like_a_rule(tokens) {
        let message = format!("expected `->` or `::=` after {}", first.describe());
        Diagnostic::error(tokens[1].span, message)
    } else {
        Diagnostic::error(first.span, format!("expected a rule, found {}", first.describe()))
    };
    mistake.help(match first.sign() {
        Some('<') => "write names without `<` and `>`, or read the rules in the `bnf` notation",
        _ if first.word() == Some("grammar") => {
            "put an ANTLR grammar in a `.g4` file, or in the macro's `#![text = …]`"
        }
        _ => "a rule is a name, an arrow and its alternatives: `S -> a S b | ε`",
    })
}

fn nameless(arrow: &Token) -> Diagnostic {
    let message = format!("expected a rule's name before {}", arrow.describe());
    Diagnostic::error(arrow.span, message).help("if the arrow is a terminal, put it in quotes")
}
