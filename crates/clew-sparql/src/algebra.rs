//! A query as the standard's algebra, with numbers for its variables and constants.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use oxiri::Iri;
use spargebra::algebra::{AggregateFunction, Function};

use crate::terms::OwnedTerm;

pub(crate) type Var = usize;
pub(crate) type Vars = BTreeSet<Var>;
/// A position in [`Query::constants`].
pub(crate) type Constant = usize;

/// A query that has been read, and can be run on any graph.
pub struct Query {
    pub(crate) form: Form,
    pub(crate) pattern: Pattern,
    /// The name of each variable. One that the query does not name has none.
    pub(crate) variables: Vec<Option<String>>,
    pub(crate) constants: Vec<OwnedTerm>,
    pub(crate) triples: Vec<Triple>,
    /// What `FROM` and `FROM NAMED` give, if there is either.
    pub(crate) dataset: Option<[Vec<String>; 2]>,
    pub(crate) base: Option<Iri<String>>,
    /// Whether a variable that stands for a property may meet a node, and so must be looked up as one.
    pub(crate) compares_properties: bool,
    pub(crate) warnings: Vec<String>,
}

pub(crate) enum Form {
    Select(Vec<Var>),
    Ask,
    /// The template, and its blank nodes.
    Construct(Vec<[Slot; 3]>, Vec<Var>),
    /// The variables whose values are described, and the number of a triple that is all variables.
    Describe(Vec<Var>, usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slot {
    Variable(Var),
    Constant(Constant),
}

impl Slot {
    pub(crate) fn variable(self) -> Option<Var> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }
}

pub(crate) struct Triple {
    pub subject: Slot,
    pub predicate: Slot,
    pub object: Slot,
    /// `None` in the default graph.
    pub graph: Option<Slot>,
    /// The properties of a negated set.
    pub excluded: Vec<Constant>,
}

impl Triple {
    /// One that stands twice comes twice.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Var> {
        [self.subject, self.predicate, self.object].into_iter().chain(self.graph).filter_map(Slot::variable)
    }
}

pub(crate) struct Pattern {
    pub kind: Box<Kind>,
    /// The variables that every solution binds.
    pub certain: Vars,
    /// Those that any may bind.
    pub possible: Vars,
    /// Those, and all that its expressions and negations read.
    pub mentioned: Vars,
    /// The planner's estimate of its solutions.
    pub size: OnceCell<f64>,
}

pub(crate) enum Kind {
    /// A position in [`Query::triples`].
    Triple(usize),
    Closure(Closure),
    /// The names of the graphs.
    Graphs(Slot),
    Values(Vec<Var>, Vec<Vec<Option<Constant>>>),
    Join(Vec<Pattern>),
    Union(Vec<Pattern>),
    Optional(Pattern, Pattern, Vec<Formula>),
    /// With the variable of the graph that it is in, which does not count as shared.
    Minus(Pattern, Pattern, Option<Var>),
    Filter(Pattern, Vec<Formula>),
    Bind(Pattern, Var, Formula),
    Modified(Pattern, Modifier),
    /// A subquery under `GRAPH ?g`, which is run for one graph at a time.
    EachGraph(Pattern, Var),
}

/// A path with `*`, `+` or `?`.
pub(crate) struct Closure {
    pub ends: [Slot; 2],
    /// One step, between the variables `step_ends`.
    pub step: Pattern,
    pub step_ends: [Var; 2],
    pub repeats: bool,
    /// If the path may have no step: a pattern that binds the first of `step_ends` to every term of the graph.
    pub terms: Option<Pattern>,
    pub graph: Option<Slot>,
}

pub(crate) enum Modifier {
    Group(Vec<Var>, Vec<Aggregate>),
    /// Each key, and whether it falls.
    Order(Vec<(Var, bool)>),
    Project(Vec<Var>),
    Distinct(Vec<Var>),
    Slice {
        offset: u64,
        limit: Option<u64>,
    },
}

pub(crate) struct Aggregate {
    pub function: AggregateFunction,
    /// `None` for `COUNT(*)`.
    pub argument: Option<Var>,
    /// Under `DISTINCT`, the variables that tell its rows apart.
    pub distinct: Option<Vec<Var>>,
    pub output: Var,
}

/// An expression, with each `EXISTS` taken out of it into a variable.
pub(crate) struct Formula {
    pub expression: Expression,
    pub tests: Vec<(Var, Pattern)>,
    /// As the query has it, for the plan.
    pub text: String,
}

pub(crate) enum Expression {
    Variable(Var),
    Constant(Constant),
    Apply(Operator, Vec<Expression>),
}

#[derive(PartialEq)]
pub(crate) enum Operator {
    Or,
    And,
    Not,
    If,
    Coalesce,
    Bound,
    SameTerm,
    /// Whether the first operand equals any other. `=` is the case of two.
    In,
    Less,
    LessOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Plus,
    Minus,
    Call(Function),
}

impl Expression {
    pub(crate) fn variables(&self) -> Vars {
        match self {
            Self::Variable(variable) => [*variable].into(),
            Self::Constant(_) => Vars::new(),
            Self::Apply(_, operands) => operands.iter().flat_map(Self::variables).collect(),
        }
    }

