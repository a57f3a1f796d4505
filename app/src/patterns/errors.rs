//! Likely errors: by class, the few things that break what nearly always holds.

use clew_wire::text::grouped;
use clew_wire::{Check, CheckRequest, Finding, Suspect};
use leptos::prelude::*;

use crate::activity::Phase;
use crate::ask::ask;
use crate::browser::download_text;
use crate::page::Page;
use crate::parts::export::SaveButton;
use crate::parts::{Chip, Picker, RunNotice, ThingLink};
use crate::route::patterns::CLASS;

const LISTED: u32 = 12;

#[component]
pub fn Errors(children: Children) -> impl IntoView {
    let page = Page::get();
    let class = page.param::<String>(CLASS);
    let request = move |top, shacl| CheckRequest { class: class.get(), top, shacl, ..Default::default() };
    let found = ask(move || Some(request(LISTED, false))).reporting("Looking for likely errors", |_| String::new());

    // Whether it is the shapes that are being saved.
    let saving = RwSignal::new(None);
    let saved = ask(move || saving.get().map(|shacl| request(if shacl { 0 } else { u32::MAX }, shacl)));
    let write = |check: &Check| match &check.shacl {
        Some(shapes) => download_text("shapes.ttl", "text/turtle", shapes),
        None => download_text("likely-errors.csv", "text/csv", &check.to_csv()),
    };
    Effect::new(move || {
        if *saved.run.phase.read() == Phase::Done && saved.with(write).is_some() {
            saving.set(None);
        }
    });

    let chosen = move || {
        let label = found.with(|found| Some(found.findings.first()?.class.label.clone())).flatten();
        let label = class.get().map(|class| label.unwrap_or(class));
        label.map(|label| view! { <Chip label on_remove=move |()| page.go(|state| state.remove(CLASS)) /> })
    };
    let of_class = |findings: &[Finding]| {
        view! {
            <section class="card" aria-label=findings[0].class.label.clone()>
                <h3><ThingLink thing=findings[0].class.clone() /></h3>
                {findings.iter().cloned().map(finding).collect_view()}
            </section>
        }
    };
    let classes = move |check: &Check| check.findings.chunk_by(|a, b| a.class == b.class).map(of_class).collect_view();
    view! {
        <div class="view likely-errors">
            <div class="controls">
                {children()}
                <Picker label="Check one class" classes_only=true on_pick=move |class: clew_wire::Thing| page.go(|state| state.set(CLASS, class.node)) />
                {chosen}
                <div class="pattern-files">
                    <SaveButton format="CSV" on:click=move |_| saving.set(Some(false)) />
                    <SaveButton format="SHACL" on:click=move |_| saving.set(Some(true)) />
                </div>
            </div>
            <RunNotice run=found.run reset=move |()| page.go(|state| state.remove(CLASS)) />
            <RunNotice run=saved.run />
            <h2>{move || found.with(Check::summary)}</h2>
            <div class="suspects" class:stale=move || found.run.is_stale()>{move || found.with(classes)}</div>
        </div>
    }
}

fn finding(Finding { sentence, count, suspects, .. }: Finding) -> impl IntoView {
    let unlisted = u64::from(count).saturating_sub(suspects.len() as u64);
    let suspect = |Suspect { thing, values }| {
        let values = Vec::from_iter(values.iter().map(|value| value.shown())).join("; ");
        view! { <li><ThingLink thing />{(!values.is_empty()).then(|| view! { ": " <bdi class="muted">{values}</bdi> })}</li> }
    };
    view! {
        <p dir="auto">{sentence}</p>
        <ul class="pattern-members">
            {suspects.into_iter().map(suspect).collect_view()}
            {(unlisted > 0).then(|| view! { <li class="muted">{format!("and {} more in the CSV", grouped(unlisted))}</li> })}
        </ul>
    }
}
