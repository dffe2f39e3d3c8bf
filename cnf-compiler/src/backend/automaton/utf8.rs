//! Spells the characters that a state reads in UTF-8, through states inside those characters.

use cnf_frontend::analysis::Classes;
use rustc_hash::FxHashMap;

use super::pushdown::{Action, StateId};

/// The code points beyond ASCII, cut into runs of one action: where each starts, and its action.
pub fn wide_runs(classes: &Classes, actions: &[Action]) -> Vec<(u32, Action)> {
    let mut runs = vec![(0x80, actions[classes.of_unit(0x80) as usize])];
    let skipped = classes.run_starts.partition_point(|&start| start <= 0x80);
    for (&start, &class) in
        classes.run_starts[skipped..].iter().zip(&classes.run_classes[skipped..])
    {
        if runs[runs.len() - 1].1 != actions[class as usize] {
            runs.push((start, actions[class as usize]));
        }
    }
    runs
}

/// The states inside characters.
pub struct InnerStates {
    first: usize,
    most: usize,
    /// For each, an action for each of the 64 continuation bytes.
    rows: Vec<Vec<Action>>,
    pub before_char: Vec<StateId>,
    /// The state that has each row, among those that may still be shared.
    known: FxHashMap<Vec<Action>, StateId>,
}

/// The characters beyond ASCII that one state reads.
struct Spelling<'a> {
    before: StateId,
    runs: &'a [(u32, Action)],
    /// The state for each action and number of bytes left, where every way to go on has that action.
    uniform: FxHashMap<(Action, u32), Action>,
}

impl InnerStates {
    /// They are numbered from `first` on. Once there are `most`, [`Self::spell`] refuses. It checks
    /// only before it starts, so the total can pass `most` by what one call adds. That is at most
    /// 17,700 states, one for each proper prefix of a character in UTF-8.
    pub fn new(first: usize, most: usize) -> Self {
        Self { first, most, rows: Vec::new(), before_char: Vec::new(), known: FxHashMap::default() }
    }

    /// Keeps later characters from sharing the states so far.
    pub fn stop_sharing(&mut self) {
        self.known.clear();
    }

    /// The actions of each, for every byte and then any further columns up to `width`.
    pub fn into_rows(self, width: usize) -> impl Iterator<Item = Vec<Action>> {
        self.rows.into_iter().map(move |continuations| {
            let mut row = vec![Action::Reject; width];
            row[0x80..0xC0].copy_from_slice(&continuations);
            row
        })
    }

    /// Fills in the bytes beyond ASCII. If there is no room, leaves them undecided and returns `false`.
    pub fn spell(&mut self, before: StateId, runs: &[(u32, Action)], row: &mut [Action]) -> bool {
        row[0x80..0x100].fill(Action::Reject);
        if runs == [(0x80, Action::Reject)] {
            return true;
        }
        if self.rows.len() >= self.most {
            row[0xC2..=0xF4].fill(Action::Undecided);
            return false;
        }
        let mut spelling = Spelling { before, runs, uniform: FxHashMap::default() };
        for lead in 0xC2..=0xF4u8 {
            let left = lead.leading_ones() - 1;
            let bits = u32::from(lead) & (0x3F >> left);
            let least = [0x80, 0x800, 0x1_0000][left as usize - 1];
            row[usize::from(lead)] = self.block(&mut spelling, bits << (6 * left), left, least);
        }
        true
    }

    /// The action that leads to the code points from `start` that `left` more bytes can spell.
    /// Those below `least` have a shorter spelling, so this one is not UTF-8.
    fn block(&mut self, spelling: &mut Spelling, start: u32, left: u32, least: u32) -> Action {
        let end = start + (1 << (6 * left));
        if end <= least {
            return Action::Reject;
        }
        let run =
            spelling.runs.partition_point(|&(run_start, _)| run_start <= start.max(least)) - 1;
        let action = spelling.runs[run].1;
        let is_uniform =
            start >= least && spelling.runs.get(run + 1).is_none_or(|next| next.0 >= end);
        if is_uniform {
            if left == 0 || action == Action::Reject {
                return action;
            }
            if let Some(&state) = spelling.uniform.get(&(action, left)) {
                return state;
            }
        }
        let step = 1 << (6 * (left - 1));
        let row: Vec<Action> = match is_uniform {
            true => vec![self.block(spelling, start, left - 1, least); 64],
            false => (0..64)
                .map(|index| self.block(spelling, start + index * step, left - 1, least))
                .collect(),
        };
        if row.iter().all(|&action| action == Action::Reject) {
            return Action::Reject;
        }
        let state = Action::Go(*self.known.entry(row.clone()).or_insert_with(|| {
            self.rows.push(row);
            self.before_char.push(spelling.before);
            StateId::new(self.first + self.rows.len() - 1)
        }));
        if is_uniform {
            spelling.uniform.insert((action, left), state);
        }
        state
    }
}
