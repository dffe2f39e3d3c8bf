//! The rules as a program for a backtracking search. It is built as an NFA is from a regular
//! expression (Thompson, "Regular expression search algorithm", 1968).
//!
//! A rule is a subroutine. A helper is written out in place, and a repeat is a loop.
//!
//! Left recursion would never return, so it runs from the inside out, as in a left-corner parser.
//! `E -> E + T | T` first matches `T` and closes a node for `E`. Then it either takes that node for
//! the first child of `E + T`, and closes another, or returns.
//!
//! Trying `E -> T + E | T` in order would match `T` twice, and so take time exponential in the
//! depth of brackets. Such alternatives also get a left-factored form, which matches `T` once.

use cnf_frontend::analysis::{Bits, Closure, LeftCornerTransform};
use cnf_frontend::grammar::{NonterminalId, Symbol};
use cnf_frontend::id::id;
use cnf_runtime::__private::rules::Label;
use rustc_hash::{FxHashMap, FxHashSet};

use super::climbing::Climber;
use super::facts::{Facts, LeftRecursion, common_prefix};
use super::key_set::KeySet;

id! {
    /// An index into [`Program::instructions`].
    Address
}

/// A helper is written out in this many places, and called from any others, so that the program
/// stays linear in the size of the grammar.
const MOST_COPIES: u8 = 4;
/// What is left of factored alternatives is factored again, to at most this depth.
const DEEPEST_FACTORING: u32 = 8;
const MOST_INSTRUCTIONS: usize = 1 << 16;

/// One step of the program. Most become the `Op` of the same name, which says what they do.
#[derive(Clone, Copy)]
pub enum Instruction {
    Read { terminal: Symbol, next: Address },
    Call { callee: NonterminalId, entry: Address, next: Address, is_unordered: bool },
    Return { callee: NonterminalId, label: Label },
    Close { label: Label, next: Address },
    CallWithExits { entry: Address, site: usize },
    Exit(usize),
    Fork { first: Address, second: Address },
    FactoredOrPlain { factored: Address, plain: Address },
    Jump(Address),
    NeedProgress(Address),
    Accept,
    Fail,
    GiveUp,
}

/// Where a call goes on after one exit of its routine.
#[derive(Clone, Copy)]
pub struct Landing {
    pub exit: Address,
    pub next: Address,
}

pub struct Program {
    pub instructions: Vec<Instruction>,
    /// For the site of each [`Instruction::CallWithExits`], one landing for each exit in turn.
    pub landings: Vec<Vec<Landing>>,
    /// The subroutines that match an operand of a rule with declared precedence.
    pub operands: FxHashSet<NonterminalId>,
    pub start: Address,
    /// The keys on which each instruction can lead to success.
    pub lookahead: Vec<KeySet>,
}

impl Program {
    /// The program, unless it would be too long.
    pub fn new(facts: &Facts) -> Option<Self> {
        let count = facts.bodies.len();
        let mut builder = Builder {
            facts,
            instructions: Vec::new(),
            landings: Vec::new(),
            climber: Climber::new(facts),
            entries: vec![None; count],
            copies: FxHashMap::default(),
            copy_counts: vec![0; count],
            unwritten: Vec::new(),
        };
        let accept = builder.push(Instruction::Accept);
        let start = builder.call(facts.grammar.start, accept, false);
        while let Some((id, entry, next)) = builder.unwritten.pop() {
            let written = match next {
                Some(next) => builder.nonterminal(id, &|_, _| next),
                None => builder.subroutine(id),
            };
            builder.instructions[entry.index()] = Instruction::Jump(written);
            if builder.is_too_long() {
                return None;
            }
        }
        let Builder { instructions, landings, climber, .. } = builder;
        let lookahead = lookahead(facts, &instructions, &landings);
        Some(Self {
            instructions,
            landings,
            operands: climber.members().collect(),
            start,
            lookahead,
        })
    }

    pub fn past_jumps(&self, mut address: Address) -> Address {
        while let Instruction::Jump(next) = self.instructions[address.index()] {
            address = next;
        }
        address
    }

    /// For each address past its jumps, whether nothing but the start of a call leads to it.
    pub fn entries_only(&self) -> Vec<bool> {
        let mut is_entry = vec![true; self.instructions.len()];
        let mut follows = |next: Address| is_entry[self.past_jumps(next).index()] = false;
        self.landings.iter().flatten().for_each(|landing| follows(landing.next));
        for &instruction in &self.instructions {
            match instruction {
                Instruction::Read { next, .. }
                | Instruction::Call { next, .. }
                | Instruction::Close { next, .. }
                | Instruction::NeedProgress(next) => follows(next),
                Instruction::Fork { first, second }
                | Instruction::FactoredOrPlain { factored: first, plain: second } => {
                    follows(first);
                    follows(second);
                }
                Instruction::Return { .. }
                | Instruction::CallWithExits { .. }
                | Instruction::Exit(_)
                | Instruction::Jump(_)
                | Instruction::Accept
                | Instruction::Fail
                | Instruction::GiveUp => {}
            }
        }
        is_entry
    }
}

