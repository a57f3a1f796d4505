//! Translates the header and the stanzas, tag by tag.

use clew_index::iri;

use super::ids::Ids;
use super::line::{Clause, Stanza};
use super::owl::{Owl, Term};
use crate::error::Stop;
use crate::output::Broken;

/// The modifiers that change what a clause means, and so are no annotations.
const LOGICAL: [&str; 7] =
    ["cardinality", "minCardinality", "maxCardinality", "all_only", "all_some", "gci_relation", "gci_filler"];

pub(super) struct Translator<'a, 'b> {
    pub ids: &'a Ids,
    pub owl: Owl<'b>,
}

fn modifier<'a>(clause: &'a Clause, name: &str) -> Option<&'a str> {
    clause.modifiers.iter().find(|modifier| modifier.0 == name).map(|modifier| &modifier.1[..])
}

fn synonym(scope: &str) -> &'static str {
    match scope.to_ascii_uppercase().as_str() {
        "EXACT" => iri!(oio:hasExactSynonym),
        "NARROW" => iri!(oio:hasNarrowSynonym),
        "BROAD" => iri!(oio:hasBroadSynonym),
        _ => iri!(oio:hasRelatedSynonym),
    }
}

fn characteristic(tag: &str) -> Option<&'static str> {
    Some(match tag {
        "is_transitive" => iri!(owl:TransitiveProperty),
        "is_symmetric" => iri!(owl:SymmetricProperty),
        "is_asymmetric" => iri!(owl:AsymmetricProperty),
        "is_reflexive" => iri!(owl:ReflexiveProperty),
        "is_functional" => iri!(owl:FunctionalProperty),
        "is_inverse_functional" => iri!(owl:InverseFunctionalProperty),
        _ => return None,
    })
}

impl Translator<'_, '_> {
    pub(super) fn stanza(&mut self, mut stanza: Stanza) -> Result<(), Stop> {
        for broken in std::mem::take(&mut stanza.broken) {
            let line = broken.line;
            self.owl.out.skip(broken, line..=line)?;
        }
        let (subject, class) = match (stanza.kind.as_str(), stanza.word("id")) {
            ("", _) if stanza.clauses.is_empty() => return Ok(()),
            ("", _) => {
                (Term::Iri(self.ids.document().trim_end_matches(".owl").to_owned() + ".owl"), iri!(owl:Ontology))
            }
            ("Term", Some(id)) => (self.node(id), iri!(owl:Class)),
            ("Typedef", Some(id)) if self.ids.relation(id).is_metadata => (self.node(id), iri!(owl:AnnotationProperty)),
            ("Typedef", Some(id)) => (self.node(id), iri!(owl:ObjectProperty)),
            ("Instance", Some(id)) => (self.node(id), iri!(owl:NamedIndividual)),
            _ => {
                let cause = "a stanza has no id, or is no [Term], [Typedef] or [Instance]";
                return self.owl.out.skip(Broken::new(stanza.line, cause), stanza.line..=stanza.line);
            }
        };
        self.owl.declare(&subject, class)?;
        for clause in &stanza.clauses {
            match clause.text.is_empty() && clause.words.is_empty() {
                true => self.owl.out.skip(Broken::new(clause.line, "a tag has no value"), clause.line..=clause.line)?,
                false => self.clause(&subject, &stanza.kind, clause)?,
            }
        }
        let default = self.ids.default_namespace.as_ref().filter(|_| !stanza.kind.is_empty());
        if let Some(namespace) = default.filter(|_| stanza.word("namespace").is_none()) {
            self.owl.triple(&subject, iri!(oio:hasOBONamespace), &Term::text(namespace))?;
        }
        for (tag, operator) in [("intersection_of", iri!(owl:intersectionOf)), ("union_of", iri!(owl:unionOf))] {
            let clauses = Vec::from_iter(stanza.all(tag).filter(|_| stanza.kind == "Term"));
            let members = clauses.iter().map(|clause| self.expression(clause)).collect::<Result<Vec<_>, _>>()?;
            if !members.is_empty() {
                let combination = self.owl.combination(operator, &members)?;
                let annotations = Vec::from_iter(clauses.iter().flat_map(|clause| self.annotations(clause)));
                self.owl.annotated(&subject, iri!(owl:equivalentClass), &combination, &annotations)?;
            }
        }
        Ok(())
    }

    fn node(&self, id: &str) -> Term {
        Term::Iri(self.ids.iri(id))
    }

