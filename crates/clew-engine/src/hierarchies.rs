//! The properties whose links form a tree, or nearly so.

use clew_index::{PropertyId, Result, iri};

use crate::context::Context;

/// The main one first, each with the number of nodes that have a parent by it.
pub(crate) async fn of(context: &Context<'_>) -> Result<Vec<(PropertyId, u64)>> {
    let head = context.head();
    if context.index.preamble().version > 1 {
        return Ok(head.highlights.hierarchies.clone());
    }
    // Version 1 did not look for them, which leaves those that are known by name.
    let known: Vec<PropertyId> =
        head.roles.subclass.iter().copied().chain(context.index.property(iri!(skos:broader)).await?).collect();
    let stats = context.index.property_stats(&known).await?;
    let mut hierarchies: Vec<_> =
        known.into_iter().zip(stats).map(|(property, stats)| (property, stats.subjects)).collect();
    clew_index::sort::by_key(&mut hierarchies, |&(_, size)| std::cmp::Reverse(size));
    Ok(hierarchies)
}
