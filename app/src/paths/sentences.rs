//! The cheapest paths in words. This is also what a screen reader gets in place of the picture.

use clew_wire::english::verb;
use clew_wire::text::{counted, grouped};
use clew_wire::{Path, Paths, Thing};
use leptos::prelude::*;

use super::fold::in_turns;
use super::light::Light;
use crate::ask::Asked;
use crate::parts::ThingLink;
use crate::parts::export::{SaveButton, save_csv};

const PAGE: usize = 30;

#[derive(Debug, PartialEq)]
enum Word<'a> {
    Node(&'a String),
    /// With its object.
    Property(&'a String, &'a String),
    Plain(&'static str),
}

/// One clause for each link. Where two links in a row say the same of one node, the second is just ", like X".
fn words(path: &Path) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    for (at, [subject, property, object]) in path.edges.iter().enumerate() {
        match at.checked_sub(1).map(|before| &path.edges[before]) {
            Some([_, same_property, same_object]) if (same_property, same_object) == (property, object) => {
                words.extend([Word::Plain(", like "), Word::Node(subject)]);
                continue;
            }
            Some([same_subject, ..]) if same_subject == subject && words.last() != Some(&Word::Node(subject)) => {
                words.push(Word::Plain(", and"));
            }
            Some(_) => words.extend([Word::Plain("; "), Word::Node(subject)]),
            None => words.push(Word::Node(subject)),
        }
        words.extend([Word::Plain(" "), Word::Property(property, object), Word::Plain(" "), Word::Node(object)]);
    }
    words.push(Word::Plain("."));
    words
}

fn thing(found: &Paths, node: &str) -> Thing {
    found.things.get(node).cloned().unwrap_or_default()
}

fn verb_between(found: &Paths, property: &str, object: &str) -> String {
    verb(&thing(found, property).label, &thing(found, object).label)
}

fn plain_text(found: &Paths, path: &Path) -> String {
    let text = |word| match word {
        Word::Node(node) => thing(found, node).label,
        Word::Property(property, object) => verb_between(found, property, object),
        Word::Plain(text) => text.to_owned(),
    };
    words(path).into_iter().map(text).collect()
}

#[component]
pub fn Sentences(
    found: Asked<Paths>,
    top: RwSignal<u32>,
    selection: RwSignal<Option<Light>>,
    hover: RwSignal<Option<Light>>,
) -> impl IntoView {
    let shown = RwSignal::new(PAGE);
    let listed = Memo::new(move |_| {
        let is_selected = |path: &&Path| selection.read().as_ref().is_none_or(|light| light.falls_on(&path.nodes));
        found
            .with(|found| in_turns(found).into_iter().filter(is_selected).cloned().collect::<Vec<_>>())
            .unwrap_or_default()
    });
    let totals =
        move || found.with(|found| (found.paths.len() as u64, found.path_count, found.complete)).unwrap_or_default();
    let sentence = move |found: &Paths, path: &Path| {
        let word = |word| match word {
            Word::Node(node) => view! { <ThingLink thing=thing(found, node) /> }.into_any(),
            Word::Property(property, object) => view! { <i>{verb_between(found, property, object)}</i> }.into_any(),
            Word::Plain(text) => text.into_any(),
        };
        let nodes = StoredValue::new(path.nodes.clone());
        let light = move |on: bool| _ = hover.try_set(nodes.try_get_value().filter(|_| on).map(Light::Along));
        view! {
            <li on:pointerenter=move |_| light(true) on:pointerleave=move |_| light(false) on:focusin=move |_| light(true) on:focusout=move |_| light(false)>
                {words(path).into_iter().map(word).collect_view()}
            </li>
        }
    };
    let heading = move || {
        let (_, count, complete) = totals();
        format!("{}{}", if complete { "" } else { "At least " }, counted(count, "path"))
    };
    let caption = move || {
        let ((loaded, count, _), on_show) = (totals(), listed.read().len().min(shown.get()) as u64);
        match *selection.read() {
            Some(_) => format!(
                "Of the {} most telling, {} pass through the chosen node.",
                grouped(loaded),
                grouped(listed.read().len() as u64)
            ),
            None if on_show < count => format!("Showing the {} most telling: those that avoid hubs.", grouped(on_show)),
            None => "The most telling first: those that avoid hubs.".to_owned(),
        }
    };
    let has_more = move || listed.read().len() > shown.get() || totals().0 < totals().1;
    let show_more = move |_| {
        *shown.write() += PAGE;
        if listed.read().len() < shown.get() {
            top.update(|top| *top = (*top * 2).min(30_000));
        }
    };
    let save = move |_| {
        let Some(found) = found.get() else { return };
        let row = |path: &Path| {
            vec![
                format!("{:.3}", path.cost),
                path.edges.len().to_string(),
                plain_text(&found, path),
                path.nodes.join(" "),
            ]
        };
        let headings = ["cost", "length", "sentence", "nodes"].map(String::from).to_vec();
        save_csv("paths", [headings].into_iter().chain(listed.read().iter().map(row)));
    };
    view! {
        <section class="sentences card" aria-label="Paths in words">
            <div class="row"><h2>{heading}</h2><SaveButton format="CSV" on:click=save /></div>
            <p class="muted">
                {caption} " "
                <button type="button" class="more" hidden=move || selection.read().is_none() on:click=move |_| selection.set(None)>"Show all"</button>
            </p>
            <div class="scroller">
                <ol>{move || found.get().map(|found| listed.get().iter().take(shown.get()).map(|path| sentence(&found, path)).collect_view())}</ol>
                <button type="button" hidden=move || !has_more() on:click=show_more>"Show more"</button>
            </div>
        </section>
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sentence(edges: &[[&str; 3]]) -> String {
        let path =
            Path { cost: 0.0, nodes: Vec::new(), edges: edges.iter().map(|edge| edge.map(String::from)).collect() };
        let text = |word| match word {
            Word::Node(text) | Word::Property(text, _) => text.as_str(),
            Word::Plain(text) => text,
        };
        words(&path).into_iter().map(text).collect()
    }

    #[test]
    fn every_link_is_told_the_way_it_points() {
        assert_eq!(sentence(&[["A", "p", "x"], ["x", "q", "B"]]), "A p x; x q B.");
        assert_eq!(sentence(&[["A", "p", "x"], ["B", "p", "x"]]), "A p x, like B.");
        assert_eq!(sentence(&[["x", "p", "A"], ["x", "q", "B"]]), "x p A, and q B.");
        assert_eq!(sentence(&[["A", "p", "x"], ["y", "p", "x"], ["y", "q", "B"]]), "A p x, like y; y q B.");
    }
}
