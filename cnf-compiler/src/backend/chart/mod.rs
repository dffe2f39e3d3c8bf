//! The section that the chart runs on: the normal form by left symbol, with lookahead and left corners.
//!
//! Symbols are renumbered so that each comes after its left corners, and those with no pairs come
//! first. So no left corner of a goal has a greater number than the goal's own cycle, and the left
//! corners of one goal have nearby numbers, which keeps their sets of bits short.

use cnf_frontend::analysis::{Bits, Classes, Closure, FirstFollow, LeftCorners, Skeleton};
use cnf_frontend::diagnostic::{Diagnostic, Limits};
use cnf_frontend::normal::Cnf;
use cnf_runtime::__private::alphabet::ClassId;
use cnf_runtime::__private::chart::{
    ChartSection, CornerSet, LookaheadSet, Pair, SymbolId, SymbolRow,
};
use rustc_hash::FxHashMap;

use super::check_size;

pub fn write(cnf: &Cnf, classes: &Classes, limits: &Limits) -> Result<Vec<u8>, Box<Diagnostic>> {
    let symbol_count = cnf.nonterminals.len();
    let (end, any) = (classes.count() as u32, classes.count() as u32 + 1);
    let terminals: Vec<Bits> = cnf.terminals.iter().map(|units| classes.of_set(units)).collect();
    let mut skeleton = Skeleton::new(symbol_count);
    // Only a goal is asked for its left corners.
    let mut is_goal = vec![false; symbol_count];
    is_goal[cnf.start.index()] = true;
    for pair in &cnf.pairs {
        skeleton.add(pair.head.0, [pair.left.0, pair.right.0]);
        is_goal[pair.right.index()] = true;
    }
    for leaf in &cnf.leaves {
        skeleton.own_first[leaf.head.index()].union(&terminals[leaf.terminal.index()]);
    }
    let left_corners = LeftCorners::new(&skeleton);
    let (lefts, own_terminals) = (left_corners.direct(), &skeleton.own_first);
    let mut order = left_corners.cycles.members.concat();
    order.sort_by_key(|&symbol| !lefts[symbol as usize].is_empty());
    let mut new_id = vec![SymbolId::NONE; symbol_count];
    for (position, &symbol) in order.iter().enumerate() {
        new_id[symbol as usize] = SymbolId::new(position);
    }
    let check = |bytes| check_size(bytes, limits);
    let sets = FirstFollow::within(&skeleton, &left_corners, cnf.start.0, Some(end), &check)?;

    // The chart only asks whether the head of a pair is a left corner.
    let own =
        |symbol: usize| Bits::from_iter((!lefts[symbol].is_empty()).then_some(new_id[symbol].0));
    let heads: Vec<Bits> = (0..symbol_count).map(own).collect();
    let corners = Closure::within(lefts, &heads, &check)?;

    let mut lookaheads = Lookaheads { any, bytes: Vec::new(), starts: FxHashMap::default() };
    let (mut first_sets, mut follow_sets, mut terminal_sets) = (Vec::new(), Vec::new(), Vec::new());
    for symbol in 0..symbol_count as u32 {
        first_sets.push(lookaheads.intern(sets.first(symbol)));
        follow_sets.push(lookaheads.intern(sets.follow(symbol)));
        terminal_sets.push(lookaheads.intern(&own_terminals[symbol as usize]));
        check_size(lookaheads.bytes.len(), limits)?;
    }

    let is_left_recursive: Vec<_> =
        (0..symbol_count as u32).map(|id| left_corners.is_left_recursive(id)).collect();
    let mut by_left = vec![Vec::new(); symbol_count];
    for pair in &cnf.pairs {
        let (head, right) = (pair.head.index(), pair.right.index());
        let tail_goal = if is_left_recursive[head] { SymbolId::NONE } else { new_id[head] };
        let least_goal = new_id[left_corners.cycle(pair.head.0)[0] as usize];
        by_left[pair.left.index()].push(Pair {
            parent: new_id[head],
            right: new_id[right],
            right_first: first_sets[right],
            tail_goal,
            least_goal,
        });
    }
    let (mut symbols, mut pairs, mut corner_bytes) = (Vec::new(), Vec::new(), Vec::new());
    let mut leaves = vec![Vec::new(); classes.count()];
    let mut leaf_count = 0;
    for &id in &order {
        let symbol = id as usize;
        let (skipped, row) =
            if is_goal[symbol] { corners.of(id).trimmed_bytes() } else { (0, Vec::new()) };
        symbols.push(SymbolRow {
            first: first_sets[symbol],
            follow: follow_sets[symbol],
            terminals: terminal_sets[symbol],
            pairs_start: pairs.len() as u32,
            pairs_end: (pairs.len() + by_left[symbol].len()) as u32,
            left_corners: CornerSet {
                start: corner_bytes.len() as u32,
                length: row.len() as u32,
                skipped,
            },
        });
        corner_bytes.extend_from_slice(&row);
        for class in own_terminals[symbol].iter().take_while(|_| !by_left[symbol].is_empty()) {
            leaves[class as usize].push(new_id[symbol]);
            leaf_count += 1;
        }
        pairs.append(&mut by_left[symbol]);
        check_size(corner_bytes.len() + leaf_count * size_of::<u32>(), limits)?;
    }
    let at_end = lookaheads.intern(&Bits::from_iter([end]));
    // The parent of the start symbol is in no production, and only the end of the input follows it.
    symbols.push(SymbolRow {
        first: at_end,
        follow: at_end,
        terminals: at_end,
        pairs_start: 0,
        pairs_end: 0,
        left_corners: CornerSet::default(),
    });

    let section = ChartSection {
        start: new_id[cnf.start.index()],
        accepts_empty: cnf.accepts_empty,
        end_class: ClassId(end),
        symbols: &symbols,
        pairs: &pairs,
        left_leaves: &leaves,
        lookahead_sets: &lookaheads.bytes,
        corner_sets: &corner_bytes,
    };
    Ok(section.to_bytes())
}

/// Lookahead sets, with one bit for each class. Equal sets are stored once.
struct Lookaheads {
    /// The last class, which is in every set.
    any: u32,
    bytes: Vec<u8>,
    starts: FxHashMap<Bits, u32>,
}

impl Lookaheads {
    fn intern(&mut self, classes: &Bits) -> LookaheadSet {
        if let Some(&start) = self.starts.get(classes) {
            return LookaheadSet(start);
        }
        let start = self.bytes.len();
        self.bytes.resize(start + self.any as usize / 8 + 1, 0);
        for class in classes.iter().chain([self.any]) {
            self.bytes[start + class as usize / 8] |= 1 << (class % 8);
        }
        self.starts.insert(classes.clone(), start as u32);
        LookaheadSet::new(start)
    }
}
