//! Saying that something failed or was stopped, and what to do next.

use clew_wire::{Error, ErrorCode};
use leptos::prelude::*;

use super::{OtherReading, ThingLink};
use crate::activity::{Phase, Run};

/// An error's message, with what an unknown name may have meant.
#[component]
pub fn Problem(error: Error, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let candidate = |thing: clew_wire::Thing| {
        let class = thing.class.clone().filter(|_| thing.distinction.is_none());
        view! { <li><ThingLink thing /> " " <span class="muted">{class}</span></li> }
    };
    view! {
        <div class="notice problem" role="alert">
            <div>
                <p>{error.message}</p>
                <ul class="candidates">{error.candidates.into_iter().map(candidate).collect_view()}</ul>
            </div>
            {children.map(|children| children())}
        </div>
    }
}

/// Shows nothing unless a question failed or was stopped. `reset` drops a question that cannot be answered.
#[component]
pub fn RunNotice(run: Run, #[prop(optional, into)] reset: Option<Callback<()>>) -> impl IntoView {
    let retry = move |label| view! { <button type="button" on:click=move |_| run.retry()>{label}</button> };
    move || match run.phase.get() {
        Phase::Failed(error) => {
            let is_the_question =
                matches!(error.code, ErrorCode::BadRequest | ErrorCode::UnknownName | ErrorCode::AmbiguousName);
            let start_over = move |reset: Callback<()>| view! { <button type="button" on:click=move |_| reset.run(())>"Start over"</button> };
            let action = if is_the_question {
                (reset.map(start_over), view! { <OtherReading /> }).into_any()
            } else {
                retry("Try again").into_any()
            };
            view! { <Problem error>{action}</Problem> }.into_any()
        }
        Phase::Stopped => view! {
            <div class="notice" role="status">
                <p>"Stopped. What is shown may not be the whole answer."</p>
                {retry("Run again")}
            </div>
        }
        .into_any(),
        _ => ().into_any(),
    }
}
