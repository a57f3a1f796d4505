//! OWL's constructs as triples.

use std::collections::BTreeSet;

use clew_index::iri;

use crate::error::Stop;
use crate::output::Output;
use crate::{LiteralKind, Node, Object};

/// The names that OWL's tools give the annotation properties whose IRIs say nothing.
const LABELS: [(&str, &str); 6] = [
    (iri!(obo:IAO_0000115), "definition"),
    (iri!(obo:IAO_0000231), "has obsolescence reason"),
    (iri!(obo:IAO_0000424), "expand expression to"),
    (iri!(obo:IAO_0000425), "expand assertion to"),
    (iri!(obo:IAO_0000427), "antisymmetric property"),
    (iri!(obo:IAO_0100001), "term replaced by"),
];

#[derive(Clone)]
pub(super) enum Term {
    Iri(String),
    Blank(String),
    /// With its datatype.
    Literal(String, String),
}

impl Term {
    pub(super) fn iri(iri: &str) -> Self {
        Self::Iri(iri.to_owned())
    }

    pub(super) fn text(text: &str) -> Self {
        Self::Literal(text.trim().to_owned(), iri!(xsd:string).to_owned())
    }

    pub(super) fn truth(text: &str) -> Self {
        Self::Literal(text.to_owned(), iri!(xsd:boolean).to_owned())
    }

    fn object(&self) -> Object<'_> {
        match self {
            Self::Iri(iri) => Object::Node(Node::Iri(iri)),
            Self::Blank(label) => Object::Node(Node::Blank(label)),
            Self::Literal(lexical, datatype) => Object::Literal { lexical, kind: LiteralKind::of_datatype(datatype) },
        }
    }
}

pub(super) struct Owl<'a> {
    pub out: Output<'a>,
    blanks: u64,
    /// Positions in [`LABELS`].
    used: BTreeSet<usize>,
}

impl<'a> Owl<'a> {
    pub(super) fn new(out: Output<'a>) -> Self {
        Self { out, blanks: 0, used: BTreeSet::new() }
    }

    pub(super) fn triple(&mut self, subject: &Term, property: &str, object: &Term) -> Result<(), Stop> {
        self.used.extend(LABELS.iter().position(|label| label.0 == property));
        let Object::Node(subject) = subject.object() else { return Ok(()) };
        self.out.triple(subject, property, object.object())
    }

    pub(super) fn declare(&mut self, subject: &Term, class: &str) -> Result<(), Stop> {
        self.triple(subject, iri!(rdf:type), &Term::iri(class))
    }

    /// A new blank node with these facts.
    pub(super) fn blank(&mut self, facts: &[(&str, &Term)]) -> Result<Term, Stop> {
        self.blanks += 1;
        let node = Term::Blank(self.out.blanks.written(&self.blanks.to_string(), &mut String::new()).to_owned());
        facts.iter().try_for_each(|(property, object)| self.triple(&node, property, object))?;
        Ok(node)
    }

    pub(super) fn list(&mut self, members: &[Term]) -> Result<Term, Stop> {
        let cell = |rest: Term, member| self.blank(&[(iri!(rdf:first), member), (iri!(rdf:rest), &rest)]);
        members.iter().rev().try_fold(Term::iri(iri!(rdf:nil)), cell)
    }

    /// `operator` is `owl:intersectionOf` or `owl:unionOf`.
    pub(super) fn combination(&mut self, operator: &str, members: &[Term]) -> Result<Term, Stop> {
        let list = self.list(members)?;
        self.blank(&[(iri!(rdf:type), &Term::iri(iri!(owl:Class))), (operator, &list)])
    }

    pub(super) fn restriction(&mut self, property: &Term, facts: &[(&str, &Term)]) -> Result<Term, Stop> {
        let class = Term::iri(iri!(owl:Restriction));
        self.blank(&[&[(iri!(rdf:type), &class), (iri!(owl:onProperty), property)], facts].concat())
    }

    /// A triple, and the axiom that holds its annotations, if it has any.
    pub(super) fn annotated(
        &mut self,
        subject: &Term,
        property: &str,
        object: &Term,
        annotations: &[(String, Term)],
    ) -> Result<(), Stop> {
        self.triple(subject, property, object)?;
        if annotations.is_empty() {
            return Ok(());
        }
        let axiom = self.blank(&[
            (iri!(rdf:type), &Term::iri(iri!(owl:Axiom))),
            (iri!(owl:annotatedSource), subject),
            (iri!(owl:annotatedProperty), &Term::iri(property)),
            (iri!(owl:annotatedTarget), object),
        ])?;
        annotations.iter().try_for_each(|(property, value)| self.triple(&axiom, property, value))
    }

    pub(super) fn label_properties(&mut self) -> Result<(), Stop> {
        let used = std::mem::take(&mut self.used).into_iter().map(|at| LABELS[at]);
        used.into_iter().try_for_each(|(iri, label)| self.triple(&Term::iri(iri), iri!(rdfs:label), &Term::text(label)))
    }
}
