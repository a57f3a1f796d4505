//! One pane: a focus, the tabs that choose its chart, and the chart.

use clew_wire::text::{counted, grouped};
use clew_wire::{Bar, Chart, ChartRequest, Expansion, PlacesRequest, Step};
use leptos::html::Section;
use leptos::prelude::*;

use super::bars::BarChart;
use super::filter::{FilterDialog, Filtering};
use super::histogram::Histogram;
use super::map::MapView;
use super::options::{Options, with_options};
use super::save::{save_chart_csv, save_chart_svg};
use super::table::MemberTable;
use super::tabs::{Onward, tabs};
use crate::activity::Phase;
use crate::ask::{Asked, ask};
use crate::browser::reveal;
use crate::page::Page;
use crate::parts::export::SaveButton;
use crate::parts::{Icon, IconButton, OtherReading, RunNotice, SparqlButton};
use crate::route::charts::{MAP, Pane, Trail};

/// The bars that are asked for at first, and on request. In a large graph, each label may be a fetch.
const FIRST_BARS: u32 = 400;
const MOST_BARS: u32 = 50_000;
const EVERYTHING: &str = "owl:Thing";

#[component]
pub fn PaneView(pane: Memo<Pane>, trail: Memo<Trail>, names: RwSignal<Vec<String>>) -> impl IntoView {
    let (page, section) = (Page::get(), NodeRef::<Section>::new());
    let (steps, is_last) =
        (Memo::new(move |_| pane.read().steps.clone()), Memo::new(move |_| pane.read().chosen.is_none()));
    let (wants_all, text) = (RwSignal::new(false), RwSignal::new(String::new()));
    // A click turns `auto` into the expansion that was shown, which is no new question.
    let shown = StoredValue::new(None::<(Vec<Step>, Expansion)>);
    let question = Memo::new(move |last: Option<&(Vec<Step>, Expansion)>| {
        let asked = (steps.get(), pane.read().expansion);
        last.filter(|_| shown.read_value().as_ref() == Some(&asked)).cloned().unwrap_or(asked)
    });
    Effect::watch(
        move || question.track(),
        move |_, _, _| _ = (text.set(String::new()), wants_all.set(false), shown.set_value(None)),
        false,
    );
    let found = ask(move || {
        let (steps, expansion) = question.get();
        let of_values =
            shown.read_value().as_ref().is_some_and(|shown| matches!(shown.1, Expansion::Values | Expansion::Links));
        let text = Some(text.get()).filter(|text| !text.is_empty());
        // Values are too many to send, so the engine looks through them. Other bars are all sent and sifted here.
        let top = if wants_all.get() || (text.is_some() && !of_values) { MOST_BARS } else { FIRST_BARS };
        let request = ChartRequest {
            steps,
            expansion,
            top: Some(top),
            text: text.filter(|_| of_values),
            ..ChartRequest::default()
        };
        Some(if is_last.get() { with_options(request, &page.state.read()) } else { request })
    })
    .reporting("Counting", precision);
    let expansion = Memo::new(move |_| match pane.read().expansion {
        Expansion::Auto => found.with(|chart| chart.expansion).unwrap_or_default(),
        chosen => chosen,
    });
    Effect::new(move || {
        let Some(chart) = found.get().filter(|_| !found.run.is_stale()) else { return };
        shown.set_value(Some((steps.get_untracked(), chart.expansion)));
        if is_last.get() {
            names.set(chart.trail.clone());
        }
    });
    let has_answer = Memo::new(move |_| found.answer.read().is_some());
    Effect::new(move || {
        if has_answer.get() && is_last.get() && !steps.read().is_empty() {
            // By the next frame its bars have given it its height.
            let section = section.get();
            request_animation_frame(move || section.iter().for_each(|section| reveal(section)));
        }
    });

    let go = move |change: &dyn Fn(Trail) -> Trail| {
        page.go(|state| change(trail.get().up_to(steps.read().len())).store(state))
    };
    let step_of =
        move |bar: &Bar| bar.step(expansion.get(), pane.read().property().map_or("", |(_, property)| property));
    let pick = Callback::new(move |bar: Bar| match expansion.get() {
        Expansion::Links => page.show(&clew_wire::Thing { node: bar.category, label: bar.label, ..Default::default() }),
        _ => go(&|trail| trail.then(step_of(&bar))),
    });
    let is_chosen = Callback::new(move |bar: Bar| pane.read().chosen == Some(step_of(&bar)));
    let is_settled = Signal::derive(move || matches!(*found.run.phase.read(), Phase::Done | Phase::Stopped));
    let has_settled = Memo::new(move |was: Option<&bool>| is_last.get() && (was == Some(&true) || is_settled.get()));
    let placed = ask(move || has_settled.get().then(|| PlacesRequest { steps: steps.get(), ..Default::default() }));
    let wants_map = page.param::<String>(MAP);
    let is_map = Memo::new(move |_| is_last.get() && wants_map.read().is_some());
    let tab = move |(tab, title): (Expansion, &'static str)| {
        let choose = move |_| {
            go(&|trail| Trail { expansion: tab, ..trail });
            page.adjust(|state| state.remove(MAP));
        };
        view! { <button type="button" aria-pressed=move || (expansion.get() == tab && !is_map.get()).to_string() on:click=choose>{title}</button> }
    };
    let tabs = Memo::new(move |_| tabs(&pane.read()));
    let filtering = Filtering::new();
    // The panes below stay, since their steps still follow.
    let change_filters = move |change: &dyn Fn(&mut Vec<Step>)| {
        let mut trail = trail.get();
        change(&mut trail.steps);
        trail.expansion =
            if is_last.get() && pane.read().property().is_some() { expansion.get() } else { trail.expansion };
        page.go(|state| trail.store(state));
    };
    let add_filter = move |step: Step| change_filters(&|all| all.insert(steps.read().len(), step.clone()));
    let filters = move || {
        let names = found.with(|chart| chart.trail.clone()).unwrap_or_default();
        let chip = |(at, name): (usize, String)| {
            let remove = move |_| change_filters(&|all| _ = all.remove(at));
            view! { <li class="chip"><bdi>{name.clone()}</bdi><IconButton icon=Icon::Close label=format!("Remove the filter {name}") on:click=remove /></li> }
        };
        names.into_iter().enumerate().take(steps.read().len()).skip(pane.read().first_filter).map(chip).collect_view()
    };
    let crossing =
        move || Some(expansion.get()).filter(|expansion| matches!(expansion, Expansion::Object | Expansion::Subject));
    let counted = Memo::new(move |_| {
        let mut steps = steps.get();
        if expansion.get() == Expansion::Links {
            steps
                .truncate(steps.iter().rposition(|step| matches!(step[0].as_str(), "object" | "subject")).unwrap_or(0));
        }
        steps.extend(crossing().map(|crossing| vec![crossing.word().to_owned(), EVERYTHING.to_owned()]));
        steps
    });
    let can_compare = Signal::derive(move || {
        counted
            .read()
            .iter()
            .any(|step| !matches!(step[0].as_str(), "out" | "in") && step.last().is_some_and(|word| word != EVERYTHING))
    });
    let add_box = move |step: Step| {
        add_filter(step);
        page.adjust(|state| state.set(MAP, 1));
    };
    let is_histogram = Memo::new(move |_| found.with(|chart| chart.is_histogram));
    let chart = move || match (is_map.get(), is_histogram.get()?) {
        (true, _) => Some(view! { <MapView steps on_box=add_box /> }.into_any()),
        (false, true) => Some(view! { <Histogram found pick is_chosen /> }.into_any()),
        (false, false) => Some(view! { <BarChart found text wants_all pick is_chosen is_last /> }.into_any()),
    };
    let and_above = move || {
        let (at, step) = pane.read().and_above()?;
        Some(
            view! { <button type="button" class="more" on:click=move |_| change_filters(&|all| all[at].clone_from(&step))>"Include all above"</button> },
        )
    };
    // An earlier pane is a line, until the reader opens it to choose another bar.
    let is_unfolded = RwSignal::new(false);
    Effect::watch(move || trail.track(), move |_, _, _| is_unfolded.set(false), false);
    let is_open = Memo::new(move |_| is_last.get() || is_unfolded.get());
    let body = move || {
        view! {
            <div class="controls">
                <div class="segments" role="group" aria-label="What the bars stand for">
                    {move || tabs.get().into_iter().map(tab).collect_view()}
                    <button type="button" hidden=move || !is_map.get() && placed.with(|placed| placed.count > 0) != Some(true) aria-pressed=move || is_map.get().to_string() on:click=move |_| page.go(|state| state.set(MAP, 1))>"Map"</button>
                </div>
                <ul class="filters" aria-label="Filters">{filters}</ul>
                <button type="button" on:click=move |_| filtering.open(None)>{Icon::Filter.view()} "Filter"</button>
                {and_above}
                <button type="button" class="more" hidden=move || crossing().is_none() on:click=move |_| go(&|trail| trail.then(vec![expansion.get().word().into(), EVERYTHING.into()]))>
                    "Follow to all, of any class"
                </button>
                <Onward pane steps />
            </div>
            {move || (is_last.get() && !is_map.get()).then(|| view! { <Options found counted can_compare /> })}
            <div class:stale=move || found.run.is_stale()>{chart}</div>
            {move || found.with(|chart| chart.note.clone()).flatten().map(|note| view! { <p class="notice">{note}</p> })}
            {move || (found.with(|chart| chart.total) == Some(0.0)).then(|| view! { <div><OtherReading /></div> })}
        }
    };
    view! {
        <section class="pane card" node_ref=section class:current=is_last class:folded=move || !is_open.get() aria-label=move || found.with(|chart| chart.focus.clone()).unwrap_or("Chart".into())>
            <Heading found is_open>
                <button type="button" class="more" hidden=is_last aria-expanded=move || is_open.get().to_string() on:click=move |_| is_unfolded.update(|is| *is = !*is)>
                    {move || if is_open.get() { "Fold" } else { "Show its bars" }}
                </button>
            </Heading>
            <RunNotice run=found.run reset=move |()| page.go(|state| trail.get().up_to(steps.read().len().saturating_sub(1)).store(state)) />
            {move || is_open.get().then(body)}
            <FilterDialog filtering steps on_filter=add_filter />
        </section>
        {move || (is_last.get() && has_answer.get()).then(|| view! { <MemberTable steps is_settled filtering /> })}
    }
}

