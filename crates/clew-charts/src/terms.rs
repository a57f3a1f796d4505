//! The values that a batch of nodes has, links and literals alike.

use clew_index::{Direction, Index, Literal, NodeId, PropertyId, Result, sort};
use futures::TryStreamExt;

use crate::chain::Hop;

/// The object of a triple.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Node(NodeId),
    /// A [tag](Literal::tag) and a lexical form.
    Literal(String, String),
}

impl Term {
    pub fn literal(&self) -> Option<Literal<'_>> {
        if let Self::Literal(tag, lexical) = self { Some(Literal { tag, lexical }) } else { None }
    }
}

/// A property of a node, or of what another property leads to from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute {
    pub via: Option<PropertyId>,
    pub property: PropertyId,
}

/// What a sample of nodes has under an attribute.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Profile {
    /// Each value with its number of nodes, commonest first.
    pub values: Vec<(Term, usize)>,
    /// The nodes that have any.
    pub holders: usize,
}

/// `nodes` are sorted, and few.
pub async fn profile(index: &Index, nodes: &[NodeId], attribute: Attribute) -> Result<Profile> {
    let Terms(pairs) = Terms::load(index, nodes, attribute).await?;
    let holders = pairs.chunk_by(|a, b| a.0 == b.0).count();
    let mut terms: Vec<Term> = pairs.into_iter().map(|pair| pair.1).collect();
    sort::by(&mut terms, Ord::cmp);
    let mut values: Vec<_> = terms.chunk_by(|a, b| a == b).map(|same| (same[0].clone(), same.len())).collect();
    sort::by_key(&mut values, |value| std::cmp::Reverse(value.1));
    Ok(Profile { values, holders })
}

/// Distinct pairs of a node and a value, in order.
pub(crate) struct Terms(Vec<(NodeId, Term)>);

impl Terms {
    /// `nodes` are sorted.
    pub(crate) async fn load(index: &Index, nodes: &[NodeId], attribute: Attribute) -> Result<Self> {
        let hop = Hop { direction: Direction::Out, property: attribute.property };
        let Some(via) = attribute.via else { return Self::across(index, nodes, hop).await };
        let steps = links(index, Direction::Out, nodes, via).await?;
        let mut between: Vec<NodeId> = steps.iter().map(|step| step[1]).collect();
        between.sort_unstable();
        between.dedup();
        let beyond = Self::across(index, &between, hop).await?;
        Ok(Self::new(
            steps.iter().flat_map(|&[node, step]| beyond.of(step).map(move |term| (node, term.clone()))).collect(),
        ))
    }

    pub(crate) fn of(&self, node: NodeId) -> impl Iterator<Item = &Term> {
        let first = self.0.partition_point(|pair| pair.0 < node);
        self.0[first..].iter().take_while(move |pair| pair.0 == node).map(|pair| &pair.1)
    }

    pub(crate) async fn across(index: &Index, nodes: &[NodeId], Hop { direction, property }: Hop) -> Result<Self> {
        let has_links = index.property_stats(&[property]).await?[0].links > 0;
        let linked = links(index, direction, if has_links { nodes } else { &[] }, property).await?;
        let mut pairs: Vec<_> = linked.into_iter().map(|[node, object]| (node, Term::Node(object))).collect();
        let mut batches = index.scan_column(property, Some(if direction == Direction::Out { nodes } else { &[] }));
        while let Some(literals) = batches.try_next().await? {
            let wanted = literals.column(property).filter(|(node, _)| nodes.binary_search(node).is_ok());
            pairs.extend(wanted.map(|(node, value)| (node, Term::Literal(value.tag.into(), value.lexical.into()))));
        }
        Ok(Self::new(pairs))
    }

    fn new(mut pairs: Vec<(NodeId, Term)>) -> Self {
        sort::by(&mut pairs, Ord::cmp);
        pairs.dedup();
        Self(pairs)
    }
}

/// Pairs of one of the sorted `nodes` and a neighbour by `property`.
pub(crate) async fn links(
    index: &Index,
    way: Direction,
    nodes: &[NodeId],
    property: PropertyId,
) -> Result<Vec<[NodeId; 2]>> {
    let (mut pairs, mut batches) = (Vec::new(), index.scan_links_of(way, nodes, Some(property)));
    while let Some(links) = batches.try_next().await? {
        for &node in links.among(nodes) {
            pairs.extend(links.by(node, property).flatten().map(|&other| [node, other]));
        }
    }
    Ok(pairs)
}
