//! OBO gives what the same ontology's OWL has.

use crate::support::*;

pub(crate) const ONTOLOGY: &str = r#"format-version: 1.4
ontology: alp

[Term]
id: ALP:1
name: summit
def: "The \"top\" of a mountain." [PMID:1]
synonym: "peak" EXACT []
is_a: ALP:2 ! landform
relationship: part_of ALP:3 ! mountain

[Term]
id: ALP:4
is_obsolete: true

[Typedef]
id: part_of
name: part of
xref: BFO:0000050
is_transitive: true
"#;

#[test]
fn terms_have_the_iris_and_the_axioms_of_owl() {
    let mut outcome = read("download", ONTOLOGY);
    let short = |line: &String| {
        line.replace("http://purl.obolibrary.org/obo/", "").replace("http://www.geneontology.org/formats/oboInOwl#", "")
    };
    outcome.triples = outcome.triples.iter().map(short).collect();
    outcome.assert_facts(
        "ALP_1 type Class | ALP_1 label 'summit' | ALP_1 IAO_0000115 'The \"top\" of a mountain.' | ALP_1 subClassOf ALP_2 \
         | ALP_1 hasExactSynonym 'peak' | ALP_1 subClassOf _ | _ onProperty BFO_0000050 | _ someValuesFrom ALP_3 \
         | _ hasDbXref 'PMID:1' | ALP_4 deprecated 'true'^^boolean | BFO_0000050 type TransitiveProperty",
    );
}
