//! The program for a rule with declared precedence, which runs as precedence climbing does: one
//! call for each operand, however many levels there are.
//!
//! It is a left-corner parser over all the rule's levels and twins together. Several of them can
//! match the same input. In `a * b + c`, `b` is the level that may end with a loose prefix operator,
//! and also the level that may not, and only the `+` tells which is needed. A guess would take time
//! exponential in the depth of brackets. So a **routine** looks for a set of **goals** at once, and
//! has one **exit** for each subset that it can find. Its states are sets of items, as in LR parsing.

use cnf_frontend::grammar::{Grammar, NonterminalId, Production, Role, Symbol};
use cnf_frontend::id::Interner;
use cnf_frontend::source::Span;
use cnf_runtime::__private::rules::Label;
use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::{Facts, LeftRecursion};
use super::program::{Address, Builder, Instruction, Landing};

/// Sorted.
type Set = Vec<NonterminalId>;

/// One of a routine's productions, and how many of its symbols have been matched.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: usize,
    dot: usize,
}

struct Routine<'a> {
    goals: Set,
    entry: Address,
    /// Those of the goals, and of all the members that they can start with. The loosest come first.
    productions: Vec<&'a Production>,
    exits: Vec<(Set, Address)>,
    callers: Vec<Caller>,
}

/// A call of a routine that has several goals.
#[derive(Clone)]
struct Caller {
    /// An index into the program's landings.
    site: usize,
    routine: usize,
    /// The items that wait for one of the goals.
    items: Vec<Item>,
}

/// A routine, the items that it is in, and the goals that it has just matched, if any.
type State = (usize, Vec<Item>, Set);

#[derive(Default)]
pub struct Climber<'a> {
    /// The name of the rule that each of the [`members`] belongs to.
    rules: FxHashMap<NonterminalId, &'a str>,
    productions: FxHashMap<NonterminalId, Vec<&'a Production>>,
    routines: Vec<Routine<'a>>,
    routine_ids: FxHashMap<Set, usize>,
    states: FxHashMap<State, Address>,
    unwritten: Vec<(State, Address)>,
    /// States differ mostly in how many operators they allow, so they share these.
    ways: FxHashMap<(usize, Vec<Item>), Address>,
    forks: FxHashMap<(Address, Address), Address>,
}

impl<'a> Climber<'a> {
    pub fn new(facts: &Facts<'a>) -> Self {
        let mut rules = members(facts.grammar);
        // A rule that can be empty, or can start with itself through another, runs as any rule does.
        let is_simple = |id: NonterminalId| {
            let is_kin = |&other: &u32| rules.get(&NonterminalId(other)) == rules.get(&id);
            !facts.nullable.holds(id)
                && facts.recursion[id.index()] != LeftRecursion::Hidden
                && facts.corners.cycle(id.0).iter().all(is_kin)
        };
        let others = rules.iter().filter(|&(&id, _)| !is_simple(id));
        let others: FxHashSet<&str> = others.map(|(_, &rule)| rule).collect();
        rules.retain(|_, rule| !others.contains(rule));
        let mut productions: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for production in facts.grammar.productions.iter().filter(|it| rules.contains_key(&it.head))
        {
            productions.entry(production.head).or_default().push(production);
        }
        Self { rules, productions, ..Self::default() }
    }

    pub fn members(&self) -> impl Iterator<Item = NonterminalId> {
        self.rules.keys().copied()
    }

    pub fn runs(&self, id: NonterminalId) -> bool {
        self.rules.contains_key(&id)
    }
}

/// Each level, each mark around a level, and each twin that has operators, with its rule's name.
fn members(grammar: &Grammar) -> FxHashMap<NonterminalId, &str> {
    let role = |id: NonterminalId| grammar.nonterminals[id.index()].role;
    let mut operands = FxHashMap::default();
    for production in &grammar.productions {
        let level = match role(production.head) {
            Role::Level => Some(production.head),
            Role::Marked(_) => production.unit().filter(|&it| role(it) == Role::Level),
            _ => None,
        };
        operands.extend(level.map(|level| (production.head, grammar.name(level))));
    }
    let mut members = operands.clone();
    for Production { head, body, .. } in &grammar.productions {
        let rule = grammar.name(*head);
        let mut ends =
            body.first().into_iter().chain(body.last()).filter_map(|it| it.nonterminal());
        if ends.any(|end| operands.get(&end) == Some(&rule)) {
            members.insert(*head, rule);
        }
    }
    members
}

