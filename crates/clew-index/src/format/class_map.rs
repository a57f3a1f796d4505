//! The first screen's map of the classes.

use serde::{Deserialize, Serialize};

use crate::{NodeId, PropertyId};

/// The main classes, and the links between their members.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ClassMap {
    /// With their numbers of members.
    pub classes: Vec<(NodeId, u64)>,
    /// How many of the first classes each add many things that no class before holds.
    pub distinct: u32,
    /// The positions of two classes, the commonest property from the first to the second, and its links between them.
    pub arrows: Vec<([u32; 2], PropertyId, u64)>,
    /// If not, links were counted on a sample.
    pub is_exact: bool,
}

impl ClassMap {
    pub(super) fn is_within(&self, nodes: u32, properties: u32) -> bool {
        let is_known = |end: &u32| (*end as usize) < self.classes.len();
        self.classes.iter().all(|class| class.0 < nodes)
            && self.arrows.iter().all(|(ends, property, _)| *property < properties && ends.iter().all(is_known))
    }
}
