//! Builds the alternatives of one rule from its tokens.
//!
//! Repeats bind tightest, then infix operators, then sequence, then choice. Open groups wait on a
//! stack of our own, so a file's nesting costs no recursion here, and is bounded for later passes.

use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::UnitSet;
use crate::source::Span;
use crate::syntax::{Expr, ExprKind};

use super::cursor::Result;
use super::token::{Blank, Bracket, Count, Infix, Prefix, Token};
use super::typography::is_symbol;

pub struct Body<'l> {
    limits: &'l Limits,
    blank: Blank,
    /// The innermost open group, or the rule itself.
    group: Group,
    /// For each open bracket: its kind, its place, and the group around it.
    outer: Vec<(Bracket, Span, Group)>,
    last: Span,
    ended: bool,
    /// The atoms in the file so far, counting the copies that lists make.
    atoms: u64,
}

#[derive(Default)]
struct Group {
    alternatives: Vec<Operand>,
    /// The sequence being read, each with the operator that ties it to the one before.
    items: Vec<(Option<Infix>, Operand)>,
    /// Operators that wait for their operand.
    prefix: Option<(Prefix, Span)>,
    infix: Option<(Infix, Span)>,
}

struct Operand {
    expr: Expr,
    /// Its text, with any parentheses that `expr`'s own span leaves out.
    extent: Span,
    /// The groups and operators on the longest path down.
    depth: u64,
    atoms: u64,
}

impl Operand {
    fn atom(kind: ExprKind, span: Span) -> Self {
        Self { expr: Expr { kind, span }, extent: span, depth: 0, atoms: 1 }
    }
}

impl<'l> Body<'l> {
    /// Starts after the `head` of a rule, with `atoms` in the rules before it.
    pub fn new(head: Span, blank: Blank, atoms: u64, limits: &'l Limits) -> Self {
        let (group, outer) = Default::default();
        Self { limits, blank, group, outer, last: head, ended: false, atoms }
    }

    pub fn push(&mut self, token: Token, span: Span) -> Result<()> {
        if self.ended {
            return fail(span, "expected a new rule, since `;` ended the last one");
        }
        match token {
            Token::Atom(kind) => {
                self.grow(1, span)?;
                self.operand(Operand::atom(kind, span))?;
            }
            Token::Or => self.end_alternative(span, true)?,
            Token::Open(bracket) => {
                self.check_depth(self.outer.len() as u64 + 1, span)?;
                self.outer.push((bracket, span, std::mem::take(&mut self.group)));
            }
            Token::Close(bracket) => self.close(bracket, span)?,
            Token::Prefix(prefix) => {
                if self.group.prefix.replace((prefix, span)).is_some() {
                    return fail(span, "a repeat cannot follow another without parentheses");
                }
            }
            Token::Postfix(count) => {
                let (tie, item) = self.left_operand(span)?;
                let whole = item.extent.to(span);
                let item = self.nested(repeat(item, count, whole))?;
                self.group.items.push((tie, item));
            }
            Token::Infix(infix) => {
                let left = self.left_operand(span)?;
                self.group.items.push(left);
                self.group.infix = Some((infix, span));
            }
            Token::Comma => self.check_operators()?,
            Token::Rounds(count) => {
                let (tie, mut item) = self.left_operand(span)?;
                let ExprKind::Repeat { min, max: None, .. } = &mut item.expr.kind else {
                    return fail(span, "this sign cannot follow a count without parentheses");
                };
                *min = count.min;
                self.group.items.push((tie, item));
            }
            Token::End => self.ended = true,
        }
        self.last = span;
        Ok(())
    }

    /// The alternatives, and the atoms in the file so far.
    pub fn finish(mut self) -> Result<(Vec<Expr>, u64)> {
        if let Some(&(_, open, _)) = self.outer.last() {
            return fail(open, "this bracket is never closed");
        }
        self.end_alternative(self.last, false)?;
        Ok((
            self.group.alternatives.into_iter().map(|item| item.expr).collect::<Vec<_>>(),
            self.atoms,
        ))
    }

    fn left_operand(&mut self, operator: Span) -> Result<(Option<Infix>, Operand)> {
        match self.group.items.pop() {
            Some(item) if self.group.infix.is_none() => Ok(item),
            _ => fail(operator, "this operator needs something before it"),
        }
    }

