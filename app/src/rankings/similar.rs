//! What is most like one entity, and why.

use clew_wire::{Measure, Similar, SimilarItem, SimilarRequest, Thing};
use leptos::prelude::*;

use super::controls::choices;
use super::row::{FIRST_ROWS, MOST_SAVED, RankTable, Row, csv_headings};
use super::words::of_measure;
use crate::activity::Phase;
use crate::ask::ask;
use crate::page::Page;
use crate::parts::export::{SaveButton, save_csv};
use crate::parts::{Picker, RunNotice, ThingLink};
use crate::route::paths;
use crate::route::rankings::{LIKE, MEASURE, like};

fn rows_of(similar: &Similar) -> Vec<Row> {
    let row = |item: &SimilarItem| Row {
        thing: similar.things.get(&item.node).cloned().unwrap_or_default(),
        place: item.place,
        tied: item.tied,
        score: item.score,
        error: 0.0,
        why: Some(similar.why(item)),
        unlike: similar.unlike(item),
    };
    similar.items.iter().map(row).collect()
}

#[component]
pub fn Similarity(entity: Memo<Option<String>>) -> impl IntoView {
    let page = Page::get();
    let word = page.param::<String>(MEASURE);
    let named = move |measure: &Measure| word.read().as_deref() == Some(measure.word());
    let measure = Memo::new(move |_| Measure::ALL.into_iter().find(named).unwrap_or_default());
    // Consent to read a hub's lists whole is given for one entity.
    let (top, read_whole) = (RwSignal::new(FIRST_ROWS), RwSignal::new(None));
    let request = move |top: u32| {
        let exact = read_whole.get() == entity.get();
        Some(SimilarRequest { entity: entity.get()?, measure: measure.get(), top, exact, ..Default::default() })
    };
    let found = ask(move || request(top.get())).reporting("Comparing", |_| String::new());
    let rows = Memo::new(move |_| found.with(rows_of).unwrap_or_default());
    let asked = Memo::new(move |_| found.with(|found| found.things.get(&found.entity).cloned()).flatten());

    let is_saving = RwSignal::new(false);
    let saved = ask(move || request(MOST_SAVED).filter(|_| is_saving.get()));
    let write = move |similar: &Similar| {
        let lines = rows_of(similar).into_iter().map(|row| row.clone().csv(row.why.unwrap_or_default()));
        let headings = csv_headings(measure.get_untracked().word(), "in common");
        save_csv("similar", [headings].into_iter().chain(lines).collect::<Vec<_>>());
    };
    Effect::new(move || {
        if *saved.run.phase.read() == Phase::Done && saved.with(write).is_some() {
            is_saving.set(false);
        }
    });

    let remarks = move |found: &Similar| {
        let ties =
            found.items.iter().any(|item| item.tied).then_some("Places marked = are ties, in no order of merit.");
        let reasons = (!found.items.is_empty())
            .then_some("Under each name is what the two have in common, led by what sets it apart from the others.");
        reasons.into_iter().chain(ties).chain(found.note.as_deref()).collect::<Vec<_>>().join(" ")
    };
    view! {
        {choices("Measure", MEASURE, Measure::ALL.map(of_measure).into(), Signal::derive(move || measure.get().word()))}
        <div class="controls">
            <Picker label="Choose an entity" on_pick=move |thing: Thing| page.go(|state| like(state, &thing.node)) />
        </div>
        <RunNotice run=found.run reset=move |()| page.go(|state| state.set(LIKE, "")) />
        <RunNotice run=saved.run />
        <section class="card" aria-label="Similar entities" class:stale=move || found.run.is_stale() hidden=move || asked.read().is_none()>
            <div class="row">
                <h2>"Similar to " {move || asked.get().map(|thing| view! { <ThingLink thing /> })}</h2>
                <SaveButton format="CSV" on:click=move |_| is_saving.set(true) />
            </div>
            <p class="remarks muted">
                {move || found.with(remarks)}
                " "
                <button type="button" class="more" hidden=move || found.with(|found| found.exact) != Some(false) on:click=move |_| read_whole.set(entity.get())>"Read them all"</button>
            </p>
            <RankTable
                rows
                top
                more=Signal::derive(move || found.with(|found| found.more) == Some(true))
                action="Paths"
                on_action=move |node: String| page.go(|state| paths::between(state, asked.get().map(|asked| asked.node).into_iter().chain([node])))
            />
        </section>
    }
}
