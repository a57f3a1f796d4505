//! No bytes make the sniffer or a reader panic, and the same bytes give the same outcome.

use std::sync::LazyLock;

use clew_read::{Options, Syntax};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::*;

const FRAGMENTS: &[&str] = &[
    "\"",
    "'",
    "\"\"\"",
    "\\",
    "\\u",
    "\\uD800",
    "<",
    ">",
    "<<",
    ">>",
    "<<(",
    ")>>",
    "{|",
    "|}",
    "~",
    "[",
    "]",
    "(",
    ")",
    "{",
    "}",
    ".",
    ";",
    ",",
    ":",
    "_:",
    "@",
    "@en--",
    "^^",
    "#",
    "%",
    "\n",
    "\r",
    "\t",
    " ",
    "é",
    "\u{feff}",
    "\0",
    "&",
    "&#",
    "</",
    "/>",
    "<!--",
    "<![CDATA[",
    "<?",
    "<!DOCTYPE ",
    "BASE <//[>",
    "../",
    "1e",
    " rdf:parseType='Literal'",
    " rdf:parseType='Triple'",
    " rdf:parseType='Collection'",
    " xml:base='é'",
    "\"@list\":",
    "\"@value\":1,",
    "\"@graph\":[],",
    "\"@type\":\"@json\",",
    "\"@reverse\":{},",
    "\"@context\":null,",
    "\"@set\":[[]],",
    "null",
    "sep=",
];

static SEEDS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let others = [
        "Title\nsource,relation,target\na,p,\"b, c\"\né,p,a\n",
        "a\tb\nb\tc\n",
        crate::property_tables::NODES,
        crate::property_tables::EDGES,
        crate::obo::ONTOLOGY,
        "_id,_labels,tags:int[],_start,_end,_type\n1,:A:B,1;2,,,\n,,,1,1,up\n",
        "id\tnode1\tlabel\tnode2\ne\tQ1\tlabel\t'é'@de\nf\te\tP1\t^2020-01-01T00:00:00Z/11\n",
        "<a> <p> ( 1 [ <q> 'é'@en ] ) ~ _:r {| <p> << <a> <p> <<( <a> <p> 1.e3 )>> >> |} .",
    ];
    let texts = crate::forms::documents()
        .into_iter()
        .map(|(_, text)| text)
        .chain(others.into_iter().chain(crate::networks::NETWORKS).map(String::from));
    texts.map(String::into_bytes).chain(crate::packing::packings()).collect()
});

fn insertion() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![4 => select(FRAGMENTS).prop_map(Vec::from), 1 => prop::collection::vec(any::<u8>(), 0..3)]
}

proptest! {
    #![proptest_config(seeded(8000))]

    #[test]
    fn any_bytes_give_one_outcome(
        seed: Index,
        edits in prop::collection::vec((any::<Index>(), select(&[0, 0, 0, 1, 1, 2, 9, 999][..]), insertion()), 1..5),
        name in select(&["a", "a.ttl", "a.nt", "a.nq", "a.rdf", "a.jsonld", "a.csv"][..]),
        syntax in prop::option::weighted(0.2, select(&[Syntax::TriG, Syntax::NQuads, Syntax::RdfXml, Syntax::JsonLd, Syntax::Csv, Syntax::GraphMl, Syntax::Gml, Syntax::NodeLink, Syntax::Obo][..])),
        strict in prop::bool::weighted(0.2),
    ) {
        let mut bytes = seed.get(&SEEDS).clone();
        for (at, removed, inserted) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + removed), inserted);
        }
        let run = || read_with(Options { syntax, strict, ..Options::default() }, name, &bytes).map_err(|error| error.to_string());
        prop_assert_eq!(run(), run(), "{}", String::from_utf8_lossy(&bytes));
    }
}
