//! Turns Rust's tokens into those that the parser of rules reads.

use cnf_compiler::__private::{Token, TokenKind, UnitSet};
use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenTree};
use syn::Lit;
use unicode_normalization::UnicodeNormalization;

use crate::host;
use crate::patterns::Patterns;
use crate::places::{Place, Places};
use crate::report::Report;
use crate::trees::{flatten, is_sign, keep_fragments, spelling};

/// The tokens of the rules in `trees`, each of which has its comments in `docs`. With `patterns`, a
/// path is a terminal.
pub fn tokens(
    trees: Vec<TokenTree>,
    mut docs: Vec<String>,
    mut patterns: Option<&mut Patterns>,
    places: &mut Places,
    reports: &mut Vec<Report>,
) -> Vec<Token<'static>> {
    let mut writer = Writer {
        tokens: Vec::new(),
        places,
        last: None,
        is_joint: false,
        doc: String::new(),
        spelling: None,
    };
    // The number of each pattern, in the order of the tokens that stand for them.
    let mut uses = Vec::new();
    // The groups that are open, each with how much of it has been read and what ends it.
    let mut open = vec![(trees, 0, End::Nothing)];
    while let Some((trees, read, end)) = open.last_mut() {
        if let (End::Nothing, Some(doc)) = (*end, docs.get_mut(*read)) {
            writer.doc = std::mem::take(doc);
        }
        let rest = &trees[*read..];
        let Some(tree) = rest.first() else {
            writer.close(*end);
            open.pop();
            continue;
        };
        if let Some(patterns) = &mut patterns {
            let pattern = &rest[..patterns.length(rest)];
            if !pattern.is_empty() {
                uses.push(patterns.number(pattern));
                writer.spelling = Some(spelling(pattern));
                writer.push(TokenKind::Pattern(UnitSet::default()), Place::of(pattern));
                *read += pattern.len();
                continue;
            }
        }
        *read += 1;
        match tree {
            TokenTree::Ident(name) => {
                // rustc has normalized the name already, but rust-analyzer has not.
                let text: String = name.to_string().trim_start_matches("r#").nfc().collect();
                writer.bare(&text, name.span());
            }
            TokenTree::Literal(literal) => reports.extend(writer.literal(literal).err()),
            TokenTree::Punct(_) if is_sign(tree, '\'') => {
                let place = Place::of(&rest[..rest.len().min(2)]);
                let report = Report::error(place, "Rust reads this as a lifetime");
                reports.push(report.help("put a terminal in double quotes"));
            }
            TokenTree::Punct(sign) => {
                writer.push(TokenKind::Sign(sign.as_char()), sign.span());
                // In an attribute that another macro wrote, the `#` and the `[` may not touch.
                let starts_attribute = sign.as_char() == '#' && is_attribute(rest.get(1));
                writer.is_joint = sign.spacing() == Spacing::Joint || starts_attribute;
            }
            TokenTree::Group(group) => {
                let inside = match is_attribute(Some(tree)) {
                    true => flatten(group.stream()),
                    false => keep_fragments(group.stream()),
                };
                let end = writer.open(group);
                open.push((inside, 0, end));
            }
        }
    }
    match patterns.map(Patterns::divide) {
        Some(Ok(kinds)) => {
            fill_patterns(&mut writer.tokens, &mut uses.iter().map(|&pattern| &kinds[pattern]));
        }
        Some(Err(report)) => reports.push(report),
        None => {}
    }
    writer.tokens
}

/// Gives each pattern in `tokens` the next of `kinds`, which are known only once all are read.
fn fill_patterns<'a>(tokens: &mut [Token], kinds: &mut impl Iterator<Item = &'a UnitSet>) {
    for token in tokens {
        match &mut token.kind {
            TokenKind::Pattern(set) => *set = kinds.next().cloned().unwrap_or_default(),
            TokenKind::Fragment(inside) => fill_patterns(inside, kinds),
            _ => {}
        }
    }
}

