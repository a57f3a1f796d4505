//! From the words of steps to a focus.

use clew_charts::Hop;
use clew_index::Direction;
use clew_wire::{Error, Step};
use futures::future::try_join_all;

use super::steps::{Focus, Move};
use super::terms;
use crate::context::Context;
use crate::failure::{Result, require};

const MOST_STEPS: usize = 40;
const STEP_FORMS: &str = "A step is `sub CLASS`, `out PROPERTY`, `in PROPERTY`, `object CLASS`, `subject CLASS`, `has PROPERTY VALUE`, \
     `between PROPERTY FROM TO` or `match PATTERN`.";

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
            ["match", pattern] => Ok(Move::Match((self.matcher)(self, pattern).await?)),
            _ => Err(Error::bad_request(format!("“{}” is not a step. {STEP_FORMS}", words.join(" "))).into()),
        }
    }
}
