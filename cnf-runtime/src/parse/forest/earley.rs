//! Builds the forest by Earley's algorithm, on the author's rules, with one key of lookahead
//! (Earley, "An efficient context-free parsing algorithm", 1970).
//!
//! Right recursion would make it quadratic, since each `a` of `S -> a S | ε` may complete every `S`
//! so far. A chain of calls that each have one caller, and are the last symbol of that caller, is a
//! deterministic reduction path. Its top is remembered as a **Leo item**, and a completion goes
//! straight there (Leo, "A general context-free parsing algorithm running in linear time on every
//! LR(k) grammar without using lookahead", 1991). The matches along such a path are added
//! afterwards, and only where the root reaches them.

use alloc::vec;
use alloc::vec::Vec;

use super::{
    Call, CallId, Forest, MatchId, PackedId, PackedNode, STEPS_PER_MATCH, VISITS_PER_CHECK, index,
};
use crate::format::rules::{Label, Next, NonterminalId, RuleTables, SlotId};
use crate::limits::{LimitExceeded, Meter, footprint};
use crate::map::Map;
use crate::parse::classes::Classes;

index!(CallerId of Caller);

/// A call that has got as far as `slot`. `before` is its match up to its last nonterminal.
#[derive(Clone, Copy)]
struct EarleyItem {
    slot: SlotId,
    call: CallId,
    before: MatchId,
}

/// An item that waits for a call to complete. Its slot is the one after that call.
#[derive(Clone, Copy)]
struct Caller {
    item: EarleyItem,
    next: CallerId,
}

/// What the parser knows of a call.
#[derive(Clone, Copy)]
struct CallState {
    callers: CallerId,
    /// Its latest complete match.
    latest: MatchId,
    /// Its empty match, once that has been completed. Later callers advance over it at once.
    empty: MatchId,
    /// Its Leo item, once known: the top call of the deterministic reduction path from it.
    leo_top: CallId,
}

const ROOT: CallId = CallId(0);

/// Each packed node after a match's first counts as this many visits. Such nodes lie far apart, so
/// reading one waits for main memory, here and in every later walk.
const VISITS_PER_FURTHER_NODE: usize = 12;

struct Parser<'a, 'g> {
    forest: Forest<'g>,
    tables: &'a RuleTables<'g>,
    input: &'a Classes,
    position: u32,
    call_states: Vec<CallState>,
    callers: Vec<Caller>,
    /// The latest call of each nonterminal.
    latest_calls: Vec<CallId>,
    /// The incomplete matches that end at this position.
    partial: Map<(SlotId, CallId), MatchId>,
    items: Vec<EarleyItem>,
    next_items: Vec<EarleyItem>,
    /// The complete matches whose callers have yet to advance over them.
    completions: Vec<MatchId>,
    steps: usize,
}

impl<'g> Forest<'g> {
    /// The forest of `input`, which `start` derives. Its last key is only a lookahead.
    pub fn new(
        tables: &RuleTables<'g>,
        start: NonterminalId,
        input: &Classes,
        meter: &mut Meter,
    ) -> Result<Self, LimitExceeded> {
        let (calls, matches, packed_nodes) = Default::default();
        let mut parser = Parser {
            forest: Self { tables: *tables, calls, matches, packed_nodes, root: MatchId::NONE },
            tables,
            input,
            position: 0,
            call_states: Vec::new(),
            callers: Vec::new(),
            latest_calls: vec![CallId::NONE; tables.nonterminal_count()],
            partial: Map::new(),
            items: Vec::new(),
            next_items: Vec::new(),
            completions: Vec::new(),
            steps: 0,
        };
        parser.call(start);
        parser.finish_position(meter)?;
        for position in 1..input.keys.len() as u32 {
            parser.position = position;
            parser.partial.clear();
            core::mem::swap(&mut parser.items, &mut parser.next_items);
            parser.finish_position(meter)?;
        }
        parser.forest.root = parser.of(ROOT).latest;
        parser.expand_leo_items(meter)?;
        Ok(parser.forest)
    }
}

impl Parser<'_, '_> {
    #[inline]
    fn of(&mut self, call: CallId) -> &mut CallState {
        &mut self.call_states[call.0 as usize]
    }

