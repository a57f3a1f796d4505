//! Information content by PageRank: two nodes are as alike as the least prominent class that they share is rare.

use clew_index::iri;
use clew_index::{ClassWalk, Index, List, NodeId, Result, SetColumn};
use clew_task::Pace;
use rustc_hash::FxHashSet;

use super::{Alike, Found, Reason, SimilarityQuery};
use crate::best;

/// The classes of the standards say nothing about what a thing is.
const STANDARDS: &str = iri!(w3c);

pub(super) async fn search(index: &Index, query: &SimilarityQuery, pace: &Pace<'_>) -> Result<Found> {
    let SimilarityQuery { node, top, .. } = *query;
    let mut classes = classes_of(index, node, pace).await?;
    let mut cards = index.cards(&classes).await?.into_iter();
    classes.retain(|_| cards.next().is_some_and(|card| !card.iri.starts_with(STANDARDS)));
    let ranked = index.ranked_at(0, &index.places_of(0, &classes).await?).await?;
    let telling = ranked.iter().map(|class| (class.node, -class.score.ln())).filter(|class| class.1 > 0.0);

    // The rarest class goes first, so a node's first score is its highest, and the search can stop when it has enough.
    let (mut alike, mut seen) = (Vec::new(), FxHashSet::from_iter([node]));
    // One walk serves class after class, since what it has reached is listed already.
    let (mut walk, enough) = (ClassWalk::downward(index), top.saturating_add(1));
    for (class, score) in best(telling.filter(|class| class.1.is_finite()), usize::MAX) {
        if alike.len() >= top {
            break;
        }
        let (classes_before, edges_before) = (walk.classes().len(), walk.edges().len());
        let start = walk.add(class);
        while walk.step().await? && walk.classes().len() - classes_before <= enough {
            pace.yield_now().await;
        }
        let members = if index.head().direct_classes {
            index.stored_members(&walk.classes()[classes_before..]).await?
        } else {
            let outline = index.outline(List::Members(class)).await?;
            outline.read(&outline.positions(List::Members(class)).take(enough).collect::<Vec<_>>()).await?
        };
        let reached = || walk.edges()[edges_before..].iter().map(|&[_, to]| to);
        let below = reached().filter(|&to| to != start).map(|to| walk.classes()[to as usize]);
        let new = members.into_iter().chain(below).filter(|&other| seen.insert(other));
        alike.extend(new.map(|node| Alike { node, score, reasons: vec![Reason::Class(class)] }));
        // A class on a cycle is not below itself, but the next class of that cycle must find it.
        if !seen.contains(&class) && reached().any(|to| to == start) {
            walk = ClassWalk::downward(index);
        }
    }
    alike.truncate(top);
    Ok(Found { exact: true, alike })
}

/// The classes that a node is a member of and, if it is a class, the others above it.
async fn classes_of(index: &Index, node: NodeId, pace: &Pace<'_>) -> Result<Vec<NodeId>> {
    let stored = index.sets(SetColumn::Classes, &[node]).await?.of(node).to_vec();
    let walk_up = async |from: &[NodeId]| {
        let mut walk = ClassWalk::upward(index);
        from.iter().for_each(|&class| _ = walk.add(class));
        while walk.step().await? {
            pace.yield_now().await;
        }
        Result::Ok(walk.classes().to_vec())
    };
    let mut classes = if index.head().direct_classes { walk_up(&stored).await? } else { stored };
    classes.extend(&walk_up(&[node]).await?[1..]);
    classes.sort_unstable();
    classes.dedup();
    Ok(classes)
}