    fn operand(&mut self, mut item: Operand) -> Result<()> {
        if let Some((prefix, start)) = self.group.prefix.take() {
            let span = start.to(item.extent);
            let repeated = match prefix {
                Prefix::Repeat(count) => repeat(item, count, span),
                Prefix::List(count) => self.list(item, comma(start), count, span)?,
                Prefix::SparseList(count) => self.sparse_list(item, start, count, span)?,
            };
            item = self.nested(repeated)?;
        }
        let tie = self.group.infix.take().map(|(infix, _)| infix);
        self.group.items.push((tie, item));
        Ok(())
    }

    fn close(&mut self, bracket: Bracket, close: Span) -> Result<()> {
        let Some((opened, open, outer)) = self.outer.pop() else {
            return fail(close, "this bracket closes nothing");
        };
        if opened != bracket {
            let error = Diagnostic::error(close, "this bracket does not match the open one");
            return Err(error.related(open, "opened here").into());
        }
        self.end_alternative(close, false)?;
        let span = open.to(close);
        let inner = std::mem::replace(&mut self.group, outer);
        let mut item = join(inner.alternatives, ExprKind::Choice, span);
        item = match bracket {
            // A lone symbol keeps its own span, so that an error points at it and not at `(…)`.
            Bracket::Group if is_symbol(&item.expr.kind) => Operand { extent: span, ..item },
            Bracket::Group => Operand { expr: Expr { span, ..item.expr }, extent: span, ..item },
            Bracket::Option => repeat(item, Count::OPTIONAL, span),
            Bracket::Repeat => repeat(item, Count::ANY, span),
        };
        self.operand(self.nested(item)?)
    }

    /// Checks that no operator still waits for its operand.
    fn check_operators(&self) -> Result<()> {
        let waiting = self.group.prefix.map(|(_, span)| span);
        match waiting.or(self.group.infix.map(|(_, span)| span)) {
            Some(span) => fail(span, "this operator needs something after it"),
            None => Ok(()),
        }
    }

    fn end_alternative(&mut self, end: Span, more_follow: bool) -> Result<()> {
        self.check_operators()?;
        let mut sequence: Vec<Operand> = Vec::new();
        for (tie, mut item) in std::mem::take(&mut self.group.items) {
            if let Some(infix) = tie {
                let left = sequence.pop().expect("an infix operator has a left operand");
                item = self.infix(left, infix, item)?;
            }
            sequence.push(item);
        }
        let alternative = if let (Some(first), Some(last)) = (sequence.first(), sequence.last()) {
            let span = first.extent.to(last.extent);
            join(sequence, ExprKind::Sequence, span)
        } else {
            self.blank_alternative(end, more_follow || !self.group.alternatives.is_empty())?
        };
        self.group.alternatives.push(alternative);
        Ok(())
    }

    fn blank_alternative(&mut self, span: Span, has_others: bool) -> Result<Operand> {
        if self.blank == Blank::Nowhere || self.blank == Blank::BesideAnAlternative && !has_others {
            let message = if has_others { "an alternative is empty" } else { "this holds nothing" };
            let error = Diagnostic::error(span, message).help("write `\"\"` for the empty string");
            return Err(error.into());
        }
        self.grow(1, span)?;
        Ok(Operand::atom(ExprKind::Empty, span))
    }

    fn infix(&mut self, left: Operand, infix: Infix, right: Operand) -> Result<Operand> {
        let span = left.extent.to(right.extent);
        let item = match infix {
            Infix::Separated(count) => self.list(left, right, count, span)?,
            Infix::Minus => {
                if character(&left).zip(character(&right)).is_some_and(|(a, b)| a != b) {
                    let error = Diagnostic::error(span, "`-` is a difference, not a range");
                    return Err(error.help("write a range as `[a-z]` or `[#x41-#x5A]`").into());
                }
                let (depth, atoms) = (left.depth.max(right.depth), left.atoms + right.atoms);
                let kind = ExprKind::Difference(Box::new(left.expr), Box::new(right.expr));
                Operand { expr: Expr { kind, span }, extent: span, depth, atoms }
            }
        };
        self.nested(item)
    }

