//! The head: what a graph is, what its first screen shows, and the root of every table.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::class_map::ClassMap;
use super::varint::{Cursor, put, put_bytes};
use super::{Block, Bounds, Card, Directory, Table, Tidying, ensure, malformed};
use crate::{CardId, NodeId, PropertyId, Result, iri};

/// Four levels of directories reach 2⁴⁵ blocks.
const MAX_DEPTH: u32 = 4;

/// What is known of a graph once it is open.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Head {
    pub triples: u64,
    pub links: u64,
    pub nodes: u32,
    pub properties: u32,
    pub classes: u32,
    /// How many named graphs there are.
    #[serde(default)]
    pub graphs: u64,
    /// Whether each node is stored with its own classes only, since those above them would be too many. The reader
    /// then follows the hierarchy when it is asked.
    #[serde(default)]
    pub direct_classes: bool,
    /// Whether classes are what the graph is about, as in an ontology or a taxonomy.
    #[serde(default)]
    pub is_ontology: bool,
    pub roles: Roles,
    #[serde(default)]
    pub naming: Naming,
    /// The language tags of labels, sorted, each with the number of things labelled in it. No tag is `""`.
    pub languages: Vec<(String, u32)>,
    /// The prefixes that the input declared.
    pub prefixes: BTreeMap<String, String>,
    /// The names of the stored rankings. The first is `pagerank`.
    pub rankings: Vec<String>,
    pub about: About,
    pub highlights: Highlights,
    /// Present if this is the tidy reading.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tidy: Option<Tidying>,
}

/// The properties that have a meaning to Clew, each list in order of preference.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Roles {
    #[serde(rename = "type")]
    pub type_of: Vec<PropertyId>,
    pub subclass: Vec<PropertyId>,
    pub label: Vec<PropertyId>,
    /// Other names, which are searched but not shown.
    pub alias: Vec<PropertyId>,
    pub description: Vec<PropertyId>,
    pub image: Vec<PropertyId>,
}

/// How things got their names.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Naming {
    /// The label properties that the build was given, in their order.
    pub given: Vec<PropertyId>,
    /// The label and alias properties that are not *primary*. Primary are those given, or else those of the general
    /// vocabularies; where a text names several things, the one that has it by a primary property is meant.
    pub secondary: Vec<PropertyId>,
    /// Their values find a thing, if they are typed whole.
    pub identifiers: Vec<PropertyId>,
    /// The properties that named the most things, with the number of those.
    pub used: Vec<(PropertyId, u64)>,
}

/// What the graph says of itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct About {
    pub title: Option<String>,
    pub description: Option<String>,
    pub licence: Option<String>,
    pub credit: Option<String>,
}

/// The first screen, so that it needs no further request.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Highlights {
    /// The largest classes, with their numbers of members.
    pub classes: Vec<(NodeId, u64)>,
    /// The commonest properties, with their numbers of triples.
    pub properties: Vec<(PropertyId, u64)>,
    /// The best-connected nodes that are not schema, with their degrees.
    pub entities: Vec<(NodeId, u64)>,
    /// Pairs of entities with paths between them.
    pub examples: Vec<[NodeId; 2]>,
    #[serde(default)]
    pub map: ClassMap,
    /// The properties whose links nearly form a forest, the main one first, each with the nodes that have a parent.
    #[serde(default)]
    pub hierarchies: Vec<(PropertyId, u64)>,
    /// Copies of the cards of all these, and of the entities' classes.
    pub cards: BTreeMap<CardId, Card>,
}

/// One table's place in the file and the root of its tree.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// The length of all the table's blocks. Each table starts where the one before ends.
    pub length: u64,
    /// The levels of directory blocks between the root and the data.
    pub depth: u32,
    pub root: Directory,
}

impl Head {
    pub fn cards(&self) -> u32 {
        self.nodes.saturating_add(self.properties)
    }

    pub fn property_card(&self, property: PropertyId) -> CardId {
        self.nodes + property
    }

    /// The property that a card stands for, if it is not a node's.
    pub fn card_property(&self, card: CardId) -> Option<PropertyId> {
        card.checked_sub(self.nodes)
    }

