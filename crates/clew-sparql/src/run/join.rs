//! Hash joins.

use std::rc::Rc;

use super::context::{BATCH, Run, Sink};
use crate::algebra::{Var, Vars};
use crate::error::Flow;
use crate::keys::{ABSENT, Buckets};
use crate::plan::{Part, Side};
use crate::rows::Rows;

/// Rows that are ready to be joined with others on variables that both bind throughout.
pub(super) struct Indexed<'a> {
    rows: &'a Rows,
    key: Vec<Var>,
    buckets: Rc<Buckets>,
}

impl<'a> Indexed<'a> {
    pub(super) fn new(rows: &'a Rows, key: Vec<Var>) -> Self {
        Self { buckets: Buckets::new(&rows.columns(&key), rows.len).into(), rows, key }
    }

    /// The result keeps the order of `others`.
    pub(super) async fn join(&self, run: &Run<'_>, others: Rows, keep: &Vars, sink: &dyn Sink) -> Flow {
        if self.key.is_empty() && self.rows.len == 1 && others.len <= 2 * BATCH {
            let own = self.rows.clone().keeping(|it| keep.contains(it)).pick(&vec![0; others.len]);
            return sink.take(others.beside(own)).await;
        }
        let numbers = self.buckets.keys.find(&others.columns(&self.key), others.len);
        let others = others.keeping(|it| keep.contains(it));
        let own = self.rows.clone().keeping(|it| keep.contains(it) && !self.key.contains(it));
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for (other, &number) in (0..).zip(&numbers) {
            for matches in self.buckets.rows(number).chunks(BATCH) {
                right.extend_from_slice(matches);
                left.resize(right.len(), other);
                if right.len() >= BATCH {
                    sink.take(others.pick(&left).beside(own.pick(&right))).await?;
                    run.checkpoint().await?;
                    left.clear();
                    right.clear();
                }
            }
        }
        sink.take(others.pick(&left).beside(own.pick(&right))).await
    }
}

/// A part of a side, indexed by what it and `input` both bind.
fn indexed<'a>(run: &Run, part: &'a Part, input: &Rows, shared: &Vars) -> Indexed<'a> {
    let is_key = |&variable: &Var| part.rows.get(variable).and(input.get(variable)).is_some();
    let key = Vec::from_iter(shared.iter().copied().filter(is_key));
    let mut indexes = part.indexes.borrow_mut();
    if let Some((_, buckets)) = indexes.iter().find(|index| index.0 == key) {
        return Indexed { rows: &part.rows, key, buckets: buckets.clone() };
    }
    let (new, held) = (Indexed::new(&part.rows, key), run.hold());
    held.add(new.buckets.bytes());
    held.keep();
    indexes.push((new.key.clone(), new.buckets.clone()));
    new
}

pub(super) async fn with_parts(
    run: &Run<'_>,
    input: Rows,
    parts: &[Part],
    side: &Side<'_>,
    keep: &Vars,
    sink: &dyn Sink,
) -> Flow {
    for input in input.split_by_binding(&side.shared) {
        for part in parts {
            indexed(run, part, &input, &side.shared).join(run, input.clone(), keep, sink).await?;
            run.checkpoint().await?;
        }
    }
    Ok(())
}

/// The rows that agree with no row of the side on any variable that counts.
pub(super) fn subtract(run: &Run, input: Rows, parts: &[Part], side: &Side, uncounted: Option<Var>) -> Rows {
    let mut left = Rows::default();
    for mut input in input.split_by_binding(&side.shared) {
        for part in parts {
            let Indexed { key, buckets, .. } = indexed(run, part, &input, &side.shared);
            if key.iter().any(|&variable| Some(variable) != uncounted) {
                let numbers = buckets.keys.find(&input.columns(&key), input.len);
                input = input.filter(|row| numbers[row] == ABSENT);
            }
        }
        left.append(input);
    }
    left
}
