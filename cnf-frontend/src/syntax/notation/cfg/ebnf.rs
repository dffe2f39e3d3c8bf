//! The body of a `::=` rule, where terminals are quoted and signs are operators.
//!
//! ```text
//! body       ::= item* ("@" name)? ("|" item* ("@" name)?)*
//! choice     ::= item* ("|" item*)*
//! item       ::= (name ":")? difference
//! difference ::= repeat ("-" repeat)*
//! repeat     ::= atom ("*" | "+" | "?" | "{" bounds "}")*
//! atom       ::= name | literal | literal "..=" literal | "_" | "(" choice ")"
//! ```

use super::style::may_mean_empty;
use super::textbook::check_lookalike;
use super::token::{Token, TokenKind, spells};
use super::token_patterns::stray_pattern;
use super::{Parsed, sequence, terminal};
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::UnitSet;
use crate::source::{SourceId, Span};
use crate::syntax::{Caption, Expr, ExprKind, Name};

pub fn alternatives(
    arrow: Span,
    body: &[Token],
    limits: &Limits,
) -> Parsed<(Vec<Expr>, Vec<Caption>)> {
    let mut parser =
        Parser { rest: body, last: arrow, limits, open_groups: 0, captions: Vec::new() };
    let (alternatives, _) = parser.choice()?;
    match parser.rest.first() {
        None => Ok((alternatives, parser.captions)),
        Some(close) => Err(Diagnostic::error(close.span, "this `)` closes no group")
            .help("for the terminal, write `\")\"`")
            .into()),
    }
}

/// How many groups and operators lie inside one another in an expression.
type Height = u64;

struct Parser<'a> {
    rest: &'a [Token<'a>],
    /// The span of the token before `rest`.
    last: Span,
    limits: &'a Limits,
    open_groups: Height,
    captions: Vec<Caption>,
}

impl<'a> Parser<'a> {
    fn choice(&mut self) -> Parsed<(Vec<Expr>, Height)> {
        let (mut alternatives, mut height) = (Vec::new(), 0);
        loop {
            let (mut items, opener) = (Vec::new(), self.last);
            while !self.ends_alternative() && !self.starts_name() {
                let (item, item_height) = self.item()?;
                height = height.max(item_height);
                items.push(item);
            }
            if self.starts_name() {
                let name = Some(self.name()?);
                self.captions.resize_with(alternatives.len(), Caption::default);
                self.captions.push(Caption { name, doc: String::new() });
            }
            alternatives.push(sequence(items, opener));
            if !self.eat("|") {
                return Ok((alternatives, height));
            }
        }
    }

    fn ends_alternative(&self) -> bool {
        self.rest.first().is_none_or(|next| matches!(next.sign(), Some('|' | ')')))
    }

    fn starts_name(&self) -> bool {
        spells(self.rest, "@") && self.rest.get(1).is_some_and(|it| it.word().is_some())
    }

    /// Reads the `@Name` that is next.
    fn name(&mut self) -> Parsed<Name> {
        let (span, name) = (self.rest[0].span.to(self.rest[1].span), name(&self.rest[1]));
        self.advance(2);
        let (message, help) = if self.open_groups > 0 {
            ("an alternative of a group cannot have a name", "make the group a rule of its own")
        } else if !self.ends_alternative() {
            ("a name comes last in its alternative", "for the terminal, write `\"@\"`")
        } else {
            return Ok(name);
        };
        Err(Diagnostic::error(span, message).help(help).into())
    }

    fn item(&mut self) -> Parsed<(Expr, Height)> {
        if !self.starts_label() {
            return self.difference();
        }
        let label = name(&self.rest[0]);
        self.advance(2);
        if self.ends_alternative() || self.starts_name() || self.starts_label() {
            let message = format!("expected a symbol after the label `{}`", label.text);
            let mistake = Diagnostic::error(label.span.to(self.last), message);
            return Err(mistake.help("for the terminal, write `\":\"`").into());
        }
        let (item, height) = self.difference()?;
        let span = label.span.to(self.last);
        Ok((Expr { kind: ExprKind::Labelled { label, item: Box::new(item) }, span }, height))
    }

