//! The values that a focus has for one property.

use std::cmp::Reverse;

use clew_index::values::{Scalar, Scale};
use clew_index::{Direction, Index, NodeId, Result, sort};
use clew_task::Pace;
use futures::TryStreamExt;
use rustc_hash::FxHashMap;

use crate::histogram::bins;
use crate::{Bin, Hop};

/// Counting stops after about this many values, which bounds its memory.
const MOST_VALUES: usize = 3_000_000;

/// Each count is of distinct nodes. Lists come commonest first.
#[derive(Debug, Default)]
pub struct Values {
    /// If not, only the best-connected nodes were counted.
    pub is_whole: bool,
    pub entities: Vec<(NodeId, u64)>,
    /// A tag and a lexical form.
    pub literals: Vec<((String, String), u64)>,
    /// If nearly all values are numbers, or nearly all are times.
    pub histogram: Option<(Scale, Vec<Bin>)>,
}

/// Counts what is at the other end of `hop` from the sorted `nodes`.
pub async fn values(index: &Index, nodes: &[NodeId], hop: Hop, pace: &Pace<'_>) -> Result<Values> {
    let Hop { direction, property } = hop;
    let mut entities: FxHashMap<NodeId, u64> = FxHashMap::default();
    let has_links = index.property_stats(&[property]).await?[0].links > 0;
    let (mut batches, mut links_read) =
        (index.scan_links_of(direction, if has_links { nodes } else { &[] }, Some(property)), 0);
    while entities.len() < MOST_VALUES
        && let Some(links) = batches.try_next().await?
    {
        for &object in links.among(nodes).iter().flat_map(|&node| links.by(node, property).flatten()) {
            *entities.entry(object).or_default() += 1;
            links_read += 1;
        }
        pace.yield_now().await;
    }

    let (mut literals, mut scalars) = (FxHashMap::<(String, String), u64>::default(), Vec::new());
    let (mut batches, mut literals_read, mut key) = (
        index.scan_column(property, Some(if direction == Direction::Out { nodes } else { &[] })),
        0,
        (String::new(), String::new()),
    );
    while literals_read < MOST_VALUES
        && let Some(batch) = batches.try_next().await?
    {
        for (node, literal) in batch.column(property).filter(|(node, _)| nodes.binary_search(node).is_ok()) {
            literal.tag.clone_into(&mut key.0);
            literal.lexical.clone_into(&mut key.1);
            match literals.get_mut(&key) {
                Some(count) => *count += 1,
                None => _ = literals.insert(key.clone(), 1),
            }
            scalars.extend(Scalar::of(literal).map(|scalar| (node, scalar)));
            literals_read += 1;
        }
        pace.yield_now().await;
    }

    let on_scale = |scale| {
        scalars.iter().filter(move |(_, scalar)| scalar.scale == scale).map(|&(node, scalar)| (node, scalar.value))
    };
    let main_scale = [Scale::Number, Scale::Time]
        .into_iter()
        .find(|&scale| 5 * on_scale(scale).count() > 4 * (literals_read + links_read));
    Ok(Values {
        is_whole: entities.len() < MOST_VALUES && literals_read < MOST_VALUES,
        histogram: main_scale.and_then(|scale| Some((scale, bins(scale, &on_scale(scale).collect::<Vec<_>>())?))),
        entities: commonest_first(entities),
        literals: commonest_first(literals),
    })
}

fn commonest_first<T: Ord>(counts: FxHashMap<T, u64>) -> Vec<(T, u64)> {
    let mut counts = Vec::from_iter(counts);
    sort::by(&mut counts, |a, b| (Reverse(a.1), &a.0).cmp(&(Reverse(b.1), &b.0)));
    counts
}
