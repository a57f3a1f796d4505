//! Lays a pattern out as steps.

use std::cell::Cell;

use super::estimate::{Estimator, SHARE_THAT_PASSES, Scope, modified};
use super::prune::prune;
use super::statistics::Statistics;
use super::steps::{Action, Side, Source, Step, Test, Walk};
use crate::algebra::{Closure, Form, Formula, Kind, Modifier, Pattern, Query, Slot, Var, Vars};

pub(crate) fn plan<'q>(query: &'q Query, statistics: &'q Statistics) -> Vec<Step<'q>> {
    let planner = Planner { estimator: Estimator { query, statistics }, next_variable: query.variables.len().into() };
    let mut steps = planner.pipeline(&query.pattern, Scope::start()).steps;
    let wanted = match &query.form {
        Form::Select(variables) | Form::Describe(variables, _) => variables.iter().copied().collect(),
        Form::Construct(template, _) => template.iter().flatten().filter_map(|slot| slot.variable()).collect(),
        Form::Ask => Vars::new(),
    };
    prune(&mut steps, wanted, !matches!(query.form, Form::Describe(..)));
    steps
}

struct Planner<'q> {
    estimator: Estimator<'q>,
    next_variable: Cell<Var>,
}

#[derive(Default)]
struct Pipeline<'q> {
    steps: Vec<Step<'q>>,
    scope: Scope,
    /// The filters that the steps so far lie within, until they are placed, with the variables that they wait for.
    filters: Vec<Option<(&'q Formula, Vars)>>,
}

impl<'q> Pipeline<'q> {
    fn push(&mut self, action: Action<'q>) {
        self.steps.push(Step::new(action, self.scope.rows));
    }

    fn side(&self, source: Source<'q>, possible: &Vars) -> Side<'q> {
        Side { source, shared: possible & &self.scope.possible, parts: Default::default() }
    }
}

impl<'q> Planner<'q> {
    fn fresh(&self) -> Var {
        self.next_variable.replace(self.next_variable.get() + 1)
    }

