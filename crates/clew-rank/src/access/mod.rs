//! Accessibility: the entropy of where self-avoiding walks end, or of where they start.
//!
//! It is worked out in passes, each with more walkers for a source than the last. A source with few enough walks
//! has them all followed, and is then settled; the others get an estimate. The last pass settles all that are left.

mod walks;

use clew_index::{Direction, NodeId, Result};
use clew_task::{Executor, Pace};

pub(crate) use self::walks::Walks;
use self::walks::{Job, score};
use crate::scratch::Rounds;
use crate::{Adjacency, RankQuery, Scores, best};

const FIRST_WALKERS: f32 = 64.0;
/// A pass has this many times the walkers of the one before. It settles the sources with no more walks than the
/// next pass has walkers.
const GROWTH: f32 = 16.0;
/// A job follows about this many walks.
const WALKS_IN_A_JOB: f32 = 400_000.0;

pub(crate) async fn rank(
    links: Adjacency,
    direction: Direction,
    query: &RankQuery,
    executor: Executor<'_, '_>,
    report: impl AsyncFn(Scores) -> Result<()>,
) -> Result<Scores> {
    let (pace, costs) = (executor.pace(), walk_counts(&links, query.steps, executor.pace()).await);
    let mut open: Vec<NodeId> = links.nodes().filter(|&node| !links.of(node).is_empty()).collect();
    let cost_of = |sources: &[NodeId]| sources.iter().map(|&node| f64::from(costs[node as usize])).sum::<f64>();
    let (whole_cost, mut settled_cost) = (cost_of(&open), 0.0);

    let walks = Walks::new(links, direction, query);
    let (mut rounds, mut walkers, mut standing) = (Rounds::new(executor, &walks), FIRST_WALKERS, Standing::new(&walks));
    while !open.is_empty() {
        // The leaders go first, so the top of the ranking is the first part to settle.
        let leaders = best(open.iter().map(|&node| (node, standing.values[node as usize])), usize::MAX);
        let jobs = plan(leaders.iter().map(|leader| leader.0), &costs, walkers);
        open.retain(|&node| costs[node as usize] > walkers * GROWTH);
        let mut left = &jobs[..];
        while !left.is_empty() {
            for (job, done) in rounds.next(&mut left).await {
                standing.take(job, done);
                settled_cost += if job.walkers.is_none() { cost_of(&job.sources) } else { 0.0 };
            }
            if left.is_empty() || walkers == FIRST_WALKERS {
                standing.sum_up(left.is_empty());
            }
            if left.is_empty() && open.is_empty() {
                break;
            } else if pace.expired() {
                return Ok(standing.estimate(settled_cost / whole_cost));
            } else if pace.report_due() {
                report(standing.estimate(settled_cost / whole_cost)).await?;
            }
        }
        walkers *= GROWTH;
    }
    Ok(Scores::exact(standing.values))
}

/// How many walks of up to `steps` links leave each node, counting those that would be lost on a visited node.
async fn walk_counts(links: &Adjacency, steps: u32, pace: &Pace<'_>) -> Vec<f32> {
    let mut counts = vec![1.0; links.len()];
    for _ in 0..steps {
        let shorter = counts.clone();
        links.round(&shorter, &mut counts, pace, |sum| (1.0 + sum).min(1e28)).await;
    }
    counts
}

fn plan(sources: impl Iterator<Item = NodeId>, costs: &[f32], walkers: f32) -> Vec<Job> {
    let mut jobs = Vec::new();
    // The job being filled with sources to settle, and with sources to sample: its position and its cost.
    let mut filling = [(0, f32::INFINITY); 2];
    for source in sources {
        let cost = costs[source as usize];
        let is_sampled = cost > walkers * GROWTH;
        let (at, filled) = &mut filling[usize::from(is_sampled)];
        if *filled >= WALKS_IN_A_JOB {
            (*at, *filled) = (jobs.len(), 0.0);
            jobs.push(Job { sources: Vec::new(), walkers: is_sampled.then_some(walkers) });
        }
        jobs[*at].sources.push(source);
        *filled += if is_sampled { 4.0 * walkers } else { cost };
    }
    jobs
}

/// What is known so far. An estimate's error is how far it moved when its walkers were last multiplied.
struct Standing<'a> {
    walks: &'a Walks,
    values: Vec<f32>,
    errors: Vec<f32>,
    /// Inward only: the entropies that the settled sources give, and those that this pass's samples add.
    entropies: [Vec<f64>; 2],
    /// Inward only: the values when the last pass ended.
    before: Vec<f32>,
}

impl<'a> Standing<'a> {
    fn new(walks: &'a Walks) -> Self {
        let zeros = vec![0.0; walks.nodes()];
        let (slots, before) = if walks.inward { (walks.slots(), zeros.clone()) } else { (0, Vec::new()) };
        Self { walks, values: zeros.clone(), errors: zeros, entropies: [vec![0.0; slots], vec![0.0; slots]], before }
    }

    fn take(&mut self, job: &Job, done: Vec<(usize, f64)>) {
        let is_sampled = job.walkers.is_some();
        for (slot, amount) in done {
            if self.walks.inward {
                self.entropies[usize::from(is_sampled)][slot] += amount;
            } else {
                let before = std::mem::replace(&mut self.values[slot], amount as f32);
                self.errors[slot] = if is_sampled { (amount as f32 - before).abs() } else { 0.0 };
            }
        }
    }

    /// An inward score needs every source, so it changes only when a pass ends, or during the first.
    fn sum_up(&mut self, pass_is_over: bool) {
        let ([settled, sampled], nodes) = (&mut self.entropies, self.walks.nodes());
        for (node, before) in self.before.iter_mut().enumerate() {
            let entropies = (node..settled.len()).step_by(nodes).map(|slot| settled[slot] + sampled[slot]);
            let value = score(entropies, nodes) as f32;
            (self.values[node], self.errors[node]) = (value, (value - *before).abs());
            if pass_is_over {
                *before = value;
            }
        }
        if pass_is_over {
            sampled.fill(0.0);
        }
    }

    fn estimate(&self, progress: f64) -> Scores {
        Scores { values: self.values.clone(), errors: self.errors.clone(), progress }
    }
}
