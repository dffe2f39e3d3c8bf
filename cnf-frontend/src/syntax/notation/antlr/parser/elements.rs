//! Reads the elements of an alternative: symbols, groups and actions, with their labels and repeats.

use super::Parser;
use crate::diagnostic::{Diagnostic, Limit};
use crate::source::Span;
use crate::syntax::lexer_grammar::Repeat;
use crate::syntax::notation::antlr::characters;
use crate::syntax::notation::antlr::file::{
    CharacterSet, Element, ElementKind, Literal, is_token_name,
};
use crate::syntax::notation::antlr::header::element_options;
use crate::syntax::notation::cursor::Result;
use crate::syntax::notation::typography::{self, NO_BREAK_SPACE};

impl Parser<'_> {
    pub(super) fn element(&mut self) -> Result<Element> {
        let start = self.scanner.cursor;
        if self.scanner.at("{") {
            self.scanner.skip_action()?;
            if self.scanner.eat("?")? {
                self.predicates.push(self.scanner.span_since(start));
            }
            element_options(&mut self.scanner)?;
            return Ok(Element { kind: ElementKind::Code, span: self.scanner.span_since(start) });
        }
        let (mut ahead, mut label) = (self.scanner, None);
        if !ahead.word().is_empty() {
            let name = ahead.name("a label")?;
            if ahead.eat("=")? || ahead.eat("+=")? {
                (self.scanner, label) = (ahead, Some(name));
            }
        }
        let mut element = self.atom()?;
        if let Some(label) = label {
            let kind = ElementKind::Labelled(label, Box::new(element));
            element = Element { kind, span: self.scanner.span_since(start) };
        }
        if let Some(repeat) = self.repeat()? {
            let kind = ElementKind::Repeat(Box::new(element), repeat);
            element = Element { kind, span: self.scanner.span_since(start) };
        }
        Ok(element)
    }

    fn repeat(&mut self) -> Result<Option<Repeat>> {
        for (sign, is_optional, is_unbounded) in
            [("?", true, false), ("*", true, true), ("+", false, true)]
        {
            if self.scanner.eat(sign)? {
                let is_lazy = self.scanner.eat("?")?;
                return Ok(Some(Repeat { is_optional, is_unbounded, is_lazy }));
            }
        }
        Ok(None)
    }

    fn atom(&mut self) -> Result<Element> {
        let start = self.scanner.cursor;
        let kind = if self.scanner.eat("(")? {
            self.depth += 1;
            let open = self.scanner.span_since(start);
            self.limits.check(Limit::Nesting, self.depth, open, "this group")?;
            self.prequel()?;
            self.scanner.eat(":")?;
            let alternatives = self.alternatives()?;
            if self.scanner.at("->") {
                self.commands(alternatives.len())?;
            }
            if !self.scanner.eat(")")? {
                return Err(self
                    .scanner
                    .expected("`)`")
                    .related(open, "the group opens here")
                    .into());
            }
            self.depth -= 1;
            ElementKind::Group(alternatives)
        } else if self.scanner.eat("~")? {
            ElementKind::Not(self.negated()?)
        } else if self.scanner.eat(".")? {
            element_options(&mut self.scanner)?;
            ElementKind::Any
        } else {
            return self.symbol();
        };
        Ok(Element { kind, span: self.scanner.span_since(start) })
    }

    /// Takes what follows `~`.
    fn negated(&mut self) -> Result<Vec<Element>> {
        if !self.scanner.eat("(")? {
            return Ok(vec![self.symbol()?]);
        }
        let mut items = vec![self.symbol()?];
        while self.scanner.eat("|")? {
            items.push(self.symbol()?);
        }
        self.scanner.expect(")").map(|()| items)
    }

    /// Takes a name, a literal, a range or a set.
    fn symbol(&mut self) -> Result<Element> {
        let start = self.scanner.cursor;
        let kind = if self.scanner.at("'") {
            self.literal_or_range()?
        } else if self.is_lexical && self.scanner.at("[") {
            let mends_spaces = self.scanner.has_no_break_blanks;
            let set = characters::set(&mut self.scanner.cursor, mends_spaces)?;
            self.finish_terminal(self.scanner.cursor.span_since(start))?;
            ElementKind::Set(set)
        } else if self.scanner.word().starts_with(char::is_alphabetic) {
            let name = self.scanner.name("a name")?;
            if !self.is_lexical && !is_token_name(&name.text) {
                self.scanner.skip_arguments()?;
            }
            ElementKind::Name(name.text)
        } else {
            let error = self.scanner.expected("a name, a literal or a group");
            let help = match self.scanner.cursor.peek() {
                Some('"') => "ANTLR's literals take single quotes",
                Some('[') => "only a lexer rule, whose name starts with a capital, can hold a set",
                Some('^' | '!' | '=') => "the operators of ANTLR 3 are not supported",
                _ => return Err(error),
            };
            return Err(error.help(help).into());
        };
        let span = self.scanner.span_since(start);
        element_options(&mut self.scanner)?;
        Ok(Element { kind, span })
    }

    fn literal_or_range(&mut self) -> Result<ElementKind> {
        let start = self.scanner.cursor;
        let first = self.literal()?;
        if !self.scanner.eat("..")? {
            return Ok(ElementKind::Literal(first));
        }
        let last = self.literal()?;
        let message = match (&first.codes[..], &last.codes[..]) {
            _ if !self.is_lexical => "only a lexer rule can hold a range",
            (&[low], &[high]) if low <= high => {
                let ranges = vec![(low, high)];
                return Ok(ElementKind::Set(CharacterSet { ranges, ..CharacterSet::default() }));
            }
            ([_], [_]) => "this range runs backwards",
            _ => "each end of a range must be one character",
        };
        Err(Diagnostic::error(self.scanner.span_since(start), message).into())
    }

    fn literal(&mut self) -> Result<Literal> {
        if !self.scanner.at("'") {
            return Err(self.scanner.expected("a literal"));
        }
        let (start, mends_spaces) = (self.scanner.cursor, self.scanner.has_no_break_blanks);
        let literal = characters::literal(&mut self.scanner.cursor, mends_spaces)?;
        self.finish_terminal(self.scanner.cursor.span_since(start))?;
        Ok(literal)
    }

    /// Checks the characters of the literal or set that was just taken, and moves on.
    fn finish_terminal(&mut self, span: Span) -> Result<()> {
        if let Some(error) = typography::undecoded_in(self.source, span) {
            return Err(error.into());
        }
        let written = &self.source.text()[span.start as usize..span.end as usize];
        if self.scanner.has_no_break_blanks && written.contains(NO_BREAK_SPACE) {
            self.no_break_space.get_or_insert_with(|| typography::no_break_space(span, true));
        }
        self.scanner.finish_symbol()
    }
}
