//! What the rows of [`Table::Rows`](super::Table::Rows) mean.

use super::{Key, malformed};
use crate::{Direction, NodeId, PropertyId, Result};

/// A ranking is stored in rows of this many nodes.
pub const PLACES_PER_ROW: u32 = 512;

/// The name of a row of numbers. Rankings are numbered as in [`Head::rankings`](super::Head::rankings).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Row {
    /// Pairs of a degree and the number of nodes that have it, highest degree first.
    Degrees,
    /// A [`PropertyStats`].
    Property(PropertyId),
    /// A [`ClassStats`]. Every class has one.
    Class(NodeId),
    /// Pairs of a category and a count, largest first, for the members of a class or for all nodes.
    Chart(StoredChart, Option<NodeId>),
    /// The first places that the members of a large class take in a ranking.
    ClassPlaces { ranking: u32, class: NodeId },
    /// Nodes with their scores, best first. See [`pack_order`].
    Order { ranking: u32, row: u32 },
    /// Each node's place in the order, from 0.
    Places { ranking: u32, row: u32 },
    /// The total weight of each node's features, for similarity, as the bits of a 32-bit float.
    FeatureWeights { row: u32 },
}

/// The charts that are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StoredChart {
    Subclasses,
    Properties(Direction),
}

impl Row {
    pub fn key(self) -> Key {
        match self {
            Self::Degrees => Key::new(0, 0, 0),
            Self::Property(property) => Key::new(1, 0, property),
            Self::Class(class) => Key::new(2, 0, class),
            Self::Chart(chart, class) => {
                let chart = match chart {
                    StoredChart::Subclasses => 0,
                    StoredChart::Properties(Direction::Out) => 1,
                    StoredChart::Properties(Direction::In) => 2,
                };
                Key::new(3, class.map_or(0, |class| class + 1), chart)
            }
            Self::ClassPlaces { ranking, class } => Key::new(4, ranking, class),
            Self::Order { ranking, row } => Key::new(5, ranking, row),
            Self::Places { ranking, row } => Key::new(6, ranking, row),
            Self::FeatureWeights { row } => Key::new(7, 0, row),
        }
    }
}

/// How much a property is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PropertyStats {
    pub links: u64,
    pub literals: u64,
    /// Distinct subjects, of links and of literals.
    pub subjects: u64,
    /// Distinct objects that are nodes.
    pub objects: u64,
}

impl PropertyStats {
    pub fn pack(self) -> [u64; 4] {
        [self.links, self.literals, self.subjects, self.objects]
    }

    pub(crate) fn unpack(row: &[u64]) -> Result<Self> {
        match *row {
            [links, literals, subjects, objects] if (links | literals) < 1 << 48 => {
                Ok(Self { links, literals, subjects, objects })
            }
            _ => Err(malformed()),
        }
    }

    pub fn triples(self) -> u64 {
        self.links + self.literals
    }

    /// The length of [`List::Holders`](crate::List::Holders).
    pub fn holders(self, direction: Direction) -> u64 {
        match direction {
            Direction::Out => self.subjects,
            Direction::In => self.objects,
        }
    }
}

/// How large a class is. A count is `None` if the hierarchy is too tangled for the builder to find it cheaply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ClassStats {
    /// [`Index::member_count`](crate::Index::member_count) always has it.
    pub members: Option<u64>,
    /// The classes directly below it.
    pub subclasses: u64,
    /// All the other classes below it.
    pub descendants: Option<u64>,
}

impl ClassStats {
    const NO_MEMBERS: u64 = 1;
    const NO_DESCENDANTS: u64 = 2;

    /// The three counts, and then flags for those that are missing, if any are.
    pub fn pack(self) -> impl Iterator<Item = u64> {
        let flag = |count: Option<u64>, flag: u64| if count.is_none() { flag } else { 0 };
        let missing = flag(self.members, Self::NO_MEMBERS) | flag(self.descendants, Self::NO_DESCENDANTS);
        let counts = [self.members.unwrap_or(0), self.subclasses, self.descendants.unwrap_or(0)];
        counts.into_iter().chain((missing != 0).then_some(missing))
    }

    pub(crate) fn unpack(row: &[u64]) -> Result<Self> {
        let (&[members, subclasses, descendants], rest) = row.split_first_chunk().ok_or_else(malformed)?;
        let unless = |flag: u64, count: u64| rest.first().is_none_or(|missing| missing & flag == 0).then_some(count);
        Ok(Self {
            members: unless(Self::NO_MEMBERS, members),
            subclasses,
            descendants: unless(Self::NO_DESCENDANTS, descendants),
        })
    }
}

/// A row of a ranking's order: the nodes, then their scores. A score is the bits of a 32-bit float, XORed with
/// those of the score before, which is nearly the same.
pub fn pack_order(order: &[(NodeId, f32)]) -> Vec<u64> {
    let mut before = 0;
    let scores = order.iter().map(|(_, score)| std::mem::replace(&mut before, score.to_bits()) ^ score.to_bits());
    order.iter().map(|&(node, _)| node).chain(scores).map(u64::from).collect()
}

pub(crate) fn unpack_order(row: &[u64], node_count: u32) -> Result<Vec<(NodeId, f32)>> {
    let (nodes, scores) = row.split_at(row.len() / 2);
    let mut bits = 0;
    let unpack = |(&node, &change): (&u64, &u64)| {
        bits ^= change as u32;
        let score = f32::from_bits(bits);
        if node < node_count.into() && score.is_finite() { Ok((node as NodeId, score)) } else { Err(malformed()) }
    };
    nodes.iter().zip(scores).map(unpack).collect()
}