    /// `item (separator item)*`, with `count` items in all.
    fn list(
        &mut self,
        item: Operand,
        separator: Operand,
        count: Count,
        span: Span,
    ) -> Result<Operand> {
        if count.max == Some(0) {
            return Ok(repeat(item, count, span));
        }
        self.grow(item.atoms, span)?;
        let later = Count { min: count.min.saturating_sub(1), max: count.max.map(|max| max - 1) };
        let next = Operand { expr: item.expr.clone(), ..item };
        let rest = repeat(join(vec![separator, next], ExprKind::Sequence, span), later, span);
        let list = join(vec![item, rest], ExprKind::Sequence, span);
        Ok(if count.min == 0 { repeat(list, Count::OPTIONAL, span) } else { list })
    }

    /// RFC 9110's list for a recipient: `count` items, with any empty ones around and between them.
    ///
    /// A run of commas is one separator, so no input has two trees on their account.
    fn sparse_list(
        &mut self,
        item: Operand,
        sign: Span,
        count: Count,
        span: Span,
    ) -> Result<Operand> {
        let padding = || repeat(commas(sign), Count::OPTIONAL, span);
        if count.max == Some(0) {
            return Ok(join(vec![padding(), repeat(item, count, span)], ExprKind::Sequence, span));
        }
        let list = self.list(item, commas(sign), Count { min: count.min.max(1), ..count }, span)?;
        let list = join(vec![list, padding()], ExprKind::Sequence, span);
        let list = if count.min == 0 { repeat(list, Count::OPTIONAL, span) } else { list };
        Ok(join(vec![padding(), list], ExprKind::Sequence, span))
    }

    /// Counts one more group or operator around `item`.
    fn nested(&self, item: Operand) -> Result<Operand> {
        self.check_depth(item.depth + 1, item.extent)?;
        Ok(Operand { depth: item.depth + 1, ..item })
    }

    fn check_depth(&self, depth: u64, span: Span) -> Result<()> {
        self.limits.check(Limit::Nesting, depth, span, "this expression")
    }

    fn grow(&mut self, atoms: u64, span: Span) -> Result<()> {
        self.atoms += atoms;
        self.limits.check(Limit::ExpandedSize, self.atoms, span, "the grammar")
    }
}

fn fail<T>(span: Span, message: &str) -> Result<T> {
    Err(Diagnostic::error(span, message).into())
}

/// The one character that `item` matches, if it is written as one.
fn character(item: &Operand) -> Option<u32> {
    match &item.expr.kind {
        ExprKind::Literal { text, .. } => text.parse::<char>().ok().map(u32::from),
        ExprKind::Set(set) => match *set.ranges() {
            [(low, high)] if low == high => Some(low),
            _ => None,
        },
        _ => None,
    }
}

fn repeat(item: Operand, Count { min, max }: Count, span: Span) -> Operand {
    // `0<prose>` is how RFCs write the empty string, and the prose in it does not matter.
    let kind = match item.expr.kind {
        ExprKind::Prose(_) if max == Some(0) => ExprKind::Empty,
        _ => ExprKind::Repeat { item: Box::new(item.expr), min, max, is_lazy: false },
    };
    Operand { expr: Expr { kind, span }, extent: span, ..item }
}

/// The only item, or all of them as a `kind`.
fn join(mut items: Vec<Operand>, kind: fn(Vec<Expr>) -> ExprKind, span: Span) -> Operand {
    if items.len() == 1 {
        return items.remove(0);
    }
    let depth = items.iter().map(|item| item.depth).max().unwrap_or(0);
    let atoms = items.iter().map(|item| item.atoms).sum();
    let kind = kind(items.into_iter().map(|item| item.expr).collect());
    Operand { expr: Expr { kind, span }, extent: span, depth, atoms }
}

/// HTTP's `OWS "," OWS`.
fn comma(span: Span) -> Operand {
    join(vec![spaces(span), bare_comma(span), spaces(span)], ExprKind::Sequence, span)
}

/// `1*( OWS "," ) OWS`.
fn commas(span: Span) -> Operand {
    let one = join(vec![spaces(span), bare_comma(span)], ExprKind::Sequence, span);
    join(vec![repeat(one, Count::SOME, span), spaces(span)], ExprKind::Sequence, span)
}

fn bare_comma(span: Span) -> Operand {
    Operand::atom(ExprKind::Literal { text: ",".into(), ignores_case: false }, span)
}

/// HTTP's `OWS`.
fn spaces(span: Span) -> Operand {
    let space_or_tab = ExprKind::Set(UnitSet::new([(0x09, 0x09), (0x20, 0x20)]));
    repeat(Operand::atom(space_or_tab, span), Count::ANY, span)
}
