//! Matches one lexer rule as ANTLR does, by following all its paths at once, in order of priority.
//!
//! This is Pike's machine (Cox, "Regular expression matching: the virtual machine approach", 2009),
//! with a stack for each thread, so that rules can call themselves. Once a thread has matched the
//! rule, each later one that has passed a lazy repeat is dropped. So `'/*' .*? '*/'` ends at the first
//! `*/`, while `'a' | 'ab'` still takes the longer match.
//!
//! The compiler steps through all the lists of threads that a rule can have, and so makes a DFA of
//! it. Only a rule that has too many, such as one that nests, is stepped while input is read.

use alloc::vec;
use alloc::vec::Vec;

use crate::format::program::{Instruction, Operation, RETURN};
use crate::limits::footprint;
use crate::map::Map;

/// Gives the instruction at an address.
pub type Program<'a> = &'a dyn Fn(u32) -> Instruction;

/// The number of the empty stack.
const EMPTY: u32 = 0;

/// One path through a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Thread {
    /// The address of its next instruction.
    pub address: u32,
    stack: u32,
    has_been_lazy: bool,
}

/// All that matters of the characters that a rule has read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Threads {
    /// Those that can read on, from the highest priority to the lowest.
    pub waiting: Vec<Thread>,
    /// Whether the rule matches just these characters.
    pub is_match: bool,
}

#[derive(Clone, Copy)]
struct Stack {
    /// The address on its top.
    return_to: u32,
    /// The stack without its top.
    popped: u32,
    /// The stack without its bottom, if that one was made first.
    shallower: Option<u32>,
}

/// Moves threads on. It holds their stacks, which they share.
#[derive(Clone)]
pub struct Stepper {
    stacks: Vec<Stack>,
    /// Each stack by its `popped` and its `return_to`.
    pushed: Map<(u32, u32), u32>,
    /// The threads that this step has met.
    seen: Map<Thread, ()>,
    pending: Vec<Thread>,
    /// The instructions followed since [`take_work`](Self::take_work).
    work: usize,
}

impl Default for Stepper {
    fn default() -> Self {
        let stacks = vec![Stack { return_to: RETURN, popped: EMPTY, shallower: None }];
        Self { stacks, pushed: Map::new(), seen: Map::new(), pending: Vec::new(), work: 0 }
    }
}

impl Stepper {
    /// Makes `threads` those of the rule at `address`, before it has read anything.
    pub fn start(&mut self, program: Program<'_>, address: u32, threads: &mut Threads) {
        self.begin_step(threads);
        self.follow(
            program,
            Thread { address, stack: EMPTY, has_been_lazy: false },
            false,
            threads,
        );
    }

    /// Makes `after` what is left of `before` once it has read a character, which is in those sets
    /// for which `is_in` holds.
    pub fn read(
        &mut self,
        program: Program<'_>,
        before: &Threads,
        is_in: &dyn Fn(u32) -> bool,
        after: &mut Threads,
    ) {
        self.begin_step(after);
        self.work += before.waiting.len();
        for &thread in &before.waiting {
            let Instruction { operation, next, operand } = program(thread.address);
            if operation == Operation::READ && is_in(operand) {
                self.follow(program, Thread { address: next, ..thread }, false, after);
            }
        }
    }

    /// Whether the rule matches by way of an `EOF`, if the input ends here.
    pub fn matches_end(&mut self, program: Program<'_>, threads: &Threads) -> bool {
        let mut after = Threads::default();
        self.begin_step(&mut after);
        for &thread in &threads.waiting {
            if program(thread.address).operation == Operation::END {
                self.follow(program, thread, true, &mut after);
            }
        }
        after.is_match
    }

    /// The steps taken since the last call.
    pub fn take_work(&mut self) -> usize {
        core::mem::take(&mut self.work)
    }

    /// The bytes that it holds.
    pub fn memory(&self) -> usize {
        footprint(&self.stacks) + self.pushed.memory() + self.seen.memory()
    }

    fn begin_step(&mut self, threads: &mut Threads) {
        self.seen.clear();
        threads.waiting.clear();
        threads.is_match = false;
    }

    /// Adds to `threads` all that `thread` can become without reading. The compiler refuses left
    /// recursion, so those are finitely many.
    fn follow(
        &mut self,
        program: Program<'_>,
        thread: Thread,
        is_at_end: bool,
        threads: &mut Threads,
    ) {
        self.pending.push(thread);
        while let Some(mut thread) = self.pending.pop() {
            self.work += 1;
            let Instruction { operation, next, operand } = program(thread.address);
            thread.has_been_lazy |= operation == Operation::LAZY_FORK;
            if thread.has_been_lazy && threads.is_match || self.seen.get(thread).is_some() {
                continue;
            }
            self.seen.get_or_insert(thread, ());
            let at = |address| Thread { address, ..thread };
            match operation {
                Operation::FORK | Operation::LAZY_FORK => {
                    self.pending.extend([at(operand), at(next)])
                }
                Operation::CALL => {
                    let stack = self.push(thread.stack, next);
                    self.pending.push(Thread { stack, ..at(operand) });
                }
                Operation::RETURN if thread.stack == EMPTY => threads.is_match = true,
                Operation::RETURN => {
                    let Stack { return_to, popped, .. } = self.stacks[thread.stack as usize];
                    self.pending.push(Thread { stack: popped, ..at(return_to) });
                }
                Operation::END if is_at_end => self.pending.push(at(next)),
                _ if self.is_doomed(thread) => {}
                _ => threads.waiting.push(thread),
            }
        }
    }

    /// Whether an earlier thread is the same but for one less call to return from. That one matches
    /// first if either does, which drops this one. Without this, `'/*' (COMMENT | .)*? '*/'` would
    /// keep a thread for every comment inside it, also once that has closed.
    fn is_doomed(&self, thread: Thread) -> bool {
        let shallower = self.stacks[thread.stack as usize].shallower;
        let is_seen = |stack| self.seen.get(Thread { stack, ..thread }).is_some();
        thread.has_been_lazy && shallower.is_some_and(is_seen)
    }

    fn push(&mut self, stack: u32, return_to: u32) -> u32 {
        // A call that ends its rule needs no return, so a rule such as `'a' A?` does not nest.
        if return_to == RETURN {
            return stack;
        }
        let new = self.stacks.len() as u32;
        let pushed = self.pushed.get_or_insert((stack, return_to), new);
        if pushed == new {
            let shallower = match self.stacks[stack as usize].shallower {
                _ if stack == EMPTY => Some(EMPTY),
                below => below.and_then(|below| self.pushed.get((below, return_to))),
            };
            self.stacks.push(Stack { return_to, popped: stack, shallower });
        }
        pushed
    }
}
