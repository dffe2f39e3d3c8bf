//! The ways in which a nonterminal can derive a phrase, one production deep.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::phrases::{PhraseId, Store};
use crate::format::plans::{
    BodySymbol, Layout, Order, Plan, PlanId, PlanTables, ProductionId, SymbolId,
};
use crate::format::rules::RuleTables;
use crate::parse::Goal;

/// A symbol, and a phrase that it derives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Match {
    pub phrase: PhraseId,
    pub symbol: SymbolId,
}

/// A production, and what each symbol of its body matches.
#[derive(Clone, Copy)]
pub(super) struct Expansion {
    pub production: ProductionId,
    /// A bit for each symbol that is empty. The others take the parts of `reading` in turn.
    empty: u64,
    reading: PhraseId,
    /// Whether just one symbol is not empty, and takes all of `reading` instead.
    is_whole: bool,
}

/// The start of one way to share out the parts of a phrase among the symbols of a body.
#[derive(Clone, Copy, Default)]
struct Alignment {
    /// How many symbols, and how many parts, it has got through.
    position: usize,
    part: usize,
    /// A bit for each of those symbols that is empty.
    empty: u64,
}

/// Why the preferred expansion of a match is not at hand.
#[derive(Clone, Copy)]
pub(super) enum Blocked {
    /// The expansions of this match have to be compared first.
    On(Match),
    /// An expression in it can be cut into pieces in two ways, which only the forest can compare.
    ByCuts,
    /// Another parser has to answer for the whole input.
    ForGood,
}

pub(super) struct Expander<'a> {
    pub tables: PlanTables<'a>,
    pub rules: &'a RuleTables<'a>,
    pub store: &'a Store,
    pub goal: Goal,
    /// The preferred expansions of the matches that have been compared.
    pub chosen: BTreeMap<Match, Expansion>,
    /// The result of [`Self::find_all`].
    pub candidates: Vec<Expansion>,
    /// The alignments that [`Self::align`] has yet to go on with.
    choice_points: Vec<Alignment>,
    /// How many steps are left.
    pub budget: usize,
}

