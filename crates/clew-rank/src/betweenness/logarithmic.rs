//! Betweenness where shortest paths are too many to count, as in a large grid: their logarithms are kept instead.

use clew_index::NodeId;

use crate::Adjacency;
use crate::scratch::Tally;

#[derive(Clone, Copy)]
struct Reached {
    distance: u32,
    log_paths: f64,
    through: f64,
}

const UNREACHED: Reached = Reached { distance: u32::MAX, log_paths: f64::NEG_INFINITY, through: 0.0 };

pub(super) fn betweenness(links: &Adjacency, roots: &[NodeId], passing: &mut Tally) {
    let mut nodes = vec![UNREACHED; links.len()];
    for &root in roots {
        nodes[root as usize] = Reached { distance: 0, log_paths: 0.0, through: 0.0 };
        let (mut queue, mut next) = (vec![root], 0);
        while let Some(&node) = queue.get(next) {
            next += 1;
            let near = nodes[node as usize];
            for &other in links.of(node) {
                let far = &mut nodes[other as usize];
                if far.distance == UNREACHED.distance {
                    (far.distance, far.log_paths) = (near.distance + 1, near.log_paths);
                    queue.push(other);
                } else if far.distance == near.distance + 1 {
                    let gap = (far.log_paths - near.log_paths).abs();
                    far.log_paths = far.log_paths.max(near.log_paths) + (-gap).exp().ln_1p();
                }
            }
        }
        for &node in queue[1..].iter().rev() {
            let near = nodes[node as usize];
            let onward = links.of(node).iter().map(|&other| nodes[other as usize]);
            let onward = onward.filter(|far| far.distance == near.distance + 1);
            let through: f64 = onward.map(|far| (near.log_paths - far.log_paths).exp() * (1.0 + far.through)).sum();
            nodes[node as usize].through = through;
            if through > 0.0 {
                passing.add(node as usize, through);
            }
        }
        queue.iter().for_each(|&node| nodes[node as usize] = UNREACHED);
    }
}
