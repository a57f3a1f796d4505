//! A thing's neighbours by property: the menu that opens a group, and the list that a stack opens as.

use clew_wire::text::grouped;
use clew_wire::{DescribeRequest, Fact, FactSection, NeighbourGroup, Thing, ThingKind};
use leptos::prelude::*;

use crate::ask::ask;
use crate::order::ordered_by;
use crate::page::Page;
use crate::parts::{Distinction, Icon, Menu, RunNotice};
use crate::route::browse::Move;
use crate::route::charts;

/// So many of a group come into the picture at once.
const AT_ONCE: u32 = 12;
const LISTED: u32 = 100;

#[component]
pub fn GroupMenu(node: Memo<Option<String>>, make: Callback<Move>) -> impl IntoView {
    let described = ask(move || Some(DescribeRequest { entity: node.get()?, top: 1, ..Default::default() }));
    let group = move |fact: Fact| {
        let follow = move |_| {
            node.get()
                .into_iter()
                .for_each(|node| make.run(Move::Follow(node, fact.way, fact.property.node.clone(), AT_ONCE)))
        };
        view! { <li><button type="button" data-closes on:click=follow><bdi>{fact.heading}</bdi> " " <span class="number muted">{grouped(fact.count)}</span></button></li> }
    };
    let groups = move || {
        let is_of_things = |fact: &Fact| {
            fact.section != FactSection::Repeated
                && fact.values.first().is_some_and(|value| value.kind != ThingKind::Value)
        };
        let facts = described
            .with(|described| described.facts.iter().filter(|fact| is_of_things(fact)).cloned().collect::<Vec<_>>());
        ordered_by(facts.unwrap_or_default(), |fact| fact.place).into_iter().map(group).collect_view()
    };
    view! { <Menu label="Open one property"><ul class="suggestions">{groups}</ul></Menu> }
}

#[component]
pub fn StackList(node: String, stack: NeighbourGroup, make: Callback<Move>) -> impl IntoView {
    let (page, top) = (Page::get(), RwSignal::new(LISTED));
    let (NeighbourGroup { way, count, .. }, shown) = (stack.clone(), stack.nodes.len() as u32);
    let (node, property) = (StoredValue::new(node), StoredValue::new(stack.property));
    let described = ask(move || {
        Some(DescribeRequest {
            entity: node.get_value(),
            property: Some(property.get_value()),
            top: top.get(),
            ..Default::default()
        })
    });
    let things = Memo::new(move |_| {
        let values = described
            .with(|described| described.facts.iter().find(|fact| fact.way == way).map(|fact| fact.values.clone()));
        values
            .flatten()
            .unwrap_or_default()
            .into_iter()
            .filter(|thing| thing.kind != ThingKind::Value)
            .collect::<Vec<_>>()
    });
    let row = move |thing: Thing| {
        let (label, distinction) = (thing.label.clone(), view! { <Distinction of=thing.clone() /> });
        view! { <li><button type="button" on:click=move |_| make.run(Move::Add(thing.node.clone(), node.get_value()))><bdi>{label}{distinction}</bdi></button></li> }
    };
    view! {
        <div class="panel-actions">
            <button type="button" on:click=move |_| make.run(Move::Follow(node.get_value(), way, property.get_value(), shown + AT_ONCE))>"Draw the next " {u64::from(AT_ONCE).min(count - u64::from(shown))}</button>
            <button type="button" hidden=!page.has_all_views() on:click=move |_| page.go(|state| charts::of_group(state, &node.read_value(), &property.read_value(), way))>{Icon::Bars.view()} "Chart these"</button>
        </div>
        <RunNotice run=described.run />
        <ul class="suggestions" aria-label="Choose one to draw">{move || things.get().into_iter().map(row).collect_view()}</ul>
        <p class="muted">
            {move || format!("Showing {} of {}. ", grouped(things.read().len() as u64), grouped(count))}
            <button type="button" class="more" hidden=move || { u64::from(top.get()) >= count } on:click=move |_| *top.write() *= 3>"Show more"</button>
        </p>
    }
}
