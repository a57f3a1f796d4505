//! The paths that the reader points at.

/// What is lit up in the picture.
#[derive(Clone, PartialEq)]
pub enum Light {
    /// The paths through one of these nodes.
    Through(Vec<String>),
    /// The path along these nodes.
    Along(Vec<String>),
}

impl Light {
    pub fn falls_on(&self, nodes: &[String]) -> bool {
        match self {
            Self::Through(lit) => nodes.iter().any(|node| lit.contains(node)),
            Self::Along(lit) => nodes == lit,
        }
    }
}
