//! Finds the rules that serve only `skip`.
//!
//! A blank cannot be written bare, so the quotes in `Blank -> " "` say nothing of how its author
//! writes the terminals of `E -> E + E | a`.

use rustc_hash::FxHashMap;

use crate::analysis::graph::reachable;
use crate::options::Options;
use crate::syntax::{Definition, Document, ExprKind, chosen_start};

/// For each definition, whether the skip rule reaches it, and neither the start nor another rule does.
///
/// `names_in` gives all that a bare word could name.
pub fn only_skipped(
    documents: &[Document],
    options: &Options,
    names_in: &dyn Fn(&str) -> Vec<String>,
) -> Vec<bool> {
    let definitions: Vec<&Definition> = documents.iter().flat_map(|it| &it.definitions).collect();
    let Some(skip) = &options.skip else { return vec![false; definitions.len()] };

    // A name is the node of its first definition. Where case may be ignored, it is.
    let ignores_case = documents.iter().any(|document| document.ignores_case);
    let key = |name: &str| if ignores_case { name.to_lowercase() } else { name.to_owned() };
    let (mut first, mut nodes) = (FxHashMap::default(), Vec::new());
    for definition in &definitions {
        nodes.push(*first.entry(key(&definition.name.text)).or_insert(nodes.len() as u32));
    }
    let node = |name: &str| first.get(&key(name)).copied();
    let mut uses = vec![Vec::new(); nodes.len()];
    for (definition, &user) in definitions.iter().zip(&nodes) {
        let uses = &mut uses[user as usize];
        for expr in definition.exprs() {
            match &expr.kind {
                ExprKind::Name(name) | ExprKind::Prose(name) => uses.extend(node(name)),
                ExprKind::Word(word) => {
                    uses.extend(names_in(word).iter().filter_map(|it| node(it)))
                }
                _ => {}
            }
        }
    }

    let is_skipped = reachable(&uses, node(skip.bare_name()));
    let start = chosen_start(documents, options).map_or(Some(0), |start| node(start.bare_name()));
    let others =
        nodes.iter().copied().filter(|&node| !is_skipped[node as usize] || Some(node) == start);
    let is_shared = reachable(&uses, others);
    nodes.iter().map(|&node| !is_shared[node as usize]).collect()
}
