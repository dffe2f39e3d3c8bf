//! The tables that turn the LR parser's phrases into a tree.
//!
//! A phrase can be several symbols at once, and only its parent knows which of them it is. A **plan**
//! says how one symbol derives one kind of phrase in the preferred way.

use super::column::{Column, Lists};
use super::lr::PhraseKind;
use super::matrix::Matrix;
use super::record::{byte_enum, id, record};
use super::rules::Label;
use super::section::section;

id! {
    /// A nonterminal or a terminal. The nonterminals come first.
    pub struct SymbolId(pub u32);
}

id! {
    /// A production. Those of one head are numbered in order of preference.
    pub struct ProductionId(pub u32);
}

id! {
    /// An index into the plans.
    pub struct PlanId(pub u32);
}

impl PlanId {
    /// The symbol does not derive the phrase.
    pub const NONE: Self = Self(0);
}

byte_enum! {
    /// How the parts of a phrase are shared out among the symbols of a body.
    pub enum Layout {
        /// One symbol takes the whole phrase, and the others are empty.
        Whole,
        /// Each symbol that is not among the plan's empty ones takes one part.
        Parts,
        /// Each nullable symbol takes the next part if it can. No later symbol could.
        Greedy,
        /// There may be several ways, which have to be compared.
        Open,
    }
}

byte_enum! {
    /// How the derivations of a nonterminal are ordered.
    pub enum Order {
        /// The earlier production wins.
        Productions,
        /// It is a repeat `H -> H x | …`, whose first iteration counts first.
        Iterations,
        /// It is the flat form of an operator rule, and has the order of that rule's own trees.
        Expression,
        /// It derives some of the pieces of such an expression, which have no order by themselves.
        Pieces,
    }
}

record! {
    /// One symbol of a body.
    pub struct BodySymbol {
        /// Which it is.
        pub id: SymbolId,
        /// Whether it derives the empty string.
        pub is_nullable: bool,
        /// Whether it does so in just one way, which leaves nothing in a tree.
        pub is_silent: bool,
        /// Its label if it is a boundary in the flat form of an operator rule, or else `NONE`.
        pub boundary: Label,
    }
}

record! {
    /// What is known of one nonterminal.
    pub struct HeadRow {
        /// How its derivations compare.
        pub order: Order,
        /// The first of its productions.
        pub first: ProductionId,
        /// How many it has.
        pub count: u32,
    }
}

record! {
    /// What is known of one production.
    pub struct ProductionRow {
        /// What its matches leave in a tree.
        pub label: Label,
        /// How many symbols of its body are not nullable.
        pub required: u32,
    }
}

record! {
    /// How a nonterminal derives a kind of phrase.
    pub struct Plan {
        /// The preferred production.
        pub production: ProductionId,
        /// How its body takes the phrase.
        pub layout: Layout,
        /// A bit for each symbol of the body that is empty.
        pub empty: u64,
        /// Whether nothing else could be chosen from here to `last`.
        pub is_only: bool,
        /// The plan at the end of the unit productions that start here, which may be this one.
        pub last: PlanId,
        /// What the productions from here to `last` leave in a tree.
        pub label: Label,
        /// Whether that is a chain of several nodes.
        pub is_chain: bool,
        /// Whether all that `last` derives is one terminal.
        pub is_lone_unit: bool,
    }
}

section! {
    struct PlanTables<'g> from PlanSection {
        pub start: SymbolId,
        /// The kind of the empty string.
        pub empty: PhraseKind,
        heads: Column<'g, HeadRow>,
        productions: Column<'g, ProductionRow>,
        bodies: Lists<'g, BodySymbol>,
        plans: Column<'g, Plan>,
        /// For each kind and symbol, a [`PlanId`]. That of a terminal only says that it matches.
        plan_ids: Matrix<'g>,
    }
}

impl<'g> PlanTables<'g> {
    #[inline(always)]
    pub fn is_terminal(&self, symbol: SymbolId) -> bool {
        symbol.index() >= self.heads.len()
    }

    #[inline(always)]
    pub fn head(&self, nonterminal: SymbolId) -> HeadRow {
        self.heads.at(nonterminal.index())
    }

    #[inline(always)]
    pub fn production(&self, id: ProductionId) -> ProductionRow {
        self.productions.at(id.index())
    }

    #[inline(always)]
    pub fn body(&self, id: ProductionId) -> Column<'g, BodySymbol> {
        self.bodies.at(id.index())
    }

    #[inline(always)]
    pub fn plan(&self, id: PlanId) -> Plan {
        self.plans.at(id.index())
    }

    #[inline(always)]
    pub fn plan_id(&self, symbol: SymbolId, kind: PhraseKind) -> PlanId {
        PlanId(self.plan_ids.at(kind.index(), symbol.index()))
    }
}
