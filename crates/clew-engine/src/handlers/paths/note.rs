//! Why an answer is cut short or empty, and what to do about it.

use clew_paths::{Ending, Found};
use clew_wire::text::grouped;
use clew_wire::{PathOrder, PathsRequest};

pub(super) fn note(found: &Found, request: &PathsRequest) -> Option<String> {
    let narrow = match request.shortest {
        true => "Paths may be missing. For a whole answer, leave out hubs or some properties.",
        false => "There may be more paths. For a whole answer, ask for shorter ones or leave out hubs.",
    };
    match found.ending {
        Ending::TimedOut => Some(format!("The search ran out of time after {} s. {narrow}", request.timeout)),
        Ending::TooLarge => Some(format!("The search reached its limit of memory. {narrow}")),
        Ending::Complete if found.path_count() == 0 => {
            let loosenings = [
                (!request.shortest, "ask for the shortest paths, however long"),
                (request.max_degree.is_some(), "allow nodes with more links"),
                (!request.shortest && request.hub_degree < PathsRequest::default().hub_degree, "raise the hub degree"),
                (!request.exclude.is_empty(), "use the excluded properties again"),
            ];
            let remedies: Vec<&str> = loosenings.into_iter().filter(|step| step.0).map(|step| step.1).collect();
            let remedy = if remedies.is_empty() { "try other entities".to_owned() } else { remedies.join(", or ") };
            let links = match request.max_length {
                _ if request.shortest => "any length".to_owned(),
                1 => "one link".to_owned(),
                most => format!("up to {most} links"),
            };
            Some(format!("No path of {links} joins them. You could {remedy}."))
        }
        Ending::Complete if found.path_count() == u64::MAX => Some(
            "There are more paths than can be counted: the number given is the largest that Clew holds.".to_owned(),
        ),
        Ending::Complete if request.per_pair && request.order == PathOrder::Cost => {
            let cut = found
                .pairs
                .iter()
                .find(|pair| (pair.cheapest.len() as u64) < pair.path_count.min(request.top.into()))?;
            let (each, most) = (grouped(cut.cheapest.len() as u64), grouped(clew_paths::MOST_LISTED as u64));
            Some(format!(
                "An answer lists at most {most} paths, and fewer long ones, so no pair has more than {each}. For more, name fewer entities."
            ))
        }
        Ending::Complete | Ending::Running => None,
    }
}
