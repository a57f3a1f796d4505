//! Writing a list of patterns as N-Triples or CSV. `docs/patterns.md` describes the vocabulary.

use clew_index::iri;
use std::fmt::{Display, Write};
use std::rc::Rc;

use clew_index::names::Iri;
use clew_patterns::Clause;
use clew_wire::{PatternFile, PatternFileRequest, PatternFilter, Provenance, csv};
use rustc_hash::FxHashMap;

use super::catalog::Catalog;
use super::statements::{CLEW, FORMAT};
use super::store::PatternStore;
use crate::context::Context;
use crate::failure::{Result, require};
use crate::handler::Handler;
use crate::sparql::string;

const PIECE: usize = 1 << 18;
const TYPE: &str = concat!("<", iri!(rdf:type), ">");
const PROV: &str = iri!(prov);

impl Handler for PatternFileRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<PatternFile> {
        let shared = context.caches.get::<PatternStore>().get(&request.keep)?;
        let mut list = shared.lock().await;
        list.arrange(&context.pace).await;
        let (ids, _) = list.select(&request.filter, &context.pace).await;
        require(!ids.is_empty(), "There is no pattern to save. Loosen the filter, or lower the support.")?;
        let mut file =
            Writer { list: &list, text: String::new(), clauses: FxHashMap::default(), folds: FxHashMap::default() };
        if request.csv {
            file.text += csv::START;
            file.text += "sentence,class,support,population,depth,length,width,surprise,expected,exceptions,sparql\r\n";
        } else {
            let mut provenance = list.provenance.clone();
            provenance.filters.extend(describe(&request.filter).map(|filter| (filter, ids.len() as u32)));
            file.provenance(&provenance, ids.len());
        }
        for (number, id) in ids.into_iter().enumerate() {
            if request.csv {
                file.row(id)
            } else {
                file.pattern(number, id)
            }
            if file.text.len() >= PIECE {
                context.caller.update(PatternFile { text: std::mem::take(&mut file.text) }.into());
                context.pace.yield_now().await;
            }
        }
        Ok(PatternFile { text: file.text })
    }
}

/// A filter in words, unless it lets everything pass.
fn describe(filter: &PatternFilter) -> Option<String> {
    let number = |name: &str, value: Option<u32>| value.map(|value| format!("{name} {value}"));
    let parts = [
        Some(filter.text.trim()).filter(|text| !text.is_empty()).map(|text| format!("text “{text}”")),
        filter.class.as_ref().map(|class| format!("class {class}")),
        number("support at least", filter.min_support),
        number("support at most", filter.max_support),
        number("depth", filter.depth),
        number("length", filter.length),
        number("width", filter.width),
        filter.tail.map(|kind| format!("a {} tail", kind.name())),
        filter.exceptions.then(|| "with exceptions".to_owned()),
    ];
    parts.into_iter().flatten().reduce(|all, part| format!("{all}, {part}"))
}

fn typed(value: impl Display, datatype: &str) -> String {
    format!("\"{value}\"^^<{}{datatype}>", iri!(xsd))
}

struct Writer<'a> {
    list: &'a Catalog,
    text: String,
    /// The clauses written so far, by their tests and the numbers of the clauses below.
    clauses: FxHashMap<(u32, Vec<usize>), usize>,
    folds: FxHashMap<u32, usize>,
}

