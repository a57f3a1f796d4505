//! A scope, with what the miner needs to know of it and the executor does not.

use std::rc::Rc;
use std::sync::Arc;

use clew_index::NodeId;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::scope::{Item, Scope, Step};
use crate::set::{Lists, Set};
use crate::surprise::Evidence;
use crate::table::Column;
use crate::{Clause, MiningQuery};

/// A `class` clause with enough support, under which a scope can be opened.
#[derive(Clone)]
pub(crate) struct Branch {
    /// The site that the clause stands in, and the column of that site's table.
    pub site: usize,
    pub column: usize,
    pub class: NodeId,
    pub clause: Rc<Clause>,
    pub support: u32,
}

pub(crate) struct Site {
    pub class: NodeId,
    /// The root has none.
    pub branch: Option<Branch>,
    /// The positions of each member of the class.
    pub places: Lists,
    pub scope: Scope,
    /// For each item.
    pub clauses: Vec<(Rc<Clause>, Evidence)>,
    /// See [`Evidence::sharing`].
    pub sharing: f32,
}

impl Site {
    pub(crate) fn root(class: NodeId, members: &[NodeId], query: &MiningQuery, min_support: u32) -> Self {
        let counts = |node| query.roots.as_ref().is_none_or(|roots| roots.binary_search(node).is_ok());
        let mut roots: Vec<u32> = (0..).zip(members).filter(|(_, node)| counts(node)).map(|(at, _)| at).collect();
        // Sketches need the positions to be random.
        roots.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(query.seed));
        let size = roots.len() as u32;
        let scope = Scope {
            depth: 0,
            size,
            base: Set::All(size),
            ascent: Vec::new(),
            own_positions: false,
            reach: 1,
            min_support,
            max_width: query.max_width,
            items: Vec::new(),
            valued: Vec::new(),
        };
        let places = Lists::grouped(members.len(), &roots.into_iter().zip(0..).collect::<Vec<_>>());
        Self { class, branch: None, places, scope, clauses: Vec::new(), sharing: 1.0 }
    }

    /// The site below one of this site's branches. `members` are those of the branch's class.
    pub(crate) fn below(&self, branch: Branch, column: &Column, members: &[NodeId]) -> Self {
        let above = &self.scope;
        let mut pairs = Vec::new();
        for &(subject, object) in column.links.iter().filter(|link| !self.places.get(link.0).is_empty()) {
            if let Ok(member) = members.binary_search(&object) {
                pairs.extend(self.places.get(subject).iter().map(|&position| (member as u32, position)));
            }
        }
        let sources = Lists::grouped(members.len(), &pairs);
        let reached: Vec<u32> = (0..).zip(sources.iter()).filter(|(_, from)| !from.is_empty()).map(|x| x.0).collect();
        let squares: f32 = sources.iter().map(|from| (from.len() as f32).powi(2)).sum();
        let sharing = self.sharing * squares / pairs.len().max(1) as f32;
        let base = Set::of(above.size, pairs.iter().map(|pair| pair.1));
        let mut scope = Scope {
            depth: above.depth + 1,
            base,
            ascent: above.ascent.clone(),
            items: Vec::new(),
            valued: Vec::new(),
            ..*above
        };

        // Where links are nearly one to one, sharing the positions above spares all climbing.
        scope.own_positions = scope.base.len() as usize != pairs.len() || reached.len() < pairs.len() / 10 * 9;
        let places = if scope.own_positions {
            let numbered: Vec<(u32, u32)> = reached.iter().copied().zip(0..).collect();
            let places = Lists::grouped(members.len(), &numbered);
            pairs.iter_mut().for_each(|pair| pair.0 = places.get(pair.0)[0]);
            let most = sources.iter().map(<[u32]>::len).max().unwrap_or_default();
            scope.ascent.insert(0, Arc::new(Step { sources: Lists::grouped(reached.len(), &pairs), size: above.size }));
            scope.reach = above.reach.saturating_mul(most as u32);
            scope.size = reached.len() as u32;
            scope.base = Set::All(scope.size);
            places
        } else {
            sources
        };
        Self { class: branch.class, branch: Some(branch), places, scope, clauses: Vec::new(), sharing }
    }

    /// The tails of a column that have enough support here, each with its positions and its support.
    pub(crate) fn frequent(&self, column: &Column) -> Vec<(u32, Set, u32)> {
        let (scope, step) = (&self.scope, self.scope.own_step().filter(|_| self.scope.ascent.len() == 1));
        let roots_behind = |&position: &u32| step.map_or(scope.reach, |step| step.sources.get(position).len() as u32);
        let frequent = |(tail, members): (u32, &[u32])| {
            let positions = || members.iter().flat_map(|&member| self.places.get(member));
            if positions().map(roots_behind).fold(0, u32::saturating_add) < scope.min_support {
                return None;
            }
            let set = Set::of(scope.size, positions().copied());
            let support = scope.support(&set);
            (support >= scope.min_support).then_some((tail, set, support))
        };
        (0..).zip(column.holders.iter()).filter_map(frequent).collect()
    }

    /// Notes which roots have a value in the next column, and gives the memory that this takes.
    pub(crate) fn note_valued(&mut self, column: &Column) -> usize {
        let valued =
            Set::of(self.scope.size, column.valued.iter().flat_map(|&member| self.places.get(member)).copied());
        let bytes = valued.bytes();
        self.scope.valued.push(valued);
        bytes
    }

    /// Adds an item, and gives the memory that it takes.
    pub(crate) fn add(&mut self, clause: Rc<Clause>, evidence: Evidence, item: Item) -> usize {
        let bytes = item.matches.bytes() + 2 * size_of::<Item>() + 4 * size_of::<Clause>();
        self.scope.items.push(item);
        self.clauses.push((clause, evidence));
        bytes
    }

    /// Puts the rarest leaves last, where the search starts, so that sets shrink early.
    pub(crate) fn order_leaves(&mut self) {
        let mut leaves: Vec<_> = self.scope.items.drain(..).zip(self.clauses.drain(..)).collect();
        leaves.sort_by_key(|(item, _)| std::cmp::Reverse(item.matches.set.len()));
        (self.scope.items, self.clauses) = leaves.into_iter().unzip();
    }
}
