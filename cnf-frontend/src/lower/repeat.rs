//! Repeats, with one derivation for each number of iterations, and the most iterations first.
//!
//! A large count is spelled in binary, with helpers for 2, 4, 8… iterations, so `*998text` takes a
//! few hundred productions at most, and not two thousand.

use super::builder::{Builder, Lowering, Shape};
use crate::diagnostic::Limit;
use crate::grammar::Symbol;
use crate::source::Span;

/// Up to this count, iterations are written out one by one, and so each is chosen before the next.
const MOST_WRITTEN_OUT: u64 = 64;

impl Builder<'_> {
    /// A body for `min` to `max` iterations of `item`.
    pub fn repeat(
        &mut self,
        item: Symbol,
        min: u64,
        max: Option<u64>,
        span: Span,
    ) -> Lowering<Vec<Symbol>> {
        let count = max.unwrap_or(0).max(min);
        self.limits.check(Limit::Repeat, count, span, "the count of this repeat")?;
        let (required, rest) = match max {
            None => (min.saturating_sub(1), Some(self.looping(item, min > 0, span)?)),
            Some(max) => (min, self.up_to(item, max.saturating_sub(min), span)?),
        };
        let mut body = self.exactly(item, required, span)?;
        body.extend(rest);
        Ok(body)
    }

    /// A body for ANTLR's `??`, `*?` or `+?`, which prefer to stop: `H -> ε | item H`.
    pub fn lazy_repeat(
        &mut self,
        item: Symbol,
        is_required: bool,
        is_unbounded: bool,
        span: Span,
    ) -> Lowering<Vec<Symbol>> {
        let head = self.helper(span);
        let rest = Symbol::Nonterminal(head);
        self.add(head, Vec::new(), span)?;
        self.add(head, if is_unbounded { vec![item, rest] } else { vec![item] }, span)?;
        Ok(if is_required { vec![item, rest] } else { vec![rest] })
    }

    /// `H -> H item | item` if it `is_required`, else `H -> H item | ε`.
    fn looping(&mut self, item: Symbol, is_required: bool, span: Span) -> Lowering<Symbol> {
        let shape = if is_required { Shape::Plus(item) } else { Shape::Star(item) };
        if let Some(&known) = self.shared.get(&shape) {
            return Ok(Symbol::Nonterminal(known));
        }
        let head = self.helper(span);
        self.shared.insert(shape, head);
        self.add(head, vec![Symbol::Nonterminal(head), item], span)?;
        self.add(head, vec![item; is_required.into()], span)?;
        Ok(Symbol::Nonterminal(head))
    }

    fn exactly(&mut self, item: Symbol, count: u64, span: Span) -> Lowering<Vec<Symbol>> {
        if count <= MOST_WRITTEN_OUT {
            return Ok(vec![item; count as usize]);
        }
        let bits = (0..u64::BITS).rev().filter(|bit| count >> bit & 1 == 1);
        bits.map(|bit| self.doubled(item, bit, span)).collect()
    }

    /// `item`, doubled `times` times.
    fn doubled(&mut self, item: Symbol, times: u32, span: Span) -> Lowering<Symbol> {
        (0..times).try_fold(item, |half, _| self.symbol(vec![half, half], span))
    }

    /// At most `count` iterations, which takes no symbol if that is none.
    fn up_to(&mut self, item: Symbol, count: u64, span: Span) -> Lowering<Option<Symbol>> {
        if count == 0 {
            return Ok(None);
        }
        if let Some(&known) = self.shared.get(&Shape::UpTo(item, count)) {
            return Ok(Some(Symbol::Nonterminal(known)));
        }
        // Either a whole block of iterations comes first, or there are fewer iterations than that.
        let doublings = if count <= MOST_WRITTEN_OUT { 0 } else { count.ilog2() };
        let mut more = vec![self.doubled(item, doublings, span)?];
        more.extend(self.up_to(item, count - (1 << doublings), span)?);
        let fewer = self.up_to(item, (1 << doublings) - 1, span)?;
        let head = self.helper(span);
        self.shared.insert(Shape::UpTo(item, count), head);
        self.add(head, more, span)?;
        self.add(head, Vec::from_iter(fewer), span)?;
        Ok(Some(Symbol::Nonterminal(head)))
    }
}
