use std::collections::BTreeSet;
use std::io::{self, Cursor};
use std::rc::Rc;

use clew_build::{Builder, Options};
use clew_index::{Index, iri};
use clew_tidy::{Qualified, Sink, Term, Triple, wait};

const PREFIXES: [(&str, &str); 22] = [
    ("", "http://e.org/"),
    ("bf", iri!(bf)),
    ("crm", iri!(crm)),
    ("dct", iri!(dcterms)),
    ("owl", iri!(owl)),
    ("prov", iri!(prov)),
    ("rdf", iri!(rdf)),
    ("rdfs", iri!(rdfs)),
    ("schema", iri!(schema_http)),
    ("schemas", iri!(schema)),
    ("sh", iri!(sh)),
    ("skos", iri!(skos)),
    ("wikibase", iri!(wikibase)),
    ("xl", iri!(skosxl)),
    ("xsd", iri!(xsd)),
    ("wd", "http://base.org/entity/"),
    ("wdt", "http://base.org/prop/direct/"),
    ("wdtn", "http://base.org/prop/direct-normalized/"),
    ("wdno", "http://base.org/prop/novalue/"),
    ("ps", "http://base.org/prop/statement/"),
    ("pq", "http://base.org/prop/qualifier/"),
    ("p", "http://base.org/prop/"),
];

pub(crate) fn build(turtle: &str, mut options: Options) -> Vec<u8> {
    options.read.strict = true;
    let prefixes: String = PREFIXES.iter().map(|(name, iri)| format!("@prefix {name}: <{iri}> .\n")).collect();
    let (mut builder, mut index) = (Builder::new(options).unwrap(), Vec::new());
    builder.read("case.ttl", Cursor::new(prefixes + turtle)).unwrap();
    builder.finish(&|_, _| {}).unwrap().write_to(&mut index).unwrap();
    index
}

pub(crate) fn tidy_reading(turtle: &str, options: Options) -> Index {
    wait(Index::open_first(Rc::new(build(turtle, options)))).unwrap()
}

pub(crate) fn stated_reading(turtle: &str) -> Index {
    wait(Index::open(Rc::new(build(turtle, Options::default())))).unwrap()
}

/// A reading's triples in N-Triples, with prefixed names.
pub(crate) fn lines(index: &Index) -> BTreeSet<String> {
    struct Lines<'a>(&'a Index, BTreeSet<String>);

    impl Sink for Lines<'_> {
        fn triple(&mut self, Triple { subject, property, object }: Triple<'_>) -> io::Result<()> {
            let show = |term| match term {
                Term::Node(node) => prefixed(&wait(self.0.cards(&[node])).unwrap()[0].name(node)),
                Term::Iri(iri) => prefixed(iri),
                Term::Literal(literal) => literal.to_string(),
            };
            self.1.insert(format!("{} {} {} .", show(subject), prefixed(property), show(object)));
            Ok(())
        }

        fn qualified(&mut self, _: Qualified<'_>) -> io::Result<()> {
            unreachable!("a copy has no qualifiers")
        }
    }

    let mut sink = Lines(index, BTreeSet::new());
    clew_tidy::copy(index, &mut sink, &|_| {}).unwrap();
    sink.1
}

fn prefixed(name: &str) -> String {
    let short = PREFIXES.iter().find_map(|(prefix, iri)| Some(format!("{prefix}:{}", name.strip_prefix(iri)?)));
    short.unwrap_or_else(|| if name.starts_with("_:") { name.to_owned() } else { format!("<{name}>") })
}

/// The lines with every blank node as `[]`, sorted.
pub(crate) fn unnumbered(index: &Index) -> Vec<String> {
    let unnumber = |line: &String| {
        Vec::from_iter(line.split(' ').map(|word| if word.starts_with("_:") { "[]" } else { word })).join(" ")
    };
    let mut lines = Vec::from_iter(lines(index).iter().map(unnumber));
    lines.sort();
    lines
}

#[track_caller]
pub(crate) fn assert_tidy(stated: &str, tidy: &str) {
    assert_eq!(unnumbered(&tidy_reading(stated, Options::default())), unnumbered(&stated_reading(tidy)), "{stated}");
}

/// The graph is found to be tidy, and so has one set of tables.
#[track_caller]
pub(crate) fn assert_left_alone(turtle: &str) {
    let index = tidy_reading(turtle, Options::default());
    assert!(index.holds(clew_index::Reading::Stated), "{:?} in {turtle}", index.head().tidy);
}
