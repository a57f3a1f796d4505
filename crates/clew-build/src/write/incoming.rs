//! The table of incoming links.

use std::io;

use clew_index::PropertyStats;
use clew_index::format::ListBlock;
use clew_rank::similar::FeatureWeights;

use super::examples::Pool;
use super::table::{TableWriter, Written};
use crate::progress::Progress;
use crate::spill::{Scratch, Sorted, Spool};

/// Keeps a hub's record in [`Output::sources`] small.
const LONGEST_RECORD: usize = 4096;

pub(super) struct Output {
    pub table: Written,
    /// Records of a node, a count, and that many nodes that link to it. A hub has several records.
    pub sources: Spool<u32>,
    /// Each object with each property that reaches it, in order.
    pub properties: Spool<[u32; 2]>,
}

pub(super) fn write(
    mut links: Sorted<[u32; 3]>,
    pool: &mut Pool,
    stats: &mut [PropertyStats],
    weights: &mut FeatureWeights,
    scratch: &Scratch,
    progress: &Progress,
) -> io::Result<Output> {
    let mut table = TableWriter::<ListBlock>::new(scratch);
    let (mut sources, mut properties) = (Spool::new(scratch), Spool::new(scratch));
    let (mut record, mut last_list) = (Vec::new(), None);
    while let Some(mut link) = links.next()? {
        let object = link[0];
        record.clear();
        loop {
            let [_, property, subject] = link;
            table.add(|block| block.push(object, property, subject))?;
            record.push(subject);
            weights.add(object, property, subject);
            pool.see_link(object, subject);
            stats[property as usize].links += 1;
            if last_list.replace([object, property]) != Some([object, property]) {
                properties.push([object, property])?;
                stats[property as usize].objects += 1;
            }
            match links.next_if(|[next, ..]| next == object && record.len() < LONGEST_RECORD)? {
                Some(next) => link = next,
                None => break,
            }
        }
        sources.record(|numbers| numbers.extend([object, record.len() as u32].iter().chain(&record)))?;
        progress.advance(record.len() as u64);
    }
    weights.end_list();
    Ok(Output { table: table.finish()?, sources, properties })
}
