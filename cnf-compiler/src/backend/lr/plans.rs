//! Works out how each nonterminal derives each kind of phrase, as far as that is known beforehand.
//!
//! The parser makes no unit reductions, so a plan also holds all the nodes that they would leave.
//! In C, the plan of `expression` for a name is one chain of seventeen nodes.

use cnf_frontend::analysis::Bits;
use cnf_frontend::analysis::graph::Components;
use cnf_frontend::grammar::Role;
use cnf_frontend::id::Interner;
use cnf_runtime::__private::lr::PhraseKind;
use cnf_runtime::__private::plans::{
    BodySymbol, HeadRow, Layout, Order, Plan, PlanId, PlanSection, ProductionId, ProductionRow,
    SymbolId,
};
use cnf_runtime::__private::rules::Label;

use super::Parser;
use super::items::{Items, Production, SymbolNumber};
use super::matrix::Matrix;
use super::states::Collection;
use crate::backend::tree::Chains;

/// Takes the place of [`PlanId::NONE`].
const NO_PLAN: Plan = Plan {
    production: ProductionId(0),
    layout: Layout::Open,
    empty: 0,
    is_only: false,
    last: PlanId::NONE,
    label: Label::NONE,
    is_chain: false,
    is_lone_unit: false,
};

/// Says only that the symbol derives the phrase. It is also the plan of a terminal.
const OPEN: Plan = Plan { is_only: true, ..NO_PLAN };

/// How a production can derive a phrase.
#[derive(Clone, Copy)]
enum Way {
    /// The symbol at this position takes all of it.
    Whole(usize),
    /// Its body takes so many parts.
    Parts(usize),
}

/// What has been found for one nonterminal, on the current kind of phrase.
#[derive(Clone, Copy)]
struct Choice {
    /// The earliest production that has a way.
    production: usize,
    way: Way,
    /// Whether that has another way, and whether any production has.
    is_tied: bool,
    has_rival: bool,
}

struct Planner<'a> {
    parser: &'a Parser,
    chains: &'a mut Chains,
    heads: Vec<HeadRow>,
    rows: Vec<ProductionRow>,
    /// For each symbol, a number that is greater than those of all that it derives as a unit.
    heights: Vec<u32>,
    /// For each symbol, whether it matches ε in just one way, which leaves no node.
    is_silent: Vec<bool>,
    /// For each production, whether [`Layout::Greedy`] is right for it, once that is known.
    is_greedy: Vec<Option<bool>>,
    choices: Vec<Option<Choice>>,
    plans: Interner<Plan>,
    plan_ids: Matrix,
}

/// About how many steps [`write()`] takes.
pub fn cost(items: &Items, collection: &Collection) -> usize {
    let class_count = items.terminals_of.len();
    let kind_count = collection.kind_count(items);
    let sets = (0..class_count).chain(collection.reduced_to.iter().map(|set| set.index()));
    let of_symbol = |&symbol: &SymbolNumber| 3 + items.unit_items[symbol as usize].len();
    let of_set: Vec<usize> =
        collection.symbol_sets.iter().map(|set| set.iter().map(of_symbol).sum()).collect();
    let matrix = Matrix::cost(kind_count, items.nullable.len());
    sets.fold(matrix, |steps, set| steps.saturating_add(of_set[set]))
}

/// The section of plans. The grammar has no cycle, and no nullable symbol past a mask's reach.
pub fn write(parser: &Parser, chains: &mut Chains) -> Vec<u8> {
    let Parser { items, collection, .. } = parser;
    let (class_count, symbol_count) = (items.terminals_of.len(), items.nullable.len());
    let kind_count = collection.kind_count(items);
    let mut planner = Planner {
        parser,
        chains,
        heads: heads(parser),
        rows: rows(parser),
        heights: heights(parser),
        is_silent: vec![false; symbol_count],
        is_greedy: vec![None; items.productions.len()],
        choices: vec![None; symbol_count],
        plans: Interner::from_iter([NO_PLAN]),
        plan_ids: Matrix::new(kind_count, symbol_count),
    };
    let empty = PhraseKind::new(class_count);
    planner.plan_empty(empty);
    for (class, set) in collection.symbol_sets[..class_count].iter().enumerate() {
        planner.plan_kind(PhraseKind::new(class), set);
    }
    for (index, reduction) in collection.reductions.members().iter().enumerate() {
        for production in &reduction.productions {
            planner.offer(production.index(), Way::Parts(reduction.length as usize));
        }
        let set = &collection.symbol_sets[collection.reduced_to[index].index()];
        planner.plan_kind(collection.kinds[index], set);
    }

    let symbol = |&symbol: &SymbolNumber| BodySymbol {
        id: SymbolId(symbol),
        is_nullable: items.nullable[symbol as usize],
        is_silent: planner.is_silent[symbol as usize],
        boundary: parser.boundary(symbol).unwrap_or(Label::NONE),
    };
    let body = |production: &Production| production.body.iter().map(symbol).collect();
    // A plan that ends its chain is its own `last`. That was left out while plans were interned,
    // since it would have made equal plans differ.
    let with_last = |(index, &plan): (usize, &Plan)| match plan.last {
        PlanId::NONE => Plan { last: PlanId::new(index), ..plan },
        _ => plan,
    };
    let section = PlanSection {
        start: SymbolId(parser.grammar.start.0),
        empty,
        heads: &planner.heads,
        productions: &planner.rows,
        bodies: &Vec::from_iter(own_productions(parser).iter().map(body)),
        plans: &Vec::from_iter(planner.plans.members().iter().enumerate().map(with_last)),
        plan_ids: planner.plan_ids.section(),
    };
    section.to_bytes()
}