    /// Whether it may differ between two rows with the same values.
    pub(crate) fn is_volatile(&self) -> bool {
        let Self::Apply(operator, operands) = self else { return false };
        matches!(operator, Operator::Call(Function::Rand | Function::BNode | Function::Uuid | Function::StrUuid))
            || operands.iter().any(Self::is_volatile)
    }
}

impl Formula {
    pub(crate) fn mentioned(&self) -> Vars {
        let tested = self.tests.iter().flat_map(|(_, pattern)| &pattern.mentioned).copied();
        self.expression.variables().into_iter().chain(tested).collect()
    }
}

impl Pattern {
    pub(crate) fn new(kind: Kind, triples: &[Triple]) -> Self {
        let all = |parts: &[Self], of: fn(&Self) -> &Vars| Vars::from_iter(parts.iter().flat_map(of).copied());
        let read = |formulas: &[Formula]| Vars::from_iter(formulas.iter().flat_map(Formula::mentioned));
        let with = |variables: &Vars, more: Var| variables | &[more].into();
        let leaf = |variables: Vars| (variables.clone(), variables, Vars::new());
        let (certain, possible, others) = match &kind {
            Kind::Triple(number) => leaf(triples[*number].variables().collect()),
            Kind::Closure(path) => leaf(path.ends.into_iter().chain(path.graph).filter_map(Slot::variable).collect()),
            Kind::Graphs(name) => leaf(name.variable().into_iter().collect()),
            Kind::Values(variables, rows) => {
                let full = variables.iter().enumerate().filter(|&(at, _)| rows.iter().all(|row| row[at].is_some()));
                (full.map(|(_, &variable)| variable).collect(), variables.iter().copied().collect(), Vars::new())
            }
            Kind::Join(parts) => {
                (all(parts, |it| &it.certain), all(parts, |it| &it.possible), all(parts, |it| &it.mentioned))
            }
            Kind::Union(parts) => {
                let certain = parts.iter().map(|part| part.certain.clone()).reduce(|a, b| &a & &b).unwrap_or_default();
                (certain, all(parts, |it| &it.possible), all(parts, |it| &it.mentioned))
            }
            Kind::Optional(left, right, conditions) => {
                let others = &(&left.mentioned | &right.mentioned) | &read(conditions);
                (left.certain.clone(), &left.possible | &right.possible, others)
            }
            Kind::Minus(left, right, _) => {
                (left.certain.clone(), left.possible.clone(), &left.mentioned | &right.mentioned)
            }
            Kind::Filter(inner, conditions) => {
                (inner.certain.clone(), inner.possible.clone(), &inner.mentioned | &read(conditions))
            }
            Kind::Bind(inner, variable, formula) => {
                let is_copy = matches!(formula.expression, Expression::Variable(it) if inner.certain.contains(&it));
                let certain = if is_copy { with(&inner.certain, *variable) } else { inner.certain.clone() };
                (certain, with(&inner.possible, *variable), &inner.mentioned | &formula.mentioned())
            }
            Kind::Modified(inner, Modifier::Group(keys, aggregates)) => {
                let keys = Vars::from_iter(keys.iter().copied());
                let outputs = aggregates.iter().map(|aggregate| aggregate.output).collect();
                (&inner.certain & &keys, &keys | &outputs, Vars::new())
            }
            Kind::Modified(inner, Modifier::Project(variables)) => {
                let variables = variables.iter().copied().collect();
                (&inner.certain & &variables, variables, Vars::new())
            }
            Kind::Modified(inner, _) => (inner.certain.clone(), inner.possible.clone(), Vars::new()),
            Kind::EachGraph(inner, graph) => (with(&inner.certain, *graph), with(&inner.possible, *graph), Vars::new()),
        };
        Self { kind: Box::new(kind), mentioned: &possible | &others, certain, possible, size: OnceCell::new() }
    }

    /// Whether extending rows that may bind `given` comes to the same as joining them with its own solutions.
    pub(crate) fn can_extend(&self, given: &Vars) -> bool {
        let is_shielded = |inner: &Self, read: &Vars| {
            read.intersection(given).all(|variable| inner.certain.contains(variable)) && inner.can_extend(given)
        };
        let read = |formulas: &[Formula]| Vars::from_iter(formulas.iter().flat_map(Formula::mentioned));
        match &*self.kind {
            Kind::Triple(_) | Kind::Closure(_) | Kind::Graphs(_) | Kind::Values(..) => true,
            // The planner decides for each part.
            Kind::Join(_) | Kind::Union(_) => true,
            Kind::Optional(left, right, conditions) => is_shielded(left, &(&right.mentioned | &read(conditions))),
            Kind::Minus(left, right, _) => is_shielded(left, &right.possible),
            Kind::Filter(inner, conditions) => is_shielded(inner, &read(conditions)),
            Kind::Bind(inner, _, formula) => is_shielded(inner, &formula.mentioned()),
            Kind::Modified(..) | Kind::EachGraph(..) => false,
        }
    }
}
