//! A graph as network tools see it: nodes and edges, each with attributes.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use clew_index::format::{QualifiedTriple, StoredTerm, Table};
use clew_index::values::{Scalar, Scale};
use clew_index::{Card, Index, Literal, NodeId, names};
use fixedbitset::FixedBitSet;

use super::stop::Stop;
use super::subjects::{Object, Subjects};
use super::terms::Terms;

/// Between the values of an attribute that has several.
const JOINT: &str = "; ";
/// Gephi and NetworkX give these a meaning of their own.
const RESERVED: [&str; 9] = ["id", "label", "category", "source", "target", "type", "kind", "timeset", "interval"];

/// Each can hold all values of those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    #[default]
    Whole,
    Real,
    Text,
}

#[derive(Default)]
pub(super) struct Attribute {
    pub name: String,
    pub kind: Kind,
    /// Its position among the attributes.
    pub number: usize,
}

/// By the IRIs of their properties.
pub(super) type Attributes = BTreeMap<String, Attribute>;

/// A node or an edge.
pub(super) struct Row<'a> {
    /// A node's ID, label and classes, or an edge's source, target and label.
    pub fixed: [&'a str; 3],
    pub values: Vec<(&'a Attribute, String)>,
}

pub(super) struct Network<'a> {
    index: &'a Index,
    names: Terms,
    labels: Terms,
    /// A class that has only members, and no links, is no node.
    is_node: FixedBitSet,
    pub of_nodes: Attributes,
    pub of_edges: Attributes,
}

/// The values of each property, and the kind that holds them.
type Values<'a> = BTreeMap<&'a str, (Kind, String)>;

impl<'a> Network<'a> {
    /// Reads the graph once, since the attributes are declared before their values.
    pub(super) async fn survey(index: &'a Index) -> Result<Self, Stop> {
        let (head, mut is_node) = (index.head(), FixedBitSet::with_capacity(index.head().cards() as usize));
        let names = Terms::read(index, |id, card| card.name(id)).await?;
        let labels = Terms::read(index, |id, card| {
            is_node.set(id as usize, head.is_ontology || !card.has(Card::CLASS));
            card.shown_name()
        })
        .await?;
        let mut network = Self { index, names, labels, is_node, of_nodes: <_>::default(), of_edges: <_>::default() };
        let (mut of_nodes, mut of_edges) = Default::default();
        let mut batch = Subjects::after(index, None).await?;
        while let Some(subjects) = &batch {
            for &node in &subjects.nodes {
                widen(&mut of_nodes, network.values(subjects, node));
                let qualified = network.qualified(node).await?;
                for (property, object) in Vec::from_iter(network.links(subjects, node)) {
                    widen(&mut of_edges, network.qualifiers(&qualified, property, object));
                    network.is_node.extend([node as usize, object as usize]);
                }
            }
            batch = Subjects::after(index, Some(subjects)).await?;
        }
        (network.of_nodes, network.of_edges) = (network.named(of_nodes).await?, network.named(of_edges).await?);
        Ok(network)
    }

