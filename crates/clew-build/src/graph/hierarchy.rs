//! The class hierarchy, which is held in memory. It may have cycles.

use clew_index::NodeId;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// Classes by their *slots*: their positions in the order of their IDs.
pub(crate) struct Hierarchy {
    pub classes: Vec<NodeId>,
    /// The number of nodes that are typed with each class itself.
    pub instances: Vec<u32>,
    /// Edges run from a class to a class above it.
    graph: DiGraph<(), ()>,
    /// The last walk that reached each class.
    reached_in: Vec<u64>,
    walks: u64,
}

impl Hierarchy {
    pub(super) fn new(mut classes: Vec<(NodeId, u32)>, subclass_of: impl Iterator<Item = (NodeId, NodeId)>) -> Self {
        classes.sort_unstable();
        let (classes, instances): (Vec<_>, Vec<_>) = classes.into_iter().unzip();
        let mut graph = DiGraph::with_capacity(classes.len(), 0);
        for _ in &classes {
            graph.add_node(());
        }
        let slot = |class| classes.partition_point(|&other| other < class) as u32;
        graph.extend_with_edges(subclass_of.map(|(below, above)| (slot(below), slot(above))));
        Self { reached_in: vec![0; classes.len()], classes, instances, graph, walks: 0 }
    }

    pub(crate) fn slot(&self, node: NodeId) -> Option<u32> {
        self.classes.binary_search(&node).ok().map(|slot| slot as u32)
    }

    /// The slots directly above a class, in order.
    pub(crate) fn parents(&self, slot: u32) -> Vec<u32> {
        self.neighbours(slot, petgraph::Outgoing)
    }

    /// The slots directly below a class, in order.
    pub(crate) fn children(&self, slot: u32) -> Vec<u32> {
        self.neighbours(slot, petgraph::Incoming)
    }

    /// `slots` and all the slots above them, in order.
    pub(crate) fn closure(&mut self, slots: &[u32]) -> Vec<u32> {
        self.walks += 1;
        let mut is_new = |slot: u32| std::mem::replace(&mut self.reached_in[slot as usize], self.walks) != self.walks;
        let mut found: Vec<u32> = slots.iter().copied().filter(|&slot| is_new(slot)).collect();
        let mut next = 0;
        while let Some(&slot) = found.get(next) {
            found.extend(self.graph.neighbors(slot.into()).map(|n| n.index() as u32).filter(|&above| is_new(above)));
            next += 1;
        }
        found.sort_unstable();
        found
    }

    /// The slots with nothing above them but their own cycle, in order.
    pub(crate) fn tops(&self) -> Vec<u32> {
        let mut cycle_of = vec![0; self.classes.len()];
        let cycles = kosaraju_scc(&self.graph);
        for (number, cycle) in cycles.iter().enumerate() {
            cycle.iter().for_each(|class| cycle_of[class.index()] = number);
        }
        let stays_in_cycle = |class: &NodeIndex| {
            self.graph.neighbors(*class).all(|above| cycle_of[above.index()] == cycle_of[class.index()])
        };
        let tops = cycles.iter().filter(|cycle| cycle.iter().all(stays_in_cycle)).flatten();
        let mut tops: Vec<u32> = tops.map(|class| class.index() as u32).collect();
        tops.sort_unstable();
        tops
    }

    fn neighbours(&self, slot: u32, direction: petgraph::Direction) -> Vec<u32> {
        let mut slots: Vec<u32> =
            self.graph.neighbors_directed(slot.into(), direction).map(|n| n.index() as u32).collect();
        slots.sort_unstable();
        slots.dedup();
        slots
    }
}
