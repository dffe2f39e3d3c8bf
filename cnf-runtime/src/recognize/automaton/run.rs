//! The automaton on one input.

use crate::format::automaton::{ActionCode, AutomatonTables, Cursor, StackSymbol};
use crate::input::utf8;
use crate::limits::{LimitExceeded, Meter};
use crate::recognize::stop::Stop;

/// The stack of an input that does not nest deeply, which needs no allocation.
pub(super) type InlineStack = [StackSymbol; 64];

pub(super) const EMPTY_STACK: InlineStack = [StackSymbol(0); 64];

#[derive(Clone)]
pub(crate) struct Run {
    pub(super) cursor: Cursor,
    /// The stack, until it is too deep for this.
    inline: InlineStack,
    #[cfg(feature = "alloc")]
    heap: alloc::vec::Vec<StackSymbol>,
}

impl Run {
    #[inline]
    pub fn new() -> Self {
        Self::resume(Cursor::START, EMPTY_STACK)
    }

    #[inline]
    pub(super) fn resume(cursor: Cursor, inline: InlineStack) -> Self {
        Self {
            cursor,
            inline,
            #[cfg(feature = "alloc")]
            heap: alloc::vec::Vec::new(),
        }
    }

    #[inline]
    pub(super) fn stack(&self) -> &[StackSymbol] {
        #[cfg(feature = "alloc")]
        if !self.heap.is_empty() {
            return &self.heap;
        }
        &self.inline
    }

    #[inline]
    fn parts(&mut self) -> (&mut Cursor, &mut [StackSymbol]) {
        #[cfg(feature = "alloc")]
        if !self.heap.is_empty() {
            return (&mut self.cursor, &mut self.heap);
        }
        (&mut self.cursor, &mut self.inline)
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn grow_stack(&mut self, meter: &Meter) -> Result<(), LimitExceeded> {
        meter.hold(2 * size_of_val(self.stack()))?;
        if self.heap.is_empty() {
            self.heap.extend(self.inline);
        }
        self.heap.resize(2 * self.heap.len(), StackSymbol(0));
        Ok(())
    }

    #[cfg(not(feature = "alloc"))]
    fn grow_stack(&mut self, _: &Meter) -> Result<(), LimitExceeded> {
        unreachable!("a grammar that needs a stack does not compile without an allocator")
    }

    /// Reads bytes, or stops before the one at the index returned.
    #[inline]
    pub fn read_bytes(
        &mut self,
        tables: &AutomatonTables,
        meter: &Meter,
        input: &[u8],
    ) -> Result<(), (usize, Stop)> {
        let mut at = 0;
        loop {
            let (cursor, stack) = self.parts();
            at += tables.read_fast(cursor, stack, &input[at..]);
            let Some(&byte) = input.get(at) else { return Ok(()) };
            self.read(tables, meter, byte.into()).map_err(|stop| (at, stop))?;
            at += 1;
        }
    }

    /// Reads one byte, word or token, or stops before it.
    #[inline]
    pub fn read(&mut self, tables: &AutomatonTables, meter: &Meter, unit: u32) -> Result<(), Stop> {
        let action = tables.action(self.cursor.state, unit);
        if let Some(state) = tables.as_move(action) {
            self.cursor.state = state;
            return Ok(());
        }
        self.read_with_stack(tables, meter, action)
    }

    fn read_with_stack(
        &mut self,
        tables: &AutomatonTables,
        meter: &Meter,
        action: ActionCode,
    ) -> Result<(), Stop> {
        let (action, depth) = tables.after_pops(action, self.stack(), self.cursor.depth);
        self.cursor = if let Some(state) = tables.as_move(action) {
            Cursor { state, depth }
        } else if let Some(push) = tables.as_push(action) {
            if depth == self.stack().len() {
                self.grow_stack(meter).map_err(Stop::Limit)?;
            }
            self.parts().1[depth] = push.symbol;
            Cursor { state: push.state, depth: depth + 1 }
        } else {
            return Err(if action == ActionCode::UNDECIDED { Stop::Undecided } else { Stop::Dead });
        };
        Ok(())
    }

    /// If `read`, the bytes just read, end inside a character, goes back to before it and returns its
    /// index. The stack needs no undoing, since only the last byte of a character changes it.
    pub fn unread_partial_char(&mut self, tables: &AutomatonTables, read: &[u8]) -> Option<usize> {
        let before = tables.before_char.at(self.cursor.state.index());
        if core::mem::replace(&mut self.cursor.state, before) == before {
            return None;
        }
        read.iter().rposition(|&byte| !utf8::is_continuation(byte))
    }

    /// Whether the input so far is a sentence, if the automaton can tell.
    #[inline]
    pub fn accepts(&self, tables: &AutomatonTables) -> Option<bool> {
        tables.survives(tables.end_action(self.cursor.state), self.stack(), self.cursor.depth)
    }

    /// The bytes that it holds on the heap.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn memory(&self) -> usize {
        size_of_val(&*self.heap)
    }
}
