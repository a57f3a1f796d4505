//! An entity's links by one property, in one direction.

use clew_index::{Direction, List, NodeId, PropertyId, sort};

use crate::context::Context;

/// Classes are all listed, up to this many, however few values of other properties are asked for.
const MOST_CLASSES: u64 = 30;
/// In a list of more than `LONG` values, the first `RANKED` are ordered by PageRank.
const LONG: u64 = 8;
const RANKED: usize = 40;

pub(crate) struct Group {
    pub direction: Direction,
    pub property: PropertyId,
    pub count: u64,
    /// The start of the list.
    pub first: Vec<NodeId>,
}

impl Group {
    /// Whether a group in the other direction reaches all that this one does. Of two that are equal, the outgoing one stays.
    pub(crate) fn is_said_by(&self, other: &Self) -> bool {
        // Lists are in the order of IDs, so two long ones that start alike and are equally long are taken as equal.
        let is_known = self.first.len() as u64 == self.count || self.count == other.count;
        self.direction != other.direction
            && (self.count < other.count || (self.count == other.count && self.direction == Direction::In))
            && self.count > 0
            && is_known
            && self.first.iter().take(64).all(|node| other.first.contains(node))
    }
}

pub(crate) fn most_listed(context: &Context, group: &Group, top: u64) -> usize {
    let is_type = group.direction == Direction::Out && context.head().roles.type_of.contains(&group.property);
    (if is_type { top.max(MOST_CLASSES) } else { top }) as usize
}

/// A hub's lists are measured, and only their starts are read.
pub(crate) async fn link_groups(
    context: &Context<'_>,
    node: NodeId,
    direction: Direction,
    only: Option<PropertyId>,
    top: u64,
) -> clew_index::Result<Vec<Group>> {
    let outline = context.index.outline_links(direction, &[node], only).await?;
    let (mut groups, mut positions, mut lengths) = (Vec::new(), Vec::new(), Vec::new());
    for property in outline.properties(node).into_iter().filter(|&property| only.is_none_or(|only| only == property)) {
        let all = outline.positions(List::Neighbours(direction, node, property));
        let group = Group { direction, property, count: all.end.saturating_sub(all.start), first: Vec::new() };
        let read = group.count.min(most_listed(context, &group, top).max(RANKED) as u64) as usize;
        lengths.push(read);
        positions.extend(all.take(read));
        groups.push(group);
    }
    let mut others = outline.read(&positions).await?.into_iter();
    groups.iter_mut().zip(lengths).for_each(|(group, length)| group.first.extend(others.by_ref().take(length)));
    rank_starts(context, &mut groups).await?;
    Ok(groups)
}

/// Lists are in the order of IDs, so they start with the best connected. A long one's start is put in the order of
/// PageRank, which for those few costs a block or two.
async fn rank_starts(context: &Context<'_>, groups: &mut [Group]) -> clew_index::Result<()> {
    let long = groups.iter_mut().filter(|group| group.count > LONG).map(|group| &mut group.first);
    let starts: Vec<&mut [NodeId]> = long.filter_map(|first| first.chunks_mut(RANKED).next()).collect();
    let nodes: Vec<NodeId> = starts.iter().flat_map(|start| start.iter().copied()).collect();
    let mut places = context.index.places_of(0, &nodes).await?.into_iter();
    for start in starts {
        sort::by_key(start, |_| places.next());
    }
    Ok(())
}