    fn finish_position(&mut self, meter: &mut Meter) -> Result<(), LimitExceeded> {
        loop {
            if let Some(item) = self.items.pop() {
                self.step(item);
            } else if let Some(id) = self.completions.pop() {
                self.complete(id);
            } else {
                return self.charge(meter);
            }
            if self.steps > VISITS_PER_CHECK {
                self.charge(meter)?;
            }
        }
    }

    fn charge(&mut self, meter: &mut Meter) -> Result<(), LimitExceeded> {
        meter.spend(core::mem::take(&mut self.steps) * STEPS_PER_MATCH)?;
        let items = footprint(&self.items) + footprint(&self.next_items);
        let calls = footprint(&self.call_states) + footprint(&self.callers);
        meter.hold(self.forest.memory() + items + calls + self.partial.memory())
    }

    #[inline]
    fn admits(&mut self, slot: SlotId) -> bool {
        self.steps += 1;
        self.tables.admits(slot, self.input.keys[self.position as usize])
    }

    #[inline]
    fn step(&mut self, item: EarleyItem) {
        let after = EarleyItem { slot: item.slot.advanced(), ..item };
        match self.tables.next(item.slot) {
            Next::Terminal(terminal) => {
                let position = self.position as usize;
                // The lookahead set has admitted the key. That is enough unless classes share keys.
                let class = self.input.exact.get(position);
                let next_key = self.input.keys.get(position + 1);
                if class.is_none_or(|&class| self.tables.holds(terminal, class))
                    && next_key.is_some_and(|&key| self.tables.admits(after.slot, key))
                {
                    self.next_items.push(after);
                }
            }
            Next::Nonterminal(nonterminal) => {
                let call = self.call(nonterminal);
                let caller = Caller { item: after, next: self.of(call).callers };
                self.of(call).callers = CallerId::push(&mut self.callers, caller);
                if let Some(empty) = self.of(call).empty.get() {
                    self.advance(after, empty);
                }
            }
            Next::End => self.advance(item, MatchId::NONE),
        }
    }

    /// The call of `nonterminal` at this position. If it is new, its productions are predicted.
    fn call(&mut self, nonterminal: NonterminalId) -> CallId {
        let latest = self.latest_calls[nonterminal.index()];
        if latest != CallId::NONE && self.forest.calls[latest].start == self.position {
            return latest;
        }
        let call = CallId::push(&mut self.forest.calls, Call { nonterminal, start: self.position });
        self.latest_calls[nonterminal.index()] = call;
        let (latest, empty) = (MatchId::NONE, MatchId::NONE);
        self.call_states.push(CallState {
            callers: CallerId::NONE,
            latest,
            empty,
            leo_top: CallId::NONE,
        });
        for slot in self.tables.starts(nonterminal).iter() {
            if self.admits(slot) {
                self.items.push(EarleyItem { slot, call, before: MatchId::NONE });
            }
        }
        call
    }

    /// Notes that `child` has brought `item` to its slot.
    #[inline]
    fn advance(&mut self, item: EarleyItem, child: MatchId) {
        if !self.admits(item.slot) {
            return;
        }
        let new = MatchId(self.forest.matches.len() as u32);
        let id = if self.tables.next(item.slot) == Next::End {
            let id = self.complete_match(item.call, self.position);
            if id == new {
                self.completions.push(id);
            }
            id
        } else {
            let id = self.partial.get_or_insert((item.slot, item.call), new);
            if id == new {
                self.forest.add_match(item.call, self.position);
                self.items.push(EarleyItem { before: id, ..item });
            }
            id
        };
        self.forest.join(id, item.slot, item.before, child);
    }

    #[inline]
    fn complete_match(&mut self, call: CallId, end: u32) -> MatchId {
        let latest = self.of(call).latest;
        if latest == MatchId::NONE || self.forest.matches[latest].end != end {
            self.of(call).latest = self.forest.add_match(call, end);
        }
        self.of(call).latest
    }

