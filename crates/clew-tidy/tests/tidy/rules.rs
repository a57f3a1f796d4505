//! Each rule gives exactly the triples that the manual says.

use clew_build::{Options, Rule};

use crate::support::*;

#[test]
fn restrictions_that_hold_of_every_member_are_links() {
    assert_tidy(
        ":Bay a owl:Class ; rdfs:subClassOf :Water, [ a owl:Restriction ; owl:onProperty :partOf ; owl:someValuesFrom :Sea ] .
         :Fjord owl:equivalentClass [ owl:intersectionOf ( :Bay [ owl:intersectionOf ( [ owl:onProperty :cutBy ; owl:hasValue :ice ] ) ] ) ] .
         [ owl:onProperty :depth ; owl:hasValue 3 ] owl:equivalentClass :Pond .
         :Cove owl:intersectionOf ( :Bay :Shelter ) .
         :oslo a [ owl:onProperty :liesOn ; owl:hasValue :oslofjord ] .",
        ":Bay rdfs:subClassOf :Water ; :partOf :Sea . :Fjord rdfs:subClassOf :Bay ; :cutBy :ice . :Pond :depth 3 .
         :Cove rdfs:subClassOf :Bay, :Shelter . :oslo :liesOn :oslofjord .",
    );
}

#[test]
fn other_class_expressions_are_words() {
    for (expression, words) in [
        ("owl:onProperty :holds ; owl:allValuesFrom [ owl:unionOf ( :Brine :Sand ) ]", "holds only (Brine or Sand)"),
        ("owl:complementOf [ owl:onProperty :partOf ; owl:someValuesFrom :Land ]", "not (part of some Land)"),
        ("owl:onProperty :shore ; owl:minQualifiedCardinality 2 ; owl:onClass :Beach", "shore at least 2 Beach"),
        ("owl:onProperty [ owl:inverseOf :feeds ] ; owl:someValuesFrom :River", "(the inverse of feeds) some River"),
        ("owl:onProperty :feeds ; owl:someValuesFrom owl:Thing", "feeds some Thing"),
        ("owl:oneOf ( :North :South )", "one of North, South"),
        (
            "owl:onProperty :depth ; owl:someValuesFrom [ owl:onDatatype xsd:int ; owl:withRestrictions ( [ xsd:minInclusive 4 ] ) ]",
            "depth some (int (min inclusive: 4))",
        ),
    ] {
        assert_tidy(&format!(":Bay rdfs:subClassOf [ {expression} ] ."), &format!(":Bay rdfs:subClassOf '{words}' ."));
    }
    assert_tidy(":p rdfs:range [ owl:intersectionOf ( :A :B ) ] .", ":p rdfs:range 'A and B' .");
    assert_tidy(":x a [ owl:onProperty :near ; owl:someValuesFrom :Sea ] .", ":x a 'near some Sea' .");
    assert_tidy("[ owl:unionOf ( :A :B ) ] rdfs:subClassOf :C .", ":C skos:note 'Includes whatever is: A or B' .");
}

#[test]
fn lists_and_containers_are_their_members() {
    assert_tidy(
        ":tour :stop ( :chur [ :name 'Thun' ] ) ; :tag [ a rdf:Bag ; rdf:_1 'alpine' ; rdf:_2 'rail' ] ; :detour (), [ a rdf:Seq ] .
         :top a rdf:Seq ; rdfs:label 'Top' ; rdf:_1 :chur .",
        ":tour :stop :chur, [ :name 'Thun' ] ; :tag 'alpine', 'rail' . :top a rdf:Seq ; rdfs:label 'Top' ; rdfs:member :chur .",
    );
}

#[test]
fn a_list_whose_members_are_false_alone_is_one_text() {
    assert_tidy(
        ":uncle owl:propertyChainAxiom ( :parent :brother ) . :s sh:or ( [ sh:class :A ] [ sh:class :B ] ) .
         :thun :at ( 46.75 7.62 ) ; :coordinates ( ( 1 2 ) ( 3 4 ) ) .",
        ":uncle owl:propertyChainAxiom 'parent, brother' . :s sh:or '(class: A), (class: B)' .
         :thun :at '46.75, 7.62' ; :coordinates '(1, 2), (3, 4)' .",
    );
}

