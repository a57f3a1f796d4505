//! A modal dialog. The browser traps the focus in it, and closes it on Escape.

use leptos::html;
use leptos::prelude::*;

use super::{Icon, IconButton};

/// Its children exist only while it is open.
#[component]
pub fn Dialog(title: &'static str, open: RwSignal<bool>, children: ChildrenFn) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    Effect::new(move || match dialog.get() {
        Some(dialog) if open.get() => _ = dialog.show_modal(),
        Some(dialog) => dialog.close(),
        None => {}
    });
    view! {
        <dialog node_ref=dialog aria-label=title on:close=move |_| _ = open.try_set(false)>
            <div class="row">
                <h2>{title}</h2>
                <IconButton icon=Icon::Close label="Close" on:click=move |_| open.set(false) />
            </div>
            {move || open.get().then(|| children())}
        </dialog>
    }
}
