//! The readers that a program may go without. One that it does not name is not linked into it.

use crate::Error;
use crate::held::{Destination, Held, ReadWorkbook};

type ReadHeld = fn(Held, Option<ReadWorkbook>, &mut Destination<'_>) -> Result<(), Error>;

/// The families of formats that are read beside RDF.
#[derive(Clone, Copy)]
pub struct Families {
    pub(crate) tables: Option<ReadHeld>,
    pub(crate) workbooks: Option<ReadWorkbook>,
}

impl Families {
    pub const NONE: Self = Self { tables: None, workbooks: None };
    pub const ALL: Self = Self::tables(Some(crate::workbook::sheets));

    /// Tables, property graphs and OBO, and workbooks by way of a reader that may lie elsewhere.
    pub const fn tables(workbooks: Option<ReadWorkbook>) -> Self {
        Self { tables: Some(crate::documents::read), workbooks }
    }
}