    /// Whether a node is a part of a vocabulary, and not one of the things that the graph is about.
    pub fn is_schema(&self, card: &Card) -> bool {
        if self.is_ontology && card.has(Card::CLASS) {
            card.iri.starts_with(iri!(w3c))
        } else {
            card.has(Card::SCHEMA) || self.is_ontology && card.is_blank()
        }
    }

    /// The head's block, before compression. `trees` are in the order of [`Table::ALL`].
    pub fn encode(&self, trees: &[Tree]) -> serde_json::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        put_bytes(&mut bytes, &serde_json::to_vec(self)?);
        for tree in trees {
            put(&mut bytes, tree.length);
            put(&mut bytes, tree.depth);
            bytes.extend(tree.root.encode());
        }
        Ok(bytes)
    }

    pub fn decode(bytes: &[u8]) -> Result<(Self, Vec<Tree>)> {
        let cursor = &mut Cursor(bytes);
        let head: Self = serde_json::from_slice(cursor.bytes()?).map_err(|_| malformed())?;
        let trees = cursor.many(Table::ALL.len(), |cursor| {
            // An earlier version has fewer tables.
            if cursor.0.is_empty() {
                return Ok(Tree::default());
            }
            let tree = Tree { length: cursor.u64()?, depth: cursor.u32()?, root: Directory::decode(cursor)? };
            ensure(tree.depth <= MAX_DEPTH && tree.length < 1 << 56)?;
            Ok(tree)
        })?;
        ensure(head.agrees_with(&trees) && head.names_only_what_exists())?;
        Ok((head, trees))
    }

    /// Algorithms size their arrays by these counts, so the tables must really be that large.
    fn agrees_with(&self, trees: &[Tree]) -> bool {
        let holds = |table: Table, count: u64| {
            let tree = &trees[table as usize];
            // DEFLATE shrinks by 1,032 times at the very most, and an item takes a byte.
            tree.root.extent().map_or(0, |extent| extent.items) == count && count / 1032 <= tree.length
        };
        self.cards() < u32::MAX
            && holds(Table::Cards, self.cards().into())
            && Table::ALL[Table::Classes as usize..=Table::InProperties as usize]
                .iter()
                .all(|&table| holds(table, self.nodes.into()))
            && holds(Table::Out, self.links)
            && holds(Table::In, self.links)
            && self.triples.checked_sub(self.links).is_some_and(|literals| holds(Table::Literals, literals))
    }

    fn names_only_what_exists(&self) -> bool {
        let Roles { type_of, subclass, label, alias, description, image } = &self.roles;
        let Highlights { classes, properties, entities, examples, map, hierarchies, cards } = &self.highlights;
        let Naming { given, secondary, identifiers, used } = &self.naming;
        let roles = [type_of, subclass, label, alias, description, image, given, secondary, identifiers];
        let counted = properties.iter().chain(used).chain(hierarchies).map(|(id, _)| id);
        roles.into_iter().flatten().chain(counted).all(|&property| property < self.properties)
            && classes.iter().chain(entities).all(|&(node, _)| node < self.nodes)
            && map.is_within(self.nodes, self.properties)
            && examples.iter().flatten().all(|&node| node < self.nodes)
            && cards.values().all(|card| card.is_within(Table::Cards.bounds(self)))
    }
}

impl Table {
    pub(crate) fn bounds(self, head: &Head) -> Bounds {
        let (nodes, properties, cards, any) = (head.nodes, head.properties, head.cards(), u32::MAX);
        let (owner, tag, value) = match self {
            Self::Rows | Self::Qualifiers => (any, any, any),
            Self::Cards => (cards, head.languages.len() as u32, nodes),
            Self::Captions => (any, cards, any),
            Self::Words | Self::Members => (any, any, nodes),
            Self::Lookup => (any, any, cards),
            Self::Out | Self::In => (nodes, properties, nodes),
            Self::Classes => (nodes, any, nodes),
            Self::OutProperties | Self::InProperties => (nodes, any, properties),
            Self::Literals => (properties, nodes, any),
            Self::Graphs => (nodes, properties.saturating_add(1), any),
        };
        Bounds { owner, tag, value }
    }
}