/// All but `S' -> S`.
fn own_productions(parser: &Parser) -> &[Production] {
    &parser.items.productions[..parser.grammar.productions.len()]
}

fn heads(parser: &Parser) -> Vec<HeadRow> {
    let none = HeadRow { order: Order::Productions, first: ProductionId(0), count: 0 };
    let mut heads = vec![none; parser.items.nonterminal_count];
    for (index, Production { head, body }) in own_productions(parser).iter().enumerate().rev() {
        let is_helper = parser.grammar.nonterminals[*head as usize].role == Role::Helper;
        let row = &mut heads[*head as usize];
        (row.first, row.count) = (ProductionId::new(index), row.count + 1);
        if parser.labels.of[*head as usize] == Label::EXPRESSION_END {
            row.order = Order::Expression;
        } else if body.iter().any(|&symbol| parser.boundary(symbol).is_some()) {
            row.order = Order::Pieces;
        } else if is_helper && body.first() == Some(head) {
            row.order = Order::Iterations;
        }
    }
    heads
}

fn rows(parser: &Parser) -> Vec<ProductionRow> {
    let productions = parser.grammar.productions.iter().zip(&parser.items.productions);
    let row = |(production, Production { body, .. }): (_, &Production)| ProductionRow {
        label: parser.labels.of_production(production),
        required: body.iter().filter(|&&it| !parser.items.nullable[it as usize]).count() as u32,
    };
    productions.map(row).collect()
}

fn heights(parser: &Parser) -> Vec<u32> {
    let nullable = &parser.items.nullable;
    let mut units = vec![Vec::new(); nullable.len()];
    for Production { head, body } in own_productions(parser) {
        let required: Vec<_> = body.iter().copied().filter(|&it| !nullable[it as usize]).collect();
        match required.len() {
            0 => units[*head as usize].extend(body),
            1 => units[*head as usize].extend(required),
            _ => {}
        }
    }
    Components::new(&units).of
}

