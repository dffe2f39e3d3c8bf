//! The attribute `#[precedence(left("+", "-"), prefix("-"), left(@Apply))]`.

use super::token::{Token, TokenKind};
use super::{Parsed, terminal};
use crate::diagnostic::{Diagnostic, offer};
use crate::source::Span;
use crate::syntax::precedence::{Fixity, Operator, OperatorLevel, Precedence};
use crate::syntax::{Expr, ExprKind, Name};

const FORM: &str = "list levels from the loosest to the tightest: \
                    `#[precedence(left(\"+\", \"-\"), left(\"*\"), prefix(\"-\"))]`";

/// `tokens` follow the word `precedence`, in the attribute at `span`.
pub fn parse(tokens: &[Token], span: Span) -> Parsed<Precedence<Expr>> {
    let mut reader = Reader { tokens, attribute: span };
    let levels = reader.list("a level", &mut Reader::level)?;
    match reader.tokens {
        [] => Ok(Precedence { levels, span }),
        _ => Err(reader.expected("`]`")),
    }
}

struct Reader<'a> {
    tokens: &'a [Token<'a>],
    attribute: Span,
}

impl Reader<'_> {
    fn eat(&mut self, sign: char) -> bool {
        let is_next = self.tokens.first().is_some_and(|token| token.sign() == Some(sign));
        self.tokens = &self.tokens[usize::from(is_next)..];
        is_next
    }

    fn word(&mut self) -> Option<Name> {
        let (first, rest) = self.tokens.split_first()?;
        let text = first.word()?.to_owned();
        self.tokens = rest;
        Some(Name { text, span: first.span })
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let (span, found) = match self.tokens.first() {
            Some(token) => (token.span, token.describe()),
            None => (self.attribute, "the end of the attribute".into()),
        };
        Diagnostic::error(span, format!("expected {what}, found {found}")).help(FORM).into()
    }

    /// One `item` or more, in parentheses and parted by commas.
    fn list<T>(
        &mut self,
        what: &str,
        item: &mut dyn FnMut(&mut Self) -> Parsed<Option<T>>,
    ) -> Parsed<Vec<T>> {
        if !self.eat('(') {
            return Err(self.expected("`(`"));
        }
        let mut items = Vec::new();
        loop {
            items.push(item(self)?.ok_or_else(|| self.expected(what))?);
            let has_comma = self.eat(',');
            if self.eat(')') {
                return Ok(items);
            }
            if !has_comma {
                return Err(self.expected("`,` or `)`"));
            }
        }
    }

    fn level(&mut self) -> Parsed<Option<OperatorLevel<Expr>>> {
        let Some(Name { text, span }) = self.word() else { return Ok(None) };
        let Some(fixity) = Fixity::ALL.into_iter().find(|it| it.name() == text) else {
            let mistake = Diagnostic::error(span, format!("unknown kind of level `{text}`"));
            return Err(mistake.help(offer(&text, &Fixity::ALL.map(Fixity::name))).into());
        };
        let operators = self.list("an operator", &mut Self::operator)?;
        Ok(Some(OperatorLevel { fixity, operators }))
    }

    fn operator(&mut self) -> Parsed<Option<Operator<Expr>>> {
        if self.eat('@') {
            let name = self.word().ok_or_else(|| self.expected("an alternative's name"))?;
            return Ok(Some(Operator::Named(name)));
        }
        if let Some(Name { text, span }) = self.word() {
            return Ok(Some(Operator::Symbol(Expr { kind: ExprKind::Word(text), span })));
        }
        let Some((first, rest)) = self.tokens.split_first() else { return Ok(None) };
        match first.kind {
            TokenKind::Sign(')') => Ok(None),
            TokenKind::Sign(sign) => {
                let mistake = Diagnostic::error(first.span, "an operator's sign needs quotes here");
                Err(mistake.help(format!("write it as `{:?}`", sign.to_string())).into())
            }
            _ => Ok(terminal(first).map(Operator::Symbol).inspect(|_| self.tokens = rest)),
        }
    }
}
