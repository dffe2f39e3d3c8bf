//! Builds the tables of an LR parser, for any grammar.
//!
//! They are LALR(1) tables (DeRemer, "Practical translators for LR(k) languages", 1969), with three
//! changes that leave far fewer steps and far fewer conflicts.
//!
//! - **No empty reductions.** An item passes over a nullable symbol (Nederhof and Sarbo, "Increasing
//!   the applicability of LR parsing", 1993). So `annotation* Name` and `Name` need not be told apart.
//! - **No unit reductions** (Pager, "Eliminating unit productions from LR parsers", 1977). An entry of
//!   the stack, a **phrase**, is at once a symbol and all that derive it as a unit. A name in C is
//!   thus an expression of every level without seventeen steps.
//! - **Reductions of one length are made together.** In Java, `a.b` becomes one phrase that is the
//!   name of a package, a type or a field, where a textbook's parser would fork for each.
//!
//! This is exact because an item only says that its symbols derive the last few phrases, which does
//! not depend on what else those phrases can be. What conflicts remain are stored as lists of
//! actions, and the runtime follows them all.
//!
//! [`items`] and [`states`] build the automaton, [`lookaheads`] and [`table`] write it, and [`plans`]
//! writes what trees need.

mod items;
mod lookaheads;
mod matrix;
mod plans;
mod states;
mod table;

use std::fmt;

use cnf_frontend::analysis::Classes;
use cnf_frontend::diagnostic::Limit;
use cnf_frontend::grammar::{Grammar, UnitSet};
use cnf_frontend::regular::Budget;
use cnf_frontend::source::Span;
use cnf_runtime::__private::lr::ActionCode;
use cnf_runtime::__private::rules::Label;

use self::items::{Items, SymbolNumber};
use self::states::Collection;
use self::table::Table;
use super::tree::{Chains, Flattened, Labels};

pub struct Parser {
    /// Its productions are sorted by head.
    grammar: Grammar,
    labels: Labels,
    piece_nodes: Vec<Vec<Label>>,
    items: Items,
    collection: Collection,
    table: Table,
}

/// Why there is no parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// The budget ran out.
    Work,
    /// A production is too long, or there are too many, for the fields of an action.
    Size,
}

/// A place where the parser has to follow several readings.
pub struct Conflict {
    /// An alternative that may end there.
    pub alternative: Span,
    /// What comes next, unless the input ends.
    pub lookahead: Option<UnitSet>,
}

impl Parser {
    pub fn new(
        flat: Flattened,
        classes: &Classes,
        accepts_empty: bool,
        mut budget: Budget,
    ) -> Result<Self, Gap> {
        let Flattened { mut grammar, labels, nodes: piece_nodes, .. } = flat;
        if grammar.productions.iter().any(|it| it.body.len() >= ActionCode::LENGTHS) {
            return Err(Gap::Size);
        }
        grammar.productions.sort_by_key(|production| production.head);
        let items = Items::new(&grammar, classes, &mut budget).ok_or(Gap::Work)?;
        let collection = Collection::new(&items, &mut budget).ok_or(Gap::Work)?;
        if collection.kind_count(&items) > ActionCode::KINDS {
            return Err(Gap::Size);
        }
        let lookaheads = lookaheads::find(&items, &collection, &mut budget).ok_or(Gap::Work)?;
        let table =
            table::write(&collection, &lookaheads, classes.count(), accepts_empty, &mut budget);
        let table = table.ok_or(Gap::Work)?;
        budget.spend(plans::cost(&items, &collection));
        if budget.is_spent() {
            return Err(Gap::Work);
        }
        Ok(Self { grammar, labels, piece_nodes, items, collection, table })
    }

    pub fn section(&self) -> &[u8] {
        &self.table.section
    }

    /// The conflict that the shortest input tends to reach.
    pub fn first_conflict(&self, classes: &Classes) -> Option<Conflict> {
        let conflict = self.table.conflicts.first()?;
        let reduction = &self.collection.reductions.members()[conflict.reduction.index()];
        Some(Conflict {
            alternative: self.grammar.productions[reduction.productions[0].index()].origin,
            lookahead: classes.members().get(conflict.class as usize).cloned(),
        })
    }

    /// The label of `symbol`, if it only marks a place in the flat form of an operator rule.
    fn boundary(&self, symbol: SymbolNumber) -> Option<Label> {
        let label = self.labels.of.get(symbol as usize).copied();
        label.filter(|&label| label.is_boundary() && label != Label::EXPRESSION_END)
    }

    pub fn state_count(&self) -> usize {
        self.collection.states.len()
    }

    /// How many states have a conflict.
    pub fn conflict_count(&self) -> usize {
        self.table.conflicts.len()
    }

    pub fn is_deterministic(&self) -> bool {
        self.table.conflicts.is_empty()
    }

    /// What its plans have no room for, if anything.
    pub fn obstacle_to_plans(&self) -> Option<&'static str> {
        let bodies = self.items.productions.iter().map(|production| &production.body);
        let mut past_the_mask = bodies.flat_map(|body| body.iter().skip(u64::BITS as usize));
        if past_the_mask.any(|&symbol| self.items.nullable[symbol as usize]) {
            Some("an alternative has an optional part after its 64th symbol")
        } else if self.labels.first_free() > Label::EXPRESSION_START {
            Some("the grammar has too many rules for the LR parser's trees")
        } else {
            None
        }
    }

    /// The section of plans, for a grammar with no cycle and no such obstacle.
    pub fn plans(&self, chains: &mut Chains) -> Vec<u8> {
        plans::write(self, chains)
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Work => {
                write!(f, "building an LR parser used up the `{}` limit", Limit::LrWork.name())
            }
            Self::Size => {
                f.write_str("the grammar outgrew the fixed bounds of an LR parser's tables")
            }
        }
    }
}
