//! Wikibase's `S p:P ?statement . ?statement ps:P V` is `S wdt:P V`, for the best-ranked statements that are not
//! deprecated. Statements, references and value nodes go, and what they said is kept as qualifiers.

use clew_index::{Direction, LiteralKind, NodeId, Reading, Rule, iri};
use fixedbitset::FixedBitSet;

use crate::editor::Editor;
use crate::error::Result;
use crate::graph::{Graph, contains, members};
use crate::value::{Facts, Statement, Value};
use crate::wikibase::Property;

const SCAFFOLDING: [&str; 5] = [
    iri!(wikibase:Statement),
    iri!(wikibase:Reference),
    iri!(wikibase:TimeValue),
    iri!(wikibase:QuantityValue),
    iri!(wikibase:GlobecoordinateValue),
];
/// The parts of a reference that say what the source is: "stated in" and "reference URL".
const SOURCES: [&str; 2] = ["P248", "P854"];
/// The unit of a quantity that has none.
const UNIT_ONE: &str = iri!(wd:Q199);

pub(crate) fn apply(editor: &mut Editor) -> Result<()> {
    let graph = editor.graph;
    let in_form = |is_wanted: fn(&str) -> bool| {
        let has_form = |iri: &&str| Property::parse(iri).is_some_and(|property| is_wanted(property.form));
        Vec::from_iter(graph.properties().map(|(_, iri)| iri).filter(has_form))
    };
    if in_form(|form| form == "statement").is_empty() && graph.property(iri!(wikibase:rank)).is_none() {
        return Ok(());
    }
    let mut scaffolding = graph.holders(Direction::In, &in_form(str::is_empty))?;
    let outranked = outranked(graph)?;
    let mut shown = 0;
    // Going by statement, and not by item, reads each table from front to back.
    for node in members(&scaffolding) {
        let facts = graph.facts(node)?;
        for (subject, claim) in graph.incoming(node)? {
            let link = Statement::new(subject, claim, Value::Node(node));
            shown += show(editor, &link, &facts, !contains(&outranked, node))?;
        }
    }
    let mut references = graph.holders(Direction::Out, &in_form(|form| form.starts_with("reference")))?;
    references &= graph.holders(Direction::In, &[iri!(prov:wasDerivedFrom)])?;
    scaffolding |= references;
    scaffolding |= graph.holders(Direction::In, &in_form(|form| form.ends_with("/value")))?;
    scaffolding |= graph.instances(&SCAFFOLDING)?;
    let removed = members(&scaffolding).filter(|&node| editor.remove(node)).count();
    if removed > 0 {
        editor.count(Rule::Statements, [shown, removed.saturating_sub(shown)]);
    }
    Ok(())
}

/// The statements that are deprecated, or stand beside a preferred one.
fn outranked(graph: &Graph) -> Result<FixedBitSet> {
    let preferred = graph.linked_to(iri!(wikibase:rank), &[iri!(wikibase:PreferredRank)])?;
    let mut beside = graph.no_nodes();
    for node in members(&preferred) {
        if !contains(&beside, node) {
            for (subject, claim) in graph.incoming(node)? {
                beside.extend(graph.values(subject, claim)?.iter().filter_map(Value::node).map(|node| node as usize));
            }
        }
    }
    beside.difference_with(&preferred);
    Ok(&beside | &graph.linked_to(iri!(wikibase:rank), &[iri!(wikibase:DeprecatedRank)])?)
}

