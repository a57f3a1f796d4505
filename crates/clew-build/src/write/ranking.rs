//! Rankings that are stored in the index.

use std::io;

use clew_crew::Crew;
use clew_index::{Direction, NodeId, Pace};
use clew_rank::{Adjacency, Metric, PageRank, Question, Scores};
use futures::executor::block_on;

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
    /// PageRank, and then the others in `store`. `sources` is
    /// [`incoming::Output::sources`](super::incoming::Output::sources).
    pub(super) fn all(
        sources: Spool<u32>,
        out_degrees: Vec<u32>,
        store: &[Metric],
        link_count: u64,
        progress: &Progress,
    ) -> io::Result<Vec<Self>> {
        let nodes = out_degrees.len() as u32;
        progress.begin("Ranking", USUAL_ROUNDS * link_count);
        let mut pagerank = PageRank::new(out_degrees);
        loop {
            read(&sources, progress, |node, sources| pagerank.gather(node, sources))?;
            if pagerank.apply() {
                break;
            }
        }
        let mut rankings = vec![Self::new(Metric::PageRank.name(), pagerank.into_scores())];
        for metric in Metric::ALL.into_iter().filter(|metric| *metric != Metric::PageRank && store.contains(metric)) {
            let mut incoming = Adjacency::default();
            read(&sources, progress, |node, sources| incoming.extend(node, sources))?;
            rankings.push(Self::in_memory(metric, incoming.finish(nodes), progress)?);
        }
        Ok(rankings)
    }

    fn in_memory(metric: Metric, incoming: Adjacency, progress: &Progress) -> io::Result<Self> {
        let links = if metric.direction() == Direction::In { incoming } else { incoming.reversed() };
        let report = async |scores: Scores| {
            progress.show("Ranking by a further metric", scores.progress);
            Ok(())
        };
        let (question, pace) = (Question::new(metric), Pace::default());
        let scores = block_on(clew_rank::rank(links, &question, Crew::new(&pace, None), report));
        Ok(Self::new(metric.name(), scores.map_err(io::Error::other)?.values))
    }

    fn new(name: &'static str, scores: Vec<f32>) -> Self {
        let mut order: Vec<(NodeId, f32)> = (0..).zip(scores).collect();
        parallel::sort_by(&mut order, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let mut places = vec![0; order.len()];
        (0..).zip(&order).for_each(|(place, &(node, _))| places[node as usize] = place);
        Self { name, order, places }
    }
}

/// Passes on each record's node, and the nodes that link to it.
fn read(sources: &Spool<u32>, progress: &Progress, mut take: impl FnMut(NodeId, &[NodeId])) -> io::Result<()> {
    for chunk in sources.chunks() {
        let chunk = chunk?;
        let mut rest = &chunk[..];
        while let [node, count, tail @ ..] = rest {
            let (record, after) = tail.split_at(*count as usize);
            take(*node, record);
            rest = after;
        }
        progress.advance(chunk.len() as u64);
    }
    Ok(())
}
