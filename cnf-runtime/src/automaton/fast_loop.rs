//! The loop that reads most bytes: over the table, or generated for one grammar.

use super::tables::AutomatonTables;
use crate::scan::{Portable, Scanner};
use crate::vector::{Scanning, scan_widest};

/// A state, and how many symbols are on the stack.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    /// The state.
    pub state: u16,
    /// The symbols in use, from the start of the stack.
    pub depth: usize,
}

/// A loop over bytes.
pub trait FastLoop {
    /// Moves the cursor over as many bytes as it cares to, and returns how many.
    fn run(
        self,
        scanner: impl Scanner,
        cursor: &mut Cursor,
        stack: &mut [u16],
        input: &[u8],
    ) -> usize;
}

/// A generated [`FastLoop`], with its scanner chosen.
pub type Direct = fn(&mut Cursor, &mut [u16], &[u8]) -> usize;

/// Runs `fast_loop` with the fastest scanner that this processor has.
#[inline]
pub fn with_scanner(
    fast_loop: impl FastLoop,
    cursor: &mut Cursor,
    stack: &mut [u16],
    input: &[u8],
) -> usize {
    struct Call<'a, L>(L, &'a mut Cursor, &'a mut [u16], &'a [u8]);

    impl<L: FastLoop> Scanning for Call<'_, L> {
        #[inline(always)]
        fn run(self, scanner: impl Scanner) -> usize {
            self.0.run(scanner, self.1, self.2, self.3)
        }
    }
    scan_widest(Call(fast_loop, cursor, stack, input))
}

/// Runs a `fast_loop` that never scans, without asking about the processor.
#[inline]
pub fn without_scanner(
    fast_loop: impl FastLoop,
    cursor: &mut Cursor,
    stack: &mut [u16],
    input: &[u8],
) -> usize {
    fast_loop.run(Portable, cursor, stack, input)
}

/// Reads bytes by the table.
pub(super) fn interpret(
    tables: &AutomatonTables,
    cursor: &mut Cursor,
    stack: &mut [u16],
    input: &[u8],
) -> usize {
    with_scanner(Interpreter(tables), cursor, stack, input)
}

struct Interpreter<'a>(&'a AutomatonTables<'a>);

impl FastLoop for Interpreter<'_> {
    #[inline(always)]
    fn run(
        self,
        scanner: impl Scanner,
        cursor: &mut Cursor,
        stack: &mut [u16],
        input: &[u8],
    ) -> usize {
        let tables = self.0;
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
