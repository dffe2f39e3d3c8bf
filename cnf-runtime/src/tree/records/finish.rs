//! Makes a tree of the records that a parser wrote.
//!
//! Skipped runs and marked items are no nodes, so they move to lists of their own. Then each record
//! is linked to its next sibling, so that a tree can be walked from left to right.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Marked, Record, Records};
use crate::format::rules::{Label, RuleTables};

impl Records {
    pub fn new(mut records: Vec<Record>, tables: &RuleTables) -> Self {
        let (mut skipped, marks) = (Vec::new(), tables.marks());
        if tables.skips {
            skipped = take_skipped(&mut records);
            keep_empty_nodes_inside(&mut records, &marks);
        }
        let (mut marked, mut stretches) = (Vec::new(), Vec::new());
        if !marks.is_empty() {
            (marked, stretches) = take_marked(&mut records, &marks);
        }
        link_siblings(&mut records);
        records.append(&mut stretches);
        Self { records, skipped, marked }
    }
}

/// Turns each record's `link` from the start of its subtree into its next sibling.
///
/// Several subtrees can start at one record, each the first child of the next. The outermost is the
/// next sibling of the record before them. So each record in turn claims that place, and finds its
/// own first child there. No branch depends on the number of children, which is hard to predict.
fn link_siblings(records: &mut [Record]) {
    // The place of the subtrees that start at the first record, which has none before it.
    let mut leftmost = 0;
    for index in 1..records.len() {
        let before = (records[index].link as usize).wrapping_sub(1);
        let place = records.get_mut(before).map_or(&mut leftmost, |record| &mut record.link);
        let first_child = core::mem::replace(place, index as u32);
        records[index - 1].link = if before == index - 1 { index as u32 } else { first_child };
    }
    let root = records.len() - 1;
    records[root].link = root as u32;
}

/// Removes the records of skipped runs, and trims those runs off both ends of every other. A node
/// that holds nothing else becomes empty, and moves back to the end of the last unskipped unit.
fn take_skipped(records: &mut Vec<Record>) -> Vec<Range<u32>> {
    let mut runs: Vec<Range<u32>> = Vec::new();
    // For each record, how many records were kept and how many runs were found before it.
    let mut before: Vec<(u32, u32)> = Vec::with_capacity(records.len());
    let mut kept = 0;
    for index in 0..records.len() {
        let mut record = records[index];
        before.push((kept, runs.len() as u32));
        if record.label() == Label::SKIPPED {
            match runs.last_mut() {
                Some(last) if last.end == record.start => last.end = record.end,
                _ if record.start < record.end => runs.push(record.start..record.end),
                _ => {}
            }
            continue;
        }
        let (first, earlier_runs) = before[record.link as usize];
        let mut nearby = runs.iter().skip(earlier_runs.saturating_sub(1) as usize).take(2);
        let leading = nearby.find(|run| run.contains(&record.start));
        let trailing = runs.last().filter(|run| run.end == record.end);
        record.end = trailing.map_or(record.end, |run| run.start);
        record.start = leading.map_or(record.start, |run| run.end).min(record.end);
        records[kept as usize] = Record { link: first, ..record };
        kept += 1;
    }
    records.truncate(kept as usize);
    runs
}

/// Removes the records whose labels are among `marks`, and lists them under their parents. It
/// also gives those records, which are the stretches.
fn take_marked(records: &mut Vec<Record>, marks: &Range<u32>) -> (Vec<Marked>, Vec<Record>) {
    // Those whose parent is yet to come, each after the index that its record had.
    let mut waiting: Vec<(u32, Marked)> = Vec::new();
    let (mut marked, mut kept_before) = (Vec::new(), Vec::with_capacity(records.len()));
    let (mut kept, mut stretches) = (0, Vec::new());
    for index in 0..records.len() {
        let record @ Record { link: first, .. } = records[index];
        kept_before.push(kept);
        if marks.contains(&record.label().0) {
            let mark = record.label().0 - marks.start;
            let stretch = stretches.len() as u32;
            waiting.push((index as u32, Marked { mark, parent: 0, records_before: kept, stretch }));
            stretches.push(record);
            continue;
        }
        let own = waiting.iter().rev().take_while(|&&(index, _)| index >= first).count();
        let own = waiting.drain(waiting.len() - own..);
        marked.extend(own.map(|(_, item)| Marked { parent: kept, ..item }));
        records[kept as usize] = Record { link: kept_before[first as usize], ..record };
        kept += 1;
    }
    records.truncate(kept as usize);
    (marked, stretches)
}

/// Trimming can leave an empty node before the start of its parent, so this moves it up to there.
fn keep_empty_nodes_inside(records: &mut [Record], marks: &Range<u32>) {
    let mut ancestors: Vec<Record> = Vec::new();
    for (index, record) in records.iter_mut().enumerate().rev() {
        while ancestors.last().is_some_and(|ancestor| ancestor.link as usize > index) {
            ancestors.pop();
        }
        if let Some(parent) = ancestors.last().filter(|parent| record.start < parent.start) {
            (record.start, record.end) = (parent.start, parent.start);
        }
        if !marks.contains(&record.label().0) {
            ancestors.push(*record);
        }
    }
}
