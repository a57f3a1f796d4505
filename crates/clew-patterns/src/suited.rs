//! Mines within a fixed effort, whatever the graph.
//!
//! The classes take turns. In each turn a class is mined at half the support of its last, which finds all that the last
//! did and more. A turn that overruns the class's share of the effort is dropped, and is the class's last. Effort is
//! counted and not timed, so the same graph always gives the same patterns.

use clew_index::{NodeId, Result};

use crate::miner::{Miner, Step};
use crate::{Batch, MiningQuery};

/// In bytes touched. It takes about a second.
const EFFORT: u64 = 2_400 << 20;
/// Half the support takes at least this many times the effort, so a turn that could not end is not begun.
const GROWTH: usize = 2;

struct Turn {
    class: NodeId,
    size: u64,
    support: u32,
    /// The support of the last turn that ended, and what it cost.
    last: Option<(u32, usize)>,
}

pub(crate) async fn mine<R: AsyncFnMut(Batch) -> Result<()>>(
    miner: &mut Miner<'_, '_, R>,
    classes: &[NodeId],
    query: &MiningQuery,
) -> Step {
    let mut turns = Vec::new();
    for (class, size) in miner.roots().await?.into_iter().filter(|root| classes.contains(&root.0)) {
        let among = miner.population(class, size).await?;
        turns.push(Turn { class, size, support: rounded(among / 3).max(query.min_support), last: None });
    }
    let mut left = EFFORT;
    while !turns.is_empty() {
        let (share, mut going_on) = ((left / turns.len() as u64) as usize, Vec::new());
        for turn in
            turns.into_iter().filter(|turn| turn.last.is_none_or(|(_, cost)| cost.saturating_mul(GROWTH) <= share))
        {
            let reported_from = turn.last.map_or(u32::MAX, |last| last.0);
            let (is_whole, cost) = miner.turn(turn.class, turn.size, turn.support..reported_from, share).await?;
            left = left.saturating_sub(cost as u64);
            miner.note_progress(1.0 - left as f64 / EFFORT as f64);
            let population = miner.population(turn.class, turn.size).await?;
            let lower = rounded(turn.support / 2).max(floor(population)).max(query.min_support);
            if is_whole && lower < turn.support {
                going_on.push(Turn { support: lower, last: Some((turn.support, cost)), ..turn });
            } else if !is_whole && turn.last.is_none() && turn.support < population {
                // Even the first turn was too much, so only what nearly all members have can be listed.
                let higher = turn.support + (population - turn.support).div_ceil(2);
                going_on.extend((left > 0).then_some(Turn { support: higher, ..turn }));
            }
        }
        turns = going_on;
    }
    Ok(())
}

/// Fewer members than this are no regularity in a class of that size.
fn floor(population: u32) -> u32 {
    rounded(population.isqrt() / 4)
}

/// Down to one digit.
fn rounded(support: u32) -> u32 {
    let unit = 10u32.pow(support.max(1).ilog10());
    support / unit * unit
}