/// Adds the direct triple for a link to a statement, and keeps its qualifiers. Gives the number of triples added.
fn show(editor: &mut Editor, link: &Statement, facts: &Facts, is_best: bool) -> Result<usize> {
    let graph = editor.graph;
    let Some(claim) = Property::parse(&link.property).filter(|claim| claim.form.is_empty()) else { return Ok(0) };
    let Some(value) = facts.only(&claim.in_form("statement")) else { return Ok(0) };
    let direct = Statement::new(link.subject, &claim.in_form("direct"), value.clone());
    let mut qualifiers = qualifiers(graph, claim, facts)?;
    let stated = || graph.values(direct.subject, &direct.property);

    // A dump gives an unknown value one blank node here, and another in its direct triple.
    let is_repeated = value.node().map_or(Ok(false), |node| graph.is_anonymous(node))? && !stated()?.is_empty();
    if is_best && !is_repeated {
        editor.add(&direct)?;
        editor.qualify(Reading::Tidy, &direct, None, &qualifiers)?;
    }
    if !qualifiers.is_empty() {
        let is_stated = match value {
            Value::Node(node) => graph.has_link(direct.subject, &direct.property, *node)?,
            Value::Literal { .. } => stated()?.contains(value),
        };
        if is_best && is_stated {
            editor.qualify(Reading::Stated, &direct, None, &qualifiers)?;
        } else {
            qualifiers.insert(0, (claim.entity(), value.clone()));
            editor.qualify(Reading::Stated, link, None, &qualifiers)?;
        }
    }
    Ok(is_best.into())
}

/// A statement's unit, qualifiers and sources. Each is under the IRI that has its property's labels.
fn qualifiers(graph: &Graph, claim: Property, facts: &Facts) -> Result<Vec<(String, Value)>> {
    let (mut qualifiers, mut sources) = (Vec::new(), Vec::new());
    for quantity in facts.all(&claim.in_form("statement/value")).filter_map(Value::node) {
        for unit in graph.values(quantity, iri!(wikibase:quantityUnit))?.iter().filter_map(Value::node) {
            if graph.card(unit)?.iri != UNIT_ONE {
                qualifiers.push((iri!(wikibase:quantityUnit).to_owned(), Value::Node(unit)));
            }
        }
    }
    for (iri, value) in facts.iter() {
        if let Some(property) = Property::parse(iri).filter(|property| property.form == "qualifier") {
            let details = facts.all(&property.in_form("qualifier/value")).filter_map(Value::node).collect::<Vec<_>>();
            qualifiers
                .push((property.entity(), to_precision(graph, value, &details)?.unwrap_or_else(|| value.clone())));
        }
    }
    for reference in facts.all(iri!(prov:wasDerivedFrom)).filter_map(Value::node) {
        for (iri, value) in graph.facts(reference)?.0 {
            let is_source = |property: &Property| property.form == "reference" && SOURCES.contains(&property.id);
            sources.extend(Property::parse(iri).filter(is_source).map(|property| (property.entity(), value)));
        }
    }
    sources.sort();
    sources.dedup();
    Ok([qualifiers, sources].concat())
}

/// Wikibase writes the year 1974 as `1974-01-01T00:00:00Z`, and keeps how much of that is meant in a value node.
fn to_precision(graph: &Graph, time: &Value, value_nodes: &[NodeId]) -> Result<Option<Value>> {
    let Some((date, _)) = time.literal().and_then(|time| time.lexical.split_once('T')) else { return Ok(None) };
    for &node in value_nodes {
        let facts = graph.facts(node)?;
        let precision = facts.only(iri!(wikibase:timePrecision)).and_then(Value::literal);
        let (dropped, datatype) = match precision.and_then(|precision| precision.lexical.parse().ok()) {
            _ if facts.only(iri!(wikibase:timeValue)) != Some(time) => continue,
            Some(0..=9u8) => ("-01-01".len(), iri!(xsd:gYear)),
            Some(10) => ("-01".len(), iri!(xsd:gYearMonth)),
            Some(11) => (0, iri!(xsd:date)),
            _ => continue,
        };
        let mut tag = String::new();
        LiteralKind::Typed(datatype).write_tag(&mut tag);
        let lexical = date.len().checked_sub(dropped).and_then(|length| date.get(..length));
        return Ok(lexical.map(|lexical| Value::Literal { tag, lexical: lexical.to_owned() }));
    }
    Ok(None)
}
