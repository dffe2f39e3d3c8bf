//! A small automaton as code, which runs two or three times as fast as its table.
//!
//! In a table, each step waits for the load of the step before. In code the state is the program
//! counter, so the processor runs ahead on its predictions, as it does in a hand-written parser.
//!
//! Rust has no `goto`, so each state is the code after a labelled block, and the blocks nest: a
//! `break` jumps to any later state. A jump back goes through the `match` in the middle, and
//! states are ordered to make that rare. A full stack or a dead end stops the loop,
//! and the runtime takes that step from the table.

use cnf_frontend::id::index_of;
use cnf_runtime::__private::ByteSet;
use rustc_hash::FxHashSet;

use crate::backend::automaton::{Action, Encoded, StateId};

/// Past this many jumps, the code costs more in build time than it is worth.
const MOST_JUMPS: usize = 600;
/// An automaton with a longer chain of pops is left to the table.
const MOST_POPS: usize = 4;

/// A state that this many jumps go back to is tested for before the `match`, if it is among the first
/// [`MOST_HUBS`]. Those tests are faster than an indirect jump, by a twentieth on JSON.
const FEWEST_JUMPS_TO_HUB: usize = 8;
const MOST_HUBS: usize = 2;

/// The item `FastLoop::SETS`.
pub fn sets(encoded: &Encoded, runtime: &str) -> String {
    let private = format!("{runtime}::__private");
    let set = |ByteSet { ascii, beyond }: &ByteSet| {
        let ascii = ascii.escape_ascii();
        format!(
            "{private}::ByteSet {{ ascii: *b\"{ascii}\", beyond: {private}::Beyond::{beyond:?} }},"
        )
    };
    let sets: String = encoded.sets.iter().map(set).collect();
    format!("const SETS: &'static [{private}::ByteSet] = &[{sets}];")
}

/// The body of `FastLoop::run`, if the automaton is small enough.
pub fn write(encoded: &Encoded, runtime: &str) -> Option<String> {
    if encoded.pushdown.states.len() > MOST_JUMPS {
        return None;
    }
    let order = reverse_postorder(encoded);
    let mut positions = vec![usize::MAX; encoded.pushdown.states.len()];
    for (position, &state) in order.iter().enumerate() {
        positions[state.index()] = position;
    }
    // Marking the ways out keeps them off the paths between scans, which gains a twelfth on JSON. The
    // tight loops of an automaton with no scans lose as much by it.
    let seldom = if encoded.sets.is_empty() {
        String::new()
    } else {
        format!("{runtime}::__private::seldom();")
    };
    let back_jumps = vec![0; positions.len()];
    let mut writer =
        Writer { encoded, positions, seldom, jumps: 0, back_jumps, tested: Vec::new() };
    let mut states = String::new();
    for &state in &order {
        states += &format!("}}\n{}", writer.state(state)?);
    }

    let mut code = writer.tables();
    code += "let (mut state, mut depth, mut at) = (cursor.state.0, cursor.depth, 0);\n";
    // Not every automaton needs every variable, and an unused one would be a warning.
    code += "let mut byte = 0;\n_ = (&scanner, &mut depth, &stack, &mut byte, &mut at);\n'run: loop {\n";
    code.extend(order.iter().rev().map(|StateId(state)| format!("'s{state}: {{")));
    code += &writer.hubs();
    code += "\nmatch state {";
    code.extend(order.iter().map(|StateId(state)| format!("{state} => break 's{state},")));
    code += "_ => break 'run }\n";
    Some(code + &states + "}\n(cursor.state.0, cursor.depth) = (state, depth);\nat")
}

/// The bytes that `state` can read, by action, in the order of their least bytes.
fn branches(encoded: &Encoded, state: StateId) -> Vec<(Action, Vec<u8>)> {
    let mut branches: Vec<(Action, Vec<u8>)> = Vec::new();
    for (byte, &action) in (0..=u8::MAX).zip(&encoded.pushdown.states[state.index()]) {
        match branches.iter_mut().find(|(known, _)| *known == action) {
            _ if matches!(action, Action::Reject | Action::Undecided) => {}
            Some((_, bytes)) => bytes.push(byte),
            None => branches.push((action, vec![byte])),
        }
    }
    branches
}

/// The reachable states, in an order in which only the jumps that close a cycle go backward.
fn reverse_postorder(encoded: &Encoded) -> Vec<StateId> {
    let pushdown = &encoded.pushdown;
    let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = vec![(Action::Go(StateId::START), false)];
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
                branches(encoded, state).iter().map(|&(action, _)| action).collect()
            }
            Action::Push(push) => vec![Action::Go(pushdown.pushes[push.index()].state)],
            Action::Pop(pop) => pushdown.pops[pop.index()].values().copied().collect(),
            Action::Accept | Action::Reject | Action::Undecided => continue,
        };
        pending.extend(next.into_iter().map(|action| (action, false)));
    }
    order.reverse();
    order
}

struct Writer<'a> {
    encoded: &'a Encoded,
    /// The place of each state in the code.
    positions: Vec<usize>,
    /// The statement that marks a branch as rare, or nothing.
    seldom: String,
    jumps: usize,
    /// For each state, how many jumps go back to it.
    back_jumps: Vec<usize>,
    /// The sets that [`Self::test`] looks bytes up in. Each is one bit of a 256-byte table.
    tested: Vec<Vec<u8>>,
}