    fn pipeline(&self, pattern: &'q Pattern, scope: Scope) -> Pipeline<'q> {
        let mut pipeline = Pipeline { scope, ..Pipeline::default() };
        self.add(&mut pipeline, pattern);
        pipeline
    }

    fn add(&self, line: &mut Pipeline<'q>, pattern: &'q Pattern) {
        match &*pattern.kind {
            Kind::Values(variables, rows) => self.join(line, pattern, Source::Values(variables, rows)),
            Kind::Graphs(name) => self.join(line, pattern, Source::Graphs(*name)),
            Kind::EachGraph(inner, graph) => {
                let mut scope = Scope::given([*graph], 1.0);
                scope.is_start = true;
                self.join(line, pattern, Source::EachGraph(self.pipeline(inner, scope).steps, *graph));
            }
            _ if !line.scope.lets_extend(pattern) => {
                self.join(line, pattern, Source::Steps(self.pipeline(pattern, Scope::start()).steps));
            }
            Kind::Triple(number) => self.extend(line, pattern, Action::Match(&self.estimator.query.triples[*number])),
            Kind::Closure(closure) => self.walk(line, pattern, closure),
            Kind::Join(parts) => {
                let order = self.estimator.best_order(parts, &line.scope);
                order.parts.into_iter().for_each(|part| self.add(line, &parts[part]));
            }
            Kind::Union(parts) => {
                let branches = parts.iter().map(|part| self.pipeline(part, line.scope.clone()).steps).collect();
                self.extend(line, pattern, Action::Union(branches));
            }
            Kind::Optional(left, right, conditions) => self.optional(line, left, right, conditions),
            Kind::Minus(left, right, graph) => self.minus(line, left, right, *graph),
            Kind::Filter(inner, conditions) => self.filtered(line, inner, conditions, &inner.possible),
            Kind::Bind(inner, variable, formula) => {
                self.add(line, inner);
                self.tests(line, formula);
                line.scope.possible.insert(*variable);
                line.scope.certain.extend(pattern.certain.get(variable));
                line.scope.is_start = false;
                line.push(Action::Bind(*variable, formula));
            }
            Kind::Modified(inner, modifier) => self.modify(line, pattern, inner, modifier),
        }
        self.place_ready_filters(line);
    }

    fn extend(&self, line: &mut Pipeline<'q>, pattern: &Pattern, action: Action<'q>) {
        self.estimator.advance(&mut line.scope, pattern);
        line.push(action);
    }

    fn join(&self, line: &mut Pipeline<'q>, pattern: &Pattern, source: Source<'q>) {
        self.extend(line, pattern, Action::Join(line.side(source, &pattern.possible)));
    }

    /// Each condition is tested as soon as its variables, of those `in_sight`, are sure to be bound.
    fn filtered(&self, line: &mut Pipeline<'q>, inner: &'q Pattern, conditions: &'q [Formula], in_sight: &Vars) {
        let outer = line.filters.len();
        line.filters.extend(conditions.iter().map(|it| Some((it, &it.mentioned() & in_sight))));
        self.add(line, inner);
        line.filters.split_off(outer).into_iter().flatten().for_each(|(condition, _)| self.filter(line, condition));
    }

    fn place_ready_filters(&self, line: &mut Pipeline<'q>) {
        for at in 0..line.filters.len() {
            let is_ready = |(condition, awaited): &mut (&Formula, Vars)| {
                awaited.is_subset(&line.scope.certain) && !condition.expression.is_volatile()
            };
            if let Some((condition, _)) = line.filters[at].take_if(is_ready) {
                self.filter(line, condition);
            }
        }
    }

    fn filter(&self, line: &mut Pipeline<'q>, condition: &'q Formula) {
        self.tests(line, condition);
        (line.scope.rows, line.scope.is_start) = (SHARE_THAT_PASSES * line.scope.rows, false);
        line.push(Action::Filter(condition));
    }

    fn tests(&self, line: &mut Pipeline<'q>, formula: &'q Formula) {
        for (outcome, pattern) in &formula.tests {
            let mut scope = line.scope.clone();
            scope.substituted = scope.possible.clone();
            line.push(self.test(pattern, scope, &pattern.mentioned, Some(*outcome)));
        }
    }

    fn test(&self, pattern: &'q Pattern, mut scope: Scope, inputs: &Vars, outcome: Option<Var>) -> Action<'q> {
        (scope.certain, scope.possible, scope.is_start) = (&scope.certain & inputs, &scope.possible & inputs, false);
        let inputs = scope.possible.iter().copied().collect();
        Action::Test(Test { steps: self.pipeline(pattern, scope).steps, inputs, position: self.fresh(), outcome })
    }

    fn optional(&self, line: &mut Pipeline<'q>, left: &'q Pattern, right: &'q Pattern, conditions: &'q [Formula]) {
        self.add(line, left);
        line.scope.is_start = false;
        let mut branch = Pipeline { scope: line.scope.clone(), ..Pipeline::default() };
        self.filtered(&mut branch, right, conditions, &(&left.possible | &right.possible));
        line.scope.rows = line.scope.rows.max(branch.scope.rows);
        line.scope.possible.extend(&right.possible);
        line.push(Action::Optional(branch.steps, self.fresh()));
    }

    fn minus(&self, line: &mut Pipeline<'q>, left: &'q Pattern, right: &'q Pattern, graph: Option<Var>) {
        self.add(line, left);
        line.scope.is_start = false;
        let shared = &left.possible & &right.possible;
        let always_meet = left.certain.intersection(&right.certain).any(|&variable| Some(variable) != graph);
        line.push(if always_meet {
            let mut scope = line.scope.clone();
            scope.substituted.clear();
            self.test(right, scope, &shared, None)
        } else {
            Action::Minus(line.side(Source::Steps(self.pipeline(right, Scope::start()).steps), &shared), graph)
        });
    }

    fn walk(&self, line: &mut Pipeline<'q>, pattern: &Pattern, closure: &'q Closure) {
        let graph = closure.graph.and_then(Slot::variable);
        if let Some(name) = closure.graph.filter(|&name| name.variable().is_none() || !line.scope.knows(name)) {
            line.push(Action::Join(line.side(Source::Graphs(name), &graph.into_iter().collect())));
            line.scope.certain.extend(graph);
            line.scope.possible.extend(graph);
        }
        let known = line.scope.known_end(closure.ends);
        if let (None, Slot::Variable(start)) = (known, closure.ends[0]) {
            let mut starts = self.pipeline(closure.terms.as_ref().unwrap_or(&closure.step), Scope::start());
            starts.push(Action::Distinct([closure.step_ends[0]].into_iter().chain(graph).collect()));
            starts.push(Action::Rename(closure.step_ends[0], start));
            let bound = [start].into_iter().chain(graph).collect();
            line.push(Action::Join(line.side(Source::Steps(starts.steps), &bound)));
        }
        let from = known.unwrap_or(0);
        let given = |variable: Var| Scope::given([variable].into_iter().chain(graph), line.scope.rows);
        let is_in_doubt = known.is_some() && closure.ends.iter().all(|end| end.variable().is_some());
        let terms = closure.terms.as_ref().filter(|_| is_in_doubt);
        let walk = Walk {
            closure,
            from,
            step: self.pipeline(&closure.step, given(closure.step_ends[from])).steps,
            origin: self.fresh(),
            occurs: terms.map(|terms| self.pipeline(terms, given(closure.step_ends[0])).steps),
        };
        self.extend(line, pattern, Action::Walk(Box::new(walk)));
    }

    /// This is at the start of a pipeline. No filter from outside may pass into it.
    fn modify(&self, line: &mut Pipeline<'q>, pattern: &Pattern, inner: &'q Pattern, modifier: &'q Modifier) {
        let filters = std::mem::take(&mut line.filters);
        self.add(line, inner);
        let scope = &mut line.scope;
        (line.filters, scope.rows, scope.is_start) = (filters, modified(scope.rows, modifier), false);
        (scope.certain, scope.possible) = (pattern.certain.clone(), pattern.possible.clone());
        let action = match *modifier {
            Modifier::Group(ref keys, ref aggregates) => Action::Group(keys, aggregates),
            Modifier::Order(ref keys) => Action::Order(keys, None),
            Modifier::Project(ref variables) => Action::Project(variables),
            Modifier::Distinct(ref variables) => Action::Distinct(variables.clone()),
            Modifier::Slice { offset, limit } => {
                if let [.., Step { action: Action::Order(_, top), .. }, Step { action: Action::Project(_), .. }] =
                    &mut line.steps[..]
                {
                    *top = limit.map(|limit| limit.saturating_add(offset));
                }
                Action::Slice { offset, limit }
            }
        };
        line.push(action);
    }
}
