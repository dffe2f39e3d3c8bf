//! Writes a lexer's rules as instructions, by Thompson's construction.

use cnf_frontend::analysis::graph::{Components, reachable};
use cnf_frontend::diagnostic::Diagnostic;
use cnf_frontend::grammar::UnitSet;
use cnf_frontend::id::Interner;
use cnf_frontend::syntax::lexer_grammar::{LexerRule, LexerRuleId, Repeat, Shape};
use cnf_runtime::__private::program::{Instruction, Operation, RETURN};

pub struct Program {
    pub instructions: Vec<Instruction>,
    /// The sets that the instructions read.
    pub sets: Vec<UnitSet>,
    /// For each rule, whether it can hold calls inside one another to any depth.
    pub nests: Vec<bool>,
    /// For each rule, whether it can pass a lazy repeat.
    pub is_lazy: Vec<bool>,
}

/// The address at which `rule` starts.
pub fn address(rule: LexerRuleId) -> u32 {
    RETURN + 1 + rule.0
}

impl Program {
    pub fn new(rules: &[LexerRule]) -> Result<Self, Box<Diagnostic>> {
        let calls: Vec<_> = rules.iter().map(|rule| rule.shape.calls()).collect();
        let callees_first = Components::new(&calls).members;
        refuse_left_recursion(rules, &callees_first)?;
        let end = Instruction { operation: Operation::RETURN, next: RETURN, operand: 0 };
        let mut writer = Writer {
            instructions: vec![end; 1 + rules.len()],
            sets: Interner::default(),
            set_of_rule: vec![None; rules.len()],
        };
        let (mut nesting, mut lazy) = (Vec::new(), Vec::new());
        for members in &callees_first {
            let mut addresses: Vec<_> =
                members.iter().map(|&it| address(LexerRuleId(it))).collect();
            addresses.sort_unstable();
            for &rule in members {
                let (shape, first) = (&rules[rule as usize].shape, writer.instructions.len());
                let entry = writer.write(shape, RETURN);
                writer.instructions[address(LexerRuleId(rule)) as usize] =
                    writer.instructions[entry as usize];
                writer.set_of_rule[rule as usize] = writer.set(shape);
                for &Instruction { operation, next, operand } in &writer.instructions[first..] {
                    if operation == Operation::LAZY_FORK {
                        lazy.push(rule);
                    } else if operation == Operation::CALL
                        && next != RETURN
                        && addresses.binary_search(&operand).is_ok()
                    {
                        nesting.push(rule);
                    }
                }
            }
        }
        let mut callers = vec![Vec::new(); rules.len()];
        for (caller, callees) in (0..).zip(&calls) {
            callees.iter().for_each(|&callee| callers[callee as usize].push(caller));
        }
        Ok(Self {
            instructions: writer.instructions,
            sets: writer.sets.into_members(),
            nests: reachable(&callers, nesting),
            is_lazy: reachable(&callers, lazy),
        })
    }
}

struct Writer {
    instructions: Vec<Instruction>,
    sets: Interner<UnitSet>,
    /// For each rule that is written and is one character, the number of its set.
    set_of_rule: Vec<Option<u32>>,
}

impl Writer {
    /// Gives the address of instructions that match `shape` and then go on at `next`.
    fn write(&mut self, shape: &Shape, next: u32) -> u32 {
        match shape {
            Shape::Set(set) => {
                let set = self.sets.intern(set.clone()).0;
                self.add(Operation::READ, next, set)
            }
            Shape::End => self.add(Operation::END, next, 0),
            &Shape::Rule(rule) => match self.set_of_rule[rule.index()] {
                Some(set) => self.add(Operation::READ, next, set),
                None => self.add(Operation::CALL, next, address(rule)),
            },
            Shape::Sequence(items) => {
                items.iter().rev().fold(next, |next, it| self.write(it, next))
            }
            Shape::Choice(items) => self.choice(items, next),
            Shape::Repeat(item, repeat) => self.repeat(item, *repeat, next),
        }
    }