#[test]
fn a_malformed_list_is_left_alone() {
    assert_left_alone(":a :p _:x . _:x rdf:first :b ; rdf:rest _:y . _:y rdf:first :c ; rdf:rest _:x .");
    assert_left_alone(":a :p [ rdf:first :b, :c ; rdf:rest rdf:nil ] .");
    assert_left_alone(":a :p [ rdf:first :b ; rdf:rest :nowhere ] .");
    assert_left_alone("( :a :b ) :p :c .");
}

#[test]
fn the_best_statements_of_any_wikibase_are_direct() {
    assert_tidy(
        "wd:Q1 a wikibase:Item ; p:P1 :a, :b, :c ; p:P2 :d, :e ; p:P3 :f ; wdt:P4 '12345' ; wdtn:P4 :viaf ; a wdno:P5 .
         :a wikibase:rank wikibase:PreferredRank ; ps:P1 wd:Q2 ; pq:P9 1 ; prov:wasDerivedFrom [ a wikibase:Reference ] .
         :b wikibase:rank wikibase:NormalRank ; ps:P1 wd:Q3 . :c wikibase:rank wikibase:DeprecatedRank ; ps:P1 wd:Q4 .
         :d wikibase:rank wikibase:NormalRank ; ps:P2 5 . :e wikibase:rank wikibase:NormalRank ; ps:P2 6 .
         :f wikibase:rank wikibase:DeprecatedRank ; ps:P3 wd:Q5 .
         wd:P1 a wikibase:Property ; rdfs:label 'near' ; wikibase:directClaim wdt:P1 ; wikibase:claim p:P1 .
         wdno:P5 owl:complementOf [ owl:onProperty wdt:P5 ; owl:someValuesFrom owl:Thing ] .
         :page a schema:Article ; schema:about wd:Q1 ; schema:isPartOf :site . :site wikibase:wikiGroup 'wikipedia' .
         :essay a schema:Article ; schema:about wd:Q1 ; schema:author :ada .",
        "wd:Q1 wdt:P1 wd:Q2 ; wdt:P2 5, 6 ; wdt:P4 '12345' . wd:P1 rdfs:label 'near' .
         :essay a schema:Article ; schema:about wd:Q1 ; schema:author :ada .",
    );
    assert_left_alone(":page a schema:Article ; schema:about wd:Q1 . wd:Q1 wdt:P1 wd:Q2 .");
}

#[test]
fn name_nodes_are_labels() {
    assert_tidy(
        ":c xl:prefLabel :l1 ; xl:altLabel :l2 . :l1 xl:literalForm 'Glacier'@en ; :short :l2 . :l2 xl:literalForm 'Ice'@en .
         :o crm:P102_has_title [ rdfs:label 'Ferry' ] ;
            crm:P1_is_identified_by [ crm:P190_has_symbolic_content 'Boat' ], [ a crm:E42_Identifier ; rdf:value 'A-1' ], :mute .
         :w bf:title [ bf:mainTitle 'Tides' ], [ a bf:VariantTitle ; bf:mainTitle 'Ebb' ] .
         :d xl:prefLabel :cited . :cited xl:literalForm 'Firn' . :paper :cites :cited .",
        ":c skos:prefLabel 'Glacier'@en ; skos:altLabel 'Ice'@en .
         :o rdfs:label 'Ferry' ; skos:altLabel 'Boat' ; dct:identifier 'A-1' ; crm:P1_is_identified_by :mute .
         :w rdfs:label 'Tides' ; skos:altLabel 'Ebb' .
         :d skos:prefLabel 'Firn' . :cited xl:literalForm 'Firn' . :paper :cites :cited .",
    );
}

#[test]
fn a_node_that_only_describes_an_asserted_triple_goes() {
    assert_tidy(
        r#":a :near :b {| :km 3 |} ; :motto "\"Hi\"\n"@en {| :since 1 |} ; :size 4 {| :unit :m |} .
         [] a rdf:Statement ; rdf:subject :a ; rdf:predicate :size ; rdf:object 4 .
         :A rdfs:subClassOf [ owl:onProperty :in ; owl:someValuesFrom :B ] .
         [] owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
            owl:annotatedTarget [ owl:onProperty :in ; owl:someValuesFrom :B ] ; :source :atlas ."#,
        r#":a :near :b ; :motto "\"Hi\"\n"@en ; :size 4 . :A :in :B ."#,
    );
    assert_left_alone(
        ":a :near :b . :rumour rdf:subject :a ; rdf:predicate :near ; rdf:object :c . << :a :near :d >> :by :c .",
    );
    assert_left_alone(":a :near :b ~ :claim . :ada :doubts :claim .");
}

