//! The charts and the best places that are stored for large classes.

use std::io;

use clew_index::{Direction, PropertyId};

use crate::spill::{Column, Scratch};
use crate::write::largest::largest;

/// A class with more members than this has this many of its best places stored. The largest have their charts too.
const LARGE: usize = 256;
const MOST_CHARTED_CLASSES: usize = 1024;
/// Bounds the counters of the stored charts in a graph with very many properties.
const MOST_COUNTERS: usize = 1 << 24;

pub(crate) struct LargeClasses {
    /// By slot: the class's number among the large and among the charted, from 1, or 0 if it is not one of them.
    numbers: Column<[u32; 2]>,
    /// By charted class, direction and property: how many members hold it.
    holders: Column<u32>,
    /// By large class and ranking: the best places, each with its bits inverted, so that 0 is worse than any.
    best: Column<u32>,
    properties: usize,
    rankings: usize,
}

impl LargeClasses {
    /// `sizes` has about the number of members of each slot.
    pub(super) fn new(
        sizes: impl ExactSizeIterator<Item = u64> + Clone,
        properties: u32,
        rankings: usize,
        scratch: &Scratch,
    ) -> io::Result<Self> {
        let (mut numbers, properties) = (Column::<[u32; 2]>::new(sizes.len(), scratch)?, properties as usize);
        let large = (0..).zip(sizes).filter(|&(_, size)| size > LARGE as u64);
        let charted = largest(MOST_CHARTED_CLASSES.min(MOST_COUNTERS / properties.max(1)), large.clone());
        (1..).zip(large.clone()).for_each(|(number, (slot, _))| numbers[slot as usize][0] = number);
        (1..).zip(&charted).for_each(|(number, &(slot, _))| numbers[slot as usize][1] = number);
        let holders = Column::new(charted.len() * 2 * properties, scratch)?;
        let best = Column::new(large.count() * rankings * LARGE, scratch)?;
        Ok(Self { numbers, holders, best, properties, rankings })
    }

    /// Counts one member, with its outgoing and incoming properties and its place in each ranking.
    #[inline]
    pub(super) fn count(&mut self, slot: u32, properties: [&[PropertyId]; 2], places: &[u32]) {
        for (direction, properties) in Direction::BOTH.into_iter().zip(properties) {
            let Some(start) = self.holders_start(slot, direction) else { break };
            let holders = &mut self.holders[start..];
            properties.iter().for_each(|&property| holders[property as usize] += 1);
        }
        for (ranking, place) in places.iter().enumerate() {
            let Some(start) = self.best_start(slot, ranking) else { break };
            let best = &mut self.best[start..][..LARGE];
            if !place > best[LARGE - 1] {
                let at = best.partition_point(|&other| other > !place);
                best.copy_within(at..LARGE - 1, at + 1);
                best[at] = !place;
            }
        }
    }

    /// How many members of a charted class hold each property.
    pub(crate) fn holders(&self, slot: u32, direction: Direction) -> Option<&[u32]> {
        Some(&self.holders[self.holders_start(slot, direction)?..][..self.properties])
    }

    /// The best places among the members of a large class, in order.
    pub(crate) fn best_places(&self, slot: u32, ranking: usize) -> Option<impl Iterator<Item = u32>> {
        let best = &self.best[self.best_start(slot, ranking)?..][..LARGE];
        Some(best.iter().take_while(|&&inverted| inverted != 0).map(|inverted| !inverted))
    }

    fn holders_start(&self, slot: u32, direction: Direction) -> Option<usize> {
        let number = self.numbers[slot as usize][1].checked_sub(1)? as usize;
        Some((2 * number + direction as usize) * self.properties)
    }

    fn best_start(&self, slot: u32, ranking: usize) -> Option<usize> {
        let number = self.numbers[slot as usize][0].checked_sub(1)? as usize;
        Some((number * self.rankings + ranking) * LARGE)
    }
}
