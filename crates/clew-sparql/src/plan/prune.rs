//! Works back from the end of a plan to what each step need pass on.

use spargebra::algebra::AggregateFunction::{Max, Min, Sample};

use super::steps::{Action, Side, Source, Step};
use crate::algebra::{Formula, Slot, Var, Vars};

/// Gives the variables that the steps read of their input, and whether it matters how often a row of it comes.
pub(super) fn prune(steps: &mut [Step], mut live: Vars, mut counts: bool) -> (Vars, bool) {
    for step in steps.iter_mut().rev() {
        (step.keep, step.counts) = (live.clone(), counts);
        let mut read = |formula: &Formula| {
            live.extend(formula.expression.variables());
            counts |= formula.expression.is_volatile();
        };
        match &mut step.action {
            Action::Filter(formula) => read(formula),
            Action::Bind(variable, formula) => {
                read(formula);
                live.insert(*variable);
            }
            Action::Match(triple) => live.extend(triple.variables()),
            Action::Walk(walk) => {
                let closure = walk.closure;
                prune(&mut walk.step, [closure.step_ends[1 - walk.from], walk.origin].into(), false);
                walk.occurs.iter_mut().for_each(|steps| _ = prune(steps, [closure.step_ends[0]].into(), false));
                live.extend(closure.ends.into_iter().chain(closure.graph).filter_map(Slot::variable));
            }
            Action::Join(side) => {
                live.extend(&side.shared);
                prune_side(side, live.clone(), counts);
            }
            Action::Minus(side, _) => {
                live.extend(&side.shared);
                prune_side(side, side.shared.clone(), false);
            }
            Action::Union(branches) => {
                for (read, does_count) in branches.iter_mut().map(|it| prune(it, step.keep.clone(), step.counts)) {
                    live.extend(read);
                    counts |= does_count;
                }
            }
            Action::Optional(steps, position) => (live, counts) = prune(steps, with(live, *position), counts),
            Action::Test(test) => {
                prune(&mut test.steps, [test.position].into(), false);
                live.extend(&test.inputs);
            }
            Action::Rename(old, _) => _ = live.insert(*old),
            Action::Group(keys, aggregates) => {
                let arguments = aggregates.iter().flat_map(|it| it.argument.iter().chain(it.distinct.iter().flatten()));
                live = keys.iter().chain(arguments).copied().collect();
                counts =
                    aggregates.iter().any(|it| it.distinct.is_none() && !matches!(it.function, Min | Max | Sample));
            }
            Action::Order(keys, _) => live.extend(keys.iter().map(|key| key.0)),
            Action::Project(variables) => live.retain(|variable| variables.contains(variable)),
            Action::Distinct(variables) => (live, counts) = (variables.iter().copied().collect(), false),
            Action::Slice { offset, limit } => counts = (*offset, *limit) != (0, Some(1)),
        }
    }
    (live, counts)
}

fn with(mut variables: Vars, more: Var) -> Vars {
    variables.insert(more);
    variables
}

fn prune_side(side: &mut Side, live: Vars, counts: bool) {
    if let Source::Steps(steps) | Source::EachGraph(steps, _) = &mut side.source {
        prune(steps, live, counts);
    }
}
