//! How the graph is being read: what was tidied, and where the names come from.

use clew_wire::{Info, NameChoicesRequest, Reading, Thing};
use leptos::prelude::*;

use crate::ask::ask;
use crate::open::Opener;
use crate::parts::{Dialog, RunNotice};

#[component]
pub fn Tidied(info: Info) -> impl IntoView {
    let mut rules = info.tidied.into_iter().map(|rule| rule.sentence + ".");
    let first = rules.next()?;
    let (lead, others): (_, Vec<String>) = match info.reading {
        Reading::Tidy => (format!("Tidied: {first}"), rules.collect()),
        _ => (format!("Every triple is shown as stated. In the tidy reading, {first}"), rules.collect()),
    };
    Some(match others.len() {
        0 => view! { <p class="tidied">{lead}</p> }.into_any(),
        more => view! {
            <details class="tidied">
                <summary>{lead} " " <span class="more">{more} " more"</span></summary>
                <ul>{others.into_iter().map(|sentence| view! { <li>{sentence}</li> }).collect_view()}</ul>
            </details>
        }
        .into_any(),
    })
}

#[component]
pub fn Naming(info: Info) -> impl IntoView {
    let (opener, is_open) = (expect_context::<Opener>(), RwSignal::new(false));
    let mut sources: Vec<String> =
        info.name_properties.iter().take(6).map(|property| format!("“{}”", property.label)).collect();
    sources.dedup();
    let names = match &sources[..] {
        [] => "No property names these things, so they go by their identifiers.".to_owned(),
        _ => format!("Names come from {}.", sources.join(", ")),
    };
    let upgrade = (!info.readings.tidy).then(|| {
        view! { <p>"This index has no tidy reading, which leaves out scaffolding. " <code>"clew build old.clew -o new.clew"</code> " adds it."</p> }
    });
    view! {
        <section class="credits muted" aria-label="Names">
            <p>{names} " " <button type="button" class="more" hidden=move || !opener.can_read_again() on:click=move |_| is_open.set(true)>"Choose another"</button></p>
            {upgrade}
            <Dialog title="Name things by" open=is_open><NameChoices is_open /></Dialog>
        </section>
    }
}

#[component]
fn NameChoices(is_open: RwSignal<bool>) -> impl IntoView {
    let (opener, choices) = (expect_context::<Opener>(), ask(|| Some(NameChoicesRequest::default())));
    let row = move |property: Option<String>, label: String, example: String| {
        let choose = move |_| {
            is_open.set(false);
            opener.name_by(property.clone());
        };
        view! { <li><button type="button" on:click=choose><bdi>{label}</bdi> " " <bdi class="muted">{example}</bdi></button></li> }
    };
    let choice = move |(property, example): (Thing, String)| row(Some(property.node), property.label, example);
    view! {
        <RunNotice run=choices.run />
        <ul class="suggestions" aria-label="Properties">
            {row(None, "Automatic".to_owned(), "whatever acts as a name".to_owned())}
            {move || choices.with(|choices| choices.items.iter().cloned().map(choice).collect_view())}
        </ul>
    }
}