    /// The property for a tag, or for a modifier's name.
    fn property(&self, tag: &str) -> String {
        match tag {
            "name" => iri!(rdfs:label),
            "comment" | "remark" => iri!(rdfs:comment),
            "def" => iri!(obo:IAO_0000115),
            "xref" | "xref_analog" | "xref_unknown" => iri!(oio:hasDbXref),
            "namespace" => iri!(oio:hasOBONamespace),
            "alt_id" => iri!(oio:hasAlternativeId),
            "subset" => iri!(oio:inSubset),
            "is_obsolete" => iri!(owl:deprecated),
            "replaced_by" => iri!(obo:IAO_0100001),
            "is_anti_symmetric" => iri!(obo:IAO_0000427),
            "expand_expression_to" => iri!(obo:IAO_0000424),
            "expand_assertion_to" => iri!(obo:IAO_0000425),
            "format-version" => iri!(oio:hasOBOFormatVersion),
            _ if tag.contains(':') => return self.ids.iri(tag),
            _ => return format!("{}{tag}", iri!(oio)),
        }
        .to_owned()
    }

    fn annotations(&self, clause: &Clause) -> Vec<(String, Term)> {
        let xrefs = clause.xrefs.iter().map(|xref| (iri!(oio:hasDbXref).to_owned(), Term::text(xref)));
        let modifiers = clause.modifiers.iter().filter(|(name, _)| !LOGICAL.contains(&name.as_str()));
        xrefs.chain(modifiers.map(|(name, value)| (self.property(name), Term::text(value)))).collect()
    }

    /// A class, or a relation and a class.
    fn expression(&mut self, clause: &Clause) -> Result<Term, Stop> {
        let (first, class) = (self.node(clause.word(0)), self.node(clause.word(1)));
        let count =
            |name| modifier(clause, name).map(|it| Term::Literal(it.into(), iri!(xsd:nonNegativeInteger).into()));
        let counts = [
            (iri!(owl:qualifiedCardinality), count("cardinality")),
            (iri!(owl:minQualifiedCardinality), count("minCardinality")),
            (iri!(owl:maxQualifiedCardinality), count("maxCardinality")),
        ];
        let is = |name| modifier(clause, name) == Some("true");
        let mut restrictions = Vec::new();
        for (property, count) in counts.iter().filter_map(|(property, count)| Some((*property, count.as_ref()?))) {
            restrictions.push(self.owl.restriction(&first, &[(property, count), (iri!(owl:onClass), &class)])?);
        }
        if is("all_only") {
            restrictions.push(self.owl.restriction(&first, &[(iri!(owl:allValuesFrom), &class)])?);
        }
        if clause.words.len() > 1 && (restrictions.is_empty() || is("all_some")) {
            let is_class_level = self.ids.relation(clause.word(0)).is_class_level;
            let property = if is_class_level { iri!(owl:hasValue) } else { iri!(owl:someValuesFrom) };
            restrictions.push(self.owl.restriction(&first, &[(property, &class)])?);
        }
        match restrictions.len() {
            0 | 1 => Ok(restrictions.pop().unwrap_or(first)),
            _ => self.owl.combination(iri!(owl:intersectionOf), &restrictions),
        }
    }

