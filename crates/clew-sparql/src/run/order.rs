//! `ORDER BY`. With a limit, rows that cannot be among the first are dropped key by key, so that few names are read.

use std::cell::RefCell;

use super::context::{BATCH, Before, Feed, Run, Sink};
use crate::algebra::Var;
use crate::error::Flow;
use crate::expression::Rank;
use crate::keys::Keys;
use crate::rows::Rows;

/// What ranking takes for each row, in bytes.
const WORKING_BYTES: usize = 96;

pub(super) async fn order(
    run: &Run<'_>,
    before: &dyn Before,
    keys: &[(Var, bool)],
    top: Option<u64>,
    sink: &dyn Sink,
) -> Flow {
    let top = top.and_then(|top| usize::try_from(top).ok()).unwrap_or(usize::MAX);
    let (all, held) = (RefCell::new(Rows::default()), run.hold());
    let gather = async |rows: Rows| {
        all.borrow_mut().append(rows);
        if all.borrow().len > top.saturating_mul(2).saturating_add(BATCH) {
            all.replace(sorted(run, all.take(), keys, top).await?);
        }
        held.set(all.borrow().bytes() + WORKING_BYTES * all.borrow().len);
        run.checkpoint().await
    };
    before.run(Feed::All, &gather).await?;
    sink.take(sorted(run, all.take(), keys, top).await?).await
}

/// The first `top` rows.
async fn sorted(run: &Run<'_>, rows: Rows, keys: &[(Var, bool)], top: usize) -> Flow<Rows> {
    // Each row's place by the keys so far, which ties share, and the row.
    let mut order = Vec::from_iter((0..rows.len as u32).map(|row| (0u64, row)));
    for &(variable, falls) in keys {
        let column = rows.column(variable);
        let ranks = ranks(run, order.iter().map(|&(_, row)| column[row as usize]).collect()).await?;
        for ((place, _), rank) in order.iter_mut().zip(ranks) {
            *place = *place << 32 | u64::from(if falls { !rank } else { rank });
        }
        if let Some(last) = top.checked_sub(1).filter(|&last| last < order.len()) {
            let (bound, _) = *order.select_nth_unstable(last).1;
            order.retain(|&(place, _)| place <= bound);
        }
        order.sort_unstable();
        let mut places = 0;
        for tied in order.chunk_by_mut(|a, b| a.0 == b.0) {
            tied.iter_mut().for_each(|(place, _)| *place = places);
            places += 1;
        }
        run.checkpoint().await?;
        if places == order.len() as u64 {
            break;
        }
    }
    Ok(rows.pick(&Vec::from_iter(order.into_iter().take(top).map(|(_, row)| row))))
}

/// Numbers that rise as the terms do.
async fn ranks(run: &Run<'_>, ids: Vec<u32>) -> Flow<Vec<u32>> {
    let (numbers, firsts) = Keys::default().add(&[ids.clone().into()], ids.len());
    let ids = Vec::from_iter(firsts.into_iter().map(|row| ids[row as usize]));
    run.read_names(&ids).await?;
    let terms = run.dataset.terms.borrow();
    let mut ranked = Vec::from_iter(ids.iter().map(|&id| Rank::of(id, &terms)).zip(0u32..));
    ranked.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let mut ranks = vec![0; ids.len()];
    for (rank, tied) in (0..).zip(ranked.chunk_by(|a, b| a.0 == b.0)) {
        tied.iter().for_each(|&(_, number)| ranks[number as usize] = rank);
    }
    Ok(numbers.into_iter().map(|number| ranks[number as usize]).collect())
}
