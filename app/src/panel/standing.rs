//! For the entity panel: an entity's rank, and the few that are most like it.

use clew_wire::text::grouped;
use clew_wire::{SimilarItem, Standing, StandingRequest};
use leptos::prelude::*;

use crate::ask::ask;
use crate::page::Page;
use crate::parts::{RunNotice, ThingLink};
use crate::route::rankings::like;

#[component]
pub fn EntityStanding(entity: StoredValue<String>) -> impl IntoView {
    let page = Page::get();
    let found = ask(move || Some(StandingRequest { entity: entity.try_get_value()?, ..Default::default() }));
    let rank = |&Standing { place, tied, among, .. }: &Standing| {
        let (joint, place, among) =
            (if tied { "Joint no." } else { "No." }, grouped(place.into()), grouped(among.into()));
        format!("{joint} {place} of {among} by PageRank")
    };
    let alike = |Standing { similar, .. }: &Standing| {
        let line = |item: &SimilarItem| {
            let thing = similar.things.get(&item.node).cloned().unwrap_or_default();
            view! { <li title=similar.why(item)><ThingLink thing /></li> }
        };
        let lacking = similar.note.clone().filter(|_| similar.items.is_empty());
        view! { <ul>{similar.items.iter().map(line).collect_view()}</ul> {lacking} }
    };
    view! {
        <dl class="facts standing">
            <dt>"rank"</dt>
            <dd>{move || found.with(rank)}</dd>
            <dt>"most similar"</dt>
            <dd>
                {move || found.with(alike)}
                <button type="button" class="more" hidden=!page.has_all_views() on:click=move |_| page.go(|state| like(state, &entity.read_value()))>"Compare"</button>
                <RunNotice run=found.run />
            </dd>
        </dl>
    }
}
