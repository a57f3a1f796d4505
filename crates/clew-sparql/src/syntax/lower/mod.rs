//! From the parser's tree to the algebra.

mod expressions;
mod paths;
mod patterns;

use clew_index::LiteralKind;
use rustc_hash::FxHashMap;
use spargebra::term::{Literal, NamedNode, NamedNodePattern, TermPattern, TriplePattern, Variable};

use crate::algebra::{Constant, Form, Kind, Modifier, Pattern, Query, Slot, Triple, Var, Vars};
use crate::error::Error;
use crate::terms::OwnedTerm;

/// Ordering a join takes time that grows with the square of this.
const MOST_TRIPLES: usize = 400;

type Lowered<T> = Result<T, Error>;

#[derive(Default)]
struct Lowering {
    variables: Vec<Option<String>>,
    variable_numbers: FxHashMap<String, Var>,
    constants: Vec<OwnedTerm>,
    constant_numbers: FxHashMap<OwnedTerm, Constant>,
    triples: Vec<Triple>,
    /// The graph that patterns are in, unless it is the default one.
    graph: Option<Slot>,
    /// The variables that get or give a value anywhere but in the middle of a triple.
    compared: Vars,
    /// The name that the parser has made up for each aggregate, and its call.
    aggregates: Vec<(String, String)>,
    warnings: Vec<String>,
}

pub(super) fn query(parsed: &spargebra::Query) -> Lowered<Query> {
    use spargebra::Query::{Ask, Construct, Describe, Select};
    let (Select { dataset, pattern, base_iri }
    | Ask { dataset, pattern, base_iri }
    | Describe { dataset, pattern, base_iri }
    | Construct { dataset, pattern, base_iri, .. }) = parsed;
    let mut lowering = Lowering::default();
    let mut pattern = lowering.pattern(pattern)?;
    let form = match parsed {
        Select { .. } => Form::Select(projected(&pattern)),
        Ask { .. } => {
            pattern = lowering.make(Kind::Modified(pattern, Modifier::Slice { offset: 0, limit: Some(1) }));
            Form::Ask
        }
        Construct { template, .. } => lowering.template(template)?,
        Describe { .. } => {
            let slots = [(); 3].map(|()| Slot::Variable(lowering.fresh()));
            lowering.triple(slots, Vec::new())?;
            Form::Describe(projected(&pattern), lowering.triples.len() - 1)
        }
    };
    let iris = |names: &[NamedNode]| names.iter().map(|name| name.as_str().to_owned()).collect();
    let Lowering { variables, constants, triples, compared, warnings, .. } = lowering;
    let ends = triples.iter().flat_map(|it| [it.subject, it.object].into_iter().chain(it.graph));
    let compared = &compared | &ends.filter_map(Slot::variable).collect();
    let is_compared = |triple: &Triple| triple.predicate.variable().is_some_and(|it| compared.contains(&it));
    Ok(Query {
        compares_properties: triples.iter().any(is_compared),
        dataset: dataset.as_ref().map(|it| [iris(&it.default), iris(it.named.as_deref().unwrap_or_default())]),
        base: base_iri.clone(),
        form,
        pattern,
        variables,
        constants,
        triples,
        warnings,
    })
}

fn projected(pattern: &Pattern) -> Vec<Var> {
    match &*pattern.kind {
        Kind::Modified(_, Modifier::Project(variables)) => variables.clone(),
        Kind::Modified(inner, _) => projected(inner),
        _ => Vec::new(),
    }
}

fn later_standard<T>(what: &str) -> Lowered<T> {
    Err(Error::Refused(format!("{what} is SPARQL 1.2, and Clew runs SPARQL 1.1.")))
}

impl Lowering {
    fn make(&self, kind: Kind) -> Pattern {
        Pattern::new(kind, &self.triples)
    }

    fn triple(&mut self, [subject, predicate, object]: [Slot; 3], excluded: Vec<Constant>) -> Lowered<Pattern> {
        if self.triples.len() == MOST_TRIPLES {
            return Err(Error::Refused(format!("The query has over {MOST_TRIPLES} triple patterns. Split it.")));
        }
        self.triples.push(Triple { subject, predicate, object, graph: self.graph, excluded });
        Ok(self.make(Kind::Triple(self.triples.len() - 1)))
    }

    fn template(&mut self, template: &[TriplePattern]) -> Lowered<Form> {
        // A blank node of the template is not the one of that label in the pattern.
        self.variable_numbers.retain(|name, _| !name.starts_with("_:"));
        let triples = template.iter().map(|triple| self.slots(triple, Self::iri)).collect::<Lowered<Vec<_>>>()?;
        let variables = Vars::from_iter(triples.iter().flatten().filter_map(|slot| slot.variable()));
        let blanks = variables.iter().copied().filter(|&it| self.variables[it].is_none()).collect();
        self.compared.extend(variables);
        Ok(Form::Construct(triples, blanks))
    }

    fn fresh(&mut self) -> Var {
        self.variables.push(None);
        self.variables.len() - 1
    }

    fn numbered(&mut self, key: &str, name: Option<&str>) -> Var {
        *self.variable_numbers.entry(key.to_owned()).or_insert_with(|| {
            self.variables.push(name.map(str::to_owned));
            self.variables.len() - 1
        })
    }

    fn variable(&mut self, variable: &Variable) -> Var {
        self.numbered(variable.as_str(), Some(variable.as_str()))
    }

    fn compared_variable(&mut self, variable: &Variable) -> Var {
        let variable = self.variable(variable);
        self.compared.insert(variable);
        variable
    }

    fn constant(&mut self, term: OwnedTerm) -> Constant {
        *self.constant_numbers.entry(term).or_insert_with_key(|term| {
            self.constants.push(term.clone());
            self.constants.len() - 1
        })
    }

    fn iri(&mut self, iri: &NamedNode) -> Constant {
        self.constant(OwnedTerm::Node(iri.as_str().to_owned()))
    }

    fn property(&mut self, iri: &NamedNode) -> Constant {
        self.constant(OwnedTerm::Property(iri.as_str().to_owned()))
    }

    fn literal(&mut self, literal: &Literal) -> Constant {
        let mut tag = String::new();
        let kind = literal.language().map_or(LiteralKind::Typed(literal.datatype().as_str()), LiteralKind::Language);
        kind.write_tag(&mut tag);
        tag.extend(literal.direction().map(|direction| format!("--{direction}")));
        self.constant(OwnedTerm::Literal { tag, lexical: literal.value().to_owned() })
    }

    fn slot(&mut self, term: &TermPattern) -> Lowered<Slot> {
        Ok(match term {
            TermPattern::NamedNode(iri) => Slot::Constant(self.iri(iri)),
            TermPattern::Literal(literal) => Slot::Constant(self.literal(literal)),
            TermPattern::Variable(variable) => Slot::Variable(self.variable(variable)),
            TermPattern::BlankNode(blank) => Slot::Variable(self.numbered(&blank.to_string(), None)),
            TermPattern::Triple(_) => return later_standard("A triple term"),
        })
    }

    fn slots(&mut self, triple: &TriplePattern, property: fn(&mut Self, &NamedNode) -> Constant) -> Lowered<[Slot; 3]> {
        let subject = self.slot(&triple.subject)?;
        let predicate = match &triple.predicate {
            NamedNodePattern::NamedNode(iri) => Slot::Constant(property(self, iri)),
            NamedNodePattern::Variable(variable) => Slot::Variable(self.variable(variable)),
        };
        Ok([subject, predicate, self.slot(&triple.object)?])
    }
}
