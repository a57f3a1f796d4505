//! The namespaces of the vocabularies that Clew knows. Each is written here and nowhere else.
//!
//! ```
//! use clew_index::iri;
//!
//! assert_eq!(iri!(xsd:date), "http://www.w3.org/2001/XMLSchema#date");
//! assert_eq!(iri!(xsd:date).strip_prefix(iri!(xsd)), Some("date"));
//! assert!(matches!("http://www.w3.org/2002/07/owl#Thing", iri!(owl:Thing)));
//! ```

/// A namespace, or a term in it, as a string literal. A name that is no identifier goes in quotes: `iri!(crm:"E22_Man-Made_Object")`.
#[macro_export]
macro_rules! iri {
    (aat) => { "http://vocab.getty.edu/aat/" };
    (adms) => { "http://www.w3.org/ns/adms#" };
    (activity) => { "https://www.w3.org/ns/activitystreams#" };
    (bf) => { "http://id.loc.gov/ontologies/bibframe/" };
    (biolink) => { "https://w3id.org/biolink/vocab/" };
    (cc) => { "http://creativecommons.org/ns#" };
    (crm) => { "http://www.cidoc-crm.org/cidoc-crm/" };
    (dbo) => { "http://dbpedia.org/ontology/" };
    (dbr) => { "http://dbpedia.org/resource/" };
    (dc) => { "http://purl.org/dc/elements/1.1/" };
    (dcat) => { "http://www.w3.org/ns/dcat#" };
    (dcterms) => { "http://purl.org/dc/terms/" };
    (ecrm) => { "http://erlangen-crm.org/current/" };
    (edm) => { "http://www.europeana.eu/schemas/edm/" };
    (foaf) => { "http://xmlns.com/foaf/0.1/" };
    (geo) => { "http://www.opengis.net/ont/geosparql#" };
    (gn) => { "http://www.geonames.org/ontology#" };
    (mads) => { "http://www.loc.gov/mads/rdf/v1#" };
    (mls) => { "http://www.w3.org/ns/mls#" };
    (oa) => { "http://www.w3.org/ns/oa#" };
    (obo) => { "http://purl.obolibrary.org/obo/" };
    (oio) => { "http://www.geneontology.org/formats/oboInOwl#" };
    (owl) => { "http://www.w3.org/2002/07/owl#" };
    (pav) => { "http://purl.org/pav/" };
    (prov) => { "http://www.w3.org/ns/prov#" };
    (rdf) => { "http://www.w3.org/1999/02/22-rdf-syntax-ns#" };
    (rdfs) => { "http://www.w3.org/2000/01/rdf-schema#" };
    (schema) => { "https://schema.org/" };
    (schema_http) => { "http://schema.org/" };
    (sh) => { "http://www.w3.org/ns/shacl#" };
    (skos) => { "http://www.w3.org/2004/02/skos/core#" };
    (skosxl) => { "http://www.w3.org/2008/05/skos-xl#" };
    (sp) => { "http://spinrdf.org/sp#" };
    (swrl) => { "http://www.w3.org/2003/11/swrl#" };
    (vcard) => { "http://www.w3.org/2006/vcard/ns#" };
    (void) => { "http://rdfs.org/ns/void#" };
    (w3c) => { "http://www.w3.org/" };
    (wd) => { "http://www.wikidata.org/entity/" };
    (wdt) => { "http://www.wikidata.org/prop/direct/" };
    (wgs84) => { "http://www.w3.org/2003/01/geo/wgs84_pos#" };
    (wikibase) => { "http://wikiba.se/ontology#" };
    (xsd) => { "http://www.w3.org/2001/XMLSchema#" };
    ($prefix:ident : $name:ident) => { concat!($crate::iri!($prefix), stringify!($name)) };
    ($prefix:ident : $($name:literal)+) => { concat!($crate::iri!($prefix), $($name),+) };
}

/// These work in every graph, unless the graph declares the same prefix itself.
pub const WELL_KNOWN_PREFIXES: [(&str, &str); 12] = [
    ("dbo", iri!(dbo)),
    ("dbr", iri!(dbr)),
    ("dcterms", iri!(dcterms)),
    ("foaf", iri!(foaf)),
    ("owl", iri!(owl)),
    ("rdf", iri!(rdf)),
    ("rdfs", iri!(rdfs)),
    ("schema", iri!(schema)),
    ("skos", iri!(skos)),
    ("wd", iri!(wd)),
    ("wdt", iri!(wdt)),
    ("xsd", iri!(xsd)),
];

/// Tables use these in compact IRIs, beside the well-known ones. The namespaces are those of the Biolink Model.
pub const TABLE_PREFIXES: [(&str, &str); 16] = [
    ("biolink", iri!(biolink)),
    ("dc", iri!(dc)),
    ("dct", iri!(dcterms)),
    ("doi", "https://doi.org/"),
    ("DRUGBANK", "http://identifiers.org/drugbank/"),
    ("ENSEMBL", "http://identifiers.org/ensembl/"),
    ("HGNC", "http://identifiers.org/hgnc/"),
    ("MESH", "http://id.nlm.nih.gov/mesh/"),
    ("MGI", "http://identifiers.org/mgi/"),
    ("NCBIGene", "http://identifiers.org/ncbigene/"),
    ("obo", iri!(obo)),
    ("oboInOwl", iri!(oio)),
    ("ORCID", "https://orcid.org/"),
    ("PMID", "http://www.ncbi.nlm.nih.gov/pubmed/"),
    ("prov", iri!(prov)),
    ("UniProtKB", "http://purl.uniprot.org/uniprot/"),
];

/// The much-used ontologies of the OBO Foundry, where `GO:0005634` is `obo:GO_0005634`.
pub const OBO_PREFIXES: &str = "BFO BTO CHEBI CL CLO DOID ECO EMAPA ENVO FBbt FOODON FYPO GENO GO HP IAO MA MAXO MI \
    MONDO MP NBO NCBITaxon NCIT OBA OBI PATO PO PR PW RO SO SYMP UBERON UO UPHENO WBbt WBPhenotype XAO XPO ZFA ZP";

/// These mean "everything", and are not classes.
pub const EVERYTHING: [&str; 2] = [iri!(owl:Thing), iri!(rdfs:Resource)];