fn is_attribute(tree: Option<&TokenTree>) -> bool {
    let Some(TokenTree::Group(group)) = tree else { return false };
    let name = flatten(group.stream()).first().map(ToString::to_string);
    group.delimiter() == Delimiter::Bracket
        && matches!(
            name.as_deref(),
            Some("token" | "label" | "precedence" | "allow" | "warn" | "deny")
        )
}

/// What ends a group.
#[derive(Clone, Copy)]
enum End {
    Nothing,
    Bracket(char, Span),
    /// The end of a `macro_rules!` fragment, whose first token has this index.
    Fragment(usize),
}

struct Writer<'a> {
    tokens: Vec<Token<'static>>,
    places: &'a mut Places,
    /// Where the last token ends.
    last: Option<Span>,
    /// Whether the next token is known to touch the last.
    is_joint: bool,
    /// The doc comments before the next token.
    doc: String,
    /// The text of the next token, unless it is a word or a sign.
    spelling: Option<String>,
}

impl Writer<'_> {
    fn push(&mut self, kind: TokenKind<'static>, place: impl Into<Place>) {
        let place = place.into();
        let touches = std::mem::take(&mut self.is_joint) || self.touches(&kind, place.0.first);
        let starts_line = !self.last.is_some_and(|last| host::shares_line(last, place.0.first));
        self.last = Some(place.0.last);
        let knows_lines = host::line(place.0.first).is_some();
        let breaks = if knows_lines { starts_line } else { kind == TokenKind::Sign('|') };
        let mut spelling = String::from(if breaks {
            "\n    "
        } else if touches {
            ""
        } else {
            " "
        });
        match &kind {
            TokenKind::Word(word) => spelling += word,
            TokenKind::Sign(sign) => spelling.push(*sign),
            _ => spelling.extend(self.spelling.take()),
        }
        let (span, doc) = (self.places.add_spelled(place, spelling), std::mem::take(&mut self.doc));
        self.tokens.push(Token { kind, span, touches, starts_line, doc });
    }

    /// Whether a token of this `kind` at `span` follows the last one with no space between.
    fn touches(&self, kind: &TokenKind, span: Span) -> bool {
        use TokenKind::{Sign, Word};
        let Some((last_span, last)) = self.last.zip(self.tokens.last()) else { return false };
        // Where an editor cannot tell, this guess finds the arrows and the names of the rules.
        host::touches(last_span, span).unwrap_or_else(|| match (&last.kind, kind) {
            (Sign(':'), Sign(':' | '='))
            | (Sign('-'), Sign('>') | Word(_))
            | (Word(_), Sign('-')) => host::is_editor(),
            _ => false,
        })
    }

    fn open(&mut self, group: &Group) -> End {
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ('(', ')'),
            Delimiter::Bracket => ('[', ']'),
            Delimiter::Brace => ('{', '}'),
            Delimiter::None => return End::Fragment(self.tokens.len()),
        };
        self.push(TokenKind::Sign(open), group.span_open());
        End::Bracket(close, group.span_close())
    }

    fn close(&mut self, end: End) {
        match end {
            End::Nothing => {}
            End::Bracket(sign, span) => self.push(TokenKind::Sign(sign), span),
            End::Fragment(start) => {
                let inside = self.tokens.split_off(start);
                let Some((first, last)) = inside.first().zip(inside.last()) else { return };
                let Token { touches, starts_line, .. } = *first;
                let span = first.span.to(last.span);
                let kind = TokenKind::Fragment(inside);
                self.tokens.push(Token { kind, span, touches, starts_line, doc: String::new() });
            }
        }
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
        if value.suffix() == "re" && spelled.starts_with('r') {
            self.spelling = Some(spelled.clone());
            self.push(TokenKind::Regex(spelled.into()), span);
            return Ok(());
        }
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
        let length = spelled.len() - if ignores_case { 0 } else { value.suffix().len() };
        self.spelling = Some(spelled[..length].into());
        self.push(kind, span);
        // To Rust, the `S` of `"("S")"` is a suffix.
        if !ignores_case {
            self.bare(value.suffix(), span);
        }
        Ok(())
    }
}
