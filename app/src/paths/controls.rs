//! The question: entities, and the filters on paths.

use clew_wire::text::{counted, grouped};
use clew_wire::{Counted, PathOrder, Paths, PathsRequest, SearchRequest, Thing, ThingKind};
use leptos::prelude::*;

use crate::ask::{Asked, ask};
use crate::browser::fold;
use crate::order::ordered_by;
use crate::page::Page;
use crate::parts::{Icon, IconButton, Menu, Picker, Slider, ThingLink};
use crate::route::paths::{DEGREE, ENTITY, EVERY, EXCLUDE, LENGTH, SHORTEST};

/// The stops of the length slider that are numbers. The one past them is "shortest".
const LENGTHS: usize = 6;
/// The stops of the degree slider. Past the last, there is no limit.
const DEGREES: [u64; 10] = [5, 10, 20, 50, 100, 200, 500, 1000, 10_000, 100_000];

#[component]
pub fn Controls(request: Memo<PathsRequest>, found: Asked<Paths>) -> impl IntoView {
    let page = Page::get();
    let set_entities = move |entities: Vec<String>| {
        page.go(|state| state.set_all(ENTITY, if entities.is_empty() { vec![String::new()] } else { entities }));
    };
    let without =
        move |entity: &str| request.get().entities.into_iter().filter(|other| other != entity).collect::<Vec<_>>();
    let add = move |thing: Thing| set_entities([without(&thing.node), vec![thing.node]].concat());
    let length = move || Some(request.read().max_length).filter(|_| !request.read().shortest);
    let degree = move || request.read().max_degree;
    view! {
        <div class="controls">
            <div class="entities">
                <ul aria-label="Entities">
                    <For each=move || request.get().entities key=Clone::clone let:entity>
                        <Chip entity=entity.clone() request on_remove=move |()| set_entities(without(&entity)) />
                    </For>
                </ul>
                <Picker label="Add an entity" on_pick=add />
            </div>
            <Slider
                label="Length"
                stops=LENGTHS + 1
                position=Signal::derive(move || length().map_or(LENGTHS, |most| most as usize - 1))
                words=Signal::derive(move || length().map_or(SHORTEST.to_owned(), |most| format!("up to {}", counted(most.into(), "link"))))
                on_move=move |stop: usize| page.adjust(|state| if stop < LENGTHS { state.set(LENGTH, stop + 1) } else { state.set(LENGTH, SHORTEST) })
            />
            <Slider
                label="Via"
                stops=DEGREES.len() + 1
                position=Signal::derive(move || DEGREES.partition_point(|&stop| stop < degree().unwrap_or(u64::MAX)))
                words=Signal::derive(move || degree().map_or("any node".to_owned(), |most| format!("nodes with ≤ {} links", grouped(most))))
                on_move=move |stop: usize| page.adjust(|state| state.set_all(DEGREE, DEGREES.get(stop).map(u64::to_string)))
            />
            <PropertySwitches request found />
            <label class="switch" title="Those through classes, crowds and bookkeeping too, each in a row of its own">
                <input
                    type="checkbox"
                    prop:checked=move || request.read().order == PathOrder::Cost
                    on:change:target=move |event| page.go(|state| state.set_all(EVERY, event.target().checked().then(|| "1".to_owned())))
                />
                "Every path"
            </label>
        </div>
    }
}

#[component]
fn Chip(entity: String, request: Memo<PathsRequest>, #[prop(into)] on_remove: Callback<()>) -> impl IntoView {
    let entity = StoredValue::new(entity);
    // A search for an IRI gives that thing first, and works when there is no path to name it.
    let named = ask(move || Some(SearchRequest { text: entity.get_value(), top: 1, ..Default::default() }));
    let thing = move || {
        let is_meant = |thing: &Thing| thing.node == *entity.read_value();
        let found = named.with(|named| named.items.first().filter(|thing| is_meant(thing)).cloned()).flatten();
        let label = if named.run.is_running() { "…".to_owned() } else { entity.get_value() };
        found.unwrap_or(Thing { node: entity.get_value(), label, ..Thing::default() })
    };
    let colour = move || {
        request.read().entities.iter().position(|other| *other == *entity.read_value()).unwrap_or(0)
            % super::shapes::COLOURS
    };
    view! {
        <li class="chip" data-colour=colour>
            {move || view! {
                <ThingLink thing=thing() />
                <IconButton icon=Icon::Close label=format!("Remove {}", thing().label) on:click=move |_| on_remove.run(()) />
            }}
        </li>
    }
}

#[component]
fn PropertySwitches(request: Memo<PathsRequest>, found: Asked<Paths>) -> impl IntoView {
    let page = Page::get();
    let exclude = Memo::new(move |_| request.read().exclude.clone());
    // By name, so that a switch keeps its place when it is turned.
    let listed = Memo::new(move |_| {
        let mut listed = found.with(|found| found.properties.clone()).unwrap_or_default();
        // The answer also names what was off when it was asked for, which must not vanish on being switched on.
        let named = found
            .with(|found| found.things.values().filter(|t| t.kind == ThingKind::Property).cloned().collect::<Vec<_>>());
        let unnamed = exclude.get().into_iter().map(|node| Thing { label: node.clone(), node, ..Thing::default() });
        for thing in named.unwrap_or_default().into_iter().chain(unnamed) {
            if listed.iter().all(|other| other.thing.node != thing.node) {
                listed.push(Counted { thing, count: 0 });
            }
        }
        ordered_by(listed, |listed| fold(&listed.thing.label))
    });
    let switch = move |thing: Thing| {
        let node = StoredValue::new(thing.node);
        let turn = move |on: bool| {
            let others = exclude.get().into_iter().filter(|other| *other != *node.read_value());
            page.go(|state| state.set_all(EXCLUDE, others.chain((!on).then(|| node.get_value()))));
        };
        let count = move || {
            listed.read().iter().find(|p| p.thing.node == *node.read_value() && p.count > 0).map(|p| grouped(p.count))
        };
        view! {
            <label>
                <input type="checkbox" prop:checked=move || !exclude.read().contains(&node.read_value()) on:change:target=move |event| turn(event.target().checked()) />
                <bdi>{thing.label}</bdi>
                " "
                <span class="number muted">{count}</span>
            </label>
        }
    };
    let summary = move || match exclude.read().len() {
        0 => "Properties".to_owned(),
        off => format!("Properties ({off} off)"),
    };
    view! {
        <Menu label=Signal::derive(summary)>
            <p class="muted">{move || if listed.read().is_empty() { "No path uses any property." } else { "Switch off the links that do not interest you." }}</p>
            <For each=move || listed.get() key=|listed| (listed.thing.node.clone(), listed.thing.label.clone()) children=move |listed| switch(listed.thing) />
        </Menu>
    }
}
