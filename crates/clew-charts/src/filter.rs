//! Tests on nodes, made a batch at a time.

use std::ops::Range;
use std::rc::Rc;

use clew_index::values::{Scalar, Scale};
use clew_index::{Direction, Index, List, Literal, NodeId, PropertyId, Result};
use clew_task::Pace;
use futures::TryStreamExt;

#[derive(Clone, Debug, PartialEq)]
pub enum Filter {
    /// The node is in a stored list.
    In(List),
    /// The node has a literal of this description by the property.
    Has(PropertyId, Value),
    /// The node is one of these, which are in rising order.
    Among(Rc<[NodeId]>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// With [a tag](Literal::tag), or else with any.
    Literal {
        lexical: String,
        tag: Option<String>,
    },
    Within(Scale, Range<f64>),
}

impl Value {
    fn matches(&self, literal: Literal) -> bool {
        match self {
            Self::Literal { lexical, tag } => {
                literal.lexical == lexical && tag.as_ref().is_none_or(|tag| literal.tag == tag)
            }
            Self::Within(scale, range) => {
                Scalar::of(literal).is_some_and(|s| s.scale == *scale && range.contains(&s.value))
            }
        }
    }
}

impl Filter {
    /// A list that holds every node that passes.
    pub(crate) fn superset(&self) -> Option<List> {
        match *self {
            Self::In(list) => Some(list),
            Self::Has(property, _) => Some(List::Holders(Direction::Out, property)),
            Self::Among(_) => None,
        }
    }
}

/// Those of `nodes` that pass every filter. They are sorted, and known to be in the list `source`.
pub(crate) async fn passing(
    index: &Index,
    filters: &[Filter],
    source: Option<List>,
    mut nodes: Vec<NodeId>,
    pace: &Pace<'_>,
) -> Result<Vec<NodeId>> {
    for filter in filters {
        if let Filter::Among(known) = filter {
            nodes.retain(|node| known.binary_search(node).is_ok());
        }
    }
    // Lists are far smaller than columns of literals, so they thin the nodes out first.
    for filter in filters {
        if let Filter::In(list) = *filter
            && Some(list) != source
        {
            let mut kept = Vec::new();
            for batch in nodes.chunks(1 << 20) {
                kept.extend(index.intersect(list, batch).await?);
                pace.yield_now().await;
            }
            nodes = kept;
        }
    }
    for filter in filters {
        if let Filter::Has(property, value) = filter {
            let (mut kept, mut batches) = (Vec::new(), index.scan_column(*property, Some(&nodes)));
            while let Some(literals) = batches.try_next().await? {
                let matching = literals.column(*property).filter(|(_, literal)| value.matches(*literal));
                kept.extend(matching.map(|(node, _)| node).filter(|node| nodes.binary_search(node).is_ok()));
                pace.yield_now().await;
            }
            kept.dedup();
            nodes = kept;
        }
    }
    Ok(nodes)
}
