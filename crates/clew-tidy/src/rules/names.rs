//! A node that only holds a name gives way to a label, an alternative label or an identifier.

use clew_index::{Direction, NodeId, Reading, Rule, iri};
use fixedbitset::FixedBitSet;

use crate::editor::Editor;
use crate::error::Result;
use crate::graph::{Graph, contains, members};
use crate::value::{Facts, Statement, Value};

/// What a link to a name node says of that name, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// The vocabulary has a property for the plain text.
    Plain(&'static str),
    Title,
    Appellation,
    Identifier,
}

impl Kind {
    /// Whether it is left to say if this is the thing's main name, another, or a code.
    fn is_open(self) -> bool {
        matches!(self, Self::Title | Self::Appellation)
    }
}

/// A name that a thing has.
struct Name {
    kind: Kind,
    text: Value,
    qualifiers: Vec<(String, Value)>,
}

/// The local name of a term of CIDOC CRM, which is published under several namespaces.
fn crm_term(iri: &str) -> Option<&str> {
    let (namespace, name) = iri.rsplit_once(['/', '#'])?;
    namespace.contains("crm").then_some(name)
}

fn kind_of(property: &str) -> Option<Kind> {
    Some(match property {
        iri!(skosxl:prefLabel) => Kind::Plain(iri!(skos:prefLabel)),
        iri!(skosxl:altLabel) => Kind::Plain(iri!(skos:altLabel)),
        iri!(skosxl:hiddenLabel) => Kind::Plain(iri!(skos:hiddenLabel)),
        iri!(bf:title) => Kind::Title,
        _ => match crm_term(property)? {
            "P102_has_title" => Kind::Title,
            "P48_has_preferred_identifier" => Kind::Identifier,
            name if name.ends_with("_is_identified_by") => Kind::Appellation,
            _ => return None,
        },
    })
}

/// How likely a property is to hold a name node's text, lower being likelier.
fn text_rank(property: &str) -> Option<u8> {
    match (property, crm_term(property)) {
        (iri!(skosxl:literalForm) | iri!(bf:mainTitle), _) | (_, Some("P190_has_symbolic_content")) => Some(0),
        (iri!(rdf:value), _) => Some(1),
        (iri!(rdfs:label), _) => Some(2),
        (_, Some("P3_has_note")) => Some(3),
        _ => None,
    }
}

pub(crate) fn apply(editor: &mut Editor) -> Result<()> {
    let graph = editor.graph;
    let properties = Vec::from_iter(graph.properties().map(|(_, iri)| iri).filter(|iri| kind_of(iri).is_some()));
    let mut name_nodes = graph.no_nodes();
    let holders = graph.holders(Direction::Out, &properties)?;
    for thing in members(&holders) {
        let mut names = Vec::new();
        for (property, kind) in properties.iter().filter_map(|property| Some((property, kind_of(property)?))) {
            for node in graph.values(thing, property)?.iter().filter_map(Value::node) {
                let found = read(graph, kind, &graph.facts(node)?)?;
                name_nodes.set(node as usize, !found.is_empty());
                names.extend(found);
            }
        }
        add(editor, thing, names)?;
    }
    for node in members(&name_nodes) {
        if is_only_a_name(editor, node, &name_nodes)? {
            editor.remove(node);
        }
    }
    if !name_nodes.is_clear() {
        editor.count(Rule::Names, [name_nodes.count_ones(..), 0]);
        editor.remove_links(|property| kind_of(property).is_some(), name_nodes);
    }
    Ok(())
}

/// The names in a node: one for each language, as a rule. A node with no text has none, and is left as it is.
fn read(graph: &Graph, mut kind: Kind, facts: &Facts) -> Result<Vec<Name>> {
    let rank = |(property, value): (&str, &Value)| value.literal().and(text_rank(property));
    let Some(best) = facts.iter().filter_map(rank).min() else { return Ok(Vec::new()) };
    let is_open = kind.is_open();
    for class in facts.all(iri!(rdf:type)).filter_map(Value::node).filter(|_| is_open) {
        match graph.card(class)?.iri.as_str() {
            iri!(bf:VariantTitle) | iri!(bf:AbbreviatedTitle) | iri!(bf:ParallelTitle) => {
                kind = Kind::Plain(iri!(skos:altLabel))
            }
            class if crm_term(class) == Some("E42_Identifier") => kind = Kind::Identifier,
            _ => {}
        }
    }
    let (texts, others): (Vec<_>, Vec<_>) = facts.iter().partition(|&fact| rank(fact) == Some(best));
    let says_more = |fact: &(&str, &Value)| fact.0 != iri!(rdf:type) && !texts.iter().any(|text| text.1 == fact.1);
    let qualifiers = Vec::from_iter(
        others.into_iter().filter(says_more).map(|(property, value)| (property.to_owned(), value.clone())),
    );
    Ok(texts.iter().map(|&(_, text)| Name { kind, text: text.clone(), qualifiers: qualifiers.clone() }).collect())
}

/// Of several titles and appellations, one in each language is the label: the one that the thing is known by already.
fn add(editor: &mut Editor, thing: NodeId, mut names: Vec<Name>) -> Result<()> {
    let graph = editor.graph;
    let mut labels = Vec::new();
    if names.iter().any(|name| name.kind.is_open()) {
        let known_as = graph.card(thing)?.label;
        names.sort_by_key(|name| (name.text.literal().is_none_or(|text| text.lexical != known_as), name.kind));
        labels = [graph.values(thing, iri!(rdfs:label))?, graph.values(thing, iri!(skos:prefLabel))?].concat();
    }
    for Name { kind, text, qualifiers } in names {
        let language = |value: &Value| value.literal().map(|literal| literal.tag.to_owned());
        let property = match kind {
            Kind::Plain(property) => property,
            Kind::Identifier => iri!(dcterms:identifier),
            _ if labels.contains(&text) => iri!(rdfs:label),
            _ if labels.iter().any(|label| language(label) == language(&text)) => iri!(skos:altLabel),
            _ => {
                labels.push(text.clone());
                iri!(rdfs:label)
            }
        };
        let statement = Statement::new(thing, property, text);
        editor.add(&statement)?;
        editor.qualify(Reading::Tidy, &statement, None, &qualifiers)?;
    }
    Ok(())
}

/// Whether nothing points to a name node but other names, and the things that it names.
fn is_only_a_name(editor: &Editor, node: NodeId, name_nodes: &FixedBitSet) -> Result<bool> {
    let incoming = editor.incoming(node)?;
    let mut named = Vec::from_iter(incoming.iter().filter(|link| kind_of(link.1).is_some()).map(|link| link.0));
    named.sort_unstable();
    Ok(incoming.iter().all(|(subject, _)| contains(name_nodes, *subject) || named.binary_search(subject).is_ok()))
}
