//! The paths of the least length, however long.
//!
//! A ball grows around each entity until it meets the others. In a published graph each layer is a round of requests,
//! so both balls of a pair grow at once, unless one of them is far dearer to read than the other.

mod ball;
mod layers;

use std::cell::Cell;

use clew_index::{Index, NodeId, Result, sort};
use clew_task::Pace;
use futures::future::try_join_all;

use self::ball::{Ball, Ground};
use self::layers::Layers;
use crate::cheapest::fair_share;
use crate::{Ending, Found, LONGEST, MOST_LISTED, Pair, PathQuery};

/// Reading this many links takes about as long as a round trip.
const CHEAP: u64 = 30_000;

/// Finds the shortest paths of each pair, keeping at most `most_links` links on the way. The limits
/// on length and on hubs do not apply.
pub(crate) async fn search(index: &Index, query: &PathQuery, most_links: usize, pace: &Pace<'_>) -> Result<Found> {
    let (degrees, entities) = (index.degrees().await?, &query.entities);
    let ground = Ground { index, degrees, query, pace, room: Cell::new(most_links) };
    let mut balls: Vec<Ball> = entities.iter().map(|&entity| Ball::new(entity, &ground)).collect();
    let pairs: Vec<[usize; 2]> = (0..balls.len()).flat_map(|a| (a + 1..balls.len()).map(move |b| [a, b])).collect();
    let ends = |pair: usize| pairs[pair].map(|ball| entities[ball]);
    let mut open: Vec<usize> = (0..pairs.len()).collect();
    let mut joined: Vec<Option<Layers>> = pairs.iter().map(|_| None).collect();
    let mut ending = Ending::Complete;
    while !open.is_empty() {
        let mut grows = vec![false; balls.len()];
        for sides in open.iter().map(|&pair| pairs[pair]) {
            let least = balls[sides[0]].cost.min(balls[sides[1]].cost);
            sides.into_iter().for_each(|ball| grows[ball] |= balls[ball].cost <= CHEAP.max(2 * least));
        }
        let growing = balls.iter_mut().zip(&grows).filter(|(_, grows)| **grows).map(|(ball, _)| ball.grow(&ground));
        if let Some(early) = try_join_all(growing).await?.into_iter().flatten().next() {
            ending = early;
            break;
        }
        for pair in std::mem::take(&mut open) {
            let sides = pairs[pair].map(|ball| &balls[ball]);
            let middle = middle(sides, &|node| ends(pair).contains(&node) || !entities.contains(&node));
            if !middle.is_empty() {
                joined[pair] = Some(Layers::new(ends(pair), sides, &middle, degrees, pace).await);
            } else if sides.iter().all(|ball| ball.cost > 0) {
                open.push(pair);
            }
        }
    }
    drop(balls);

    let counts: Vec<u64> = joined.iter().map(|layers| layers.as_ref().map_or(0, Layers::path_count)).collect();
    let longest = joined.iter().flatten().map(|layers| layers.length).fold(LONGEST, usize::max);
    let each = fair_share(&counts, query.top, MOST_LISTED * LONGEST / longest).max(query.top.min(1));
    let mut found = Found { ending, pairs: Vec::new(), links: Vec::new() };
    for (pair, layers) in joined.iter().enumerate() {
        let mut cheapest = Vec::new();
        if let Some(layers) = layers {
            found.links.extend(layers.links());
            cheapest = layers.cheapest(each, query.one_per_route, pace).await;
        }
        found.pairs.push(Pair { ends: ends(pair), path_count: counts[pair], cheapest });
    }
    sort::by(&mut found.links, Ord::cmp);
    found.links.dedup();
    if !query.per_pair {
        keep_cheapest(&mut found.pairs, query.top);
    }
    Ok(found)
}

/// Where the shortest paths cross the rim of the first ball, or end within it. The balls had not met before their last
/// layers, so every such node is on a rim.
fn middle(balls: [&Ball; 2], is_allowed: &dyn Fn(NodeId) -> bool) -> Vec<NodeId> {
    let both = |&node: &NodeId| Some((balls[0].distance(node)?, balls[1].distance(node)?, node));
    let rims = balls.iter().flat_map(|ball| &ball.rim);
    let met: Vec<(u32, u32, NodeId)> = rims.filter_map(both).filter(|met| is_allowed(met.2)).collect();
    let Some(length) = met.iter().map(|met| met.0 + met.1).min() else { return Vec::new() };
    let along = length.min(balls[0].radius);
    met.into_iter().filter(|met| (met.0, met.1) == (along, length - along)).map(|met| met.2).collect()
}

fn keep_cheapest(pairs: &mut [Pair], top: usize) {
    let listed = pairs.iter().enumerate().flat_map(|(at, pair)| pair.cheapest.iter().map(move |path| (path.cost, at)));
    let mut listed: Vec<(f64, usize)> = listed.collect();
    sort::by(&mut listed, |a, b| a.0.total_cmp(&b.0));
    listed.iter().skip(top).for_each(|&(_, at)| _ = pairs[at].cheapest.pop());
}
