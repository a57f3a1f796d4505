//! What comes first among patterns and similar things.

use clew_engine::wire::{PatternsRequest, SimilarRequest};

use crate::support::{ask, open};

#[test]
fn a_regularity_is_one_row_and_what_says_nothing_sinks() {
    let house = |n: u32| {
        let (town, roof) = (n * 7 % 12, n % 5);
        let wall = if n % 11 < 7 { roof } else { n / 11 % 5 };
        let (region, batch) = (town % 4, n / 200);
        format!(
            ":h{n} a :House, :Dwelling ; :roof :roof{roof} ; :wall :wall{wall} ; :town :town{town} ;
             :region :region{region} ; :number {n} ; dcterms:contributor :importer{batch} .
             :town{town} :inRegion :region{region} ."
        )
    };
    let found = ask(&open((0..2000).map(house)), PatternsRequest { top: Some(5), ..Default::default() });
    let ties_them = |sentence: &str| sentence.contains("roof") && sentence.contains("wall");
    assert!(found.complete && ties_them(&found.patterns[0].sentence), "{}", found.patterns[0].sentence);
    assert_eq!(found.settings.supports.len(), 1, "two classes with the same members are mined once");
    for other in &found.patterns[1..] {
        assert!(!ties_them(&other.sentence) && other.surprise < found.patterns[0].surprise / 3.0, "{}", other.sentence);
    }
}

#[test]
fn similar_things_are_told_apart() {
    let painter = |n| format!(":p{n} :style :pop ; :city :london ; :school :royal ; :land :england ; :era :sixties .");
    let own = ":p0 :teacher :t ; :prize :z . :p1 :teacher :t ; :hobby :chess . :p2 :prize :z .";
    let others = (0..30).map(|n| format!(":x{n} :teacher :t ; :prize :z ; :other :y{n} ."));
    let graph = open((0..6).map(painter).chain([own.to_owned()]).chain(others));
    let found = ask(&graph, SimilarRequest { entity: ":p0".into(), top: 5, ..Default::default() });
    let item = |name| found.items.iter().find(|item| found.label(&item.node) == name).unwrap();
    assert!(found.why(item("p1")).starts_with("has teacher t") && found.why(item("p2")).starts_with("has prize z"));
    assert_eq!((found.unlike(item("p1")).as_deref(), found.unlike(item("p2"))), (Some("has hobby chess"), None));
}
