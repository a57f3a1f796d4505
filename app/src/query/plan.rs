//! The plan that a query was run by.

use clew_wire::PlanStep;
use clew_wire::text::grouped;
use leptos::prelude::*;

pub fn plan(steps: &[PlanStep]) -> impl IntoView + use<> {
    let row = |step: &PlanStep| {
        view! {
            <tr>
                <td style:padding-left=format!("{}px", 20 * step.depth)>{step.text.clone()}</td>
                <td class="number">{grouped(step.estimated as u64)}</td>
                <td class="number">{grouped(step.actual as u64)}</td>
            </tr>
        }
    };
    view! {
        <div class="card plan">
            <table aria-label="Plan">
                <thead><tr><th>"Step"</th><th class="number">"Expected rows"</th><th class="number">"Actual rows"</th></tr></thead>
                <tbody>{steps.iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
}
