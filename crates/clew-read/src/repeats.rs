//! Holds the work of resuming after errors in proportion to the text.

use crate::error::Fault;
use crate::limits::{FREE_GROWTH, Limit, REPEAT_RATIO};

/// The bytes that have been parsed again.
#[derive(Default)]
pub(crate) struct Repeats(u64);

impl Repeats {
    pub(crate) fn add(&mut self, repeated: usize, read: u64, line: u64) -> Result<(), Fault> {
        self.0 += repeated as u64;
        if self.0 > FREE_GROWTH.max(read * REPEAT_RATIO) { Err(Limit::Recovery.at(line)) } else { Ok(()) }
    }
}
