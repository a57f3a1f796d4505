//! Lists the sets of a scope's items that have one total length. This is the work that the executor shares.

use std::ops::{ControlFlow, Range};

use clew_task::Work;
use serde::{Deserialize, Serialize};

use crate::scope::{Matches, Scope};
use crate::set::{Set, Sketch};

/// A job hands back what is left of it after touching about this many bytes, which takes a few milliseconds.
const EFFORT: usize = 12 << 20;
/// What an allocation costs, in the same unit.
const OVERHEAD: usize = 200;
/// With more items than this, a pattern is split only into one leaf and the rest.
const MOST_SPLIT: usize = 5;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    pub length: u8,
    /// Whether what is found will be combined further in the scope above.
    pub keep: bool,
    /// The items to start from. A set starts from its highest item.
    pub firsts: Range<u32>,
    /// The further items of the set at which to go on, under the first of `firsts`.
    pub resume: Vec<u32>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Done {
    pub finds: Vec<Find>,
    pub rest: Option<Job>,
    /// The bytes that were touched.
    pub effort: usize,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Find {
    pub items: Vec<u32>,
    /// The positions matched in this scope.
    pub matched: u32,
    /// What is matched in the scope above, if the job keeps that.
    pub matches: Option<Matches>,
    /// Present if the find is a whole pattern.
    pub measure: Option<Measure>,
}

/// A pattern's counts.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Measure {
    pub support: u32,
    /// The support without each leaf.
    pub without: Vec<u32>,
    /// The support expected of other splits into two parts than those that take off a leaf.
    pub splits: Vec<f32>,
    pub sketch: Sketch,
}

impl Measure {
    pub(crate) fn of(matches: &Matches, roots: u32) -> Self {
        let without = matches.weaker.iter().map(Set::len).collect();
        Self { support: matches.set.len(), without, splits: Vec::new(), sketch: matches.set.sketch(roots) }
    }
}

impl Work for Scope {
    const NAME: &str = "patterns";
    type Job = Job;
    type Done = Done;

    fn run(&self, job: &Job) -> Done {
        let mut search = Search { scope: self, job, chosen: Vec::new(), finds: Vec::new(), spent: 0, allowed: EFFORT };
        let rest = job.firsts.clone().try_for_each(|first| search.start(first)).is_break().then(|| Job {
            firsts: search.chosen[0]..job.firsts.end,
            resume: search.chosen[1..].to_vec(),
            ..*job
        });
        Done { finds: search.finds, rest, effort: search.spent }
    }
}

struct Search<'a> {
    scope: &'a Scope,
    job: &'a Job,
    /// Falling. After a break, it is where to go on.
    chosen: Vec<u32>,
    finds: Vec<Find>,
    spent: usize,
    allowed: usize,
}

