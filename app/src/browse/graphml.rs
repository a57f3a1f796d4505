//! The things on show, as a file that Gephi, yEd and NetworkX open.

use std::collections::BTreeSet;

use clew_wire::Neighbours;
use clew_wire::text::xml_text;

use crate::picture::layout::Layout;

const START: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="class" for="node" attr.name="class" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
<key id="name" for="edge" attr.name="label" attr.type="string"/>
<key id="property" for="edge" attr.name="property" attr.type="string"/>
<graph edgedefault="directed">
"#;

pub fn graphml(layout: &Layout, found: &Neighbours) -> String {
    let data = |key: &str, value: &str| format!(r#"<data key="{key}">{}</data>"#, xml_text(value));
    let thing = |node: &String| found.things.get(node).cloned().unwrap_or_default();
    let (mut text, mut shown) = (START.to_owned(), BTreeSet::new());
    for shape in layout.shapes.iter().filter(|shape| shape.stack.is_none() && !shape.is_hidden) {
        let (thing, at) = (thing(&shape.node), shape.frame.centre);
        let facts = [
            ("label", thing.label),
            ("class", thing.class.unwrap_or_default()),
            ("x", (at.x as i64).to_string()),
            ("y", (-at.y as i64).to_string()),
        ];
        text += &format!(
            "<node id=\"{}\">{}</node>\n",
            xml_text(&shape.node),
            facts.map(|(key, value)| data(key, &value)).concat()
        );
        shown.insert(&shape.node);
    }
    for [subject, property, object] in
        found.edges.iter().filter(|edge| shown.contains(&edge[0]) && shown.contains(&edge[2]))
    {
        let facts = data("name", &thing(property).label) + &data("property", property);
        text += &format!("<edge source=\"{}\" target=\"{}\">{facts}</edge>\n", xml_text(subject), xml_text(object));
    }
    text + "</graph>\n</graphml>\n"
}