impl<'a> Builder<'a> {
    /// The subroutine of `callee`, which the climber [runs](Climber::runs).
    pub(super) fn precedence_parser(&mut self, callee: NonterminalId) -> Address {
        let routine = self.routine(vec![callee]);
        while let Some((state, address)) = self.climber.unwritten.pop() {
            if self.is_too_long() {
                break;
            }
            self.instructions[address.index()] = Instruction::Jump(self.write_state(state));
        }
        self.climber.routines[routine].entry
    }

    /// The member that `symbol` is, if it is of the same rule as `kin`.
    fn member(&self, symbol: Symbol, kin: NonterminalId) -> Option<NonterminalId> {
        let rules = &self.climber.rules;
        symbol.nonterminal().filter(|id| rules.get(id) == rules.get(&kin))
    }

    /// The member that `production` starts with.
    fn corner(&self, production: &Production) -> Option<NonterminalId> {
        self.member(*production.body.first()?, production.head)
    }

    fn routine(&mut self, goals: Set) -> usize {
        if let Some(&known) = self.climber.routine_ids.get(&goals) {
            return known;
        }
        let mut reached: Interner<NonterminalId> = goals.iter().copied().collect();
        let (mut productions, mut seeds, mut next) = (Vec::new(), Vec::new(), 0);
        while let Some(&head) = reached.members().get(next) {
            for &production in self.climber.productions.get(&head).into_iter().flatten() {
                match self.corner(production) {
                    Some(corner) => _ = reached.intern(corner),
                    None => seeds.push(Item { production: productions.len(), dot: 0 }),
                }
                productions.push(production);
            }
            next += 1;
        }
        let id = self.climber.routines.len();
        let entry = self.state((id, seeds, Set::new()));
        self.climber.routine_ids.insert(goals.clone(), id);
        let (exits, callers) = Default::default();
        self.climber.routines.push(Routine { goals, entry, productions, exits, callers });
        id
    }

    fn state(&mut self, state: State) -> Address {
        if let Some(&known) = self.climber.states.get(&state) {
            return known;
        }
        let address = self.push(Instruction::Fail);
        self.climber.states.insert(state.clone(), address);
        self.climber.unwritten.push((state, address));
        address
    }

    fn write_state(&mut self, (routine, items, reached): State) -> Address {
        /// What items must have in common to take their next step together.
        #[derive(Clone, PartialEq, Eq, Hash)]
        enum Step {
            Operand,
            Symbol(Symbol),
            /// The end of a production. A twin's has its alternative's place in the source.
            End(Label, Option<Span>),
        }
        let (mut steps, mut groups) = (Interner::default(), Vec::<Vec<Item>>::new());
        for item in items {
            let production = self.climber.routines[routine].productions[item.production];
            let (group, is_new) = steps.intern(match production.body.get(item.dot) {
                Some(&symbol) if self.member(symbol, production.head).is_some() => Step::Operand,
                Some(&symbol) => Step::Symbol(symbol),
                None => {
                    let label = self.facts.labels.of_production(production);
                    Step::End(label, self.facts.labels.node(label).map(|_| production.origin))
                }
            });
            if is_new {
                groups.push(Vec::new());
            }
            groups[group as usize].push(item);
        }
        let mut rest = self.exit(routine, reached);
        for (step, items) in steps.into_members().into_iter().zip(groups) {
            let key = (routine, items);
            let way = self.climber.ways.get(&key).copied().unwrap_or_else(|| match step {
                Step::Operand => self.operand(routine, &key.1),
                Step::Symbol(symbol) => {
                    let next = self.advance(routine, &key.1, &|_| true);
                    self.symbol(symbol, next)
                }
                Step::End(label, _) => self.complete(routine, &key.1, label),
            });
            self.climber.ways.insert(key, way);
            rest = Some(rest.map_or(way, |second| self.shared_fork(way, second)));
        }
        rest.unwrap_or_else(|| self.push(Instruction::Fail))
    }

    fn shared_fork(&mut self, first: Address, second: Address) -> Address {
        let known = self.climber.forks.get(&(first, second)).copied();
        let fork = known.unwrap_or_else(|| self.push(Instruction::Fork { first, second }));
        self.climber.forks.insert((first, second), fork);
        fork
    }

