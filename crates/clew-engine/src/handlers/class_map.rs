//! The main classes, and the properties between them. All but translations comes from the head.

use clew_wire::{ClassArrow, ClassMap, ClassMapRequest};
use futures::future::try_join;

use crate::context::Context;
use crate::failure::Result;
use crate::handler::Handler;

impl Handler for ClassMapRequest {
    async fn answer(context: &Context<'_>, _: &Self) -> Result<ClassMap> {
        let map = &context.head().highlights.map;
        let properties: Vec<_> = map.arrows.iter().map(|&(_, property, links)| (property, links)).collect();
        let (classes, properties) =
            try_join(context.counted(&map.classes), context.counted_properties(&properties)).await?;
        let arrows = map.arrows.iter().zip(properties).map(|(arrow, property)| ClassArrow { ends: arrow.0, property });
        Ok(ClassMap { classes, distinct: map.distinct, exact: map.is_exact, arrows: arrows.collect() })
    }
}