    fn starts_label(&self) -> bool {
        let [word, colon, ..] = self.rest else { return false };
        // At the start of a line in a file, `name : …` is a rule with another tool's arrow.
        let is_rule = word.starts_line && !colon.touches && word.span.source != SourceId::TOKENS;
        word.word().is_some_and(|word| word != "_")
            && colon.sign() == Some(':')
            && !spells(&self.rest[1..], "::")
            && !is_rule
    }

    fn difference(&mut self) -> Parsed<(Expr, Height)> {
        if let [low, minus, high, ..] = self.rest {
            let ends = single_unit(low).zip(single_unit(high));
            if minus.sign() == Some('-') && ends.is_some_and(|(low, high)| low < high) {
                let mistake = Diagnostic::error(minus.span, "`-` is a difference, not a range");
                return Err(mistake.help("write a range as `'a'..='z'`").into());
            }
        }
        let (mut left, mut height) = self.repeat()?;
        while self.eat("-") {
            let (right, right_height) = self.repeat()?;
            height = self.above(height.max(right_height))?;
            let span = left.span.to(self.last);
            left = Expr { kind: ExprKind::Difference(Box::new(left), Box::new(right)), span };
        }
        Ok((left, height))
    }

    fn repeat(&mut self) -> Parsed<(Expr, Height)> {
        let (mut item, mut height) = self.atom()?;
        while let Some((min, max)) = self.bounds()? {
            height = self.above(height)?;
            let span = item.span.to(self.last);
            item = Expr {
                kind: ExprKind::Repeat { item: Box::new(item), min, max, is_lazy: false },
                span,
            };
        }
        Ok((item, height))
    }

