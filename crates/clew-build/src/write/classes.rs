//! What is counted about classes while the nodes go by.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use clew_index::{NodeId, PropertyId};
use rustc_hash::FxHashMap;

use crate::graph::{Hierarchy, Nodes};
use crate::spill::Scratch;

/// A class with more members than this has its charts and this many of its best places stored.
const LARGE: usize = 256;
const MOST_CHARTED_CLASSES: usize = 1024;
/// Bounds the counters of the stored charts in a graph with very many properties.
const MOST_COUNTERS: usize = 1 << 24;

/// What follows from the classes that a node is typed with.
pub(super) struct Membership {
    /// The slots of all its classes, and the same as IDs.
    pub slots: Vec<u32>,
    pub classes: Vec<NodeId>,
    pub main_class: Option<NodeId>,
}

/// Everything here is by slot; see [`Hierarchy`].
pub(super) struct Classes {
    pub members: Vec<u32>,
    pub descendants: Vec<u32>,
    /// For the largest classes, how many members hold each property: outgoing, then incoming.
    pub holders: Vec<Option<Box<[Vec<u32>; 2]>>>,
    /// For each ranking, the best places among the members of each large class.
    pub best_places: Vec<FxHashMap<u32, BinaryHeap<u32>>>,
    memberships: FxHashMap<Vec<u32>, Rc<Membership>>,
    memberships_weight: usize,
    budget: usize,
}

impl Classes {
    pub(super) fn new(hierarchy: &mut Hierarchy, properties: u32, rankings: usize, scratch: &Scratch) -> Self {
        let count = hierarchy.classes.len();
        // A node with two types below a class is counted twice here, which is near enough to choose by.
        let (mut sizes, mut descendants) = (vec![0u64; count], vec![0; count]);
        for slot in 0..count {
            for above in hierarchy.closure(&[slot as u32]).into_iter().map(|above| above as usize) {
                sizes[above] += u64::from(hierarchy.instances[slot]);
                descendants[above] += u32::from(above != slot);
            }
        }
        let mut large: Vec<u32> = (0..count as u32).filter(|&slot| sizes[slot as usize] > LARGE as u64).collect();
        large.sort_by_key(|&slot| Reverse(sizes[slot as usize]));
        let mut holders = vec![None; count];
        for &slot in large.iter().take(MOST_CHARTED_CLASSES.min(MOST_COUNTERS / properties.max(1) as usize)) {
            holders[slot as usize] = Some(Box::new([(); 2].map(|()| vec![0; properties as usize])));
        }
        Self {
            members: vec![0; count],
            descendants,
            holders,
            best_places: vec![large.iter().map(|&slot| (slot, BinaryHeap::new())).collect(); rankings],
            memberships: FxHashMap::default(),
            memberships_weight: 0,
            budget: scratch.share() / 2,
        }
    }

    /// `types` are the objects of a node's type links. Most nodes share them with many others.
    pub(super) fn membership(&mut self, types: &[NodeId], nodes: &mut Nodes) -> Rc<Membership> {
        if let Some(known) = self.memberships.get(types) {
            return known.clone();
        }
        let own: Vec<u32> = types.iter().filter_map(|&class| nodes.hierarchy.slot(class)).collect();
        let slots = nodes.hierarchy.closure(&own);
        let classes = slots.iter().map(|&slot| nodes.hierarchy.classes[slot as usize]).collect();
        let membership = Rc::new(Membership { slots, classes, main_class: main_class(&own, nodes) });
        self.memberships_weight += 160 + 12 * membership.slots.len();
        if self.memberships_weight > self.budget {
            (self.memberships, self.memberships_weight) = Default::default();
        }
        self.memberships.insert(types.to_vec(), membership.clone());
        membership
    }

    /// Counts one node, with its outgoing and incoming properties and its place in each ranking.
    pub(super) fn count(&mut self, slots: &[u32], properties: [&[PropertyId]; 2], places: &[u32]) {
        for &slot in slots {
            self.members[slot as usize] += 1;
            for (holders, properties) in
                self.holders[slot as usize].iter_mut().flat_map(|h| h.iter_mut()).zip(properties)
            {
                properties.iter().for_each(|&property| holders[property as usize] += 1);
            }
            for (best, &place) in self.best_places.iter_mut().zip(places) {
                let Some(best) = best.get_mut(&slot) else { continue };
                if best.len() < LARGE {
                    best.push(place);
                } else if let Some(mut worst) = best.peek_mut().filter(|worst| place < **worst) {
                    *worst = place;
                }
            }
        }
    }
}

/// The class to show beside a node's name. The commonest is the one that people know it by ("person" rather than
/// "dieter"), unless it is a term of the standards or so common that it says nothing.
fn main_class(own: &[u32], nodes: &Nodes) -> Option<NodeId> {
    let merit = |&slot: &u32| {
        let (class, instances) = (nodes.hierarchy.classes[slot as usize], nodes.hierarchy.instances[slot as usize]);
        (!nodes.standard[class as usize], instances <= nodes.count / 2, instances, Reverse(class))
    };
    own.iter().map(merit).max().map(|(.., Reverse(class))| class)
}
