//! Property paths. All but their closures are joins and unions of triples.

use spargebra::algebra::PropertyPathExpression as Path;

use super::{Lowered, Lowering};
use crate::algebra::{Closure, Kind, Pattern, Slot};

impl Lowering {
    pub(super) fn path(&mut self, path: &Path, ends @ [from, to]: [Slot; 2]) -> Lowered<Pattern> {
        match path {
            Path::NamedNode(property) => {
                let property = Slot::Constant(self.property(property));
                self.triple([from, property, to], Vec::new())
            }
            Path::NegatedPropertySet(properties) => {
                let (any, excluded) = (self.unnamed(), properties.iter().map(|it| self.property(it)).collect());
                self.triple([from, any, to], excluded)
            }
            Path::Reverse(inner) => self.path(inner, [to, from]),
            Path::Sequence(first, second) => {
                let middle = self.unnamed();
                let parts = vec![self.path(first, [from, middle])?, self.path(second, [middle, to])?];
                Ok(self.join(parts))
            }
            Path::Alternative(first, second) => {
                let parts = vec![self.path(first, ends)?, self.path(second, ends)?];
                Ok(self.union(parts))
            }
            Path::ZeroOrMore(step) | Path::OneOrMore(step) | Path::ZeroOrOne(step) => {
                let step_ends = [self.fresh(), self.fresh()];
                let closure = Closure {
                    ends,
                    step: self.path(step, step_ends.map(Slot::Variable))?,
                    step_ends,
                    repeats: !matches!(path, Path::ZeroOrOne(_)),
                    terms: match path {
                        Path::OneOrMore(_) => None,
                        _ => Some(self.terms_of_graph(Slot::Variable(step_ends[0]))?),
                    },
                    graph: self.graph,
                };
                Ok(self.make(Kind::Closure(closure)))
            }
        }
    }

    fn terms_of_graph(&mut self, term: Slot) -> Lowered<Pattern> {
        let (property, other) = (self.unnamed(), self.unnamed());
        let as_subject = self.triple([term, property, other], Vec::new())?;
        let as_object = self.triple([other, property, term], Vec::new())?;
        Ok(self.union(vec![as_subject, as_object]))
    }

    fn unnamed(&mut self) -> Slot {
        Slot::Variable(self.fresh())
    }
}
