//! `FILTER` and `BIND`. An expression is evaluated once for each distinct combination of its variables.

use super::context::Run;
use crate::algebra::{Expression, Formula, Var};
use crate::error::{Flow, Limit, Stop};
use crate::expression::{Evaluator, Value, named_variables};
use crate::keys::Keys;
use crate::rows::Rows;
use crate::terms::{OwnedTerm, TermId, UNBOUND};

/// The cases between two chances to stop. A case may be a costly regular expression.
const CASES_AT_ONCE: usize = 512;

/// The distinct cases among some rows, and which each row is.
struct Cases {
    rows: Rows,
    of_row: Vec<u32>,
}

impl Cases {
    async fn new(run: &Run<'_>, expression: &Expression, input: &Rows) -> Flow<Self> {
        let variables = Vec::from_iter(expression.variables());
        let rows = input.clone().unweighted().keeping(|it| variables.contains(it));
        let cases = if expression.is_volatile() {
            Self { of_row: (0..rows.len as u32).collect(), rows }
        } else {
            let (of_row, firsts) = Keys::default().add(&rows.columns(&variables), rows.len);
            Self { rows: rows.pick(&firsts), of_row }
        };
        run.read_names(&Vec::from_iter(
            named_variables(expression).into_iter().flat_map(|it| cases.rows.column(it).to_vec()),
        ))
        .await?;
        Ok(cases)
    }
}

pub(super) async fn filter(run: &Run<'_>, formula: &Formula, mut input: Rows) -> Flow<Rows> {
    if formula.expression.is_volatile() {
        input = one_by_one(run, input)?;
    }
    let cases = Cases::new(run, &formula.expression, &input).await?;
    let mut holds = Vec::with_capacity(cases.rows.len);
    while holds.len() < cases.rows.len {
        {
            let terms = run.dataset.terms.borrow();
            let batch = holds.len()..cases.rows.len.min(holds.len() + CASES_AT_ONCE);
            let evaluator = |row| Evaluator { environment: &run.environment, terms: &terms, rows: &cases.rows, row };
            holds.extend(batch.map(|row| evaluator(row).truth(&formula.expression) == Some(true)));
        }
        run.checkpoint().await?;
    }
    Ok(input.filter(|row| holds[cases.of_row[row] as usize]))
}

/// Where the variable is bound already, as it may be from outside its group, the two must agree.
pub(super) async fn bind(run: &Run<'_>, variable: Var, formula: &Formula, mut input: Rows) -> Flow<Rows> {
    if formula.expression.is_volatile() {
        input = one_by_one(run, input)?;
    }
    let values = match formula.expression {
        Expression::Variable(source) => input.column(source),
        ref expression => values(run, expression, &input).await?.into(),
    };
    let Some(known) = input.get(variable).cloned() else { return Ok(input.with(variable, values)) };
    // No term has a higher number than the lack of one.
    let merged = Vec::from_iter(known.iter().zip(values.iter()).map(|(&known, &value)| known.min(value)));
    let agree = |row: usize| known[row] == values[row] || known[row].max(values[row]) == UNBOUND;
    Ok(input.with(variable, merged).filter(agree))
}

async fn values(run: &Run<'_>, expression: &Expression, input: &Rows) -> Flow<Vec<TermId>> {
    let cases = Cases::new(run, expression, input).await?;
    let (mut ids, mut places, mut iris) = (Vec::with_capacity(cases.rows.len), Vec::new(), Vec::new());
    for row in 0..cases.rows.len {
        let value = {
            let terms = run.dataset.terms.borrow();
            let evaluator = Evaluator { environment: &run.environment, terms: &terms, rows: &cases.rows, row };
            evaluator.term(expression).map(Value::into_owned)
        };
        ids.push(match value {
            // The graph may have it, under a number of its own.
            Some(Value::Iri(iri)) => {
                places.push(row);
                iris.push(OwnedTerm::Node(iri.into_owned()));
                UNBOUND
            }
            value => value.map_or(UNBOUND, |value| value.number(&mut run.dataset.terms.borrow_mut())),
        });
        if row % CASES_AT_ONCE == 0 || run.room() == 0 {
            run.checkpoint().await?;
        }
    }
    for (places, iris) in places.chunks(8 * CASES_AT_ONCE).zip(iris.chunks(8 * CASES_AT_ONCE)) {
        places.iter().zip(run.dataset.number(iris).await?).for_each(|(&place, id)| ids[place] = id);
        run.checkpoint().await?;
    }
    Ok(cases.of_row.iter().map(|&case| ids[case as usize]).collect())
}

/// A row for each solution, since each must get its own random value.
fn one_by_one(run: &Run, rows: Rows) -> Flow<Rows> {
    if rows.solutions().saturating_mul(64) > run.room() as u64 {
        return Err(Stop::Limit(Limit::Memory));
    }
    Ok(rows.expanded(u64::MAX))
}
