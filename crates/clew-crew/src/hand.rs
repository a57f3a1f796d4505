//! A helper's side of the exchange.

use std::any::Any;

use serde::{Deserialize, Serialize};

use crate::Work;

/// Starts every message. The job follows it, and then the state if the helper is not known to have it.
#[derive(Serialize, Deserialize)]
pub(crate) struct Header<'a> {
    pub name: &'a str,
    pub shift: u64,
}

/// Does jobs in a helper worker. It keeps the state of the latest shift.
#[derive(Default)]
pub struct Hand {
    held: Option<(u64, Box<dyn Any>)>,
}

impl Hand {
    /// The reply to a message, or `None` if it is not about work of this kind.
    pub fn serve<W: Work>(&mut self, message: &[u8]) -> Option<Vec<u8>> {
        let (header, rest) = postcard::take_from_bytes::<Header>(message).ok().filter(|read| read.0.name == W::NAME)?;
        let (job, state) = postcard::take_from_bytes::<W::Job>(rest).ok()?;
        if !state.is_empty() {
            self.held = None; // Or two states would be in memory at once.
            self.held = Some((header.shift, Box::new(postcard::from_bytes::<W>(state).ok()?)));
        }
        let work = self.held.as_ref().filter(|held| held.0 == header.shift).and_then(|held| held.1.downcast_ref::<W>());
        postcard::to_allocvec(&work.map(|work| work.run(&job))).ok()
    }
}
