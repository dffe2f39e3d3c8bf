//! What the tables of both the search and the forest need to know of each nonterminal.

use cnf_frontend::analysis::graph::Components;
use cnf_frontend::analysis::{Bits, Derives, FirstFollow, LeftCorners, Skeleton};
use cnf_frontend::grammar::{Grammar, NonterminalId, Role, Symbol};
use cnf_runtime::__private::alphabet::ClassId;
use cnf_runtime::__private::rules::{Keys, Label};

use super::key_set::KeySet;
use super::labels::Labels;

pub struct Facts<'a> {
    pub grammar: &'a Grammar,
    pub keys: Keys,
    pub labels: Labels,
    /// The bodies of each nonterminal in order of preference, without those in `iterations`.
    pub bodies: Vec<Vec<&'a [Symbol]>>,
    /// What a match of each of those bodies leaves in a tree.
    pub body_labels: Vec<Vec<Label>>,
    /// For a repeat `H -> H x | …`, each `x`. One that can be empty is a single symbol.
    pub iterations: Vec<Vec<&'a [Symbol]>>,
    pub nullable: Derives<'a>,
    /// FIRST and FOLLOW, as sets of keys.
    pub lookaheads: FirstFollow,
    /// FIRST of each symbol again, in the form that the tables store.
    pub first_keys: Vec<KeySet>,
    /// Whether it derives itself, other than by an empty iteration.
    pub is_cyclic: Vec<bool>,
    /// The nonterminals that can start one another.
    pub corners: LeftCorners,
    pub recursion: Vec<LeftRecursion>,
    /// The groups of mutually recursive nonterminals.
    recursive_groups: Components,
}

/// Whether a nonterminal can start with itself. The iterations of a repeat do not count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LeftRecursion {
    None,
    /// It does, but only through the first symbols of bodies.
    Visible,
    /// It does so behind a nullable symbol, or it derives itself. The search cannot run it.
    Hidden,
}

