//! From a pattern's solutions to the rows that each form of query gives.

use std::cell::RefCell;

use crate::algebra::{Slot, Triple, Var, Vars};
use crate::error::{Flow, Limit, Stop};
use crate::keys::Keys;
use crate::rows::{Column, Rows, distinct};
use crate::run::{Feed, Run, Sink, extend};
use crate::terms::{Term, TermId, UNBOUND};

/// Rows whose variables are the positions of `columns`.
pub(crate) fn table(len: usize, columns: impl IntoIterator<Item = Column>) -> Rows {
    (0..).zip(columns).fold(Rows::blank(len), |rows, (position, column)| rows.with(position, column))
}

/// Fills a template, and passes on each triple once.
pub(crate) struct Construction<'a> {
    pub template: &'a [[Slot; 3]],
    pub blanks: &'a [Var],
    pub seen: RefCell<Keys>,
}

impl Construction<'_> {
    pub(crate) async fn add(&self, run: &Run<'_>, mut rows: Rows, sink: &dyn Sink) -> Flow {
        let (dataset, terms) = (run.dataset, &run.dataset.terms);
        if rows.solutions().saturating_mul(64 * self.blanks.len() as u64) > run.room() as u64 {
            return Err(Stop::Limit(Limit::Memory));
        }
        rows = if self.blanks.is_empty() { rows.unweighted() } else { rows.expanded(u64::MAX) };
        for &blank in self.blanks {
            let new = |_| terms.borrow_mut().add_node(&format!("_:{}", run.environment.new_blank()));
            let column = Vec::from_iter((0..rows.len).map(new));
            rows = rows.with(blank, column);
        }
        for slots in self.template {
            let column = |slot| match slot {
                Slot::Variable(variable) => rows.column(variable),
                Slot::Constant(at) => vec![dataset.constants[at]; rows.len].into(),
            };
            let [subjects, properties, objects] = slots.map(column);
            run.read_names(&properties).await?;
            let is_a_triple = |row: usize| {
                subjects[row].max(objects[row]) != UNBOUND
                    && terms.borrow().literal(subjects[row]).is_none()
                    && matches!(terms.borrow().get(properties[row]), Some(Term::Iri(_)))
            };
            let triples = table(rows.len, [subjects.clone(), properties.clone(), objects.clone()]).filter(is_a_triple);
            let (_, new) = self.seen.borrow_mut().add(&triples.columns(&[0, 1, 2]), triples.len);
            sink.take(triples.pick(&new)).await?;
        }
        Ok(())
    }
}

/// The triples of some nodes, and of the blank nodes that those lead to. `any` is a pattern of three variables.
pub(crate) async fn describe(run: &Run<'_>, any: &Triple, nodes: &[TermId], sink: &dyn Sink) -> Flow {
    let (variables, mut frontier) = (Vec::from_iter(any.variables()), nodes.to_vec());
    let (keep, mut seen) = (Vars::from_iter(any.variables()), rustc_hash::FxHashSet::default());
    loop {
        frontier.retain(|&node| run.dataset.is_node(node) && seen.insert(node));
        if frontier.is_empty() {
            return Ok(());
        }
        let objects = RefCell::new(Vec::new());
        let note = async |rows: Rows| {
            objects.borrow_mut().extend(rows.column(variables[2]).iter().filter(|&&it| run.dataset.is_node(it)));
            sink.take(table(rows.len, rows.columns(&variables))).await
        };
        extend(run, any, Rows::of(variables[0], frontier), (&keep, false), Feed::All, &note).await?;
        frontier = distinct(&objects.take());
        run.read_names(&frontier).await?;
        frontier.retain(|&node| matches!(run.dataset.terms.borrow().get(node), Some(Term::Blank(_))));
    }
}
