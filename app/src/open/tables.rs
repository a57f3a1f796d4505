//! What a table was taken to be, over its first rows, with the means to correct it.

use clew_wire::text::counted;
use clew_wire::{ColumnReading, ColumnRole, ReadAs, ReadKind};
use leptos::prelude::*;

use super::opener::Opener;

#[component]
pub fn TablePreview(table: ReadAs) -> impl IntoView {
    let opener: Opener = expect_context();
    let ReadAs { file, kind, rows, class, columns, sample, sentence, .. } = table;
    if columns.is_empty() {
        return view! { <p class="muted">{format!("{file}: {sentence}")}</p> }.into_any();
    }
    let name = StoredValue::new(file.clone());
    let kinds = ReadKind::WORDS
        .map(|(each, word)| view! { <option value=word selected=each == kind>{kind_in_words(each)}</option> });
    let header = |column: &ColumnReading| {
        let (title, role) = (column.name.clone(), column.role);
        let roles = ColumnRole::WORDS.into_iter().filter(|&(each, _)| each == role || suits(each, kind));
        let roles =
            roles.map(|(each, word)| view! { <option value=word selected=each == role>{role_in_words(each)}</option> });
        let target = column.table.as_ref().map(|table| format!("→ {}", table.rsplit('/').next().unwrap_or(table)));
        view! {
            <th scope="col" class:unread=role == ColumnRole::Skip>
                <bdi>{title.clone()}</bdi> " " <span class="muted">{target}</span>
                <select aria-label=format!("The column {title}") on:change:target=move |event| {
                    opener.correct(|options| options.column.push(format!("{}:{title}={}", name.read_value(), event.target().value())));
                }>{roles.collect_view()}</select>
            </th>
        }
    };
    let row = |cells: Vec<String>| {
        let cell = |(cell, column): (String, &ColumnReading)| {
            view! { <td dir="auto" class:unread=column.role == ColumnRole::Skip class:name=column.role == ColumnRole::Name>{cell}</td> }
        };
        view! { <tr>{cells.into_iter().zip(&columns).map(cell).collect_view()}</tr> }
    };
    let size = counted(rows, "row") + &class.map(|class| format!(", of the class “{class}”")).unwrap_or_default();
    view! {
        <section class="preview" aria-label=file.clone()>
            <div class="preview-head">
                <h4>{file.clone()}</h4>
                <span class="muted">{size}</span>
                <label>
                    "Each row is "
                    <select on:change:target=move |event| {
                        opener.correct(|options| options.table.push(format!("{}={}", name.read_value(), event.target().value())));
                    }>{kinds}</select>
                </label>
            </div>
            <div class="preview-rows" role="group" tabindex="0" aria-label=format!("The first rows of {file}") hidden=kind == ReadKind::Skip>
                <table>
                    <thead><tr>{columns.iter().map(header).collect_view()}</tr></thead>
                    <tbody>{sample.into_iter().map(row).collect_view()}</tbody>
                </table>
            </div>
        </section>
    }
    .into_any()
}

fn suits(role: ColumnRole, kind: ReadKind) -> bool {
    use ColumnRole::*;
    match role {
        Id | Name | Class | Link => kind == ReadKind::Things,
        Source | Target | Relation | Direction => kind != ReadKind::Things,
        Text | Number | Date | Boolean | Skip => true,
    }
}

fn kind_in_words(kind: ReadKind) -> &'static str {
    match kind {
        ReadKind::Things => "a thing",
        ReadKind::Links => "a link",
        ReadKind::Undirected => "a link both ways",
        ReadKind::Triples | ReadKind::Skip => "left out",
    }
}

fn role_in_words(role: ColumnRole) -> &'static str {
    match role {
        ColumnRole::Id => "its ID",
        ColumnRole::Name => "its name",
        ColumnRole::Class => "its class",
        ColumnRole::Source => "from",
        ColumnRole::Target => "to",
        ColumnRole::Relation => "kind of link",
        ColumnRole::Direction => "direction",
        ColumnRole::Link => "a link",
        ColumnRole::Text => "text",
        ColumnRole::Number => "a number",
        ColumnRole::Date => "a date",
        ColumnRole::Boolean => "yes or no",
        ColumnRole::Skip => "left out",
    }
}
