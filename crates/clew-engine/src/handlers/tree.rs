//! One level of a hierarchy, and the way up from it.

use std::cmp::Reverse;

use clew_charts::Hierarchy;
use clew_index::{NodeId, sort};
use clew_wire::{Ancestor, Error, Tree, TreeItem, TreeRequest};
use futures::future::try_join;

use crate::context::Context;
use crate::failure::Result;
use crate::handler::Handler;
use crate::hierarchies;

const NONE: &str =
    "This graph has no hierarchy that Clew could find. Name the property whose links lead up with --property.";

impl Handler for TreeRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Tree> {
        let property = async {
            match &request.property {
                Some(name) => context.property(name).await,
                None => Ok(hierarchies::of(context).await?.first().ok_or_else(|| Error::bad_request(NONE))?.0),
            }
        };
        let node = async {
            match &request.node {
                Some(name) => context.entity(name).await.map(Some),
                None => Ok(None),
            }
        };
        let (property, node) = try_join(property, node).await?;
        let hierarchy = Hierarchy { index: context.index, property, pace: &context.pace };
        let top = if request.all { usize::MAX } else { request.top as usize };
        let level = async { if top > 0 { hierarchy.level(node).await } else { Ok(Vec::new()) } };
        let lineage = async {
            match node.filter(|_| !request.no_ancestors) {
                Some(node) => hierarchy.lineage(node).await,
                None => Ok(Vec::new()),
            }
        };
        let (mut level, mut lineage) = try_join(level, lineage).await?;
        let count = level.len() as u64;
        sort::by_key(&mut level, |&(item, below)| (Reverse(below), item));
        level.truncate(top);

        let mut seen = rustc_hash::FxHashSet::from_iter(node);
        let ancestors: Vec<NodeId> = lineage.iter().map(|link| link[1]).filter(|&parent| seen.insert(parent)).collect();
        let card = context.head().property_card(property);
        let labelled = context.labelled(seen.into_iter().chain(level.iter().map(|item| item.0)).chain([card])).await?;
        sort::by(&mut lineage, Ord::cmp);
        let parents = |child: NodeId| {
            let own =
                lineage[lineage.partition_point(|link| link[0] < child)..].iter().take_while(|link| link[0] == child);
            own.filter(|link| link[1] != child).map(|link| labelled.name(link[1])).collect()
        };
        let item = |(item, below): (NodeId, u64)| TreeItem {
            node: labelled.name(item),
            label: labelled.get(item).label,
            below,
        };
        Ok(Tree {
            property: labelled.name(card),
            node: node.map(|node| labelled.name(node)),
            ancestors: ancestors
                .into_iter()
                .map(|above| Ancestor { node: labelled.name(above), parents: parents(above) })
                .collect(),
            parents: node.map(parents).unwrap_or_default(),
            items: level.into_iter().map(item).collect(),
            count,
            things: labelled.into_things(),
        })
    }
}
