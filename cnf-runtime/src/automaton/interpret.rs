//! The fast loop over the table.

use super::run::Cursor;
use super::tables::AutomatonTables;
use crate::scan::Scanner;
use crate::vector::{Scanning, with_scanner};

/// Does what a [`Direct`](super::Direct) function does, from the table.
pub(super) fn interpret(
    tables: &AutomatonTables,
    cursor: &mut Cursor,
    stack: &mut [u16],
    input: &[u8],
) -> usize {
    with_scanner(Interpreter { tables, cursor, stack, input })
}

struct Interpreter<'a> {
    tables: &'a AutomatonTables<'a>,
    cursor: &'a mut Cursor,
    stack: &'a mut [u16],
    input: &'a [u8],
}

impl Scanning for Interpreter<'_> {
    #[inline(always)]
    fn run(self, scanner: impl Scanner) -> usize {
        let Self { tables, cursor, stack, input } = self;
        let Cursor { mut state, mut depth } = *cursor;
        let mut at = 0;
        while let Some(&byte) = input.get(at) {
            let mut next = tables.action(state, byte.into());
            if next < tables.first_scan {
                (state, at) = (next, at + 1);
                continue;
            }
            if next >= tables.first_push {
                let (action, left) = tables.after_pops(next, stack, depth);
                if action < tables.first_push {
                    (next, depth) = (action, left);
                } else if action < tables.first_pop && left < stack.len() {
                    (stack[left], next) = tables.push(action);
                    depth = left + 1;
                } else {
                    break;
                }
            }
            (state, at) = (next, at + 1);
            if state >= tables.first_scan {
                at = scanner.skip(&tables.scan(state), input, at);
            }
        }
        *cursor = Cursor { state, depth };
        at
    }
}
