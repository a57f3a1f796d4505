//! Counts that follow the class hierarchy, where the index does not store them.

use clew_index::dag::{Adjacency, Dag, DepthFirst, Heap, MultiSearch, Totals};
use clew_index::{ClassWalk, Index, NodeId, Result};
use clew_task::Pace;
use rustc_hash::FxHashSet;

/// Some sets of direct classes, and all that is above them. The sets are vertices too, numbered after the classes.
pub(crate) struct Ancestry<'a> {
    walk: ClassWalk<'a>,
    /// From each set to its classes.
    typings: Vec<[u32; 2]>,
    sets: u32,
}

impl<'a> Ancestry<'a> {
    pub(crate) async fn load(index: &'a Index, sets: &[&[NodeId]], pace: &Pace<'_>) -> Result<Self> {
        let (mut walk, mut typings) = (ClassWalk::upward(index), Vec::new());
        for (number, set) in (0..).zip(sets) {
            typings.extend(set.iter().map(|&class| [number, walk.add(class)]));
        }
        finish(&mut walk, pace).await?;
        typings.iter_mut().for_each(|[set, _]| *set += walk.classes().len() as u32);
        Ok(Self { walk, typings, sets: sets.len() as u32 })
    }

    /// The members of each class, or of the `only` ones, given the number of nodes that have each set.
    pub(crate) async fn members(
        &self,
        holders: impl Iterator<Item = u64>,
        only: Option<&FxHashSet<NodeId>>,
        pace: &Pace<'_>,
    ) -> Vec<(NodeId, u64)> {
        let (classes, wanted) = (self.walk.classes(), self.numbers(only));
        let Ok(dag) = Dag::new(self.vertices(), self.edges(), &Heap);
        let totals = totals(&dag, classes.iter().map(|_| 0).chain(holders), &wanted, pace).await;
        wanted.into_iter().map(|number| classes[number as usize]).zip(totals).collect()
    }

    /// For each set, those of the `only` classes that its nodes are members of, in rising order.
    pub(crate) async fn among(&self, only: &FxHashSet<NodeId>, pace: &Pace<'_>) -> Vec<Vec<NodeId>> {
        let (classes, mut found) = (self.walk.classes(), vec![Vec::new(); self.sets as usize]);
        let Ok(dag) = Dag::new(self.vertices(), self.edges(), &Heap);
        let mut set_of_component = vec![None; dag.up.vertices() as usize];
        (0..self.sets).for_each(|set| set_of_component[dag.component(classes.len() as u32 + set) as usize] = Some(set));
        let Ok(mut search) = MultiSearch::new(dag.up.vertices(), &Heap);
        for wanted in self.numbers(Some(only)).chunks(MultiSearch::<Heap>::ROOTS) {
            let roots: Vec<u32> = wanted.iter().map(|&number| dag.component(number)).collect();
            search.run(&dag.down, &roots, |component, mask| {
                let Some(set) = set_of_component[component as usize] else { return };
                found[set as usize].extend(MultiSearch::<Heap>::roots_in(mask).map(|at| classes[wanted[at] as usize]));
            });
            pace.yield_now().await;
        }
        found.iter_mut().for_each(|classes| classes.sort_unstable());
        found
    }

    /// A function from a set's number to all the classes that its nodes are members of, in rising order.
    pub(crate) fn into_closure(self) -> impl FnMut(usize) -> Vec<NodeId> + use<'a> {
        let Ok(up) = Adjacency::new(self.vertices(), self.edges(), &Heap);
        let Ok(mut search) = DepthFirst::new(self.vertices(), &Heap);
        move |set| {
            let classes = self.walk.classes();
            let reached = search.reach(&up, up.of((classes.len() + set) as u32).iter().copied());
            let mut closure: Vec<NodeId> = reached.iter().map(|&number| classes[number as usize]).collect();
            closure.sort_unstable();
            closure
        }
    }

    fn numbers(&self, only: Option<&FxHashSet<NodeId>>) -> Vec<u32> {
        let numbered = (0..).zip(self.walk.classes());
        numbered.filter(|(_, class)| only.is_none_or(|only| only.contains(class))).map(|(number, _)| number).collect()
    }

    fn vertices(&self) -> u32 {
        self.walk.classes().len() as u32 + self.sets
    }

    fn edges(&self) -> impl Iterator<Item = [u32; 2]> + Clone {
        self.walk.edges().iter().chain(&self.typings).copied()
    }
}

/// For each of `nodes` that is a class, the classes directly below it and those further down.
pub async fn subclass_counts(index: &Index, nodes: &[NodeId], pace: &Pace<'_>) -> Result<Vec<Option<[u64; 2]>>> {
    let (stats, mut walk) = (index.class_stats(nodes).await?, ClassWalk::downward(index));
    let uncounted = nodes.iter().zip(&stats).filter(|(_, stats)| stats.is_some_and(|s| s.descendants.is_none()));
    let uncounted: Vec<u32> = uncounted.map(|(&class, _)| walk.add(class)).collect();
    let mut subtrees = Vec::new().into_iter();
    if !uncounted.is_empty() {
        finish(&mut walk, pace).await?;
        let upward = walk.edges().iter().map(|&[above, below]| [below, above]);
        let Ok(dag) = Dag::new(walk.classes().len() as u32, upward, &Heap);
        subtrees = totals(&dag, walk.classes().iter().map(|_| 1), &uncounted, pace).await.into_iter();
    }
    let counts = stats.into_iter().map(|stats| {
        let descendants = stats?.descendants.or_else(|| Some(subtrees.next()? - 1))?;
        Some([stats?.subclasses, descendants.saturating_sub(stats?.subclasses)])
    });
    Ok(counts.collect())
}

async fn finish(walk: &mut ClassWalk<'_>, pace: &Pace<'_>) -> Result<()> {
    while walk.step().await? {
        pace.yield_now().await;
    }
    Ok(())
}

async fn totals(dag: &Dag<Heap>, weights: impl Iterator<Item = u64>, wanted: &[u32], pace: &Pace<'_>) -> Vec<u64> {
    let Ok(mut totals) = Totals::new(dag, weights, Some(wanted), &Heap);
    while totals.step() {
        pace.yield_now().await;
    }
    wanted.iter().map(|&vertex| totals.of(vertex)).collect()
}
