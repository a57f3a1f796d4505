//! Graph patterns and solution modifiers.

use spargebra::algebra::{self as parsed, AggregateExpression, AggregateFunction, GraphPattern, OrderExpression};
use spargebra::term::{GroundTerm, NamedNodePattern, Variable};

use super::{Lowered, Lowering, later_standard, projected};
use crate::algebra::{Aggregate, Expression, Formula, Kind, Modifier, Operator, Pattern, Slot, Var};
use crate::error::Error;
use crate::terms::OwnedTerm;

impl Lowering {
    pub(super) fn pattern(&mut self, pattern: &GraphPattern) -> Lowered<Pattern> {
        match pattern {
            GraphPattern::Bgp { patterns } => {
                let triples = patterns
                    .iter()
                    .map(|it| self.slots(it, Self::property).and_then(|slots| self.triple(slots, Vec::new())));
                let triples = triples.collect::<Lowered<Vec<_>>>()?;
                Ok(if triples.is_empty() { self.in_graph(triples) } else { self.join(triples) })
            }
            GraphPattern::Path { subject, path, object } => {
                let ends = [self.slot(subject)?, self.slot(object)?];
                self.compared.extend(ends.iter().filter_map(|end| end.variable()));
                self.path(path, ends)
            }
            GraphPattern::Join { left, right } => self.both(left, right).map(|parts| self.join(parts.into())),
            GraphPattern::Union { left, right } => self.both(left, right).map(|parts| self.union(parts.into())),
            GraphPattern::LeftJoin { left, right, expression } => self.optional(left, right, expression.as_ref()),
            GraphPattern::Minus { left, right } => {
                let [left, right] = self.both(left, right)?;
                Ok(self.make(Kind::Minus(left, right, self.graph.and_then(Slot::variable))))
            }
            GraphPattern::Filter { expr, inner } => self.filter(inner, expr),
            GraphPattern::Extend { inner, variable, expression } => self.bind(inner, variable, expression),
            GraphPattern::Values { variables, bindings } => self.values(variables, bindings),
            GraphPattern::Graph { name, inner } => self.graph(name, inner),
            GraphPattern::Service { .. } => Err(Error::Refused(
                "SERVICE is not run: Clew fetches nothing from elsewhere. Build that data into the graph.".to_owned(),
            )),
            GraphPattern::Project { .. }
            | GraphPattern::Distinct { .. }
            | GraphPattern::Reduced { .. }
            | GraphPattern::Slice { .. } => {
                let subquery = self.modified(pattern)?;
                Ok(match self.graph {
                    Some(Slot::Variable(graph)) => self.make(Kind::EachGraph(subquery, graph)),
                    Some(Slot::Constant(_)) => self.in_graph(vec![subquery]),
                    None => subquery,
                })
            }
            GraphPattern::Group { .. } | GraphPattern::OrderBy { .. } => self.modified(pattern),
        }
    }

    fn both(&mut self, left: &GraphPattern, right: &GraphPattern) -> Lowered<[Pattern; 2]> {
        Ok([self.pattern(left)?, self.pattern(right)?])
    }

    pub(super) fn join(&self, parts: Vec<Pattern>) -> Pattern {
        let mut flat = Vec::new();
        for mut part in parts {
            if let Kind::Join(inner) = &mut *part.kind { flat.append(inner) } else { flat.push(part) }
        }
        if flat.len() == 1 { flat.remove(0) } else { self.make(Kind::Join(flat)) }
    }

    pub(super) fn union(&self, parts: Vec<Pattern>) -> Pattern {
        let mut flat = Vec::new();
        for mut part in parts {
            if let Kind::Union(inner) = &mut *part.kind { flat.append(inner) } else { flat.push(part) }
        }
        self.make(Kind::Union(flat))
    }

    /// Under `GRAPH`, a pattern with no triples still holds once for each graph, and only if there is one.
    pub(super) fn in_graph(&self, mut parts: Vec<Pattern>) -> Pattern {
        parts.extend(self.graph.map(|graph| self.make(Kind::Graphs(graph))));
        self.join(parts)
    }

    fn optional(
        &mut self,
        left: &GraphPattern,
        right: &GraphPattern,
        condition: Option<&parsed::Expression>,
    ) -> Lowered<Pattern> {
        let [left, right] = self.both(left, right)?;
        let conditions = condition.map_or(Ok(Vec::new()), |condition| self.conditions(condition))?;
        Ok(self.make(Kind::Optional(left, right, conditions)))
    }

    fn filter(&mut self, inner: &GraphPattern, condition: &parsed::Expression) -> Lowered<Pattern> {
        let (inner, conditions) = (self.pattern(inner)?, self.conditions(condition)?);
        let (mut parts, mut others) = (Vec::new(), Vec::new());
        for condition in conditions {
            match self.as_values(&condition, &inner) {
                Some(values) => parts.push(self.make(values)),
                None => others.push(condition),
            }
        }
        parts.push(inner);
        let joined = self.join(parts);
        Ok(if others.is_empty() { joined } else { self.make(Kind::Filter(joined, others)) })
    }

    /// `FILTER(?x = <a>)` and `FILTER(?x IN (<a>, <b>))` give a join somewhere to start.
    fn as_values(&self, condition: &Formula, inner: &Pattern) -> Option<Kind> {
        let Expression::Apply(Operator::In | Operator::SameTerm, operands) = &condition.expression else { return None };
        let [Expression::Variable(variable), others @ ..] = &operands[..] else { return None };
        let iri = |other: &Expression| match *other {
            Expression::Constant(at) if matches!(self.constants[at], OwnedTerm::Node(_)) => Some(at),
            _ => None,
        };
        let iris: std::collections::BTreeSet<_> = others.iter().map(iri).collect::<Option<_>>()?;
        let rows = iris.into_iter().map(|iri| vec![Some(iri)]).collect();
        inner.certain.contains(variable).then(|| Kind::Values(vec![*variable], rows))
    }

