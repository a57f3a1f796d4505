//! What a query gives.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use clew_index::{CardId, Index};

use crate::dataset::read_names;
use crate::error::Limit;
use crate::plan::PlanLine;
use crate::rows::Rows;
use crate::terms::{Term, TermId, Terms, UNBOUND};

/// The form of a query's results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Solutions,
    /// There is one row, with no columns, for yes, and none for no.
    Boolean,
    /// Each row is a subject, a property and an object.
    Triples,
}

/// Rows of terms. The names of the graph's own nodes are fetched only when they are [asked for](Self::read).
#[derive(Clone)]
pub struct Results {
    pub shape: Shape,
    pub columns: Vec<String>,
    /// If this is set, every row is right, but there may be more.
    pub cut_by: Option<Limit>,
    pub warnings: Vec<String>,
    pub plan: Vec<PlanLine>,
    /// Its variables are the positions of the columns.
    pub(crate) rows: Rows,
    pub(crate) terms: Rc<RefCell<Terms>>,
}

/// The cells of results.
pub struct Cells<'a> {
    rows: &'a Rows,
    terms: Ref<'a, Terms>,
}

impl Results {
    pub fn len(&self) -> usize {
        self.rows.len
    }

    pub fn is_empty(&self) -> bool {
        self.rows.len == 0
    }

    /// The memory that they take.
    pub fn bytes(&self) -> usize {
        self.rows.bytes() + self.terms.borrow().bytes()
    }

    /// The card of a cell, if it holds a node or a property of the graph.
    pub fn card(&self, row: usize, column: usize) -> Option<CardId> {
        Some(id(&self.rows, row, column)).filter(|&id| self.terms.borrow().is_card(id))
    }

    /// Fetches the names in some rows. `pause` is awaited every few milliseconds.
    pub async fn read(
        &self,
        index: &Index,
        rows: std::ops::Range<usize>,
        pause: impl AsyncFn(),
    ) -> clew_index::Result<()> {
        let columns = (0..self.columns.len()).filter_map(|column| self.rows.get(column)?.get(rows.clone()));
        let between = async || {
            pause().await;
            Ok(())
        };
        read_names(index, &self.terms, &Vec::from_iter(columns).concat(), between).await
    }

    /// Nothing may be [read](Self::read) while this is held.
    pub fn cells(&self) -> Cells<'_> {
        Cells { rows: &self.rows, terms: self.terms.borrow() }
    }
}

impl Cells<'_> {
    /// `None` if the cell is empty, or holds a card whose name has not been read.
    pub fn get(&self, row: usize, column: usize) -> Option<Term<'_>> {
        self.terms.get(id(self.rows, row, column))
    }
}

fn id(rows: &Rows, row: usize, column: usize) -> TermId {
    rows.get(column).and_then(|column| column.get(row)).copied().unwrap_or(UNBOUND)
}
