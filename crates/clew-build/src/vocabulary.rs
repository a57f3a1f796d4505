//! The IRIs that mean something to Clew. Each list is in order of preference.

macro_rules! iris {
    ($($namespace:literal [$($name:literal)+])+) => { &[$($(concat!($namespace, $name)),+),+] };
}

pub(crate) const TYPE: &[&str] = iris! {
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#" ["type"]
    "http://www.wikidata.org/prop/direct/" ["P31"]
};

pub(crate) const SUBCLASS: &[&str] = iris! {
    "http://www.w3.org/2000/01/rdf-schema#" ["subClassOf"]
    "http://www.wikidata.org/prop/direct/" ["P279"]
};

pub(crate) const LABEL: &[&str] = iris! {
    "http://www.w3.org/2004/02/skos/core#" ["prefLabel"]
    "http://www.w3.org/2000/01/rdf-schema#" ["label"]
    "https://schema.org/" ["name"]
    "http://schema.org/" ["name"]
    "http://xmlns.com/foaf/0.1/" ["name"]
    "http://purl.org/dc/terms/" ["title"]
    "http://purl.org/dc/elements/1.1/" ["title"]
};

pub(crate) const ALIAS: &[&str] = iris! {
    "http://www.w3.org/2004/02/skos/core#" ["altLabel" "hiddenLabel"]
    "https://schema.org/" ["alternateName"]
    "http://schema.org/" ["alternateName"]
    "http://xmlns.com/foaf/0.1/" ["nick"]
    "http://purl.org/dc/terms/" ["alternative"]
};

pub(crate) const DESCRIPTION: &[&str] = iris! {
    "http://purl.org/dc/terms/" ["description"]
    "https://schema.org/" ["description"]
    "http://schema.org/" ["description"]
    "http://www.w3.org/2004/02/skos/core#" ["definition"]
    "http://www.w3.org/2000/01/rdf-schema#" ["comment"]
    "http://purl.org/dc/elements/1.1/" ["description"]
};

pub(crate) const IMAGE: &[&str] = iris! {
    "http://xmlns.com/foaf/0.1/" ["thumbnail"]
    "https://schema.org/" ["thumbnailUrl" "image" "logo"]
    "http://schema.org/" ["thumbnailUrl" "image" "logo"]
    "http://xmlns.com/foaf/0.1/" ["depiction" "img" "logo"]
    "http://www.wikidata.org/prop/direct/" ["P18" "P41" "P154"]
};

pub(crate) const LICENCE: &[&str] = iris! {
    "http://purl.org/dc/terms/" ["license"]
    "https://schema.org/" ["license"]
    "http://schema.org/" ["license"]
    "http://creativecommons.org/ns#" ["license"]
};

pub(crate) const CREDIT: &[&str] = iris! {
    "http://purl.org/dc/terms/" ["rights" "publisher" "creator"]
    "http://purl.org/dc/elements/1.1/" ["rights" "publisher" "creator"]
};

/// These mean "everything", and are not classes.
pub(crate) const EVERYTHING: &[&str] = iris! {
    "http://www.w3.org/2002/07/owl#" ["Thing"]
    "http://www.w3.org/2000/01/rdf-schema#" ["Resource"]
};

/// The only instance of one of these describes the graph itself.
pub(crate) const DATASET: &[&str] = iris! {
    "http://rdfs.org/ns/void#" ["Dataset"]
    "http://www.w3.org/ns/dcat#" ["Catalog" "Dataset"]
    "http://www.w3.org/2002/07/owl#" ["Ontology"]
    "http://www.w3.org/2004/02/skos/core#" ["ConceptScheme"]
};

/// The instances of these are parts of a vocabulary.
pub(crate) const SCHEMA_CLASSES: &[&str] = iris! {
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#" ["Property"]
    "http://www.w3.org/2000/01/rdf-schema#" ["Class" "Datatype"]
    "http://www.w3.org/2002/07/owl#" [
        "Class" "Restriction" "Ontology" "ObjectProperty" "DatatypeProperty" "AnnotationProperty"
        "FunctionalProperty" "AllDifferent" "AllDisjointClasses" "Axiom"
    ]
    "http://wikiba.se/ontology#" ["Property"]
};

/// Nodes under this are the standards' own terms.
pub(crate) const W3C: &str = "http://www.w3.org/";

/// The IRI of the node that holds a property's labels. Wikidata keeps them on the property's entity.
pub(crate) fn labelled_twin(property: &str) -> String {
    match property.strip_prefix("http://www.wikidata.org/prop/direct/") {
        Some(id) => format!("http://www.wikidata.org/entity/{id}"),
        None => property.to_owned(),
    }
}
