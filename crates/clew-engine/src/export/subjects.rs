//! The graph's triples, subject by subject.

use clew_index::format::ObjectKey;
use clew_index::{Direction, Index, Links, Literal, Literals, NodeId, PropertyId, Result, SetColumn, Sets};

const NODES: usize = 4096;
const LINKS: u64 = 1 << 18;

#[derive(Clone, Copy)]
pub(super) enum Object<'a> {
    Node(NodeId),
    Literal(Literal<'a>),
}

impl Object<'_> {
    pub(super) fn node(self) -> Option<NodeId> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    pub(super) fn key(self) -> ObjectKey {
        match self {
            Self::Node(node) => ObjectKey::of_node(node),
            Self::Literal(literal) => ObjectKey::of_literal(literal),
        }
    }
}

/// Nodes with consecutive IDs, and all that is said of them.
pub(super) struct Subjects {
    pub nodes: Vec<NodeId>,
    sets: Sets,
    links: Links,
    literals: Literals,
}

impl Subjects {
    /// Loads the batch after `last`, or else the first. `None` after the last node.
    pub(super) async fn after(index: &Index, last: Option<&Self>) -> Result<Option<Self>> {
        let first = last.and_then(|last| last.nodes.last()).map_or(0, |node| node + 1);
        let (degrees, mut links) = (index.degrees().await?, 0);
        let has_room = |&node: &NodeId| {
            let before = links;
            links += u64::from(degrees.of(node));
            before < LINKS
        };
        let nodes = Vec::from_iter((first..index.head().nodes).take(NODES).take_while(has_room));
        if nodes.is_empty() {
            return Ok(None);
        }
        let sets = index.sets(SetColumn::Properties(Direction::Out), &nodes).await?;
        let pairs = nodes.iter().flat_map(|&node| sets.of(node).iter().map(move |&property| (property, node)));
        let (literals, links) = (index.literals(pairs).await?, index.links(Direction::Out, &nodes).await?);
        Ok(Some(Self { nodes, sets, links, literals }))
    }

    pub(super) fn properties(&self, node: NodeId) -> impl Iterator<Item = PropertyId> {
        self.sets.of(node).iter().copied()
    }

    pub(super) fn objects(&self, node: NodeId, property: PropertyId) -> impl Iterator<Item = Object<'_>> {
        let nodes = self.links.by(node, property).flatten().map(|&object| Object::Node(object));
        nodes.chain(self.literals.of(property, node).map(Object::Literal))
    }
}
