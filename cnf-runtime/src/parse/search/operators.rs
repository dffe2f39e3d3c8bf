//! Builds the preferred tree of a rule that is ambiguous in its operators, in linear time.
//!
//! The search reads a match of `E -> E + E | - E | a`, an **expression**, as a flat list of
//! **pieces**: atoms, and operators without their operands. It writes a boundary record at the
//! start of the expression, before each piece, and at the end. For `-a+a` the pieces are `-`, `a`,
//! `+`, `a`.
//!
//! The tree is built as in Dijkstra's shunting-yard algorithm ("Making a translator for ALGOL 60",
//! 1961). Each piece opens a node, and `grouping` says how many open nodes end at each boundary.

use alloc::vec::Vec;

use crate::format::rules::{Label, RuleTables};
use crate::limits::{LimitExceeded, Meter, footprint};
use crate::parse::grouping::{Boundary, Grouper, end_pieces};
use crate::tree::records::{Record, Shape};

/// The preferred one of the trees that have the same pieces.
pub(super) struct Grouped {
    pub records: Vec<Record>,
    /// Whether there are others.
    pub is_ambiguous: bool,
}

/// A piece whose end is yet to come.
#[derive(Clone, Copy)]
struct Open {
    piece: u32,
    /// The first unit and the first record of its node.
    start: u32,
    first: u32,
}

/// Replaces the boundaries among `flat` by the nodes of the preferred tree.
pub(super) fn group(
    flat: Vec<Record>,
    tables: &RuleTables,
    meter: &mut Meter,
) -> Result<Grouped, LimitExceeded> {
    if tables.pieces.is_empty() {
        return Ok(Grouped { records: flat, is_ambiguous: false });
    }
    meter.spend(2 * flat.len())?;
    let count_nodes = |record: &Record| match record.label().piece() {
        Some(piece) => tables.piece_nodes.at(piece).len(),
        None => usize::from(!record.label().is_boundary()),
    };
    let node_count: usize = flat.iter().map(count_nodes).sum();
    let held = size_of_val(&flat[..]) + flat.len() * 2 * size_of::<u32>();
    let (closings, is_ambiguous) = closings(&flat, tables, held, meter)?;
    let held = held + node_count * size_of::<Record>();
    meter.hold(held)?;

    let mut records = Vec::with_capacity(node_count);
    // For each flat record, how many records came before it in the tree.
    let mut moved_to = Vec::with_capacity(flat.len());
    let mut open: Vec<Open> = Vec::new();
    for (record, closing) in flat.into_iter().zip(closings) {
        moved_to.push(records.len() as u32);
        if !record.label().is_boundary() {
            records.push(record.with_first(moved_to[record.first() as usize]));
            continue;
        }
        let position = record.end();
        let left_operand = end_pieces(&mut open, closing, |Open { piece, start, first }, _| {
            for label in tables.piece_nodes.at(piece as usize).iter() {
                records.push(Record::new(label, Shape::Single, start..position, first));
            }
        });
        if let Some(piece) = record.label().piece() {
            let (start, first) =
                left_operand.map_or((position, records.len() as u32), |it| (it.start, it.first));
            open.push(Open { piece: piece as u32, start, first });
            meter.hold(held + footprint(&open))?;
        }
    }
    Ok(Grouped { records, is_ambiguous })
}

/// How many open pieces end at each record, and whether any expression has several trees.
fn closings(
    flat: &[Record],
    tables: &RuleTables,
    held: usize,
    meter: &Meter,
) -> Result<(Vec<u32>, bool), LimitExceeded> {
    let mut grouper = Grouper::new(flat.len());
    // The boundaries of the expressions that have started and not ended, and where each starts.
    let (mut boundaries, mut starts) = (Vec::new(), Vec::new());
    for (record, label) in (0..).zip(flat.iter().map(Record::label)) {
        if let Some(piece) = label.piece() {
            boundaries.push(Boundary { record, rank: piece as u16, row: tables.pieces.at(piece) });
        } else if label == Label::EXPRESSION_START {
            starts.push(boundaries.len());
        } else if label == Label::EXPRESSION_END {
            let start = starts.pop().expect("an expression starts before it ends");
            let pieces = &boundaries[start..];
            let stacks = footprint(&boundaries) + footprint(&starts);
            meter.hold(held + stacks + pieces.len() * Grouper::BYTES_PER_PIECE)?;
            grouper.expression(pieces, record);
            boundaries.truncate(start);
        }
    }
    Ok((grouper.closings, grouper.is_ambiguous))
}
