//! The IRIs that mean something to Clew. Each list is in order of preference.

use clew_index::iri;

pub(crate) const EVERYTHING: &[&str] = &clew_index::vocabulary::EVERYTHING;

macro_rules! iris {
    ($($prefix:ident [$($name:literal)+])+) => { &[$($(iri!($prefix:$name)),+),+] };
}

pub(crate) const TYPE: &[&str] = iris! {
    rdf ["type"]
    wdt ["P31"]
};

pub(crate) const SUBCLASS: &[&str] = iris! {
    rdfs ["subClassOf"]
    wdt ["P279"]
};

pub(crate) const LABEL: &[&str] = iris! {
    skos ["prefLabel"]
    rdfs ["label"]
    schema ["name"]
    schema_http ["name"]
    foaf ["name"]
    dcterms ["title"]
    dc ["title"]
};

pub(crate) const ALIAS: &[&str] = iris! {
    skos ["altLabel" "hiddenLabel"]
    schema ["alternateName"]
    schema_http ["alternateName"]
    foaf ["nick"]
    dcterms ["alternative"]
};

pub(crate) const DESCRIPTION: &[&str] = iris! {
    dcterms ["description"]
    schema ["description"]
    schema_http ["description"]
    skos ["definition"]
    rdfs ["comment"]
    dc ["description"]
};

pub(crate) const IMAGE: &[&str] = iris! {
    foaf ["thumbnail"]
    schema ["thumbnailUrl" "image" "logo"]
    schema_http ["thumbnailUrl" "image" "logo"]
    foaf ["depiction" "img" "logo"]
    wdt ["P18" "P41" "P154"]
};

pub(crate) const LICENCE: &[&str] = iris! {
    dcterms ["license"]
    schema ["license"]
    schema_http ["license"]
    cc ["license"]
};

pub(crate) const CREDIT: &[&str] = iris! {
    dcterms ["rights" "publisher" "creator"]
    dc ["rights" "publisher" "creator"]
};

/// The only instance of one of these describes the graph itself.
pub(crate) const DATASET: &[&str] = iris! {
    void ["Dataset"]
    dcat ["Catalog" "Dataset"]
    owl ["Ontology"]
    skos ["ConceptScheme"]
};

/// The instances of these are parts of a vocabulary.
pub(crate) const SCHEMA_CLASSES: &[&str] = iris! {
    rdf ["Property"]
    rdfs ["Class" "Datatype"]
    owl [
        "Class" "Restriction" "Ontology" "ObjectProperty" "DatatypeProperty" "AnnotationProperty"
        "FunctionalProperty" "AllDifferent" "AllDisjointClasses" "Axiom"
    ]
    wikibase ["Property"]
};

/// Nodes under this are the standards' own terms.
pub(crate) const W3C: &str = iri!(w3c);

/// The IRI of the node that holds a property's labels. Wikidata keeps them on the property's entity.
pub(crate) fn labelled_twin(property: &str) -> String {
    match property.strip_prefix(iri!(wdt)) {
        Some(id) => [iri!(wd), id].concat(),
        None => property.to_owned(),
    }
}
