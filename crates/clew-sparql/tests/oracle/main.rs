//! Random queries give what `spareval` gives. The cases beside them are those that it cannot judge.
#![allow(clippy::unwrap_used)]

mod cases;
mod generate;
mod support;

use clew_sparql::Options;
use oxrdf::{Dataset, GraphName, Quad};
use spareval::{QueryEvaluator, QueryResults, QuerySolution};

use self::generate::Generator;
use self::support::{PROLOGUE, index, rows, run};

fn oracle(dataset: &Dataset, query: &str, columns: &[String]) -> Vec<Vec<String>> {
    let query = spargebra::SparqlParser::new().parse_query(&format!("{PROLOGUE}{query}")).unwrap();
    match QueryEvaluator::new().without_optimizations().prepare(&query).execute(dataset).unwrap() {
        QueryResults::Boolean(truth) => vec![Vec::new(); truth.into()],
        QueryResults::Solutions(solutions) => {
            assert_eq!(solutions.variables().len(), columns.len());
            let cell = |row: &QuerySolution, name: &str| row.get(name).map(ToString::to_string).unwrap_or_default();
            solutions.map(Result::unwrap).map(|row| columns.iter().map(|name| cell(&row, name)).collect()).collect()
        }
        QueryResults::Graph(triples) => {
            let row = |it: oxrdf::Triple| vec![it.subject.to_string(), it.predicate.to_string(), it.object.to_string()];
            Vec::from_iter(std::collections::BTreeSet::from_iter(triples.map(|triple| row(triple.unwrap()))))
        }
    }
}

#[test]
fn random_queries_agree_with_spareval() {
    let (mut answered, mut faults) = (0, Vec::new());
    for seed in 0..60 {
        let (mut generator, is_union) = (Generator::new(seed), seed % 3 > 0);
        let trig = generator.dataset();
        let quads =
            Vec::from_iter(oxttl::TriGParser::new().for_slice(&format!("{PROLOGUE}{trig}")).map(Result::unwrap));
        let merged =
            quads.iter().filter(|_| is_union).map(|it| Quad { graph_name: GraphName::DefaultGraph, ..it.clone() });
        let (index, dataset) = (index(&trig), Dataset::from_iter(merged.chain(quads.iter().cloned())));
        for query in (0..60).map(|_| generator.query()) {
            let options = Options { is_union, memory: 2 << 20, cell_bytes: 64 };
            let results = run(&index, &query, options, &Default::default()).unwrap();
            // The oracle would take minutes over a large product.
            if results.cut_by.is_some() || results.plan.iter().any(|step| step.actual > 20_000) {
                continue;
            }
            let (mut ours, mut theirs) = (rows(&results), oracle(&dataset, &query, &results.columns));
            if query.ends_with('}') || !query.rsplit('}').take(1).any(|end| end.contains("ORDER")) {
                [&mut ours, &mut theirs].into_iter().for_each(|rows| rows.sort());
            }
            answered += usize::from(!theirs.is_empty());
            if ours != theirs {
                let odd = |a: &[Vec<String>], b: &[Vec<String>]| a.iter().find(|row| !b.contains(row)).cloned();
                let counts = (ours.len(), theirs.len());
                faults.push(format!(
                    "{query}\n  seed {seed}: {counts:?} rows; {:?} against {:?}",
                    odd(&ours, &theirs),
                    odd(&theirs, &ours)
                ));
            }
        }
    }
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} differ, among them\n{}", faults.len(), faults[..faults.len().min(10)].join("\n"));
    assert!(answered > 1500, "only {answered} queries had an answer");
}
