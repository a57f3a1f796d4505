//! The patterns that ask the same with other values, as a table.

use clew_wire::text::grouped;
use clew_wire::{PatternVariant, PatternVariants};
use leptos::prelude::*;

use crate::page::Page;
use crate::route::pattern_filter::CHOSEN;

#[component]
pub fn Variants(variants: PatternVariants, chosen: u32) -> impl IntoView {
    let page = Page::get();
    let has_chance = variants.rows.iter().any(|row| row.expected.is_some());
    let row = move |PatternVariant { id, values, support, expected }| {
        let cell = |(at, value): (usize, String)| {
            match at {
            0 => view! { <td><button type="button" class="more" aria-current=(id == chosen).then_some("true")><bdi>{value}</bdi></button></td> }.into_any(),
            _ => view! { <td><bdi>{value}</bdi></td> }.into_any(),
        }
        };
        view! {
            <tr class:shown=id == chosen on:click=move |_| page.go(|state| state.set(CHOSEN, id))>
                {values.into_iter().enumerate().map(cell).collect_view()}
                <td class="number">{grouped(support.into())}</td>
                <td class="number muted" hidden=!has_chance>{expected.map(|expected| grouped(expected.round() as u64))}</td>
            </tr>
        }
    };
    view! {
        <table class="pattern-variants" aria-label="Variants">
            <thead>
                <tr>
                    {variants.columns.into_iter().map(|column| view! { <th scope="col"><bdi>{column}</bdi></th> }).collect_view()}
                    <th scope="col" class="number">"Match"</th>
                    <th scope="col" class="number" hidden=!has_chance>"By chance"</th>
                </tr>
            </thead>
            <tbody>{variants.rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
}
