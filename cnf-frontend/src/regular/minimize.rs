//! Finds the nodes of a deterministic graph that behave alike, in O(m log n) time.
//!
//! This is Hopcroft's partition refinement in the form for partial automata (Valmari, "Fast brief
//! practical DFA minimization", 2012). The nodes are partitioned into **blocks** and the edges into
//! **cords**, and each partition splits the other.

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: u32,
    pub label: u32,
    pub to: u32,
}

/// Numbers the nodes so that equivalent ones get the same number, in order of first appearance.
///
/// Two nodes are equivalent if they have the same colour and, for each label, either neither has an
/// edge or their edges lead to equivalent nodes.
pub fn equivalence(colours: &[u32], edges: &[Edge]) -> Vec<u32> {
    let mut nodes = Partition::new(colours);
    let mut cords = Partition::new(&edges.iter().map(|edge| edge.label).collect::<Vec<_>>());
    let mut incoming = vec![Vec::new(); colours.len()];
    for (index, edge) in edges.iter().enumerate() {
        incoming[edge.to as usize].push(index as u32);
    }

    // Splitting by all the other blocks also separates the edges into the first, so it is skipped.
    let (mut block, mut cord) = (1, 0);
    loop {
        if block < nodes.parts.len() {
            for &node in nodes.members(block) {
                for &edge in &incoming[node as usize] {
                    cords.mark(edge);
                }
            }
            cords.split();
            block += 1;
        } else if cord < cords.parts.len() {
            for &edge in cords.members(cord) {
                nodes.mark(edges[edge as usize].from);
            }
            nodes.split();
            cord += 1;
        } else {
            break;
        }
    }

    let (mut numbers, mut count) = (vec![None; nodes.parts.len()], 0);
    let number = |place: &Place| {
        *numbers[place.part].get_or_insert_with(|| {
            count += 1;
            count - 1
        })
    };
    nodes.places.iter().map(number).collect()
}

/// Elements in parts, where marking some and then splitting costs only as much as was marked.
struct Partition {
    /// Each part's elements lie together, the marked ones first.
    elements: Vec<u32>,
    places: Vec<Place>,
    parts: Vec<Part>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    part: usize,
    index: usize,
}

#[derive(Clone, Copy)]
struct Part {
    start: usize,
    marked_end: usize,
    end: usize,
}

impl Partition {
    /// One part for each distinct key. Keys are small, so they are sorted by counting.
    fn new(keys: &[u32]) -> Self {
        let mut groups = vec![Vec::new(); keys.iter().max().map_or(0, |&key| key as usize + 1)];
        for (element, &key) in keys.iter().enumerate() {
            groups[key as usize].push(element as u32);
        }
        let places = vec![Place::default(); keys.len()];
        let mut this =
            Self { elements: Vec::new(), places, parts: Vec::new(), touched: Vec::new() };
        for group in groups.iter().filter(|group| !group.is_empty()) {
            let start = this.elements.len();
            for &element in group {
                this.places[element as usize] =
                    Place { part: this.parts.len(), index: this.elements.len() };
                this.elements.push(element);
            }
            this.parts.push(Part { start, marked_end: start, end: this.elements.len() });
        }
        this
    }

    fn members(&self, part: usize) -> &[u32] {
        &self.elements[self.parts[part].start..self.parts[part].end]
    }

    /// Marks an element that is not marked yet.
    fn mark(&mut self, element: u32) {
        // Slices, since unoptimized code indexes them without a call.
        let (elements, places) = (self.elements.as_mut_slice(), self.places.as_mut_slice());
        let Place { part: part_index, index } = places[element as usize];
        let part = &mut self.parts.as_mut_slice()[part_index];
        if part.marked_end == part.start {
            self.touched.push(part_index);
        }
        let displaced = elements[part.marked_end];
        (elements[index], places[displaced as usize].index) = (displaced, index);
        (elements[part.marked_end], places[element as usize].index) = (element, part.marked_end);
        part.marked_end += 1;
    }

    /// Separates the marked elements of each part from the unmarked. The smaller side becomes a new part.
    fn split(&mut self) {
        while let Some(index) = self.touched.pop() {
            let Part { start, marked_end, end } = self.parts[index];
            let (marked, unmarked) = (start..marked_end, marked_end..end);
            let (new, old) =
                if marked.len() < unmarked.len() { (marked, unmarked) } else { (unmarked, marked) };
            self.parts[index] = Part { start: old.start, marked_end: old.start, end: old.end };
            if !new.is_empty() {
                for &element in &self.elements[new.clone()] {
                    self.places[element as usize].part = self.parts.len();
                }
                self.parts.push(Part { start: new.start, marked_end: new.start, end: new.end });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(1000) })]

        #[test]
        fn agrees_with_refining_pairs_until_nothing_changes(
            nodes in prop::collection::vec((0..2u32, [prop::option::weighted(0.8, 0..8u32), prop::option::of(0..8u32)]), 8),
        ) {
            let colours: Vec<u32> = nodes.iter().map(|node| node.0).collect();
            let edges: Vec<Edge> = (0..16)
                .filter_map(|i| Some(Edge { from: i / 2, label: i % 2, to: nodes[i as usize / 2].1[i as usize % 2]? }))
                .collect();
            let mut alike = [[true; 8]; 8];
            for (a, b) in (0..64 * 64).map(|round| (round / 8 % 8, round % 8)) {
                alike[a][b] = colours[a] == colours[b]
                    && nodes[a].1.iter().zip(nodes[b].1).all(|pair| match pair {
                        (&Some(x), Some(y)) => alike[x as usize][y as usize],
                        (&x, y) => x == y,
                    });
            }
            let numbers = equivalence(&colours, &edges);
            for (a, b) in (0..64).map(|pair| (pair / 8, pair % 8)) {
                prop_assert_eq!(numbers[a] == numbers[b], alike[a][b]);
            }
        }
    }
}
