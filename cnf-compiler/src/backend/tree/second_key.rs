//! A second key of lookahead, for the end of an operand.
//!
//! In `a ** a ** a`, each `*` could also start the looser `*`, and so end the operand. To find out
//! that it does not, the search would return from every open operand, once for each `**`. The key
//! after the `*` settles that at once, and keeps a chain linear.

use cnf_frontend::grammar::NonterminalId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::key_set::KeySet;
use super::program::{Address, Instruction, Program};

pub struct SecondKeys<'a> {
    program: &'a Program,
    /// Where the search can go on after each subroutine, and after each exit.
    after_returns: FxHashMap<NonterminalId, Vec<Address>>,
    after_exits: FxHashMap<Address, Vec<Address>>,
}

impl<'a> SecondKeys<'a> {
    pub fn new(program: &'a Program) -> Self {
        let (after_returns, after_exits) = Default::default();
        let mut this = Self { program, after_returns, after_exits };
        for instruction in &program.instructions {
            if let Instruction::Call { callee, next, .. } = *instruction {
                this.after_returns.entry(callee).or_default().push(next);
            }
        }
        for landing in program.landings.iter().flatten() {
            this.after_exits.entry(landing.exit).or_default().push(landing.next);
        }
        this
    }

    /// All the keys that can follow `key` when it is read from `start`, and perhaps some more.
    pub fn after(&self, start: Address, key: u8, steps: &mut usize) -> KeySet {
        let Program { instructions, lookahead, .. } = self.program;
        let (mut keys, mut seen, mut pending) = (KeySet::EMPTY, FxHashSet::default(), vec![start]);
        while let Some(address) = pending.pop() {
            *steps += 1;
            if !lookahead[address.index()].contains(key) || !seen.insert(address) {
                continue;
            }
            match instructions[address.index()] {
                Instruction::Read { next, .. } => keys = keys.union(lookahead[next.index()]),
                Instruction::Return { callee, .. } => {
                    pending.extend(self.after_returns.get(&callee).into_iter().flatten());
                }
                Instruction::Exit(_) => {
                    pending.extend(self.after_exits.get(&address).into_iter().flatten());
                }
                Instruction::Fork { first, second } => pending.extend([first, second]),
                Instruction::Call { entry: next, .. }
                | Instruction::CallWithExits { entry: next, .. }
                | Instruction::FactoredOrPlain { plain: next, .. }
                | Instruction::Close { next, .. }
                | Instruction::Jump(next)
                | Instruction::NeedProgress(next) => pending.push(next),
                // Its lookahead set has every key.
                Instruction::GiveUp => return lookahead[address.index()],
                Instruction::Accept | Instruction::Fail => {}
            }
        }
        keys
    }
}
