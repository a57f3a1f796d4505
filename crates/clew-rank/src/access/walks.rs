//! Following the walks from a source: all of them, or as many as there are walkers.

use clew_index::{Direction, NodeId};
use clew_task::Work;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};
use serde::{Deserialize, Serialize};

use crate::scratch::{Pool, Tally};
use crate::{Adjacency, MOST_STEPS, RankQuery};

#[derive(Serialize, Deserialize)]
pub(crate) struct Walks {
    links: Adjacency,
    pub inward: bool,
    steps: usize,
    /// The lengths of walk that are scored, counted down from `steps`.
    lengths: usize,
    seed: u64,
    #[serde(skip)]
    scratch: Pool<Scratch>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Job {
    pub sources: Vec<NodeId>,
    /// For each source. With none, every walk is followed.
    pub walkers: Option<f32>,
}

struct Scratch {
    /// The nodes of the walk that is being followed.
    visited: Vec<bool>,
    /// For each length, the chance of standing on each node.
    chances: Vec<Tally>,
    /// Inward only.
    entropies: Tally,
}

/// A term of an entropy. It is never quite 0, since an entropy of 0 stands for "no walker survives".
fn term(chance: f64) -> f64 {
    (-chance * chance.ln()).max(f64::MIN_POSITIVE)
}

/// A node's score, from its entropy for each length of walk.
pub(super) fn score(entropies: impl ExactSizeIterator<Item = f64>, nodes: usize) -> f64 {
    let divisor = entropies.len() as f64 * (nodes as f64 - 1.0).max(1.0);
    entropies.fold(0.0, |sum, entropy| if entropy > 0.0 { sum + entropy.exp() } else { sum }) / divisor
}

impl Work for Walks {
    const NAME: &str = "walks";
    type Job = Job;
    /// Outward, each source with its score. Inward, what the sources add to the entropy of each length and node.
    type Done = Vec<(usize, f64)>;

    fn run(&self, job: &Job) -> Self::Done {
        let nodes = self.nodes();
        let make = || Scratch {
            visited: vec![false; nodes],
            chances: (0..self.lengths).map(|_| Tally::new(nodes)).collect(),
            entropies: Tally::new(if self.inward { self.slots() } else { 0 }),
        };
        self.scratch.with(make, |scratch| {
            let (mut done, walkers) = (Vec::new(), job.walkers.unwrap_or(f32::INFINITY));
            for &source in &job.sources {
                let stream = u64::from(walkers.to_bits()) << 32 | u64::from(source);
                let random = &mut SmallRng::seed_from_u64(self.seed ^ stream);
                self.walk(source, self.steps, 1.0, walkers, scratch, random);
                if self.inward {
                    for (length, chances) in scratch.chances.iter_mut().enumerate() {
                        for (end, chance) in chances.drain() {
                            scratch.entropies.add(length * nodes + end, term(chance / (nodes - 1) as f64));
                        }
                    }
                } else {
                    let entropy = |chances: &mut Tally| chances.drain().map(|(_, chance)| term(chance)).sum();
                    done.push((source as usize, score(scratch.chances.iter_mut().map(entropy), nodes)));
                }
            }
            done.extend(scratch.entropies.drain());
            done
        })
    }
}

impl Walks {
    pub(super) fn new(links: Adjacency, direction: Direction, query: &RankQuery) -> Self {
        let steps = query.steps.clamp(1, MOST_STEPS) as usize;
        let (inward, lengths) = (direction == Direction::In, if query.mean { steps } else { 1 });
        Self { links, inward, steps, lengths, seed: query.seed, scratch: Pool::default() }
    }

    pub(super) fn nodes(&self) -> usize {
        self.links.len()
    }

    pub(super) fn slots(&self) -> usize {
        self.lengths * self.nodes()
    }

    /// Goes on from `node` for `steps` more. Walkers who outnumber the links share them out; else they take
    /// evenly spaced ones from a random start. Either way each link gets its due chance on average.
    fn walk(&self, node: NodeId, steps: usize, chance: f64, walkers: f32, at: &mut Scratch, random: &mut SmallRng) {
        let links = self.links.of(node);
        let taken = links.len().min(walkers.ceil() as usize);
        let (chance, walkers) = (chance / taken as f64, walkers / taken as f32);
        at.visited[node as usize] = true;
        if steps == 1 && taken == links.len() {
            // Nearly all the time goes here.
            let (visited, chances) = (&at.visited[..], &mut at.chances[0]);
            links.iter().filter(|&&end| !visited[end as usize]).for_each(|&end| chances.add(end as usize, chance));
        } else {
            let start = if taken < links.len() { random.random_range(0..links.len() as u64) } else { 0 };
            for turn in 0..taken as u64 {
                let next = links[((start + turn * links.len() as u64) / taken as u64) as usize];
                if at.visited[next as usize] {
                    continue;
                }
                if let Some(chances) = at.chances.get_mut(steps - 1) {
                    chances.add(next as usize, chance);
                }
                if steps > 1 {
                    self.walk(next, steps - 1, chance, walkers, at, random);
                }
            }
        }
        at.visited[node as usize] = false;
    }
}
