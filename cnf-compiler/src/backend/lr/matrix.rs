//! Packs rows of numbers into the runtime's matrix.

use cnf_frontend::id::Interner;
use cnf_runtime::__private::matrix::{BLOCK_WIDTH, MatrixSection};

pub struct Matrix {
    row_count: usize,
    blocks: Vec<u32>,
    /// The first is all zeros, which is what a row has until it is set.
    distinct: Interner<[u32; BLOCK_WIDTH]>,
    /// The row that is being set, and which of its blocks have been written to.
    row: Vec<[u32; BLOCK_WIDTH]>,
    written: Vec<bool>,
}

impl Matrix {
    pub fn new(row_count: usize, column_count: usize) -> Self {
        let width = column_count.div_ceil(BLOCK_WIDTH);
        Self {
            row_count,
            blocks: vec![0; row_count * width],
            distinct: Interner::from_iter([[0; BLOCK_WIDTH]]),
            row: vec![[0; BLOCK_WIDTH]; width],
            written: vec![false; width],
        }
    }

    /// How many entries its index will have, which a caller should afford before making one.
    pub fn cost(row_count: usize, column_count: usize) -> usize {
        row_count.saturating_mul(column_count.div_ceil(BLOCK_WIDTH))
    }

    /// One cell of the row that is being set.
    pub fn cell(&mut self, column: usize) -> &mut u32 {
        self.written[column / BLOCK_WIDTH] = true;
        &mut self.row[column / BLOCK_WIDTH][column % BLOCK_WIDTH]
    }

    /// Stores the cells that have been written as the row with this index. Returns how many cells
    /// that adds.
    pub fn finish_row(&mut self, row: usize) -> usize {
        let before = self.distinct.len();
        for index in 0..self.row.len() {
            if std::mem::take(&mut self.written[index]) {
                let (block, _) = self.distinct.intern(std::mem::take(&mut self.row[index]));
                self.blocks[index * self.row_count + row] = block * BLOCK_WIDTH as u32;
            }
        }
        (self.distinct.len() - before) * BLOCK_WIDTH
    }

    pub fn section(&self) -> MatrixSection<'_> {
        MatrixSection {
            row_count: self.row_count as u32,
            blocks: &self.blocks,
            cells: self.distinct.members().as_flattened(),
        }
    }
}
