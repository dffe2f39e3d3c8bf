//! Gives the search and the LR parser a flat form of each rule that is ambiguous in its operators.
//!
//! `E -> E + E | - E | a` has exponentially many trees, which the search cannot compare. But all
//! the trees of one input have the same operands and operators, in the same order. So the search
//! reads just those **pieces**, as `-* a (+ -* a)*`, and writes a **boundary** record before each.
//! The runtime's `parse/search/operators` then builds the preferred tree from them.
//!
//! The flat form has one derivation for each way to cut the input into pieces. If there is a second
//! way, the search finds it and gives up, so no tree is overlooked.

use cnf_frontend::grammar::{Grammar, NonterminalId, Production, Role, Symbol};
use cnf_frontend::source::Span;
use cnf_runtime::__private::rules::{Label, PieceRow};

use super::facts::{Facts, LeftRecursion};
use super::labels::Labels;

/// An operator is looked for behind this many unit productions, as in `E -> Sum; Sum -> E + E`.
const DEEPEST_OPERATOR: usize = 4;
/// A rule is left as it is if more productions than this have to be looked at.
const MOST_PRODUCTIONS: usize = 1024;

/// The grammar that the search and the LR parser run on, and what the runtime needs to know of its pieces.
#[derive(Clone)]
pub struct Flattened {
    pub grammar: Grammar,
    pub labels: Labels,
    /// Those of one rule are in order of preference.
    pub pieces: Vec<PieceRow>,
    /// For each piece, the nodes that the runtime puts around it, from the inside out.
    pub nodes: Vec<Vec<Label>>,
}

/// One way to derive the rule, which may lead through unit productions.
struct Piece<'a> {
    row: PieceRow,
    /// An operator has one. Neighbours that have no operand at either end make one **atom**.
    productions: Vec<&'a Production>,
    /// The nodes of the unit productions, from the inside out.
    wrappers: Vec<Label>,
}

impl Piece<'_> {
    fn is_atom(&self) -> bool {
        !self.row.has_left_operand && !self.row.has_right_operand
    }
}

/// The flat form of the grammar, unless no rule needs one.
pub fn flatten(facts: &Facts) -> Option<Flattened> {
    let by_head = facts.grammar.by_head();
    let mut flattened: Option<Flattened> = None;
    for rule in (0..by_head.len()).map(NonterminalId::new) {
        let finder = Finder { facts, by_head: &by_head, rule, budget: MOST_PRODUCTIONS };
        let Some(pieces) = finder.ambiguous_pieces() else { continue };
        let flat = flattened.get_or_insert_with(|| Flattened::unchanged(facts));
        if flat.pieces.len() + pieces.len() <= Label::MOST_PIECES {
            flat.rewrite(rule, pieces, &facts.labels);
        }
    }
    flattened
}

struct Finder<'a> {
    facts: &'a Facts<'a>,
    by_head: &'a [Vec<&'a Production>],
    rule: NonterminalId,
    budget: usize,
}

impl<'a> Finder<'a> {
    /// The pieces of the rule, if two of its operators can compete for an operand, and nothing but
    /// its operators makes it left-recursive.
    fn ambiguous_pieces(mut self) -> Option<Vec<Piece<'a>>> {
        let (facts, rule) = (self.facts, self.rule);
        if facts.grammar.nonterminals[rule.index()].role != Role::Rule
            || facts.recursion[rule.index()] != LeftRecursion::Visible
            || facts.nullable.holds(rule)
        {
            return None;
        }
        let pieces = self.pieces(rule, 0)?;
        let competes = pieces.iter().any(|piece| piece.row.has_left_operand)
            && pieces.iter().any(|piece| piece.row.has_right_operand);
        let starts_with_rule = |production: &&Production| {
            let (first, cycles) = (production.body[0].nonterminal(), &facts.corners.cycles);
            first.is_some_and(|first| cycles.of[first.index()] == cycles.of[rule.index()])
        };
        let starters = pieces.iter().filter(|piece| !piece.row.has_left_operand);
        let stays_recursive = starters.flat_map(|piece| &piece.productions).any(starts_with_rule);
        (competes && !stays_recursive).then_some(pieces)
    }

    /// The productions of `head` as pieces of the rule, in order of preference.
    fn pieces(&mut self, head: NonterminalId, depth: usize) -> Option<Vec<Piece<'a>>> {
        let operand = Symbol::Nonterminal(self.rule);
        let mut pieces: Vec<Piece> = Vec::new();
        for &production in &self.by_head[head.index()] {
            self.budget = self.budget.checked_sub(1)?;
            let unit =
                production.unit().filter(|&it| depth < DEEPEST_OPERATOR && self.may_hold(it));
            let inner = unit.map_or(Some(Vec::new()), |unit| self.pieces(unit, depth + 1))?;
            if !inner.iter().all(Piece::is_atom) {
                for mut piece in inner {
                    piece.wrappers.push(self.facts.labels.of_production(production));
                    pieces.push(piece);
                }
                continue;
            }
            let row = PieceRow {
                has_left_operand: production.body.first() == Some(&operand),
                has_right_operand: production.body.last() == Some(&operand),
            };
            let piece = Piece { row, productions: vec![production], wrappers: Vec::new() };
            match pieces.last_mut() {
                Some(last) if piece.is_atom() && last.is_atom() && last.wrappers.is_empty() => {
                    last.productions.push(production);
                }
                _ => pieces.push(piece),
            }
        }
        Some(pieces)
    }

    /// Whether the productions of `id` may be operators of the rule. Those of a repeat may not,
    /// since their order is not that of preference.
    fn may_hold(&self, id: NonterminalId) -> bool {
        self.facts.are_mutually_recursive(id, self.rule)
            && self.facts.iterations[id.index()].is_empty()
            && self.facts.labels.of[id.index()] != Label::SKIPPED
    }
}

