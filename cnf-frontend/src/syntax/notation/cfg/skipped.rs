//! Finds the rules that serve only `skip`.
//!
//! A blank cannot be written bare, so the quotes in `Blank -> " "` say nothing of how its author
//! writes the terminals of `E -> E + E | a`.

use crate::analysis::graph::reachable;
use crate::options::Options;
use crate::syntax::name_graph::NameGraph;
use crate::syntax::{Document, ExprKind};

/// For each definition, whether the skip rule reaches it, and neither the start nor another rule does.
///
/// `names_in` gives all that a bare word could name.
pub fn only_skipped(
    documents: &[Document],
    options: &Options,
    names_in: &dyn Fn(&str) -> Vec<String>,
) -> Vec<bool> {
    let Some(skip) = &options.skip else {
        return vec![false; documents.iter().map(|it| it.definitions.len()).sum()];
    };
    let ignores_case = documents.iter().any(|document| document.ignores_case);
    let graph = NameGraph::new(documents, ignores_case, &|kind| match kind {
        ExprKind::Word(word) => names_in(word),
        ExprKind::Prose(text) => vec![text.clone()],
        _ => Vec::new(),
    });
    let is_skipped = reachable(&graph.uses, graph.node(skip.bare_name()));
    let start = graph.start(documents, options);
    let is_root = |&node: &u32| !is_skipped[node as usize] || Some(node) == start;
    let is_shared = reachable(&graph.uses, graph.nodes.iter().copied().filter(is_root));
    graph.nodes.iter().map(|&node| !is_shared[node as usize]).collect()
}
