//! The views, and the tabs that choose among them.

use std::fmt;
use std::str::FromStr;

use leptos::ev::KeyboardEvent;
use leptos::html::Button;
use leptos::prelude::*;

use crate::charts::ChartsView;
use crate::overview::Overview;
use crate::page::Page;
use crate::paths::PathsView;
use crate::patterns::PatternsView;
use crate::rankings::RankingsView;
use crate::state::VIEW;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Overview,
    Paths,
    Charts,
    Patterns,
    Rankings,
}

impl View {
    const ALL: &[Self] = &[Self::Overview, Self::Paths, Self::Charts, Self::Patterns, Self::Rankings];

    pub fn title(self) -> &'static str {
        match self {
            Self::Overview => "Overview",
            Self::Paths => "Paths",
            Self::Charts => "Charts",
            Self::Patterns => "Patterns",
            Self::Rankings => "Rankings",
        }
    }

    pub(super) fn draw(self) -> AnyView {
        match self {
            Self::Overview => view! { <Overview /> }.into_any(),
            Self::Paths => view! { <PathsView /> }.into_any(),
            Self::Charts => view! { <ChartsView /> }.into_any(),
            Self::Patterns => view! { <PatternsView /> }.into_any(),
            Self::Rankings => view! { <RankingsView /> }.into_any(),
        }
    }
}

/// As it stands in the URL.
impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title().to_ascii_lowercase())
    }
}

impl FromStr for View {
    type Err = ();

    fn from_str(name: &str) -> Result<Self, ()> {
        Self::ALL.iter().copied().find(|view| view.title().eq_ignore_ascii_case(name)).ok_or(())
    }
}

#[component]
pub fn Tabs(view: Memo<View>) -> impl IntoView {
    let page = Page::get();
    let buttons = StoredValue::new(View::ALL.iter().map(|_| NodeRef::<Button>::new()).collect::<Vec<_>>());
    let tab = move |(at, &tab): (usize, &View)| {
        // The arrows only move the focus: passing over a tab must not start its work.
        let on_key = move |event: KeyboardEvent| {
            let count = View::ALL.len();
            let next = match event.key().as_str() {
                "ArrowRight" => (at + 1) % count,
                "ArrowLeft" => (at + count - 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            };
            event.prevent_default();
            buttons.read_value()[next].get().inspect(|button| _ = button.focus());
        };
        let button = buttons.read_value()[at];
        view! {
            <button
                node_ref=button
                type="button"
                role="tab"
                aria-controls="clew-view"
                aria-selected=move || (view.get() == tab).to_string()
                tabindex=move || if view.get() == tab { 0 } else { -1 }
                on:click=move |_| page.go(|state| state.set(VIEW, tab))
                on:keydown=on_key
            >
                {tab.title()}
            </button>
        }
    };
    view! { <div class="tabs" role="tablist" aria-label="Views">{View::ALL.iter().enumerate().map(tab).collect_view()}</div> }
}
