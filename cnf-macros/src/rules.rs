//! Turns Rust's tokens into those that the parser of rules reads.

use cnf_compiler::__private::{Token, TokenKind, UnitSet};
use proc_macro2::{Delimiter, Literal, Spacing, Span, TokenTree};
use syn::Lit;

use crate::patterns::Patterns;
use crate::places::{Place, Places, shares_line, touches};
use crate::report::Report;
use crate::trees::{flatten, is_sign};

/// The tokens of the rules in `trees`. With `patterns`, a path is a terminal.
pub fn tokens(
    trees: Vec<TokenTree>,
    mut patterns: Option<&mut Patterns>,
    places: &mut Places,
    reports: &mut Vec<Report>,
) -> Vec<Token<'static>> {
    let mut writer = Writer { tokens: Vec::new(), places, last: None, is_joint: false };
    // Each token that is a pattern, with the pattern's number.
    let mut uses = Vec::new();
    // The groups that are open, each with how much of it has been read and the sign that closes it.
    let mut open = vec![(trees, 0, None)];
    while let Some((trees, read, close)) = open.last_mut() {
        let rest = &trees[*read..];
        let Some(tree) = rest.first() else {
            if let Some((sign, span)) = *close {
                writer.push(TokenKind::Sign(sign), span);
            }
            open.pop();
            continue;
        };
        if let Some(patterns) = &mut patterns
            && let length @ 1.. = patterns.length(rest)
        {
            uses.push((writer.tokens.len(), patterns.number(&rest[..length])));
            writer.push(TokenKind::Pattern(UnitSet::default()), Place::of(&rest[..length]));
            *read += length;
            continue;
        }
        *read += 1;
        match tree {
            TokenTree::Ident(name) => {
                writer.bare(name.to_string().trim_start_matches("r#"), name.span())
            }
            TokenTree::Literal(literal) => reports.extend(writer.literal(literal).err()),
            TokenTree::Punct(_) if is_sign(tree, '\'') => {
                let place = Place::of(&rest[..rest.len().min(2)]);
                let report = Report::error(place, "Rust reads this as a lifetime");
                reports.push(report.help("put a terminal in double quotes"));
            }
            TokenTree::Punct(sign) => {
                writer.push(TokenKind::Sign(sign.as_char()), sign.span());
                // An attribute that another macro wrote has no positions to show that it is one.
                let starts_attribute = sign.as_char() == '#' && is_attribute(rest.get(1));
                writer.is_joint = sign.spacing() == Spacing::Joint || starts_attribute;
            }
            TokenTree::Group(group) => {
                let signs = match group.delimiter() {
                    Delimiter::Parenthesis => Some(('(', ')')),
                    Delimiter::Bracket => Some(('[', ']')),
                    Delimiter::Brace => Some(('{', '}')),
                    Delimiter::None => None,
                };
                if let Some((sign, _)) = signs {
                    writer.push(TokenKind::Sign(sign), group.span_open());
                }
                let close = signs.map(|(_, sign)| (sign, group.span_close()));
                let inside = flatten(group.stream());
                open.push((inside, 0, close));
            }
        }
    }
    match patterns.map(Patterns::divide) {
        Some(Ok(kinds)) => {
            for (token, pattern) in uses {
                writer.tokens[token].kind = TokenKind::Pattern(kinds[pattern].clone());
            }
        }
        Some(Err(report)) => reports.push(report),
        None => {}
    }
    writer.tokens
}

fn is_attribute(tree: Option<&TokenTree>) -> bool {
    let Some(TokenTree::Group(group)) = tree else { return false };
    let name = flatten(group.stream()).first().map(ToString::to_string);
    group.delimiter() == Delimiter::Bracket
        && matches!(name.as_deref(), Some("token" | "allow" | "warn" | "deny"))
}

struct Writer<'a> {
    tokens: Vec<Token<'static>>,
    places: &'a mut Places,
    /// Where the last token ends.
    last: Option<Span>,
    /// Whether the next token is known to touch the last.
    is_joint: bool,
}

impl Writer<'_> {
    fn push(&mut self, kind: TokenKind<'static>, place: impl Into<Place>) {
        let place = place.into();
        let touches = std::mem::take(&mut self.is_joint)
            || self.last.is_some_and(|last| touches(last, place.0.first));
        let starts_line = !self.last.is_some_and(|last| shares_line(last, place.0.first));
        self.last = Some(place.0.last);
        self.tokens.push(Token { kind, span: self.places.add(place), touches, starts_line });
    }

    /// Adds the words and signs of what Rust takes for one token: `Sum`, `0S1` or `1.5`.
    fn bare(&mut self, text: &str, span: Span) {
        const SIGNS: [char; 3] = ['.', '+', '-'];
        for (index, piece) in text.split_inclusive(SIGNS).enumerate() {
            self.is_joint |= index > 0;
            let word = piece.trim_end_matches(SIGNS);
            if !word.is_empty() {
                self.push(TokenKind::Word(word.to_owned().into()), span);
            }
            if let Some(sign) = piece[word.len()..].chars().next() {
                self.is_joint |= !word.is_empty();
                self.push(TokenKind::Sign(sign), span);
            }
        }
    }

    fn literal(&mut self, literal: &Literal) -> Result<(), Report> {
        let (span, spelled) = (literal.span(), literal.to_string());
        if !spelled.contains(['"', '\'']) {
            self.bare(&spelled, span);
            return Ok(());
        }
        let value = Lit::new(literal.clone());
        let ignores_case = value.suffix() == "i";
        let text = |text: String| TokenKind::Text { text: text.into(), ignores_case };
        let kind = match &value {
            Lit::Str(string) => text(string.value()),
            Lit::Char(character) => text(character.value().into()),
            Lit::ByteStr(bytes) if !ignores_case => TokenKind::Bytes(bytes.value()),
            Lit::Byte(byte) if !ignores_case => TokenKind::Bytes(vec![byte.value()]),
            _ => {
                let help = r#"write `"text"`, `"text"i`, `'c'`, `b"bytes"` or `b'c'`"#;
                return Err(Report::error(span, "this literal is not a terminal").help(help));
            }
        };
        self.push(kind, span);
        // To Rust, the `S` of `"("S")"` is a suffix.
        if !ignores_case {
            self.bare(value.suffix(), span);
        }
        Ok(())
    }
}
