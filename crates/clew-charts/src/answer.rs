//! A chart, exact or estimated.

/// A number of distinct nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Count {
    pub value: f64,
    /// The half-width of a 95% interval.
    pub error: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    pub exact: bool,
    /// A class or a property with its count, largest first. An estimate has only those that some walk reached.
    pub bars: Vec<(u32, Count)>,
    /// All the counted nodes, in a bar or not.
    pub total: Count,
    pub walks: u64,
}
