//! The clauses that can stand under one variable, with what each matches.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::set::{Lists, Set};

/// What some clauses match.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Matches {
    pub set: Set,
    /// For each leaf, what they match without it. Each is larger than `set`.
    pub weaker: Vec<Set>,
}

impl Matches {
    /// The clauses of both together, unless one of their leaves then narrows nothing.
    pub(crate) fn and(&self, other: &Self, set: Set) -> Option<Self> {
        let ours = self.weaker.iter().map(|weaker| (weaker, &other.set));
        let theirs = other.weaker.iter().map(|weaker| (weaker, &self.set));
        let narrowing = |(a, b): (&Set, &Set)| Some(a.and(b)).filter(|weaker| weaker.len() > set.len());
        let weaker = ours.chain(theirs).map(narrowing).collect::<Option<_>>()?;
        Some(Self { set, weaker })
    }

    /// The clauses as the body of a `class` clause, unless one of their leaves then narrows nothing.
    pub(crate) fn climb(&self, step: &Step) -> Option<Self> {
        let set = step.climb(&self.set);
        let narrowing = |weaker| Some(step.climb(weaker)).filter(|weaker| weaker.len() > set.len());
        let weaker = self.weaker.iter().map(narrowing).collect::<Option<_>>()?;
        Some(Self { set, weaker })
    }

    pub(crate) fn bytes(&self) -> usize {
        self.set.bytes() + self.weaker.iter().map(Set::bytes).sum::<usize>()
    }
}

/// A clause with its whole body.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Item {
    pub length: u8,
    /// The column of its property.
    pub column: u32,
    pub matches: Matches,
}

/// The way from a scope's positions to those of the scope above.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Step {
    pub sources: Lists,
    pub size: u32,
}

impl Step {
    fn climb(&self, set: &Set) -> Set {
        set.image(&self.sources, self.size)
    }
}

/// The variable at the end of one chain of `class` clauses. Its sets are of *positions*: one for each node that the
/// chain reaches, or those of the scope above where each of those leads to one node at most.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Scope {
    /// The length of the chain.
    pub depth: u8,
    pub size: u32,
    /// The positions that hold a node.
    pub base: Set,
    /// The steps from here to the roots, leaving out scopes that share their positions.
    pub ascent: Vec<Arc<Step>>,
    /// Whether the first step is this scope's own.
    pub own_positions: bool,
    /// No position stands for more roots than this.
    pub reach: u32,
    pub min_support: u32,
    pub max_width: u8,
    /// By rising length.
    pub items: Vec<Item>,
    /// In a root scope, the roots that have any value in each column.
    pub valued: Vec<Set>,
}

impl Scope {
    pub(crate) fn own_step(&self) -> Option<&Step> {
        self.ascent.first().filter(|_| self.own_positions).map(|step| &**step)
    }

    /// The number of positions in the root scope.
    pub(crate) fn roots(&self) -> u32 {
        self.ascent.last().map_or(self.size, |step| step.size)
    }

    /// Whether a set of `len` positions could have enough support.
    pub(crate) fn may_suffice(&self, len: u32) -> bool {
        len.saturating_mul(self.reach) >= self.min_support
    }

    /// The number of roots that lead to `set`.
    pub(crate) fn support(&self, set: &Set) -> u32 {
        self.ascent.iter().fold(Cow::Borrowed(set), |set, step| Cow::Owned(step.climb(&set))).len()
    }
}
