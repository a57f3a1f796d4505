//! The lists of patterns that a graph holds between requests, by name.

use std::cell::RefCell;
use std::rc::Rc;

use clew_wire::Error;
use futures::lock::Mutex;

use super::catalog::Catalog;
use crate::failure::Result;

/// Twice what one run can find within a browser's limit of memory. Every embed on a page may hold a list, so it is
/// their size that is bounded and not their number.
const MOST_PATTERNS: usize = 800_000;
/// What a list counts as at least, for its words and labels.
const SMALLEST_LIST: usize = 2000;

/// Mining adds to a list while other requests read it, and each of them pauses now and then.
type Shared = Rc<Mutex<Catalog>>;

/// The least recently used first.
#[derive(Default)]
pub(super) struct PatternStore(RefCell<Vec<(String, Shared)>>);

impl PatternStore {
    pub(super) fn put(&self, name: &str, list: Shared) {
        let mut lists = self.0.borrow_mut();
        lists.retain(|held| held.0 != name);
        // The new list may grow to half of the room. One that is locked is in use, and stays.
        let size = |held: &(String, Shared)| Some(held.1.try_lock()?.patterns.len().max(SMALLEST_LIST));
        let mut excess = lists.iter().filter_map(size).sum::<usize>().saturating_sub(MOST_PATTERNS / 2);
        let latest = lists.last().map(|held| held.0.clone());
        lists.retain(|held| {
            let freed = size(held).filter(|_| excess > 0 && Some(&held.0) != latest.as_ref());
            excess = excess.saturating_sub(freed.unwrap_or(0));
            freed.is_none()
        });
        lists.push((name.to_owned(), list));
    }

    pub(super) fn get(&self, name: &str) -> Result<Shared> {
        let mut lists = self.0.borrow_mut();
        let gone = || Error::bad_request("These patterns are no longer held. Mine them or open them again.");
        let at = lists.iter().position(|held| held.0 == name).ok_or_else(gone)?;
        let list = lists[at].1.clone();
        lists[at..].rotate_left(1);
        Ok(list)
    }
}
