//! `GROUP BY`.

use std::cell::RefCell;

use spargebra::algebra::AggregateFunction;

use super::aggregate::Totals;
use super::context::{Before, Feed, Run, Sink};
use crate::algebra::{Aggregate, Var};
use crate::error::Flow;
use crate::keys::Keys;
use crate::rows::{Column, Rows};

struct Groups<'a> {
    keys: Keys,
    /// The key of each.
    rows: Rows,
    /// For each aggregate: the values that each group has had, if it takes each once, and its totals.
    aggregates: Vec<(Keys, Totals<'a>)>,
}

pub(super) async fn group(
    run: &Run<'_>,
    before: &dyn Before,
    keys: &[Var],
    aggregates: &[Aggregate],
    sink: &dyn Sink,
) -> Flow {
    let totals = aggregates.iter().map(|it| (Keys::default(), Totals::new(&it.function))).collect();
    let (groups, held) = (Groups { keys: Keys::default(), rows: Rows::default(), aggregates: totals }, run.hold());
    let groups = RefCell::new(groups);
    let add = async |rows: Rows| {
        use AggregateFunction::{GroupConcat, Max, Min};
        let reads_names = |it: &&Aggregate| matches!(it.function, Min | Max | GroupConcat { .. });
        for argument in aggregates.iter().filter(reads_names).filter_map(|it| it.argument) {
            run.read_names(&rows.column(argument)).await?;
        }
        held.set(groups.borrow_mut().add(run, rows, keys, aggregates));
        run.checkpoint().await
    };
    before.run(Feed::All, &add).await?;

    let Groups { mut rows, aggregates: totals, .. } = groups.into_inner();
    if keys.is_empty() {
        rows.len = 1;
    }
    for (aggregate, (_, totals)) in aggregates.iter().zip(totals) {
        let column = totals.finish(rows.len, &mut run.dataset.terms.borrow_mut());
        rows = rows.with(aggregate.output, column);
    }
    sink.take(rows).await
}

impl Groups<'_> {
    /// Gives the bytes that all the groups now take.
    fn add(&mut self, run: &Run, rows: Rows, keys: &[Var], aggregates: &[Aggregate]) -> usize {
        let (numbers, new) = self.keys.add(&rows.columns(keys), rows.len);
        self.rows.append(rows.clone().unweighted().keeping(|it| keys.contains(it)).pick(&new));
        let (numbers, terms) = (Column::new(numbers), run.dataset.terms.borrow());
        let mut bytes = self.keys.bytes() + self.rows.bytes();
        for (aggregate, (seen, totals)) in aggregates.iter().zip(&mut self.aggregates) {
            let values = aggregate.argument.map(|argument| rows.column(argument));
            let case = |row: usize, weight| (numbers[row] as usize, values.as_ref().map_or(0, |it| it[row]), weight);
            match &aggregate.distinct {
                None => {
                    let cases = (0..rows.len).map(|row| case(row, rows.weight(row)));
                    totals.add(self.rows.len, cases, &terms, run.room());
                }
                Some(variables) => {
                    let (_, new) = seen.add(&[vec![numbers.clone()], rows.columns(variables)].concat(), rows.len);
                    totals.add(self.rows.len, new.into_iter().map(|row| case(row as usize, 1)), &terms, run.room());
                }
            }
            bytes = bytes.saturating_add(seen.bytes()).saturating_add(totals.bytes());
        }
        bytes
    }
}
