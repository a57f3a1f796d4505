//! What is said of a fact: its dates and the like in full, and its sources on request.

use clew_wire::text::counted;
use clew_wire::{QualifiedValue, Qualifier, ThingKind};
use leptos::prelude::*;

use crate::parts::{OutsideLink, ThingLink};

pub fn qualifiers(statement: &QualifiedValue) -> impl IntoView + use<> {
    let (sources, own): (Vec<_>, Vec<_>) = statement.qualifiers.iter().cloned().partition(|said| said.is_source);
    let (is_open, title) = (RwSignal::new(false), counted(sources.len() as u64, "source"));
    let toggle = (!sources.is_empty()).then(|| {
        view! { <button type="button" class="more sources" aria-expanded=move || is_open.get().to_string() on:click=move |_| is_open.update(|is| *is = !*is)>{title}</button> }
    });
    (toggle, list(own), move || is_open.get().then(|| list(sources.clone())))
}

fn list(qualifiers: Vec<Qualifier>) -> impl IntoView {
    let row = |Qualifier { property, value, .. }| {
        let is_a_page = value.kind == ThingKind::Entity && property.label.split(' ').any(|word| word == "URL");
        let value = if is_a_page {
            view! { <OutsideLink text=value.node /> }.into_any()
        } else {
            view! { <ThingLink thing=value /> }.into_any()
        };
        view! { <li>{property.label} " " {value}</li> }
    };
    (!qualifiers.is_empty())
        .then(|| view! { <ul class="qualifiers">{qualifiers.into_iter().map(row).collect_view()}</ul> })
}
