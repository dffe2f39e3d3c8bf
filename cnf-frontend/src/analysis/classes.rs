//! Groups the units that no terminal tells apart, so that tables need a column per class, not per unit.
//!
//! With the terminals `'a'..='z'` and `'e'`, the classes are `e`, the other letters, and all the rest.

use crate::analysis::Bits;
use crate::analysis::graph::reachable;
use crate::grammar::{Grammar, UnitSet};

/// All units, cut into runs of one class. Class 0 is the units that no terminal holds.
#[derive(Clone, Debug)]
pub struct Classes {
    /// The first unit of each run. The first run starts at 0, and the last is of class 0.
    pub run_starts: Vec<u32>,
    pub run_classes: Vec<u32>,
    count: usize,
}

impl Classes {
    pub fn new(terminals: &[&UnitSet]) -> Self {
        let mut run_starts = vec![0];
        for &(low, high) in terminals.iter().flat_map(|terminal| terminal.ranges()) {
            run_starts.extend([low, high + 1]);
        }
        run_starts.sort_unstable();
        run_starts.dedup();
        let mut classes = Self { run_classes: vec![0; run_starts.len()], run_starts, count: 1 };

        // Each terminal moves its part of every class to a new class.
        let mut moved_to = vec![0];
        for terminal in terminals {
            let first_new = moved_to.len() as u32;
            for run in classes.runs_of(terminal) {
                let old = classes.run_classes[run] as usize;
                if moved_to[old] < first_new {
                    moved_to[old] = moved_to.len() as u32;
                    moved_to.push(0);
                }
                classes.run_classes[run] = moved_to[old];
            }
        }

        let mut renumbered = vec![0; moved_to.len()];
        for class in classes.run_classes.iter_mut().filter(|class| **class != 0) {
            if renumbered[*class as usize] == 0 {
                renumbered[*class as usize] = classes.count as u32;
                classes.count += 1;
            }
            *class = renumbered[*class as usize];
        }
        classes
    }

    /// The classes of the terminals that the start symbol reaches.
    pub fn of_reachable(grammar: &Grammar) -> Self {
        Self::of_reachable_from(grammar, &[grammar.start.0])
    }

    /// The classes of the terminals that the nonterminals `roots` reach.
    pub(crate) fn of_reachable_from(grammar: &Grammar, roots: &[u32]) -> Self {
        let first_terminal = grammar.nonterminals.len();
        let mut uses = vec![Vec::new(); first_terminal + grammar.terminals.len()];
        for production in &grammar.productions {
            let symbols = production.body.iter().map(|&symbol| grammar.number(symbol));
            uses[production.head.index()].extend(symbols);
        }
        let is_reached = reachable(&uses, roots.iter().copied());
        let terminals = grammar.terminals.iter().zip(&is_reached[first_terminal..]);
        Self::new(
            &terminals
                .filter_map(|(units, &is_reached)| is_reached.then_some(units))
                .collect::<Vec<_>>(),
        )
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn of_unit(&self, unit: u32) -> u32 {
        self.run_classes[self.run_of(unit)]
    }

    /// The classes that share a unit with `units`.
    pub fn of_set(&self, units: &UnitSet) -> Bits {
        self.runs_of(units).into_iter().map(|run| self.run_classes[run]).collect()
    }

    /// The units of each class. Those of class 0 are left out.
    pub fn members(&self) -> Vec<UnitSet> {
        let mut ranges = vec![Vec::new(); self.count];
        for (bounds, &class) in self.run_starts.windows(2).zip(&self.run_classes) {
            if class != 0 {
                ranges[class as usize].push((bounds[0], bounds[1] - 1));
            }
        }
        ranges.into_iter().map(UnitSet::new).collect()
    }

    fn run_of(&self, unit: u32) -> usize {
        self.run_starts.partition_point(|&start| start <= unit) - 1
    }

    fn runs_of(&self, units: &UnitSet) -> Vec<usize> {
        units
            .ranges()
            .iter()
            .flat_map(|&(low, high)| self.run_of(low)..=self.run_of(high))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_share_a_class_unless_a_terminal_tells_them_apart() {
        let terminals =
            [UnitSet::new([(2, 9)]), UnitSet::single(5), UnitSet::new([(8, 11), (20, 20)])];
        let classes = Classes::new(&terminals.each_ref());
        let signature = |unit| terminals.each_ref().map(|terminal| terminal.contains(unit));
        for (a, b) in (0..24 * 24).map(|pair| (pair / 24, pair % 24)) {
            assert_eq!(classes.of_unit(a) == classes.of_unit(b), signature(a) == signature(b));
        }
        assert_eq!((classes.count(), classes.of_unit(u32::MAX)), (5, 0));
        assert_eq!(classes.members()[1], UnitSet::new([(2, 4), (6, 7)]));
    }
}
