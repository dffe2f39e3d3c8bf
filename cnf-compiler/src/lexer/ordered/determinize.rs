//! The DFA of one lexer rule: a state for each list of threads that it can have.

use cnf_frontend::analysis::Classes;
use cnf_frontend::grammar::UnitSet;
use cnf_frontend::id::Interner;
use cnf_frontend::regular::{Budget, Dfa, DfaState};
use cnf_frontend::syntax::lexer_grammar::LexerRuleId;
use cnf_runtime::__private::program::Operation;
use cnf_runtime::__private::{Stepper, Threads};
use rustc_hash::FxHashMap;

use super::program::{Program, address};

/// A rule with more states than this is stepped while input is read. `.*? 'a' . . .` doubles its
/// states with each dot.
const MOST_STATES: usize = 4096;

pub struct RuleDfa {
    pub dfa: Dfa,
    /// For each state, whether the rule matches there by way of an `EOF`.
    pub matches_end: Vec<bool>,
}

/// Characters that some sets treat alike, and which of those sets hold them.
struct Piece {
    characters: UnitSet,
    sets: Vec<u32>,
}

pub struct Determinizer<'a> {
    program: &'a Program,
    stepper: Stepper,
    /// The pieces of each group of sets that a state has read.
    pieces: FxHashMap<Vec<u32>, Vec<Piece>>,
}

impl<'a> Determinizer<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program, stepper: Stepper::default(), pieces: FxHashMap::default() }
    }

    /// `None` if `rule` nests, has too many states, or uses up the `budget`.
    pub fn dfa(&mut self, rule: LexerRuleId, budget: &mut Budget) -> Option<RuleDfa> {
        let Self { program, stepper, pieces } = self;
        if program.nests[rule.index()] {
            return None;
        }
        let instruction = |address: u32| program.instructions[address as usize];
        let mut start = Threads::default();
        stepper.start(&instruction, address(rule), &mut start);
        let mut lists = Interner::from_iter([start]);
        let (mut states, mut matches_end) = (Vec::new(), Vec::new());
        while let Some(threads) = lists.members().get(states.len()).cloned() {
            let sets = program.sets_read_by(&threads);
            let mut edges = Vec::new();
            for piece in pieces.entry(sets).or_insert_with_key(|sets| split(program, sets, budget))
            {
                let mut after = Threads::default();
                stepper.read(&instruction, &threads, &|set| piece.sets.contains(&set), &mut after);
                // Only lazy repeats make the order matter.
                if !program.is_lazy[rule.index()] {
                    after.waiting.sort_unstable();
                }
                budget.spend(stepper.take_work() + piece.characters.ranges().len());
                edges.push((piece.characters.clone(), lists.intern(after).0 as usize));
            }
            if lists.len() > MOST_STATES || budget.is_spent() {
                return None;
            }
            matches_end.push(stepper.matches_end(&instruction, &threads));
            states.push(DfaState { accepts: threads.is_match, edges });
        }
        Some(RuleDfa { dfa: Dfa { states }, matches_end })
    }

    /// The characters at which `rule` can match. If it can match nothing, that is all of them.
    pub fn first_characters(&mut self, rule: LexerRuleId) -> UnitSet {
        let (program, mut start) = (self.program, Threads::default());
        self.stepper.start(&|it| program.instructions[it as usize], address(rule), &mut start);
        if start.is_match {
            return UnitSet::scalars();
        }
        let sets = program.sets_read_by(&start);
        UnitSet::new(sets.iter().flat_map(|&set| program.sets[set as usize].ranges()).copied())
    }
}

impl Program {
    fn sets_read_by(&self, threads: &Threads) -> Vec<u32> {
        let next = threads.waiting.iter().map(|thread| self.instructions[thread.address as usize]);
        let reads = next.filter(|instruction| instruction.operation == Operation::READ);
        let mut sets: Vec<_> = reads.map(|instruction| instruction.operand).collect();
        sets.sort_unstable();
        sets.dedup();
        sets
    }
}

/// Cuts what these `sets` hold into pieces, each of which is all inside or all outside each set.
fn split(program: &Program, sets: &[u32], budget: &mut Budget) -> Vec<Piece> {
    let members: Vec<_> = sets.iter().map(|&set| &program.sets[set as usize]).collect();
    let classes = Classes::new(&members);
    budget.spend(sets.len() * classes.run_starts.len());
    let piece = |characters: UnitSet| {
        let first = characters.units().next()?;
        let holders = sets.iter().zip(&members).filter(|(_, set)| set.contains(first));
        Some(Piece { sets: holders.map(|(&set, _)| set).collect(), characters })
    };
    classes.members().into_iter().skip(1).filter_map(piece).collect()
}
