//! Gathers near-duplicates under the best of them.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use clew_task::Pace;
use rustc_hash::FxHashMap;

use crate::{Clause, Pattern, Tail, Test};

/// Two sets of members are nearly the same if this many of the 32 parts of their sketches agree.
const AGREEING: usize = 20;
/// At most this many patterns lead that differ only in their tails.
const ALIKE_LEADERS: u32 = 6;

/// For each of `best_first`, the position in that order of the pattern that it is folded under, which may be its own.
///
/// A pattern goes under a better one of its class that has nearly the same members, or the same leaves but one, or
/// the same properties if such patterns lead already.
pub async fn fold(best_first: &[&Pattern], tests: &[Test], pace: &Pace<'_>) -> Vec<u32> {
    let mut leaders: Vec<u32> = Vec::with_capacity(best_first.len());
    let mut by_key: FxHashMap<u64, u32> = FxHashMap::default();
    let mut by_properties: FxHashMap<u64, (u32, u32)> = FxHashMap::default();
    for (at, &pattern) in (0u32..).zip(best_first) {
        let Keys { bands, leaves, properties } = Keys::of(pattern, tests);
        let same_members = |leader: &u32| {
            let sketches = best_first[*leader as usize].sketch.iter().zip(pattern.sketch);
            sketches.filter(|(a, b)| *a == b).count() >= AGREEING
        };
        let by_members = bands.iter().filter_map(|key| by_key.get(key).copied()).filter(same_members);
        let by_leaves = leaves.iter().filter_map(|key| by_key.get(key).copied());
        let crowded = by_properties.get(&properties).filter(|alike| alike.1 >= ALIKE_LEADERS).map(|alike| alike.0);
        let twin = by_members.chain(by_leaves).min().map(|twin| leaders[twin as usize]);
        if twin.is_none() {
            bands.into_iter().chain(leaves).for_each(|key| _ = by_key.entry(key).or_insert(at));
            by_properties.entry(properties).or_insert((at, 0)).1 += 1;
        }
        leaders.push(twin.or(crowded).unwrap_or(at));
        if at % 1024 == 0 {
            pace.yield_now().await;
        }
    }
    leaders
}

/// Hashes that near-duplicates are likely to share.
struct Keys {
    /// Parts of the sketch.
    bands: Vec<u64>,
    /// The leaves, and the leaves but one.
    leaves: Vec<u64>,
    /// The paths of properties to the leaves.
    properties: u64,
}

/// Keys are sums of hashes and are never compared in full, so they need 64 good bits, in wasm too.
fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

impl Keys {
    fn of(pattern: &Pattern, tests: &[Test]) -> Self {
        let (mut each, mut properties) = (Vec::new(), hash(pattern.class));
        Clause::walk(&pattern.body, &mut |chain, clause| {
            if clause.body.is_empty() {
                let path = chain.iter().fold(0, |path, above| hash((path, tests[above.test as usize].property)));
                let test = &tests[clause.test as usize];
                each.push(match test.tail {
                    Tail::Node(node) => hash((path, test.property, node)),
                    _ => hash((path, clause.test)),
                });
                properties = properties.wrapping_add(hash((path, test.property)));
            }
        });
        // That some constants go together is one finding, in however many classes it is made.
        let start = if each.len() > 1 { 0 } else { hash(pattern.class) };
        let all = each.iter().fold(start, |sum, leaf| sum.wrapping_add(*leaf));
        let but_one = each.iter().filter(|_| each.len() > 2).map(|leaf| all.wrapping_sub(*leaf));
        // What most of a class has in common has the same members without saying the same.
        let telling = pattern.support <= pattern.population / 2;
        let band = |band: usize| hash((pattern.class, band, [0, 8, 16, 24].map(|part| pattern.sketch[band + part])));
        Self {
            bands: (0..8).filter(|_| telling).map(band).collect(),
            leaves: but_one.chain([all]).collect(),
            properties,
        }
    }
}