impl Search<'_> {
    fn start(&mut self, first: u32) -> ControlFlow<()> {
        let (scope, item) = (self.scope, &self.scope.items[first as usize]);
        self.chosen = vec![first];
        if self.spent > self.allowed {
            return ControlFlow::Break(());
        }
        let left = self.job.length - item.length;
        // A root's single items were reported when they were made.
        if left == 0 && scope.depth == 0 {
            return ControlFlow::Continue(());
        }
        let base = Matches { set: scope.base.clone(), weaker: Vec::new() };
        let Some(matches) = base.and(&item.matches, item.matches.set.clone()) else { return ControlFlow::Continue(()) };
        self.spent += matches.bytes() + OVERHEAD;
        if left == 0 {
            self.emit(matches);
            return ControlFlow::Continue(());
        }
        let fitting = scope.items[..first as usize].partition_point(|item| item.length <= left);
        let resume = if first == self.job.firsts.start { &self.job.resume[..] } else { &[] };
        self.extend(&matches, &Vec::from_iter(0..fitting as u32), left, resume)
    }

    /// Adds items of `left` clauses in all. An item that fails here is no candidate further down.
    fn extend(&mut self, current: &Matches, candidates: &[u32], left: u8, resume: &[u32]) -> ControlFlow<()> {
        let room = usize::from(self.scope.max_width) - self.chosen.len();
        let mut passed = Vec::new();
        for &candidate in candidates {
            let length = self.scope.items[candidate as usize].length;
            if length > left || room == 0 {
                break;
            }
            if length < left && room == 1 {
                continue;
            }
            if resume.first().is_some_and(|&next| candidate < next) {
                // Work done again is allowed for twice, so that every job gets further than the one before.
                let before = self.spent;
                passed.extend((length < left && self.narrow(current, candidate).is_some()).then_some(candidate));
                self.allowed += 2 * (self.spent - before);
                continue;
            }
            let resumed = resume.first() == Some(&candidate);
            self.chosen.push(candidate);
            if self.spent > self.allowed && !resumed {
                return ControlFlow::Break(());
            }
            match self.narrow(current, candidate) {
                Some(matches) if length == left => self.emit(matches),
                Some(matches) => {
                    self.extend(&matches, &passed, left - length, if resumed { &resume[1..] } else { &[] })?;
                    passed.push(candidate);
                }
                None => {}
            }
            self.chosen.pop();
        }
        ControlFlow::Continue(())
    }

    fn narrow(&mut self, current: &Matches, item: u32) -> Option<Matches> {
        let (scope, item) = (self.scope, &self.scope.items[item as usize].matches);
        self.spent += current.set.bytes() + item.set.bytes();
        let shared = current.set.shared(&item.set);
        if !scope.may_suffice(shared) || shared == current.set.len() || shared == item.set.len() {
            return None;
        }
        let set = current.set.and(&item.set);
        self.spent += scope.ascent.len() * self.climbing(&set) + current.bytes() + item.bytes() + 4 * OVERHEAD;
        (scope.support(&set) >= scope.min_support).then(|| current.and(item, set))?
    }

    /// A rough cost of taking a set one step up.
    fn climbing(&self, set: &Set) -> usize {
        let roots = self.scope.roots() as usize;
        16 * (set.len() as usize).saturating_mul(self.scope.reach as usize).min(roots) + roots / 4
    }

    fn emit(&mut self, matches: Matches) {
        let (scope, matched) = (self.scope, matches.set.len());
        self.spent += 20 * OVERHEAD;
        let matches = match scope.own_step() {
            Some(step) => {
                self.spent += matches.weaker.iter().chain([&matches.set]).map(|set| self.climbing(set)).sum::<usize>();
                matches.climb(step)
            }
            None => Some(matches),
        };
        let Some(matches) = matches else { return };
        let measure =
            (scope.depth <= 1).then(|| Measure { splits: self.splits(), ..Measure::of(&matches, scope.roots()) });
        let matches = self.job.keep.then_some(matches);
        self.finds.push(Find { items: self.chosen.clone(), matched, matches, measure });
    }

    fn splits(&mut self) -> Vec<f32> {
        let (scope, count) = (self.scope, self.chosen.len());
        if scope.depth > 0 {
            return Vec::new();
        }
        let part = |mask: u32| {
            let inside = self.chosen.iter().enumerate().filter(move |(at, _)| mask >> at & 1 == 1);
            inside.map(|(_, &item)| &scope.items[item as usize].matches)
        };
        let leaves = |mask| part(mask).map(|matches| matches.weaker.len()).sum::<usize>();
        let set = |mask| part(mask).fold(scope.base.clone(), |set, matches| set.and(&matches.set));
        let even = (1..1 << (count - 1)).filter(|&mask| count <= MOST_SPLIT && leaves(mask) > 1 && leaves(!mask) > 1);
        let even = even.map(|mask| set(mask).len() as f32 * set(!mask).len() as f32 / scope.size as f32);
        // Two clauses are no news if they go together only because their properties do.
        let among_valued = self.chosen.iter().enumerate().filter_map(|(at, &item)| {
            let item = &scope.items[item as usize];
            let valued = Some(&scope.valued[item.column as usize]).filter(|valued| valued.len() < scope.size)?;
            Some(set(!(1 << at)).shared(valued) as f32 * item.matches.set.len() as f32 / valued.len() as f32)
        });
        let splits: Vec<f32> = even.chain(among_valued).collect();
        self.spent += splits.len() * count * (scope.size as usize / 4 + OVERHEAD);
        splits
    }
}
