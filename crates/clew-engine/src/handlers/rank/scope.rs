//! Which nodes a ranking lists.

use clew_index::{List, NodeId};
use clew_rank::Scores;
use clew_wire::RankRequest;

use crate::context::Context;
use crate::failure::Result;

/// A request with its names looked up.
pub(super) struct Asked<'a> {
    pub context: &'a Context<'a>,
    pub request: &'a RankRequest,
    pub scope: Scope,
    /// The label of the class, and the focus in words.
    pub class: Option<String>,
    pub focus: Option<String>,
}

/// The nodes that may be listed.
pub(super) enum Scope {
    All,
    Class { class: NodeId, members: u64 },
    Nodes(Vec<NodeId>),
}

/// The scores of `nodes`, or of all.
pub(super) fn within(scores: &Scores, nodes: Option<&[NodeId]>) -> Vec<f32> {
    nodes
        .map_or_else(|| scores.values.clone(), |nodes| nodes.iter().map(|&node| scores.values[node as usize]).collect())
}

impl<'a> Asked<'a> {
    pub(super) async fn new(context: &'a Context<'a>, request: &'a RankRequest) -> Result<Self> {
        let class = match &request.class {
            Some(name) => context.class_or_everything(name).await?,
            None => None,
        };
        let label = context.things(class.as_slice()).await?.pop().map(|class| class.label);
        if !request.focus.is_empty() {
            let focus = context.focus(&request.focus).await?;
            let mut nodes = clew_charts::focus(context.index, &focus.chain, &context.pace).await?;
            if let Some(class) = class {
                nodes = context.index.intersect(List::Members(class), &nodes).await?;
            }
            let words = focus.words(context.head(), &focus.labelled(context).await?).0;
            return Ok(Self { context, request, scope: Scope::Nodes(nodes), class: label, focus: Some(words) });
        }
        let scope = match class {
            Some(class) => {
                let members = context.index.member_count(class).await?.unwrap_or(0);
                Scope::Class { class, members }
            }
            None => Scope::All,
        };
        Ok(Self { context, request, scope, class: label, focus: None })
    }

    pub(super) fn count(&self) -> u64 {
        match &self.scope {
            Scope::All => self.context.head().nodes.into(),
            Scope::Class { members, .. } => *members,
            Scope::Nodes(nodes) => nodes.len() as u64,
        }
    }

    /// The nodes of the scope in rising order, unless it holds all.
    pub(super) async fn nodes(&self) -> clew_index::Result<Option<Vec<NodeId>>> {
        Ok(match &self.scope {
            Scope::All => None,
            Scope::Class { class, .. } => Some(self.context.index.list(List::Members(*class)).await?),
            Scope::Nodes(nodes) => Some(nodes.clone()),
        })
    }
}
