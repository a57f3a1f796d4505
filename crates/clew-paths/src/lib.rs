//! The paths between two or more entities: how many there are, which links they use, and the cheapest.
//!
//! The search has two stages. *Exploring* grows a ball around each entity, always on the side that is cheaper to
//! read, until no path can have an unseen link. *Counting* then works on the links that were seen: it joins half
//! paths at their middle node by inclusion and exclusion, so a billion paths cost about as much as their halves.
//!
//! Memory is about 80 bytes for each link that may lie on a path, and [`Ending::TooLarge`] bounds those.

mod cheapest;
mod count;
mod explore;
mod halves;
mod subgraph;

use std::cell::Cell;
use std::time::Duration;

use clew_index::{Index, NodeId, PropertyId, Result};
use clew_task::Pace;

use crate::count::Tally;
use crate::explore::{Explorer, Step};
use crate::subgraph::Subgraph;

/// The most links that a path may have.
pub const LONGEST: usize = 6;

/// The time given to counting what a search has seen so far, or had seen when it was cut short.
const GLANCE: Duration = Duration::from_millis(150);

/// Which paths are wanted.
#[derive(Clone, Debug)]
pub struct PathQuery {
    /// Distinct nodes.
    pub entities: Vec<NodeId>,
    /// From 1 to [`LONGEST`].
    pub max_length: usize,
    /// No inner node has a higher degree.
    pub max_degree: u64,
    /// At most one inner node has a higher degree.
    pub hub_degree: u64,
    pub exclude: Vec<PropertyId>,
    /// How many of the cheapest paths to list for each pair of entities.
    pub top: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    pub subject: NodeId,
    pub property: PropertyId,
    pub object: NodeId,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    /// The sum of ln(degree) over the inner nodes.
    pub cost: f64,
    /// From one entity to the other.
    pub nodes: Vec<NodeId>,
    pub links: Vec<Link>,
}

/// The paths between two of the entities.
#[derive(Clone, Debug, PartialEq)]
pub struct Pair {
    pub ends: [NodeId; 2],
    pub path_count: u64,
    /// Cheapest first.
    pub cheapest: Vec<Path>,
}

/// Why an answer is, or is not, whole. What a partial answer holds is right, but there may be more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Complete,
    Running,
    TimedOut,
    /// Too many links might lie on a path to hold them all.
    TooLarge,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub ending: Ending,
    pub pairs: Vec<Pair>,
    /// The union of the links of all paths.
    pub links: Vec<Link>,
}

impl Found {
    pub fn path_count(&self) -> u64 {
        self.pairs.iter().fold(0, |sum, pair| sum.saturating_add(pair.path_count))
    }
}

/// Finds the paths, and passes partial answers to `report`. Short paths and cheap ones come first.
pub async fn search(
    index: &Index,
    query: &PathQuery,
    pace: &Pace<'_>,
    mut report: impl AsyncFnMut(Found) -> Result<()>,
) -> Result<Found> {
    let degrees = index.degrees().await?;
    let mut explorer = Explorer::new(index, degrees, query);
    explorer.fetch_ahead().await?;
    let (reported, mut next_glance) = (Cell::new(0), Duration::ZERO);
    let mut report_if_more = async |found: Found| {
        if found.path_count() <= reported.get() {
            return Ok(());
        }
        reported.set(found.path_count());
        report(found).await
    };

    let ending = loop {
        if let Step::Ended(ending) = explorer.step(pace).await? {
            break ending;
        }
        let is_first_overdue = reported.get() == 0 && pace.elapsed() > GLANCE;
        if pace.elapsed() >= next_glance && (pace.report_due() || is_first_overdue) {
            let started = pace.elapsed();
            let subgraph = Subgraph::new(explorer.links(), degrees, query, pace).await;
            let mut tally = Tally::new(&subgraph, query);
            while tally.step() && pace.elapsed() < started + GLANCE {
                pace.yield_now().await;
            }
            // Glances take at most a fifth of the time.
            next_glance = pace.elapsed() + 4 * (pace.elapsed() - started);
            report_if_more(tally.found(Ending::Running)).await?;
        }
    };

    let subgraph = Subgraph::new(&explorer.into_links(), degrees, query, pace).await;
    let (mut tally, started) = (Tally::new(&subgraph, query), pace.elapsed());
    while tally.step() {
        if pace.expired() && pace.elapsed() > started + GLANCE {
            return Ok(tally.found(Ending::TimedOut));
        }
        if pace.report_due() {
            report_if_more(tally.found(Ending::Running)).await?;
        }
        pace.yield_now().await;
    }
    Ok(tally.found(ending))
}
