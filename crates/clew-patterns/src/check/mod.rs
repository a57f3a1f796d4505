//! What nearly always holds of a property in a class, and the few things of which it does not.

mod cells;
mod constraint;
mod outliers;
mod rules;

use clew_index::{Direction, Index, List, NodeId, PropertyId, Result, SetColumn};
use clew_task::Pace;
pub use constraint::{Constraint, Family, Offence, Regularity};
use futures::TryStreamExt;

use self::cells::Cells;
use self::rules::FEWEST;

/// The regularities of a class's members, those of its subclasses included. `is_wanted` chooses among the properties.
pub async fn check(
    index: &Index,
    class: NodeId,
    is_wanted: impl Fn(PropertyId) -> bool,
    pace: &Pace<'_>,
) -> Result<Vec<Regularity>> {
    let members = index.list(List::Members(class)).await?;
    let mut holders = std::collections::BTreeMap::<PropertyId, usize>::new();
    let mut batches = index.scan_sets(SetColumn::Properties(Direction::Out), &members);
    while let Some(sets) = batches.try_next().await? {
        sets.tally(&members, |set, count| set.iter().for_each(|&it| *holders.entry(it).or_default() += count as usize));
    }
    let mut found = Vec::new();
    for (property, _) in holders.into_iter().filter(|&(property, count)| count >= FEWEST && is_wanted(property)) {
        let cells = Cells::read(index, &members, property, pace).await?;
        let regularity =
            |(constraint, population, offences)| Regularity { class, property, constraint, population, offences };
        found.extend(rules::of(index, &members, &cells).await?.into_iter().map(regularity));
        pace.yield_now().await;
    }
    Ok(found)
}
