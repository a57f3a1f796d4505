//! The total weight at or below each vertex, with nothing counted twice.
//!
//! In a forest, each vertex passes its total to its parent. A *fork*, which has several parents, cannot: two of them
//! may have an ancestor in common. So it takes either a search upward from each fork, or a search downward from each
//! vertex that is asked about. Whichever are fewer are made, 64 at a time.

use super::adjacency::Allocator;
use super::condensation::Dag;
use super::search::MultiSearch;

/// A count in progress. Each [`step`](Self::step) is at most one pass over the hierarchy.
pub struct Totals<'a, A: Allocator> {
    dag: &'a Dag<A>,
    /// By component. Going upward, they include what was passed up by components with one parent.
    weights: A::Array<u64>,
    totals: A::Array<u64>,
    /// The components to search from, of which `next..end` are left.
    roots: A::Array<u32>,
    next: usize,
    end: usize,
    is_upward: bool,
    search: MultiSearch<A>,
    work: u64,
}

impl<'a, A: Allocator> Totals<'a, A> {
    /// `own` has the weight of each vertex. Only the totals of the `wanted` vertices, or else of all, will be right.
    pub fn new(
        dag: &'a Dag<A>,
        own: impl Iterator<Item = u64>,
        wanted: Option<&[u32]>,
        allocator: &A,
    ) -> Result<Self, A::Error> {
        let count = dag.up.vertices();
        let (mut weights, mut totals) = (allocator.zeros(count as usize)?, allocator.zeros::<u64>(count as usize)?);
        (0..).zip(own).for_each(|(vertex, weight)| weights[dag.component(vertex) as usize] += weight);
        totals.copy_from_slice(&weights);

        let (mut roots, mut end) = (allocator.zeros(count as usize)?, 0);
        for component in 0..count {
            let Some((&parent, others)) = dag.up.of(component).split_first() else { continue };
            if others.iter().all(|&other| other == parent) {
                totals[parent as usize] += totals[component as usize];
            } else if totals[component as usize] > 0 {
                (roots[end], end) = (component, end + 1);
            }
        }

        let wanted = wanted.filter(|wanted| wanted.len() < end);
        if let Some(wanted) = wanted {
            wanted.iter().zip(&mut *roots).for_each(|(&vertex, root)| *root = dag.component(vertex));
            end = wanted.len();
        } else {
            weights.copy_from_slice(&totals);
        }
        let search = MultiSearch::new(count, allocator)?;
        Ok(Self { dag, weights, totals, roots, next: 0, end, is_upward: wanted.is_none(), search, work: 0 })
    }

    /// Does a little more, and says whether any is left.
    pub fn step(&mut self) -> bool {
        let roots = &self.roots[self.next..self.end.min(self.next + MultiSearch::<A>::ROOTS)];
        let (weights, totals) = (&*self.weights, &mut *self.totals);
        if self.is_upward {
            let planes = bit_planes(roots.iter().map(|&fork| weights[fork as usize]));
            self.work += self.search.run(&self.dag.up, roots, |component, forks| {
                let sums = (0..).zip(&planes).map(|(bit, plane)| u64::from((forks & plane).count_ones()) << bit);
                totals[component as usize] += sums.sum::<u64>();
            });
            // A fork had its own weight already.
            roots.iter().for_each(|&fork| totals[fork as usize] -= weights[fork as usize]);
        } else {
            let mut sums = [0; u64::BITS as usize];
            self.work += self.search.run(&self.dag.down, roots, |component, above| {
                MultiSearch::<A>::roots_in(above).for_each(|root| sums[root] += weights[component as usize]);
            });
            roots.iter().zip(sums).for_each(|(&root, sum)| totals[root as usize] = sum);
        }
        self.next += roots.len();
        self.next < self.end
    }

    /// The vertices and edges that the steps have met so far.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The total of a wanted vertex, once no step is left.
    pub fn of(&self, vertex: u32) -> u64 {
        self.totals[self.dag.component(vertex) as usize]
    }
}

/// For each binary digit, a mask of the weights that have it. Any subset is then summed by counting bits.
fn bit_planes(weights: impl Iterator<Item = u64> + Clone) -> Vec<u64> {
    let digits = u64::BITS - weights.clone().max().unwrap_or(0).leading_zeros();
    let plane = |digit| weights.clone().enumerate().fold(0, |plane, (at, weight)| plane | (weight >> digit & 1) << at);
    (0..digits).map(plane).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::dag::Heap;

    const VERTICES: u32 = 200;

    fn at_or_below(top: u32, edges: &[[u32; 2]]) -> BTreeSet<u32> {
        let (mut found, mut open) = (BTreeSet::from([top]), vec![top]);
        while let Some(vertex) = open.pop() {
            open.extend(edges.iter().filter(|edge| edge[1] == vertex && found.insert(edge[0])).map(|edge| edge[0]));
        }
        found
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(3), ..ProptestConfig::default() })]

        #[test]
        fn totals_agree_with_a_search_from_each_vertex(
            upward in prop::collection::vec([0..VERTICES, 0..VERTICES], 0..600),
            any_way in prop::collection::vec([0..VERTICES, 0..VERTICES], 0..20),
            weights in prop::collection::vec(prop_oneof![Just(0), 0..1u64 << 40], VERTICES as usize),
            wanted in prop::option::of(prop::collection::vec(0..VERTICES, 0..90)),
        ) {
            let edges: Vec<_> = upward.into_iter().map(|[a, b]| [a.max(b), a.min(b)]).chain(any_way).collect();
            let Ok(dag) = Dag::new(VERTICES, edges.iter().copied(), &Heap);
            let Ok(mut totals) = Totals::new(&dag, weights.iter().copied(), wanted.as_deref(), &Heap);
            while totals.step() {}
            for vertex in wanted.unwrap_or_else(|| (0..VERTICES).collect()) {
                let expected = at_or_below(vertex, &edges).into_iter().map(|below| weights[below as usize]).sum::<u64>();
                prop_assert_eq!(totals.of(vertex), expected);
            }
        }
    }

    #[test]
    fn a_long_chain_takes_no_search() {
        let Ok(dag) = Dag::new(200_000, (1..200_000).map(|vertex| [vertex, vertex - 1]), &Heap);
        let Ok(mut totals) = Totals::new(&dag, std::iter::repeat_n(1, 200_000), None, &Heap);
        assert!(!totals.step());
        assert_eq!((totals.work(), totals.of(0), totals.of(150_000)), (0, 200_000, 50_000));
    }
}
