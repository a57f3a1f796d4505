//! GraphML, GEXF, GML, and JSON of nodes and links.

use crate::support::*;

/// One graph in each syntax, with defaults and nesting where the syntax has them.
pub(crate) const NETWORKS: [&str; 5] = [
    r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
       <key id="n" for="node" attr.name="name" attr.type="string"/><key id="w" for="edge" attr.name="km" attr.type="int"/>
       <key id="h" for="node" attr.name="height" attr.type="int"><default>420</default></key>
       <graph edgedefault="undirected"><node id="1"><data key="n">Rigi &amp; Kulm</data><data key="h">1798</data>
       <graph edgedefault="undirected"><node id="2"><data key="n">Arth</data></node></graph></node>
       <edge source="2" target="1"><data key="w">9</data></edge></graph></graphml>"#,
    r#"<gexf xmlns="http://gexf.net/1.3"><graph>
       <attributes class="node"><attribute id="0" title="height" type="integer"><default>420</default></attribute></attributes>
       <attributes class="edge"><attribute id="0" title="km" type="long"/></attributes>
       <nodes><node id="1" label="Rigi &amp; Kulm"><attvalues><attvalue for="0" value="1798"/></attvalues>
       <nodes><node id="2" label="Arth"/></nodes></node></nodes>
       <edges><edge source="2" target="1"><attvalues><attvalue for="0" value="9"/></attvalues></edge></edges></graph></gexf>"#,
    "Creator \"me\"\ngraph [\n# A comment\nnode [ id 1 label \"Rigi &amp; Kulm\" height 1798 graphics [ x 1.0 ] ]\n\
     node [ id 2 label \"Arth\" height 420 ] edge [ source 2 target 1 km 9 ] ]",
    r#"{"directed": false, "links": [{"source": 2, "target": 1, "km": 9}],
        "nodes": [{"id": 1, "name": "Rigi & Kulm", "height": 1798}, {"id": 2, "name": "Arth", "height": 420}]}"#,
    r#"{"directed": false, "elements": {"nodes": [{"data": {"id": "1", "name": "Rigi & Kulm", "height": 1798}},
        {"data": {"id": "2", "name": "Arth", "height": 420}}], "edges": [{"data": {"source": "2", "target": "1", "km": 9}}]}}"#,
];

#[test]
fn every_syntax_gives_the_same_graph_under_any_name() {
    let expected = set(&[
        "1 label 'Rigi & Kulm'",
        "1 height '1798'^^integer",
        "2 label 'Arth'",
        "2 height '420'^^integer",
        "1 linksTo 2",
        "2 linksTo 1",
        "_ km '9'^^integer",
        "_ reifies (<1> <linksTo> <2>)",
        "_ reifies (<2> <linksTo> <1>)",
    ]);
    for text in NETWORKS {
        let outcome = read("download", text);
        assert_eq!((outcome.facts(), outcome.warnings()), (expected.clone(), String::new()), "{text}");
    }
}

#[test]
fn links_may_name_nodes_by_their_positions() {
    let outcome =
        read("a.json", r#"{"nodes": [{"name": "Arth"}, {"name": "Rigi"}], "links": [{"source": 0, "target": 1}]}"#);
    outcome.assert_facts("0 linksTo 1 | 1 label 'Rigi'");
}

#[test]
fn a_drawing_is_no_data() {
    let text = "graph [ node [ id 1 label \"Rigi\" r 1 g 2 b 3 x 0.5 size 9.0 height 1798 ] ]";
    assert_eq!(read("a.gml", text).facts(), set(&["1 label 'Rigi'", "1 height '1798'^^integer"]));
}

#[test]
fn a_file_that_is_cut_off_is_not_taken_for_whole() {
    for text in NETWORKS {
        let cut = &text[..text.len() - 12];
        assert!(
            read_with(Default::default(), "a", cut).map_or(true, |outcome| !outcome.warnings().is_empty()),
            "{cut}"
        );
        assert!(read_with(strict(), "a", cut).is_err(), "{cut}");
    }
}

#[test]
fn networks_have_limits_too() {
    let graphml = |prolog: &str, body: &str| format!("{prolog}<graphml><graph>{body}</graph></graphml>");
    assert_refused("a.graphml", graphml("", &"<node id='a'><graph>".repeat(200)), "nesting");
    assert_refused("a.gml", format!("graph [ {}", "node [ ".repeat(200)), "nesting");
    assert_refused("a.json", format!("{{\"nodes\": [{}", "{\"a\":".repeat(200)), "nesting");
    let tenfold = |level: u32| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10));
    let bomb = format!("<!DOCTYPE graphml [<!ENTITY e0 'lol'>{}]>", String::from_iter((1..10).map(tenfold)));
    assert_refused("a.graphml", graphml(&bomb, "<node id='&e9;'/>"), "entities");
    let wide = String::from_iter((0..20_000).map(|key| format!("<node id='a'><data key='k{key}'>1</data></node>")));
    assert_refused("a.graphml", graphml("", &wide), "attributes");
}
