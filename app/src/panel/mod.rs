//! The entity panel: all that is known of the chosen entity, and where to go from it.

mod fact;
mod graphs;
mod lineage;
mod qualifiers;
mod standing;

use clew_wire::text::counted;
use clew_wire::{DescribeRequest, Description, FactSection, InheritedFact};
use leptos::html::Aside;
use leptos::prelude::*;

use self::fact::FactRow;
use self::lineage::Lineage;
use self::standing::EntityStanding;
use crate::ask::ask;
use crate::basics::Basics;
use crate::order::ordered_by;
use crate::page::Page;
use crate::parts::{Icon, IconButton, OutsideLink, RunNotice, ThingLink, picture_url, shorten};
use crate::route::{SHOW, browse, charts, paths};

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
    let Description { entity, summary, synonyms, degree, classes, members, facts, inherited, .. } = description;
    let (node, picture) = (StoredValue::new(entity.node.clone()), entity.picture.clone());
    let size = members
        .filter(|&members| members > 0)
        .map(|members| counted(members, "member"))
        .into_iter()
        .chain([counted(degree, "link")]);
    let (info, properties) = (Basics::get().info, Vec::from_iter(facts.iter().map(|fact| fact.property.node.clone())));
    let hierarchy = Memo::new(move |_| {
        info.with(|info| info.hierarchies.iter().map(|it| &it.node).find(|it| properties.contains(it)).cloned())?
    });
    let facts = ordered_by(facts, |fact| fact.place);
    let sole_graph = graphs::sole_graph(&facts);
    let list = |section: FactSection| {
        let rows: Vec<_> = facts
            .iter()
            .filter(|fact| fact.section == section)
            .map(|fact| view! { <FactRow entity=node fact=fact.clone() names_graphs=sole_graph.is_none() /> })
            .collect();
        (!rows.is_empty()).then(|| view! { <dl class="facts">{rows}</dl> })
    };
    let titled = |title: &'static str, section| list(section).map(|list| view! { <h3>{title}</h3> {list} });
    let folded = |title: &'static str, section| {
        list(section).map(|list| view! { <details><summary>{title}</summary> {list}</details> })
    };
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
        {(!synonyms.is_empty()).then(|| view! { <p class="synonyms" dir="auto"><span class="muted">"Also called "</span> {synonyms.join(" · ")}</p> })}
        {move || hierarchy.get().map(|property| view! { <Lineage entity=node property /> })}
        <div class="panel-actions" hidden=!page.has_all_views()>
            <button type="button" on:click=move |_| page.go(|state| paths::join(state, node.get_value()))>
                {Icon::Route.view()}
                "Add to paths"
            </button>
            <button type="button" on:click=move |_| page.go(|state| browse::around(state, &node.read_value()))>
                {Icon::Branches.view()}
                "Neighbours"
            </button>
            {members.filter(|&members| members > 0).map(|_| view! {
                <button type="button" on:click=move |_| page.go(|state| charts::of_class(state, &node.read_value()))>
                    {Icon::Bars.view()}
                    "Chart its members"
                </button>
            })}
        </div>
        {titled("Facts", FactSection::Facts)}
        {(!inherited.is_empty()).then(|| view! { <h3>"Inherited"</h3> <dl class="facts">{inherited.into_iter().map(inherited_row).collect_view()}</dl> })}
        {titled("Mentioned by", FactSection::Incoming)}
        {sole_graph.as_ref().map(|graph| view! { <p class="muted">"All this is stated in the graph " <bdi title=graph.node.clone()>{graph.label.clone()}</bdi> "."</p> })}
        <h3>"In this graph"</h3>
        <EntityStanding entity=node />
        {folded("Codes and links elsewhere", FactSection::Identifiers)}
        <details>
            <summary>"Names and identifier"</summary>
            <p class="iri"><OutsideLink text=entity.node /></p>
            {list(FactSection::Names)}
        </details>
        {folded("About this record", FactSection::Bookkeeping)}
    }
}

fn inherited_row(InheritedFact { property, value, from }: InheritedFact) -> impl IntoView {
    view! {
        <dt>{property.label}</dt>
        <dd><ThingLink thing=value /> <p class="qualifiers">"as a kind of " <ThingLink thing=from /></p></dd>
    }
}