impl Writer<'_> {
    fn say(&mut self, subject: &str, property: &str, object: impl Display) {
        _ = writeln!(self.text, "{subject} {} {object} .", Iri(&format!("{CLEW}{property}")));
    }

    fn is_a(&mut self, subject: &str, class: &str) {
        _ = writeln!(self.text, "{subject} {TYPE} <{CLEW}{class}> .");
    }

    fn say_node(&mut self, subject: &str, property: &str, iri: &str) {
        if !iri.is_empty() {
            self.say(subject, property, Iri(iri));
        }
    }

    fn provenance(&mut self, provenance: &Provenance, count: usize) {
        self.is_a("_:list", "PatternList");
        self.say("_:list", "format", typed(FORMAT, "integer"));
        self.say("_:list", "count", typed(count, "integer"));
        _ = writeln!(self.text, "_:list <{PROV}wasGeneratedBy> _:step{} .", provenance.filters.len());
        self.is_a("_:step0", "Mining");
        provenance.mining.iter().for_each(|(name, value)| self.say("_:step0", name, string(value)));
        provenance.complete.inspect(|complete| self.say("_:step0", "complete", typed(complete, "boolean")));
        for (before, (filter, kept)) in provenance.filters.iter().enumerate() {
            let step = &format!("_:step{}", before + 1);
            self.is_a(step, "Filtering");
            _ = writeln!(self.text, "{step} <{PROV}wasInformedBy> _:step{before} .");
            self.say(step, "step", typed(before + 1, "integer"));
            self.say(step, "filter", string(filter));
            self.say(step, "kept", typed(kept, "integer"));
        }
    }

    fn pattern(&mut self, number: usize, id: u32) {
        let (list, subject) = (self.list, &format!("_:p{number}"));
        let (pattern, clauses) = (list.present(id), self.body(&list.patterns[id as usize].body));
        let fold = *self.folds.entry(list.leaders[id as usize]).or_insert(number) as u32;
        self.is_a(subject, "Pattern");
        self.say(subject, "sentence", string(&pattern.sentence));
        self.say(subject, "sparql", string(&pattern.sparql));
        pattern.definition.iter().for_each(|definition| self.say(subject, "definition", string(definition)));
        self.say_node(subject, "class", &pattern.class);
        self.say(subject, "classLabel", string(&list.class(id).label));
        let counts = [
            ("support", pattern.support),
            ("population", pattern.population),
            ("depth", pattern.depth),
            ("length", pattern.length),
            ("width", pattern.width),
            ("exceptions", pattern.exception_count),
            ("fold", fold),
        ];
        counts.into_iter().for_each(|(name, count)| self.say(subject, name, typed(count, "integer")));
        self.say(subject, "surprise", typed(pattern.surprise, "float"));
        pattern.expected.inspect(|expected| self.say(subject, "expected", typed(expected, "float")));
        clauses.into_iter().for_each(|clause| self.say(subject, "clause", format_args!("_:c{clause}")));
    }

    /// Writes those clauses that are new, and gives the numbers of all.
    fn body(&mut self, body: &[Rc<Clause>]) -> Vec<usize> {
        body.iter().map(|clause| self.clause(clause)).collect()
    }

    fn clause(&mut self, clause: &Clause) -> usize {
        let below = self.body(&clause.body);
        let next = self.clauses.len();
        let number = *self.clauses.entry((clause.test, below.clone())).or_insert(next);
        if number == next {
            let (words, subject) = (&self.list.words[clause.test as usize], &format!("_:c{number}"));
            self.say_node(subject, "property", &words.property.node);
            self.say(subject, "propertyLabel", string(&words.property.label));
            self.say(subject, "kind", string(words.kind.name()));
            self.say_node(subject, "tail", &words.tail.node);
            self.say(subject, "tailLabel", string(&words.tail.label));
            below.into_iter().for_each(|clause| self.say(subject, "clause", format_args!("_:c{clause}")));
        }
        number
    }

    fn row(&mut self, id: u32) {
        let pattern = self.list.present(id);
        let clew_wire::Pattern { support, population, depth, length, width, surprise, exception_count, .. } = pattern;
        let counts = [support, population, depth, length, width].map(|count| count.to_string());
        let expected = pattern.expected.map(|expected| expected.to_string()).unwrap_or_default();
        let rest = [surprise.to_string(), expected, exception_count.to_string(), pattern.sparql];
        self.text += &csv::line(&[&[pattern.sentence, pattern.class][..], &counts, &rest].concat());
    }
}
