//! The fact or two that best tell some namesakes apart.

use std::cmp::Reverse;

use clew_index::{Card, Direction, List, NodeId, PropertyId, Result, SetColumn, sort};
use futures::future::try_join;

use crate::context::Context;
use crate::labels::distinct;

const MOST_FACTS: usize = 2;
/// Of the properties with literals, this many of the commonest are tried.
const LITERAL_PROPERTIES: usize = 5;
/// Of those with links, this many.
const LINK_PROPERTIES: usize = 8;
/// In characters.
const LONGEST_VALUE: usize = 60;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    Node(NodeId),
    Text(String),
}

impl Value {
    fn node(&self) -> Option<NodeId> {
        if let Self::Node(node) = self { Some(*node) } else { None }
    }
}

/// One property's first value for each of some namesakes.
struct Column {
    property: PropertyId,
    values: Vec<Option<Value>>,
}

impl Context<'_> {
    /// For each of the sorted `nodes`, the facts that best tell it from the others.
    pub(super) async fn telling_facts(&self, nodes: &[NodeId]) -> Result<Vec<Vec<String>>> {
        let descriptions = &self.head().roles.description;
        let (links, sets) =
            try_join(self.link_columns(nodes), self.index.sets(SetColumn::Properties(Direction::Out), nodes)).await?;
        let holders = |property: &PropertyId| nodes.iter().filter(|&&node| sets.of(node).contains(property)).count();
        let mut others = distinct(nodes.iter().flat_map(|&node| sets.of(node)).copied());
        let described: Vec<_> = descriptions.iter().copied().filter(|p| holders(p) == nodes.len()).take(1).collect();
        others.retain(|&p| !self.is_heading(p) && links.iter().all(|column| column.property != p));
        sort::by_key(&mut others, |property| Reverse(holders(property)));
        others.truncate(LITERAL_PROPERTIES);

        // A description is written to tell things apart, and a link says more than a number or a code.
        let (mut columns, mut chosen) = (self.literal_columns(nodes, &described).await?, Vec::new());
        columns.extend(links);
        chosen.extend(take_best(&mut columns, &chosen, nodes.len()));
        if kinds(&chosen, nodes.len()) < nodes.len() {
            columns.extend(self.literal_columns(nodes, &others).await?);
            (chosen.len()..MOST_FACTS).for_each(|_| chosen.extend(take_best(&mut columns, &chosen, nodes.len())));
        }

        let card = |column: &Column| self.head().property_card(column.property);
        let objects = chosen.iter().flat_map(|column| column.values.iter().flatten());
        let objects = objects.filter_map(Value::node);
        let labels = self.plain_labels(&distinct(objects.chain(chosen.iter().map(card)))).await?;
        let fact = |column: &Column, at: usize| {
            let value = match column.values[at].as_ref()? {
                Value::Node(node) => shortened(&labels[node]),
                Value::Text(text) => text.clone(),
            };
            Some(if described.contains(&column.property) {
                value
            } else {
                format!("{}: {value}", labels[&card(column)])
            })
        };
        Ok((0..nodes.len()).map(|at| chosen.iter().filter_map(|column| fact(column, at)).collect()).collect())
    }

    /// Links to things that have names of their own, those to the best known first.
    async fn link_columns(&self, nodes: &[NodeId]) -> Result<Vec<Column>> {
        let outline = self.index.outline_links(Direction::Out, nodes, None).await?;
        let mut properties = distinct(nodes.iter().flat_map(|&node| outline.properties(node)));
        properties.retain(|&property| !self.is_heading(property) || self.head().roles.type_of.contains(&property));
        let first = |property, node| outline.positions(List::Neighbours(Direction::Out, node, property)).next();
        let firsts: Vec<Vec<_>> =
            properties.iter().map(|&p| nodes.iter().map(|&node| first(p, node)).collect()).collect();
        let objects = outline.read(&Vec::from_iter(firsts.iter().flatten().flatten().copied())).await?;
        let mut objects = objects.into_iter();
        let mut column = |(property, firsts): (PropertyId, Vec<Option<u64>>)| {
            let values = firsts.into_iter().map(|first| first.and_then(|_| objects.next()));
            Column { property, values: values.map(|object| object.map(Value::Node)).collect() }
        };
        let mut columns: Vec<Column> = properties.into_iter().zip(firsts).map(&mut column).collect();
        columns.retain(|column| kinds([column], nodes.len()) > 1);
        sort::by_key(&mut columns, |column| (column.values.contains(&None), column.values.iter().max().cloned()));
        columns.truncate(LINK_PROPERTIES);

        let objects = columns.iter().flat_map(|column| column.values.iter().flatten());
        let objects = distinct(objects.filter_map(Value::node));
        let cards = self.index.cards(&objects).await?;
        let is_named = |value: &Value| {
            let at = objects.partition_point(|&object| Value::Node(object) < *value);
            !cards[at].has(Card::SCAFFOLDING) && !cards[at].shown_name().is_empty()
        };
        columns.iter_mut().flat_map(|column| &mut column.values).for_each(|value| _ = value.take_if(|v| !is_named(v)));
        Ok(columns)
    }

    async fn literal_columns(&self, nodes: &[NodeId], properties: &[PropertyId]) -> Result<Vec<Column>> {
        let pairs = properties.iter().flat_map(|&property| nodes.iter().map(move |&node| (property, node)));
        let literals = self.index.literals(pairs).await?;
        let value = |property, node| {
            let best = literals.of(property, node).min_by_key(|&value| self.foreignness(value))?;
            Some(Value::Text(shortened(best.lexical.trim())))
        };
        let column = |&property: &PropertyId| Column {
            property,
            values: nodes.iter().map(|&node| value(property, node)).collect(),
        };
        Ok(properties.iter().map(column).collect())
    }
}

/// The groups of two or more positions that have one key, each in the order given.
pub(super) fn alike<K: Ord>(mut positions: Vec<usize>, key: impl Fn(usize) -> K) -> Vec<Vec<usize>> {
    sort::by_key(&mut positions, |&at| key(at));
    positions.chunk_by(|&a, &b| key(a) == key(b)).filter(|same| same.len() > 1).map(<[usize]>::to_vec).collect()
}

/// Into how many kinds some columns sort `count` namesakes.
fn kinds<'a>(columns: impl IntoIterator<Item = &'a Column> + Clone, count: usize) -> usize {
    let row = |at: usize| Vec::from_iter(columns.clone().into_iter().map(|column| &column.values[at]));
    count - alike((0..count).collect(), row).iter().map(|same| same.len() - 1).sum::<usize>()
}

/// Takes the first of the columns that add the most to those chosen, if any adds something.
fn take_best(columns: &mut Vec<Column>, chosen: &[Column], count: usize) -> Option<Column> {
    let merit = |column: &Column| (kinds(chosen.iter().chain([column]), count), column.values.iter().flatten().count());
    let (at, (with_it, _)) = columns.iter().map(merit).enumerate().min_by_key(|&(_, merit)| Reverse(merit))?;
    (with_it > kinds(chosen, count)).then(|| columns.remove(at))
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_VALUE) {
        Some((end, _)) => format!("{}…", text[..end].trim_end()),
        None => text.to_owned(),
    }
}
