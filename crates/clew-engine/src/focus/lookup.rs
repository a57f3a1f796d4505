//! From the words of steps to a focus.

use clew_charts::Hop;
use clew_index::Direction;
use clew_wire::{Error, Step};
use futures::future::try_join_all;

use super::steps::{Focus, Move};
use super::terms;
use crate::context::Context;
use crate::coordinates;
use crate::failure::{Result, require};

const MOST_STEPS: usize = 40;
const STEP_FORMS: &str = "A step is `sub CLASS`, `out PROPERTY`, `in PROPERTY`, `object CLASS`, `subject CLASS`, `has PROPERTY VALUE`, \
     `between PROPERTY FROM TO`, `of PROPERTY ENTITY`, `under PROPERTY ENTITY`, `box SOUTH WEST NORTH EAST` or `match PATTERN`.";

impl Context<'_> {
    pub(crate) async fn focus(&self, steps: &[Step]) -> Result<Focus> {
        require(steps.len() <= MOST_STEPS, "A focus has at most 40 steps. Start again from a class.")?;
        let mut focus = Focus::default();
        // Which properties give the coordinates depends on the focus, so a box waits for the steps before it.
        let others = steps.iter().filter(|step| box_of(step).is_none());
        let mut others = try_join_all(others.map(|step| self.look_up(step))).await?.into_iter();
        for step in steps {
            let step = match box_of(step) {
                Some(edges) => Some(self.inside(&focus, edges).await?),
                None => others.next(),
            };
            step.map_or(Ok(()), |step| focus.take(step))?;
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
            ["of", property, subject] => {
                let hop = Hop { direction: Direction::In, property: self.property(property).await? };
                Ok(Move::Reaches(hop, self.entity(subject).await?))
            }
            ["under", property, top] => {
                let (property, top) = (self.property(property).await?, self.entity(top).await?);
                Ok(Move::Under(property, top, clew_charts::under(self.index, property, top, &self.pace).await?.into()))
            }
            ["match", pattern] => Ok(Move::Match((self.matcher)(self, pattern).await?)),
            _ => Err(Error::bad_request(format!("“{}” is not a step. {STEP_FORMS}", words.join(" "))).into()),
        }
    }

    async fn inside(&self, focus: &Focus, edges: &[String; 4]) -> Result<Move> {
        let edges = edges.each_ref().map(|edge| edge.parse().unwrap_or(f64::NAN));
        let [south, west, north, east] = edges;
        let is_box = south <= north && west <= east && edges.iter().all(|edge| edge.is_finite());
        require(
            is_box,
            "`box` takes four numbers of degrees: south, west, north and east, as in `box 45.8 5.9 47.8 10.5`.",
        )?;
        let lacking = || Error::bad_request("These have no coordinates. Leave out the step `box`.");
        let (source, nodes) = coordinates::of(self, &focus.chain).await?.ok_or_else(lacking)?;
        let places = clew_charts::places(self.index, &nodes, source, &self.pace).await?;
        let inside =
            places.iter().filter(|at| (south..=north).contains(&at.latitude) && (west..=east).contains(&at.longitude));
        let mut nodes: Vec<_> = inside.map(|place| place.node).collect();
        nodes.dedup();
        Ok(Move::Inside(source, edges, nodes.into()))
    }
}

fn box_of(step: &[String]) -> Option<&[String; 4]> {
    step.split_first().filter(|(word, _)| *word == "box")?.1.try_into().ok()
}
