//! The nodes that are most like one node. Only its neighbourhood is read, within a [`Budget`].

mod answer;
mod features;
mod icpr;
mod ldsd;
mod overlap;
mod query;
mod weights;

use clew_index::{Index, Result};
use clew_task::Pace;

pub use self::answer::{Alike, Feature, Found, Reason};
pub use self::query::{Budget, Measure, SimilarityQuery};
pub use self::weights::FeatureWeights;

pub async fn search(index: &Index, query: &SimilarityQuery, pace: &Pace<'_>) -> Result<Found> {
    match query.measure {
        Measure::Overlap => overlap::search(index, query, pace).await,
        Measure::Ldsd => ldsd::search(index, query, pace).await,
        Measure::Icpr => icpr::search(index, query, pace).await,
    }
}
