//! Which definitions use which, for questions that come up before names are resolved.
//!
//! It is an estimate: all the definitions of a name count as one, whichever documents they are in.

use rustc_hash::FxHashMap;

use super::{Document, ExprKind, chosen_start};
use crate::options::Options;

/// A graph with a node for each name. Its number is the index of the name's first definition.
pub struct NameGraph {
    /// The node of each definition, over all the documents in order.
    pub nodes: Vec<u32>,
    /// The nodes that each node leads to.
    pub uses: Vec<Vec<u32>>,
    by_name: FxHashMap<String, u32>,
    ignores_case: bool,
}

impl NameGraph {
    /// `names_in` gives the names that a bare word or a piece of prose may stand for.
    pub fn new(
        documents: &[Document],
        ignores_case: bool,
        names_in: &dyn Fn(&ExprKind) -> Vec<String>,
    ) -> Self {
        let definitions = || documents.iter().flat_map(|it| &it.definitions);
        let (nodes, uses, by_name) = Default::default();
        let mut graph = Self { nodes, uses, by_name, ignores_case };
        for definition in definitions() {
            let (key, next) = (graph.key(&definition.name.text), graph.nodes.len() as u32);
            graph.nodes.push(*graph.by_name.entry(key).or_insert(next));
        }
        let mut uses = vec![Vec::new(); graph.nodes.len()];
        for (definition, &user) in definitions().zip(&graph.nodes) {
            let used = &mut uses[user as usize];
            for expr in definition.exprs() {
                match &expr.kind {
                    ExprKind::Name(name) => used.extend(graph.node(name)),
                    other => used.extend(names_in(other).iter().filter_map(|it| graph.node(it))),
                }
            }
        }
        Self { uses, ..graph }
    }

    pub fn node(&self, name: &str) -> Option<u32> {
        self.by_name.get(&self.key(name)).copied()
    }

    /// The node of the start rule, unless that has no definition.
    pub fn start(&self, documents: &[Document], options: &Options) -> Option<u32> {
        chosen_start(documents, options).map_or(Some(0), |start| self.node(start.bare_name()))
    }

    fn key(&self, name: &str) -> String {
        if self.ignores_case { name.to_lowercase() } else { name.to_owned() }
    }
}