    fn next_symbol(&self, routine: usize, item: Item) -> Symbol {
        self.climber.routines[routine].productions[item.production].body[item.dot]
    }

    /// The state after the next symbol, for those of `items` where that symbol `is_matched`.
    fn advance(
        &mut self,
        routine: usize,
        items: &[Item],
        is_matched: &dyn Fn(Symbol) -> bool,
    ) -> Address {
        let matched = items.iter().filter(|&&item| is_matched(self.next_symbol(routine, item)));
        let advanced = matched.map(|&item| Item { dot: item.dot + 1, ..item }).collect();
        self.state((routine, advanced, Set::new()))
    }

    /// One call for all the levels that `items` wait for.
    fn operand(&mut self, routine: usize, items: &[Item]) -> Address {
        let awaited = items.iter().map(|&item| self.next_symbol(routine, item));
        let mut goals: Set = awaited.filter_map(Symbol::nonterminal).collect();
        goals.sort_unstable();
        goals.dedup();
        if let [only] = goals[..] {
            let next = self.advance(routine, items, &|_| true);
            return self.symbol(Symbol::Nonterminal(only), next);
        }
        let (callee, site) = (self.routine(goals), self.landings.len());
        self.landings.push(Vec::new());
        let caller = Caller { site, routine, items: items.to_vec() };
        for exit in self.climber.routines[callee].exits.clone() {
            self.land(&caller, &exit);
        }
        self.climber.routines[callee].callers.push(caller);
        self.push(Instruction::CallWithExits { entry: self.climber.routines[callee].entry, site })
    }

    fn land(&mut self, caller: &Caller, (found, exit): &(Set, Address)) {
        let is_found = |symbol: Symbol| symbol.nonterminal().is_some_and(|it| found.contains(&it));
        let next = self.advance(caller.routine, &caller.items, &is_found);
        self.landings[caller.site].push(Landing { exit: *exit, next });
    }

    /// The way out of `routine`, if one of its goals has been `reached`.
    fn exit(&mut self, routine: usize, reached: Set) -> Option<Address> {
        let Routine { goals, exits, .. } = &self.climber.routines[routine];
        if let Some((_, known)) = exits.iter().find(|(other, _)| *other == reached) {
            return Some(*known);
        }
        let instruction = match goals[..] {
            _ if reached.is_empty() => return None,
            [callee] => Instruction::Return { callee, label: Label::NONE },
            _ => Instruction::Exit(exits.len()),
        };
        let exit = (reached, self.push(instruction));
        for caller in self.climber.routines[routine].callers.clone() {
            self.land(&caller, &exit);
        }
        self.climber.routines[routine].exits.push(exit.clone());
        Some(exit.1)
    }

    /// Closes one node for `items`, which are one alternative in several twins. What follows is
    /// each production that starts with such a twin, or with a level that it belongs to.
    fn complete(&mut self, routine: usize, items: &[Item], label: Label) -> Address {
        let productions = &self.climber.routines[routine].productions;
        let mut found: FxHashSet<_> =
            items.iter().map(|it| productions[it.production].head).collect();
        if found.len() < items.len() {
            // Two equal forms of one alternative are two trees, which only the forest tells apart.
            return self.push(Instruction::GiveUp);
        }
        let starts_with = |production: &Production, found: &FxHashSet<NonterminalId>| {
            let first = production.body.first().and_then(|symbol| symbol.nonterminal());
            first.is_some_and(|it| found.contains(&it))
        };
        let is_link = |it: &Production| self.facts.labels.of[it.head.index()] == Label::NONE;
        let mut count = 0;
        while count < found.len() {
            count = found.len();
            for production in productions.iter().rev().filter(|it| is_link(it)) {
                if starts_with(production, &found) {
                    found.insert(production.head);
                }
            }
        }
        let climbs = productions.iter().enumerate();
        let climbs = climbs.filter(|(_, it)| !is_link(it) && starts_with(it, &found));
        let climbs = climbs.map(|(production, _)| Item { production, dot: 1 }).collect();
        let goals = self.climber.routines[routine].goals.iter().copied();
        let next = self.state((routine, climbs, goals.filter(|it| found.contains(it)).collect()));
        if label == Label::NONE { next } else { self.push(Instruction::Close { label, next }) }
    }
}