impl Flattened {
    pub fn unchanged(facts: &Facts) -> Self {
        let (grammar, labels) = (facts.grammar.clone(), facts.labels.clone());
        Self { grammar, labels, pieces: Vec::new(), nodes: Vec::new() }
    }

    /// Makes `rule` derive `start Operand Rest`, where `Operand -> atom | prefix Operand` and
    /// `Rest -> Rest infix Operand | Rest postfix | ε`.
    fn rewrite(&mut self, rule: NonterminalId, pieces: Vec<Piece>, labels: &Labels) {
        let span = self.grammar.nonterminals[rule.index()].span;
        let [operand, rest] = [(); 2].map(|()| self.helper(Label::NONE, span));
        self.grammar.productions.retain(|production| production.head != rule);
        for piece in pieces {
            let PieceRow { has_left_operand, has_right_operand } = piece.row;
            let (mut body, mut nodes) = (Vec::new(), Vec::new());
            if has_left_operand {
                body.push(Symbol::Nonterminal(rest));
            }
            body.push(self.boundary(Label::of_piece(self.pieces.len()), span));
            if piece.is_atom() {
                body.push(self.atom(&piece.productions, labels));
            } else {
                let whole = &piece.productions[0].body;
                body.extend(
                    &whole[has_left_operand.into()..whole.len() - usize::from(has_right_operand)],
                );
                nodes.push(labels.of_production(piece.productions[0]));
            }
            if has_right_operand {
                body.push(Symbol::Nonterminal(operand));
            }
            self.add(if has_left_operand { rest } else { operand }, body, span);
            nodes.extend(piece.wrappers);
            nodes.retain(|&label| label != Label::NONE);
            self.pieces.push(piece.row);
            self.nodes.push(nodes);
        }
        self.add(rest, Vec::new(), span);
        let start = self.boundary(Label::EXPRESSION_START, span);
        self.add(rule, vec![start, Symbol::Nonterminal(operand), Symbol::Nonterminal(rest)], span);
        self.labels.of[rule.index()] = Label::EXPRESSION_END;
    }

    /// A twin of the head of `productions` that has only those.
    fn atom(&mut self, productions: &[&Production], labels: &Labels) -> Symbol {
        let original = productions[0].head.index();
        let head = NonterminalId::new(self.grammar.nonterminals.len());
        self.grammar.nonterminals.push(self.grammar.nonterminals[original].clone());
        self.labels.of.push(labels.of[original]);
        let copies = productions.iter().map(|&it| Production { head, ..it.clone() });
        self.grammar.productions.extend(copies);
        Symbol::Nonterminal(head)
    }

    /// A symbol that matches nothing, and leaves a record with `label`.
    fn boundary(&mut self, label: Label, span: Span) -> Symbol {
        let head = self.helper(label, span);
        self.add(head, Vec::new(), span);
        Symbol::Nonterminal(head)
    }

    fn helper(&mut self, label: Label, span: Span) -> NonterminalId {
        self.labels.of.push(label);
        self.grammar.add_nonterminal(String::new(), Role::Helper, span)
    }

    fn add(&mut self, head: NonterminalId, body: Vec<Symbol>, span: Span) {
        self.grammar.productions.push(Production::new(head, body, span));
    }
}