pub(super) struct Builder<'a> {
    pub facts: &'a Facts<'a>,
    pub instructions: Vec<Instruction>,
    pub landings: Vec<Vec<Landing>>,
    pub climber: Climber<'a>,
    /// Where each subroutine starts.
    entries: Vec<Option<Address>>,
    /// Where each copy of a helper starts, by the address that follows it. A helper that ends with
    /// itself finds its own copy here, and so becomes a loop.
    copies: FxHashMap<(NonterminalId, Address), Address>,
    copy_counts: Vec<u8>,
    /// The nonterminals still to write, each with its entry, and with the address that follows it
    /// unless it is a subroutine.
    unwritten: Vec<(NonterminalId, Address, Option<Address>)>,
}

/// Symbols to match, and where to go on after them.
#[derive(Clone, Copy)]
struct Body<'a> {
    symbols: &'a [Symbol],
    next: Address,
}

type Finish<'f, 'a> = &'f dyn Fn(&mut Builder<'a>, Label) -> Address;

impl<'a> Builder<'a> {
    pub fn is_too_long(&self) -> bool {
        self.instructions.len() > MOST_INSTRUCTIONS
    }

    pub fn push(&mut self, instruction: Instruction) -> Address {
        self.instructions.push(instruction);
        Address::new(self.instructions.len() - 1)
    }

    fn postpone(&mut self, id: NonterminalId, next: Option<Address>) -> Address {
        let entry = self.push(Instruction::Fail);
        self.unwritten.push((id, entry, next));
        entry
    }

    fn call(&mut self, callee: NonterminalId, next: Address, is_factored: bool) -> Address {
        let entry = self.entries[callee.index()].unwrap_or_else(|| self.postpone(callee, None));
        self.entries[callee.index()] = Some(entry);
        let is_unordered = is_factored
            || self.facts.labels.of[callee.index()] == Label::EXPRESSION_END
            || self.climber.runs(callee)
            || self.facts.recursion[callee.index()] != LeftRecursion::None;
        self.push(Instruction::Call { callee, entry, next, is_unordered })
    }

    pub fn symbol(&mut self, symbol: Symbol, next: Address) -> Address {
        let Symbol::Nonterminal(id) = symbol else {
            return self.push(Instruction::Read { terminal: symbol, next });
        };
        if let Some(&copy) = self.copies.get(&(id, next)) {
            return copy;
        }
        if self.facts.labels.of[id.index()] != Label::NONE
            || self.facts.recursion[id.index()] != LeftRecursion::None
            || self.climber.runs(id)
            || self.copy_counts[id.index()] == MOST_COPIES
        {
            return self.call(id, next, false);
        }
        let copy = self.postpone(id, Some(next));
        self.copy_counts[id.index()] += 1;
        self.copies.insert((id, next), copy);
        copy
    }

    fn body(&mut self, body: &[Symbol], next: Address) -> Address {
        body.iter().rfold(next, |next, &symbol| self.symbol(symbol, next))
    }

    /// Tries each of `ways` in turn. The forks are balanced, so a key finds its way in few steps.
    fn choice(&mut self, ways: &[Address]) -> Address {
        match *ways {
            [] => self.push(Instruction::Fail),
            [only] => only,
            _ => {
                let (earlier, later) = ways.split_at(ways.len() / 2);
                let (first, second) = (self.choice(earlier), self.choice(later));
                self.push(Instruction::Fork { first, second })
            }
        }
    }

    /// The further iterations of `id`, if it is a repeat, and then `next`.
    fn iterations(&mut self, id: usize, next: Address) -> Address {
        let facts = self.facts;
        if facts.iterations[id].is_empty() {
            return next;
        }
        let again = self.push(Instruction::Fail);
        let mut ways = Vec::new();
        for iteration in &facts.iterations[id] {
            ways.push(match facts.nullable_iteration(iteration) {
                Some(callee) => {
                    let checked = self.push(Instruction::NeedProgress(again));
                    self.call(callee, checked, false)
                }
                None => self.body(iteration, again),
            });
        }
        self.instructions[again.index()] =
            Instruction::Fork { first: self.choice(&ways), second: next };
        again
    }

