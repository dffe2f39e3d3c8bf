//! Numbers the rows of the lexer's modes as the states of one table.
//!
//! The runtime's `format/lexer.rs` explains it.

use cnf_frontend::id::Interner;
use cnf_runtime::__private::lexer::{LexerSection, LexerState, TokenKind};
use cnf_runtime::__private::ordered::OrderedSection;
use cnf_runtime::__private::{Beyond, ByteSet};
use rustc_hash::FxHashMap;

use super::rows::{Row, target};
use crate::backend::automaton::{Action, StateId, loop_set};

/// A state that loops on this many ASCII bytes is scanned with vectors. That takes in strings and
/// comments but not names, which are too short to repay a mispredicted branch.
const FEWEST_SCANNED: usize = 80;

/// The DFA of one mode. Most lexers have no other.
pub struct ModeDfa<'a> {
    /// The start is the first.
    pub rows: &'a [Row],
    /// For each byte, whether a token that is not in the DFA can start with it.
    pub starts_others: Vec<bool>,
}

pub struct Layout {
    /// The mode and the row that each state is a copy of.
    pub origins: Vec<(usize, usize)>,
    first_entered: LexerState,
    first_inner: LexerState,
    columns: Vec<u32>,
    transitions: Vec<LexerState>,
    kinds: Vec<TokenKind>,
    scan_sets: Vec<ByteSet>,
    loops: Vec<u16>,
    loop_rows: Vec<u8>,
}

/// For each row of a mode, its state after a token's first byte, and its state after any later byte.
struct Numbers {
    first: FxHashMap<usize, LexerState>,
    inner: Vec<LexerState>,
}

impl Layout {
    /// `None` if it takes too many states.
    pub fn new(modes: &[ModeDfa]) -> Option<Self> {
        // The two states at a token's start are both the mode's first row.
        let mut origins: Vec<_> = (0..2 * modes.len()).map(|state| (state / 2, 0)).collect();
        let (first_entered, mut numbers) = (LexerState::new(origins.len()), Vec::new());
        for (mode, ModeDfa { rows, .. }) in modes.iter().enumerate() {
            let firsts: Interner<usize> = rows[0].actions.iter().filter_map(target).collect();
            let states = (origins.len()..).map(LexerState::new);
            let first = firsts.members().iter().copied().zip(states).collect();
            numbers.push(Numbers { first, inner: vec![LexerState::STUCK; rows.len()] });
            origins.extend(firsts.members().iter().map(|&row| (mode, row)));
        }
        let first_inner = LexerState::new(origins.len());

        let later = |mode: usize| (1..modes[mode].rows.len()).map(move |row| (mode, row));
        let sets =
            (0..modes.len()).flat_map(later).map(|it| (it, scan_set(modes[it.0].rows, it.1)));
        let (scanned, plain): (Vec<_>, Vec<_>) = sets.partition(|(_, set)| set.is_some());
        for &((mode, row), _) in plain.iter().chain(&scanned) {
            numbers[mode].inner[row] = LexerState::new(origins.len());
            origins.push((mode, row));
        }
        if origins.len() >= LexerState::STUCK.index() {
            return None;
        }

        let (mut distinct, mut columns) = (Interner::default(), Vec::new());
        for byte in 0..256 {
            let column = column(modes, &numbers, &origins, byte);
            columns.push(distinct.intern(column).0 * origins.len() as u32);
        }
        let kinds = origins.iter().map(|&(mode, row)| modes[mode].rows[row].kind).collect();
        let scan_sets = scanned.into_iter().filter_map(|(_, set)| set).collect();
        let transitions = distinct.members().concat();
        let (loops, loop_rows) = loops(&columns, &transitions, origins.len());
        Some(Self {
            origins,
            first_entered,
            first_inner,
            columns,
            transitions,
            kinds,
            scan_sets,
            loops,
            loop_rows,
        })
    }

    /// The section of a lexer of text that has nothing but this DFA.
    pub fn section(&self) -> LexerSection<'_> {
        LexerSection {
            reads_bytes: false,
            first_entered: self.first_entered,
            first_inner: self.first_inner,
            first_scanned: LexerState::new(self.origins.len() - self.scan_sets.len()),
            columns: &self.columns,
            transitions: &self.transitions,
            kinds: &self.kinds,
            scan_sets: &self.scan_sets,
            loops: &self.loops,
            loop_rows: &self.loop_rows,
            nested: &[],
            nested_kinds: &[],
            nested_ties: &[],
            ordered: OrderedSection::NONE,
            examples: &[],
            separators: &[],
            definition: &[],
        }
    }
}

/// The bytes that `row` loops on, if they are enough to scan for.
fn scan_set(rows: &[Row], row: usize) -> Option<ByteSet> {
    let (stays, actions) = (Action::Go(StateId::new(row)), &rows[row].actions);
    if actions[..0x80].iter().filter(|&&action| action == stays).count() < FEWEST_SCANNED {
        return None;
    }
    let passes_all = actions[0x80..].iter().all(|&action| action == stays);
    loop_set(actions, stays, if passes_all { Beyond::Bytes } else { Beyond::Nothing })
}

/// For each state the number of the row of bytes that it loops on, and those rows.
fn loops(columns: &[u32], transitions: &[LexerState], state_count: usize) -> (Vec<u16>, Vec<u8>) {
    let mut rows = Interner::from_iter([vec![0; columns.len()]]);
    let number = |state: usize| {
        let stays = |column: usize| transitions[column + state].index() == state;
        // Most states have no loop, and there are fewer distinct columns than bytes to show that.
        if !(0..transitions.len()).step_by(state_count).any(stays) {
            return 0;
        }
        rows.intern(columns.iter().map(|&it| u8::from(stays(it as usize))).collect()).0 as u16
    };
    let numbers = (0..state_count).map(number).collect();
    (numbers, rows.members().concat())
}

/// What follows each state on `byte`.
fn column(
    modes: &[ModeDfa],
    numbers: &[Numbers],
    origins: &[(usize, usize)],
    byte: usize,
) -> Vec<LexerState> {
    let mut column = Vec::with_capacity(origins.len());
    for (mode, numbers) in modes.iter().zip(numbers) {
        let first =
            target(&mode.rows[0].actions[byte]).map_or(LexerState::STUCK, |it| numbers.first[&it]);
        column.extend([if mode.starts_others[byte] { LexerState::STUCK } else { first }, first]);
    }
    for &(mode, row) in &origins[column.len()..] {
        let row = &modes[mode].rows[row];
        column.push(match target(&row.actions[byte]) {
            Some(next) => numbers[mode].inner[next],
            None if row.kind == TokenKind::NONE || row.has_command => LexerState::STUCK,
            // The next token starts here, as it would between two tokens.
            None => column[2 * mode],
        });
    }
    column
}
