//! The transition table of the deterministic pushdown automaton.

use super::byte_set::ByteSet;
use super::column::Column;
use super::record::{id, record};
use super::section::section;

id! {
    /// A state of the automaton.
    pub struct StateId(pub u16);
}

id! {
    /// What the automaton keeps on its stack.
    pub struct StackSymbol(pub u16);
}

id! {
    /// An action, as the table holds it. The moves to each state are numbered first, then the pushes,
    /// then the pops, and last the three that end a run. So one comparison finds a plain move.
    pub struct ActionCode(pub u16);
}

impl ActionCode {
    /// Only a later engine can tell.
    pub const UNDECIDED: Self = Self(u16::MAX - 2);
    /// The input is a sentence. Only the end of the input has this action.
    pub const ACCEPT: Self = Self(u16::MAX - 1);
    /// No sentence goes on this way.
    pub const REJECT: Self = Self(u16::MAX);

    /// The move to `state`.
    #[inline(always)]
    pub const fn go(state: StateId) -> Self {
        Self(state.0)
    }
}

record! {
    /// An action that pushes a symbol and then moves to a state.
    pub struct Push {
        /// The symbol.
        pub symbol: StackSymbol,
        /// The state.
        pub state: StateId,
    }
}

section! {
    struct AutomatonTables<'g> from AutomatonSection {
        /// Whether no input reaches [`ActionCode::UNDECIDED`].
        pub decides_all: bool,
        first_push: ActionCode,
        first_pop: ActionCode,
        /// How many stack symbols there are. With none, the automaton is finite.
        pub symbol_count: u32,
        /// Where the actions for the end of the input start in `actions`.
        end_column: u32,
        /// Where the actions for each unit start in `actions`.
        columns: Column<'g, u32>,
        /// For each distinct unit, the action of each state. In this order, only one load depends
        /// on the state, so the processor can find the next unit's column ahead of time.
        actions: Column<'g, ActionCode>,
        pushes: Column<'g, Push>,
        /// For each pop, the action to take next for each symbol that it may find.
        pops: Column<'g, ActionCode>,
        /// For each state inside a multi-byte character, the state before that character. Every
        /// other state maps to itself.
        pub before_char: Column<'g, StateId>,
        /// For each state that loops on some bytes, the index of those bytes in `scan_sets`.
        pub scan_set_of: Column<'g, u16>,
        pub scan_sets: Column<'g, ByteSet>,
    }
    unstored {
        pub generated_loop: Option<GeneratedLoop> = None,
    }
}

/// A state, and how many symbols are on the stack.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    /// The state.
    pub state: StateId,
    /// The symbols in use, from the start of the stack.
    pub depth: usize,
}

impl Cursor {
    pub(crate) const START: Self = Self { state: StateId(0), depth: 0 };
}

/// The automaton as code. It moves the cursor over some of the bytes, and returns how many.
pub type GeneratedLoop = fn(&mut Cursor, &mut [StackSymbol], &[u8]) -> usize;

impl AutomatonTables<'_> {
    #[inline(always)]
    pub fn action(&self, state: StateId, unit: u32) -> ActionCode {
        match self.columns.get(unit as usize) {
            Some(column) => self.actions.at(column as usize + state.index()),
            None => ActionCode::REJECT,
        }
    }

    /// [`Self::action`] for an automaton that reads bytes, with no test of whether a byte has a column.
    #[inline(always)]
    pub fn byte_actions(&self) -> Option<impl Fn(StateId, u8) -> ActionCode> {
        let (columns, actions) = (self.columns, self.actions);
        let columns = (columns.len() >= 256).then(|| columns.slice(0..256))?;
        Some(move |state: StateId, byte: u8| {
            actions.at(columns.at(byte.into()) as usize + state.index())
        })
    }

    #[inline(always)]
    pub fn end_action(&self, state: StateId) -> ActionCode {
        self.actions.at(self.end_column as usize + state.index())
    }

    /// The state that `action` moves to, if it leaves the stack alone.
    #[inline(always)]
    pub fn as_move(&self, action: ActionCode) -> Option<StateId> {
        (action < self.first_push).then_some(StateId(action.0))
    }

    /// The push that `action` is, if it is one. It must not be a plain move.
    #[inline(always)]
    pub fn as_push(&self, action: ActionCode) -> Option<Push> {
        (action < self.first_pop).then(|| self.pushes.at(usize::from(action.0 - self.first_push.0)))
    }

    #[inline(always)]
    pub fn is_pop(&self, action: ActionCode) -> bool {
        self.first_pop.0 <= action.0 && action.0 < ActionCode::UNDECIDED.0
    }

    /// The action to take once `pop` has found `symbol`.
    #[inline(always)]
    pub fn after_pop(&self, pop: ActionCode, symbol: StackSymbol) -> ActionCode {
        let row = usize::from(pop.0 - self.first_pop.0) * self.symbol_count as usize;
        self.pops.at(row + symbol.index())
    }

    /// Follows `action` through any pops. It only reads the stack, and returns the depth left.
    #[inline(always)]
    pub fn after_pops(
        &self,
        mut action: ActionCode,
        stack: &[StackSymbol],
        mut depth: usize,
    ) -> (ActionCode, usize) {
        while self.is_pop(action) {
            depth -= 1;
            action = self.after_pop(action, stack[depth]);
        }
        (action, depth)
    }

    /// Whether `action` does not reject, if the automaton can tell.
    #[inline(always)]
    pub fn survives(
        &self,
        action: ActionCode,
        stack: &[StackSymbol],
        depth: usize,
    ) -> Option<bool> {
        let (action, _) = self.after_pops(action, stack, depth);
        (action != ActionCode::UNDECIDED).then_some(action != ActionCode::REJECT)
    }
}
