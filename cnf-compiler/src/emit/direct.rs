//! A small automaton as code, which runs about twice as fast as its table.
//!
//! In a table, each step waits for the load of the step before. In code the state is the program
//! counter, so the processor runs ahead on its predictions, as it does in a hand-written parser.
//!
//! Rust has no `goto`, so each state is the code after a labelled block, and the blocks nest: a
//! `break` jumps to any later state. A jump back goes through the `match` in the middle, and
//! states are ordered to make that rare. Whatever is awkward here, such as a full stack or a dead
//! end, stops the loop, and the runtime takes that step from the table.

use std::collections::BTreeMap;

use cnf_runtime::__private::{Beyond, ByteSet};

use crate::automaton::{Action, Encoded};
use crate::tables::Numbering;

/// Past this many jumps, the code costs more in build time than it is worth.
const MOST_JUMPS: usize = 600;
/// Longer chains of pops are left to the table.
const MOST_POPS: usize = 2;

/// The body of `FastLoop::run`, if the automaton is small enough.
pub fn write(encoded: &Encoded, runtime: &str) -> Option<String> {
    if encoded.machine.states.len() > MOST_JUMPS {
        return None;
    }
    let order = reverse_postorder(encoded);
    let mut positions = vec![usize::MAX; encoded.machine.states.len()];
    for (position, &state) in order.iter().enumerate() {
        positions[state as usize] = position;
    }
    let mut writer =
        Writer { encoded, runtime, numbering: Numbering::new(encoded), positions, jumps: 0 };

    let mut code = String::from(
        "let (mut state, mut depth, mut at) = (cursor.state, cursor.depth, 0);\n'run: loop {\n",
    );
    code.extend(order.iter().rev().map(|state| format!("'s{state}: {{")));
    code += "\nmatch state {";
    code.extend(order.iter().map(|&state| format!("{} => break 's{state},", writer.number(state))));
    code += "_ => break 'run }\n";
    for &state in &order {
        code += &format!("}}\n{}", writer.state(state)?);
    }
    // Assigning to `depth` here keeps it mutable in an automaton that never pushes.
    Some(code + "}\ndepth += 0;\n(cursor.state, cursor.depth) = (state, depth);\nat")
}

/// The bytes that `state` takes in code, by action. Its scan takes the others that it can read.
fn branches(encoded: &Encoded, state: u32) -> BTreeMap<Action, Vec<u8>> {
    let scans_chars = encoded.scans[state as usize].is_some_and(|set| set.beyond == Beyond::Chars);
    let last = if scans_chars { 0x7F } else { 0xFF };
    let mut branches = BTreeMap::<_, Vec<_>>::new();
    for (byte, &action) in (0..=last).zip(&encoded.machine.states[state as usize]) {
        if !matches!(action, Action::Reject | Action::Undecided) {
            branches.entry(action).or_default().push(byte);
        }
    }
    branches
}

/// The states that the code reaches, each before those that it leads to, except round a cycle.
fn reverse_postorder(encoded: &Encoded) -> Vec<u32> {
    let machine = &encoded.machine;
    let (mut order, mut seen) = (Vec::new(), std::collections::BTreeSet::new());
    let mut pending = vec![(Action::Go(0), false)];
    while let Some((action, is_done)) = pending.pop() {
        if !is_done && !seen.insert(action) {
            continue;
        }
        let next = match action {
            Action::Go(state) if is_done => {
                order.push(state);
                continue;
            }
            Action::Go(state) => {
                pending.push((action, true));
                branches(encoded, state).into_keys().collect()
            }
            Action::Push(push) => vec![Action::Go(machine.pushes[push as usize].1)],
            Action::Pop(pop) => machine.pops[pop as usize].values().copied().collect(),
            Action::Accept | Action::Reject | Action::Undecided => continue,
        };
        pending.extend(next.into_iter().map(|action| (action, false)));
    }
    order.reverse();
    order
}

struct Writer<'a> {
    encoded: &'a Encoded,
    runtime: &'a str,
    numbering: Numbering,
    positions: Vec<usize>,
    jumps: usize,
}

impl Writer<'_> {
    fn number(&self, state: u32) -> u16 {
        self.numbering.of(Action::Go(state))
    }

    fn state(&mut self, state: u32) -> Option<String> {
        let scan = self.encoded.scans[state as usize];
        let mut code = String::from("loop {");
        // A run of a wide set, such as a string, is seldom empty. One of white space often is.
        let is_wide = |set: &ByteSet| {
            set.ascii.iter().map(|bits| bits.count_ones()).sum::<u32>() > 64
                || set.beyond != Beyond::Nothing
        };
        let (before, after) = match scan {
            Some(set) if is_wide(&set) => (self.scan(set), String::new()),
            Some(set) => (String::new(), self.scan(set)),
            None => Default::default(),
        };
        code += &before;
        code += "if at < input.len() { match input[at] {\n";
        for (action, bytes) in branches(self.encoded, state) {
            if action != Action::Go(state) {
                code +=
                    &format!("{} => {{ {} }}\n", pattern(&bytes), self.action(state, action, 0)?);
            } else if before.is_empty() {
                code += &format!("{} => {{ at += 1; {after} continue }}\n", pattern(&bytes));
            }
        }
        Some(code + &format!("_ => {{}} }} }} state = {}; break 'run }}\n", self.number(state)))
    }

    fn scan(&self, ByteSet { ascii, beyond }: ByteSet) -> String {
        let (runtime, ascii) = (self.runtime, ascii.escape_ascii());
        let set = format!(
            "{runtime}::__private::ByteSet {{ ascii: *b\"{ascii}\", beyond: {runtime}::__private::Beyond::{beyond:?} }}"
        );
        format!("at = _scanner.skip(&{set}, input, at);")
    }

    /// Code that takes `action` after `pops` pops, or else falls through with nothing changed.
    fn action(&mut self, from: u32, action: Action, pops: usize) -> Option<String> {
        let machine = &self.encoded.machine;
        self.jumps += 1;
        if self.jumps > MOST_JUMPS {
            return None;
        }
        let popped = if pops == 0 { String::new() } else { format!("depth -= {pops};") };
        Some(match action {
            Action::Go(state) => format!("{popped} {}", self.jump(from, state)),
            Action::Push(push) => {
                let (symbol, state) = machine.pushes[push as usize];
                let push = format!(
                    "{popped} _stack[depth] = {symbol}; depth += 1; {}",
                    self.jump(from, state)
                );
                if pops == 0 { format!("if depth < _stack.len() {{ {push} }}") } else { push }
            }
            Action::Pop(pop) if pops < MOST_POPS => {
                let mut code = format!("match _stack[depth - {}] {{", pops + 1);
                for (symbol, &action) in &machine.pops[pop as usize] {
                    code += &format!("{symbol} => {{ {} }}", self.action(from, action, pops + 1)?);
                }
                code + "_ => {} }"
            }
            _ => String::new(),
        })
    }

    fn jump(&self, from: u32, to: u32) -> String {
        match self.positions[to as usize].cmp(&self.positions[from as usize]) {
            std::cmp::Ordering::Greater => format!("at += 1; break 's{to}"),
            std::cmp::Ordering::Equal => "at += 1; continue".to_owned(),
            std::cmp::Ordering::Less => {
                format!("at += 1; state = {}; continue 'run", self.number(to))
            }
        }
    }
}

/// `bytes`, which are sorted, as a pattern.
fn pattern(bytes: &[u8]) -> String {
    let ranges = bytes.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}..={last}"),
        _ => run[0].to_string(),
    });
    ranges.collect::<Vec<_>>().join("|")
}
