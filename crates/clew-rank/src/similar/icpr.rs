//! Information content by PageRank: two nodes are as alike as the least prominent class that they share is rare.

use clew_index::iri;
use clew_index::{Index, List, NodeId, Result, SetColumn};
use clew_task::Pace;
use futures::future::try_join_all;
use rustc_hash::FxHashSet;

use super::{Alike, Found, Reason, SimilarityQuery};
use crate::best;

/// The classes of the standards say nothing about what a thing is.
const STANDARDS: &str = iri!(w3c);

pub(super) async fn search(index: &Index, query: &SimilarityQuery, pace: &Pace<'_>) -> Result<Found> {
    let SimilarityQuery { node, top, .. } = *query;
    let mut classes = index.sets(SetColumn::Classes, &[node]).await?.of(node).to_vec();
    classes.extend(relatives(index, node, List::Superclasses, usize::MAX, pace).await?);
    classes.sort_unstable();
    classes.dedup();
    let mut cards = index.cards(&classes).await?.into_iter();
    classes.retain(|_| cards.next().is_some_and(|card| !card.iri.starts_with(STANDARDS)));
    let ranked = index.ranked_at(0, &index.places_of(0, &classes).await?).await?;
    let telling = ranked.iter().map(|class| (class.node, -class.score.ln())).filter(|class| class.1 > 0.0);

    // The rarest class goes first, so a node's first score is its highest, and the search can stop when it has enough.
    let (mut alike, mut seen) = (Vec::new(), FxHashSet::from_iter([node]));
    for (class, score) in best(telling.filter(|class| class.1.is_finite()), usize::MAX) {
        if alike.len() >= top {
            break;
        }
        let enough = top.saturating_add(1);
        let outline = index.outline(List::Members(class)).await?;
        let members = outline.read(&outline.positions(List::Members(class)).take(enough).collect::<Vec<_>>()).await?;
        let below = relatives(index, class, List::Subclasses, enough, pace).await?;
        let new = members.into_iter().chain(below).filter(|&other| seen.insert(other));
        alike.extend(new.map(|node| Alike { node, score, reasons: vec![Reason::Class(class)] }));
    }
    alike.truncate(top);
    Ok(Found { exact: true, alike })
}

/// The other classes above or below one, nearest first, until there are `enough`.
async fn relatives(
    index: &Index,
    class: NodeId,
    next: fn(NodeId) -> List,
    enough: usize,
    pace: &Pace<'_>,
) -> Result<Vec<NodeId>> {
    let (mut found, mut seen, mut done) = (vec![class], FxHashSet::from_iter([class]), 0);
    while done < found.len() && found.len() <= enough {
        let batch = &found[done..found.len().min(done + 256)];
        let lists = try_join_all(batch.iter().map(|&class| index.list(next(class)))).await?;
        done += lists.len();
        found.extend(lists.into_iter().flatten().filter(|&other| seen.insert(other)));
        pace.yield_now().await;
    }
    Ok(found.split_off(1))
}
