//! What a ranking gives.

/// A finite score, 0 or more, for every node.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scores {
    pub values: Vec<f32>,
    /// How far off each value may be. Empty if all are exact.
    pub errors: Vec<f32>,
    /// The share of the exact computation that is done.
    pub progress: f64,
}

impl Scores {
    pub fn exact(values: Vec<f32>) -> Self {
        Self { values, errors: Vec::new(), progress: 1.0 }
    }

    pub fn is_exact(&self) -> bool {
        self.errors.is_empty()
    }
}
