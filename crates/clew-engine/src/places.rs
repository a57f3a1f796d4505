//! Places in a list in which equal scores are ties.

/// Scores that differ by less than this share differ only by rounding.
const ROUNDING: f64 = 3e-7;

/// For falling scores: each one's place from 1, and whether it shares that place.
pub(crate) fn places(scores: &[f64], are_whole: bool) -> Vec<(u32, bool)> {
    let mut places = Vec::with_capacity(scores.len());
    let slack = if are_whole { 0.0 } else { ROUNDING };
    for equal in scores.chunk_by(|a, b| a - b <= a * slack) {
        places.resize(places.len() + equal.len(), (places.len() as u32 + 1, equal.len() > 1));
    }
    places
}