impl<'a> Expander<'a> {
    pub fn new(
        tables: PlanTables<'a>,
        rules: &'a RuleTables,
        store: &'a Store,
        goal: Goal,
        budget: usize,
    ) -> Self {
        let (chosen, candidates, choice_points) = Default::default();
        Self { tables, rules, store, goal, chosen, candidates, choice_points, budget }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Blocked> {
        self.budget = self.budget.checked_sub(steps).ok_or(Blocked::ForGood)?;
        Ok(())
    }

    /// The plan for a match, if its phrase has one reading and the plan leaves nothing open.
    #[inline(always)]
    pub fn plan(&self, Match { phrase, symbol }: Match) -> Option<Plan> {
        let plan = self.tables.plan(self.tables.plan_id(symbol, self.store.kind(phrase)));
        let is_settled = plan.layout != Layout::Open && (plan.is_only || self.goal != Goal::Only);
        (is_settled && self.store.next_reading(phrase).is_none()).then_some(plan)
    }

    /// What `plan` makes of `reading`.
    #[inline(always)]
    pub fn follow(&self, plan: Plan, reading: PhraseId) -> Expansion {
        let Plan { production, layout, mut empty, .. } = plan;
        if layout == Layout::Greedy {
            let mut parts = self.store.parts(reading);
            for (position, symbol) in self.tables.body(production).iter().enumerate() {
                match parts {
                    [part, rest @ ..] if !symbol.is_nullable || self.derives(symbol.id, *part) => {
                        parts = rest;
                    }
                    _ => empty |= 1 << position,
                }
            }
        }
        Expansion { production, empty, reading, is_whole: layout == Layout::Whole }
    }

    /// The preferred expansion of a match.
    #[inline]
    pub fn preferred(&mut self, matched: Match) -> Result<Expansion, Blocked> {
        match self.plan(matched) {
            Some(plan) => Ok(self.follow(plan, matched.phrase)),
            None => self.preferred_without_plan(matched),
        }
    }

    #[inline(never)]
    fn preferred_without_plan(&mut self, matched: Match) -> Result<Expansion, Blocked> {
        if let Some(&chosen) = self.chosen.get(&matched) {
            return Ok(chosen);
        }
        self.find_all(matched)?;
        match self.candidates[..] {
            [only] => Ok(only),
            _ if self.goal == Goal::Only => Err(Blocked::ForGood),
            _ => Err(Blocked::On(matched)),
        }
    }

    /// Shows `visit` each symbol of the body with its match, from the last to the first.
    #[inline(always)]
    pub fn for_each_backwards(
        &self,
        expansion: Expansion,
        mut visit: impl FnMut(BodySymbol, Option<PhraseId>),
    ) {
        let Expansion { production, empty, ref reading, is_whole } = expansion;
        let parts =
            if is_whole { core::slice::from_ref(reading) } else { self.store.parts(*reading) };
        let mut parts = parts.iter().copied();
        for (position, symbol) in self.tables.body(production).iter().enumerate().rev() {
            let is_empty = symbol.is_nullable && empty >> position & 1 == 1;
            visit(symbol, if is_empty { None } else { parts.next_back() });
        }
    }

    /// The match of `symbol` over `phrase`, or else over the empty string.
    #[inline(always)]
    pub fn matched(&self, symbol: BodySymbol, phrase: Option<PhraseId>) -> Match {
        Match { symbol: symbol.id, phrase: phrase.unwrap_or(PhraseId::leaf(self.tables.empty)) }
    }

    #[inline(always)]
    fn derives(&self, symbol: SymbolId, phrase: PhraseId) -> bool {
        let has_plan = |it| self.tables.plan_id(symbol, self.store.kind(it)) != PlanId::NONE;
        self.store.readings(phrase).any(has_plan)
    }

    /// Lists the expansions of a match that could be the preferred one.
    pub fn find_all(&mut self, Match { phrase, symbol }: Match) -> Result<(), Blocked> {
        let (head, store) = (self.tables.head(symbol), self.store);
        let first_wins = head.order == Order::Productions && self.goal == Goal::Preferred;
        self.candidates.clear();
        for production in (head.first.0..head.first.0 + head.count).map(ProductionId) {
            let whole = Expansion { production, empty: 0, reading: phrase, is_whole: true };
            if phrase == PhraseId::leaf(self.tables.empty) {
                self.align(whole, &[])?;
            } else {
                self.align(whole, &[phrase])?;
            }
            for reading in store.readings(phrase).filter(|&it| !store.parts(it).is_empty()) {
                self.align(Expansion { reading, is_whole: false, ..whole }, store.parts(reading))?;
            }
            if first_wins && !self.candidates.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// Adds a candidate for each way to share out `parts` among the symbols of a body.
    fn align(&mut self, expansion: Expansion, parts: &[PhraseId]) -> Result<(), Blocked> {
        let body = self.tables.body(expansion.production);
        let required = self.tables.production(expansion.production).required as usize;
        let mut next = (required..=body.len()).contains(&parts.len()).then(Alignment::default);
        self.spend(1)?;
        while let Some(Alignment { position, part, empty }) = next {
            self.spend(1)?;
            next = None;
            if let Some(symbol) = body.get(position) {
                if symbol.is_nullable && body.len() - position > parts.len() - part {
                    self.choice_points.push(Alignment {
                        position: position + 1,
                        part,
                        empty: empty | 1 << position,
                    });
                }
                if parts.get(part).is_some_and(|&phrase| self.derives(symbol.id, phrase)) {
                    next = Some(Alignment { position: position + 1, part: part + 1, empty });
                }
            } else {
                self.candidates.push(Expansion { empty, ..expansion });
            }
            next = next.or_else(|| self.choice_points.pop());
        }
        Ok(())
    }
}
