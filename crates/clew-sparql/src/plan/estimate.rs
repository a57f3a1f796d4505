//! How many rows a pattern gives, and the order of a join that costs least by those figures.

use std::collections::BTreeMap;

use super::statistics::Statistics;
use crate::algebra::{Kind, Modifier, Pattern, Query, Slot, Var, Vars};

pub(super) const SHARE_THAT_PASSES: f64 = 0.3;
/// What a closure reaches from one node, forwards and backwards. Hierarchies mostly point up.
const REACH: [f64; 2] = [5.0, 50.0];
/// Looking up one node's triples costs about as much as reading this many in a row.
const PROBE: f64 = 30.0;
/// In a join of up to this many parts, each is tried as the first.
const MOST_STARTS_TRIED: usize = 16;

/// What is known of the rows at some point of a pipeline.
#[derive(Clone, Default)]
pub(super) struct Scope {
    pub certain: Vars,
    pub possible: Vars,
    /// Bound outside an `EXISTS`, and so in sight everywhere inside it.
    pub substituted: Vars,
    pub rows: f64,
    /// Whether there is one row, once.
    pub is_start: bool,
    distinct: BTreeMap<Var, f64>,
}

impl Scope {
    pub(super) fn start() -> Self {
        Self { rows: 1.0, is_start: true, ..Self::default() }
    }

    pub(super) fn given(variables: impl IntoIterator<Item = Var>, rows: f64) -> Self {
        let certain = Vars::from_iter(variables);
        Self { possible: certain.clone(), certain, rows, ..Self::default() }
    }

    pub(super) fn knows(&self, slot: Slot) -> bool {
        slot.variable().is_none_or(|variable| self.certain.contains(&variable))
    }

    pub(super) fn distinct(&self, slot: Slot) -> f64 {
        let Slot::Variable(variable) = slot else { return 1.0 };
        self.distinct.get(&variable).map_or(self.rows, |distinct| distinct.min(self.rows)).max(1.0)
    }

    pub(super) fn lets_extend(&self, pattern: &Pattern) -> bool {
        self.is_start || pattern.can_extend(&(&self.possible - &self.substituted))
    }

    /// The end of a closure to search from, if one is known.
    pub(super) fn known_end(&self, ends: [Slot; 2]) -> Option<usize> {
        let work = |&end: &usize| self.distinct(ends[end]) * REACH[end];
        (0..2).filter(|&end| self.knows(ends[end])).min_by(|a, b| work(a).total_cmp(&work(b)))
    }
}

pub(super) struct Estimator<'q> {
    pub query: &'q Query,
    pub statistics: &'q Statistics,
}

