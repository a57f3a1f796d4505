//! From the classes that a node is typed with to those that it is stored under.

use std::cmp::Reverse;
use std::io;
use std::rc::Rc;

use clew_index::NodeId;
use clew_index::dag::DepthFirst;
use rustc_hash::FxHashMap;

use crate::graph::Nodes;
use crate::spill::Scratch;

pub(crate) struct Membership {
    /// The slots of the classes, in order, and the same as IDs.
    pub slots: Vec<u32>,
    pub classes: Vec<NodeId>,
    pub main_class: Option<NodeId>,
}

/// Remembers what it has worked out, since most nodes share their types with many others.
pub(crate) struct Memberships<'a> {
    nodes: &'a Nodes,
    /// Finds the classes above a node's own, unless only those are stored.
    search: Option<DepthFirst<Scratch>>,
    known: FxHashMap<Vec<NodeId>, Rc<Membership>>,
    weight: usize,
    budget: usize,
}

impl<'a> Memberships<'a> {
    pub(crate) fn new(nodes: &'a Nodes, are_direct: bool, scratch: &Scratch) -> io::Result<Self> {
        let search = (!are_direct).then(|| DepthFirst::new(nodes.hierarchy.len(), scratch)).transpose()?;
        Ok(Self { nodes, search, known: FxHashMap::default(), weight: 0, budget: (scratch.share() / 2).min(16 << 20) })
    }

    /// `types` are the objects of a node's type links.
    pub(crate) fn of(&mut self, types: &[NodeId]) -> Rc<Membership> {
        if let Some(known) = self.known.get(types) {
            return known.clone();
        }
        let hierarchy = &self.nodes.hierarchy;
        let mut slots: Vec<u32> = types.iter().filter_map(|&class| hierarchy.slot(class)).collect();
        let main_class = main_class(&slots, self.nodes);
        if let Some(search) = &mut self.search {
            slots = search.reach(&hierarchy.parents, slots).to_vec();
        }
        slots.sort_unstable();
        slots.dedup();
        let classes = slots.iter().map(|&slot| hierarchy.class(slot)).collect();
        let membership = Rc::new(Membership { slots, classes, main_class });
        self.weight += 200 + 12 * membership.slots.len();
        if self.weight > self.budget {
            (self.known, self.weight) = Default::default();
        }
        self.known.insert(types.to_vec(), membership.clone());
        membership
    }
}

/// The class to show beside a node's name. The commonest is the one that people know it by ("person" rather than
/// "dieter"), unless it is a term of the standards or so common that it says nothing.
fn main_class(own: &[u32], nodes: &Nodes) -> Option<NodeId> {
    let merit = |&slot: &u32| {
        let (class, instances) = (nodes.hierarchy.class(slot), nodes.hierarchy.instances(slot));
        let is_telling = (!nodes.modelling[class as usize], !nodes.standard[class as usize]);
        (is_telling, instances <= nodes.count / 2, instances, Reverse(class))
    };
    own.iter().map(merit).max().map(|(.., Reverse(class))| class)
}