    fn bounds(&mut self) -> Parsed<Option<(u64, Option<u64>)>> {
        for (operator, bounds) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.eat(operator) {
                return Ok(Some(bounds));
            }
        }
        if !self.eat("{") {
            return Ok(None);
        }
        let (open, min) = (self.last, self.count());
        let max = if self.eat(",") { self.count() } else { min };
        if min.or(max).is_none() || !self.eat("}") {
            let help = "write `{3}`, `{2,5}`, `{2,}` or `{,5}`; for any number, write `( … )*`";
            return Err(Diagnostic::error(open, "expected a count after `{`").help(help).into());
        }
        let min = min.unwrap_or(0);
        if let Some(max) = max.filter(|&max| max < min) {
            let message = format!("this repeat asks for at least {min} and at most {max}");
            let help = format!("write `{{{max},{min}}}`");
            return Err(Diagnostic::error(open.to(self.last), message).help(help).into());
        }
        Ok(Some((min, max)))
    }

    /// A count too large for 64 bits becomes the largest, for the `repeat` limit to refuse.
    fn count(&mut self) -> Option<u64> {
        let digits = self.rest.first()?.word()?;
        digits.bytes().all(|digit| digit.is_ascii_digit()).then(|| {
            self.advance(1);
            digits.parse().unwrap_or(u64::MAX)
        })
    }

    fn atom(&mut self) -> Parsed<(Expr, Height)> {
        if self.eat("(") { self.group() } else { Ok((self.leaf()?, 0)) }
    }

    fn group(&mut self) -> Parsed<(Expr, Height)> {
        let open = self.last;
        self.open_groups = self.above(self.open_groups)?;
        let (mut alternatives, height) = self.choice()?;
        self.open_groups -= 1;
        if !self.eat(")") {
            return Err(Diagnostic::error(open, "this `(` is not closed in its rule").into());
        }
        let kind = match alternatives.len() {
            1 => alternatives.remove(0).kind,
            _ => ExprKind::Choice(alternatives),
        };
        Ok((Expr { kind, span: open.to(self.last) }, self.above(height)?))
    }

    fn leaf(&mut self) -> Parsed<Expr> {
        let Some(token) = self.rest.first() else {
            return Err(Diagnostic::error(self.last, "expected a symbol after this").into());
        };
        self.advance(1);
        let kind = match &token.kind {
            _ if spells(self.rest, "..") => self.range(token)?,
            TokenKind::Word(_) if spells(self.rest, "::") => {
                return Err(stray_pattern(token.span.to(self.rest[1].span)).into());
            }
            TokenKind::Word(word) if word == "_" => ExprKind::NotSet(UnitSet::default()),
            TokenKind::Word(word) if may_mean_empty(word) => ExprKind::Word(word.to_string()),
            TokenKind::Word(word) => ExprKind::Name(word.to_string()),
            _ => return terminal(token).ok_or_else(|| not_a_symbol(token)),
        };
        Ok(Expr { kind, span: token.span.to(self.last) })
    }

    fn range(&mut self, first: &Token) -> Parsed<ExprKind> {
        const FORM: &str = "write a range as `'a'..='z'`";
        if !self.eat("..=") {
            let dots = self.rest[0].span.to(self.rest[1].span);
            return Err(Diagnostic::error(dots, "expected `..=`").help(FORM).into());
        }
        let end = |token: Option<&Token>| {
            token.and_then(single_unit).ok_or_else(|| {
                let span = token.map_or(self.last, |token| token.span);
                Box::new(
                    Diagnostic::error(span, "each end of a range is one quoted character")
                        .help(FORM),
                )
            })
        };
        let (low, high) = (end(Some(first))?, end(self.rest.first())?);
        self.advance(1);
        if high < low {
            let mistake = Diagnostic::error(first.span.to(self.last), "this range runs backward");
            return Err(mistake.help("put the lower end first").into());
        }
        Ok(ExprKind::Set(UnitSet::new([(low, high)])))
    }

    /// One more than `height`, if the limit allows it.
    fn above(&self, height: Height) -> Parsed<Height> {
        self.limits.check(Limit::Nesting, height + 1, self.last, "this expression")?;
        Ok(height + 1)
    }

    fn eat(&mut self, operator: &str) -> bool {
        let is_next = spells(self.rest, operator);
        if is_next {
            self.advance(operator.len());
        }
        is_next
    }

    fn advance(&mut self, count: usize) {
        self.last = self.rest[count - 1].span;
        self.rest = &self.rest[count..];
    }
}

fn name(word: &Token) -> Name {
    Name { text: word.word().unwrap_or_default().into(), span: word.span }
}

fn single_unit(token: &Token) -> Option<u32> {
    match &token.kind {
        TokenKind::Text { text, ignores_case: false } => text.parse::<char>().ok().map(u32::from),
        TokenKind::Bytes(bytes) if bytes.len() == 1 => Some(bytes[0].into()),
        _ => None,
    }
}

fn not_a_symbol(token: &Token) -> Box<Diagnostic> {
    let sign = token.sign().unwrap_or(' ');
    if let Err(mistake) = check_lookalike(sign, token.span) {
        return mistake;
    }
    let other_reading = match sign {
        '[' => "write `( … )?` for an option, or `'a'..='z'` for a class; ",
        '{' => "write `( … )*` for a repeat; ",
        '.' => "write `_` for any character; ",
        '/' => "write `|` between alternatives; ",
        ',' => "write nothing between symbols; ",
        '!' | '~' | '^' => "write `_ - A` for any character but `A`; ",
        '<' => "write a name without `<` and `>`; ",
        '*' | '+' | '?' | '-' => "the operator comes after a symbol; ",
        _ => "",
    };
    let help =
        format!("{other_reading}after `::=`, a terminal is quoted: `{:?}`", sign.to_string());
    let message = format!("expected a symbol, found {}", token.describe());
    Diagnostic::error(token.span, message).help(help).into()
}
