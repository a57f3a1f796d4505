//! What the step `match` finds.

use std::rc::Rc;

use clew_index::NodeId;

use crate::sparql::Selection;

/// The nodes that match a pattern.
pub(crate) struct Matched {
    pub class: NodeId,
    pub nodes: Rc<[NodeId]>,
    /// What they do: "are born in Ghent".
    pub predicate: String,
    pub selection: Selection,
}
