//! A query from start to end.

use std::cell::RefCell;

use clew_index::Index;
use clew_task::Pace;

use crate::algebra::{Form, Query};
use crate::dataset::Dataset;
use crate::error::{Error, Flow, Limit, Stop};
use crate::expression::Environment;
use crate::forms::{Construction, describe, table};
use crate::plan::{Statistics, Step, depth, explain, plan};
use crate::results::{Results, Shape};
use crate::rows::{Rows, distinct};
use crate::run::{Feed, Run, Sink, run};

/// Text is addressed with 32 bits, and a batch may pass the limit by a little.
const MOST_MEMORY: usize = 3 << 30;
/// The stack of a worker in Chromium holds about 300.
const MOST_STEPS: usize = 200;

/// How a query is run. Its time limit is that of its [`Pace`].
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether the default graph is all graphs together, and not only the triples outside any named one.
    pub is_union: bool,
    /// The bytes that its rows, tables and text may take.
    pub memory: usize,
    /// What a cell of the results will take once the caller has written it out. That counts towards `memory`.
    pub cell_bytes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { is_union: true, memory: 1 << 30, cell_bytes: 8 }
    }
}

impl Query {
    /// Runs it on a graph. `report` is shown the results so far, whenever the pace says that a report is due.
    pub async fn run(
        &self,
        index: &Index,
        pace: &Pace<'_>,
        options: Options,
        report: impl AsyncFn(&Results),
    ) -> Result<Results, Error> {
        let dataset = Dataset::open(index, self, options.is_union).await?;
        let statistics = Statistics::gather(&dataset, self).await?;
        let (steps, environment) = (plan(self, &statistics), Environment::new(&dataset.constants, self.base.as_ref()));
        if depth(&steps) > MOST_STEPS {
            return Err(Error::Refused(format!("The query takes over {MOST_STEPS} steps in a row. Split it.")));
        }
        let context = Run::new(&dataset, pace, environment, options.memory.min(MOST_MEMORY));

        let (results, held) = (RefCell::new(self.no_results(&dataset)), context.hold());
        let row_bytes = options.cell_bytes * results.borrow().columns.len().max(1);
        let gather = async |rows: Rows| {
            let fitting = (context.room() / row_bytes.max(1)) as u64;
            let (is_too_many, rows) = (rows.solutions() > fitting, rows.expanded(fitting));
            held.add(rows.len * row_bytes);
            results.borrow_mut().rows.append(rows);
            if is_too_many {
                return Err(Stop::Limit(Limit::Memory));
            } else if pace.report_due() {
                let so_far = results.borrow().clone();
                report(&so_far).await;
            }
            Ok(())
        };
        let flow = self.produce(&context, &steps, &gather).await;

        let mut results = results.into_inner();
        match flow {
            Err(Stop::Failed(error)) => return Err(error.into()),
            Err(Stop::Limit(limit)) => results.cut_by = Some(limit),
            Ok(()) | Err(Stop::Enough(_)) => {}
        }
        results.warnings.extend(context.environment.warnings());
        results.plan = explain(self, &steps);
        Ok(results)
    }

    fn no_results(&self, dataset: &Dataset) -> Results {
        let (shape, columns) = match &self.form {
            Form::Select(all) => {
                (Shape::Solutions, all.iter().map(|&it| self.variables[it].clone().unwrap_or_default()).collect())
            }
            Form::Ask => (Shape::Boolean, Vec::new()),
            Form::Construct(..) | Form::Describe(..) => {
                (Shape::Triples, ["subject", "property", "object"].map(str::to_owned).into())
            }
        };
        let (warnings, terms) = (self.warnings.clone(), dataset.terms.clone());
        Results { shape, columns, cut_by: None, warnings, plan: Vec::new(), rows: Rows::default(), terms }
    }

    async fn produce(&self, context: &Run<'_>, steps: &[Step<'_>], sink: &dyn Sink) -> Flow {
        let solve = async |sink: &dyn Sink| run(context, steps, Rows::blank(1), Feed::All, sink).await;
        match &self.form {
            Form::Ask => solve(sink).await,
            Form::Select(variables) => {
                let select = async |rows: Rows| {
                    let mut selected = table(rows.len, rows.columns(variables));
                    selected.weights = rows.weights;
                    sink.take(selected).await
                };
                solve(&select).await
            }
            Form::Construct(template, blanks) => {
                let (construction, held) =
                    (Construction { template, blanks, seen: RefCell::default() }, context.hold());
                let construct = async |rows: Rows| {
                    held.set(construction.seen.borrow().bytes());
                    construction.add(context, rows, sink).await
                };
                solve(&construct).await
            }
            Form::Describe(variables, any) => {
                let nodes = RefCell::new(Vec::new());
                let note = async |rows: Rows| {
                    let all = variables.iter().fold(nodes.take(), |all, &it| [&all[..], &rows.column(it)].concat());
                    nodes.replace(distinct(&all));
                    Ok(())
                };
                solve(&note).await?;
                describe(context, &self.triples[*any], &nodes.take(), sink).await
            }
        }
    }
}
