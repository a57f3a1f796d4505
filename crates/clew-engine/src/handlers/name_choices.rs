//! The properties that things could be named by, for a reader who finds the guess wrong.

use std::cmp::Reverse;

use clew_index::{LiteralKind, PropertyId, sort};
use clew_wire::{NameChoices, NameChoicesRequest};
use futures::TryStreamExt;

use crate::context::Context;
use crate::failure::Result;
use crate::handler::Handler;

const MOST_CHOICES: usize = 60;
const LONGEST_EXAMPLE: usize = 80;

impl Handler for NameChoicesRequest {
    async fn answer(context: &Context<'_>, _: &Self) -> Result<NameChoices> {
        let properties: Vec<PropertyId> = (0..context.head().properties).collect();
        let stats = context.index.property_stats(&properties).await?;
        let mut valued: Vec<_> = properties.into_iter().zip(stats).filter(|(_, stats)| stats.literals > 0).collect();
        sort::by_key(&mut valued, |(_, stats)| Reverse(stats.subjects));
        let mut choices = NameChoices::default();
        for (property, _) in valued.into_iter().take(MOST_CHOICES) {
            let Some(literals) = context.index.scan_column(property, None).try_next().await? else { continue };
            let mut values = literals.column(property).map(|(_, value)| value);
            if let Some(text) =
                values.find(|value| matches!(value.kind(), LiteralKind::Plain | LiteralKind::Language(_)))
            {
                let named = context.things(&[context.head().property_card(property)]).await?;
                choices.items.extend(named.into_iter().zip([text.lexical.chars().take(LONGEST_EXAMPLE).collect()]));
            }
        }
        Ok(choices)
    }
}
