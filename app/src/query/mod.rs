//! The Query view: the reader's own SPARQL.

mod editor;
mod picture;
mod plan;
mod results;
mod save;
mod table;

use clew_wire::text::counted;
use clew_wire::{ErrorCode, QueryExamplesRequest, QueryRunRequest};
use leptos::prelude::*;

use self::editor::Editor;
use self::results::Results;
use crate::activity::Phase;
use crate::ask::ask;
use crate::basics::Basics;
use crate::page::Page;
use crate::parts::{Problem, RunNotice};
use crate::route::State;
use crate::route::query::{self, QUERY};

/// In a larger graph the first example waits to be run, since it may fetch megabytes.
const MOST_TRIPLES_UNASKED: u64 = 3_000_000;

#[component]
pub fn QueryView() -> impl IntoView {
    let (page, info, frame) = (Page::get(), Basics::get().info, NodeRef::new());
    let asked = page.param::<String>(QUERY);
    let has_examples = page.has_all_views() || asked.read_untracked().is_none();
    let worked_out = ask(move || has_examples.then(QueryExamplesRequest::default));
    let examples = Memo::new(move |_| {
        let published = page.settings().examples.into_iter();
        let published = published.filter_map(|it| Some((it.title, State::parse(&it.state).get(QUERY)?.to_owned())));
        Vec::from_iter(published.chain(worked_out.with(|found| found.examples.clone()).unwrap_or_default()))
    });
    let shown = Memo::new(move |_| asked.get().or_else(|| Some(examples.read().first()?.1.clone())));
    let running = Memo::new(move |_| {
        shown
            .get()
            .filter(|_| asked.read().is_some() || info.with(|it| it.triples <= MOST_TRIPLES_UNASKED) == Some(true))
    });
    let found = ask(move || Some(QueryRunRequest { query: running.get()?, keep: page.id(), ..Default::default() }))
        .reporting("Running the query", |so_far| format!("{} so far", counted(so_far.count.into(), "row")));

    let start = move |text: String| {
        if running.read_untracked().as_ref() == Some(&text) {
            found.run.retry();
        }
        page.go(|state| query::run(state, &text));
    };
    let editor = Editor::new(frame, shown, Callback::new(start));
    let example = move |(title, text): (String, String)| {
        let (is_shown, chosen) = (Some(text.clone()), text);
        let choose = move |_| {
            editor.set_text(&chosen);
            start(chosen.clone());
        };
        view! {
            <li><button type="button" aria-current=move || (*shown.read() == is_shown).then_some("true") on:click=choose><bdi>{title}</bdi></button></li>
        }
    };
    let notice = move || match found.run.phase.get() {
        Phase::Failed(error) if error.code == ErrorCode::BadRequest => view! { <Problem error /> }.into_any(),
        _ => view! { <RunNotice run=found.run /> }.into_any(),
    };
    view! {
        <div class="view query">
            <div class="query-top">
                <section class="card writing" aria-label="The query">
                    <div class="editor" node_ref=frame></div>
                    {move || editor.failure.get().map(|message| view! { <p class="notice problem" role="alert">{message}</p> })}
                    <div class="row">
                        <span class="muted tip">"Type a name to find a thing or a property. Ctrl+Enter runs."</span>
                        <button type="button" class="primary" on:click=move |_| editor.text().or(shown.get()).into_iter().for_each(start)>"Run"</button>
                    </div>
                </section>
                <nav class="examples" aria-label="Example queries" hidden=!has_examples>
                    <h2>"Examples"</h2>
                    <ul>{move || examples.get().into_iter().map(example).collect_view()}</ul>
                </nav>
            </div>
            {notice}
            <Results found />
        </div>
    }
}
