//! One property's values, each with what qualifies it.

use clew_wire::text::grouped;
use clew_wire::{DescribeRequest, Fact, FactSection, Thing, ThingKind};
use leptos::prelude::*;

use super::graphs::{is_uniform, stated_in};
use super::qualifiers::qualifiers;
use crate::ask::ask;
use crate::page::Page;
use crate::parts::{OutsideLink, RunNotice, ThingLink};
use crate::route::charts;

/// "Show more" adds this many values at first, and then as many again as are shown.
const MORE: u32 = 50;

/// Of a long group, only as many values are shown at first as fill about this many letters.
const GLANCE: usize = 150;

fn at_a_glance(mut fact: Fact) -> Fact {
    if fact.count > fact.values.len() as u64 {
        let mut letters = 0;
        fact.values.retain(|value| {
            let is_kept = letters < GLANCE;
            letters += value.label.chars().count();
            is_kept
        });
        let is_shown = |node: &String| fact.values.iter().any(|value| value.node == *node);
        fact.graphs.iter_mut().for_each(|stated| stated.values.retain(is_shown));
        fact.graphs.retain(|stated| !stated.values.is_empty());
    }
    fact
}

#[component]
pub fn FactRow(entity: StoredValue<String>, fact: Fact, names_graphs: bool) -> impl IntoView {
    let (wanted, way, iri) = (RwSignal::new(None), fact.way, fact.property.node.clone());
    let (title, heading, section) = (iri.clone(), fact.heading.clone(), fact.section);
    let (page, is_of_things) = (Page::get(), fact.values.iter().any(|value| value.kind != ThingKind::Value));
    let leads_on = fact.count > 1 && is_of_things && page.has_all_views() && section <= FactSection::Incoming;
    let more = ask(move || {
        Some(DescribeRequest {
            top: wanted.get()?,
            entity: entity.get_value(),
            property: Some(iri.clone()),
            ..Default::default()
        })
    });
    let fact = Memo::new(move |_| {
        more.with(|more| more.facts.iter().find(|fact| fact.way == way).cloned())
            .flatten()
            .unwrap_or_else(|| at_a_glance(fact.clone()))
    });
    let values = move || {
        let fact = fact.read();
        let (graphs, is_uniform) = (if names_graphs { &fact.graphs[..] } else { &[] }, is_uniform(&fact));
        let is_qualified = fact.qualified.iter().flat_map(|statement| &statement.qualifiers).any(|it| !it.is_source);
        let item = |thing: &Thing| {
            let own = graphs.iter().filter(|stated| !is_uniform && stated.values.contains(&thing.node));
            let statements = fact.qualified.iter().filter(|statement| statement.value == thing.node).map(qualifiers);
            view! { <li>{value(thing.clone(), section)} {statements.collect_view()} {stated_in(own.map(|it| &it.graph))}</li> }
        };
        // As stated, the value is the list's blank head. Tidy, the values are its members, in no order.
        let is_all_list = !fact.list.is_empty() && fact.count <= fact.list_length;
        let others =
            fact.values.iter().filter(|value| !is_all_list && fact.list.iter().all(|member| member.node != value.node));
        view! {
            {(!fact.list.is_empty()).then(|| view! { <ol>{fact.list.iter().map(item).collect_view()}</ol> })}
            <ul class:spread=is_qualified || !is_uniform>{others.map(item).collect_view()}</ul>
            {stated_in(graphs.iter().filter(|_| is_uniform).map(|it| &it.graph))}
        }
    };
    let shown = move || fact.with(|fact| fact.values.len().max(fact.list.len()) as u32);
    let unlisted = move || fact.with(|fact| fact.count.max(fact.list_length)).saturating_sub(shown().into());
    view! {
        <dt title=title>
            <span>{heading}</span>
            {leads_on.then(|| view! {
                <button type="button" class="more" on:click=move |_| page.go(|state| charts::of_group(state, &entity.read_value(), &fact.read().property.node, way))>"Chart these"</button>
            })}
        </dt>
        <dd>
            {values}
            <button type="button" class="more" hidden=move || unlisted() == 0 on:click=move |_| wanted.set(Some(shown() + shown().max(MORE)))>
                {move || format!("{} more", grouped(unlisted()))}
            </button>
            <RunNotice run=more.run />
        </dd>
    }
}

/// An address that only identifies leads to the web, since the graph has nothing more to show of it.
fn value(thing: Thing, section: FactSection) -> AnyView {
    match thing.kind {
        ThingKind::Value if section == FactSection::Identifiers => {
            view! { <OutsideLink text=thing.label /> }.into_any()
        }
        ThingKind::Entity
            if section == FactSection::Identifiers && thing.class.is_none() && thing.node.starts_with("http") =>
        {
            view! { <OutsideLink text=thing.node /> }.into_any()
        }
        _ => view! { <ThingLink thing /> }.into_any(),
    }
}
