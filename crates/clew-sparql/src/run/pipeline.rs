//! The steps of a pipeline in turn, and those that hold pipelines of their own.

use std::cell::{Cell, RefCell};

use futures::future::LocalBoxFuture;

use super::context::{BATCH, Before, Feed, Run, Sink};
use super::walk::Walking;
use super::{compute, group, join, matching, modifiers, order};
use crate::algebra::{Slot, Var};
use crate::error::{Flow, Stop};
use crate::keys::Keys;
use crate::plan::{Action, Part, Side, Source, Step, Test};
use crate::rows::Rows;
use crate::terms::UNBOUND;

/// Under a `LIMIT`, no batch is smaller than this.
const SMALLEST_BATCH: usize = 32;

struct Pipeline<'a> {
    run: &'a Run<'a>,
    steps: &'a [Step<'a>],
    input: Rows,
}

impl Before for Pipeline<'_> {
    fn run<'a>(&'a self, feed: Feed, sink: &'a dyn Sink) -> LocalBoxFuture<'a, Flow> {
        run(self.run, self.steps, self.input.clone(), feed, sink)
    }
}

pub(crate) fn run<'a>(
    run: &'a Run<'a>,
    steps: &'a [Step<'a>],
    input: Rows,
    feed: Feed,
    sink: &'a dyn Sink,
) -> LocalBoxFuture<'a, Flow> {
    let Some((step, steps)) = steps.split_last() else { return sink.take(input) };
    Box::pin(async move {
        let before = Pipeline { run, steps, input };
        let output = async |rows: Rows| {
            step.actual.set(step.actual.get().saturating_add(rows.solutions()));
            if rows.len == 0 { Ok(()) } else { sink.take(rows.keeping(|it| step.keep.contains(it))).await }
        };
        match &step.action {
            Action::Project(kept) => {
                before.run(feed, &async |rows: Rows| output(rows.keeping(|it| kept.contains(it))).await).await
            }
            Action::Group(keys, aggregates) => group::group(run, &before, keys, aggregates, &output).await,
            Action::Order(keys, top) => order::order(run, &before, keys, *top, &output).await,
            Action::Distinct(variables) => modifiers::distinct(run, &before, variables, feed, &output).await,
            Action::Slice { offset, limit } => modifiers::slice(&before, (*offset, *limit), &output).await,
            _ => in_batches(&before, feed, &async |rows| apply(run, step, rows, feed, &output).await).await,
        }
    })
}

/// Gathers small batches and cuts large ones, so that the rounds of requests follow the plan and not the rows.
async fn in_batches(before: &dyn Before, feed: Feed, sink: &dyn Sink) -> Flow {
    let size = Cell::new(if let Feed::Few(rows) = feed { rows.clamp(SMALLEST_BATCH, BATCH) } else { BATCH });
    let waiting = RefCell::new(Rows::default());
    let gather = async |rows: Rows| {
        waiting.borrow_mut().append(rows);
        if waiting.borrow().len < size.get() {
            return Ok(());
        }
        let (rows, mut start) = (waiting.take(), 0);
        while start < rows.len {
            let batch = size.replace(BATCH.min(4 * size.get()));
            let end = if rows.len - start < 2 * batch { rows.len } else { start + batch };
            sink.take(rows.slice(std::mem::replace(&mut start, end), end)).await?;
        }
        Ok(())
    };
    before.run(feed, &gather).await?;
    let rest = waiting.take();
    if rest.len > 0 { sink.take(rest).await } else { Ok(()) }
}

fn apply<'a>(
    context: &'a Run<'a>,
    step: &'a Step<'a>,
    input: Rows,
    feed: Feed,
    sink: &'a dyn Sink,
) -> LocalBoxFuture<'a, Flow> {
    match &step.action {
        Action::Match(triple) => {
            Box::pin(matching::extend(context, triple, input, (&step.keep, step.counts), feed, sink))
        }
        Action::Walk(walk) => Box::pin(async move {
            let follow =
                async |steps: &[Step<'a>], rows, sink: &dyn Sink| run(context, steps, rows, Feed::All, sink).await;
            Walking { run: context, walk, keep: &step.keep, sink }.extend(input, follow).await
        }),
        Action::Join(side) => Box::pin(async move {
            join::with_parts(context, input, parts(context, side).await?, side, &step.keep, sink).await
        }),
        Action::Minus(side, graph) => Box::pin(async move {
            sink.take(join::subtract(context, input, parts(context, side).await?, side, *graph)).await
        }),
        Action::Union(branches) => Box::pin(async move {
            for steps in branches {
                run(context, steps, input.clone(), feed, sink).await?;
            }
            Ok(())
        }),
        Action::Optional(steps, position) => Box::pin(optional(context, (steps, *position), input, feed, sink)),
        Action::Test(it) => Box::pin(async move { sink.take(test(context, it, input).await?).await }),
        Action::Filter(formula) => {
            Box::pin(async move { sink.take(compute::filter(context, formula, input).await?).await })
        }
        Action::Bind(variable, formula) => {
            Box::pin(async move { sink.take(compute::bind(context, *variable, formula, input).await?).await })
        }
        Action::Rename(old, new) => sink.take(input.clone().with(*new, input.column(*old))),
        Action::Project(_) | Action::Group(..) | Action::Order(..) | Action::Distinct(_) | Action::Slice { .. } => {
            sink.take(input)
        }
    }
}