impl Writer<'_> {
    /// The tables that the states look bytes up in.
    fn tables(&self) -> String {
        let mut code = String::new();
        for (index, sets) in self.tested.chunks(8).enumerate() {
            let mut table = [0u8; 256];
            for (bit, bytes) in sets.iter().enumerate() {
                bytes.iter().for_each(|&byte| table[usize::from(byte)] |= 1 << bit);
            }
            code += &format!("let table_{index} = b\"{}\";\n", table.escape_ascii());
        }
        code
    }

    /// Code that goes straight to the states that most jumps go back to.
    fn hubs(&self) -> String {
        let (mut code, mut counts) = (String::new(), self.back_jumps.clone());
        for _ in 0..MOST_HUBS {
            let hubs = (0..counts.len()).filter(|&state| counts[state] >= FEWEST_JUMPS_TO_HUB);
            let Some(hub) = hubs.max_by_key(|&state| counts[state]) else { break };
            code += &format!("if state == {hub} {{ break 's{hub} }}");
            counts[hub] = 0;
        }
        if code.is_empty() { code } else { code + &self.seldom }
    }

    fn state(&mut self, state: StateId) -> Option<String> {
        let stop = format!("{} state = {}; break 'run", self.seldom, state.0);
        let read = format!("if at >= input.len() {{ {stop} }} byte = input[at];");
        let mut branches = branches(self.encoded, state);
        let mut code = match self.encoded.scans[state.index()] {
            None => read,
            Some(set) => {
                let looping = branches.iter_mut().find(|(action, _)| *action == Action::Go(state));
                let (_, bytes) = looping.expect("a state that scans has a loop");
                let scanned;
                (scanned, *bytes) =
                    bytes.iter().partition(|&&byte| self.encoded.sets[set].contains(byte));
                self.scan(set, scanned, &read)
            }
        };
        let mut branches: Vec<_> = branches.iter().filter(|(_, bytes)| !bytes.is_empty()).collect();
        branches.sort_by_key(|(_, bytes)| !bytes[0].is_ascii());
        // LLVM would make a jump table of four comparisons, and an indirect jump is slower than lookups.
        let may_compare = branches.iter().filter(|(_, bytes)| bytes.len() == 1).count() < 4;
        for &(action, ref bytes) in branches {
            code += &format!(
                "\nif {} {{ {} }}",
                self.test(bytes.clone(), may_compare),
                self.action(state, action, 0)?
            );
        }
        Some(format!("loop {{ {code}\n_ = &byte; {stop} }}\n"))
    }

    /// Code that skips a run of `bytes`, the members of the scan set `set`, and then does `read`.
    fn scan(&mut self, set: usize, bytes: Vec<u8>, read: &str) -> String {
        let scan =
            |from| format!("at = scanner.skip({set}, || Self::SETS[{set}], input, {from}); {read}");
        // A run of a wide set, such as a string's characters, is usually long enough to repay a
        // scan. A run of white space is often a byte or two, so those are tested one by one first.
        if bytes.len() >= 64 {
            return scan("at");
        }
        let stays = self.test(bytes, true);
        format!("{read} if {stays} {{ at += 1; {read} if {stays} {{ {} }} }}", scan("at + 1"))
    }

    /// Whether `byte` is one of `bytes`.
    fn test(&mut self, bytes: Vec<u8>, may_compare: bool) -> String {
        if let ([only], true) = (&bytes[..], may_compare) {
            return format!("byte == {only}");
        }
        let index = index_of(&mut self.tested, bytes);
        format!("table_{}[byte as ::core::primitive::usize] & {} != 0", index / 8, 1 << (index % 8))
    }

    /// Code that takes `action` after `pops` pops, or else falls through with nothing changed.
    fn action(&mut self, from: StateId, action: Action, pops: usize) -> Option<String> {
        let pushdown = &self.encoded.pushdown;
        self.jumps += 1;
        if self.jumps > MOST_JUMPS {
            return None;
        }
        let popped = if pops == 0 { String::new() } else { format!("depth -= {pops};") };
        Some(match action {
            Action::Go(state) => format!("{popped} {}", self.jump(from, state)),
            Action::Push(push) => {
                let push = pushdown.pushes[push.index()];
                let (symbol, state) = (push.symbol.0, push.state);
                let push = format!(
                    "{popped} stack[depth].0 = {symbol}; depth += 1; {}",
                    self.jump(from, state)
                );
                if pops == 0 { format!("if depth < stack.len() {{ {push} }}") } else { push }
            }
            Action::Pop(_) if pops == MOST_POPS => return None,
            Action::Pop(pop) => {
                let mut code = format!("match stack[depth - {}].0 {{", pops + 1);
                for (symbol, &action) in &pushdown.pops[pop.index()] {
                    code +=
                        &format!("{} => {{ {} }}", symbol.0, self.action(from, action, pops + 1)?);
                }
                code + "_ => {} }"
            }
            _ => String::new(),
        })
    }

    fn jump(&mut self, from: StateId, to: StateId) -> String {
        match self.positions[to.index()].cmp(&self.positions[from.index()]) {
            std::cmp::Ordering::Greater => format!("at += 1; break 's{}", to.0),
            std::cmp::Ordering::Equal => "at += 1; continue".to_owned(),
            std::cmp::Ordering::Less => {
                self.back_jumps[to.index()] += 1;
                format!("at += 1; state = {}; continue 'run", to.0)
            }
        }
    }
}
