//! FIRST and FOLLOW: the lookaheads that a symbol can start with, and those that can come after it.
//!
//! In `S -> A b; A -> a | ε`, FIRST of `S` is `a` and `b`, and FOLLOW of `A` is `b`. Each is a
//! [`Closure`] over a graph of "includes".

use std::convert::Infallible;

use super::{Bits, Closure, LeftCorners, Skeleton};

pub struct FirstFollow {
    first: Closure,
    follow: Closure,
}

impl FirstFollow {
    /// `end` is the lookahead that follows `start`, if the end of the input has one.
    pub fn new(skeleton: &Skeleton, start: u32, end: Option<u32>) -> Self {
        let corners = LeftCorners::new(skeleton);
        let Ok(sets) = Self::within::<Infallible>(skeleton, &corners, start, end, &|_| Ok(()));
        sets
    }

    /// Stops as soon as `check` refuses the bytes that either kind of set takes.
    pub fn within<E>(
        skeleton: &Skeleton,
        corners: &LeftCorners,
        start: u32,
        end: Option<u32>,
        check: &dyn Fn(usize) -> Result<(), E>,
    ) -> Result<Self, E> {
        let first = Closure::within(corners.direct(), &skeleton.own_first, check)?;

        // What follows a symbol inside some body, and the heads of the bodies that it can end.
        let mut adjacent = vec![Bits::default(); skeleton.symbol_count()];
        let mut ends = vec![Vec::new(); skeleton.symbol_count()];
        adjacent[start as usize] = end.into_iter().collect();
        for (head, body) in skeleton.productions() {
            let (mut after, mut can_end) = (Bits::default(), true);
            for (position, &symbol) in body.iter().enumerate().rev() {
                adjacent[symbol as usize].union(&after);
                if can_end {
                    ends[symbol as usize].push(head);
                }
                if !skeleton.nullable[symbol as usize] {
                    (after, can_end) = (Bits::default(), false);
                }
                if position > 0 {
                    after.union(first.of(symbol));
                }
            }
        }
        Ok(Self { first, follow: Closure::within(&ends, &adjacent, check)? })
    }

    pub fn first(&self, symbol: u32) -> &Bits {
        self.first.of(symbol)
    }

    pub fn follow(&self, symbol: u32) -> &Bits {
        self.follow.of(symbol)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::grammar;

    #[test]
    fn sets_see_through_nullable_symbols() {
        let grammar = grammar("S -> A B c | S d; A -> a | ε; B -> b A | ε");
        let letters: Vec<Bits> = grammar.terminals.iter().map(|it| it.units().collect()).collect();
        let sets = FirstFollow::new(&Skeleton::of(&grammar, &letters), 0, Some('$'.into()));
        let text = |set: &Bits| set.iter().filter_map(char::from_u32).collect::<String>();
        assert_eq!([0, 1, 2].map(|id| text(sets.first(id))), ["abc", "a", "b"]);
        assert_eq!([0, 1, 2].map(|id| text(sets.follow(id))), ["$d", "bc", "c"]);
    }
}