async fn optional(
    context: &Run<'_>,
    (steps, position): (&[Step<'_>], Var),
    input: Rows,
    feed: Feed,
    sink: &dyn Sink,
) -> Flow {
    let matched = vec![Cell::new(false); input.len];
    let note = async |rows: Rows| {
        rows.column(position).iter().for_each(|&row| matched[row as usize].set(true));
        sink.take(rows).await
    };
    run(context, steps, input.clone().numbered(position), feed, &note).await?;
    sink.take(input.filter(|row| !matched[row].get())).await
}

async fn test(context: &Run<'_>, test: &Test<'_>, input: Rows) -> Flow<Rows> {
    let (numbers, firsts) = Keys::default().add(&input.columns(&test.inputs), input.len);
    let cases = input.clone().unweighted().keeping(|it| test.inputs.contains(it)).pick(&firsts);
    let (passed, open) = (vec![Cell::new(false); cases.len], Cell::new(cases.len));
    let all_passed = std::ptr::from_ref(&open).addr();
    let note = async |rows: Rows| {
        let new = rows.column(test.position).iter().filter(|&&case| !passed[case as usize].replace(true)).count();
        open.set(open.get() - new);
        if open.get() == 0 { Err(Stop::Enough(all_passed)) } else { Ok(()) }
    };
    let feed = if cases.len == 1 { Feed::Few(1) } else { Feed::All };
    Stop::absorb(all_passed, run(context, &test.steps, cases.numbered(test.position), feed, &note).await)?;

    let has_passed = |row: usize| passed[numbers[row] as usize].get();
    let Some(outcome) = test.outcome else { return Ok(input.filter(|row| !has_passed(row))) };
    let truths = [false, true].map(|truth| context.dataset.terms.borrow_mut().add_boolean(truth));
    let outcomes = Vec::from_iter((0..input.len).map(|row| truths[usize::from(has_passed(row))]));
    Ok(input.with(outcome, outcomes))
}

async fn parts<'a>(context: &Run<'_>, side: &'a Side<'_>) -> Flow<&'a [Part]> {
    if let Some(parts) = side.parts.get() {
        return Ok(parts);
    }
    let (dataset, all, held) = (context.dataset, RefCell::new(Rows::default()), context.hold());
    let gather = async |rows: Rows| {
        held.add(rows.bytes());
        all.borrow_mut().append(rows);
        context.checkpoint().await
    };
    match side.source {
        Source::Steps(ref steps) => run(context, steps, Rows::blank(1), Feed::All, &gather).await?,
        Source::EachGraph(ref steps, graph) => {
            for &name in dataset.graph_names().await? {
                let named = async |rows: Rows| gather(rows.with_all(Some((graph, name)))).await;
                run(context, steps, Rows::of(graph, vec![name]), Feed::All, &named).await?;
            }
        }
        Source::Values(variables, rows) => {
            let column =
                |at: usize| Vec::from_iter(rows.iter().map(|it| it[at].map_or(UNBOUND, |it| dataset.constants[it])));
            all.replace((0..).zip(variables).fold(Rows::blank(rows.len()), |all, (at, &it)| all.with(it, column(at))));
        }
        Source::Graphs(name) => {
            let names = dataset.graph_names().await?;
            all.replace(match name {
                Slot::Variable(variable) => Rows::of(variable, names.to_vec()),
                Slot::Constant(at) => Rows::blank(names.contains(&dataset.constants[at]).into()),
            });
        }
    }
    held.keep();
    let parts = all.take().split_by_binding(&side.shared).into_iter().filter(|rows| rows.len > 0);
    Ok(side.parts.get_or_init(|| parts.map(|rows| Part { rows, indexes: RefCell::default() }).collect()))
}
