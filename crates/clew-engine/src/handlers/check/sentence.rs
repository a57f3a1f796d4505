//! A broken regularity in English.

use clew_index::Head;
use clew_patterns::{Constraint, Family, Regularity};
use clew_wire::english::{member, members};
use clew_wire::text::{grouped, readable};

use crate::labels::Labelled;

/// "3 of 1,040 Deaths have no value for “age”".
pub(super) fn of(regularity: &Regularity, head: &Head, labelled: &Labelled) -> String {
    let Regularity { class, property, constraint, population, offences } = regularity;
    let name = format!("“{}”", labelled.get(head.property_card(*property)).label);
    let other = |usual: &str| format!("a value for {name} that is not {usual}");
    let what = match constraint {
        Constraint::Present => format!("no value for {name}"),
        Constraint::Single => format!("more than one value for {name}"),
        Constraint::Family(Family::Link, _) => other("a link"),
        Constraint::Family(Family::Text, _) => other("text"),
        Constraint::Family(Family::Number, _) => other("a number"),
        Constraint::Family(Family::Time, _) => other("a date"),
        Constraint::Family(..) => other("of the usual type"),
        Constraint::Class(class) => other(&member(&labelled.get(*class).label)),
        Constraint::Shape(shape) => other(&format!("shaped like “{}”", shape.example)),
        Constraint::Within(family, ends) => {
            let shown = |end: f64| if *family == Family::Time { end.to_string() } else { readable(&end.to_string()) };
            format!("a value for {name} far outside the others’ {} to {}", shown(ends[0]), shown(ends[1]))
        }
    };
    let (count, all) = (grouped(offences.len() as u64), grouped((*population).into()));
    let have = if offences.len() == 1 { "has" } else { "have" };
    format!("{count} of {all} {} {have} {what}", members(&labelled.get(*class).label))
}