    fn clause(&mut self, subject: &Term, kind: &str, clause: &Clause) -> Result<(), Stop> {
        let (tag, word, mut annotations) = (clause.tag.as_str(), clause.word(0), self.annotations(clause));
        let (is_term, mut subject, own) = (kind == "Term", subject.clone(), self.property(tag));
        let (relation, is_quoted) = (self.ids.iri(word), |at: usize| clause.words.get(at).is_some_and(|word| word.1));
        // A general class inclusion holds only for the members that have some relation.
        if let (Some(relation), Some(filler)) = (modifier(clause, "gci_relation"), modifier(clause, "gci_filler")) {
            let condition =
                self.owl.restriction(&self.node(relation), &[(iri!(owl:someValuesFrom), &self.node(filler))])?;
            subject = self.owl.combination(iri!(owl:intersectionOf), &[subject, condition])?;
        }
        let (property, object): (&str, Term) = match tag {
            "ontology" | "idspace" | "owl-axioms" | "intersection_of" | "union_of" => return Ok(()),
            "subsetdef" | "synonymtypedef" => return self.definition(clause),
            "data-version" => {
                let (document, name) = (self.ids.document(), &self.ids.ontology);
                (iri!(owl:versionIRI), Term::Iri(format!("{document}/{}/{name}.owl", clause.text.trim_matches('/'))))
            }
            "import" if word.contains("://") => (iri!(owl:imports), Term::iri(word)),
            "id" => match self.ids.relation(word).shorthand_for {
                Some(_) => {
                    self.owl.triple(&subject, iri!(oio:shorthand), &Term::text(word))?;
                    (&own, Term::text(word))
                }
                None => (&own, Term::text(word)),
            },
            "is_a" if is_term => (iri!(rdfs:subClassOf), self.node(word)),
            "is_a" => (iri!(rdfs:subPropertyOf), self.node(word)),
            "instance_of" => (iri!(rdf:type), self.node(word)),
            "relationship" if is_term && !self.ids.relation(word).is_metadata => {
                (iri!(rdfs:subClassOf), self.expression(clause)?)
            }
            "relationship" | "property_value" if is_quoted(1) || clause.word(2).starts_with("xsd:") => {
                let datatype = Some(clause.word(2)).filter(|it| !it.is_empty()).unwrap_or("xsd:string");
                (&relation, Term::Literal(clause.word(1).to_owned(), self.ids.iri(datatype)))
            }
            "relationship" | "property_value" => (&relation, self.node(clause.word(1))),
            "equivalent_to" => {
                (if is_term { iri!(owl:equivalentClass) } else { iri!(owl:equivalentProperty) }, self.node(word))
            }
            "disjoint_from" => {
                (if is_term { iri!(owl:disjointWith) } else { iri!(owl:propertyDisjointWith) }, self.node(word))
            }
            "domain" => (iri!(rdfs:domain), self.node(word)),
            "range" => (iri!(rdfs:range), self.node(word)),
            "inverse_of" => (iri!(owl:inverseOf), self.node(word)),
            "transitive_over" => (iri!(owl:propertyChainAxiom), self.owl.list(&[subject.clone(), self.node(word)])?),
            "holds_over_chain" | "equivalent_to_chain" => {
                let links = Vec::from_iter(clause.words.iter().map(|word| self.node(&word.0)));
                (iri!(owl:propertyChainAxiom), self.owl.list(&links)?)
            }
            "synonym" => {
                let kind = Some(clause.word(2)).filter(|kind| !kind.is_empty());
                annotations.extend(kind.map(|kind| (iri!(oio:hasSynonymType).to_owned(), self.node(kind))));
                (synonym(clause.word(1)), Term::text(word))
            }
            _ if tag.ends_with("_synonym") => (synonym(tag.trim_end_matches("_synonym")), Term::text(word)),
            "xref" => {
                let description = clause.words.iter().find(|word| word.1);
                annotations.extend(description.map(|text| (iri!(rdfs:label).to_owned(), Term::text(&text.0))));
                (&own, Term::text(&clause.text))
            }
            "alt_id" => {
                self.merged(&subject, word, is_term)?;
                (&own, Term::text(word))
            }
            "subset" | "replaced_by" | "consider" => (&own, self.node(word)),
            _ if tag.starts_with("is_") && matches!(word, "true" | "false") => match characteristic(tag) {
                Some(class) if word == "true" => (iri!(rdf:type), Term::iri(class)),
                _ => (&own, Term::truth(word)),
            },
            _ => (&own, Term::text(if is_quoted(0) { word } else { &clause.text })),
        };
        self.owl.annotated(&subject, property, &object, &annotations)
    }

    /// An alternative ID is that of an obsolete term which was merged into this one.
    fn merged(&mut self, subject: &Term, id: &str, is_term: bool) -> Result<(), Stop> {
        let old = self.node(id);
        self.owl.declare(&old, if is_term { iri!(owl:Class) } else { iri!(owl:ObjectProperty) })?;
        self.owl.triple(&old, iri!(owl:deprecated), &Term::truth("true"))?;
        self.owl.triple(&old, iri!(obo:IAO_0100001), subject)?;
        self.owl.triple(&old, iri!(obo:IAO_0000231), &Term::iri(iri!(obo:IAO_0000227)))
    }

    /// A subset or a kind of synonym.
    fn definition(&mut self, clause: &Clause) -> Result<(), Stop> {
        let (parent, property) = match clause.tag.as_str() {
            "subsetdef" => (iri!(oio:SubsetProperty), iri!(rdfs:comment)),
            _ => (iri!(oio:SynonymTypeProperty), iri!(rdfs:label)),
        };
        let node = self.node(clause.word(0));
        self.owl.declare(&node, iri!(owl:AnnotationProperty))?;
        self.owl.triple(&node, iri!(rdfs:subPropertyOf), &Term::iri(parent))?;
        if !clause.word(2).is_empty() {
            self.owl.triple(&node, iri!(oio:hasScope), &Term::iri(synonym(clause.word(2))))?;
        }
        self.owl.triple(&node, property, &Term::text(clause.word(1)))
    }
}
