//! A focus: the nodes that a chart's steps lead to. Charts, tables, rankings and mining all take one.

mod sparql;
mod terms;
mod words;

use std::rc::Rc;

use clew_charts::{Chain, Filter, Hop, Value};
use clew_index::{Direction, List, NodeId, PropertyId};
use clew_wire::{Error, Step};
use futures::future::try_join_all;

pub(crate) use self::sparql::{FocusQuery, is_node};
pub(crate) use self::terms::bound_text;
pub(crate) use self::words::range_words;
use crate::context::Context;
use crate::failure::{Result, require};
use crate::labels::Labelled;
use crate::sparql::Selection;

const MOST_STEPS: usize = 40;
const STEP_FORMS: &str = "A step is `sub CLASS`, `out PROPERTY`, `in PROPERTY`, `object CLASS`, `subject CLASS`, `has PROPERTY VALUE`, \
     `between PROPERTY FROM TO` or `match PATTERN`.";

/// A step whose names have been looked up. A class of `None` is everything.
#[derive(Clone)]
pub(crate) enum Move {
    Class(Option<NodeId>),
    Holds(Hop),
    Cross(Direction, Option<NodeId>),
    PointsTo(PropertyId, NodeId),
    Has(PropertyId, Value),
    Match(Rc<Matched>),
}

/// The nodes that match a pattern.
pub(crate) struct Matched {
    pub class: NodeId,
    pub nodes: Rc<[NodeId]>,
    /// What they do: "are born in Ghent".
    pub predicate: String,
    pub selection: Selection,
}

#[derive(Clone, Default)]
pub(crate) struct Focus {
    pub chain: Chain,
    moves: Vec<Move>,
    /// The class whose subclasses `sub` charts.
    pub last_class: Option<NodeId>,
    /// The property step that `object` or `subject` would cross.
    pub last_property: Option<Hop>,
}

impl Context<'_> {
    pub(crate) async fn focus(&self, steps: &[Step]) -> Result<Focus> {
        require(steps.len() <= MOST_STEPS, "A focus has at most 40 steps. Start again from a class.")?;
        let mut focus = Focus::default();
        for step in try_join_all(steps.iter().map(|step| self.look_up(step))).await? {
            focus.take(step)?;
        }
        Ok(focus)
    }

    pub(crate) async fn look_up(&self, step: &[String]) -> Result<Move> {
        let words: Vec<&str> = step.iter().map(String::as_str).collect();
        let holds =
            async |direction, name| Result::Ok(Move::Holds(Hop { direction, property: self.property(name).await? }));
        match words[..] {
            ["sub", class] => Ok(Move::Class(self.class_or_everything(class).await?)),
            ["out", property] => holds(Direction::Out, property).await,
            ["in", property] => holds(Direction::In, property).await,
            ["object", class] => Ok(Move::Cross(Direction::Out, self.class_or_everything(class).await?)),
            ["subject", class] => Ok(Move::Cross(Direction::In, self.class_or_everything(class).await?)),
            ["has", property, value] => self.has(self.property(property).await?, value).await,
            ["between", property, from, to] => Ok(Move::Has(self.property(property).await?, terms::range(from, to)?)),
            ["match", pattern] => Ok(Move::Match((self.skills.matching)(self, pattern).await?)),
            _ => Err(Error::bad_request(format!("“{}” is not a step. {STEP_FORMS}", words.join(" "))).into()),
        }
    }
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
            Move::PointsTo(property, object) => Some(Filter::In(List::Neighbours(Direction::In, object, property))),
            Move::Has(property, ref value) => Some(Filter::Has(property, value.clone())),
            Move::Match(ref matched) => {
                self.chain.keep(Filter::In(List::Members(matched.class)));
                Some(Filter::Among(matched.nodes.clone()))
            }
        };
        filter.into_iter().for_each(|filter| self.chain.keep(filter));
        match step {
            Move::Class(class) | Move::Cross(_, class) => self.last_class = class,
            Move::Holds(hop) => self.last_property = Some(hop),
            Move::Match(ref matched) => self.last_class = Some(matched.class),
            Move::PointsTo(..) | Move::Has(..) => {}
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

    /// Everything that its words and its query name.
    pub(crate) async fn labelled(&self, context: &Context<'_>) -> clew_index::Result<Labelled> {
        let (head, card) = (context.head(), |property| Some(context.head().property_card(property)));
        let named = self.moves.iter().flat_map(|step| match *step {
            Move::Class(class) | Move::Cross(_, class) => [class, None],
            Move::Holds(Hop { property, .. }) | Move::Has(property, _) => [card(property), None],
            Move::PointsTo(property, object) => [card(property), Some(object)],
            Move::Match(ref matched) => [Some(matched.class), None],
        });
        let roles = head.roles.type_of.iter().chain(&head.roles.subclass).map(|&property| card(property));
        context.labelled(named.chain(roles).flatten()).await
    }
}
