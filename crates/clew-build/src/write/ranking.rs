//! Rankings that are stored in the index.

use std::io;

use clew_index::NodeId;
use clew_rank::PageRank;

use crate::parallel;
use crate::progress::Progress;
use crate::spill::Spool;

/// About how many rounds PageRank takes, for the progress bar.
const USUAL_ROUNDS: u64 = 60;

pub(super) struct Ranking {
    pub name: &'static str,
    /// Nodes with their scores, best first.
    pub order: Vec<(NodeId, f32)>,
    /// Each node's position in `order`.
    pub places: Vec<u32>,
}

impl Ranking {
    /// `sources` is [`incoming::Output::sources`](super::incoming::Output::sources), which is read once a round.
    pub(super) fn pagerank(
        sources: Spool<u32>,
        out_degrees: Vec<u32>,
        link_count: u64,
        progress: &Progress,
    ) -> io::Result<Self> {
        progress.begin("Ranking", USUAL_ROUNDS * link_count);
        let mut pagerank = PageRank::new(out_degrees);
        loop {
            for chunk in sources.chunks() {
                let chunk = chunk?;
                let mut rest = &chunk[..];
                while let [node, count, tail @ ..] = rest {
                    let (record, after) = tail.split_at(*count as usize);
                    pagerank.gather(*node, record);
                    rest = after;
                }
                progress.advance(chunk.len() as u64);
            }
            if pagerank.apply() {
                return Ok(Self::new("pagerank", pagerank.into_scores()));
            }
        }
    }

    fn new(name: &'static str, scores: Vec<f32>) -> Self {
        let mut order: Vec<(NodeId, f32)> = (0..).zip(scores).collect();
        parallel::sort_by(&mut order, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let mut places = vec![0; order.len()];
        (0..).zip(&order).for_each(|(place, &(node, _))| places[node as usize] = place);
        Self { name, order, places }
    }
}
