//! The steps of a focus, and the chain of joins that they make.

use std::rc::Rc;

use clew_charts::{Chain, Coordinates, Filter, Hop, Value};
use clew_index::{Direction, List, NodeId, PropertyId};
use clew_wire::Error;

use crate::context::Context;
use crate::failure::Result;
use crate::labels::Labelled;
use crate::matched::Matched;

/// A step whose names have been looked up. A class of `None` is everything.
#[derive(Clone)]
pub(crate) enum Move {
    Class(Option<NodeId>),
    Holds(Hop),
    Cross(Direction, Option<NodeId>),
    /// Those from which the hop leads to this node.
    Reaches(Hop, NodeId),
    Has(PropertyId, Value),
    Match(Rc<Matched>),
    /// With the nodes that reach the one named.
    Under(PropertyId, NodeId, Rc<[NodeId]>),
    /// South, west, north and east, with the nodes inside.
    Inside(Coordinates, [f64; 4], Rc<[NodeId]>),
}

#[derive(Clone, Default)]
pub(crate) struct Focus {
    pub chain: Chain,
    pub(super) moves: Vec<Move>,
    /// The class whose subclasses `sub` charts.
    pub last_class: Option<NodeId>,
    /// The property step that `object` or `subject` would cross.
    pub last_property: Option<Hop>,
}

impl Focus {
    pub(crate) fn take(&mut self, step: Move) -> Result<()> {
        let filter = match step {
            Move::Class(class) => class.map(List::Members).map(Filter::In),
            Move::Holds(hop) => Some(Filter::In(List::Holders(hop.direction, hop.property))),
            Move::Cross(direction, class) => {
                self.chain.cross(self.hop(direction)?);
                (self.last_class, self.last_property) = (None, None);
                class.map(List::Members).map(Filter::In)
            }
            Move::Reaches(hop, other) => {
                Some(Filter::In(List::Neighbours(hop.direction.reversed(), other, hop.property)))
            }
            Move::Has(property, ref value) => Some(Filter::Has(property, value.clone())),
            Move::Match(ref matched) => {
                self.chain.keep(Filter::In(List::Members(matched.class)));
                Some(Filter::Among(matched.nodes.clone()))
            }
            Move::Under(property, _, ref nodes) => {
                self.chain.keep(Filter::In(List::Holders(Direction::Out, property)));
                Some(Filter::Among(nodes.clone()))
            }
            Move::Inside(source, _, ref nodes) => {
                self.chain.keep(Filter::In(source.holders()));
                Some(Filter::Among(nodes.clone()))
            }
        };
        filter.into_iter().for_each(|filter| self.chain.keep(filter));
        match step {
            Move::Class(class) | Move::Cross(_, class) => self.last_class = class,
            Move::Holds(hop) => self.last_property = Some(hop),
            Move::Match(ref matched) => self.last_class = Some(matched.class),
            Move::Reaches(..) | Move::Has(..) | Move::Under(..) | Move::Inside(..) => {}
        }
        self.moves.push(step);
        Ok(())
    }

    /// The property step that can be followed in `direction`.
    pub(crate) fn hop(&self, direction: Direction) -> Result<Hop> {
        let remedy = match (direction, self.last_property) {
            (_, Some(hop)) if hop.direction == direction => return Ok(hop),
            (Direction::Out, Some(_)) => {
                "`object` and `values` follow `out PROPERTY`. After `in PROPERTY`, use `subject`."
            }
            (Direction::In, Some(_)) => {
                "`subject` follows `in PROPERTY`. After `out PROPERTY`, use `object` or `values`."
            }
            (Direction::Out, None) => {
                "`object` and `values` follow `out PROPERTY`. Put that step first, or use `sub`, `out` or `in`."
            }
            (Direction::In, None) => {
                "`subject` follows `in PROPERTY`. Put that step first, or use `sub`, `out` or `in`."
            }
        };
        Err(Error::bad_request(remedy).into())
    }

    /// The property step that the focus ends with, if it does.
    pub(crate) fn ends_with_property(&self) -> Option<Hop> {
        if let Some(&Move::Holds(hop)) = self.moves.last() { Some(hop) } else { None }
    }

    /// The focus before the last step across links, and those links.
    pub(crate) fn before_crossing(&self) -> Result<(Self, Hop)> {
        let crossing = self.moves.iter().enumerate().rev().find_map(|(at, step)| match step {
            Move::Cross(direction, _) => Some((at, *direction)),
            _ => None,
        });
        let remedy = "`links` follows `object CLASS` or `subject CLASS`. Put that step first, or use `values`.";
        let (at, direction) = crossing.ok_or_else(|| Error::bad_request(remedy))?;
        let mut before = Self::default();
        self.moves[..at].iter().try_for_each(|step| before.take(step.clone()))?;
        let hop = before.hop(direction)?;
        Ok((before, hop))
    }

    /// The same focus without the last step that narrowed its nodes, if one did. Having a property does not count.
    pub(crate) fn widened(&self) -> Result<Option<Self>> {
        let is_after = |step: &Move| matches!(step, Move::Holds(_) | Move::Cross(_, None) | Move::Class(None));
        let Some(last) = self.moves.iter().rposition(|step| !is_after(step)) else { return Ok(None) };
        let mut wider = Self::default();
        for (at, step) in self.moves.iter().enumerate() {
            wider.take(match *step {
                Move::Cross(direction, _) if at == last => Move::Cross(direction, None),
                _ if at == last => continue,
                _ => step.clone(),
            })?;
        }
        Ok(Some(wider))
    }

    /// Everything that its words and its query name.
    pub(crate) async fn labelled(&self, context: &Context<'_>) -> clew_index::Result<Labelled> {
        self.labelled_with(context, &[]).await
    }

    pub(crate) async fn labelled_with(
        &self,
        context: &Context<'_>,
        more: &[PropertyId],
    ) -> clew_index::Result<Labelled> {
        let (head, card) = (context.head(), |property| Some(context.head().property_card(property)));
        let named = self.moves.iter().flat_map(|step| match *step {
            Move::Class(class) | Move::Cross(_, class) => [class, None, None],
            Move::Holds(Hop { property, .. }) | Move::Has(property, _) => [card(property), None, None],
            Move::Reaches(Hop { property, .. }, object) | Move::Under(property, object, _) => {
                [card(property), Some(object), None]
            }
            Move::Match(ref matched) => [Some(matched.class), None, None],
            Move::Inside(source, ..) => source.properties().map(|property| card(property?)),
        });
        let roles = head.roles.type_of.iter().chain(&head.roles.subclass).map(|&property| card(property));
        context.labelled(named.chain(roles).chain(more.iter().map(|&property| card(property))).flatten()).await
    }
}
