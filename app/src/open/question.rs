//! Something in a file that can be read in several ways.

use clew_wire::{ReadingChoice, ReadingQuestion};
use leptos::prelude::*;

#[component]
pub fn Question(question: ReadingQuestion, #[prop(into)] on_choice: Callback<ReadingChoice>) -> impl IntoView {
    let button = |choice: ReadingChoice| {
        let label = choice.label.clone();
        view! { <button type="button" on:click=move |_| on_choice.run(choice.clone())>{label}</button> }
    };
    view! {
        <div class="notice asking" role="group" aria-label="A question about the file">
            <p>{question.text}</p>
            {question.choices.into_iter().map(button).collect_view()}
        </div>
    }
}
