//! What the metrics and measures are called, and what they mean.

use clew_wire::{Measure, Metric};

pub struct Words {
    /// As it stands in the URL.
    pub word: &'static str,
    pub plain: &'static str,
    pub technical: &'static str,
    pub meaning: &'static str,
}

pub fn of_metric(metric: Metric) -> Words {
    let (plain, meaning) = match metric {
        Metric::Pagerank => ("Prominent", "Pointed to by what is itself much pointed to"),
        Metric::Degree => ("Connected", "Have the most links"),
        Metric::Betweenness => ("Bridges", "Lie on many shortest routes"),
        Metric::Load => ("Crossroads", "Carry the most traffic between the others"),
        Metric::Accessibility => ("Gateways", "Lead to many places in a few steps"),
        Metric::AccessibilityIn => ("Destinations", "Reached from many places in a few steps"),
    };
    Words { word: metric.word(), plain, technical: metric.name(), meaning }
}

pub fn of_measure(measure: Measure) -> Words {
    let (plain, technical, meaning) = match measure {
        Measure::Overlap => ("Same links", "overlap", "Have most links in common, rare ones counting most"),
        Measure::Ldsd => {
            ("Closely related", "LDSD", "Linked data distance: are linked to it, or share its neighbours in many ways")
        }
        Measure::Icpr => ("Same kind", "ICPR", "Information content: share its rarest class"),
    };
    Words { word: measure.word(), plain, technical, meaning }
}

pub fn metric_named(word: &str) -> Option<Metric> {
    Metric::ALL.into_iter().find(|metric| metric.word() == word)
}