impl Estimator<'_> {
    /// The solutions of a pattern on its own.
    pub(super) fn size(&self, pattern: &Pattern) -> f64 {
        *pattern.size.get_or_init(|| match &*pattern.kind {
            Kind::Triple(number) => self.statistics.triples[*number].matches,
            Kind::Closure(path) => match Scope::default().known_end(path.ends) {
                Some(end) => REACH[end],
                None => REACH[0] * self.size(&path.step) + path.terms.as_ref().map_or(0.0, |_| self.statistics.nodes),
            },
            Kind::Graphs(name) => name.variable().map_or(1.0, |_| self.statistics.graphs),
            Kind::Values(_, rows) => rows.len() as f64,
            Kind::Join(parts) => self.best_order(parts, &Scope::start()).rows,
            Kind::Union(parts) => parts.iter().map(|part| self.size(part)).sum(),
            Kind::Optional(inner, ..) | Kind::Minus(inner, ..) | Kind::Bind(inner, ..) => self.size(inner),
            Kind::Filter(inner, _) => SHARE_THAT_PASSES * self.size(inner),
            Kind::Modified(inner, modifier) => modified(self.size(inner), modifier),
            Kind::EachGraph(inner, _) => self.size(inner),
        })
    }

    fn distinct(&self, pattern: &Pattern, variable: Var) -> f64 {
        let number = match &*pattern.kind {
            Kind::Triple(number) => *number,
            Kind::Closure(path) => return self.size(pattern).min(self.size(&path.step)).max(1.0),
            _ => return self.size(pattern).max(1.0),
        };
        let triple = &self.query.triples[number];
        let place =
            [triple.subject, triple.predicate, triple.object].iter().position(|&it| it.variable() == Some(variable));
        place.map_or(self.statistics.graphs.max(1.0), |place| self.statistics.triples[number].distinct[place])
    }

    /// The rows that joining a pattern leaves. The side with fewer values of a variable is taken to have all of them
    /// in common with the other.
    pub(super) fn rows_after(&self, scope: &Scope, pattern: &Pattern) -> f64 {
        if let Kind::Closure(path) = &*pattern.kind
            && let Some(end) = scope.known_end(path.ends)
        {
            return scope.rows * if scope.knows(path.ends[1 - end]) { SHARE_THAT_PASSES } else { REACH[end] };
        }
        let shared = pattern.certain.intersection(&scope.certain);
        let share =
            |&variable: &Var| 1.0 / self.distinct(pattern, variable).max(scope.distinct(Slot::Variable(variable)));
        (scope.rows * self.size(pattern) * shared.map(share).product::<f64>()).min(1e30)
    }

    pub(super) fn advance(&self, scope: &mut Scope, pattern: &Pattern) {
        let rows = self.rows_after(scope, pattern);
        for &variable in &pattern.certain {
            let before =
                if scope.certain.contains(&variable) { scope.distinct(Slot::Variable(variable)) } else { rows };
            scope.distinct.insert(variable, before.min(self.distinct(pattern, variable)));
        }
        scope.certain.extend(&pattern.certain);
        scope.possible.extend(&pattern.possible);
        (scope.rows, scope.is_start) = (rows, false);
    }

    /// The triples that are read to join a pattern, beside those that match.
    fn reading(&self, scope: &Scope, pattern: &Pattern) -> f64 {
        let is_bound = |slot: &Slot| slot.variable().is_some() && scope.knows(*slot);
        match &*pattern.kind {
            Kind::Triple(number) => {
                let (triple, counts) = (&self.query.triples[*number], self.statistics.triples[*number]);
                let keys = [triple.subject].into_iter().chain((!counts.has_literals).then_some(triple.object));
                keys.filter(is_bound).map(|key| PROBE * scope.distinct(key)).fold(counts.read, f64::min)
            }
            Kind::Closure(path) => match scope.known_end(path.ends) {
                Some(end) => {
                    (PROBE * REACH[end] * scope.distinct(path.ends[end])).min(REACH[0] * self.size(&path.step))
                }
                None => self.size(pattern) + path.terms.as_ref().map_or(0.0, |terms| self.size(terms)),
            },
            _ if scope.lets_extend(pattern) && !pattern.certain.is_disjoint(&scope.certain) => {
                self.size(pattern).min(PROBE * scope.rows)
            }
            _ => self.size(pattern),
        }
    }

    pub(super) fn best_order(&self, parts: &[Pattern], scope: &Scope) -> Order {
        let starts = (0..parts.len()).filter(|_| (2..=MOST_STARTS_TRIED).contains(&parts.len())).map(Some);
        let orders = starts.map(|first| self.greedy_order(parts, scope, first));
        orders.min_by(|a, b| a.cost.total_cmp(&b.cost)).unwrap_or_else(|| self.greedy_order(parts, scope, None))
    }

    /// Each next part is the one that leaves fewest rows. One that would multiply them all comes last.
    fn greedy_order(&self, parts: &[Pattern], scope: &Scope, mut first: Option<usize>) -> Order {
        let (mut scope, mut open) = (scope.clone(), Vec::from_iter(0..parts.len()));
        let mut order = Order { parts: Vec::new(), cost: 0.0, rows: scope.rows };
        loop {
            let rank = |at: usize| {
                let part = &parts[open[at]];
                let is_product = part.possible.is_disjoint(&scope.possible) && self.size(part) > 1.0;
                (is_product, self.rows_after(&scope, part) + self.reading(&scope, part) / PROBE, at)
            };
            let best = || (0..open.len()).map(rank).min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            let Some(next) = first.take().or_else(|| Some(best()?.2)) else { return order };
            let part = open.remove(next);
            order.cost += self.reading(&scope, &parts[part]);
            self.advance(&mut scope, &parts[part]);
            order.parts.push(part);
            (order.cost, order.rows) = (order.cost + scope.rows, scope.rows);
        }
    }
}

pub(super) struct Order {
    pub parts: Vec<usize>,
    cost: f64,
    rows: f64,
}

pub(super) fn modified(rows: f64, modifier: &Modifier) -> f64 {
    match modifier {
        Modifier::Group(keys, _) if keys.is_empty() => 1.0,
        Modifier::Group(..) => rows.powf(0.7),
        Modifier::Slice { limit: Some(limit), .. } => rows.min(*limit as f64),
        _ => rows,
    }
}
