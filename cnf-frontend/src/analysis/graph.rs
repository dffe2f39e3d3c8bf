//! Directed graphs as adjacency lists. Nothing here recurses, since a grammar sets the depth.

/// Which nodes `roots` reach, themselves included.
pub fn reachable(successors: &[Vec<u32>], roots: impl IntoIterator<Item = u32>) -> Vec<bool> {
    search(successors, roots.into_iter().collect())
}

fn search(successors: &[Vec<u32>], mut pending: Vec<u32>) -> Vec<bool> {
    let mut seen = vec![false; successors.len()];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node as usize], true) {
            pending.extend_from_slice(&successors[node as usize]);
        }
    }
    seen
}

/// Strongly connected components (Tarjan, "Depth-first search and linear graph algorithms", 1972).
pub struct Components {
    /// The nodes of each component. A component comes after all that it reaches.
    pub members: Vec<Vec<u32>>,
    /// The component of each node.
    pub of: Vec<u32>,
}

/// A node on the path of the search.
#[derive(Clone, Copy)]
struct Visit {
    node: usize,
    /// The index of the next edge to follow.
    edge: usize,
    /// Its position among the nodes that have no component yet.
    position: usize,
}

impl Components {
    pub fn new(successors: &[Vec<u32>]) -> Self {
        const NONE: u32 = u32::MAX;
        let mut members = Vec::new();
        let mut of = vec![NONE; successors.len()];
        // Positions in `open` serve as Tarjan's visit numbers.
        let mut lowest = vec![NONE; successors.len()];
        let mut open: Vec<u32> = Vec::new();
        let mut path: Vec<Visit> = Vec::new();
        for root in 0..successors.len() {
            if lowest[root] == NONE {
                path.push(Visit { node: root, edge: 0, position: open.len() });
            }
            while let Some(visit @ Visit { node, edge, position }) = path.pop() {
                if lowest[node] == NONE {
                    lowest[node] = position as u32;
                    open.push(node as u32);
                }
                match successors[node].get(edge).map(|&next| next as usize) {
                    Some(next) if lowest[next] == NONE => {
                        path.push(visit);
                        path.push(Visit { node: next, edge: 0, position: open.len() });
                    }
                    Some(next) => {
                        if of[next] == NONE {
                            lowest[node] = lowest[node].min(lowest[next]);
                        }
                        path.push(Visit { edge: edge + 1, ..visit });
                    }
                    None if lowest[node] as usize == position => {
                        let component = open.split_off(position);
                        for &member in &component {
                            of[member as usize] = members.len() as u32;
                        }
                        members.push(component);
                    }
                    None => {}
                }
            }
        }
        Self { members, of }
    }

    /// Whether `node` reaches itself by one edge or more.
    pub fn is_cyclic(&self, successors: &[Vec<u32>], node: u32) -> bool {
        self.members[self.of[node as usize] as usize].len() > 1
            || successors[node as usize].contains(&node)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_are_mutual_reachability_on_every_graph_of_four_nodes() {
        for edges in 0..1u32 << 16 {
            let graph: Vec<Vec<u32>> = (0..4)
                .map(|a| (0..4).filter(|b| edges >> (4 * a + b) & 1 == 1).collect())
                .collect();
            let reach: Vec<_> = (0..4).map(|node| reachable(&graph, [node])).collect();
            let of = Components::new(&graph).of;
            for (a, b) in (0..16).map(|pair| (pair / 4, pair % 4)) {
                assert_eq!(of[a] == of[b], reach[a][b] && reach[b][a]);
                assert!(!reach[a][b] || of[b] <= of[a]);
            }
        }
    }
}
