//! `DISTINCT`, `OFFSET` and `LIMIT`.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::context::{Before, Feed, Run, Sink};
use crate::algebra::Var;
use crate::error::{Flow, Stop};
use crate::keys::Keys;
use crate::rows::Rows;

pub(super) async fn distinct(
    run: &Run<'_>,
    before: &dyn Before,
    variables: &[Var],
    feed: Feed,
    sink: &dyn Sink,
) -> Flow {
    let (seen, held) = (RefCell::new(Keys::default()), run.hold());
    let pass_new = async |rows: Rows| {
        let (_, new) = seen.borrow_mut().add(&rows.columns(variables), rows.len);
        held.set(seen.borrow().bytes());
        sink.take(rows.unweighted().keeping(|it| variables.contains(it)).pick(&new)).await
    };
    before.run(feed, &pass_new).await
}

pub(super) async fn slice(before: &dyn Before, (offset, limit): (u64, Option<u64>), sink: &dyn Sink) -> Flow {
    let (end, seen) = (limit.map_or(u64::MAX, |limit| offset.saturating_add(limit)), Cell::new(0u64));
    if limit == Some(0) {
        return Ok(());
    }
    let is_full = std::ptr::from_ref(&seen).addr();
    let cut = async |mut rows: Rows| {
        let within = |row: usize| {
            let start = seen.replace(seen.get().saturating_add(rows.weight(row)));
            seen.get().min(end).saturating_sub(start.max(offset))
        };
        let weights = Rc::new(Vec::from_iter((0..rows.len).map(within)));
        rows.weights = rows.weights.map(|_| weights.clone());
        sink.take(rows.filter(|row| weights[row] > 0)).await?;
        if seen.get() >= end { Err(Stop::Enough(is_full)) } else { Ok(()) }
    };
    let feed = limit.map_or(Feed::All, |_| Feed::Few(end.try_into().unwrap_or(usize::MAX)));
    Stop::absorb(is_full, before.run(feed, &cut).await)
}