    /// Each body of `id`, with the address that follows it. `finish` writes what ends a match that
    /// leaves a given label.
    fn bodies(&mut self, id: usize, finish: Finish<'_, 'a>) -> Vec<Body<'a>> {
        let facts = self.facts;
        let mut ends = FxHashMap::default();
        let mut bodies = Vec::new();
        for (&symbols, &label) in facts.bodies[id].iter().zip(&facts.body_labels[id]) {
            let next = *ends.entry(label).or_insert_with(|| {
                let end = finish(self, label);
                self.iterations(id, end)
            });
            bodies.push(Body { symbols, next });
        }
        bodies
    }

    fn nonterminal(&mut self, id: NonterminalId, finish: Finish<'_, 'a>) -> Address {
        let bodies = self.bodies(id.index(), finish);
        let plain = self.alternatives(&bodies, 0);
        if !self.facts.needs_factoring(id) {
            return plain;
        }
        let factored = self.alternatives(&bodies, DEEPEST_FACTORING);
        self.push(Instruction::FactoredOrPlain { factored, plain })
    }

    /// Tries each of `bodies` in turn. Neighbours with a common prefix are left-factored, to
    /// `depth`.
    fn alternatives(&mut self, bodies: &[Body], depth: u32) -> Address {
        let mut ways = Vec::new();
        let start_alike = |a: &Body, b: &Body| !common_prefix(a.symbols, b.symbols).is_empty();
        for group in bodies.chunk_by(|a, b| depth > 0 && start_alike(a, b)) {
            if let [body] = group {
                ways.push(self.body(body.symbols, body.next));
                continue;
            }
            let start =
                group.iter().fold(group[0].symbols, |start, it| common_prefix(start, it.symbols));
            let rests: Vec<_> = group
                .iter()
                .map(|it| Body { symbols: &it.symbols[start.len()..], ..*it })
                .collect();
            let rests = self.alternatives(&rests, depth - 1);
            ways.push(start.iter().rfold(rests, |next, &symbol| match symbol {
                Symbol::Terminal(_) => self.symbol(symbol, next),
                Symbol::Nonterminal(callee) => self.call(callee, next, true),
            }));
        }
        self.choice(&ways)
    }

    fn subroutine(&mut self, callee: NonterminalId) -> Address {
        match self.facts.recursion[callee.index()] {
            _ if self.climber.runs(callee) => self.precedence_parser(callee),
            LeftRecursion::None => self.nonterminal(callee, &|this, label| {
                this.push(Instruction::Return { callee, label })
            }),
            LeftRecursion::Visible => self.left_corner_parser(callee),
            LeftRecursion::Hidden => self.push(Instruction::GiveUp),
        }
    }

    fn left_corner_parser(&mut self, callee: NonterminalId) -> Address {
        let facts = self.facts;
        let members = facts.corners.cycle(callee.0);
        // The fork that follows each member's node, which is filled in last.
        let forks: FxHashMap<u32, Address> =
            members.iter().map(|&member| (member, self.push(Instruction::Fail))).collect();
        let mut transform = LeftCornerTransform::default();
        for &member in members {
            let fork = forks[&member];
            let close = |this: &mut Self, label| match label {
                Label::NONE => fork,
                _ => this.push(Instruction::Close { label, next: fork }),
            };
            for Body { symbols, next } in self.bodies(member as usize, &close) {
                let first = symbols.first().map(|&symbol| facts.grammar.number(symbol));
                let corner = first.filter(|first| forks.contains_key(first));
                transform.add(self.body(&symbols[corner.is_some().into()..], next), corner);
            }
        }
        for &member in members {
            let stop = Instruction::Return { callee, label: Label::NONE };
            let second = self.push(if member == callee.0 { stop } else { Instruction::Fail });
            self.instructions[forks[&member].index()] =
                Instruction::Fork { first: self.choice(transform.climbs(member)), second };
        }
        self.choice(transform.seeds())
    }
}

fn lookahead(
    facts: &Facts,
    instructions: &[Instruction],
    landings: &[Vec<Landing>],
) -> Vec<KeySet> {
    // After the instructions comes a node for each subroutine, which leads to where it returns.
    let exit = |callee: NonterminalId| instructions.len() + callee.index();
    let mut keys = vec![Bits::default(); instructions.len() + facts.bodies.len()];
    let mut successors = vec![Vec::new(); keys.len()];
    for (address, &instruction) in instructions.iter().enumerate() {
        match instruction {
            Instruction::Read { terminal, .. } => keys[address] = facts.first(terminal).clone(),
            Instruction::Call { callee, next, .. } => {
                keys[address] = facts.lookaheads.first(callee.0).clone();
                successors[exit(callee)].push(next.0);
                let needs_progress =
                    matches!(instructions[next.index()], Instruction::NeedProgress(_));
                if facts.nullable.holds(callee) && !needs_progress {
                    successors[address].push(next.0);
                }
            }
            Instruction::Return { callee, .. } => successors[address].push(exit(callee) as u32),
            Instruction::CallWithExits { entry, site } => {
                successors[address].push(entry.0);
                for landing in &landings[site] {
                    successors[landing.exit.index()].push(landing.next.0);
                }
            }
            Instruction::FactoredOrPlain { plain, .. } => successors[address].push(plain.0),
            Instruction::Fork { first, second } => successors[address].extend([first.0, second.0]),
            Instruction::Close { next, .. }
            | Instruction::Jump(next)
            | Instruction::NeedProgress(next) => {
                successors[address].push(next.0);
            }
            Instruction::Accept => keys[address] = Bits::from_iter([facts.keys.end().into()]),
            Instruction::GiveUp => keys[address] = (0..=u8::MAX.into()).collect(),
            Instruction::Exit(_) | Instruction::Fail => {}
        }
    }
    let closure = Closure::new(&successors, &keys);
    (0..instructions.len() as u32).map(|address| closure.of(address).into()).collect()
}
