//! The Patterns view: what is regular in the graph, as a table of sentences with one of them in detail.
//!
//! The patterns stay in the worker that mines them. The page asks only for the rows in sight.

mod detail;
mod facets;
mod files;
mod pictures;
mod settings;
mod table;

use clew_wire::{PatternRows, PatternRowsRequest, Patterns, PatternsRequest, Step};
use leptos::prelude::*;

use self::detail::Detail;
use self::facets::Facets;
use self::files::{Files, Origins};
use self::settings::Settings;
use self::table::{Table, WINDOW};
use crate::ask::{Asked, Phase, ask};
use crate::frame::View;
use crate::page::Page;
use crate::parts::RunNotice;
use crate::state::{State, VIEW};

/// The pattern in detail. Mining is repeatable, so a number means the same to whoever gets the link.
const CHOSEN: &str = "pattern";

/// Goes to the patterns of a focus, with settings that suit it.
pub fn of_focus(state: &mut State, steps: Vec<Step>) {
    settings::reset(state);
    facets::reset(state);
    state.set(VIEW, View::Patterns);
    state.set_all(settings::FOCUS, steps.into_iter().flatten());
}

/// The list on show, which the parts of the view share.
#[derive(Clone, Copy)]
struct List {
    page: Page,
    mining: Asked<Patterns>,
    /// The name of the file that is shown in place of what is mined.
    file: RwSignal<Option<String>>,
    /// Whether the worker holds a list that answers the present question.
    is_held: Memo<bool>,
    rows: Asked<PatternRows>,
    /// The first row that is asked for.
    offset: RwSignal<u32>,
}

impl List {
    fn provide() -> Self {
        let (page, file, offset) = (Page::get(), RwSignal::new(None::<String>), RwSignal::new(0));
        let request =
            move || PatternsRequest { keep: Some(page.id()), top: Some(0), ..settings::request(&page.state.read()) };
        let mining = ask(move || file.read().is_none().then(request)).reporting("Mining patterns", Patterns::so_far);
        let is_held = Memo::new(move |was_held| match *mining.run.phase.read() {
            Phase::Streaming | Phase::Done => true,
            Phase::Stopped => was_held == Some(&true),
            Phase::Idle => file.read().is_some(),
            Phase::Waiting | Phase::Failed(_) => false,
        });
        let rows = ask(move || {
            let request = || facets::request(&page.state.read());
            is_held.get().then(|| PatternRowsRequest {
                keep: page.id(),
                offset: offset.get(),
                limit: WINDOW,
                ..request()
            })
        });
        // While patterns stream in, a refresh that is under way is left to finish. The last word always counts.
        Effect::watch(
            move || (mining.run.phase.get(), file.track()),
            move |(phase, ()), _, _| {
                if *phase != Phase::Streaming || !untrack(|| rows.run.is_running()) {
                    rows.run.retry();
                }
            },
            false,
        );
        let list = Self { page, mining, file, is_held, rows, offset };
        provide_context(list);
        list
    }

    fn get() -> Self {
        expect_context()
    }
}

#[component]
pub fn PatternsView() -> impl IntoView {
    let List { page, mining, rows, .. } = List::provide();
    let chosen = page.param::<u32>(CHOSEN);
    // Until the reader picks one, the best pattern stands in, once it is known which that is.
    let first = Memo::new(move |last: Option<&Option<u32>>| {
        let first = |rows: &PatternRows| match rows.offset {
            0 => rows.rows.first().map(|row| row.pattern.id),
            _ => last.copied().flatten(),
        };
        let is_unsettled = mining.run.is_running() || (rows.run.is_running() && last == Some(&None));
        rows.with(first).flatten().filter(|_| !is_unsettled)
    });
    let shown = Memo::new(move |_| chosen.get().or(first.get()));
    let note = move || mining.with(|found| found.note.clone()).flatten().filter(|_| !mining.run.is_running());
    let has_list = Memo::new(move |_| {
        mining.run.is_running() || rows.run.is_running() || rows.with(|rows| rows.count > 0) == Some(true)
    });
    let rows_failed = Memo::new(move |_| matches!(*rows.run.phase.read(), Phase::Failed(_)));
    let message = RwSignal::new(None);
    view! {
        <div class="view patterns" class:has-chosen=move || chosen.read().is_some()>
            <div class="controls">
                <Settings />
                <div class="pattern-files"><Origins /><Files message /></div>
            </div>
            <RunNotice run=mining.run reset=move |()| page.go(settings::reset) />
            {move || rows_failed.get().then(|| view! { <RunNotice run=rows.run reset=move |()| mining.run.retry() /> })}
            {move || note().map(|note| view! { <p class="notice" role="status">{note}</p> })}
            {move || files::notice(message)}
            <div class="patterns-answer" hidden=move || !has_list.get()>
                <section class="card pattern-list" aria-label="Patterns">
                    <Facets />
                    <Table shown />
                </section>
                <Detail shown />
            </div>
        </div>
    }
}