#[test]
fn typing_that_says_nothing_goes() {
    assert_tidy(
        ":a a owl:NamedIndividual, :A . :A a owl:Class ; rdfs:subClassOf owl:Thing . :p a owl:ObjectProperty, owl:TransitiveProperty .",
        ":a a :A . :p a owl:TransitiveProperty .",
    );
}

fn column(property: &str, values: impl IntoIterator<Item = String>) -> String {
    values.into_iter().enumerate().map(|(at, value)| format!(":n{at} {property} {value} .\n")).collect()
}

#[test]
fn strings_that_are_nearly_all_numbers_or_dates_are_typed() {
    let with_odd_ones =
        |form: fn(usize) -> String| column(":depth", (0..20).map(form).chain(["'deep'".into(), "''".into()]));
    assert_tidy(&with_odd_ones(|n| format!("'{n}'")), &with_odd_ones(|n| format!("{n}")));
    assert_tidy(":a :size '1', ' -2.5' .", ":a :size '1'^^xsd:decimal, -2.5 .");
    assert_tidy(":a :numberOfPages '12' ; :mass '1.5e3' .", ":a :numberOfPages 12 ; :mass 1.5e3 .");
    assert_tidy(
        ":a :dug '1911', '1911-03', '1911-03-04', '1911-03-04 10:00:00' .",
        ":a :dug '1911'^^xsd:gYear, '1911-03'^^xsd:gYearMonth, '1911-03-04'^^xsd:date, '1911-03-04T10:00:00'^^xsd:dateTime .",
    );
    assert_tidy(":a :size ( '1' '2' ) .", ":a :size 1, 2 .");
}

#[test]
fn codes_and_mixed_strings_stay_text() {
    for property in [
        ":postcode",
        ":zipCode",
        ":isbn13",
        ":houseNumber",
        ":objectID",
        "dct:identifier",
        "rdfs:label",
        "skos:notation",
    ] {
        assert_left_alone(&format!(":a {property} '1234' ."));
    }
    assert_left_alone(":p7 rdfs:label 'postal code' . :a :p7 '8001' .");
    assert_left_alone(":a :x '12', 'twelve' ; :y '1911-02-30' ; :z '+41' ; :w '12'@en .");
    assert_left_alone(&column(":area", (0..40).map(|n| format!("'{:03}'", n * 13 + 80))));
    assert_left_alone(&column(":district", (0..40).map(|n| format!("'{}'", 10_001 + n * 137))));
}

#[test]
fn schema_org_has_its_commoner_spelling() {
    assert_tidy(
        ":a a schemas:Place ; schemas:name 'A' . :b a schema:Place ; schemas:name 'B' ; schema:dateCreated '2020'^^schema:Date .",
        ":a a schemas:Place ; schemas:name 'A' . :b a schemas:Place ; schemas:name 'B' ; schemas:dateCreated '2020'^^schemas:Date .",
    );
    assert_left_alone(":a a schema:Place ; schema:url <https://schema.org/docs/faq.html> .");
}

#[test]
fn narrower_is_turned_round() {
    assert_tidy(":a skos:narrower :b, :c . :b skos:broader :a .", ":b skos:broader :a . :c skos:broader :a .");
}

#[test]
fn a_rule_can_be_turned_off() {
    let options = Options { without_rules: vec![Rule::Narrower], ..Options::default() };
    let index = tidy_reading(":a skos:narrower :b ; a owl:Class .", options);
    assert_eq!(unnumbered(&index), [":a skos:narrower :b ."]);
}

#[test]
fn deep_and_cyclic_scaffolding_ends() {
    let chain =
        (0..20_000).map(|n| format!("_:e{n} owl:intersectionOf ( :C{n} _:e{} ) .\n", n + 1)).collect::<String>();
    let index = tidy_reading(
        &format!(":A rdfs:subClassOf _:e0 . :p rdfs:range _:e0 . {chain} _:e20000 owl:complementOf _:e0 ."),
        Options::default(),
    );
    assert_eq!((index.head().links, index.head().triples), (20_000, 20_002));

    let list: String = (0..20_000).map(|n| format!(":m{n} ")).collect();
    assert_eq!(tidy_reading(&format!(":a :p ( {list} ) ."), Options::default()).head().triples, 20_000);
}
