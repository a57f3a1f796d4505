//! The entity panel: all that is known of the chosen entity, and where to go from it.

mod standing;

use clew_wire::text::{counted, grouped};
use clew_wire::{DescribeRequest, Description, Fact, Way};
use leptos::html::Aside;
use leptos::prelude::*;

use self::standing::EntityStanding;
use crate::ask::ask;
use crate::page::Page;
use crate::parts::{Icon, IconButton, OutsideLink, RunNotice, ThingLink, picture_url, shorten};
use crate::route::{SHOW, charts, paths};

/// "Show more" adds this many values at first, and then as many again as are shown.
const MORE: u32 = 50;

#[component]
pub fn Panel() -> impl IntoView {
    let (page, panel) = (Page::get(), NodeRef::<Aside>::new());
    let shown = page.param::<String>(SHOW);
    let described = ask(move || Some(DescribeRequest { entity: shown.get()?, top: 6, ..Default::default() }));
    let close = move || page.go(|state| state.remove(SHOW));
    Effect::new(move || {
        shown.track();
        panel.get().inspect(|panel| panel.set_scroll_top(0));
    });
    view! {
        <aside
            node_ref=panel
            class="panel"
            class:stale=move || described.run.is_stale()
            aria-label="Entity"
            on:keydown=move |event| if event.key() == "Escape" { close() }
        >
            <IconButton icon=Icon::Close label="Close the panel" on:click=move |_| close() />
            <RunNotice run=described.run reset=move |()| close() />
            {move || described.get().map(|description| view! { <Entity description=Description::clone(&description) /> })}
        </aside>
    }
}

#[component]
fn Entity(description: Description) -> impl IntoView {
    let page = Page::get();
    let Description { entity, summary, degree, classes, members, facts } = description;
    let (node, picture) = (StoredValue::new(entity.node.clone()), entity.picture.clone());
    let size = members.map(|members| counted(members, "member")).into_iter().chain([counted(degree, "link")]);
    let (headings, facts): (Vec<_>, Vec<_>) = facts.into_iter().partition(|fact| fact.is_heading);
    let (own, incoming): (Vec<_>, Vec<_>) = facts.into_iter().partition(|fact| fact.way == Way::Out);
    let list = move |facts: Vec<Fact>| {
        view! { <dl class="facts">{facts.into_iter().map(|fact| view! { <FactRow entity=node fact /> }).collect_view()}</dl> }
    };
    let section =
        |title: String, facts: Vec<Fact>| (!facts.is_empty()).then(|| view! { <h3>{title}</h3> {list(facts)} });
    let picture = move || {
        let url = picture_url(page, picture.as_deref())?;
        Some(
            view! { <img class="portrait" alt="" referrerpolicy="no-referrer" src=url on:error:target=|event| event.target().set_hidden(true) /> },
        )
    };
    view! {
        {picture}
        <h2 dir="auto">{entity.label.clone()}</h2>
        <p class="muted">{size.collect::<Vec<_>>().join(" · ")}</p>
        <ul class="tags" aria-label="Classes">
            {classes.into_iter().map(|thing| view! { <li><ThingLink thing /></li> }).collect_view()}
        </ul>
        {summary.map(|summary| view! { <p dir="auto">{shorten(&summary, 900)}</p> })}
        <div class="panel-actions" hidden=!page.has_all_views()>
            <button type="button" on:click=move |_| page.go(|state| paths::join(state, node.get_value()))>
                {Icon::Route.view()}
                "Add to paths"
            </button>
            {members.filter(|&members| members > 0).map(|_| view! {
                <button type="button" on:click=move |_| page.go(|state| charts::of_class(state, &node.read_value()))>
                    {Icon::Bars.view()}
                    "Chart its members"
                </button>
            })}
        </div>
        <EntityStanding entity=node />
        {section("Facts".to_owned(), own)}
        {section(format!("What points to {}", shorten(&entity.label, 30)), incoming)}
        <details>
            <summary>"Names and identifier"</summary>
            <p class="iri"><OutsideLink text=entity.node /></p>
            {list(headings)}
        </details>
    }
}

#[component]
fn FactRow(entity: StoredValue<String>, fact: Fact) -> impl IntoView {
    let Fact { property, way, count, values, .. } = fact;
    let (wanted, iri) = (RwSignal::new(None), property.node.clone());
    let more = ask(move || {
        Some(DescribeRequest {
            top: wanted.get()?,
            entity: entity.get_value(),
            property: Some(iri.clone()),
            language: None,
            tidy: false,
        })
    });
    let values = Memo::new(move |_| {
        let longer = more.with(|more| more.facts.iter().find(|fact| fact.way == way).map(|fact| fact.values.clone()));
        longer.flatten().unwrap_or_else(|| values.clone())
    });
    let shown = move || values.read().len() as u32;
    view! {
        <dt title=property.node>{property.label}</dt>
        <dd>
            <ul>{move || values.get().into_iter().map(|thing| view! { <li><ThingLink thing /></li> }).collect_view()}</ul>
            <button type="button" class="more" hidden=move || count <= shown().into() on:click=move |_| wanted.set(Some(shown() + shown().max(MORE)))>
                {move || format!("{} more", grouped(count.saturating_sub(shown().into())))}
            </button>
            <RunNotice run=more.run />
        </dd>
    }
}
