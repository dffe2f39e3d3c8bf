//! Counts what was really tested, since libFuzzer's count of runs includes repeats.

use std::collections::{BTreeMap, HashSet};
use std::hash::Hash;
use std::sync::Mutex;

const NOTES_PER_REPORT: u64 = 10_000;

struct Tally {
    notes: u64,
    seen: BTreeMap<&'static str, HashSet<u64>>,
}

static TALLY: Mutex<Tally> = Mutex::new(Tally { notes: 0, seen: BTreeMap::new() });

/// Counts `case` as one of a `kind`, and tells whether it is new.
pub fn note(kind: &'static str, case: impl Hash) -> bool {
    let mut tally = TALLY.lock().unwrap();
    tally.notes += 1;
    if tally.notes.is_multiple_of(NOTES_PER_REPORT) {
        let counts = tally.seen.iter().map(|(kind, seen)| format!("{} {kind}", seen.len()));
        eprintln!("distinct: {}", Vec::from_iter(counts).join(", "));
    }
    tally.seen.entry(kind).or_default().insert(crate::hash(case))
}