    /// Neighbours that are each one character become one set. A list of Unicode's letters has
    /// hundreds, which would each be a thread.
    fn choice(&mut self, items: &[Shape], next: u32) -> u32 {
        let items: Vec<_> = items.iter().map(|item| (item, self.set(item))).collect();
        let mut later = None;
        for run in items.chunk_by(|a, b| a.1.is_some() && b.1.is_some()).rev() {
            let first = match self.union(run.iter().map(|it| it.1).collect()) {
                Some(set) => self.add(Operation::READ, next, set),
                None => self.write(run[0].0, next),
            };
            later = Some(later.map_or(first, |later| self.add(Operation::FORK, first, later)));
        }
        later.unwrap_or(next)
    }

    fn repeat(&mut self, item: &Shape, repeat: Repeat, next: u32) -> u32 {
        let fork = self.add(Operation::FORK, next, next);
        let body = self.write(item, if repeat.is_unbounded { fork } else { next });
        self.instructions[fork as usize] = match repeat.is_lazy {
            true => Instruction { operation: Operation::LAZY_FORK, next, operand: body },
            false => Instruction { operation: Operation::FORK, next: body, operand: next },
        };
        if repeat.is_optional { fork } else { body }
    }

    /// The number of the set that `shape` is, if it is always one character.
    fn set(&mut self, shape: &Shape) -> Option<u32> {
        match shape {
            Shape::Set(set) => Some(self.sets.intern(set.clone()).0),
            Shape::Rule(rule) => self.set_of_rule[rule.index()],
            Shape::Sequence(items) if items.len() == 1 => self.set(&items[0]),
            Shape::Choice(items) => {
                let sets = items.iter().map(|item| self.set(item)).collect();
                self.union(sets)
            }
            _ => None,
        }
    }

    fn union(&mut self, sets: Option<Vec<u32>>) -> Option<u32> {
        let sets = sets?;
        if let [only] = sets[..] {
            return Some(only);
        }
        let ranges = sets.iter().flat_map(|&set| self.sets.members()[set as usize].ranges());
        let union = UnitSet::new(ranges.copied());
        Some(self.sets.intern(union).0)
    }

    fn add(&mut self, operation: Operation, next: u32, operand: u32) -> u32 {
        self.instructions.push(Instruction { operation, next, operand });
        self.instructions.len() as u32 - 1
    }
}

/// A rule that calls itself before it reads would start threads without end. ANTLR refuses it too.
fn refuse_left_recursion(
    rules: &[LexerRule],
    callees_first: &[Vec<u32>],
) -> Result<(), Box<Diagnostic>> {
    let (mut is_nullable, mut corners) = (vec![false; rules.len()], vec![Vec::new(); rules.len()]);
    for members in callees_first {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for rule in members.iter().map(|&rule| rule as usize) {
                corners[rule].clear();
                let found = left_corners(&rules[rule].shape, &is_nullable, &mut corners[rule]);
                has_changed |= std::mem::replace(&mut is_nullable[rule], found) != found;
            }
        }
    }
    let components = Components::new(&corners);
    let Some(rule) = (0..rules.len() as u32).find(|&rule| components.is_cyclic(&corners, rule))
    else {
        return Ok(());
    };
    let name = &rules[rule as usize].name;
    let message = format!("the lexer rule `{}` is left-recursive", name.text);
    Err(Diagnostic::error(name.span, message).help("write it with `*` or `+`").into())
}

/// Adds the rules that `shape` can call before it reads, and says whether it can read nothing.
fn left_corners(shape: &Shape, is_nullable: &[bool], corners: &mut Vec<u32>) -> bool {
    let mut inner = |item| left_corners(item, is_nullable, corners);
    match shape {
        Shape::Set(_) => false,
        Shape::End => true,
        Shape::Sequence(items) => items.iter().all(inner),
        Shape::Choice(items) => items.iter().filter(|item| inner(item)).count() > 0,
        Shape::Repeat(item, repeat) => inner(item) || repeat.is_optional,
        Shape::Rule(rule) => {
            corners.push(rule.0);
            is_nullable[rule.index()]
        }
    }
}