    /// Earley's completer. A repeat also starts its next iteration here.
    fn complete(&mut self, id: MatchId) {
        let mut call = self.forest.matches[id].call;
        let Call { nonterminal, start } = self.forest.calls[call];
        for slot in self.tables.iterations(nonterminal).iter() {
            if self.admits(slot) {
                self.items.push(EarleyItem { slot, call, before: id });
            }
        }
        if start == self.position {
            self.of(call).empty = id;
        } else {
            call = self.leo_top(call);
        }
        let mut callers = self.of(call).callers;
        while callers != CallerId::NONE {
            let Caller { item, next } = self.callers[callers];
            self.advance(item, id);
            callers = next;
        }
    }

    /// The caller of `call`, if it is the only one and has nothing after the call. The root has
    /// none, since its match is needed whoever else calls it.
    fn tail_caller(&self, call: CallId) -> Option<EarleyItem> {
        let callers = self.call_states[call.0 as usize].callers;
        let Caller { item, next } = (call != ROOT).then(|| self.callers[callers])?;
        (next == CallerId::NONE && self.tables.next(item.slot) == Next::End).then_some(item)
    }

    /// The next call on the deterministic reduction path from `call`. The path stops below a
    /// repeat, which may go on after each of its matches, and below a skipped run, which must count
    /// once.
    fn next_on_path(&self, call: CallId) -> Option<CallId> {
        let caller = self.tail_caller(call)?.call;
        let nonterminal = self.forest.calls[caller].nonterminal;
        let must_stop =
            self.tables.is_repeat(nonterminal) || self.tables.label(nonterminal) == Label::SKIPPED;
        self.tail_caller(caller).filter(|_| !must_stop).map(|_| caller)
    }

    /// The Leo item of `call`: the call whose callers advance when `call` completes. `call` started
    /// before this position, so its callers and theirs are all known.
    fn leo_top(&mut self, mut call: CallId) -> CallId {
        let mut known = call;
        while self.of(known).leo_top == CallId::NONE {
            match self.next_on_path(known) {
                Some(caller) => known = caller,
                None => self.of(known).leo_top = known,
            }
        }
        let leo_top = self.of(known).leo_top;
        while call != known {
            self.of(call).leo_top = leo_top;
            call = self.only_caller(call).call;
        }
        leo_top
    }

    fn only_caller(&self, call: CallId) -> EarleyItem {
        self.callers[self.call_states[call.0 as usize].callers].item
    }

    /// Adds the matches that Leo items left out, in the part of the forest that the root reaches.
    fn expand_leo_items(&mut self, meter: &mut Meter) -> Result<(), LimitExceeded> {
        self.call_states.iter_mut().for_each(|state| state.latest = MatchId::NONE);
        let mut is_seen = vec![false; self.forest.matches.len()];
        let mut pending = vec![self.forest.root];
        while let Some(id) = pending.pop() {
            if core::mem::replace(&mut is_seen[id.index()], true) {
                continue;
            }
            let (mut packed, mut previous) = (self.forest.matches[id].first_packed, PackedId::NONE);
            while packed != PackedId::NONE {
                let PackedNode { before, child, next, .. } = self.forest.packed_nodes[packed];
                pending.extend([before, child].into_iter().filter_map(MatchId::get));
                match child.get().map_or(Some(child), |child| self.expand_path(child, &mut pending))
                {
                    Some(top) => (self.forest.packed_nodes[packed].child, previous) = (top, packed),
                    None => self.forest.packed_nodes[previous].next = next,
                }
                self.steps += if next == PackedId::NONE { 1 } else { VISITS_PER_FURTHER_NODE };
                packed = next;
            }
            self.charge(meter)?;
        }
        Ok(())
    }

    /// Adds the matches on the reduction path above `id`, and gives the top one. It gives none if
    /// the path joins one that was expanded earlier, whose packed node then stands for both.
    fn expand_path(&mut self, mut id: MatchId, pending: &mut Vec<MatchId>) -> Option<MatchId> {
        let (mut call, span) = (self.forest.matches[id].call, self.forest.span(id));
        let leo_top = if span.is_empty() { call } else { self.of(call).leo_top };
        while call != leo_top {
            let item = self.only_caller(call);
            let count = self.forest.matches.len();
            let parent = self.complete_match(item.call, span.end);
            self.forest.join(parent, item.slot, item.before, id);
            pending.extend(item.before.get());
            self.steps += 1;
            if parent.index() < count {
                return None;
            }
            (id, call) = (parent, item.call);
        }
        Some(id)
    }
}
