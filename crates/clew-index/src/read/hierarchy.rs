//! Following the class hierarchy, for whatever an index does not store.

use std::rc::Rc;

use futures::TryStreamExt;
use rustc_hash::FxHashMap;

use super::Index;
use crate::format::{List, ListBlock, Span, Table};
use crate::{NodeId, Result};

/// The classes whose lists one step of a walk reads.
const BATCH: usize = 4096;

/// A breadth-first walk up or down the hierarchy. It numbers the classes in the order in which it meets them.
pub struct ClassWalk<'a> {
    index: &'a Index,
    next: fn(NodeId) -> List,
    classes: Vec<NodeId>,
    numbers: FxHashMap<NodeId, u32>,
    edges: Vec<[u32; 2]>,
    /// The classes before this one have had their lists read.
    expanded: usize,
}

impl<'a> ClassWalk<'a> {
    pub fn upward(index: &'a Index) -> Self {
        Self::new(index, List::Superclasses)
    }

    pub fn downward(index: &'a Index) -> Self {
        Self::new(index, List::Subclasses)
    }

    fn new(index: &'a Index, next: fn(NodeId) -> List) -> Self {
        Self { index, next, classes: Vec::new(), numbers: FxHashMap::default(), edges: Vec::new(), expanded: 0 }
    }

    /// Gives a class's number. The walk goes on from there if the class is new to it.
    pub fn add(&mut self, class: NodeId) -> u32 {
        *self.numbers.entry(class).or_insert_with(|| {
            self.classes.push(class);
            self.classes.len() as u32 - 1
        })
    }

    /// Reads the lists of one batch of classes, and says whether any are left.
    pub async fn step(&mut self) -> Result<bool> {
        let batch = self.expanded..self.classes.len().min(self.expanded + BATCH);
        let (mut sorted, next) = (self.classes[batch.clone()].to_vec(), self.next);
        sorted.sort_unstable();
        let spans: Vec<Span> = sorted.into_iter().map(|class| span_of(next(class))).collect();
        let loaded = self.index.store.load::<ListBlock>(Table::Members, &spans).await?;
        for from in batch.clone() {
            let span = span_of(next(self.classes[from]));
            for &class in loaded.covering(span).flat_map(|block| &block.values()[block.find(span.first.list())]) {
                let to = self.add(class);
                self.edges.push([from as u32, to]);
            }
        }
        self.expanded = batch.end;
        Ok(self.expanded < self.classes.len())
    }

    /// The classes met so far, by their numbers.
    pub fn classes(&self) -> &[NodeId] {
        &self.classes
    }

    pub fn number(&self, class: NodeId) -> Option<u32> {
        self.numbers.get(&class).copied()
    }

    /// The links followed so far, in numbers, and in the direction of the walk.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }
}

fn span_of(list: List) -> Span {
    let (_, owner, tag) = list.address();
    Span::list(owner, tag)
}

impl Index {
    /// The number of a class's members, or `None` for a node that is not a class.
    pub async fn member_count(&self, class: NodeId) -> Result<Option<u64>> {
        let Some(stats) = self.class_stats(&[class]).await?[0] else { return Ok(None) };
        Ok(match stats.members {
            None => self.inherited(List::Members(class)).await?.map(|members| members.len() as u64),
            stored => stored,
        })
    }

    /// The union of the members that are stored under `classes`, which may come in any order.
    pub async fn stored_members(&self, classes: &[NodeId]) -> Result<Vec<NodeId>> {
        let mut classes = classes.to_vec();
        classes.sort_unstable();
        let spans: Vec<Span> = classes.iter().map(|&class| span_of(List::Members(class))).collect();
        let (mut members, mut batches) = (Vec::new(), self.scan::<ListBlock>(Table::Members, spans));
        let is_wanted = |owner, tag| List::Members(tag).address().1 == owner && classes.binary_search(&tag).is_ok();
        while let Some(loaded) = batches.try_next().await? {
            let lists = loaded.blocks.iter().flat_map(|block| block.lists());
            members.extend(lists.filter(|&(owner, tag, _)| is_wanted(owner, tag)).flat_map(|(.., nodes)| nodes));
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// The whole of a list of members, if the index stores only the direct ones.
    pub(super) async fn inherited(&self, list: List) -> Result<Option<Rc<[NodeId]>>> {
        let (List::Members(class), true) = (list, self.head().direct_classes) else { return Ok(None) };
        if let Some(members) = self.inherited.get(class) {
            return Ok(Some(members));
        }
        let mut walk = ClassWalk::downward(self);
        walk.add(class);
        // Boxed, so that the futures of ordinary reads stay small.
        let members = Box::pin(async {
            while walk.step().await? {}
            self.stored_members(walk.classes()).await
        });
        let members: Rc<[NodeId]> = members.await?.into();
        self.inherited.insert(class, members.clone());
        Ok(Some(members))
    }
}
