//! For each node of a graph, the union of the sets of all that it reaches.
//!
//! FIRST and FOLLOW are both computed this way. Taking the strongly connected components in order
//! needs only one union for each edge (DeRemer and Pennello, "Efficient computation of LALR(1)
//! look-ahead sets", 1982).

use std::convert::Infallible;

use crate::analysis::Bits;
use crate::analysis::graph::Components;

pub struct Closure {
    component_of: Vec<u32>,
    sets: Vec<Bits>,
}

impl Closure {
    pub fn new(successors: &[Vec<u32>], own: &[Bits]) -> Self {
        let Ok(closure) = Self::within::<Infallible>(successors, own, &|_| Ok(()));
        closure
    }

    /// Stops as soon as `check` refuses the bytes stored so far.
    pub fn within<E>(
        successors: &[Vec<u32>],
        own: &[Bits],
        check: &dyn Fn(usize) -> Result<(), E>,
    ) -> Result<Self, E> {
        let components = Components::new(successors);
        let (mut sets, mut size) = (Vec::<Bits>::new(), 0);
        for members in &components.members {
            let mut set = Bits::default();
            for &member in members {
                set.union(&own[member as usize]);
                for &next in &successors[member as usize] {
                    if let Some(earlier) = sets.get(components.of[next as usize] as usize) {
                        set.union(earlier);
                    }
                }
            }
            size += set.size();
            check(size)?;
            sets.push(set);
        }
        Ok(Self { component_of: components.of, sets })
    }

    pub fn of(&self, node: u32) -> &Bits {
        &self.sets[self.component_of[node as usize] as usize]
    }
}
