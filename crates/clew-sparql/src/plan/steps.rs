//! What a plan is made of.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use crate::algebra::{Aggregate, Closure, Constant, Formula, Slot, Triple, Var, Vars};
use crate::keys::Buckets;
use crate::rows::Rows;

pub(crate) struct Step<'q> {
    pub action: Action<'q>,
    /// The solutions that are expected to leave it.
    pub estimate: f64,
    pub actual: Cell<u64>,
    /// The variables that later steps read.
    pub keep: Vars,
    /// Whether it matters later how often a solution comes.
    pub counts: bool,
}

pub(crate) enum Action<'q> {
    Match(&'q Triple),
    Walk(Box<Walk<'q>>),
    Join(Side<'q>),
    /// With the variable that does not count as shared.
    Minus(Side<'q>, Option<Var>),
    Union(Vec<Vec<Step<'q>>>),
    /// The variable carries each row's position through the steps.
    Optional(Vec<Step<'q>>, Var),
    Test(Test<'q>),
    Filter(&'q Formula),
    Bind(Var, &'q Formula),
    Rename(Var, Var),
    Group(&'q [Var], &'q [Aggregate]),
    /// With how many of the first rows are wanted, unless all are.
    Order(&'q [(Var, bool)], Option<u64>),
    Project(&'q [Var]),
    Distinct(Vec<Var>),
    Slice {
        offset: u64,
        limit: Option<u64>,
    },
}

/// A search along a path, from the end that is known.
pub(crate) struct Walk<'q> {
    pub closure: &'q Closure,
    /// Which of the closure's ends that is.
    pub from: usize,
    pub step: Vec<Step<'q>>,
    /// Carries where each row of a frontier started.
    pub origin: Var,
    /// Keeps the starts that are in the graph, where that is in doubt: only they match with no step.
    pub occurs: Option<Vec<Step<'q>>>,
}

/// Whether each row can be extended by some steps.
pub(crate) struct Test<'q> {
    pub steps: Vec<Step<'q>>,
    pub inputs: Vec<Var>,
    pub position: Var,
    /// Where the answer goes. With none, the rows that can are dropped.
    pub outcome: Option<Var>,
}

/// Solutions that do not depend on the rows that meet them, and so are found once.
pub(crate) struct Side<'q> {
    pub source: Source<'q>,
    /// The variables that both may bind.
    pub shared: Vars,
    pub parts: OnceCell<Vec<Part>>,
}

pub(crate) enum Source<'q> {
    Steps(Vec<Step<'q>>),
    EachGraph(Vec<Step<'q>>, Var),
    Values(&'q [Var], &'q [Vec<Option<Constant>>]),
    Graphs(Slot),
}

/// Rows that bind the same of the shared variables, with an index for each key that they have been met by.
pub(crate) struct Part {
    pub rows: Rows,
    pub indexes: RefCell<Vec<(Vec<Var>, Rc<Buckets>)>>,
}

/// The most steps that a row passes through. Each is a nested call.
pub(crate) fn depth(steps: &[Step]) -> usize {
    let inner = |step: &Step| match &step.action {
        Action::Walk(walk) => depth(&walk.step),
        Action::Union(branches) => branches.iter().map(|steps| depth(steps)).max().unwrap_or(0),
        Action::Optional(steps, _) | Action::Test(Test { steps, .. }) => depth(steps),
        Action::Join(side) | Action::Minus(side, _) => match &side.source {
            Source::Steps(steps) | Source::EachGraph(steps, _) => depth(steps),
            Source::Values(..) | Source::Graphs(_) => 0,
        },
        _ => 0,
    };
    steps.iter().map(|step| 1 + inner(step)).sum()
}

impl<'q> Step<'q> {
    pub(super) fn new(action: Action<'q>, estimate: f64) -> Self {
        Self { action, estimate, actual: Cell::new(0), keep: Vars::new(), counts: true }
    }
}
