//! The most important nodes, beside the spread of all scores.

use clew_wire::text::{bytes, counted};
use clew_wire::{Metric, RankRequest, RankedItem, Ranking};
use leptos::prelude::*;

use super::controls::{Controls, choices};
use super::plots::{Compared, Spread};
use super::row::{FIRST_ROWS, MOST_SAVED, RankTable, Row, csv_headings};
use super::words::{metric_named, of_metric};
use crate::activity::Phase;
use crate::ask::{Asked, ask};
use crate::page::Page;
use crate::parts::RunNotice;
use crate::parts::export::{SaveButton, save_csv};
use crate::route::State;
use crate::route::rankings::{AGAINST, CLASS, FOCUS, MEAN, METRIC, SCHEMA, STEPS, UNDIRECTED, like};

/// The reader is asked before more than this is fetched for a metric.
const FREE_DOWNLOAD: u64 = 5_000_000;

fn question(state: &State) -> RankRequest {
    let is_on = |key| state.get(key) == Some("true");
    let metric = state.get(METRIC).and_then(metric_named).unwrap_or_default();
    RankRequest {
        metric,
        steps: state.get(STEPS).and_then(|steps| steps.parse().ok()).filter(|n| (1..=6).contains(n)).unwrap_or(3),
        mean: is_on(MEAN),
        undirected: is_on(UNDIRECTED),
        class: state.get(CLASS).filter(|class| !class.is_empty()).map(str::to_owned),
        focus: state.steps(FOCUS),
        hide_schema: !is_on(SCHEMA),
        // It runs until it is exact, or until the reader stops it.
        exact: true,
        distribution: true,
        against: state
            .get(AGAINST)
            .and_then(metric_named)
            .filter(|other| *other != metric)
            .or(Some(if metric == Metric::Degree { Metric::Pagerank } else { Metric::Degree })),
        ..RankRequest::default()
    }
}

fn rows_of(ranking: &Ranking) -> Vec<Row> {
    let row = |&RankedItem { ref node, score, error, place, tied }: &RankedItem| Row {
        thing: ranking.things.get(node).cloned().unwrap_or_default(),
        place,
        tied,
        score,
        error,
        why: None,
        unlike: None,
    };
    ranking.items.iter().map(row).collect()
}

fn so_far(ranking: &Ranking) -> String {
    let doing = ranking.doing.as_deref().unwrap_or_default();
    format!("Ranking: {doing}, {}%", (100.0 * ranking.progress) as u32)
}

#[component]
pub fn Importance() -> impl IntoView {
    let page = Page::get();
    let (top, allowed) = (RwSignal::new(FIRST_ROWS), RwSignal::new(FREE_DOWNLOAD));
    let request = Memo::new(move |_| RankRequest {
        top: top.get(),
        max_download: Some(allowed.get()),
        ..question(&page.state.read())
    });
    let found = ask(move || Some(request.get())).reporting("Ranking", so_far);
    let rows = Memo::new(move |_| found.with(rows_of).unwrap_or_default());
    let metric = Memo::new(move |_| request.read().metric);

    let is_saving = RwSignal::new(false);
    let whole = move || RankRequest { top: MOST_SAVED, distribution: false, against: None, ..request.get() };
    let saved = ask(move || is_saving.get().then(whole));
    let write = move |ranking: &Ranking| {
        let line = |row: Row| row.clone().csv(row.error.to_string());
        let (word, lines) = (metric.get_untracked().word(), rows_of(ranking).into_iter().map(line));
        save_csv(word, [csv_headings(word, "error")].into_iter().chain(lines).collect::<Vec<_>>());
    };
    Effect::new(move || {
        if *saved.run.phase.read() == Phase::Done && saved.with(write).is_some() {
            is_saving.set(false);
        }
    });
    // A longer list of an estimate would mean computing it again, so that is saved as it stands.
    let save = move |_| {
        if found.with(|found| found.exact) == Some(true) { is_saving.set(true) } else { _ = found.with(write) }
    };

    let consent = move || {
        let size = found.with(|found| found.download).flatten().filter(|_| !found.run.is_running())?;
        let what = if rows.read().is_empty() { "This ranking needs" } else { "The plots need" };
        Some(view! {
            <div class="notice" role="status">
                <p>{format!("{what} up to {} of the graph, which would be downloaded to this device.", bytes(size))}</p>
                <button type="button" class="primary" on:click=move |_| allowed.set(size)>{format!("Download {}", bytes(size))}</button>
            </div>
        })
    };
    let reset = move |()| page.go(|state| [CLASS, FOCUS].into_iter().for_each(|key| state.remove(key)));
    view! {
        {choices("Metric", METRIC, Metric::ALL.map(of_metric).into(), Signal::derive(move || metric.get().word()))}
        <Controls request found />
        <RunNotice run=found.run reset />
        <RunNotice run=saved.run />
        {consent}
        <div class="results" class:stale=move || found.run.is_stale() hidden=move || found.with(|found| found.download.is_some() && found.items.is_empty()).unwrap_or(true)>
            <section class="card" aria-label="Ranking">
                <div class="row">
                    <h2>{move || of_metric(metric.get()).plain} " " <span class="muted">{move || found.with(|found| format!("among {}", counted(found.count, "node")))}</span></h2>
                    <SaveButton format="CSV" on:click=save />
                </div>
                <Remarks request found />
                <RankTable
                    rows
                    top
                    more=Signal::derive(move || found.with(|found| found.more) == Some(true))
                    action="Similar"
                    on_action=move |node: String| page.go(|state| like(state, &node))
                />
            </section>
            <div class="plots" hidden=move || found.with(|found| found.distribution.is_none()) != Some(false) && !found.run.is_running()>
                <Spread found />
                <Compared request found />
            </div>
        </div>
    }
}

/// How sure the ranking is, and what it leaves out.
#[component]
fn Remarks(request: Memo<RankRequest>, found: Asked<Ranking>) -> impl IntoView {
    let page = Page::get();
    let sureness = move |found: &Ranking| match (&found.note, found.items.is_empty()) {
        (Some(note), _) if found.download.is_none() => note.clone(),
        (_, true) => "Reading the links…".to_owned(),
        (_, false) => "Exact scores.".to_owned(),
    };
    let hidden = Memo::new(move |_| found.with(|found| found.hidden).unwrap_or(0));
    let is_hiding = move || request.read().hide_schema;
    let schema = move || match hidden.get() {
        _ if !is_hiding() => " Classes and properties are listed too. ".to_owned(),
        0 => String::new(),
        1 => " One class or property is hidden. ".to_owned(),
        hidden => format!(" {hidden} classes and properties are hidden. "),
    };
    let turn = move |_| page.go(|state| state.set_all(SCHEMA, is_hiding().then(|| true.to_string())));
    view! {
        <p class="remarks muted">
            {move || found.with(sureness)}
            {schema}
            <button type="button" class="more" hidden=move || is_hiding() && hidden.get() == 0 on:click=turn>
                {move || if is_hiding() { "Show schema" } else { "Hide schema" }}
            </button>
        </p>
    }
}