impl<'a> Planner<'a> {
    fn body(&self, production: usize) -> &'a [SymbolNumber] {
        &self.parser.items.productions[production].body
    }

    /// A bit for each symbol of a body for which `holds`. Only nullable symbols are asked about.
    fn mask(&self, production: usize, holds: impl Fn(SymbolNumber) -> bool) -> u64 {
        let symbols = self.body(production).iter().enumerate();
        let held = symbols.filter(|&(_, &it)| self.parser.items.nullable[it as usize] && holds(it));
        held.map(|(position, _)| 1 << position).sum()
    }

    fn offer(&mut self, production: usize, way: Way) {
        let new = Choice { production, way, is_tied: false, has_rival: false };
        let choice = &mut self.choices[self.parser.items.productions[production].head as usize];
        *choice = Some(match *choice {
            None => new,
            Some(old) if production < old.production => Choice { has_rival: true, ..new },
            Some(old) => Choice {
                has_rival: true,
                is_tied: old.is_tied || production == old.production,
                ..old
            },
        });
    }

    fn lowest_first(&self, symbols: impl IntoIterator<Item = SymbolNumber>) -> Vec<SymbolNumber> {
        let mut symbols = Vec::from_iter(symbols);
        symbols.sort_unstable_by_key(|&symbol| self.heights[symbol as usize]);
        symbols
    }

    fn plan_empty(&mut self, kind: PhraseKind) {
        for production in 0..self.rows.len() {
            if self.rows[production].required == 0 {
                self.offer(production, Way::Parts(0));
            }
        }
        for symbol in self.lowest_first(0..self.heads.len() as u32) {
            let Some(choice) = self.choices[symbol as usize].take() else { continue };
            let plan = self.plan(symbol, choice);
            self.is_silent[symbol as usize] = !choice.has_rival
                && (plan.label == Label::NONE || plan.label.is_boundary())
                && self.body(choice.production).iter().all(|&it| self.is_silent[it as usize]);
            *self.plan_ids.cell(symbol as usize) = self.plans.intern(plan).0;
        }
        self.plan_ids.finish_row(kind.index());
    }

    /// Plans each symbol of `set`. The productions that take the phrase's parts have been offered.
    fn plan_kind(&mut self, kind: PhraseKind, set: &[SymbolNumber]) {
        let items = &self.parser.items;
        for symbol in self.lowest_first(set.iter().copied()) {
            let plan = match self.choices[symbol as usize].take() {
                Some(choice) => self.plan(symbol, choice),
                None => OPEN,
            };
            *self.plan_ids.cell(symbol as usize) = self.plans.intern(plan).0;
            for &id in &items.unit_items[symbol as usize] {
                let item = items.get(id);
                self.offer(item.production.index(), Way::Whole(item.dot));
            }
        }
        self.plan_ids.finish_row(kind.index());
    }

    fn plan(&mut self, head: SymbolNumber, choice: Choice) -> Plan {
        let Choice { production, way, is_tied, has_rival } = choice;
        if is_tied || has_rival && self.heads[head as usize].order != Order::Productions {
            return OPEN;
        }
        let (length, ProductionRow { label, required }) =
            (self.body(production).len(), self.rows[production]);
        let nullable = self.mask(production, |_| true);
        let always_empty =
            self.mask(production, |it| self.parser.items.lookaheads.first(it).is_empty());
        let (layout, empty) = match way {
            Way::Whole(_) if required == 1 => (Layout::Whole, nullable),
            Way::Whole(position) => (Layout::Whole, nullable & !(1 << position)),
            Way::Parts(count) if count == required as usize => (Layout::Parts, nullable),
            Way::Parts(count) if count + always_empty.count_ones() as usize == length => {
                (Layout::Parts, always_empty)
            }
            Way::Parts(_) if self.is_greedy(production) => (Layout::Greedy, 0),
            Way::Parts(_) => (Layout::Open, 0),
        };
        let id = ProductionId::new(production);
        let plan = Plan { production: id, layout, empty, is_only: !has_rival, label, ..NO_PLAN };
        match way {
            Way::Whole(position) => self.with_chain(plan, head, position).unwrap_or(plan),
            Way::Parts(_) => plan,
        }
    }

    /// `plan`, whose symbol at `position` takes the whole phrase, joined to the plan of that symbol.
    fn with_chain(&mut self, plan: Plan, head: SymbolNumber, position: usize) -> Option<Plan> {
        let body = self.body(plan.production.index());
        let inner_id = PlanId(*self.plan_ids.cell(body[position] as usize));
        let inner = self.plans.members()[inner_id.index()];
        let mut others = body[..position].iter().chain(&body[position + 1..]);
        if !others.all(|&it| self.is_silent[it as usize]) {
            return None;
        }
        let order = self.heads[head as usize].order;
        if body[position] as usize >= self.heads.len() {
            return (order != Order::Pieces).then_some(Plan { is_lone_unit: true, ..plan });
        } else if inner.layout == Layout::Open {
            return None;
        }
        // An expression is passed over only if it is a lone atom with no nodes around it.
        let outer = match order {
            Order::Productions | Order::Iterations => plan.label,
            Order::Expression => (inner.last != PlanId::NONE).then_some(Label::NONE)?,
            Order::Pieces => {
                let piece = body.iter().find_map(|&it| self.parser.boundary(it)?.piece())?;
                self.parser.piece_nodes[piece].is_empty().then_some(Label::NONE)?
            }
        };
        let (label, is_chain) = match (outer, inner.label) {
            (_, Label::EXPRESSION_END) => return None,
            (Label::NONE, label) => (label, inner.is_chain),
            (label, Label::NONE) => (label, false),
            (top, rest) => (self.chains.join(&self.parser.labels, top, rest)?, true),
        };
        let last = if inner.last == PlanId::NONE { inner_id } else { inner.last };
        let (is_only, is_lone_unit) = (plan.is_only && inner.is_only, inner.is_lone_unit);
        Some(Plan { last, label, is_chain, is_only, is_lone_unit, ..plan })
    }

    /// Whether no phrase can be both a nullable symbol and one that could come in its place.
    fn is_greedy(&mut self, production: usize) -> bool {
        let (Parser { items, collection, .. }, body) = (self.parser, self.body(production));
        *self.is_greedy[production].get_or_insert_with(|| {
            let mut later = Bits::default();
            body.iter().rev().all(|&symbol| {
                if !items.nullable[symbol as usize] {
                    later = Bits::default();
                }
                collection.sets_with[symbol as usize].iter().all(|set| later.insert(set.0))
            })
        })
    }
}
