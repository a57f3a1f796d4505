//! What surrounds the views: header, tabs, panel and status line.

mod header;
mod share;
mod status;
mod tabs;

use leptos::prelude::*;

use self::header::Header;
use self::status::{NewerLink, PictureConsent, StatusLine};
use self::tabs::Tabs;
use crate::activity::Phase;
use crate::basics::Basics;
use crate::browse::BrowseView;
use crate::charts::ChartsView;
use crate::open::{BuildWarnings, OpenDialog, Opener, Welcome};
use crate::overview::Overview;
use crate::page::{Origin, Page};
use crate::panel::Panel;
use crate::parts::{ReadingSwitch, RunNotice};
use crate::paths::PathsView;
use crate::patterns::PatternsView;
use crate::query::QueryView;
use crate::rankings::RankingsView;
use crate::route::{SHOW, VIEW, View};

fn draw(view: View) -> AnyView {
    match view {
        View::Overview => view! { <Overview /> }.into_any(),
        View::Browse => view! { <BrowseView /> }.into_any(),
        View::Paths => view! { <PathsView /> }.into_any(),
        View::Charts => view! { <ChartsView /> }.into_any(),
        View::Patterns => view! { <PatternsView /> }.into_any(),
        View::Rankings => view! { <RankingsView /> }.into_any(),
        View::Query => view! { <QueryView /> }.into_any(),
    }
}

#[component]
pub fn Frame() -> impl IntoView {
    let (page, info, opener) = (Page::get(), Basics::get().info, Opener::provide());
    let settings = untrack(|| page.settings());
    let named = |name: Option<String>| name?.parse::<View>().ok();
    let (only_view, opening_view) = (named(settings.view), named(settings.opening_view).unwrap_or(View::Overview));
    let (asked_view, shown) = (page.param::<View>(VIEW), page.param::<String>(SHOW));
    let view = Memo::new(move |_| only_view.or(asked_view.get()).unwrap_or(opening_view));
    let has_graph = Memo::new(move |_| *page.origin.read() != Origin::None);
    let is_broken = Memo::new(move |_| matches!(*info.run.phase.read(), Phase::Failed(_)));
    let has_panel = Memo::new(move |_| has_graph.get() && !is_broken.get() && shown.read().is_some());
    let theme = RwSignal::new(header::saved_theme().filter(|_| !settings.embedded));
    let content = move || match (has_graph.get(), is_broken.get()) {
        (false, _) => view! { <Welcome /> }.into_any(),
        (true, true) => view! { <div class="view"><RunNotice run=info.run /></div> }.into_any(),
        (true, false) => {
            page.origin.track();
            draw(view.get())
        }
    };
    view! {
        <div
            class="clew"
            class:standalone=!settings.embedded
            class:dropping=opener.is_dropping
            style:color-scheme=move || theme.get()
            style=("--clew-accent", settings.accent)
            on:dragover=move |event| opener.drag_over(&event)
            on:dragleave=move |_| opener.is_dropping.set(false)
            on:drop=move |event| opener.drop(&event)
        >
            {only_view.is_none().then(|| view! { <Header theme>{move || has_graph.get().then(|| view! { <div class="tab-row"><Tabs view /><ReadingSwitch /></div> })}</Header> })}
            <PictureConsent />
            <BuildWarnings />
            <NewerLink />
            <div class="workspace" role=(!settings.embedded).then_some("main")>
                <div
                    class="stage"
                    id="clew-view"
                    role=move || (only_view.is_none() && has_graph.get()).then_some("tabpanel")
                    aria-label=move || (only_view.is_none() && has_graph.get()).then(|| view.get().title())
                >
                    {content}
                </div>
                {move || has_panel.get().then(|| view! { <Panel /> })}
            </div>
            <StatusLine />
            <OpenDialog />
        </div>
    }
}
