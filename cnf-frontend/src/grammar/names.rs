//! Names for helpers: readable, and never one that is taken.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::Grammar;

/// The names that are in use.
#[derive(Debug, Default)]
pub struct Names {
    taken: FxHashSet<String>,
    /// The last number given to each stem.
    counters: FxHashMap<String, u32>,
}

impl Names {
    pub fn of(grammar: &Grammar) -> Self {
        let tokens = grammar.units.token_definition().into_iter().flat_map(|it| &it.names);
        let taken = grammar.nonterminals.iter().map(|it| &it.name).chain(tokens).cloned().collect();
        Self { taken, counters: FxHashMap::default() }
    }

    /// `name` itself if it is free, and otherwise a numbered one.
    pub fn claim(&mut self, name: String) -> String {
        if self.taken.insert(name.clone()) { name } else { self.numbered(&name) }
    }

    /// The next free one of `stem_1`, `stem_2` and so on.
    pub fn numbered(&mut self, stem: &str) -> String {
        // Every helper holds a copy of its stem, so a huge name must not be one.
        let end = (0..=100).rev().find(|&end| stem.is_char_boundary(end)).unwrap_or(0);
        let stem = &stem[..end];
        let counter = self.counters.entry(stem.to_owned()).or_insert(0);
        loop {
            *counter += 1;
            let name = format!("{stem}_{counter}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
