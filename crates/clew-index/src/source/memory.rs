//! An index held in memory.

use std::ops::Range;

use futures::future::LocalBoxFuture;

use super::Source;
use crate::Result;

impl Source for Vec<u8> {
    fn read(&self, range: Range<u64>) -> LocalBoxFuture<'_, Result<Vec<u8>>> {
        let end = range.end.min(self.len() as u64) as usize;
        let start = range.start.min(end as u64) as usize;
        Box::pin(async move { Ok(self[start..end].to_vec()) })
    }
}
