//! Half paths: the ways from an entity to a middle node, by one to three hops.

use rustc_hash::FxHashMap;

use crate::subgraph::{Adjacency, Hop, Local, Subgraph};

const NO_HOP: Hop = Hop::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Half {
    length: u8,
    /// From the entity onward. Neither the entity nor the middle node is among the nodes.
    nodes: [Local; 2],
    hops: [Hop; 3],
    pub cost: f64,
    /// The number of half paths along these nodes, since a hop may have several links.
    pub ways: u64,
    /// Hubs among the nodes.
    pub hubs: u8,
}

impl Half {
    #[inline]
    fn new(graph: &Subgraph, length: u8, nodes: [Local; 2], hops: [Hop; 3]) -> Self {
        let mut half = Self { length, nodes, hops, cost: 0.0, ways: 1, hubs: 0 };
        for node in nodes[..usize::from(length) - 1].iter().map(|&node| &graph.nodes[node as usize]) {
            half.cost += node.cost;
            half.hubs += u8::from(node.is_hub);
        }
        half.ways = half.hops().iter().map(|&hop| graph.links(hop).len() as u64).fold(1, u64::saturating_mul);
        half
    }

    #[inline]
    pub(crate) fn nodes(&self) -> &[Local] {
        &self.nodes[..usize::from(self.length) - 1]
    }

    #[inline]
    pub(crate) fn hops(&self) -> &[Hop] {
        &self.hops[..self.length.into()]
    }

    pub(crate) fn joins(&self, other: &Self) -> bool {
        self.hubs + other.hubs <= 1 && !self.nodes().iter().any(|node| other.nodes().contains(node))
    }

    /// Its two nodes in either order, if it has two.
    fn pair(&self) -> Option<(Local, Local)> {
        let &[a, b] = self.nodes() else { return None };
        Some((a.min(b), a.max(b)))
    }
}

/// What lies one and two hops from an entity.
pub(crate) struct Reach {
    /// The hop from the entity to each node.
    first: Vec<Hop>,
    /// For each node, its neighbours that are next to the entity.
    second: Adjacency,
}

impl Reach {
    pub(crate) fn new(graph: &Subgraph, entity: Local) -> Self {
        let mut first = vec![NO_HOP; graph.nodes.len()];
        graph.inner_neighbours(entity).for_each(|(node, hop)| first[node as usize] = hop);
        let onward = |(near, _)| graph.inner_neighbours(near).map(move |(far, hop)| (far, near, hop));
        Self { first, second: Adjacency::new(graph.nodes.len(), graph.inner_neighbours(entity).flat_map(onward)) }
    }

    /// Replaces `halves` with those of one length that end at `middle` and keep to the hub limit.
    pub(crate) fn list(&self, graph: &Subgraph, middle: Local, length: usize, halves: &mut Vec<Half>) {
        halves.clear();
        let first = |node: Local| self.first[node as usize];
        match length {
            1 if first(middle) == NO_HOP => {}
            1 => halves.push(Half::new(graph, 1, [0; 2], [first(middle), 0, 0])),
            2 => halves
                .extend(self.second.of(middle).iter().map(|&(a, hop)| Half::new(graph, 2, [a, 0], [first(a), hop, 0]))),
            _ => {
                for (b, last) in graph.inner_neighbours(middle) {
                    let starts = self.second.of(b).iter().filter(|&&(a, _)| a != middle);
                    halves.extend(starts.map(|&(a, hop)| Half::new(graph, 3, [a, b], [first(a), hop, last])));
                }
            }
        }
        let hubs_allowed = u8::from(!graph.nodes[middle as usize].is_hub);
        halves.retain(|half| half.hubs <= hubs_allowed);
    }
}

/// A number of half paths: those without a hub, and those with one.
#[derive(Clone, Copy, Default, PartialEq)]
struct Ways([u64; 2]);

impl Ways {
    #[inline]
    fn add(&mut self, half: &Half) {
        let ways = &mut self.0[usize::from(half.hubs)];
        *ways = ways.saturating_add(half.ways);
    }

    /// How many of them the hub limit lets `half` join.
    #[inline]
    fn open_to(self, half: &Half) -> u64 {
        if half.hubs == 0 { self.0[0].saturating_add(self.0[1]) } else { self.0[0] }
    }
}

/// Counts the halves on one side of a middle node, in all and through each node and each pair of nodes.
pub(crate) struct Census {
    all: Ways,
    through_node: Vec<Ways>,
    through_pair: FxHashMap<(Local, Local), Ways>,
}

impl Census {
    pub(crate) fn new(graph: &Subgraph) -> Self {
        Self {
            all: Ways::default(),
            through_node: vec![Ways::default(); graph.nodes.len()],
            through_pair: FxHashMap::default(),
        }
    }

    pub(crate) fn count(&mut self, halves: &[Half]) {
        for half in halves {
            self.all.add(half);
            half.nodes().iter().for_each(|&node| self.through_node[node as usize].add(half));
        }
    }

    /// A pair matters only if the `other` side passes through both of its nodes, which few do.
    pub(crate) fn count_pairs(&mut self, halves: &[Half], other: &Self) {
        let is_met = |node: Local| other.through_node[node as usize] != Ways::default();
        for half in halves {
            if let Some(pair) = half.pair().filter(|&(a, b)| is_met(a) && is_met(b)) {
                self.through_pair.entry(pair).or_default().add(half);
            }
        }
    }

    /// How many of the counted halves make a path with `half`: all, less those through either of its nodes, plus
    /// those through both, which were taken away twice.
    #[inline]
    pub(crate) fn completions(&self, half: &Half) -> u64 {
        let through = |&node: &Local| self.through_node[node as usize].open_to(half);
        let clashing = half.nodes().iter().map(through).fold(0, u64::saturating_add);
        let twice = half.pair().filter(|_| clashing > 0).and_then(|pair| self.through_pair.get(&pair));
        self.all.open_to(half).saturating_add(twice.map_or(0, |ways| ways.open_to(half))).saturating_sub(clashing)
    }

    /// Undoes [`count`](Self::count) in the time that it took.
    pub(crate) fn forget(&mut self, halves: &[Half]) {
        self.all = Ways::default();
        halves.iter().flat_map(Half::nodes).for_each(|&node| self.through_node[node as usize] = Ways::default());
        if !self.through_pair.is_empty() {
            self.through_pair = FxHashMap::default();
        }
    }
}