    fn bind(&mut self, inner: &GraphPattern, variable: &Variable, value: &parsed::Expression) -> Lowered<Pattern> {
        let (inner, variable) = (self.pattern(inner)?, self.compared_variable(variable));
        let formula = self.formula(value)?;
        Ok(self.make(Kind::Bind(inner, variable, formula)))
    }

    fn values(&mut self, variables: &[Variable], rows: &[Vec<Option<GroundTerm>>]) -> Lowered<Pattern> {
        let variables = variables.iter().map(|variable| self.compared_variable(variable)).collect();
        let mut constant = |term: &Option<GroundTerm>| match term {
            None => Ok(None),
            Some(GroundTerm::NamedNode(iri)) => Ok(Some(self.iri(iri))),
            Some(GroundTerm::Literal(literal)) => Ok(Some(self.literal(literal))),
            Some(GroundTerm::Triple(_)) => later_standard("A triple term"),
        };
        let rows = rows.iter().map(|row| row.iter().map(&mut constant).collect()).collect::<Lowered<_>>()?;
        Ok(self.in_graph(vec![self.make(Kind::Values(variables, rows))]))
    }

    /// The graph's name is not in scope inside it, so a variable of its own stands in until the end.
    fn graph(&mut self, name: &NamedNodePattern, inner: &GraphPattern) -> Lowered<Pattern> {
        let graph = match name {
            NamedNodePattern::NamedNode(iri) => Slot::Constant(self.iri(iri)),
            NamedNodePattern::Variable(_) => Slot::Variable(self.fresh()),
        };
        let outer = self.graph.replace(graph);
        let mut inner = self.pattern(inner)?;
        self.graph = outer;
        if let (NamedNodePattern::Variable(name), Slot::Variable(graph)) = (name, graph) {
            let formula = Formula { expression: Expression::Variable(graph), tests: Vec::new(), text: "GRAPH".into() };
            let name = self.compared_variable(name);
            inner = self.make(Kind::Bind(inner, name, formula));
        }
        Ok(self.in_graph(vec![inner]))
    }

    fn modified(&mut self, pattern: &GraphPattern) -> Lowered<Pattern> {
        let (inner, modifier) = match pattern {
            GraphPattern::Slice { inner, start, length } => {
                (self.modified(inner)?, Modifier::Slice { offset: *start as u64, limit: length.map(|it| it as u64) })
            }
            GraphPattern::Distinct { inner } | GraphPattern::Reduced { inner } => {
                let inner = self.modified(inner)?;
                let variables = projected(&inner);
                (inner, Modifier::Distinct(variables))
            }
            GraphPattern::Project { inner, variables } => {
                (self.pattern(inner)?, Modifier::Project(variables.iter().map(|it| self.variable(it)).collect()))
            }
            GraphPattern::OrderBy { inner, expression } => {
                let (mut inner, mut keys) = (self.pattern(inner)?, Vec::new());
                for key in expression {
                    let (OrderExpression::Asc(value) | OrderExpression::Desc(value)) = key;
                    keys.push((self.column(&mut inner, value)?, matches!(key, OrderExpression::Desc(_))));
                }
                (inner, Modifier::Order(keys))
            }
            GraphPattern::Group { inner, variables, aggregates } => {
                let mut inner = self.pattern(inner)?;
                let visible = Vec::from_iter(inner.possible.iter().copied().filter(|&it| self.variables[it].is_some()));
                let aggregates = aggregates.iter().map(|(output, it)| self.aggregate(&mut inner, &visible, output, it));
                let aggregates = aggregates.collect::<Lowered<_>>()?;
                (inner, Modifier::Group(variables.iter().map(|it| self.variable(it)).collect(), aggregates))
            }
            other => return self.pattern(other),
        };
        Ok(self.make(Kind::Modified(inner, modifier)))
    }

    fn aggregate(
        &mut self,
        inner: &mut Pattern,
        visible: &[Var],
        output: &Variable,
        aggregate: &AggregateExpression,
    ) -> Lowered<Aggregate> {
        self.aggregates.push((output.to_string(), aggregate.to_string()));
        let output = self.numbered(output.as_str(), None);
        let (function, argument, distinct) = match aggregate {
            AggregateExpression::CountSolutions { distinct } => {
                (AggregateFunction::Count, None, distinct.then(|| visible.to_vec()))
            }
            AggregateExpression::FunctionCall { name, expr, distinct } => {
                let argument = self.column(inner, expr)?;
                let counts = *name == AggregateFunction::Count;
                self.compared.extend((!counts).then_some(argument));
                let is_idle = counts && !distinct && inner.certain.contains(&argument);
                (name.clone(), (!is_idle).then_some(argument), distinct.then(|| vec![argument]))
            }
        };
        Ok(Aggregate { function, argument, distinct, output })
    }

    /// A variable that has an expression's value in `inner`, which is extended by it if need be.
    fn column(&mut self, inner: &mut Pattern, value: &parsed::Expression) -> Lowered<Var> {
        if let parsed::Expression::Variable(variable) = value {
            return Ok(self.variable(variable));
        }
        let (formula, variable) = (self.formula(value)?, self.fresh());
        let plain = std::mem::replace(inner, self.join(Vec::new()));
        *inner = self.make(Kind::Bind(plain, variable, formula));
        Ok(variable)
    }
}