#[component]
fn Heading(found: Asked<Chart>, is_open: Memo<bool>, children: Children) -> impl IntoView {
    let size = |chart: &Chart| {
        let total = format!("{}{}", if chart.exact { "" } else { "≈ " }, grouped(chart.total.round() as u64));
        match chart.expansion {
            Expansion::Object | Expansion::Subject => format!("{total} at the other end"),
            Expansion::Links => grouped(chart.bar_count),
            _ => total,
        }
    };
    view! {
        <div class="row">
            <h2>
                <bdi>{move || found.with(|chart| chart.focus.clone()).unwrap_or("Chart".into())}</bdi>
                " "
                <span class="muted number">{move || found.with(size)}</span>
            </h2>
            {move || is_open.get().then(|| view! {
                <SparqlButton sparql=Signal::derive(move || found.with(sparql).unwrap_or_default()) />
                <SaveButton format="SVG" on:click=move |_| _ = found.with(save_chart_svg) />
                <SaveButton format="CSV" on:click=move |_| _ = found.with(save_chart_csv) />
            })}
            {children()}
        </div>
    }
}

/// The query for what the bars show.
fn sparql(chart: &Chart) -> String {
    chart.measure_sparql.as_ref().or(chart.parts_sparql.as_ref()).unwrap_or(&chart.sparql).clone()
}

fn precision(chart: &Chart) -> String {
    match chart.bars.first() {
        Some(bar) => format!("Estimating, ±{}%", (100.0 * bar.error / bar.count).ceil() as u64),
        None => format!("Estimating from {}", counted(chart.walks, "walk")),
    }
}
