//! The items of a grammar, when a nullable symbol is passed over instead of being reduced.
//!
//! An item then has to say how many entries of the stack its symbols took: its **depth**. After `c`,
//! the rule `A -> B? c D` has the depth 1 or 2.

use cnf_frontend::analysis::{Bits, Classes, Closure, FirstFollow, LeftCorners, Skeleton};
use cnf_frontend::grammar::{Grammar, ProductionId};
use cnf_frontend::id::id;
use cnf_frontend::regular::Budget;

id! {
    /// An index into [`Items::items`].
    ItemId
}

/// What an item counts for in the budget, which thus also bounds their memory.
const STEPS_PER_ITEM: usize = 16;

/// A symbol, as [`Grammar::number`] numbers it.
pub type SymbolNumber = u32;

pub struct Production {
    pub head: SymbolNumber,
    pub body: Vec<SymbolNumber>,
}

pub struct Item {
    pub production: ProductionId,
    pub head: SymbolNumber,
    pub dot: usize,
    pub depth: u32,
    /// The symbol after the dot.
    pub next: Option<SymbolNumber>,
    /// Whether all that comes after `next` is nullable.
    pub can_end_with_next: bool,
    /// The items that it becomes once `next` has matched a phrase.
    pub advanced: Vec<ItemId>,
}

pub struct Items {
    /// Those of the grammar, and last `S' -> S`.
    pub productions: Vec<Production>,
    pub items: Vec<Item>,
    /// `S' -> · S`, unless `S` matches no phrase.
    pub start: Option<ItemId>,
    /// For each symbol, the items of depth 0 that wait for it.
    pub starting_with: Vec<Vec<ItemId>>,
    /// Those of them that can end with it, so that their head derives it as a unit.
    pub unit_items: Vec<Vec<ItemId>>,
    /// For each class, the terminals that hold it.
    pub terminals_of: Vec<Vec<SymbolNumber>>,
    pub nonterminal_count: usize,
    pub nullable: Vec<bool>,
    /// FIRST and FOLLOW as sets of classes. The number after the last class is the end.
    pub lookaheads: FirstFollow,
    /// For each nonterminal, those that it can start with, itself included.
    pub predicted: Closure,
    /// For each symbol, its place in a depth-first walk over those that it can start with.
    pub corner_order: Vec<u32>,
}

impl Items {
    /// `None` if the budget does not reach.
    pub fn new(grammar: &Grammar, classes: &Classes, budget: &mut Budget) -> Option<Self> {
        let nonterminal_count = grammar.nonterminals.len();
        let sets: Vec<_> = grammar.terminals.iter().map(|units| classes.of_set(units)).collect();
        let mut terminals_of = vec![Vec::new(); classes.count()];
        for (terminal, set) in (nonterminal_count as u32..).zip(&sets) {
            set.iter().for_each(|class| terminals_of[class as usize].push(terminal));
        }
        let skeleton = Skeleton::of(grammar, &sets);
        let corners = LeftCorners::new(&skeleton);
        let steps = budget.0;
        let check = |bytes: usize| if (bytes as u64) < steps { Ok(()) } else { Err(()) };
        let end = Some(classes.count() as u32);
        let lookaheads = FirstFollow::within(&skeleton, &corners, grammar.start.0, end, &check);
        let mut own: Vec<_> =
            (0..nonterminal_count as u32).map(|it| Bits::from_iter([it])).collect();
        own.resize(skeleton.symbol_count(), Bits::default());

        let mut productions: Vec<_> = skeleton
            .productions()
            .map(|(head, body)| Production { head, body: body.into() })
            .collect();
        productions
            .push(Production { head: skeleton.symbol_count() as u32, body: vec![grammar.start.0] });
        let mut this = Self {
            productions,
            items: Vec::new(),
            start: None,
            starting_with: vec![Vec::new(); skeleton.symbol_count()],
            unit_items: vec![Vec::new(); skeleton.symbol_count()],
            terminals_of,
            nonterminal_count,
            lookaheads: lookaheads.ok()?,
            predicted: Closure::within(corners.direct(), &own, &check).ok()?,
            corner_order: corners.cycles.of,
            nullable: skeleton.nullable,
        };
        for index in 0..this.productions.len() {
            this.add_items(ProductionId::new(index), budget)?;
        }
        Some(this)
    }

    pub fn get(&self, id: ItemId) -> &Item {
        &self.items[id.index()]
    }

    /// Whether `production` is `S' -> S`.
    pub fn is_goal(&self, production: ProductionId) -> bool {
        production.index() + 1 == self.productions.len()
    }

    /// `symbols`, and the nonterminals that derive one of them with all else empty.
    pub fn unit_closure(&self, symbols: &[SymbolNumber]) -> Vec<SymbolNumber> {
        let (mut closure, mut is_known) = (symbols.to_vec(), Bits::from_iter(symbols.to_vec()));
        let mut next = 0;
        while let Some(&symbol) = closure.get(next) {
            for &id in &self.unit_items[symbol as usize] {
                let head = self.get(id).head;
                if is_known.insert(head) {
                    closure.push(head);
                }
            }
            next += 1;
        }
        closure
    }

    /// Adds the items of one production, from its end to its start.
    fn add_items(&mut self, production: ProductionId, budget: &mut Budget) -> Option<()> {
        let is_goal = self.is_goal(production);
        let Production { head, ref body } = self.productions[production.index()];
        let is_nullable = |symbol: SymbolNumber| self.nullable[symbol as usize];
        let mut required = body.iter().filter(|&&symbol| !is_nullable(symbol)).count();
        // For each depth from `required` up, the items at the dot and those past nullable symbols.
        let mut reached: Vec<Vec<ItemId>> = Vec::new();
        let mut can_end_with_next = true;
        for dot in (0..=body.len()).rev() {
            let next = body.get(dot).copied();
            let (after, least_after) = (std::mem::take(&mut reached), required);
            required -= usize::from(next.is_some_and(|next| !is_nullable(next)));
            for depth in required..=dot {
                let mut here = Vec::new();
                // A complete item of depth 1 is a unit reduction, which a phrase has built in.
                let is_useful = match next {
                    Some(next) => !self.lookaheads.first(next).is_empty(),
                    None => depth >= 2 || is_goal,
                };
                if is_useful {
                    here.push(ItemId::new(self.items.len()));
                    let advanced = next.map(|_| after[depth + 1 - least_after].clone());
                    let (advanced, depth) = (advanced.unwrap_or_default(), depth as u32);
                    let item =
                        Item { production, head, dot, depth, next, can_end_with_next, advanced };
                    self.items.push(item);
                    budget.spend(STEPS_PER_ITEM);
                }
                match next {
                    Some(_) if depth == 0 && is_goal => self.start = here.first().copied(),
                    Some(next) if depth == 0 => {
                        self.starting_with[next as usize].extend(&here);
                        if can_end_with_next {
                            self.unit_items[next as usize].extend(&here);
                        }
                    }
                    _ => {}
                }
                if next.is_some_and(is_nullable) {
                    here.extend(&after[depth - least_after]);
                }
                budget.spend(1 + here.len());
                reached.push(here);
            }
            can_end_with_next &= next.is_none_or(is_nullable);
            if budget.is_spent() {
                return None;
            }
        }
        Some(())
    }
}
