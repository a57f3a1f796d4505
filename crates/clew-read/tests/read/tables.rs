//! Edge lists.

use clew_read::Options;

use crate::support::*;

fn links(outcome: &Outcome) -> Vec<&str> {
    outcome.triples.iter().map(String::as_str).filter(|line| !line.contains("#label")).collect()
}

#[test]
fn every_dialect_gives_the_same_edges() {
    for text in [
        "source,relation,target\nAnn,knows,Bob\nBob,knows,\"Doe, J\"\n",
        "Ann,knows,Bob\r\n\r\n,,\r\nBob, knows, \"Doe, J\"",
        "Friends;;\n\nFrom;Type;To\nAnn;knows;Bob\nBob;knows;Doe, J\n",
        "sep=|\nAnn|knows|Bob\nBob|knows|Doe,\u{a0}J\n",
        "# An edge list\n\tTarget\tSource\tLabel\n\tBob\tAnn\tknows\n\tDoe, J\tBob\tknows\n",
        "'Ann','knows','Bob'\r'Bob','knows','Doe, J'\r",
    ] {
        for name in ["a.csv", "a.tsv", "pasted"] {
            let outcome = read(name, text);
            assert_eq!(links(&outcome), ["Ann knows Bob", "Bob knows Doe%2C%20J"], "{name}: {text}");
            assert!(outcome.triples.contains("Doe%2C%20J http://www.w3.org/2000/01/rdf-schema#label 'Doe, J'"));
            assert_eq!(outcome.warnings(), "", "{text}");
        }
    }
}

#[test]
fn two_columns_are_plain_links() {
    assert_eq!(links(&read("a.txt", "# Nodes: 3\n1 2\n2  3\n")), ["1 linksTo 2", "2 linksTo 3"]);
    let outcome = read("a.csv", "Source,Target,Type,Weight\na,http://e.org/b,Directed,2\n");
    assert_eq!(links(&outcome), ["a linksTo b"]);
    assert!(outcome.warnings().contains("not read: Weight; keep them with --qualifiers"));
}

#[test]
fn a_broken_row_costs_only_itself() {
    let outcome = read("a.csv", "from,to\na,\"open\nb,\"c \"\"d\"\"\"\ne\nf,g,h\n\"Al\" Y,\"i \\\"j\\\"\"\n");
    assert_eq!(links(&outcome), ["%22Al%22%20Y linksTo i%20%22j%22", "b linksTo c%20%22d%22"]);
    assert!(["line 2", "line 4", "line 5"].iter().all(|line| outcome.warnings().contains(line)));
}

#[test]
fn a_doubtful_header_is_reported() {
    let outcome = read("a.csv", "Person,Friend\na,b\nb,c\nc,a\n");
    assert_eq!(links(&outcome).len(), 3);
    assert!(outcome.warnings().contains("taken for a header"));
    assert!(read("a.csv", "a,b\nc,d\n").warnings().contains("taken for an edge"));
    assert!(read("a.csv", "Ann,type,Person\nBob,knows,Eve\n").warnings().contains("line 1"));
}

#[test]
fn an_edge_list_of_another_shape_needs_its_columns_named() {
    let people = "Name,Age,City,Boss\nAnn,30,Rome,Bob\n";
    for text in ["Ann,30,Rome\nBob,40,Oslo\n", "a,b,p\nb,c,p\nc,b,p\n", "a\nb\n"] {
        assert_refused("a.csv", text, "--columns");
    }
    let named =
        |columns: &str| read_with(Options { columns: Some(columns.into()), ..Options::default() }, "a.csv", people);
    assert_eq!(links(&named("name, Boss").unwrap()), ["Ann linksTo Bob"]);
    assert_eq!(links(&named("4,3,1").unwrap()), ["Bob Rome Ann"]);
    assert!(named("name,nope").unwrap_err().to_string().contains("Name | Age | City | Boss"));
    assert!(named("1,9").is_err() && named("name").is_err());
}