    pub(super) async fn nodes(&self, mut write: impl FnMut(Row<'_>) -> io::Result<()>) -> Result<(), Stop> {
        let mut batch = Subjects::after(self.index, None).await?;
        while let Some(subjects) = &batch {
            for &node in subjects.nodes.iter().filter(|&&node| self.is_node[node as usize]) {
                let types = self.index.head().roles.type_of.iter().flat_map(|&it| subjects.objects(node, it));
                let classes = Vec::from_iter(types.filter_map(Object::node).map(|class| self.labels.node(class)));
                let fixed = [self.names.node(node), self.labels.node(node), &classes.join(";")];
                write(row(fixed, self.values(subjects, node), &self.of_nodes))?;
            }
            batch = Subjects::after(self.index, Some(subjects)).await?;
        }
        Ok(())
    }

    pub(super) async fn edges(&self, mut write: impl FnMut(Row<'_>) -> io::Result<()>) -> Result<(), Stop> {
        let mut batch = Subjects::after(self.index, None).await?;
        while let Some(subjects) = &batch {
            for &node in &subjects.nodes {
                let qualified = self.qualified(node).await?;
                for (property, object) in self.links(subjects, node) {
                    let fixed = [self.names.node(node), self.names.node(object), self.labels.property(property)];
                    write(row(fixed, self.qualifiers(&qualified, property, object), &self.of_edges))?;
                }
            }
            batch = Subjects::after(self.index, Some(subjects)).await?;
        }
        Ok(())
    }

    fn links(&self, subjects: &Subjects, node: NodeId) -> impl Iterator<Item = (u32, NodeId)> {
        let properties = subjects.properties(node).filter(|it| !self.index.head().roles.type_of.contains(it));
        properties.flat_map(move |it| subjects.objects(node, it).filter_map(move |object| Some((it, object.node()?))))
    }

    /// The label that is shown is left out.
    fn values(&self, subjects: &Subjects, node: NodeId) -> Values<'_> {
        let mut values = Values::new();
        for property in subjects.properties(node) {
            let is_label = self.index.head().roles.label.contains(&property);
            for object in subjects.objects(node, property) {
                match object {
                    Object::Literal(value) if is_label && value.lexical == self.labels.node(node) => {}
                    Object::Literal(value) => add(&mut values, self.names.property(property), value),
                    Object::Node(_) => {}
                }
            }
        }
        values
    }

    /// Sorted by property and object.
    async fn qualified(&self, node: NodeId) -> clew_index::Result<Vec<QualifiedTriple>> {
        if self.index.table_bytes(Table::Qualifiers) == 0 {
            return Ok(Vec::new());
        }
        let mut records = self.index.qualified(self.names.node(node), u64::MAX).await?;
        records.sort_by(|a, b| key(a).cmp(&key(b)));
        Ok(records)
    }

    fn qualifiers<'r>(&self, sorted: &'r [QualifiedTriple], property: u32, object: NodeId) -> Values<'r> {
        let (wanted, mut values) = ((self.names.property(property), Some(self.names.node(object))), Values::new());
        let later = &sorted[sorted.partition_point(|record| key(record) < wanted)..];
        for (property, value) in later.iter().take_while(|it| key(it) == wanted).flat_map(|it| &it.qualifiers) {
            let StoredTerm(tag, lexical) = value;
            add(&mut values, property, Literal { tag: tag.as_deref().unwrap_or_default(), lexical });
        }
        values
    }

    async fn named(&self, mut attributes: Attributes) -> clew_index::Result<Attributes> {
        let ids = self.index.cards_named(&Vec::from_iter(attributes.keys().map(String::as_str))).await?;
        let mut taken = BTreeSet::from(RESERVED.map(String::from));
        for (number, ((iri, attribute), ids)) in attributes.iter_mut().zip(ids).enumerate() {
            let label = ids[1].or(ids[0]).map_or_else(|| names::from_iri(iri), |id| self.labels.node(id).to_owned());
            let mut spellings = [label.clone()].into_iter().chain((2..).map(|count| format!("{label} {count}")));
            let name = spellings.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default();
            (attribute.name, attribute.number) = (name, number);
        }
        Ok(attributes)
    }
}

fn key(record: &QualifiedTriple) -> (&str, Option<&str>) {
    (&record.property, record.object.node())
}

fn add<'a>(values: &mut Values<'a>, property: &'a str, value: Literal) {
    let is_number = Scalar::of(value).is_some_and(|it| it.scale == Scale::Number);
    let kind = match value.lexical {
        digits if is_number && digits.parse::<i64>().is_ok() => Kind::Whole,
        digits if is_number && digits.parse().is_ok_and(f64::is_finite) => Kind::Real,
        _ => Kind::Text,
    };
    let join = |known: &mut (Kind, String)| {
        known.0 = Kind::Text;
        known.1.extend([JOINT, value.lexical]);
    };
    values.entry(property).and_modify(join).or_insert_with(|| (kind, value.lexical.to_owned()));
}

fn widen(attributes: &mut Attributes, values: Values<'_>) {
    for (property, (kind, _)) in values {
        let attribute = attributes.entry(property.to_owned()).or_default();
        attribute.kind = attribute.kind.max(kind);
    }
}

fn row<'a>(fixed: [&'a str; 3], values: Values<'_>, attributes: &'a Attributes) -> Row<'a> {
    let values = values.into_iter().filter_map(|(property, (_, text))| Some((attributes.get(property)?, text)));
    Row { fixed, values: values.collect() }
}