impl<'a> Facts<'a> {
    /// `terminals` are sets of classes.
    pub fn new(
        grammar: &'a Grammar,
        labels: Labels,
        terminals: &[Vec<ClassId>],
        keys: Keys,
    ) -> Self {
        let count = grammar.nonterminals.len();
        let (mut bodies, mut iterations) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let mut body_labels = vec![Vec::new(); count];
        for production in &grammar.productions {
            let head = production.head;
            let is_helper = grammar.nonterminals[head.index()].role == Role::Helper;
            match production.body.strip_prefix(&[Symbol::Nonterminal(head)]) {
                Some(iteration) if is_helper => iterations[head.index()].push(iteration),
                _ => {
                    bodies[head.index()].push(&production.body[..]);
                    body_labels[head.index()].push(labels.of_production(production));
                }
            }
        }
        let keys_of = |classes: &Vec<ClassId>| {
            classes.iter().map(|class| u32::from(Keys::of(class.0))).collect()
        };
        let skeleton = Skeleton::of(grammar, &terminals.iter().map(keys_of).collect::<Vec<_>>());
        let lookaheads = FirstFollow::new(&skeleton, grammar.start.0, Some(keys.end().into()));
        let symbols = 0..skeleton.symbol_count() as u32;
        let mut facts = Self {
            grammar,
            keys,
            labels,
            body_labels,
            corners: left_corners(grammar, &bodies, &iterations),
            bodies,
            iterations,
            nullable: Derives::empty_string(grammar),
            first_keys: symbols.map(|symbol| lookaheads.first(symbol).into()).collect(),
            lookaheads,
            is_cyclic: Vec::new(),
            recursion: Vec::new(),
            recursive_groups: Components::new(&grammar.uses()),
        };
        facts.find_cycles();
        facts.recursion = facts.left_recursion();
        facts
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.nullable.holds(id))
    }

    pub fn first(&self, symbol: Symbol) -> &Bits {
        self.lookaheads.first(self.grammar.number(symbol))
    }

    /// The nonterminal of an iteration that can be empty.
    pub fn nullable_iteration(&self, iteration: &[Symbol]) -> Option<NonterminalId> {
        match *iteration {
            [only] if self.is_nullable(only) => only.nonterminal(),
            _ => None,
        }
    }

    /// Whether two neighbouring bodies of `id` have a common prefix that can lead back to `id`. To
    /// match that prefix once for each would take time exponential in the depth of the input.
    pub fn needs_factoring(&self, id: NonterminalId) -> bool {
        let mut shared =
            self.bodies[id.index()].windows(2).flat_map(|pair| common_prefix(pair[0], pair[1]));
        shared.any(|symbol| {
            symbol.nonterminal().is_some_and(|it| self.are_mutually_recursive(it, id))
        })
    }

    pub fn are_mutually_recursive(&self, first: NonterminalId, second: NonterminalId) -> bool {
        self.recursive_groups.of[first.index()] == self.recursive_groups.of[second.index()]
    }

    pub fn has_cycles(&self) -> bool {
        self.is_cyclic.contains(&true)
            || self
                .iterations
                .iter()
                .flatten()
                .any(|iteration| self.nullable_iteration(iteration).is_some())
    }

    /// Whether the rule to skip is woven into the grammar, as it is where there is no lexer.
    pub fn skips(&self) -> bool {
        self.labels.of.contains(&Label::SKIPPED)
    }

    /// Whether some rule recurs in the middle of a body, as in `E -> ( E )`.
    pub fn has_brackets(&self) -> bool {
        self.grammar.productions.iter().any(|production| {
            let [_, middle @ .., _] = &production.body[..] else { return false };
            let mut rules = middle.iter().filter_map(|symbol| symbol.nonterminal());
            rules.any(|rule| self.are_mutually_recursive(rule, production.head))
        })
    }

    /// The iterations that can come first, with nothing read before them.
    fn leading_iterations(&self, head: usize) -> &[&'a [Symbol]] {
        if self.nullable.holds(NonterminalId::new(head)) { &self.iterations[head] } else { &[] }
    }

    fn find_cycles(&mut self) {
        let mut becomes = vec![Vec::new(); self.bodies.len()];
        for (head, targets) in becomes.iter_mut().enumerate() {
            for body in self.bodies[head].iter().chain(self.leading_iterations(head)) {
                let alone = self.nullable.survivors(body);
                targets.extend(alone.iter().filter_map(|symbol| Some(symbol.nonterminal()?.0)));
            }
        }
        let components = Components::new(&becomes);
        self.is_cyclic =
            (0..becomes.len() as u32).map(|id| components.is_cyclic(&becomes, id)).collect();
    }

    fn left_recursion(&self) -> Vec<LeftRecursion> {
        let cycles = &self.corners.cycles;
        let mut has_cyclic_member = vec![false; cycles.members.len()];
        for (&cycle, &is_cyclic) in cycles.of.iter().zip(&self.is_cyclic) {
            has_cyclic_member[cycle as usize] |= is_cyclic;
        }
        let recursion = |id: u32| {
            if !self.corners.is_left_recursive(id) {
                LeftRecursion::None
            } else if self.corners.has_hidden_left_recursion(id)
                || has_cyclic_member[cycles.of[id as usize] as usize]
            {
                LeftRecursion::Hidden
            } else {
                LeftRecursion::Visible
            }
        };
        (0..self.bodies.len() as u32).map(recursion).collect()
    }
}

/// The left corners when a repeat is a loop, and so not left-recursive by itself.
fn left_corners(
    grammar: &Grammar,
    bodies: &[Vec<&[Symbol]>],
    iterations: &[Vec<&[Symbol]>],
) -> LeftCorners {
    let mut skeleton = Skeleton::symbols_of(grammar);
    // A repeat that can be empty can start with an iteration. This symbol stands for the empty match
    // before it.
    let empty = skeleton.add_empty_symbol();
    let number = |&symbol: &Symbol| grammar.number(symbol);
    for (head, (bodies, iterations)) in (0..).zip(bodies.iter().zip(iterations)) {
        for body in bodies {
            skeleton.add(head, body.iter().map(number));
        }
        if skeleton.nullable[head as usize] {
            for iteration in iterations {
                skeleton.add(head, [empty].into_iter().chain(iteration.iter().map(number)));
            }
        }
    }
    LeftCorners::new(&skeleton)
}

pub fn common_prefix<'a>(first: &'a [Symbol], second: &[Symbol]) -> &'a [Symbol] {
    &first[..first.iter().zip(second).take_while(|(a, b)| a == b).count()]
}
